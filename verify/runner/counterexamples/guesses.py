"""Guesses from one counterexample how the two sides of its comparison differ in every failure."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache, reduce
from typing import Literal, NamedTuple, cast

from verify.language import build
from verify.language.cases import Formula
from verify.language.syntax.operators import RANGE
from verify.language.syntax.printing import to_text
from verify.language.tree import Call, Constant, Expr, Fold, If, walk
from verify.language.types import NUMBER
from verify.language.values import Number, show, simplest
from verify.model.json_values import from_json
from verify.model.results import Comparison, Counterexample


class Guess(NamedTuple):
    kind: Literal["ratio", "difference", "values"]
    condition: Expr
    clause: str  # the condition, in words
    offset: str = ""  # such as "a factor of 2"

    def text(self, cases: str) -> str:
        if self.offset:
            return f"It is off by {self.offset} in {cases}: {self.clause}."
        return f"In {cases}, {self.clause}."


class _Side(NamedTuple):
    node: Expr
    value: Number

    def __str__(self) -> str:
        return to_text(self.node, RANGE)


def guesses_from(example: Counterexample, formula: Formula) -> list[Guess]:
    """The guess that says the most comes first. Each implies that this comparison is at fault."""
    if len(example.comparisons) != 1:
        return []
    record = example.comparisons[0]
    if (node := _comparison(formula, record)) is None:
        return []
    values = cast("list[Number]", [from_json(record.left_value), from_json(record.right_value)])
    is_wrong = node if record.holds else _negated(node)
    at_fault = build.logic("and", _reaching(formula.check, node), is_wrong, node.place)
    return [
        guess._replace(condition=build.logic("and", at_fault, guess.condition, node.place))
        for guess in _guesses(list(map(_Side, node.arguments, values)))
    ]


def _comparison(formula: Formula, record: Comparison) -> Call | None:
    """Returns the node that the record is about, if it compares two numbers outside any fold."""
    if record.relation == ("==" if record.holds else "!="):  # that they are equal is no news
        return None
    variables = {binding.variable for binding in formula.bindings}
    for node in walk(formula.check):
        if (
            isinstance(node, Call)
            and node.function == record.relation
            and variables.issuperset(node.free)
            and all(side.type == NUMBER for side in node.arguments)
            and [to_text(side, RANGE) for side in node.arguments] == [record.left, record.right]
        ):
            return node
    return None


def _reaching(check: Expr, target: Expr) -> Expr:
    """The condition that `check` evaluates `target`. The inside of a fold counts as not reached."""
    place = target.place
    never = build.truth(False, place)

    @cache
    def reached(node: Expr) -> Expr:
        if node is target or isinstance(node, Fold):
            return build.truth(True, place) if node is target else never
        ways = [*map(reached, node.children)]
        if isinstance(node, If):
            arms = zip((node.condition, _negated(node.condition)), ways[1:], strict=True)
            ways[1:] = [build.logic("and", a, b, place) for a, b in arms if b is not never]
        possible = [each for each in ways if each is not never] or [never]
        return reduce(lambda a, b: build.logic("or", a, b, place), possible)

    return reached(check)


def _guesses(sides: Sequence[_Side]) -> Iterator[Guess]:
    varying = [side for side in sides if not isinstance(side.node, Constant)]
    if not varying or not any(side.value for side in sides):  # 0 where it had to be more is no news
        return
    yield _keeping_values(varying)
    if len(varying) == 1:
        return
    small, large = sorted(sides, key=lambda side: abs(Fraction(side.value)))
    if small.value == 0:
        yield _keeping_values([small])
    elif small.value != large.value:
        ratio = simplest(Fraction(large.value) / small.value)
        condition = _call("==", large.node, _call("*", small.node, ratio))
        clause = f"{large} is {show(ratio)} times {small}"
        yield Guess("ratio", condition, clause, f"a factor of {show(ratio)}")
    small, large = sorted(sides, key=lambda side: side.value)
    excess = simplest(large.value - small.value)
    condition = _call("==", large.node, _call("+", small.node, excess))
    if excess:
        clause = f"{large} exceeds {small} by {show(excess)}"
        yield Guess("difference", condition, clause, show(excess))
    else:
        yield Guess("difference", condition, f"{sides[0]} equals {sides[1]}")


def _keeping_values(sides: Sequence[_Side]) -> Guess:
    first, last = (_call("==", *side) for side in (sides[0], sides[-1]))
    clause = " and ".join(f"{side} is {show(side.value)}" for side in sides)
    return Guess("values", build.logic("and", first, last, first.place), clause)


def _negated(condition: Expr) -> Expr:
    return build.call("not", [condition], condition.place)


def _call(function: str, left: Expr, right: Expr | Number) -> Expr:
    other = right if isinstance(right, Expr) else build.number(right, left.place)
    return build.call(function, [left, other], left.place)
