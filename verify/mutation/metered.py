"""An exact evaluator whose effort is limited in steps, not in seconds, so that all runs agree."""

from __future__ import annotations

from typing import Self

from verify.enumerator.graph.tabled import TabledEvaluator
from verify.language.exact import Closure
from verify.language.syntax.source import PastLimit
from verify.language.tree import Expr
from verify.language.values import Value


class Metered(TabledEvaluator):
    """Raises PastLimit once it has taken the steps that it was last refilled with."""

    steps = limit = 0

    def visit(self, node: Expr, evaluate: Closure) -> Value:
        self.steps += 1
        if self.steps > self.limit:
            raise PastLimit("too slow for a sample", node.place)
        value: Value = evaluate(self)
        return value

    def refilled(self, steps: int) -> Self:
        self.limit = self.steps + steps
        return self
