"""Reads a claim's document into trees and parameter points."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial, reduce
from pathlib import Path

from verify.language import build, limits, patterns
from verify.language.formats import FORMATS
from verify.language.resolve import Resolver
from verify.language.scope import Lazy, Scope
from verify.language.syntax.parser import parts
from verify.language.syntax.source import Faults, InputError, PastLimit, Place, Text
from verify.language.syntax.suggestions import resembling, suggestion
from verify.language.tree import Binding, Constant, Expr
from verify.language.values import Value, show
from verify.model.assumptions import Stated, applicable
from verify.model.claim import Case, Cases, Claim
from verify.model.files.commas import refuse_split_numbers
from verify.model.files.documents import merged
from verify.model.files.schema import ClaimDocument
from verify.model.points import Parameters
from verify.model.readers.measures import read_measures
from verify.model.readers.names import define, define_lets, read_all, read_condition
from verify.model.readers.systems import define_systems, instantiate
from verify.model.rows import freed, overlaid, parts_of_named_rows
from verify.model.settings import Settings
from verify.model.system import System, find_system, place_of_source


def read_claim(
    id_: str, path: Path, document: ClaimDocument, settings: Settings, stated: Stated | None = None
) -> Claim:
    """The claim with its correction. Its derivations are read separately."""
    faults, corrected, stated = Faults(), None, stated or {}
    with faults:
        claim = _read(id_, path, document, settings, stated)
    with faults:
        if document.corrected is not None:
            restated = merged(document, document.corrected)
            corrected = _read(f"{id_}/corrected", path, restated, settings, stated)
    faults.raise_any()
    return replace(claim, corrected=corrected)


def read_cases(
    id_: str, path: Path, document: ClaimDocument, settings: Settings, stated: Stated, start: Place
) -> Cases:
    """The cases of `document`. Its `check` and `witness` are not read.

    A fault that has no place of its own is reported at `start`.
    """
    reader = _Reader(id_, path, document, settings, stated, start)
    cases = reader.cases()
    reader.note_misfits(cases)
    reader.faults.raise_any()
    return cases


def _read(
    id_: str, path: Path, document: ClaimDocument, settings: Settings, stated: Stated
) -> Claim:
    reader = _Reader(id_, path, document, settings, stated, document.check.place)
    with reader.faults:
        check = reader.condition(document.check, "`check`")
    claim = reader.cases().concluding(check)
    reader.note_misfits(claim)
    with reader.faults:
        claim = replace(claim, witness=_witness(claim))
    with reader.faults:
        if document.measure or document.heights:
            read = partial(read_measures, scope=reader.scope, resolver=reader.resolver)
            measures, heights = read(document.measure), read(document.heights, is_height=True)
            claim = replace(claim, measures=measures, heights=heights)
    reader.faults.raise_any()
    return claim


class _Reader:
    """Reads a document part by part. It notes a fault and goes on, so that all show at once."""

    def __init__(
        self,
        id_: str,
        path: Path,
        document: ClaimDocument,
        settings: Settings,
        stated: Stated,
        start: Place,
    ) -> None:
        self.id, self.path, self.document, self.stated = id_, path, document, stated
        self.start, self.resolver, self.faults = start, Resolver(), Faults()
        self.system: System | None = None
        self._read_names(settings)
        with self.faults:
            self.bindings = _bindings(document.forall, self.scope, self.resolver)
        with self.faults:
            self.assumptions = applicable(stated, self.scope, self.resolver)
        self.conditions: list[Expr] = []
        for role, text in (("`guard`", document.guard), ("`where`", document.where)):
            with self.faults:
                if text:
                    self.conditions.append(self.condition(text, role))

    def _read_names(self, settings: Settings) -> None:
        """Builds the scope: the parameters, the `let` names and the systems."""
        document, resolver, folder = self.document, self.resolver, self.path.parent
        if source := document.system:
            found = Lazy("system", partial(find_system, source, folder))
            with self.faults:
                self.system = found.get(self.start)
        refused = parts_of_named_rows(document.parameters, settings)
        self.settings = {
            name: texts
            for name, texts in settings.items()
            if name not in refused and _takes(name, document, self.system)
        }
        written = overlaid(document.parameters, self.settings)
        self.parameters = Parameters(written, resolver, self.faults, _float_parameters(document))
        self.scope = scope = Scope(self.parameters.entries)
        if source:
            place = place_of_source(source)
            scope.maps[""] = Lazy(
                "system", lambda: instantiate(found.get(place), {}, scope, resolver, place)
            )
        with self.faults:
            define_lets(scope, document.let, resolver)
        with self.faults:
            define_systems(scope, document.systems, folder, resolver, 0)

    def condition(self, text: Text, role: str) -> Expr:
        return read_condition(text, self.scope, self.resolver, role)

    def cases(self) -> Cases:
        """Reads the rest. It raises the faults so far, since the later checks need every part."""
        document, faults, known = self.document, self.faults, self.parameters.entries
        with faults:
            read_all(self.scope, self.start)
        for name in document.unbounded:
            with faults:
                if name not in known:
                    cause = f"`{name}` is not a parameter{suggestion(name, known)}"
                    raise InputError(cause, name.place)
        with faults:
            points = self.parameters.points()
        with faults:
            lines = freed(self.parameters.written, document.unbounded)
            same = lines == self.parameters.written
            for_proofs = self.parameters if same else Parameters(lines, Resolver())
        faults.raise_any()

        own_where = _all_of(self.conditions, self.start)
        cases = Cases(
            id=self.id,
            path=self.path,
            document=document,
            settings=self.settings,
            parameters=self.parameters,
            proof_parameters=for_proofs,
            points=points,
            scope=self.scope,
            map=self.scope.maps[""].get(self.start) if self.system else None,
            bindings=self.bindings,
            where=_all_of([*(each.condition for each in self.assumptions), own_where], self.start),
            own_where=own_where,
            stated=self.stated,
            assumptions=self.assumptions,
        )
        with faults:
            return replace(cases, unbounded_at=_unbounded_at(cases))
        return cases

    def note_misfits(self, cases: Cases) -> None:
        """Notes where the parameters do not fit the systems that `cases` uses."""
        for map_ in cases.maps:
            with self.faults:
                self.parameters.require_constraints(map_, cases.points)
        with self.faults:
            if self.system is not None:
                _refuse_misspelt_parameters(cases, self.system)


def _all_of(conditions: Sequence[Expr], place: Place) -> Expr:
    """The conjunction. It omits a plain `true`, which a variant writes to drop a condition."""
    real = [each for each in conditions if not (isinstance(each, Constant) and each.value)]
    if not real:
        return build.truth(True, place)
    return reduce(lambda left, right: build.logic("and", left, right, right.place), real)


def _unbounded_at(cases: Cases) -> dict[str, tuple[Value, ...]]:
    """The values of bounded parameters at which a proof is tried. --set overrides them."""
    document, chosen = cases.document, {}
    others = cases.parameters.nodes.keys() - document.unbounded
    for name, texts in document.unbounded_at.items():
        if not document.unbounded:
            raise InputError("`unbounded_at` needs `unbounded`", name.place)
        if name not in others:
            cause = f"`{name}` is not a parameter that stays bounded{suggestion(name, others)}"
            raise InputError(cause, name.place)
        values = tuple(point[name] for point in Parameters({name: texts}, Resolver()).points())
        known = {point[name] for point in cases.points}
        if not cases.settings and (strays := [each for each in values if each not in known]):
            raise InputError(f"no point of the claim has {name} = {show(strays[0])}", name.place)
        if not any(name in patterns.names_in(head) for head in cases.settings):
            chosen[str(name)] = values
    return chosen


def _refuse_misspelt_parameters(cases: Cases, system: System) -> None:
    """A misspelt parameter would leave the system at its default, and so check another map."""
    defaults = [name for name, text in system.parameters.items() if text]
    left_out = [name for name in defaults if name not in cases.scope.entries]
    used = {*cases.used_parameters, *system.parameters}
    for name, node in cases.parameters.nodes.items():
        if name not in used and (meant := resembling(name, left_out)):
            hint = system.file.withheld_from(f"did you mean `{meant[0]}`?")
            raise InputError(f"nothing uses `{name}`; {hint}", node.place)


def _float_parameters(document: ClaimDocument) -> set[str]:
    """The parameters that the file gives floats, which stay decimals when --set replaces them."""
    return {
        name
        for name, texts in document.parameters.items()
        if any(text.partition("(")[0].strip() in FORMATS for text in texts)
    }


def _takes(head: Text, document: ClaimDocument, system: System | None) -> bool:
    """Whether a setting applies: to parameters, or to defaults of the system."""
    known = {name for line in document.parameters for name in patterns.names_in(line)}
    defaults = system.parameters.items() if system else ()
    known |= {name for name, default in defaults if default and name not in document.let}
    names = patterns.names_in(head)
    lacking = [name for name in names if name not in known]
    if 0 < len(lacking) < len(names):
        raise InputError(f"a claim here has no `{lacking[0]}`, so it cannot take rows", head.place)
    return not lacking


def _bindings(texts: Sequence[Text], scope: Scope, resolver: Resolver) -> tuple[Binding, ...]:
    if len(texts) > limits.BINDINGS:
        raise PastLimit(f"`forall` has a limit of {limits.BINDINGS} bindings", texts[-1].place)
    refuse_split_numbers(texts)

    def read(text: Text, own: list[str]) -> tuple[Binding, dict[str, Expr]]:
        target, source = parts(text, "binding")
        domain = resolver.resolve(source, text, scope.within(*own))
        variable, names = patterns.bound(target, domain, text)
        return Binding(variable, domain), names

    def meaning(name: str, line: Lazy[tuple[Binding, dict[str, Expr]]], place: Place) -> Expr:
        return line.get(place)[1][name]

    lines = []
    for text in texts:
        # A name is defined even if its binding is malformed, so that its uses cause no more errors.
        target = re.findall(r"^\([^()]*\)|^\w*", text.strip())[0]
        own = list(dict.fromkeys(patterns.names_in(target)))
        lines.append(line := Lazy(target, partial(read, text, own)))
        for name in own:
            define(scope, name, Lazy(name, partial(meaning, name, line, text.place)), text.place)
    bindings: list[Binding] = []
    for line, text in zip(lines, texts, strict=True):
        binding = line.get(text.place)[0]
        for used in binding.domain.free:
            if used not in (earlier.variable for earlier in bindings):
                raise InputError(f"this uses `{used.name}`, which is bound later", text.place)
        bindings.append(binding)
    return tuple(bindings)


def _witness(cases: Cases) -> Case | None:
    """The case that the key `witness` names, unless --set has left its point out."""
    written, parameters = cases.document.witness, cases.parameters
    if not written:
        return None
    start, variables = next(iter(written)).place, [each.variable for each in cases.bindings]
    names = [*parameters.nodes, *(name for v in variables for name in patterns.names_in(v.name))]
    values = {}
    for name, text in written.items():
        if name not in names:
            hint = suggestion(name, names)
            if patterns.is_pattern(name):
                hint = "; give each of its names a line of its own"
            raise InputError(
                f"`{name}` is not a parameter or a `forall` variable{hint}", name.place
            )
        declared = cases.scope.value(name, name.place)
        assert declared is not None
        node = build.require(Resolver().read(text, Scope()), declared.type, f"`{name}`")
        values[str(name)] = parameters.evaluate(node, {})
    given = {name: values[name] for name in parameters.nodes if name in values}
    fitting = [each for each in cases.points if all(each[x] == given[x] for x in given)]
    if cases.settings and len(fitting) != 1:
        return None
    if len(fitting) == 1:  # a parameter may be left out if the others decide it
        values |= fitting[0]
    if missing := [name for name in names if name not in values]:
        raise InputError(f"the witness lacks a value for `{missing[0]}`", start)
    if not fitting:
        raise InputError("the witness is at none of the claim's parameter points", start)
    point = dict(fitting[0])  # in which a float is shown as one
    return Case(point, tuple(patterns.packed(each.name, values) for each in variables))
