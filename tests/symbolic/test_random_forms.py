"""sympy's forms against the exact evaluator, on random formulas."""

import os
from contextlib import suppress
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.call_shapes import CALL_SHAPES
from verify.language.exact import Evaluator
from verify.language.resolve import Resolver
from verify.language.syntax.printing import to_text
from verify.language.syntax.source import InputError, NoValue, PastLimit, Text
from verify.symbolic.deriving import derive

EXAMPLES = int(os.environ.get("VERIFY_TEST_EXAMPLES", 80))
seeded = settings(
    max_examples=EXAMPLES,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
POINTS = [
    dict(zip("abnq", values, strict=True))
    for values in product(
        [-(2**63), -3, 0, 1, 2**31, 2**53 + 1],
        [-2, 0, 1, 5],
        [-1, 0, 1, 3],
        [Fraction(-5, 3), Fraction(1, 2), 1, 2],
    )
]
LEAVES = ["a", "b", "n", "q", "0", "1", "2", "3", "(1/2)", "(-2/3)", "2^n", "2^(n-1)", "2^53"]
ORDERS = ["<", "<=", ">", ">=", "==", "!="]
SHAPES = [
    "round({})",
    *(f"({{}})^{exponent}" for exponent in ("2", "-1", "n", "(b - n)")),
    *(f"({{}} if {{}} {order} {{}} else {{}})" for order in ORDERS),
    "({} if {} < b and not n <= {} or q > 1 else {})",
    "(2 * ({} % 4)) % 16",
    "sum({} * j for j in b..n)",
    "sum(({})^j for j in 0..n)",
    "sum(j * 2^j + {} for j in n..b if j > {})",
    "tuple({} + j for j in b..n + 5)[2]",
    "({}, {})[1 + n % 2]",
    "count(b..n) * {}",
]


# A function is drawn first and then one of its shapes, so that all functions are equally likely.
functions = st.sampled_from(list(CALL_SHAPES.values())).flatmap(st.sampled_from)
shapes = functions | st.sampled_from(SHAPES)


def filled(shapes, parts):
    """Texts in which each `{}` of a shape is one of `parts`."""

    def fill(shape):
        return st.tuples(*[parts] * shape.count("{}")).map(lambda found: shape.format(*found))

    return (st.sampled_from(shapes) if isinstance(shapes, list) else shapes).flatmap(fill)


leaves = st.sampled_from(LEAVES)
small = leaves | filled(shapes, leaves)
formulas = filled(shapes, small) | filled(shapes, leaves | filled(shapes, small))
usual = st.sampled_from(["true", "n >= 1", "0 <= n <= b", "a > 0 and q > 0", "0 < q < 1"])


@st.composite
def related(draw):
    """A formula and an assumption about the same few parts, so that the rules have work to do."""
    parts = st.sampled_from([draw(small), draw(st.sampled_from("abnq")), "0", "1"])
    parts |= filled(["({} - {})", "({} + {}) / 2", "2^n * {}"], parts)
    condition = usual | filled([f"{{}} {order} {{}}" for order in ORDERS], parts)
    assumption = filled(["{} and {}", "not ({} or {})", "({} or {}) and {}"], condition)
    return draw(filled(shapes, parts)), draw(condition | assumption)


problems = st.tuples(formulas, usual) | related()


def cases(derivation):
    """Yields an evaluator and the formula's value, at each point that meets the assumptions."""
    for point in POINTS:
        evaluate = Evaluator(point)
        try:
            if evaluate(derivation.cases.where):
                yield evaluate, evaluate(derivation.steps[-1].node)
        except InputError:
            continue


def share_decided(check, *strategies):
    """Runs `check` on random examples. Returns the share for which it compared any value."""
    compared = []

    @seeded
    @given(st.tuples(*strategies))
    def run(example):
        compared.append(bool(check(*example)))

    run()
    return sum(compared) / len(compared)


def compare_values(derivation, found):
    """Asserts that the form has the formula's value. Returns the number of points compared."""
    if found.obstacle:  # such as a division by zero in one branch of an `if`
        assert "sympy" not in found.obstacle
        assert "contradict" not in found.obstacle or not list(cases(derivation))
        return 0
    shown = Text.given(to_text(found.forms[-1]), "the report")
    read_back, valued = Resolver().read(shown, derivation.cases.scope), list(cases(derivation))
    for evaluate, value in valued:
        assert evaluate(found.forms[-1]) == evaluate(read_back) == value, (shown, evaluate.point)
    return len(valued)


def has_value(evaluate, node):
    try:
        return evaluate(node) is not False
    except NoValue:
        return False


def compare_side_conditions(derivation, found):
    """Asserts that they hold just where the formula has a value. Returns the number of points."""
    compared = 0
    for point in [] if found.obstacle else POINTS:
        evaluate = Evaluator(point)
        with suppress(PastLimit):
            if has_value(evaluate, derivation.cases.where):
                met = all(has_value(evaluate, each) for each in (*found.provisos, found.forms[-1]))
                assert met == has_value(evaluate, derivation.steps[-1].node), point
                compared += 1
    return compared


@pytest.mark.parametrize("name", CALL_SHAPES)
def test_each_function_on_numbers_keeps_its_value_and_its_conditions(derivation_of, name):
    derivations = [derivation_of(shape.format("q", "b", "n")) for shape in CALL_SHAPES[name]]
    found = list(map(derive, derivations))
    assert sum(map(compare_values, derivations, found))
    assert sum(map(compare_side_conditions, derivations, found))


def test_a_random_formula_keeps_its_value_and_its_conditions(derivation_of):
    def compare(problem):
        found = derive(derivation := derivation_of(*problem))
        return min(compare_values(derivation, found), compare_side_conditions(derivation, found))

    assert share_decided(compare, problems) >= 0.75


def test_equal_is_never_said_of_formulas_that_differ(derivation_of):
    def compare(problem, change):
        derivation = derivation_of(*problem, change.format(problem[0]))
        valued = list(cases(derivation)) if derive(derivation).equal else []
        for evaluate, value in valued:
            assert evaluate(derivation.printed) == value, evaluate.point
        return len(valued)

    changes = st.sampled_from(["floor({})", "abs({})", "max({}, 0)", "{} % 2"])
    share = share_decided(compare, problems, changes)
    assert share >= 0.3


@pytest.mark.parametrize("known", [f"{no} q {order} b" for no in ("", "not") for order in ORDERS])
def test_each_comparison_is_decided_rightly_by_each_other(derivation_of, known):
    formula = " + ".join(f"({2**at} if q {order} b else 0)" for at, order in enumerate(ORDERS))
    derivation = derivation_of(formula, known)
    form, found = derive(derivation).forms[-1], list(cases(derivation))
    assert found
    assert all(evaluate(form) == value for evaluate, value in found)
