"""Shows that all but a few states of a map carry full trees, by questions about single steps.

The states on cycles are listed first. Whenever the solver finds a state that breaks a rule, the
orbit of that state is listed too, and the solver is asked again.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache
from typing import cast

from verify.model.claim import Measure
from verify.prover.orbits.replay import SolvedGraph
from verify.prover.orbits.rules import StepRules
from verify.prover.orbits.structure import Ends, Forest, Node
from verify.prover.terms.terms import Undecided

_MOST_LISTED = 2**7
_ROUNDS = 2**5


def by_unrolling(rules: StepRules, ends: Ends, graph: SolvedGraph) -> Forest:
    """`ends` must be bounded, and list every cycle."""
    listed, climb = set(ends.on_cycles), cache(graph.climb)
    for _ in range(_ROUNDS):
        if len(listed) > _MOST_LISTED:
            break
        forest = _guessed(listed, graph, climb)
        if (odd := _odd(forest, replace(rules, exempt=sorted(listed)), ends, graph)) is None:
            return forest
        listed.update(_orbit(graph, odd))
    raise Undecided(f"too many trees of {rules.map.name} are not full")


def by_formula(
    rules: StepRules, ends: Ends, heights: Measure, graph: SolvedGraph, states: Iterable[Node]
) -> Forest:
    """`ends` must list every cycle, and show that `heights` rises by one at each step.

    The number of branches is guessed from the images of some `states` of one point's `graph`.
    """
    ways = next((graph.indegree(y) for y in map(graph.f, states) if graph.depth(y) > 0), 0)
    rules = replace(rules, exempt=ends.on_cycles)
    rules.odd_indegree(ways)  # no state is confirmed, so these either pass or raise
    rules.odd_height(lambda paths, state: paths.offered(heights, state))
    return Forest(ways=ways)


def _odd(forest: Forest, rules: StepRules, ends: Ends, graph: SolvedGraph) -> Node | None:
    roots, ways = dict(forest.roots), forest.ways

    def has_odd_height(state: Node) -> bool:
        height = next(roots[x] - at for at, x in enumerate(_orbit(graph, state)) if x in roots)
        return height < 0 or (height > 0 and graph.indegree(state) == 0)

    if odd := rules.odd_indegree(ways, lambda state: graph.indegree(state) not in (0, ways)):
        return odd
    return rules.odd_height(lambda paths, x: paths.height(x, forest, ends.steps), has_odd_height)


def _orbit(graph: SolvedGraph, state: Node) -> list[Node]:
    return cast("list[Node]", list(graph.orbit(state)))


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
