"""Whatever is wrong with a cluster, the run ends with status 2 and says what."""

import socket

import pytest

from tests.execution.cluster.clusters import LOOPBACK, Cluster
from tests.execution.faults.commands import User, edited_copy, finished, until

pytestmark = pytest.mark.xdist_group("empty cluster")  # they share one

CHECK = "check", "square.yaml", "--max-states", "2^40"
CLAIM = {"square.yaml": "forall: x in 0..9\ncheck: x^2 >= x"}
LONG = {"square.yaml": "forall: x in 0..2^38-1\ncheck: x^2 % 7 != 3"}


@pytest.fixture(scope="module")
def empty(installed, tmp_path_factory):
    folder = tmp_path_factory.mktemp("cluster")
    with Cluster(User(installed, folder, folder / "cache")) as cluster:
        yield cluster


@pytest.fixture
def cluster(empty):
    yield empty
    for name in list(empty.workers):
        empty.kill(name)
    empty.wait()


def start(user, address, claim=CLAIM):
    user.write(claim)
    return user.start(*CHECK, "--scheduler", address)


def error_of(process):
    run = finished(process)
    assert (run.returncode, run.stdout) == (2, "")
    # On a busy machine, a run may last long enough to log its progress.
    (line,) = (each for each in run.stderr.splitlines() if not each.startswith("progress: "))
    return line


def test_an_unreachable_scheduler_even_when_all_is_cached(user):
    user.write(CLAIM)
    assert user.run(*CHECK).returncode == 0
    with socket.socket() as refusing, socket.socket() as silent:
        addresses = []
        for held in (refusing, silent):
            held.bind((LOOPBACK, 0))
            addresses.append(f"tcp://{LOOPBACK}:{held.getsockname()[1]}")
        silent.listen()
        runs = [user.start(*CHECK, "--scheduler", address) for address in addresses]
        for address, run in zip(addresses, runs, strict=True):
            assert f"no Dask scheduler answers at {address}" in error_of(run)


@pytest.mark.parametrize("address", ["", f"{LOOPBACK}:99999"])
def test_a_malformed_address(user, address):
    assert "tcp://HOST:PORT" in error_of(start(user, address))


def test_the_extra_is_missing(user, empty):
    user.write({"site/sitecustomize.py": "import sys; sys.modules['distributed'] = None"})
    without = user.setting(PYTHONPATH=f"{user.installed}:{user.folder / 'site'}")
    assert 'pip install ".[cluster]"' in error_of(start(without, empty.address))


def test_no_workers(user, cluster):
    assert f"`dask worker {cluster.address}`" in error_of(start(user, cluster.address))


def test_a_worker_that_is_paused_for_good(user, cluster):
    cluster.add("tiny", memory="20MiB")
    until(lambda: cluster.facts().get("tiny", {}).get("status") == "paused")
    assert "raise --memory-limit" in error_of(start(user, cluster.address))


def test_a_worker_without_the_package(user, cluster):
    cluster.add("bare", installed=cluster.no_package)
    cluster.wait()
    error = error_of(start(user, cluster.address))
    assert f"{cluster.addresses()['bare']} lacks the package" in error


def test_a_worker_with_other_source(user, cluster):
    cluster.add("edited", installed=edited_copy(user.installed, user.folder / "edited"))
    cluster.wait()
    error = error_of(start(user, cluster.address))
    assert f"version mismatch: the worker at {cluster.addresses()['edited']}" in error


def test_such_a_worker_joins_and_then_the_scheduler_dies_in_mid_run(user):
    with Cluster(user) as cluster:
        cluster.add("sound")
        cluster.wait()
        run = start(user, cluster.address, LONG)
        until(lambda: cluster.is_busy("sound"), run)
        cluster.add("late", installed=edited_copy(user.installed, user.folder / "edited"))
        assert "version mismatch" in error_of(run)
        cluster.kill("late")
        cluster.wait()

        before = user.entries("points")
        run = start(user, cluster.address, LONG)
        until(lambda: user.entries("points") != before, run)
        cluster.client.close()
        cluster.scheduler.kill()
        assert "stopped answering" in error_of(run)
