"""The exact evaluator. It defines the language: every back end must agree with it."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import chain
from typing import Any, cast

from verify.language import limits
from verify.language.builtins import FOLDS, GRAPH_WORDS
from verify.language.definitions import exact_function, requirement
from verify.language.exact_graph import ExactGraph, GraphOracle
from verify.language.number_theory import modular_power
from verify.language.residues import Residue, reduced, residue
from verify.language.syntax.source import InputError, NoValue, PastLimit
from verify.language.tree import (
    Binding,
    Call,
    Constant,
    Expr,
    Fold,
    Graph,
    If,
    Map,
    Named,
    Parameter,
    Variable,
    unwrapped,
)
from verify.language.types import NUMBER
from verify.language.values import (
    Collection,
    Number,
    Point,
    Product,
    State,
    Value,
    bits,
    show,
    size_of,
    too_many_items,
    weight,
)

Arm = tuple[If, bool]  # one side of an `if`: True for `then`, False for `otherwise`
_STOPPING = ("all", "any")  # the folds that may skip items
_LIGHT_BITS = 2048  # up to this size, arithmetic costs about as much as on small numbers


class Evaluator:
    """Evaluates expressions at one point, that is, with one value for each parameter.

    A map's graph is computed from scratch, unless `oracles` returns an oracle for that map.
    `work` limits how many items the folds may visit in all. `arms` gathers the arms of `if` that
    evaluation has taken; clear it to start again.
    """

    def __init__(
        self,
        point: Point,
        oracles: Callable[[Map], GraphOracle | None] = lambda _: None,
        work: int = limits.EXACT_WORK,
    ) -> None:
        self.point = point
        self.variables: dict[Variable, Value] = {}
        self.arms: set[Arm] = set()
        self.graphs: dict[Map, ExactGraph] = {}
        self._oracles = oracles
        self._work = self._work_left = work
        self._folding = 0  # how many folds are under way
        self._recent: dict[Expr, tuple[object, Value, set[Arm]]] = {}
        self._reduced: dict[Call, Call | None] = {}

    def __call__(self, node: Expr) -> Value:
        try:
            return (_RULES if node.free else _CONSTANT_RULES)[type(node)](self, node)
        except InputError as error:
            error.place = error.place or node.place
            raise

    # Types were checked when the tree was built, so these accessors only pass them on to mypy.

    def number(self, node: Expr) -> Number:
        return cast(Number, self(node))

    def collection(self, node: Expr) -> Collection:
        return cast("Collection", self(node))

    def states(self, map_: Map) -> Product:
        return cast(Product, self(map_.states))

    @property
    def work_done(self) -> int:
        return self._work - self._work_left

    def bind(self, variable: Variable, value: Value) -> None:
        self.variables[variable] = value

    def unbind(self, variable: Variable) -> None:
        self.variables.pop(variable, None)

    def bind_only(self, values: Mapping[Variable, Value]) -> None:
        """Binds these variables, and unbinds all others."""
        self.variables = dict(values)

    def cases(self, bindings: Sequence[Binding]) -> Iterator[None]:
        """Binds the variables to each combination of values in turn, and yields after each."""
        if not bindings:
            yield
            return
        binding = bindings[0]
        for item in self.collection(binding.domain):
            self.variables[binding.variable] = item
            if binding.condition is None or self(binding.condition):
                yield from self.cases(bindings[1:])

    def graph(self, map_: Map) -> ExactGraph:
        if map_ not in self.graphs:
            states = self.states(map_)
            self.graphs[map_] = ExactGraph(
                states,
                lambda state: self._step(map_, states, state),
                self._oracles(map_),
                self._pay,
            )
        return self.graphs[map_]

    def arguments_of(self, map_: Map) -> dict[str, Value]:
        """Returns the map's parameters, omitting any without a value, which may well be unused."""
        values = {}
        for name, node in map_.arguments.items():
            with suppress(InputError):
                values[name] = self(node)
        return values

    def _step(self, map_: Map, states: Product, state: State) -> State:
        self.variables[map_.state] = state
        # The arms and the work inside a system's step do not count towards the claim's.
        arms, self.arms, work = self.arms, set(), self._work_left
        try:
            image = cast(State, self(map_.image))
        except InputError as error:
            raise type(error)(f"{error.cause}, at the state {show(state)}", error.place) from None
        finally:
            self.arms, self._work_left = arms, work
        if image not in states:
            cause = f"the state {show(state)} has the image {show(image)}, outside {show(states)}"
            raise NoValue(cause + states.advice(image), map_.image.place)
        return states.own(image)

    def _remembered(self, node: Expr) -> Value:
        """Returns the node's last value, unless one of its free variables has changed since."""
        free, recent = node.free, self._recent.get(node)
        key: object = None
        if free:  # nearly all nodes have no variable or one, and a list would double this cost
            key = [self.variables[each] for each in free] if free[1:] else self.variables[free[0]]
        if recent is None or recent[0] != key:
            outer, self.arms = self.arms, set()
            try:
                recent = self._recent[node] = key, _REMEMBERED[type(node)](self, node), self.arms
            finally:
                self.arms = outer
        if recent[2]:
            self.arms |= recent[2]
        return recent[1]

    def _call(self, node: Call) -> Value:
        # This is the innermost loop. Python calls a bound method far faster than an object, and
        # even a call of `cast` would show.
        value: Any
        arguments, evaluate = node.arguments, self.__call__
        if node.function == "%":
            value = self._remainder(node)
        elif len(arguments) == 2:
            value = exact_function(node.function)(evaluate(arguments[0]), evaluate(arguments[1]))
        else:
            value = exact_function(node.function)(*map(evaluate, arguments))
        if self._folding and node.type is NUMBER and bits(value) > _LIGHT_BITS:
            self._pay(weight(value))
        result: Value = value
        return result

    def _remainder(self, node: Call) -> Value:
        """A power is never formed if it is the dividend, or if it makes the dividend too large."""
        dividend, divisor = node.arguments
        try:
            if isinstance(dividend, Call) and dividend.function == "^":
                a, k, n = map(self.number, (*dividend.arguments, divisor))
                if type(a) is int and type(k) is int and type(n) is int and k >= 0 and n != 0:
                    return modular_power(a, k, n)
                operands = self._placed(dividend, a, k), n
            else:
                operands = self.number(dividend), self.number(divisor)
        except PastLimit:
            if node not in self._reduced:
                self._reduced[node] = reduced(node)
            if (other := self._reduced[node]) is None:
                raise
            self._pay(1)  # nested remainders could otherwise retry without end
            return self(other)
        return self._placed(node, *operands)

    def _placed(self, node: Call, *operands: Number) -> Number:
        try:
            return cast(Number, exact_function(node.function)(*operands))
        except InputError as error:
            error.place = node.place
            raise

    def _if(self, node: If) -> Value:
        taken = bool(self.__call__(node.condition))
        if node.word == "if":
            self.arms.add((node, taken))
        return self.__call__(node.then if taken else node.otherwise)

    def _graph(self, node: Graph) -> Value:
        arguments = [self(argument) for argument in node.arguments]
        graph, word = self.graph(node.map), GRAPH_WORDS[node.word]
        for kind, argument in zip(word.signature.slots.values(), arguments, strict=True):
            if kind == "state" and argument not in graph.states:
                advice = graph.states.advice(cast(State, argument))
                raise NoValue(f"{show(argument)} is not a state of {node.map.name}{advice}")
        if require := requirement(word):
            require(arguments)
        return word.exact(graph, *arguments)

    def _fold(self, node: Fold) -> Value:
        nested = node.bindings[1:] or isinstance(unwrapped(node.body), Fold)
        if nested and not self._folding and self._least_items(node, set()) > self._work_left:
            raise too_many_items(self._work)
        items = self._items(node.bindings, node.body, node.function in _STOPPING)
        self._folding += 1
        try:
            fold, first = FOLDS[node.function], next(items, None)
            if first is not None:
                return fold.exact(chain([first], items))
            if fold.empty is None:
                raise NoValue(f"`{fold.name}` of nothing")
            return fold.empty
        finally:
            self._folding -= 1
            items.close()

    def _least_items(self, node: Expr, changing: set[Variable]) -> int:
        """Returns a lower bound on the items that nested folds visit, to refuse huge ones at once.

        `changing` holds the variables of the enclosing folds.
        """
        least = 1
        if isinstance(node, Fold) and node.function not in _STOPPING:
            for binding in node.bindings:
                if least == 0 or not changing.isdisjoint(binding.domain.free):
                    return least
                least *= size_of(self.collection(binding.domain))
                if binding.condition is not None:
                    return least
                changing = changing | {binding.variable}
            if least and changing.issubset(node.body.free):  # otherwise its value is reused
                least *= self._least_items(unwrapped(node.body), changing)
        return least

    def _pay(self, items: int) -> None:
        if items > self._work_left:
            raise too_many_items(self._work)
        self._work_left -= items

    def _items(
        self, bindings: Sequence[Binding], body: Expr, may_stop: bool
    ) -> Generator[Value, None, None]:
        binding, rest = bindings[0], bindings[1:]
        domain = self.collection(binding.domain)
        if not may_stop:  # so that a huge fold is refused at once
            self._pay(size_of(domain))
        for item in domain:
            if may_stop:
                self._pay(1)
            self.variables[binding.variable] = item
            if binding.condition is None or self(binding.condition):
                yield from self._items(rest, body, may_stop) if rest else [self(body)]


_RULES: dict[type, Callable[[Evaluator, Any], Value]] = {
    Constant: lambda _, node: node.value,
    Parameter: lambda self, node: self.point[node.name],
    Variable: lambda self, node: self.variables[node],
    Named: Evaluator._remembered,
    Fold: Evaluator._remembered,
    Call: Evaluator._call,
    Residue: lambda self, node: residue(*map(self.number, node.children)),
    If: Evaluator._if,
    Graph: Evaluator._graph,
}
# A call with no variable, such as `2^e`, has the same value in every case of a point.
_CONSTANT_RULES = _RULES | {Call: Evaluator._remembered}
_REMEMBERED: dict[type, Callable[[Evaluator, Any], Value]] = {
    Named: lambda self, node: self.__call__(node.body),
    Fold: Evaluator._fold,
    Call: Evaluator._call,
}
