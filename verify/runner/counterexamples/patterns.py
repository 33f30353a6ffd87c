"""Says where a claim fails, from the counts alone: on which arm, and at which points."""

from __future__ import annotations

from collections.abc import Sequence

from verify.model.regions import separating_text
from verify.model.results import Outcome, Pattern

LEAST_CASES = 3  # fewer failed cases have something in common by chance


def arm_pattern(outcome: Outcome, failed_arms: Sequence[int]) -> Pattern | None:
    """Names the rarest arm that every failed case reaches, unless all cases may reach it."""
    shared = [
        arm
        for arm, failed in zip(outcome.arms, failed_arms, strict=True)
        if failed == outcome.failed >= LEAST_CASES and arm.cases < outcome.checked
    ]
    if not shared:
        return None
    arm = min(shared, key=lambda each: each.cases)
    text = (
        f"All {outcome.failed:,} enumerated cases that fail reach the arm "
        f"“{arm.value} {arm.condition}” of line {arm.line}"
        f"{', and no other case does' if arm.cases == outcome.failed else ''}."
    )
    return Pattern(kind="arm", text=text, cases=outcome.failed)


def points_pattern(outcome: Outcome) -> Pattern | None:
    """Tells the points that fail from those that hold. No other point is evidence either way."""
    tested = [point for point in outcome.points if point.verdict in ("holds", "refuted")]
    failing = sum(point.verdict == "refuted" for point in tested)
    if len(tested) < 2:
        return None
    if failing == len(tested):
        cases = "in every case, " if outcome.failed == outcome.checked > failing else ""
        text = f"It fails {cases}at each of the {failing:,} enumerated points."
    elif which := separating_text([(p.parameters, p.verdict == "refuted") for p in tested]):
        text = f"It fails at {failing:,} of the {len(tested):,} enumerated points: {which}."
    else:
        return None
    return Pattern(kind="points", text=text, cases=outcome.failed)
