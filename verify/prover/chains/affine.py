"""Shows a link injective by linear algebra, for a modulus that need have no bound.

Let the link send u to (A u + c) % N, where c does not depend on u. If u and v have one image, then
A (u - v) = 0 modulo N, and the adjugate of A gives det(A) (u - v) = 0 modulo N. If det(A) is
coprime to N, then u = v modulo N. So u = v, if each coordinate stays within N consecutive integers.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import gcd

from verify.prover.chains.cuts import Circuit, Cut
from verify.prover.terms import terms
from verify.prover.terms.terms import Integer, made_by


@dataclass(frozen=True)
class Affine:
    """A link of that form, whose coordinates each stay within `modulus` consecutive integers."""

    matrix: list[list[int]]  # square
    modulus: Integer

    @property
    def is_invertible(self) -> bool:
        return _is_coprime(_determinant(self.matrix), self.modulus)


def affine_form(circuit: Circuit, before: Cut, after: Cut) -> Affine | None:
    """The link between two cuts, if it has that form. Terms that are in both may enter into c."""
    kept = [term for term in before if term in after]
    sources = [term for term in before if term not in after]
    results = [made_by("%", term) for term in after if term not in before]
    if not results or len(results) != len(sources) or not all(results):
        return None
    modulus, rows = results[0][1], []
    for value, divisor in results:
        atoms = terms.linear(value)[1]
        rows.append([atoms.pop(source, 0) for source in sources])
        if divisor != modulus or not all(circuit.depends_only_on(each, kept) for each in atoms):
            return None
    fits = all(
        axis is not None and terms.less(axis.last - axis.first, modulus) is True
        for axis in map(circuit.axis, sources)
    )
    return Affine(rows, modulus) if fits and circuit.depends_only_on(modulus, ()) else None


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


def _determinant(matrix: Sequence[Sequence[int]]) -> int:
    """The determinant, up to its sign, by Gaussian elimination."""
    rows, product = [[*map(Fraction, row)] for row in matrix], Fraction(1)
    while rows:
        pivot = max(rows, key=lambda row: abs(row[0]))
        if not pivot[0]:
            return 0
        rows.remove(pivot)
        product *= pivot[0]
        rows = [
            [x - y * row[0] / pivot[0] for x, y in zip(row[1:], pivot[1:], strict=True)]
            for row in rows
        ]
    return int(product)
