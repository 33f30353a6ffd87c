"""Loads one map at one parameter point, given a system or a claim about it."""

# ruff: noqa: PTH113 - pathlib raises on a name that is too long

from __future__ import annotations

import os
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from verify.language.resolve import Resolver
from verify.language.scope import Lazy, Scope
from verify.language.syntax.source import Faults, InputError, Text
from verify.language.syntax.suggestions import closest, suggestion
from verify.language.tree import Map, Parameter, walk
from verify.language.values import Point, show, show_named
from verify.model.files import shipped
from verify.model.files.catalogue import load_claim, locate, require_known
from verify.model.files.loading import kind_of
from verify.model.files.schema import SystemDocument
from verify.model.files.text import read_typed
from verify.model.files.yaml_text import read_yaml
from verify.model.points import Parameters
from verify.model.readers.systems import instantiate
from verify.model.settings import Settings
from verify.model.system import find_system


@dataclass(frozen=True)
class SystemAtPoints:
    """A system with values for its parameters. Nothing is claimed about it."""

    title: str
    map: Map
    points: tuple[Point, ...]


def load_map(name: str, settings: Settings) -> tuple[Map, Point, str]:
    """The map, its one point, and a title for both.

    A parameter that the map does not depend on may keep its range, and is left out of the point.
    """
    system = _system_of_claim(name, settings) if names_claim(name) else load_system(name, settings)
    title, map_, points = system.title, system.map, system.points
    if not points:
        raise InputError(f"{name}: the parameters have no point, since a range is empty")
    first = points[0]
    used = {node.name for node in walk(*map_.arguments.values()) if isinstance(node, Parameter)}
    varying = [key for key in first if any(point[key] != first[key] for point in points)]
    if open_ := [key for key in varying if key in used]:
        count = len({tuple(point[key] for key in open_) for point in points})
        example = " ".join(f'--set "{key}={show(first[key])}"' for key in open_)
        raise InputError(
            f"a graph needs one parameter point, but there are {count}; "
            f"give each parameter one value, as with {example}"
        )
    point = {key: value for key, value in first.items() if key not in varying}
    return map_, point, f"{title} at {show_named(point)}" if point else title


def load_system(name: str, settings: Settings) -> SystemAtPoints:
    """A shipped system or a system file, at the points that `settings` span."""
    parameters, _, system = read_system(name, settings)
    for key, node in parameters.nodes.items():
        if key not in system.map.arguments:
            hint = suggestion(key, system.map.arguments)
            raise InputError(f"{system.title} has no parameter `{key}`{hint}", node.place)
    return system


def read_system(name: str, settings: Settings) -> tuple[Parameters, Scope, SystemAtPoints]:
    """As `load_system`, but `settings` may have other names too. The scope is for formulas."""
    source, resolver, faults = Text.given(name, "SYSTEM"), Resolver(), Faults()
    parameters = Parameters(settings, resolver, faults)
    faults.raise_any()  # now, or the system would repeat each fault where it uses that parameter
    with faults:
        system, scope = find_system(source, Path()), Scope(parameters.entries)
        read = partial(instantiate, system, {}, scope, resolver, source.place)
        scope.maps[""] = Lazy("system", read)
        map_ = scope.maps[""].get(source.place)
    with faults:
        points = parameters.points()
    faults.raise_any()
    parameters.require_constraints(map_, points)
    return parameters, scope, SystemAtPoints(map_.name, map_, points)


def names_claim(name: str) -> bool:
    """Whether the name means a claim. It tries shipped systems, files, then the closest id."""
    if name in shipped.systems():
        return False
    if os.path.isfile(name):
        return kind_of(read_yaml(read_typed(Path(name)))) == "claim"
    known = [*shipped.systems(), *shipped.claims()]
    return closest(name.removesuffix("/corrected"), known) in shipped.claims()


def _system_of_claim(name: str, settings: Settings) -> SystemAtPoints:
    loaded = load_claim(locate(name), settings)
    require_known(settings, [loaded])
    claim = loaded.entries[-1] if name.endswith("/corrected") else loaded
    if claim.map is None and len(claim.maps) != 1:
        raise InputError(f"{name}: this claim has no `system`, so it has no graph of its own")
    map_, is_inline = claim.maps[0], isinstance(claim.document.system, SystemDocument)
    title = f"the system of {claim.id}" if is_inline else map_.name
    return SystemAtPoints(title, map_, claim.points)
