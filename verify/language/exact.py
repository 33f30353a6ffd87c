"""The exact evaluator. It defines the language: every back end must agree with it.

Each node is turned once into a closure, which gives its value in any evaluator. That is twice as
quick as walking the tree for every case.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import chain
from operator import itemgetter
from typing import Any, cast, final

from verify.language import limits
from verify.language.builtins import FOLDS, FUNCTIONS, GRAPH_WORDS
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
    bounded,
    show,
    size_of,
    too_many_items,
    weight,
)

Arm = tuple[If, bool]  # one side of an `if`: True for `then`, False for `otherwise`
Closure = Callable[["Evaluator"], Any]  # gives a Value, whose type was checked in the tree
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
        self._is_visited = type(self).visit is not Evaluator.visit
        self._folding = 0  # how many folds are under way
        self._recent: dict[Expr, tuple[object, Value, set[Arm]]] = {}

    @final  # an override would see only the roots of trees; override `visit` instead
    def __call__(self, node: Expr) -> Value:
        value: Value = (node.closures.get(self._is_visited) or self._closure(node))(self)
        return value

    def visit(self, node: Expr, evaluate: Closure) -> Value:
        """A subclass may override this, to take part in the evaluation of every node."""
        value: Value = evaluate(self)
        return value

    def _closure(self, node: Expr) -> Closure:
        if (closure := node.closures.get(self._is_visited)) is None:
            own = _closure_of(node, self._closure)
            closure = (lambda self: self.visit(node, own)) if self._is_visited else own
            node.closures[self._is_visited] = closure
        return closure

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

    def _paid_for(self, number: Number) -> Number:
        if self._folding and bits(number) > _LIGHT_BITS:
            self._pay(weight(number))
        return number

    def _pay(self, items: int) -> None:
        if items > self._work_left:
            raise too_many_items(self._work)
        self._work_left -= items

    def _items(
        self, bindings: Sequence[Binding], body: Expr, may_stop: bool
    ) -> Generator[Value, None, None]:
        binding, rest = bindings[0], bindings[1:]
        domain, item_value = self.collection(binding.domain), self._closure(body)
        condition = self._closure(binding.condition) if binding.condition else None
        if not may_stop:  # so that a huge fold is refused at once
            self._pay(size_of(domain))
        for item in domain:
            if may_stop:
                self._pay(1)
            self.variables[binding.variable] = item
            if condition is None or condition(self):
                yield from self._items(rest, body, may_stop) if rest else (item_value(self),)


def _closure_of(node: Expr, of: Callable[[Expr], Closure]) -> Closure:
    """`of` gives the closure of a child."""
    match node:
        case Variable():
            return lambda self: self.variables[node]
        case Constant(value=value):
            return lambda _: value
        case Parameter(name=name):
            return lambda self: self.point[name]
        case Call():
            # A call with no variable, such as `2^e`, has the same value in every case of a point.
            return _call(node, of) if node.free else _remembered(node, _call(node, of))
        case Named():
            return _remembered(node, of(node.body))
        case If():
            return _if(node, *map(of, node.children))
        case Fold():
            return _remembered(node, _placing(node, lambda self: self._fold(node)))
        case Graph():
            return _placing(node, lambda self: self._graph(node))
        case Residue():
            return _placing(node, lambda self: residue(*map(self.number, node.children)))
    return _placing(node, _inexact)


def _inexact(_: Evaluator) -> Value:
    raise TypeError("a word of a derivation has no exact value")


def _placing(node: Expr, evaluate: Closure) -> Closure:
    """Blames the node for an error that no node inside it was blamed for."""

    def placing(self: Evaluator) -> Any:
        try:
            return evaluate(self)
        except InputError as error:
            error.place = error.place or node.place
            raise

    return placing


def _remembered(node: Expr, evaluate: Closure) -> Closure:
    """Gives the node's last value, unless one of its free variables has changed since."""
    key_in = itemgetter(*node.free) if node.free else None

    def remembered(self: Evaluator) -> Value:
        key, recent = key_in and key_in(self.variables), self._recent.get(node)
        if recent is None or recent[0] != key:
            outer, self.arms = self.arms, set()
            try:
                recent = self._recent[node] = key, evaluate(self), self.arms
            finally:
                self.arms = outer
        if recent[2]:
            self.arms |= recent[2]
        return recent[1]

    return remembered


def _if(node: If, condition: Closure, then: Closure, otherwise: Closure) -> Closure:
    def choice(self: Evaluator) -> Any:
        taken = bool(condition(self))
        if node.word == "if":
            self.arms.add((node, taken))
        return then(self) if taken else otherwise(self)

    return choice


def _call(node: Call, of: Callable[[Expr], Closure]) -> Closure:
    if node.function == "%":
        return _placing(node, _remainder(node, of))
    arguments, word = list(map(of, node.arguments)), FUNCTIONS[node.function]
    is_number = node.type == NUMBER
    if len(arguments) != 2:
        function = exact_function(node.function)

        def general(self: Evaluator) -> Any:
            value = function(*[argument(self) for argument in arguments])
            return self._paid_for(value) if is_number else value

        return _placing(node, general)
    (left, right), exact, require = arguments, word.exact, requirement(word)

    def binary(self: Evaluator) -> Any:
        """This is the innermost loop, so it spares a small integer every call that it can."""
        try:
            a, b = left(self), right(self)
            if require:
                require((a, b))
            value: Any = exact(a, b)
            if not is_number or (type(value) is int and value.bit_length() <= _LIGHT_BITS):
                return value
            return self._paid_for(bounded(value) if word.signature.gives_number else value)
        except InputError as error:
            error.place = error.place or node.place
            raise

    return binary


def _remainder(node: Call, of: Callable[[Expr], Closure]) -> Closure:
    """A power is never formed if it is the dividend, or if it makes the dividend too large."""
    dividend, divisor = node.arguments
    is_power = isinstance(dividend, Call) and dividend.function == "^"
    operands = list(map(of, (*dividend.children, divisor) if is_power else node.arguments))
    remainder, power = exact_function("%"), exact_function("^")
    in_residues = cache(partial(reduced, node))

    def evaluate(self: Evaluator) -> Value:
        try:
            values = [operand(self) for operand in operands]
            if is_power:
                a, k, n = values
                if type(a) is int and type(k) is int and type(n) is int and k >= 0 and n != 0:
                    return self._paid_for(modular_power(a, k, n))
                values = [_placing(dividend, lambda _: power(a, k))(self), n]
        except PastLimit:
            if (other := in_residues()) is None:
                raise
            self._pay(1)  # nested remainders could otherwise retry without end
            return self._paid_for(self.number(other))
        return self._paid_for(remainder(*values))

    return evaluate
