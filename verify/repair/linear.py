"""Writes a column of numbers as a linear form in a few other columns, by exact elimination."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import gcd, lcm

from verify.language.values import Number

Column = Sequence[Number]
_CONSTANT, _TARGET = -1, -2  # these stand beside the positions of the columns


@dataclass(frozen=True)
class Form:
    coefficients: dict[int, Fraction]  # by the position of the column; none is 0
    constant: Fraction


@dataclass(frozen=True)
class _Vector:
    """Integers that are the sum of the given columns, each taken `recipe` times."""

    entries: list[int]
    recipe: dict[int, int]

    @classmethod
    def of(cls, column: Column, at: int) -> _Vector:
        scale = lcm(*(each.denominator for each in column))
        return cls([int(each * scale) for each in column], {at: scale})

    def without(self, pivot: _Vector) -> _Vector:
        """Eliminates the first row in which `pivot` is not 0."""
        row = next(at for at, each in enumerate(pivot.entries) if each)
        common = gcd(pivot.entries[row], self.entries[row])
        a, b = pivot.entries[row] // common, self.entries[row] // common
        if b == 0:
            return self
        keys = self.recipe | pivot.recipe
        recipe = {at: a * self.recipe.get(at, 0) - b * pivot.recipe.get(at, 0) for at in keys}
        entries = [a * x - b * y for x, y in zip(self.entries, pivot.entries, strict=True)]
        divisor = gcd(*entries, *recipe.values())
        return _Vector(
            [x // divisor for x in entries], {k: v // divisor for k, v in recipe.items()}
        )


def linear_forms(target: Column, columns: Sequence[Column], most: int) -> Iterator[Form]:
    """Yields the forms in at most `most` independent columns that equal `target` in every row."""
    ones = _Vector.of([1] * len(target), _CONSTANT)
    wanted = _Vector.of(target, _TARGET).without(ones)
    vectors = [_Vector.of(column, at).without(ones) for at, column in enumerate(columns)]
    if _spans(vectors, wanted):
        for recipe in _relations(wanted, vectors, most):
            scale = -recipe[_TARGET]
            used = {at: Fraction(recipe[at], scale) for at in sorted(recipe) if at >= 0}
            if all(used.values()):  # or else it is found again without that column
                yield Form(used, Fraction(recipe.get(_CONSTANT, 0), scale))


def _spans(vectors: Sequence[_Vector], wanted: _Vector) -> bool:
    while any(wanted.entries) and (vectors := [each for each in vectors if any(each.entries)]):
        pivot, *rest = vectors
        wanted, vectors = wanted.without(pivot), [each.without(pivot) for each in rest]
    return not any(wanted.entries)


def _relations(wanted: _Vector, vectors: Sequence[_Vector], most: int) -> Iterator[dict[int, int]]:
    if not any(wanted.entries):
        yield wanted.recipe
        return
    for at, pivot in enumerate(vectors if most else []):
        if any(pivot.entries) and (most > 1 or _are_parallel(wanted.entries, pivot.entries)):
            rest = [each.without(pivot) for each in vectors[at + 1 :]] if most > 1 else []
            yield from _relations(wanted.without(pivot), rest, most - 1)


def _are_parallel(one: Sequence[int], other: Sequence[int]) -> bool:
    a, b = next(pair for pair in zip(one, other, strict=True) if any(pair))
    return all(x * b == y * a for x, y in zip(one, other, strict=True))
