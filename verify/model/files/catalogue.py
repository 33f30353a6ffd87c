"""Finds claims, by file, id or folder, and loads them, reporting all faults at once."""

# ruff: noqa: PTH110, PTH112, PTH113 - pathlib raises on a name that is too long

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from verify.language.patterns import names_in
from verify.language.syntax.source import File, InputError, InputErrors, Text
from verify.language.syntax.suggestions import suggestion
from verify.model.assumptions import PAPER_FILES, paper_above
from verify.model.claim import Cases, Claim
from verify.model.figure import validate_paper
from verify.model.files import shipped
from verify.model.files.documents import validated
from verify.model.files.loading import claim_from, kind_of, read_data
from verify.model.files.paper import PaperDocument
from verify.model.files.yaml_text import first_place
from verify.model.prose import without_signs
from verify.model.rows import parts_of_named_rows
from verify.model.settings import Settings


@dataclass(frozen=True)
class Suite:
    """The claims to run together, and the paper file that describes them."""

    claims: list[Claim]
    paper: PaperDocument | None = None
    unread: dict[str, InputError] = field(
        default_factory=dict
    )  # the errors of invalid files, by id


def load_claim(path: Path, settings: Settings | None = None) -> Claim:
    return claim_from(path, *read_data(path), settings or {})


def load_named(
    names: Sequence[str], settings: Settings | None = None, *, partly: bool = False
) -> Suite:
    """Each name is a file, or the id of a shipped claim. See `load_files` for `partly`."""
    paths = list({path.resolve(): path for path in map(locate, names)}.values())
    suite = load_files(paths, settings or {}, only_claims=True, partly=partly)
    folders = {path.parent for path in paths}
    if len(folders) == 1 and (about := folders.pop() / "paper.yaml").is_file():
        file, data = read_data(about)
        if kind_of(data) == "paper":
            return replace(suite, paper=validated(PaperDocument, data, file))
    return suite


def load_folder(
    folder: Path | None = None, settings: Settings | None = None, *, partly: bool = False
) -> Suite:
    """Loads every claim below `folder`. The default is the folder of Li and Tan's paper."""
    folder = folder or shipped.PAPER
    suite = load_files(
        files_below(folder), settings or {}, folder, only_claims=False, partly=partly
    )
    if not suite.claims:
        raise InputError(f"{folder}: there is no claim in this folder")
    # If the paper names a missing claim, the gate and lint report it, so the run may go on.
    ids = {entry.id for claim in suite.claims for entry in claim.entries}
    if suite.paper is not None and not suite.unread and ids.issuperset(suite.paper.named):
        validate_paper(suite.paper, suite.claims)
    return suite


def paper_over(claim: Claim) -> PaperDocument | None:
    """The paper file in or above the claim's folder, if it is valid."""
    if path := paper_above(claim.path.parent):
        with suppress(InputError):  # the claim can be used without it
            file, data = read_data(path)
            return validated(PaperDocument, data, file)
    return None


def plain_prose(text: str, paper: PaperDocument | None) -> str:
    """A claim's prose as plain text. Dollar signs stay, unless they mark the paper's formulas."""
    return without_signs(text) if paper and paper.typeset else text


def is_folder(name: str) -> bool:
    return os.path.isdir(name) or (name in shipped.folders() and not os.path.exists(name))


def files_below(folder: Path) -> list[Path]:
    """The YAML files below the user's folder, or else below the shipped folder of that name."""
    if not is_folder(str(folder)):
        hint = suggestion(str(folder), shipped.folders())
        hint = "; `verify check` takes single files" if os.path.exists(folder) else hint
        raise InputError(f"{folder}: no such folder{hint}")
    folder = folder if folder.is_dir() else shipped.folders()[str(folder)]
    return sorted(_yaml_files(folder), key=_natural)


def locate(name: str) -> Path:
    if os.path.isfile(name):
        return Path(name)
    known = shipped.claims()
    if (path := known.get(name.removesuffix("/corrected"))) is None:
        hint = "; `verify run-all` takes folders" if is_folder(name) else ""
        raise InputError(f"{name}: no such file or claim{hint or suggestion(name, known)}")
    return path


def _yaml_files(folder: Path) -> Iterator[Path]:
    def unreadable(error: OSError) -> None:
        raise InputError(f"{error.filename}: cannot be read: {error.strerror}")

    for parent, folders, files in os.walk(folder, onerror=unreadable):
        folders[:] = [name for name in folders if not name.startswith(".")]
        for name in files:
            if name.lower().endswith((".yaml", ".yml")) and not name.startswith("."):
                yield Path(parent, name)


def _natural(path: Path) -> list[str | int]:
    """Sorts property-2 before property-10."""
    parts = re.split(r"([0-9]+)", path.with_suffix("").as_posix())
    return [int(part) if at % 2 else part for at, part in enumerate(parts)]


def load_files(
    paths: Sequence[Path],
    settings: Settings,
    folder: Path | None = None,
    *,
    only_claims: bool,
    partly: bool,
) -> Suite:
    """Raises all errors. With `partly`, they go to `unread` instead if some claim is valid."""
    suite, errors = read_files(paths, settings, folder, only_claims=only_claims)
    if errors and not (partly and suite.claims and errors == list(suite.unread.values())):
        raise InputErrors(errors)
    if not errors:  # a parameter that seems unknown may belong to an invalid file
        require_known(settings, suite.claims)
    return suite


def read_files(
    paths: Sequence[Path], settings: Settings, folder: Path | None = None, *, only_claims: bool
) -> tuple[Suite, list[InputError]]:
    """Returns the suite of the valid files, and the errors of the others.

    `folder` is the one that is being checked, unless the files were named one by one.
    """
    claims: list[Claim] = []
    ids: dict[str, File] = {}
    papers: dict[Path, PaperDocument] = {}
    errors: list[InputError] = []
    unread: dict[str, InputError] = {}
    for path in paths:
        try:
            file, data = read_data(path, folder)
            if only_claims or kind_of(data) == "claim":
                if (twin := ids.setdefault(path.stem, file)) is not file:
                    cause = f"{twin.name} has the id `{path.stem}` too; rename one of the files"
                    raise InputError(cause, first_place(data) or Text.at("", file, 0).place)
                claims.append(claim_from(path, file, data, settings))
            elif kind_of(data) == "paper":
                papers[path] = validated(PaperDocument, data, file)
                for words in papers[path].assumptions if path.name not in PAPER_FILES else ():
                    cause = "claims look for their `assumptions` in paper.yaml; rename this file"
                    raise InputError(cause, words.place)
        except InputError as error:
            errors.append(error)
            if path.name not in PAPER_FILES:
                unread[path.stem] = error
    for claim in (claim for claim in claims if claim.id in unread):  # ids must stay unique
        unread[f"{claim.id} (another file)"] = unread.pop(claim.id)
    return Suite(claims, _outermost(papers), unread), errors


def _outermost(papers: dict[Path, PaperDocument]) -> PaperDocument | None:
    """The paper file nearest to the top of the folder, or None if several tie for that."""
    top = min((len(path.parts) for path in papers), default=0)
    found = [paper for path, paper in papers.items() if len(path.parts) == top]
    return found[0] if len(found) == 1 else None


def require_known(settings: Settings, claims: Sequence[Claim]) -> None:
    """Raises if a setting names a parameter that none of the claims has."""
    parts: list[Cases] = [each for claim in claims for each in claim.entries]
    parts += [derivation.cases for claim in claims for derivation in claim.derivations]
    known = {name for each in parts for name in each.parameters.nodes}
    taken = {head for each in parts for head in each.settings}
    for claim in claims:
        whole = parts_of_named_rows(claim.document.parameters, settings)
        for head in (each for each in settings if each in whole and each not in taken):
            raise InputError(f"`{head}` is part of `{whole[head]}`; set that instead", head.place)
    for head in settings:
        for name in (name for name in names_in(head) if name not in known):
            hint = suggestion(name, known) or f"; there are {', '.join(sorted(known)) or 'none'}"
            raise InputError(f"no claim here has a parameter `{name}`{hint}", head.place)
