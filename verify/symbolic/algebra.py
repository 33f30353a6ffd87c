"""The normal form of a number, which is a sum of monomials or a quotient of two such sums.

Its symbols stand for everything that is not arithmetic. Sizes are checked before sympy is called,
because nothing can interrupt a single product of huge integers.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache

import sympy

from verify.language import limits
from verify.language.values import Number, bits, simplest
from verify.symbolic.budget import NoClosedForm
from verify.symbolic.forms import (
    ONE,
    ZERO,
    Form,
    multiplicands,
    multiply,
    summands,
)

Powers = Mapping[Form, Form]  # each base with its exponent

EXPONENT_BITS = 12  # the limit on the size of a number within an exponent
TERMS = 256  # the limit on the terms of a sum
PACKED_BITS = 2**21  # the limit on the integer into which sympy packs a polynomial


def rational(value: Number) -> Form:
    form: Form = sympy.Rational(value.numerator, value.denominator)
    return form


def number(form: Form) -> Number:
    return simplest(Fraction(int(form.p), int(form.q)))


@lru_cache(maxsize=2**12)
def normal(form: Form) -> Form:
    require_small(form)
    if not any(power.base.is_Add and power.exp.is_negative for power in form.atoms(sympy.Pow)):
        return require_small(_expanded(form))
    top, bottom = (require_small(_expanded(each)) for each in form.as_numer_denom())
    if has_quick_gcd(top, bottom):
        top, bottom = map(_expanded, sympy.cancel(top / bottom).as_numer_denom())
    if not bottom.is_Add:
        return require_small(_expanded(top / bottom))
    scale = magnitude(min(bottom.args, key=sympy.count_ops))
    return require_small(_expanded(top / scale) / _expanded(bottom / scale))


def _expanded(form: Form) -> Form:
    if all(map(_is_monomial, summands(form))):  # as most are, and sympy is slow to find that out
        return form
    expanded: Form = sympy.expand(form, log=False, basic=False)
    return expanded


def _is_monomial(form: Form) -> bool:
    """Whether it is a product of numbers, symbols and their powers, with no sum in an exponent."""
    if form.is_Pow:
        return (form.base.is_Symbol or form.base.is_Integer) and _is_monomial(form.exp)
    return form.is_Symbol or form.is_Rational or (form.is_Mul and all(map(_is_monomial, form.args)))


def has_quick_gcd(*forms: Form) -> bool:
    """Whether sympy can find common factors quickly. It packs each polynomial into one integer."""
    width = 1
    degrees: dict[object, int] = {}
    for form in forms:
        own: dict[object, int] = dict.fromkeys(form.free_symbols, 1)
        for power in form.atoms(sympy.Pow):
            for monomial, times in terms(power.exp).items():
                key = power.base if monomial == 1 else (power.base, monomial)
                own[key] = max(own.get(key, 1), abs(times.numerator) * times.denominator)
        degrees |= {key: degrees.get(key, 0) + degree for key, degree in own.items()}
        width += _bits(form)
    digits = math.prod(degree + 1 for degree in degrees.values())
    return digits * width <= PACKED_BITS


@lru_cache(maxsize=2**12)
def magnitude(term: Form) -> Form:
    """The factors of `term` that are always positive. For -3 * 2^e * x that is 3 * 2^e."""
    coefficient, rest = term.as_coeff_Mul()
    powers = (each for each in multiplicands(rest) if each.is_Pow and each.base.is_Rational)
    return multiply(abs(coefficient), *powers)


def require_small(form: Form) -> Form:
    """Returns `form`, or raises NoClosedForm if multiplying it out could pass a size limit."""
    if form.has(sympy.zoo, sympy.nan):
        raise NoClosedForm("division by zero")
    if len(summands(form)) > TERMS or _bits(form) > limits.NUMBER_BITS:
        raise too_large()
    for power in form.atoms(sympy.Pow):
        _require_small_power(*power.args)
    return form


def _require_small_power(base: Form, exponent: Form) -> None:
    if _bits(exponent) > EXPONENT_BITS:
        raise too_large()
    times, count = int(abs(exponent.as_coeff_Add()[0])), len(summands(base))
    if math.comb(times + count - 1, times) > TERMS or times * _bits(base) > limits.NUMBER_BITS:
        raise too_large()


def _bits(form: Form) -> int:
    return max((bits(number(each)) for each in form.atoms(sympy.Rational)), default=1)


def too_large() -> NoClosedForm:
    return NoClosedForm("a formula here grows too large to work with")


@lru_cache(maxsize=2**12)
def terms(form: Form) -> Mapping[Form, Fraction]:
    """Maps each monomial to its coefficient, in a fixed order. The constant's monomial is 1."""
    pairs = (term.as_coeff_Mul() for term in summands(form) if term != 0)
    return {monomial: Fraction(number(coefficient)) for coefficient, monomial in pairs}


@lru_cache(maxsize=2**12)
def factors(term: Form) -> tuple[Fraction, Powers]:
    """Splits a product into a coefficient and powers: 3 * 2^e / 4 gives 3 and {2: e - 2}."""
    constant, rest = term.as_coeff_Mul()
    coefficient, powers = Fraction(number(constant)), dict[Form, Form]()
    for factor in multiplicands(rest):
        base, exponent = (factor.base, factor.exp) if factor.is_Pow else (factor, ONE)
        for prime, times in primes(base).items() if base.is_Rational else [(base, 1)]:
            powers[prime] = powers.get(prime, ZERO) + times * exponent
    for base in powers:
        if base.is_Integer and coefficient:
            times = sympy.multiplicity(base, rational(coefficient))
            coefficient /= Fraction(int(base)) ** int(times)
            powers[base] += times
    return coefficient, powers


def primes(base: Form) -> dict[Form, int]:
    """The exponent of each prime below 100 in a positive fraction, and of the factors left over."""
    if base == 2:
        return {base: 1}
    found: dict[Form, int] = {}
    for whole, sign in ((base.p, 1), (base.q, -1)):
        for prime in sympy.primerange(100):
            if times := sympy.multiplicity(prime, whole):
                found[sympy.Integer(prime)], whole = sign * times, whole // prime**times
        if whole > 1:
            found[sympy.Integer(whole)] = sign
    return found


def raised(base: Form, exponent: Form) -> Form:
    """The power in normal form. The exponent must be a constant integer, or the base positive."""
    coefficient, known = factors(base)
    powers = dict(known)
    if exponent.is_Integer:
        powers[rational(coefficient)] = powers.get(rational(coefficient), ZERO) + 1
    else:
        powers |= {prime: rational(n) for prime, n in primes(rational(coefficient)).items()}
    result = ONE
    for each, times in powers.items():
        _require_small_power(each, total := normal(times * exponent))
        result *= multiply(*(each**term for term in summands(total)))
    return normal(result)
