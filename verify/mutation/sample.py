"""Tries all mutants on a few varied cases, which kills most of them before any is compiled."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from random import Random

from verify.enumerator.engine import Engine
from verify.execution.tasks import Task
from verify.language.cases import EmptyDomain, Formula, Judgement, draw, judge_bound
from verify.language.exact import Evaluator
from verify.language.syntax.source import InputError, PastLimit
from verify.language.values import Value
from verify.mutation.metered import Metered
from verify.mutation.operators import Mutant
from verify.mutation.trial import MutantStatus, Trial

POINTS = 24  # the most that are sampled for one claim
PATIENCE = 8  # the sample may end after this many points in a row that change no status
SMALL = 2**16  # the most cases and states of a point that is sampled
DRAWS = 48  # cases drawn at one point
OWN_DRAWS = 6  # likewise for each mutant that has domains of its own
ALIKE = 4  # the most cases kept at one point that take the same arms, with the same result
# Effort is limited in steps of the evaluator, not in seconds, so that all runs agree.
POINT_STEPS, CASE_STEPS = 2**13, 2**12
# A mutant that has no value in one case may still be killed by another.
_NOT_KILLED = MutantStatus.UNMET, MutantStatus.SURVIVED, MutantStatus.VOID

Case = tuple[Value, ...]


def try_sample(trial: Trial, tasks: Sequence[Task], engine: Engine) -> None:
    """Updates the trial's standings. `tasks` are the unchanged claim's, the smallest first."""
    random = Random(0)
    tried = _kill_most(trial, tasks, engine, random)
    # Only the few mutants that are left are compared with the claim.
    for task, cases in tried.items():
        with suppress(MemoryError), engine:
            evaluate = _evaluator(task, engine)
            for case in cases:
                _apply(trial.compare, trial.alive(), evaluate, case)
            # A mutant with domains of its own may have cases that the claim lacks.
            for mutant in trial.alive():
                if mutant.bindings != trial.claim.bindings:
                    for case in _own_cases(mutant, evaluate, random):
                        _apply(trial.judge, [mutant], evaluate, case)
                        _apply(trial.compare, [mutant], evaluate, case)


def _kill_most(
    trial: Trial, tasks: Sequence[Task], engine: Engine, random: Random
) -> dict[Task, list[Case]]:
    """Judges the mutants in the claim's own cases, and returns those cases."""
    small = [task for task in tasks if task.work <= max(SMALL, tasks[0].work)]
    tried: dict[Task, list[Case]] = {}
    # The more points a claim has, the more it costs to leave a mutant to the kernels.
    quiet, patience = 0, PATIENCE + len(tasks) // 64
    for task in sorted(small, key=lambda _: random.random())[:POINTS]:
        if quiet == patience or not trial.having(*_NOT_KILLED):
            break
        before, tried[task] = trial.statuses(), []
        with suppress(MemoryError), engine:
            evaluate = _evaluator(task, engine)
            for case in _varied(trial.claim.formula, evaluate, random):
                tried[task].append(case)
                _apply(trial.judge, trial.having(*_NOT_KILLED), evaluate, case)
        quiet = quiet + 1 if trial.statuses() == before else 0
    return tried if trial.alive() else {}


def _evaluator(task: Task, engine: Engine) -> Metered:
    """One evaluator serves all mutants at a point, so what they share is computed once."""
    engine.plan_tables(task.question, task.point)
    return Metered(task.point, lambda map_: engine.graph(map_, task.point), engine.exact_work)


def _apply(
    test: Callable[[Mutant, Evaluator, Case], None],
    mutants: Sequence[Mutant],
    evaluate: Metered,
    case: Case,
) -> None:
    for mutant in mutants:
        with suppress(PastLimit):
            test(mutant, evaluate.refilled(CASE_STEPS), case)


def _own_cases(mutant: Mutant, evaluate: Metered, random: Random) -> Iterator[Case]:
    for _ in range(OWN_DRAWS):
        with suppress(InputError, EmptyDomain):
            yield drawn(mutant.formula, evaluate.refilled(CASE_STEPS), random)


def _varied(claim: Formula, evaluate: Metered, random: Random) -> Iterator[Case]:
    """Yields distinct random cases, but only a few that take any one path through the claim."""
    seen, paths = set(), Counter[Hashable]()
    for _ in range(DRAWS if claim.bindings else 1):
        if evaluate.steps > POINT_STEPS:
            return
        try:
            case = drawn(claim, evaluate.refilled(CASE_STEPS), random)
            evaluate.arms.clear()
            path = (
                judge_bound(claim, evaluate) is Judgement.PASSES,
                frozenset(evaluate.arms),
            )
        except (InputError, EmptyDomain):
            continue
        if case not in seen and paths[path] < ALIKE:
            seen.add(case)
            paths[path] += 1
            yield case


def drawn(claim: Formula, evaluate: Evaluator, random: Random) -> Case:
    """Draws a case, and leaves it bound."""
    case = []
    for binding in claim.bindings:
        case.append(draw(evaluate.collection(binding.domain), partial(_position, random)))
        evaluate.bind(binding.variable, case[-1])
    return tuple(case)


def _position(random: Random, size: int, _axis: object) -> int:
    """Picks a position near an end half of the time, since formulas tend to go wrong there."""
    toss, fraction = random.random(), int(random.random() * 2**53)
    position = fraction * size >> 53
    if toss < 1 / 2:
        position >>= int(random.random() * (size.bit_length() + 1))
    return size - 1 - position if toss < 1 / 6 else position
