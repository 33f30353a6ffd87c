"""The solver against exhaustive enumeration, at points small enough for both."""

import os
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from functools import cache, lru_cache
from random import Random

import pytest

from tests.call_shapes import CALL_SHAPES
from tests.shipped_suites import claim_named, paper
from verify.enumerator.interpreter import tally_exactly
from verify.enumerator.question import Question, TooManyCases
from verify.execution.options import Options
from verify.execution.plan import plan
from verify.language.builtins import FUNCTIONS
from verify.language.exact import Evaluator
from verify.language.syntax.source import InputError, NoValue
from verify.mutation.operators import mutants
from verify.prover.families import Family, families
from verify.prover.orbits.search import search_for
from verify.prover.rules import RULES
from verify.prover.search import Search
from verify.prover.smtlib.solver import Solver
from verify.prover.terms.terms import Undecided
from verify.prover.unknowns import Detail

ROUNDS = int(os.environ.get("VERIFY_TEST_ROUNDS", "1"))
TRANSLATED = [name for name in CALL_SHAPES if name in RULES or FUNCTIONS[name].expands]
SOLVER = Solver()  # which remembers its answers, and the claims about one map ask alike
SHIPPED = {entry.id: entry for claim in paper().claims for entry in claim.entries}


@lru_cache(maxsize=4 * ROUNDS)
def exact_graph(map_, point):
    """Steps from every state once, for a claim and all its mutants."""
    graph = Evaluator(dict(point)).graph(map_)
    graph.f = cache(graph.f)
    for state in graph.states:
        graph.f(state)
    return graph


def enumerated(claim, point):
    question, evaluate = Question(claim.bindings, claim.where, claim.check), Evaluator(point)
    try:
        if claim.map:
            evaluate.graphs[claim.map] = exact_graph(claim.map, tuple(point.items()))
        tally = tally_exactly(question, evaluate, question.everything, 2**12)
    except NoValue:
        return "error"
    return "refuted" if tally.failed else "holds" if tally.checked else "vacuous"


def solved(claim, point, detail=None):
    """The solver's verdict without any sample's help, or None if it is undecided."""
    family = Family(claim, point)
    search = Search(family, SOLVER, detail) if detail else search_for(family, SOLVER, reuse=True)
    try:
        found = search.trouble() or search.example()
    except Undecided:
        return None
    return found.verdict if found else "vacuous"


def agree(by_solver, by_enumeration):
    """The solver stops at its first failed case, so it may miss another case's error."""
    return by_solver in (by_enumeration, None) or (by_solver, by_enumeration) == (
        "refuted",
        "error",
    )


def small_points(claim, most):
    options = Options(max_states=most)
    found = []
    for point in claim.points[:: len(claim.points) // 150 + 1]:
        if not plan(claim, point, options).skipped and all(
            Evaluator(point)(map_.states).size <= 4 * most for map_ in claim.maps
        ):
            found.append(point)
    return found


def random_claim(random):
    def term():
        forms = ["x", "y", "x + y", "x - 2*y", "3*x", "x * y", "x // 2", "y // 3", "-y", "x // -2"]
        shape = random.choice(CALL_SHAPES[random.choice(TRANSLATED)])
        call = f"floor{shape.format('y', 'x + 1', '2')}"
        return random.choice([*forms, *[call] * 4, "2", "y + 1", "6 // (x - 5)"])

    last = random.choice(["-2..3", "0..5", "floats(1, 0..7)"])
    onto = {"-2..3": "({}) % 6 - 2", "0..5": "({}) % 6", "floats(1, 0..7)": "min(abs({}), 4)"}[last]
    number = random.choice(
        [
            "indegree(Y)",
            "indegree(f(Y))",
            "count(X for X in preimages(Y) if X[2] >= Y[1])",
            "count(X for X in states if f(X)[2] == Y[2] and X[1] == 1)",
            "count(i for i in -3..Y[2] if i % 4 != 0)",
            "1 if any(X[2] > Y[2] for X in preimages(Y)) else 0",
            "1 if all(6 // (i - 4) < 0 for i in 0..Y[2]) else 0",
        ]
    )
    where = random.choice(["true", "d > 0", "d > 0", "d == 0", "Y[1] == 0", "d > 3"])
    check = random.choice(["d <= {}", "d == {}", "d != {}", "d % 2 == 0 or d >= {}"])
    return f"""
        system:
          state:
            x: 0..2
            y: {last}
          step:
            x: ({term()}) % {random.choice([3] * 9 + [4])}
            y: {onto.format(term())}
        let:
          d: {number}
        forall: Y in states
        where: {where}
        check: {check.format(random.randint(0, 6))}
    """


def test_random_claims(claim_of):
    verdicts = Counter()
    for seed in range(40 * ROUNDS):
        claim = claim_of(text := random_claim(Random(seed)))
        verdicts[found := solved(claim, {}, Detail(unrolled=1))] += 1
        assert agree(found, enumerated(claim, {})), text
    assert min(verdicts["holds"], verdicts["refuted"]) >= 8, verdicts
    assert verdicts["vacuous"] and verdicts["error"] and verdicts[None] <= 6 * ROUNDS


# The solver must decide these statements, at every point.
WITHIN_REACH = [f"property-{n}" for n in (*range(3, 13), 15, 16, 17, 18)] + [
    "proposition-3",
    "corollary-1",
    "proposition-1",
]


@pytest.mark.parametrize("name", SHIPPED)
def test_shipped_claims(name):
    claim = SHIPPED[name]
    points = small_points(claim, 2**7)
    for point in Random(name).sample(points, min(len(points), ROUNDS)):
        found = solved(claim, point)
        assert found or name.removesuffix("/corrected") not in WITHIN_REACH, point
        assert found is None or found == enumerated(claim, point), point


@pytest.mark.parametrize(
    "name",
    [
        "property-3",
        "property-4",
        "property-5/corrected",
        "property-6",
        *(f"property-{n}" for n in range(7, 12)),
        "proposition-3",
        "property-12/corrected",
        "property-15",
        "corollary-1",
        "proposition-1",
        "property-13/corrected",
        "property-17",
        "property-18/corrected",
    ],
)
def test_no_refuted_mutant_is_proved(name):
    claim = claim_named(name).entries[-1]
    points = small_points(claim, 2**8)
    points = Random(0).sample(points, min(len(points), 4 * ROUNDS))
    changes = mutants(claim.bindings, claim.where, claim.check, claim.points)
    killed = 0
    for each in Random(0).sample(changes, len(changes)):
        if killed == 3 * ROUNDS:
            break
        mutant = replace(
            claim, bindings=each.bindings, where=each.where, check=each.check, unbounded_at={}
        )
        with suppress(InputError, TooManyCases):
            point = next((p for p in points if enumerated(mutant, p) == "refuted"), None)
            if point is None:
                continue
            killed += 1
            assert solved(mutant, point) in ("refuted", None), each.description
            for family in families(mutant) if claim.document.unbounded else ():
                if family.fixed.items() <= point.items():
                    with suppress(Undecided):
                        assert search_for(family, SOLVER).trouble(), each.description
    assert killed
