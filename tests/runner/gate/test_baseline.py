"""The gate trips when a claim says something else or less, and at no other edit.

Each edit is tried against today's baseline, and against one stripped to the keys of the first
results.json, which has no digests and no scope as data.
"""

import json
from pathlib import Path

import pytest

CLAIM = """\
title: Dropping s bits merges 2^s states
system:
  parameters: {e: , s: , c: 0}
  let:
    step: 2^s
  state: {x: 0..2^e-1}
  step: {x: x // step + c}
parameters:
  s: 1..2
  e: [2, 3..4, 40]
let:
  bound: 2^s
  top: 3
  fits(v): v <= bound
forall: [Y in states, j in 0..top]
where: Y[1] >= 0
check: fits(indegree(Y)) and j >= 0
unbounded: [e]
unbounded_at: {s: [1, 2]}
"""
DERIVED = """\
parameters: {n: 1..4}
forall: k in 1..2
check: n > 0
derive:
  - steps: {s: sum(i for i in 1..n)}
    printed: n * (n + 1) / 2
    check: 2*s == n^2 + n
  - steps: {s: sum(k for i in 1..n)}
    parameters: {n: 1..3}
    forall: k in 1..3
    assume: n >= 1
    check: s == k * n
"""
QUOTIENT = """\
parameters: {n: [2, 3]}
forall: k in 0..n
check: k <= n
derive: [{steps: {s: (2*k - 1) / (2*k - 1)}, printed: 1, check: s == 1}]
"""
BRANCH = """\
system: {state: {x: 0..3}, let: {u: x // 2, v: x % 2}, step: {x: u + 2*v}}
forall: X in states
check: indegree(X) == 1
derive: [{branch: {u: 0}, steps: {r: 'f(X)[1]'}, printed: 'f(X)[1]'}]
"""
ALIASES = """\
parameters: {e: 2..3}
systems:
  p: {system: tent}
  q: {system: logistic, parameters: {e: e, r: 3}}
  r: {system: tent}
check: p.cycles + q.cycles + r.cycles > 0
"""
FOLLOWING = "parameters:\n  n: 1..3\n  k: 0..2*n\nunbounded: [n]\ncheck: k >= 0\n"
BASELINE = Path("reports/results.json")
GATE = "run-all", "claims", "--baseline", str(BASELINE)
NEWER_KEYS = {"digest", "forall_digest", "families", "conditions"}


def without_newer_keys(data):
    if isinstance(data, list):
        return list(map(without_newer_keys, data))
    if not isinstance(data, dict):
        return data
    if "steps" in data:
        data = {key: value for key, value in data.items() if key != "forall"}
    if data.get("enumerated"):
        data = data | {"enumerated": data["enumerated"] | {"points": []}}
    return {k: without_newer_keys(v) for k, v in data.items() if k not in NEWER_KEYS}


@pytest.fixture(scope="module")
def baselines():
    """The results.json of each claim's text, once it has been run."""
    return {}


@pytest.fixture
def gate(write, verify, baselines):
    def gate(text, old, new, *, first_format=False):
        if text not in baselines:
            write("claims/a.yaml", text)
            assert verify("run-all", "claims", "--prove").status == 0
            baselines[text] = BASELINE.read_text("utf-8")
        write(BASELINE, baselines[text])
        if first_format:
            BASELINE.write_text(json.dumps(without_newer_keys(json.loads(BASELINE.read_text()))))
        assert old in text
        write("claims/a.yaml", text.replace(old, new))
        return verify(*GATE, "--prove", "--out", "new")

    return gate


BOTH_FORMATS = pytest.mark.parametrize("first_format", [False, True], ids=["today", "first"])


@BOTH_FORMATS
@pytest.mark.parametrize(
    ("text", "old", "new", "shown"),
    [
        (CLAIM, "fits(indegree(Y)) and j >= 0", "true", "and is now `true`"),
        (CLAIM, "bound: 2^s", "bound: 2^s + 1", "`bound` was `2^s` in the baseline"),
        (CLAIM, "v <= bound", "v <= 2 * bound", "is now `v <= 2 * bound`"),
        (CLAIM, "Y[1] >= 0", "Y[1] >= 0 and Y[1] != 2^30", "`where` was `Y[1] >= 0`"),
        (CLAIM, "Y[1] >= 0", "Y[1] > -7", "is now `Y[1] > -7`"),
        (CLAIM, "where:", "guard: e != 99\nwhere:", "`guard` was absent"),
        (CLAIM, "x // step + c", "(2^e - 1 - x) // step + c", "the step of `x` in the system of a"),
        (CLAIM, "c: 0}", "c: 1}", "the default of `c` in the system of a was `0`"),
        (CLAIM, "  top: 3", "  top: 3\n  c: 1", "`c` was absent"),
        (CLAIM, "j in 0..top", "j in 1..top+1", "which may leave cases out"),
        (CLAIM, "top: 3", "top: 3 if e < 50 else 2", "which may leave cases out"),
        (CLAIM, "[2, 3..4, 40]", "[2, 3, 4..4, 40]", "and now only for every e >= 4"),
        (CLAIM, "{s: [1, 2]}", "{s: 2}", "and now only for every e >= 3, with s = 2"),
        (BRANCH, "{u: 0}", "{v: 0}", "the branch `u` was `0`"),
        (ALIASES, "r: {system: tent}", "r: {system: logistic}", "the system `r` was `tent`"),
        (FOLLOWING, "0..2*n", "0..min(2*n, 6)", "and now only"),
        (DERIVED, "{n: 1..3}", "{n: 1..2}", "n = 3 is now left out"),
        (DERIVED, "{n: 1..3}", "{n: 2..9}", "n = 1 is now left out"),
        (DERIVED, "k in 1..3", "k in 1..2", "the derivation `s`"),
        (DERIVED, "s == k * n", "s <= k * n", "`check` was `s == k * n`"),
        (DERIVED, "assume: n >= 1", "assume: n > -1", "the hypothesis was `n >= 1`"),
        (DERIVED, "    printed: n * (n + 1) / 2\n", "", "`printed` was"),
        (DERIVED, DERIVED[DERIVED.index("  - steps: {s: sum(k") :], "", "is now gone"),
    ],
    ids=lambda value: "" if len(str(value)) > 40 else None,
)
def test_saying_something_else_or_less_trips(gate, text, old, new, shown, first_format):
    run = gate(text, old, new, first_format=first_format)
    assert (run.status, run.claims["a"]["verdict"]) == (1, "holds"), run.errors
    assert shown in run.errors


@BOTH_FORMATS
@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        (CLAIM, "Dropping", "# A comment.\n  Losing"),
        (CLAIM, "Y[1] >= 0", "(Y[ 1 ]≥0x0)"),
        (CLAIM, "2^s", "2 ** s"),
        (CLAIM, "  top: 3", "  top: 3\n  spare: 7"),
        (CLAIM, "[2, 3..4, 40]", "[2..5, 40, 41]"),
        (CLAIM, "s: 1..2", "s: 0..2"),
        (CLAIM, "unbounded_at: {s: [1, 2]}", ""),
        (CLAIM, "j in 0..top", "j in 0..top+1"),
        (CLAIM, "top: 3", "top: 4"),
        (FOLLOWING, "0..2*n", "0..3*n"),
        (FOLLOWING, "[n]", "[n, k]"),
        (ALIASES, "{e: e, r: 3}", "{r: 3, e: e}"),
        (DERIVED, "n > 0", "n > 0"),
        (DERIVED, "- steps:", "- title: A sum\n    steps:"),
        (DERIVED, "{n: 1..3}", "{n: 1..6}"),
        (DERIVED, "k in 1..2", "k in 0..2"),
        (DERIVED, "k in 1..3", "k in 0..3"),
        (QUOTIENT, "[2, 3]", "[2, 3, 2^40]"),
        (DERIVED, "derive:\n", "derive:\n  - steps: {s: n + n}\n"),
    ],
    ids=lambda value: "" if len(str(value)) > 40 else None,
)
def test_prose_spacing_and_wider_ranges_pass(gate, text, old, new, first_format):
    run = gate(text, old, new, first_format=first_format)
    assert run.status == 0, run.errors


@pytest.mark.parametrize(
    ("old", "new"), [("bound:", "most:"), ("Y", "Z"), ("fits(indegree(Y))", "indegree(Y) <= 2^s")]
)
def test_other_names_for_the_same_formula_pass(gate, old, new):
    text = CLAIM.replace("v <= bound", "v <= 2^s") if old == "bound:" else CLAIM
    run = gate(text, old, new)
    assert run.status == 0, run.errors


def test_swapping_two_variables_of_a_fold_trips(gate):
    text = "check: all(all(i - j < 9 for j in 1..3) for i in 1..3)"
    assert gate(text, "i - j", "j - i").status == 1


def test_a_wider_range_may_bring_an_earlier_counterexample(gate):
    text = "parameters: {N: 5..7}\nforall: x in 3..N\ncheck: x % 2 == 1\nexpect: refuted"
    assert gate(text, "5..7", "4..7").status == 0
    assert gate(text, "3..N", "0..N").status == 0


@pytest.mark.parametrize("evidence", ["--prove", "--mutate"])
def test_a_passing_run_keeps_a_baseline_with_more_evidence(write, verify, evidence):
    write("claims/a.yaml", CLAIM)
    assert verify("run-all", "claims", evidence).status == 0
    before = BASELINE.read_bytes()
    write("claims/b.yaml", "check: 1 < 2")
    run = verify(*GATE)
    assert (run.status, BASELINE.read_bytes()) == (0, before)
    assert "stays as it was" in run.errors
    assert verify(*GATE, evidence).status == 0
    assert [claim["id"] for claim in json.loads(BASELINE.read_text())["claims"]] == ["a", "b"]


def test_a_derivation_without_a_check_may_not_skip_more_points(write, verify):
    derive = "derive: [{forall: x in 0..10^n, steps: {r: x}, printed: x}]"
    write("claims/a.yaml", f"parameters: {{n: 1..2}}\ncheck: n > 0\n{derive}")
    verify("run-all", "claims")
    assert verify(*GATE, "--max-states", "20").status == 1


def test_a_baseline_keeps_the_solvers_word_on_a_large_system(write, verify):
    write(
        "claims/a.yaml", "system: {state: {x: 0..2^40}, step: {x: x // 2}}\ncheck: f((4,))[1] < 3"
    )
    verify("run-all", "claims", "--prove")
    before = BASELINE.read_bytes()
    assert (verify(*GATE).status, BASELINE.read_bytes()) == (0, before)


def test_a_failing_run_keeps_the_baseline(write, verify):
    write("claims/a.yaml", "check: 1 < 2")
    verify("run-all", "claims")
    before = BASELINE.read_bytes()
    write("claims/b.yaml", "check: 1 > 2")
    assert (verify(*GATE).status, BASELINE.read_bytes()) == (1, before)


@pytest.mark.parametrize(
    ("change", "status"), [("assume: n > 9", 1), ("forall: k in 1..2^40", 3)], ids=str
)
def test_a_derivation_that_checks_nothing_fails_the_run(write, verify, change, status):
    write("claims/a.yaml", DERIVED.replace("forall: k in 1..3\n    assume: n >= 1", change))
    assert verify("run-all", "claims").status == status


def test_set_may_move_a_claim_away_from_its_derivation(write, verify):
    write("a.yaml", DERIVED.replace("assume: n >= 1", "assume: n >= 2"))
    assert verify("check", "a.yaml", "--set", "n=1").status == 0
