"""The interface through which a run reports its progress."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # these are slow to import, and `early_child` must not wait for them
    from verify.model.claim import Claim
    from verify.model.results import Outcome


class ProgressListener:
    """Ignores progress unless it is subclassed. Any thread may call it.

    `finished` holds the outcomes so far, so that an interrupted run can still show them.
    """

    def __init__(self) -> None:
        self.finished: dict[Claim, Outcome] = {}

    def begin(self, stage: str, work: int) -> None:
        """Called when a stage starts. `work` is its total, in a unit that the stage chooses."""

    def advance(self, work: int) -> None:
        """Called when `work` more units of the stage are done."""

    def working_on(self, names: Sequence[str]) -> None:
        """Called with the ids of the claims in progress, by a stage that takes them in turn."""
