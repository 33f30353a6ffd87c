"""Shifts, modular powers and square roots of terms, written out bit by bit where need be."""

from __future__ import annotations

from verify.language import number_theory
from verify.prover.terms import arithmetic, powers, terms
from verify.prover.terms.terms import Integer, Undecided, bounds

_BITS = 64  # of an exponent or a square whose steps are written out


def shifted_left(value: Integer, places: Integer) -> Integer:
    if bounds(places).low > powers.WIDEST:
        raise Undecided(f"its numbers pass {powers.WIDEST} bits")
    return powers.shifted(value, places)


def shifted_right(value: Integer, places: Integer) -> Integer:
    if bounds(value).finite:
        places = terms.minimum(places, bounds(value).width)
    return arithmetic.quotient(value, shifted_left(1, places))


def masked(a: Integer, b: Integer) -> Integer:
    """The bitwise and. With a mask of low bits it is a remainder, which needs no bounds."""
    for value, mask in ((a, b), (b, a)):
        if not bounds(value).finite and powers.exponent_of(mask + 1) is not None:
            return arithmetic.remainder(value, mask + 1)
    return arithmetic.bitwise("bvand", a, b)


def twos(value: Integer) -> Integer:
    """How often 2 divides the value, which is the position of its lowest set bit.

    At 0 it may be any integer. So a remainder by a power of two has the result of its dividend.
    """
    if isinstance(value, int):
        return (value & -value).bit_length() - 1
    if (common := terms.content(value)) > 1:
        return twos(common) + twos(terms.divided(value, common))
    if (parts := terms.made_by("%", value)) and powers.exponent_of(parts[1]) is not None:
        return twos(parts[0])
    if not bounds(value).finite:
        return powers.valuation(value)
    return powers.ilog2(arithmetic.bitwise("bvand", value, -value))


def modular_power(base: Integer, exponent: Integer, modulus: Integer) -> Integer:
    """Squares and multiplies, from the exponent's highest bit down."""
    match base, exponent, modulus:
        case int(a), int(k), int(n) if k >= 0:
            return number_theory.modular_power(a, k, max(n, 1))
    if not 0 <= bounds(exponent).low <= bounds(exponent).high < 2**_BITS:
        raise Undecided(f"it has a modular power whose exponent is not within 0..2^{_BITS}")
    base, result = arithmetic.remainder(base, modulus), arithmetic.remainder(1, modulus)
    for bit in reversed(range(bounds(exponent).width)):
        is_set = terms.equal(arithmetic.remainder(arithmetic.quotient(exponent, 2**bit), 2), 1)
        for factor in (result, terms.choose(is_set, base, 1)):
            result = arithmetic.remainder(arithmetic.product(result, factor), modulus)
    return result


def isqrt(value: Integer) -> Integer:
    """Finds the root's bits from the highest down, with no multiplication."""
    rest = terms.maximum(value, 0)
    if not bounds(rest).high < 2**_BITS:
        raise Undecided(f"it takes `isqrt` of a number that may pass {_BITS} bits")
    root: Integer = 0
    for bit in reversed(range((bounds(rest).width + 1) // 2)):
        growth = root * 2 ** (bit + 1) + 4**bit  # of the square, if this bit is set
        fits = terms.at_most(growth, rest)
        rest, root = terms.choose(fits, rest - growth, rest), root + terms.choose(fits, 2**bit, 0)
    return root
