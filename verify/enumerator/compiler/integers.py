"""Integers that cannot overflow: each has bounds at every row, and a width that holds them.

Both arms of a choice are computed, so bounds must hold whatever the conditions around them are.
A truth value is the integer 0 or 1.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Hashable, Sequence
from functools import cached_property, reduce
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from verify.enumerator.compiler.ir import Op, Program, Unsupported, uniform

WORD = 64
WIDEST = 2048  # bits
Column: TypeAlias = NDArray[np.object_]  # Python integers: one for each row, or one for all rows
Truths: TypeAlias = NDArray[np.bool_]  # likewise

_BITS: Column = np.array([0, 1], dtype=object)

bit_lengths: Callable[[Column], Column] = np.frompyfunc(int.bit_length, 1, 1)


def column(values: Sequence[int] | Column | int) -> Column:
    array = np.array(values, dtype=object, ndmin=1)
    return array[:1] if len(array) > 1 and _same(array, array[:1]) else array


def _same(left: Column, right: Column) -> bool:
    """Whether they agree at every row. Their ends mostly tell, and far sooner than numpy does."""
    if left[0] != right[0] or left[-1] != right[-1]:
        return False
    return len(left) == len(right) == 1 or bool((left == right).all())


class Int:
    """The result of an operation, which lies from `low` to `high`.

    If it is sure to be a power of two, `exponent` is its logarithm, so that products, quotients
    and remainders with it become shifts and masks.
    """

    def __init__(self, op: Op, low: Column, high: Column, exponent: Int | None = None) -> None:
        self.op, self.low, self.high, self.exponent = op, low, high, exponent
        self.known = op.kind == "constant"
        # Its value, if that is known and the same at every row.
        self.literal: int | None = low[0] if self.known and len(low) == 1 else None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Int) and self.op is other.op

    def __hash__(self) -> int:
        return hash(self.op)

    @cached_property
    def log(self) -> Int | None:
        """Its logarithm, if it is sure to be a power of two."""
        if self.known and all(value > 0 and value.bit_count() == 1 for value in self.low):
            return self.like(bit_lengths(self.low) - 1)
        return self.exponent

    @cached_property
    def magnitude(self) -> Column:
        return np.maximum(-self.low, self.high)

    @cached_property
    def width(self) -> int:
        return width_for(self.low, self.high)

    @cached_property
    def natural(self) -> bool:
        return bool(min(self.low.tolist()) >= 0)

    def like(self, value: Operand | Column) -> Int:
        """Returns the value as an `Int` of the same program as this one."""
        return value if isinstance(value, Int) else constant(self.op.program, value)

    def within(self, low: Column | int, high: Column | int) -> Int:
        """Adds bounds that the caller knows to hold, but that interval arithmetic cannot find."""
        low = np.maximum(self.low, low)
        high = np.maximum(np.minimum(self.high, high), low)
        return self.like(low) if _same(low, high) else Int(self.op, low, high, self.exponent)

    def __add__(self, other: Operand) -> Int:
        other = self.like(other)
        if self.literal == 0 or other.literal == 0:
            return other if self.literal == 0 else self
        return computed("add", (self, other), self.low + other.low, self.high + other.high)

    def __sub__(self, other: Operand) -> Int:
        other = self.like(other)
        if other.literal == 0 or other == self:
            return self if other.literal == 0 else self.like(0)
        if (bits := _cleared_bits(self.op, other.op)) is not None:
            return self & self.like((1 << bits) - 1)
        return computed("sub", (self, other), self.low - other.high, self.high - other.low)

    def __neg__(self) -> Int:
        return self.like(0) - self

    def __abs__(self) -> Int:
        return maximum(self, -self).within(0, self.magnitude)

    def __mul__(self, other: Operand) -> Int:
        other = self.like(other)
        if self.literal == 1 or other.literal == 1:
            return other if self.literal == 1 else self
        if other.log is not None:
            return self << other.log
        if self.log is not None:
            return other << self.log
        return _monotone("mul", operator.mul, self, other)

    def __lshift__(self, places: Operand) -> Int:
        places = self.like(places)
        assert places.natural
        if places.literal == 0:
            return self
        _refuse_wider(places.high)
        low, high = _corners(operator.lshift, self, places)
        # Only zero can be shifted by its whole width, and LLVM leaves even that undefined.
        shifted = computed("shl", (self, minimum(places, width_for(low, high) - 1)), low, high)
        if self.log is None or shifted.known:
            return shifted
        return Int(shifted.op, shifted.low, shifted.high, self.log + places)

    def __rshift__(self, places: Operand) -> Int:
        if (places := self.like(places)).literal == 0:
            return self
        assert places.natural
        return _monotone("ashr", operator.rshift, self, minimum(places, self.width - 1))

    def __floordiv__(self, divisor: Int) -> Int:
        assert divisor.low.min() > 0
        if divisor.log is not None:
            return self >> divisor.log
        low, high = _corners(operator.floordiv, self, divisor)
        if self.natural:
            return _quotient(self, divisor, low, high)
        # Below zero, a // d is ~(~a // d).
        sign = self >> self.width
        return (((self ^ sign).within(0, self.magnitude) // divisor) ^ sign).within(low, high)

    def __mod__(self, divisor: Int) -> Int:
        if divisor.literal == 1:
            return self.like(0)
        if divisor.log is not None:
            return self & (divisor - 1)
        most = np.where(self.low >= 0, np.minimum(self.high, divisor.high - 1), divisor.high - 1)
        return (self - self // divisor * divisor).within(0, most)

    def __and__(self, other: Operand) -> Int:
        other = self.like(other)
        if self.natural and other.natural:
            return _bitwise("and_", self, other, column(0), np.minimum(self.high, other.high))
        low, high = _bit_bounds(self, other)
        for each in (self, other):
            low = np.where(each.low >= 0, 0, low)
            high = np.where(each.low >= 0, np.minimum(each.high, high), high)
        return _bitwise("and_", self, other, low, high)

    def __or__(self, other: Operand) -> Int:
        other = self.like(other)
        if self.literal == 0 or other.literal == 0 or self == other:
            return other if self.literal == 0 else self
        return _bitwise("or_", self, other, *_bit_bounds(self, other))

    def __xor__(self, other: Operand) -> Int:
        other = self.like(other)
        return _bitwise("xor", self, other, *_bit_bounds(self, other))

    def __lt__(self, other: Operand) -> Int:
        other = self.like(other)
        return _truth("<", self, other, self.high < other.low, self.low < other.high)

    def __le__(self, other: Operand) -> Int:
        other = self.like(other)
        return _truth("<=", self, other, self.high <= other.low, self.low <= other.high)

    def __gt__(self, other: Operand) -> Int:
        return self.like(other) < self

    def __ge__(self, other: Operand) -> Int:
        return self.like(other) <= self

    def equals(self, other: Operand) -> Int:
        other = self.like(other)
        surely = ((self.high <= other.low) & (other.high <= self.low)) | (self == other)
        return _truth(
            "==", self, other, surely, (self.low <= other.high) & (other.low <= self.high)
        )

    def negated(self) -> Int:
        return self.equals(0)

    def bit_length(self) -> Int:
        assert self.natural
        if self.log is not None:
            return self.log + 1
        return computed("bit_length", (self,), bit_lengths(self.low), bit_lengths(self.high))

    def bit_count(self) -> Int:
        assert self.natural
        return computed("ctpop", (self,), column(0), bit_lengths(self.high))

    def __bool__(self) -> bool:
        raise TypeError("only the kernel knows this value")


Operand = Int | int


def width_for(low: Column, high: Column) -> int:
    bits = max(-min(low.tolist()) - 1, max(high.tolist()), 0).bit_length()
    if bits >= WIDEST:
        _refuse_wider(bit_lengths(np.maximum(np.maximum(-low - 1, high), 0)))
    return int(bits // WORD + 1) * WORD


def constant(program: Program, values: Sequence[int] | Column | int) -> Int:
    key = (
        (values,) if isinstance(values, int) else tuple(np.array(values, object, ndmin=1).tolist())
    )
    if key.count(key[0]) == len(key):
        key = key[:1]
    if key not in program.constants:
        each = np.array(key, dtype=object)
        program.constants[key] = Int(
            program.op("constant", width_for(each, each), (), key), each, each
        )
    known: Int = program.constants[key]
    return known


def given(program: Program, name: Hashable, high: Column | int = 2**62) -> Int:
    """Returns an input of the kernel, which each call supplies as a natural number."""
    return Int(program.op("input", WORD, (), name), column(0), column(high))


def computed(
    kind: str, operands: Sequence[Int], low: Column, high: Column, detail: Hashable = None
) -> Int:
    if _same(low, high):
        return operands[0].like(low)
    own = width_for(low, high)
    width, ops = max(own, *[each.width for each in operands]), tuple(each.op for each in operands)
    result = Int(ops[0].program.op(kind, width, ops, detail), low, high)
    result.width = own  # which `Int.width` would compute again
    return result


def load(address: Int, index: Int, size: int, high: Column) -> Int:
    """Loads an entry of an array of unsigned integers, each of `size` bytes."""
    return computed("load", (address, index), column(0), high, size)


def select(condition: Int, then: Operand, otherwise: Operand) -> Int:
    then, otherwise = condition.like(then), condition.like(otherwise)
    if condition.literal is not None or then == otherwise:
        return otherwise if condition.literal == 0 else then
    # At a row where the condition is known, the bounds are those of one arm alone.
    low, high = np.minimum(then.low, otherwise.low), np.maximum(then.high, otherwise.high)
    for is_sure, arm in ((condition.high == 0, otherwise), (condition.low == 1, then)):
        if is_sure.any():
            low, high = np.where(is_sure, arm.low, low), np.where(is_sure, arm.high, high)
    chosen = computed("select", (condition, then, otherwise), low, high)
    if chosen.known or then.log is None or otherwise.log is None:
        return chosen
    return Int(chosen.op, low, high, select(condition, then.log, otherwise.log))


def minimum(left: Int, right: Operand) -> Int:
    right = left.like(right)
    if max(left.high.tolist()) <= min(right.low.tolist()):
        return left
    least = select(left <= right, left, right)
    return least.within(least.low, np.minimum(left.high, right.high))


def maximum(left: Int, right: Operand) -> Int:
    right = left.like(right)
    if min(left.low.tolist()) >= max(right.high.tolist()):
        return left
    greatest = select(left >= right, left, right)
    return greatest.within(np.maximum(left.low, right.low), greatest.high)


def _cleared_bits(whole: Op, part: Op) -> Column | None:
    """If `part` is plainly `whole` with its lowest bits cleared, returns how many bits.

    Their difference is then a remainder, which interval arithmetic alone would bound too loosely.
    """
    source, raised = _before("shl", whole)
    quotient, restored = _before("shl", part)
    dividend, lowered = _before("ashr", quotient)
    return restored if dividend is source and (restored == raised + lowered).all() else None


def _before(shift: str, op: Op) -> tuple[Op, Column]:
    """Returns what was shifted by a constant to give `op`, and by how much."""
    if op.kind == shift and op.operands[1].kind == "constant":
        return op.operands[0], column(op.operands[1].detail)
    return op, column(0)


def _refuse_wider(bits: Column) -> None:
    if uniform(list(bits >= WIDEST)):
        raise Unsupported(f"its numbers may have {WIDEST} bits or more")


def _corners(operation: Callable[..., Column], left: Int, right: Int) -> tuple[Column, Column]:
    ends = [(each.low,) if each.known else (each.low, each.high) for each in (left, right)]
    values = [operation(a, b) for a in ends[0] for b in ends[1]]
    return reduce(np.minimum, values), reduce(np.maximum, values)


def _monotone(kind: str, operation: Callable[..., Column], left: Int, right: Int) -> Int:
    return computed(kind, (left, right), *_corners(operation, left, right))


def _quotient(dividend: Int, divisor: Int, low: Column, high: Column) -> Int:
    bits = dividend.high.max().bit_length()
    if divisor.known and not 31 < bits <= 52:
        # Multiplies by the reciprocal, rounded up. That is too large by under 2^-places, so the
        # product is too large by under 1/divisor, which cannot change its floor.
        places = bits + divisor.high.max().bit_length()
        reciprocal = divisor.like(-(-(1 << places) // divisor.low))
        return ((dividend * reciprocal) >> int(places)).within(low, high)
    small = max(bits, divisor.high.max().bit_length()) <= 52
    return computed("small_quotient" if small else "quotient", (dividend, divisor), low, high)


def _bit_bounds(left: Int, right: Int) -> tuple[Column, Column]:
    limit = 1 << bit_lengths(np.maximum(left.magnitude, right.magnitude))
    return np.where((left.low >= 0) & (right.low >= 0), 0, -limit), limit - 1


def _bitwise(kind: str, left: Int, right: Int, low: Column, high: Column) -> Int:
    if left.known and right.known:
        return left.like(getattr(operator, kind)(left.low, right.low))
    return computed(kind, (left, right), low, high)


def _truth(relation: str, left: Int, right: Int, surely: Truths, possibly: Truths) -> Int:
    low, high = _BITS[surely.view(np.uint8)], _BITS[(possibly | surely).view(np.uint8)]
    return computed("compare", (left, right), low, high, relation)
