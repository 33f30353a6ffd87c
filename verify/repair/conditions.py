"""The simple conditions from which hypotheses are built, each with the sampled cases that meet it.

No condition bounds a parameter from above, or fixes it at a value other than 0. That would only
list the points that pass.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence, Set
from dataclasses import dataclass
from itertools import islice, permutations, product
from math import lcm
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from verify.language.number_theory import is_prime
from verify.language.transform import term_key
from verify.language.tree import Constant, unwrapped, walk
from verify.language.values import Number, bits
from verify.repair.circularity import is_linear
from verify.repair.comparisons import relation
from verify.repair.sample import Case, Sample
from verify.repair.subject import Subject
from verify.repair.terms import Term

LEAST_COST = 3  # of a condition
TERMS = 28
LARGEST = 256  # bits of a value
_MODULI = {2: 3, 3: 4, 4: 4, 5: 5, 6: 6, 8: 6}  # each with its cost
_OFFSETS = {0: 4, -1: 4, 1: 4, 2: 4, -2: 5, 3: 5, -3: 6}  # near in cost, so that the weakest wins

Array = NDArray[Any]
Column = tuple[Number, ...]
_Found = tuple[str, int, Array]  # a text, its cost, and its truth in each case


@dataclass(frozen=True)
class Condition:
    text: str
    cost: int
    cases: int  # a bit for each case of the sample that meets it
    is_static: bool = False  # whether it depends on the parameters alone
    reads_graph: bool = False

    def among(self, cases: Sequence[Case]) -> list[Case]:
        return [case for at, case in enumerate(cases) if self.cases >> at & 1]


def as_bits(truths: Sequence[bool] | Array) -> int:
    return int.from_bytes(np.packbits(np.asarray(truths, bool), bitorder="little"), "little")


def conditions(subject: Subject, sample: Sample) -> list[Condition]:
    """The cheapest first. Of those of one kind that the same cases meet, only one is returned."""
    cheapest: dict[tuple[int, bool], Condition] = {}
    sides, listing = _sides(subject), _listing(sample)
    moduli = dict.fromkeys(_constants(subject), 5) | _MODULI
    for terms, family in _families(_columns(subject, sample, sides), sides, moduli):
        # A term that changes from case to case has more ways to fit by chance.
        more = sum(term.cost + (term.cost > 0 and bool(term.node.free)) for term in terms)
        reads_graph = any(term.node.reads_graph for term in terms)
        is_static = not (reads_graph or any(term.node.free for term in terms))
        for text, cost, truths in family:
            key = as_bits(truths), is_static
            if (terms[1:] or more) and key[0] in listing:
                continue
            if key not in cheapest or cost + more < cheapest[key].cost:
                cheapest[key] = Condition(text, cost + more, key[0], is_static, reads_graph)
    return sorted(cheapest.values(), key=lambda condition: condition.cost)


def _sides(subject: Subject) -> set[Hashable]:
    """What the check measures and what it predicts, which together tell which cases fail."""
    nodes = (x for x in walk(subject.formula.check) if relation(x) in ("==", "bound"))
    sides = (side for x in nodes for side in x.children if subject.is_measured(x))
    return {term_key(side) for side in sides if side.reads_graph or not is_linear(unwrapped(side))}


def _columns(subject: Subject, sample: Sample, sides: Set[Hashable]) -> dict[Term, Column]:
    """The terms with their values, except those of a side that changes from case to case."""
    found: dict[Column, Term] = {}
    for term in subject.terms:
        parts = (node for node in walk(term.node) if node.free and not term.node.reads_graph)
        if len(found) < TERMS and not any(term_key(node) in sides for node in parts):
            values = tuple(sample.value(term.node, case) for case in sample.cases)
            if all(each is not None and bits(each) <= LARGEST for each in values):
                found.setdefault(cast(Column, values), term)
    return {term: values for values, term in found.items()}


def _families(
    columns: dict[Term, Column], sides: Set[Hashable], moduli: dict[int, int]
) -> Iterator[tuple[Sequence[Term], Iterator[_Found]]]:
    """Yields groups of conditions, each with the terms that it uses."""
    for term, values in columns.items():
        if term.node.reads_graph:  # any more would let a hypothesis describe the failures
            tests = _zero(term.text, np.array(values, object))
            yield (
                [Term(term.text, term.node, 1)],
                islice(tests, 1 if term_key(term.node) in sides else 2),
            )
    columns = {term: values for term, values in columns.items() if not term.node.reads_graph}
    varying = {term: values for term, values in columns.items() if len(set(values)) > 1}
    integers = {
        term: np.array(values, np.int64)
        for term, values in columns.items()
        if all(type(each) is int and bits(each) < 62 for each in values)
    }
    for term, values in varying.items():
        yield [term], _thresholds(term.text, np.array(values, object))
        if term in integers:
            yield ([term], _residues(term.text, integers[term], moduli))
    scaled = _scaled(varying)
    for a, b in permutations(varying, 2):
        yield [a, b], _orders(a.text, b.text, scaled[a], scaled[b], scaled[None])
    for a, b in permutations(integers, 2):
        yield [a, b], _divisions(a.text, b.text, integers[a], integers[b], a in varying)


def _zero(a: str, x: Array) -> Iterator[_Found]:
    yield f"{a} > 0" if x.min() >= 0 else f"{a} != 0", 3, x != 0
    yield f"{a} == 0", 4, x == 0


def _thresholds(a: str, x: Array) -> Iterator[_Found]:
    yield from _zero(a, x)
    for rank, least in enumerate(sorted(set(x))[1:5]):
        if type(least) is int and abs(least) <= 16:
            yield f"{a} >= {least}", 3 + rank, x >= least
    for value in range(1, 5):
        yield f"{a} != {value}", 4, x != value


def _residues(a: str, x: Array, moduli: dict[int, int]) -> Iterator[_Found]:
    primes = np.array([is_prime(each) for each in x.tolist()])
    for modulus, cost in sorted(moduli.items(), key=lambda item: item[1]):
        rests = range(modulus) if modulus <= 8 else (0, 1, modulus - 1)
        for (sign, test), rest in product([("==", np.equal), ("!=", np.not_equal)], rests):
            more = rest > 0 and modulus > 2
            yield f"{a} % {modulus} {sign} {rest}", cost + more, test(x % modulus, rest)
        yield f"gcd({a}, {modulus}) == 1", cost, np.gcd(x, modulus) == 1
    yield f"isprime({a})", 3, primes
    yield f"not isprime({a})", 6, ~primes


def _orders(a: str, b: str, x: Array, y: Array, one: Array) -> Iterator[_Found]:
    difference = x - y
    for offset, cost in _OFFSETS.items():
        if offset < 0:
            yield f"{a} < {_plus(b, offset + 1)}", cost, difference < (offset + 1) * one
        else:
            yield f"{a} <= {_plus(b, offset)}", cost, difference <= offset * one
    for offset in (0, -1):
        yield f"{a} != {_plus(b, offset)}", 4 - offset, difference != offset * one
        yield f"{a} == {_plus(b, offset)}", 5 - offset, difference == offset * one
    yield f"{a} + 1 <= {b}", 4, difference <= -one
    yield f"2 * {a} <= {b}", 5, difference <= -x
    yield f"2 * {a} < {b}", 5, difference < -x
    yield f"{a} <= 2 * {b}", 5, difference <= y
    yield f"{a} < 2 * {b}", 5, difference < y


def _divisions(a: str, b: str, x: Array, y: Array, varies: bool) -> Iterator[_Found]:
    for offset in (0, -1, 1):
        shifted, cost = _plus(a, offset), 4 + abs(offset)
        yield f"gcd({shifted}, {b}) == 1", cost, np.gcd(x + offset, y) == 1
        yield f"gcd({shifted}, {b}) > 1", cost + 2, np.gcd(x + offset, y) > 1
        if varies and y.all():  # a constant has few divisors, so this would list them
            yield f"({shifted}) % {b} == 0", cost, (x + offset) % y == 0
            yield f"({shifted}) % {b} != 0", cost + 1, (x + offset) % y != 0


def _plus(text: str, offset: int) -> str:
    return f"{text} {'-' if offset < 0 else '+'} {abs(offset)}" if offset else text


def _scaled(columns: dict[Term, Column]) -> dict[Term | None, Array]:
    """Clears each case's denominators, since fractions are slow. None has what 1 becomes."""
    ones = [lcm(*(x.denominator for x in row)) for row in zip(*columns.values(), strict=True)]
    found: dict[Term | None, list[int]] = {None: ones}
    for term, values in columns.items():
        found[term] = [int(x * one) for x, one in zip(values, ones, strict=True)]
    is_narrow = all(bits(x) < 60 for values in found.values() for x in values)
    return {term: np.array(x, np.int64 if is_narrow else object) for term, x in found.items()}


def _listing(sample: Sample) -> set[int]:
    """The sets of cases in which one parameter is at most some value, or equals it."""
    points, found = [case.load.task.point for case in sample.cases], set()
    for name in points[0]:
        if isinstance(points[0][name], Number):
            values = np.array([point[name] for point in points], object)
            found |= {as_bits(test) for x in set(values) for test in (values <= x, values == x)}
    return found


def _constants(subject: Subject) -> list[int]:
    """The small numbers that the claim and its systems write, which may matter as moduli."""
    nodes = walk(*subject.claim.roots, into_maps=True)
    values = (node.value for node in nodes if isinstance(node, Constant))
    return list(dict.fromkeys(x for x in values if type(x) is int and 2 <= x <= 2**10))[:8]
