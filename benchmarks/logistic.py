"""Depths and cycles of the float32 logistic map, by `verify check` and by logistic.c.

Both must agree. Start-up is set aside by subtracting a run on a small graph. All of [0, 1] needs
9 GiB.
"""

import argparse
import json
import subprocess
import sys
from pathlib import Path

from jobs import FOLDER, best_of, spread, verify_check
from tabulate import tabulate

# Each is r, and the ends of a range that the map does not leave.
WHOLE, SMALL = (4, 0, 1), (2, 15 / 32, 1 / 2)


def built(r, first, last):
    program, source = f"{FOLDER.name}/logistic-{first}", Path(__file__).with_suffix(".c")
    constants = [f"-DR={r}", f"-DFIRST={first}", f"-DLAST={last}"]
    flags = ["-O3", "-march=native", "-ffp-contract=off"]
    subprocess.run(["cc", *flags, *constants, source, "-o", program], check=True)
    return program


def run_both(r, first, last):
    """The number of states, C's run and ours. Exits unless the claim gives C's answer."""
    plain = best_of(1, [built(r, first, last)])
    states, even, deepest, cycles = map(int, plain.output.split())
    claim = {
        "system": {
            "state": {"x": f"float32({first}..{last})"},
            "step": {"x": f"float32(float32({r} * x) * float32(1 - x))"},
        },
        "forall": "X in states",
        "where": "(depth(X) + period(X)) % 2 == 0",
        "check": f"depth(X) <= {deepest} and cycles == {cycles} and count(states) == {states}",
    }
    path = Path(FOLDER.name, "logistic.yaml")
    path.write_text(json.dumps(claim))
    ours = verify_check(1, str(path))
    [found] = json.loads(ours.output)["claims"]
    if (found["verdict"], found["checked"]) != ("holds", even):
        sys.exit(f"verify found {found['verdict']} in {found['checked']} cases, but C has {even}")
    return states, plain, ours


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument(
        "--binades",
        type=int,
        choices=range(3, 14),
        help="take r = 3.75 on [2^-BINADES, 61/64] instead, with 2^23 states a binade",
    )
    given = parser.parse_args()
    subject = (3.75, 2**-given.binades, 61 / 64) if given.binades else WHOLE
    idle = min((run_both(*SMALL)[2] for _ in range(3)), key=lambda run: run.seconds)
    rounds = []
    for _ in range(given.rounds):
        states, plain, ours = run_both(*subject)
        times = [1e9 * each / states for each in (plain.seconds, ours.seconds - idle.seconds)]
        rounds.append((*times, times[1] / times[0], (ours.memory - idle.memory) / states))
    names = "C, ns a state", "verify, ns a state", "ratio", "bytes a state"
    columns = zip(names, zip(*rounds, strict=True), strict=True)
    rows = [(name, spread(each)) for name, each in columns]
    print(f"{states:,} states, {given.rounds} round(s)\n")
    print(tabulate(rows, ["", "median (least to greatest)"], "github"))


if __name__ == "__main__":
    main()
