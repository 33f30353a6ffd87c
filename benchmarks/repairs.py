"""How many of the paper's refuted claims does `verify suggest` repair as widely as we did?

Run as `python benchmarks/repairs.py [ID...]`. Each claim is searched with an empty cache. It counts
if one of its first three suggestions holds when it is pasted into the claim, and keeps every case
of the claim that the shipped correction keeps. Which conclusion is the stronger is not judged.
"""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import replace

from tabulate import tabulate

from verify.execution.options import Options
from verify.language import build
from verify.language.resolve import Resolver
from verify.model.claim import Claim
from verify.model.files.catalogue import load_folder
from verify.repair.drafts import as_text, read_corrected
from verify.runner.stages.outcomes import outcomes

FIRST = 3


def search(claim: Claim, jobs: list[str]) -> tuple[list[dict], float, float, float]:
    """The suggestions, with the seconds, the processor's seconds and the peak MiB."""
    with tempfile.TemporaryDirectory() as cache, tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(
            [sys.executable, "-m", "verify", "suggest", claim.id, "--json", *jobs],
            env=os.environ | {"VERIFY_CACHE_DIR": cache},
            stdout=output,
            stderr=subprocess.DEVNULL,
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status != 0:
            sys.exit(f"verify suggest {claim.id} failed")
        output.seek(0)
        [found] = json.load(output)["claims"]
    unit = 2**20 if sys.platform == "darwin" else 2**10
    return found["suggestions"], seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / unit


def verdict(claim: Claim, options: Options) -> str:
    return outcomes([claim], options, explain=False)[0].verdict


def is_as_wide(claim: Claim, corrected: dict, options: Options) -> bool:
    """Enumerates the statement that the shipped hypothesis implies the suggested one."""
    if "where" not in corrected:
        return True
    shipped = replace(claim.corrected, points=claim.points)
    printed, suggested = (
        Resolver().read(as_text(f"({claim.document.guard or 'true'}) and ({where})"), shipped.scope)
        for where in (claim.document.where or "true", corrected["where"])
    )
    check = build.logic("implies", printed, suggested, suggested.place)
    return verdict(replace(shipped, check=check, witness=None), options) == "holds"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ids", nargs="*", help="by default, all the refuted claims")
    parser.add_argument("--jobs", type=int)
    given = parser.parse_args()
    options = Options(jobs=given.jobs) if given.jobs else Options()
    claims = [claim for claim in load_folder().claims if claim.document.expect == "refuted"]
    rows, wide, some = [], 0, 0
    for claim in (each for each in claims if each.id in given.ids or not given.ids):
        found, *costs = search(claim, ["--jobs", str(options.jobs)])
        first = [each["corrected"] for each in found[:FIRST]]
        if any(verdict(read_corrected(claim, each), options) != "holds" for each in first):
            sys.exit(f"a suggestion for {claim.id} does not hold")
        rank = next((n for n, x in enumerate(first, 1) if is_as_wide(claim, x, options)), None)
        wide, some = wide + bool(rank), some + bool(first)
        result = f"as wide (no. {rank})" if rank else "narrower" if first else "nothing found"
        rows.append([claim.id, result, *costs, found[(rank or 1) - 1]["change"] if first else ""])
        print(rows[-1], file=sys.stderr, flush=True)
    headers = ["claim", "result", "seconds", "CPU seconds", "MiB", "suggestion"]
    print(tabulate(rows, headers, tablefmt="github", floatfmt=".0f"))
    print(f"\nOf {len(rows)} claims, {wide} are repaired as widely, and {some - wide} less so.")


if __name__ == "__main__":
    main()
