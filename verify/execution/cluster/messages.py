"""Wraps a call so that a scheduler can pass it on without having our package installed."""

from __future__ import annotations

import io
import pickle
import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from importlib.metadata import version
from typing import Any

from verify import sources
from verify.execution.serialization import perform_call
from verify.model.claim import Claim


def edition() -> str:
    """Describes the versions that must be the same on this machine and on a worker."""
    python = "{}.{}".format(*sys.version_info)
    return f"source {sources.digest('verify')[:16]}, Python {python}, Dask {version('distributed')}"


def packed(function: Callable[..., object], *arguments: object) -> bytes:
    """Returns a payload. `pickle.loads` of it makes the call, and gives a reply for `result_of`."""
    _TrimmingPickler(call := io.BytesIO()).dump((function, arguments))
    return pickle.dumps(_CallOnLoad(_perform, (edition(), call.getvalue())))


class _TrimmingPickler(pickle.Pickler):
    """Sends a claim with its trees only, which is far less."""

    def reducer_override(self, value: object) -> Any:
        if not isinstance(value, Claim):
            return NotImplemented
        unread: dict[str, Any] = dict.fromkeys(
            ("document", "parameters", "scope", "corrected", "original")
        )
        return replace(value, **unread, points=(), derivations=()).__reduce__()


@dataclass(frozen=True)
class _CallOnLoad:
    function: Callable[..., object]
    arguments: tuple[object, ...]

    def __reduce__(self) -> tuple[Any, ...]:
        return self.function, self.arguments


def _perform(sender: str, call: bytes) -> bytes:
    """Checks the versions on every call, since a worker may join at any time."""
    if sender != edition():
        raise ImportError(f"it has {edition()}")
    return perform_call(call)
