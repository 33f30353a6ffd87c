"""Lays new lines over a claim's `parameters`, whose lines may be rows, such as `(a, b): [(1, 2)]`.

Giving every name of a line replaces that line. Giving only some names of a line of rows keeps the
rows that agree. A value that no row has can take the place of a range, but not of a single value,
since that would make a point that nobody has claimed.
"""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
from itertools import product

from verify.language.patterns import is_pattern, names_in, packed
from verify.language.resolve import Resolver
from verify.language.syntax.parser import Syntax, parse, place_of
from verify.language.syntax.source import InputError, Text
from verify.language.values import Point, Value, show, show_named
from verify.model.points import Parameters
from verify.model.settings import Settings

Lines = dict[Text, Sequence[Text]]
Row = dict[str, Text]  # the text of each name's item


def overlaid(under: Settings, over: Settings) -> Lines:
    lines, named = dict(under), _set_by_name(under, over)
    replacing = {named.get(head, head): values for head, values in over.items()}
    given = {name for head in replacing for name in names_in(head)}
    for head, rows in under.items():
        names = set(names_in(head))
        if names & given and names - given:
            heads = [each for each in replacing if names.intersection(names_in(each))]
            lines[head] = _agreeing(head, rows, {each: replacing.pop(each) for each in heads})
    return _replaced(lines, replacing)


def without(lines: Settings, names: Container[str]) -> Lines:
    """The lines without these names. The other names of a line of rows keep their items."""
    kept: Lines = {}
    for head, values in lines.items():
        left = [name for name in names_in(head) if name not in names]
        if left == names_in(head):
            kept[head] = values
        elif left:
            rows = _written_out(head, values)
            new_head = _joined([_at(name, head) for name in left])
            kept[new_head] = [_joined([row[name] for name in left]) for row in rows]
    return kept


def freed(lines: Settings, unbounded: Container[str]) -> Lines:
    """The lines, in which an unbounded name of rows has its own line, that says where it starts."""
    found: Lines = {}
    for head, values in lines.items():
        *others, last = names_in(head)
        if early := [name for name in others if name in unbounded]:
            raise InputError(f"`{early[0]}` is unbounded, so it must be last in {head}", head.place)
        if not (is_pattern(head) and last in unbounded):
            found[head] = values
            continue
        *rows, final = _written_out(head, values)
        arms = [f"{_start(row[last])} if {_is_in(row, others)} else " for row in rows if others]
        start = f"({''.join(arms)}{_start(final[last])})"
        found |= without({head: values}, [last])
        found[_at(last, head)] = [_at(f"{start}..{start}", head)]
    return found


def named_rows(lines: Settings) -> dict[Text, Text]:
    """The parameters that only repeat a line of rows, as `size: (a, b)` does, with its head."""
    heads = {"".join(head.split()): head for head in lines if is_pattern(head)}
    values = {name: "".join(",".join(texts).split()) for name, texts in lines.items()}
    return {name: heads[text] for name, text in values.items() if text in heads}


def parts_of_named_rows(lines: Settings, settings: Settings) -> dict[str, Text]:
    """The names that `settings` cannot set, since a named row is set whole, with the row's name."""
    named = _set_by_name(lines, settings)
    return {part: name for name, head in named.items() for part in names_in(head)}


def _set_by_name(lines: Settings, settings: Settings) -> dict[Text, Text]:
    """The named rows, except those for which `settings` gives all of their own names."""
    given = {name for head in settings for name in names_in(head)}
    return {name: head for name, head in named_rows(lines).items() if {*names_in(head)} - given}


def _replaced(under: Lines, over: Lines) -> Lines:
    """A line of `under` gives its place to the lines of `over` that define all its names."""
    defining = {name: head for head in over for name in names_in(head)}
    lines: Lines = {}
    for head, values in under.items():
        if all(name in defining for name in names_in(head)):
            heads = {defining[name] for name in names_in(head)}
            lines |= {(head if new == head else new): over[new] for new in over if new in heads}
        else:
            lines[head] = values
    return lines | over


def _agreeing(head: Text, rows: Sequence[Text], chosen: Settings) -> list[Text]:
    """The rows that have the chosen values, and the rows whose ranges give way to the others."""
    first, names = next(iter(chosen)), names_in(head)
    given = [name for key in chosen for name in names_in(key)]
    advice = f"set {' and '.join(f'`{name}`' for name in names if name not in given)} too"
    refusal = InputError(f"`{first}` cannot choose among the rows of {head}; {advice}", first.place)
    if not set(given) <= set(names) or (known := _listed({head: rows})) is None:
        raise refusal
    ranged = [row for row in _rows(head, rows) if all(_is_range(row[name]) for name in given)]

    def key(point: Point) -> tuple[object, ...]:
        return tuple(point[name] for name in given)

    def in_ranges(items: Sequence[Text]) -> list[Text]:
        new = dict(zip(given, items, strict=True))
        return [_joined([*(row | new).values()]) for row in ranged]

    if (wanted := _listed(chosen)) is None:
        if not ranged or len(chosen) < len(given):
            raise refusal
        return [row for items in product(*chosen.values()) for row in in_ranges(items)]
    keys, in_some_row = set(map(key, wanted)), set(map(key, known))
    kept = [_shown(packed(head, point), head) for point in known if key(point) in keys]
    for point in wanted:
        if key(point) not in in_some_row:
            if not ranged:
                raise InputError(f"no row of {head} has {show_named(point)}; {advice}", first.place)
            kept += in_ranges([_shown(point[name], first) for name in given])
    return kept


def _listed(lines: Settings) -> tuple[Point, ...] | None:
    """The points of these lines, or None if they depend on other parameters."""
    try:
        return Parameters(lines, Resolver()).points()
    except InputError:
        return None


def _rows(head: Text, values: Sequence[Text]) -> Iterator[Row]:
    """The rows that are written item by item, and not as a formula."""
    names = names_in(head)
    for text in values:
        if (syntax := parse(text)).data == "items" and len(syntax.children) == len(names):
            yield {x: _source(item, text) for x, item in zip(names, syntax.children, strict=True)}


def _written_out(head: Text, values: Sequence[Text]) -> list[Row]:
    if len(rows := list(_rows(head, values))) < len(values):
        cause = f"write each row of {head} item by item, so that its names can be taken apart"
        raise InputError(cause, head.place)
    return rows


def _source(syntax: Syntax, text: Text) -> Text:
    place = place_of(syntax, text)
    return Text.at(text[place.start : place.end], text.file, place.offset)


def _is_range(item: Text) -> bool:
    return parse(item).data == "range"


def _start(item: Text) -> str:
    return _source(parse(item).children[0], item) if _is_range(item) else f"({item})"


def _is_in(row: Row, names: Sequence[str]) -> str:
    return " and ".join(f"{x} {'in' if _is_range(row[x]) else '=='} ({row[x]})" for x in names)


def _joined(items: Sequence[Text]) -> Text:
    return Text.tuple_of(items) if items[1:] else items[0]


def _shown(value: Value, origin: Text) -> Text:
    return _at(show(value, as_input=True), origin)


def _at(text: str, origin: Text) -> Text:
    return Text.at(text, origin.file, origin.offset)
