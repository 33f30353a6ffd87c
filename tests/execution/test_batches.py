"""Sharing batches among processes. A batch here is a list of calls of the standard library."""

import os
import pickle
import time
from functools import partial
from pathlib import Path

import psutil
import pytest

from tests.shipped_suites import paper
from verify.execution.batches import Batch, early_child, run_batches
from verify.execution.options import Options
from verify.execution.progress import ProgressListener
from verify.model.files.catalogue import load_named
from verify.model.settings import read_settings
from verify.report import results_json
from verify.runner import suite

HANG = 120  # seconds


def call_each(calls, *_):
    return (each() for each in calls)


def wait_for(path):
    """Keeps this process busy until a child has been at work, and returns the process id."""
    deadline = time.monotonic() + HANG
    while not path.exists():
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return os.getpid()


def in_a_child(parent, path, action):
    path.touch()
    return action() if os.getpid() != parent else "redone by the parent"


def results_with_a_child(path, action):
    found = []
    calls = partial(wait_for, path), partial(in_a_child, os.getpid(), path, action)
    batches = [
        Batch([each], ["name"], cost, call_each, lambda _, result: found.append(result))
        for each, cost in zip(calls, (2, 1), strict=True)
    ]
    before = psutil.Process().children()
    run_batches("Testing", batches, Options(jobs=2), ProgressListener())
    assert set(psutil.Process().children()) <= set(before)
    return found


def test_this_process_and_a_child_work_at_once(tmp_path):
    found = results_with_a_child(tmp_path / "begun", os.getpid)
    assert len(set(found)) == 2 and os.getpid() in found


@pytest.mark.parametrize("fault", [partial(os._exit, 7), partial(int, "x")])
def test_what_a_child_fails_on_is_done_again_here(tmp_path, fault):
    assert results_with_a_child(tmp_path / "begun", fault) == [os.getpid(), "redone by the parent"]


@pytest.mark.parametrize("is_used", [True, False])
def test_a_child_that_starts_early_is_used_or_ended(tmp_path, is_used):
    before = psutil.Process().children()
    with early_child(Options(jobs=2), (ready := tmp_path / "ready").touch):
        wait_for(ready)
    (early,) = set(psutil.Process().children()) - set(before)
    if is_used:
        assert early.pid in results_with_a_child(tmp_path / "begun", os.getpid)
    else:
        run_batches("Testing", [], Options(jobs=2), ProgressListener())
    assert psutil.Process().children() == before


def test_no_child_is_needed(monkeypatch):
    monkeypatch.setattr("sys.executable", "/nowhere")
    found = []
    calls = partial(time.sleep, 0.3), os.getpid, lambda: "no child could take this"
    batches = [Batch([c], ["name"], 1, call_each, lambda _, r: found.append(r)) for c in calls]
    run_batches("Testing", batches, Options(jobs=4), ProgressListener())
    assert found == [None, os.getpid(), "no child could take this"]


def test_every_shipped_claim_can_be_sent_to_a_child():
    """Otherwise this process would do all the work, and only the clock would show it."""
    assert pickle.dumps(paper().claims)


def test_a_child_finds_the_same_bytes(tmp_path, monkeypatch):
    def results(jobs):
        claims = load_named(["property-5"], read_settings(["e=[3, 4, 12]"]))
        return results_json(suite.run(claims, Options(jobs=jobs, cache=False, prove=True)))

    def in_children_only(stage, batches, options, progress, **more):
        done, left = Path(tmp_path, stage), set(batches)

        def finish(batch, item, result):
            batch.finish(item, result)
            if item is batch.items[-1] and not (left.remove(batch) or left):
                done.touch()

        watched = [Batch(b.items, b.names, 0, b.compute, partial(finish, b)) for b in batches]
        blocker = Batch([partial(wait_for, done)], ["name"], 1, call_each, lambda *_: None)
        run_batches(stage, [blocker, *watched], options, progress, **more)

    alone = results(1)
    monkeypatch.setattr(suite, "run_batches", in_children_only)
    monkeypatch.setattr("verify.runner.stages.proving.run_batches", in_children_only)
    assert results(2) == alone
