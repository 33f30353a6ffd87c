"""The language's arithmetic on fractions whose numerator and denominator may be terms.

Each function here has a value everywhere. The record of a built-in says where the language has
none.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from math import gcd, inf, lcm

from verify.language.definitions import exact_function
from verify.language.values import Rounding, simplest
from verify.prover.terms import arithmetic, powers, terms
from verify.prover.terms.arithmetic import product
from verify.prover.terms.terms import Integer, Term, Truth, Undecided, bounds

_EXPONENTS = 64  # the largest exponent for which a power is written as repeated multiplication


@dataclass(frozen=True)
class Ratio:
    """A fraction with a term in it. It need not be in lowest terms."""

    top: Integer
    bottom: Integer  # at least 1


Number = Integer | Fraction | Ratio


def parts(number: Number) -> tuple[Integer, Integer]:
    """The numerator and the denominator."""
    if isinstance(number, Ratio):
        return number.top, number.bottom
    return (number, 1) if isinstance(number, Term) else (number.numerator, number.denominator)


def ratio(top: Integer, bottom: Integer) -> Number:
    if bottom == 1:
        return top
    if isinstance(top, int) and isinstance(bottom, int):
        return simplest(Fraction(top, bottom))
    if (common := gcd(terms.content(top), terms.content(bottom))) > 1:
        top, bottom = terms.divided(top, common), terms.divided(bottom, common)
    return top if bottom == 1 else Ratio(top, bottom)


def aligned(a: Number, b: Number) -> tuple[Integer, Integer, Integer]:
    """Returns both numerators over a common denominator, and then that denominator."""
    (p, q), (r, s) = parts(a), parts(b)
    if isinstance(q, int) and isinstance(s, int):
        common = lcm(q, s)
        return p * (common // q), r * (common // s), common
    return (p, r, q) if q == s else (product(p, s), product(r, q), product(q, s))


def add(a: Number, b: Number) -> Number:
    left, right, bottom = aligned(a, b)
    return ratio(left + right, bottom)


def negate(a: Number) -> Number:
    return multiply(a, -1)


def subtract(a: Number, b: Number) -> Number:
    return add(a, negate(b))


def multiply(a: Number, b: Number) -> Number:
    (p, q), (r, s) = parts(a), parts(b)
    if q == r:
        return ratio(p, s)
    return ratio(r, q) if p == s else ratio(product(p, r), product(q, s))


def divide(a: Number, b: Number) -> Number:
    top, bottom = parts(b)
    negative = terms.less(top, 0)
    size = terms.maximum(terms.choose(negative, -top, top), 1)
    return multiply(a, ratio(terms.choose(negative, -bottom, bottom), size))


def modulo(a: Number, b: Number) -> Number:
    left, right, bottom = aligned(a, b)
    if bounds(right).low >= 0:
        return ratio(arithmetic.remainder(left, right), bottom)
    return subtract(a, multiply(b, floor(divide(a, b))))


def floor(a: Number) -> Integer:
    return arithmetic.quotient(*parts(a))


def ceil(a: Number) -> Integer:
    top, bottom = parts(a)
    return arithmetic.quotient(top + bottom - 1, bottom)


def round_(a: Number, mode: Rounding = Rounding.NEAREST) -> Integer:
    if mode is not Rounding.NEAREST:
        return floor(a) if mode is Rounding.FLOOR else ceil(a)
    raised = add(a, Fraction(1, 2))
    return floor(raised) - terms.choose(
        is_integer(raised), arithmetic.remainder(floor(raised), 2), 0
    )


def is_integer(a: Number) -> Truth:
    return terms.equal(arithmetic.remainder(*parts(a)), 0)


def equal(a: Number, b: Number) -> Truth:
    return terms.equal(*aligned(a, b)[:2])


def less(a: Number, b: Number) -> Truth:
    return terms.less(*aligned(a, b)[:2])


def choose(condition: Truth, a: Number, b: Number) -> Number:
    (p, q), (r, s) = parts(a), parts(b)
    if isinstance(q, int) and isinstance(s, int):
        p, r, q = aligned(a, b)
        s = q
    return ratio(terms.choose(condition, p, r), terms.choose(condition, q, s))


def maximum(a: Number, b: Number) -> Number:
    left, right, bottom = aligned(a, b)
    return ratio(terms.maximum(left, right), bottom)


def minimum(a: Number, b: Number) -> Number:
    left, right, bottom = aligned(a, b)
    return ratio(terms.minimum(left, right), bottom)


def power(base: Number, exponent: Integer) -> Number:
    low, high = bounds(exponent)
    if isinstance(base, int | Fraction) and base > 0 and not isinstance(low, float):
        rest = exponent - low
        varying = ratio(powers.power(base.numerator, rest), powers.power(base.denominator, rest))
        least: Number = exact_function("^")(base, low)
        return multiply(varying, least)
    if isinstance(base, int | Fraction) and base > 0 and not isinstance(high, float):
        return power(simplest(1 / Fraction(base)), -exponent)
    if base == -1:
        return 1 - 2 * arithmetic.remainder(exponent, 2)
    if not -_EXPONENTS <= low <= high <= _EXPONENTS:
        raise Undecided("it has a power with a large exponent and no fixed, positive base")
    low, high = bounds(exponent).ends
    result = _multiplied(base, high)
    for each in reversed(range(low, high)):
        result = choose(terms.at_most(exponent, each), _multiplied(base, each), result)
    return result


def _multiplied(base: Number, times: int) -> Number:
    result: Number = 1
    for _ in range(abs(times)):
        result = multiply(result, base)
    return result if times >= 0 else divide(1, result)


def ilog2(a: Number) -> Integer:
    top, bottom = parts(a)
    if bottom == 1:
        return powers.ilog2(top) if bounds(top).high < inf else powers.logarithm(top)
    estimate = powers.ilog2(top) - powers.ilog2(bottom)
    exact = estimate - terms.choose(less(a, power(2, estimate)), 1, 0)
    return terms.choose(terms.at_most(top, 0), -1, exact)
