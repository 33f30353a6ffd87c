"""A result claims no more than was shown, about scopes, systems, skipped points or the cache."""

import json
import shlex
import sys
from pathlib import Path

import pytest

from verify.cli.commands import execute

LEAKY = "{state: {x: 0..2^e-1}, step: {x: x + 1}}"
ROTATION = "{state: {x: 0..2^e-1}, step: {x: (x + 1) % 2^e}}"
WRAPPED = "{state: {x: 0..2^e-1}, step: {x: x + 1 if x < 2^e - 1 else 0}}"
FEW_STATES = "forall: v in 0..5\ncheck: %sf((v,))[1] == v + 1\n"
OWN = "system: %s\nparameters: {e: %d}\n" + FEW_STATES.replace("%s", "")
SECOND = "systems: {b: {system: %s}}\nparameters: {e: %d}\n" + FEW_STATES % "b."


@pytest.fixture
def printed(write, monkeypatch, capsys):
    def printed(*arguments):
        monkeypatch.setattr(sys, "argv", ["verify", *arguments])
        execute()
        return capsys.readouterr()

    return printed


@pytest.mark.parametrize(
    ("chosen", "scope", "fixed"),
    [
        ("{s: 3}", "with m = 3 and s = 3", [(3, 3)]),
        ("{s: 2}", "with m in 2..3 and s = 2", [(2, 2), (3, 2)]),
        ("{s: 1}", "with m in 1..3 and s = 1", [(1, 1), (2, 1), (3, 1)]),
        ("{m: 2}", "with m = 2 and s in 1..m", [(2, 1), (2, 2)]),
        (
            "{s: 2..3}",
            "with (m = 2 and s = 2) or (m = 3 and s in 2..3)",
            [(2, 2), (3, 2), (3, 3)],
        ),
    ],
)
def test_a_scope_names_just_what_was_proved(check, chosen, scope, fixed):
    text = "parameters: {m: 1..3, s: 1..m, e: s..4}\ncheck: 2^s * 2^e <= 2^(e + m)\n"
    proof = check(f"{text}unbounded: [e]\nunbounded_at: {chosen}", "--prove").proof
    assert (proof["status"], proof["scope"]) == ("proved", f"for every e >= s, {scope}")
    assert proof["families"] == [{"fixed": {"m": m, "s": s}, "starts": {"e": s}} for m, s in fixed]


@pytest.mark.parametrize("claim", [OWN, SECOND], ids=["own", "second"])
def test_a_system_that_leaves_its_states_is_an_error_or_a_warning(check, claim):
    assert check(claim % (LEAKY, 4)).verdict == "error"
    proved = check(claim % (LEAKY, 40), "--prove")
    assert proved.verdict == "error" and f"({2**40 - 1})" in proved.reason
    unchecked = check(claim % (LEAKY, 40))
    assert (unchecked.verdict, unchecked.run.status) == ("holds", 0)
    assert "is not checked at e = 40" in unchecked.warnings[0]
    assert f"warning: {unchecked.warnings[0]}" in unchecked.run.errors.splitlines()


def test_the_warning_goes_with_a_proof_or_a_stated_reason(check):
    assert "warnings" not in vars(check(OWN % (ROTATION, 40)))  # its bounds show it
    assert "warnings" in vars(check(OWN % (WRAPPED, 40)))
    assert "warnings" not in vars(check(OWN % (WRAPPED, 40), "--prove"))
    said = "{closed: The last state wraps round, " + WRAPPED[1:]
    assert "warnings" not in vars(check(OWN % (said, 40)))


def test_a_stated_reason_is_not_trusted_where_it_can_be_checked(check):
    said = "{closed: Trust me, " + LEAKY[1:]
    assert check(OWN % (said, 4)).verdict == check(OWN % (said, 40), "--prove").verdict == "error"


def test_a_second_system_that_leaves_its_states_is_never_proved(check):
    text = f"systems: {{b: {{system: {LEAKY}}}}}\nparameters: {{e: 30}}\n"
    found = check(text + "forall: X in b.states\ncheck: X[1] >= 0\nunbounded: [e]", "--prove")
    assert (found.verdict, found.proof["status"]) == ("error", "unknown")


def test_a_warning_reaches_lint_and_every_report(write, printed):
    write("claims/a.yaml", OWN % (LEAKY, 40))
    said = "warning: claims/a.yaml:1: whether the system maps every state to a state is not checked"
    assert printed("lint", "claims").err.startswith(said)
    assert printed("run-all", "claims").err.startswith(said)
    for name in ("report.html", "report.md", "junit.xml"):
        assert "maps every state to a state is not checked" in Path("reports", name).read_text()


@pytest.mark.parametrize("options", [[], ["--max-states", "9", "--prove"]], ids=["cases", "solver"])
def test_sets_that_print_alike_do_not_share_a_result(check, options):
    """There are 21 tuples with a denominator up to 5, and 48 up to 6."""
    text = "parameters:\n  P: (partitions(5),)\nforall: x in 0..99999\ncheck: count(P[1]) < 31"
    assert check(text, *options).verdict == "holds"
    larger = check(text, *options, "--set", "P=(partitions(6),)")
    assert larger.verdict == "refuted"
    again = shlex.split(larger.counterexample["command"])[3:]
    assert check(text, *options, *again).verdict == "refuted"


LAZY = """
    system: {state: {x: 0..n-1}, step: {x: '(x + q) % n if n > 1 else x'}}
    parameters: {n: 1..5}
    let: {q: 12 // (n - 1)}
    forall: X in states
    check: """


def test_a_parameter_of_a_system_needs_a_value_only_where_it_is_used(check):
    assert (check(LAZY + "indegree(X) == 1").verdict, check(LAZY + "1 < 2").checked) == (
        "holds",
        15,
    )
    assert check(LAZY + "indegree(X) == 2").counterexample["parameters"] == {"n": 1}


@pytest.mark.parametrize(
    "faulty",
    [
        "systems: {b: {system: {state: {x: 0..6//n}, step: {x: x}}}}\n"
        "parameters: {n: 0..2}\ncheck: b.f((0,)) == (0,)",
        "parameters: {n: 0..2}\nforall: x in 0..6//n\ncheck: x >= 0",
        "system: lcg\nparameters: {m: 0..2, a: 1}\ncheck: true",
        "check: 1 +",
        "check: [",
    ],
)
@pytest.mark.parametrize("options", [[], ["--prove", "--mutate"]])
def test_a_faulty_claim_costs_no_other_its_verdict(write, verify, faulty, options):
    write("claims/a.yaml", faulty)
    write("claims/b.yaml", "forall: x in 1..9\ncheck: x > 0")
    for arguments in (["run-all", "claims"], ["check", "claims/a.yaml", "claims/b.yaml"]):
        run = verify(*arguments, *options)
        verdicts = {name: claim["verdict"] for name, claim in run.claims.items()}
        assert (run.status, verdicts) == (2, {"a": "error", "b": "holds"})
        assert "a.yaml:" in run.errors and "Traceback" not in run.errors


def test_a_faulty_figure_costs_no_claim_its_verdict(write, verify):
    figure = "{title: Halves, system: lcg, parameters: {m: 2..3, a: 1}, table: {v: 1 / (m - 2)}}"
    write("claims/paper.yaml", f"paper: P\nfigures: [{figure}]")
    write("claims/b.yaml", "check: 1 < 2")
    run = verify("run-all", "claims")
    assert (run.status, run.claims["b"]["verdict"]) == (2, "holds")
    assert "paper.yaml:2: division by zero" in run.errors


PARTLY = "parameters: {e: [1..3, 40, 41]}\nforall: x in 0..2^e-1\nwhere: e > 1\ncheck: x >= 0"


def test_the_first_line_counts_the_points_that_tested_nothing(write, printed):
    lines = printed("check", write("a.yaml", PARTLY)).out.splitlines()
    assert lines[0] == "a: holds; 2 of 5 points skipped, 1 vacuous"
    assert lines[1] == "  Enumerated: 12 cases, none failed, at 2 points: e = 2..3"


def test_complete_allows_no_skipped_point(check):
    options = [], ["--complete"], ["--complete", "--prove"], ["--complete", "--set", "e=1..3"]
    assert [check(PARTLY, *each).run.status for each in options] == [0, 3, 0, 0]
    assert check(PARTLY.replace(">= 0", "> 0"), "--complete").run.status == 1


def test_a_point_out_of_reach_is_sent_to_the_solver(check):
    text = "system: lcg\nparameters: {m: 2^%d, a: 3}\nforall: X in states\ncheck: period(X) > 0"
    assert "raise --max-states" in check(text % 24).reason
    assert "--max-states" not in check(text % 64).reason and "--prove" in check(text % 64).reason
    assert check(text % 64, "--prove").verdict == "holds"
    assert "solver settled none" in check(text % 64 + " and shape == shape", "--prove").reason


def test_long_tuples_are_shown_by_where_they_differ(write, printed):
    text = "check: tuple(i for i in 1..2^16) == tuple(i % 50000 for i in 1..2^16)"
    out = printed("check", write("a.yaml", text), "--out", "reports").out
    assert "first differ at item 50,000: 50000 and 0" in out and len(out) < 2000
    assert len(Path("reports/report.md").read_text()) < 20_000
    (claim,) = json.loads(Path("reports/results.json").read_text())["claims"]
    assert claim["counterexample"]["comparisons"][0]["left_value"] == list(range(1, 2**16 + 1))
