"""Measured values against the exact evaluator, on random formulas. VERIFY_FUZZ tries more."""

from hypothesis import strategies as st

from tests.enumerator.formulas import Formulas
from tests.enumerator.test_differential import fuzz
from verify.execution.measuring import measure
from verify.execution.options import Options
from verify.language.exact import Evaluator
from verify.language.resolve import Resolver
from verify.language.syntax.source import InputError, Text

CLAIM = """
    system:
      state: {x: 0..n + 2}
      step: {x: (x^2 + 1) % (n + 3)}
    parameters: {n: 1..3, a: [-2^63, 7/3]}
    check: true
    """
FORMS = [
    "max({} for X in states if depth(X) == 0)",
    "sum({} for X in states) - cycles",
    "tuple(({}, period(X)) for X in states if X[1] < 2)",
]


def test_a_measured_value_is_the_exact_one(claim_of):
    claim, compared = claim_of(CLAIM), []

    def agree(form, body):
        try:
            node = Resolver().read(Text.given(form.format(body), "formula"), claim.scope)
        except InputError:  # such as a reversed range
            return
        rows = measure([node], claim.points, Options(jobs=1, cache=False)).rows
        for point, (cell,) in zip(claim.points, rows, strict=True):
            try:
                exact = Evaluator(point)(node)
            except InputError:
                assert isinstance(cell, InputError)
            else:
                assert cell == exact
                compared.append(exact)

    bodies = Formulas(large=("a",), small=("n",), states=("X",), coordinates=1).number(3)
    fuzz(agree, 8, 15, form=st.sampled_from(FORMS), body=bodies)
    assert len(set(compared)) > 6
