"""Runs the solver on several threads, replays the cases that it finds, and exports its input."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from hashlib import sha256
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from pydantic import BaseModel

from verify.execution.keys import point_key
from verify.execution.options import Options
from verify.language.syntax.source import InputError
from verify.language.values import show_named
from verify.model.results import Counterexample, Verdict
from verify.pool import Threads
from verify.prover.families import Family
from verify.prover.terms.terms import Undecided
from verify.runner.counterexamples.explain import explained
from verify.runner.counterexamples.replay import replay, replay_with
from verify.runner.files import write_all

if TYPE_CHECKING:
    from verify.prover.smtlib.solver import Record, Solver

# What the solver is asked about a family of points. Each query is a method of `Search`.
#   verdict: what is the verdict of this single point?
#   trouble: does any case fail, or have no value?
#   example: does any case meet `where`?
#   escape:  does any state have an image that is not a state?
Query = Literal["verdict", "trouble", "example", "escape"]
_MOST_THREADS = 4  # each may hold half a GiB


class Answer(BaseModel):
    verdict: Verdict  # "skipped" if the query stays open
    reason: str | None = None
    counterexample: Counterexample | None = None


def solve_all(
    query: Query,
    families: Sequence[Family],
    options: Options,
    finish: Callable[[Family, Answer], None],
) -> None:
    """Calls `finish` with each family's answer as soon as it is known, on the solver's thread."""
    if not families:
        return
    from verify.prover.smtlib.solver import Solver  # z3 is optional, and slow to import

    folder = options.smtlib
    reuse = options.cache and folder is None  # exporting a lemma means proving it again
    solvers = [Solver(_exporter(folder, query, each) if folder else None) for each in families]

    def solve(at: int) -> None:
        finish(families[at], _answer(query, families[at], solvers[at], reuse))

    def stop() -> None:
        for solver in solvers:
            solver.stop()

    Threads(min(options.jobs, _MOST_THREADS), stop).run(solve, range(len(families)))


def _answer(query: Query, family: Family, solver: Solver, reuse: bool) -> Answer:
    from verify.prover.orbits.search import search_for

    try:
        found = getattr(search_for(family, solver, reuse), query)()
        if found is None:
            return Answer(verdict="holds" if query in ("trouble", "escape") else "vacuous")
        if found.verdict == "error" and family.free:
            raise Undecided(f"at {show_named(found.case.point)} it has an error: {found.reason}")
        if found.verdict != "refuted":
            return Answer(verdict=found.verdict, reason=found.reason)
        claim = found.claim or family.claim
        if found.evaluator:
            failure = replay_with(found.evaluator(), claim, found.case, "from witnesses")
        else:
            failure = replay(claim, found.case)
    except Undecided as obstacle:
        return Answer(verdict="skipped", reason=str(obstacle))
    except InputError as error:
        return Answer(
            verdict="skipped", reason=f"its failed case cannot be replayed: {error.cause}"
        )
    example = explained(family.claim, failure)
    example.command += " --prove"
    return Answer(verdict="refuted", counterexample=example)


def _exporter(folder: Path, query: Query, family: Family) -> Record:
    """Returns a function that writes each problem given to the solver to an SMT-LIB file."""
    where = ", ".join(
        filter(None, [show_named(family.fixed), *(f"every {n}" for n in family.free)])
    )
    subject = f"{family.claim.id} at {where}" if where else family.claim.id
    stem = re.sub(r"[^\w=-]+", "_", subject.replace(" = ", "="), flags=re.ASCII)[:120]
    unique = sha256(repr((query, subject, point_key(family.fixed))).encode()).hexdigest()[:6]
    numbers = count(1)

    def record(title: str, text: str, answer: str) -> None:
        heading = " ".join(f"; {subject}: is there {title}?".split())
        content = f"{heading}\n(set-info :status {answer})\n{text}"
        write_all(folder, {f"{stem}.{unique}.{next(numbers)}.smt2": content})

    return record
