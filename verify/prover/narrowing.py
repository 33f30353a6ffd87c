"""Cuts a fold over very many items down to the item that decides it.

The exact evaluator cannot replay `max(depth(X) for X in states)` on 2^128 states. But the solver
can find a deepest state and show that none is deeper, and the fold over that one state has the same
value. This is done for `all`, `any`, `max` and `min`, where they use no variable from outside.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import reduce
from itertools import count
from math import ceil, prod

from verify.language import build
from verify.language.cases import bind_case
from verify.language.exact import Evaluator
from verify.language.syntax.printing import to_text
from verify.language.syntax.source import InputError
from verify.language.transform import bottom_up
from verify.language.tree import Constant, Expr, Fold, Graph, Named, unwrapped
from verify.language.types import NUMBER, set_of
from verify.language.values import Listed, Number, Point, Value, size_of
from verify.model.claim import Claim
from verify.prover.judging import JudgedCase
from verify.prover.samples import drawn
from verify.prover.terms.terms import Undecided

_FEW_ITEMS = 2**7  # a fold over so few is left as it is
_ROUNDS = 2**8  # of the search for an extreme

Values = tuple[Value, ...]  # one for each variable of a fold


class Narrowing:
    """`trouble` is `Search.trouble` for a claim at the point, and `evaluator` makes a new one."""

    def __init__(
        self,
        claim: Claim,
        point: Point,
        trouble: Callable[[Claim], JudgedCase | None],
        evaluator: Callable[[], Evaluator],
    ) -> None:
        self._claim, self._point, self._trouble = claim, point, trouble
        self._evaluator = evaluator

    def claim(self) -> Claim:
        """A claim that has, at this point, the same value in every case."""
        claim, narrow = self._claim, bottom_up(self._narrowed)
        bindings = tuple(binding.rebuilt(narrow) for binding in claim.bindings)
        return replace(
            claim, bindings=bindings, where=narrow(claim.where), check=narrow(claim.check)
        )

    def _narrowed(self, node: Expr) -> Expr:
        if not isinstance(node, Fold) or node.free:
            return node
        with suppress(Undecided, InputError):
            if node.function in ("all", "any") and self._is_large(node):
                undecided = node.body if node.function == "all" else _not(node.body)
                return _over(node, self._exception(node, undecided))
            if node.function in ("max", "min") and node.type == NUMBER and self._is_large(node):
                return _over(node, self._extreme(node))
        return node

    def _is_large(self, fold: Fold) -> bool:
        domains = [x.domain for x in fold.bindings if not (x.domain.free or x.domain.reads_graph)]
        if any(isinstance(unwrapped(each), Graph) for each in domains):  # states are never listed
            return True
        return prod(size_of(self._evaluator().collection(each)) for each in domains) > _FEW_ITEMS

    def _of_items(self, fold: Fold, check: Expr) -> Claim:
        """The claim that every item of the fold passes `check`."""
        place = fold.place
        conditions = [binding.condition for binding in fold.bindings if binding.condition]
        true: Expr = build.truth(True, place)
        where = reduce(lambda a, b: build.logic("and", a, b, place), conditions, true)
        bindings = tuple(replace(binding, condition=None) for binding in fold.bindings)
        return replace(self._claim, bindings=bindings, where=where, check=check, witness=None)

    def _exception(self, fold: Fold, check: Expr) -> Values | None:
        """An item that fails `check`, or None if all pass. Every item must have a value."""
        if (found := self._trouble(self._of_items(fold, check))) is None:
            return None
        # The evaluator might meet an item without a value before it meets this one.
        has_value = build.call("==", [fold.body, fold.body], fold.place)
        if found.verdict == "error" or self._trouble(self._of_items(fold, has_value)):
            raise Undecided("an item has no value")
        return found.case.values

    def _extreme(self, fold: Fold) -> Values | None:
        """Raises a limit by growing strides until no item passes it, and then bisects."""
        sign, place = (1 if fold.function == "max" else -1), fold.place
        items = self._of_items(fold, build.truth(False, place))
        evaluate = self._evaluator()

        def score(values: Values) -> Number:
            bind_case(items.bindings, evaluate, values)
            return sign * evaluate.number(fold.body)

        def beyond(limit: Number) -> Values | None:
            operands = [fold.body, build.number(sign * limit, place)]
            return self._exception(fold, build.call("<=" if sign > 0 else ">=", operands, place))

        tried = (case.values for case in drawn(items, self._point))
        met = [x for x in tried if bind_case(items.bindings, evaluate, x) and evaluate(items.where)]
        if (best := max(met, key=score) if met else self._exception(fold, items.check)) is None:
            return None
        unbeaten: Number | None = None  # no item is beyond this
        stride = 0
        for at in count():
            reached = score(best)
            if reached == unbeaten or at == _ROUNDS:
                break
            limit = reached + (stride if unbeaten is None else ceil(unbeaten - reached) // 2)
            if (better := beyond(limit)) is None:
                unbeaten = limit
            else:
                best, stride = better, max(2 * stride, stride**2, 1)
        if reached != unbeaten:
            raise Undecided("no extreme was reached")
        return best


def _not(node: Expr) -> Expr:
    return build.call("not", [node], node.place)


def _over(fold: Fold, values: Values | None) -> Fold:
    """The fold over one item, or over none. It is still printed as it was written."""
    bindings = []
    for at, binding in enumerate(fold.bindings):
        kind, place = set_of(binding.variable.type), binding.domain.place
        members = Constant(kind, place, Listed(() if values is None else (values[at],)))
        bindings.append(
            replace(binding, domain=Named(kind, place, to_text(binding.domain), members))
        )
    return replace(fold, bindings=tuple(bindings))
