"""Small edits to a formula: those of the mutation engine, and the usual slips of the pen."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from verify.language.syntax.operators import SPELLINGS
from verify.language.syntax.parser import place_of
from verify.language.tree import Constant
from verify.language.types import NUMBER
from verify.mutation.operators import small_changes
from verify.mutation.spans import contains
from verify.repair.drafts import Edit
from verify.repair.subject import Subject
from verify.repair.terms import Site, Term

# Each form is written with {0} for the part that it replaces, and is followed by its cost.
_AROUND = {"{0} + 1": 3, "{0} - 1": 3, "2 * {0}": 4, "{0} / 2": 4, "{0} // 2": 5, "-{0}": 4}
_WITH_A_NAME = {"{1}": 4, "{0} + {1}": 6, "{0} - {1}": 6, "{0} * {1}": 6, "{0} / {1}": 6}
# These are written with {0} and {1} for the two operands.
_DROPPED = {"{0}": 2, "{1}": 2}
_OTHER_OPERATION = {
    "+": {"{0} - {1}": 3, "{0} * {1}": 4, "max({0}, {1})": 5},
    "-": {"{0} + {1}": 3, "{1} - {0}": 3, "abs({0} - {1})": 5},
    "*": {"{0} + {1}": 4, "{0}^{1}": 4, "{1}^{0}": 4, "{0} / {1}": 4, "lcm({0}, {1})": 5},
    "/": {"{1} / {0}": 3, "{0} // {1}": 3, "ceil({0} / {1})": 4, "{0} * {1}": 4},
    "//": {"{1} // {0}": 3, "{0} / {1}": 3, "{0} % {1}": 4},
    "%": {"{1} % {0}": 3, "{0} // {1}": 4},
    "^": {"{1}^{0}": 3, "{0} * {1}": 4},
    "<<": {"{1} << {0}": 3},
    ">>": {"{1} >> {0}": 3},
}
_SHIFTED_RANGE = {"{0} + 1..{1} + 1": 4, "{0} - 1..{1} - 1": 4}
_OTHER_WORD = {"min": ["max"], "max": ["min", "lcm"], "lcm": ["max"], "sum": ["product"]}
_MUTATION, _SWAP, _WORD = 2, 3, 4


def small_edits(subject: Subject) -> Iterator[Edit]:
    for place, replacement in small_changes(subject.formula.check):
        # The sites are in the order in which they were completed, so the first is the innermost.
        if site := next((x for x in subject.sites if contains(x.place, place)), None):
            is_loosened = replacement == f"{place.quote}="  # `<` to `<=`, the least change of all
            yield Edit(
                place, replacement, 1 if is_loosened else _MUTATION + subject.surcharge(site)
            )
    names = [term for term in subject.terms if term.cost < 2 and not subject.is_measured(term.node)]
    for site in {site.place.key: site for site in reversed(subject.sites)}.values():
        is_number = site.node.type == NUMBER or site.node.type.length == 1
        for edit in (*_rearranged(site), *(_changed(site, names) if is_number else ())):
            yield replace(edit, cost=edit.cost + subject.surcharge(site))


def _changed(site: Site, names: Sequence[Term]) -> Iterator[Edit]:
    old = f"({site.place.quote})"
    if isinstance(site.node, Constant) and type(value := site.node.value) is int:
        others = {value - 1: _MUTATION, value + 1: _MUTATION, value - 2: 4, value + 2: 4}
        for other, cost in ({2 * value: 4, value // 2: 4} | others).items():
            yield Edit(site.place, f"({other})" if other < 0 else str(other), cost)
    else:
        yield from _in_forms(site, _AROUND, [old])
    for term in (*site.locals, *names):
        yield from _in_forms(site, _WITH_A_NAME, [old, term.text], term.cost)


def _rearranged(site: Site) -> Iterator[Edit]:
    kind, children = site.syntax.data, site.syntax.children
    parts = [place_of(child, site.place.text).quote for child in children]
    if kind == "binary":
        forms = _DROPPED | _OTHER_OPERATION.get(SPELLINGS.get(parts[1], parts[1]), {})
        yield from _in_forms(site, forms, [f"({parts[0]})", f"({parts[2]})"])
    elif kind == "sign":
        yield Edit(site.place, f"({parts[1]})", _SWAP)
    elif kind == "range":
        yield from _in_forms(site, _SHIFTED_RANGE, [f"({part})" for part in parts])
    if kind in ("call", "fold"):
        for word in _OTHER_WORD.get(parts[0], []):
            yield Edit(place_of(children[0], site.place.text), word, _WORD)
    if kind in ("call", "items") and len(parts) <= 5:
        word, arguments = (parts[0], parts[1:]) if kind == "call" else ("", parts)
        for first, second in combinations(range(len(arguments)), 2):
            swapped = list(arguments)
            swapped[first], swapped[second] = arguments[second], arguments[first]
            yield Edit(site.place, f"{word}({', '.join(swapped)})", _SWAP)


def _in_forms(
    site: Site, forms: dict[str, int], parts: Sequence[str], surcharge: int = 0
) -> Iterator[Edit]:
    for form, cost in forms.items():
        yield Edit(site.place, f"({form.format(*parts)})", cost + surcharge)
