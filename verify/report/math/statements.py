"""A claim, its correction and its systems as lines of mathematics."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from verify.model.json_values import Json, brief_json
from verify.model.results import Definition, Encoding
from verify.report.math import notation
from verify.report.math.formulas import is_condition, typeset
from verify.report.math.notation import Math
from verify.report.math.symbols import Symbols


@dataclass(frozen=True)
class Typeset:
    """A typeset formula, with its source text."""

    pieces: Sequence[Math]  # a line may break between them
    text: str


@dataclass(frozen=True)
class Line:
    """One line of a statement. `corrected` is set only where the correction `differs`."""

    part: str  # the part of the statement that it belongs to, such as "for all" or "if"
    lead: str  # the word shown before it, which is empty if it continues the same part
    printed: Typeset | None
    corrected: Typeset | None = None
    differs: bool = False

    @property
    def alone(self) -> Line:
        """The line as it is shown without those before it."""
        return replace(self, lead=self.lead or self.part)


def formula(
    text: str, other: str | None = None, own: Collection[str] = (), symbols: Symbols = ()
) -> Typeset:
    return Typeset(typeset(text, other, own=frozenset(own), symbols=symbols), text)


def equation(
    head: str,
    body: str,
    other: str | None = None,
    own: Collection[str] = (),
    sign: str = "=",
    symbols: Symbols = (),
) -> Typeset:
    left = typeset(
        head,
        start="coordinate" if "[" in head else "expression",
        own=frozenset(own),
        symbols=symbols,
    )
    first, *rest = typeset(body, other, own=frozenset(own), symbols=symbols)
    if is_condition(body):
        pieces = [notation.row(*left, notation.words(" means: ")), first, *rest]
    else:
        pieces = [notation.row(*left, notation.sign(sign), first), *rest]
    return Typeset(pieces, f"{head} {sign} {body}")


def valued(name: str, value: Json, symbols: Symbols = ()) -> Typeset:
    """Typesets `name = value`. A fraction keeps its slash, so that the line does not grow tall."""
    text = brief_json(value)
    pieces = [
        notation.row(
            *typeset(name, symbols=symbols, in_prose=True),
            notation.sign("="),
            notation.verbatim(text.replace("-", "−")),
        )
    ]
    return Typeset(pieces, f"{name} = {text}")


def statement(
    printed: Encoding, corrected: Encoding | None = None, symbols: Symbols = ()
) -> list[Line]:
    """Returns the lines "for all", "if" and "then", followed by the `let` names, last first."""
    corrected = corrected or printed
    shared = printed.guard == corrected.guard
    ours = _parts(printed, _GUARD if shared else _PRINTED_GUARD)
    theirs = _parts(corrected, _GUARD if shared else _NEW_GUARD)
    own = [head.partition("(")[0].strip() for lead, head in ours | theirs if lead == "where"]

    def written(lead: str, head: str, text: str | None, other: str | None) -> Typeset | None:
        if text is None:
            return None
        if lead == "where":
            return equation(head, text, other, own, symbols=symbols)
        if lead == "for all":
            return Typeset(typeset(text, other, "binding", symbols=symbols), text)
        return formula(text, other, own, symbols)

    lines, last = [], ""
    for lead, head in sorted(ours | theirs, key=lambda key: _LEADS.index(key[0])):
        before, after = ours.get((lead, head)), theirs.get((lead, head))
        if (
            before == after
            and lead == "where"
            and _latex(head, symbols) == _latex(before or "", symbols)
        ):
            continue  # both sides would look the same, as in `Y_m: Y[m]`
        word = "" if lead == last else lead
        if lead == "then" and last not in _CONDITIONS:
            word = "claim"
        if before == after or lead in _UNPRINTED:
            lines.append(Line(lead, word, written(lead, head, before or after, None)))
        else:
            sides = (
                written(lead, head, before, after or ""),
                written(lead, head, after, before or ""),
            )
            lines.append(Line(lead, word, *sides, differs=True))
        last = lead
    return lines


def offered(encoding: Encoding, symbols: Symbols = ()) -> list[Line]:
    """Returns two lines for each measure or height: the states that it is for, and its formula."""
    own = [head.partition("(")[0].strip() for head in encoding.let]
    return [
        Line(lead, lead, written)
        for kind, formulas in (("measure", encoding.measure), ("height", encoding.heights))
        for head, body in formulas.items()
        for lead, written in (
            ("for", Typeset(typeset(head, None, "binding", symbols=symbols), head)),
            (kind, formula(body, None, own, symbols)),
        )
    ]


def definition(system: Definition) -> list[Line]:
    own = [head.partition("(")[0].strip() for head in system.let]
    groups = [
        ("state", system.state, "∈"),
        ("step", system.step, "↦"),
        ("where", dict(reversed(system.let.items())), "="),
        ("default", system.defaults, "="),
    ]
    return [
        Line(lead, lead if at == 0 else "", equation(head, body, own=own, sign=sign))
        for lead, formulas, sign in groups
        for at, (head, body) in enumerate(formulas.items())
    ]


# These hypotheses are not in the printed statement, so they never go in an "as printed" box.
_GRANTED, _GUARD, _NEW_GUARD = "granted", "our guard", "our guard on the correction"
_PRINTED_GUARD = "our guard on the printed form"
_UNPRINTED = [_GRANTED, _GUARD, _PRINTED_GUARD, _NEW_GUARD]
_CONDITIONS = [*_UNPRINTED, "if"]
_LEADS = ["for all", *_CONDITIONS, "then", "where"]


def _latex(text: str, symbols: Symbols) -> list[str]:
    return [piece.latex for piece in typeset(text, symbols=symbols)]


def _parts(encoding: Encoding, guard_lead: str) -> dict[tuple[str, str], str]:
    parts = {("for all", str(at)): text for at, text in enumerate(encoding.forall)}
    parts |= {(_GRANTED, words): text for words, text in encoding.assumptions.items()}
    parts |= {(guard_lead, ""): guard} if (guard := encoding.guard) and guard != "true" else {}
    parts |= {("if", ""): encoding.where} if encoding.where else {}
    parts |= {("then", ""): encoding.check} if encoding.check else {}
    return parts | {("where", head): body for head, body in reversed(encoding.let.items())}
