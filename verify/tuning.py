"""Tunes Python in a process that does only our work: the command, or one of its children."""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Callable
from typing import TypeVar, cast

R = TypeVar("R")


def tuned(work: Callable[[], R]) -> R:
    gc.set_threshold(3_000_000, 50, 50)  # a run holds millions of small objects, and frees few
    forgo_linear_algebra()
    return with_room(work)


def forgo_linear_algebra() -> None:
    """Otherwise numpy starts threads that spin for a while, and numba imports all of scipy's."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    cast("dict[str, object]", sys.modules).setdefault("scipy", None)


def with_room(work: Callable[[], R]) -> R:
    return work()


# CPython keeps frames in chunks of 16 KiB, and maps and unmaps one each time that a recursion
# crosses its end. A frame of 1 MiB gets a chunk of twice that, in which all later frames fit.
with_room.__code__ = with_room.__code__.replace(co_stacksize=2**17)
