"""Works out what a claim needs at one point, before anything is run or allocated."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import prod

from verify.enumerator.graph.tables import memory_for
from verify.enumerator.instances import states_of
from verify.enumerator.question import EVERYTHING, Question, Window
from verify.enumerator.work import Estimate, FoldItems
from verify.execution.options import Options
from verify.language import build
from verify.language.exact import Evaluator
from verify.language.tree import Expr, Fold, Graph, Map, unwrapped, walk
from verify.language.values import Point, size_of
from verify.model.claim import Claim

TOO_MANY_CASES = "more cases than --max-states"
TOO_MANY_STEPS = "walks of more steps than --max-states"
TOO_MANY_STATES = "a graph larger than --max-states"


@dataclass(frozen=True)
class Plan:
    cases: int  # not counting the domains that depend on a variable or on a graph
    graphs: dict[Map, int]  # each map that may be stepped from every state, with its size
    memory: int  # in bytes
    window: Window
    skipped: str | None  # the reason, if the point is too large to enumerate
    walked: frozenset[Map] = frozenset()  # see `Question.walked`

    @property
    def states(self) -> int:
        return max(self.graphs.values(), default=0)


def plan(claim: Claim, point: Point, options: Options) -> Plan:
    """Raises an InputError if a domain has no value."""
    return plan_for(question_of(claim), claim.maps, point, options)


def plan_for(question: Question, maps: Sequence[Map], point: Point, options: Options) -> Plan:
    """Each of `maps` must take all its states to states, whether or not the question asks."""
    evaluate, most = Evaluator(point), options.max_states

    def states(map_: Map) -> int:
        return states_of(map_, point).size

    def count(domain: Expr) -> int | None:
        if domain.free or domain.reads_graph:
            return None
        return states(question.listed) if question.listed else size_of(evaluate.collection(domain))

    sizes = [count(each.domain) for each in question.bindings]
    cases = prod(size for size in sizes if size is not None)
    walked = frozenset(
        map_
        for map_, walks in question.walkable.items()
        if states(map_) > most or _are_few(walks, question, point, cases, states(map_))
    )
    question = question.walking(walked)
    graphs = {map_: states(map_) for map_ in _whole_graphs(question)}
    skipped = None
    if max(size or 0 for size in (0, *sizes)) > most or (None not in sizes and cases > most):
        skipped = TOO_MANY_CASES
    elif any(size > most for size in graphs.values()):
        skipped = TOO_MANY_STATES
    memory = sum(memory_for(size, question.words[map_]) for map_, size in graphs.items())
    # An image outside the states is an error even at a state that the claim never asks about.
    others = [map_ for map_ in maps if map_ not in (question.listed, *graphs)]
    graphs |= {map_: states(map_) for map_ in others if states(map_) <= most}
    window = tuple(EVERYTHING if size is None else (0, size) for size in sizes)
    return Plan(cases, graphs, memory, window, skipped, walked)


def _are_few(
    walks: Sequence[Graph], question: Question, point: Point, cases: int, size: int
) -> bool:
    """Whether the walks are likely to cost less than a table over `size` states.

    An orbit of a random map has about the square root of that many states.
    """
    variables = {variable for node in walks for variable in node.free}
    if not variables:
        return True
    starts = Estimate(cases, is_partial=not question.independent)
    if not variables <= {binding.variable for binding in question.bindings}:
        starts += _fold_items(question).at(point, cases, {})
    return not starts.is_partial and starts.count**2 < size


_fold_items = lru_cache(maxsize=64)(FoldItems)


@lru_cache(maxsize=4096)
def question_of(claim: Claim) -> Question:
    question = Question(claim.bindings, claim.where, claim.check)
    if question.listed is None or question.listed in _whole_graphs(question):
        return question
    # No other pass steps from these states, so each case also checks that its state has an image.
    place = claim.where.place
    image = build.graph("f", question.listed, [claim.bindings[0].variable], place)
    where = build.logic("and", build.call("==", [image, image], place), claim.where, place)
    return Question(claim.bindings, where, claim.check)


@lru_cache(maxsize=4096)
def _whole_graphs(question: Question) -> list[Map]:
    """Returns the maps whose whole graph is needed, or whose states a fold runs over."""
    folds = (node for node in walk(*question.roots, into_maps=True) if isinstance(node, Fold))
    domains = [unwrapped(binding.domain) for fold in folds for binding in fold.bindings]
    folded = {node.map for node in domains if isinstance(node, Graph) and node.word == "states"}
    return [map_ for map_, words in question.words.items() if words or map_ in folded]
