"""Estimates the work of enumerating a claim. A unit is a case, a state, a step or a fold item."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from verify.enumerator.instances import states_of
from verify.enumerator.work import FoldItems
from verify.execution.options import Options
from verify.execution.plan import plan, question_of
from verify.execution.tasks import Task
from verify.language.syntax.source import InputError
from verify.language.values import Point
from verify.model.claim import Claim


@dataclass(frozen=True, eq=False)
class Load:
    at: int  # the position of its point
    task: Task
    work: int


def loads(claim: Claim, points: Iterable[Point], options: Options) -> Iterator[Load]:
    """Leaves out the points that would be skipped, or that cannot be planned."""
    question = question_of(claim)
    folds = FoldItems(question)
    for at, point in enumerate(points):
        with suppress(InputError):
            planned = plan(claim, point, options)
            if not planned.skipped:
                task = Task(question, point, planned)
                items = folds.at(point, planned.cases, planned.graphs).count
                walks = (
                    states_of(map_, point).size for map_ in planned.walked - set(planned.graphs)
                )
                yield Load(
                    at, task, task.work + items + sum(min(x, options.max_states) for x in walks)
                )
