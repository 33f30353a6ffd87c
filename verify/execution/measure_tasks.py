"""Computes the values of expressions as tasks, so that they share graphs, kernels and memory."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from verify.enumerator.engine import Engine
from verify.enumerator.graph.store import TooLarge
from verify.enumerator.graph.walker import WalkTooLong
from verify.enumerator.kernels import Kernels
from verify.enumerator.measurer import value_at
from verify.enumerator.question import Measure, Tally
from verify.execution.fallbacks import run_warnings
from verify.execution.local import local_budget, run_locally
from verify.execution.options import Options
from verify.execution.plan import plan_for
from verify.execution.progress import ProgressListener
from verify.execution.tasks import OVERHEAD, Task, TaskResult
from verify.language import build
from verify.language.exact_graph import Disagreement
from verify.language.syntax.source import InputError, PastLimit
from verify.language.tree import Expr, Graph, walk
from verify.language.values import Point, Value


@dataclass(frozen=True)
class _Valued(Tally):
    found: Value | Exception = 0


class _MeasureTask(Task):
    def tally(self, engine: Engine) -> Tally:
        try:
            value, fallbacks = value_at(self.question, self.point, engine)
            stepping = engine.require_closed(self.plan.graphs, self.point)
        except (WalkTooLong, TooLarge):
            raise  # `run` knows what to do about these
        except (InputError, Disagreement) as error:
            return _Valued(found=error.with_traceback(None))
        return _Valued(found=value, fallbacks=fallbacks | stepping)


def run_measures(
    wanted: Sequence[tuple[Expr, Point]],
    options: Options,
    progress: ProgressListener,
    finish: Callable[[int, Value | InputError], None],
) -> list[InputError]:
    """Calls `finish` with the position and the result of each pair, and returns any warnings."""
    nodes = dict.fromkeys(node for node, _ in wanted)
    measures = {node: Measure((), build.truth(True, node.place), node) for node in nodes}
    reads = {
        node: [x for x in walk(node, into_maps=True) if isinstance(x, Graph)] for node in nodes
    }
    positions: dict[Task, int] = {}
    for at, (node, point) in enumerate(wanted):
        stepped = [each.map for each in reads[node] if each.reads_graph]
        try:
            plan = plan_for(measures[node], stepped, point, options)
        except InputError as error:
            finish(at, error)
            continue
        if plan.skipped:
            finish(at, PastLimit(plan.skipped))
        else:
            positions[_MeasureTask(measures[node], point, plan)] = at
    results: dict[Task, TaskResult] = {}
    faults: list[Exception] = []

    def report(task: Task, result: TaskResult, _seconds: float) -> None:
        results[task], found = result, _found(result)
        if isinstance(found, InputError) or not isinstance(found, Exception):
            finish(positions[task], found)
        else:
            faults.append(found)
        progress.advance(task.work + OVERHEAD)

    progress.begin("Measuring", sum(task.work + OVERHEAD for task in positions))
    run_locally(list(positions), options, Kernels(), local_budget(options.jobs), report)
    if faults:
        raise faults[0]
    return run_warnings(results)


def _found(result: TaskResult) -> Value | Exception:
    if isinstance(result, Tally):
        assert isinstance(result, _Valued)
        return result.found
    return RuntimeError(result.reason) if result.verdict == "error" else PastLimit(result.reason)
