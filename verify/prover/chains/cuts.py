"""Finds the cuts of a step: sets of terms through which all that it reads of the state must pass.

Every cut is correct by construction, since a term is only ever replaced by its arguments, or left
out if it is a function of the others. The sizes only decide which cuts are worth stopping at.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from math import inf

from verify.prover.terms import terms
from verify.prover.terms.sets import Axis
from verify.prover.terms.terms import Integer, Term, bounds

Cut = tuple[Term, ...]
_UNBOUNDED_WORD = 2**32  # the bits that count for a word whose width has no bound


class Circuit:
    """The terms that lead from `inputs`, each of which lies on its axis, to `outputs`."""

    def __init__(self, inputs: Mapping[Term, Axis], outputs: Sequence[Integer]) -> None:
        self._inputs, self._outputs = inputs, outputs
        self._varying = set(inputs)  # all other terms depend on parameters alone
        for term in terms.below(*outputs):
            if not self._varying.isdisjoint(term.arguments):
                self._varying.add(term)
        self._state_bits = sum(map(self._bits, inputs))

    def cuts(self) -> list[Cut]:
        """The cuts from the inputs to the outputs. Each is a function of the one before it."""
        found = [self._cut(self._outputs)]
        while not all(term in self._inputs for term in found[-1]):
            found.append(self._previous(found[-1]))
        if len(found[-1]) < len(self._inputs):  # the step ignores a coordinate
            found.append(tuple(self._inputs))
        return [tuple(self._inputs), *reversed(found[:-1])]

    def axis(self, term: Term) -> Axis | None:
        """A range that holds the value of `term` at every state, if one is known."""
        if term in self._inputs:
            return self._inputs[term]
        if term.bounds is None:
            return None
        if term.bounds.finite:
            return Axis(*term.bounds.ends)
        if term.operation == "%" and term.arguments[1] not in self._varying:
            return Axis(0, term.arguments[1] - 1)
        return None

    def depends_only_on(self, term: Integer, others: Iterable[Term]) -> bool:
        """Whether `term` is a function of `others` and the parameters."""
        seen = set(others)
        lowest = min((each.height for each in seen), default=inf)
        pending = list(self._cut([term]))
        while pending:
            if (each := pending.pop()) not in seen:
                if each in self._inputs or each.height <= lowest:
                    return False
                seen.add(each)
                pending += self._cut(each.arguments)
        return True

    def _previous(self, cut: Cut) -> Cut:
        """The nearest earlier cut that is no larger than a state. Each term gets its turn."""
        searches = [self._behind(cut, term) for term in cut if term not in self._inputs]
        earlier: Iterator[Cut] = chain.from_iterable(zip(*searches, strict=False))
        return next(each for each in earlier if sum(map(self._bits, each)) <= self._state_bits)

    def _behind(self, start: Cut, term: Term) -> Iterator[Cut]:
        """Yields ever earlier cuts without `term`, until only inputs are left."""
        cut = start
        while True:
            cut = self._cut([*(each for each in cut if each != term), *term.arguments])
            cut = tuple(x for x in cut if not self.depends_only_on(x, (y for y in cut if y != x)))
            yield cut
            inner = (each for each in cut if each not in self._inputs)
            term = max(inner, key=lambda each: (each not in start, each.height))

    def _cut(self, values: Iterable[Integer]) -> Cut:
        varying = (each for each in values if isinstance(each, Term) and each in self._varying)
        return tuple(dict.fromkeys(varying))

    def _bits(self, term: Term) -> float:
        if (axis := self.axis(term)) is None:
            return inf
        span = bounds(axis.last - axis.first).high
        return span.bit_length() if isinstance(span, int) else _UNBOUNDED_WORD
