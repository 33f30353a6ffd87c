"""Combines up to three conditions into hypotheses that shut out every failure in the sample.

A set of cases is an integer, with a bit for each case of the sample.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from heapq import nsmallest
from itertools import combinations, product
from math import comb, log2

from verify.repair.conditions import Condition, as_bits
from verify.repair.sample import Case

LOSS = 16  # to lose all the cases counts as much as a change of this cost
_LEAST_SHARE = 10  # a condition keeps at least one of this many true cases in the sample
MOST_COST = 14
_AND, _OR = 1, 2  # the cost of joining
_CONDITIONS, _ENDS = 1500, 10  # the most that are combined, and that may end one start
_BEAM, _NARROW_BEAM = 160, 24  # the starts that are completed, and those that are made longer

_Score = Callable[[int, int], float]  # of a cost and the cases kept; lower is better


@dataclass(frozen=True)
class Luck:
    """How many bits of luck it would take to keep so much, and no failure."""

    seen: float  # in the sample
    each: float  # at each further point


class Hypotheses:
    def __init__(self, cases: Sequence[Case], passes: Sequence[bool]) -> None:
        self._all, self._passing = (1 << len(cases)) - 1, as_bits(passes)
        self._failing = self._all & ~self._passing
        self._least = max(self._passing.bit_count() // _LEAST_SHARE, 1)
        loads = dict.fromkeys(case.load for case in cases)
        self._points = [as_bits([case.load is load for case in cases]) for load in loads]

    def best(self, conditions: Sequence[Condition], longest: int, loss: int) -> list[Condition]:
        """Hypotheses of up to `longest` conditions. `loss` is what it costs to lose every case."""
        worth = loss / self._passing.bit_count()

        def score(cost: int, cases: int) -> float:
            return cost - worth * (cases & self._passing).bit_count()

        useful = [x for x in conditions if self._is_wide(x.cases) and self._failing & ~x.cases]
        useful = nsmallest(_CONDITIONS, useful, key=lambda x: score(x.cost, x.cases))
        found: list[Condition] = []
        starts = [Condition("", -_AND, self._all)]
        for length in range(1, longest + 1):
            for start in starts:
                found += self._completed(start, useful, score, may_choose=length < longest)
            if length < longest:
                starts = self._promising(product(starts[:_NARROW_BEAM], useful), score)
        found = [each for each in found if each.cost <= MOST_COST]
        return _distinct(sorted(found, key=lambda x: score(x.cost, x.cases)))

    def luck(self, hypothesis: Condition) -> Luck:
        """One that keeps or drops whole points guesses once a point, and any other once a case."""
        if all(hypothesis.cases & point in (0, point) for point in self._points):
            units = len(self._points)
            failing = sum(bool(point & self._failing) for point in self._points)
            kept = sum(bool(point & hypothesis.cases) for point in self._points)
        else:
            units, failing = self._all.bit_count(), self._failing.bit_count()
            kept = hypothesis.cases.bit_count()
        seen = log2(comb(units, failing)) - log2(comb(units - kept, failing))
        return Luck(seen, log2(units / (units - failing)))

    def _is_wide(self, cases: int) -> bool:
        return (cases & self._passing).bit_count() >= self._least

    def _completed(
        self, start: Condition, conditions: Sequence[Condition], score: _Score, may_choose: bool
    ) -> Iterator[Condition]:
        """Adds a condition, or a choice of two, that shuts out the failures which `start` has."""
        cases, left = start.cases, start.cases & self._failing
        ends = [x for x in conditions if not x.cases & left and self._is_wide(x.cases & cases)]
        ends = nsmallest(_ENDS, ends, key=lambda end: score(end.cost, end.cases & cases))
        needed = (end for end in ends if not start.text or end.cases & self._failing)
        yield from (_both(start, end) for end in needed)
        for a, b in combinations([x for x in ends if may_choose and not x.reads_graph], 2):
            only_a, only_b = a.cases & ~b.cases, b.cases & ~a.cases
            if self._is_wide(only_a & cases) and self._is_wide(only_b & cases):
                either = f"({a.text} or {b.text})", a.cost + b.cost + _OR, a.cases | b.cases
                yield _both(start, Condition(*either))

    def _promising(
        self, pairs: Iterable[tuple[Condition, Condition]], score: _Score
    ) -> list[Condition]:
        """The conjunctions that are short, keep much, and leave few of the failures, but some."""
        worth = LOSS / 2 / self._failing.bit_count()
        scored = [
            (score(a.cost + b.cost, cases) + worth * (cases & self._failing).bit_count(), a, b)
            for a, b in pairs
            if (cases := a.cases & b.cases) & self._failing and self._is_wide(cases)
        ]
        best = nsmallest(2 * _BEAM, scored, key=lambda each: each[0])
        return _distinct(_both(a, b) for _, a, b in best)[:_BEAM]


def _both(a: Condition, b: Condition) -> Condition:
    text = f"{a.text} and {b.text}" if a.text else b.text
    return Condition(text, a.cost + b.cost + _AND, a.cases & b.cases)


def _distinct(conditions: Iterable[Condition]) -> list[Condition]:
    """Keeps the first of those that the same cases meet."""
    found: dict[int, Condition] = {}
    for each in conditions:
        found.setdefault(each.cases, each)
    return list(found.values())
