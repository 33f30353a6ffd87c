"""Shares batches of claims between this process and child processes.

Most of a run holds Python's global interpreter lock: lowering, compiling, sympy and the exact
evaluator. Only processes can spread that over the cores. This process works too, so a short run is
over before any child is ready, and nothing is lost if a child dies or cannot start.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from threading import Event, Lock, Thread, Timer
from typing import Any, Generic, TypeVar

from verify import store
from verify.execution.machine import free_memory
from verify.execution.options import Options
from verify.execution.processes import Child
from verify.execution.progress import ProgressListener
from verify.execution.serialization import encode_call

T = TypeVar("T")
R = TypeVar("R")
Compute = Callable[[Sequence[T], Options, ProgressListener], Iterable[R]]

PROCESS_MEMORY = 2**30  # bytes that one process may need, with its tables
_HEAD_START = 0.1  # seconds that this process works alone
_SLOW_START = 0.4  # seconds
_early: list[tuple[Child, Event]] = []  # the event is set once the child is free


@dataclass(frozen=True, eq=False)
class Batch(Generic[T, R]):
    """Items that one process works on together."""

    items: Sequence[T]
    names: Sequence[str]  # the ids of their claims, for the progress display
    cost: int  # a rough guess, in milliseconds; the dearest batch starts first
    compute: Compute[T, R]  # gives the items' results in order; it must be importable
    finish: Callable[[T, R], None]  # takes each result in this process, on any thread

    def run(self, options: Options, progress: ProgressListener) -> None:
        self.take(self.compute(self.items, options, progress))

    def take(self, results: Iterable[R]) -> None:
        for item, result in zip(self.items, results, strict=True):
            self.finish(item, result)


AnyBatch = Batch[Any, Any]


def processes_for(options: Options) -> int:
    """How many processes may work at once, this one included."""
    if options.jobs == 1 or options.scheduler or options.max_states > 4 * Options.max_states:
        return 1  # a large point needs all the memory, and uses all cores through threads
    return max(min(options.jobs, free_memory() // PROCESS_MEMORY), 1)


@contextmanager
def early_child(options: Options, warm_up: Callable[[], object]) -> Iterator[None]:
    """If the block is slow, as loading many claims is, a child gets ready meanwhile.

    With an empty cache, as in most CI jobs, there is sure to be work, so it starts at once. The
    next `run_batches` uses that child, or ends it.
    """

    def start() -> None:
        with suppress(Exception):
            with lock:
                if over.is_set():
                    return
                _early.append((child := Child(), ready := Event()))
            try:
                child.answer(encode_call(warm_up))
            finally:
                ready.set()

    lock, over = Lock(), Event()
    timer = Timer(0 if store.is_empty() else _SLOW_START, start)
    timer.daemon = True
    if processes_for(options) > 1:
        timer.start()
    try:
        yield
    finally:
        timer.cancel()
        with lock:
            over.set()


def run_batches(
    stage: str,
    batches: Sequence[AnyBatch],
    options: Options,
    progress: ProgressListener,
    warm_up: Callable[[], object] = int,
) -> None:
    """Finishes every batch. A child takes none until `warm_up` has imported what it needs."""
    count = min(processes_for(options), len(batches))
    if count > 1:
        progress.begin(stage, sum(batch.cost for batch in batches))
        # If there is only a batch each, the longest decides, so it may use every core.
        threads = options.jobs if count == len(batches) else options.jobs // count
        batches = _Sharing(batches, replace(options, jobs=threads), progress).run(count, warm_up)
    while _early:
        _early.pop()[0].kill()
    # A child may have failed on some. If the cause lies in the work, it is raised again here.
    for batch in batches:
        progress.begin(stage, 0)
        progress.working_on(batch.names if len(batch.names) <= 2 else [])
        batch.run(options, progress)
    if count:  # the batches have added to the cache
        store.trim()


class _Sharing:
    def __init__(self, batches: Sequence[AnyBatch], options: Options, progress: ProgressListener):
        self._options, self._progress = options, progress
        self._waiting = deque(sorted(batches, key=lambda batch: -batch.cost))
        self._running: dict[AnyBatch, Event] = {}  # set when its process is done with it
        self._unfinished = dict.fromkeys(self._waiting)
        self._calls: dict[AnyBatch, bytes] = {}
        self._children: list[Child] = []
        self._lock, self._encoded, self._over = Lock(), Event(), Event()

    def run(self, processes: int, warm_up: Callable[[], object]) -> list[AnyBatch]:
        """Returns the batches that are left unfinished, once all children have ended."""
        try:
            for _ in range(processes - 1):
                Thread(target=self._feed_child, args=[warm_up], daemon=True).start()
            first = self._next()
            # No tree may change while it is pickled, and working on a batch fills in its trees.
            for batch in self._waiting:
                with suppress(Exception):  # as for a very deep tree; then no child can take it
                    work = batch.compute, batch.items, self._options
                    self._calls[batch] = encode_call(_results, *work)
            self._encoded.set()
            self._work(first, lambda batch: batch.run(self._options, ProgressListener()))
            with self._lock:
                in_children = list(self._running.values())
            for done in in_children:
                done.wait()
        finally:
            with self._lock:
                self._waiting.clear()
            self._encoded.set()
            self._over.set()
            for child in self._children:
                child.kill()
        return list(self._unfinished)

    def _feed_child(self, warm_up: Callable[[], object]) -> None:
        self._over.wait(0 if _early else _HEAD_START)
        with suppress(Exception):
            with self._lock:
                if not self._waiting:
                    return
                child, free = _early.pop() if _early else (Child(), None)
                self._children.append(child)
            if free:
                free.wait()
            child.answer(encode_call(warm_up))
            self._encoded.wait()
            self._work(self._next(), lambda batch: batch.take(child.answer(self._calls[batch])))

    def _work(self, batch: AnyBatch | None, run: Callable[[AnyBatch], None]) -> None:
        while batch:
            try:
                run(batch)
                del self._unfinished[batch]
                self._progress.advance(batch.cost)
            finally:
                with self._lock:
                    self._running.pop(batch).set()
            batch = self._next()

    def _next(self) -> AnyBatch | None:
        with self._lock:
            if not self._waiting:
                return None
            self._running[batch := self._waiting.popleft()] = Event()
            self._progress.working_on([each.names[0] for each in self._running])
            return batch


def _results(compute: Compute[T, R], items: Sequence[T], options: Options) -> list[R]:
    return list(compute(items, options, ProgressListener()))
