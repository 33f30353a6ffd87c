"""That a preimage exists, for every e: a guess at it stands in for a quantifier."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from random import Random

from tests.prover.test_agreement import enumerated
from tests.shipped_suites import claim_named
from verify.mutation.operators import mutants
from verify.prover.families import Family
from verify.prover.search import Search
from verify.prover.smtlib.solver import Solver
from verify.prover.terms.terms import Undecided

WIDTHS = {"p": (Fraction(1, 3), Fraction(2, 3))}


def trouble(claim, record=None):
    return Search(Family(claim, WIDTHS, ("e",)), Solver(record)).trouble()


def test_the_corrected_property_1_is_proved_and_cvc5_agrees():
    from tests.prover.test_second_solver import answer

    queries = []
    claim = claim_named("property-1").corrected
    assert trouble(claim, lambda _, *query: queries.append(query)) is None
    answers = {answer(text) for text, _ in queries[-2:]}  # one for each strip
    assert "unsat" in answers and "sat" not in answers


def test_no_refuted_mutant_of_it_is_proved():
    claim = claim_named("property-1").corrected
    changes, killed = mutants(claim.bindings, claim.where, claim.check, claim.points), 0
    for each in Random(0).sample(changes, 6):
        mutant = replace(claim, bindings=each.bindings, where=each.where, check=each.check)
        if any(enumerated(mutant, WIDTHS | {"e": e}) == "refuted" for e in (2, 3)):
            killed += 1
            with suppress(Undecided):
                assert trouble(mutant), each.description
    assert killed
