"""Screens the small edits and the solved ones on the sample."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cached_property
from itertools import takewhile

from verify.language.cases import Formula
from verify.language.tree import walk
from verify.repair.drafts import Draft, Edit
from verify.repair.edits import small_edits
from verify.repair.evidence import Mending, mending
from verify.repair.hypotheses import LOSS
from verify.repair.sample import Case, Sample
from verify.repair.solving import Solver
from verify.repair.subject import Subject
from verify.repair.vacuity import keeps_its_subject

MOST = 2500  # edits that are read for one claim, besides the solved ones
PARTLY_RIGHT, _PROBES = 8, 12  # edits that get a hypothesis; failures that each is tried on first
_NODE_STEPS = 8  # reading a node takes as long as this many steps of the evaluator

Edited = tuple[Edit, Formula]


class Formulas:
    def __init__(self, subject: Subject, sample: Sample) -> None:
        self._subject, self._sample, self.solver = subject, sample, Solver(subject, sample)
        self._small = _in_order(small_edits(subject))[:MOST]
        self._reading_steps = _NODE_STEPS * len(list(walk(subject.formula.check)))
        self._read: dict[Edit, Formula | None] = {}

    @property
    def count(self) -> int:
        return len(self._read)

    def right(self, is_worth_trying: Callable[[Edit], bool]) -> Iterator[Edited]:
        """Yields the edits that are right in the whole sample, the cheapest first."""
        cases = sorted(self._sample.cases, key=lambda case: (case.passes, case.load.work))
        edits = _in_order([*self._small, *self.solver.edits(cases)])
        for edit, formula in self._formulas(takewhile(is_worth_trying, edits)):
            if self._fits(formula, cases):
                yield edit, formula

    def partly_right(self, parts: Iterable[list[Case]]) -> list[Edited]:
        """The edits that put failed equations right, and are right in most cases but not in all."""
        sample, probes = self._sample, self._probes
        solved = [edit for part in parts for edit in self.solver.edits(part)]
        promising: list[tuple[float, Edited]] = []
        for edit, formula in self._formulas(_in_order([*self._small, *solved])):
            mended = [case for case in probes if sample.passes(formula.check, case)]
            if self._mending(formula, mended).is_equation:
                promising.append((edit.cost - LOSS * len(mended) / len(probes), (edit, formula)))
        scored = []
        for _, (edit, formula) in sorted(promising, key=_first)[: 4 * PARTLY_RIGHT]:
            passes = tuple(bool(sample.passes(formula.check, case)) for case in sample.cases)
            scored.append((edit.cost - LOSS * sum(passes) / len(passes), passes, (edit, formula)))
        distinct: dict[Hashable, Edited] = {}
        for _, passes, edited in sorted(scored, key=_first):
            distinct.setdefault(passes, edited)
        return list(distinct.values())[:PARTLY_RIGHT]

    def _formulas(self, edits: Iterable[Edit]) -> Iterator[Edited]:
        for edit in takewhile(lambda _: not self._sample.is_spent, edits):
            if edit not in self._read:
                self._read[edit] = self._subject.read(Draft(edit))
                self._sample.other_steps += self._reading_steps
            if formula := self._read[edit]:
                yield edit, formula

    def _fits(self, formula: Formula, cases: list[Case]) -> bool:
        """A case that refutes an edit moves to the front, since it is likely to refute the next."""
        undecided = 0
        for at, case in enumerate(cases):
            passes = self._sample.passes(formula.check, case)
            undecided += passes is None
            if passes is False:
                cases.insert(0, cases.pop(at))
            if passes is False or 2 * undecided > at + 4:
                return False
            # Many edits fit every case by saying nothing, so those are turned away early.
            if at == min(_PROBES, len(cases) - 1) and not self._mending(formula, self._probes).bits:
                return False
        return True

    @cached_property
    def _probes(self) -> list[Case]:
        """A few failures, from all over the sample."""
        failures = [x for x in self._sample.failures if x.is_worst] or self._sample.failures
        return failures[:: -(-len(failures) // _PROBES)]

    def _mending(self, formula: Formula, cases: list[Case]) -> Mending:
        is_apt = cases and keeps_its_subject(formula.check, self._sample)
        return mending(formula, self._sample, cases) if is_apt else Mending()


def _in_order(edits: Iterable[Edit]) -> list[Edit]:
    """The cheapest first, and of those, the ones that leave the shortest formula."""

    def growth(edit: Edit) -> int:
        new, old = (sum(x not in "() " for x in y) for y in (edit.replacement, edit.place.quote))
        return new - old

    ordered = sorted(edits, key=lambda edit: (edit.cost, growth(edit), -edit.place.start))
    return list(dict.fromkeys(ordered))


def _first(scored: tuple[float, *tuple[object, ...]]) -> float:
    return scored[0]
