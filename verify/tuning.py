"""Tunes Python in a process that does only our work: the command, or one of its children."""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Callable
from typing import TypeVar, cast

R = TypeVar("R")


def tuned(work: Callable[[], R]) -> R:
    tune()
    return with_room(work)


def tune() -> None:
    gc.set_threshold(3_000_000, 50, 50)  # a run holds millions of small objects, and frees few
    # No linear algebra is done here. For its sake numpy would start threads, which spin for a
    # while, and numba would import scipy.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    cast("dict[str, object]", sys.modules).setdefault("scipy", None)
    # Once glibc has freed a block of this size, it keeps twice as much for reuse. Otherwise it
    # maps and unmaps the tables of each of z3's contexts, which takes longer than most queries.
    bytes(2**25 - 2**16)


def with_room(work: Callable[[], R]) -> R:
    return work()


# CPython keeps frames in chunks of 16 KiB, and maps and unmaps one each time that a recursion
# crosses its end. A frame of 1 MiB gets a chunk of twice that, in which all later frames fit.
with_room.__code__ = with_room.__code__.replace(co_stacksize=2**17)
