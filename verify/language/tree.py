"""The typed tree of an expression, which the exact evaluator and every back end read.

Names are resolved, and a `let` name's node is shared by all its uses, so a tree is really a
directed acyclic graph. Nodes compare by identity.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from verify.language.builtins import GRAPH_WORDS
from verify.language.formats import RANGE_WORDS
from verify.language.syntax.source import Place
from verify.language.types import Type
from verify.language.values import Value


class _Closures(dict[bool, Callable[[Any], Any]]):
    def __reduce__(self) -> tuple[object, ...]:
        return _Closures, ()  # a closure cannot be pickled, so another process makes its own


@dataclass(frozen=True, eq=False, repr=False)
class Expr:
    type: Type
    place: Place

    @property
    def children(self) -> tuple[Expr, ...]:
        return ()

    def rebuilt(self, change: Callable[[Expr], Expr]) -> Expr:
        """Returns a copy of this node with `change` applied to each child."""
        return self

    @cached_property
    def free(self) -> tuple[Variable, ...]:
        """The variables that this expression uses and does not bind."""
        return tuple(dict.fromkeys(v for child in self.children for v in child.free))

    @cached_property
    def height(self) -> int:
        return 1 + max((child.height for child in self.children), default=0)

    @cached_property
    def reads_graph(self) -> bool:
        """Whether the value depends on a system's step, and not just on its set of states."""
        return any(child.reads_graph for child in self.children)

    @cached_property
    def closures(self) -> _Closures:
        """Where the exact evaluator keeps what it has made of this node."""
        return _Closures()

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.place.quote!r})"


@dataclass(frozen=True, eq=False, repr=False)
class Constant(Expr):
    value: Value


@dataclass(frozen=True, eq=False, repr=False)
class Parameter(Expr):
    name: str


@dataclass(frozen=True, eq=False, repr=False)
class Variable(Expr):
    """Bound by `forall`, by a fold, or as a system's state. All its uses share one node."""

    name: str

    @cached_property
    def free(self) -> tuple[Variable, ...]:
        return (self,)


@dataclass(frozen=True, eq=False, repr=False)
class Named(Expr):
    """A use of a `let` name. It has the value of `body`, and keeps the name for messages.

    For a call of a `let` function, `body` is expanded already and `arguments` serve only to
    print the call. An empty name marks an operand that is used twice, so that it is evaluated once.
    """

    name: str
    body: Expr
    arguments: tuple[Expr, ...] = ()
    spans: tuple[Call, ...] = ()  # the ranges of its indices, if it does not count from 1

    @property
    def children(self) -> tuple[Expr, ...]:
        return (self.body,)

    def rebuilt(self, change: Callable[[Expr], Expr]) -> Expr:
        return replace(self, body=change(self.body), arguments=tuple(map(change, self.arguments)))


@dataclass(frozen=True, eq=False, repr=False)
class Call(Expr):
    """A call of a function or operator in `builtins.FUNCTIONS`. Every argument is evaluated."""

    function: str
    arguments: tuple[Expr, ...]
    is_implied: bool = False  # whether it only converts its first argument, and was not written

    @property
    def children(self) -> tuple[Expr, ...]:
        return self.arguments

    def rebuilt(self, change: Callable[[Expr], Expr]) -> Expr:
        return replace(self, arguments=tuple(map(change, self.arguments)))


@dataclass(frozen=True, eq=False, repr=False)
class If(Expr):
    """A conditional, the only node that skips an operand. `word` says how it was written.

    Its arms are `then` and `otherwise`. The logical connectives are conditionals too:
    `a and b` is (a, b, false); `a or b` is (a, true, b); `implies(a, b)` is (a, b, true).
    A chain of comparisons is an `and` with the word "chain".
    """

    condition: Expr
    then: Expr
    otherwise: Expr
    word: str = "if"

    @property
    def children(self) -> tuple[Expr, ...]:
        return self.condition, self.then, self.otherwise

    def rebuilt(self, change: Callable[[Expr], Expr]) -> Expr:
        condition, then, otherwise = map(change, self.children)
        return replace(self, condition=condition, then=then, otherwise=otherwise)


@dataclass(frozen=True)
class Binding:
    """The clause `variable in domain if condition`, of a fold or of `forall`."""

    variable: Variable
    domain: Expr
    condition: Expr | None = None

    def rebuilt(self, change: Callable[[Expr], Expr]) -> Binding:
        condition = self.condition and change(self.condition)
        return Binding(self.variable, change(self.domain), condition)


@dataclass(frozen=True, eq=False, repr=False)
class Fold(Expr):
    """Reduces the values of `body` by one of `builtins.FOLDS`. The first binding is outermost."""

    function: str
    body: Expr
    bindings: tuple[Binding, ...]

    @property
    def children(self) -> tuple[Expr, ...]:
        clauses = (part for b in self.bindings for part in (b.domain, b.condition) if part)
        return *clauses, self.body

    def rebuilt(self, change: Callable[[Expr], Expr]) -> Expr:
        bindings = tuple(binding.rebuilt(change) for binding in self.bindings)
        return replace(self, body=change(self.body), bindings=bindings)

    @cached_property
    def free(self) -> tuple[Variable, ...]:
        bound = {binding.variable for binding in self.bindings}
        return tuple(variable for variable in super().free if variable not in bound)


@dataclass(frozen=True, eq=False, repr=False)
class Map:
    """A system with its parameters bound to expressions in the claim's parameters."""

    name: str
    digest: str  # of the system's definition; equal digests and arguments give the same graph
    arguments: Mapping[str, Expr]
    constraints: tuple[Expr, ...]
    states: Expr
    state: Variable
    image: Expr  # the step: the next state, as a formula in `state`
    is_said_closed: bool = False  # whether its file says why every image is a state
    coordinates: int | None = None  # how many a state has, unless it has a vector

    @cached_property
    def has_fractions(self) -> bool:
        """Whether a coordinate may be a fraction."""
        words = {x.function for x in walk(self.states) if isinstance(x, Call | Fold)}
        return not words.isdisjoint(["set", *RANGE_WORDS])


@dataclass(frozen=True, eq=False, repr=False)
class Graph(Expr):
    """One of `builtins.GRAPH_WORDS`, applied to a map. The map is not among the children."""

    word: str
    map: Map
    arguments: tuple[Expr, ...] = ()
    alias: str = ""  # the system's name before the dot, as in `other.f(X)`

    @property
    def children(self) -> tuple[Expr, ...]:
        return self.arguments

    def rebuilt(self, change: Callable[[Expr], Expr]) -> Expr:
        return replace(self, arguments=tuple(map(change, self.arguments)))

    @cached_property
    def height(self) -> int:
        return max(super().height, 1 + self.map.image.height, 1 + self.map.states.height)

    @cached_property
    def reads_graph(self) -> bool:
        return self.word != "states"

    @property
    def needs_whole_graph(self) -> bool:
        return GRAPH_WORDS[self.word].needs_whole_graph


@dataclass(frozen=True, eq=False, repr=False)
class Symbolic(Expr):
    """A word that only a derivation may use, such as `solve(...)` or `unrounded(...)`."""

    word: str
    arguments: tuple[Expr, ...]

    @property
    def children(self) -> tuple[Expr, ...]:
        return self.arguments

    def rebuilt(self, change: Callable[[Expr], Expr]) -> Expr:
        return replace(self, arguments=tuple(map(change, self.arguments)))


def walk(*roots: Expr, into_maps: bool = False) -> Iterator[Expr]:
    """Yields each node under `roots` once, parents first, from left to right."""
    seen: set[Expr] = set()
    pending = list(reversed(roots))
    while pending:
        if (node := pending.pop()) not in seen:
            seen.add(node)
            yield node
            if into_maps and isinstance(node, Graph):
                pending += [node.map.image, node.map.states]
            pending += reversed(node.children)


def uses(root: Expr, name: Expr) -> bool:
    """Whether `root` depends on a parameter or variable, directly or through a map."""
    return name in walk(root, into_maps=True)


def unwrapped(node: Expr) -> Expr:
    """Returns the expression behind any `let` names."""
    while isinstance(node, Named):
        node = node.body
    return node


def conjuncts(root: Expr) -> list[Expr]:
    """Splits a condition at each top-level `and`, and at each link of a chain of comparisons."""
    if isinstance(node := unwrapped(root), If) and node.word in ("and", "chain"):
        return conjuncts(node.condition) + conjuncts(node.then)
    return [root]
