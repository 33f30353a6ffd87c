"""Loading and checking claims."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from verify import report
from verify.api import arguments
from verify.api.arguments import Parameters, Source
from verify.execution.options import Options
from verify.language.syntax.source import InputError
from verify.model import results
from verify.model.files import catalogue
from verify.repair.results import Advice
from verify.runner import gate
from verify.runner.files import write_reports


class Claim:
    """A claim file that has been read and validated, but not checked. `load` returns these."""

    def __init__(self, suite: catalogue.Suite) -> None:
        self._suite = suite  # this claim alone, with its paper
        (claim,) = suite.claims
        self.id: str = claim.id
        paper = suite.paper or catalogue.paper_over(claim)
        self.title: str = catalogue.plain_prose(claim.document.title, paper)
        self.path: Path = claim.path

    def __str__(self) -> str:
        return self.id

    def __repr__(self) -> str:
        return f"<Claim {self.id!r}>"


class Results:
    """What `check` found. Each entry's attributes are its keys in results.json."""

    def __init__(self, found: results.Results) -> None:
        self._found = found
        self._entries = {entry.id: entry for entry in found.claims}

    def __getitem__(self, id_: str) -> results.ClaimResult:
        return self._entries[id_]

    def __iter__(self) -> Iterator[results.ClaimResult]:
        return iter(self._found.claims)

    def __bool__(self) -> bool:
        """Whether the command would exit with 0, so that `assert check(...)` means what it says."""
        return not gate.objections(self._found)

    def require(self) -> None:
        """Raises AssertionError, with the reasons, unless each verdict is the expected one."""
        __tracebackhide__ = True  # for pytest
        if reasons := [f"{each.claim}: {each.why}" for each in gate.objections(self._found)]:
            raise AssertionError("\n".join([*reasons, "", repr(self)]))

    def write(self, folder: Source) -> None:
        """Writes the reports that `verify run-all` writes."""
        write_reports(Path(folder), report.report_files(self._found))

    def __repr__(self) -> str:
        return report.summary(self._found)

    def _repr_html_(self) -> str:
        return report.fragment(self._found)


def load(source: Source, parameters: Parameters | None = None) -> list[Claim]:
    """The claims of a folder, of a file, or of a shipped id. `parameters` acts as --set does."""
    name, settings = os.fspath(source), arguments.settings(parameters)
    if catalogue.is_folder(name):
        suite = catalogue.load_folder(Path(name), settings)
    else:
        suite = catalogue.load_named([name], settings)
    return [Claim(catalogue.Suite([claim], suite.paper)) for claim in suite.claims]


def check(
    claims: Source | Claim | Iterable[Source | Claim],
    *,
    max_states: int = Options.max_states,
    jobs: int | None = None,
    cache: bool = True,
    prove: bool = False,
) -> Results:
    """Checks claims. Each is a result of `load`, or a folder, file or id for it to load."""
    from verify.runner.suite import run

    options = arguments.options(max_states, jobs, cache, prove)
    loaded = _loaded(claims)
    id_, times = Counter(claim.id for claim in loaded).most_common(1)[0]
    if times > 1:
        raise InputError(f"{times} of these claims have the id `{id_}`")
    first, *others = (claim._suite.paper for claim in loaded)
    paper = first if all(other == first for other in others) else None
    return Results(run(catalogue.Suite([c._suite.claims[0] for c in loaded], paper), options))


def suggest(
    claims: Source | Claim | Iterable[Source | Claim],
    *,
    max_states: int = Options.max_states,
    jobs: int | None = None,
    cache: bool = True,
) -> list[Advice]:
    """Searches for corrections. Each entry's attributes are its keys in `verify suggest --json`."""
    from verify.repair.search import advise

    options = arguments.options(max_states, jobs, cache)
    return [advise(claim._suite.claims[0], options) for claim in _loaded(claims)]


def _loaded(claims: Source | Claim | Iterable[Source | Claim]) -> list[Claim]:
    given = [claims] if isinstance(claims, str | os.PathLike | Claim) else claims
    loaded = [c for each in given for c in ([each] if isinstance(each, Claim) else load(each))]
    if not loaded:
        raise InputError("there is no claim to check")
    return loaded
