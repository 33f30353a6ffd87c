"""Reads a claim's `measure` and `heights`: for each system, a formula in one of its states."""

from __future__ import annotations

from collections.abc import Mapping

from verify.language import build, patterns
from verify.language.resolve import Resolver
from verify.language.scope import Scope
from verify.language.syntax.parser import parts
from verify.language.syntax.source import Faults, InputError, Text
from verify.language.tree import Graph, Map, unwrapped, walk
from verify.language.types import NUMBER
from verify.model.claim import Measure


def read_measures(
    written: Mapping[Text, Text], scope: Scope, resolver: Resolver, is_height: bool = False
) -> dict[Map, Measure]:
    """A later line replaces an earlier one for the same system, as a correction's does."""
    measures, faults = {}, Faults()
    for head, body in written.items():
        with faults:
            map_, measure = _read(head, body, scope, resolver, is_height)
            measures[map_] = measure
    faults.raise_any()
    return measures


def _read(
    head: Text, body: Text, scope: Scope, resolver: Resolver, is_height: bool
) -> tuple[Map, Measure]:
    role = "a height" if is_height else "a measure"
    target, source = parts(head, "binding")
    states = unwrapped(domain := resolver.resolve(source, head, scope))
    if not (isinstance(states, Graph) and states.word == "states"):
        raise InputError(f"{role} is for all the states of a system: `X in states`", head.place)
    state, names = patterns.bound(target, domain, head)
    value = resolver.read(body, scope.inner(names))
    if is_height:
        value = build.require(value, NUMBER, role, body.place)
    if value.type != NUMBER and (value.type.kind, value.type.item) != ("tuple", NUMBER):
        cause = f"{role} must be a number or a tuple of numbers, but this is {value.type}"
        raise InputError(cause, body.place)
    if others := [each.name for each in value.free if each is not state]:
        cause = f"{role} may depend only on its own state, but this uses `{others[0]}`"
        raise InputError(f"{cause} of `forall`", body.place)
    for node in walk(value):
        if isinstance(node, Graph) and node.word not in ("states", "f"):
            raise InputError(f"{role} may use `f`, but not `{node.word}`", node.place)
    return states.map, Measure(state, value, is_height)
