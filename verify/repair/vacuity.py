"""Recognizes an edit that fits the cases only because it has emptied the check."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from typing import cast

from verify.language.syntax.printing import to_text
from verify.language.transform import operation, term_key
from verify.language.tree import (
    Call,
    Expr,
    Fold,
    Graph,
    Parameter,
    Variable,
    unwrapped,
    walk,
)
from verify.repair.circularity import constant
from verify.repair.comparisons import relation
from verify.repair.sample import Sample

# The arguments, by word and position, whose value makes the others irrelevant.
_ABSORBING = {
    **dict.fromkeys([("*", 0), ("*", 1), ("^", 1), ("pow", 1), ("iterate", 1), ("%", 0)], (0,)),
    **dict.fromkeys([("%", 1), ("pow", 2), ("gcd", 0), ("gcd", 1), ("order", 0)], (1, -1)),
    **dict.fromkeys([("^", 0), ("pow", 0)], (0, 1)),
}
_CANCELLING = ("-", "/", "//", "%", "xor", "gcd", "lcm", "min", "max")


def keeps_its_subject(new: Expr, sample: Sample) -> bool:
    """Whether an edited check is about the same things, and has no new part that cancels."""
    old = sample.formula.check
    return _subjects(old) == _subjects(new) and _cancelled(new, sample) <= _cancelled(old, sample)


def _subjects(check: Expr) -> set[Hashable]:
    """Its names, its graph words and the coordinates that those read, or else its folds."""
    found: set[Hashable] = set(check.free)
    for node in walk(check, into_maps=True):
        if isinstance(node, Graph):
            parts = (x for x in walk(*node.arguments) if relation(x) in ("[]", "<part>"))
            found |= {(node.word, node.map), *(x.name for x in node.free)}
            found |= {to_text(x) for x in parts if isinstance(unwrapped(x.children[0]), Variable)}
        elif isinstance(node, Parameter):
            found.add(node)
        elif isinstance(node, Fold) and not check.reads_graph:
            found.add(Fold)
    return found


def _cancelled(check: Expr, sample: Sample) -> int:
    """Counts the operations such as `x - x`, `x % 1` and `2 * x % 2`."""
    count = 0
    for node in (each for each in walk(check) if isinstance(each, Call | Graph)):
        word, arguments = operation(node), node.arguments
        for at, argument in enumerate(arguments):
            if (word, at) in _ABSORBING:
                count += _is_always(argument, _ABSORBING[cast(str, word), at], sample)
        if word in _CANCELLING and len(arguments) == 2:
            parts = _factors(arguments[0]) if word == "%" else [arguments[0]]
            count += any(_divides(arguments[1], part, word == "%") for part in parts)
    return count


def _is_always(node: Expr, values: Sequence[int], sample: Sample) -> bool:
    """Whether it has one of these values throughout. What is measured may, and not be trivial."""
    is_bound = set(node.free) <= {binding.variable for binding in sample.formula.bindings}
    cases = sample.cases if is_bound and not node.reads_graph else []
    return bool(cases) and all(sample.value(node, case) in values for case in cases)


def _factors(node: Expr) -> Iterator[Expr]:
    yield (node := unwrapped(node))
    if isinstance(node, Call) and node.function in ("*", "^", "unary -"):
        for argument in node.arguments[: 2 if node.function == "*" else 1]:
            yield from _factors(argument)


def _divides(divisor: Expr, node: Expr, or_multiple: bool) -> bool:
    a, b = constant(divisor), constant(node)
    is_multiple = or_multiple and a and b is not None and b % a == 0
    return bool(is_multiple) or term_key(divisor) == term_key(node)
