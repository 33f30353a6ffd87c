"""The unknowns of a query, and the facts that say what they stand for.

Each fact is true of the real values, so leaving one out can lose a proof but never fake one.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from math import ceil

from verify.language.tree import Map
from verify.language.values import FloatRange, simplest
from verify.prover.orbits.structure import Prover
from verify.prover.terms import arithmetic, numbers, terms, values
from verify.prover.terms.bounds import Bounds
from verify.prover.terms.sets import Axis, Box, SymbolicState
from verify.prover.terms.terms import Integer, Truth, Undecided, and_, at_most, implies, not_, or_
from verify.prover.terms.values import SymbolicValue

MOST_RUNS = 8  # the greatest `Detail.runs` that a search tries
_INSTANCES = 64  # the limit on the instances of universal facts in one query
_FEW_STEPS = 4
_FLOAT_BITS = 300  # enough for all of float32; on more, the solver only runs out of time


@dataclass(frozen=True)
class Detail:
    """How exactly a query describes what it cannot list. More detail costs the solver more."""

    runs: int = 1  # how many runs of a counted set are described exactly
    permutations: frozenset[Map] = frozenset()  # the maps that are proved to be permutations
    related: bool = False  # whether universal facts are stated for the states that the query names
    quantified: bool = False  # whether universal facts are stated with a quantifier
    pinned: bool = False  # whether an unbounded power has its true value for small exponents
    wrapping: bool = False  # whether each remainder stays one term; see `chains.wrapping`
    unrolled: int = 128  # the largest domain that `count`, `all` or `any` lists item by item
    guessed: bool = False  # whether universal facts are stated for the guesses at preimages
    occupied: bool = False  # whether a count is said to be positive if it takes in such a guess
    lemmas: Prover | None = None  # without them, no word about orbits or trees is translated
    followed: bool = False  # whether the orbits of unknown states are unrolled


@dataclass(frozen=True)
class _Run:
    """A maximal sequence of members of a set that are neighbours along the last axis."""

    present: Truth  # whether the set has this run at all
    row: SymbolicState  # all coordinates but the last
    start: Integer  # ranks on the last axis
    end: Integer

    def contains(self, axis: Axis, state: SymbolicState) -> Truth:
        first, last = ((*self.row, axis.at(rank)) for rank in (self.start, self.end))
        return and_(self.present, _ordered(first, state), _ordered(state, last))


class Unknowns:
    def __init__(self, detail: Detail) -> None:
        self.detail = detail
        self.facts: list[Truth] = []
        self.counts: list[Integer] = []
        self.overflows: list[Truth] = []  # for each count, whether the set has further runs
        self.scattered: list[Truth] = []  # for `blocks`: that a set has members in two rows
        # A universal fact is true of every tuple on the axes of its box.
        self.universals: list[tuple[Box, Callable[[SymbolicState], Truth]]] = []
        self.preferred: list[Truth] = []  # conditions under which a case is likely to replay
        self.steps = 0  # how many steps of orbits are unrolled
        self.doubt: str | None = None  # why a word about orbits is left to an unknown, if one is
        self._named: list[SymbolicState] = []
        self.made = self._probes = 0

    @property
    def is_unrolled(self) -> bool:
        """Whether the query has so many steps of a map that bit vectors suit it best."""
        return self.steps > _FEW_STEPS

    def integer(self, within: Bounds, like: Integer = 0) -> Integer:
        """A new unknown, whose size is estimated to be that of `like`."""
        self.made += 1
        return terms.unknown(self.made, within, ceil(arithmetic.growth(like)))

    def truth(self) -> Truth:
        return at_most(1, self.integer(Bounds(0, 1)))

    def state(self, box: Box) -> SymbolicState:
        self._named.append(tuple(map(self._item, box.axes)))
        return self._named[-1]

    def _item(self, axis: Axis) -> Integer:
        return axis.rounded_down(self.integer(axis.hull, axis.last))

    def _float(self, floats: FloatRange) -> tuple[SymbolicValue, Truth]:
        """In units of the least gap between them, a float's magnitude is a member of an `Axis`."""
        if not floats.size:
            return 0, False
        least, value = max(floats.first, -floats.last, 0), floats.format.value
        gap = Fraction(value(least + 1) - value(least))
        first, last = (floats[at] // gap for at in (0, floats.size - 1))
        axis = Axis(max(first, -last, 0), max(-first, last), floats.format.mantissa)
        if max(-first, last).bit_length() > _FLOAT_BITS:
            raise Undecided(f"its floats span more than {_FLOAT_BITS} binades")
        item = magnitude = self._item(axis)
        if first < 0:
            item = terms.choose(self.truth(), magnitude * -1, magnitude)
        inside = and_(axis.contains(magnitude), at_most(first, item), at_most(item, last))
        return numbers.multiply(item, simplest(gap)), inside

    def member(self, collection: SymbolicValue) -> tuple[SymbolicValue, Truth]:
        """Returns a value that can be any member, and the condition that it is a member.

        For an empty list the condition is False, and the value means nothing.
        """
        if isinstance(collection, FloatRange):
            return self._float(collection)
        match found := values.members_of(collection):
            case Axis():
                return (item := self._item(found)), found.contains(item)
            case Box():
                return (state := self.state(found)), found.contains(state)
        if not found:
            return (), False
        return values.pick(found, self.integer(Bounds(1, len(found)))), True

    def identity(self, box: Box) -> object:
        """A key that two boxes share only if they have the same members."""
        outer, self._probes = self._probes, self._probes + len(box.axes)
        try:
            probe = [terms.unknown(-outer - at, axis.hull) for at, axis in enumerate(box.axes)]
            return outer, box.axes, box.contains(tuple(probe))
        finally:
            self._probes = outer

    def exists(self, box: Box) -> Truth:
        """Whether the box has a member."""
        found = self.truth()
        self.facts.append(implies(found, box.contains(self.state(box))))
        self._for_every(box, lambda state: implies(box.contains(state), found))
        return found

    def _for_every(self, box: Box, fact: Callable[[SymbolicState], Truth]) -> None:
        self.universals.append((box, fact))
        self.facts += [fact(guess) for guess in box.guesses()] if self.detail.guessed else []

    def count(self, box: Box) -> Integer:
        """The number of members, as the total length of the box's runs.

        A run is described by its two ends, which are members, and their outer neighbours, which are
        not. So it may be astronomically long. If the box has more runs than `detail.runs`, the
        count is only known to exceed their total.
        """
        axis, runs = box.axes[-1], list[_Run]()
        for _ in range(self.detail.runs):
            present, row, start = self._next_member(box, runs)
            run = _Run(present, row, start, self.integer(axis.ranks, axis.last))
            self.facts.append(implies(present, self._is_run(box, run)))
            runs.append(run)
            self._named += [(*row, axis.at(rank)) for rank in (run.start, run.end)]
        overflow, row, start = self._next_member(box, runs)

        def listed(state: SymbolicState) -> Truth:
            within = or_(*(run.contains(axis, state) for run in runs))
            beyond = and_(overflow, _ordered((*row, axis.at(start)), state))
            exact = terms.either(box.contains(state), or_(within, beyond), not_(within))
            return implies(Box(box.axes).contains(state), exact)

        self._for_every(box, listed)
        most = terms.bounds(values.unfiltered_size(box)).high
        total: Integer = sum(terms.choose(r.present, r.end - r.start + 1, 0) for r in runs)
        total += terms.choose(overflow, self.integer(Bounds(1, most)), 0)
        for guess in box.guesses() if self.detail.occupied else ():
            self.facts.append(implies(box.contains(guess), at_most(1, total)))
        self.overflows.append(overflow)
        self.counts.append(total)
        return total

    def _is_run(self, box: Box, run: _Run) -> Truth:
        axis, made = box.axes[-1], self.made
        before, after = run.start - 1, run.end + 1
        if axis.mantissa is not None:
            low, high = axis.ranks.ends
            before, after = terms.maximum(before, low), terms.minimum(after, high)
        fact = and_(
            _distinct(axis, run.start, run.end),
            at_most(run.start, run.end),
            box.contains((*run.row, axis.at(run.end))),
            or_(at_most(run.start, before), not_(box.contains((*run.row, axis.at(before))))),
            or_(at_most(after, run.end), not_(box.contains((*run.row, axis.at(after))))),
        )
        if self.made != made:
            raise Undecided("it has a count within a count over too many items to list")
        return fact

    def _next_member(self, box: Box, runs: list[_Run]) -> tuple[Truth, SymbolicState, Integer]:
        """Unknowns for a member beyond `runs`: whether there is one, its row, and its rank."""
        axis = box.axes[-1]
        present, row = self.truth(), tuple(map(self._item, box.axes[:-1]))
        rank = self.integer(axis.ranks, axis.last)
        self.facts.append(implies(present, box.contains((*row, axis.at(rank)))))
        for run in runs[-1:]:
            later = values.less((*run.row, run.end + 1), (*row, rank))
            self.facts.append(
                implies(present, and_(run.present, later, _distinct(axis, run.end, rank)))
            )
        return present, row, rank

    def conclude(self) -> None:
        """Adds the universal facts to `facts`, as far as the detail asks for them."""
        universals = list(self.universals)
        if self.detail.related:
            pairs = [
                (fact, s)
                for box, fact in universals
                for s in self._named
                if len(s) == len(box.axes)
            ]
            for fact, state in pairs[:_INSTANCES]:
                self.facts.append(fact(state))
        for box, fact in universals if self.detail.quantified else ():
            variables = tuple(self.integer(axis.hull, axis.last) for axis in box.axes)
            made = self.made
            body = fact(box.rounded_down(variables))
            if self.made == made:  # a new unknown could not vary with the quantified state
                self.facts.append(terms.for_all(variables, body))


def _ordered(a: SymbolicState, b: SymbolicState) -> Truth:
    return not_(values.less(b, a))


def _distinct(axis: Axis, a: Integer, b: Integer) -> Truth:
    """Says that different ranks have different members.

    That is always true, but for floats the solver would have to discover it binade by binade.
    """
    return axis.mantissa is None or implies(
        terms.less(a, b), not_(terms.equal(axis.at(a), axis.at(b)))
    )
