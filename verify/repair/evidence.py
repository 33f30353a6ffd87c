"""Weighs how much an edit has put right, to tell a repair from a lucky fit."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from verify.language.cases import Formula
from verify.language.exact import Evaluator
from verify.language.syntax.source import InputError
from verify.language.tree import Constant, Expr, unwrapped
from verify.language.types import NUMBER
from verify.language.values import bits
from verify.repair.circularity import is_circular, summands, words
from verify.repair.comparisons import comparisons, is_attained, relation
from verify.repair.sample import Case, Sample
from verify.repair.workload import Load

_OTHER_BITS = 3  # the evidence of a comparison that holds, if it is not between numbers
_CASES = 128  # the most that are looked at, of those that failed and of the others


@dataclass(frozen=True)
class Mending:
    bits: int = 0  # of the different values that were wrong, and are now matched
    is_equation: bool = False  # whether all are matched in equations, which luck seldom does
    share: float = 0  # of the failing points, at which something is matched
    texts: frozenset[str] = frozenset()  # of the comparisons that were put right
    values: Hashable = None  # two edits with the same values are two spellings of one


def mending(new: Formula, sample: Sample, cases: Sequence[Case]) -> Mending:
    """Looks at the comparison that has taken the place of the failed one, in each of the cases."""
    found: dict[tuple[Load, Hashable], int] = {}
    relations, texts, before, after = set(), set(), 0, 0
    failures = sorted((case for case in cases if not case.passes), key=lambda x: not x.is_worst)
    for case in [*failures[:_CASES], *[case for case in cases if case.passes][:_CASES]]:
        evaluate = sample.bound(case)
        with suppress(InputError):
            old = [(x, evaluate(x)) for x in comparisons(sample.formula.check, evaluate)]
            count = sum(1 for _ in comparisons(new.check, evaluate))
            before, after = before + len(old), after + count
            at = next((at for at, (_, holds) in enumerate(old) if not holds), None)
            if at is not None and count:
                mended = next(islice(comparisons(new.check, evaluate), min(at, count - 1), None))
                if is_circular(mended) or _is_gutted(old[at][0], mended):
                    return Mending()
                relations.add(relation(mended))
                texts.add(mended.place.quote)
                value, size = _matched(mended, evaluate)
                found[case.load, value] = max(size, found.get((case.load, value), 0))
    if not found or 2 * after < before:  # as when the range of an `all` is cut down
        return Mending()
    is_equation = relations == {"=="}
    share = len({x for (x, _), size in found.items() if size}) / len({x for x, _ in found})
    values = is_equation or frozenset(found)
    return Mending(sum(found.values()), is_equation, share, frozenset(texts), values)


def _is_gutted(old: Expr, new: Expr) -> bool:
    """Whether a comparison has been made easy to meet, instead of right."""
    if relation(new) == "==":  # by a new operation that squeezes one side down to a constant
        has_constant = any(isinstance(unwrapped(side), Constant) for side in new.children)
        return has_constant and not words(new) <= words(old)
    if relation(new) == relation(old) == "bound":  # by a side that follows a new variable
        pairs = zip(old.children, new.children, strict=True)
        return any(_moving(b) - _moving(a) for a, b in pairs)
    return not words(old) <= words(new)  # by losing an operation


def _moving(side: Expr) -> Counter[str]:
    """Counts the summands that depend on each variable."""
    return Counter(variable.name for part in summands(side) for variable in part.free)


def _matched(comparison: Expr, evaluate: Evaluator) -> tuple[Hashable, int]:
    """A bound counts only where it is attained, and `!=` never, since any wrong value meets it."""
    word = relation(comparison)
    if word in ("!=", "not") or (word == "bound" and not is_attained(comparison, evaluate)):
        return None, 0
    if word == "in" and relation(members := unwrapped(comparison.children[1])) == "..":
        ends = map(evaluate, members.children)
        return None, _OTHER_BITS * (evaluate(comparison.children[0]) in ends)
    if word in ("==", "bound") and comparison.children[0].type == NUMBER:
        value = evaluate.number(comparison.children[0])
        return value, 1 + bits(value)
    return tuple(map(evaluate.variables.get, comparison.free)), _OTHER_BITS
