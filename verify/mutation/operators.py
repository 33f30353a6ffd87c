"""The mutation operators: small changes to a claim, which a sharp claim should not survive.

A change is made at one place in a file, and so in every expansion of a `let`. Systems are left
alone. A change that can only weaken the claim is not made, since it could never fail.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Literal

from verify.language import build
from verify.language.cases import Formula
from verify.language.syntax.operators import INFIX
from verify.language.syntax.printing import to_text
from verify.language.syntax.source import Place
from verify.language.transform import bottom_up
from verify.language.tree import (
    Binding,
    Call,
    Constant,
    Expr,
    Fold,
    Graph,
    If,
    Named,
    Parameter,
    Variable,
    walk,
)
from verify.language.types import NUMBER, STATE
from verify.language.values import Number, Point, Rounding, show
from verify.mutation.polarity import DOWN, EITHER, NEITHER, UP, Polarity, is_rising_base, polarities
from verify.mutation.spans import (
    comparison_around,
    contains,
    edited,
    operands,
    without_brackets,
)

Kind = Literal["off by one", "rounding", "moved", "reversed", "dropped"]

_MOVED = {"<": "<=", "<=": "<", ">": ">=", ">=": ">"}
_REVERSED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "!=", "!=": "=="}
_PAIRS = {"<<": ">>", "rotl": "rotr", "&": "|", "gcd": "lcm"}
_OPPOSITE = {"xor": "|", **_PAIRS, **{second: first for first, second in _PAIRS.items()}}
# For each of these functions, the position of the argument that is made off by one.
_SHIFTED_ARGUMENT = {
    **dict.fromkeys(("pow", "lookup", "full_tree"), 1),
    **dict.fromkeys(("inverse", "order", "isprime", "divisors", "totient", "valuation"), 0),
    **dict.fromkeys(("isqrt", "popcount", "digits", "digits#3"), 0),
}
_OTHER_FORMAT = {
    "float16": "float32",
    "bfloat16": "float32",
    "float32": "float64",
    "float64": "float32",
}
_OTHER_WAY = {Rounding.FLOOR: Rounding.CEILING, Rounding.CEILING: Rounding.FLOOR}


@dataclass(frozen=True, eq=False)
class Mutant:
    """A claim with one change. It shares with the claim every node that the change leaves alone."""

    kind: Kind
    place: Place  # what is changed
    replacement: str | None  # the text that would stand there; None for what is dropped
    name: str  # the changed formula
    bindings: tuple[Binding, ...]
    where: Expr
    check: Expr

    @property
    def formula(self) -> Formula:
        return Formula(self.bindings, self.where, self.check)

    @property
    def description(self) -> str:
        if self.replacement is None:
            return self.name
        return f"{self.name} (was {self.place.quote})"

    def is_within(self, other: Mutant) -> bool:
        """Whether it changes a part of what `other` drops."""
        return other.kind == "dropped" and other is not self and contains(other.place, self.place)


@dataclass(frozen=True)
class _Change:
    kind: Kind
    place: Place
    replacement: str
    apply: Callable[[Any], Expr]  # changes each of the nodes that expand from one place
    sign: int = 0  # 1 if it can only raise their values, and -1 if only lower them


def mutants(
    bindings: Sequence[Binding], where: Expr, check: Expr, points: Sequence[Point]
) -> list[Mutant]:
    """Returns a claim's mutants in reading order.

    A domain of `forall` is changed only through a `let` that `where` or `check` also uses.
    """
    nowhere = Place(check.place.text, 0, 0)
    implication = build.logic("implies", where, check, nowhere)
    claim = build.fold("all", implication, bindings, nowhere)
    polarity_of = polarities(claim, points)
    names = _let_names(implication)
    found = []
    for nodes in _nodes_by_place(claim, implication):
        polarity = NEITHER.union(*(polarity_of[node] for node in nodes))
        for change in _changes(nodes[0], polarity):
            if polarity <= {change.sign}:
                continue
            changed = bottom_up(change.apply, only=set(nodes))(claim)
            assert isinstance(changed, Fold) and isinstance(changed.body, If)
            if change.kind == "dropped":
                replacement, name = None, f"without {change.replacement}"
            else:
                replacement = change.replacement
                name = edited(change.place, replacement, names.get(id(change.place.text)))
            same = [b.domain for b in changed.bindings] == [b.domain for b in bindings]
            domains, body = tuple(bindings if same else changed.bindings), changed.body
            trees = domains, body.condition, body.then
            found.append(Mutant(change.kind, change.place, replacement, name, *trees))
    return sorted(found, key=lambda mutant: mutant.place.key)


def small_changes(check: Expr) -> Iterator[tuple[Place, str]]:
    """Yields the place and the new text of each change to `check`, even if it weakens the claim."""
    for nodes in _nodes_by_place(check, check):
        for change in _changes(nodes[0], EITHER):
            yield change.place, change.replacement


def _nodes_by_place(claim: Expr, implication: Expr) -> list[list[Expr]]:
    """Returns, for each place in `where` and `check`, the nodes that expand from it."""
    by_place: dict[Hashable, list[Expr]] = defaultdict(list)
    for node in walk(claim):
        by_place[_place_key(node)].append(node)
    # A constant base or index, as in 2^e or X[0], names a thing, so off-by-one means nothing there.
    calls = [node for node in walk(implication) if isinstance(node, Call)]
    naming = [call.arguments[0] for call in calls if call.function == "^"]
    naming += [call.arguments[1] for call in calls if call.function in ("[]", "<part>")]
    spared = {_place_key(node) for node in naming if isinstance(node, Constant)}
    return [
        by_place[key]
        for key in dict.fromkeys(map(_place_key, walk(implication)))
        if key not in spared
    ]


def _place_key(node: Expr) -> Hashable:
    """Identifies a place, telling apart nodes that share one, as the links of `a < b < c` do."""
    alike = [c for c in node.children if type(c) is type(node) and c.place.key == node.place.key]
    return node.place.key, type(node).__name__, node.type, *map(_place_key, alike)


def _let_names(root: Expr) -> dict[int, str]:
    """Maps the `id` of each `let` formula's text to the name that it defines."""
    return {
        id(node.body.place.text): node.name
        for node in walk(root)
        if isinstance(node, Named) and not isinstance(node.body, Named | Parameter | Variable)
        if node.name
    }


def _changes(node: Expr, polarity: Polarity) -> Iterator[_Change]:
    match node:
        case Constant() if node.place.text.parts:
            return  # an entry of a table is data, as a system is
        case Constant() if node.type == NUMBER and isinstance(node.value, Number):
            for step in (-1, 1):
                text = show(value := node.value + step)
                text = f"({text})" if "/" in text else text
                yield _Change("off by one", node.place, text, partial(replace, value=value), step)
        case Constant(value=Rounding() as written) if mode := _OTHER_WAY.get(written):
            yield _Change("rounding", node.place, mode.value, partial(replace, value=mode))
        case Call(function="floor" | "ceil"):
            word, sign = ("ceil", 1) if node.function == "floor" else ("floor", -1)
            yield _Change("rounding", operands(node.place)[0], word, _calling(word), sign)
        case Call(function=word) if other := _OTHER_FORMAT.get(word):
            yield _Change("rounding", operands(node.place)[0], other, _calling(other))
        case Call(function="//"):
            left, _, right = operands(node.place)
            text = f"ceil({left.quote} / {right.quote})"
            yield _Change("rounding", node.place, text, _divided_up, 1)
        case Call(function="^", arguments=(base, _)):
            slope = 1 if is_rising_base(base) else 0
            yield from _shifts(node, 1, operands(node.place)[2], slope)
        case Call(function=word) | Fold(function=word) if word in _OPPOSITE:
            yield from _of_opposite(node, word)
        case Call(function=word) if word in _SHIFTED_ARGUMENT:
            at = _SHIFTED_ARGUMENT[word]
            yield from _shifts(node, at, operands(node.place)[at + 1], slope=0)
        case Graph(word="iterate"):
            yield from _shifts(node, 1, operands(node.place)[2], slope=0)
        case Call(function="in"):
            relation = operands(node.place)[1]
            word = "in" if relation.quote.startswith("not") else "not in"
            if polarity in (UP if word == "not in" else DOWN, EITHER):
                yield _Change("reversed", relation, word, lambda n: build.call("not", [n], n.place))
        case Call() if node.function in _REVERSED:
            yield from _of_comparison(node, polarity)
        case If(word="if"):
            then, _, otherwise = operands(node.place)
            yield from _shifts(node, 1, then, slope=1)
            yield from _shifts(node, 2, otherwise, slope=1)
        case If(word="and" | "chain") if polarity == DOWN:
            yield from (*_drops(node, 0, True), *_drops(node, 1, True))
        case If(word="or") if polarity == UP:
            yield from (*_drops(node, 0, False), *_drops(node, 2, False))
        case If(word="implies") if polarity == UP:
            yield from _drops(node, 0, True)
        case Fold(function=word) if (word, polarity) in (("all", UP), ("any", DOWN)):
            filters = [binding.condition for binding in node.bindings]
            for at, child in enumerate(node.children[:-1]):
                if child in filters:
                    yield from _drops(node, at, True)


def _of_opposite(node: Expr, word: str) -> Iterator[_Change]:
    parts, other = operands(node.place), _OPPOSITE[word]
    if other in ("&", "|"):  # these bind differently, so brackets must keep the operands apart
        sides = [
            f"({part.quote})" if _is_bitwise(child) and child.place.key == part.key else part.quote
            for child, part in zip(node.children, parts[::2], strict=True)
        ]
        text = f" {other} ".join(sides)
        text = text if node.place.is_bracketed else f"({text})"
        yield _Change("reversed", node.place, text, _calling(other))
    else:
        yield _Change("reversed", parts[1 if word in INFIX else 0], other, _calling(other))
    if word in ("<<", ">>", "rotl", "rotr"):
        yield from _shifts(node, 1, parts[2], slope=0)


def _of_comparison(node: Call, polarity: Polarity) -> Iterator[_Change]:
    word, sides = node.function, operands(node.place)
    relation = sides[1]
    if polarity != DOWN:  # a hypothesis is dropped instead, which is the stronger change
        yield _Change("reversed", relation, _REVERSED[word], _calling(_REVERSED[word]))
    # The middle of a chain belongs to two links, so only an end is shifted.
    chain = comparison_around(node.place)
    at = int(chain.end == node.place.end)
    spared = any(map(_has_offset, node.arguments)) or not (at or chain.start == node.place.start)
    shifts = [] if spared else list(_shifts(node, at, sides[2 * at], slope=0))
    if word not in _MOVED:
        yield from shifts
        return
    # The boundary moves one way by changing strictness, and the other way by shifting a side.
    sign = 1 if word in ("<", ">") else -1
    yield _Change("moved", relation, _MOVED[word], _calling(_MOVED[word]), sign)
    if shifts and node.arguments[1].type == NUMBER:
        yield replace(shifts[(word in ("<=", ">")) == at], sign=-sign)


def _shifts(node: Expr, at: int, place: Place, slope: int) -> Iterator[_Change]:
    """Yields child `at` minus one, then plus one, unless it has a constant to mutate instead.

    `slope` is 1 if the node rises with that child, and 0 if that is not known.
    """
    child = node.children[at]
    if child.type not in (NUMBER, STATE) or _has_offset(child) or _is_choice(child):
        return
    inner = without_brackets(place)
    for step, sign in ((-1, "-"), (1, "+")):
        if child.type == STATE:
            span, text = place, f"tuple(v {sign} 1 for v in {place.quote})"
        elif _is_bitwise(child):
            span, text = inner, f"({inner.quote}) {sign} 1"
        elif isinstance(node, Call) and node.function == "^" and inner.key == place.key:
            span, text = place, f"({place.quote} {sign} 1)"
        else:
            span, text = inner, f"{inner.quote} {sign} 1"
        apply = partial(_with_child, at, partial(_shifted, sign))
        yield _Change("off by one", span, text, apply, step * slope)


def _shifted(sign: str, node: Expr) -> Expr:
    if node.type == NUMBER:
        return build.call(sign, [node, build.number(1, node.place)], node.place)
    item = build.variable_over("v", node, node.place)
    return build.fold("tuple", _shifted(sign, item), [Binding(item, node)], node.place)


def _has_offset(node: Expr) -> bool:
    if isinstance(node, Call) and node.function in ("+", "-", "unary -"):
        return any(isinstance(argument, Constant) for argument in node.arguments)
    return isinstance(node, Constant)


def _is_bitwise(node: Expr) -> bool:
    """Whether it is written with a bit operator, which binds more loosely than a sum."""
    return isinstance(node, Call) and node.function in _OPPOSITE and node.function in INFIX


def _is_choice(node: Expr) -> bool:
    return isinstance(node, If) and node.word == "if"


def _drops(node: Expr, at: int, value: bool) -> Iterator[_Change]:
    """Replaces child `at` by the constant `value`, unless its own parts are dropped one by one."""
    child = node.children[at]
    joined = isinstance(child, If) and child.word in (("and", "chain") if value else ("or",))
    if not joined and not isinstance(child, Constant):
        apply = partial(_with_child, at, lambda old: build.truth(value, old.place))
        bare = isinstance(child, Named) and not child.arguments  # its place is its definition
        yield _Change("dropped", child.place, to_text(child) if bare else child.place.quote, apply)


def _with_child(at: int, change: Callable[[Expr], Expr], node: Expr) -> Expr:
    """Changes the child at one position only, since the same node may fill several positions."""
    children = iter([change(c) if i == at else c for i, c in enumerate(node.children)])
    if not isinstance(node, Fold):
        return node.rebuilt(lambda _: next(children))
    bindings = [
        Binding(each.variable, next(children), each.condition and next(children))
        for each in node.bindings
    ]
    return replace(node, bindings=tuple(bindings), body=next(children))


def _calling(function: str) -> Callable[[Call | Fold], Expr]:
    return partial(replace, function=function)


def _divided_up(node: Call) -> Expr:
    return build.call("ceil", [replace(node, function="/")], node.place)
