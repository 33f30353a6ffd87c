"""Memory is estimated before it is allocated, and work stays inside what is free."""

import resource

import pytest

from tests.execution.faults.allocations import peak_of
from tests.execution.faults.commands import claims_in, limited
from verify.execution import executors, machine
from verify.execution.machine import Budget, show_bytes
from verify.execution.options import Options
from verify.execution.plan import plan
from verify.runner.stages.outcomes import outcomes

MIB = 2**20
HALVING = """
system: {{state: {{x: 0..N-1}}, step: {{x: x // {divisor}}}}}
parameters: {{N: {sizes}}}
forall: X in states
check: {check}
"""


def halving(check, sizes, divisor=2):
    return HALVING.format(check=check, sizes=sizes, divisor=divisor)


def peak_and_outcome(claim, options):
    outcomes([claim], options)  # so that the compiler's own memory stays out of it
    return peak_of(lambda: outcomes([claim], options)[0])


@pytest.mark.parametrize(
    ("check", "divisor"),
    [
        ("f(X)[1] < 9", 2),
        ("indegree(X) == 0", 2),
        ("indegree(X) == 0", "N"),  # one state has them all as preimages
        ("depth(X) + period(X) < 9", 2),
        ("all(Y[1] < 9 for Y in preimages(X))", 2),
        ("count(level(X, 2)) < 4", 2),
    ],
)
def test_the_estimate_covers_a_point_and_its_replay(claim_of, check, divisor):
    claim, options = claim_of(halving(check, "2^22", divisor)), Options(jobs=2, cache=False)
    peak, outcome = peak_and_outcome(claim, options)
    assert outcome.verdict == "refuted"
    assert peak - 6 * MIB < plan(claim, claim.points[0], options).memory <= peak


def test_parallel_points_stay_inside_the_budget(claim_of, monkeypatch):
    monkeypatch.setattr(executors, "local_budget", lambda _: Budget(40 * MIB))
    claim = claim_of(halving("indegree(X) <= 2", "[2^22..2^22+15, 2^24]"))
    peak, outcome = peak_and_outcome(claim, Options(2**24, jobs=8, cache=False))
    assert peak < 46 * MIB
    assert [point.verdict for point in outcome.points] == ["holds"] * 16 + ["inconclusive"]
    assert "needs 64 MiB" in outcome.reason


def test_a_point_that_cannot_fit_is_inconclusive_and_not_cached(user):
    user.write({"large.yaml": halving("indegree(X) <= 2", "[8, 2^30, 2^45]")})
    before = user.entries("outcomes")
    check = "check", "large.yaml", "--json", "--max-states", "2^45"
    run = user.run(*check, preexec_fn=limited(resource.RLIMIT_AS, 2**32))
    assert run.returncode == 3
    small, large, huge = claims_in(run.stdout)["large"]["points"]
    assert [p["verdict"] for p in (small, large, huge)] == ["holds"] + ["inconclusive"] * 2
    assert "needs 4 GiB" in large["reason"]
    assert "needs 256 TiB" in huge["reason"]
    assert user.entries("outcomes") == before


@pytest.mark.parametrize("word", ["period(X)", "count(preimages(X))", "count(level(X, 1))"])
def test_no_memory_is_asked_for_a_table_that_is_never_built(claim_of, word):
    claim = claim_of(halving(f"{word} >= 0", "[2^32, 2^40]"))
    (outcome,) = outcomes([claim], Options(2**40, jobs=1, cache=False))
    assert {(point.verdict, point.reason) for point in outcome.points} == {
        ("inconclusive", "from 2^32 states on, only in-degrees can be computed")
    }


VERSION_2 = {
    "membership": "0::/pod/job",
    "pod/memory.max": 100 * MIB,
    "pod/memory.stat": f"anon {30 * MIB}\nfile {50 * MIB}\nshmem {10 * MIB}",
    "pod/cpu.max": "50000 100000",
    "pod/job/memory.max": "max",
    "pod/job/cpu.max": "max 100000",
}
VERSION_1 = {
    "membership": "4:memory:/job\n2:cpu,cpuacct:/job",
    "memory/job/memory.limit_in_bytes": 100 * MIB,
    "memory/job/memory.stat": f"total_rss {40 * MIB}\ntotal_cache {50 * MIB}",
    "cpu/job/cpu.cfs_quota_us": 50000,
    "cpu/job/cpu.cfs_period_us": 100000,
    "cpu/cpu.cfs_quota_us": -1,
    "cpu/cpu.cfs_period_us": 100000,
}
BARE = {"membership": "0::/", "memory.max": 60 * MIB, "cpu.max": "100000 100000"}


@pytest.mark.parametrize("files", [VERSION_2, VERSION_1, BARE], ids=["2", "1", "limit alone"])
def test_a_container_s_limits_count(tmp_path, monkeypatch, files):
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f"{content}\n")
    monkeypatch.setattr(machine, "CGROUP", tmp_path)
    monkeypatch.setattr(machine, "MEMBERSHIP", tmp_path / "membership")
    # With the single core that `one_core` shows, an ignored quota would give 1 too.
    monkeypatch.setattr("os.sched_getaffinity", lambda _: set(range(8)), raising=False)
    assert (machine.free_memory(), machine.cores()) == (60 * MIB, 1)


def test_amounts_are_shown_plainly():
    amounts = 0, 999, 1000 * MIB, 3 * 2**29, 2**60 - 1, 2**70
    shown = "0 bytes", "999 bytes", "0.977 GiB", "1.5 GiB", "1 EiB", "about 2^70 bytes"
    assert tuple(map(show_bytes, amounts)) == shown
