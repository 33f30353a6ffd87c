"""Arranges a table of values for a reader: as a list of points, or as grids, with notes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from verify.execution.measuring import Cell
from verify.language.syntax.source import InputError, PastLimit
from verify.language.values import Point, Value, show, show_named
from verify.model.json_values import named_json
from verify.model.regions import region_text
from verify.runner.tables import ValueTable

_MOST_ACROSS = 16  # columns; a grid with more is turned, if that leaves fewer
_MOST_RANGES = 4  # in the list of points of a note
_MOST_NOTES = 8  # for one expression

_Key = tuple[Value, ...]  # the values of one line of parameters


@dataclass(frozen=True)
class Block:
    """One rectangle of text. Its caption and its header are users' text, and its rows are not."""

    caption: str
    header: list[str]
    rows: list[list[str]]


def listed(table: ValueTable) -> Block:
    """Returns a row for each point."""
    rows = [
        [cell_text(cell) for cell in (*point.values(), *cells)]
        for point, cells in zip(table.layout.points, table.rows, strict=True)
    ]
    return Block("", [*table.layout.names, *table.layout.headings], rows)


def blocks(table: ValueTable) -> list[Block]:
    """Returns a grid for each expression if two lines of parameters vary, or else the list."""
    points = table.layout.points
    axes = [(line, _axis(line, points)) for line in table.layout.lines]
    varying = [(line, keys) for line, keys in axes if keys[1:]]
    # If one line decides the other, then a grid would have only a diagonal.
    if len(varying) != 2 or any(len(keys) == len(points) for _, keys in varying):
        return [listed(table)]
    (down, row_keys), (across, column_keys) = varying
    if len(points) < len(row_keys) * len(column_keys):  # each row has its own range
        column_keys = _ascending(column_keys)
    if len(column_keys) > max(_MOST_ACROSS, len(row_keys)):
        down, row_keys, across, column_keys = across, column_keys, down, row_keys
    fixed = show_named({k: v for k, v in points[0].items() if k not in down + across})
    header = [*down, *(show_named(dict(zip(across, key, strict=True))) for key in column_keys)]
    places = [(_key(down, point), _key(across, point)) for point in points]
    grids = []
    for heading, cells in table.columns:
        texts = dict(zip(places, map(cell_text, cells), strict=True))
        rows = [
            [*map(cell_text, row), *(texts.get((row, column), "") for column in column_keys)]
            for row in row_keys
        ]
        grids.append(Block(f"{heading}, at {fixed}" if fixed else heading, header, rows))
    return grids


def notes(table: ValueTable) -> list[str]:
    """Says where and why cells are marked, in a sentence for each expression and reason."""
    found = []
    for heading, cells in table.columns:
        points: dict[tuple[str, str], list[Point]] = {}
        for point, cell in zip(table.layout.points, cells, strict=True):
            if isinstance(cell, InputError):
                verb = "is skipped" if isinstance(cell, PastLimit) else "has no value"
                points.setdefault((verb, cell.cause), []).append(point)
        for (verb, reason), some in list(points.items())[:_MOST_NOTES]:
            region = region_text(list(map(named_json, some)), _MOST_RANGES)
            found.append(f"{heading} {verb}{f' at {region}' if region else ''}: {reason}.")
        if len(points) > _MOST_NOTES:
            found.append(f"{heading} is marked for more reasons, which the JSON format gives.")
    return list(dict.fromkeys(found))


def cell_text(cell: Cell) -> str:
    if isinstance(cell, InputError):
        return "skipped" if isinstance(cell, PastLimit) else "no value"
    return show(cell)


def _key(line: Sequence[str], point: Point) -> _Key:
    return tuple(point[name] for name in line)


def _axis(line: Sequence[str], points: Sequence[Point]) -> list[_Key]:
    return list(dict.fromkeys(_key(line, point) for point in points))


def _ascending(keys: list[_Key]) -> list[_Key]:
    are_numbers = all(isinstance(value, int | Fraction) for value in keys[0])
    return sorted(keys) if are_numbers else keys
