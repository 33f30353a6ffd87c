"""The labelled lines that describe a claim's result, such as "Enumerated: 34 cases, none failed".

Where a function takes `most`, it abbreviates a list of points that needs more ranges than that.
"""

from __future__ import annotations

from collections.abc import Sequence
from enum import StrEnum

from verify.model.regions import region_text
from verify.model.results import ClaimResult, Encoding, PointResult, Survivor
from verify.report import wording

Remark = tuple[str, str]  # a label and its text; an empty label continues the remark before it


class Topic(StrEnum):
    """The labels by which a format selects or highlights remarks."""

    SKIPPED = "Skipped"
    REASON = "Reason"
    ERROR = "Error"
    CUT_SHORT = "Cut short"
    VACUOUS = "Vacuous"
    WARNING = "Warning"
    UNREACHED = "Unreached arm"
    UNEXPLAINED = "Unexplained survivor"
    UNTRIED = "Untried mutant"
    STALE = "Stale reason"
    UNPROVED = "Not proved"


FLAGGED = set(Topic) - {Topic.SKIPPED, Topic.REASON, Topic.UNPROVED}  # these need attention
_UNDECIDED = {"skipped": Topic.SKIPPED, "inconclusive": Topic.CUT_SHORT, "error": Topic.ERROR}


def failure(claim: ClaimResult) -> list[Remark]:
    """Describes one failed case: the claim's `witness`, or else the first."""
    if (case := claim.witness or claim.counterexample) is None:
        return []
    remarks = [("Counterexample", f"{wording.case_text(case)} (replayed {case.replayed})")]
    remarks += [("", wording.comparison_text(each)) for each in case.comparisons]
    remarks += [("Reproduce", case.command)] if case.command else []
    return remarks + patterns(claim)


def patterns(claim: ClaimResult) -> list[Remark]:
    return [("Pattern", each.text) for each in claim.patterns]


def correction(printed: Encoding, corrected: Encoding) -> list[Remark]:
    """Lists the formulas that a correction changes."""
    remarks: list[Remark] = [
        ("", f"{head} = {body}")
        for head, body in corrected.let.items()
        if printed.let.get(head) != body
    ]
    for key in ("system", "forall", "where", "check"):
        if (new := getattr(corrected, key)) != getattr(printed, key):
            remarks.append(("", f"{key}: {', '.join(new) if isinstance(new, list) else new}"))
    return remarks


def evidence(claim: ClaimResult, most: int | None = None) -> list[Remark]:
    """Describes what was enumerated, settled by the solver and proved, each with its scope."""
    remarks = []
    if points := wording.enumerated(claim):
        remarks.append(
            ("Enumerated", f"{wording.cases_text(claim)}, at {_points_text(points, most)}")
        )
    if points := [point for point in claim.points if point.verdict == "vacuous"]:
        remarks.append(("No case meets the hypothesis", f"at {_points_text(points, most)}"))
    for verdict in wording.TESTED:
        if points := [point for point in wording.solved(claim) if point.verdict == verdict]:
            remarks.append(("Settled by the solver", f"{verdict} at {_points_text(points, most)}"))
    if (proof := claim.proof) and proof.status == "proved":
        remarks.append(("Proved", proof.scope))
    elif proof:
        why = proof.reason or ("it has a counterexample" if proof.status == "refuted" else None)
        remarks.append((Topic.UNPROVED, ": ".join(filter(None, [wording.attempted(proof), why]))))
    return remarks


def granted(claim: ClaimResult) -> list[Remark]:
    """Lists the hypotheses that the statement does not print: standing assumptions and `guard`."""
    written = claim.encoding
    remarks = [("Granted", f"{text} ({words})") for words, text in written.assumptions.items()]
    if written.guard and written.guard != "true":
        remarks.append(("Our guard", written.guard))
    return remarks


def warnings(claim: ClaimResult) -> list[Remark]:
    return [(Topic.WARNING, line) for line in claim.warnings]


def gaps(claim: ClaimResult, most: int | None = None) -> list[Remark]:
    """Describes the points that the run did not decide, and the arms that it did not reach."""
    remarks: list[Remark] = []
    for verdict, label in _UNDECIDED.items():
        if points := [point for point in claim.points if point.verdict == verdict]:
            reasons = list(dict.fromkeys(point.reason for point in points if point.reason))
            text = _points_text(points, most)
            if reasons and reasons[0] not in (claim.reason or ""):  # which is shown below
                text += f" (the first: {reasons[0]})" if reasons[1:] else f" ({reasons[0]})"
            remarks.append((label, text))
    left_open: dict[str, list[PointResult]] = {}
    for point in claim.points:
        if point.unsettled:
            left_open.setdefault(point.unsettled, []).append(point)
    for why, points in left_open.items():
        remarks.append(("Left open by the solver", f"{_points_text(points, most)} ({why})"))
    if claim.reason:
        remarks.append((Topic.REASON, claim.reason))
    if claim.verdict == "vacuous":
        remarks.append((Topic.VACUOUS, "no case met the hypothesis, so nothing was tested"))
    for arm in wording.unreached(claim):
        why = claim.unreached or "No reason is stated."
        remarks.append((Topic.UNREACHED, f"line {arm.line}, {arm.value} {arm.condition}. {why}"))
    return remarks


def mutation_score(claim: ClaimResult) -> list[Remark]:
    """Counts the mutants, which are copies of the claim with one small change each."""
    if (score := claim.teeth) is None:
        return []
    tried = wording.counted(score.killed + score.survived + score.void, "small change")
    text = f"of {tried} to the claim, {score.killed:,} made it fail"
    if score.unconfirmed:
        text += f" ({score.unconfirmed:,} of them in a case too large to replay exactly)"
    if score.void:
        text += f", and {score.void:,} could not be judged (no value at some case, or no case)"
    if score.unsettled:
        text += f"; {len(score.unsettled):,} more could not be tried everywhere"
    return [("Mutants", text)]


def survivors(claim: ClaimResult) -> list[Remark]:
    """Lists the mutants that no case refuted, and the stated reasons that match none of them."""
    if (score := claim.teeth) is None:
        return []
    remarks: list[Remark] = []
    for each in score.survivors:
        text = f"{_mutant_text(each)} {each.reason or 'No reason is stated.'} {each.untried}"
        remarks.append(("Survivor" if each.reason else Topic.UNEXPLAINED, text.strip()))
    remarks += [(Topic.UNTRIED, f"{_mutant_text(x)} {x.untried}") for x in score.unsettled]
    return remarks + [(Topic.STALE, f"{key} matches no survivor") for key in score.stale]


def _mutant_text(mutant: Survivor) -> str:
    file = f" of {mutant.file}" if mutant.file else ""
    where = f"line {mutant.line}{file}, " if mutant.line else ""
    return f"{where}{mutant.change}."


def _points_text(points: Sequence[PointResult], most: int | None) -> str:
    region = region_text([point.parameters for point in points], most)
    return wording.counted(len(points), "point") + (f": {region}" if region else "")
