"""What the enumerator is asked, and what it answers."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import zip_longest

from verify.enumerator.fallback import Fallback
from verify.enumerator.graph.words import WORDS
from verify.language.cases import Formula
from verify.language.exact import Arm
from verify.language.transform import fingerprint
from verify.language.tree import Expr, Graph, If, Map, unwrapped, walk

# A window selects cases. For each binding it has the positions `start..stop-1` in its domain.
Window = tuple[tuple[int, int], ...]
EVERYTHING = (0, 2**62)


@dataclass(frozen=True, eq=False)
class Question(Formula):
    """Asks how many cases of `bindings` meet `where`, and how many of those fail `check`."""

    walked: frozenset[Map] = frozenset()  # the maps whose orbits are followed, and get no tables

    # A question is a key at every point, and comparing by identity is much quicker.
    __eq__, __hash__ = object.__eq__, object.__hash__

    @property
    def roots(self) -> tuple[Expr, ...]:
        return *(binding.domain for binding in self.bindings), self.where, self.check

    @property
    def everything(self) -> Window:
        return (EVERYTHING,) * len(self.bindings)

    @cached_property
    def words(self) -> dict[Map, frozenset[str]]:
        """For each map that it uses, the names of the words that need that whole graph."""
        words: dict[Map, frozenset[str]] = {}
        for node in walk(*self.roots, into_maps=True):
            if isinstance(node, Graph):
                is_needed = node.needs_whole_graph and node.map not in self.walked
                needed = {node.word} if is_needed else set()
                words[node.map] = words.get(node.map, frozenset()) | needed
        return words

    @cached_property
    def walkable(self) -> dict[Map, list[Graph]]:
        """The maps that walks can answer for, each with the nodes that would walk.

        Walks cannot repay a map whose states are the cases, or that another map's step asks about.
        """
        nodes: dict[Map, list[Graph]] = {}
        for node in _reads(*self.roots):
            nodes.setdefault(node.map, []).append(node)
        in_steps = {node.map for node in _reads(*(map_.image for map_ in self.words))}
        return {
            map_: own
            for map_, own in nodes.items()
            if all(node.word in WORDS and WORDS[node.word].is_walkable for node in own)
            if map_ is not self.listed and map_ not in in_steps
        }

    def walking(self, maps: frozenset[Map]) -> Question:
        """Returns the same question with these maps walked, and always the same object for them."""
        if maps not in self._variants:
            self._variants[maps] = replace(self, walked=maps)
        return self._variants[maps]

    @cached_property
    def _variants(self) -> dict[frozenset[Map], Question]:
        return {self.walked: self}

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint(*(binding.variable for binding in self.bindings), *self.roots)

    @cached_property
    def independent(self) -> bool:
        """Whether every domain depends on the parameters alone."""
        return not any(each.domain.free or each.domain.reads_graph for each in self.bindings)

    @cached_property
    def is_summary(self) -> bool:
        """Whether it has one case, which asks about a graph. Tables or walks are then its work."""
        return not self.bindings and bool(_reads(*self.roots))

    @cached_property
    def listed(self) -> Map | None:
        """The map whose states are the cases, if there is one."""
        domain = unwrapped(self.bindings[0].domain) if len(self.bindings) == 1 else None
        return domain.map if isinstance(domain, Graph) and domain.word == "states" else None

    @cached_property
    def windowed_map(self) -> Map | None:
        """The `listed` map, if all that a case needs of any table is its own state's entry.

        A window of cases then needs only the same window of the tables.
        """
        reads = _reads(*self.roots)
        are_local = all(
            node.map is self.listed
            and node.word in WORDS
            and WORDS[node.word].is_local
            and unwrapped(node.arguments[0]) is self.bindings[0].variable
            for node in reads
        )
        return self.listed if reads and are_local else None

    @cached_property
    def arms(self) -> list[Arm]:
        """The arms, or branches, of each `if`, in reading order.

        An `if` that is expanded several times counts once, and an `else if` is no arm of its own.
        """
        nodes = {node.place.key: node for node in walk(self.where, self.check) if _is_choice(node)}
        return [
            (node, taken)
            for key in sorted(nodes)
            if isinstance(node := nodes[key], If)
            for taken in (True, False)
            if taken or not _is_choice(node.otherwise)
        ]

    def arm_number(self, node: If, taken: bool) -> int | None:
        return self._numbers.get((node.place.key, taken)) if _is_choice(node) else None

    @cached_property
    def _numbers(self) -> dict[object, int]:
        return {(node.place.key, taken): at for at, (node, taken) in enumerate(self.arms)}


class Measure(Question):
    """Asks for the value of `check`, which may be a number or a tuple too. It has no bindings."""


def _reads(*roots: Expr) -> list[Graph]:
    nodes = walk(*roots, into_maps=True)
    return [node for node in nodes if isinstance(node, Graph) and node.needs_whole_graph]


def _is_choice(node: Expr) -> bool:
    return isinstance(node, If) and node.word == "if"


@dataclass(frozen=True)
class Tally:
    """The counts of one window of cases."""

    cases: int = 0
    checked: int = 0  # the cases that meet `where`
    failed: int = 0  # those of them that fail `check`
    first: tuple[int, ...] | None = None  # no case fails before these positions in the domains
    arms: tuple[int, ...] = ()  # the cases that reach each of `Question.arms`
    fallbacks: frozenset[Fallback] = frozenset()  # why the exact evaluator did some of the work
    failed_arms: tuple[int, ...] = ()  # the failed cases that reach each arm

    def __add__(self, other: Tally) -> Tally:
        return Tally(
            self.cases + other.cases,
            self.checked + other.checked,
            self.failed + other.failed,
            min((each.first for each in (self, other) if each.first is not None), default=None),
            tuple(map(sum, zip_longest(self.arms, other.arms, fillvalue=0))),
            self.fallbacks | other.fallbacks,
            tuple(map(sum, zip_longest(self.failed_arms, other.failed_arms, fillvalue=0))),
        )


class TooManyCases(Exception):
    """Domains that depend on earlier variables turn out to hold more cases than allowed."""
