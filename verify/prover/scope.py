"""States which points a proof covers, as data and in words, from the families that were tried."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from verify.language.exact import Evaluator
from verify.language.patterns import names_in
from verify.language.resolve import Resolver
from verify.language.syntax.operators import RANGE
from verify.language.syntax.printing import to_text
from verify.language.syntax.source import InputError
from verify.language.tree import Call, Constant, Expr, If, unwrapped
from verify.language.types import NUMBER
from verify.language.values import Point, show
from verify.model.claim import Claim
from verify.model.json_values import named_json
from verify.model.points import Parameters
from verify.model.proof import Proof, ProvedFamily, Status
from verify.model.regions import boxes, key_of, runs
from verify.prover.families import Family, dependent_parameters, free_parameters, lower_ends


def proof_of(
    claim: Claim, families: Sequence[Family], status: Status, reason: str | None = None
) -> Proof:
    values, free = claim.proof_parameters.values, free_parameters(claim)
    conditions = {
        name: (_lower_end if name in free else _membership)(name, values[name])
        for name in dependent_parameters(claim)
    }
    every = " and ".join(_lower_end(name, values[name]) for name in free)
    others = [_fixed_text(claim, [family.fixed for family in families])]
    others += [text for name, text in conditions.items() if name not in free]
    rest = " and ".join(filter(None, others))
    proof = Proof(
        status=status,
        scope=f"for every {every}, with {rest}" if rest else f"for every {every}",
        free=list(free),
        reason=reason,
    )
    if status == "proved":
        proof.conditions = list(conditions.values())
        proof.families = [
            ProvedFamily(fixed=named_json(each.fixed), starts=named_json(each.least_values))
            for each in families
        ]
    return proof


def _fixed_text(claim: Claim, points: Sequence[Point]) -> str:
    """Uses the claim file's own formulas if they give exactly these points, and else lists them."""
    varying = {*free_parameters(claim), *dependent_parameters(claim)}
    chosen = {
        name: texts
        for name, texts in claim.document.unbounded_at.items()
        if name in claim.unbounded_at
    }
    written = {
        name: chosen.get(name, texts)
        for name, texts in claim.proof_parameters.written.items()
        if name not in varying
    }
    with suppress(InputError):
        stated = Parameters(written, Resolver())
        if not points or _as_set(stated.points()) == _as_set(points):
            return " and ".join(_stated(name, items) for name, items in stated.values.items())
    return _listed([name for head in written for name in names_in(head)], points)


def _as_set(points: Sequence[Point]) -> set[tuple[object, ...]]:
    return {tuple(point.items()) for point in points}


def _stated(name: str, items: list[Expr]) -> str:
    return _one_of(name, [*map(to_text, items)], several=items[0].type.kind == "set")


def _listed(names: Sequence[str], points: Sequence[Point]) -> str:
    keys = [tuple(map(key_of, named_json(point).values())) for point in points]
    texts = [
        " and ".join(
            _one_of(name, runs(values), several=len(values) > 1)
            for name, values in zip(names, box, strict=True)
        )
        for box, _ in boxes([(key, None) for key in keys])
    ]
    return f"({') or ('.join(texts)})" if texts[1:] else "".join(texts)


def _one_of(name: str, texts: Sequence[str], *, several: bool) -> str:
    if texts[1:]:
        return f"{name} in [{', '.join(texts)}]"
    return f"{name} {'in' if several else '='} {texts[0]}"


def _membership(name: str, items: list[Expr]) -> str:
    """The condition, in the language, that a parameter has one of the values in `items`."""
    texts = [f"{name} {'in' if x.type.kind == 'set' else '=='} {to_text(x, RANGE)}" for x in items]
    return f"({' or '.join(texts)})" if texts[1:] else texts[0]


def _lower_end(name: str, items: list[Expr]) -> str:
    """The condition, in the language, that a free parameter is at least its first value."""
    ends = [unwrapped(each) for each in lower_ends(items)]
    if all(isinstance(each, Constant) and each.type == NUMBER for each in ends):
        return f"{name} >= {show(max(map(Evaluator({}).number, ends)))}"
    if ends[1:]:
        return f"{name} >= max({', '.join(map(to_text, ends))})"
    return f"{name} >= {_first(ends[0])}"


def _first(values: Expr) -> str:
    match values:
        case Call(function="..", arguments=(first, _)):
            return to_text(first, RANGE)
        case If(word="if"):
            then, otherwise = _first(values.then), _first(values.otherwise)
            if isinstance(values.otherwise, If) and otherwise.startswith("("):
                otherwise = otherwise[1:-1]
            return f"({then} if {to_text(values.condition)} else {otherwise})"
    return f"min({to_text(values)})" if values.type.kind == "set" else to_text(values, RANGE)
