"""Sentences about a derivation: its closed form, and how that compares with the printed one."""

from __future__ import annotations

from verify.model.results import Counterexample, DerivationResult
from verify.report.wording import case_text, cases_text, counted, sides


def comparison_of(derivation: DerivationResult, with_case: bool = True) -> str:
    """Says whether the derived form equals the printed one."""
    if derivation.derived is None:
        lead = "Undecided, with no closed form" if derivation.printed else "No closed form"
        return f"{lead}: {derivation.reason}"
    match derivation.comparison, derivation.difference:
        case "equal", _:
            if derivation.enumerated is None:
                return "Derived and printed are equal, but nothing was enumerated against the map."
            return "Derived and printed are equal."
        case "different", Counterexample(comparisons=[first, *_]) as case if with_case:
            derived, printed = (value for _, value in sides(first))
            return f"They differ: at {case_text(case)}, derived is {derived} and printed {printed}."
        case "different", _:
            return "Derived and printed differ."
        case "undecided", _:
            return f"Whether they are equal is undecided: {derivation.reason}"
    return "There is no printed formula to compare it with."


def derivation_text(derivation: DerivationResult, with_case: bool = True) -> str:
    forms = "; printed: ".join(filter(None, [derivation.derived, derivation.printed]))
    comparison = comparison_of(derivation, with_case)
    text = f"{forms}. {comparison}" if derivation.derived else comparison
    outcome = derivation.enumerated
    is_incomplete = outcome is not None and (outcome.verdict != "holds" or derivation.skipped)
    return f"{text} {enumeration_of(derivation)}" if is_incomplete else text


def enumeration_of(derivation: DerivationResult) -> str:
    """Says whether the derived form held when it was enumerated."""
    if (outcome := derivation.enumerated) is None:
        return "The derived form was not enumerated." if derivation.derived else ""
    ranges = "; ".join(f"{name} = {values}" for name, values in derivation.parameters.items())
    parts = [cases_text(outcome), ranges and f"for {ranges}"]
    if derivation.skipped:
        parts.append(f"with {counted(derivation.skipped, 'point')} skipped")
    if outcome.counterexample:
        parts.append(f"first failing at {case_text(outcome.counterexample)}")
    is_all_skipped = derivation.skipped == len(outcome.points)  # which `parts` has just said
    details = ", ".join(filter(None, [*parts, None if is_all_skipped else outcome.reason]))
    return f"Enumerating the derived form gives “{outcome.verdict}”: {details}."
