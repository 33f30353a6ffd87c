"""Ctrl-C and kill -9 lose no finished work, and change no result."""

import os
import pty
import random
import signal
import time
from contextlib import suppress

import pytest

from tests.execution.faults.commands import User, claims_in, finished, until

pytestmark = pytest.mark.xdist_group("interrupts")  # they share the undisturbed run

# One call of one kernel, which would take hours.
ENDLESS = {"endless.yaml": "check: sum(i * i % 7 for i in 1..2^44) > 0"}
SUITE = {
    "suite/trees.yaml": """
        system: {state: {x: 0..N-1}, step: {x: x // 3}}
        parameters: {N: [2..20, 2^20..2^20+7]}
        forall: X in states
        check: indegree(X) <= 2
        expect: refuted
        corrected: {check: indegree(X) <= 3}
        """,
    "suite/pieces.yaml": """
        forall: x in 0..2^31-1
        check: (3*x + 1) % 2^29 != 0
        expect: refuted
        """,
}
RUN = "run-all", "suite", "--max-states", "2^31", "--out", "out"


@pytest.fixture(scope="module")
def undisturbed(installed, tmp_path_factory):
    folder = tmp_path_factory.mktemp("undisturbed")
    user = User(installed, folder, folder / "cache")
    user.write(SUITE)
    assert user.run(*RUN).returncode == 0
    assert claims_in(user.read("out/results.json"))["pieces"]["failed"] == 4
    return user


def start_endless(user, *arguments, **options):
    user.write(ENDLESS)
    kernels = len(user.entries("kernels"))
    run = user.start("check", *arguments, "endless.yaml", "--max-states", "2^40", **options)
    until(lambda: len(user.entries("kernels")) > kernels, run)
    time.sleep(0.3)
    return run


def test_ctrl_c_inside_a_kernel_shows_what_is_finished(user):
    assert user.run("check", "claims/doubling.yaml", "--max-states", "2^40").returncode == 0
    before = user.reports()
    run = start_endless(user, "claims/doubling.yaml", "--json", "--out", "reports")
    run.send_signal(signal.SIGINT)
    run = finished(run)
    assert run.returncode == 3
    assert "interrupted" in run.stderr
    verdicts = {id_: claim["verdict"] for id_, claim in claims_in(run.stdout).items()}
    assert verdicts == {"doubling": "refuted", "endless": "inconclusive"}
    assert user.reports() == before


def test_ctrl_c_shows_what_the_solver_has_settled_and_no_more(user):
    user.write(
        {
            "easy.yaml": "forall: x in 0..2^64\ncheck: x != 2^40 + 7",
            "hard.yaml": """
                parameters: {n: [9, 2^64]}
                forall: [x in 2..n, y in 2..n]
                check: x * y != 2^127 - 1
                """,
        }
    )
    run = user.start("check", "easy.yaml", "hard.yaml", "--prove", "--json", "--jobs", "1")
    until(lambda: user.entries("proofs"), run)
    time.sleep(0.2)
    run.send_signal(signal.SIGINT)
    verdicts = {id_: claim["verdict"] for id_, claim in claims_in(finished(run).stdout).items()}
    assert verdicts == {"easy": "refuted", "hard": "inconclusive"}


def test_ctrl_c_inside_a_walk(user):
    user.write(
        {"long.yaml": "system: lcg\nparameters: {m: 2^60, a: 5, c: 1}\ncheck: period(0) == m"}
    )
    kernels = len(user.entries("kernels"))
    run = user.start("check", "long.yaml", "--max-states", "2^50")
    until(lambda: len(user.entries("kernels")) >= kernels + 4, run)  # quick, and then optimized
    run.send_signal(signal.SIGINT)
    assert finished(run).returncode == 3


@pytest.mark.parametrize("module", ["typer", "numba.core.compiler", "verify.symbolic.deriving"])
def test_ctrl_c_inside_a_library(user, module):
    run = user.setting(PYTHONPROFILEIMPORTTIME="1").start("check", "property-6", "--set", "e=5")
    assert any(line.rpartition("|")[2].strip() == module for line in run.stderr)
    run.send_signal(signal.SIGINT)
    assert finished(run).returncode == 3


def test_a_terminal_gets_its_cursor_back(user):
    screen, terminal = pty.openpty()
    run = start_endless(user.setting(TERM="xterm"), stderr=terminal)
    os.close(terminal)
    run.send_signal(signal.SIGTERM)
    shown = b""
    with suppress(OSError):  # a terminal raises this when its last writer has left
        while more := os.read(screen, 4096):
            shown += more
    os.close(screen)
    assert finished(run).returncode == 3
    assert b"Enumerating" in shown
    assert shown.rindex(b"\x1b[?25h") > shown.rindex(b"\x1b[?25l")


def test_ctrl_c_while_nobody_reads_the_output(user):
    reading, writing = os.pipe()
    os.set_blocking(writing, False)
    with suppress(BlockingIOError):
        while True:
            os.write(writing, b" " * 4096)
    os.set_blocking(writing, True)
    run = start_endless(user, stdout=writing, stderr=writing)
    run.send_signal(signal.SIGINT)
    assert finished(run).returncode == 3
    os.close(reading)
    os.close(writing)


def test_kills_at_random_moments(user, undisturbed):
    """The moments are counted in cache entries, so that they fall in mid-run on any machine."""
    user.write(SUITE)
    chance, kept, cut_short = random.Random(6), {}, 0

    def stored():
        return len(user.entries("kernels") | user.entries("points"))

    total = len(undisturbed.entries("kernels") | undisturbed.entries("points"))
    moments = sorted(chance.sample(range(stored() + 1, total - 4), 4))
    for moment, sign in zip(moments, [signal.SIGKILL] * 3 + [signal.SIGINT], strict=True):
        # One bundle of kernels adds several entries, so the last run may have passed this moment.
        run, reached = user.start(*RUN), max(moment, stored() + 1)
        until(lambda run=run, reached=reached: stored() >= reached or run.poll() is not None)
        time.sleep(chance.uniform(0, 0.02))
        run.send_signal(sign)
        cut_short += finished(run).returncode in (-signal.SIGKILL, 3)
        assert kept.items() <= user.entries("points").items()
        kept = user.entries("points")
    assert cut_short
    assert kept
    assert user.run(*RUN).returncode == 0
    assert kept.items() <= user.entries("points").items()
    assert user.reports("out") == undisturbed.reports("out")


def test_two_runs_share_a_cache_and_a_report_folder(user, undisturbed):
    user.write(SUITE)
    runs = [user.start(*RUN, "--json", "--jobs", jobs) for jobs in (1, 3)]
    for run in map(finished, runs):
        assert (run.returncode, run.stdout.encode()) == (0, undisturbed.read("out/results.json"))
    assert user.reports("out") == undisturbed.reports("out")
    assert not list(user.cache.rglob("*.partial"))


def test_a_slow_point_is_kept_however_few_its_cases(user):
    user.write({"slow.yaml": "parameters: {n: 26..40}\ncheck: sum(i * i % 7 for i in 1..2^n) > 0"})
    before = len(user.entries("points"))
    run = user.start("check", "slow.yaml", "--max-states", "2^40", "--jobs", "1")
    until(lambda: len(user.entries("points")) >= before + 2, run)
    run.kill()
    kept = user.entries("points")
    run = user.run("check", "slow.yaml", "--max-states", "2^40", "--set", "n=26..27")
    assert run.returncode == 0
    assert user.entries("points") == kept
