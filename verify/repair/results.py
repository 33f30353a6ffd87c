"""What a search found. These are the keys of `verify suggest --json`."""

from __future__ import annotations

from typing import Literal

from pydantic import BaseModel

from verify.model.json_values import Json
from verify.model.results import Verdict

Kind = Literal["formula", "hypothesis", "both"]
Corrected = dict[str, str | dict[str, str]]


class Suggestion(BaseModel):
    """A correction that no case in the claim's range refutes."""

    kind: Kind
    corrected: Corrected  # what to write under the claim's key `corrected`
    checked: int  # the cases that meet its hypothesis
    points: int  # the points that have such cases
    unseen: int  # those of them from which the search took no case
    beyond: int  # the points outside the claim's range at which it holds too
    fails_at: dict[str, Json] | None  # a point outside the range at which it fails
    change: str  # in words


class Searched(BaseModel):
    """How much the search tried."""

    cases: int = 0  # of the sample
    points: int = 0  # that those cases are from
    edits: int = 0
    solved: int = 0  # the parts of formulas that it tried to solve for
    conditions: int = 0  # the simple conditions from which it built hypotheses
    enumerated: int = 0  # the drafts that it checked in full
    is_cut_short: bool = False  # by a limit on work


class Advice(BaseModel):
    """One claim's verdict and counts, and its suggestions with the best first."""

    id: str
    verdict: Verdict
    reason: str | None
    checked: int
    failed: int
    skipped: int  # the points that are too large to enumerate
    suggestions: list[Suggestion] = []
    searched: Searched | None = None  # None unless the claim is refuted
