"""Turns the words about orbits and trees into terms. docs/proofs.md says why each rule is sound."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property, partial, reduce
from itertools import islice
from typing import cast

from verify.language.shapes import FullTree, Tree
from verify.language.values import Listed
from verify.model.claim import Measure
from verify.prover.orbits.paths import Paths, first
from verify.prover.orbits.structure import Ends, Forest, Node, Prover, level_size
from verify.prover.terms import arithmetic, terms, values
from verify.prover.terms.bounds import Bounds
from verify.prover.terms.sets import Box, SymbolicState
from verify.prover.terms.terms import Integer, Truth, Undecided, and_, at_most, implies, not_
from verify.prover.terms.values import SymbolicValue, is_constant

WALKING_WORDS = ("depth", "period", "attractor", "orbit")
CYCLE_WORDS = ("cycles", "attractors", "cycle_lengths", "basin")
TREE_WORDS = ("level", "height", "tree")
ORBIT_WORDS = (*WALKING_WORDS, *CYCLE_WORDS, *TREE_WORDS)
_BLIND_STEPS = 2**8  # the most steps of an `iterate` that are written out with no bound known
_LISTED_LEVEL = 2**6  # the most states above a constant one that are listed

# A tree is a pair of integers: its branches and height if it is full, and otherwise a negative
# number that no other tree has, and its height. So two trees are equal exactly if their pairs are.
SymbolicTree = tuple[Integer, Integer]


def full_tree(ways: Integer, height: Integer) -> SymbolicTree:
    return terms.choose(at_most(1, height), ways, 0), height


@dataclass(frozen=True)
class Sized(Box):
    """A set whose size may be known without counting it."""

    size: Callable[[], Integer | None] = lambda: None


class Orbits:
    """The words of one map. Each public method is the word of that name.

    Unless the query's detail is `followed`, no orbit of an unknown state is unrolled. A word is
    then a new unknown, of which only true facts are stated.
    """

    def __init__(self, paths: Paths, lemmas: Prover, uneven: dict[Tree, int]) -> None:
        """`uneven` numbers the trees that are not full. All the maps of a query share it."""
        self._paths, self._lemmas, self._uneven = paths, lemmas, uneven
        self._map, self._unknowns = paths.map, paths.translate.unknowns
        self._followed = self._unknowns.detail.followed
        self._end, self._full_height = cache(self._find_end), cache(self._find_full_height)
        self._is_above = cache(self._find_is_above)
        self.knows_forest = False  # whether a word has needed it

    def depth(self, state: SymbolicState) -> Integer:
        ends, steps = self._ends_for(state)
        orbit = enumerate(islice(self._paths.orbit(state), steps + 1))
        reached = [(self._paths.on_cycle(x, ends), at) for at, x in orbit]
        if ends.bounded and steps == ends.steps:
            return first(reached, steps)
        self._left_open(reached[-1][0], ends)
        least = 0 if ends.doubt else steps + 1
        rest = Bounds(least, ends.steps) if ends.bounded else Bounds(least, self._most_states)
        return first(reached, self._unknowns.integer(rest))

    def period(self, state: SymbolicState) -> Integer:
        ends, end = self._ends_for(state)[0], self._end(state)
        lengths: list[tuple[Truth, Integer]] = [
            *((self._paths.among(end, cycle), len(cycle)) for cycle in ends.cycles),
            *((self._paths.returns(end, length), length) for length in ends.divisors),
        ]
        other = self._unknowns.integer(Bounds(1, self._most_states)) if ends.doubt else None
        return first(lengths, lengths[-1][1] if other is None else other)

    def attractor(self, state: SymbolicState) -> SymbolicState:
        ends, end = self._ends_for(state)[0], self._end(state)
        least: list[tuple[Truth, SymbolicState]] = [
            *((self._paths.among(end, cycle), cycle[0]) for cycle in ends.cycles),
            *((self._paths.returns(end, p), self._least(end, p)) for p in ends.periods),
        ]
        return first(
            least, self._unknowns.state(self._paths.states) if ends.doubt else least[-1][1]
        )

    def orbit(self, state: SymbolicState) -> Box:
        ends = self._bounded()
        longest = max([*ends.periods, *map(len, ends.cycles)])

        def visits(other: SymbolicState) -> Truth:
            visited = islice(self._paths.orbit(state), ends.steps + longest)
            return terms.or_(*(values.equal(x, other) for x in visited))

        axes = self._paths.states.axes
        return Sized(axes, visits, size=lambda: self.depth(state) + self.period(state))

    def basin(self, state: SymbolicState) -> Box:
        least = self.attractor(state)
        return Box(self._paths.states.axes, lambda x: values.equal(self.attractor(x), least))

    def attractors(self) -> Listed | Box:
        ends = self._complete()
        if not ends.periods:
            return Listed(tuple(sorted(cycle[0] for cycle in ends.cycles)))

        def is_least(x: SymbolicState) -> Truth:
            return terms.or_(
                self._paths.among(x, [cycle[0] for cycle in ends.cycles]),
                *(
                    and_(self._paths.returns(x, p), values.equal(x, self._least(x, p)))
                    for p in ends.periods
                ),
            )

        return Box(self._paths.states.axes, is_least)

    def cycles(self) -> Integer:
        return self._paths.translate.size(self.attractors())

    def cycle_lengths(self) -> tuple[int, ...]:
        if (ends := self._complete()).periods:
            raise Undecided(f"{self._map.name} has too many cycles to list")
        return tuple(sorted(map(len, ends.cycles)))

    def iterate(self, state: SymbolicState, count: Integer) -> SymbolicState:
        if isinstance(count, int) and count <= _BLIND_STEPS:
            return self._paths.after(state, count)
        ends = self._bounded()
        if isinstance(count, int) and count <= ends.steps:
            return self._paths.after(state, count)
        end = self._paths.after(state, ends.steps)

        def picked(start: SymbolicState, among: int, at: Integer) -> SymbolicState:
            orbit = list(islice(self._paths.orbit(start), among))
            return cast(SymbolicState, values.pick(orbit, at + 1))

        laps = [
            (
                self._paths.returns(end, p),
                picked(end, p, arithmetic.remainder(count - ends.steps, p)),
            )
            for p in sorted({*ends.periods, *map(len, ends.cycles)})
        ]
        early = at_most(count, ends.steps), picked(state, ends.steps + 1, count)
        return first([early, *laps], laps[-1][1])

    def tree(self, root: SymbolicState) -> SymbolicTree:
        if heights := self._lemmas.heights(self._map):
            return self._offered_tree(root, heights)
        forest = self._forest()
        listed = [(values.equal(root, x), self._coded(tree)) for x, tree in forest.trees.items()]
        return first(listed, full_tree(forest.ways, self._full_height(root)))

    def height(self, root: SymbolicState) -> Integer:
        return self.tree(root)[1]

    def indegree(self, state: SymbolicState) -> Integer:
        on_cycle = self._paths.on_cycle(state, self._bounded())
        return self._level_size(state, 1) + terms.choose(on_cycle, 1, 0)

    def level(self, root: SymbolicState, height: Integer) -> SymbolicValue:
        def size() -> Integer | None:
            if height == 0:
                return 1
            return self._level_size(root, height) if self._has_forest else None

        if is_constant(root) and isinstance(height, int):
            if (known := 1 if height <= 1 else size()) == 0:
                return Listed(())
            if isinstance(known, int) and known <= _LISTED_LEVEL:
                return Listed(tuple(self._listed_level(cast(Node, root), height)))
        return Sized(self._paths.states.axes, partial(self._is_above, root, height), size=size)

    # Orbits

    def _ends_for(self, state: SymbolicState) -> tuple[Ends, int]:
        """The lemma, and the number of steps for which this state is followed."""
        followed = self._followed or is_constant(state)
        ends = self._lemmas.ends(self._map, followed=followed)
        if ends.doubt and not (ends.cycles or ends.periods):
            raise Undecided(ends.doubt)
        return ends, ends.steps if followed else 0

    def _complete(self) -> Ends:
        if (ends := self._lemmas.ends(self._map, followed=False)).doubt:
            raise Undecided(ends.doubt)
        return ends

    def _bounded(self) -> Ends:
        if not (ends := self._lemmas.ends(self._map, followed=True)).bounded:
            raise Undecided(ends.doubt or unbounded(self._map.name))
        return ends

    def _find_end(self, state: SymbolicState) -> SymbolicState:
        """Some state of the cycle that this one ends in."""
        ends, steps = self._ends_for(state)
        last = self._paths.after(state, steps)
        if ends.bounded and steps == ends.steps:
            return last
        arrived, states = self._paths.on_cycle(last, ends), self._paths.states
        self._left_open(arrived, ends)
        other = self._unknowns.state(states)
        if not ends.doubt:
            known = and_(states.contains(other), self._paths.on_cycle(other, ends))
            self._unknowns.facts.append(implies(states.contains(state), known))
        return first([(arrived, last)], other)

    def _left_open(self, arrived: Truth, ends: Ends) -> None:
        """Notes that a word has a new unknown for its value, unless its orbit has `arrived`."""
        self._unknowns.doubt = ends.doubt or unbounded(self._map.name)
        if self._followed:
            self._unknowns.preferred.append(arrived)

    def _least(self, state: SymbolicState, steps: int) -> SymbolicState:
        orbit = islice(self._paths.orbit(state), steps)
        return reduce(lambda a, b: first([(values.less(b, a), b)], a), orbit)

    @cached_property
    def _most_states(self) -> int | float:
        return terms.bounds(values.unfiltered_size(self._paths.states)).high

    # Trees

    def _forest(self) -> Forest:
        if (forest := self._lemmas.forest(self._map)).doubt:
            raise Undecided(forest.doubt)
        self.knows_forest = True
        return forest

    def _offered_tree(self, root: SymbolicState, heights: Measure) -> SymbolicTree:
        """Nothing is known of the tree of a state on a cycle."""
        if (forest := self._lemmas.forest(self._map)).doubt:
            raise Undecided(forest.doubt)
        other = self._unknowns.integer(Bounds()), self._unknowns.integer(Bounds(0))
        full = full_tree(forest.ways, self._paths.offered(heights, root))
        return first([(self._paths.on_cycle(root, self._complete()), other)], full)

    @cached_property
    def _has_forest(self) -> bool:
        """Whether the lemma about trees was shown by unrolling, and so says all about levels."""
        return not (self._lemmas.heights(self._map) or self._lemmas.forest(self._map).doubt)

    def _coded(self, tree: Tree) -> SymbolicTree:
        if isinstance(tree, FullTree):
            return tree.ways, tree.height
        return -self._uneven.setdefault(tree, len(self._uneven) + 1), tree.height

    def _find_full_height(self, state: SymbolicState) -> Integer:
        """The height of the tree of a state that is not listed."""
        forest = self._forest()
        if self._followed or is_constant(state):
            return terms.maximum(self._paths.height(state, forest, self._bounded().steps), 0)
        self._unknowns.doubt = unbounded(self._map.name)
        return self._unknowns.integer(Bounds(0, max((h for _, h in forest.roots), default=0)))

    def _level_size(self, root: SymbolicState, height: Integer) -> Integer:
        forest = self._forest()
        if not isinstance(height, int):
            heights = range(max(tree.height for tree in forest.trees.values()) + 1)
            return first(((terms.equal(height, h), self._level_size(root, h)) for h in heights), 0)
        reaches = at_most(height, self._full_height(root))
        sizes: Iterator[tuple[Truth, Integer]] = (
            (values.equal(root, x), level_size(tree, height)) for x, tree in forest.trees.items()
        )
        return first(
            sizes, 0 if reaches is False else terms.choose(reaches, forest.ways**height, 0)
        )

    def _listed_level(self, root: Node, height: int) -> list[Node]:
        level = [root]
        for _ in range(height):
            if not (level := [x for y in level for x in self._lemmas.children(self._map, y)]):
                break
        return level

    def _find_is_above(self, root: SymbolicState, height: Integer, state: SymbolicState) -> Truth:
        """Whether `state` is in `level(root, height)`."""
        if height == 0:
            return values.equal(state, root)
        if height == 1:
            off_cycle = not_(self._paths.on_cycle(state, self._complete()))
            return and_(off_cycle, values.equal(self._paths.after(state, 1), root))
        if not self._followed and self._has_forest:
            return self._may_be_above(root, height, state)
        ends, possible = self._bounded(), [and_(terms.equal(height, 0), values.equal(state, root))]
        most = min(ends.steps, terms.bounds(height).high)
        orbit = list(islice(self._paths.orbit(state), int(most) + 1))
        for steps in range(1, len(orbit)):
            if (chosen := terms.equal(height, steps)) is not False:
                off_cycle = not_(self._paths.on_cycle(orbit[steps - 1], ends))
                possible.append(and_(chosen, off_cycle, values.equal(orbit[steps], root)))
        return terms.or_(*possible)

    def _may_be_above(self, root: SymbolicState, height: Integer, state: SymbolicState) -> Truth:
        above, listed = self._unknowns.truth(), list(self._forest().trees)
        within = and_(
            not_(self._paths.among(state, listed)),
            terms.equal(self._full_height(state) + height, self._full_height(root)),
        )
        self._unknowns.doubt = unbounded(self._map.name)
        self._unknowns.facts.append(
            implies(and_(above, not_(self._paths.among(root, listed))), within)
        )
        return above


def unbounded(name: str) -> str:
    return f"it needs a bound on the length of the orbits of {name}, and unrolling reached none"
