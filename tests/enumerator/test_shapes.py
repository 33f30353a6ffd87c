"""Trees, shapes and basins, from the definitions and from tables, against networkx."""

import os
from itertools import accumulate, combinations, permutations

import networkx as nx
from hypothesis import given, settings
from hypothesis import strategies as st

from verify.enumerator.graph.forest import Forest
from verify.enumerator.graph.store import TableStore
from verify.enumerator.graph.words import WORDS
from verify.language.exact_graph import ExactGraph
from verify.language.shapes import FullTree
from verify.language.values import Product, Range
from verify.pool import Threads

fuzzed = settings(
    max_examples=60 * int(os.environ.get("VERIFY_FUZZ", "1")),
    derandomize=True,
    database=None,
    deadline=None,
)


class Listed:
    def __init__(self, table):
        self.table = table

    def images(self, start, ranks):
        ranks[:] = self.table[start : start + len(ranks)]
        return ranks


def both_ways(*tables):
    """Yields twice a function for each table, which answers a graph word."""
    sets, forest = [Product((Range(0, len(table) - 1),)) for table in tables], Forest()
    pairs = list(zip(sets, tables, strict=True))

    def exact(states, table):
        graph = ExactGraph(states, lambda state: (table[state[0]],))
        return lambda word, *at: getattr(graph, word)(at) if at else getattr(graph, word)

    def tabled(states, table):
        graph = TableStore(states, Listed(table), Threads(), forest, block=4)
        return lambda word, *at: WORDS[word].exact(graph, *[at] * len(at))

    yield [exact(*pair) for pair in pairs]
    yield [tabled(*pair) for pair in pairs]


@st.composite
def tables(draw):
    """Cycles with a few small trees on them, so that many trees and necklaces are nearly equal."""
    table = []
    for length in draw(st.lists(st.integers(1, 4), min_size=1, max_size=5)):
        table += [len(table) + (at + 1) % length for at in range(length)]
    for _ in range(draw(st.integers(0, 8))):
        table += [draw(st.integers(0, len(table) - 1))] * draw(st.integers(1, 2))
    return table


def renamed(table, names):
    return [names[table[names.index(name)]] for name in range(len(table))]


@st.composite
def similar_tables(draw):
    """A table, and the same with its states renamed and perhaps one edge moved."""
    table = draw(tables())
    other, states = list(table), st.integers(0, len(table) - 1)
    if draw(st.booleans()):
        other[-1] = draw(states)
    return table, renamed(other, draw(st.permutations(range(len(table)))))


def digraph(table):
    return nx.DiGraph(enumerate(table))


def trees_of(table):
    graph = digraph(table).reverse()
    graph.remove_edges_from([(table[x], x) for c in nx.simple_cycles(digraph(table)) for x in c])
    return [nx.bfs_tree(graph, root) for root in range(len(table))]


@fuzzed
@given(similar_tables())
def test_shapes_are_equal_exactly_when_the_graphs_are_isomorphic(pair):
    right = nx.vf2pp_is_isomorphic(*map(digraph, pair))
    for one, other in both_ways(*pair):
        assert (one("shape") == other("shape")) == right


def test_a_cycle_is_not_its_mirror_image():
    cycle = [1, 2, 0]
    for one, turned, mirrored in both_ways([*cycle, 1, 2, 2], [*cycle, 2, 0, 0], [*cycle, 2, 1, 1]):
        assert one("shape") == turned("shape") != mirrored("shape")


def test_cycles_may_come_in_any_order():
    def with_cycles(lengths):
        starts = accumulate(lengths, initial=0)
        return [
            start + (at + 1) % n
            for n, start in zip(lengths, starts, strict=False)
            for at in range(n)
        ]

    orders = set(permutations((3, 3, 1, 1, 2)))
    for *graphs, other in both_ways(*map(with_cycles, orders), with_cycles((3, 2, 2, 2, 1))):
        assert len({graph("shape") for graph in graphs}) == 1
        assert graphs[0]("shape") != other("shape")


def test_every_rotation_of_a_necklace_has_its_shape():
    """All 2^7 ways to hang a leaf on some states of a cycle of 7 make 20 necklaces."""
    cycle = [(x + 1) % 7 for x in range(7)]
    all_ = [[*cycle, *(x for x in range(7) if bits >> x & 1)] for bits in range(2**7)]
    for graphs in both_ways(*all_):
        assert len({graph("shape") for graph in graphs}) == 20


def test_equal_necklaces_are_counted_together_wherever_they_lie():
    """One graph has all 2^7 of those cycles. 18 necklaces come in 7 rotations, and 2 in one."""
    table = []
    for bits in range(2**7):
        first = len(table)
        table += [first + (x + 1) % 7 for x in range(7)]
        table += [first + x for x in range(7) if bits >> x & 1]
    for (graph,) in both_ways(table):
        assert sorted(each[0] for each in graph("shape").components.values()) == [1, 1] + [7] * 18


@fuzzed
@given(similar_tables())
def test_trees_are_equal_exactly_when_they_are_isomorphic(pair):
    roots = [(at, x) for at in (0, 1) for x in range(len(pair[0]))]
    right = [tree for table in pair for tree in trees_of(table)]
    forms = [
        nx.to_nested_tuple(tree.to_undirected(), x, canonical_form=True)
        for tree, (_, x) in zip(right, roots, strict=True)
    ]
    for graphs in both_ways(*pair):
        found = [graphs[at]("tree", x) for at, x in roots]
        for one, other in combinations(range(len(roots)), 2):
            assert (found[one] == found[other]) == (forms[one] == forms[other])
        for ours, theirs, (_, x) in zip(found, right, roots, strict=True):
            ways, height = theirs.out_degree(x), nx.dag_longest_path_length(theirs)
            assert (ours.size, ours.height) == (len(theirs), height)
            layers = list(nx.bfs_layers(theirs, x))
            is_full = all(theirs.out_degree(y) == ways for layer in layers[:-1] for y in layer)
            assert (ours == FullTree.of(ways, height)) == is_full


@fuzzed
@given(similar_tables())
def test_basins_and_attractors(pair):
    table = pair[1]
    least = sorted((min(cycle),) for cycle in nx.simple_cycles(digraph(table)))
    for (graph,) in both_ways(table):
        assert list(graph("attractors")) == least
        for component in nx.weakly_connected_components(digraph(table)):
            members = sorted((x,) for x in component)
            for x in component:
                assert list(graph("basin", x)) == members
                assert {graph("attractor", x)} == {*members} & {*least}
                assert [(y,) for y in range(-1, 50) if (y,) in graph("basin", x)] == members


def test_a_long_path_needs_no_recursion():
    for (graph,) in both_ways([0, *range(20_000), 19_999]):
        assert graph("tree", 0).height == 20_000
        assert graph("tree", 0) != graph("tree", 1) != FullTree(1, 19_999)
