"""Validates YAML data as documents, with errors in the user's terms, and merges documents."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, TypeVar, get_args

from pydantic import ValidationError

from verify.language import limits
from verify.language.patterns import names_in
from verify.language.syntax.source import File, InputError, InputErrors, Place, Text
from verify.language.syntax.suggestions import closest, suggestion
from verify.model.files.schema import ClaimDocument, Correction, Document, Statement, Variant
from verify.model.files.yaml_text import Data, first_place
from verify.model.rows import overlaid, without

D = TypeVar("D", bound=Document)

_FORMULAS = ("system", "systems", "parameters", "let", "forall", "guard", "where", "check")
_OFFERED = ("measure", "heights")
_PROVING = {"unbounded", "unbounded_at"}  # a variant that sets either inherits no `unbounded_at`
_CAUSES = {
    "dict_type": "must hold lines of the form `key: value`, with a space after the colon",
    "model_type": "must hold lines of the form `key: value`, with a space after the colon",
    "list_type": "must be a list: `[a, b]`, or lines that start with a dash",
    "too_short": "is empty",
}


def validated(kind: type[D], data: Data, file: File) -> D:
    try:
        return kind.model_validate(data)
    except ValidationError as error:
        start = first_place(data) or Text.at("", file, 0).place
        found = error.errors(include_url=False)[: limits.FAULTS]
        # A misspelt key is one fault, though it also leaves the right key missing.
        meant = {(*e["loc"][:-1], _meant(e, kind)) for e in found if e["type"] == "extra_forbidden"}
        found = [each for each in found if each["type"] != "missing" or each["loc"] not in meant]
        raise InputErrors(_explained(each, kind, data, start) for each in found) from None


def salvaged(data: Data) -> ClaimDocument | None:
    """The formulas of an invalid claim as a document, so that their errors can be shown too."""
    if not isinstance(data, dict) or "restates" in data:
        return None
    known = ClaimDocument.model_fields
    repaired = {closest(key, known): value for key, value in data.items() if key not in known}
    kept = {key: value for key, value in (repaired | data).items() if key in _FORMULAS}
    try:
        return ClaimDocument.model_validate(kept)
    except ValidationError:
        return None


def merged(claim: ClaimDocument, variant: Variant) -> ClaimDocument:
    """The claim with the keys of `variant` laid over it. The result is expected to hold."""
    kept = {
        key: getattr(claim, key) for key in [*Variant.model_fields, "source", "evidence", *_OFFERED]
    }
    kept |= {"statement": "", "note": "", "symbols": claim.symbols}
    if isinstance(variant, Statement) and not variant.model_fields_set & _PROVING:
        kept["unbounded_at"] = claim.unbounded_at
    return ClaimDocument.model_construct(**_overlaid(kept, variant, Statement.model_fields))


def restated(base: ClaimDocument, claim: ClaimDocument) -> ClaimDocument:
    """`claim` laid over the formulas of `base`. Findings, such as `expect`, are not inherited."""
    kept = {key: getattr(base, key) for key in [*_FORMULAS, "source", "reading", "symbols"]}
    if (corrected := base.corrected) is not None:
        keys = corrected.model_fields_set & {*_FORMULAS, "statement"}
        kept["corrected"] = Correction.model_construct(**{k: getattr(corrected, k) for k in keys})
    return ClaimDocument.model_construct(**_overlaid(kept, claim, ClaimDocument.model_fields))


def _overlaid(under: dict[str, Any], over: Variant, keys: Iterable[str]) -> dict[str, Any]:
    """Mappings merge name by name, and other values replace."""
    lets = {_let_name(head) for head in over.let}
    names = {*lets, *(name for head in over.parameters for name in names_in(head))}
    result = under | {
        "let": {head: body for head, body in under["let"].items() if _let_name(head) not in names},
        "parameters": overlaid(without(under["parameters"], lets), over.parameters),
    }
    for key in over.model_fields_set.intersection(keys) - {"parameters"}:
        new = getattr(over, key)
        result[key] = result.get(key, {}) | new if isinstance(new, dict) else new
    return result


def _let_name(head: str) -> str:
    return head.partition("(")[0].strip()


def _keys_around(error: Any, kind: type[Document]) -> set[str]:
    """The keys allowed beside the one that `error` is about."""
    for step in error["loc"][:-1]:
        if step in kind.model_fields:
            kind = _document_in(kind.model_fields[step].annotation) or kind
    return set(kind.model_fields)


def _document_in(annotation: Any) -> type[Document] | None:
    if isinstance(annotation, type) and issubclass(annotation, Document):
        return annotation
    return next(filter(None, map(_document_in, get_args(annotation))), None)


def _meant(error: Any, kind: type[Document]) -> str | None:
    """The allowed key that an unknown key is probably a misspelling of."""
    return closest(error["loc"][-1], _keys_around(error, kind))


def _explained(error: Any, kind: type[Document], data: Data, place: Place) -> InputError:
    last = (error["loc"] or [""])[-1]
    label = "the file"
    for step in error["loc"]:
        if isinstance(data, dict) and step in data:
            key = next(key for key in data if key == step)
            data, place, label = data[key], key.place, f"`{key}`"
        elif isinstance(data, list) and isinstance(step, int):
            data, place = data[step], first_place(data[step]) or place
    if error["type"] == "missing":
        return InputError(f"{label} lacks the key `{last}`", place)
    if error["type"] == "extra_forbidden":
        known = _keys_around(error, kind)
        hint = suggestion(last, known) or f"; the keys here are {', '.join(sorted(known))}"
        if last in ("state", "step") and "system" in known:
            hint = "; it goes under `system:`, indented"
        return InputError(f"unknown key `{last}`{hint}", place)
    if data == "" and not error["loc"]:
        return InputError("the file is empty", place)
    plain = error["msg"].removeprefix("Value error, ").replace("Input should", "must")
    return InputError(f"{label} {_CAUSES.get(error['type'], plain)}", place)
