"""What `verify suggest` prints can be pasted, says what was checked, and depends on no hint."""

import json
import os
import re
import shlex
import subprocess
import sys
from textwrap import dedent

import pytest

import verify as api

DOUBLING = """\
system: lcg
parameters: {m: 2..13, a: 2}
forall: X in states
check: indegree(X) == 1
"""
FIVES = """\
system: lcg
parameters: {e: 3..8, m: 2^e, a: 5}
"""
# Each has its files, the last of which is the claim, and the cases that its correction keeps.
PASTED = {
    "a where with or, and a guard": (
        {"claim.yaml": DOUBLING + "guard: X != 2\nwhere: X < 4 or X > 5\n"},
        sum(x not in (2, 4, 5) for m in range(3, 14, 2) for x in range(m)),
    ),
    "a let function, and several checks on folded lines": (
        {
            "claim.yaml": FIVES
            + "let:\n  cycle(k): 2^(k - 1)  # wrong\n"
            + "check: >\n  depth(1) == 0 and period(1) == cycle(e)\n  and period(3) == cycle(e)\n"
        },
        6,
    ),
    "rows, and text that YAML must quote": (
        {
            "claim.yaml": "system: lcg\n"
            "parameters:\n  (m, a): [(7, 3), (11, 2), (13, 2), (17, 3), (19, 2)]\n"
            "let:\n  zero: '1'\ncheck: period(1) + 1 == m + 3 * zero\n"
        },
        5,
    ),
    "a restated claim, under a standing assumption": (
        {
            "paper.yaml": "paper: On doubling\nassumptions:\n  The modulus is not small: m >= 5\n",
            "base.yaml": DOUBLING + "where: X > 0\n",
            "claim.yaml": "restates: base\nparameters: {m: 2..15}\n",
        },
        sum(m - 1 for m in range(5, 16, 2)),
    ),
}


@pytest.mark.parametrize(("files", "kept"), PASTED.values(), ids=PASTED)
def test_each_printed_block_pastes_and_then_holds(verify, write, files, kept):
    for name, text in files.items():
        write(name, text)
    output = verify("suggest", "claim.yaml", "--jobs", 1).output
    blocks = re.findall(r"^# \d\..*?\n\n", output, re.M | re.S)
    assert blocks
    counts = []
    for block in blocks:
        write("claim.yaml", f"{text}expect: refuted\n{block}")
        results = api.check("claim.yaml", jobs=1)
        results.require()
        counts.append(results["claim/corrected"].checked)
    assert counts[0] == kept


def test_the_json_says_what_was_checked_and_pastes_too(suggest, write):
    entry = suggest(DOUBLING)
    [found] = entry["suggestions"]
    odd = range(3, 14, 2)
    assert (entry["id"], entry["checked"]) == ("claim", sum(range(2, 14)))
    assert (found["kind"], found["checked"], found["points"]) == ("hypothesis", sum(odd), len(odd))
    assert found["unseen"] == 2  # m = 11 and 13, from the largest third of the points
    assert (found["beyond"], found["fails_at"]) == (len(range(15, 26, 2)), None)
    write("claim.yaml", f"{DOUBLING}corrected: {json.dumps(found['corrected'])}")
    assert api.check("claim.yaml", jobs=1)["claim/corrected"].checked == sum(odd)


def test_it_ignores_what_the_file_says_of_the_fault(suggest):
    told = DOUBLING + dedent("""\
        title: It is one to one if m % 4 == 1
        note: Assume that m is prime.
        expect: refuted
        fault: wrong formula
        witness: {m: 12, a: 2, X: "(6,)"}
        corrected:
          let: {g: "gcd(m, a)"}
          check: indegree(X) in (0, g)
        derive:
          - steps: {twice: 2 * m}
    """)
    assert suggest(told) == suggest(DOUBLING)


def test_a_witness_at_a_skipped_point_is_no_refutation_here(suggest):
    claim = "parameters: {n: [3, 99]}\nforall: x in 1..n\ncheck: x < 50\nwitness: {n: 99, x: 60}"
    entry = suggest(claim, "--max-states", 10)
    assert (entry["verdict"], entry["skipped"], entry["searched"]) == ("holds", 1, None)


def test_another_process_finds_the_same_and_changes_no_file(suggest, tmp_path):
    entry = suggest(DOUBLING)
    words = ["suggest", "claim.yaml", "--json", "--no-cache", "--jobs", "2"]
    environment = os.environ | {"PYTHONHASHSEED": "7"}
    output = subprocess.check_output([sys.executable, "-m", "verify", *words], env=environment)
    assert json.loads(output)["claims"] == [entry]
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"claim.yaml": DOUBLING}


def test_the_api_gives_the_entries_of_the_json(suggest):
    entry = suggest(DOUBLING, "--set", "m=2..9")
    [found] = api.suggest(api.load("claim.yaml", {"m": "2..9"}), jobs=1)
    assert found.model_dump() == entry
    assert found.suggestions[0].checked == 3 + 5 + 7 + 9


@pytest.mark.parametrize(
    ("claim", "status", "message"),
    [
        ("check: n > 0", 0, "holds in 4 cases, so there is no failure to correct"),
        ("where: n > 9\ncheck: n > 0", 0, "vacuous: no case meets its hypothesis"),
        ("check: 1 / (n - 2) > 9", 2, "error, so nothing was searched.*division by zero"),
        ("forall: x in 1..n * 2^30\ncheck: x < 0", 0, "every point was skipped"),
        ("check: isprime(n * n)", 0, "refuted in 4 of 4 cases Nothing found. Searched, on 3 cases"),
    ],
)
def test_it_says_why_it_has_no_suggestion(verify, write, claim, status, message):
    done = verify("suggest", write("claim.yaml", f"parameters: {{n: 1..4}}\n{claim}"), "--jobs", 1)
    assert done.status == status
    assert re.search(message, " ".join(done.output.split()))


def test_check_points_to_it_only_where_a_correction_is_lacking(verify, write):
    write("my claim.yaml", DOUBLING)
    last = verify("check", "my claim.yaml", "--set", "m=2..9").output.splitlines()[-1]
    _, *words = shlex.split(last.removeprefix("To search for a correction: "))
    assert "It keeps 24 of the 44 cases" in verify(*words).output
    assert "suggest" not in verify("check", "my claim.yaml", "--set", "m=3").output
    write("my claim.yaml", DOUBLING + "corrected: {where: m % 2 == 1}")
    assert "suggest" not in verify("check", "my claim.yaml", "--set", "m=2..9").output
