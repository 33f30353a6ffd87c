"""Adds what a reader needs to confirm a failed case by hand.

That is the preimages worth showing, the intermediate values of each step of a system, and the
values that the corrected claim would give. It needs the claim's files, so it runs on this machine
even if a cluster did the replay.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from hashlib import sha256
from itertools import pairwise
from typing import cast

from verify.language.exact import Closure, Evaluator
from verify.language.syntax.source import InputError
from verify.language.tree import Expr, Graph, Named, walk
from verify.language.values import Axis, Number, Point, Value, show
from verify.model.claim import Claim
from verify.model.json_values import Json, named_json, to_json
from verify.model.regions import boxes, key_of
from verify.model.results import Counterexample, StateFacts, StepTrace
from verify.runner.counterexamples.account import SHOWN, UsedState
from verify.runner.counterexamples.replay import Failure
from verify.runner.definitions import systems_of

_WORK = 2**16  # fold items; nobody would check more by hand
_MOST_NAMES = 32
_MOST_LISTED = 32  # values of a coordinate
_MOST_BOXES = 8


def explained(claim: Claim, failure: Failure) -> Counterexample:
    """Returns the failure's record with its explanation. Cache it under `explanation_key` too."""
    case, record = failure.case, failure.record
    lets = (head for system in systems_of(claim) for head in system.document.let)
    names = {head.partition("(")[0].strip() for head in lets}
    states = [_with_steps(_narrowed(each, record), case.point, names) for each in failure.states]
    variables = {b.variable.name: v for b, v in zip(claim.bindings, case.values, strict=True)}
    values = {**case.point, **variables}
    corrected = dict(_corrected(claim.corrected, record, values)) if claim.corrected else {}
    return record.model_copy(update={"states": states, "corrected": corrected})


@lru_cache(maxsize=1024)
def explanation_key(claim: Claim) -> str:
    """Identifies what an explanation reads beyond the claim's trees: its systems and correction."""
    place, corrected = claim.check.place, claim.corrected
    systems = [
        lazy.get(place).digest for each in claim.entries for lazy in each.scope.maps.values()
    ]
    correction = corrected and (corrected.document, list(corrected.parameters.nodes))
    return sha256(repr((systems, correction)).encode()).hexdigest()


def _corrected(claim: Claim, record: Counterexample, values: Point) -> Iterator[tuple[str, Json]]:
    """Yields the `let` names to which the corrected claim gives another value, with that value."""
    needed = [*claim.parameters.nodes, *(binding.variable.name for binding in claim.bindings)]
    if not set(needed) <= set(values):
        return
    evaluate = Evaluator(values, work=_WORK)
    evaluate.bind_only({b.variable: values[b.variable.name] for b in claim.bindings})
    for name, before in record.names.items():
        with suppress(InputError):
            node = claim.scope.value(name, claim.check.place)
            if node and not _needs_whole_graph(node):
                after = to_json(evaluate(node))
                if after != before:
                    yield name, after


def _narrowed(used: UsedState, record: Counterexample) -> UsedState:
    """Chooses the preimages to show, and describes all of them as boxes if that is short.

    Those at which a comparison fails come first. The others are spread over the whole list, since
    neighbours tend to be alike.
    """
    named = [value for comparison in record.comparisons for value in comparison.at.values()]
    listed = used.preimages
    breaking = [state for state in listed if to_json(state) in named]
    spread = [listed[at * len(listed) // SHOWN] for at in range(SHOWN) if listed]
    shown = list(dict.fromkeys(breaking + spread))[:SHOWN]
    found = boxes([(tuple(map(key_of, to_json(state))), None) for state in listed])
    is_whole = len(listed) == used.facts.indegree and len(found) <= _MOST_BOXES
    changes = {
        "preimages": list(map(to_json, shown)),
        "boxes": [list(map(list, box)) for box, _ in found if is_whole],
    }
    return replace(used, preimages=shown, facts=used.facts.model_copy(update=changes))


def _with_steps(used: UsedState, point: Point, names: set[str]) -> StateFacts:
    """Adds the step from each listed preimage, or else from the state itself, if that is cheap."""
    if _needs_whole_graph(used.map.image):
        return used.facts
    try:
        steps = []
        for state in used.preimages or [used.state]:
            trace = _Trace(point, names)
            trace.graph(used.map).f(state)
            steps.append(StepTrace(state=to_json(state), names=named_json(trace.found)))
        domain = [_listed(axis) for axis in Evaluator(point, work=_WORK).states(used.map).axes]
    except InputError:
        return used.facts
    return used.facts.model_copy(update={"domain": domain, "workings": steps})


def _needs_whole_graph(root: Expr) -> bool:
    nodes = walk(root, into_maps=True)
    return any(isinstance(node, Graph) and node.needs_whole_graph for node in nodes)


def _listed(axis: Axis) -> str:
    """Shows an axis as a formula, or lists it if it is a small set of floats, whose gaps matter."""
    items = cast("list[Number]", [*axis] if axis.size <= _MOST_LISTED else [])  # as any axis holds
    if all(after - before == 1 for before, after in pairwise(items)):
        return show(axis)
    return "{" + ", ".join(map(show, items)) + "}"


class _Trace(Evaluator):
    """An evaluator that records the value of each of `names` that it evaluates."""

    def __init__(self, point: Point, names: Collection[str]) -> None:
        super().__init__(point, work=_WORK)
        self.names = names
        self.found: dict[str, Value] = {}

    def visit(self, node: Expr, evaluate: Closure) -> Value:
        value: Value = evaluate(self)
        if isinstance(node, Named) and node.name in self.names and len(self.found) < _MOST_NAMES:
            with suppress(InputError):  # an argument needs a value only where it is used
                arguments = ", ".join(show(self(argument)) for argument in node.arguments)
                self.found.setdefault(
                    f"{node.name}({arguments})" if arguments else node.name, value
                )
        return value
