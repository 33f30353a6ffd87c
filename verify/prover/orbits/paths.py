"""Unrolls the orbit of an unknown state."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Protocol, TypeVar, cast

from verify.language.tree import Expr, Map, Variable
from verify.model.claim import Measure
from verify.prover.orbits.structure import MOST_STEPS, Ends, Forest, Node
from verify.prover.terms import numbers, terms, values
from verify.prover.terms.sets import Axis, Box, SymbolicState
from verify.prover.terms.terms import Integer, Term, Truth, Undecided, and_, at_most, or_
from verify.prover.terms.values import SymbolicValue
from verify.prover.unknowns import Unknowns

_TALLEST = 100  # a taller term is given a name, so that the next step starts from height 1
_COMPARISONS = 2**17  # the limit on the comparisons with listed states in one query

Result = TypeVar("Result", bound=SymbolicValue)


class Translator(Protocol):
    """The part of `Translation` that orbits are built from."""

    unknowns: Unknowns

    def __call__(self, node: Expr, bound: dict[Variable, SymbolicValue]) -> SymbolicValue: ...

    def states(self, map_: Map) -> Box: ...

    def image(self, map_: Map, state: SymbolicState) -> SymbolicState: ...

    def apart(self, compute: Callable[[], Result]) -> tuple[Result | None, Truth]: ...

    def size(self, collection: SymbolicValue) -> Integer: ...


class Paths:
    """The terms mean nothing unless they start from a state, and every image is a state."""

    def __init__(self, translate: Translator, map_: Map) -> None:
        self.translate, self.map, self.states = translate, map_, translate.states(map_)
        self._next: dict[SymbolicState, SymbolicState] = {}
        self._compared = 0

    def orbit(self, state: SymbolicState) -> Iterator[SymbolicState]:
        state = tuple(map(_confined, state, self.states.axes))
        for _ in range(2 * MOST_STEPS + 1):
            yield state
            state = self._step(state)
        raise Undecided(f"it follows an orbit for more than {2 * MOST_STEPS:,} steps")

    def after(self, state: SymbolicState, steps: int) -> SymbolicState:
        return next(islice(self.orbit(state), steps, None))

    def returns(self, state: SymbolicState, steps: int) -> Truth:
        return values.equal(self.after(state, steps), state)

    def among(self, state: SymbolicState, listed: Sequence[Node]) -> Truth:
        self._compared += len(listed)
        if self._compared > _COMPARISONS:
            raise Undecided("its formula grows too large")
        return or_(*(and_(*map(_is, state, each)) for each in listed))

    def on_cycle(self, state: SymbolicState, ends: Ends) -> Truth:
        """Whether the state is on one of the known cycles."""
        return or_(
            self.among(state, ends.on_cycles), *(self.returns(state, p) for p in ends.periods)
        )

    def height(self, state: SymbolicState, forest: Forest, steps: int) -> Integer:
        """For a state that is not listed: the height of its root, less the distance to that."""
        roots: dict[int, list[Node]] = {}
        for root, height in forest.roots:
            roots.setdefault(height, []).append(root)
        orbit = enumerate(islice(self.orbit(state), steps))
        return first(((self.among(x, roots[h]), h - at) for at, x in orbit for h in roots), 0)

    def offered(self, heights: Measure, state: SymbolicState) -> Integer:
        """For a state that is on no cycle, where a lemma has shown that it is an integer."""
        value, _ = self.translate.apart(
            lambda: self.translate(heights.value, {heights.state: state})
        )
        return 0 if value is None else numbers.floor(values.as_number(value))

    def _step(self, state: SymbolicState) -> SymbolicState:
        if state not in self._next:
            image, _ = self.translate.apart(lambda: self.translate.image(self.map, state))
            confined = map(_confined, image or state, self.states.axes)
            self._next[state] = tuple(map(self._shallow, confined))
            self.translate.unknowns.steps += not values.is_constant(state)
        return self._next[state]

    def _shallow(self, value: Integer) -> Integer:
        if not isinstance(value, Term) or value.height <= _TALLEST:
            return value
        unknowns = self.translate.unknowns
        name = unknowns.integer(terms.bounds(value), value)
        unknowns.facts.append(terms.equal(name, value))
        return name


def _is(value: Integer, number: int) -> Truth:
    """Whether they are equal. A quotient is compared by its dividend, which saves a divider."""
    match terms.made_by("//", value):
        case Term() as inner, int(divisor) if divisor.bit_count() > 1:
            return and_(at_most(number * divisor, inner), terms.less(inner, (number + 1) * divisor))
    return terms.equal(value, number)


def _confined(value: Integer, axis: Axis) -> Integer:
    """Changes no member of the axis, but keeps a term's bounds from growing with every step."""
    low, high = axis.hull
    value = terms.maximum(value, low) if isinstance(low, int) else value
    return terms.minimum(value, high) if isinstance(high, int) else value


def first(pairs: Iterable[tuple[Truth, Result]], otherwise: Result) -> Result:
    """The value beside the first true condition. The term is balanced, to keep it shallow."""
    possible: list[tuple[Truth, Result]] = []
    for condition, value in pairs:
        if condition is True:
            otherwise = value
            break
        if condition is not False:
            possible.append((condition, value))
    return _balanced([*possible, (True, otherwise)])[1]


def _balanced(pairs: Sequence[tuple[Truth, Result]]) -> tuple[Truth, Result]:
    if not (half := len(pairs) // 2):
        return pairs[0]
    (early, a), (late, b) = _balanced(pairs[:half]), _balanced(pairs[half:])
    return or_(early, late), cast(Result, values.choose(early, a, b))
