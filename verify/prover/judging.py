"""Judges a case with the exact evaluator. Nothing that the solver finds counts before this."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import Literal, cast

from verify.language import cases
from verify.language.cases import Formula, Judgement
from verify.language.exact import Evaluator
from verify.language.limits import EXACT_WORK
from verify.language.syntax.source import NoValue, PastLimit
from verify.language.tree import Map
from verify.language.values import State
from verify.model.claim import Case, Claim
from verify.prover.orbits.structure import Prover
from verify.prover.preimages import SolverOracle
from verify.prover.smtlib.solver import Solver
from verify.prover.terms.terms import Undecided

WORK = 2**16  # the limit on the items of all folds in one case
_PAST_LIMIT = "replaying the solver's case passes the exact evaluator's limits"


@dataclass(frozen=True)
class JudgedCase:
    verdict: Literal["holds", "refuted", "error"]
    case: Case
    reason: str | None = None  # for an error
    claim: Claim | None = None  # as it was judged, which may be narrowed
    evaluator: Callable[[], Evaluator] | None = None  # for a replay that needs the solver's help


def judge(
    claim: Claim,
    case: Case,
    solver: Solver,
    seeds: Sequence[State] = (),
    lemmas: Prover | None = None,
) -> JudgedCase | None:
    """Returns None if the case is outside `forall` or `where`. `SolverOracle` explains `seeds`."""
    oracles = cache(lambda map_: SolverOracle(map_, case.point, solver, seeds))
    evaluator = (
        partial(lemmas.evaluator, case.point) if lemmas else partial(Evaluator, case.point, oracles)
    )
    evaluate = evaluator(WORK)
    formula = Formula(claim.bindings, claim.where, claim.check)
    try:
        judgement = cases.judge(formula, evaluate, case.values)
    except NoValue as error:
        return JudgedCase("error", case, str(cases.naming_case(error, claim.bindings, evaluate)))
    except PastLimit:
        raise Undecided(_PAST_LIMIT) from None
    if judgement in (Judgement.OUTSIDE, Judgement.EXCLUDED):
        return None
    needed = lemmas or any(node.needs_whole_graph for node in claim.graph_nodes)
    verdict: Literal["holds", "refuted"] = "holds" if judgement is Judgement.PASSES else "refuted"
    return JudgedCase(
        verdict, case, None, claim, partial(evaluator, EXACT_WORK) if needed else None
    )


def judge_step(map_: Map, case: Case, solver: Solver) -> JudgedCase | None:
    """Returns an error if the case's one value is a state whose image is missing or not a state."""
    evaluate = Evaluator(case.point, lambda other: SolverOracle(other, case.point, solver), WORK)
    try:
        graph = evaluate.graph(map_)
        if case.values and case.values[0] in graph.states:
            graph.f(cast(State, case.values[0]))
    except NoValue as error:
        return JudgedCase("error", case, str(error))
    except PastLimit:
        raise Undecided(_PAST_LIMIT) from None
    return None
