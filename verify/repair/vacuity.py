"""Tells a repair from a draft that fits the cases only because it says little or nothing."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Container, Hashable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice, product
from typing import cast

from verify.enumerator.graph.tables import FunctionalGraph
from verify.language.cases import Formula, bind_case
from verify.language.exact import Evaluator
from verify.language.exact_graph import ExactGraph
from verify.language.syntax.printing import to_text
from verify.language.syntax.source import InputError, NoValue
from verify.language.transform import operation, term_key
from verify.language.tree import (
    Call,
    Expr,
    Fold,
    Graph,
    If,
    Map,
    Parameter,
    Variable,
    unwrapped,
    walk,
)
from verify.language.values import Number, Point, State
from verify.mutation.metered import Metered
from verify.repair.comparisons import comparisons, relation
from verify.repair.sample import Case, Sample

_FEW_STATES, _FEW_POINTS, _FIRST_CASES, _STEPS = 2**11, 4, 32, 2**16
# The arguments, by word and position, whose value makes the others irrelevant.
_ABSORBING = {
    **dict.fromkeys([("*", 0), ("*", 1), ("^", 1), ("pow", 1), ("iterate", 1), ("%", 0)], (0,)),
    **dict.fromkeys([("%", 1), ("pow", 2), ("gcd", 0), ("gcd", 1), ("order", 0)], (1, -1)),
    **dict.fromkeys([("^", 0), ("pow", 0)], (0, 1)),
}
_CANCELLING = ("-", "/", "//", "%", "xor", "gcd", "lcm", "min", "max")
# The maps at which graph words take their extreme values, and an irregular one, on ranks 0..n-1.
_OTHER_MAPS: tuple[Callable[[int, int], int], ...] = (
    lambda rank, n: 0,
    lambda rank, n: rank,
    lambda rank, n: (rank + 1) % n,
    lambda rank, n: min(rank + 1, n - 1),
    lambda rank, n: n - 1,
    lambda rank, n: (rank * rank + rank // 2 + 1) % n,
)


def keeps_its_subject(new: Expr, sample: Sample) -> bool:
    """Whether an edited check is about the same things, and has no new part that cancels."""
    old = sample.formula.check
    return _subjects(old) == _subjects(new) and _cancelled(new, sample) <= _cancelled(old, sample)


def _subjects(check: Expr) -> set[Hashable]:
    """Its names, its graph words and the coordinates that those read, or else its folds."""
    found: set[Hashable] = set(check.free)
    for node in walk(check, into_maps=True):
        if isinstance(node, Graph):
            parts = (x for x in walk(*node.arguments) if relation(x) in ("[]", "<part>"))
            found |= {(node.word, node.map), *(x.name for x in node.free)}
            found |= {to_text(x) for x in parts if isinstance(unwrapped(x.children[0]), Variable)}
        elif isinstance(node, Parameter):
            found.add(node)
        elif isinstance(node, Fold) and not check.reads_graph:
            found.add(Fold)
    return found


def _cancelled(check: Expr, sample: Sample) -> int:
    """Counts the operations such as `x - x`, `x % 1` and `2 * x % 2`."""
    count = 0
    for node in (each for each in walk(check) if isinstance(each, Call | Graph)):
        word, arguments = operation(node), node.arguments
        for at, argument in enumerate(arguments):
            if (word, at) in _ABSORBING:
                count += _is_always(argument, _ABSORBING[cast(str, word), at], sample)
        if word in _CANCELLING and len(arguments) == 2:
            parts = _factors(arguments[0]) if word == "%" else [arguments[0]]
            count += any(_divides(arguments[1], part, word == "%") for part in parts)
    return count


def _is_always(node: Expr, values: Sequence[int], sample: Sample) -> bool:
    """Whether it has one of these values throughout. What is measured may, and not be trivial."""
    is_bound = set(node.free) <= {binding.variable for binding in sample.formula.bindings}
    cases = sample.cases if is_bound and not node.reads_graph else []
    return bool(cases) and all(sample.value(node, case) in values for case in cases)


def _constant(node: Expr) -> Number | None:
    if not node.free and not any(isinstance(x, Parameter | Graph | Fold) for x in walk(node)):
        with suppress(InputError):
            return Evaluator({}).number(node)
    return None


def _factors(node: Expr) -> Iterator[Expr]:
    yield (node := unwrapped(node))
    if isinstance(node, Call) and node.function in ("*", "^", "unary -"):
        for argument in node.arguments[: 2 if node.function == "*" else 1]:
            yield from _factors(argument)


def _divides(divisor: Expr, node: Expr, or_multiple: bool) -> bool:
    a, b = _constant(divisor), _constant(node)
    is_multiple = or_multiple and a and b is not None and b % a == 0
    return bool(is_multiple) or term_key(divisor) == term_key(node)


def is_circular(comparison: Expr) -> bool:
    """Whether both sides are made of the same operations, but for sums and constant factors."""
    if relation(comparison) not in ("==", "bound"):
        return False
    left, right = (
        {term_key(x) for x in summands(side) if not _is_plain(x)} for side in comparison.children
    )
    return left == right


def _is_plain(node: Expr) -> bool:
    """Whether it is linear, or the remainder of something linear by a number."""
    if relation(node) == "%" and _constant(node.children[1]) is not None:
        return all(map(is_linear, summands(node.children[0])))
    return is_linear(node)


def summands(node: Expr) -> Iterator[Expr]:
    """The names, the numbers, and the outermost parts that are not linear in their operands."""
    if is_linear(node := unwrapped(node)) and node.children:
        yield from (part for child in node.children for part in summands(child))
    else:
        yield node


def is_linear(node: Expr) -> bool:
    if not isinstance(node, Call):
        return not isinstance(node, Graph | Fold | If)
    if node.function in ("*", "/"):
        return any(_constant(each) is not None for each in node.arguments[node.function == "/" :])
    return node.is_implied or node.function in ("+", "-", "unary -", "(,)", "[]", "<part>")


def restates(hypothesis: Expr, check: Expr, sample: Sample) -> bool:
    """Whether a hypothesis takes all the operations of a comparison that fails.

    It then works out the conclusion, and does not explain it.
    """
    for case in sample.cases:
        evaluate = sample.bound(case)
        with suppress(InputError):
            if failed := [each for each in comparisons(check, evaluate) if not evaluate(each)]:
                return not failed[0].reads_graph and words(failed[0]) <= words(hypothesis)
    return False


def words(condition: Expr) -> Counter[Hashable]:
    """Counts the operations that are not linear, apart from the comparisons."""
    nodes = {term_key(x): x for x in walk(condition) if not is_linear(x) and not isinstance(x, If)}
    inner = (x for x in nodes.values() if relation(x) not in ("==", "!=", "bound", "not"))
    return Counter(map(operation, inner))


def holds_of_any_map(new: Formula, kept: Sequence[Case], texts: Container[str] | None) -> bool:
    """Whether it holds of other maps on the same states too, and so says nothing of this one.

    If `texts` is given, only the comparisons that are so written count.
    """

    def fails(evaluate: Evaluator) -> bool:
        every = comparisons(new.check, evaluate) if evaluate(new.where) else ()
        return any(not evaluate(x) for x in every if texts is None or x.place.quote in texts)

    small = [case for case in kept if 0 < case.load.task.plan.states <= _FEW_STATES]
    loads = sorted(dict.fromkeys(case.load for case in small), key=lambda load: -load.work)
    is_tested = False
    for load, step in product(loads[:_FEW_POINTS], _OTHER_MAPS):
        evaluate = _OnAnotherMap(load.task.point, step).refilled(_STEPS)
        own = (x for x in small if x.load is load and bind_case(new.bindings, evaluate, x.values))
        first = islice(evaluate.cases(new.bindings), _FIRST_CASES)
        try:
            if any(fails(evaluate) for _ in chain(own, first)):
                return False
            is_tested = True
        except NoValue:
            return False
        except InputError:
            continue
    return is_tested and new.check.reads_graph


class _OnAnotherMap(Metered):
    def __init__(self, point: Point, step: Callable[[int, int], int]) -> None:
        super().__init__(point, cast(Callable[[Map], FunctionalGraph], None), _STEPS)
        self._other_step = step

    def graph(self, map_: Map) -> ExactGraph:
        if map_ not in self.graphs:
            states = self.states(map_)

            def step(state: State) -> State:
                return states[self._other_step(states.index(state), states.size)]

            self.graphs[map_] = ExactGraph(states, step)
        return self.graphs[map_]
