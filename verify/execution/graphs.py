"""Builds a graph or follows an orbit without a claim, for commands and the API."""

from __future__ import annotations

from contextlib import suppress

from verify.enumerator.engine import Engine
from verify.enumerator.graph.store import NARROW
from verify.enumerator.graph.tables import FunctionalGraph
from verify.enumerator.graph.walker import WalkTooLong
from verify.enumerator.instances import states_of
from verify.execution.machine import free_memory, show_bytes
from verify.execution.options import Options
from verify.language.syntax.source import PastLimit
from verify.language.tree import Map
from verify.language.values import Point, State, show


def functional_graph(map_: Map, point: Point, options: Options) -> FunctionalGraph:
    """Raises an InputError if the graph is too large, or if some image is not a state."""
    size = states_of(map_, point).size
    subject = f"{map_.name} has {show(size)} states here"
    if size > NARROW:
        cause = "no --max-states allows a graph of 2^32 or more; `verify orbit` follows one state"
        raise PastLimit(f"{subject}, and {cause}")
    if size > options.max_states:
        raise PastLimit(f"{subject}, more than --max-states, which is {options.max_states}")
    needed = 2 * size * FunctionalGraph.BYTES_PER_STATE  # doubled for the caller's own arrays
    if needed > free_memory():
        raise PastLimit(f"{subject}, and needs {show_bytes(needed)} of memory, which is too much")
    graph = Engine(options.max_states, options.jobs).graph(map_, point)
    graph.require_closed()
    return graph


def orbit_ending(map_: Map, point: Point, start: State, most: int) -> tuple[int, int, State] | None:
    """Returns the depth, the period and the first state on the cycle, or None past `most` steps."""
    engine = Engine(max(3 * most, Options.max_states))  # a search takes up to three times as many
    graph = engine.evaluator(point).graph(map_)
    engine.graph(map_, point).walker.steps = min(3 * most, engine.most)
    with suppress(WalkTooLong):
        depth, period = graph.depth(start), graph.period(start)
        if depth + period <= most:
            return depth, period, graph.iterate(start, depth)
    return None
