"""The keys of `paper.yaml`, which says what a folder of claims is about."""

from __future__ import annotations

import re
from typing import Annotated

from pydantic import BeforeValidator, Field

from verify.language.syntax.source import Text
from verify.model.files.schema import (
    Definitions,
    Document,
    Lets,
    NonEmpty,
    Prose,
    Scalar,
    Scalars,
    Symbols,
    SystemSource,
)

EMPTY_CELL = "-"
Values = Annotated[dict[Scalar, Scalars], BeforeValidator(lambda value: value or {})]


def _whole(value: object) -> int:
    if not (isinstance(value, str) and re.fullmatch("[0-9]{1,15}", value)):
        raise ValueError("must be a whole number, written in digits")
    return int(value)


Width = Annotated[dict[Scalar, Annotated[int, BeforeValidator(_whole)]], Field(min_length=1)]


class SectionDocument(Document):
    title: Prose
    claims: Scalars = Field([], description="Ids of the claims that cover it.")
    unchecked: dict[Scalar, Prose] = Field({}, description="What no computation checks, and why.")


class FigureDocument(Document):
    """Draws a system's graph at each parameter point, or shows values with `plot` or `table`."""

    title: NonEmpty  # not Prose, because errors about the figure point at its title
    note: Prose = ""
    claim: NonEmpty | None = Field(None, description="A claim whose system and names it uses.")
    beside: NonEmpty | None = Field(None, description="The claim that it shows; else its `claim`.")
    system: SystemSource | None = Field(None, description="A shipped system, a path, or inline.")
    parameters: Values = Field({}, description="As in a claim.")
    let: Lets = Field({}, description="Names and functions. A list is a tuple.")
    plot: Definitions = Field({}, description="Labelled curves over the last parameter.")
    limits: Definitions = Field({}, description="A curve's label, with the value that it tends to.")
    table: Definitions = Field({}, description="Labelled values to list, not to plot.")
    trees: Scalars = Field([], description="States of a graph, whose trees are marked.")


class TableDocument(Document):
    """A table of the verdicts of several claims."""

    title: Prose
    note: Prose = ""
    columns: Scalars = Field(description="The headings.")
    rows: Values = Field(description="A label, with a claim's id or `-` for each column.")


class PaperDocument(Document):
    paper: Prose = Field(description="The title.")
    authors: Prose = ""
    version: Prose = Field("", description="Which text was checked.")
    note: Prose = ""
    assumptions: Definitions = Field(
        {}, description="What the paper assumes throughout: each in words, with its formula."
    )
    typeset: bool = Field(False, description="Whether prose has formulas between dollar signs.")
    symbols: Symbols = Field({}, description="The printed symbol of each name, as a formula.")
    conventions: Prose = Field("", description="Terms and notation that the findings use.")
    widths: dict[Scalar, Width] = Field(
        {}, description="The widths used in practice: each by name, with its parameters' values."
    )
    main: Scalars = Field([], description="Ids of its main results.")
    numbered: Scalars = Field(
        [], description="Ids of the numbered statements; reports list them first."
    )
    sections: list[SectionDocument] = []
    figures: list[FigureDocument] = []
    tables: list[TableDocument] = []

    @property
    def named(self) -> list[Text]:
        """The ids of the claims that it names."""
        ids = [*self.numbered, *(name for section in self.sections for name in section.claims)]
        ids += [cell for table in self.tables for row in table.rows.values() for cell in row]
        ids += [name for each in self.figures for name in (each.claim, each.beside) if name]
        ids += self.main
        return [name for name in ids if name != EMPTY_CELL]
