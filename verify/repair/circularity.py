"""Recognizes a draft that assumes its conclusion, or compares a thing with itself."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator
from contextlib import suppress

from verify.language.exact import Evaluator
from verify.language.syntax.source import InputError
from verify.language.transform import operation, term_key
from verify.language.tree import (
    Call,
    Expr,
    Fold,
    Graph,
    If,
    Parameter,
    unwrapped,
    walk,
)
from verify.language.values import Number
from verify.repair.comparisons import comparisons, relation
from verify.repair.sample import Sample


def is_circular(comparison: Expr) -> bool:
    """Whether both sides are made of the same operations, but for sums and constant factors."""
    if relation(comparison) not in ("==", "bound"):
        return False
    left, right = (
        {term_key(x) for x in summands(side) if not _is_plain(x)} for side in comparison.children
    )
    return left == right


def _is_plain(node: Expr) -> bool:
    """Whether it is linear, or the remainder of something linear by a number."""
    if relation(node) == "%" and constant(node.children[1]) is not None:
        return all(map(is_linear, summands(node.children[0])))
    return is_linear(node)


def summands(node: Expr) -> Iterator[Expr]:
    """The names, the numbers, and the outermost parts that are not linear in their operands."""
    if is_linear(node := unwrapped(node)) and node.children:
        yield from (part for child in node.children for part in summands(child))
    else:
        yield node


def is_linear(node: Expr) -> bool:
    if not isinstance(node, Call):
        return not isinstance(node, Graph | Fold | If)
    if node.function in ("*", "/"):
        return any(constant(each) is not None for each in node.arguments[node.function == "/" :])
    return node.is_implied or node.function in ("+", "-", "unary -", "(,)", "[]", "<part>")


def restates(hypothesis: Expr, check: Expr, sample: Sample) -> bool:
    """Whether a hypothesis takes all the operations of a comparison that fails.

    It then works out the conclusion, and does not explain it.
    """
    for case in sample.cases:
        evaluate = sample.bound(case)
        with suppress(InputError):
            if failed := [each for each in comparisons(check, evaluate) if not evaluate(each)]:
                return not failed[0].reads_graph and words(failed[0]) <= words(hypothesis)
    return False


def words(condition: Expr) -> Counter[Hashable]:
    """Counts the operations that are not linear, apart from the comparisons."""
    nodes = {term_key(x): x for x in walk(condition) if not is_linear(x) and not isinstance(x, If)}
    inner = (x for x in nodes.values() if relation(x) not in ("==", "!=", "bound", "not"))
    return Counter(map(operation, inner))


def constant(node: Expr) -> Number | None:
    """The value of a formula that has no names."""
    if not node.free and not any(isinstance(x, Parameter | Graph | Fold) for x in walk(node)):
        with suppress(InputError):
            return Evaluator({}).number(node)
    return None
