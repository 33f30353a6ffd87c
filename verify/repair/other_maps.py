"""Tries a draft on other maps of the same states. One that holds of them all says nothing."""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence
from itertools import chain, islice, product
from typing import cast

from verify.enumerator.graph.tables import FunctionalGraph
from verify.language.cases import Formula, bind_case
from verify.language.exact import Evaluator
from verify.language.exact_graph import ExactGraph
from verify.language.syntax.source import InputError, NoValue
from verify.language.tree import (
    Map,
)
from verify.language.values import Point, State
from verify.mutation.metered import Metered
from verify.repair.comparisons import comparisons
from verify.repair.sample import Case

_FEW_STATES, _FEW_POINTS, _FIRST_CASES, _STEPS = 2**11, 4, 32, 2**16
# The maps at which graph words take their extreme values, and an irregular one, on ranks 0..n-1.
_OTHER_MAPS: tuple[Callable[[int, int], int], ...] = (
    lambda rank, n: 0,
    lambda rank, n: rank,
    lambda rank, n: (rank + 1) % n,
    lambda rank, n: min(rank + 1, n - 1),
    lambda rank, n: n - 1,
    lambda rank, n: (rank * rank + rank // 2 + 1) % n,
)


def holds_of_any_map(new: Formula, kept: Sequence[Case], texts: Container[str] | None) -> bool:
    """Whether it holds of other maps on the same states too, and so says nothing of this one.

    If `texts` is given, only the comparisons that are so written count.
    """

    def fails(evaluate: Evaluator) -> bool:
        every = comparisons(new.check, evaluate) if evaluate(new.where) else ()
        return any(not evaluate(x) for x in every if texts is None or x.place.quote in texts)

    small = [case for case in kept if 0 < case.load.task.plan.states <= _FEW_STATES]
    loads = sorted(dict.fromkeys(case.load for case in small), key=lambda load: -load.work)
    is_tested = False
    for load, step in product(loads[:_FEW_POINTS], _OTHER_MAPS):
        evaluate = _OnAnotherMap(load.task.point, step).refilled(_STEPS)
        own = (x for x in small if x.load is load and bind_case(new.bindings, evaluate, x.values))
        first = islice(evaluate.cases(new.bindings), _FIRST_CASES)
        try:
            if any(fails(evaluate) for _ in chain(own, first)):
                return False
            is_tested = True
        except NoValue:
            return False
        except InputError:
            continue
    return is_tested and new.check.reads_graph


class _OnAnotherMap(Metered):
    def __init__(self, point: Point, step: Callable[[int, int], int]) -> None:
        super().__init__(point, cast(Callable[[Map], FunctionalGraph], None), _STEPS)
        self._other_step = step

    def graph(self, map_: Map) -> ExactGraph:
        if map_ not in self.graphs:
            states = self.states(map_)

            def step(state: State) -> State:
                return states[self._other_step(states.index(state), states.size)]

            self.graphs[map_] = ExactGraph(states, step)
        return self.graphs[map_]
