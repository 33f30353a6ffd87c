"""Numbers rooted trees, so that two have the same number exactly when they are isomorphic.

Tree 0 is a leaf. Any other is a pair of lower numbers: the tree on its root's `LAST` child, and the
`REST`, which remains without that child. Children are grafted in ascending order of their numbers,
so each tree is built in only one way, with no sorting and no hashing.
"""

from __future__ import annotations

from collections.abc import Hashable

import numpy as np

from verify.enumerator.compiler.jit import routine
from verify.enumerator.graph.passes import Array

LEAF = 0

# The columns of a forest, in which 0 stands for none. The pairs that have a tree as their last
# child are a list, from its _FIRST_USE on by _NEXT_USE. _GROWN is the pair that a tree was last
# found to be the rest of, and _READY starts the list of the nodes that it is yet to be grafted on.
REST, LAST, _FIRST_USE, _NEXT_USE, _GROWN, _READY = range(6)
BYTES_PER_TREE = 24

# The columns of `Forest.measures`. WAYS is 0 unless the tree is full. BASE is what remains without
# any of the COPIES of its last child.
HEIGHT, SIZE, WAYS, BASE, COPIES = range(MEASURES := 5)


class Forest:
    """The trees of several graphs, which can therefore be compared by their numbers."""

    def __init__(self) -> None:
        self.clear()

    def clear(self) -> None:
        self.pairs: Array = np.zeros((1, 6), np.uint32)
        self._shapes: dict[Hashable, int] = {}

    def graft(self, parents: Array, waiting: Array, trees: Array) -> None:
        """Grafts each node's tree on that of its parent, once all its own children are grafted.

        `waiting` and `trees` start as zeros. The first counts each node's children down, and the
        second has the number of each node's tree so far. A node on a cycle is left waiting for one
        child, and so has the tree above it.
        """
        count = len(self.pairs)
        if count + len(parents) >= 2**32:
            raise MemoryError
        pairs = np.zeros((count + len(parents), 6), np.uint32)  # of which few are ever touched
        pairs[:count] = self.pairs
        self.pairs = pairs[: _graft(parents, waiting, trees, pairs, count)]

    def shape_number(self, description: Hashable) -> int:
        """Numbers a graph or a component, by a description that just its isomorphic ones share."""
        return self._shapes.setdefault(description, len(self._shapes))

    def measures(self) -> Array:
        """Returns a row for each tree so far."""
        measures = np.zeros((len(self.pairs), MEASURES), np.uint32)
        _measure(self.pairs, measures)
        return measures


@routine("int64(uint32[::1], uint32[::1], uint32[::1], uint32[:, ::1], int64)")
def _graft(parents: Array, waiting: Array, trees: Array, pairs: Array, count: int) -> int:
    """Returns the new number of trees.

    A list of ready nodes has each node plus one, and is linked through their entries of `waiting`.
    """
    for parent in parents:
        waiting[parent] += 1
    child = 0
    while child < count:  # a pair is newer than its last child, so none is passed over
        at, pairs[child, _READY] = pairs[child, _READY], 0
        known = pairs[child, _FIRST_USE]
        scanned = 0 if child == LEAF else len(parents)  # leaves are many, so they are in no list
        while known and (at or child == LEAF):
            pairs[pairs[known, REST], _GROWN] = known
            known = pairs[known, _NEXT_USE]
        while at or scanned < len(parents):
            if at:
                source = np.uint64(at - 1)
                at, waiting[source] = waiting[source], 0
            else:
                source, scanned = np.uint64(scanned), scanned + 1
                if waiting[source] or trees[source] != LEAF:
                    continue
            node = parents[source]
            rest = trees[node]
            tree = pairs[rest, _GROWN]
            if tree == 0 or pairs[tree, LAST] != child:
                tree, count = np.uint32(count), count + 1
                pairs[tree, REST], pairs[tree, LAST] = rest, child
                pairs[tree, _NEXT_USE] = pairs[child, _FIRST_USE]
                pairs[child, _FIRST_USE] = pairs[rest, _GROWN] = tree
            trees[node] = tree
            waiting[node] -= 1
            if waiting[node] == 0:
                waiting[node], pairs[tree, _READY] = pairs[tree, _READY], node + 1
        child += 1
    return count


@routine("void(uint32[:, ::1], uint32[:, ::1])")
def _measure(pairs: Array, measures: Array) -> None:
    measures[LEAF, SIZE] = 1
    for tree in range(1, len(pairs)):
        rest, last = pairs[tree, REST], pairs[tree, LAST]
        base, copies = rest, 1
        if rest != LEAF and pairs[rest, LAST] == last:
            base, copies = measures[rest, BASE], measures[rest, COPIES] + 1
        measures[tree, HEIGHT] = max(measures[rest, HEIGHT], measures[last, HEIGHT] + 1)
        measures[tree, SIZE] = measures[rest, SIZE] + measures[last, SIZE]
        measures[tree, BASE], measures[tree, COPIES] = base, copies
        if base == LEAF and (last == LEAF or measures[last, WAYS] == copies):
            measures[tree, WAYS] = copies
