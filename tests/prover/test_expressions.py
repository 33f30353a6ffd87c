"""In every case, each theory must give an expression the exact evaluator's value, or no value."""

import os
from contextlib import suppress
from itertools import product
from random import Random

import pytest
import z3

from tests.call_shapes import CALL_SHAPES
from tests.prover.random_expressions import Writer
from verify.language.builtins import FUNCTIONS
from verify.language.exact import Evaluator
from verify.language.syntax.source import InputError, NoValue
from verify.prover.rules import RULES
from verify.prover.smtlib.bitvectors import BitVectorScript
from verify.prover.smtlib.integers import IntegerScript
from verify.prover.terms.terms import Undecided, and_, not_, or_
from verify.prover.terms.values import equal
from verify.prover.translation import Translation
from verify.prover.unknowns import Detail

ROUNDS = int(os.environ.get("VERIFY_TEST_ROUNDS", "1"))
CHANGES = ["{}", "2 * {}", "3 * {}", "{} // 2", "{} % 16", "{} % 12", "{} + 1", "{} * 2^y"]
CHANGES += ["{} + 64 * y", "{} // 4 + 16 * y", "{} + 24 * y", "{} + 96 * y"]
THEORIES = [BitVectorScript, lambda assertions: IntegerScript(assertions, (), pinned=False)]


def mismatch(claim):
    """Assertions that are satisfiable if some case's value is not the exact evaluator's."""
    expression = claim.check.arguments[0]
    translate, scope, inside = Translation({}, Detail()), {}, True
    for binding in claim.bindings:
        scope[binding.variable], belongs = translate.unknowns.member(translate(binding.domain, {}))
        inside = and_(inside, belongs)
    some = translate.unknowns.truth()  # so that a fault in every case is a term too
    value = translate.given(some, lambda: translate(expression, scope))
    faulty, evaluate, wrong = or_(*translate.faults), Evaluator({}), []
    for _ in evaluate.cases(claim.bindings):
        here = and_(*(equal(scope[v], evaluate.variables[v]) for v in scope))
        try:
            expected = evaluate(expression)
        except NoValue:
            wrong.append(and_(here, not_(faulty)))
        else:
            differs = value is None or or_(faulty, not_(equal(value, expected)))
            wrong.append(and_(here, differs))
    return [*translate.unknowns.facts, some, inside, or_(*wrong)]


def answers(claim_of, forall, expression):
    """The definite answers about `mismatch`, from the theories that can take the expression."""
    claim = claim_of(f"forall: [{forall}]\nlet:\n  v: '{expression}'\ncheck: v == v")
    found, assertions, context = [], mismatch(claim), z3.Context()
    for theory in THEORIES:
        solver = z3.SimpleSolver(ctx=context)
        solver.set(rlimit=1_000_000)
        try:
            script = theory(assertions)
        except Undecided:
            continue
        if not script.loose:
            solver.from_string(str(script))
            found.append(str(solver.check()))
    return set(found) - {"unknown"}


@pytest.mark.parametrize(
    "expression",
    [
        "x // y",
        "x % y",
        "x // -3 + 100 * (x % -3)",
        "x // 4 + 100 * (x % 4)",
        "(x / 3) // (y / 2)",
        "(x / 3) % (y / 2)",
        "x - 4 * (x // 4)",
        "round(x / 2) + 100 * round(x / y)",
        "ceil(x / y) + 100 * round(x / 4, ceiling)",
        "x^y",
        "2^x + (2/3)^y",
        "x // 2^y + x % 2^y / 1000",
        "floor(x / 2^y) * 2^y",
        "(-1)^x + 0^y",
        "ilog2(x)",
        "ilog2(abs(x / y))",
        "2^ilog2(abs(x)) + 2^(1 - ilog2(abs(y))) / 100",
        "2^(ilog2(abs(x)) + 3) + x % 2^(ilog2(abs(y)) + 2)",
        "bitand(x, y) + 100 * bitor(x, y) + 10000 * bitxor(x, y)",
        "bitand(x / 2, 3)",
        "(x << y) + 1000 * (x >> y) + (x >> 2^64)",
        "rotl(x & 15, y, 4) + 16 * popcount(x) + 256 * isqrt(9 * x)",
        "x^128 % 3 + 3 * ((3^70000 - x) % -5)",
        "lookup(tuple(i * i % 7 for i in 1..40), 7 * x + y)",
        "sorted((x, y, 1/2))[2] + mean((x, y)) + lcm(1..4) + count(set((1, 1, 2)))",
        "digits(x, 2, 3)[y]",
        "x * 2^70 // (2^64 + 1)",
        "(5, 1/2, x)[y]",
        "(x, y) < (y, x, 0)",
        "x / 2 in floats(1, y..7)",
        "count(floats(1, y..x))",
        "y == 0 or x / y > 1",
        "all(1 / (i - y) < 0 for i in -2..x)",
        "min(i * y for i in 0..x if i != 1)",
        "sum(i for i in y..x) + product(i for i in 1..y)",
    ],
)
def test_signs_fractions_and_missing_values(claim_of, expression):
    assert answers(claim_of, "x in -5..6, y in -3..3", expression) == {"unsat"}


@pytest.mark.parametrize("name", CALL_SHAPES)
def test_each_function_on_numbers_is_translated_or_declined(claim_of, name):
    forall, found = "x in -5..6, y in -3..3", set()
    calls = [
        shape.format(*operands)
        for shape in CALL_SHAPES[name]
        for operands in (("x", "y", "3"), ("x / 2", "y", "x + y"))
    ]
    if name not in RULES and not FUNCTIONS[name].expands:
        with pytest.raises(Undecided, match=f"no rule for `{name}`"):
            answers(claim_of, forall, calls[0])
        return
    for call in calls:
        with suppress(Undecided):
            found |= answers(claim_of, forall, call)
        assert "sat" not in found, call
    assert found == {"unsat"}


def test_random_expressions(claim_of):
    decided = 0
    for seed in range(120 * ROUNDS):
        writer = Writer(Random(seed), ("x", "y"))
        expression = (writer.number if seed % 3 else writer.truth)(2 + seed % 2)
        try:
            found = answers(claim_of, "x in -3..3, y in -1..2", expression)
        except (InputError, Undecided):
            continue
        assert "sat" not in found, expression
        decided += bool(found)
    assert decided > 70 * ROUNDS, decided


def test_roundings_that_are_skipped_change_nothing(claim_of):
    """Nested roundings to floats, some of which are simplified away as the terms are built."""

    def rounded(random, depth):
        value = rounded(random, depth - 1) if depth else "x"
        value = random.choice(CHANGES).format(f"({value})")
        gap = f"2^max(ilog2({value}) - {random.randint(0, 3)}, 0)"
        return random.choice([f"({value}) // {gap} * {gap}"] * 3 + [f"({value}) % {gap}"])

    for seed in range(60 * ROUNDS):
        expression = rounded(Random(seed), seed % 2)
        found = answers(claim_of, f"'x in floats({seed % 3}, 0..63)', y in 0..3", expression)
        assert found == {"unsat"}, expression


@pytest.mark.parametrize(
    "expression",
    ["x * 2^y", "x // 2^y", "x % 2^y", "x // 2^y * 2^y", "2^y", "ilog2(abs(x))", "abs(x) * 2^y"],
)
def test_loose_facts_allow_the_true_value(claim_of, expression):
    claim = claim_of(f"forall: [x in -2^300..2^300, y in 0..200]\ncheck: {expression} == 0")
    translate, evaluate = Translation({}, Detail()), Evaluator({})
    scope = {
        each.variable: translate.unknowns.member(translate(each.domain, {}))[0]
        for each in claim.bindings
    }
    value = translate(claim.check.arguments[0], scope)
    for case in product([-(3**70), 0, 2**63, 2**236 - 1], [0, 6, 7, 63, 64, 136, 199, 200]):
        evaluate.bind_only(dict(zip(scope, case, strict=True)))
        expected = evaluate(claim.check.arguments[0])
        pins = map(equal, (*scope.values(), value), (*case, expected))
        script = IntegerScript(list(pins), [value], pinned=False)
        solver = z3.SimpleSolver()
        solver.from_string(str(script))
        assert script.loose and solver.check() == z3.sat, case
