"""The exact evaluator, extended with `solve`, `substitute`, `limit` and `log`.

Its purpose is to check sympy's answers, so it does no algebra.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from decimal import Context, Decimal
from fractions import Fraction
from functools import lru_cache

import sympy

from verify.language.exact import Closure, Evaluator
from verify.language.syntax.source import NoValue, PastLimit
from verify.language.transform import Rewrite, rewriter
from verify.language.tree import (
    Expr,
    Graph,
    Named,
    Parameter,
    Symbolic,
    Variable,
    conjuncts,
    unwrapped,
    walk,
)
from verify.language.values import Number, Point, Value, show, simplest, weight
from verify.symbolic.algebra import primes, rational
from verify.symbolic.trees import sides, stepped, unrounded

STEPS = 2**22  # the limit on evaluation steps for one derivation
ITEMS = 2**16  # the limit on the items of all folds at one point
STATES = 2**12  # the limit on the states of a graph that is built
_PROBES = (11, -13, 101, Fraction(7, 3))  # starting values, tried until the equations have a value
# A limit is tested at a near and a far value. A later pair is used if the numbers grow too large.
_DISTANCES = ((2**64, 2**256), (2**8, 2**11), (2**5, 2**8))
_NEGLIGIBLE = Fraction(1, 2**200)
_DIGITS = 400  # the precision of a logarithm


@dataclass
class StepBudget:
    left: int = STEPS

    def pay(self, steps: int, node: Expr) -> None:
        self.left -= steps
        if self.left < 0:
            raise PastLimit(f"this passes the limit of {STEPS} steps", node.place)


def spelt_out(branch: Mapping[str, Expr]) -> Rewrite:
    """Returns a function that replaces `f` and `unrounded` by the formulas that they stand for."""

    def rule(node: Expr, rewrite: Rewrite) -> Expr:
        match node:
            case Symbolic(word="unrounded"):
                return rewrite(unrounded(node.arguments[0]))
            case Graph(word="f", arguments=(state,)):
                once = Named(state.type, state.place, "", state)
                return rewrite(stepped(replace(node, arguments=(once,)), branch))
        return node.rebuilt(rewrite)

    return rewriter(rule)


class Concrete(Evaluator):
    """Evaluates trees that have been through `spelt_out`. Every unknown must be bound.

    Evaluation can test a limit but cannot find one, so `propose` supplies the value to test.
    """

    def __init__(
        self, point: Point, budget: StepBudget, propose: Callable[[Symbolic, Concrete], Expr]
    ) -> None:
        super().__init__(point, work=ITEMS)
        self.budget, self._propose = budget, propose
        self._limits: dict[tuple[Expr, tuple[Value, ...]], Value] = {}

    def visit(self, node: Expr, evaluate: Closure) -> Value:
        self.budget.pay(1, node)
        if type(node) is Symbolic:
            return self._symbolic(node)
        if type(node) is Graph and node.needs_whole_graph and self.states(node.map).size > STATES:
            raise PastLimit(f"the graph has more than {STATES} states", node.place)
        value: Value = evaluate(self)
        if type(value) is int or type(value) is Fraction:
            self.budget.left -= weight(value) >> 4
        return value

    def _symbolic(self, node: Symbolic) -> Value:
        match node:
            case Symbolic(word="substitute", arguments=(formula, unknown, replacement)):
                with self._holding([unknown], [self.number(replacement)]):
                    return self(formula)
            case Symbolic(word="solve"):
                return self._solve(node)
            case Symbolic(word="limit"):
                key = node, tuple(self.variables[each] for each in node.free)
                if key not in self._limits:
                    self._limits[key] = self._limit(node)
                return self._limits[key]
            case Symbolic(word="log"):
                return _logarithm(self.number(node.arguments[0]))
        raise TypeError(f"`{node.word}` should have been spelt out")

    @contextmanager
    def _holding(self, unknowns: Sequence[Expr], values: Sequence[Number]) -> Iterator[None]:
        """Binds the unknowns to `values` inside the block."""
        before = {each.free[0]: self.variables[each.free[0]] for each in unknowns}
        self.variables.update(zip(before, map(simplest, values), strict=True))
        try:
            yield
        finally:
            self.variables.update(before)

    def _solve(self, node: Symbolic) -> Value:
        """Measures the slopes of the equations, solves the linear system, and checks the root."""
        equations, *unknowns = node.arguments
        pairs = [sides(each) for each in conjuncts(equations)]

        def gaps(values: Sequence[Number]) -> list[Number]:
            with self._holding(unknowns, values):
                return [self.number(left) - self.number(right) for left, right in pairs]

        def root_from(start: list[Number]) -> list[Number] | None:
            base = gaps(start)
            moved = (gaps([v + (i == j) for j, v in enumerate(start)]) for i in range(len(start)))
            slopes = [[a - b for a, b in zip(each, base, strict=True)] for each in moved]
            shift = _eliminated(
                [list(map(Fraction, row)) for row in zip(*slopes, base, strict=True)]
            )
            if shift is None:
                return None
            return [simplest(a - b) for a, b in zip(start, shift, strict=True)]

        for probe in _PROBES:
            try:
                root = root_from([probe * at for at in range(1, len(unknowns) + 1)])
                break
            except NoValue:
                if probe == _PROBES[-1]:
                    raise
        if root is None:
            raise NoValue(f"`{equations.place.quote}` does not have exactly one solution")
        value = tuple(root) if root[1:] else root[0]
        with suppress(NoValue):
            if not any(gaps(root)):
                return value
        raise NoValue(f"{show(value)} does not satisfy `{equations.place.quote}`")

    def _limit(self, node: Symbolic) -> Value:
        """The proposed value, if the formula approaches it as far out as it can be evaluated."""
        formula, variable = node.arguments[0], unwrapped(node.arguments[1])
        end = self.number(self._propose(node, self))
        names = (n for n in walk(formula) if isinstance(n, Parameter) or n in formula.free)
        held = [self(name) for name in names if name is not variable]
        scale = max([1, *(abs(each) for each in held if isinstance(each, int))])

        def error(distance: int) -> Number:
            """The larger error of two neighbours, since a rounding may be exact at one."""
            gaps = [self._moved(variable, distance + step).number(formula) - end for step in (0, 1)]
            return max(max(gaps), -min(gaps))

        for near, far in [(scale * a, scale * b) for a, b in _DISTANCES[:1]] + [*_DISTANCES[1:]]:
            try:
                last = error(far)
            except PastLimit:
                if (near, far) == _DISTANCES[-1]:
                    raise
                continue
            if last < _NEGLIGIBLE or (last * 16 <= max(end, -end, 1) and last * 2 <= error(near)):
                return end
            break
        raise NoValue(f"`{node.arguments[0].place.quote}` is not seen to approach {show(end)}")

    def _moved(self, name: Expr, value: int) -> Concrete:
        """A new evaluator, in which the parameter or variable `name` has this value."""
        point = {**self.point, name.name: value} if isinstance(name, Parameter) else self.point
        moved = Concrete(point, self.budget, self._propose)
        moved.bind_only(self.variables)
        if isinstance(name, Variable):
            moved.bind(name, value)
        return moved


def _eliminated(rows: list[list[Fraction]]) -> list[Fraction] | None:
    """Gauss-Jordan elimination. Each row ends in its right side. None if a pivot is missing."""
    columns = range(len(rows[0]) - 1)
    for at in columns:
        rows[at:] = sorted(rows[at:], key=lambda row: row[at] == 0)
        if at == len(rows) or rows[at][at] == 0:
            return None
        pivot = [each / rows[at][at] for each in rows[at]]
        rows = [[a - row[at] * b for a, b in zip(row, pivot, strict=True)] for row in rows]
        rows[at] = pivot
    return [rows[at][-1] for at in columns]


def _logarithm(value: Number) -> Number:
    """Sums over prime factors, so that log(8) / log(2) is exactly 3 although each is rounded."""
    if value <= 0:
        raise NoValue(f"log of {show(value)}")
    total = Fraction(0)
    for factor, times in primes(rational(value)).items():
        smaller = sympy.factorint(factor) if int(factor) < 2**64 else {factor: 1}
        total += int(times) * sum(int(n) * _rounded_log(int(p)) for p, n in smaller.items())
    return simplest(total)


@lru_cache(maxsize=256)
def _rounded_log(whole: int) -> Fraction:
    return Fraction(Decimal(whole).ln(Context(prec=_DIGITS)))
