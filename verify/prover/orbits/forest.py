"""Shows that all but a few states of a map carry full trees, by questions about single steps.

The states on cycles are listed first. Whenever the solver finds a state that breaks the rule, the
orbit of that state is listed too, and the solver is asked again.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import cast

from verify.language.syntax.source import InputError
from verify.language.tree import Map
from verify.language.values import Point
from verify.prover.obligations import Conditions, conditions_of
from verify.prover.orbits.paths import Paths
from verify.prover.orbits.replay import SolvedGraph
from verify.prover.orbits.structure import Ends, Forest, Node, Prover
from verify.prover.orbits.words import unbounded
from verify.prover.smtlib.solver import Solver
from verify.prover.terms import terms
from verify.prover.terms.sets import SymbolicState
from verify.prover.terms.terms import Truth, Undecided, and_, not_, or_
from verify.prover.translation import Translation
from verify.prover.unknowns import Detail

_MOST_LISTED = 2**7
_ROUNDS = 2**5
_MOST_RUNS = 8

_Rule = Callable[[Translation, Paths, SymbolicState], Truth]


class ForestSearch:
    def __init__(self, map_: Map, point: Point, solver: Solver, lemmas: Prover) -> None:
        self._map, self._point, self._solver, self._lemmas = map_, point, solver, lemmas
        self._forest = Forest()

    def forest(self, ends: Ends, graph: SolvedGraph) -> Forest:
        """Returns the lemma, whose `doubt` says why if it was not shown."""
        try:
            return self._shown(ends, graph)
        except Undecided as obstacle:
            return Forest(doubt=str(obstacle))
        except InputError as error:
            return Forest(doubt=error.cause)

    def _shown(self, ends: Ends, graph: SolvedGraph) -> Forest:
        if not ends.bounded:
            raise Undecided(ends.doubt or unbounded(self._map.name))
        if ends.periods:
            raise Undecided(f"{self._map.name} has too many cycles to list their trees")
        listed, climb = set(ends.on_cycles), cache(graph.climb)
        for _ in range(_ROUNDS):
            if len(listed) > _MOST_LISTED:
                break
            self._forest = _guessed(listed, graph, climb)
            if (odd := self._odd_indegree(graph) or self._odd_height(ends, graph)) is None:
                return self._forest
            listed.update(cast("list[Node]", list(graph.orbit(odd))))
        raise Undecided(f"too many trees of {self._map.name} are not full")

    def _odd_indegree(self, graph: SolvedGraph) -> Node | None:
        ways = self._forest.ways

        def breaks(translate: Translation, _: Paths, state: SymbolicState) -> Truth:
            indegree = translate.size(translate.preimages(self._map, state))
            return not_(or_(terms.equal(indegree, 0), terms.equal(indegree, ways)))

        title = f"a state whose in-degree is neither 0 nor {ways}"
        return self._find(title, breaks, lambda x: graph.indegree(x) not in (0, ways), Detail())

    def _odd_height(self, ends: Ends, graph: SolvedGraph) -> Node | None:
        def breaks(translate: Translation, paths: Paths, state: SymbolicState) -> Truth:
            height = paths.height(state, self._forest, ends.steps)
            is_leaf = not_(translate.unknowns.exists(translate.preimages(self._map, state)))
            return or_(terms.less(height, 0), and_(terms.less(0, height), is_leaf))

        def is_odd(state: Node) -> bool:
            roots = dict(self._forest.roots)
            orbit = enumerate(cast("list[Node]", list(graph.orbit(state))))
            height = next(roots[x] - at for at, x in orbit if x in roots)
            return height < 0 or (height > 0 and graph.indegree(state) == 0)

        title = "a state above the top level of its tree, or a leaf below it"
        return self._find(title, breaks, is_odd, Detail(guessed=True))

    def _find(
        self, title: str, breaks: _Rule, is_odd: Callable[[Node], bool], detail: Detail
    ) -> Node | None:
        """A state that is not listed and breaks a rule. Detail is added until that is certain."""

        def describe(translate: Translation, conditions: Conditions, _: Truth) -> None:
            paths = Paths(translate, self._map)
            conditions.values = (state := translate.unknowns.state(paths.states),)
            unlisted = not_(paths.among(state, list(self._forest.trees)))
            inside = and_(paths.states.contains(state), unlisted)
            conditions.fails = and_(inside, breaks(translate, paths, state))

        title = f"under {self._map.name}, {title}"
        detail = replace(detail, lemmas=self._lemmas, followed=True)
        while True:
            conditions = conditions_of(describe, self._point, detail, lambda _: True)
            unknowns = conditions.unknowns
            assertions = [*unknowns.facts, conditions.fails]
            wanted = [*conditions.values, or_(*unknowns.overflows)]
            found = self._solver.find(title, assertions, wanted, in_bits=unknowns.is_unrolled)
            if found is None:
                return None
            state, overflows = cast("tuple[Node, bool]", found)
            if is_odd(state):
                return state
            if overflows and detail.runs < _MOST_RUNS:
                detail = replace(detail, runs=detail.runs + 1)
            elif not detail.guessed:
                detail = replace(detail, guessed=True)
            elif not detail.quantified and not overflows:
                detail = replace(detail, quantified=True)
            else:
                raise Undecided(f"the solver could not rule out, {title}")


def _guessed(listed: set[Node], graph: SolvedGraph, climb: Callable[[Node], int]) -> Forest:
    """The only forest that these listed states can have. Each tree is climbed along one branch."""
    deepest_first = sorted(listed, key=lambda state: (-graph.depth(state), state))
    children = {state: tuple(graph.children(state)) for state in deepest_first}
    roots = {x: climb(x) for each in children.values() for x in each if x not in listed}
    tallest = sorted((root for root in roots if roots[root]), key=lambda root: -roots[root])
    ways = Counter(map(graph.indegree, tallest[:3])).most_common(1)
    return Forest(
        ways=ways[0][0] if ways else 0, listed=tuple(children.items()), roots=tuple(roots.items())
    )
