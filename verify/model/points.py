"""A claim's `parameters`, and their points: all the ways to give each parameter a value."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from contextlib import nullcontext
from fractions import Fraction
from functools import lru_cache, partial
from itertools import groupby, islice
from typing import cast

from verify.language import limits
from verify.language.exact import Closure, Evaluator
from verify.language.formats import as_float
from verify.language.patterns import is_pattern, names_in, packed, spelling, unpacked
from verify.language.resolve import Resolver
from verify.language.scope import Entry, Scope, faulty
from verify.language.syntax.operators import RELATIONS
from verify.language.syntax.parser import parse, parts
from verify.language.syntax.printing import to_text
from verify.language.syntax.source import (
    Faults,
    InputError,
    InputErrors,
    PastLimit,
    Place,
    Text,
    UnknownName,
)
from verify.language.transform import fingerprint
from verify.language.tree import Call, Constant, Expr, Map, Parameter, walk
from verify.language.types import TREE, Type
from verify.language.values import Point, Set, Value, show, show_named, weight
from verify.model.files.commas import refuse_split_numbers

_ROW = Type("row")  # like a tuple, but its items may differ in type, and may be sets


class _Metered(Evaluator):
    """An evaluator with one budget of steps for all points, so that loading is always quick."""

    def __init__(self, point: Point | None = None, steps: list[int] | None = None) -> None:
        super().__init__(point or {}, work=limits.LOADING_STEPS)
        self._steps = steps or [0]  # a list, so that the evaluators of all points share it

    def __reduce__(self) -> tuple[object, ...]:
        return _Metered, (self.point, self._steps)

    def at(self, point: Point) -> _Metered:
        return _Metered(point, self._steps)

    def visit(self, node: Expr, evaluate: Closure) -> Value:
        return self.paid_for(evaluate(self), node.place)

    def paid_for(self, value: Value, place: Place) -> Value:
        self._steps[0] += weight(value)
        if self._steps[0] > limits.LOADING_STEPS:
            cause = f"the parameters take more than the limit of {limits.LOADING_STEPS} steps"
            raise PastLimit(cause, place)
        return value


class Parameters:
    """The parameters as trees. Each line has a list of single values and of sets, such as ranges.

    A line's head is a name, or a pattern such as `(a, b)`, whose values are rows. `values` and
    `written` have the lines by their heads, and `nodes` has the parameters by their names.

    If `faults` is given, an invalid parameter is recorded there instead of raising. It is then in
    `entries`, which a scope is made from, but not in `nodes`. The values of the parameters that
    `floats` names are shown as floats, however they are written.
    """

    def __init__(
        self,
        written: Mapping[Text, Sequence[Text]],
        resolver: Resolver,
        faults: Faults | None = None,
        floats: Container[str] = (),
    ) -> None:
        self._floats = floats
        self.nodes: dict[str, Parameter] = {}
        self.values: dict[str, list[Expr]] = {}
        self.written: dict[Text, Sequence[Text]] = {}
        self.entries: dict[str, Entry] = {}
        self._evaluator = _Metered()
        for key in [head for head in written for _ in names_in(head)][limits.PARAMETERS :]:
            raise PastLimit(f"this passes the limit of {limits.PARAMETERS} parameters", key.place)
        for key, texts in written.items():
            with faults or nullcontext():
                try:
                    self._read(key, texts, resolver)
                except InputError as error:
                    self.entries |= {name: faulty(name, error) for name in names_in(key)}
                    raise

    def _read(self, key: Text, texts: Sequence[Text], resolver: Resolver) -> None:
        target, *rest = [parse(key, "pattern")] if is_pattern(key) else parts(key, "head")
        if rest or not texts or not all(texts):
            raise InputError("a parameter is a name, with a value, range or list", key.place)
        head = spelling(target, key)
        names = names_in(head)
        if twice := [name for name in names if name in self.entries]:
            cause = f"`{twice[0]}` is defined twice; to change a line of rows, give all its names"
            raise InputError(cause, key.place)
        refuse_split_numbers(texts)
        try:
            read = partial(self._read_item, head, key, resolver, own := dict[str, Parameter]())
            items, kinds = zip(*map(read, texts), strict=True)
        except InputError as error:
            raise InputErrors(map(_with_rule_of_order, error.errors)) from None
        if TREE in kinds[0]:
            raise InputError("a parameter cannot be a tree; name the tree in `let`", key.place)
        for text, item, its_kinds in zip(texts, items, kinds, strict=True):
            for name, first, kind in zip(names, kinds[0], its_kinds, strict=True):
                if kind != first:
                    cause = f"the first value of `{name}` is {first}, but this is {kind}"
                    raise InputError(cause, text.place)
            _refuse_dash_as_range(item, text)
        for name, kind in zip(names, kinds[0], strict=True):
            node = own.get(name) or Parameter(kind, key.place, name)
            self.entries[name] = self.nodes[name] = node
        self.values[head], self.written[key] = list(items), texts

    def _read_item(
        self, head: str, key: Text, resolver: Resolver, own: dict[str, Parameter], text: Text
    ) -> tuple[Expr, list[Type]]:
        """Reads one item of a line's list. Returns it with the type that it gives each name.

        In a row, an item may use the names before it. `own` keeps their nodes for all the rows.
        """
        names, syntax, scope = names_in(head), parse(text), Scope(self.entries)
        if is_pattern(head) and syntax.data == "items":
            if len(syntax.children) != len(names):
                cause = f"a row of {head} has {len(names)} values, not {len(syntax.children)}"
                raise InputError(cause, text.place)
            cells = []
            for name, part in zip(names, syntax.children, strict=True):
                cells.append(cell := resolver.resolve(part, text, scope))
                node = own.setdefault(name, Parameter(_item_type(cell), key.place, name))
                scope = scope.inner({name: node})
            return Call(_ROW, text.place, "(,)", tuple(cells)), [*map(_item_type, cells)]
        item = resolver.resolve(syntax, text, scope)
        kind = _item_type(item)
        if not is_pattern(head):
            return item, [kind]
        if kind.kind != "tuple" or kind.item is None:
            raise InputError(f"a row of {head} is a tuple, but this is {kind}", text.place)
        return item, [kind.item] * len(names)

    def evaluate(self, node: Expr, point: Point) -> Value:
        """Evaluates the node at a point, within the budget for loading the claim."""
        try:
            return self._evaluator.at(point)(node)
        except InputError as error:
            where = f", at {show_named(point)}" if point else ""
            raise type(error)(error.cause + where, error.place) from None

    def points(self) -> tuple[Point, ...]:
        points: list[Point] = [{}]
        for head, items in self.values.items():
            longer: list[Point] = []
            for point in points:
                longer += [
                    {**point, **unpacked({head: each})} for each in self._listed(head, point)
                ]
                if len(longer) > limits.POINTS:
                    raise _too_many(items[0].place)
            points = longer
        return tuple(points)

    def require_constraints(self, map_: Map, points: Iterable[Point]) -> None:
        for constraint in map_.constraints:
            names = [
                node.name
                for node in walk(constraint, into_maps=True)
                if isinstance(node, Parameter)
            ]
            met = _meeting(fingerprint(constraint))
            for values, alike in groupby(points, partial(_values_at, names)):
                if values not in met:
                    if not self.evaluate(constraint, point := next(alike)):
                        raise self._violation(map_, constraint, names, point)
                    met.add(values)

    def _listed(self, head: str, point: Point) -> dict[Value, Place]:
        """The line's distinct values, each with the place where it is first written."""
        values: dict[Value, Place] = {}
        for item in self.values[head]:
            for member in values_of(head, item, point, self.evaluate):
                if is_pattern(head) and head in unpacked({head: member}):
                    raise InputError(f"{show(member)} is not a row of {head}", item.place)
                is_float = head in self._floats and isinstance(member, Fraction)
                shown = as_float(cast(Fraction, member)) if is_float else member
                values.setdefault(self._evaluator.paid_for(shown, item.place), item.place)
            if len(values) > limits.POINTS:
                raise _too_many(item.place)
        return values

    def _violation(self, map_: Map, constraint: Expr, names: list[str], point: Point) -> InputError:
        """The error for a constraint that fails at `point`. It uses the parameters `names`."""
        outside = constraint.place.text.file.is_outside
        required = f"its constraint at {constraint.place}" if outside else to_text(constraint)
        cause = f"{map_.name} requires {required}"
        if names:
            cause += f", which fails for {show_named({name: point[name] for name in names})}"
        if isinstance(constraint, Call) and constraint.function in RELATIONS and not outside:
            for side in constraint.arguments:
                if not isinstance(side, Constant) and to_text(side) not in names:
                    cause += f": {to_text(side)} is {show(self.evaluate(side, point))}"
        if not names:
            return InputError(cause, constraint.place)
        head = next(head for head in self.values if names[0] in names_in(head))
        return InputError(cause, self._listed(head, point)[packed(head, point)])


def _values_at(names: Sequence[str], point: Point) -> tuple[Value, ...]:
    return tuple(map(point.__getitem__, names))


@lru_cache(maxsize=64)
def _meeting(constraint: str) -> set[tuple[Value, ...]]:
    """The values that are known to meet a constraint. The claims of one paper share many."""
    return set()


def _with_rule_of_order(error: InputError) -> InputError:
    if not isinstance(error, UnknownName):
        return error
    return InputError(f"{error.cause}; a parameter may use only those above it", error.place)


def _item_type(node: Expr) -> Type:
    return node.type.item if node.type.kind == "set" and node.type.item else node.type


def _too_many(place: Place) -> PastLimit:
    return PastLimit(f"the parameters pass the limit of {limits.POINTS} points", place)


def _refuse_dash_as_range(item: Expr, text: Text) -> None:
    match item:
        case Call(
            function="-",
            arguments=(
                Constant(value=int() | Fraction() as a),
                Constant(value=int() | Fraction() as b),
            ),
        ) if a < b:
            raise InputError(f"this subtracts; write a range as {show(a)}..{show(b)}", text.place)
        case Call() if item.type == _ROW:
            for cell in item.arguments:
                _refuse_dash_as_range(cell, text)


def values_of(
    head: str, item: Expr, point: Point, evaluate: Callable[[Expr, Point], Value]
) -> list[Value]:
    """The values that one item of a line's list stands for, at a point of the lines above."""

    def members(node: Expr, at: Point) -> Iterable[Value]:
        value = evaluate(node, at)
        if isinstance(value, Set) and value.size > limits.POINTS:
            raise _too_many(item.place)
        return value if isinstance(value, Set) else [value]

    if not (isinstance(item, Call) and item.type == _ROW):
        return list(members(item, point))
    rows: list[Point] = [point]
    for name, cell in zip(names_in(head), item.arguments, strict=True):
        longer = ({**row, name: each} for row in rows for each in members(cell, row))
        if len(rows := list(islice(longer, limits.POINTS + 1))) > limits.POINTS:
            raise _too_many(item.place)
    return [packed(head, row) for row in rows]
