"""Writes a table of values in each format. No format rounds a value, or obeys a user's text."""

from __future__ import annotations

import csv
import io
import json
import re
from collections.abc import Callable, Iterable, Sequence

from tabulate import tabulate

from verify.characters import encodable
from verify.execution.measuring import Cell
from verify.language.syntax.source import InputError
from verify.language.values import Point
from verify.model.json_values import Json, named_json, to_json
from verify.report.formats.escaping import code, markdown, one_line, printable
from verify.report.value_table import Block, blocks, cell_text, listed, notes
from verify.runner.tables import ValueTable

_FORMULA = re.compile(r"\s*[-+=@]")  # the start of a cell that a spreadsheet would evaluate
_KEPT = re.compile(r"-?[0-9]{1,15}")  # a spreadsheet keeps 15 digits, and reads 1/2 as a date
_LATEX_SIGNS = re.compile(r"""[\\{}$&#^_%~`"]|([-<>,'])(?=\1)""")  # a pair would be a ligature


def as_text(table: ValueTable) -> str:
    return _document(table, "simple", one_line, str, one_line)


def as_markdown(table: ValueTable) -> str:
    return _document(table, "pipe", code, str, markdown)


def as_latex(table: ValueTable) -> str:
    """Needs no package."""
    return _document(table, "latex_raw", _typewritten, _latex_cell, _typewritten)


def as_csv(table: ValueTable) -> str:
    """For programs: every value is bare, and so is a heading, unless it looks like a formula."""
    block = listed(table)
    return _csv([[_marked(x) if _FORMULA.match(x) else x for x in block.header], *block.rows])


def as_spreadsheet(table: ValueTable) -> str:
    """CSV in which all is marked as text, except the integers that a spreadsheet would keep."""
    block = listed(table)
    rows = [[x if _KEPT.fullmatch(x) else _marked(x) for x in row] for row in block.rows]
    # Without quotes, a spreadsheet that guesses the separator may take the apostrophe for it.
    return _csv([list(map(_marked, block.header)), *rows], quote_all=True)


def as_json(table: ValueTable) -> str:
    """Each point is on a line of its own, with its values as results.json would have them."""
    layout = table.layout

    def entry(point: Point, cells: Sequence[Cell]) -> Json:
        named = dict(zip(layout.headings, cells, strict=True))
        values = {k: None if isinstance(v, InputError) else to_json(v) for k, v in named.items()}
        missing = {
            heading: {"mark": cell_text(cell), "reason": cell.cause}
            for heading, cell in named.items()
            if isinstance(cell, InputError)
        }
        return {"parameters": named_json(point), "values": values, "missing": missing}

    entries = ",\n  ".join(map(json.dumps, map(entry, layout.points, table.rows)))
    return (
        f'{{\n "parameters": {json.dumps(layout.names)},\n'
        f' "expressions": {json.dumps(layout.headings)},\n "points": [\n  {entries}\n ]\n}}\n'
    )


FORMATS = {
    "text": as_text,
    "csv": as_csv,
    "spreadsheet": as_spreadsheet,
    "json": as_json,
    "markdown": as_markdown,
    "latex": as_latex,
}
WITHOUT_NOTES = ("csv", "spreadsheet")


def writer(name: str) -> Callable[[ValueTable], str]:
    if name not in FORMATS:
        raise InputError(f"there is no format `{name}`; there are {', '.join(FORMATS)}")
    return FORMATS[name]


def _document(
    table: ValueTable,
    style: str,
    heading: Callable[[str], str],
    cell: Callable[[str], str],
    note: Callable[[str], str],
) -> str:
    def ruled(block: Block) -> str:
        rows, header = [[*map(cell, row)] for row in block.rows], [*map(heading, block.header)]
        # Left to itself, tabulate would read each cell as a number, and round it.
        return tabulate(rows, header, style, disable_numparse=True, stralign="right")

    parts = []
    for block in blocks(table):
        parts += [heading(block.caption), ruled(block)] if block.caption else [ruled(block)]
    between = "\n" if style == "simple" else "\n\n"  # markup would run the lines together
    parts.append(between.join(map(note, notes(table))))
    return "\n\n".join(filter(None, parts)) + "\n"


def _csv(rows: Iterable[Sequence[str]], quote_all: bool = False) -> str:
    text = io.StringIO()
    lines = csv.writer(
        text, lineterminator="\n", quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL
    )
    lines.writerows(map(printable, row) for row in rows)
    return text.getvalue()


def _marked(text: str) -> str:
    return f"'{text}"


def _typewritten(text: str) -> str:
    """The typewriter font has every ASCII sign at its own code."""
    plain = encodable(one_line(text), "ascii")
    signs = _LATEX_SIGNS.sub(lambda sign: rf"{{\char{ord(sign[0])}}}", plain)
    return rf"\texttt{{{signs}}}"


def _latex_cell(text: str) -> str:
    """A value has no special character, but its minus signs are not hyphens."""
    return text.replace("-", "$-$")
