"""What a table of values shows: expressions about a system or a claim, and their points."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from verify.language import build
from verify.language.formats import Float
from verify.language.patterns import is_pattern, names_in
from verify.language.resolve import Resolver
from verify.language.syntax.source import Faults, InputError, Text
from verify.language.syntax.suggestions import suggestion
from verify.language.transform import substituted
from verify.language.tree import Expr, Graph, Map, Named, Parameter, Variable, walk
from verify.language.types import NUMBER, SHAPE, TREE, TRUTH, Type
from verify.language.values import Point
from verify.model.claim import Claim
from verify.model.files.catalogue import load_claim, locate
from verify.model.maps import names_claim, read_system
from verify.model.points import Parameters
from verify.model.settings import Settings


@dataclass(frozen=True)
class Layout:
    """A table without its values."""

    lines: list[list[str]]  # the parameters' names; those of one line of rows go together
    points: Sequence[Point]
    headings: list[str]  # the expressions as typed
    expressions: list[Expr]

    @property
    def names(self) -> list[str]:
        return [name for line in self.lines for name in line]


def read_table(name: str, expressions: Sequence[Text], settings: Settings) -> Layout:
    """`settings` may add parameters for the expressions, such as the in-degree to count."""
    if not expressions:
        raise InputError("a table needs at least one expression")
    variables: dict[Variable, Expr] = {}
    if names_claim(name):
        claim = _claim(name, settings)
        parameters, own = _with_added(claim, settings), set(claim.parameters.nodes)
        added = {key: node for key, node in parameters.nodes.items() if key not in own}
        scope = claim.scope.inner(added)
        for variable in (each.variable for each in claim.bindings if each.variable.name in added):
            role = f"a value of `{variable.name}`"
            variables[variable] = build.require(added[variable.name], variable.type, role)
    else:
        parameters, scope, system = read_system(name, settings)
        own = set(system.map.arguments)
    nodes, faults = [], Faults()
    for text in expressions:
        with faults:
            nodes.append(_checked(substituted(Resolver().read(text, scope), variables), text))
    faults.raise_any()
    _refuse_unused(name, parameters, own, nodes)
    if not (points := parameters.points()):
        raise _empty(parameters)
    for map_ in _maps(nodes):
        parameters.require_constraints(map_, points)
    lines = [list(map(str, names_in(head))) for head in parameters.values]
    return Layout(lines, points, list(map(str, expressions)), nodes)


def _claim(name: str, settings: Settings) -> Claim:
    claim = load_claim(locate(name), settings)
    if not name.endswith("/corrected"):
        return claim
    if claim.corrected is None:
        raise InputError(f"{name}: {claim.id} has no corrected form")
    return claim.corrected


def _with_added(claim: Claim, settings: Settings) -> Parameters:
    """Returns the claim's parameters, followed by the settings that are not among them."""
    added = {head: texts for head, texts in settings.items() if head not in claim.settings}
    fixed = claim.scope.entries.keys() - {each.variable.name for each in claim.bindings}
    for head in added:
        for taken in (each for each in names_in(head) if each in fixed):
            cause = f"{claim.id} defines `{taken}`, which is no parameter, so it cannot be set"
            raise InputError(cause, head.place)
    floats = {k for point in claim.points for k, value in point.items() if isinstance(value, Float)}
    return Parameters(claim.parameters.written | added, Resolver(), floats=floats)


def _checked(node: Expr, text: Text) -> Expr:
    if node.free:
        raise InputError(_about_cases(node, node.free[0]), text.place)
    if not _can_be_shown(node.type):
        cause = f"a table shows numbers, truth values and tuples, but this is {node.type}"
        if node.type.kind == "set":
            cause += "; `count(...)` gives its size, and `sorted(...)` its members"
        elif node.type in (TREE, SHAPE):
            cause += ", which can only be compared, with `==` or `!=`"
        raise InputError(cause, text.place)
    return node


def _about_cases(root: Expr, variable: Variable) -> str:
    names = (x for x in walk(root) if isinstance(x, Named) and x.name and variable in x.free)
    name = next((each.name for each in names if each.name not in names_in(variable.name)), None)
    subject, part = (f"`{name}`", "its formula") if name else ("this", "it")
    cause = f"{subject} depends on `{variable.name}` of `forall`, but a cell has one value; "
    if not is_pattern(variable.name):
        cause += f"add --set {variable.name}=..., or "
    return f"{cause}write {part} inside a fold, as in `max(... for {variable.name} in ...)`"


def _can_be_shown(type_: Type) -> bool:
    """A set may be far too large to list, and a tree has no text that tells it from all others."""
    if type_.kind == "tuple" and type_.item:
        return _can_be_shown(type_.item)
    return type_ in (NUMBER, TRUTH)


def _refuse_unused(
    name: str, parameters: Parameters, own: Collection[str], expressions: Sequence[Expr]
) -> None:
    """A misspelt parameter would leave the real one at its default, and so show another map."""
    ranges = [item for items in parameters.values.values() for item in items]
    used = {node.name for node in walk(*expressions, *ranges) if isinstance(node, Parameter)}
    for key, node in parameters.nodes.items():
        if key not in own and key not in used:
            cause = f"{name} has no parameter `{key}`, and no expression uses it"
            raise InputError(cause + suggestion(key, own), node.place)


def _empty(parameters: Parameters) -> InputError:
    lines = list(parameters.written.items())
    count = 1
    while Parameters(dict(lines[:count]), Resolver()).points():
        count += 1
    head, texts = lines[count - 1]
    return InputError(f"the range of `{head}` is empty, so the table has no point", texts[0].place)


def _maps(expressions: Sequence[Expr]) -> list[Map]:
    nodes = walk(*expressions, into_maps=True)
    return list(dict.fromkeys(node.map for node in nodes if isinstance(node, Graph)))
