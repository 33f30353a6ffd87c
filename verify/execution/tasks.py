"""A task counts a claim's cases at one point. It is the unit that is cached and scheduled."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable
from dataclasses import astuple, dataclass, replace
from functools import lru_cache, partial
from itertools import starmap
from typing import TypeVar

from verify import store
from verify.enumerator.counter import Counter
from verify.enumerator.engine import COUNTABLE, Engine
from verify.enumerator.fallback import Fallback
from verify.enumerator.graph.store import TooLarge
from verify.enumerator.graph.tables import memory_for
from verify.enumerator.graph.walker import WalkTooLong
from verify.enumerator.question import Question, Tally, TooManyCases, Window
from verify.enumerator.ranges import split_range
from verify.execution.faults import reason_for
from verify.execution.keys import point_key
from verify.execution.machine import free_memory, show_bytes
from verify.execution.options import Options
from verify.execution.plan import TOO_MANY_CASES, TOO_MANY_STEPS, Plan
from verify.language.transform import fingerprint
from verify.language.tree import Expr, Map
from verify.language.values import Point
from verify.model.results import Verdict

PIECE = 2**28  # cases; a point with twice as many is cut up
MOST_PIECES = 4096
REBUILT = 16  # the fewest cases of a piece per state of its graph, which each piece may rebuild
OVERHEAD = 2**16  # the fixed cost of a task, measured in cases
WORTH_STORING = 0.005  # seconds; a quicker task is cheaper to run again than to store
T = TypeVar("T")


@dataclass(frozen=True)
class Uncounted:
    """The result of a task whose cases could not be counted."""

    verdict: Verdict
    reason: str


TaskResult = Tally | Uncounted


@dataclass(frozen=True, eq=False)
class Task:
    question: Question
    point: Point
    plan: Plan

    def __post_init__(self) -> None:
        """The plan decides which maps are walked."""
        object.__setattr__(self, "question", self.question.walking(self.plan.walked))

    @property
    def work(self) -> int:
        return self.plan.cases + self.plan.states

    @property
    def roots(self) -> tuple[Expr, ...]:
        """The trees that it evaluates."""
        return *self.question.roots, *(map_.image for map_ in self.plan.graphs)

    def within(self, window: Window) -> Task:
        (start, stop), (first, end) = window[0], self.plan.window[0]
        cases = self.plan.cases * (stop - start) // (end - first)
        memory = self.plan.memory
        if self.question.windowed_map:  # only the window's part of the table is built
            memory = memory * (stop - start) // (end - first)
        return replace(self, plan=replace(self.plan, window=window, cases=cases, memory=memory))

    def pieces(self, count: int) -> list[Task]:
        first, *rest = self.plan.window
        return [self.within((part, *rest)) for part in split_range(*first, count)]

    def run(self, engine: Engine) -> TaskResult:
        if self.work > COUNTABLE:
            return Uncounted("inconclusive", "no run can go through more than 2^60 cases")
        try:
            return self.walking_or_tabled(engine, lambda task: task.tally(engine))
        except TooManyCases:
            return Uncounted("skipped", TOO_MANY_CASES)
        except WalkTooLong:
            return Uncounted("skipped", TOO_MANY_STEPS)
        except _NoRoom as error:
            return error.task.out_of_memory()
        except MemoryError:
            return self.out_of_memory()
        except TooLarge:
            return Uncounted("inconclusive", "from 2^32 states on, only in-degrees can be computed")
        except Exception as error:
            return Uncounted("error", reason_for(error))

    def walking_or_tabled(self, engine: Engine, use: Callable[[Task], T]) -> T:
        """Calls `use` with this task, and again with tables if its walks turn out to cost more."""
        try:
            return use(self)
        except WalkTooLong:
            sizes = {map_: self.plan.graphs.get(map_) for map_ in self.plan.walked}
            fitting = {map_: size for map_, size in sizes.items() if size is not None}
            if not fitting:
                raise
        question = self.question.walking(walked := self.plan.walked.difference(fitting))
        more = sum(memory_for(size, question.words[map_]) for map_, size in fitting.items())
        tabled = replace(
            self, plan=replace(self.plan, walked=walked, memory=self.plan.memory + more)
        )
        if more > free_memory():
            raise _NoRoom(tabled)
        return use(tabled)

    def tally(self, engine: Engine) -> Tally:
        counter = Counter(self.question, self.point, self.plan.window, engine)
        # This costs nothing if the counter has built a table.
        stepping = engine.require_closed(self.plan.graphs, self.point)
        return counter.tally(self.plan.cases) + Tally(fallbacks=frozenset(stepping))

    def out_of_memory(self) -> Uncounted:
        needed = show_bytes(self.plan.memory)
        return Uncounted("inconclusive", f"needs {needed} of memory, more than is free")


class _NoRoom(MemoryError):
    """The tables that would replace a task's walks do not fit."""

    def __init__(self, task: Task) -> None:
        super().__init__(task)
        self.task = task


class TaskCache(store.Cache[Task, TaskResult]):
    """Stores the tallies of tasks, so that an interrupted run resumes in the middle of a claim."""

    def __init__(self, options: Options) -> None:
        key = partial(_key, options.max_states)
        super().__init__("points", store.Codec(_encoded, _decoded), key, options.cache)

    def missing(self, items: Iterable[Task]) -> list[Task]:
        """A tally is also outdated if a formula that its warnings quote has been retyped."""
        tasks = dict.fromkeys(items)
        super().missing(tasks)
        for task in tasks:
            result = self.results.get(task)
            fallbacks = result.fallbacks if isinstance(result, Tally) else ()
            if any(each.place_in(task.roots) is None for each in fallbacks):
                del self.results[task]
        return [task for task in tasks if task not in self.results]

    def finish(self, task: Task, result: TaskResult, seconds: float) -> None:
        is_large = task.work >= OVERHEAD and not task.plan.walked  # a walk meets few of the states
        costly = is_large or seconds >= WORTH_STORING
        self.put(task, result, keep=costly and isinstance(result, Tally))


def _key(max_states: int, task: Task) -> object:
    closed = [_fingerprint(map_) for map_ in task.plan.graphs]
    return task.question.fingerprint, closed, point_key(task.point), task.plan.window, max_states


def _encoded(tally: TaskResult) -> bytes:
    return json.dumps(astuple(tally), default=sorted).encode()


def _decoded(content: bytes) -> TaskResult:
    cases, checked, failed, first, arms, causes, failed_arms = json.loads(content)
    first, fallbacks = None if first is None else tuple(first), frozenset(starmap(Fallback, causes))
    return Tally(cases, checked, failed, first, tuple(arms), fallbacks, tuple(failed_arms))


def tasks_for(question: Question, point: Point, plan: Plan) -> list[Task]:
    task = Task(question, point, plan)
    count = min(plan.cases // max(PIECE, REBUILT * plan.states), MOST_PIECES)
    splits = count > 1 and question.independent and not plan.walked and task.work <= COUNTABLE
    return task.pieces(count) if splits else [task]


@lru_cache(maxsize=4096)
def _fingerprint(map_: Map) -> str:
    return fingerprint(map_.states, map_.state, map_.image)
