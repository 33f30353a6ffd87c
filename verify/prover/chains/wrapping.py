"""Translates a step so that each reduction modulo a word's size is a term of its own.

The usual rules split a remainder into branches, and leave a mask as a bit operation. That helps the
solver to compute with it, but hides its range, and where one link ends and the next begins.
"""

from __future__ import annotations

from verify.language.tree import Call, Map, walk
from verify.prover.rules import RULES
from verify.prover.terms import arithmetic, numbers, powers, terms
from verify.prover.terms.bounds import Bounds
from verify.prover.terms.numbers import Number
from verify.prover.terms.terms import Integer, Term, bounds, remembered

_WORDS = {"%", "&", "|", "xor", "bitand", "bitor", "bitxor"}


def wraps(map_: Map) -> bool:
    """Whether the step has a remainder or a bit operation. Any other is best solved whole."""
    return any(isinstance(node, Call) and node.function in _WORDS for node in walk(map_.image))


def _modulo(value: Number, modulus: Number) -> Number:
    if isinstance(value, Integer) and isinstance(modulus, Integer) and bounds(modulus).low >= 1:
        if not bounds(modulus).finite:
            return Term("%", [value, modulus], Bounds(0))
        if isinstance(modulus, int) and modulus.bit_count() == 1:
            return _low_bits(value, modulus)
    return numbers.modulo(value, modulus)


def _masked(left: Number, right: Number) -> Number:
    a, b = numbers.floor(left), numbers.floor(right)
    for value, mask in ((a, b), (b, a)):
        if powers.exponent_of(mask + 1) is not None:
            return _modulo(value, mask + 1)
    return arithmetic.bitwise("bvand", a, b)


@remembered
def _low_bits(value: Integer, modulus: int) -> Integer:
    """`value` modulo a power of two. The operands of a bit operation are reduced before it."""

    def fits(each: Integer) -> bool:
        return 0 <= bounds(each).low <= bounds(each).high < modulus

    def congruent(atom: Term) -> Integer:
        if fits(atom) or atom.operation not in ("bvand", "bvor", "bvxor"):
            return atom
        return arithmetic.bitwise(atom.operation, *(_low_bits(x, modulus) for x in atom.arguments))

    if fits(value):
        return value
    constant, atoms = terms.linear(value)
    total = terms.weighted((k, congruent(atom)) for atom, k in atoms.items()) + constant
    return arithmetic.remainder(total, modulus)


WRAPPING_RULES = {**RULES}
WRAPPING_RULES.update({"%": _modulo, "&": _masked, "bitand": _masked})
