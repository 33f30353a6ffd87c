"""Ranges, sets of floats and their products, described by terms instead of listed."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from verify.prover.terms import arithmetic, powers, terms
from verify.prover.terms.bounds import Bounds
from verify.prover.terms.terms import Integer, Truth, Undecided, and_, at_most, bounds

SymbolicState = tuple[Integer, ...]


@dataclass(frozen=True)
class Axis:
    """The integers from `first` to `last`, or only the floats among them if `mantissa` is given.

    A float is an integer with at most `mantissa` bits after its leading one, trailing zeros aside.
    A binade is the floats between two neighbouring powers of two.
    """

    first: Integer
    last: Integer
    mantissa: Integer | None = None

    @property
    def hull(self) -> Bounds:
        """Bounds on every member."""
        return Bounds(bounds(self.first).low, bounds(self.last).high)

    @property
    def size(self) -> Integer:
        before = self.rank(self.first - 1)
        if self.mantissa is not None:
            before = terms.choose(at_most(self.first, 0), -1, before)
        return terms.choose(at_most(self.first, self.last), self.rank(self.last) - before, 0)

    def contains(self, item: Integer) -> Truth:
        on_grid = terms.equal(arithmetic.remainder(item, self._gap(item)), 0)
        return and_(at_most(self.first, item), at_most(item, self.last), on_grid)

    def rank(self, value: Integer) -> Integer:
        """Numbers the members in order: the rank grows by one from each member to the next."""
        if self.mantissa is None:
            return value
        binades = terms.maximum(powers.ilog2(value) - self.mantissa, 0)
        return powers.shifted(binades, self.mantissa) + arithmetic.quotient(value, self._gap(value))

    def at(self, rank: Integer) -> Integer:
        """The member that has this rank."""
        if self.mantissa is None:
            return rank
        if not isinstance(self.mantissa, int):
            raise Undecided("it counts floats whose mantissa has no fixed length")
        binade, fraction = (
            f(rank, 2**self.mantissa) for f in (arithmetic.quotient, arithmetic.remainder)
        )
        leading = terms.choose(at_most(1, binade), 2**self.mantissa, 0)
        return powers.shifted(leading + fraction, binade - 1)

    @property
    def ranks(self) -> Bounds:
        """Bounds on the rank of every member."""
        if self.mantissa is None:
            return self.hull
        if not self.hull.finite:
            raise Undecided("it counts floats that have no upper bound")
        return Bounds(0, bounds(self.rank(max(self.hull.ends[1], 0))).high)

    def rounded_down(self, value: Integer) -> Integer:
        """The greatest float that is at most `value`, or `value` itself on a plain range."""
        if self.mantissa is None:
            return value
        return arithmetic.product(arithmetic.quotient(value, self._gap(value)), self._gap(value))

    def _gap(self, value: Integer) -> Integer:
        return 1 if self.mantissa is None else powers.gap(value, self.mantissa)


@dataclass(frozen=True)
class Box:
    """The tuples that have one item from each axis, and that pass `test` if there is one."""

    axes: tuple[Axis, ...]
    test: Callable[[SymbolicState], Truth] | None = None
    guesses: Callable[[], Iterable[SymbolicState]] = tuple  # tuples that may well be members

    def rounded_down(self, state: SymbolicState) -> SymbolicState:
        return tuple(map(Axis.rounded_down, self.axes, state))

    def contains(self, state: SymbolicState) -> Truth:
        inside = and_(*(axis.contains(item) for axis, item in zip(self.axes, state, strict=True)))
        return and_(inside, self.test(state)) if self.test and inside is not False else inside
