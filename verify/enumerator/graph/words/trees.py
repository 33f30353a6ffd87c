"""The words `tree`, `height` and `shape`, which read the numbers that a `Forest` gives to trees."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from verify.enumerator.compiler.domains import State as CompiledState
from verify.enumerator.compiler.integers import Int, column, select
from verify.enumerator.compiler.ratios import Ratio
from verify.enumerator.compiler.table_reader import TableReader
from verify.enumerator.graph import forest, necklaces
from verify.enumerator.graph.passes import Array
from verify.enumerator.graph.store import NARROW, Arrays, Table, TableStore
from verify.enumerator.graph.words.orbits import ORBITS
from verify.enumerator.graph.words.preimages import PREIMAGES
from verify.enumerator.graph.words.record import WORDS, TabledWord
from verify.language.shapes import Components, FullTree, Shape, Tree
from verify.language.values import State

# Memory is planned for a new tree at each node that is grafted, though most graphs have far fewer.
_GRAFTING = 12 + forest.BYTES_PER_TREE


def _build_trees(graph: TableStore) -> Arrays:
    images, waiting, trees = (np.zeros(graph.size, np.uint32) for _ in range(3))

    def note(start: int, block: Array) -> None:
        images[start : start + len(block)] = block

    graph.visit_images(note)
    graph.forest.graft(images, waiting, trees)
    return {"trees": trees, "images": images, "cyclic": waiting}


def _build_measures(graph: TableStore) -> Arrays:
    graph.arrays(TREES)
    return {"measures": graph.forest.measures()}


TREES = Table(bytes_per_state=_GRAFTING, build=_build_trees)
MEASURES = Table(needs=(TREES,), bytes_per_state=4 * forest.MEASURES, build=_build_measures)


@dataclass(frozen=True)
class _NumberedTree(Tree):
    """A tree that is not full. It reads its branches only if it is shown."""

    graph: TableStore = field(compare=False)
    number: int
    height: int = field(compare=False)

    @property
    def size(self) -> int:
        return int(self.graph.arrays(MEASURES)["measures"][self.number, forest.SIZE])

    @property
    def branches(self) -> Mapping[Tree, int]:
        measures, found, rest = self.graph.arrays(MEASURES)["measures"], {}, self.number
        while rest != forest.LEAF:
            last = _tree(self.graph, int(self.graph.forest.pairs[rest, forest.LAST]))
            found[last], rest = int(measures[rest, forest.COPIES]), measures[rest, forest.BASE]
        return found


def _tree(graph: TableStore, number: int) -> Tree:
    row = graph.arrays(MEASURES)["measures"][number].tolist()
    ways, height = row[forest.WAYS], row[forest.HEIGHT]
    return FullTree(ways, height) if ways or not height else _NumberedTree(graph, number, height)


def _exact_tree(graph: TableStore, root: State) -> Tree:
    return _tree(graph, graph.entry(TREES, "trees", graph.states.index(root)))


def _number(read: TableReader, root: CompiledState) -> Int:
    return read.entry(TREES, "trees", read.grid.rank(root), column(NARROW))


def _measure(read: TableReader, root: CompiledState, which: int) -> Int:
    return read.entry(MEASURES, "measures", _number(read, root) * forest.MEASURES + which)


def _compiled_tree(read: TableReader, root: CompiledState) -> tuple[Int, Int]:
    """A full tree is its ways and its height. Any other is 0 and its number."""
    ways = _measure(read, root, forest.WAYS)
    return ways, select(ways > 0, _measure(read, root, forest.HEIGHT), _number(read, root))


# To replay a failure and to explain it, the exact evaluator climbs from state to state.
_CLIMBING = MEASURES, PREIMAGES, ORBITS
WORDS["tree"] = TabledWord(tables=_CLIMBING, compiled=_compiled_tree, exact=_exact_tree)
WORDS["height"] = TabledWord(
    tables=_CLIMBING,
    compiled=lambda read, root: Ratio.of(_measure(read, root, forest.HEIGHT)),
)


def _build_shape(graph: TableStore) -> Arrays:
    table = graph.arrays(TREES)
    found = necklaces.necklaces(table["images"], table["trees"], table["cyclic"])
    number = graph.forest.shape_number(tuple((each.trees, each.copies) for each in found))
    rows = [(graph.forest.shape_number(each.trees), *each[1:]) for each in found]
    return {"number": np.array([number], np.uint32), "components": np.array(rows, np.uint32)}


SHAPE = Table(needs=(TREES,), bytes_per_state=necklaces.BYTES_PER_STATE, build=_build_shape)


@dataclass(frozen=True)
class _NumberedShape(Shape):
    graph: TableStore = field(compare=False)
    number: int
    size: int

    @cached_property
    def components(self) -> Mapping[Hashable, Components]:
        return {
            kind: Components(number, period, self.graph.states[least])
            for kind, number, period, least in self.graph.arrays(SHAPE)["components"].tolist()
        }


WORDS["shape"] = TabledWord(
    tables=(SHAPE, *_CLIMBING),
    compiled=lambda read: read.entry(SHAPE, "number", 0, column(NARROW)),
    exact=lambda graph: _NumberedShape(graph, graph.entry(SHAPE, "number", 0), graph.size),
)
