"""Arithmetic on integers and fractions, and rounding."""

from __future__ import annotations

import math
from fractions import Fraction

from verify.language import limits
from verify.language.builtins.registry import EVERYWHERE, builtin
from verify.language.types import NUMBER, ROUNDING
from verify.language.values import Number, Rounding, bits, show, too_large

_ONE = "(a: number) -> number"
_TWO = "(a: number, b: number) -> number"
_TO_INTEGER = "(a: number) -> integer"
_EXTREME = "two or more numbers, or a tuple or set of them"


def _by_zero(*_: Number) -> str:
    return "division by zero"


@builtin(_TWO, name="+", defined=EVERYWHERE, examples={"1/2 + 1/3": "5/6"})
def add(a: Number, b: Number) -> Number:
    """The sum."""
    return a + b


@builtin(_TWO, name="-", defined=EVERYWHERE, examples={"2 - 5": "-3"})
def subtract(a: Number, b: Number) -> Number:
    """The difference."""
    return a - b


@builtin(_ONE, name="unary -", defined=EVERYWHERE, examples={"-2^2": "-4"})
def negate(a: Number) -> Number:
    """The negative."""
    return -a


@builtin(_TWO, name="*", defined=EVERYWHERE, examples={"4 * 3/8": "3/2"})
def multiply(a: Number, b: Number) -> Number:
    """The product."""
    return a * b


@builtin(_TWO, name="/", defined="b != 0", otherwise=_by_zero, examples={"6 / 4": "3/2"})
def divide(a: Number, b: Number) -> Number:
    """The exact quotient."""
    if type(a) is int and type(b) is int and a % b == 0:  # a Fraction is slow to make
        return a // b
    return Fraction(a, b)


@builtin(
    "(a: number, b: number) -> integer",
    name="//",
    defined="b != 0",
    otherwise=_by_zero,
    examples={"-7 // 2": "-4"},
)
def floor_divide(a: Number, b: Number) -> int:
    """The quotient, rounded down."""
    return a // b


@builtin(_TWO, name="%", defined="b != 0", otherwise=_by_zero, examples={"-7 % 2": "1"})
def remainder(a: Number, b: Number) -> Number:
    """The remainder, which has the sign of b."""
    return a % b


@builtin(
    "(base: number, exponent: integer) -> number",
    name="^",
    takes="two numbers",
    defined="exponent >= 0 or base != 0",
    otherwise=_by_zero,
    examples={"2^-1": "1/2", "0^0": "1", "4^(1/2)": "an error"},
)
def power(base: Number, exponent: int) -> Number:
    """The power."""
    if (bits(base) - 1) * abs(exponent) > limits.NUMBER_BITS:  # before it is computed
        raise too_large()
    result: Number = (base if exponent >= 0 else Fraction(base)) ** exponent
    return result


@builtin(_TO_INTEGER, defined=EVERYWHERE, examples={"floor(-1/2)": "-1"})
def floor(a: Number) -> int:
    """The greatest integer that is at most a."""
    return math.floor(a)


@builtin(_TO_INTEGER, defined=EVERYWHERE, examples={"ceil(1/3)": "1"})
def ceil(a: Number) -> int:
    """The least integer that is at least a."""
    return math.ceil(a)


@builtin(
    "(a: number, mode: rounding mode) -> integer",
    typed=lambda types: NUMBER if list(types) in ([NUMBER], [NUMBER, ROUNDING]) else None,
    takes="a number, and optionally floor, ceiling or nearest",
    defined=EVERYWHERE,
    examples={"round(5/2)": "2", "round(5/2, ceiling)": "3"},
)
def round_(a: Number, mode: Rounding = Rounding.NEAREST) -> int:
    """a rounded to the `floor`, to the `ceiling`, or by default to the `nearest`, ties to even."""
    if mode is Rounding.NEAREST:
        return round(a)
    return math.floor(a) if mode is Rounding.FLOOR else math.ceil(a)


@builtin(_ONE, defined=EVERYWHERE, examples={"abs(-2/3)": "2/3"})
def abs_(a: Number) -> Number:
    """The absolute value."""
    return -a if a < 0 else a


@builtin(
    _TO_INTEGER,
    defined="a >= 0",
    otherwise=lambda a: f"ilog2 of the negative number {show(a)}",
    examples={"ilog2(7)": "2", "ilog2(0)": "-1"},
)
def ilog2(a: Number) -> int:
    """The base-2 logarithm, rounded down, and -1 at 0."""
    estimate = a.numerator.bit_length() - a.denominator.bit_length()
    if isinstance(a, int):
        return estimate
    return estimate - 1 if a < Fraction(2) ** estimate else estimate


@builtin(
    "(a: number, b: number, ...) -> number",
    takes=_EXTREME,
    defined=EVERYWHERE,
    examples={"min(2, 1/3)": "1/3"},
)
def min_(a: Number, b: Number) -> Number:
    """The least of the numbers."""
    return min(a, b)


@builtin(
    "(a: number, b: number, ...) -> number",
    takes=_EXTREME,
    defined=EVERYWHERE,
    examples={"max(2, 7, 1/3)": "7"},
)
def max_(a: Number, b: Number) -> Number:
    """The greatest of the numbers."""
    return max(a, b)


@builtin(
    "(a: integer, b: integer, ...) -> integer", defined=EVERYWHERE, examples={"gcd(4, 6)": "2"}
)
def gcd(a: int, b: int) -> int:
    """The greatest common divisor, which is never negative."""
    return math.gcd(a, b)


@builtin(
    "(a: integer, b: integer, ...) -> integer", defined=EVERYWHERE, examples={"lcm(4, 6)": "12"}
)
def lcm(a: int, b: int) -> int:
    """The least common multiple, which is never negative."""
    return math.lcm(a, b)
