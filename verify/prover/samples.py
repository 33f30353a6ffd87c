"""Cases to try before the solver is asked. A claim that fails almost everywhere needs no solver."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from hashlib import shake_128
from typing import cast

from verify.language.cases import EmptyDomain, draw
from verify.language.exact import Evaluator
from verify.language.syntax.source import InputError
from verify.language.tree import Graph, unwrapped, walk
from verify.language.values import Point, State
from verify.model.claim import Case, Claim
from verify.prover.translation import TRANSLATED_GRAPH_WORDS

_SAMPLES = 16


def samples(claim: Claim, point: Point) -> Iterator[Case]:
    """Yields the example that the claim's file gives, and random cases if no graph is needed."""
    words = {node.word for node in claim.graph_nodes}
    if claim.witness and claim.witness.point == point and words <= set(TRANSLATED_GRAPH_WORDS):
        yield claim.witness
    if not any(node.needs_whole_graph for node in claim.graph_nodes):
        yield from drawn(claim, point)


def drawn(claim: Claim, point: Point) -> Iterator[Case]:
    """Yields random cases, which are the same in every run."""
    return (case for case, _ in _drawn(claim, point, as_images=False))


def images(claim: Claim, point: Point) -> Iterator[tuple[Case, list[State]]]:
    """Yields random cases whose states are images, each with the states that map to them.

    A random state often has no preimage, and so would miss a `where` that asks for one.
    """
    whole = {node.map for node in claim.graph_nodes if node.needs_whole_graph}
    roots = [*(each.domain for each in claim.bindings), *(map_.image for map_ in claim.maps)]
    nodes = walk(*roots, into_maps=True)
    if whole and not any(isinstance(node, Graph) and node.needs_whole_graph for node in nodes):
        yield from _drawn(claim, point, as_images=True)


def _drawn(claim: Claim, point: Point, as_images: bool) -> Iterator[tuple[Case, list[State]]]:
    evaluate = Evaluator(point, work=2**12)
    for number in range(_SAMPLES if claim.bindings else 1):
        values, sources = [], []
        try:
            for at, binding in enumerate(claim.bindings):
                value = draw(evaluate.collection(binding.domain), partial(position, (number, at)))
                domain = unwrapped(binding.domain)
                if as_images and isinstance(domain, Graph):
                    sources.append(cast(State, value))
                    value = evaluate.graph(domain.map).f(sources[-1])
                values.append(value)
                evaluate.bind(binding.variable, value)
        except (InputError, EmptyDomain):
            continue
        yield Case(point, tuple(values)), sources


def position(seed: tuple[int, ...], size: int, axis: tuple[int, ...]) -> int:
    """A position below `size` that is the same on every machine, and half the time an end."""
    text = " ".join(map(str, (*seed, *axis)))
    kind, *rest = shake_128(text.encode()).digest(size.bit_length() // 8 + 2)
    anywhere = int.from_bytes(rest) % size
    return (0, size - 1, anywhere, anywhere)[kind % 4]
