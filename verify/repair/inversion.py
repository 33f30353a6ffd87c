"""Works out the value that each part of a formula would need, if that part alone were wrong."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import cast

from verify.language.exact import Evaluator
from verify.language.tree import Call, Expr, If, Named
from verify.language.values import Number, Value, simplest


def needs(node: Expr, wanted: Value, evaluate: Evaluator) -> Iterator[tuple[Expr, Value]]:
    """Yields `node` with `wanted`, and then the parts that determine it, with their values."""
    yield node, wanted
    match node:
        case Named():
            yield from needs(node.body, wanted, evaluate)
        case If():
            arm = node.then if evaluate(node.condition) else node.otherwise
            yield from needs(arm, wanted, evaluate)
        case Call(function="(,)") if isinstance(wanted, tuple):
            for item, value in zip(node.arguments, wanted, strict=False):
                yield from needs(item, value, evaluate)
        case Call(function="unary -"):
            yield from needs(node.arguments[0], -cast(Number, wanted), evaluate)
        case Call(function="+" | "-" | "*" | "/" | "//" | "^" | "<<" | "min" | "max"):
            values = _operands(
                node.function, cast(Number, wanted), *map(evaluate.number, node.arguments[:2])
            )
            for operand, number in zip(node.arguments, values, strict=False):
                if number is not None:
                    yield from needs(operand, simplest(number), evaluate)


def _operands(
    word: str, wanted: Number, a: Number, b: Number
) -> tuple[Number | None, Number | None]:
    """The a that would give `wanted` with this b, and the b that would give it with this a."""
    match word:
        case "+":
            return wanted - b, wanted - a
        case "-":
            return wanted + b, a - wanted
        case "*":
            return quotient(wanted, b), quotient(wanted, a)
        case "/" | "//":
            return wanted * b, quotient(a, wanted)
        case "^":
            return root(wanted, b), logarithm(wanted, a)
        case "<<":
            return quotient(wanted, 2 ** int(b)), logarithm(quotient(wanted, a), 2)
    sign = 1 if word == "max" else -1
    first, second = (wanted if sign * (wanted - other) > 0 else None for other in (b, a))
    return first, second


def quotient(a: Number, b: Number) -> Number | None:
    return simplest(Fraction(a, b)) if b else None


def logarithm(value: Number | None, base: Number) -> int | None:
    """The integer k with base^k == value, if there is exactly one and the base is positive."""
    if value is None or value <= 0 or base <= 0 or base == 1:
        return None
    size, unit = (max(each.numerator, each.denominator) for each in (value, base))
    k = valuation(size, unit)
    return next((each for each in (k, -k) if Fraction(base) ** each == value), None)


def valuation(value: Number, base: int) -> int:
    """How often `base` divides the numerator, less how often it divides the denominator."""
    count = 0
    for part, step in ((value.numerator, 1), (value.denominator, -1)):
        while part and part % base == 0:
            part, count = part // base, count + step
    return count


def root(value: Number, degree: Number) -> Number | None:
    """The exact root that is not negative, if there is one."""
    if type(degree) is not int or degree == 0 or value < 0 or (value == 0 and degree < 0):
        return None
    found = Fraction(*(_floor_root(x, abs(degree)) for x in (value.numerator, value.denominator)))
    if found ** abs(degree) != value:
        return None
    return simplest(found if degree > 0 else 1 / found)


def _floor_root(value: int, degree: int) -> int:
    found = 0
    for bit in reversed(range(-(-value.bit_length() // degree))):
        found |= ((found | 1 << bit) ** degree <= value) << bit
    return found
