"""Tries the cases that are likely to fail if a step is claimed to permute and does not.

They are only guesses, which the exact evaluator judges.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from verify.language.tree import Map
from verify.language.values import Point, State, Value
from verify.model.claim import Case, Claim
from verify.prover.chains.chain import Chain
from verify.prover.judging import JudgedCase, judge
from verify.prover.preimages import TooManyPreimages
from verify.prover.samples import drawn
from verify.prover.smtlib.solver import Solver
from verify.prover.terms.terms import Undecided
from verify.prover.terms.values import SymbolicValue


def compared_maps(claim: Claim) -> list[Map]:
    """The maps of which the claim may ask whether two states have one image."""
    words = ("indegree", "preimages", *(("f", "iterate") if claim.bindings[1:] else ()))
    return list(dict.fromkeys(node.map for node in claim.graph_nodes if node.word in words))


@dataclass(frozen=True)
class Suspects:
    claim: Claim
    point: Point
    form: Sequence[SymbolicValue]  # of a case: a number or a tuple for each variable of `forall`
    solver: Solver

    def failure(self, chain: Chain) -> JudgedCase | None:
        """A case that fails at a collision or at a leaf of the chain, if one is found."""
        for search in (self._at_collision, self._at_leaf):
            with suppress(Undecided):
                if found := search(chain):
                    return found
        return None

    def _at_collision(self, chain: Chain) -> JudgedCase | None:
        for one, other, image in chain.collisions():
            with suppress(TooManyPreimages):  # the next pair may have fewer
                return self._failing(self._cases([one + other, other + one, image, one]), one)
        return None

    def _at_leaf(self, chain: Chain) -> JudgedCase | None:
        """A step that merges many states has as many leaves, so random cases come first."""
        seed = (0,) * len(chain.state)
        for case in {each.values: each for each in drawn(self.claim, self.point)}.values():
            with suppress(TooManyPreimages):
                if found := self._failing([case], seed):
                    return found
        return self._failing(self._cases(chain.leaves()), seed)

    def _failing(self, cases: Iterable[Case], seed: State) -> JudgedCase | None:
        """The first case that fails. A `seed` makes `SolverOracle` give up on a costly replay."""
        judged = (judge(self.claim, case, self.solver, [seed]) for case in cases)
        return next((each for each in judged if each and each.verdict != "holds"), None)

    def _cases(self, lists: Iterable[State]) -> Iterator[Case]:
        """Yields a case for each list of numbers that is just long enough to fill one."""
        size = sum(len(each) if isinstance(each, tuple) else 1 for each in self.form)
        for numbers in (iter(each) for each in lists if len(each) == size):
            values: list[Value] = [
                tuple(islice(numbers, len(each))) if isinstance(each, tuple) else next(numbers)
                for each in self.form
            ]
            yield Case(self.point, tuple(values))
