"""Where the shipped claims and systems are, in a wheel and in a checkout."""

from __future__ import annotations

import os
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[2]
ROOT = _PACKAGE / "claims" if (_PACKAGE / "claims").is_dir() else _PACKAGE.parent / "claims"
SYSTEMS = ROOT / "systems"
PAPER = ROOT / "li-tan"


def systems() -> dict[str, Path]:
    return {path.stem: path for path in sorted(SYSTEMS.glob("*.yaml"))}


def folders() -> dict[str, Path]:
    """The folders of claims, one for each paper."""
    return {path.name: path for path in sorted(ROOT.iterdir()) if path.is_dir() and path != SYSTEMS}


def claims() -> dict[str, Path]:
    paths = (path for folder in folders().values() for path in sorted(folder.rglob("*.yaml")))
    return {path.stem: path for path in paths if path.stem != "paper"}


def is_shipped(path: Path) -> bool:
    return _real(path).is_relative_to(ROOT)


def display_name(path: Path) -> str:
    """The path as messages show it. A shipped file's is relative, so reports are reproducible."""
    if is_shipped(path):
        return _real(path).relative_to(ROOT.parent).as_posix()
    return str(path)


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))  # Path.resolve raises on a loop of links


def argument_for(path: Path) -> str:
    """How a command names this claim: by its id if it is shipped, and else by its file."""
    name = path.stem if is_shipped(path) else path.as_posix()
    return f"./{name}" if name.startswith("-") else name
