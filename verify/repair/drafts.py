"""Drafts are changes to a claim's text, so that what is tried is what the user would paste."""

from __future__ import annotations

import re
from collections.abc import Hashable
from contextlib import suppress
from dataclasses import dataclass

from lark import Tree

from verify.language.syntax.parser import Syntax, parse, place_of
from verify.language.syntax.source import InputError, Place, Text
from verify.language.tree import Constant
from verify.model.claim import Claim
from verify.model.files.documents import merged
from verify.model.files.schema import Correction
from verify.model.readers.claims import read_claim
from verify.mutation.spans import enclosing
from verify.repair.results import Corrected, Kind


@dataclass(frozen=True, eq=False)
class Edit:
    """Puts `replacement` at a place in `check`, or in a formula of `let`."""

    place: Place
    replacement: str  # with brackets wherever they might be needed
    cost: int

    @property
    def key(self) -> Hashable:
        return self.place.key, self.replacement

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Edit) and self.key == other.key

    def __hash__(self) -> int:
        return hash(self.key)

    @property
    def text(self) -> str:
        """The whole formula, once it is edited."""
        old = self.place.text
        return old[: self.place.start] + self.replacement + old[self.place.end :]

    @property
    def tidy_text(self) -> str:
        return self._within(self.place.text.place)

    @property
    def change(self) -> str:
        """A lone number, name or operator is shown with what stands around it."""
        is_lone = re.fullmatch(r"\w+|\W+", self.place.quote)
        part = enclosing(self.place) if is_lone else self.place
        return f"write `{self._within(part)}` for `{part.quote}`"

    def _within(self, part: Place) -> str:
        old, place = self.place.text, self.place
        before, after = old[part.start : place.start], old[place.end : part.end]
        end = len(before + self.replacement)
        return _tidied(before + self.replacement + after, len(before), end)


@dataclass(frozen=True)
class Hypothesis:
    text: str  # it can follow an `and`
    cost: int


@dataclass(frozen=True)
class Draft:
    edit: Edit | None = None
    hypothesis: Hypothesis | None = None

    @property
    def kind(self) -> Kind:
        return "hypothesis" if not self.edit else "both" if self.hypothesis else "formula"

    @property
    def cost(self) -> int:
        return sum(part.cost for part in (self.edit, self.hypothesis) if part)

    @property
    def change(self) -> str:
        parts = []
        if self.edit:
            parts.append(self.edit.change)
        if self.hypothesis:
            parts.append(f"assume `{_tidied(self.hypothesis.text)}`")
        return ", and ".join(parts)

    def corrected(self, claim: Claim) -> Corrected:
        keys: Corrected = {}
        document, edit = claim.document, self.edit
        for head, body in document.let.items():
            if edit and body is edit.place.text:
                keys["let"] = {str(head): edit.tidy_text}
        if self.hypothesis and document.where and not isinstance(claim.own_where, Constant):
            old = _tidied(f"({document.where}) and true", 0, 0).removesuffix("true")
            keys["where"] = _tidied(old + self.hypothesis.text, len(old)).removeprefix("true and ")
        elif self.hypothesis:
            keys["where"] = _tidied(self.hypothesis.text)
        if edit and document.check is edit.place.text:
            keys["check"] = edit.tidy_text
        return keys


def read_corrected(claim: Claim, corrected: Corrected) -> Claim:
    """Reads a correction just as it would be read from the claim's file."""
    document = merged(claim.document, Correction.model_validate(_as_texts(corrected)))
    return read_claim(claim.id, claim.path, document, claim.settings, claim.stated)


def as_text(written: str) -> Text:
    return Text.given(written, "a suggestion")


def _as_texts(data: object) -> object:
    if isinstance(data, dict):
        return {as_text(key): _as_texts(value) for key, value in data.items()}
    return as_text(str(data))


def _tidied(written: str, start: int = 0, end: int | None = None) -> str:
    """Puts a formula on one line, without the needless brackets that open from `start` to `end`.

    The bracket just before `start` is included, since it may enclose what was put there.
    """
    text = as_text(written)
    try:
        syntax = parse(text)
    except InputError:  # such as a clause of a fold
        return " ".join(written.split())
    shape, last = _shape(syntax), len(written) if end is None else end
    characters = list(written)
    for group in (place_of(each, text) for each in syntax.find_data("group")):
        if start - 1 <= group.start <= last and (start <= group.start or group.end <= last + 1):
            bare = characters.copy()
            bare[group.start] = bare[group.end - 1] = ""
            with suppress(InputError):
                characters = bare if _shape(parse(as_text("".join(bare)))) == shape else characters
    return " ".join("".join(characters).split())


def _shape(syntax: Syntax | str) -> Hashable:
    if not isinstance(syntax, Tree):
        return str(syntax)
    if syntax.data == "group":
        return _shape(syntax.children[0])
    return str(syntax.data), *map(_shape, syntax.children)
