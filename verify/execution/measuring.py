"""Gives the exact values of expressions at points, from the cache or else from compiled code."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from verify import store
from verify.execution.keys import point_key
from verify.execution.options import Options
from verify.execution.progress import ProgressListener
from verify.language.exact import Evaluator
from verify.language.syntax.source import InputError, PastLimit
from verify.language.transform import fingerprint
from verify.language.tree import Expr
from verify.language.values import Point, Value
from verify.model.json_values import from_json, to_json

# A value, or why there is none. A PastLimit says that it was skipped, and so may well exist.
Cell: TypeAlias = "Value | InputError"
_Position = tuple[int, int]  # of a point, and of an expression

_QUICK_WORK = 2**8  # fold items; the exact evaluator is done with these before a kernel is ready
_CODEC: store.Codec[Value] = store.Codec(
    lambda value: json.dumps(to_json(value)).encode(), lambda text: from_json(json.loads(text))
)


@dataclass(frozen=True)
class Measured:
    rows: list[list[Cell]]  # for each point, a cell for each expression
    warnings: list[InputError] = field(default_factory=list)  # of what could not be compiled


def measure(
    expressions: Sequence[Expr],
    points: Sequence[Point],
    options: Options,
    progress: ProgressListener | None = None,
) -> Measured:
    """Each expression is a number, a truth value or a tuple of such, and has no free variable.

    The expressions share each point's graphs, and the points share each expression's kernel.
    """
    cells: dict[_Position, Cell] = {}
    positions = [(row, column) for row in range(len(points)) for column in range(len(expressions))]
    for row, column in positions:
        if (cell := _if_quick(expressions[column], points[row])) is not None:
            cells[row, column] = cell
    trees = list(map(fingerprint, expressions))

    def key(at: _Position) -> object:
        return trees[at[1]], point_key(points[at[0]]), options.max_states

    def finish(number: int, cell: Cell) -> None:
        cells[missing[number]] = cell
        if not isinstance(cell, InputError):  # whose place belongs to this run
            cache.put(missing[number], cell)

    cache, warnings = store.Cache("values", _CODEC, key, options.cache), []
    missing = cache.missing(at for at in positions if at not in cells)
    cells |= cache.results
    if missing:
        from verify.execution.measure_tasks import run_measures  # numpy is slow to import

        wanted = [(expressions[column], points[row]) for row, column in missing]
        warnings = run_measures(wanted, options, progress or ProgressListener(), finish)
    columns = range(len(expressions))
    return Measured([[cells[row, at] for at in columns] for row in range(len(points))], warnings)


def _if_quick(node: Expr, point: Point) -> Cell | None:
    if node.reads_graph:
        return None
    try:
        return Evaluator(point, work=_QUICK_WORK)(node)
    except PastLimit:
        return None
    except InputError as error:
        return error
