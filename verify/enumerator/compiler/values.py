"""The values that an expression is lowered to.

A value that depends on the parameters alone is `Known`, and is computed exactly. To lift it is to
turn it into constants of the kernel. Among lifted values, a number is a `Ratio`, a truth value or
a rounding mode is an `Int`, a set is a `Domain`, and a tuple is a tuple of lifted values. A tree
is a pair of `Int`s and a shape is one, which `graph.words.trees` explains.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias, TypeVar, cast

from verify.enumerator.compiler.arrays import Array
from verify.enumerator.compiler.domains import Axis, Domain, FloatSpan, Grid, Lifted, Span, State
from verify.enumerator.compiler.floats import FloatAxis
from verify.enumerator.compiler.integers import Int, constant
from verify.enumerator.compiler.ir import Program, Split, Unsupported, uniform
from verify.enumerator.compiler.marks import require
from verify.enumerator.compiler.ratios import Ratio
from verify.enumerator.compiler.stored import Stored, is_storable
from verify.enumerator.compiler.tuples import Items
from verify.language.shapes import FullTree
from verify.language.syntax.source import InputError
from verify.language.values import FloatRange, Floats, Listed, Product, Range, Rounding, Value

Lowered: TypeAlias = "Known | Lifted | tuple[Lowered, ...]"
_MOST_LISTED = 2**22  # items in the sets that one function makes for all rows
MODES = list(Rounding)
FEW_ITEMS = 8  # of a known tuple that is read by comparisons, and not from an array
T = TypeVar("T")


class NoConstant(Unsupported):
    """A function of known arguments has a value at no row."""


@dataclass(frozen=True)
class Known:
    """Exact values: one for each row, or one for all rows."""

    values: tuple[Value, ...]

    @staticmethod
    def of(values: Sequence[Value]) -> Known:
        alike = values[-1] == values[0] and values.count(values[0]) == len(values)
        return Known(tuple(values[:1] if alike else values))

    def __hash__(self) -> int:
        return hash((len(self.values), self.values[0], self.values[-1]))  # all rows would be slow

    def each(self, _kind: type[T]) -> tuple[T, ...]:
        """Returns the values, which the caller knows from the tree's types to be of this kind."""
        return cast("tuple[T, ...]", self.values)


TRUE, FALSE, ZERO, ONE = (Known((value,)) for value in (True, False, 0, 1))


def all_known(values: Sequence[Lowered]) -> list[Known] | None:
    known = [value for value in values if isinstance(value, Known)]
    return known if len(known) == len(values) else None


def for_each_row(program: Program, function: Callable[..., Value], *arguments: Known) -> Known:
    """Applies an exact function. A row with no value is flagged, and borrows another row's."""
    rows = max([len(argument.values) for argument in arguments])
    results: list[Value | None] = []
    listed = 0
    done: dict[tuple[int, ...], Value | None] = {}  # rows often hold the very same objects
    for row in zip(*(a.values * (rows // len(a.values)) for a in arguments), strict=True):
        if (key := tuple(map(id, row))) not in done:
            try:
                done[key] = function(*row)
            except InputError:
                done[key] = None
            listed += made.size if type(made := done[key]) is Listed else 0
            if listed > _MOST_LISTED and len(done) > 1:
                raise Split([at // len(results) for at in range(rows)])
        results.append(done[key])
    found = [result for result in results if result is not None]
    if not found:
        raise NoConstant("it has no value at some parameter point")
    if len(found) < rows:
        require(constant(program, [int(result is not None) for result in results]))
    return Known.of([found[0] if result is None else result for result in results])


def lifted(program: Program, value: Lowered) -> Lifted:
    """Returns the same value with no `Known` in it."""
    if isinstance(value, tuple):
        return all_lifted(program, value)
    if not isinstance(value, Known):
        return value

    def integers(values: Iterable[int]) -> Int:
        return constant(program, list(values))

    if isinstance(value.values[0], bool):
        return integers(map(int, value.each(bool)))
    if isinstance(value.values[0], int | Fraction):
        numbers = value.each(Fraction)  # an int has these two attributes too
        return Ratio(
            integers(x.numerator for x in numbers), integers(x.denominator for x in numbers)
        )
    kind = uniform([type(each) for each in value.values])
    if kind is Rounding:
        return integers(map(MODES.index, value.each(Rounding)))
    if kind is FullTree:
        trees = value.each(FullTree)
        return integers(x.ways for x in trees), integers(x.height for x in trees)
    if kind is tuple:
        return all_lifted(program, items_of(value))
    if kind is Product and not uniform([each.size == 0 for each in value.each(Product)]):
        axes = lifted(program, Known.of([each.axes for each in value.each(Product)]))
        return Grid(cast("tuple[Axis, ...]", axes))  # a product's axes are ranges or floats
    if kind is FloatRange:
        sets = value.each(FloatRange)
        ends = integers(x.first for x in sets), integers(x.last for x in sets)
        return FloatAxis(uniform([x.format for x in sets]), *ends)
    if kind is Listed:
        return Stored(program, Array.of([each.items for each in value.each(Listed)]))
    if kind not in (Range, Floats):
        raise Unsupported("this set has no compiled form")
    ranges = value.each(Range)  # floats have these two attributes too
    first, last = integers(x.first for x in ranges), integers(x.last for x in ranges)
    if kind is Range:
        return Span(first, last)
    return FloatSpan(first, last, integers(x.mantissa for x in value.each(Floats)))


def all_lifted(program: Program, values: Iterable[Lowered]) -> tuple[Lifted, ...]:
    return tuple(lifted(program, value) for value in values)


# The tree's types were checked when it was read, so these four only tell mypy what they say.


def as_truth(program: Program, value: Lowered) -> Int:
    return cast(Int, lifted(program, value))


def as_number(program: Program, value: Lowered) -> Ratio:
    return cast(Ratio, lifted(program, value))


def as_state(program: Program, value: Lowered) -> State:
    return cast(State, lifted(program, value))


def as_domain(program: Program, value: Lowered) -> Domain:
    if isinstance(value, Known) and isinstance(value.values[0], tuple):
        tuples = value.each(tuple)
        if max(map(len, tuples)) > FEW_ITEMS and is_storable(tuples):
            return Stored(program, Array.of(tuples))
    found = lifted(program, value)
    return Items(program, found) if isinstance(found, tuple) else cast(Domain, found)


def items_of(value: Known) -> tuple[Known, ...]:
    """Splits a known tuple into its items. Rows of different lengths get different kernels."""
    tuples = value.each(tuple)
    uniform([len(each) for each in tuples])
    return tuple(map(Known.of, zip(*tuples, strict=True)))
