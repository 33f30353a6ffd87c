"""Text with formulas and links in it, before any format has been chosen for it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher

from verify.model.json_values import Json
from verify.model.prose import split_prose
from verify.model.results import Encoding
from verify.report.math import statements
from verify.report.math.formulas import typeset
from verify.report.math.statements import Line, Typeset
from verify.report.math.symbols import Symbols

_MOST_COMPARED = 500  # words; comparing takes quadratic time


@dataclass(frozen=True)
class Formula:
    """A formula within a sentence. The parts that differ from `other` are marked."""

    text: str
    symbols: Symbols = ()
    other: str | None = None

    def typeset(self) -> Typeset:
        pieces = typeset(self.text, self.other, symbols=self.symbols, in_prose=True)
        return Typeset(pieces, self.text)


@dataclass(frozen=True)
class Link:
    """Leads to a claim's evidence, or to a place in the note."""

    text: str
    anchor: str
    in_note: bool = False


@dataclass(frozen=True)
class Strong:
    spans: Sequence[Span]


@dataclass(frozen=True)
class Changed:
    """Words that the other one of two statements lacks."""

    text: str


Span = str | Formula | Typeset | Link | Strong | Changed
Prose = list[Span]


def plain(spans: Iterable[Span]) -> str:
    return "".join(
        each
        if isinstance(each, str)
        else plain(each.spans)
        if isinstance(each, Strong)
        else each.text
        for each in spans
    )


def listed(items: Sequence[Prose], last: str = " and ") -> Prose:
    """Joins the items as "a, b and c"."""
    spans: Prose = []
    for at, item in enumerate(items):
        spans += [*([last if at == len(items) - 1 else ", "] if at else []), *item]
    return spans


def paragraph(*sentences: Prose) -> Prose:
    return [span for each in sentences if each for span in [" ", *each]][1:]


@dataclass(frozen=True)
class Notation:
    """How a claim or a paper is written: its symbols, and whether its prose holds formulas."""

    symbols: Symbols = ()
    has_formulas: bool = False

    def prose(self, text: str, other: str = "") -> Prose:
        """Reads a user's text. If `other` is much like it, their differences are marked."""
        if not self.has_formulas:
            return [text] if text else []
        spans = [
            Formula(" ".join(part.split()), self.symbols) if at % 2 else part
            for at, part in enumerate(split_prose(text))
            if part
        ]
        return _compared(spans, self.prose(other)) if other else list(spans)

    def plain(self, text: str) -> str:
        return plain(self.prose(text))

    def inline(self, text: str) -> Formula:
        return Formula(text, self.symbols)

    def formula(self, text: str, other: str | None = None) -> Typeset:
        return statements.formula(text, other, symbols=self.symbols)

    def equation(self, head: str, body: str) -> Typeset:
        return statements.equation(head, body, symbols=self.symbols)

    def valued(self, name: str, value: Json) -> Typeset:
        return statements.valued(name, value, self.symbols)

    def statement(self, printed: Encoding, corrected: Encoding | None = None) -> list[Line]:
        return statements.statement(printed, corrected, self.symbols)

    def offered(self, encoding: Encoding) -> list[Line]:
        return statements.offered(encoding, self.symbols)


def _compared(spans: Sequence[Span], others: Sequence[Span]) -> Prose:
    mine, theirs = list(_words(spans)), list(_words(others))
    if len(mine) + len(theirs) > _MOST_COMPARED:
        return list(spans)
    before, after = ([plain([word]).strip() for word in words] for words in (mine, theirs))
    matcher = SequenceMatcher(None, before, after, autojunk=False)
    if matcher.ratio() < 0.5:  # nearly everything would be marked
        return list(spans)
    marked: Prose = []
    for change, start, end, *opposite in matcher.get_opcodes():
        words, facing = mine[start:end], theirs[slice(*opposite)]
        marked += words if change == "equal" else _marked(words, facing)
    return marked


def _words(spans: Iterable[Span]) -> Iterator[Span]:
    """Yields each formula, each mark of punctuation, and each word with the space before it."""
    for span in spans:
        yield from re.findall(r"\s*\w+|\s*\S|\s+", span) if isinstance(span, str) else [span]


def _marked(words: Sequence[Span], facing: Sequence[Span]) -> Iterator[Span]:
    """A formula that takes the place of one other is marked only where the two differ."""
    formulas = [each for each in facing if isinstance(each, Formula)]
    is_swap = len(formulas) == sum(isinstance(each, Formula) for each in words) == 1
    for word in words:
        if isinstance(word, Formula):
            yield replace(word, other=formulas[0].text if is_swap else "")
        else:
            yield Changed(plain([word]))
