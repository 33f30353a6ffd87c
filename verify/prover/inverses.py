"""Guesses the preimages of a state, by solving each linear piece of the step for its input.

That a preimage exists is hard for the solver, since it needs a quantifier. That a given state is a
preimage is easy. A guess is only ever tested, so a wrong one cannot make a formula wrong.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import islice
from math import lcm

from verify.prover.terms import arithmetic, terms
from verify.prover.terms.sets import Axis, SymbolicState
from verify.prover.terms.terms import Integer, Term, bounds

_MOST_PIECES = 2**8
_MOST_TRIED = 2**12  # terms that are made linear, for one map
_FEW_VALUES = 8  # a quotient with at most so many values gets a piece for each

# A linear form has a coefficient for each term, for the constant (None), and for each coordinate of
# the image (its position).
_Form = dict[Term | int | None, Fraction]
_Piece = Mapping[Term, int]  # the value of each condition and small quotient


class _Branch(Exception):
    """A term is linear only once `term` has been given one of these values."""

    def __init__(self, term: Term, choices: Sequence[int]) -> None:
        self.term, self.choices = term, choices


class _NotLinear(Exception):
    pass


class Inverse:
    """`image` is the step, in terms of the unknown `state`."""

    def __init__(self, state: SymbolicState, image: SymbolicState, axes: Sequence[Axis]) -> None:
        self._state, self._image, self._axes = state, image, axes
        self._varying = {each for each in state if isinstance(each, Term)}
        for term in terms.below(*image):
            if not self._varying.isdisjoint(term.arguments):
                self._varying.add(term)
        solved = (self._solved(forms) for forms in self._pieces())
        self._solutions = list(islice(solved, _MOST_PIECES))

    def guesses(self, target: SymbolicState) -> Iterator[SymbolicState]:
        seen = set()
        for solution in self._solutions:
            if (guess := tuple(_rounded(form, target) for form in solution)) not in seen:
                seen.add(guess)
                yield guess

    def _pieces(self) -> Iterator[list[_Form]]:
        """Yields for each piece the forms that are zero at a preimage, the most telling first."""
        pending: list[_Piece] = [{}]
        for _ in range(_MOST_TRIED):
            if not pending:
                return
            piece = pending.pop()
            try:
                forms = [
                    _sum((1, self._linear(each, piece)), (-1, {at: Fraction(1)}))
                    for at, each in enumerate(self._image)
                ]
                # A coordinate that the image leaves open must still lie in the piece.
                for term, value in piece.items():
                    if term.operation == "//":
                        inner, divisor = term.arguments
                        forms.append(
                            self._linear(inner - terms.weighted([(value, divisor)]), piece)
                        )
                yield forms
            except _Branch as branch:
                pending += [{**piece, branch.term: each} for each in reversed(branch.choices)]
            except _NotLinear:
                continue

    def _linear(self, value: Integer, piece: _Piece) -> _Form:
        """Within the piece, and if nothing is rounded."""
        if isinstance(value, int):
            return {None: Fraction(value)}
        if value.operation == "sum":
            constant, atoms = terms.linear(value)
            parts = ((k, self._linear(atom, piece)) for atom, k in atoms.items())
            return _sum((constant, {None: Fraction(1)}), *parts)
        if value not in self._varying or value in self._state:
            return {value: Fraction(1)}
        match value.operation, value.arguments:
            case "ite", (Term() as condition, then, otherwise):
                taken = _chosen(condition, (1, 0) if self._may_hold(condition) else (0,), piece)
                return self._linear(then if taken else otherwise, piece)
            case "min" | "max", both:
                return self._linear(both[_chosen(value, (0, 1), piece)], piece)
            case "//", (_, int()) if bounds(value).spans_at_most(_FEW_VALUES // 4):
                low, high = bounds(value).ends
                return {None: Fraction(_chosen(value, range(low, high + 1), piece))}
            case "//", (inner, int(divisor)):
                return _sum((Fraction(1, divisor), self._linear(inner, piece)))
            case "%", (inner, int(divisor)):
                return self._remainder(inner, divisor, piece)
            case "bvand", (int(mask), inner) | (inner, int(mask)) if mask & (mask + 1) == 0:
                return self._remainder(inner, mask + 1, piece)
            case "bvor" | "bvxor", both:  # which is a sum if the two share no bit
                return _sum(*((1, self._linear(each, piece)) for each in both))
            case "multiple", (inner, *_):
                return self._linear(inner, piece)
        raise _NotLinear

    def _may_hold(self, condition: Integer) -> bool:
        """False if a comparison in it fails even with each coordinate at the end that suits it."""
        if both := terms.made_by("and", condition):
            return all(map(self._may_hold, both))
        negated = terms.made_by("not", condition)
        if not (sides := terms.made_by("<=", negated[0] if negated else condition)):
            return True
        excess = sides[1] - sides[0] + 1 if negated else sides[0] - sides[1]
        for each, axis in zip(self._state, self._axes, strict=True):
            if k := isinstance(each, Term) and terms.linear(excess)[1].get(each):
                excess += terms.weighted([(k, (axis.first if k > 0 else axis.last) - each)])
        return bounds(excess).low <= 0

    def _remainder(self, inner: Integer, divisor: int, piece: _Piece) -> _Form:
        whole = arithmetic.quotient(inner, divisor)
        if isinstance(whole, Term) and bounds(whole).spans_at_most(_FEW_VALUES):
            low, high = bounds(whole).ends
            return self._linear(
                inner - divisor * _chosen(whole, range(low, high + 1), piece), piece
            )
        return self._linear(inner, piece)

    def _solved(self, forms: list[_Form]) -> list[_Form]:
        """Eliminates the coordinates one by one. One that nothing determines is its least value."""
        solution = [self._linear(each, {}) for each in self._state]
        least = zip(self._state, self._axes, strict=True)
        forms += [self._linear(each - axis.first, {}) for each, axis in least]
        while forms:
            form, *forms = forms
            if (
                pivot := next((x for x in self._state if isinstance(x, Term) and x in form), None)
            ) is not None:
                forms = [_without(pivot, each, form) for each in forms]
                solution = [_without(pivot, each, form) for each in solution]
        return solution


def _chosen(term: Term, choices: Sequence[int], piece: _Piece) -> int:
    if term not in piece:
        raise _Branch(term, choices)
    return piece[term]


def _sum(*parts: tuple[int | Fraction, _Form]) -> _Form:
    total: _Form = {}
    for weight, form in parts:
        for key, k in form.items():
            total[key] = total.get(key, 0) + weight * k
    return {key: k for key, k in total.items() if k}


def _without(pivot: Term, form: _Form, zero: _Form) -> _Form:
    return _sum((1, form), (-form.get(pivot, 0) / zero[pivot], zero))


def _rounded(form: _Form, target: SymbolicState) -> Integer:
    """The step rounds down, so its input is rounded in the direction in which the image grows."""
    bottom = lcm(*(k.denominator for k in form.values()))
    top = terms.weighted(
        (int(k * bottom), target[key] if isinstance(key, int) else 1 if key is None else key)
        for key, k in form.items()
    )
    rises = sum(k for key, k in form.items() if isinstance(key, int)) >= 0
    return arithmetic.quotient(top + (bottom - 1 if rises else 0), bottom)
