"""Turns claims into tasks, runs the tasks, and adds their results up to each claim's outcome."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial

from verify.enumerator.engine import Engine
from verify.enumerator.question import Question, Tally
from verify.execution.executors import Executor, executor_for
from verify.execution.fallbacks import run_warnings
from verify.execution.faults import reason_for
from verify.execution.options import Options
from verify.execution.plan import plan, question_of
from verify.execution.progress import ProgressListener
from verify.execution.tasks import OVERHEAD, Task, TaskCache, TaskResult, Uncounted, tasks_for
from verify.language.exact_graph import Disagreement
from verify.language.syntax.printing import to_text
from verify.language.syntax.source import InputError, PastLimit
from verify.language.values import Point, show_named
from verify.model.claim import Claim
from verify.model.json_values import named_json
from verify.model.results import (
    ArmResult,
    Counterexample,
    Outcome,
    Pattern,
    PointResult,
    Verdict,
    overall,
)
from verify.runner.counterexamples.confirm import confirmed, first_failure
from verify.runner.counterexamples.explain import explained
from verify.runner.counterexamples.offsets import offset_pattern
from verify.runner.counterexamples.patterns import arm_pattern, points_pattern
from verify.runner.counterexamples.replay import Failure, NotAFailure, command
from verify.runner.stages.warnings import as_lines

_OUT_OF_REACH = 2**48  # cases or states; days of work at a nanosecond each


@dataclass
class _PointWork:
    point: Point
    tasks: list[Task] = field(default_factory=list)
    refusal: Uncounted | None = None  # why it has no tasks
    size: int = 0  # if it is skipped: its cases or its states, whichever are more


# Calls a replay where the point's tables fit, and returns the record of the failure.
_Replayer = Callable[[Callable[[Engine], Failure], _PointWork], Counterexample]


def enumerate_claims(
    claims: Sequence[Claim], options: Options, progress: ProgressListener, explain: bool
) -> Iterator[Outcome]:
    """Yields each claim's outcome, as soon as that is complete."""
    with closing(executor_for(options)) as executor:
        yield from _outcomes(claims, options, progress, explain, executor)


def _outcomes(
    claims: Sequence[Claim],
    options: Options,
    progress: ProgressListener,
    explain: bool,
    executor: Executor,
) -> Iterator[Outcome]:
    cache = TaskCache(options)
    work = {c: [_work(c, point, options, executor) for point in c.points] for c in claims}
    tasks = [task for points in work.values() for point in points for task in point.tasks]

    def report(task: Task, result: TaskResult, seconds: float) -> None:
        cache.finish(task, result, seconds)
        progress.advance(task.work + OVERHEAD)

    left = cache.missing(tasks)
    progress.begin("Enumerating", sum(task.work + OVERHEAD for task in left))
    executor.run(left, report)
    progress.begin("Replaying counterexamples", len(claims))
    for claim in claims:
        try:
            replayed = partial(_replayed, claim, executor, explain)
            outcome = _outcome(claim, work[claim], cache.results, replayed)
            if explain and outcome.verdict == "refuted" and outcome.failed:
                outcome.patterns = _patterns(outcome, work[claim], cache.results, executor)
        except Exception as error:
            outcome = _stopped(claim, reason_for(error))
        yield outcome
        progress.advance(1)


def _work(claim: Claim, point: Point, options: Options, executor: Executor) -> _PointWork:
    try:
        planned = plan(claim, point, options)
    except Exception as error:
        return _PointWork(point, refusal=Uncounted("error", reason_for(error)))
    if planned.skipped:
        size = max(planned.cases, planned.states)
        return _PointWork(point, refusal=Uncounted("skipped", planned.skipped), size=size)
    tasks = tasks_for(question_of(claim), point, planned)
    return _PointWork(point, [piece for task in tasks for piece in executor.pieces(task)])


def _stopped(claim: Claim, reason: str) -> Outcome:
    points = [_point(point, Uncounted("error", reason)) for point in claim.points]
    return Outcome(verdict="error", reason=reason, points=points)


def _outcome(
    claim: Claim, work: list[_PointWork], results: dict[Task, TaskResult], replayed: _Replayer
) -> Outcome:
    found = [each.refusal or _sum([results[task] for task in each.tasks]) for each in work]
    example = None
    tasks = (
        task for each, sum_ in zip(work, found, strict=True) if _fails(sum_) for task in each.tasks
    )
    if task := next((task for task in tasks if _fails(results[task])), None):
        tally = results[task]
        assert isinstance(tally, Tally)
        at = _PointWork(task.point, [task])
        try:
            example = replayed(partial(first_failure, claim, task, tally), at)
        except (PastLimit, MemoryError) as fault:
            cause = "passes the exact evaluator's limits"
            if isinstance(fault, MemoryError):
                cause = task.out_of_memory().reason
            unconfirmed = Uncounted(
                "inconclusive", f"a case seems to fail, but replaying it {cause}"
            )
            found = [unconfirmed if _fails(each) else each for each in found]
    total = sum((each for each in found if isinstance(each, Tally)), Tally())
    points = [_point(each.point, result) for each, result in zip(work, found, strict=True)]
    verdict = overall(point.verdict for point in points)
    outcome = Outcome(
        verdict=verdict,
        checked=total.checked,
        failed=total.failed,
        reason=_reason(verdict, work, points),
        counterexample=example,
        arms=_arms(question_of(claim), total),
        points=points,
        warnings=as_lines(run_warnings({t: results[t] for each in work for t in each.tasks})),
    )
    return _with_witness(outcome, claim, work, replayed) if claim.witness else outcome


def _patterns(
    outcome: Outcome, work: list[_PointWork], results: dict[Task, TaskResult], executor: Executor
) -> list[Pattern]:
    assert outcome.counterexample is not None
    failing = [
        (each.tasks, _sum([results[task] for task in each.tasks]))
        for each, point in zip(work, outcome.points, strict=True)
        if point.verdict == "refuted"
    ]
    tallies = [(tasks, tally) for tasks, tally in failing if isinstance(tally, Tally)]
    found = [
        offset_pattern(outcome.counterexample, tallies, executor),
        arm_pattern(outcome, sum((tally for _, tally in tallies), Tally()).failed_arms),
        points_pattern(outcome),
    ]
    return list(filter(None, found))


def _replayed(
    claim: Claim,
    executor: Executor,
    explain: bool,
    replay: Callable[[Engine], Failure],
    at: _PointWork,
) -> Counterexample:
    failure = executor.with_engine(replay, at.tasks)
    record = explained(claim, failure) if explain else failure.record
    # The command is built here, because a cluster's worker may have other paths.
    return record.model_copy(update={"command": command(claim, at.point, executor.max_states)})


def _sum(results: list[TaskResult]) -> TaskResult:
    """Adds up the pieces of a point. One uncounted piece decides the point, errors first."""
    missing = [each for each in results if isinstance(each, Uncounted)]
    if missing:
        return min(missing, key=lambda each: each.verdict != "error")
    return sum((each for each in results if isinstance(each, Tally)), Tally())


def _fails(result: TaskResult) -> bool:
    return isinstance(result, Tally) and result.failed > 0


def _point(point: Point, result: TaskResult) -> PointResult:
    named = named_json(point)
    if isinstance(result, Uncounted):
        return PointResult(parameters=named, verdict=result.verdict, reason=result.reason)
    verdict: Verdict = "refuted" if result.failed else "holds" if result.checked else "vacuous"
    return PointResult(
        parameters=named, verdict=verdict, checked=result.checked, failed=result.failed
    )


def _reason(verdict: Verdict, work: list[_PointWork], points: list[PointResult]) -> str | None:
    if verdict not in ("error", "inconclusive"):
        return None
    for each, point in zip(work, points, strict=True):
        if point.verdict == verdict:
            return f"at {show_named(each.point)}: {point.reason}" if each.point else point.reason
    if min(each.size for each in work) > _OUT_OF_REACH:
        return "every point was skipped, and is too large to enumerate; try --prove"
    return "every point was skipped; raise --max-states, or try --prove"


def _arms(question: Question, total: Tally) -> list[ArmResult]:
    """Says how many cases reached each arm, that is, each branch of an `if`."""
    counts = total.arms or (0,) * len(question.arms)
    return [
        ArmResult(
            line=node.place.line,
            value=to_text(node.then if taken else node.otherwise),
            condition=f"if {to_text(node.condition)}" if taken else "otherwise",
            cases=cases,
        )
        for (node, taken), cases in zip(question.arms, counts, strict=True)
    ]


def _with_witness(
    outcome: Outcome, claim: Claim, work: list[_PointWork], replayed: _Replayer
) -> Outcome:
    """Replays the claim's `witness`, which is the counterexample that its file names."""
    assert claim.witness is not None
    at = claim.points.index(claim.witness.point)
    there = outcome.points[at].verdict
    needs_graph = any(question_of(claim).words.values())
    if there in ("error", "inconclusive") or (there == "skipped" and needs_graph):
        return outcome
    try:
        witness = replayed(partial(confirmed, claim, claim.witness), work[at])
    except NotAFailure as fault:
        cause = f"its witness is no counterexample: {fault}"
        return outcome.model_copy(update={"reason": outcome.reason or cause})
    except (InputError, MemoryError) as fault:
        why = "too little memory is free" if isinstance(fault, MemoryError) else fault
        cause = f"its witness cannot be checked: {why}"
        return outcome.model_copy(update={"reason": outcome.reason or cause})
    if there not in ("refuted", "skipped"):
        raise Disagreement(
            f"The exact evaluator finds that the witness of {claim.id} fails, "
            "but the kernel found no failure at its point."
        )
    changes: dict[str, object] = {"witness": witness}
    if outcome.verdict not in ("error", "refuted"):  # its point was skipped, but a case did fail
        changes |= {"verdict": "refuted", "counterexample": witness, "reason": None}
    return outcome.model_copy(update=changes)
