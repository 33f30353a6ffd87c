"""verify run-all, and verify check"""

from __future__ import annotations

import sys
from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NoReturn

import typer

from verify.cli import common, suggest
from verify.cli.common import DEFAULT_MAX_STATES, Claims, Jobs, Json, MaxStates, NoCache, Settings
from verify.cli.interrupts import if_interrupted, uninterrupted
from verify.language.syntax.source import InputErrors

if TYPE_CHECKING:
    from verify.execution.options import Options
    from verify.model.files.catalogue import Suite
    from verify.model.results import Results

Prove = Annotated[
    bool, typer.Option("--prove", help="Hand skipped points and unbounded claims to the solver.")
]
Smtlib = Annotated[
    Path | None,
    typer.Option(metavar="DIR", help="With --prove, write each obligation here as SMT-LIB."),
]
Mutate = Annotated[
    bool, typer.Option("--mutate", help="Also try small changes to each claim that holds.")
]
Complete = Annotated[bool, typer.Option("--complete", help="Fail if any point stays skipped.")]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Enumerate on this Dask cluster.")
]


def register(app: typer.Typer) -> None:
    app.command("run-all")(run_all)
    app.command("check")(check)


def run_all(
    folder: Annotated[
        Path | None,
        typer.Argument(metavar="[CLAIMS_DIR]", help="By default, Li and Tan's claims."),
    ] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where reports go.")] = Path("reports"),
    baseline: Annotated[
        Path | None,
        typer.Option(metavar="RESULTS_JSON", help="Fail if a claim is weaker than it was there."),
    ] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Fail if anything is refuted.")] = False,
    as_json: Json = False,
    max_states: MaxStates = DEFAULT_MAX_STATES,
    jobs: Jobs = None,
    no_cache: NoCache = False,
    prove: Prove = False,
    smtlib: Smtlib = None,
    scheduler: Scheduler = None,
    mutate: Mutate = False,
    complete: Complete = False,
    verbose: Annotated[
        bool, typer.Option("--verbose", help="Print every claim, not only the findings.")
    ] = False,
) -> None:
    """Check every claim in a folder, and write the reports."""
    from verify.execution.batches import early_child
    from verify.model.files.catalogue import load_folder
    from verify.report import overview, results_json
    from verify.runner.suite import import_back_ends

    options = common.options(max_states, jobs, no_cache, prove, smtlib, scheduler, mutate)
    shown = results_json if as_json else partial(overview, verbose=verbose)
    with early_child(options, import_back_ends):
        suite = load_folder(folder, partly=True)
    _run(suite, options, out, shown, complete, baseline, strict)


def check(
    claims: Claims,
    settings: Settings = None,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Write reports here.")] = None,
    as_json: Json = False,
    max_states: MaxStates = DEFAULT_MAX_STATES,
    jobs: Jobs = None,
    no_cache: NoCache = False,
    prove: Prove = False,
    smtlib: Smtlib = None,
    scheduler: Scheduler = None,
    mutate: Mutate = False,
    complete: Complete = False,
) -> None:
    """Check some claims."""
    from verify.execution.batches import early_child

    options = common.options(max_states, jobs, no_cache, prove, smtlib, scheduler, mutate)
    with early_child(options, partial(import_module, "verify.runner.stages.enumeration")):
        from verify.model.files.catalogue import load_named
        from verify.model.settings import read_settings
        from verify.report import results_json, summary

        suite = load_named(claims, read_settings(settings or []), partly=True)

    def with_hint(results: Results) -> str:
        hint = suggest.hint(suite, results, settings or [], max_states)
        return "\n".join([summary(results), *hint])

    _run(suite, options, out, results_json if as_json else with_hint, complete)


def _run(
    suite: Suite,
    options: Options,
    out: Path | None,
    shown: Callable[[Results], str],
    complete: bool,
    baseline: Path | None = None,
    strict: bool = False,
) -> NoReturn:
    from verify import store
    from verify.cli.progress import progress_display
    from verify.model.files.results_file import read_results
    from verify.runner import gate
    from verify.runner.files import require_ours
    from verify.runner.suite import results_of, run

    before = baseline and read_results(baseline)
    if out is not None:
        require_ours(out, suite)
    for error in InputErrors(suite.unread.values()).errors:  # now, since the run may be long
        print(f"error: {error}", file=sys.stderr, flush=True)
    progress = progress_display()

    def show_finished() -> None:
        _show(results_of(suite, dict(progress.finished), options), shown)

    with if_interrupted(show_finished), progress:
        results = run(suite, options, progress)
    if store.refusal:
        print(f"note: nothing can be kept in {store.folder()}: {store.refusal}", file=sys.stderr)
    objections = gate.objections(results, strict=strict, complete=complete)
    objections += gate.regressions(suite, results, before, options) if before else []
    status = gate.exit_status(objections)
    _show(results, shown)
    for warning in results.warnings:
        print(f"warning: {warning}", file=sys.stderr)
    for objection in objections:
        if objection.claim not in suite.unread:
            print(f"{objection.claim}: {objection.why}", file=sys.stderr)
    if suite.unread:
        unwritten = ", so no report was written" if out is not None else ""
        print(f"error: could not read {', '.join(suite.unread)}{unwritten}", file=sys.stderr)
    elif out is not None:
        stays = before and (status != gate.PASSED or gate.holds_more_evidence(before, results))
        _write(results, out, baseline if stays else None)
    raise typer.Exit(status)


def _write(results: Results, out: Path, baseline: Path | None) -> None:
    """Writes the reports, except one that would overwrite `baseline`."""
    from verify.report import report_files
    from verify.runner.files import write_reports

    files = report_files(results)
    kept = [name for name in files if baseline and _is_same_file(out / name, baseline)]
    with uninterrupted():
        write_reports(out, {name: content for name, content in files.items() if name not in kept})
    print(f"The reports are in {out}", file=sys.stderr)
    if kept:
        why = "this run did not pass, or has less evidence; to replace it, leave out --baseline"
        print(f"note: {baseline} stays as it was, since {why}", file=sys.stderr)


def _is_same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return False


def _show(results: Results, shown: Callable[[Results], str]) -> None:
    print(shown(results).rstrip("\n"), flush=True)
