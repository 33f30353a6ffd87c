"""Solves for one part of a formula, from the values that the sample says it should have."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations_with_replacement
from math import lcm
from random import Random
from typing import cast

from verify.language import build
from verify.language.syntax.source import InputError
from verify.language.tree import Call, Expr, walk
from verify.language.types import NUMBER
from verify.language.values import Number, bits, show
from verify.repair.comparisons import comparisons, relation
from verify.repair.drafts import Edit
from verify.repair.inversion import logarithm, needs, quotient, root, valuation
from verify.repair.linear import Column, Form, linear_forms
from verify.repair.sample import Case, Sample
from verify.repair.subject import Subject
from verify.repair.terms import Site, Term

ROWS, COLUMNS, USED = 40, 24, 3  # of one linear system, and the columns that one form may use
SYSTEMS = 600  # the most that are solved for one claim
BEST = 3  # the forms that are kept from one system
LARGEST = 256  # bits of a value
BASE_COST, MOST_COST = 2, 14
_DOUBT = 2
_BASES = (2, 3, 5, 10)


@dataclass(frozen=True)
class _Equation:
    """In this case, a site should have had the value `wanted`."""

    case: Case
    wanted: Number
    own: tuple[Number, ...]  # the value that it had, and then those of its local names


class Solver:
    def __init__(self, subject: Subject, sample: Sample) -> None:
        self._subject, self._sample = subject, sample
        self._sites = {site.node: site for site in subject.sites if site.node.type == NUMBER}
        self._terms = [term for term in subject.terms if not subject.is_measured(term.node)]
        self._terms += _products([term for term in self._terms if term.cost == 0][:4])
        self._equations: dict[Case, list[tuple[Site, _Equation]]] = {}
        self.systems = 0
        self.parts: set[Hashable] = set()  # the places that it has tried

    def edits(self, cases: Sequence[Case]) -> Iterator[Edit]:
        """Yields the edits that make a part right in these cases."""
        by_place: dict[Hashable, list[tuple[Site, _Equation]]] = defaultdict(list)
        for case in cases:
            if case not in self._equations:
                self._equations[case] = []
                with suppress(InputError):
                    self._equations[case] += self._equations_in(case)
            for site, equation in self._equations[case]:
                by_place[site.place.key].append((site, equation))
        for key, found in by_place.items():
            if any(each.wanted != each.own[0] for _, each in found):
                self.parts.add(key)
                yield from self._solved(found[0][0], [each for _, each in found])

    def _equations_in(self, case: Case) -> Iterator[tuple[Site, _Equation]]:
        """A bound gives an equation in the worst case of a point, where it should be attained."""
        evaluate, is_measured = self._sample.bound(case), self._subject.is_measured
        for each in comparisons(self._subject.formula.check, evaluate):
            if relation(each) != "==" and not (relation(each) == "bound" and case.is_worst):
                continue
            assert isinstance(each, Call)
            for (side, other), sign in ((each.arguments, -1), (each.arguments[::-1], 1)):
                if is_measured(side) and not is_measured(other):
                    continue
                gap = {"<": sign, ">": -sign}.get(each.function)
                value = evaluate.number(other) + gap if gap else evaluate(other)
                for node, wanted in needs(side, value, evaluate):
                    if (site := self._sites.get(node)) and bits(cast(Number, wanted)) <= LARGEST:
                        own = map(evaluate.number, [node, *(term.node for term in site.locals)])
                        yield site, _Equation(case, cast(Number, wanted), tuple(own))

    def _solved(self, site: Site, equations: list[_Equation]) -> Iterator[Edit]:
        old = Term(f"({site.place.quote})", site.node)
        Random(0).shuffle(equations)
        wrong = [each for each in equations if each.wanted != each.own[0]][: ROWS // 2]
        rows = list(dict.fromkeys([*wrong, *equations]))[:ROWS]
        columns = self._columns(site, rows, old)
        base = BASE_COST + self._subject.surcharge(site)
        terms, target = list(columns), [each.wanted for each in rows]
        for shape, cost, values in _shapes(target, columns, old, [each.own[0] for each in rows]):
            if self.systems == SYSTEMS:
                return
            self.systems += 1
            found = []
            for form in linear_forms(values, list(columns.values()), USED):
                used = [columns[terms[at]] for at in form.coefficients]
                if "^({})" in shape("{}") and not used:  # a constant power is no simpler
                    continue
                # Any values fit a form that has as many unknowns as there are different rows.
                doubt = _DOUBT * (len(set(zip(*used, strict=True))) == len(used) + 1)
                text, size = _written(form, terms)
                found.append(Edit(site.place, f"({shape(text)})", base + cost + size + doubt))
            found.sort(key=lambda edit: edit.cost)
            yield from (edit for edit in found[:BEST] if edit.cost <= MOST_COST)

    def _columns(self, site: Site, rows: Sequence[_Equation], old: Term) -> dict[Term, Column]:
        """The terms that vary, each with its values. Of two that are equal, the simpler stays."""
        own = [old, *site.locals]
        found: list[tuple[Term, Sequence[Number | None]]] = [
            (term, [each.own[at] for each in rows]) for at, term in enumerate(own)
        ]
        found += [
            (term, [self._sample.value(term.node, each.case) for each in rows])
            for term in self._terms
            if site.node not in walk(term.node)
        ]
        distinct: dict[Column, Term] = {}
        for term, values in found:
            if all(x is not None and bits(x) <= LARGEST for x in values) and len(set(values)) > 1:
                distinct.setdefault(tuple(cast(Column, values)), term)
        return {term: values for values, term in list(distinct.items())[:COLUMNS]}


def _products(names: Sequence[Term]) -> list[Term]:
    return [
        Term(f"({a.text}^2)" if a is b else f"({a.text} * {b.text})", _product(a.node, b.node), 2)
        for a, b in combinations_with_replacement(names, 2)
    ]


def _product(a: Expr, b: Expr) -> Expr:
    return build.call("*", [a, b], a.place)


_Shape = tuple[Callable[[str], str], int, Column]


def _shapes(
    target: Column, columns: dict[Term, Column], old: Term, had: Column
) -> Iterator[_Shape]:
    """Yields each way to write the target around a linear form, its cost, and the form's values."""
    shapes: list[tuple[Callable[[str], str], int, Sequence[Number | None]]] = [
        (str, 0, target),
        (f"{old.text} * ({{}})".format, 2, list(map(quotient, target, had))),
        (f"{old.text} / ({{}})".format, 2, list(map(quotient, had, target))),
    ]
    if len(set(target)) > 1:
        shapes.append(("1 / ({})".format, 2, [quotient(1, each) for each in target]))
        shapes += [(f"({{}})^{k}".format, 2, [root(each, k) for each in target]) for k in (2, 3)]
        for offset, end in ((0, ""), (1, " + 1"), (-1, " - 1")):
            rest = [each - offset for each in target]
            for start, cost, values in _powers(rest, columns):
                shapes.append((f"{start}^({{}}){end}".format, cost + abs(offset), values))
    yield from (cast(_Shape, shape) for shape in shapes if None not in shape[2])


def _powers(
    target: Column, columns: dict[Term, Column]
) -> Iterator[tuple[str, int, Sequence[int | None]]]:
    """Yields each factor and base with which the target might be a power, and its exponents."""
    for base in _BASES if all(target) else ():
        factor = target[0] / Fraction(base) ** valuation(target[0], base)
        start = str(base) if factor == 1 else f"{show(factor).removesuffix('/1')} * {base}"
        yield start, 1 + _size(factor), [logarithm(each / factor, base) for each in target]
    for term, bases in columns.items():
        if term.cost < 2:
            yield term.text, 2 + term.cost, list(map(logarithm, target, bases))


def _written(form: Form, terms: Sequence[Term]) -> tuple[str, int]:
    """Returns the text of a linear form, with what is added first, and its cost."""
    parts = [(factor, terms[at].text) for at, factor in form.coefficients.items()]
    cost = sum(1 + terms[at].cost + _size(factor) for at, factor in form.coefficients.items())
    if form.constant or not parts:
        parts.append((form.constant, ""))
        cost += 1 + _size(form.constant) + 2 * (len(parts) == 1 < form.constant.denominator)
    if all(factor < 0 for factor, name in parts if name):
        parts.insert(0, parts.pop())
    scale = lcm(*(factor.denominator for factor, _ in parts))
    text = ""
    for factor, name in sorted(parts, key=lambda part: part[0] < 0):
        number = abs(factor * scale)
        sign = (" - " if factor < 0 else " + ") if text else "-" * (factor < 0)
        text += sign + (name if name and number == 1 else f"{number} * {name}".removesuffix(" * "))
    return text if scale == 1 else f"({text}) / {scale}", cost


def _size(number: Fraction) -> int:
    """The bits that a factor takes beyond those of 1."""
    return max(abs(number.numerator).bit_length() + number.denominator.bit_length() - 2, 0)
