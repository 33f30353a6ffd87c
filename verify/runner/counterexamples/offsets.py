"""Finds a constant ratio or difference between the two sides of the comparison that fails.

The counterexample suggests a few, and a sample of the other failed cases rules out most of those.
One is stated only once a kernel has found no failed case that it does not fit.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from itertools import accumulate, compress
from operator import itemgetter

from verify.enumerator.counter import Counter
from verify.enumerator.engine import Engine
from verify.enumerator.question import Question, Tally
from verify.enumerator.work import FoldItems
from verify.execution.executors import Executor
from verify.execution.tasks import Task, TaskResult
from verify.language import build
from verify.language.cases import bind_case
from verify.language.syntax.source import NoValue, PastLimit
from verify.language.tree import Expr
from verify.language.values import Value
from verify.model.results import Counterexample, Pattern
from verify.runner.counterexamples.guesses import Guess, guesses_from
from verify.runner.counterexamples.patterns import LEAST_CASES

Failing = tuple[Sequence[Task], Tally]  # the tasks of a point that fails, and their sum

# Work is counted in cases, states and fold items.
_MOST_WORK = 2**26  # of all the points that are counted again
_MOST_SAMPLED = 2**21  # of a point from which several cases are sampled
_OVERHEAD = 2**12  # of any point
_UNCOMPILED = 2**10  # how many times slower the exact evaluator is
_EXACT_WORK = 2**12  # of judging one sampled case
_SAMPLED_POINTS, _SAMPLES = 6, 8  # the second is the failed cases from each


def offset_pattern(
    example: Counterexample, failing: Sequence[Failing], executor: Executor
) -> Pattern | None:
    """If the points that fail are too much work, the pattern is about the smallest of them."""
    question = failing[0][0][0].question
    if not (guesses := guesses_from(example, question)):
        return None
    items = FoldItems(question)
    ordered = sorted(((_work(each, items), each) for each in failing), key=itemgetter(0))
    totals = accumulate(work for work, _ in ordered)
    chosen = [each for (_, each), sum_ in zip(ordered, totals, strict=True) if sum_ <= _MOST_WORK]
    if (cases := sum(tally.failed for _, tally in chosen)) < LEAST_CASES:
        return None
    small = sum(work <= _MOST_SAMPLED for work, _ in ordered[: len(chosen)])
    sampled = {chosen[at][0][0]: _SAMPLES for at in _spread(small, _SAMPLED_POINTS)}
    # One case of the next larger point, too, costs less than compiling a new count.
    sampled |= {tasks[0]: 1 for tasks, _ in chosen[small : small + 1]}
    scope = f"all {cases:,} enumerated cases that fail"
    if len(chosen) < len(failing):
        scope += f" at the smallest {len(chosen):,} of the {len(failing):,} failing points"
    with suppress(NoValue, MemoryError):  # a side may have no value where another part fails
        tasks = [task for own, _ in chosen for task in own]
        if guess := _confirmed(guesses, sampled, tasks, executor):
            return Pattern(kind=guess.kind, text=guess.text(scope), cases=cases)
    return None


def _work(point: Failing, items: FoldItems) -> int:
    (task, *_), tally = point
    folds = items.at(task.point, tally.cases, task.plan.graphs).count
    work = tally.cases + task.plan.states + folds
    return _OVERHEAD + (work * _UNCOMPILED if tally.fallbacks else work)


def _spread(size: int, count: int) -> list[int]:
    """Returns up to `count` positions below `size`, evenly spaced from the first to the last."""
    return sorted({(size - 1) * at // max(count - 1, 1) for at in range(count)}) if size else []


def _confirmed(
    guesses: list[Guess], sampled: dict[Task, int], tasks: Sequence[Task], executor: Executor
) -> Guess | None:
    """Returns the first guess that fits every failed case of the tasks.

    `sampled` says how many failed cases of which tasks are tried first.
    """

    def surviving(task: Task, samples: int) -> list[Guess]:
        fits = partial(_fits, task, [guess.condition for guess in guesses], samples)
        return guesses and list(compress(guesses, executor.with_engine(fits, [task])))

    for task, samples in sampled.items():
        guesses = surviving(task, samples)
    while guesses:
        guess = guesses.pop(0)
        results = _misfits(guess.condition, tasks, executor)
        tallies = {task: each for task, each in results.items() if isinstance(each, Tally)}
        if len(tallies) < len(results):
            return None
        if not (missed := [task for task, tally in tallies.items() if tally.failed]):
            return guess
        guesses = surviving(missed[0], 1)  # a case that one guess misses often rules out the others
    return None


def _misfits(condition: Expr, tasks: Sequence[Task], executor: Executor) -> dict[Task, TaskResult]:
    """Counts the tasks again, but as failed only the failed cases that miss the condition."""
    asked = tasks[0].question
    either = build.logic("or", asked.check, condition, condition.place)
    question = Question(asked.bindings, asked.where, either)
    again = [Task(question, task.point, task.plan) for task in tasks]
    results: dict[Task, TaskResult] = {}
    executor.run(again, lambda task, result, _: results.update({task: result}))
    return {task: results[task] for task in again}


def _fits(task: Task, conditions: Sequence[Expr], samples: int, engine: Engine) -> list[bool]:
    """Says of each condition whether it survives some failed cases from all over the task."""
    fits = [True] * len(conditions)

    def sample(task: Task) -> None:
        counter = Counter(task.question, task.point, task.plan.window, engine)
        failed = counter.tally(task.plan.cases).failed if samples > 1 else 1
        for skipped in reversed(_spread(failed, samples)):
            if any(fits):
                evaluate = engine.evaluator(task.point, _EXACT_WORK)
                bind_case(task.question.bindings, evaluate, _failure_after(skipped, counter))
                for at, condition in enumerate(conditions):
                    fits[at] = fits[at] and bool(evaluate(condition))

    with suppress(PastLimit):  # which leaves it to the count
        task.walking_or_tabled(engine, sample)
    return fits


def _failure_after(skipped: int, counter: Counter) -> tuple[Value, ...]:
    """Returns the values of the failed case that has so many others before it."""

    def has_it(earlier: Tally) -> bool:
        nonlocal skipped
        if earlier.failed > skipped:
            return True
        skipped -= earlier.failed
        return False

    return counter.first_case(has_it)
