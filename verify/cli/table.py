"""verify table"""

from __future__ import annotations

import re
import sys
from typing import Annotated

import typer

from verify.cli import common
from verify.cli.common import DEFAULT_MAX_STATES, Jobs, MaxStates, NoCache
from verify.cli.graph import settings_for
from verify.language.syntax.source import InputError


def register(app: typer.Typer) -> None:
    # An expression that starts with a minus sign must not be taken for an option.
    app.command("table", context_settings={"ignore_unknown_options": True})(table)


def table(
    system: Annotated[
        str,
        typer.Argument(metavar="SYSTEM", help="A system or a claim: a file, or a shipped name."),
    ],
    expressions: Annotated[
        list[str], typer.Argument(metavar="EXPR...", help='Such as cycles, or "period(1)".')
    ],
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=VALUES", help="A parameter's values: e=3..5."),
    ] = None,
    format_: Annotated[
        str,
        typer.Option(
            "--format", metavar="NAME", help="text, csv, spreadsheet, json, markdown or latex."
        ),
    ] = "text",
    max_states: MaxStates = DEFAULT_MAX_STATES,
    jobs: Jobs = None,
    no_cache: NoCache = False,
) -> None:
    """Give the exact values of expressions over a range of parameters."""
    from verify.cli.progress import progress_display
    from verify.report.formats import tables
    from verify.report.value_table import notes
    from verify.runner.tables import value_table

    for word in (each for each in (system, *expressions) if re.match(r"--[a-z]", each)):
        raise InputError(f"there is no option {word}; see `verify table --help`")
    write, options = tables.writer(format_), common.options(max_states, jobs, no_cache)
    with progress_display() as progress:
        found = value_table(system, expressions, settings_for(system, settings), options, progress)
    print(write(found), end="", flush=True)
    for note in notes(found) if format_ in tables.WITHOUT_NOTES else ():
        print(f"note: {note}", file=sys.stderr)
    for warning in found.warnings:
        print(f"warning: {warning}", file=sys.stderr)
