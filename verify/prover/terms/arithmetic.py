"""Products and quotients of terms, kept linear wherever a split into branches allows it."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from math import ceil, gcd

from verify.prover.terms.bounds import Bounds, hull
from verify.prover.terms.powers import multiple, on_grid
from verify.prover.terms.terms import (
    Integer,
    Term,
    Undecided,
    and_,
    at_most,
    bounded,
    bounds,
    choose,
    content,
    divided,
    less,
    linear,
    made_by,
    maximum,
    remembered,
    tabulated,
    weighted,
)

_QUOTIENTS = 64  # the largest quotient by an unbounded divisor that gets a branch of its own


def _is_table(value: Integer) -> bool:
    """Whether `value` is a choice with a constant branch, so that splitting it helps linearity."""
    parts = made_by("ite", value)
    return bool(parts) and (isinstance(parts[1], int) or isinstance(parts[2], int))


def _by_branches(table: Term, function: Callable[[Integer], Integer]) -> Integer:
    """Applies `function` to both branches of a choice."""
    condition, then, otherwise = table.arguments
    assert isinstance(condition, Term)
    return choose(condition, function(then), function(otherwise))


@remembered
def product(a: Integer, b: Integer) -> Integer:
    if isinstance(a, int):
        return weighted([(a, b)])
    if isinstance(b, int):
        return weighted([(b, a)])
    for x, y in ((a, b), (b, a)):
        constant, atoms = linear(y)
        if all(map(_is_table, atoms)):
            return weighted(
                [
                    (constant, x),
                    *((k, _by_branches(t, partial(product, x))) for t, k in atoms.items()),
                ]
            )
    for x, y in ((a, b), (b, a)):
        if (common := content(y)) > 1:
            return product(x, divided(y, common)) * common
        if made_by("//", x)[1:] == (y,):
            return multiple(*x.arguments)
        if bounds(y).spans_at_most(4):
            return tabulated(y, partial(product, x))
    factors = sorted((a, b), key=lambda term: (term.operation == "power", term.digest))
    return bounded("*", factors, bounds(a).times(bounds(b)))


@remembered
def quotient(value: Integer, divisor: Integer) -> Integer:
    """The quotient, rounded down. A divisor below 1 counts as 1."""
    divisor = maximum(divisor, 1)
    if isinstance(divisor, int):
        return _constant_quotient(value, divisor)
    common = content(divisor)
    rest = divided(divisor, common)
    if isinstance(rest, Term) and _is_table(rest):
        return _by_branches(rest, lambda each: quotient(value, each * common))
    if common > 1 and bounds(rest).finite:
        return quotient(quotient(value, common), rest)
    result = bounded("//", [value, divisor], bounds(value).over(bounds(divisor)))
    if not bounds(divisor).finite:  # a branch for each small quotient keeps the formula linear
        most = min(ceil(growth(value) / (growth(divisor) or 1)), _QUOTIENTS)
        for each in reversed(range(-most if bounds(value).low < 0 else 0, most + 1)):
            fits = and_(at_most(divisor * each, value), less(value, divisor * (each + 1)))
            result = choose(fits, each, result)
    return result


def _constant_quotient(value: Integer, divisor: int) -> Integer:
    constant, atoms = linear(value)
    whole = weighted((k // divisor, atom) for atom, k in atoms.items() if k % divisor == 0)
    atoms = {atom: k for atom, k in atoms.items() if k % divisor}
    if not atoms:
        return whole + constant // divisor
    common = gcd(divisor, *atoms.values())
    rest = weighted([(constant // common, 1), *((k // common, a) for a, k in atoms.items())])
    divisor //= common
    match made_by("//", rest):
        case Term() as inner, int(first) if divisor.bit_count() > 1:  # shifts need no help
            rest, divisor = inner, first * divisor
    return whole + bounded("//", [rest, divisor], bounds(rest).over(bounds(divisor)))


@remembered
def remainder(value: Integer, divisor: Integer) -> Integer:
    """The remainder that goes with `quotient`."""
    divisor = maximum(divisor, 1)
    if on_grid(value, divisor):
        return 0
    whole = quotient(value, divisor)
    if isinstance(divisor, int) and not isinstance(whole, int):
        constant, atoms = linear(value)
        value = weighted([(constant, 1), *((k, a) for a, k in atoms.items() if k % divisor)])
        whole = quotient(value, divisor)
    if isinstance(whole, int) or _is_table(whole):
        return value - product(whole, divisor)
    return bounded("%", [value, divisor], Bounds(0, bounds(divisor - 1).high))


@remembered
def growth(value: Integer) -> Fraction:
    """Estimates `value` as a multiple of an unbounded parameter, or of a power with such an
    exponent.

    The estimate only decides how many branches `quotient` writes, so a wrong one cannot make a
    formula wrong.
    """
    if isinstance(value, int) or value.bounds is None or value.bounds.finite:
        return Fraction(0)
    match value.operation, value.arguments:
        case "unknown", (_, int(guess), *_):
            return Fraction(guess or 1)
        case "sum", _:
            return sum((abs(k) * growth(atom) for atom, k in linear(value)[1].items()), Fraction(0))
        case "//", (inner, divisor):
            return growth(inner) / divisor if isinstance(divisor, int) else Fraction(0)
    return Fraction(1) if value.operation == "power" else max(map(growth, value.arguments))


def bitwise(operation: str, a: Integer, b: Integer) -> Integer:
    """`operation` is the SMT-LIB name: bvand, bvor or bvxor."""
    both = hull([bounds(a), bounds(b)])
    if not both.finite:
        raise Undecided("it reads the bits of a number that has no bound")
    if operation == "bvand" and (tops := [bounds(x).high for x in (a, b) if bounds(x).low >= 0]):
        return bounded(operation, [a, b], Bounds(0, min(tops)))
    low = -(2 ** (both.width - 1)) if both.low < 0 else 0
    return bounded(operation, [a, b], Bounds(low, low + 2**both.width - 1))
