"""Fills a table of values, for the command and for the API."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from verify import store
from verify.execution.measuring import Cell, measure
from verify.execution.options import Options
from verify.execution.progress import ProgressListener
from verify.language.syntax.source import Text
from verify.model.settings import Settings
from verify.model.table import Layout, read_table
from verify.runner.stages.warnings import as_lines


@dataclass(frozen=True)
class ValueTable:
    layout: Layout
    rows: Sequence[Sequence[Cell]]  # for each point, a cell for each expression
    warnings: list[str]

    @property
    def columns(self) -> list[tuple[str, Sequence[Cell]]]:
        """Each expression as it was typed, with its cell at each point."""
        return list(zip(self.layout.headings, zip(*self.rows, strict=True), strict=True))


def value_table(
    name: str,
    expressions: Iterable[str],
    settings: Settings,
    options: Options,
    progress: ProgressListener | None = None,
) -> ValueTable:
    texts = [Text.given(each, f"expression {at}") for at, each in enumerate(expressions, 1)]
    layout = read_table(name, texts, settings)
    measured = measure(layout.expressions, layout.points, options, progress)
    store.trim()
    return ValueTable(layout, measured.rows, as_lines(measured.warnings))
