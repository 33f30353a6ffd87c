"""`x^k % p` on 2^22 values, against Python's `pow`. Both use one core, and must count alike.

The claim is that the result is even, which about half of the values refute. Start-up and compiling
are set aside by a first run that is not timed. Times are CPU times.
"""

import argparse
import tempfile
import time
from itertools import repeat
from operator import and_
from pathlib import Path

from jobs import spread
from tabulate import tabulate

import verify

VALUES, TARGET = 2**22, 0.25


def timed(function):
    start = time.process_time()
    return function(), time.process_time() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--exponent", type=int, default=65537)
    parser.add_argument("--modulus", type=int, default=1000003)
    parser.add_argument("--repeats", type=int, default=3)
    given = parser.parse_args()
    k, p = given.exponent, given.modulus

    def in_python():
        return sum(map(and_, map(pow, range(VALUES), repeat(k), repeat(p)), repeat(1)))

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "power.yaml")
        text = (
            f"parameters: {{k: {k}, p: {p}}}\nforall: x in 0..{VALUES - 1}\ncheck: x^k % p % 2 == 0"
        )
        path.write_text(text, "utf-8")

        def in_verify():
            return verify.check(path, jobs=1, cache=False)["power"].failed

        in_verify()
        runs = [(timed(in_python), timed(in_verify)) for _ in range(given.repeats)]
    if len(counts := {count for run in runs for count, _ in run}) > 1:
        raise SystemExit(f"The counts of odd results differ: {sorted(counts)}")
    theirs, ours = ([1e9 * run[at][1] / VALUES for run in runs] for at in (0, 1))
    figures = {
        "Python's pow, ns a value": theirs,
        "verify, ns a value": ours,
        f"ratio, at most {TARGET}": [a / b for a, b in zip(ours, theirs, strict=True)],
    }
    rows = [(name, spread(x, ".3f")) for name, x in figures.items()]
    print(f"x^{k} % {p} is odd for {counts.pop():,} of {VALUES:,} values.\n")
    print(tabulate(rows, ["", "median (least to greatest)"], "github"))


if __name__ == "__main__":
    main()
