"""The functional graph of a map, computed straight from the definitions."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import NamedTuple, Protocol, cast

from verify.language.shapes import Shape, Tree, rooted, shape_of
from verify.language.values import Listed, Product, Set, State, show

SMALL_GRAPH = 2**12  # states; a replay builds a graph of up to this size from scratch


class Disagreement(Exception):
    """Two evaluators gave different results. That is a bug in this package, never a verdict."""


class GraphOracle(Protocol):
    """A faster source, such as a table or a solver, of facts that take a pass over all states.

    `ExactGraph` checks each state that an oracle lists, but trusts the lists to be complete.
    """

    def preimages(self, state: State) -> Iterable[State]: ...

    def one_of_each_cycle(self) -> Iterable[State]: ...


class _Orbit(NamedTuple):
    """Where the orbit of a state ends."""

    depth: int  # the number of steps until it reaches a cycle
    period: int
    cycle: State  # the least state of that cycle, which identifies it


class ExactGraph:
    """The graph with an edge from each state to its image. `builtins.graph` is defined by it."""

    def __init__(
        self,
        states: Product,
        step: Callable[[State], State],
        oracle: GraphOracle | None = None,
        pay: Callable[[int], None] = lambda _: None,
    ) -> None:
        """`pay` is told of the steps of `iterate`, and may raise PastLimit."""
        self.states, self.f, self.oracle, self.pay = states, step, oracle, pay
        self._preimages: dict[State, Listed] = {}
        self._orbits: dict[State, _Orbit] = {}
        self._basins: dict[State, Listed] = {}
        self._trees: dict[State, Tree] = {}

    def iterate(self, state: State, count: int) -> State:
        """Looks out for a cycle by Brent's method, and then leaves out all its whole laps."""
        done, marked, mark = 0, 0, state
        while done < count:
            self.pay(1)
            state, done = self.f(state), done + 1
            if state == mark:
                count = done + (count - done) % (done - marked)
            elif done.bit_count() == 1:
                marked, mark = done, state
        return state

    def preimages(self, state: State) -> Listed:
        if state not in self._preimages:
            self._preimages[state] = Listed(tuple(self._find_preimages(state)))
        return self._preimages[state]

    def indegree(self, state: State) -> int:
        return self.preimages(state).size

    def depth(self, state: State) -> int:
        return self._orbit(state).depth

    def period(self, state: State) -> int:
        return self._orbit(state).period

    def attractor(self, state: State) -> State:
        return self._orbit(state).cycle

    def orbit(self, state: State) -> Set:
        visited = [state]
        for _ in range(self.depth(state) + self.period(state) - 1):
            visited.append(self.f(visited[-1]))
        return Listed(tuple(visited))

    @cached_property
    def attractors(self) -> Set:
        if self.oracle is None:
            return Listed(tuple(sorted(set(map(self.attractor, self.states)))))
        found = sorted(map(self.attractor, self.oracle.one_of_each_cycle()))
        if len(set(found)) != len(found):
            raise Disagreement("the list of cycles has two states of the same cycle")
        return Listed(tuple(found))

    @property
    def cycles(self) -> int:
        return self.attractors.size

    @cached_property
    def cycle_lengths(self) -> tuple[int, ...]:
        return tuple(sorted(map(self.period, _states(self.attractors))))

    def basin(self, state: State) -> Set:
        if (least := self.attractor(state)) not in self._basins:
            members = _states(self.orbit(least))
            for member in members:  # which grows meanwhile
                members += self._children(member)
            self._basins[least] = Listed(tuple(sorted(members)))
        return self._basins[least]

    def level(self, root: State, height: int) -> Set:
        """Returns the states that reach `root` in `height` steps, using no edge of a cycle."""
        states = [root]
        for _ in range(height):
            if not (states := [x for y in states for x in self._children(y)]):
                break
        return Listed(tuple(states))

    def tree(self, root: State) -> Tree:
        unknown = [] if root in self._trees else [root]
        for state in unknown:  # which grows meanwhile, so that children follow their parents
            unknown += [x for x in self._children(state) if x not in self._trees]
        for state in reversed(unknown):
            self._trees[state] = rooted(self._trees[x] for x in self._children(state))
        return self._trees[root]

    @cached_property
    def shape(self) -> Shape:
        cycles = (_states(self.orbit(least)) for least in _states(self.attractors))
        return shape_of(self.states.size, ((c[0], [*map(self.tree, c)]) for c in cycles))

    def _children(self, state: State) -> list[State]:
        return [x for x in _states(self.preimages(state)) if self.depth(x) > 0]

    def _find_preimages(self, state: State) -> list[State]:
        if self.oracle is None:
            return self._inverse.get(state, [])
        listed = sorted(self.oracle.preimages(state))
        if len(set(listed)) < len(listed) or any(self.f(each) != state for each in listed):
            raise Disagreement(f"the preimages listed for {show(state)} do not all map to it")
        return listed

    @cached_property
    def _inverse(self) -> dict[State, list[State]]:
        inverse = defaultdict(list)
        for state in self.states:
            inverse[self.f(state)].append(state)
        return inverse

    def _orbit(self, start: State) -> _Orbit:
        self.follow(start)
        return self._orbits[start]

    def follow(self, start: State, most: int | None = None) -> bool:
        """Follows `start` to a cycle or to a known state, and records every state on the way.

        Returns False, and records nothing, if that takes more than `most` steps.
        """
        path: dict[State, int] = {}
        state = start
        while state not in self._orbits and state not in path:
            if len(path) == most:
                return False
            path[state] = len(path)
            state = self.f(state)
        tail = list(path)
        if state in path:
            tail, cycle = tail[: path[state]], tail[path[state] :]
            self._orbits.update(dict.fromkeys(cycle, _Orbit(0, len(cycle), min(cycle))))
        depth, period, least = self._orbits[state]
        for steps, earlier in enumerate(reversed(tail), start=1):
            self._orbits[earlier] = _Orbit(depth + steps, period, least)
        return True


def _states(members: Set) -> list[State]:
    return cast("list[State]", list(members))
