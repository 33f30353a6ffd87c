"""Decides which of the drafts that fit the sample are offered, and in which order."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from verify.language.cases import Formula
from verify.language.tree import Call, If, walk
from verify.model.results import Outcome
from verify.repair.circularity import restates
from verify.repair.conditions import LEAST_COST
from verify.repair.drafts import Draft, Hypothesis
from verify.repair.evidence import Mending, mending
from verify.repair.hypotheses import LOSS, Luck
from verify.repair.other_maps import holds_of_any_map
from verify.repair.results import Suggestion
from verify.repair.sample import Case, Sample
from verify.repair.trials import Trials

_ATTAINED = 0.5  # a new bound must be attained at this share of the failing points
_AS_WIDE = 0.95  # a shorter hypothesis that keeps this share of another's cases replaces it
_BOTH_SHARE = 5  # an edit with a hypothesis keeps at least one case in this many
_HYPOTHESIS = 2  # what it costs to have one at all, since a claim without one says more
_SMALL = 4  # the greatest cost of a small change
_MARGIN = 6  # how much worse than the best a suggestion of another kind may be


class Ranking:
    def __init__(self, outcome: Outcome, sample: Sample, trials: Trials) -> None:
        self._outcome, self._sample, self._trials = outcome, sample, trials
        self._tried: set[Draft] = set()
        self._offered: dict[Draft, tuple[float, Suggestion]] = {}
        self._statements: set[Hashable] = set()

    @property
    def suggestions(self) -> list[Suggestion]:
        ranked = sorted(self._offered.items(), key=lambda x: (x[0].kind == "both", x[1][0]))
        near = (x for x, (score, _) in ranked if self._is_near(x.kind, score))
        return [self._offered[draft][1] for draft in near if not self._is_outdone(draft)]

    @property
    def widest(self) -> int:
        """The most cases that an edit alone or a hypothesis alone keeps."""
        return max((x.checked for _, x in self._offered.values() if x.kind != "both"), default=0)

    def has(self, draft: Draft) -> bool:
        return draft in self._offered

    def might_admit(self, draft: Draft, share: float) -> bool:
        """Whether a draft that keeps this share of the cases would be near enough to the best."""
        return self._is_near(draft.kind, _score(draft, share))

    def admits(
        self, draft: Draft, formula: Formula, kept: Sequence[Case], luck: Luck | None = None
    ) -> bool:
        """Enumerates a draft that has merit, and offers it if it holds and has enough evidence."""
        is_hopeless = luck and luck.seen + 2 < 0.75 * draft.cost  # unseen points would not save it
        if draft in self._tried or is_hopeless:
            return False
        self._tried.add(draft)
        mended = mending(formula, self._sample, kept) if draft.edit else None
        evidence = self._evidence_for_edit(mended) if mended else float("inf")
        if draft.edit and mended and (evidence <= draft.edit.cost or mended.share < _ATTAINED):
            return False
        conditions = draft.hypothesis and frozenset(draft.hypothesis.text.split(" and "))
        statement = mended and mended.values, conditions
        if statement in self._statements or self._says_nothing(draft, formula, kept, mended):
            return False
        found = self._trials.run(draft)
        if found is None or not self._keeps_enough(draft, found):
            return False
        if luck and draft.hypothesis:
            evidence = _evidence_for_hypothesis(draft.hypothesis, luck, found)
        # A range may hide a hypothesis, so a failure beyond it need not outweigh strong evidence.
        is_simple = mended.is_equation and not luck if mended else draft.cost <= _SMALL
        is_strong = is_simple and evidence > 3 * draft.cost + 10
        if evidence < draft.cost or not (found.fails_at is None or is_strong):
            return False
        score = _score(draft, found.checked / self._outcome.checked)
        self._offered[draft] = score + _MARGIN * (found.fails_at is not None), found
        self._statements.add(statement)
        return True

    def _evidence_for_edit(self, mended: Mending) -> float:
        """An equation will be put right at the failing points that are still unseen, too."""
        failing = {at for at, point in enumerate(self._outcome.points) if point.failed}
        seen = len(failing & self._sample.seen)
        return mended.bits * (len(failing) / seen if mended.is_equation else 1)

    def _says_nothing(
        self, draft: Draft, formula: Formula, kept: Sequence[Case], mended: Mending | None
    ) -> bool:
        """A small edit may restore an identity that is true of every map. No other draft may."""
        has_remainder = any(isinstance(x, Call) and x.function == "%" for x in walk(formula.check))
        is_doubtful = mended is not None and (
            has_remainder or not mended.is_equation or draft.cost > _SMALL
        )
        if draft.hypothesis:
            assert isinstance(formula.where, If)
            if restates(formula.where.then, formula.check, self._sample):
                return True
            is_doubtful |= formula.where.then.reads_graph
        return is_doubtful and holds_of_any_map(formula, kept, mended.texts if mended else None)

    def _keeps_enough(self, draft: Draft, found: Suggestion) -> bool:
        """It must also have been tested at a point that the search never saw, if there is one."""
        outcome, seen = self._outcome, self._sample.seen
        has_unseen = any(x.checked and at not in seen for at, x in enumerate(outcome.points))
        if has_unseen and not found.unseen + found.beyond:
            return False
        if found.kind == "both":
            return found.checked >= max(2 * self.widest, outcome.checked / _BOTH_SHARE)
        # The longer a hypothesis is, the more of the true cases it must keep: an eighth to a half.
        eighths, true = min(draft.cost - LEAST_COST + 1, 4), outcome.checked - outcome.failed
        return found.checked > 0 and 8 * found.checked >= eighths * true

    def _is_outdone(self, draft: Draft) -> bool:
        """Whether another hypothesis is shorter and about as wide, or as short and wider."""
        own = self._offered[draft][1].checked
        return any(
            found.checked >= _AS_WIDE * own if other.cost < draft.cost else found.checked > own
            for other, (_, found) in self._offered.items()
            if other.kind == draft.kind != "formula" and other.cost <= draft.cost
        )

    def _is_near(self, kind: str, score: float) -> bool:
        rivals = (x for x in self._offered.values() if x[1].kind != "both" or kind == "both")
        best = min(rivals, key=lambda each: each[0], default=None)
        return best is None or score <= best[0] + _MARGIN or kind == best[1].kind != "both"


def _score(draft: Draft, share: float) -> float:
    """Lower is better. `share` is the part of the claim's cases that the draft keeps."""
    return draft.cost + _HYPOTHESIS * bool(draft.hypothesis) + LOSS * (1 - share)


def _evidence_for_hypothesis(hypothesis: Hypothesis, luck: Luck, found: Suggestion) -> float:
    """Long hypotheses are so many that each pays for its length a second time."""
    tests = found.unseen + (found.beyond if found.fails_at is None else 0)
    return luck.seen + luck.each * tests - (hypothesis.cost - LEAST_COST)
