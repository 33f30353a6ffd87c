"""The formulas in a built-in's record, as trees, and its exact meaning with its conditions."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial, reduce
from typing import Any

from verify.language import build
from verify.language.builtins import FUNCTIONS
from verify.language.builtins.registry import EVERYWHERE, Builtin, spelling
from verify.language.builtins.signature import KINDS
from verify.language.resolve import Resolver
from verify.language.scope import Scope
from verify.language.syntax.operators import RELATIONS
from verify.language.syntax.source import NoValue, Text
from verify.language.tree import Call, Constant, Expr, If, Variable, unwrapped
from verify.language.types import TRUTH
from verify.language.values import Value, bounded, show, show_named


@dataclass(frozen=True)
class Definition:
    """A back end gives each of `slots` an argument's value, and then reads these trees."""

    slots: tuple[Variable, ...]
    integers: tuple[int, ...]  # the positions of the arguments that must be integers
    condition: Expr | None  # what else it needs to have a value, if anything
    expansion: Expr | None


@cache
def definition(word: Builtin) -> Definition:
    origin, kinds = f"the definition of `{word.name}`", word.signature.slots
    place = Text.given(word.name, origin).place
    slots = {name: Variable(KINDS[kind], place, name) for name, kind in kinds.items()}

    def read(text: str, role: str, type_: Any) -> Expr:
        tree = Resolver().read(Text.given(text, origin), Scope(slots))
        return build.require(tree, type_, role) if type_ else tree

    result = None if word.signature.result == "any" else KINDS[word.signature.result]
    return Definition(
        slots=tuple(slots.values()),
        integers=tuple(at for at, kind in enumerate(kinds.values()) if kind == "integer"),
        condition=None if word.defined == EVERYWHERE else read(word.defined, "`defined`", TRUTH),
        expansion=read(word.expands, "`expands`", result) if word.expands else None,
    )


@cache
def exact_function(name: str) -> Callable[..., Any]:
    """The built-in on exact values. It raises NoValue where its record says that it has none."""
    word = FUNCTIONS[name]
    exact, require = word.exact, requirement(word)
    is_number = word.signature.gives_number

    def apply(*arguments: Value) -> Value:
        if require:
            require(arguments)
        value: Any = exact(*arguments)
        return bounded(value) if is_number else value

    if word.signature.is_pairwise:
        return lambda *arguments: reduce(apply, arguments)
    return apply if require or is_number else exact


@cache
def requirement(word: Builtin) -> Callable[[Sequence[Value]], None] | None:
    """A function that raises NoValue unless the word has a value at these arguments."""
    found, names = definition(word), list(word.signature.slots)
    holds = found.condition and _compiled(found.condition, found.slots)

    def require(arguments: Sequence[Value]) -> None:
        for at in found.integers:
            if not isinstance(arguments[at], int):
                role = (
                    "each argument" if word.signature.is_pairwise else f"the argument {names[at]}"
                )
                cause = f"must be an integer, not {show(arguments[at])}"
                raise NoValue(f"in `{spelling(word.name)}`, {role} {cause}")
        if holds and not holds(arguments):
            if word.otherwise:
                raise NoValue(word.otherwise(*arguments))
            values = show_named(dict(zip(names, arguments, strict=True)))
            raise NoValue(f"`{spelling(word.name)}` needs {word.defined}, but {values}")

    return require if found.integers or holds else None


def _compiled(node: Expr, slots: Sequence[Variable]) -> Callable[[Sequence[Value]], Any]:
    """A condition as a Python function of the arguments, since every division tests one."""
    match node := unwrapped(node):
        case Constant(value=value):
            return lambda _: value
        case Variable():
            at = slots.index(node)
            return lambda arguments: arguments[at]
        case If():
            test, then, otherwise = map(partial(_compiled, slots=slots), node.children)
            return lambda arguments: (then if test(arguments) else otherwise)(arguments)
        case Call():
            word, operands = FUNCTIONS[node.function], [_compiled(x, slots) for x in node.children]
            is_plain = word.name in ("count", *RELATIONS)  # it needs no test and no bound
            apply = word.exact if is_plain else exact_function(word.name)
            match node.children:  # the usual cases, with fewer calls and no list
                case Variable() as variable, Constant(value=value):
                    at = slots.index(variable)
                    return lambda arguments: apply(arguments[at], value)
                case _, Call(function="..", arguments=ends) if word.name == "in":  # of an index
                    item, first, last = operands[0], *(_compiled(end, slots) for end in ends)
                    return lambda arguments: (
                        type(x := item(arguments)) is int
                        and first(arguments) <= x <= last(arguments)
                    )
            if len(operands) == 2:
                left, right = operands
                return lambda arguments: apply(left(arguments), right(arguments))
            return lambda arguments: apply(*[operand(arguments) for operand in operands])
    raise ValueError(f"`defined` cannot have a fold, such as `{node.place.quote}`")
