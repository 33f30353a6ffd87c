"""Counting floats by blocks, against a plain count at widths where that is possible."""

import os
from collections import Counter
from dataclasses import replace
from random import Random

import pytest

from tests.prover.test_agreement import enumerated
from tests.shipped_suites import claim_named
from verify.mutation.operators import mutants
from verify.prover.blocks import holds_by_blocks
from verify.prover.families import Family
from verify.prover.smtlib.solver import Solver
from verify.prover.unknowns import Detail

ROUNDS = int(os.environ.get("VERIFY_TEST_ROUNDS", "1"))


def is_shown(claim, point=None, record=None):
    return holds_by_blocks(Family(claim, point or {}), Solver(record), Detail(unrolled=1))


def test_a_count_is_shown_only_if_it_is_right(claim_of):
    shown = Counter()
    for seed in range(12 * ROUNDS):
        random = Random(seed)
        mantissa, first = random.randint(1, 3), random.choice([0, 0, 0, 5])
        last = random.choice([255, 255, 200])
        size, shift = random.choice([1, 2, 4, 16, 64, 256, 24]), random.choice([0, 0, 0, 3])
        rows = random.choice([1, 1, 1, 2])
        floats = [
            x for x in range(first, last + 1) if x % 2 ** max(x.bit_length() - 1 - mantissa, 0) == 0
        ]
        cell = (random.choice(floats) + shift) // size
        right = rows * sum((x + shift) // size == cell for x in floats)
        text = (
            f"system:\n  state: {{r: 0..1, x: 'floats({mantissa}, {first}..{last})'}}\n"
            f"  step: {{r: r // {rows}, x: 8 if (x + {shift}) // {size} == {cell} else 16}}\n"
            "where: indegree((0, 8)) > 0\ncheck: indegree((0, 8))"
        )
        shown[found := is_shown(claim_of(f"{text} == {right}"))] += 1
        assert found or (first, last, shift, rows) != (0, 255, 0, 1) or size == 24, text
        assert not is_shown(claim_of(f"{text} != {right}")), text
    assert min(shown[True], shown[False]) >= 3


@pytest.mark.parametrize(("m", "bits", "m_f"), [(3, 3, 1), (4, 3, 2), (4, 4, 1)])
def test_property_14_is_shown_just_where_it_holds(m, bits, m_f):
    """Its note has the two failures: by a subnormal number, and by preimages in two rows."""
    assert is_shown(claim_named("property-14"), {"m": m, "l": bits, "m_f": m_f}) == (m == 3)


def test_no_refuted_mutant_is_shown():
    claim, point = claim_named("property-14").corrected, {"m": 2, "l": 3, "m_f": 2}
    changes = mutants(claim.bindings, claim.where, claim.check, claim.points)
    killed = 0
    for each in Random(0).sample(changes, min(len(changes), 5 * ROUNDS)):
        mutant = replace(claim, bindings=each.bindings, where=each.where, check=each.check)
        if enumerated(mutant, point) in ("refuted", "error"):
            killed += 1
            assert not is_shown(mutant, point), each.description
    assert killed


def test_cvc5_confirms_the_queries():
    from tests.prover.test_second_solver import answer

    queries = []
    point = {"m": 3, "l": 4, "m_f": 3}
    assert is_shown(claim_named("property-14"), point, lambda *query: queries.append(query))
    assert [answer(text) for _, text, _ in queries] == ["unsat"] * 3
