"""Runs a suite's claims through every stage, and gathers the results."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from importlib import import_module
from typing import Any

from verify.enumerator.compiler import jit
from verify.execution.batches import AnyBatch, processes_for, run_batches
from verify.execution.options import Options
from verify.execution.progress import ProgressListener
from verify.language import build
from verify.language.meaning import meaning
from verify.language.syntax.printing import binding_text, to_text
from verify.language.tree import Expr, Parameter, Variable, conjuncts, walk
from verify.model.claim import Cases, Claim, Derivation
from verify.model.files.catalogue import Suite
from verify.model.files.paper import PaperDocument
from verify.model.json_values import to_json
from verify.model.results import ClaimResult, DerivationResult, Encoding, Outcome, Paper, Results
from verify.model.warnings import paper_warnings
from verify.runner.stages.derivations import derivation_batches
from verify.runner.stages.figures import Measured, figure_batches
from verify.runner.stages.illustrations import figures_of, illustrated
from verify.runner.stages.mutation import add_mutation_scores
from verify.runner.stages.outcomes import outcome_batches
from verify.runner.stages.proving import require_solver, settle_all
from verify.runner.stages.warnings import add_warnings, as_lines


def run(suite: Suite, options: Options, progress: ProgressListener | None = None) -> Results:
    progress = progress or ProgressListener()
    if options.prove:
        require_solver()
    entries = [entry for claim in suite.claims for entry in claim.entries]
    derived: dict[Derivation, DerivationResult] = {}
    measured: dict[int, Measured] = {}
    batches: list[AnyBatch] = [
        *outcome_batches(entries, options, progress.finished, processes_for(options)),
        *derivation_batches(entries, options, derived),
        *figure_batches(figures_of(suite), entries, options, measured),
    ]
    run_batches("Checking", batches, options, progress, warm_up=jit.start)
    results = results_of(suite, progress.finished, options)
    for entry, result in zip(entries, results.claims, strict=True):
        result.derivations = [_with_digests(derived[each], each) for each in entry.derivations]
    if options.prove:
        results.claims = settle_all(entries, results.claims, options, progress)
    add_warnings(entries, results.claims, options)
    if options.mutate:
        add_mutation_scores(entries, results.claims, options, progress)
    progress.begin("Gathering the results", 0)
    results = illustrated(suite, results, measured, options)
    results.claims += [
        ClaimResult(id=name, verdict="error", expected="holds", reason=str(error))
        for name, error in suite.unread.items()
    ]
    return results


def import_back_ends() -> None:
    """Does the slow imports of a process that will both enumerate and derive."""
    for module in ("verify.runner.stages.enumeration", "verify.symbolic.deriving"):
        import_module(module)
    jit.start()


def results_of(suite: Suite, found: Mapping[Claim, Outcome], options: Options) -> Results:
    """Describes each claim with its outcome. A claim that `found` lacks counts as interrupted."""
    unfinished = Outcome(verdict="inconclusive", reason="interrupted")
    entries = [entry for claim in suite.claims for entry in claim.entries]
    return Results(
        paper=_paper(suite.paper, suite.claims) if suite.paper else None,
        max_states=to_json(options.max_states),
        claims=[_result(entry, found.get(entry, unfinished)) for entry in entries],
    )


def _result(claim: Claim, outcome: Outcome) -> ClaimResult:
    document = claim.document
    # Each text field that the file and the result have in common is copied.
    prose: dict[str, Any] = {
        key: str(value)
        for key, value in document
        if key in ClaimResult.model_fields and isinstance(value, str)
    }
    return ClaimResult(
        **dict(outcome),
        **prose,
        id=claim.id,
        expected=document.expect,
        uses=list(map(str, document.uses)),
        encoding=_encoding(claim),
    )


def _encoding(claim: Claim) -> Encoding:
    document = claim.document
    return Encoding(
        system=claim.map.name if claim.map else None,
        systems={
            alias: ", ".join(
                [claim.scope.maps[alias].get(alias.place).name]
                + [f"{name} = {_line(value)}" for name, value in other.parameters.items()]
            )
            for alias, other in document.systems.items()
        },
        parameters={k: ", ".join(map(to_text, v)) for k, v in claim.parameters.values.items()},
        let={str(head): _line(body) for head, body in document.let.items()},
        forall=[binding_text(binding) for binding in claim.bindings],
        assumptions={_line(each.words): _line(each.formula) for each in claim.assumptions},
        guard=_line(document.guard) if document.guard else None,
        where=_line(document.where) if document.where else None,
        check=_line(document.check),
        measure={_line(head): _line(body) for head, body in document.measure.items()},
        heights={_line(head): _line(body) for head, body in document.heights.items()},
        **_digests(claim, [claim.check]),
    )


def _with_digests(result: DerivationResult, derivation: Derivation) -> DerivationResult:
    claim, branch = derivation.cases, sorted(derivation.branch.items())
    absent = build.truth(True, claim.where.place)  # a placeholder that no written formula equals
    said = [derivation.steps[-1].node, derivation.printed or absent, derivation.check or absent]
    own_forall = "forall" in derivation.document.model_fields_set
    for name, value in branch:  # only a Parameter's name enters a digest
        said += [Parameter(value.type, value.place, name), value]
    unknowns = [each for each in walk(*said) if each in derivation.unknowns]
    return result.model_copy(
        update={
            **_digests(claim, said, [each.free[0] for each in unknowns]),
            "forall": list(map(binding_text, claim.bindings)) if own_forall else None,
            "moved": bool(claim.settings),
        }
    )


def _digests(claim: Cases, said: list[Expr], unknowns: Sequence[Variable] = ()) -> dict[str, Any]:
    """Returns the digests by which the gate tells whether a statement or its domains changed."""
    variables = [binding.variable for binding in claim.bindings]
    system = [build.graph("states", claim.map, [], claim.where.place)] if claim.map else []
    hypotheses = sorted(conjuncts(claim.where), key=lambda each: meaning([each], variables))
    return {
        "digest": meaning([*hypotheses, *said, *system], [*variables, *unknowns]),
        "forall_digest": meaning([binding.domain for binding in claim.bindings], variables),
    }


def _line(text: str) -> str:
    return " ".join(text.split())


def _paper(document: PaperDocument, claims: Sequence[Claim]) -> Paper:
    shared = {key: value for key, value in document if key in Paper.model_fields}
    own = {"title": document.paper, "warnings": as_lines(paper_warnings(document, claims))}
    return Paper.model_validate(shared | own, from_attributes=True)
