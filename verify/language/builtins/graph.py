"""Words about a system's functional graph, in which each state has one edge, to its image.

The examples are about doubling modulo 12, whose cycles are 0 -> 0 and 4 -> 8 -> 4.
"""

from __future__ import annotations

from verify.language.builtins.registry import EVERYWHERE, builtin, graph_word
from verify.language.exact_graph import ExactGraph
from verify.language.shapes import FullTree, Shape, Tree
from verify.language.values import Listed, Product, Set, State

_OF_STATE = "(X: state) -> integer"


@graph_word(
    "() -> set of tuples",
    defined=EVERYWHERE,
    examples={"count(states)": "12"},
    needs_whole_graph=False,
)
def states(graph: ExactGraph) -> Product:
    """The set of states, in lexicographic order."""
    return graph.states


@graph_word(
    "(X: state) -> state", defined=EVERYWHERE, examples={"f((7,))": "(2)"}, needs_whole_graph=False
)
def f(graph: ExactGraph, state: State) -> State:
    """The image of X."""
    return graph.f(state)


@graph_word(
    "(X: state, n: integer) -> state",
    defined="n >= 0",
    examples={"iterate((1,), 3)": "(8)", "iterate((1,), 10^100)": "(4)"},
    needs_whole_graph=False,
)
def iterate(graph: ExactGraph, state: State, count: int) -> State:
    """The state that X becomes when f is applied n times."""
    return graph.iterate(state, count)


@graph_word(
    "(X: state) -> set of tuples",
    defined=EVERYWHERE,
    examples={"tuple(preimages((4,)))": "((2), (8))"},
)
def preimages(graph: ExactGraph, state: State) -> Listed:
    """The set of states whose image is X, in lexicographic order."""
    return graph.preimages(state)


@graph_word(_OF_STATE, defined=EVERYWHERE, examples={"indegree((0,))": "2"})
def indegree(graph: ExactGraph, state: State) -> int:
    """The number of states whose image is X, a self-loop included."""
    return graph.indegree(state)


@graph_word(_OF_STATE, defined=EVERYWHERE, examples={"depth((1,))": "2"})
def depth(graph: ExactGraph, state: State) -> int:
    """The number of steps from X to a cycle, which is 0 on one."""
    return graph.depth(state)


@graph_word(_OF_STATE, defined=EVERYWHERE, examples={"period((1,))": "2"})
def period(graph: ExactGraph, state: State) -> int:
    """The length of the cycle that X ends in."""
    return graph.period(state)


@graph_word(
    "(X: state) -> set of tuples",
    defined=EVERYWHERE,
    examples={"tuple(orbit((5,)))": "((5), (10), (8), (4))"},
)
def orbit(graph: ExactGraph, state: State) -> Set:
    """The set of states that X visits, itself included, in the order of its visits."""
    return graph.orbit(state)


@graph_word("() -> integer", defined=EVERYWHERE, examples={"cycles": "2"})
def cycles(graph: ExactGraph) -> int:
    """The number of cycles."""
    return graph.cycles


@graph_word("() -> tuple of numbers", defined=EVERYWHERE, examples={"cycle_lengths": "(1, 2)"})
def cycle_lengths(graph: ExactGraph) -> tuple[int, ...]:
    """The length of each cycle, in ascending order."""
    return graph.cycle_lengths


@graph_word("(X: state) -> state", defined=EVERYWHERE, examples={"attractor((5,))": "(4)"})
def attractor(graph: ExactGraph, state: State) -> State:
    """The least state on the cycle that X ends in."""
    return graph.attractor(state)


@graph_word("() -> set of tuples", defined=EVERYWHERE, examples={"tuple(attractors)": "((0), (4))"})
def attractors(graph: ExactGraph) -> Set:
    """The set of the least states of the cycles, in lexicographic order."""
    return graph.attractors


@graph_word(
    "(X: state) -> set of tuples",
    defined=EVERYWHERE,
    examples={"tuple(basin((3,)))": "((0), (3), (6), (9))"},
)
def basin(graph: ExactGraph, state: State) -> Set:
    """The set of states that end in the same cycle as X, in lexicographic order."""
    return graph.basin(state)


@graph_word(
    "(X: state, h: integer) -> set of tuples",
    defined="h >= 0",
    examples={"tuple(level((4,), 2))": "((1), (7))"},
)
def level(graph: ExactGraph, root: State, height: int) -> Set:
    """The set of states h steps above X in its tree, by no edge of a cycle, ordered by parent."""
    return graph.level(root, height)


@graph_word(_OF_STATE, defined=EVERYWHERE, examples={"height((4,))": "2"})
def height(graph: ExactGraph, root: State) -> int:
    """The greatest h at which `level(X, h)` is not empty."""
    return graph.tree(root).height


@graph_word(
    "(X: state) -> tree",
    defined=EVERYWHERE,
    examples={"tree((2,))": "full_tree(2, 1)", "tree((4,)) == tree((0,))": "true"},
)
def tree(graph: ExactGraph, root: State) -> Tree:
    """The tree of the states above X, by no edge of a cycle, with X as its root."""
    return graph.tree(root)


@graph_word("() -> shape", defined=EVERYWHERE, examples={"shape == shape": "true"})
def shape(graph: ExactGraph) -> Shape:
    """The whole graph, without the names of its states."""
    return graph.shape


@builtin(
    "(b: integer, h: integer) -> tree",
    defined="h >= 0 and b >= min(h, 1)",
    examples={"full_tree(2, 0) == full_tree(3, 0)": "true"},
)
def full_tree(ways: int, height: int) -> Tree:
    """The tree in which each node below height h has b children. At h = 0 it is one node."""
    return FullTree.of(ways, height)
