"""Orbits, trees and measures. Expected values come from the whole graph, or are worked by hand."""

import os
import re
from collections import Counter
from random import Random

import pytest

from tests.prover.random_maps import SIZE, claim_text, random_number, random_step
from tests.shipped_suites import claim_named
from verify.language.exact import Evaluator
from verify.language.syntax.source import InputError
from verify.prover.families import Family
from verify.prover.matching import holds_by_matching
from verify.prover.orbits.search import search_for
from verify.prover.smtlib.solver import Solver
from verify.prover.terms import algorithms, arithmetic, numbers, powers, terms
from verify.prover.terms.bounds import Bounds
from verify.prover.terms.sets import Axis
from verify.prover.terms.terms import Undecided
from verify.prover.unknowns import Detail

ROUNDS = int(os.environ.get("VERIFY_TEST_ROUNDS", "1"))
SOLVER = Solver()  # which remembers its answers, and the claims about one map ask alike


def solved(claim, point=None, record=None):
    solver = Solver(record) if record else SOLVER
    try:
        found = search_for(Family(claim, point or {}), solver, reuse=not record).verdict()
    except Undecided as obstacle:
        return str(obstacle)
    return found.verdict if found else "vacuous"


def wide(step, check, more=""):
    """A claim about every state of a map on words of e bits."""
    return (
        f"system:\n  state: {{x: 0..2^e-1}}\n  step: {{x: '{step}'}}\n"
        f"parameters: {{e: 64}}\nforall: X in states\ncheck: {check}\n{more}"
    )


def values_of_n(claim):
    """The value of `n` in each case, from the whole graph."""
    evaluate, node = Evaluator({}), claim.scope.value("n", claim.check.place)
    return {
        tuple(evaluate(each.variable)[0] for each in claim.bindings): evaluate(node)
        for _ in evaluate.cases(claim.bindings)
    }


def test_random_maps(claim_of):
    """Each value is asked about in a true claim, and in one that is false in a single case."""
    decided = Counter()
    for seed in range(6 * ROUNDS):
        random = Random(seed)
        step, number = random_step(random), random_number(random)
        values = values_of_n(claim_of(claim_text(step, number, "n == n")))
        y = random.randrange(SIZE)
        column = [values[x, y] for x in range(SIZE)]
        for expected in ("holds", "refuted"):
            check = f"n == lookup({tuple(column)}, X[1])"
            text = claim_text(step, number, check, f"where: Y[1] == {y}")
            found = solved(claim_of(text))
            assert found == expected or " " in found, text
            decided[found == expected] += 1
            column[random.randrange(SIZE)] += random.choice([-1, 1])
    assert decided[True] >= 6 * decided[False]


CORNER = "x + 1 if 2^63 + 5 <= x < 2^63 + 7 else x - 2 if x == 2^63 + 7 else x // 2"
ROTATION = "rotl(x, 8, e)"


@pytest.mark.parametrize(
    ("step", "check", "verdict"),
    [
        ("x // 2", "depth(X) <= 64 and period(X) == 1 and cycles == 1", "holds"),
        ("x // 2", "depth(X) < 64", "refuted"),
        ("x // 2", "max(depth(Z) for Z in states) == 65", "refuted"),
        (CORNER, "cycles == 1", "refuted"),
        (CORNER, "period(X) == 1", "refuted"),
        (CORNER, "cycle_lengths == (1, 3) and attractor(X)[1] in (0, 2^63 + 5)", "holds"),
        (ROTATION, "depth(X) == 0 and 8 % period(X) == 0", "holds"),
        (ROTATION, "period(X) != 2", "refuted"),
        ("x // 4", "tree(1) == full_tree(4, 31) and count(level(0, 32)) == 3 * 4^31", "holds"),
        ("x // 4", "tree(1) == full_tree(4, 32)", "refuted"),
        ("x // 4", "X == 0 or height(X) + depth(X) == 32", "holds"),
        ("2 * x % 2^e", "tree(2^63) == full_tree(2, 63)", "holds"),
        ("max(x - 1, 0)", "depth(X) != 20", "refuted"),  # which needs no bound
        ("max(x - 1, 0)", "cycles == 1", "holds"),  # since the state itself falls
    ],
)
def test_at_64_bits(proved, step, check, verdict):
    result = proved(wide(step, check), cache=False)
    assert (result.verdict, result.points[0].by) == (verdict, "solver")
    assert (result.counterexample is not None) == (verdict == "refuted")


def test_a_tree_that_the_last_state_cuts_short(claim_of):
    """The numbers below 2^10 that start with a 1 have up to four digits, and the others three."""
    check = "height(1) == 3 and count(level(1, 3)) == 24 and tree(2) == full_tree(10, 2)"
    assert solved(claim_of(wide("x // 10", check)), {"e": 10}) == "holds"


def test_one_moved_leaf_spoils_a_full_tree(claim_of):
    step, point = "x // 2 + (1 if x == 40000 else 0)", {"e": 16}
    assert solved(claim_of(wide(step, "tree(1) == full_tree(2, 15)")), point) == "refuted"
    assert solved(claim_of(wide(step, "tree(3) == full_tree(2, 14)")), point) == "holds"


@pytest.mark.parametrize("check", ["depth(X) < 2^63", "cycles == 1", "height(0) > 5"])
def test_a_bound_that_is_not_reached_is_no_pass(proved, check):
    [point] = proved(wide("x + 1 if 2^62 < x < 2^64 - 1 else 0", check), cache=False).points
    assert point.verdict == "skipped" and point.unsettled


@pytest.mark.parametrize("step", ["x // 2 - 1 if x == 1 else x // 2", "x // 2 + 0 // (x - 2^50)"])
@pytest.mark.parametrize("check", ["cycles == 1", "depth(X) <= 64", "height(1) == 63"])
def test_a_map_without_an_image_somewhere_is_an_error(claim_of, step, check):
    assert solved(claim_of(wide(step, check)), {"e": 64}) == "error"


def measured(step, measure, check="cycles == 1 and (depth(X) > 0 or X == 0)"):
    return wide(step, check, f"unbounded: [e]\nmeasure:\n  X in states: {measure}")


@pytest.mark.parametrize(
    ("step", "measure"),
    [
        ("max(x - 1, 0)", "X[1]"),
        ("2 * x % 2^e", "0 if X == 0 else e - valuation(X[1], 2)"),
        ("x + 1 if x % 2 == 1 and x < 2^e - 1 else max(x - 4, 0)", "((X[1] + 1) // 2, X[1] % 2)"),
    ],
)
def test_a_measure_proves_it_for_every_width(proved, step, measure):
    result = proved(measured(step, measure), "e=4..4,64", cache=False)
    assert (result.verdict, result.proof.status) == ("holds", "proved")
    assert {point.verdict for point in result.points} == {"holds"}


@pytest.mark.parametrize(
    ("measure", "cause"),
    [
        ("0", "does not fall"),
        ("-X[1]", "does not fall"),
        ("X[1] + (1 if X == 2^40 else 0)", f"{2**40 + 1}"),
        ("1 / 0 if X == 2^40 else X[1]", "has no value"),
    ],
)
def test_a_wrong_measure_is_rejected(proved, measure, cause):
    result = proved(measured("max(x - 1, 0)", measure, "cycles == 1"), cache=False)
    assert (result.points[0].verdict, result.proof.status) == ("skipped", "unknown")
    assert cause in result.points[0].unsettled and cause in result.proof.reason


def test_a_measure_hides_no_cycle(proved):
    result = proved(measured("x if x == 2^40 else max(x - 1, 0)", "X[1]"), cache=False)
    assert result.verdict == "refuted"
    # The second cycle exists only from e = 41 on.
    result = proved(measured("x if x == 2^40 else max(x - 1, 0)", "X[1]"), "e=4..5", cache=False)
    assert result.proof.status != "proved"


@pytest.mark.parametrize(
    ("step", "check"),
    [
        ("2 * x % (3 * 2^(e-2))", "cycles == 1"),  # 2^(e-2) and 2^(e-1) swap
        ("x if x == 2^e - 1 else 2 * x % 2^e", "depth(X) > 0 or X == 0"),
    ],
)
def test_a_cycle_that_moves_with_the_width_is_not_missed(claim_of, step, check):
    claim = claim_of(measured(step, "0 if X == 0 else e - valuation(X[1], 2)", check), "e=4..5")
    try:
        assert search_for(Family(claim, {}, ("e",)), Solver()).trouble().verdict == "refuted"
    except Undecided as obstacle:
        assert "measure" in str(obstacle)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("X in 0..3: X", "all the states of a system"),
        ("Z in states: Z[1] > 0", "a number or a tuple of numbers"),
        ("Z in states: X[1]", "uses `X` of `forall`"),
        ("Z in states: depth(Z)", "not `depth`"),
        ("Z in states: y", "`y`"),
    ],
)
def test_a_malformed_measure_is_an_input_error(claim_of, line, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        claim_of(wide("x", "true", f"measure:\n  {line}"))


def test_the_evidence_shows_the_measure(verify, write):
    write("claims/a.yaml", measured("x // 2", "X[1] + 7").replace("e: 64", "e: 3"))
    assert verify("run-all", "claims", "--out", "out").status == 0
    pages = [path.read_text() for path in write("out/none", "").parent.rglob("*.md")]
    assert any(re.search(r"\*measure\*.*\+ ?7", page) for page in pages)


@pytest.mark.parametrize("name", [*(f"property-{n}" for n in range(7, 11)), "proposition-3"])
def test_the_trees_of_the_paper_at_32_bits(name):
    assert solved(claim_named(name), {"m": 3, "e": 32}) == "holds"


def test_property_11_in_binary64():
    assert solved(claim_named("property-11"), {"m": 2, "l": 11, "m_f": 52}) == "holds"


HALVING_HEIGHTS = "e - 1 - ilog2(X[1])"


@pytest.mark.parametrize(
    ("step", "heights", "check", "outcome"),
    [
        ("x // 2", HALVING_HEIGHTS, "tree(1) == full_tree(2, e - 1)", "proved"),
        ("x // 2", HALVING_HEIGHTS, "count(level(0, 1)) == 1 and height(2) == e - 2", "proved"),
        ("x // 2", HALVING_HEIGHTS, "tree(1) == full_tree(2, min(e - 1, 20))", "refuted"),
        ("x // 2", HALVING_HEIGHTS + " + 1", "height(1) >= e - 1", "a leaf below it"),
        ("x // 2", "min(e, 9) - 1 - ilog2(X[1])", "height(1) < 9", "above the top level"),
        ("x // 2", "2 * (e - 1 - ilog2(X[1]))", "height(1) >= 0", "does not rise by one"),
        ("x // 2 + (1 if x == 999 else 0)", HALVING_HEIGHTS, "height(1) == e - 1", "rule out"),
        ("0 if x == 999 else x // 2", HALVING_HEIGHTS, "count(level(0, 1)) == 1", "(0)"),
    ],
)
def test_offered_heights_are_checked(claim_of, step, heights, check, outcome):
    claim = claim_of(
        wide(step, check, f"unbounded: [e]\nheights:\n  X in states: {heights}"), "e=4"
    )
    try:
        found = search_for(Family(claim, {}, ("e",)), Solver()).trouble()
        assert (found.verdict if found else "proved") == outcome
    except Undecided as obstacle:
        assert outcome not in ("proved", "refuted") and outcome in str(obstacle)


def test_the_facts_about_unbounded_bits_allow_the_true_values():
    random = Random(0)
    n, x = (terms.unknown(at, Bounds(0)) for at in (1, 2))
    power = powers.power(2, n)
    forms = [
        lambda x, power: x,
        lambda x, power: 2 * x - 8 * power,
        lambda x, power: 3 * x + 4 * power + 2,
        lambda x, power: arithmetic.quotient(x, 4),
        lambda x, power: arithmetic.quotient(x, 4) + 6 * power,
    ]
    for _ in range(8 * ROUNDS):
        bits = random.randint(0, 4)
        value = random.choice([2**bits, 4 << bits, random.randrange(64) << random.randint(0, 3)])
        true = [terms.equal(n, bits), terms.equal(power, 2**bits), terms.equal(x, value)]
        for form in forms:
            term, number = form(x, power), form(value, 2**bits)
            true.append(terms.equal(numbers.ilog2(term), max(number, 0).bit_length() - 1))
            if number:
                zeros = len(bin(number)) - len(bin(number).rstrip("0"))
                true.append(terms.equal(algorithms.twos(term), zeros))
        assert Solver().find("", true, ()) is not None, (bits, value)


def test_no_float_lies_within_a_gap():
    low, high = (Axis(0, 255, 2).rounded_down(terms.unknown(at, Bounds(0, 255))) for at in (1, 2))
    others = high, arithmetic.quotient(high, 4), high + 1, terms.unknown(3, Bounds(0, 255))
    facts = list(powers.spacings([powers.gap(low, 2), low, *others], 4))
    assert len(facts) >= 2
    assert Solver().find("", [terms.not_(terms.and_(*facts))], ()) is None


@pytest.mark.parametrize(
    ("step", "members", "matches"),
    [
        ("{x: x, y: y // 4}", "4 * Y[2]..4 * Y[2] + 3", True),
        ("{x: x, y: y // 4}", "4 * Y[2]..4 * Y[2] + (4 if Y[2] == 77 else 3)", False),
        ("{x: 5 if x == 6 else x, y: y // 4}", "4 * Y[2]..4 * Y[2] + 3", False),
    ],
)
def test_sets_match_only_if_they_are_equally_large(claim_of, step, members, matches):
    claim = claim_of(
        f"system:\n  state: {{x: 0..2^32, y: 0..2^32-1}}\n  step: {step}\nforall: Y in states\n"
        f"where: indegree(Y) > 0\ncheck: indegree(Y) == count({members})"
    )
    assert holds_by_matching(Family(claim, {}), Solver(), Detail()) == matches


@pytest.mark.parametrize("name", ["property-7", "property-9", "property-10", "proposition-3"])
def test_the_trees_of_the_paper_for_every_precision(name):
    assert search_for(Family(claim_named(name), {"m": 3}, ("e",)), Solver()).trouble() is None


def test_cvc5_confirms_each_kind_of_obligation(claim_of):
    from tests.prover.test_second_solver import answer

    asked = []

    def record(title, text, status):
        if status == "unsat" and "declare" in text:
            asked.append((title, text))

    solved(claim_of(wide("x & x - 1", "depth(X) <= e")), {"e": 16}, record)
    solved(claim_named("property-10"), {"m": 3, "e": 8}, record)
    solved(claim_named("property-11"), {"m": 3, "l": 5, "m_f": 10}, record)
    solved(claim_named("property-12").corrected, {"m": 3, "l": 4, "m_f": 3}, record)
    doubling = claim_of(measured("2 * x % 2^e", "0 if X == 0 else e - valuation(X[1], 2)"), "e=4")
    search_for(Family(doubling, {}, ("e",)), Solver(record)).trouble()
    search_for(Family(claim_named("property-9"), {"m": 2}, ("e",)), Solver(record)).trouble()
    answers = [(title + text, answer(text)) for title, text in asked]
    assert "sat" not in {each for _, each in answers}
    confirmed = " ".join(query for query, each in answers if each == "unsat")
    kinds = (
        "no known cycle",
        "in-degree is neither",
        "top level",
        "does not fall",
        "match",
        "twos",
        "rise by one",
        "change in",
    )
    assert [kind for kind in kinds if kind not in confirmed] == []
