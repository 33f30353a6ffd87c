"""Asks the solver for a state that breaks a rule about single steps."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import cast

from verify.language.tree import Map
from verify.language.values import show
from verify.prover.families import Family
from verify.prover.obligations import Conditions, conditions_of
from verify.prover.orbits.paths import Paths
from verify.prover.orbits.structure import Node, Prover
from verify.prover.smtlib.solver import Solver
from verify.prover.terms import terms
from verify.prover.terms.sets import SymbolicState
from verify.prover.terms.terms import Integer, Truth, Undecided, and_, not_, or_
from verify.prover.translation import Translation
from verify.prover.unknowns import MOST_RUNS, Detail

Confirm = Callable[[Node], bool]  # whether the state really breaks the rule
_Breaks = Callable[[Translation, Paths, SymbolicState], Truth]


def _never(_: Node) -> bool:
    return False


@dataclass(frozen=True)
class StepRules:
    """Each method returns a confirmed state, or None if there is none, or raises Undecided.

    The caller has shown that every state of the map has an image among the states.
    """

    family: Family
    map: Map
    solver: Solver
    lemmas: Prover
    exempt: Sequence[Node] = ()  # the states that need not keep the rules

    def odd_indegree(self, ways: int, confirm: Confirm = _never) -> Node | None:
        def breaks(translate: Translation, _: Paths, state: SymbolicState) -> Truth:
            indegree = translate.size(translate.preimages(self.map, state))
            return not_(or_(terms.equal(indegree, 0), terms.equal(indegree, ways)))

        title = f"a state whose in-degree is neither 0 nor {ways}"
        return self._find(title, breaks, confirm, Detail())

    def odd_height(
        self, height_of: Callable[[Paths, SymbolicState], Integer], confirm: Confirm = _never
    ) -> Node | None:
        def breaks(translate: Translation, paths: Paths, state: SymbolicState) -> Truth:
            height = height_of(paths, state)
            is_leaf = not_(translate.unknowns.exists(translate.preimages(self.map, state)))
            return or_(terms.less(height, 0), and_(terms.less(0, height), is_leaf))

        title = "a state above the top level of its tree, or a leaf below it"
        return self._find(title, breaks, confirm, Detail(guessed=True))

    def odd_preimage(self, target: Node, sources: Sequence[Node]) -> Node | None:
        """The rule is that `sources` are all the preimages of `target`."""

        def breaks(translate: Translation, paths: Paths, state: SymbolicState) -> Truth:
            leads_there = translate.preimages(self.map, target).contains
            unlisted = and_(leads_there(state), not_(paths.among(state, sources)))
            return or_(unlisted, *(not_(leads_there(each)) for each in sources))

        title = f"a change in the preimages of {show(target)}"
        return self._find(title, breaks, _never, Detail())

    def _find(self, title: str, breaks: _Breaks, confirm: Confirm, detail: Detail) -> Node | None:
        """Adds detail until the solver finds a state that is confirmed, or finds none."""

        def describe(translate: Translation, conditions: Conditions, assumed: Truth) -> None:
            paths = Paths(translate, self.map)
            conditions.values = (state := translate.unknowns.state(paths.states),)
            inside = and_(paths.states.contains(state), not_(paths.among(state, self.exempt)))
            conditions.fails = and_(assumed, inside, breaks(translate, paths, state))

        title = f"under {self.map.name}, {title}"
        detail = replace(detail, lemmas=self.lemmas, followed=True)
        while True:
            conditions = conditions_of(describe, self.family.fixed, detail, self.family.assume)
            unknowns = conditions.unknowns
            assertions = [*unknowns.facts, conditions.fails]
            wanted = [or_(*unknowns.overflows), *conditions.values]
            found = self.solver.find(title, assertions, wanted, in_bits=unknowns.is_unrolled)
            if found is None:
                return None
            overflows, *states = found
            if states and confirm(state := cast(Node, states[0])):
                return state
            if overflows and detail.runs < MOST_RUNS:
                detail = replace(detail, runs=detail.runs + 1)
            elif unknowns.universals and not detail.guessed:
                detail = replace(detail, guessed=True)
            elif unknowns.universals and not detail.quantified and not overflows:
                detail = replace(detail, quantified=True)
            else:
                raise Undecided(f"the solver could not rule out, {title}")
