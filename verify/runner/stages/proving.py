"""Asks the solver about a claim's skipped points, and about its `unbounded` parameters."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from importlib.util import find_spec

from verify import store
from verify.execution.batches import Batch, run_batches
from verify.execution.faults import stopped
from verify.execution.keys import claim_key, point_key
from verify.execution.options import Options
from verify.execution.progress import ProgressListener
from verify.installation import install_advice
from verify.language.syntax.source import InputError
from verify.language.transform import fingerprint
from verify.language.values import Point, show_named
from verify.model.claim import Claim
from verify.model.proof import Status
from verify.model.results import ClaimResult, Outcome, PointResult, overall
from verify.prover.families import Family, families
from verify.prover.scope import proof_of
from verify.prover.terms.terms import Undecided
from verify.runner.counterexamples.explain import explanation_key
from verify.runner.stages.closure import closure_warnings, enumerated_points, is_too_large
from verify.runner.stages.solving import Answer, Query, solve_all
from verify.runner.stages.warnings import as_lines

_Enumerated = tuple[Claim, ClaimResult]
_Ask = Callable[[Query, Sequence[Family]], list[Answer]]


def require_solver() -> None:
    if find_spec("z3") is None:
        raise InputError(f"--prove needs z3; to install it, {install_advice('prove')}")


def settle_all(
    claims: Sequence[Claim],
    results: Sequence[ClaimResult],
    options: Options,
    progress: ProgressListener,
) -> list[ClaimResult]:
    settled: dict[Claim, ClaimResult] = {}

    def finish(item: _Enumerated, result: ClaimResult) -> None:
        settled[item[0]] = result
        progress.finished[item[0]] = Outcome(
            **{x: getattr(result, x) for x in Outcome.model_fields}
        )

    batches = []
    for claim, result in zip(claims, results, strict=True):
        try:
            finish((claim, result), settle(claim, result, options, only_stored=True))
        except Exception:  # `_settle_each` solves what is missing, and reports any other fault
            if result.verdict != "refuted":  # an interrupted run must not show it as decided
                progress.finished.pop(claim, None)
            batches.append(
                Batch([(claim, result)], [claim.id], _cost(claim, result), _settle_each, finish)
            )
    run_batches("Proving", batches, options, progress)
    return [settled[claim] for claim in claims]


def _settle_each(
    items: Sequence[_Enumerated], options: Options, _: ProgressListener
) -> Iterator[ClaimResult]:
    for claim, result in items:
        try:
            yield settle(claim, result, options)
        except Exception as error:
            yield stopped(result, error)


def _cost(claim: Claim, result: ClaimResult) -> int:
    skipped = sum(point.verdict == "skipped" for point in result.points)
    return 50 * skipped + (1000 if claim.document.unbounded else 100)


def settle(
    claim: Claim, result: ClaimResult, options: Options, only_stored: bool = False
) -> ClaimResult:
    """Returns the enumeration's result, completed with whatever the solver can decide.

    With `only_stored`, it raises LookupError if the cache lacks an answer.
    """
    ask = partial(_answers, options=options, only_stored=only_stored)
    result = _with_points(claim, result, ask)
    _require_closed(claim, result, ask, options.max_states)
    result = _with_proof(claim, result, ask) if claim.document.unbounded else result
    if result.verdict == "inconclusive" and all(each.unsettled for each in result.points):
        result.reason = "every point was skipped, and the solver settled none"
    return result


def _with_points(claim: Claim, result: ClaimResult, ask: _Ask) -> ClaimResult:
    skipped = [at for at, point in enumerate(result.points) if point.verdict == "skipped"]
    answers = ask("verdict", [Family(claim, claim.points[at]) for at in skipped])
    result = result.model_copy(update={"points": list(result.points)})
    for at, answer in zip(skipped, answers, strict=True):
        changes: dict[str, object] = {"unsettled": answer.reason}
        if answer.verdict != "skipped":
            changes = {"verdict": answer.verdict, "reason": answer.reason, "by": "solver"}
            _take(result, answer, claim.points[at])
        result.points[at] = result.points[at].model_copy(update=changes)
    return result


def _require_closed(claim: Claim, result: ClaimResult, ask: _Ask, most: int) -> None:
    """Checks that every image is a state, where a system was too large to step from each state."""
    points = [
        point
        for point in enumerated_points(claim, result)
        if any(is_too_large(map_, point, most) for map_ in claim.maps)
    ]
    answers = ask("escape", [Family(claim, point) for point in points])
    for point, answer in zip(points, answers, strict=True):
        if answer.verdict == "error":
            at = claim.points.index(point)
            named = result.points[at].parameters
            result.points[at] = PointResult(
                parameters=named, verdict="error", reason=answer.reason, by="solver"
            )
            _take(result, answer, point)
    undecided = [
        point for point, answer in zip(points, answers, strict=True) if answer.verdict == "skipped"
    ]
    result.closed_by_solver = any(answer.verdict == "holds" for answer in answers)
    remedy = "the solver could not decide it either, so raise --max-states"
    closure = as_lines(closure_warnings(claim, undecided, most, remedy))
    result.warnings = closure + result.warnings


def _take(result: ClaimResult, answer: Answer, point: Point) -> None:
    """Merges the solver's answer into the claim's verdict.

    A counterexample from the enumeration is kept, and so is a reason that is about the witness.
    """
    all_skipped = result.verdict == "inconclusive" and all(
        each.verdict != "inconclusive" for each in result.points
    )
    verdict = answer.verdict if all_skipped else overall([result.verdict, answer.verdict])
    if verdict != result.verdict and verdict == "error":
        result.reason = f"at {show_named(point)}: {answer.reason}" if point else answer.reason
    elif verdict != result.verdict and result.verdict == "inconclusive":
        result.reason = None
    result.verdict = verdict
    result.counterexample = result.counterexample or answer.counterexample


def _with_proof(claim: Claim, result: ClaimResult, ask: _Ask) -> ClaimResult:
    parts: list[Family] = []
    try:
        parts = families(claim)
        status, reason = _prove(claim, parts, result, ask), None
    except Undecided as obstacle:
        status, reason = "unknown", str(obstacle)
    result.proof = proof_of(claim, parts, status, reason)
    return result


def _prove(claim: Claim, parts: list[Family], result: ClaimResult, ask: _Ask) -> Status:
    verdicts = (
        found.verdict
        for point, found in zip(claim.points, result.points, strict=True)
        if found.verdict == result.verdict
        and any(part.fixed.items() <= point.items() and part.contains(point) for part in parts)
    )
    met = next(verdicts, None)  # the claim's verdict, if a point within the scope has it
    if (result.verdict, met) == ("refuted", "refuted"):
        return "refuted"
    if result.verdict in ("refuted", "error"):
        raise Undecided(f"the claim's verdict is `{result.verdict}` already")
    answers = ask("trouble", parts)
    if refuted := next((answer for answer in answers if answer.verdict == "refuted"), None):
        _take(result, refuted, {})
        return "refuted"
    for part, answer in zip(parts, answers, strict=True):
        if answer.reason:
            alike = all(other == answer for other in answers)
            where = "" if alike else f"at {show_named(part.fixed)}: "
            raise Undecided(where + answer.reason)
    examples = (ask("example", [part])[0].verdict for part in parts)
    if met != "holds" and "holds" not in examples:
        raise Undecided("no case is known to meet `where`")
    return "proved"


def _answers(
    query: Query, parts: Sequence[Family], options: Options, only_stored: bool
) -> list[Answer]:
    by_key = dict(pairs := [(_key(query, part), part) for part in parts])
    reuse = options.cache and options.smtlib is None  # exporting a problem means solving it again
    cache: store.Cache[str, Answer] = store.Cache("proofs", store.json_codec(Answer), str, reuse)

    def finish(part: Family, answer: Answer) -> None:
        # An error quotes a place in a file, which the key does not determine.
        cache.put(_key(query, part), answer, keep=answer.verdict != "error")

    missing = [by_key[key] for key in cache.missing(by_key)]
    if missing and only_stored:
        raise LookupError(query)
    solve_all(query, missing, options, finish)
    return [cache.results[key] for key, _ in pairs]


def _key(query: Query, part: Family) -> str:
    claim = part.claim
    ranges = [(name, fingerprint(*items)) for name, items in claim.parameters.values.items()]
    constraints = fingerprint(*(each for map_ in claim.maps for each in map_.constraints))
    family = (part.free, ranges, constraints) if part.free else None
    measures = (each.get(map_) for map_ in claim.maps for each in (claim.measures, claim.heights))
    offered = [each and fingerprint(each.state, each.value) for each in measures]
    keys = claim_key(claim), explanation_key(claim), offered
    return repr((query, point_key(part.fixed), family, keys))
