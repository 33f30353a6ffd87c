"""The one place that turns a user's file into text."""

from __future__ import annotations

import codecs
import os
import re
from functools import lru_cache
from pathlib import Path
from unicodedata import normalize

from verify.language import builtins, limits
from verify.language.syntax.source import File, InputError, PastLimit
from verify.model.files import shipped
from verify.model.files.schema import ClaimDocument, SystemDocument

# UTF-32 comes first, since its little-endian byte order mark starts with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# What a PDF or a web page leaves in pasted text: odd spaces, marks of no width, and ligatures.
_PASTED = dict.fromkeys([0xA0, *range(0x2000, 0x200B), 0x202F, 0x205F, 0x3000], " ")
_PASTED |= dict.fromkeys([0xAD, 0x200B, 0x200E, 0x200F, *range(0x2060, 0x2062), 0xFEFF], "")
_PASTED |= {0xFB00: "ff", 0xFB01: "fi", 0xFB02: "fl", 0xFB03: "ffi", 0xFB04: "ffl"}
_KEYS = {*ClaimDocument.model_fields, *SystemDocument.model_fields, "paper"}
_PUBLIC_WORDS = {*builtins.names(), *_KEYS, "and", "or", "not", "in", "if", "else", "for"}


def read_file(path: Path, limit: int = limits.FILE_BYTES) -> File:
    """Reads a file that a program wrote, and so needs no cleaning."""
    return File(str(path), _decoded(_bytes(path, str(path), limit), str(path)))


def read_typed(path: Path, tree: Path | None = None) -> File:
    """Reads a file that a person typed, and replaces unusual blanks by plain spaces.

    `tree` is the folder that is being checked, by default the file's own.
    Tabs that indent are kept, and YAML refuses them, since their width would be a guess.
    """
    name, tree = shipped.display_name(path), tree or path.parent
    data = _bytes(path, name, limits.FILE_BYTES)
    guessed = _is_windows_1252(data)
    content = _cleaned(_decoded(data, name, "cp1252" if guessed else None))
    secrets = None if _is_inside(path, tree) else _own_words(content)
    return File(name, content, path.parent, tree, secrets, guessed)


@lru_cache(maxsize=16)  # every claim reads its system and its paper file again
def _cleaned(content: str) -> str:
    lines = []
    for line in normalize("NFC", content).translate(_PASTED).removesuffix("\x1a").split("\n"):
        text = line.lstrip(" \t")
        indent = line.removesuffix(text)
        if text[:1] in ("", "#"):
            indent = indent.replace("\t", " ")
        lines.append(indent + text.replace("\t", " "))
    return "\n".join(lines)


def mentions_key(file: File, key: str) -> bool:
    """Looks for a key without parsing, since a parse error could quote a private file."""
    return re.search(rf"""(^|[{{,])[ \t]*["']?{key}["']? *:""", file.content, re.M) is not None


def _is_inside(path: Path, tree: Path) -> bool:
    """Whether the file, once links are followed, is in `tree` and not hidden, as .git is."""
    real, root = (Path(os.path.realpath(each)) for each in (path, tree))
    if not real.is_relative_to(root):
        return shipped.is_shipped(path)
    return not any(part.startswith(".") for part in real.relative_to(root).parts)


def _own_words(content: str) -> str:
    """The words that a message must not reveal: all but those of the language and the keys."""
    return " ".join(sorted(set(re.findall(r"\w+", content)) - _PUBLIC_WORDS))


def _bytes(path: Path, name: str, limit: int) -> bytes:
    try:
        if not path.is_file():
            raise InputError(f"{name}: {'not a file' if path.exists() else 'no such file'}")
        if (size := path.stat().st_size) > limit:
            raise PastLimit(f"{name}: the file passes the limit of {limit} bytes")
        with path.open("rb") as stream:
            return stream.read(size)  # an endless file, as in /proc, reports the size 0
    except OSError as error:
        raise InputError(f"{name}: cannot be read: {error.strerror}") from None


def _is_windows_1252(data: bytes) -> bool:
    """Whether to read it as Windows-1252. Never if some line is UTF-8, which would be garbled."""
    if data.startswith((*_MARKS, codecs.BOM_UTF8)) or 0 in data[:2] or not _fits(data, "cp1252"):
        return False
    lines = [line for line in data.splitlines() if not line.isascii()]
    return bool(lines) and not any(_fits(line, "utf-8") for line in lines)


def _fits(data: bytes, encoding: str) -> bool:
    return data.decode(encoding, "ignore").encode(encoding) == data


def _decoded(data: bytes, name: str, encoding: str | None = None) -> str:
    marked = (each for mark, each in _MARKS.items() if data.startswith(mark))
    encoding = encoding or next(marked, "utf-8-sig")
    if encoding == "utf-8-sig" and data[:2].count(0) == 1:  # UTF-16 without its mark
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    try:
        return data.decode(encoding).replace("\r\n", "\n").replace("\r", "\n")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        cause = f"this line is not {error.encoding.upper()}, and its code page would be a guess"
        raise InputError(f"{name}:{line}: {cause}; save the file as UTF-8") from None
