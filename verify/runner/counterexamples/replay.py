"""Replays a failed case: evaluates it again with the exact evaluator, and records why it fails."""

from __future__ import annotations

import shlex
from dataclasses import dataclass
from itertools import islice
from typing import Literal

from verify.execution.options import Options
from verify.language.cases import Judgement, judge
from verify.language.exact import Evaluator
from verify.language.exact_graph import Disagreement
from verify.language.patterns import unpacked
from verify.language.values import Point, show, show_named
from verify.model.claim import Case, Claim
from verify.model.files import shipped
from verify.model.json_values import named_json
from verify.model.results import Counterexample
from verify.runner.counterexamples.account import SHOWN, Account, UsedState

# How much a replay takes on trust from the enumerator or the solver. See `confirm`.
Basis = Literal["from scratch", "from witnesses", "from tables", "from walks"]
_NO_FAILURE = {
    Judgement.OUTSIDE: "is outside `forall`",
    Judgement.EXCLUDED: "does not meet `where`",
    Judgement.PASSES: "passes `check`",
}


@dataclass(frozen=True)
class Failure:
    """A confirmed failed case: its record for results.json, and the objects behind that record."""

    record: Counterexample
    case: Case
    states: list[UsedState]


class NotAFailure(Disagreement):
    """The case is outside `forall` or `where`, or passes `check`."""


def replay(claim: Claim, case: Case) -> Failure:
    return replay_with(Evaluator(case.point), claim, case, "from scratch")


def replay_with(evaluate: Evaluator, claim: Claim, case: Case, basis: Basis) -> Failure:
    """Raises NotAFailure unless the case really fails."""
    given = {b.variable.name: v for b, v in zip(claim.bindings, case.values, strict=True)}
    judgement = judge(claim.formula, evaluate, case.values)
    if judgement is not Judgement.FAILS:
        named = show_named({**case.point, **unpacked(given)}) or "its only case"
        raise NotAFailure(f"{claim.id}: {named} {_NO_FAILURE[judgement]}")
    variables = unpacked({b.variable.name: evaluate(b.variable) for b in claim.bindings})
    account = Account(evaluate)
    account.note(claim.where)
    comparisons = list(islice(account.reasons(claim.check, False, {}), SHOWN))
    states = list(account.states.values())
    record = Counterexample(
        parameters=named_json(case.point),
        variables=named_json(variables),
        comparisons=comparisons,
        names=named_json({k: v for k, v in account.names.items() if k not in variables}),
        states=[each.facts for each in states],
        replayed=basis,
        command=command(claim, case.point),
    )
    return Failure(record, case, states)


def command(claim: Claim, point: Point, max_states: int = Options.max_states) -> str:
    """Returns the shell command that checks this one point again."""
    words = ["verify", "check", shipped.argument_for(claim.path)]
    for name, value in point.items():
        words += ["--set", f"{name}={show(value, as_input=True)}"]
    if max_states > Options.max_states:
        words += ["--max-states", str(max_states)]
    return shlex.join(words)
