"""A step as a chain of links, and what the links show about the whole of it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice, pairwise

from verify.language.syntax.source import NoValue, PastLimit
from verify.language.tree import Map
from verify.language.values import Point, State
from verify.prover.chains.cuts import Circuit
from verify.prover.chains.links import Link, Values
from verify.prover.chains.wrapping import wraps
from verify.prover.smtlib.solver import Solver
from verify.prover.terms.sets import SymbolicState
from verify.prover.terms.terms import Integer, Term, Truth, Undecided
from verify.prover.translation import Translation
from verify.prover.unknowns import Detail


@dataclass(frozen=True)
class Chain:
    """The step sends `state` to `image`, by way of the `links` in order."""

    state: SymbolicState
    image: SymbolicState
    links: tuple[Link, ...]

    def is_injective(self) -> bool:
        """Whether every link is shown to be injective."""
        with suppress(Undecided):
            return all(link.collision() is None for link in self.links)
        return False

    def preimages(self, target: State, most: int) -> list[State] | None:
        """All preimages, or None if some cut has more than `most` values on the way back."""
        last = self.links[-1].after
        given = dict(zip(self.image, target, strict=True))
        if _filled(self.image, last, values := tuple(int(given[x]) for x in last)) != target:
            return []
        return self._pulled_back(self.links, values, most)

    def collisions(self) -> Iterator[tuple[State, State, State]]:
        """Yields two states and their one image, from the first link that is not injective."""
        for at, link in enumerate(self.links):
            if link.collision() is not None:
                for pair in link.collisions():
                    one, other = (self._pulled_back(self.links[:at], each, 1) for each in pair)
                    if one and other:
                        yield one[0], other[0], self._pushed_on(self.links[at:], pair[0])
                return

    def leaves(self) -> Iterator[State]:
        """Yields likely leaves: what the last link with a collision misses, carried to the end."""
        for at, link in reversed(list(enumerate(self.links))):
            if link.collision() is not None:
                for values in link.missed():
                    yield self._pushed_on(self.links[at + 1 :], values)
                return

    def _pushed_on(self, links: Sequence[Link], values: Values) -> State:
        for link in links:
            values = link.image(values)
        return _filled(self.image, self.links[-1].after, values)

    def _pulled_back(self, links: Sequence[Link], end: Values, most: int) -> list[State] | None:
        found = [end]
        for link in reversed(links):
            earlier = (each for values in found for each in link.preimages(values))
            if len(found := list(islice(earlier, most + 1))) > most:
                return None
        return [_filled(self.state, self.links[0].before, values) for values in found]


def chain_of(
    map_: Map, point: Point, solver: Solver, assume: Callable[[Translation], Truth] = lambda _: True
) -> Chain | None:
    """Returns None if the step does not come apart, or if nothing is gained by that.

    `assume` gives values to the parameters that `point` lacks. A state without an image is ignored,
    because `obligations.of_step` looks for those.
    """
    if not wraps(map_):
        return None
    translate = Translation(point, Detail(wrapping=True))
    try:
        assumed = assume(translate)
        states, unknowns = translate.states(map_), translate.unknowns
        if any(axis.mantissa is not None for axis in states.axes):
            return None
        state, made = unknowns.state(states), unknowns.made
        image = translate.image(map_, state)
    except (NoValue, PastLimit, Undecided):
        return None
    if unknowns.made > made:  # such as a count, which would seem not to depend on the state
        return None
    inputs = {x: axis for x, axis in zip(state, states.axes, strict=True) if isinstance(x, Term)}
    cuts = (circuit := Circuit(inputs, image)).cuts()
    links = tuple(
        Link(f"link {at} of {map_.name}", before, after, circuit, unknowns, assumed, solver)
        for at, (before, after) in enumerate(pairwise(cuts), 1)
    )
    # A single link helps if it is affine, or keeps a coordinate, as a Feistel round does.
    is_gain = links[1:] or any(link.affine or set(link.before) & set(link.after) for link in links)
    return Chain(state, image, links) if is_gain else None


def _filled(items: SymbolicState, cut: Sequence[Integer], values: Values) -> State:
    """`items`, each of which is a constant or a term of `cut`, at these values of the cut."""
    known = dict(zip(cut, values, strict=True))
    return tuple(each if isinstance(each, int) else known[each] for each in items)
