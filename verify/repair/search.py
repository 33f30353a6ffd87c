"""Leads the search for one claim: first edits, then hypotheses, and then one of each."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from verify.enumerator.engine import Engine
from verify.execution.options import Options
from verify.execution.progress import ProgressListener
from verify.language.cases import Formula
from verify.language.exact import Evaluator
from verify.language.syntax.source import InputError
from verify.language.tree import Expr
from verify.model.claim import Claim
from verify.model.results import Outcome
from verify.repair.conditions import LEAST_COST, Condition, conditions
from verify.repair.drafts import Draft, Edit, Hypothesis
from verify.repair.formulas import Formulas
from verify.repair.hypotheses import LOSS, Hypotheses
from verify.repair.ranking import Ranking
from verify.repair.results import Advice, Searched, Suggestion
from verify.repair.sample import Case, Sample
from verify.repair.subject import Subject
from verify.repair.trials import Trials
from verify.repair.workload import Load
from verify.runner.stages.outcomes import outcomes

FORMULAS = 2  # the most edits that are offered
_ENOUGH = 8  # a hypothesis that keeps one case in this many needs no edit beside it
_IN_VAIN = 2  # a round ends after this many enumerations that add no case
_LEFT_OUT = 2  # the points that are drawn to find a wider hypothesis
_PARTS, _DRAFTS = 24, 32  # of the sample, each solved alone; hypotheses looked at in one round


def advise(claim: Claim, options: Options, progress: ProgressListener | None = None) -> Advice:
    claim = replace(claim, witness=None, corrected=None, derivations=())
    progress = progress or ProgressListener()
    [outcome] = outcomes([claim], options, progress, explain=False)
    advice = Advice(
        id=claim.id,
        verdict=outcome.verdict,
        reason=outcome.reason,
        checked=outcome.checked,
        failed=outcome.failed,
        skipped=sum(point.verdict == "skipped" for point in outcome.points),
    )
    if outcome.verdict == "refuted":
        progress.begin("Searching for corrections", 0)
        progress.working_on([claim.id])
        with Engine(options.max_states) as engine:
            search = _Search(claim, outcome, options, engine)
            advice.suggestions = search.run()
            advice.searched = search.searched
    return advice


class _Search:
    def __init__(self, claim: Claim, outcome: Outcome, options: Options, engine: Engine) -> None:
        self._outcome, self._subject = outcome, Subject(claim)
        self._sample = Sample(self._subject.formula, engine, options)
        self._trials = Trials(claim, outcome, self._sample, options)
        self._formulas = Formulas(self._subject, self._sample)
        self._ranking = Ranking(outcome, self._sample, self._trials)
        self._conditions: tuple[int, list[Condition]] = 0, []  # for a sample of that size

    def run(self) -> list[Suggestion]:
        self._sample.draw(list(self._trials.loads.values()), self._outcome)
        self._trials.learn_from(self._outcome, range(len(self._outcome.points)))
        if not self._sample.failures:
            return []
        self._try_edits()
        old = self._subject.formula
        if static := self._try_hypotheses(None, old, True, LOSS):
            self._sample.draw_more(self._left_out(static)[:_LEFT_OUT])
        # The widest hypothesis on the parameters, and then a short and a wide one of any kind.
        for is_static, loss in ((True, 16 * LOSS), (False, LOSS), (False, 6 * LOSS)):
            self._try_hypotheses(None, old, is_static, loss)
        if _ENOUGH * self._ranking.widest < self._outcome.checked and not self._is_spent:
            for edit, formula in self._formulas.partly_right(self._parts()):
                self._try_hypotheses(edit, formula, False, LOSS)
        return self._ranking.suggestions

    @property
    def searched(self) -> Searched:
        if not self._sample.failures:
            return Searched(is_cut_short=True)
        return Searched(
            cases=len(self._sample.cases),
            points=len(self._sample.seen),
            edits=self._formulas.count,
            solved=len(self._formulas.solver.parts),
            conditions=len(self._conditions[1]),
            enumerated=self._trials.count,
            is_cut_short=self._is_spent,
        )

    @property
    def _is_spent(self) -> bool:
        return self._sample.is_spent or self._trials.is_spent

    def _try_edits(self) -> None:
        """Tries the cheapest edits first, and starts again whenever the sample has grown."""
        size, offered = 0, list[Edit]()

        def is_worth_trying(edit: Edit) -> bool:
            is_near = not offered or (len(offered) < FORMULAS and edit.cost <= offered[0].cost + 1)
            return is_near and not self._trials.is_spent and size == len(self._sample.cases)

        while size < (size := len(self._sample.cases)):
            for edit, formula in self._formulas.right(is_worth_trying):
                if self._ranking.admits(Draft(edit), formula, self._sample.cases):
                    offered.append(edit)

    def _try_hypotheses(
        self, edit: Edit | None, old: Formula, is_static: bool, loss: int
    ) -> Expr | None:
        """Returns the best new hypothesis that holds. It starts again when the sample has grown."""
        size, sample, ranking = 0, self._sample, self._ranking
        while size < (size := len(cases := sample.cases)) and not self._trials.is_spent:
            passes = [bool(sample.passes(old.check, x)) if edit else x.passes for x in cases]
            share = sum(passes) / size
            if share in (0, 1) or not ranking.might_admit(
                Draft(edit, Hypothesis("", LEAST_COST)), share
            ):
                return None
            hypotheses = Hypotheses(cases, passes)
            simple = [x for x in self._simple_conditions() if x.is_static or not is_static]
            last = self._trials.count + _IN_VAIN
            for each in hypotheses.best(simple, 2 if edit else 3, loss)[:_DRAFTS]:
                draft, kept = Draft(edit, Hypothesis(each.text, each.cost)), each.among(cases)
                if ranking.has(draft) or self._trials.is_spent or self._trials.count == last:
                    return None
                if ranking.might_admit(draft, len(kept) / size):
                    formula = self._subject.read(draft)
                    if formula and ranking.admits(draft, formula, kept, hypotheses.luck(each)):
                        return formula.where.children[1]
                if size < len(sample.cases):
                    break
        return None

    def _left_out(self, hypothesis: Expr) -> list[Load]:
        """The small unseen points at which the claim holds, but that the hypothesis drops."""
        seen, found = self._sample.seen, []
        for at, load in self._trials.loads.items():
            with suppress(InputError):
                if self._outcome.points[at].verdict == "holds" and at not in seen:
                    found += [] if Evaluator(load.task.point)(hypothesis) else [load]
        return sorted(found, key=lambda load: load.work)

    def _parts(self) -> Iterator[list[Case]]:
        """The large parts of the sample that meet the simplest conditions."""
        cases = self._sample.cases
        parts = (condition.among(cases) for condition in self._simple_conditions()[:_PARTS])
        return (part for part in parts if 4 * len(part) >= len(cases))

    def _simple_conditions(self) -> list[Condition]:
        if self._conditions[0] != (size := len(self._sample.cases)):
            self._conditions = size, conditions(self._subject, self._sample)
        return self._conditions[1]
