"""The cache on disk. Each entry is a checksummed file, named by a hash of all its inputs.

The cache only saves time, so an entry that is damaged or cannot be written is ignored.
"""

from __future__ import annotations

import hashlib
import os
import re
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Generic, TypeVar

from platformdirs import user_cache_dir

from verify import sources

if TYPE_CHECKING:
    from pydantic import BaseModel

T = TypeVar("T")
R = TypeVar("R")
M = TypeVar("M", bound="BaseModel")

SIZE_LIMIT = 2**29  # bytes
_BLOCK = 2**12  # what even the smallest file takes on disk
_ENTRY = re.compile(r"[0-9a-f]{64}\.verify(\.\w+\.partial)?")  # the folder may hold others' files
_LIBRARIES = ("numba", "llvmlite", "numpy", "sympy", "mpmath", "z3-solver")

# For each kind of entry, the code that computes it. What that code imports counts too. A kind
# that is not listed depends on the whole package. Results that quote a claim's files also depend
# on `model`, which reads them.
CODE = {
    "kernels": ("verify.enumerator",),
    "points": ("verify.execution.tasks",),
    "outcomes": ("verify.runner.stages.outcomes", "verify.model"),
    "derivations": ("verify.runner.stages.derivations", "verify.model"),
    "proofs": ("verify.runner.stages.proving", "verify.model"),
    "mutants": ("verify.runner.stages.mutation",),
    "values": ("verify.execution.measuring",),
    "figures": ("verify.runner.stages.figures", "verify.model"),
    "reports": ("verify.report",),
}

_saved: dict[str, int] = {}  # for each folder, the bytes saved since this process trimmed it
refusal: str | None = None  # why an entry could not be saved, if one could not


@dataclass(frozen=True)
class Codec(Generic[R]):
    """Converts a result to the bytes of its entry, and back."""

    encode: Callable[[R], bytes]
    decode: Callable[[bytes], R]


def json_codec(model: type[M]) -> Codec[M]:
    return Codec(lambda result: result.model_dump_json().encode(), model.model_validate_json)


class Cache(Generic[T, R]):
    """Collects a result for each item, from the disk or else from the caller.

    The caller asks which items are `missing`, computes those in any order and on any thread, and
    calls `put` for each. A result is saved at once, so an interrupted run keeps its finished work.

    `key` must describe everything that an item's result depends on. If `reuse` is false, as with
    --no-cache, nothing is loaded, but new results are still saved.
    """

    def __init__(
        self, kind: str, codec: Codec[R], key: Callable[[T], object], reuse: bool = True
    ) -> None:
        self._kind, self._codec, self._key, self._reuse = kind, codec, cache(key), reuse
        self.results: dict[T, R] = {}

    def missing(self, items: Iterable[T]) -> list[T]:
        """Loads the stored results into `results`, and returns the other items, each once."""
        distinct = dict.fromkeys(items)
        for item in distinct:
            if self._reuse and (content := load(self._kind, self._key(item))):
                self.results[item] = self._codec.decode(content)
        return [item for item in distinct if item not in self.results]

    def put(self, item: T, result: R, keep: bool = True) -> None:
        """Records a result. Pass `keep=False` if another run might find a different one."""
        self.results[item] = result
        if keep:
            save(self._kind, self._key(item), self._codec.encode(result))


def cached(
    kind: str, codec: Codec[R], key: object, compute: Callable[[], R], reuse: bool = True
) -> R:
    """Returns the one result that is stored under `key`, computing and saving it if need be."""
    single: Cache[None, R] = Cache(kind, codec, lambda _: key, reuse)
    if single.missing([None]):
        single.put(None, compute())
    return single.results[None]


def folder() -> Path:
    return Path(_folder_name())


def is_empty() -> bool:
    return not _listing(folder())


def load(kind: str, key: object) -> bytes | None:
    name = _name(kind, key)
    # A cold run misses tens of thousands of times, and pathlib would be most of that cost.
    if not os.path.exists(os.path.join(_folder_name(), kind, name)):  # noqa: PTH110, PTH118
        return None
    path = folder() / kind / name
    try:
        content = path.read_bytes()
    except OSError:
        return None
    if content[:32] != _checksum(path, content[32:]):
        return None
    with suppress(OSError):
        os.utime(path)  # `prune` removes the least recently used entries first
    return content[32:]


def save(kind: str, key: object, value: bytes) -> None:
    global refusal
    path, partial = folder() / kind / _name(kind, key), None
    if (name := _folder_name()) in _saved:
        _saved[name] += len(value) + _BLOCK
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        handle, partial = tempfile.mkstemp(".partial", f"{path.name}.", path.parent)
        with os.fdopen(handle, "wb") as file:
            file.write(_checksum(path, value) + value)
        Path(partial).replace(path)
    except OSError as error:
        refusal = error.strerror
        if partial:
            with suppress(OSError):
                Path(partial).unlink()


def trim() -> None:
    """Prunes the cache, unless this process has done so, and has added little since."""
    if _saved.get(name := _folder_name(), SIZE_LIMIT) > SIZE_LIMIT // 256:
        prune()
        _saved[name] = 0


def prune(limit: int = SIZE_LIMIT) -> int:
    """Removes entries until at most `limit` bytes are left, and returns how many bytes are left."""
    entries = sorted(_entries())
    total = sum(size for _, size, _ in entries)
    for _, size, path in entries:
        if total <= limit:
            break
        with suppress(OSError):
            Path(path).unlink(missing_ok=True)
            total -= size
    return total


def _entries() -> Iterator[tuple[float, int, str]]:
    """Yields each entry's time of last use, size and path."""
    for kind in _listing(folder()):
        for entry in _listing(kind.path):
            with suppress(OSError):
                if _ENTRY.fullmatch(entry.name):
                    status = entry.stat()
                    yield status.st_mtime, (status.st_size // _BLOCK + 1) * _BLOCK, entry.path


def _listing(path: Path | str) -> list[os.DirEntry[str]]:
    try:
        return list(os.scandir(path))
    except OSError:
        return []


def _folder_name() -> str:
    return os.environ.get("VERIFY_CACHE_DIR") or user_cache_dir("baker-verify")


def _name(kind: str, key: object) -> str:
    code = sources.digest(*CODE.get(kind, ["verify"]))
    return hashlib.sha256(f"{code} {_libraries()} {key!r}".encode()).hexdigest() + ".verify"


def _checksum(path: Path, value: bytes) -> bytes:
    return hashlib.sha256(path.name.encode() + value).digest()


@cache
def _libraries() -> str:
    """Identifies the interpreter, and each library that computes a result."""
    from importlib.metadata import PackageNotFoundError, version

    parts = [sys.version]
    for library in _LIBRARIES:
        with suppress(PackageNotFoundError):
            parts.append(f"{library} {version(library)}")
    return ", ".join(parts)
