"""How far the statements that hold are shown to hold: for every precision, or at a real width."""

from __future__ import annotations

import re

from verify.model.json_values import Json
from verify.model.proof import Proof
from verify.model.results import ClaimResult, Paper
from verify.report import glossary, wording
from verify.report.note.naming import agreeing, names
from verify.report.outline import Entry, Outline
from verify.report.prose import Notation, Prose, Span, listed, paragraph

Points = list[dict[str, Json]]


def is_proved(claim: ClaimResult) -> bool:
    return claim.proof is not None and claim.proof.status == "proved"


def settled_widths(claim: ClaimResult, paper: Paper) -> dict[str, Points]:
    """Each real width at which the claim holds, with the other parameters' values there."""
    found = {
        name: [
            {key: value for key, value in point.parameters.items() if key not in width}
            for point in claim.points
            if point.verdict == "holds" and width.items() <= point.parameters.items()
        ]
        for name, width in paper.widths.items()
    }
    return {name: points for name, points in found.items() if points}


def obstacle(claim: ClaimResult, notation: Notation) -> Prose:
    """Completes "The solver found no proof", if it tried in vain."""
    if not (claim.proof and claim.proof.status == "unknown" and claim.proof.reason):
        return []
    reason = re.sub("`([^`]*)`", r"“\1”", claim.proof.reason)
    reason = re.sub("^it ", "the claim ", reason)  # or "it" would seem to be the solver
    return [*_for_every(claim.proof, notation), f", because {reason}."]


def terms(outline: Outline) -> str:
    """Explains the terms that the table uses."""
    derives = any(entry.claim.derivations for entry in outline.statements)
    used = {
        glossary.CHECKED: True,
        glossary.SETTLED: _only_settled(outline),
        glossary.DERIVED: derives,
    }
    return " ".join(text for text, is_used in used.items() if is_used)


def summary(outline: Outline) -> Prose:
    """Counts the statements by their strongest evidence, if the paper file names real widths."""
    forms, groups = _holding_forms(outline), dict[tuple[Span, ...], list[Entry]]()
    for entry, claim in forms.items():
        if claim.proof and is_proved(claim):
            how = "proved ", *_for_every(claim.proof, outline.notation)
            groups.setdefault(how, []).append(entry)
    if settled := _only_settled(outline):
        groups["settled at a real width",] = settled
    if not (outline.paper.widths and groups):
        return []
    counts = listed(
        [[f"{len(x):,} {agreeing(x, 'is', 'are')} ", *how] for how, x in groups.items()]
    )
    total = wording.counted(len(outline.statements), "statement")
    mended = ", corrected where need be" if any(entry.grade for entry in forms) else ""
    left = [x for x in outline.statements if not any(x in group for group in groups.values())]
    return paragraph(
        [f"Of the {total}{mended}, ", *counts, ", each as far as its row says."],
        ["That leaves ", *names(outline, left), "."] if left else [],
    )


def unproved(outline: Outline) -> Prose:
    """Says why the statements that are settled at a real width are not proved, once a reason."""
    forms, groups = _holding_forms(outline), dict[tuple[Span, ...], list[Entry]]()
    for entry in _only_settled(outline):
        if why := obstacle(forms[entry], outline.notation):
            groups.setdefault(tuple(why), []).append(entry)
    sentences: list[Prose] = [
        ["The solver found no proof of ", *names(outline, entries), " ", *why]
        for why, entries in groups.items()
    ]
    return paragraph(*sentences)


def _for_every(proof: Proof, notation: Notation) -> Prose:
    free = listed([[notation.inline(name)] for name in proof.free])
    return ["for every ", *free] if free else [proof.scope]


def _holding_forms(outline: Outline) -> dict[Entry, ClaimResult]:
    """Each statement that holds, or else its correction if that holds."""
    return {
        entry: claim
        for entry in outline.statements
        for claim in entry.results[: 2 if entry.grade else 1]
        if claim.verdict == "holds"
    }


def _only_settled(outline: Outline) -> list[Entry]:
    return [
        entry
        for entry, claim in _holding_forms(outline).items()
        if not is_proved(claim) and settled_widths(claim, outline.paper)
    ]
