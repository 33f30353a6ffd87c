"""verify suggest"""

from __future__ import annotations

import shlex
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import typer

from verify.cli import common
from verify.cli.common import DEFAULT_MAX_STATES, Claims, Jobs, Json, MaxStates, NoCache, Settings

if TYPE_CHECKING:
    from verify.model.files.catalogue import Suite
    from verify.model.results import Results


def register(app: typer.Typer) -> None:
    app.command("suggest")(suggest)


def suggest(
    claims: Claims,
    settings: Settings = None,
    as_json: Json = False,
    max_states: MaxStates = DEFAULT_MAX_STATES,
    jobs: Jobs = None,
    no_cache: NoCache = False,
) -> None:
    """Search for corrections to refuted claims."""
    from verify.cli.progress import progress_display
    from verify.model.files.catalogue import load_named
    from verify.model.settings import read_settings
    from verify.repair.search import advise
    from verify.report.formats.suggestions import suggestions_json, suggestions_text

    options = common.options(max_states, jobs, no_cache)
    suite = load_named(claims, read_settings(settings or []))
    with progress_display() as progress:
        advice = [advise(claim, options, progress) for claim in suite.claims]
    print((suggestions_json if as_json else suggestions_text)(advice), flush=True)
    raise typer.Exit(2 if any(each.verdict == "error" for each in advice) else 0)


def hint(suite: Suite, results: Results, settings: Sequence[str], max_states: str) -> Iterator[str]:
    """Yields a line for `verify check` to end with, if a refuted claim has no correction yet."""
    from verify.model.files.shipped import argument_for
    from verify.report.formats.escaping import printable

    refuted = {entry.id for entry in results.claims if entry.verdict == "refuted"}
    names = [argument_for(x.path) for x in suite.claims if x.id in refuted and not x.corrected]
    options = [word for setting in settings for word in ("--set", setting)]
    options += ["--max-states", max_states] * (max_states != DEFAULT_MAX_STATES)
    if names:
        command = shlex.join(["verify", "suggest", *names, *options])
        yield printable(f"To search for a correction: {command}")
