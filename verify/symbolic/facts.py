"""The inequalities that are known about the symbols, and what follows from them.

Each monomial counts as an unknown of its own, which makes every inequality linear. A test that
returns False means only that the property was not shown.
"""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import lru_cache

from verify.language.builtins import FUNCTIONS, GRAPH_WORDS
from verify.language.tree import Call, Expr, Fold, Graph, unwrapped
from verify.language.values import Number, simplest
from verify.symbolic.algebra import factors, magnitude, normal, terms
from verify.symbolic.atoms import Atoms
from verify.symbolic.forms import (
    ONE,
    Form,
    add,
    summands,
)
from verify.symbolic.inequalities import Bound, Row, above, lowest

_AT_ZERO = Bound(Fraction(0))
_EXPONENT = 64  # a bound on an exponent gives one on the power, if base and bound are below this


@dataclass(frozen=True, eq=False)
class Facts:
    atoms: Atoms
    integers: frozenset[Expr] = frozenset()  # the names that are integers, or tuples of them
    rows: tuple[Row, ...] = ()
    _lowest: dict[Form, Bound | None] = field(default_factory=dict, init=False)
    _implied: dict[Form, list[Row]] = field(default_factory=dict, init=False)

    def given(self, form: Form, *, strict: bool = False) -> Facts:
        """These facts, and that `form` is >= 0, or > 0 if `strict`."""
        return replace(self, rows=(*self.rows, *self._rows(form, strict), *self._about(form)))

    def lowest(self, form: Form) -> Bound | None:
        """A lower bound on `form`, if the facts give one."""
        if form not in self._lowest:
            bound = lowest(
                _above(form), [] if form.is_Rational else [*self._about(form), *self.rows]
            )
            if bound is not None and self.is_integer(form):
                least = math.floor(bound.value) + 1 if bound.strict else math.ceil(bound.value)
                bound = Bound(Fraction(least))
            self._lowest[form] = bound
        return self._lowest[form]

    def is_nonnegative(self, form: Form) -> bool:
        return (bound := self.lowest(form)) is not None and bound >= _AT_ZERO

    def is_positive(self, form: Form) -> bool:
        return (bound := self.lowest(form)) is not None and bound > _AT_ZERO

    def is_nonzero(self, form: Form) -> bool:
        return self.is_positive(form) or self.is_positive(-form)

    def is_zero(self, form: Form) -> bool:
        return bool(form == 0) or (self.is_nonnegative(form) and self.is_nonnegative(-form))

    def is_integer(self, form: Form) -> bool:
        return all(
            coefficient.denominator == 1
            and all(self._is_integer_base(b) and self._is_natural(e) for b, e in powers.items())
            for coefficient, powers in map(factors, summands(form))
        )

    def _is_natural(self, exponent: Form) -> bool:
        if exponent.is_Rational:
            return exponent.is_Integer and int(exponent) >= 0
        return self.is_integer(exponent) and self.is_nonnegative(exponent)

    def _is_integer_base(self, base: Form) -> bool:
        """Whether the base of a power is an integer, or an atom for a tuple of integers."""
        atom = self.atoms[base]
        match atom.function, unwrapped(atom.node) if atom.node else None:
            case "min" | "max" | "abs", _:
                return all(map(self.is_integer, atom.arguments))
            case "if", _:
                return all(map(self.is_integer, atom.arguments[1:]))
            case "[]", _:
                return self._is_integer_base(atom.arguments[0])
            case _, Fold(function="count") | Call(function="count"):
                return True
            case _, Graph(word=name, map=map_):
                result = GRAPH_WORDS[name].signature.result
                return result == "integer" or (result == "state" and not map_.has_fractions)
        if (word := FUNCTIONS.get(atom.function)) and word.signature.result == "integer":
            return True
        return bool(base.is_Integer) or atom.node in self.integers

    def _about(self, form: Form) -> Iterator[Row]:
        """Yields the inequalities that the monomials of `form` satisfy by their definitions."""
        for monomial in terms(form):
            if monomial not in self._implied:
                self._implied[monomial] = []  # stops the recursion while they are being found
                self._implied[monomial] = list(self._intrinsic(monomial))
            yield from self._implied[monomial]

    def _intrinsic(self, monomial: Form) -> Iterator[Row]:
        if monomial.is_Symbol:
            for form, strict in self._bounds(monomial):
                yield from self._rows(form, strict)
                yield from self._about(form)
        elif monomial.is_Mul or monomial.is_Pow:
            _, powers = factors(monomial)
            if all(map(self.is_nonnegative, powers)):
                yield _row(monomial, strict=all(map(self.is_positive, powers)))
            match list(powers.items()):
                case [(base, exponent)] if base.is_Integer and int(base) < _EXPONENT:
                    for sign in (1, -1):
                        bound = self.lowest(sign * exponent)
                        if bound is not None and abs(bound.value) <= _EXPONENT:
                            yield _row(sign * (monomial - base ** (sign * math.floor(bound.value))))

    def _bounds(self, symbol: Form) -> list[tuple[Form, bool]]:
        """Forms that an atom's definition makes >= 0, each with whether it is also > 0."""
        atom = self.atoms[symbol]
        match atom.function, atom.arguments:
            case "floor", (value,):
                return [(value - symbol, False), (symbol + 1 - value, True)]
            case "ceil", (value,):
                return [(symbol - value, False), (value + 1 - symbol, True)]
            case "max", values:
                return [(symbol - value, False) for value in values]
            case "min", values:
                return [(value - symbol, False) for value in values]
            case "abs", (value,):
                return [(symbol, False), (symbol - value, False), (symbol + value, False)]
            case "ilog2", (value,) if self.is_nonnegative(value - 1):
                return [(symbol, False)]
        return []

    def _rows(self, form: Form, strict: bool) -> Iterator[Row]:
        """Yields the inequality, and its quotients by the positive factors of its terms."""
        if strict:
            for multiple in _multiples(form):
                if self.is_integer(multiple):
                    form, strict = multiple - 1, False
                    break
        for multiple in _multiples(form):
            yield _row(multiple, strict)
            yield from self._about(add(*(m for m in terms(multiple) if m == magnitude(m))))


@lru_cache(maxsize=2**12)
def _multiples(form: Form) -> tuple[Form, ...]:
    scales = dict.fromkeys([ONE, *map(magnitude, summands(form))])
    return tuple(normal(form / scale) for scale in scales if scale != 0)


@lru_cache(maxsize=2**12)
def _row(form: Form, strict: bool = False) -> Row:
    return Row(*_linear(form), strict)


@lru_cache(maxsize=2**12)
def _above(form: Form) -> Row:
    return above(*_linear(form))


def _linear(form: Form) -> tuple[dict[Hashable, Fraction], Number]:
    weights = dict[Hashable, Fraction](terms(form).items())
    return weights, simplest(weights.pop(ONE, Fraction(0)))
