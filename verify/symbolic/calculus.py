"""Solves equations, sums series and expands logarithms with sympy.

sympy takes each symbol for a constant, and answers for generic values of it. So each function here
makes sure that no atom has the variable inside it, and rules out or reports the special values.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import sympy
from sympy.solvers.solveset import NonlinearError

from verify.language.syntax.printing import to_text
from verify.language.transform import substituted
from verify.language.tree import Expr, Variable, uses
from verify.language.types import NUMBER
from verify.symbolic.algebra import factors, has_quick_gcd, normal, raised, too_large
from verify.symbolic.budget import NoClosedForm
from verify.symbolic.facts import Facts
from verify.symbolic.forms import (
    ZERO,
    Form,
    multiply,
    summands,
)
from verify.symbolic.from_sympy import Writer, legible
from verify.symbolic.knowledge import Knowledge

_DEGREES = range(9)  # the degrees of polynomial that are summed
_Solution = tuple[Sequence[Form], Form]


def solve(write: Writer, sides: Sequence[tuple[Form, Form]], unknowns: Sequence[Expr]) -> _Solution:
    """Returns the solution of linear equations, and a determinant that is 0 where it fails."""
    equations = [normal(left - right) for left, right in sides]
    names = ", ".join(f"`{to_text(unknown)}`" for unknown in unknowns)
    for unknown in unknowns:
        for equation in equations:
            require_exposed(write, equation, unknown, "; hold the system to one `branch`")
    symbols = [write.atoms.opaque(unknown) for unknown in unknowns]
    if len(set(symbols)) < len(symbols):
        raise NoClosedForm(f"an unknown is named twice in {names}")
    if not has_quick_gcd(*equations):
        raise too_large()
    try:
        found = _solution(tuple(equations), tuple(symbols))
    except NonlinearError:
        raise NoClosedForm(f"the equations are not linear in {names}") from None
    if found is None:
        raise NoClosedForm(f"the equations do not have exactly one solution for {names}")
    return found


@lru_cache(maxsize=256)  # each case of a derivation solves its equations again
def _solution(equations: Sequence[Form], symbols: Sequence[Form]) -> _Solution | None:
    matrix, right = sympy.linear_eq_to_matrix(list(equations), list(symbols))
    solutions = sympy.linsolve((matrix, right), list(symbols))
    roots = tuple(normal(root) for solution in solutions for root in solution)
    if not roots or any(root.has(*symbols) for root in roots):
        return None
    square = matrix if matrix.is_square else matrix.T * matrix
    return roots, normal(square.det(method="berkowitz"))


@dataclass(frozen=True)
class Total:
    """A sum as a formula in the ends of its range."""

    formula: Expr
    first: Variable
    last: Variable


def summation(known: Knowledge, write: Writer, form: Form, index: Variable) -> Total | None:
    """Sums `form` over `index`, if each term is a power of the index times a geometric sequence."""
    if _hiding(write, form, index):
        return None
    first, last, ratio = (Variable(NUMBER, write.place, name) for name in ("a", "b", "q"))
    j, a, b, q = map(write.atoms.opaque, (index, first, last, ratio))
    total = write(ZERO)
    for term in summands(form):
        constant, varying = term.as_independent(j, as_Add=False)
        powers = dict(factors(varying)[1])
        degree = powers.pop(j, ZERO)
        slopes = {base: sympy.diff(exponent, j) for base, exponent in powers.items()}
        if any(each.has(j) for each in (*slopes, *slopes.values())) or degree not in _DEGREES:
            return None
        step = normal(multiply(*(raised(base, slope) for base, slope in slopes.items())))
        if step != 1 and not known.is_nonzero(normal(step - 1)):
            return None
        n = sympy.Dummy(integer=True)
        found = sympy.summation(n**degree * (1 if step == 1 else q**n), (n, a, b))
        found = found.xreplace({sympy.Eq(q, 1): sympy.false})
        part = substituted(write(sympy.together(found)), {ratio: write(step)})
        scale = write(normal(constant * (varying / j**degree).subs(j, 0)))
        total = write.call("+", total, write.call("*", scale, part))
    return Total(total, first, last)


def logarithm(facts: Facts, value: Form) -> Form:
    if not facts.is_positive(value):
        raise NoClosedForm("the assumptions do not show that a logarithm's operand is positive")
    splits = all(map(facts.is_positive, factors(value)[1]))
    expanded: Form = sympy.expand_log(sympy.log(value), force=splits, factor=False)
    return expanded


def _hiding(write: Writer, form: Form, variable: Expr) -> list[Expr]:
    """The atoms of `form` that have `variable` inside them."""
    own = write.atoms.opaque(variable)
    symbols = [s for s in write.atoms.within(form) if s != own and form.has(s) and not s.is_Dummy]
    return [node for node in map(write, symbols) if uses(node, variable)]


def require_exposed(write: Writer, form: Form, variable: Expr, hint: str = "") -> None:
    """Raises NoClosedForm if an atom of `form` has `variable` inside it."""
    for node in _hiding(write, form, variable):
        raise NoClosedForm(f"`{to_text(variable)}` is inside `{to_text(legible(node))}`{hint}")
