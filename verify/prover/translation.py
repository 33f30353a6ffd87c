"""Evaluates a tree in which some values are terms, in the same order as the exact evaluator."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from typing import TypeVar, cast

from verify.language import build
from verify.language.builtins import FOLDS, FUNCTIONS
from verify.language.definitions import definition, exact_function
from verify.language.residues import Residue, reduced
from verify.language.shapes import Tree
from verify.language.syntax.source import NoValue, PastLimit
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
)
from verify.language.values import Described, Point, Set
from verify.prover.chains.wrapping import WRAPPING_RULES
from verify.prover.inverses import Inverse
from verify.prover.orbits.paths import Paths
from verify.prover.orbits.structure import Prover
from verify.prover.orbits.words import ORBIT_WORDS, Orbits, Sized, full_tree
from verify.prover.rules import RULES, residue
from verify.prover.terms import algorithms, numbers, terms, values
from verify.prover.terms.sets import Axis, Box, SymbolicState
from verify.prover.terms.terms import Integer, Truth, Undecided, and_, not_, or_
from verify.prover.terms.values import SymbolicValue, as_number, as_state, as_truth, is_constant
from verify.prover.unknowns import Detail, Unknowns

TRANSLATED_GRAPH_WORDS = ("states", "f", "iterate", "preimages", "indegree")
_STEPS = 200_000  # the limit on the nodes that one translation visits
ITERATIONS = 64  # the most steps of an `iterate` that needs no lemma about orbits
_ITEMS = 2**12  # the largest domain of a fold that can only be translated item by item
_SORTED = 32  # the most items of a `sorted` that are unknown
# For each of these folds, the function that joins two items, and its value of no items.
_JOINS = {"sum": ("+", 0), "product": ("*", 1), "gcd": ("gcd", 0), "lcm": ("lcm", 1)}

Variables = dict[Variable, SymbolicValue]
Result = TypeVar("Result", bound=SymbolicValue)
# What a member of a fold's first domain adds to the fold, given the condition that it is reached.
Contribution = Callable[[Truth, SymbolicValue], Result]


class Translation:
    """Turns trees into terms.

    A fault is a condition under which something has no value in the language. The term then has an
    arbitrary value, and the condition is added to `faults`. What has no value in any case raises
    NoValue instead.
    """

    def __init__(self, point: Point, detail: Detail) -> None:
        self.point: dict[str, SymbolicValue] = dict(point)
        self.unknowns = Unknowns(detail)
        self.faults: list[Truth] = []
        self.images: dict[tuple[Map, SymbolicState], SymbolicState] = {}  # those translated so far
        self._rules = WRAPPING_RULES if detail.wrapping else RULES
        self._known: dict[object, tuple[SymbolicValue | None, Truth]] = {}
        self._steps = 0
        self._orbits: dict[Map, Orbits] = {}
        self._uneven: dict[Tree, int] = {}
        self._inverses: dict[Map, Inverse] = {}

    def __call__(self, node: Expr, bound: Variables) -> SymbolicValue:
        self._steps += 1
        if self._steps > _STEPS:
            raise Undecided("its formula grows too large")
        match node:
            case Constant():
                return node.value
            case Parameter():
                if isinstance(value := self.point[node.name], Described):
                    raise Undecided("the prover takes no tree as a parameter")
                return value
            case Variable():
                return bound[node]
            case Call(function="%"):
                return self._remainder(node, bound)
            case Residue():
                return residue(*(as_number(self(each, bound)) for each in node.children))
            case Call():
                return self._call(node.function, [self(each, bound) for each in node.arguments])
            case If():
                return self._if(node, bound)
            case Graph():
                return self._graph(node, [self(each, bound) for each in node.arguments])
        key = node, *(bound[variable] for variable in node.free)
        if isinstance(node, Named):
            return self._once(key, lambda: self(node.body, bound))
        assert isinstance(node, Fold)
        return self._once(key, lambda: self._fold(node, bound))

    def truth(self, node: Expr, bound: Variables) -> Truth:
        return as_truth(self(node, bound))

    def require(self, condition: Truth) -> None:
        """Records a fault wherever `condition` is false."""
        if condition is False:
            raise NoValue("this has no value in any case")
        self.faults.append(not_(condition))

    def given(self, condition: Truth, compute: Callable[[], Result]) -> Result | None:
        """Computes what is evaluated only under `condition`; None if it never has a value."""
        if condition is False:
            return None
        value, fault = self.apart(compute)
        self.require(not_(and_(condition, fault)))
        return value

    def test(self, condition: Truth, node: Expr | None, bound: Variables) -> Truth:
        """Translates `condition and node`. A missing node counts as true."""
        value = True if node is None else self.given(condition, lambda: self.truth(node, bound))
        return value is not None and and_(condition, value)

    def states(self, map_: Map) -> Box:
        found = values.members_of(self._once(map_, lambda: self(map_.states, {})))
        assert isinstance(found, Box)
        return found

    def image(self, map_: Map, state: SymbolicState) -> SymbolicState:
        def step() -> SymbolicState:
            image = self(map_.image, {map_.state: state})
            self.require(values.contains(self.states(map_), image))
            return self.images.setdefault((map_, state), as_state(image))

        return self._once((map_, "f", state), step)

    def preimages(self, map_: Map, target: SymbolicState) -> Box:
        """Ignores faults in the step, because `obligations.of_step` looks for those."""

        def leads_there(state: SymbolicState) -> Truth:
            image, _ = self.apart(lambda: self.image(map_, state))
            return image is not None and values.equal(image, target)

        def guesses() -> Iterator[SymbolicState]:
            return self.inverse(map_).guesses(target)

        key = map_, "preimages", target
        return self._once(key, lambda: Box(self.states(map_).axes, leads_there, guesses))

    def inverse(self, map_: Map) -> Inverse:
        if map_ not in self._inverses:
            axes = self.states(map_).axes
            state = tuple(self.unknowns.integer(axis.hull, axis.last) for axis in axes)
            image, _ = self.apart(lambda: self.image(map_, state))
            self._inverses[map_] = Inverse(state, image or (), axes)
        return self._inverses[map_]

    def size(self, collection: SymbolicValue) -> Integer:
        found = values.members_of(collection)
        if isinstance(found, Sized) and (known := found.size()) is not None:
            return known
        if isinstance(found, Box) and found.test:
            return self._once(found, lambda: self.unknowns.count(found))
        return values.unfiltered_size(found)

    def apart(self, compute: Callable[[], Result]) -> tuple[Result | None, Truth]:
        """Returns a value and its fault, without recording it. None stands for never a value."""
        outer, self.faults = self.faults, []
        try:
            return compute(), or_(*self.faults)
        except NoValue:
            return None, True
        except PastLimit as error:
            raise Undecided(error.cause) from None
        finally:
            self.faults = outer

    def _once(self, key: object, compute: Callable[[], Result]) -> Result:
        """Computes the value only once for each key, but records its fault at every use."""
        if key not in self._known:
            self._known[key] = self.apart(compute)
        value, fault = self._known[key]
        self.require(not_(fault))
        return cast(Result, value)  # if it was None, `require` has raised

    def _remainder(self, node: Call, bound: Variables) -> SymbolicValue:
        """A power that is too large to write out is reduced as it is made."""
        try:
            return self._call("%", [self(each, bound) for each in node.arguments])
        except (Undecided, PastLimit):
            if (other := reduced(node)) is not None:
                with suppress(Undecided):
                    return self(other, bound)
            raise

    def _call(self, function: str, arguments: list[SymbolicValue]) -> SymbolicValue:
        if function == "full_tree":  # which is a pair of terms even if they are constants
            self._require_value(function, arguments)
            return full_tree(*as_state(tuple(arguments)))
        if FUNCTIONS[function].signature.result == "tree":
            raise _no_rule(function)
        if all(map(is_constant, arguments)) or (function == "[]" and is_constant(arguments[1])):
            exact: SymbolicValue = exact_function(function)(*arguments)
            return exact
        word = FUNCTIONS[function]
        if word.signature.is_pairwise and arguments[2:]:
            return reduce(lambda *pair: self._call(function, list(pair)), arguments)
        found = definition(word)
        if function not in (*RULES, "count") and found.expansion is None:
            raise _no_rule(function)
        slots = self._require_value(function, arguments)
        if function == "count":  # it may need new unknowns, which a rule cannot make
            return self.size(*arguments)
        if function == "valuation" and arguments[1] == 2:
            return algorithms.twos(numbers.floor(as_number(arguments[0])))
        if function in RULES or found.expansion is None:
            return self._rules[function](*arguments)
        return self(found.expansion, slots)

    def _require_value(self, function: str, arguments: list[SymbolicValue]) -> Variables:
        """Records where the function has no value. Returns its arguments by their slots."""
        found = definition(FUNCTIONS[function])
        slots = dict(zip(found.slots, arguments, strict=False))
        for at in found.integers:
            self.require(numbers.is_integer(as_number(arguments[at])))
        if found.condition is not None:
            self.require(self.truth(found.condition, slots))
        return slots

    def _if(self, node: If, bound: Variables) -> SymbolicValue:
        condition = self.truth(node.condition, bound)
        then = self.given(condition, lambda: self(node.then, bound))
        otherwise = self.given(not_(condition), lambda: self(node.otherwise, bound))
        if then is not None and otherwise is not None:
            return values.choose(condition, then, otherwise)
        if (only := otherwise if then is None else then) is None:
            raise NoValue("this has no value in any case")
        return only

    def _graph(self, node: Graph, arguments: list[SymbolicValue]) -> SymbolicValue:
        if node.word == "states":
            return self.states(node.map)
        if self.unknowns.detail.lemmas and self._needs_lemmas(node, arguments):
            return self._along_orbits(node, arguments, self.unknowns.detail.lemmas)
        if node.word not in TRANSLATED_GRAPH_WORDS:
            raise _no_rule(node.word)
        self.require(values.contains(self.states(node.map), arguments[0]))
        state = as_state(arguments[0])
        if node.word == "f":
            return self.image(node.map, state)
        if node.word == "iterate":
            return self._iterate(node.map, state, arguments[1])
        preimages = self.preimages(node.map, state)
        if node.map in self.unknowns.detail.permutations:
            self._once(preimages, lambda: 1)  # its size
        return preimages if node.word == "preimages" else self.size(preimages)

    def _needs_lemmas(self, node: Graph, arguments: list[SymbolicValue]) -> bool:
        if node.word == "iterate":
            return not (isinstance(arguments[1], int) and arguments[1] <= ITERATIONS)
        if node.word == "indegree":  # which a lemma about trees gives for nothing
            return node.map in self._orbits and self._orbits[node.map].knows_forest
        return node.word in ORBIT_WORDS

    def _along_orbits(
        self, node: Graph, arguments: list[SymbolicValue], lemmas: Prover
    ) -> SymbolicValue:
        """The arguments of such a word are a state and a number of steps, or fewer."""
        operands: list[SymbolicValue] = []
        for state in arguments[:1]:
            self.require(values.contains(self.states(node.map), state))
            operands.append(as_state(state))
        for count in map(as_number, arguments[1:]):
            self.require(and_(numbers.is_integer(count), not_(numbers.less(count, 0))))
            operands.append(terms.maximum(numbers.floor(count), 0))
        if node.map not in self._orbits:
            self._orbits[node.map] = Orbits(Paths(self, node.map), lemmas, self._uneven)
        word: Callable[..., SymbolicValue] = getattr(self._orbits[node.map], node.word)
        return self._once((node.map, word, *operands), lambda: word(*operands))

    def _iterate(self, map_: Map, state: SymbolicState, count: SymbolicValue) -> SymbolicState:
        if not isinstance(count, int | Fraction) or count > ITERATIONS:
            raise Undecided(f"the prover takes `iterate` only for a fixed count up to {ITERATIONS}")
        self.require(isinstance(count, int) and count >= 0)
        return reduce(lambda each, _: self.image(map_, each), range(int(count)), state)

    def _fold(self, node: Fold, bound: Variables) -> SymbolicValue:
        if node.function in ("all", "any"):
            found = self._any(node, node.bindings, bound)
            return found if node.function == "any" else not_(found)
        if node.function == "count":
            return self._count(node, node.bindings, bound)
        if node.function == "mean":
            return self(build.quotient_of(node), bound)
        if node.function not in (*_JOINS, "tuple", "sorted", "set", "min", "max"):
            raise _no_rule(node.function)
        items = list(self._items(node, node.bindings, bound, True))
        if node.function in _JOINS:
            operation, neutral = _JOINS[node.function]
            total: SymbolicValue = neutral
            for present, item in items:
                total = self._call(operation, [total, values.choose(present, item, neutral)])
            return total
        if node.function in ("tuple", "sorted", "set"):
            if not all(present is True for present, _ in items):
                raise Undecided(f"the items of a `{node.function}` differ from case to case")
            return _gathered(node.function, tuple(item for _, item in items))
        self.require(or_(*(present for present, _ in items)))
        seen, best = items[0]
        for present, item in items[1:]:
            better = values.choose(seen, RULES[node.function](best, item), item)
            seen, best = or_(seen, present), values.choose(present, better, best)
        return best

    def _items(
        self, node: Fold, bindings: Sequence[Binding], bound: Variables, present: Truth
    ) -> Iterator[tuple[Truth, SymbolicValue]]:
        """Yields each possible item of a fold, after the condition that the fold includes it."""
        if not bindings:
            if (item := self.given(present, lambda: self(node.body, bound))) is not None:
                yield present, item
        elif (domain := self.given(present, lambda: self(bindings[0].domain, bound))) is not None:
            if (members := _listed(domain, _ITEMS)) is None:
                raise Undecided(f"it takes a `{node.function}` over too many items to list")
            for inside, member in members:
                inner = {**bound, bindings[0].variable: member}
                chosen = self.test(and_(present, inside), bindings[0].condition, inner)
                yield from self._items(node, bindings[1:], inner, chosen)

    def _any(self, node: Fold, bindings: Sequence[Binding], bound: Variables) -> Truth:
        """Whether some item decides the fold: a true one for `any`, a false one for `all`."""
        if not bindings:
            value = self.truth(node.body, bound)
            return value if node.function == "any" else not_(value)
        domain = self(bindings[0].domain, bound)
        decides: Contribution[Truth] = self._contribution(self._any, False, node, bindings, bound)
        if (members := _listed(domain, self.unknowns.detail.unrolled)) is None:
            return self.unknowns.exists(self._filtered(domain, decides))
        found: Truth = False
        for inside, member in members:
            found = or_(found, decides(and_(not_(found), inside), member))
        return found

    def _count(self, node: Fold, bindings: Sequence[Binding], bound: Variables) -> Integer:
        if not bindings:
            self(node.body, bound)
            return 1
        domain = self(bindings[0].domain, bound)
        counted: Contribution[Integer] = self._contribution(self._count, 0, node, bindings, bound)
        if (members := _listed(domain, self.unknowns.detail.unrolled)) is not None:
            return terms.weighted((1, counted(*each)) for each in members)
        if bindings[1:]:
            raise Undecided("it counts over two domains, the first too large to list")
        box = self._filtered(domain, lambda *each: terms.equal(counted(*each), 1))
        # Each call of a `let` function has its own tree, but one set must have one count.
        return self._once(self.unknowns.identity(box), lambda: self.unknowns.count(box))

    def _contribution(
        self,
        fold: Callable[[Fold, Sequence[Binding], Variables], Result],
        nothing: Result,
        node: Fold,
        bindings: Sequence[Binding],
        bound: Variables,
    ) -> Contribution[Result]:
        """`fold` handles the remaining bindings, and a member that is left out adds `nothing`."""

        def of_member(reached: Truth, member: SymbolicValue) -> Result:
            inner = {**bound, bindings[0].variable: member}
            chosen = self.test(reached, bindings[0].condition, inner)
            value = self.given(chosen, lambda: fold(node, bindings[1:], inner))
            return nothing if value is None else cast(Result, values.choose(chosen, value, nothing))

        return of_member

    def _filtered(self, domain: SymbolicValue, test: Contribution[Truth]) -> Box:
        """The members that pass `test`. A fault at any member counts as a fault of the fold."""
        member, inside = self.unknowns.member(domain)
        test(inside, member)
        found = values.members_of(domain)
        assert isinstance(found, Axis | Box)

        def passes(state: SymbolicState) -> Truth:
            member = state[0] if isinstance(found, Axis) else state
            value, _ = self.apart(lambda: test(values.contains(found, member), member))
            return value is not None and value

        return (
            Box((found,), passes)
            if isinstance(found, Axis)
            else Box(found.axes, passes, found.guesses)
        )


def _gathered(word: str, items: values.Items) -> SymbolicValue:
    if word == "tuple":
        return items
    if all(map(is_constant, items)):
        return FOLDS[word].exact(iter(items))
    if word == "set" or len(items) > _SORTED:
        raise Undecided(f"the prover takes no `set` of unknowns, and sorts at most {_SORTED}")
    return values.ascending(items)


def _no_rule(word: str) -> Undecided:
    return Undecided(f"the prover has no rule for `{word}`")


def _listed(domain: SymbolicValue, most: int) -> list[tuple[Truth, SymbolicValue]] | None:
    """Each possible member in order, after the condition that it is a member; None if too many."""
    found = values.members_of(domain)
    if not isinstance(found, Axis | Box):
        return [(True, item) for item in found]
    if isinstance(domain, Set):
        return [(True, item) for item in domain] if domain.size <= most else None
    if isinstance(found, Axis) and found.hull.spans_at_most(most):
        low, high = found.hull.ends
        return [(found.contains(item), item) for item in range(low, high + 1)]
    return None
