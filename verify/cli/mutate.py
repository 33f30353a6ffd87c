"""verify mutate"""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from verify.cli import common
from verify.cli.common import DEFAULT_MAX_STATES, Jobs, Json, MaxStates, NoCache, Settings

if TYPE_CHECKING:
    from verify.model.files.catalogue import Suite


def register(app: typer.Typer) -> None:
    app.command("mutate")(mutate)


def mutate(
    names: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[FILE_OR_ID...]",
            help="Claim files, folders, or shipped claims' ids; by default, Li and Tan's claims.",
        ),
    ] = None,
    settings: Settings = None,
    as_json: Json = False,
    max_states: MaxStates = DEFAULT_MAX_STATES,
    jobs: Jobs = None,
    no_cache: NoCache = False,
) -> None:
    """Make small changes to each claim that holds, and list those that still hold."""
    from verify.cli.progress import progress_display
    from verify.execution.batches import processes_for, run_batches
    from verify.report.formats.mutation import mutation_json, mutation_summary
    from verify.runner import gate
    from verify.runner.stages.mutation import add_mutation_scores
    from verify.runner.stages.outcomes import outcome_batches
    from verify.runner.suite import results_of

    options = common.options(max_states, jobs, no_cache)
    suite = _load(names or [], settings or [])
    entries = [entry for claim in suite.claims for entry in claim.entries]
    with progress_display() as progress:
        batches = outcome_batches(entries, options, progress.finished, processes_for(options))
        run_batches("Checking", batches, options, progress)
        results = results_of(suite, progress.finished, options)
        add_mutation_scores(entries, results.claims, options, progress)
    print((mutation_json if as_json else mutation_summary)(results), flush=True)
    objections = gate.objections(results)
    for objection in objections:
        print(f"{objection.claim}: {objection.why}", file=sys.stderr)
    raise typer.Exit(gate.exit_status(objections))


def _load(names: list[str], written: list[str]) -> Suite:
    from verify.model.files import catalogue
    from verify.model.settings import read_settings

    settings = read_settings(written)
    if not names:
        return catalogue.load_folder(None, settings)
    files: list[str] = []
    for name in names:
        if catalogue.is_folder(name):
            files += [str(claim.path) for claim in catalogue.load_folder(Path(name)).claims]
        else:
            files.append(name)
    return catalogue.load_named(files, settings)
