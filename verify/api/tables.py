"""Tables of exact values."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable
from typing import Any

from verify.api import arguments
from verify.api.arguments import Parameters, Source
from verify.execution.options import Options
from verify.language.syntax.source import InputError
from verify.language.values import Rounding
from verify.report.formats.tables import writer
from verify.runner.tables import ValueTable, value_table


class Table:
    """The values of some expressions at each point. `table` returns one."""

    def __init__(self, found: ValueTable) -> None:
        self._found = found

    @property
    def rows(self) -> list[dict[str, Any]]:
        """For each point, the value of each parameter and expression, or None for a marked cell."""
        layout = self._found.layout
        names = [*layout.names, *layout.headings]
        return [
            dict(zip(names, map(_plain, (*point.values(), *cells)), strict=True))
            for point, cells in zip(layout.points, self._found.rows, strict=True)
        ]

    def format(self, name: str) -> str:
        """What `verify table --format NAME` prints."""
        return writer(name)(self._found)

    def __repr__(self) -> str:
        return self.format("text").rstrip("\n")

    def _repr_markdown_(self) -> str:
        return self.format("markdown")


def table(
    system: Source,
    expressions: str | Iterable[str],
    parameters: Parameters | None = None,
    *,
    max_states: int = Options.max_states,
    jobs: int | None = None,
    cache: bool = True,
) -> Table:
    """The exact values of expressions about a system or a claim, at each parameter point."""
    given = [expressions] if isinstance(expressions, str) else expressions
    options = arguments.options(max_states, jobs, cache)
    found = value_table(os.fspath(system), given, arguments.settings(parameters), options)
    for line in found.warnings:
        warnings.warn(line, stacklevel=2)
    return Table(found)


def _plain(cell: object) -> object:
    if isinstance(cell, Rounding):
        return cell.value
    return None if isinstance(cell, InputError) else cell
