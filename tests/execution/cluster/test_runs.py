"""A cluster gives what one machine gives, whatever becomes of its workers."""

import os
import signal
import subprocess
from pathlib import Path

import pytest
from distributed import Security

from tests.execution.cluster.clusters import Cluster
from tests.execution.faults.commands import User, claims_in, finished, imported, until

pytestmark = pytest.mark.xdist_group("cluster")  # they share one

SMALL = {
    "claims/doubling.yaml": """
        system: {state: {x: 0..N-1}, step: {x: 2*x % N}}
        parameters: {N: 2..400}
        forall: X in states
        check: indegree(X) == 1
        witness: {N: 6, X: "(1,)"}
        expect: refuted
        """
}
# 3x + 1 is a multiple of 2^29 for one x in every 2^29.
POINTWISE = {
    "claims/pointwise.yaml": """
        system: {state: {x: 0..2^31-1}, step: {x: (3*x + 1) % 2^31}}
        forall: X in states
        check: f(X)[1] % 2^29 != 0
        expect: refuted
        """
}
# Halving and shifting gives each state in the upper half two preimages: a table of 512 MiB.
INDEGREES = {
    "claims/indegrees.yaml": """
        system: {state: {x: 0..2^27-1}, step: {x: x // 2 + 2^26}}
        forall: X in states
        where: X[1] % 3 == 0
        check: indegree(X) < 2
        expect: refuted
        """
}
DEPTHS = {
    "claims/depths.yaml": """
        system: {state: {x: 0..2^25-1}, step: {x: x // 2}}
        forall: X in states
        check: depth(X) < 25
        expect: refuted
        """
}
RUN = "run-all", "claims", "--max-states", "2^32"


@pytest.fixture(scope="module")
def cluster(installed, tmp_path_factory):
    folder = tmp_path_factory.mktemp("cluster")
    with Cluster(User(installed, folder, folder / "cache")) as cluster:
        cluster.add("first")
        cluster.add("second")
        cluster.wait()
        yield cluster


def local_results(user, *arguments):
    alone = user.but(cache=user.installed.parent / "local-cache")
    return alone.run(*arguments, "--json", "--jobs", "1")


def peak_memory(process):
    return int(Path(f"/proc/{process.pid}/status").read_text().split("VmHWM:")[1].split()[0]) * 1024


def test_a_table_too_large_for_any_worker_is_split_by_targets(user, cluster):
    user.write(INDEGREES)
    run = user.setting(PYTHONPROFILEIMPORTTIME="1").run(*RUN, "--scheduler", cluster.address)
    assert run.returncode == 0, run.stderr
    claim = claims_in(user.read("reports/results.json"))["indegrees"]
    assert claim["checked"] == len(range(0, 2**27, 3))
    assert claim["failed"] == len(range(2**26 + 2, 2**27, 3))
    assert claim["counterexample"]["variables"] == {"X": [2**26 + 2]}
    assert claim["counterexample"]["states"][0]["preimages"] == [[4], [5]]
    assert all(peak_memory(worker) < 2**29 for worker in cluster.workers.values())
    assert "numba" not in imported(run.stderr)  # so the replay was on a worker too
    assert user.read("reports/results.json").decode() == local_results(user, *RUN).stdout


def test_shipped_claims_errors_and_deep_expressions_travel(user, cluster):
    chain = "".join(f"  a{n}: a{n - 1} + 1\n" for n in range(1, 90))
    user.write(
        {
            "deep.yaml": f"forall: a0 in 1..3\nlet:\n{chain}check: a89 > 90\nexpect: refuted",
            "faulty.yaml": "forall: x in 0..9\ncheck: 1 / (x - 4) < 2",
            "sizes.yaml": "forall: i in 1..2\ncheck: sum(2^60000 + j + i for j in 1..9999) > 0",
        }
    )
    check = "check", "deep.yaml", "faulty.yaml", "sizes.yaml", "property-11", "--max-states", "99"
    run = user.run(*check, "--json", "--scheduler", cluster.address)
    assert run.returncode == 2
    assert "faulty.yaml:2" in claims_in(run.stdout)["faulty"]["reason"]
    assert run.stdout == local_results(user, *check).stdout


def test_a_worker_is_killed_in_mid_run(user, cluster):
    user.write(SMALL | POINTWISE)
    before = cluster.errands_done()
    run = user.start(*RUN, "--scheduler", cluster.address)
    until(lambda: all(done > before[name] for name, done in cluster.errands_done().items()), run)

    def caught_at_work():
        os.kill(cluster.workers["second"].pid, signal.SIGSTOP)
        if not (busy := cluster.is_busy("second")):
            os.kill(cluster.workers["second"].pid, signal.SIGCONT)
        return busy

    until(caught_at_work, run)
    assert run.poll() is None
    cluster.kill("second")
    assert finished(run).returncode == 0
    cluster.add("replacement")

    results = user.read("reports/results.json").decode()
    assert results == local_results(user, *RUN).stdout
    doubling, pointwise = claims_in(results).values()
    assert (doubling["checked"], doubling["failed"]) == (sum(range(2, 401)), sum(range(2, 401, 2)))
    assert (pointwise["checked"], pointwise["failed"]) == (2**31, 4)
    assert pointwise["counterexample"]["variables"] == {"X": [-pow(3, -1, 2**29) % 2**29]}
    cluster.wait()


def test_an_interrupted_run_resumes(user, cluster):
    user.write(POINTWISE)
    run = user.start(*RUN, "--scheduler", cluster.address)
    until(lambda: user.entries("points"), run)
    run.send_signal(signal.SIGINT)
    assert finished(run).returncode == 3
    kept = user.entries("points")
    run = user.run(*RUN, "--json", "--scheduler", cluster.address)
    assert claims_in(run.stdout)["pointwise"]["checked"] == 2**31
    assert kept.items() <= user.entries("points").items()


def test_a_point_goes_to_the_worker_that_has_room_while_there_is_one(user, cluster):
    cluster.add("large", memory="2GiB")
    cluster.wait()
    user.write(DEPTHS)
    run = user.run(*RUN, "--json", "--scheduler", cluster.address)
    claim = claims_in(run.stdout)["depths"]
    assert (claim["failed"], claim["counterexample"]["variables"]) == (2**24, {"X": [2**24]})

    user.edit("claims/depths.yaml", "< 25", "< sum(i * X[1] % 7 for i in 1..40000)")
    run = user.start(*RUN, "--json", "--scheduler", cluster.address)
    until(lambda: cluster.is_busy("large"), run)
    cluster.kill("large")
    assert "needs 256 MiB" in claims_in(finished(run).stdout)["depths"]["reason"]
    assert run.returncode == 3
    cluster.wait()


def test_tls_and_a_point_that_dask_gives_up_on(user):
    key, certificate = str(user.folder / "key.pem"), str(user.folder / "certificate.pem")
    request = "openssl req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=cluster"
    subprocess.run([*request.split(), "-keyout", key, "-out", certificate], check=True)
    tls = {"CA_FILE": certificate}
    for role in ("SCHEDULER", "WORKER", "CLIENT"):
        tls |= {f"{role}__KEY": key, f"{role}__CERT": certificate}
    member = user.setting(**{f"DASK_DISTRIBUTED__COMM__TLS__{k}": v for k, v in tls.items()})
    security = Security(tls_ca_file=certificate, tls_client_key=key, tls_client_cert=certificate)
    user.write({"square.yaml": "forall: x in 0..9\ncheck: x^2 >= x"})
    user.write({"endless.yaml": "check: sum(i * i % 7 for i in 1..2^44) > 0"})
    member = member.setting(DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES="0")
    with Cluster(member, "tls", security) as cluster:
        cluster.add("only")
        cluster.wait()
        check = "check", "square.yaml", "--json", "--scheduler", cluster.address
        assert claims_in(member.run(*check).stdout)["square"]["checked"] == 10
        without_keys = user.run(*check)
        assert without_keys.returncode == 2
        assert "TLS needs" in without_keys.stderr

        run = member.start("check", "endless.yaml", "--max-states", "2^40", *check[2:])
        until(lambda: cluster.is_busy("only"), run)
        cluster.kill("only")
        assert "died" in claims_in(finished(run).stdout)["endless"]["reason"]
        assert run.returncode == 3
