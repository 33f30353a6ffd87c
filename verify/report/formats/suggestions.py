"""Formats the output of `verify suggest`, as text or as JSON."""

from __future__ import annotations

import io
import json
from collections.abc import Sequence
from textwrap import TextWrapper

from ruamel.yaml import YAML

from verify.model.json_values import show_named_json
from verify.model.results import FORMAT
from verify.repair.results import Advice, Corrected, Searched, Suggestion
from verify.report.formats.escaping import one_line, printable
from verify.report.wording import counted

_WIDTH = 100
_WIDER = "A correction needs enough cases to stand out from chance, so a wider range may help."
_CAUTION = "A suggestion is a conjecture: it was enumerated, not proved. No file was changed."


def suggestions_json(advice: Sequence[Advice]) -> str:
    claims = [each.model_dump() for each in advice]
    return json.dumps({"format": FORMAT, "claims": claims}, indent=1)


def suggestions_text(advice: Sequence[Advice]) -> str:
    caution = [_CAUTION] if any(each.suggestions for each in advice) else []
    return "\n\n".join([*map(_claim_text, advice), *caution])


def _claim_text(advice: Advice) -> str:
    if advice.searched is None:
        return _wrapped(f"{advice.id}: {_why_no_search(advice)}")
    failed = f"{advice.failed:,} of {counted(advice.checked, 'case')}"
    heading = _wrapped(f"{advice.id}: refuted in {failed}{_skipped(advice)}")
    searched = _wrapped(_searched_text(advice.searched))
    if not advice.suggestions:
        return f"{heading}\nNothing found.\n{searched}\n{_WIDER}"
    blocks = [_block(n, each, advice) for n, each in enumerate(advice.suggestions, 1)]
    return "\n\n".join([heading, *blocks, searched])


def _why_no_search(advice: Advice) -> str:
    if advice.verdict == "holds":
        cases = counted(advice.checked, "case")
        return f"holds in {cases}{_skipped(advice)}, so there is no failure to correct."
    if advice.verdict == "vacuous":
        return f"vacuous: no case meets its hypothesis{_skipped(advice)}, so none fails."
    cause = str(advice.reason).partition("\n")[0]
    return f"{advice.verdict}, so nothing was searched; `verify check` says more. {cause}"


def _skipped(advice: Advice) -> str:
    points = counted(advice.skipped, "point")
    return f" ({points} skipped past --max-states)" if advice.skipped else ""


def _block(number: int, found: Suggestion, advice: Advice) -> str:
    """All but the correction is a YAML comment, so that the whole block can be pasted."""
    kept = f"{found.checked:,} of the" if found.checked < advice.checked else "all"
    cases, points = counted(advice.checked, "case"), counted(found.points, "point")
    unseen = f"{found.unseen:,}" if found.unseen else "none"
    lines = [
        f"{number}. {found.change[0].upper()}{found.change[1:]}.",
        f"It keeps {kept} {cases}, and none fails. They lie at {points}, of which {unseen} "
        f"{'was' if found.unseen < 2 else 'were'} hidden from the search.",
    ]
    if found.fails_at is not None:
        lines.append(f"But beyond the range it fails, at {show_named_json(found.fails_at)}.")
    elif found.beyond:
        lines.append(f"It also holds at {counted(found.beyond, 'point')} beyond the range.")
    else:
        lines.append("It was tested at no point beyond the range.")
    return "\n".join([*(_wrapped(line, "# ") for line in lines), _yaml(found.corrected)])


def _yaml(corrected: Corrected) -> str:
    writer, stream = YAML(), io.StringIO()
    writer.width = 2**30
    writer.dump({"corrected": corrected}, stream)
    return printable(stream.getvalue().rstrip())


def _searched_text(searched: Searched) -> str:
    if not searched.cases:
        return "No search was made, since the cases that fail are too large to evaluate one by one."
    tried = f"{counted(searched.edits, 'edit')}, with {counted(searched.solved, 'part')} solved for"
    if searched.conditions:
        tried += f", and hypotheses made of {counted(searched.conditions, 'condition')}"
    return (
        f"Searched, on {counted(searched.cases, 'case')} from {counted(searched.points, 'point')}: "
        f"{tried}. Enumerated {counted(searched.enumerated, 'candidate')}."
        + " The search stopped at its limit on work."
        * searched.is_cut_short
    )


def _wrapped(text: str, indent: str = "") -> str:
    wrapper = TextWrapper(_WIDTH, indent, indent or "  ")
    wrapper.break_long_words = wrapper.break_on_hyphens = False
    return wrapper.fill(one_line(text))
