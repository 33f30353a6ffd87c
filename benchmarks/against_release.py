"""The main jobs from a cold cache, by the first release and by this checkout, in turn.

Each runs the claims that it ships. Those differ, so this checkout also runs the release's claim
files, and the script fails unless it then goes through as many cases, points and proofs.
"""

import argparse
import compileall
import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil
from jobs import spread
from tabulate import tabulate

RELEASE = "3d1792b"
ROOT, PAPER = Path(__file__).resolve().parents[1], "claims/li-tan"
JOBS = {
    "check": ("`verify check property-13`, cold", 0.5),
    "run-all": ("`verify run-all`, cold", 0.35),
    "cached": ("`verify run-all`, unchanged", None),
    "full": ("what `--prove --mutate` adds, cold", 0.5),
}


class Run(NamedTuple):
    seconds: float
    memory: int  # bytes, at the peak of all its processes together
    claims: list


def verify(source, folder, *arguments):
    """Runs the package in `source`, with its cache and its reports in `folder`."""
    command = [sys.executable, "-P", "-m", "verify.cli", *arguments, "--json"]
    variables = os.environ | {"PYTHONPATH": str(source), "VERIFY_CACHE_DIR": f"{folder}/cache"}
    with tempfile.TemporaryFile() as output:
        start, peak = time.perf_counter(), 0
        process = psutil.Popen(
            command, cwd=folder, env=variables, stdout=output, stderr=subprocess.DEVNULL
        )
        while process.poll() is None:
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(each.memory_info().rss for each in family))
            with suppress(psutil.TimeoutExpired):
                process.wait(0.25)
        seconds = time.perf_counter() - start
        if process.returncode:
            sys.exit(f"{' '.join(command)} from {source} exited with {process.returncode}")
        output.seek(0)
        return Run(seconds, peak, json.load(output)["claims"])


def one_round(source, claims, with_full):
    """Runs each job. `claims` is the folder of the paper's claims."""
    runs, run_all = {}, ("run-all", claims, "--out", "reports")
    with tempfile.TemporaryDirectory() as folder:
        runs["check"] = verify(source, folder, "check", claims / "property-13.yaml")
    with tempfile.TemporaryDirectory() as folder:
        runs["run-all"] = verify(source, folder, *run_all)
        runs["cached"] = verify(source, folder, *run_all)
        if with_full:
            full = verify(source, folder, *run_all, "--prove", "--mutate")
            runs["full"] = full._replace(seconds=full.seconds - runs["cached"].seconds)
    return runs


def seconds_of_tests(source):
    """Runs the tests in `source` as `make test` does, from a cold cache."""
    command = [sys.executable, "-m", "pytest", "--numprocesses", "auto", "--dist", "loadgroup"]
    variables = os.environ | {"PYTHONPATH": str(source), "VERIFY_TEST_CACHE": ""}
    start = time.perf_counter()
    subprocess.run(command, cwd=source, env=variables, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def work_of(run):
    points = [point for claim in run.claims for point in claim["points"]]
    proofs = [claim["proof"] for claim in run.claims if claim.get("proof")]
    return {
        "cases": sum(claim["checked"] for claim in run.claims),
        "points that are not skipped": sum(point["verdict"] != "skipped" for point in points),
        "proofs": sum(proof["status"] == "proved" for proof in proofs),
    }


def shortfalls(title, release, ours):
    before, now = work_of(release), work_of(ours)
    lacking = (what for what in before if now[what] < before[what])
    return [f"{title}: {now[x]:,} {x}, but the release has {before[x]:,}" for x in lacking]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument(
        "--full-rounds", type=int, default=1, help="how many of them also prove and mutate"
    )
    parser.add_argument("--tests", action="store_true", help="also time each one's tests, once")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        release, archive = (
            Path(name),
            subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT),
        )
        subprocess.run(["tar", "-x", "-C", release], input=archive, check=True)
        for source in (release, ROOT):  # as an installation does
            compileall.compile_dir(source / "verify", quiet=1)
        subjects = (release, release / PAPER), (ROOT, ROOT / PAPER), (ROOT, release / PAPER)
        rounds = [
            [one_round(*subject, number < given.full_rounds) for subject in subjects]
            for number in range(given.rounds)
        ]
        tests = [seconds_of_tests(source) for source in (release, ROOT) if given.tests]
    rows, faults = [], []
    for job, (title, target) in JOBS.items():
        if runs := [[each[job] for each in round_] for round_ in rounds if job in round_[0]]:
            before, now, alike = zip(*runs, strict=True)
            faults += shortfalls(title, before[0], alike[0])
            times = [spread([run.seconds for run in side], ".1f") for side in (before, now)]
            ratios = [
                spread([each[at].seconds / each[0].seconds for each in runs]) for at in (1, 2)
            ]
            memory = max(run.memory for run in (*now, *alike)) / 2**30
            rows.append([title, *times, *ratios, target, f"{memory:.1f}"])
    if tests:
        rows.append(["`make test`", *(f"{x:.1f}" for x in tests), f"{tests[1] / tests[0]:.2f}"])
    headers = "Job", "Release, s", "Now, s", "Ratio", "On the release's claims", "Target", "GiB"
    print(tabulate(rows, headers, "github", disable_numparse=True))
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
