"""Atoms are the symbols that stand for what is not arithmetic: names, roundings, `if` and folds.

sympy never sees its own floor, Mod, Max or Piecewise. They simplify as they are built, and not
always correctly: sympy takes (2*(x % 4)) % 16 to be 8 at x = 2.
"""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass

import sympy

from verify.language.transform import nameless, term_key
from verify.language.tree import Expr
from verify.symbolic.forms import (
    Form,
)


@dataclass(frozen=True)
class Atom:
    """What a symbol stands for: a built-in applied to forms, or else the tree `node`."""

    function: str = ""
    arguments: tuple[Form, ...] = ()
    node: Expr | None = None
    summand: Form | None = None  # if `node` is a sum; `arguments` are then the ends of its range


_NO_ATOM = Atom()


class Atoms:
    def __init__(self) -> None:
        self._symbols: dict[Hashable, Form] = {}
        self._atoms: dict[Form, Atom] = {}

    def applied(self, function: str, *arguments: Form) -> Form:
        return self._symbol((function, arguments), Atom(function, arguments))

    def opaque(self, node: Expr) -> Form:
        """The symbol for a tree that sympy does not look into, such as a name."""
        return self._symbol(term_key(node), Atom(node=nameless(node)))

    def sum(self, node: Expr, summand: Form, first: Form, last: Form) -> Form:
        return self._symbol(term_key(node), Atom("sum", (first, last), node, summand))

    def __getitem__(self, form: Form) -> Atom:
        """What `form` stands for. A form that is not one of these symbols gets an empty Atom."""
        return self._atoms.get(form, _NO_ATOM)

    def within(self, form: Form) -> list[Form]:
        """The symbols in `form` and in their arguments, each after the symbols that it contains."""
        found: set[Form] = set()
        pending = list(form.free_symbols)
        while pending:
            if (symbol := pending.pop()) not in found:
                found.add(symbol)
                pending += [s for each in self[symbol].arguments for s in each.free_symbols]
        return sorted(found, key=lambda symbol: symbol.name)

    def _symbol(self, key: Hashable, atom: Atom) -> Form:
        if key not in self._symbols:
            # sympy orders terms by name, so numbered names give the same order in every run.
            self._symbols[key] = symbol = sympy.Symbol(f"a{len(self._symbols):06}", real=True)
            self._atoms[symbol] = atom
        return self._symbols[key]
