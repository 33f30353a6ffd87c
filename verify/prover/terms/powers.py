"""Powers and logarithms of terms, and the rounding to floats that is built from them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from math import inf

from verify.prover.terms import terms
from verify.prover.terms.bounds import Bounds
from verify.prover.terms.terms import (
    Integer,
    Term,
    Truth,
    Undecided,
    bounded,
    bounds,
    made_by,
    remembered,
)

WIDEST = 2**13  # in bits; a power that can be wider counts as unbounded


@remembered
def power(base: int, exponent: Integer) -> Integer:
    """`base` must be positive. A negative exponent counts as 0."""
    exponent = terms.maximum(exponent, 0)
    if isinstance(exponent, int) or base == 1:
        return int(base**exponent) if isinstance(exponent, int) else 1
    if base > 2 and base.bit_count() == 1:
        return power(2, exponent * (base.bit_length() - 1))
    low, high = bounds(exponent)
    if base > 2 and high <= 64:
        return terms.tabulated(exponent, lambda each: int(base**each))
    top = 2**high if base == 2 and high <= WIDEST else inf
    return Term("power", [base, exponent], Bounds(base ** min(low, WIDEST), top))


def shifted(value: Integer, places: Integer) -> Integer:
    """`value * 2^places`, kept as one product so that it can be written as a shift."""
    factor = power(2, places)
    if isinstance(factor, int):
        return value * factor
    return bounded("*", [value, factor], bounds(value).times(bounds(factor)))


@remembered
def ilog2(value: Integer) -> Integer:
    """The base-2 logarithm, rounded down. It is -1 for every value below 1."""
    value = terms.maximum(value, 0)
    if not bounds(value).finite:
        raise Undecided("it needs `ilog2`, or floats, of numbers that have no upper bound")
    return bounded("ilog2", [value], Bounds(*(end.bit_length() - 1 for end in bounds(value).ends)))


def logarithm(value: Integer) -> Integer:
    """`ilog2` of a value that has no upper bound."""
    return Term("logarithm", [value], Bounds(-1))


@remembered
def valuation(value: Integer) -> Integer:
    """How often 2 divides a value that has no bound. At 0 it may be any integer."""
    return Term("valuation", [value], Bounds())


@remembered
def gap(value: Integer, mantissa: Integer) -> Integer:
    """The distance between the two floats around `value`."""
    return power(2, ilog2(value) - mantissa)


def on_grid(value: Integer, step: Integer) -> bool:
    """Whether the terms alone show that `value` is a float and `step` is the gap beside it.

    Without this, the solver would search every binade to learn that such a rounding changes
    nothing.
    """
    kept = _kept_by(step, value)
    return kept is not None and _mantissa(value) <= kept


def multiple(value: Integer, step: Integer) -> Integer:
    """The greatest multiple of a positive `step` that is at most `value`."""
    least, most = bounds(value)
    within = Bounds(0 if least >= 0 else bounds(value).plus(bounds(1 - step)).low, most)
    if (kept := _kept_by(step, value)) is None:
        return bounded("multiple", [value, step], within)
    if _mantissa(value) <= kept:
        return value
    # Suppose that value = high + low, where low is a float and all its bits lie below high's.
    # Then either high is 0 and nothing is rounded, or high alone determines the gap.
    for low in terms.linear(value)[1]:
        high = value - low
        unit = terms.content(high) & -terms.content(high)
        apart = 0 <= bounds(low).low <= bounds(low).high < unit and bounds(high).low == 0
        if apart and _mantissa(low) <= kept:
            binade = ilog2(terms.maximum(terms.divided(high, unit), 1)) + ilog2(unit)
            rounded = bounded("multiple", [value, power(2, binade - kept), kept], within)
            return terms.choose(terms.equal(high, 0), low, rounded)
    return bounded("multiple", [value, step, kept], within)


def spacings(roots: Sequence[Integer], width: int) -> Iterator[Truth]:
    """Says that no float lies within the gap above another, if they have more than `width` bits.

    That is always true, but the solver would have to discover it binade by binade.
    """
    found = [x for x in terms.below(*roots) if x.bounds and x.bounds.finite and x.bounds.low >= 0]
    wide = [x for x in found if bounds(x).width > width]
    for step, low in product((x for x in found if x.operation == "power"), wide):
        if (kept := _kept_by(step, low)) is not None and _mantissa(low) <= kept:
            for high in (x for x in wide if _mantissa(x) <= kept):
                yield terms.implies(terms.less(low, high), terms.at_most(low + step, high))


def _kept_by(step: Integer, value: Integer) -> int | None:
    """The number of mantissa bits for which `step` is the gap around `value`, if any."""
    if bounds(value).low < 0 or not bounds(value).finite or not made_by("power", step):
        return None
    exponent = made_by("power", step)[1]
    kept = ilog2(value) - (made_by("max", exponent) or [exponent])[0]
    return kept if isinstance(kept, int) and kept >= 0 and step == gap(value, kept) else None


def _mantissa(value: Integer) -> int:
    """An upper bound on the distance from the highest to the lowest set bit of `value` >= 0."""
    most = bounds(value).width - 1
    if isinstance(value, int):
        return most
    match value.operation, value.arguments:
        case "multiple", (_, _, int(kept)):
            return kept
        case "ite", (_, then, otherwise):
            return max(_mantissa(then), _mantissa(otherwise))
        case ("*" | "//" | "%", (inner, by)) | ("sum", (0, inner, by)):
            if exponent_of(by) is not None and bounds(inner).low >= 0 and bounds(inner).finite:
                return min(most, _mantissa(inner))
    return most


def exponent_of(value: Integer) -> Integer | None:
    """The exponent of `value`, if its terms show that it is a power of two."""
    match terms.linear(value):
        case constant, atoms if not atoms and constant > 0 and constant.bit_count() == 1:
            return constant.bit_length() - 1
        case 0, atoms if len(atoms) == 1:
            [(atom, factor)] = atoms.items()
            if (
                (parts := made_by("power", atom))[:1] == (2,)
                and factor > 0
                and factor.bit_count() == 1
            ):
                return parts[1] + (factor.bit_length() - 1)
    return None
