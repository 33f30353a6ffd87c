"""Computes the value of an expression at one point, with a kernel wherever one can do it."""

from __future__ import annotations

from contextlib import suppress
from fractions import Fraction

from verify.enumerator.compiler.kernel import BoundKernel
from verify.enumerator.compiler.marks import OUT_OF_FUEL, RECOUNT, fallbacks_in
from verify.enumerator.compiler.valuing import value_in
from verify.enumerator.counter import SPOT_WORK, Counter
from verify.enumerator.engine import Engine
from verify.enumerator.fallback import NEGLIGIBLE_WORK, Fallback
from verify.enumerator.question import Question
from verify.language.exact_graph import Disagreement
from verify.language.formats import FORMATS, RANGE_WORDS, Float, as_float
from verify.language.syntax.source import PastLimit
from verify.language.tree import Call, Expr, Fold, Graph, If, Named, Parameter, Variable, walk
from verify.language.values import Point, Value, show, show_named, too_many_items

# The words that pass on items of their operands, and compute no new number.
_CHOOSING = {"min", "max", "tuple", "sorted", "set", "lookup", "[]", "(,)", "<join>", "<product>"}


def value_at(measure: Question, point: Point, engine: Engine) -> tuple[Value, frozenset[Fallback]]:
    """Returns the value, with the reasons why the exact evaluator had much of the work."""
    node, counts = measure.check, Counter(measure, point, (), engine).outputs()
    if isinstance(counts, Fallback):
        fallbacks = frozenset([counts])
    elif counts[OUT_OF_FUEL]:
        raise too_many_items(engine.fuel, node.place)
    elif counts[RECOUNT]:
        fallbacks = fallbacks_in(counts)
    else:
        value = value_in(counts, node.type)
        _spot_check(measure, point, engine, value)
        return _as_floats(value) if _holds_floats(node, point) else value, frozenset()
    evaluate = engine.evaluator(point)
    return evaluate(node), fallbacks if evaluate.work_done >= NEGLIGIBLE_WORK else frozenset()


def _spot_check(measure: Question, point: Point, engine: Engine, value: Value) -> None:
    """Has the exact evaluator confirm a kernel's first value, as a guard against compiler bugs."""
    kernel = engine.kernels.at(measure, point).kernel
    if isinstance(kernel, BoundKernel) and kernel.row == 0:
        with suppress(PastLimit):
            if (exact := engine.evaluator(point, SPOT_WORK)(measure.check)) != value:
                raise Disagreement(
                    f"At {show_named(point)}, the kernel gives {measure.check.place.quote} the "
                    f"value {show(value)}, but the exact evaluator gives it {show(exact)}."
                )


def _holds_floats(root: Expr, point: Point) -> bool:
    """Whether the value comes straight from floats, which a kernel gives as plain fractions."""
    folds = (node for node in walk(root) if isinstance(node, Fold))
    domains = {each.variable: each.domain for fold in folds for each in fold.bindings}
    pending, seen = [root], set[Expr]()
    while pending:
        if (node := pending.pop()) in seen:
            continue
        seen.add(node)
        match node:
            case Call(function=word) if word in FORMATS or word in RANGE_WORDS:
                return True
            case Parameter(name=name) if isinstance(point[name], Float):
                return True
            case Call(function=word) if word in _CHOOSING:
                pending += node.arguments
            case Fold(function=word) if word in _CHOOSING:
                pending.append(node.body)
            case Named():
                pending.append(node.body)
            case If():
                pending += node.then, node.otherwise
            case Variable():
                pending.append(domains.get(node, node))
            case Graph() if node.type.item and node.word != "cycle_lengths":  # states
                pending.append(node.map.states)
    return False


def _as_floats(value: Value) -> Value:
    if isinstance(value, tuple):
        return tuple(map(_as_floats, value))
    return as_float(value) if isinstance(value, Fraction) else value
