"""Searches a family for a case of some kind, refining the query until the answer is certain.

A query over-approximates the claim, so "there is no such case" can be trusted at once. A case that
the solver does find may be spurious. If the exact evaluator rejects it, the query is put again with
more `Detail`.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from typing import cast

from verify.language.tree import Map
from verify.language.values import Value
from verify.model.claim import Case
from verify.prover import obligations
from verify.prover.blocks import counts_wide_floats, holds_by_blocks
from verify.prover.chains.chain import chain_of
from verify.prover.chains.suspects import Suspects, compared_maps
from verify.prover.chains.wrapping import wraps
from verify.prover.families import Family
from verify.prover.judging import JudgedCase, judge, judge_step
from verify.prover.matching import holds_by_matching
from verify.prover.obligations import Conditions
from verify.prover.preimages import FEW_PREIMAGES, TooManyPreimages
from verify.prover.samples import images, samples
from verify.prover.smtlib.integers import PINNED_POWERS
from verify.prover.smtlib.solver import Solver
from verify.prover.terms.terms import Truth, Undecided, and_, at_most, or_
from verify.prover.terms.values import less
from verify.prover.unknowns import MOST_RUNS, Detail

_ENOUGH_SAMPLES = 2


@dataclass(frozen=True)
class _Goal:
    """A kind of case to search for."""

    title: str
    conditions: Callable[[Detail], Conditions]
    sought: Callable[[Conditions], Truth]
    confirm: Callable[[Case], JudgedCase | None]
    after_escape: bool = False  # whether `escape` has shown that every image is a state


class Search:
    """Each public method returns a confirmed case, or None if none exists, or raises Undecided."""

    def __init__(self, family: Family, solver: Solver, detail: Detail | None = None) -> None:
        self._family, self._solver, self._detail = family, solver, detail or Detail()
        self._claim = family.claim
        self._judge = partial(judge, self._claim, solver=solver, lemmas=self._detail.lemmas)
        self._conditions = cache(partial(obligations.of_claim, family))

    def verdict(self) -> JudgedCase | None:
        """A case that shows the verdict at a single point, or None if no case meets `where`."""
        met: list[JudgedCase] = []
        for case in samples(self._claim, self._family.fixed):
            with suppress(Undecided):
                met += filter(None, [self._judge(case)])
            if met and met[-1].verdict != "holds":
                return met[-1]
            if len(met) == _ENOUGH_SAMPLES:
                break
        return self.trouble() or (met[0] if met else self.example())

    def trouble(self) -> JudgedCase | None:
        """A case that fails or has no value, or a state whose image is not a state."""
        self._conditions(self._detail)  # if the claim cannot be translated, say so first
        if (found := self.escape()) or self._holds_by_shortcut():
            return found
        return self._by_links() or self._pursue(
            _Goal(
                "a case that meets `where` and fails `check`, or has no value",
                self._conditions,
                lambda conditions: conditions.fails,
                self._confirm_trouble,
                after_escape=True,
            )
        )

    def escape(self) -> JudgedCase | None:
        """A state of one of the claim's systems whose image is missing or is not a state."""
        for map_ in self._claim.maps:
            goal = _Goal(
                f"a state without an image among the states of {map_.name}",
                partial(obligations.of_step, map_, self._family),
                lambda conditions: conditions.fails,
                partial(judge_step, map_, solver=self._solver),
            )
            if found := self._pursue(goal):
                return found
        return None

    def example(self) -> JudgedCase | None:
        """A case that meets `where`."""
        confirm = self._judge
        if not self._family.free and self._conditions(self._detail).applies is not False:
            for case, sources in images(self._claim, self._family.fixed):
                with suppress(Undecided):
                    if found := confirm(case, seeds=sources):
                        return found
        return self._pursue(
            _Goal("a case that meets `where`", self._conditions, lambda each: each.applies, confirm)
        )

    def _holds_by_shortcut(self) -> bool:
        """Whether no case fails, by a way of counting that is cheaper than runs where it works."""
        arguments = self._family, self._solver, self._detail
        return holds_by_matching(*arguments) or (
            counts_wide_floats(self._conditions(self._detail).unknowns)
            and self._has_long_runs
            and holds_by_blocks(*arguments)
        )

    def _by_links(self) -> JudgedCase | None:
        """Notes each map whose links show that it permutes, and tries the others' faulty links.

        An injective map permutes its states because `escape` has shown that it stays among them.
        """
        family, conditions = self._family, self._conditions(self._detail)
        for map_ in compared_maps(self._claim) if conditions.fails is not False else ():
            if (chain := chain_of(map_, family.fixed, self._solver, family.assume)) is None:
                continue
            if chain.is_injective():
                self._detail = replace(
                    self._detail, permutations=self._detail.permutations | {map_}
                )
            elif not family.free:
                suspects = Suspects(self._claim, family.fixed, conditions.values, self._solver)
                if found := suspects.failure(chain):
                    return found
        return None

    def _confirm_trouble(self, case: Case) -> JudgedCase | None:
        found = self._judge(case)
        return found if found and found.verdict != "holds" else None

    def _permutations(self) -> frozenset[Map]:
        """Further maps under `indegree` that are proved injective, so that in-degrees are 1."""
        found = set()
        counted = (node.map for node in self._claim.graph_nodes if node.word == "indegree")
        for map_ in dict.fromkeys(x for x in counted if x not in self._detail.permutations):
            with suppress(Undecided):
                conditions = obligations.of_merging(map_, self._family, self._detail)
                assertions = [
                    *conditions.unknowns.facts,
                    or_(conditions.applies, conditions.fails is True),
                ]
                title = f"a pair of states with one image under {map_.name}"
                if self._solver.find(title, assertions, ()) is None:
                    found.add(map_)
        return frozenset(found)

    def _pursue(self, goal: _Goal) -> JudgedCase | None:
        """Adds detail until the solver finds a case that is confirmed, or finds none."""
        detail, obstacle = self._detail, None
        wrapping = self._family.free and any(map(wraps, self._claim.maps))
        if wrapping and self._is_impossible(goal, replace(detail, wrapping=True)):
            return None
        occupied = replace(detail, occupied=True)
        while True:
            conditions = goal.conditions(detail)
            unknowns = conditions.unknowns
            if (candidate := self._candidate(goal, conditions)) is None:
                return None
            case, overflows = candidate
            try:
                if self._family.contains(case.point) and (found := goal.confirm(case)):
                    return found
            except Undecided as error:
                obstacle = error
            if unknowns.doubt and not detail.followed:  # `OrbitSearch` then unrolls the orbits
                raise obstacle or Undecided(unknowns.doubt)
            if detail == self._detail and (
                permutations := goal.after_escape and self._permutations()
            ):
                detail = replace(detail, permutations=detail.permutations | permutations)
            elif overflows and detail.runs < MOST_RUNS:
                detail = replace(detail, runs=detail.runs + 1)
            elif unknowns.universals and not detail.related and not overflows:
                detail = replace(detail, related=True)
            elif unknowns.counts and not overflows and self._is_impossible(goal, occupied):
                return None
            elif self._family.free and not detail.pinned:
                detail = replace(detail, pinned=True)
            elif unknowns.universals and not detail.quantified and not overflows:
                detail = replace(detail, quantified=True)
            else:
                raise obstacle or Undecided(unknowns.doubt or self._spurious(overflows))

    def _is_impossible(self, goal: _Goal, detail: Detail) -> bool:
        """Whether a query in this detail shows that there is no such case."""
        with suppress(Undecided):
            conditions = goal.conditions(detail)
            assertions = [*conditions.unknowns.facts, goal.sought(conditions)]
            return all(
                self._solver.find(goal.title, [*assertions, part], ()) is None
                for part in conditions.parts
            )
        return False

    def _candidate(self, goal: _Goal, conditions: Conditions) -> tuple[Case, bool] | None:
        """The solver's case, and whether a counted set in it has more runs than were described.

        A small case is preferred, because it is quick to replay.
        """
        unknowns, point = conditions.unknowns, conditions.point
        free = [point[name] for name in self._family.free if name in point]
        small = and_(
            *unknowns.preferred,
            *(at_most(count, FEW_PREIMAGES) for count in unknowns.counts),
            *(less(each, PINNED_POWERS) for each in free if unknowns.detail.pinned),
        )
        overflow = or_(*unknowns.overflows)
        wanted = tuple(point.values()), conditions.values, overflow, small
        assertions = [*unknowns.facts, goal.sought(conditions)]
        find = partial(
            self._solver.find,
            wanted=wanted,
            pinned=unknowns.detail.pinned,
            split=overflow,
            in_bits=unknowns.is_unrolled,
            needs_bits=lambda: self._has_long_runs,
        )
        if (found := find(goal.title, assertions)) is None:
            return None
        if not found[-1]:
            with suppress(Undecided):
                found = find(f"{goal.title}, and is small", [*assertions, small]) or found
        parameters, values = cast("tuple[tuple[Value, ...], ...]", found[:2])  # as in `wanted`
        named = dict(zip(point, parameters, strict=True))
        order = [name for name in self._claim.parameters.nodes if name in named]
        return Case({name: named[name] for name in order}, values), bool(found[2])

    @cached_property
    def _has_long_runs(self) -> bool:
        """Whether a sample has so many preimages that only bit vectors can settle their count."""
        for case, sources in () if self._family.free else images(self._claim, self._family.fixed):
            try:
                self._judge(case, seeds=sources)
            except TooManyPreimages:
                return True
            except Undecided:
                continue
        return False

    def _spurious(self, overflows: bool) -> str:
        """The reason to give when the most detailed query still has a spurious case."""
        if overflows:
            return f"a set that it counts is scattered over more than {MOST_RUNS} runs"
        if self._family.free:
            return "it fails once its powers are generalized, but at no case that could be replayed"
        return "the solver's case did not fail when it was replayed"
