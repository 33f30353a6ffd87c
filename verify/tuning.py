"""Tunes Python in a process that does only our work: the command, or one of its children."""

from __future__ import annotations

import gc
from collections.abc import Callable
from typing import TypeVar

R = TypeVar("R")


def tuned(work: Callable[[], R]) -> R:
    gc.set_threshold(3_000_000, 50, 50)  # a run holds millions of small objects, and frees few
    return with_room(work)


def with_room(work: Callable[[], R]) -> R:
    return work()


# CPython keeps frames in chunks of 16 KiB, and maps and unmaps one each time that a recursion
# crosses its end. A frame of 1 MiB gets a chunk of twice that, in which all later frames fit.
with_room.__code__ = with_room.__code__.replace(co_stacksize=2**17)
