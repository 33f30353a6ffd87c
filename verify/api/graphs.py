"""A system's graph, as numpy arrays or for networkx."""

from __future__ import annotations

import os
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING, Any, cast

import numpy as np
from numpy.typing import NDArray

from verify.api import arguments
from verify.api.arguments import Parameters, Source
from verify.execution.options import Options
from verify.language.values import Number
from verify.model.maps import load_map

if TYPE_CHECKING:
    from verify.enumerator.graph.tables import FunctionalGraph

Integers = NDArray[np.int64]


class Graph:
    """A functional graph. Each array has one row per state, in lexicographic order."""

    def __init__(self, name: str, tables: FunctionalGraph) -> None:
        self._name, self._tables = name, tables

    def __len__(self) -> int:
        return self._tables.states.size

    @cached_property
    def states(self) -> NDArray[Any]:
        """The states, with a column per coordinate: int64, or float64 if any is a float.

        If that type cannot hold every coordinate exactly, the array holds Python's numbers.
        """
        # An axis is a set of numbers, but a Set iterates over values of any kind.
        axes = cast("list[list[Number]]", [list(axis) for axis in self._tables.states.axes])
        has_floats = self._tables.states.has_floats
        kind, is_exact = (np.float64, _is_double) if has_floats else (np.int64, _is_word)
        fits = all(is_exact(item) for axis in axes for item in axis)
        states = np.empty((len(self), len(axes)), kind if fits else object)
        ranks = np.arange(len(self))
        for column, axis in reversed(list(enumerate(axes))):
            ranks, digits = np.divmod(ranks, len(axis))
            states[:, column] = np.array(axis, states.dtype)[digits]
        return states

    @cached_property
    def successors(self) -> Integers:
        """The row of each state's image."""
        return np.array(self._tables.successors, np.int64)

    @cached_property
    def indegrees(self) -> Integers:
        """How many preimages each state has."""
        return np.array(self._tables.indegrees, np.int64)

    @cached_property
    def depths(self) -> Integers:
        """How many steps each state takes to reach a cycle."""
        return np.array(self._tables.depths, np.int64)

    @cached_property
    def periods(self) -> Integers:
        """The length of the cycle that each state reaches."""
        return np.array(self._tables.periods, np.int64)

    @property
    def cycle_lengths(self) -> dict[int, int]:
        """How many cycles there are of each length."""
        from verify.enumerator.graph.words.orbits import cycles_by_length

        return cycles_by_length(self._tables)

    def to_networkx(self) -> Any:
        """A `networkx.DiGraph` whose nodes are the states, as tuples."""
        try:
            import networkx
        except ModuleNotFoundError:
            raise ModuleNotFoundError("this needs networkx: pip install networkx") from None
        states = list(map(tuple, self.states.tolist()))
        graph = networkx.DiGraph(name=self._name)
        graph.add_nodes_from(states)
        graph.add_edges_from(zip(states, map(states.__getitem__, self.successors), strict=True))
        return graph

    def __repr__(self) -> str:
        return f"<Graph of {self._name}: {len(self):,} states>"


def graph(
    system: Source,
    parameters: Parameters | None = None,
    *,
    max_states: int = Options.max_states,
    jobs: int | None = None,
) -> Graph:
    """The functional graph of a system, or of the system of a claim, at one parameter point."""
    from verify.execution.graphs import functional_graph

    map_, point, title = load_map(os.fspath(system), arguments.settings(parameters))
    return Graph(title, functional_graph(map_, point, arguments.options(max_states, jobs)))


def _is_word(number: Number) -> bool:
    return isinstance(number, int) and -(2**63) <= number < 2**63


def _is_double(number: Number) -> bool:
    with suppress(OverflowError):
        return float(number).as_integer_ratio() == number.as_integer_ratio()
    return False
