"""Proves each lemma about a map once, and shares it among all the claims at that point."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from itertools import islice
from typing import TypeVar, cast

from verify import store
from verify.language.syntax.source import InputError
from verify.language.transform import fingerprint
from verify.language.tree import Expr, Map, Parameter, walk
from verify.language.values import Point, in_full
from verify.model.claim import Measure
from verify.prover.families import Family
from verify.prover.judging import WORK
from verify.prover.orbits import forest
from verify.prover.orbits.ends import FALLBACK_STEPS, WALKS, EndsSearch, sample_point, spread
from verify.prover.orbits.replay import SolvedEvaluator
from verify.prover.orbits.rules import StepRules
from verify.prover.orbits.structure import Ends, Forest, Node
from verify.prover.orbits.words import unbounded
from verify.prover.smtlib.solver import Solver
from verify.prover.terms.terms import Undecided

Lemma = TypeVar("Lemma", Ends, Forest)


class Lemmas:
    """The `Prover` of one family. With `reuse`, it takes lemmas from the cache on disk.

    A lemma depends only on its key, and not on the claim that first needed it. So the order of the
    claims and the state of the cache change no result.
    """

    def __init__(self, family: Family, solver: Solver, reuse: bool = False) -> None:
        self._family, self._solver, self._reuse = family, solver, reuse
        self._known: dict[object, Ends | Forest] = {}

    def ends(self, map_: Map, *, followed: bool) -> Ends:
        def search() -> EndsSearch:
            return EndsSearch(self._family, map_, self._solver, self)

        def unrolled() -> Ends:
            return self._lemma(Ends, map_, (), lambda: search().by_unrolling())

        def measured(measure: Measure, walks: int) -> Ends:
            roots = measure.state, measure.value
            return self._lemma(Ends, map_, roots, lambda: search().by_measure(measure, walks))

        if offered := self.heights(map_) or self._family.claim.measures.get(map_):
            ends = measured(offered, 1)
        elif (ends := measured(Measure(map_.state, map_.state), WALKS)).doubt:
            return unrolled()  # since the states do not simply fall
        if ends.doubt or not followed:
            return ends
        if unrolled().bounded:
            return unrolled()
        return ends.model_copy(update={"steps": 0 if self._family.free else FALLBACK_STEPS})

    def heights(self, map_: Map) -> Measure | None:
        return self._family.claim.heights.get(map_) if self._family.free else None

    def forest(self, map_: Map) -> Forest:
        heights, name = self.heights(map_), map_.name
        if self._family.free and not heights:
            free = " and ".join(self._family.free)
            return Forest(doubt=f"the trees of {name} need a fixed {free}, or offered `heights`")
        ends = self.ends(map_, followed=not heights)
        if ends.doubt or not (heights or ends.bounded):
            return Forest(doubt=ends.doubt or unbounded(name))
        if ends.periods:
            return Forest(doubt=f"{name} has too many cycles to list their trees")

        def shown() -> Forest:
            rules = StepRules(self._family, map_, self._solver, self)
            try:
                graph = (evaluate := self._sampler()).graph(map_)
                if heights is None:
                    return forest.by_unrolling(rules, ends, graph)
                states = islice(spread(evaluate, map_), WALKS)
                return forest.by_formula(rules, ends, heights, graph, states)
            except Undecided as obstacle:
                return Forest(doubt=str(obstacle))
            except InputError as error:
                return Forest(doubt=error.cause)

        return self._lemma(Forest, map_, (), shown)

    def children(self, map_: Map, state: Node) -> list[Node]:
        try:
            graph = self._lister.graph(map_)
            if not self._family.free:
                return graph.children(state)
            sources = cast("list[Node]", list(graph.preimages(state)))
        except InputError as error:
            raise Undecided(error.cause) from None
        if (ends := self.ends(map_, followed=False)).doubt or ends.periods:
            raise Undecided(ends.doubt or f"the cycles of {map_.name} cannot be listed")
        StepRules(self._family, map_, self._solver, self).odd_preimage(state, sources)
        return [each for each in sources if each not in ends.on_cycles]

    def evaluator(self, point: Point, work: int) -> SolvedEvaluator:
        lemmas = self
        if self._family.free:
            lemmas = Lemmas(Family(self._family.claim, point), self._solver, self._reuse)
        return SolvedEvaluator(point, work, self._solver, lemmas)

    def _sampler(self) -> SolvedEvaluator:
        """A new evaluator at one point of the family."""
        if (point := sample_point(self._family)) is None:
            raise Undecided("no listed point is within the scope of the proof")
        return self.evaluator(point, WORK)

    @cached_property
    def _lister(self) -> SolvedEvaluator:
        return self._sampler()

    def _lemma(
        self, kind: type[Lemma], map_: Map, more: tuple[Expr, ...], prove: Callable[[], Lemma]
    ) -> Lemma:
        if (kind, map_, more) not in self._known:
            roots = map_.states, map_.state, map_.image, *more
            self._known[kind, map_, more] = (
                prove()
                if self._family.free
                else store.cached(
                    "proofs",
                    store.json_codec(kind),
                    (kind.__name__, map_.name, fingerprint(*roots), self._values(roots)),
                    prove,
                    self._reuse,
                )
            )
        return cast(Lemma, self._known[kind, map_, more])

    def _values(self, roots: tuple[Expr, ...]) -> list[tuple[str, object]]:
        names = {x.name for x in walk(*roots, into_maps=True) if isinstance(x, Parameter)}
        return [(str(name), in_full(self._family.fixed[name])) for name in sorted(names)]
