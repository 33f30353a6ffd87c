"""Searches a claim that has words about orbits or trees."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import chain, islice

from verify.language import build
from verify.language.tree import Constant, Graph, unwrapped
from verify.model.claim import Claim
from verify.prover.families import Family
from verify.prover.judging import WORK, JudgedCase, judge
from verify.prover.narrowing import Narrowing
from verify.prover.orbits.lemmas import Lemmas
from verify.prover.orbits.words import ORBIT_WORDS
from verify.prover.samples import images
from verify.prover.search import Search
from verify.prover.smtlib.solver import Solver
from verify.prover.terms.terms import Undecided
from verify.prover.translation import ITERATIONS
from verify.prover.unknowns import Detail

_UNROLLED = 2**3  # items of a fold, at first: one unknown item needs fewer orbits than many known
_SAMPLES = 4  # that are tried if the solver cannot decide


def search_for(family: Family, solver: Solver, reuse: bool = False) -> Search:
    """The search that suits the claim. `Lemmas` explains `reuse`."""
    if any(map(_follows_orbits, family.claim.graph_nodes)):
        return OrbitSearch(family, solver, Lemmas(family, solver, reuse))
    return Search(family, solver)


def _follows_orbits(node: Graph) -> bool:
    if node.word != "iterate":
        return node.word in ORBIT_WORDS
    count = unwrapped(node.arguments[1])
    return not (isinstance(count, Constant) and count.value in range(ITERATIONS + 1))


class OrbitSearch(Search):
    def __init__(self, family: Family, solver: Solver, lemmas: Lemmas) -> None:
        super().__init__(family, solver, Detail(lemmas=lemmas, guessed=True, unrolled=_UNROLLED))
        self._lemmas = lemmas

    def verdict(self) -> JudgedCase | None:
        return self.trouble() or self.example()

    def trouble(self) -> JudgedCase | None:
        if self._family.free:
            return self._trouble(self._claim)
        # A map that leaves its states has no lemmas, and that must show as the claim's error.
        if found := self.escape() or self._sampled(0):
            return found
        try:
            return self._trouble(self._narrowed)
        except Undecided:
            if found := self._sampled(_SAMPLES):
                return found
            raise

    def example(self) -> JudgedCase | None:
        """Evaluates only `where`, since `check` may be about more states than can be listed."""
        claim = self._claim if self._family.free else self._narrowed
        claim = replace(claim, check=build.truth(True, claim.check.place))
        return self._ask(claim, Search.example)

    @cached_property
    def _narrowed(self) -> Claim:
        point = self._family.fixed
        return Narrowing(
            self._claim, point, self._trouble, lambda: self._lemmas.evaluator(point, WORK)
        ).claim()

    def _trouble(self, claim: Claim) -> JudgedCase | None:
        return self._ask(claim, Search.trouble)

    def _ask(self, claim: Claim, query: Callable[[Search], JudgedCase | None]) -> JudgedCase | None:
        """Tries first without unrolling any orbit, since the lemmas alone often suffice."""
        family = replace(self._family, claim=claim)
        with suppress(Undecided):
            return query(Search(family, self._solver, self._detail))
        followed = replace(self._detail, followed=True, unrolled=Detail.unrolled)
        return query(Search(family, self._solver, followed))

    def _sampled(self, most: int) -> JudgedCase | None:
        """A failure among the claim's own witness and a few fixed cases."""
        claim, point = self._narrowed, self._family.fixed
        own = [claim.witness] if claim.witness and claim.witness.point == point else []
        listable = not any(binding.domain.reads_graph for binding in claim.bindings)
        cases = (case for case, _ in images(claim, point)) if listable else ()
        for case in chain(own, islice(cases, most)):
            with suppress(Undecided):
                found = judge(claim, case, self._solver, lemmas=self._lemmas)
                if found and found.verdict != "holds":
                    return found
        return None
