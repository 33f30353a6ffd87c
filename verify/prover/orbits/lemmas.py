"""Proves each lemma about a map once, and shares it among all the claims at that point."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar, cast

from verify import store
from verify.language.syntax.source import InputError
from verify.language.transform import fingerprint
from verify.language.tree import Expr, Map, Parameter, walk
from verify.language.values import Point, in_full
from verify.model.claim import Measure
from verify.prover.families import Family
from verify.prover.orbits.ends import FALLBACK_STEPS, WALKS, EndsSearch
from verify.prover.orbits.forest import ForestSearch
from verify.prover.orbits.replay import SolvedEvaluator
from verify.prover.orbits.structure import Ends, Forest, Node
from verify.prover.smtlib.solver import Solver
from verify.prover.terms.terms import Undecided

_WORK = 2**16

Lemma = TypeVar("Lemma", Ends, Forest)


class Lemmas:
    """The `Prover` of one family. With `reuse`, it takes lemmas from the cache on disk.

    A lemma depends only on its key, and not on the claim that first needed it. So the order of the
    claims and the state of the cache change no result.
    """

    def __init__(self, family: Family, solver: Solver, reuse: bool = False) -> None:
        self._family, self._solver, self._reuse = family, solver, reuse
        self._known: dict[object, Ends | Forest] = {}
        self._lister = self.evaluator(family.fixed, _WORK) if not family.free else None

    def ends(self, map_: Map, *, followed: bool) -> Ends:
        def search() -> EndsSearch:
            return EndsSearch(self._family, map_, self._solver, self)

        def unrolled() -> Ends:
            return self._lemma(Ends, map_, (), lambda: search().by_unrolling())

        def measured(measure: Measure, walks: int) -> Ends:
            roots = measure.state, measure.value
            return self._lemma(Ends, map_, roots, lambda: search().by_measure(measure, walks))

        if offered := self._family.claim.measures.get(map_):
            ends = measured(offered, 1)
        elif (ends := measured(Measure(map_.state, map_.state), WALKS)).doubt:
            return unrolled()  # since the states do not simply fall
        if ends.doubt or not followed:
            return ends
        if unrolled().bounded:
            return unrolled()
        return ends.model_copy(update={"steps": 0 if self._family.free else FALLBACK_STEPS})

    def forest(self, map_: Map) -> Forest:
        if self._family.free:
            free = " and ".join(self._family.free)
            return Forest(doubt=f"trees are decided by unrolling, which needs a fixed {free}")
        ends, point = self.ends(map_, followed=True), self._family.fixed
        search = ForestSearch(map_, point, self._solver, self)

        def shown() -> Forest:
            return search.forest(ends, self.evaluator(point, _WORK).graph(map_))

        return self._lemma(Forest, map_, (), shown) if ends.bounded else shown()

    def children(self, map_: Map, state: Node) -> list[Node]:
        if self._lister is None:
            raise Undecided(cast(str, self.forest(map_).doubt))
        try:
            return self._lister.graph(map_).children(state)
        except InputError as error:
            raise Undecided(error.cause) from None

    def evaluator(self, point: Point, work: int) -> SolvedEvaluator:
        lemmas = self
        if self._family.free:
            lemmas = Lemmas(Family(self._family.claim, point), self._solver, self._reuse)
        return SolvedEvaluator(point, work, self._solver, lemmas)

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
