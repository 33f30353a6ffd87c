"""The exact evaluator on a graph that is too large to build. It walks every orbit that it needs."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import count, islice
from typing import cast

from verify.language.exact import Evaluator
from verify.language.exact_graph import ExactGraph
from verify.language.shapes import FullTree, Tree, rooted
from verify.language.tree import Map
from verify.language.values import Listed, Point, Set, State, Value
from verify.prover.inverses import Inverse
from verify.prover.orbits.structure import Node, Prover, level_size
from verify.prover.preimages import SolverOracle
from verify.prover.smtlib.solver import Solver
from verify.prover.terms.terms import Undecided
from verify.prover.translation import Translation
from verify.prover.unknowns import Detail

_MOST_STEPS = 2**15  # that one evaluator takes under one map
_MOST_LISTS = 2**9  # of preimages, each of which takes a few queries
_LISTED_LEVEL = 2**4  # a larger level is counted from its tree


class SolvedEvaluator(Evaluator):
    def __init__(self, point: Point, work: int, solver: Solver, lemmas: Prover) -> None:
        super().__init__(point, lambda map_: _Oracle(map_, point, solver, lemmas), work)
        self._lemmas = lemmas

    def graph(self, map_: Map) -> SolvedGraph:
        if not isinstance(graph := super().graph(map_), SolvedGraph):
            graph = self.graphs[map_] = SolvedGraph(graph, map_, self.point, self._lemmas)
        return graph


class _Oracle(SolverOracle):
    def __init__(self, map_: Map, point: Point, solver: Solver, lemmas: Prover) -> None:
        super().__init__(map_, point, solver)
        self._lemmas, self._lists = lemmas, count(1)

    def preimages(self, state: State) -> list[State]:
        if next(self._lists) > _MOST_LISTS:
            raise Undecided("the solver's case needs the preimages of too many states to replay")
        return super().preimages(state)

    def one_of_each_cycle(self) -> Iterable[State]:
        ends = self._lemmas.ends(self._map, followed=False)
        if ends.doubt or ends.periods:
            raise Undecided(ends.doubt or f"{self._map.name} has too many cycles to replay")
        return [cycle[0] for cycle in ends.cycles]


class SolvedGraph(ExactGraph):
    """Takes from the solver that a tree is full, and finds its height by climbing one branch."""

    def __init__(self, graph: ExactGraph, map_: Map, point: Point, lemmas: Prover) -> None:
        super().__init__(graph.states, _limited(graph.f), graph.oracle, graph.pay)
        self._map, self._point, self._lemmas = map_, point, lemmas

    def children(self, state: Node) -> list[Node]:
        return cast("list[Node]", self._children(state))

    def climb(self, root: Node) -> int:
        """The number of steps from a state on no cycle up to one of its leaves."""
        state: Node | None = root
        height = -1
        while state is not None:
            height += 1
            guesses = cast("Iterator[Node]", self._inverse_pieces.guesses(state))
            found = next((x for x in guesses if x in self.states and self.f(x) == state), None)
            state = found or cast("Node | None", next(iter(self.preimages(state)), None))
        return height

    def tree(self, root: State) -> Tree:
        if root not in self._trees:
            if (forest := self._lemmas.forest(self._map)).doubt:
                return super().tree(root)
            if root in forest.trees:
                self._trees[root] = rooted(map(self.tree, self._children(root)))
            else:
                self._trees[root] = FullTree.of(forest.ways, self.climb(cast(Node, root)))
        return self._trees[root]

    def level(self, root: State, height: int) -> Set:
        if height > 1 and not self._lemmas.forest(self._map).doubt:
            if (size := level_size(self.tree(root), height)) > _LISTED_LEVEL:
                return _Level(self, cast(Node, root), height, size)
            if size == 0:
                return Listed(())
        return super().level(root, height)

    @cached_property
    def _inverse_pieces(self) -> Inverse:
        return Translation(self._point, Detail(lemmas=self._lemmas)).inverse(self._map)


@dataclass(frozen=True)
class _Level(Set):
    """A level whose members are found only as they are asked for."""

    graph: SolvedGraph
    root: Node
    height: int
    number: int

    @property
    def size(self) -> int:
        return self.number

    def __iter__(self) -> Iterator[Value]:
        pending = [(self.root, self.height)]
        while pending:
            state, remaining = pending.pop()
            if remaining:
                pending += [(x, remaining - 1) for x in reversed(self.graph.children(state))]
            else:
                yield state

    def __getitem__(self, index: int) -> Value:
        return next(islice(self, index, None))

    def __contains__(self, value: Value) -> bool:
        graph, state = self.graph, cast(State, value)
        if state not in graph.states or graph.depth(state) < self.height:
            return False
        return graph.iterate(state, self.height) == self.root


def _limited(step: Callable[[State], State]) -> Callable[[State], State]:
    steps = count(1)

    def limited(state: State) -> State:
        if next(steps) > _MOST_STEPS:
            raise Undecided(f"the solver's case needs more than {_MOST_STEPS:,} steps to replay")
        return step(state)

    return limited
