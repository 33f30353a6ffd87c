"""Lists preimages in a graph that is too large to build.

The solver finds each run of neighbouring preimages, and finally proves that there is no other.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import takewhile
from typing import cast

from verify.language.exact import Evaluator
from verify.language.syntax.source import NoValue
from verify.language.tree import Map
from verify.language.values import Point, State, show
from verify.prover import obligations
from verify.prover.chains.chain import Chain, chain_of
from verify.prover.smtlib.solver import Solver
from verify.prover.terms.terms import Undecided, or_
from verify.prover.terms.values import less

FEW_PREIMAGES = 2**7  # this many are quick to replay
_MOST_PREIMAGES = 2**12
_MOST_RUNS = 64
_REJECTED = "the exact evaluator rejected a preimage that the solver found"


class TooManyPreimages(Undecided):
    def __init__(self) -> None:
        super().__init__("the solver's case has too many preimages to replay")


class SolverOracle:
    """A `GraphOracle` that asks the solver.

    `seeds` are likely preimages, which are tried first. They come with a sampled case, and since a
    sample must be cheap, fewer preimages are allowed then.
    """

    def __init__(self, map_: Map, point: Point, solver: Solver, seeds: Sequence[State] = ()):
        self._map, self._point, self._solver, self._seeds = map_, point, solver, seeds
        self._graph = Evaluator(point, self._oracle_for).graph(map_)
        self._most = FEW_PREIMAGES if seeds else _MOST_PREIMAGES
        self._found: dict[State, list[State]] = {}

    def preimages(self, state: State) -> list[State]:
        if state not in self._found:
            self._found[state] = self._search(state)
        return self._found[state]

    def one_of_each_cycle(self) -> Iterable[State]:
        raise Undecided("the solver cannot list cycles")

    @cached_property
    def _chain(self) -> Chain | None:
        return chain_of(self._map, self._point, self._solver)

    def _oracle_for(self, other: Map) -> SolverOracle | None:
        """The oracle for another system, whose graph this system's step asks about."""
        return None if other is self._map else SolverOracle(other, self._point, self._solver)

    def _search(self, target: State) -> list[State]:
        seed = next((each for each in self._seeds if self._maps_to(each, target)), None)
        runs = [self._run(seed, target)] if seed else []
        if self._chain:
            if seed and self._chain.is_injective():
                return [seed]
            if (listed := self._chain.preimages(target, FEW_PREIMAGES)) is None and self._seeds:
                raise TooManyPreimages
            if listed is not None:
                if not all(self._maps_to(each, target) for each in listed):
                    raise Undecided(_REJECTED)
                return listed
        conditions = obligations.of_preimages(self._map, self._point, target)
        title = f"a further preimage of {show(target)} under {self._map.name}"
        [state] = conditions.values
        while len(runs) <= _MOST_RUNS and sum(map(len, runs)) <= self._most:
            others = [or_(less(state, min(run)), less(max(run), state)) for run in runs]
            assertions = [*conditions.unknowns.facts, conditions.applies, *others]
            if (found := self._solver.find(title, assertions, [state])) is None:
                return [each for run in runs for each in run]
            further = cast(State, found[0])  # the value of a tuple of integer terms
            if not self._maps_to(further, target):
                raise Undecided(_REJECTED)
            runs.append(self._run(further, target))
        raise TooManyPreimages

    def _run(self, start: State, target: State) -> list[State]:
        """The unbroken run of preimages around `start`, in the order of the states."""
        states, run = self._graph.states, list[State]()
        at = states.index(start)
        for side in (range(at, states.size), range(at - 1, -1, -1)):
            for far in side[self._most : self._most + 1]:
                if all(self._maps_to(states[each], target) for each in (side[0], side[1], far)):
                    raise TooManyPreimages  # very likely true, and it saves a long walk
            nearby = (states[each] for each in side[: self._most + 1])
            run += takewhile(lambda state: self._maps_to(state, target), nearby)
        return run

    def _maps_to(self, state: State, target: State) -> bool:
        try:
            return state in self._graph.states and self._graph.f(state) == target
        except NoValue:
            return False
