"""The graph's tables against networkx, and against plain Python where networkx is too slow."""

import tracemalloc
from collections import Counter

import networkx as nx
import numpy as np
import pytest

from verify.enumerator.engine import Engine
from verify.enumerator.graph.census import cycles_from
from verify.enumerator.graph.store import Table, with_needs
from verify.enumerator.graph.tables import memory_for
from verify.enumerator.graph.words import WORDS
from verify.enumerator.graph.words.orbits import cycles_by_length
from verify.enumerator.graph.words.preimages import INDEGREES, PREIMAGES, preimage_ranks
from verify.language.builtins import GRAPH_WORDS

STEPS = {
    "scattered": ("(x^2 + 1) % N", lambda x, n: (x * x + 1) % n),
    "many cycles": ("(7*x + 3) % N", lambda x, n: (7 * x + 3) % n),
    "one long cycle": ("(x + 1) % N", lambda x, n: (x + 1) % n),
    "one long tail": ("min(x + 1, N - 1)", lambda x, n: min(x + 1, n - 1)),
    "fixed points": ("x - x % 3", lambda x, n: x - x % 3),
    "identity": ("x + 0 * N", lambda x, n: x),
    "constant": ("N // 2", lambda x, n: n // 2),
    "left to the exact evaluator": ("3^x % N", lambda x, n: pow(3, x, n)),
}


@pytest.fixture
def build(claim_of):
    def build(name, size, workers, block=16):
        system = {"state": {"x": "0..N-1"}, "step": {"x": STEPS[name][0]}}
        claim = claim_of(f"system: {system}\nparameters: {{N: [1, 2, {size}]}}\ncheck: true")
        engine = Engine(2**22, workers, block=block)  # so that small graphs go to several threads
        engine.kernels.prepare(claim.map, claim.points)
        return [(point["N"], engine.graph(claim.map, point)) for point in claim.points]

    return build


@pytest.mark.parametrize("workers", [1, 3])
@pytest.mark.parametrize("name", STEPS)
def test_tables_agree_with_networkx(build, name, workers):
    for size, graph in build(name, 2500, workers):
        right = nx.DiGraph((x, STEPS[name][1](x, size)) for x in range(size))
        cycles = list(nx.attracting_components(right))
        periods, depths = {}, {}
        for cycle in cycles:
            for depth, layer in enumerate(nx.bfs_layers(right.reverse(copy=False), list(cycle))):
                periods |= dict.fromkeys(layer, len(cycle))
                depths |= dict.fromkeys(layer, depth)
        states = range(size)
        assert graph.indegrees.tolist() == [right.in_degree(x) for x in states]
        assert graph.depths.tolist() == [depths[x] for x in states]
        assert graph.periods.tolist() == [periods[x] for x in states]
        assert WORDS["cycles"].exact(graph) == len(cycles)
        assert cycles_by_length(graph) == Counter(map(len, cycles))
        found = cycles_from(states, graph.successors.tolist().__getitem__)
        assert sorted(map(sorted, found)) == sorted(map(sorted, cycles))
        preimages = [sorted(right.predecessors(x)) for x in states]
        assert preimage_ranks(graph, (size // 2,)).tolist() == preimages[size // 2]  # by a search
        graph.plan([PREIMAGES])
        assert [preimage_ranks(graph, (x,)).tolist() for x in states] == preimages  # by the table


def test_a_part_of_a_table_is_built_alone_until_an_entry_outside_it_is_read(build):
    size, graph = build("scattered", 1000, 2)[-1]
    right, built = Counter((x * x + 1) % size for x in range(size)), []

    def noting(store, start, stop):
        built.append((start, stop))
        return INDEGREES.build(store, start, stop)

    table = Table(bytes_per_state=4, build=noting, in_parts=True)
    graph.hold(table, 300, 400)
    assert all(graph.entry(table, "counts", rank) == right[rank] for rank in range(300, 400))
    assert built == [(300, 400)]
    assert graph.entry(table, "counts", 1) == right[1]
    assert built == [(300, 400), (0, 1000)]


def test_every_word_that_needs_a_whole_graph_has_a_table():
    assert set(WORDS) == {name for name, word in GRAPH_WORDS.items() if word.needs_whole_graph}


@pytest.mark.parametrize("word", WORDS)
def test_the_planned_memory_is_what_the_tables_take_at_worst(build, word):
    peaks = []
    for name in ("identity", "identity", "one long tail"):  # the first time, routines are compiled
        size, graph = build(name, 40_000, 1, block=2**10)[-1]
        graph.successor(0)  # which compiles the step
        tracemalloc.start()
        for table in with_needs(WORDS[word].tables):
            graph.arrays(table)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert 0.6 < max(peaks[1:]) / memory_for(size, [word]) < 1.2


@pytest.mark.parametrize("name", ["scattered", "many cycles"])
def test_threads_that_race_find_what_one_finds(claim_of, name):
    system = {"state": {"x": "0..N-1"}, "step": {"x": STEPS[name][0]}}
    claim = claim_of(f"system: {system}\nparameters: {{N: 1000003}}\ncheck: true")
    one, many = (Engine(2**22, count).graph(claim.map, claim.points[0]) for count in (1, 8))
    images = STEPS[name][1](np.arange(1000003), 1000003)
    assert np.array_equal(many.indegrees, np.bincount(images, minlength=1000003))
    assert np.array_equal(many.depths, one.depths)
    assert np.array_equal(many.periods, one.periods)
    assert WORDS["cycles"].exact(many) == WORDS["cycles"].exact(one)
    tail = many.depths > 0
    assert np.array_equal(many.depths[images][tail], many.depths[tail] - 1)
    assert np.array_equal(many.periods[images], many.periods)
