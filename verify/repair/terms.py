"""The terms that a repair may use: the claim's own names, and the short parts of its formulas."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, product

from verify.language import build
from verify.language.scope import Macro, Scope
from verify.language.syntax.parser import Syntax, place_of
from verify.language.syntax.source import InputError, Place
from verify.language.tree import Expr, Graph, walk
from verify.language.types import NUMBER, STATE
from verify.model.claim import Claim

MOST = 48
LONGEST = 24  # characters
_COORDINATES, _INDEXINGS = 4, 8  # the most that are taken from one tuple, and from the claim
_LET, _PART = 1, 2  # their costs; a parameter or a variable costs nothing


@dataclass(frozen=True, eq=False)
class Term:
    text: str  # in brackets, unless it needs none anywhere
    node: Expr
    cost: int = 0


@dataclass(frozen=True, eq=False)
class Site:
    """A part of a formula as it is written. In a `let` function, each call has its own sites."""

    syntax: Syntax
    place: Place
    node: Expr
    locals: tuple[Term, ...]  # the variables of the folds around it, and its function's arguments


def terms(
    claim: Claim, scope: Scope, sites: Sequence[Site], read: Callable[[str], Expr]
) -> list[Term]:
    """The simplest first. A term may not ask the graph for a table that the claim does without."""
    planned = {(node.word, node.map) for node in claim.graph_nodes}
    found: dict[str, Term] = {}
    for text, cost in chain(_names(claim, scope), _parts(sites), _items(sites)):
        with suppress(InputError):
            node = build.require(read(text), NUMBER, "a term")
            if {(x.word, x.map) for x in walk(node) if isinstance(x, Graph)} <= planned:
                found.setdefault(text, Term(text, node, cost))
    return sorted(found.values(), key=lambda term: term.cost)[:MOST]


def _names(claim: Claim, scope: Scope) -> Iterator[tuple[str, int]]:
    for name, entry in scope.entries.items():
        if not isinstance(entry, Macro):
            yield name, _LET * (name in claim.document.let)
            node = scope.value(name, claim.check.place)
            if node and node.type == STATE and node.type.length != 1 and node.free:
                count = min(node.type.length or _COORDINATES, _COORDINATES)
                yield from ((f"{name}[{at}]", _LET) for at in range(1, count + 1))


def _parts(sites: Sequence[Site]) -> Iterator[tuple[str, int]]:
    """The items of tuples, the calls, and the parts with a power, which no linear form gives."""
    for text, kind in dict.fromkeys((site.place.quote, site.syntax.data) for site in sites):
        if len(text) <= LONGEST and (kind in ("index", "call") or "^" in text):
            yield text if kind in ("index", "call") else f"({text})", _PART


def _items(sites: Sequence[Site]) -> Iterator[tuple[str, int]]:
    """Each tuple at each name that is an index, and at the next, as for a list of boundaries."""
    indexings = (x for x in sites if x.syntax.data == "index" and len(x.syntax.children) == 2)
    texts = (tuple(place_of(y, x.place.text).quote for y in x.syntax.children) for x in indexings)
    for (items, _), (_, index) in product(list(dict.fromkeys(texts))[:_INDEXINGS], repeat=2):
        if index.isidentifier():
            yield from ((f"{items}[{index}{step}]", _PART) for step in ("", "+1"))
