"""Enumerates a draft in full, on the claim's range and on some points beyond it."""

from __future__ import annotations

from collections.abc import Sequence, Set
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import accumulate

from verify.execution.options import Options
from verify.language.patterns import packed
from verify.language.syntax.source import InputError
from verify.language.values import Point
from verify.model.claim import Claim
from verify.model.json_values import from_json
from verify.model.results import Outcome, PointResult
from verify.mutation.allowance import SLOWER
from verify.repair.beyond import points_beyond
from verify.repair.drafts import Draft, read_corrected
from verify.repair.results import Suggestion
from verify.repair.sample import Sample
from verify.repair.workload import loads
from verify.runner.stages.outcomes import outcomes

MOST = 16  # drafts that are enumerated for one claim
WORK = 2**31  # for them all, in the units of `workload`
_POINT_WORK = 2**17  # what it costs to plan and to start one point
_CASE_STEPS = 2  # of the exact evaluator, which take as long as SLOWER units
_FIRST_WORK = 2**25  # of the points that go first, to refute a wrong draft cheaply


class Trials:
    def __init__(self, claim: Claim, outcome: Outcome, sample: Sample, options: Options) -> None:
        self._claim, self._outcome, self._sample, self._options = claim, outcome, sample, options
        self.loads = {load.at: load for load in loads(claim, claim.points, options)}
        self.count = self._spent = 0

    @property
    def is_spent(self) -> bool:
        return self.count >= MOST or self._spent >= WORK

    def run(self, draft: Draft) -> Suggestion | None:
        """Returns None unless the draft holds widely. A case that refutes it joins the sample."""
        try:
            corrected = read_corrected(self._claim, draft.corrected(self._claim))
        except InputError:
            return None
        self.count += 1
        inside: dict[int, PointResult] = {}
        for stage in self._stages:
            beyond = self._beyond if stage is self._stages[-1] else []
            points = *(corrected.points[at] for at in stage), *beyond
            [found] = outcomes([replace(corrected, points=points)], self._options, explain=False)
            self._spent += sum(map(self._work, stage)) + _POINT_WORK * len(beyond)
            inside |= zip(stage, found.points, strict=False)
            if not all(self._is_settled(at, inside[at]) for at in stage):
                self.learn_from(found, stage)
                return None
        outside = found.points[len(stage) :]
        holding = {at for at, point in inside.items() if point.checked}
        if draft.hypothesis and self._fixes_a_parameter(holding):
            return None
        return Suggestion(
            kind=draft.kind,
            corrected=draft.corrected(self._claim),
            change=draft.change,
            checked=sum(point.checked for point in inside.values()),
            points=len(holding),
            unseen=len(holding - self._sample.seen),
            beyond=sum(point.verdict == "holds" for point in outside),
            fails_at=next((point.parameters for point in outside if point.failed), None),
        )

    def learn_from(self, outcome: Outcome, positions: Sequence[int]) -> None:
        """Adds the counterexample to the sample. `positions` are those of the outcome's points."""
        failing = (at for at, point in zip(positions, outcome.points, strict=False) if point.failed)
        if outcome.counterexample and (at := next(failing, None)) in self.loads:
            with suppress(ValueError):  # a set cannot be read back
                named = {name: from_json(x) for name, x in outcome.counterexample.variables.items()}
                values = tuple(packed(each.variable.name, named) for each in self._claim.bindings)
                self._sample.add(self.loads[at], values)

    def _fixes_a_parameter(self, kept: Set[int]) -> bool:
        """Whether these points leave a parameter of several values with a single one, except 0."""
        tested = [at for at, point in enumerate(self._outcome.points) if point.checked]
        for name in self._claim.parameters.nodes:
            before, after = ({self._claim.points[at][name] for at in x} for x in (tested, kept))
            if len(before) > 2 and len(after) == 1 and after != {0}:
                return True
        return False

    def _is_settled(self, at: int, point: PointResult) -> bool:
        """A draft may skip a point only if the claim skips it too."""
        is_as_before = point.verdict == self._outcome.points[at].verdict != "refuted"
        return is_as_before or point.verdict in ("holds", "vacuous")

    @cached_property
    def _slowness(self) -> int:
        """What one unit of work counts for. Warnings say that the claim was not compiled."""
        steps = sum(case.steps for case in self._sample.cases) // len(self._sample.cases)
        return SLOWER * max(steps // _CASE_STEPS, 1) if self._outcome.warnings else 1

    def _work(self, at: int) -> int:
        return _POINT_WORK + self.loads[at].work * self._slowness if at in self.loads else 0

    @cached_property
    def _stages(self) -> list[list[int]]:
        """The positions of all points. If they are much work, the small failing ones go first."""
        points = self._outcome.points
        order = sorted(range(len(points)), key=lambda at: (not points[at].failed, self._work(at)))
        totals = list(accumulate(map(self._work, order)))
        first = sum(total <= max(_FIRST_WORK, totals[-1] // 8) for total in totals)
        return [order[:first], order[first:]] if first and totals[-1] > 4 * _FIRST_WORK else [order]

    @cached_property
    def _beyond(self) -> list[Point]:
        return points_beyond(self._claim, self._options, self._slowness)
