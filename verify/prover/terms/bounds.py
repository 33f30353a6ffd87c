"""Interval arithmetic on integers, in which an end may be infinite."""

from __future__ import annotations

from collections.abc import Iterable
from math import inf
from typing import NamedTuple

End = int | float  # the only floats are inf and -inf


class Bounds(NamedTuple):
    """The integers from `low` to `high`, both included."""

    low: End = -inf
    high: End = inf

    @property
    def finite(self) -> bool:
        return isinstance(self.low, int) and isinstance(self.high, int)

    @property
    def ends(self) -> tuple[int, int]:
        """`low` and `high`, for a caller that knows them to be finite."""
        low, high = self
        assert isinstance(low, int) and isinstance(high, int)
        return low, high

    def spans_at_most(self, count: int) -> bool:
        """Whether it has at most `count` integers."""
        return self.finite and self.high - self.low < count

    @property
    def width(self) -> int:
        """The number of bits that hold every value, in two's complement if one is negative."""
        low, high = self.ends
        return max(high.bit_length(), 1) if low >= 0 else max(~low, high).bit_length() + 1

    def plus(self, other: Bounds) -> Bounds:
        return Bounds(_plus(self.low, other.low), _plus(self.high, other.high))

    def times(self, other: Bounds) -> Bounds:
        return _spanning([_times(a, b) for a in self for b in other])

    def over(self, positive: Bounds) -> Bounds:
        """Bounds on the quotient by a positive number, rounded down."""
        return _spanning([_over(a, b) for a in self for b in positive])


def hull(parts: Iterable[Bounds]) -> Bounds:
    """The tightest bounds that include all the `parts`."""
    return _spanning([end for part in parts for end in part])


def weighted_sum(constant: int, parts: Iterable[tuple[int, Bounds]]) -> Bounds:
    """Bounds on the constant plus each part times its weight."""
    low: End = constant
    high: End = constant
    for weight, part in parts:
        least, most = part if weight > 0 else reversed(part)
        low, high = _plus(low, _times(weight, least)), _plus(high, _times(weight, most))
    return Bounds(low, high)


def _spanning(ends: list[End]) -> Bounds:
    return Bounds(min(ends), max(ends))


# These three never mix an int with a float, since that overflows if the int has 1024 bits or more.
def _plus(a: End, b: End) -> End:
    return a if isinstance(a, float) else b if isinstance(b, float) else a + b


def _times(a: End, b: End) -> End:
    if isinstance(a, int) and isinstance(b, int):
        return a * b
    return 0 if 0 in (a, b) else inf if (a > 0) == (b > 0) else -inf


def _over(a: End, b: End) -> End:
    if isinstance(a, float):
        return a
    if isinstance(b, float):
        return -1 if a < 0 else 0
    return a // b
