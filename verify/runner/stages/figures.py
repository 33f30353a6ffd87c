"""Computes what a paper's figures show."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import cast

from pydantic import TypeAdapter

from verify import store
from verify.enumerator.instances import states_of
from verify.execution.batches import Batch
from verify.execution.faults import reason_for
from verify.execution.keys import point_key
from verify.execution.measuring import Cell, measure
from verify.execution.options import Options
from verify.execution.progress import ProgressListener
from verify.language.exact import Evaluator
from verify.language.exact_graph import ExactGraph
from verify.language.resolve import Resolver
from verify.language.scope import Lazy
from verify.language.syntax.source import InputError, PastLimit, Text
from verify.language.transform import fingerprint
from verify.language.tree import Expr, Graph, Map, walk
from verify.language.values import Point, State, Value, show, show_named
from verify.model.claim import Claim
from verify.model.figure import Subject, is_derived, read_figure
from verify.model.files.paper import FigureDocument
from verify.model.json_values import named_json, to_json
from verify.model.results import ClaimResult, Figure, FigurePoint

MOST_DRAWN = 2**12  # states
MOST_MEASURED = 2**18  # states, for a plot or a table
_DRAWING, _MEASURING = 50, 300  # rough costs, in milliseconds

Measured = list[FigurePoint] | str  # a figure's points without their limits, or why it has none


@dataclass(frozen=True, eq=False)
class _Measurement:
    """The costly part of a figure. It needs no derivation, so it can run beside them."""

    number: int  # of the figure
    points: Sequence[Point]
    maps: Sequence[Map]  # the figure's own comes first
    values: Mapping[str, Expr]
    roots: Sequence[Expr]
    key: object


def figure_batches(
    documents: Sequence[FigureDocument],
    claims: Sequence[Claim],
    options: Options,
    found: dict[int, Measured],
) -> list[Batch[_Measurement, Measured]]:
    """Puts the stored points into `found`, and returns the batches that add the others."""

    def finish(measurement: _Measurement, measured: Measured) -> None:
        found[measurement.number] = measured
        if isinstance(measured, list):
            cache.put(measurement, measured)

    points = TypeAdapter(list[FigurePoint])
    codec = store.Codec(points.dump_json, points.validate_json)
    cache = store.Cache[_Measurement, list[FigurePoint]](
        "figures", codec, lambda each: (each.key, options.max_states), options.cache
    )
    measurements = []
    for number, document in enumerate(documents):
        try:
            measurements.append(_measurement(number, document, claims))
        except Exception as error:
            found[number] = reason_for(error)
    missing = cache.missing(measurements)
    found.update({each.number: stored for each, stored in cache.results.items()})
    return [
        Batch([each], ["figures"], _MEASURING if each.values else _DRAWING, _measure_each, finish)
        for each in missing
    ]


def figure(
    document: FigureDocument,
    measured: Measured,
    claims: Sequence[Claim],
    results: Sequence[ClaimResult],
    options: Options,
) -> Figure:
    if isinstance(measured, str):
        raise InputError(measured)
    subject = read_figure(document, claims)
    formulas = document.plot | document.table
    claim = next((each for each in claims if each.id == document.claim), None)
    steps = _steps(result for result in results if result.id == document.claim)
    ends = _limits(document, subject, claim, steps)
    missing = [f"No limit was derived for “{x}”." for x in document.limits if x not in ends]
    maps = _maps(subject, ends.values())

    def with_limits(point: Point, found: FigurePoint) -> FigurePoint:
        if not (ends and found.values):
            return found
        (limits,) = _values([point], maps, ends, options)
        return limits if limits.reason else found.model_copy(update={"limits": limits.values})

    return Figure(
        kind="plot" if document.plot else "table" if formulas else "graph",
        title=document.title.strip(),
        note=" ".join([document.note, *missing]).strip(),
        system=subject.map.name,
        claim=document.claim and str(document.claim),
        beside=document.beside and str(document.beside),
        formulas={str(label): " ".join(text.split()) for label, text in formulas.items()},
        limits={str(k): " ".join(text.split()) for k, text in document.limits.items() if k in ends},
        derived=[
            str(k) for k, text in document.limits.items() if k in ends and is_derived(text, claim)
        ],
        points=list(map(with_limits, subject.points, measured)),
    )


def _measurement(number: int, document: FigureDocument, claims: Sequence[Claim]) -> _Measurement:
    subject = read_figure(document, claims)
    values = {str(k): subject.number(text) for k, text in (document.plot | document.table).items()}
    maps, roots = _maps(subject, values.values()), list(map(subject.state, document.trees))
    trees = fingerprint(
        *values.values(), *roots, *(x for m in maps for x in (m.states, m.state, m.image))
    )
    key = list(values), len(roots), trees, list(map(point_key, subject.points))
    return _Measurement(number, subject.points, maps, values, roots, key)


def _measure_each(
    measurements: Sequence[_Measurement], options: Options, _: ProgressListener
) -> Iterator[Measured]:
    for each in measurements:
        try:
            if each.values:
                yield _values(each.points, each.maps, each.values, options)
            else:
                yield [_drawn(at, each.maps, each.roots, options) for at in each.points]
        except Exception as error:
            yield reason_for(error)


def _maps(subject: Subject, formulas: Iterable[Expr]) -> list[Map]:
    used = (node.map for node in walk(*formulas, into_maps=True) if isinstance(node, Graph))
    return list(dict.fromkeys([subject.map, *used]))


def _steps(results: Iterable[ClaimResult]) -> dict[str, str]:
    derivations = (each for result in results for each in result.derivations)
    return {step.name: step.result for each in derivations for step in each.steps}


def _limits(
    document: FigureDocument, subject: Subject, claim: Claim | None, steps: Mapping[str, str]
) -> dict[str, Expr]:
    """Reads the figure's limits, in which a derivation's step stands for sympy's result.

    That result is read from its text, which is all that the cache keeps of it, and its names are
    resolved in the figure's scope. A limit that cannot be read that way is left out.
    """
    derived = replace(subject, scope=subject.scope.inner({}))
    for name, result in steps.items():
        text = Text.given(result, "a derived limit")
        derived.scope.entries[name] = Lazy(name, partial(Resolver().read, text, derived.scope))
    limits = {}
    for label, text in document.limits.items():
        with suppress(InputError):
            limits[str(label)] = (derived if is_derived(text, claim) else subject).number(text)
    return limits


def _values(
    points: Sequence[Point], maps: Sequence[Map], values: Mapping[str, Expr], options: Options
) -> list[FigurePoint]:
    """Returns the points of a plot or a table."""
    faults = [_too_large(point, maps, min(MOST_MEASURED, options.max_states)) for point in points]
    fitting = [point for point, fault in zip(points, faults, strict=True) if not fault]
    rows = iter(measure(list(values.values()), fitting, options).rows)

    def with_values(point: Point, cells: Sequence[Cell]) -> FigurePoint:
        if fault := next((cell for cell in cells if isinstance(cell, InputError)), None):
            return _skipped(point, fault)
        found = dict(zip(values, map(to_json, cast("list[Value]", cells)), strict=True))
        return FigurePoint(parameters=named_json(point), values=found)

    return [
        _skipped(point, fault) if fault else with_values(point, next(rows))
        for point, fault in zip(points, faults, strict=True)
    ]


def _drawn(
    point: Point, maps: Sequence[Map], roots: Sequence[Expr], options: Options
) -> FigurePoint:
    """Returns one point of a figure of graphs."""
    if fault := _too_large(point, maps, min(MOST_DRAWN, options.max_states)):
        return _skipped(point, fault)
    evaluate = Evaluator(point)
    try:
        graph = evaluate.graph(maps[0])
        states = cast("Iterable[State]", graph.states)  # a product's members are states
        return FigurePoint(
            parameters=named_json(point),
            axes=[list(map(to_json, axis)) for axis in graph.states.axes],
            successors=[graph.states.index(graph.f(state)) for state in states],
            trees=[_rank(root, evaluate, graph) for root in roots],
        )
    except InputError as error:
        return _skipped(point, error)


def _too_large(point: Point, maps: Sequence[Map], most: int) -> InputError | None:
    try:
        size = max(states_of(each, point).size for each in maps)
    except InputError as error:
        return error
    return PastLimit(f"{show(size)} states, past the limit of {most}") if size > most else None


def _skipped(point: Point, fault: InputError) -> FigurePoint:
    """A limit costs the figure only this point. Any other fault is raised."""
    if isinstance(fault, PastLimit):
        return FigurePoint(parameters=named_json(point), reason=fault.cause)
    raise InputError(f"{fault.cause}, in a figure at {show_named(point)}", fault.place)


def _rank(root: Expr, evaluate: Evaluator, graph: ExactGraph) -> int:
    value = evaluate(root)
    state = cast(State, value if isinstance(value, tuple) else (value,))
    if state not in graph.states:
        raise InputError(f"{show(value)} is not a state", root.place)
    return graph.states.index(state)
