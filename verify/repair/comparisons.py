"""Finds the comparisons on which `check` rests in one case."""

from __future__ import annotations

from collections.abc import Iterator

from verify.language.exact import Evaluator
from verify.language.tree import Call, Constant, Expr, Fold, If, unwrapped
from verify.language.types import NUMBER
from verify.language.values import Number

_ORDERS = ("<", "<=", ">", ">=")


def comparisons(check: Expr, evaluate: Evaluator) -> Iterator[Expr]:
    """Yields each simple condition that has to hold, while the variables of its folds are bound."""
    match node := unwrapped(check):
        case If(word="and" | "chain"):
            yield from comparisons(node.condition, evaluate)
            if evaluate(node.condition):
                yield from comparisons(node.then, evaluate)
        case If(word="or") if evaluate(node.condition):
            yield from comparisons(node.condition, evaluate)
        case If():
            yield from comparisons(
                node.then if evaluate(node.condition) else node.otherwise, evaluate
            )
        case Fold(function="all"):
            for _ in evaluate.cases(node.bindings):
                yield from comparisons(node.body, evaluate)
        case Constant():
            return
        case _:
            yield node


def relation(node: Expr) -> str:
    """Returns "bound" for an inequality between numbers, and else the word of the comparison."""
    if not isinstance(node, Call):
        return ""
    is_bound = node.function in _ORDERS and node.arguments[0].type == NUMBER
    return "bound" if is_bound else node.function


def slack(bound: Expr, evaluate: Evaluator) -> Number:
    """How far the greater side of an inequality is above the smaller."""
    assert isinstance(bound, Call)
    left, right = map(evaluate.number, bound.arguments)
    return right - left if "<" in bound.function else left - right


def is_attained(bound: Expr, evaluate: Evaluator) -> bool:
    """Whether an inequality would fail if one side moved by 1."""
    assert isinstance(bound, Call)
    gap = slack(bound, evaluate)
    return gap < 1 if "=" in bound.function else gap <= 1
