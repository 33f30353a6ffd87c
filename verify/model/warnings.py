"""Warnings about input that is valid, but seldom means what its author intended."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from verify.language.misreadings import misreadings
from verify.language.syntax.source import File, InputError, InputErrors, Place, Text
from verify.language.tree import Expr, Map, Parameter, walk
from verify.model.claim import Cases, Claim
from verify.model.figure import is_derived, read_figure
from verify.model.files.commas import split_numbers
from verify.model.files.paper import PaperDocument
from verify.model.files.schema import Document, Words
from verify.model.rows import named_rows
from verify.model.system import System, systems_under

# YAML ends a value at ` #`. That is likely a mistake if the comment reads like more of the value
# (_CUT), or if the value ends in a word that needs a continuation (_CUT_AFTER).
_CUT = re.compile(r" #\S| +#\d| # +(\d|of\b)")
_CUT_AFTER = re.compile(r"(?i)\b(a|the|its|of|in|and|is|by|lemma|theorem|property)$")


def warnings_of(entry: Claim) -> list[InputError]:
    """The warnings of a claim and its derivations. A correction gets only those that it adds."""
    inherited = _entry_warnings(entry.original) if entry.original else []
    return apart_from(inherited, _entry_warnings(entry))


def paper_warnings(paper: PaperDocument, claims: Sequence[Claim] = ()) -> list[InputError]:
    """The paper file's own warnings. A figure is skipped if `claims` lacks its claim."""
    entries = [entry for claim in claims for entry in claim.entries]
    found = list(_written_warnings(paper))
    for figure in paper.figures:
        claim = next((each for each in entries if each.id == figure.claim), None)
        with suppress(InputError):  # errors are reported when the paper is validated
            subject = read_figure(figure, entries)
            limits = [text for text in figure.limits.values() if not is_derived(text, claim)]
            texts = [*figure.plot.values(), *figure.table.values(), *limits]
            roots = [*map(subject.number, texts), *_formulas(subject.map)]
            found += misreadings(roots, (), subject.points)
            found += _file_warnings(systems_under(figure.system, {}))
    return apart_from((each for entry in entries for each in warnings_of(entry)), found)


def system_warnings(system: System, map_: Map | None) -> list[InputError]:
    """The warnings of a system by itself. Its formulas are examined only if `map_` is given."""
    found = misreadings(_formulas(map_) if map_ else [], (), [])
    return apart_from([], [*found, *_written_warnings(system.document)])


def apart_from(known: Iterable[InputError], found: Iterable[InputError]) -> list[InputError]:
    """The distinct items of `found` in reading order, except those at a place in `known`."""
    errors = InputErrors(found).errors
    spots = set(map(_spot, known)) if errors else set()  # `known` may be costly to compute
    return [each for each in errors if _spot(each) not in spots]


def _spot(error: InputError) -> object:
    if (place := error.place) is None:
        return error.cause
    return place.text.file.content, place.key[1:]  # a file may be named by several paths


def _entry_warnings(entry: Claim) -> Iterator[InputError]:
    # Warnings about the correction's text belong to the correction's entry.
    document = entry.document.model_copy(update={"corrected": None})
    yield from _written_warnings(document)
    yield from _written_warnings(dict(entry.stated))
    yield from _formula_warnings(entry, [])
    used = set().union(*(each.used_parameters for each in entry.entries))
    for derivation in entry.derivations:
        roots = [*derivation.branch.values(), *(step.node for step in derivation.steps)]
        roots += filter(None, [derivation.printed, derivation.check])
        yield from _formula_warnings(derivation.cases, roots)
        used |= derivation.cases.used_parameters
        used |= {node.name for node in walk(*roots) if isinstance(node, Parameter)}
    used |= named_rows(entry.document.parameters).keys()
    inherited = entry.original.parameters.nodes if entry.original else {}
    for name, parameter in entry.parameters.nodes.items():
        if name not in used and name not in inherited:
            cause = f"nothing uses the parameter `{name}`, so its values only repeat the check"
            yield InputError(f"{cause}; use it, or leave it out", parameter.place)


def _formula_warnings(cases: Cases, more: list[Expr]) -> Iterator[InputError]:
    values = [item for items in cases.parameters.values.values() for item in items]
    maps = [formula for map_ in cases.maps for formula in _formulas(map_)]
    yield from misreadings([*cases.roots, *more, *values, *maps], cases.bindings, cases.points)
    yield from _file_warnings(systems_under(cases.document.system, cases.document.systems))
    for texts in cases.settings.values():
        yield from split_numbers(texts)


def _formulas(map_: Map) -> list[Expr]:
    return [map_.states, map_.image, *map_.constraints]


def _file_warnings(systems: Iterable[System]) -> Iterator[InputError]:
    with suppress(InputError):  # the file has gone since the claim was read
        for system in systems:
            yield from _written_warnings(system.document)


def _written_warnings(written: Document | Mapping[Text, Text]) -> Iterator[InputError]:
    """The warnings that need only a file's text, not the meaning of its formulas."""
    files: dict[int, File] = {}
    for key, value in _values(written):
        if key in ("parameters", "unbounded_at") and isinstance(value, dict):
            for items in value.values():
                yield from split_numbers(items) if isinstance(items, list) else ()
        elif isinstance(value, Text):
            files[id(value.file)] = value.file
            if isinstance(value, Words) or key == "title":
                yield from _cut_short(value)
    for file in files.values():
        if file.encoding_guessed and (beyond := re.search(r"[^\0-\x7f]|$", file.content)):
            cause = "this file is not UTF-8, so it is read as Windows-1252; save it as UTF-8"
            yield InputError(cause, Text.at("", file, beyond.start()).place)


def _values(data: Any, key: str = "") -> Iterator[tuple[str, Any]]:
    """Every value in a document, at any depth, with the name of its field if it has one."""
    yield key, data
    if isinstance(data, Document):
        for name, value in data:
            yield from _values(value, name)
    elif isinstance(data, dict | list):
        for value in data.values() if isinstance(data, dict) else data:
            yield from _values(value)


def _cut_short(text: Text) -> Iterator[InputError]:
    """Warns if a `#` that was meant as part of this text started a comment instead."""
    content = text.file.content
    if text:
        if content.startswith(("'", '"', ">", "|"), text.offset):
            return
        end = Place(text, len(text) - 1, len(text)).offset + 1
    else:  # an empty value has the offset of its key
        end = content.find(":", text.offset) + 1
    if _CUT.match(content, end) or (content.startswith(" #", end) and _CUT_AFTER.search(text)):
        cause = "YAML reads a comment from this # on, so the text ends before it; put the whole"
        cause += " text in quotes, or set a comment apart, with two spaces before # and one after"
        yield InputError(cause, Text.at("", text.file, content.index("#", end)).place)
