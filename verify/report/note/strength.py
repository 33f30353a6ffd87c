"""The strongest evidence for a claim, in words that say exactly how far it reaches."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from math import prod

from verify.model.json_values import Json
from verify.model.proof import Proof
from verify.model.regions import Key, key_of
from verify.model.results import ClaimResult, Paper
from verify.report import remarks, wording
from verify.report.note import reach
from verify.report.outline import Entry, Outline
from verify.report.prose import Link, Notation, Prose, Strong, listed, paragraph

_MOST_RUNS = 4  # in a parameter's values; of more, only their number is given
_MOST_CHARACTERS = 40


def verdict(entry: Entry) -> str:
    return (
        "holds where checked"
        if entry.claim.verdict == "holds"
        else entry.grade or entry.claim.verdict
    )


def strength(outline: Outline, entry: Entry) -> Prose:
    claim, fixed, notation = entry.claim, entry.corrected, entry.notation
    if claim.verdict == "holds":
        return paragraph(*_support(claim, outline.paper, notation))
    if claim.verdict != "refuted":
        return [" ".join(f"{label}: {text}." for label, text in remarks.gaps(claim, 3))]
    finding = outline.finding_of(entry)
    place: Prose = [" in ", Link(finding.name, finding.anchor, True)] if finding else []
    sentences: list[Prose] = [["Refuted", *place, "."]]
    if fixed and entry.is_mended:
        sentences += [
            ["Our correction is"],
            *_support(fixed, outline.paper, notation, is_new=False),
        ]
    elif fixed:
        sentences.append([f"Our correction has the verdict “{fixed.verdict}”."])
    return paragraph(*sentences)


def _support(
    claim: ClaimResult, paper: Paper, notation: Notation, is_new: bool = True
) -> Iterator[Prose]:
    """Yields the sentences for a claim that holds. The first starts anew, or goes on from “is”."""

    def opening(words: str) -> str:
        return words.capitalize() if is_new else words

    skipped = wording.skipped(claim)
    ending = f"; {skipped:,} more skipped as too large." if skipped else "."
    if claim.proof and reach.is_proved(claim):
        yield [Strong([opening("proved")]), " by a solver ", *_scope(claim.proof, notation), "."]
    elif widths := reach.settled_widths(claim, paper):
        yield [
            Strong([opening("settled")]),
            ", not proved, at ",
            *_widths(widths, notation),
            ending,
        ]
    else:
        points = [point.parameters for point in claim.points if point.verdict == "holds"]
        where = _among(points, notation)
        extent: Prose = ["at ", *where] if where else ["in every case"]
        if solved := sum(point.verdict == "holds" for point in wording.solved(claim)):
            extent.append(f" ({solved:,} of them by a solver)")
        yield [opening("checked, not proved, " if where else "checked "), *extent, ending]
        if obstacle := reach.obstacle(claim, notation):
            yield ["The solver found no proof ", *obstacle]
    if any(
        each.comparison == "equal" and each.enumerated and each.enumerated.verdict == "holds"
        for each in claim.derivations
    ):
        yield ["A symbolic derivation agrees."]
    if claim.evidence:
        yield [Strong(["Scope of the check."]), " ", *notation.prose(claim.evidence)]
    for label, text in remarks.gaps(claim):
        if label == remarks.Topic.UNREACHED:
            yield [f"{label}: {text}"]


def _widths(widths: dict[str, reach.Points], notation: Notation) -> Prose:
    """Names the widths. Those that have the same other parameters share a clause."""
    clauses: list[Prose] = []
    for points, group in groupby(widths, widths.__getitem__):
        others = _among(points, notation)
        named = listed([notation.prose(name) for name in group])
        clauses.append([*named, ", for ", *others] if others else named)
    return [span for clause in clauses for span in ["; and at ", *clause]][1:]


def _scope(proof: Proof, notation: Notation) -> Prose:
    free, _, _ = proof.scope.partition(", with ")
    if not (proof.families and free.startswith("for every ")):
        return [proof.scope]
    fixed = _among([family.fixed for family in proof.families], notation)
    scope: Prose = ["for every ", notation.inline(free.removeprefix("for every "))]
    for condition in (each for each in proof.conditions if each not in free):
        scope += [" with ", notation.inline(condition)]
    return [*scope, ", at ", *fixed] if fixed else scope


def _among(points: Sequence[dict[str, Json]], notation: Notation) -> Prose:
    """Says which values the points take, and whether they are all the combinations of those."""
    axes = {name: {key_of(each.get(name)) for each in points} for name in (points or [{}])[0]}
    # Counts go last, or "9 values of p and e ∈ {1, 2}" would seem to count pairs.
    told = [_values(name, keys, notation) for name, keys in axes.items()]
    ranges = listed(sorted(told, key=lambda each: isinstance(each[0], str)))
    if sum(len(keys) > 1 for keys in axes.values()) < 2:
        return ranges
    is_whole = len(points) == prod(map(len, axes.values()))
    count = f"all {len(points):,}" if is_whole else f"{len(points):,} of the"
    return [f"{count} combinations of ", *ranges]


def _values(name: str, keys: set[Key], notation: Notation) -> Prose:
    numbers = sorted(key for key in keys if isinstance(key, int))
    starts = [each for each in numbers if each - 1 not in keys]
    ends = [each for each in numbers if each + 1 not in keys]
    texts = [
        f"{a}, …, {b}" if b > a + 2 else ", ".join(map(str, range(a, b + 1)))
        for a, b in zip(starts, ends, strict=True)
    ]
    texts += sorted(key for key in keys if isinstance(key, str))
    text = ", ".join(texts)
    if len(texts) > _MOST_RUNS or (len(text) > _MOST_CHARACTERS and len(keys) > 1):
        return [f"{len(keys):,} values of ", notation.inline(name)]
    told = f" ∈ {{{text}}}" if len(keys) > 1 else f" = {text}"
    return [notation.inline(name), told.replace(" ", "\xa0")]
