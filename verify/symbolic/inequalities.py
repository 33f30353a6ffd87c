"""Bounds that follow from linear inequalities, by Fourier-Motzkin elimination."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import islice, product
from math import gcd, lcm

from verify.language.values import Number

ROWS = 200  # an inequality beyond these is dropped, which can only weaken a bound
_GOAL = object()  # the unknown that is at least the sum to be bounded


class Row:
    """The sum of `constant` and each unknown times its weight is >= 0, or > 0 if `strict`.

    It is scaled to integer weights without a common factor, so parallel rows have one `direction`.
    """

    def __init__(
        self, weights: Mapping[Hashable, Number], constant: Number, strict: bool = False
    ) -> None:
        bottom = lcm(*[each.denominator for each in weights.values()])
        whole = {name: w.numerator * (bottom // w.denominator) for name, w in weights.items() if w}
        common = gcd(*whole.values()) or 1
        self.weights = {name: w // common for name, w in whole.items()} if common > 1 else whole
        self.constant = constant if bottom == common else Fraction(constant * bottom, common)
        self.strict = strict
        self.names, self.direction = frozenset(self.weights), frozenset(self.weights.items())


@dataclass(frozen=True, order=True)
class Bound:
    value: Fraction
    strict: bool = False


def above(weights: Mapping[Hashable, Number], constant: Number) -> Row:
    """The row that stands for a weighted sum of unknowns plus a constant, as `lowest` takes it."""
    return Row({_GOAL: 1} | {name: -w for name, w in weights.items()}, -constant)


def lowest(sum_: Row, rows: Sequence[Row]) -> Bound | None:
    """A lower bound on a sum that `above` has made, if `rows` give one."""
    return _lowest(_linked([sum_, *rows]))


@lru_cache(maxsize=2**12)  # an assumption leaves most sums linked to the same rows as before
def _lowest(rows: Sequence[Row]) -> Bound | None:
    while sides := _sides(rows):
        cheapest = min(sides, key=lambda name: _growth(*sides[name]))
        rows = _linked(_eliminated(cheapest, *sides[cheapest], rows))
    return max((Bound(Fraction(-row.constant), row.strict) for row in rows), default=None)


def _linked(rows: Sequence[Row]) -> tuple[Row, ...]:
    """The rows that are connected to the goal by shared unknowns, the nearest first.

    Of parallel rows, only the strongest is kept.
    """
    names, best = {_GOAL}, dict[Hashable, Row]()
    while near := [row for row in rows if not names.isdisjoint(row.names)]:
        rows = [row for row in rows if names.isdisjoint(row.names)]
        for row in near:
            names |= row.names
            rival = best.setdefault(row.direction, row)
            if (row.constant, not row.strict) < (rival.constant, not rival.strict):
                best[row.direction] = row
    return tuple(best.values())[:ROWS]


def _sides(rows: Sequence[Row]) -> dict[Hashable, tuple[list[Row], list[Row]]]:
    """For each unknown but the goal, the rows that bound it from below and those from above."""
    sides: dict[Hashable, tuple[list[Row], list[Row]]] = {}
    for row in rows:
        for name, weight in row.weights.items():
            sides.setdefault(name, ([], []))[weight < 0].append(row)
    sides.pop(_GOAL, None)
    return sides


def _growth(lower: Sequence[Row], upper: Sequence[Row]) -> int:
    """How many rows the elimination of an unknown with these bounds would add."""
    return len(lower) * len(upper) - len(lower) - len(upper)


def _eliminated(
    name: Hashable, lower: Sequence[Row], upper: Sequence[Row], rows: Sequence[Row]
) -> list[Row]:
    used = {*lower, *upper}
    kept = [row for row in rows if row not in used]
    for first, second in islice(product(lower, upper), ROWS):
        a, b = -second.weights[name], first.weights[name]
        weights = {each: a * weight for each, weight in first.weights.items()}
        for each, weight in second.weights.items():
            weights[each] = weights.get(each, 0) + b * weight
        constant = a * first.constant + b * second.constant
        kept.append(Row(weights, constant, first.strict or second.strict))
    return kept
