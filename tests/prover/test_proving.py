"""--prove from a claim's text to its result. Expected values are worked out by hand or by pow."""

import json
import signal
import subprocess
import sys
import time
from dataclasses import replace

import pytest
from typer.testing import CliRunner

from verify.cli.commands import app
from verify.language.builtins import FOLDS, GRAPH_WORDS
from verify.language.syntax.source import InputError
from verify.prover.orbits.words import ORBIT_WORDS
from verify.prover.smtlib import solver
from verify.prover.translation import TRANSLATED_GRAPH_WORDS

A, C = 6364136223846793005, 1442695040888963407


def word_claim(step, check, more=""):
    """A claim about every state of a map on words of e bits."""
    return (
        f"system:\n  state: {{x: 0..2^e-1}}\n  step: {{x: '{step}'}}\n"
        f"parameters: {{e: [3..8, 64]}}\nforall: X in states\ncheck: {check}\n{more}"
    )


def test_true_at_8_bits_and_false_for_one_state_at_64(proved):
    image = 2**63 + 12345
    result = proved(word_claim(f"({A} * x + {C}) % 2^e", f"f(X)[1] != {image}"), max_states=2**8)
    state = (image - C) * pow(A, -1, 2**64) % 2**64
    assert [(p.verdict, p.by) for p in result.points[-2:]] == [
        ("holds", None),
        ("refuted", "solver"),
    ]
    assert result.verdict == "refuted" and result.failed == 0
    assert result.counterexample.variables == {"X": [str(state)]}
    assert result.counterexample.command.endswith("--set e=64 --prove")


def test_iterate_takes_any_count_if_orbits_are_short(proved):
    def point(check):
        return proved(word_claim("(x + 2^(e-2)) % 2^e", check), "e=64").points[0]

    assert point("iterate(X, 4) == X").verdict == "holds"
    assert point("iterate(X, 3) == X").verdict == "refuted"
    for count in ("4 * X[1]", "400", "10^100"):
        assert point(f"iterate(X, {count}) == X").verdict == "holds"
        assert point(f"iterate(X, {count} + 2) == X").verdict == "refuted"


def test_a_generator_of_64_bits_is_a_permutation(proved):
    result = proved(word_claim(f"({A} * x + {C}) % 2^e", "indegree(X) == 1"), "e=64")
    assert (result.verdict, result.reason, result.points[0].by) == ("holds", None, "solver")


def test_preimages_are_listed_for_a_replay(proved):
    result = proved(word_claim("7 if x == 2^60 else x", "indegree(X) <= 1"), "e=64")
    assert result.counterexample.replayed == "from witnesses"
    assert result.counterexample.states[0].preimages == [[7], [str(2**60)]]


def test_a_leaf_is_found(proved):
    result = proved(word_claim("7 if x == 2^60 else x", "indegree(X) > 0"), "e=64")
    assert result.counterexample.variables == {"X": [str(2**60)]}


def test_a_count_too_large_to_list_can_hold_but_never_refute(proved):
    text = word_claim("x // 2^40", "indegree(X) == 2^40", "where: X[1] >= 2^24 or indegree(X) > 0")
    assert proved(text, "e=64").counterexample.states[0].indegree == 0
    result = proved(word_claim("x // 2^40", "indegree(X) < 2^40"), "e=64")
    assert result.verdict == "inconclusive" and "too many" in result.points[0].unsettled


@pytest.mark.parametrize(
    ("step", "check", "cause"),
    [
        ("x", "1 / (X[1] - 2^50 - 3) != 2", "division by zero"),
        ("x + 2^e if x == 2^50 + 3 else x", "true", "outside"),
        ("x", "indegree((X[1] + 2^e if X[1] == 2^50 + 3 else X[1],)) == 1", "not a state"),
    ],
)
def test_one_case_without_a_value_is_an_error(proved, step, check, cause):
    result = proved(word_claim(step, check), "e=64")
    assert result.verdict == "error" and cause in result.reason and str(2**50 + 3) in result.reason


def test_a_hypothesis_that_nothing_meets_proves_nothing(proved):
    result = proved(word_claim("x // 2", "false", "where: indegree(X) == 3\nunbounded: [e]"))
    assert {(point.verdict, point.by) for point in result.points} == {("vacuous", "solver")}
    assert (result.verdict, result.reason) == ("vacuous", None)
    assert result.proof.status == "unknown" and "`where`" in result.proof.reason


@pytest.mark.parametrize("order", ["e=3,64", "e=64,3"])
def test_a_vacuous_point_hides_no_other_verdict(proved, order):
    for check, verdict in (("true", "holds"), ("false", "refuted")):
        result = proved(word_claim("x", check, "where: X[1] == 2^60 + 1"), order)
        assert result.verdict == verdict
        assert {point.verdict for point in result.points} == {"vacuous", verdict}


def test_a_hypothesis_that_only_a_generalized_power_meets_proves_nothing(proved):
    result = proved("parameters: {e: 1..4}\nwhere: 2^e == 6\ncheck: true\nunbounded: [e]")
    assert (result.verdict, result.proof.status) == ("vacuous", "unknown")


def test_a_failure_of_the_generalization_refutes_nothing(proved):
    result = proved("parameters: {e: 1..4}\ncheck: 2^e % 3 != 0\nunbounded: [e]")
    assert (result.verdict, result.counterexample) == ("holds", None)
    assert result.proof.status == "unknown" and "generalized" in result.proof.reason


def test_a_failure_beyond_the_last_point_refutes_the_claim(proved):
    result = proved(word_claim("0 if x == 10^15 else x", "f(X) == X", "unbounded: [e]"), "e=1..3")
    assert (result.verdict, result.proof.status) == ("refuted", "refuted")
    assert result.counterexample.variables == {"X": [10**15]}
    assert 2 ** result.counterexample.parameters["e"] > 10**15


def test_a_proof_starts_where_the_last_range_does(proved):
    text = "parameters: {a: [1, 3], n: [2, 5..6]}\nforall: i in 0..n\ncheck: n + a != 5 + i - i"
    result = proved(f"{text.replace('[1, 3]', '[1, 2]')}\nunbounded: [n]", max_states=99)
    assert result.proof.status == "proved"
    assert result.proof.scope == "for every n >= 5, with a in [1, 2]"
    result = proved(f"{text}\nunbounded: [n]", max_states=99)  # which fails at a = 3, n = 2
    assert (result.verdict, result.proof.status) == ("refuted", "unknown")


def test_parameters_follow_a_free_one(proved):
    text = "parameters: {n: 1..3, k: 0..n}\nunbounded: [n]\ncheck: "
    assert proved(text + "k <= n").proof.status == "proved"
    assert proved(text + "k != 40").counterexample.parameters["k"] == 40


def test_a_constraint_bounds_a_proof(proved):
    text = word_claim("x", "f(X) == X", "unbounded: [e]").replace(
        "  step", "  constraints: [e < 99]\n  step"
    )
    proof = proved(text, "e=1..2").proof
    assert proof.status == "unknown" and "e < 99" in proof.reason


def test_a_permutation_under_its_hypothesis(proved):
    text = """
        system: {state: {x: 0..N-1}, step: {x: 2*x % N}}
        parameters: {N: 3..3}
        forall: X in states
        check: indegree(X) == 1
        unbounded: [N]
    """
    assert proved(text + "    where: N % 2 == 1").proof.status == "proved"
    assert proved(text).counterexample.parameters["N"] % 2 == 0


def test_what_is_unsupported_says_why(proved):
    result = proved(word_claim("x", "shape == shape", "unbounded: [e]"), max_states=2**8)
    assert (result.verdict, result.points[-1].verdict) == ("holds", "skipped")
    assert "`shape`" in result.points[-1].unsettled and "`shape`" in result.proof.reason


@pytest.mark.parametrize(
    "name", sorted(GRAPH_WORDS.keys() - {*TRANSLATED_GRAPH_WORDS, *ORBIT_WORDS})
)
def test_a_graph_word_without_a_rule_is_declined(proved, name):
    use = next(iter(GRAPH_WORDS[name].examples))
    [point] = proved(word_claim("x", f"{use} == {use}"), "e=64").points
    assert (point.verdict, point.unsettled) == ("skipped", f"the prover has no rule for `{name}`")


def test_a_fold_without_a_rule_is_declined(proved, monkeypatch):
    monkeypatch.setitem(FOLDS, "first", replace(FOLDS["min"], name="first", exact=next))
    [point] = proved(word_claim("x", "first(X[1] + i for i in 0..3) == X[1]"), "e=64").points
    assert (point.verdict, point.unsettled) == ("skipped", "the prover has no rule for `first`")


def test_an_exhausted_budget_is_no_pass(proved, monkeypatch):
    monkeypatch.setattr(solver, "BUDGETS", dict.fromkeys(solver.BUDGETS, 1))
    result = proved(word_claim("x // 2", "indegree(X) <= 2", "unbounded: [e]"), "e=64", cache=False)
    assert (result.verdict, result.proof.status) == ("inconclusive", "unknown")
    assert result.points[0].unsettled == result.proof.reason == solver.EXHAUSTED


def check(*arguments):
    done = CliRunner().invoke(app, [*map(str, arguments), "--json"])
    return done.exit_code, json.loads(done.stdout)["claims"]


@pytest.mark.parametrize(
    "arguments",
    [
        "property-3 --set e=2..2,32,64 --set e_star=2",
        "property-4 --set e=2..2,32,64 --set e_star=2",
        "property-5 --set e=2..2,32,64 --set e_star=2",
        "property-6 --set e=3..3,32,64 --set m=3",
        "corollary-1 --set e=1..1,64 --set p=(2/5,1/5,2/5)",
        "proposition-1 --set e=1..1,64 --set p=(2/5,1/5,2/5)",
    ],
)
def test_the_paper_for_every_precision(arguments):
    status, claims = check("check", *arguments.split(), "--prove")
    assert status == 0 and claims[-1]["proof"]["status"] == "proved"
    assert all(c["points"][-1]["by"] == "solver" for c in claims)
    assert all(c["points"][-1]["verdict"] == c["expected"] for c in claims)


@pytest.mark.parametrize("number", [16, 17, 18])
def test_the_paper_in_binary64(number):
    settings = ["--set", "m=3", "--set", "l=11"]
    _, claims = check("check", f"property-{number}", *settings, "--prove")
    for claim in claims:
        assert (claim["verdict"], claim["points"][0]["by"]) == (claim["expected"], "solver")


def test_threads_and_the_cache_change_nothing(tmp_path, monkeypatch):
    (path := tmp_path / "a.yaml").write_text(word_claim("x // 3", "indegree(X) < 3"))
    arguments = "check", path, "--set", "e=30..35", "--prove"
    first = check(*arguments, "--jobs", 1)
    assert first == check(*arguments, "--jobs", 4, "--no-cache")
    monkeypatch.setattr(solver.Solver, "find", None)  # so only the cache can answer
    assert first == check(*arguments) and first[1][0]["verdict"] == "refuted"


def test_losing_a_proof_trips_the_baseline(tmp_path):
    (claims := tmp_path / "claims").mkdir()
    text = "parameters: {e: 1..4}\nunbounded: [e]\ncheck: "
    (claims / "a.yaml").write_text(text + "2^e % 2 == 0")
    assert check("run-all", claims, "--prove", "--out", tmp_path / "old")[0] == 0
    gate = "run-all", claims, "--out", tmp_path / "new", "--baseline", tmp_path / "old/results.json"
    assert check(*gate, "--prove")[0] == 0
    (claims / "a.yaml").write_text(text.replace("[e]", "[]") + "2^e % 2 == 0")
    assert (check(*gate, "--prove")[0], check(*gate)[0]) == (1, 0)


def test_without_z3_it_says_how_to_install_it(proved, monkeypatch):
    monkeypatch.setitem(sys.modules, "z3", None)
    with pytest.raises(InputError, match=r'pip install "\.\[prove\]"` in a clone'):
        proved("check: true")


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGINT")
def test_an_interrupt_is_no_answer(tmp_path):
    prime = 2**61 - 1
    (path := tmp_path / "a.yaml").write_text(
        "system: {state: {x: 2..2^60, y: 2..2^60}, step: {x: y, y: x}}\n"
        f"forall: X in states\ncheck: X[1] * X[2] != {prime}"
    )
    command = [sys.executable, "-m", "verify.cli", "check", path, "--prove"]
    with subprocess.Popen([*command, "--smtlib", tmp_path / "smt"], stderr=subprocess.PIPE) as run:
        while not any(tmp_path.glob("smt/*.smt2")) and run.poll() is None:  # an easy query
            time.sleep(0.05)
        time.sleep(0.3)
        run.send_signal(signal.SIGINT)
        assert b"interrupted" in run.communicate()[1] and run.returncode == 3
    assert len(list(tmp_path.glob("smt/*.smt2"))) == 1


def test_a_long_run_still_says_why_a_claim_is_not_proved(verify, write):
    names = [write(f"c{n}.yaml", f"check: {n} >= 0") for n in range(7)]
    write("open.yaml", "parameters: {n: 1..3}\ncheck: totient(n) <= n\nunbounded: n")
    output = verify("check", *names, "open.yaml", "--prove", "--jobs", "1").output
    assert "open: holds\n  Not proved: " in output
