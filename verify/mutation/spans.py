"""Finds where the parts of a formula are written, by parsing its text again.

The typed tree cannot tell, because the node of a `let` name has the place of its definition.
"""

from __future__ import annotations

from itertools import pairwise

from verify.language.syntax.parser import Syntax, parse, place_of
from verify.language.syntax.source import Place


def operands(place: Place) -> list[Place]:
    """Returns the places of the parts written at `place`, including the operator or function."""
    parts = (place_of(part, place.text) for part in _around(place)[-1].children)
    return [part for part in parts if contains(place, part)]


def without_brackets(place: Place) -> Place:
    syntax = _around(place)[-1]
    while syntax.data == "group":
        syntax = syntax.children[0]
    return place_of(syntax, place.text)


def comparison_around(link: Place) -> Place:
    return place_of(_around(link)[-1], link.text)


def enclosing(place: Place) -> Place:
    """Returns the least part of the formula that holds more than `place`, if there is one."""
    parts = (place_of(part, place.text) for part in reversed(_around(place)))
    return next((part for part in parts if part.key != place.key), place)


def contains(outer: Place, inner: Place) -> bool:
    return outer.text is inner.text and outer.start <= inner.start and inner.end <= outer.end


def edited(place: Place, replacement: str, defined: str | None) -> str:
    """Returns the text around `place`, with `replacement` put in.

    That text is the innermost comparison or arm of an `if`, or else the whole formula. `defined` is
    the `let` name that the formula defines, if there is one.
    """
    text, prefix = place.text, f"{defined} = " if defined else ""
    part, form = text.place, prefix + "{}"
    for syntax, inner in pairwise([*_around(place), None]):
        assert syntax is not None
        if syntax.data == "comparison":
            part, form = place_of(syntax, text), "{}"
        elif syntax.data == "choice" and inner and inner is not syntax.children[1]:
            part, form = place_of(inner, text), prefix + "... {} ..."
    written = text[part.start : place.start] + replacement + text[place.end : part.end]
    return form.format(" ".join(written.split()))


def _around(place: Place) -> list[Syntax]:
    """Returns the syntax nodes that contain `place`, the outermost first."""
    found: list[Syntax] = []
    parts = [parse(place.text)]
    while inside := [part for part in parts if contains(place_of(part, place.text), place)]:
        found.append(inside[0])
        parts = [part for part in inside[0].children if not isinstance(part, str)]
    return found
