"""What the solver has shown about a map's graph. A lemma is plain data, so it can be stored."""

from __future__ import annotations

from functools import cached_property
from typing import Protocol

from pydantic import BaseModel

from verify.language.exact import Evaluator
from verify.language.shapes import FullTree, Tree, rooted
from verify.language.tree import Map
from verify.language.values import Point
from verify.model.claim import Measure

Node = tuple[int, ...]  # a state, whose coordinates are always integers in the prover

MOST_STEPS = 2**10  # of one orbit that is unrolled


class Ends(BaseModel, frozen=True):
    """The known cycles of a map. Each is certain to be a cycle, even if there are others."""

    cycles: tuple[tuple[Node, ...], ...] = ()  # each starts at its least state
    periods: tuple[int, ...] = ()  # any cycle whose length divides one of these is known too
    steps: int = 0  # how far an orbit is followed
    bounded: bool = False  # whether every orbit is on a known cycle after `steps`
    doubt: str | None = None  # why there may be other cycles; None if there is no other

    @property
    def on_cycles(self) -> list[Node]:
        return [state for cycle in self.cycles for state in cycle]

    @property
    def divisors(self) -> list[int]:
        """The lengths that `periods` allows, in ascending order."""
        return sorted({d for p in self.periods for d in range(1, p + 1) if p % d == 0})


class Forest(BaseModel, frozen=True):
    """Says that every state but the listed ones carries a full tree with `ways` branches.

    The listed states include every cycle, and the image of a listed state is listed. A root is a
    state that is not listed, though its image is. If the claim offers `heights`, those take the
    place of `listed` and `roots`, and only the states on cycles are excepted.
    """

    ways: int = 0
    listed: tuple[tuple[Node, tuple[Node, ...]], ...] = ()  # with children, which come earlier
    roots: tuple[tuple[Node, int], ...] = ()  # each with the height of its tree
    doubt: str | None = None  # why the lemma was not shown

    @cached_property
    def trees(self) -> dict[Node, Tree]:
        """The tree of each listed state."""
        known: dict[Node, Tree] = {root: FullTree.of(self.ways, h) for root, h in self.roots}
        for state, children in self.listed:
            known[state] = rooted(known[child] for child in children)
        return {state: known[state] for state, _ in self.listed}


class Prover(Protocol):
    """Proves the lemmas about the maps of one family of points, when they are first asked for."""

    def ends(self, map_: Map, *, followed: bool) -> Ends:
        """Only with `followed` does it spend work on a bound that a measure makes needless."""

    def forest(self, map_: Map) -> Forest: ...

    def heights(self, map_: Map) -> Measure | None:
        """The claim's formula for the height of each tree, if `forest` rests on that."""

    def children(self, map_: Map, state: Node) -> list[Node]:
        """The preimages that are on no cycle, in ascending order."""

    def evaluator(self, point: Point, work: int) -> Evaluator:
        """An exact evaluator that needs no whole graph."""


def level_size(tree: Tree, height: int) -> int:
    """The number of nodes that are `height` steps above the root."""
    total, level = 0, {tree: 1}
    for remaining in range(height, -1, -1):
        above: dict[Tree, int] = {}
        for each, number in level.items():
            if each.height < remaining:
                continue
            if isinstance(each, FullTree) or not remaining:
                total += number * sum(each.branches.values()) ** remaining
                continue
            for branch, count in each.branches.items():
                above[branch] = above.get(branch, 0) + number * count
        if not (level := above):
            break
    return total
