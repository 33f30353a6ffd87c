import compileall
import gc
import os
import sys
from functools import partial
from pathlib import Path
from textwrap import dedent
from types import SimpleNamespace
from typing import NamedTuple

import pytest

from tests.execution.faults.commands import installation
from tests.warm.starting import alone_in, warm_verify
from verify.cli.commands import execute
from verify.model.files.catalogue import load_claim
from verify.model.settings import read_settings
from verify.tuning import tune, with_room


def pytest_configure(config):
    tune()
    gc.set_threshold(200_000, 50, 50)  # unlike a run, the tests leave much garbage
    # Under PYTHONDONTWRITEBYTECODE, each subprocess would compile the package again.
    compileall.compile_dir(config.rootpath / "verify", quiet=2)


@pytest.hookimpl(wrapper=True, optionalhook=True)
def pytest_xdist_auto_num_workers():
    return (yield) + 1  # some tests mostly wait, for a cluster's timeouts or for the disk


def pytest_collection_finish(session):
    for item in session.items:
        item.runtest = partial(with_room, item.runtest)
    gc.freeze()  # the modules and the tests live to the end, so no collection need visit them


def pytest_runtest_teardown(item, nextitem):
    if nextitem is None or nextitem.module is not item.module:
        gc.freeze()  # likewise most of what a module's tests have cached


@pytest.fixture(scope="session", autouse=True)
def one_core():
    """Other tests keep the cores busy, so only one that asks for `jobs` starts child processes."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(os, "sched_getaffinity", lambda _: {0}, raising=False)
        yield


@pytest.fixture
def uncounted(monkeypatch):
    """Lifts the limit on a derivation's work, since counting its calls halves sympy's speed."""
    tracer = SimpleNamespace(gettrace=lambda: None, settrace=lambda _: None)
    monkeypatch.setattr("verify.symbolic.budget.sys", tracer)


@pytest.fixture(scope="session")
def shared_folder(tmp_path_factory):
    """A temporary folder that is the same for all workers of this run."""
    own = tmp_path_factory.getbasetemp()
    return own.parent if "PYTEST_XDIST_WORKER" in os.environ else own


@pytest.fixture(scope="session", autouse=True)
def own_cache(shared_folder):
    """Tests leave the user's cache alone. VERIFY_TEST_CACHE names one to keep between runs."""
    folder = os.environ.get("VERIFY_TEST_CACHE") or shared_folder / "cache"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("VERIFY_CACHE_DIR", str(folder))
        yield Path(folder)


@pytest.fixture(scope="session")
def installed(shared_folder):
    with alone_in(shared_folder):
        return installation(shared_folder)


@pytest.fixture
def on_path(installed, monkeypatch):
    """Lets a shell find a `verify` that starts at once, and this Python's other programs."""
    folders = warm_verify(installed).parent, Path(sys.executable).parent, os.environ["PATH"]
    monkeypatch.setenv("PATH", os.pathsep.join(map(str, folders)))


@pytest.fixture(scope="session")
def claim_of(tmp_path_factory):
    """Loads a claim from its text, with settings such as "e=3..5"."""

    def claim_of(text, *settings):
        path = tmp_path_factory.mktemp("claim") / "claim.yaml"
        path.write_text(dedent(text), encoding="utf-8")
        return load_claim(path, read_settings(settings))

    return claim_of


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Writes text or bytes to a file, in a working directory that starts empty."""
    monkeypatch.chdir(tmp_path)

    def write(name, content):
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else dedent(content).encode())
        return path

    return write


class Finished(NamedTuple):
    status: int
    output: str
    errors: str


@pytest.fixture
def verify(write, monkeypatch, capsys):
    """Runs the command in this process, in the working directory of `write`."""

    def verify(*arguments):
        monkeypatch.setattr(sys, "argv", ["verify", *map(str, arguments)])
        return Finished(execute(), *capsys.readouterr())

    return verify
