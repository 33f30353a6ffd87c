"""The questions about one link, in which unknowns stand for the terms of its first cut.

An unknown may take any value on its term's axis, so it takes every value that the term really has.
Whatever is impossible for the unknowns is therefore impossible for the step.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import cast

from verify.prover.chains.affine import Affine, affine_form
from verify.prover.chains.cuts import Circuit, Cut
from verify.prover.smtlib.solver import Solver
from verify.prover.terms import terms
from verify.prover.terms.bounds import hull
from verify.prover.terms.sets import Axis, Box, SymbolicState
from verify.prover.terms.terms import Integer, Term, Truth, and_, bounds, not_
from verify.prover.terms.values import equal
from verify.prover.unknowns import Unknowns

Values = tuple[int, ...]  # one for each term of a cut


@dataclass(frozen=True)
class Link:
    """The part of a step that computes the cut `after` from the cut `before`."""

    name: str
    before: Cut
    after: Cut
    circuit: Circuit
    unknowns: Unknowns
    assumed: Truth  # what the unbounded parameters satisfy
    solver: Solver

    @cached_property
    def affine(self) -> Affine | None:
        return affine_form(self.circuit, self.before, self.after)

    def collision(self, reach: int = 0) -> tuple[Values, Values] | None:
        """Two values of `before` with one image, or None if the link is injective.

        With a `reach`, the first lies that near the start of each axis, or its end if negative.
        """
        if self.affine and self.affine.is_invertible:
            return None
        one = self._unknown(self.before)
        other = tuple(
            same if term in self.after else new
            for term, same, new in zip(self.before, one, self._unknown(self.before), strict=True)
        )
        near = Box(tuple(_narrowed(axis, reach) for axis in self._box.axes))
        meet = [near.contains(one), self._box.contains(other), not_(equal(one, other))]
        meet.append(equal(self._applied(one), self._applied(other)))
        found = self._find("a pair of values with one image", meet, (*one, *other))
        return None if found is None else (found[: len(one)], found[len(one) :])

    def collisions(self) -> Iterator[tuple[Values, Values]]:
        """Yields any collision, and then those that are nearest to each end of the axes.

        The first may be one of too many values with that image. Near an end, fewer bits get lost.
        """
        if pair := self.collision():
            yield pair
            for sign in (1, -1):
                yield next(filter(None, (self.collision(sign * 4**k) for k in count(1))))

    def preimages(self, target: Values) -> Iterator[Values]:
        """Yields every value of `before` that the link sends to `target`."""
        source = self._unknown(self.before)
        hits = [self._box.contains(source), equal(self._applied(source), target)]
        while found := self._find("a further preimage", hits, source, self._wraps_bits):
            yield found
            hits.append(not_(equal(source, found)))

    def image(self, values: Values) -> Values:
        """For a value outside the bounds of its term, this is only a guess."""
        source = tuple(
            self.unknowns.integer(hull([bounds(term), bounds(value)]))
            for term, value in zip(self.before, values, strict=True)
        )
        found = self._find("an image", [equal(source, values)], self._applied(source))
        assert found is not None  # every term has a value
        return found

    def missed(self) -> Iterator[Values]:
        """Yields values of `after` that are no image: first beyond its bounds, then within them."""
        ends = [bounds(term).ends for term in self.after]
        for at in range(len(ends)):
            yield tuple(high + 1 if at == x else low for x, (low, high) in enumerate(ends))
        source, target = self._unknown(self.before), self._unknown(self.after)
        hits = and_(self._box.contains(source), equal(self._applied(source), target))
        never = terms.for_all(source, not_(hits))
        if found := self._find("a value without a preimage", [never], target):
            yield found

    def _find(
        self, what: str, conditions: Sequence[Truth], wanted: SymbolicState, in_bits: bool = False
    ) -> Values | None:
        title, assertions = f"{what} under {self.name}", [self.assumed, *conditions]
        found = self.solver.find(title, assertions, wanted, in_bits=in_bits)
        return cast("Values | None", found)  # the values of integer terms

    def _unknown(self, cut: Cut) -> SymbolicState:
        return tuple(self.unknowns.integer(bounds(term)) for term in cut)

    @cached_property
    def _box(self) -> Box:
        """The values of `before`. Only the last cut of a chain can have a term without an axis."""
        return Box(tuple(cast(Axis, self.circuit.axis(term)) for term in self.before))

    @cached_property
    def _wraps_bits(self) -> bool:
        """Whether it reduces modulo a power of two, which is quickest to undo bit by bit."""
        inner = terms.below(*self.after, stop=self.before)
        moduli = (term.arguments[1] for term in inner if term.operation == "%")
        return any(isinstance(each, int) and each.bit_count() == 1 for each in moduli)

    def _applied(self, values: SymbolicState) -> SymbolicState:
        """The terms of `after`, with `values` in the place of the terms of `before`."""
        new: dict[Integer, Integer] = dict(zip(self.before, values, strict=True))
        for term in terms.below(*self.after, stop=self.before):
            arguments = (new.get(each, each) for each in term.arguments)
            new[term] = Term(term.operation, arguments, term.bounds)
        return tuple(new[term] for term in self.after)


def _narrowed(axis: Axis, reach: int) -> Axis:
    if reach > 0:
        return Axis(axis.first, terms.minimum(axis.last, axis.first + reach - 1))
    return Axis(terms.maximum(axis.first, axis.last + reach + 1), axis.last) if reach else axis
