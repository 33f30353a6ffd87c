"""The parts of a finding: what is wrong, the correction, a check by hand, and what follows."""

from __future__ import annotations

from collections.abc import Iterator
from math import prod

from verify.model.json_values import Json, show_json, show_named_json
from verify.model.regions import runs
from verify.model.results import Comparison, Counterexample, StateFacts
from verify.report import glossary, wording
from verify.report.math.statements import Line
from verify.report.note.naming import agreeing, names, systems
from verify.report.outline import MISPRINT, Entry, Finding, Outline
from verify.report.prose import Formula, Notation, Prose, listed, paragraph

_MOST_NAMES = 8
_MOST_LISTED = 4  # boxes, states and comparisons
_MOST_RUNS = 16  # of the values of one coordinate


def headline(entry: Entry) -> Prose:
    """Says in one line what is wrong with a refuted claim."""
    claim, notation = entry.claim, entry.notation
    if claim.finding:
        return notation.prose(claim.finding)
    if claim.title:
        return ["“", *notation.prose(claim.title), "” fails"]
    return (
        [notation.inline(claim.encoding.check), " fails"] if claim.encoding.check else ["Refuted"]
    )


def remedy(entry: Entry) -> Prose:
    """Gives the correction in one line, if it holds and has a title of its own."""
    fixed = entry.corrected
    if not (fixed and entry.is_mended) or fixed.title in ("", entry.claim.title):
        return []
    return entry.notation.prose(fixed.title)


def answer(entry: Entry) -> Prose:
    """Sums up a question of our own, with what is true instead if it is refuted."""
    if not entry.grade:
        return [*entry.notation.prose(entry.claim.title), "."] if entry.claim.title else []
    instead = [" What holds instead: ", *remedy(entry), "."] if remedy(entry) else []
    return [*headline(entry), ".", *instead]


def correction_label(entry: Entry) -> str:
    fixed = entry.corrected
    return (
        f"Our attempt at a correction ({fixed.verdict})"
        if fixed and not entry.is_mended
        else "Corrected"
    )


def wordings(entry: Entry) -> tuple[Prose, Prose]:
    """Returns the statement in words, and its correction, with their differences marked."""
    claim, fixed = entry.claim, entry.corrected
    before = claim.statement or claim.title
    after = (fixed.statement or fixed.title) if fixed else ""
    after = "" if after == claim.title else after
    return entry.notation.prose(before, after), entry.notation.prose(after, before)


def formulas(entry: Entry) -> list[Line]:
    """Returns those lines of the encoding that the statement in words cannot stand in for."""
    claim, fixed = entry.claim, entry.corrected
    if entry.notation.has_formulas and claim.statement and (not fixed or fixed.statement):
        return []
    lines = entry.notation.statement(claim.encoding, fixed.encoding if fixed else None)
    if not claim.statement:
        return lines
    shown = () if entry.grade == MISPRINT else ("if", "then")
    return [line.alone for line in lines if line.differs or line.part in shown]


def by_hand(outline: Outline, entry: Entry) -> Prose:
    """Returns the claim file's own check of its counterexample, or else one from the replay."""
    claim, notation = entry.claim, entry.notation
    if claim.by_hand:
        return notation.prose(claim.by_hand)
    if (case := claim.witness or claim.counterexample) is None:
        return []
    system = outline.results.systems.get(systems(claim.encoding).get("", ""))
    map_: Prose = [f"The map is “{system.title}”."] if system and system.title else []
    return paragraph(map_, *_replayed(case, notation))


def pattern(entry: Entry) -> Prose:
    """Says what the failed cases have in common, unless a correction that holds says more."""
    text = " ".join(each.text for each in entry.claim.patterns)
    return [text] if text and not entry.is_mended else []


def consequences(outline: Outline, finding: Finding) -> Prose:
    """Says which published proofs rest on the finding's claims, and how their results fared."""
    faulty = set(finding.entries)
    others = [e for e in outline.numbered + outline.unnumbered if e not in faulty]
    resting = [e for e in others if faulty & {used for used, _ in outline.rests_on(e)}]
    ids = {entry.claim.id for entry in faulty}
    parts = [e for e in outline.parts if e.claim.part_of in ids and e.claim.verdict == "holds"]
    sentences: list[Prose] = []
    if resting:
        lead = agreeing(resting, "The argument for ", "The arguments for ")
        verb = agreeing(resting, "relies", "rely")
        sentences.append([lead, *names(outline, resting), f" {verb} on this."])
        if holding := [entry for entry in resting if entry.claim.verdict == "holds"]:
            all_ = agreeing(holding, "Its conclusion", "Their conclusions")
            who: Prose = [all_] if holding == resting else names(outline, holding)
            verb = agreeing(holding, "holds", "hold")
            sentences.append([*who, f" still {verb} in every case that we checked."])
    for entry in (each for each in outline.statements if each not in resting):
        if used := [part for part in parts if part.claim.id in entry.claim.uses]:
            needs: Prose = [*names(outline, [entry]), " needs only ", *names(outline, used)]
            verb = agreeing(used, "holds", "hold")
            sentences.append(["The proof of ", *needs, f", which {verb} where checked."])
    if not sentences and outline.covers_paper and any(e.claim.uses for e in outline.entries):
        return ["No other claim that we checked relies on this."]
    return paragraph(*sentences)


def _replayed(case: Counterexample, notation: Notation) -> Iterator[Prose]:
    def values(named: dict[str, Json]) -> Prose:
        return listed([[notation.valued(*each)] for each in named.items()])

    if chosen := case.parameters | case.variables:
        yield ["Take ", *values(chosen), "."]
    if case.names:  # the last ones are the nearest to the comparison
        yield ["Then ", *values(dict(list(case.names.items())[-_MOST_NAMES:])), "."]
    has_several = len({repr((each.system, each.parameters)) for each in case.states}) > 1
    for facts in case.states[:_MOST_LISTED]:
        place = (
            f"In {facts.system} at {show_named_json(facts.parameters)}, the"
            if has_several
            else "The"
        )
        yield [f"{place} state {show_json(facts.state)} ", *_neighbours(facts), "."]
    for each in case.comparisons[:_MOST_LISTED]:
        yield _failure(each, values(each.at), notation)
    if case.corrected:
        yield ["The correction gives ", *values(case.corrected), "."]
    if case.replayed != "from scratch":
        yield [glossary.REPLAYS[case.replayed]]


def _neighbours(facts: StateFacts) -> Prose:
    if facts.indegree is None:
        return [f"goes to {show_json(facts.image)}"]
    if not facts.indegree:
        return ["has no preimage"]
    lead = f"has {wording.counted(facts.indegree, 'preimage')}: "
    is_short = all(len(runs(axis)) <= _MOST_RUNS for box in facts.boxes for axis in box)
    if facts.indegree > _MOST_LISTED and 0 < len(facts.boxes) <= _MOST_LISTED and is_short:
        return [lead, *listed(list(map(_box, facts.boxes)), "; and ")]
    shown: list[Prose] = [[show_json(each)] for each in facts.preimages]
    if rest := facts.indegree - len(shown):
        shown.append([f"{rest:,} more"])
    return [lead, *listed(shown)]


def _box(box: list[list[Json]]) -> Prose:
    """Describes a product of values, as in "the 6 states (0, x_2) with x_2 in {0..4, 6}"."""
    items = [f"x[{at}]" if axis[1:] else str(axis[0]) for at, axis in enumerate(box, 1)]
    state = Formula(f"({', '.join(items)})")
    ranges: list[Prose] = [
        [Formula(item), f" in {{{', '.join(runs(axis))}}}"]
        for item, axis in zip(items, box, strict=True)
        if axis[1:]
    ]
    size = prod(map(len, box))
    return [f"the {size:,} states ", state, " with ", *listed(ranges)] if ranges else [state]


def _failure(comparison: Comparison, at: Prose, notation: Notation) -> Prose:
    needed: Prose = [notation.inline(wording.relation_text(comparison))]
    needed += [" to be false"] if comparison.holds else []
    needed += [" at ", *at] if at else []
    sides = [(text, value) for text, value in wording.sides(comparison) if text != value]
    found = listed([[notation.inline(text), f" is {value}"] for text, value in sides])
    but = [*(found or ["that is not so"]), wording.difference(comparison)]
    return ["The statement needs ", *needed, ", but ", *but, "."]
