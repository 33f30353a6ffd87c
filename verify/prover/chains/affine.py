"""Shows a link injective by linear algebra, for a modulus that need have no bound.

Let the link send u to (A u + c) % N, where c does not depend on u. If u and v have one image, then
A (u - v) = 0 modulo N, and the adjugate of A gives det(A) (u - v) = 0 modulo N. If det(A) is
coprime to N, then u = v modulo N. So u = v, if each coordinate stays within N consecutive integers.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import permutations
from math import gcd

from verify.prover.chains.cuts import Circuit, Cut
from verify.prover.terms import arithmetic, terms
from verify.prover.terms.terms import Integer, Term, made_by

_LARGEST = 12  # the most rows of a matrix, whose determinant takes 2^rows minors


@dataclass(frozen=True)
class Affine:
    """A link of that form, whose coordinates each stay within `modulus` consecutive integers."""

    matrix: list[list[Integer]]  # square, and with terms that depend on parameters alone
    modulus: Integer

    @property
    def is_invertible(self) -> bool:
        determinant = _determinant(self.matrix)
        return isinstance(determinant, int) and _is_coprime(determinant, self.modulus)


def affine_form(circuit: Circuit, before: Cut, after: Cut) -> Affine | None:
    """The link between two cuts, if it has that form. Terms that are in both may enter into c."""
    kept = [term for term in before if term in after]
    sources = [term for term in before if term not in after]
    results = [made_by("%", term) for term in after if term not in before]
    if not 0 < len(results) == len(sources) <= _LARGEST or not all(results):
        return None
    modulus, rows = results[0][1], []
    for value, divisor in results:
        atoms = terms.linear(value)[1]
        rows.append([_taken(circuit, source, atoms) for source in sources])
        if divisor != modulus or not all(circuit.depends_only_on(each, kept) for each in atoms):
            return None
    fits = all(
        axis is not None and terms.less(axis.last - axis.first, modulus) is True
        for axis in map(circuit.axis, sources)
    )
    return Affine(rows, modulus) if fits and circuit.depends_only_on(modulus, ()) else None


def _taken(circuit: Circuit, source: Term, atoms: dict[Term, int]) -> Integer:
    """Removes the multiples of `source` from the atoms of a sum, and returns its coefficient."""
    coefficient: Integer = atoms.pop(source, 0)
    for atom in list(atoms):
        for a, b in permutations(made_by("*", atom), 2):
            if a == source and circuit.depends_only_on(b, ()):
                coefficient += terms.weighted([(atoms.pop(atom), b)])
    return coefficient


def _is_coprime(number: int, modulus: Integer) -> bool:
    """Whether the form of `modulus` shows that it never shares a factor with `number`."""
    if isinstance(modulus, int):
        return gcd(number, modulus) == 1
    match modulus.operation, modulus.arguments:
        case "power", (base, _):
            return _is_coprime(number, base)
        case ("*", (a, b)) | ("sum", (0, a, b)):
            return _is_coprime(number, a) and _is_coprime(number, b)
    return abs(number) == 1


def _determinant(matrix: Sequence[Sequence[Integer]]) -> Integer:
    """Expands by minors, which needs no division."""

    @cache
    def minor(columns: tuple[int, ...]) -> Integer:
        if not columns:
            return 1
        row = matrix[-len(columns)]
        return terms.weighted(
            ((-1) ** at, arithmetic.product(row[column], minor(columns[:at] + columns[at + 1 :])))
            for at, column in enumerate(columns)
            if row[column] != 0
        )

    return minor(tuple(range(len(matrix))))
