"""Formats a run for the terminal: each claim with its details, or the note on one screen."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from textwrap import fill

from tabulate import tabulate

from verify.model.results import ClaimResult, Results
from verify.report import closed_forms, remarks, wording
from verify.report.formats.escaping import one_line, printable
from verify.report.note import findings
from verify.report.note.judgement import judgement
from verify.report.outline import Entry, Outline
from verify.report.prose import plain

_MOST_RANGES = 6
_FEW_CLAIMS = 6  # a run with at most this many claims prints each in full
_MOST_FINDINGS = 12
_WIDTH = 100
_FAULTY = {*remarks.FLAGGED, remarks.Topic.REASON}  # the table of claims counts the other gaps


def summary(results: Results) -> str:
    """Gives each claim's counterexample and gaps, a table of all claims, and totals."""
    outline = Outline(results)
    entries = outline.numbered + outline.unnumbered + outline.parts + outline.beyond
    in_full = len(results.claims) <= _FEW_CLAIMS
    details = [_details(entry, claim, in_full) for entry in entries for claim in entry.results]
    verdicts = _verdicts([claim for entry in entries for claim in entry.results])
    return "\n\n".join(filter(None, [*details, verdicts, _totals(outline)]))


def overview(results: Results, verbose: bool = False) -> str:
    """Gives the judgement, the findings and anything unexpected. A few claims show in full."""
    if len(results.claims) <= _FEW_CLAIMS:
        return summary(results)
    outline = Outline(results)
    opening = [_wrapped(plain(each)) for each in judgement(outline)]
    note = ["\n".join([_wrapped(outline.title), *opening]), "\n".join(_findings(outline))]
    if verbose:
        return "\n\n".join(filter(None, [summary(results), *note]))
    surprises = [
        _details(entry, claim, in_full=False)
        for entry in outline.entries
        for claim in entry.results
        if _needs_a_look(claim)
    ]
    return "\n\n".join(filter(None, [*note, *surprises, _closing(outline)]))


def table(rows: Iterable[Sequence[object]], headers: Sequence[str], right: range = range(0)) -> str:
    """Formats a table, with the columns in `right` aligned to the right."""
    cells = [[one_line(str(cell)) for cell in row] for row in rows]
    align = ["right" if at in right else "left" for at in range(len(headers))] if cells else None
    return tabulate(cells, headers, disable_numparse=True, colalign=align)


def labelled_text(heading: str, shown: Iterable[remarks.Remark]) -> str:
    lines = [f"{label}: {text}" if label else f"  {text}" for label, text in shown if text]
    return "\n  ".join([one_line(heading), *(printable(x).replace("\n", "\n    ") for x in lines)])


def _verdicts(claims: Sequence[ClaimResult]) -> str:
    headers = ["claim", "verdict", "expected", "cases", "failed", "points", "skipped", "vacuous"]
    rows = [
        [
            claim.id,
            claim.verdict,
            f"{claim.expected} (!)" if wording.is_unexpected(claim) else claim.expected,
            *(f"{number:,}" for number in (claim.checked, claim.failed, len(claim.points))),
            f"{wording.skipped(claim):,}",
            f"{wording.vacuous(claim):,}",
        ]
        for claim in claims
    ]
    if any(claim.proof or wording.solved(claim) for claim in claims):
        headers += ["by solver", "proof"]
        for row, claim in zip(rows, claims, strict=True):
            row += [f"{len(wording.solved(claim)):,}", claim.proof.status if claim.proof else ""]
    if any(claim.teeth for claim in claims):
        headers.append("mutants killed")
        for row, claim in zip(rows, claims, strict=True):
            row.append(wording.killed_text(claim))
    return table(rows, headers, right=range(3, 9))


def _details(entry: Entry, claim: ClaimResult, in_full: bool) -> str:
    shown = remarks.failure(claim)
    if claim is entry.claim and entry.grade:
        shown = [("Finding", entry.notation.plain(claim.finding)), *shown]
    if claim is entry.corrected:
        title = entry.notation.plain(claim.title) if claim.title != entry.claim.title else ""
        changes = remarks.correction(entry.claim.encoding, claim.encoding)
        lead = [("Correction", title or "it changes these formulas")] if title or changes else []
        shown = [*lead, *changes, *shown]
    gaps = remarks.gaps(claim, _MOST_RANGES)
    if in_full:
        shown += remarks.evidence(claim, _MOST_RANGES) + remarks.granted(claim)
        shown += gaps + remarks.mutation_score(claim) + remarks.survivors(claim)
        shown.append((wording.caveat(claim), entry.notation.plain(claim.evidence)))
        with_case = not remarks.failure(claim)  # one counterexample is enough
        shown += [
            ("Derived", closed_forms.derivation_text(x, with_case)) for x in claim.derivations
        ]
    else:
        shown += [remark for remark in gaps + remarks.survivors(claim) if remark[0] in _FAULTY]
        if claim.verdict == "holds" and claim.proof:  # or it would seem to hold without a bound
            evidence = remarks.evidence(claim, _MOST_RANGES)
            shown += [remark for remark in evidence if remark[0] == remarks.Topic.UNPROVED]
    fault = f" ({entry.grade})" if claim.fault and claim.verdict == "refuted" else ""
    heading = "; ".join(
        filter(None, [f"{claim.id}: {claim.verdict}{fault}", wording.untested_text(claim)])
    )
    is_told = any(text for _, text in shown) or wording.is_unexpected(claim)
    return labelled_text(heading, shown) if is_told else ""


def _needs_a_look(claim: ClaimResult) -> bool:
    """Whether the run found something here that the claim's file does not foresee."""
    labels = {label for label, _ in remarks.gaps(claim, _MOST_RANGES) + remarks.survivors(claim)}
    foreseen = {remarks.Topic.UNREACHED} if claim.unreached else set()
    return wording.is_unexpected(claim) or bool(labels & (_FAULTY - foreseen))


def _findings(outline: Outline) -> Iterator[str]:
    """Yields a line for each finding, except the slips that the judgement only counts."""
    named = [each for each in outline.slips if set(each.entries) & set(outline.statements)]
    told = outline.grave_findings + named or outline.slips
    shown = told[:_MOST_FINDINGS]
    for finding in shown:
        first, *others = finding.entries
        also = f" (also {', '.join(entry.name for entry in others)})" if others else ""
        text = f"{first.name}, {finding.grade}: {plain(findings.headline(first))}{also}"
        yield _wrapped(f"{finding.number}. {text}", " " * 3)
    if more := len(told) - len(shown):
        yield f"The reports have {wording.counted(more, 'more finding')}."


def _closing(outline: Outline) -> str:
    own = [entry.claim for entry in outline.beyond]
    count = wording.counted(len(own), "question of our own")
    lines = (
        [f"Not counted against the paper: {count} ({wording.verdicts_text(own)})."] if own else []
    )
    lines += [*_shortfalls(outline.results), "Add --verbose to see every claim."]
    return "\n".join(map(one_line, lines))


def _totals(outline: Outline) -> str:
    lines = [f"{text}: {wording.verdicts_text(group)}." for text, group in outline.counts]
    lines += filter(None, [outline.causes_text])
    return "\n".join(map(one_line, [*lines, *_shortfalls(outline.results)]))


def _shortfalls(results: Results) -> Iterator[str]:
    if skipped := sum(map(wording.skipped, results.claims)):
        limit = f" past --max-states {results.max_states}" if results.max_states else ""
        yield f"Skipped {wording.counted(skipped, 'point')}{limit}."
    if unexpected := [claim.id for claim in results.claims if wording.is_unexpected(claim)]:
        yield f"Not as expected: {', '.join(unexpected)}."


def _wrapped(text: str, indent: str = "") -> str:
    return fill(
        one_line(text),
        _WIDTH,
        subsequent_indent=indent,
        break_long_words=False,
        break_on_hyphens=False,
    )
