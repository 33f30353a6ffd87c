"""Terms, which are formulas about unknown integers and are simplified as they are built.

Every operation has a value everywhere, and a term's bounds hold whatever its unknowns are. A
constant is a plain int or bool, never a Term. An atom is a term that is not a sum.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from hashlib import blake2b
from math import gcd
from typing import cast

from verify.prover.terms.bounds import Bounds, hull, weighted_sum

_DEEPEST = 500  # the limit on the height of a term


class Undecided(Exception):
    """The prover cannot settle a question. The message says what stands in the way."""


class Term:
    """An operation on terms and constants.

    Terms are compared and sorted by a digest of their structure, so their order is the same in
    every run.
    """

    __slots__ = ("arguments", "bounds", "digest", "height", "operation")

    def __init__(self, operation: str, arguments: Iterable[Integer], bounds: Bounds | None = None):
        self.operation, self.arguments = operation, tuple(arguments)
        self.bounds = bounds  # None for a truth value
        self.height: int = 1 + max([getattr(a, "height", 0) for a in self.arguments])
        if self.height > _DEEPEST:
            raise Undecided("its formula grows too large")
        parts = [a.digest if isinstance(a, Term) else hex(a) for a in self.arguments]
        self.digest: str = blake2b(repr((operation, parts)).encode(), digest_size=16).hexdigest()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Term) and self.digest == other.digest

    def __hash__(self) -> int:
        return hash(self.digest)

    def __bool__(self) -> bool:
        raise TypeError("only the solver knows whether a term is true")

    def __add__(self, other: Integer) -> Integer:
        return self if other == 0 else weighted([(1, self), (1, other)])

    def __sub__(self, other: Integer) -> Integer:
        return self if other == 0 else weighted([(1, self), (-1, other)])

    def __rsub__(self, other: int) -> Integer:
        return weighted([(-1, self), (1, other)])

    def __neg__(self) -> Integer:
        return weighted([(-1, self)])

    def __mul__(self, other: int) -> Integer:
        return self if other == 1 else weighted([(other, self)])

    __radd__, __rmul__ = __add__, __mul__


Integer = int | Term
Truth = bool | Term
remembered = lru_cache(2**13)


def bounds(value: Integer) -> Bounds:
    if isinstance(value, int):
        return Bounds(value, value)
    assert value.bounds is not None
    return value.bounds


def made_by(operation: str, value: Integer) -> tuple[Integer, ...]:
    """The arguments of `value` if it is the result of `operation`, and otherwise none."""
    return value.arguments if isinstance(value, Term) and value.operation == operation else ()


def below(*roots: Integer, stop: Iterable[Term] = ()) -> Iterator[Term]:
    """Yields each term under `roots` once, after its arguments. It does not enter `stop`."""
    seen = set(stop)
    pending = [(root, False) for root in reversed(roots)]
    while pending:
        term, ready = pending.pop()
        if isinstance(term, Term) and ready:
            yield term
        elif isinstance(term, Term) and term not in seen:
            seen.add(term)
            pending += [(term, True), *((each, False) for each in reversed(term.arguments))]


def bounded(operation: str, arguments: Iterable[Integer], within: Bounds) -> Integer:
    """Builds an integer term, or a constant if its bounds allow only one value."""
    return int(within.low) if within.low == within.high else Term(operation, arguments, within)


def unknown(number: int, within: Bounds, growth: int = 0) -> Integer:
    """The unknown with this `number`. `growth` estimates its size, as `arithmetic.growth` does."""
    within = Bounds(within.low, max(within))
    ends = [each for end in within for each in ((1, end) if isinstance(end, int) else (0, 0))]
    return bounded("unknown", [number, growth, *ends], within)


# Truth values


def not_(value: Truth) -> Truth:
    if isinstance(value, bool):
        return not value
    inner = made_by("not", value)
    return inner[0] if inner and isinstance(inner[0], Term) else Term("not", [value])


def and_(*values: Truth) -> Truth:
    if any(value is False for value in values):
        return False
    terms = list(dict.fromkeys(value for value in values if isinstance(value, Term)))
    return Term("and", terms) if terms[1:] else terms[0] if terms else True


def or_(*values: Truth) -> Truth:
    return not_(and_(*map(not_, values)))


def implies(hypothesis: Truth, conclusion: Truth) -> Truth:
    return or_(not_(hypothesis), conclusion)


def either(condition: Truth, then: Truth, otherwise: Truth) -> Truth:
    """`then if condition else otherwise`, for truth values."""
    if then == otherwise:
        return then
    if otherwise is False:
        return and_(condition, then)
    if then is True:
        return or_(condition, otherwise)
    return and_(implies(condition, then), or_(condition, otherwise))


def for_all(unknowns: Iterable[Integer], body: Truth) -> Truth:
    """Quantifies over `unknowns`, which range over their bounds and must occur nowhere else."""
    bound = [each for each in unknowns if isinstance(each, Term)]
    return Term("forall", [*bound, body]) if bound and isinstance(body, Term) else body


@remembered
def at_most(left: Integer, right: Integer) -> Truth:
    low, high = bounds(difference := left - right)
    if high <= 0 or low > 0:
        return bool(high <= 0)
    constant, atoms = linear(difference)
    common = gcd(*atoms.values())
    limit, atoms = -constant // common, {atom: k // common for atom, k in atoms.items()}
    if next(iter(atoms.values())) < 0:  # so that a comparison and its opposite share a term
        return not_(_at_most({atom: -k for atom, k in atoms.items()}, -limit - 1))
    return _at_most(atoms, limit)


def _at_most(atoms: dict[Term, int], limit: int) -> Truth:
    if len(atoms) == 1 and (inner := made_by("ilog2", *atoms)):
        return less(inner[0], 2 ** (limit + 1))
    if limit == -1:  # a < b is written as not b <= a, since a + 1 <= b would need an adder
        return not_(Term("<=", _sides({atom: -k for atom, k in atoms.items()}, 0)))
    return Term("<=", _sides(atoms, limit))


def less(left: Integer, right: Integer) -> Truth:
    return not_(at_most(right, left))


@remembered
def equal(left: Integer, right: Integer) -> Truth:
    low, high = bounds(difference := left - right)
    if isinstance(difference, int) or not low <= 0 <= high:
        return difference == 0
    constant, atoms = linear(difference)
    common = gcd(*atoms.values()) * (1 if next(iter(atoms.values())) > 0 else -1)
    if constant % common:
        return False
    return Term("=", _sides({atom: k // common for atom, k in atoms.items()}, -constant // common))


def _sides(atoms: dict[Term, int], constant: int) -> list[Integer]:
    """Both sides of `sum of atoms = constant`, without subtraction, which bit vectors find hard."""
    left = weighted((k, atom) for atom, k in atoms.items() if k > 0)
    right = weighted((-k, atom) for atom, k in atoms.items() if k < 0)
    return [left + max(-constant, 0), right + max(constant, 0)]


# Integers


def linear(value: Integer) -> tuple[int, dict[Term, int]]:
    """Splits `value` into a constant and the coefficient of each atom."""
    if isinstance(value, int):
        return value, {}
    if value.operation != "sum":
        return 0, {value: 1}
    # The arguments of a sum are its constant, and then each atom followed by its coefficient.
    pairs = zip(value.arguments[1::2], value.arguments[2::2], strict=True)
    return cast("tuple[int, dict[Term, int]]", (value.arguments[0], dict(pairs)))


def weighted(parts: Iterable[tuple[int, Integer]]) -> Integer:
    """The sum of weight * value over the pairs (weight, value), with like atoms collected."""
    constant, atoms = 0, dict[Term, int]()
    for weight, part in parts:
        offset, inner = linear(part)
        constant += weight * offset
        for atom, k in inner.items():
            atoms[atom] = atoms.get(atom, 0) + weight * k
    # x - c (x // c) is x % c, whose bounds are far tighter.
    for atom in [each for each in atoms if each.operation == "//"]:
        match atom.arguments:
            case Term() as x, int(c) if atoms.get(x) and atoms[atom] == -c * atoms[x]:
                rest = Term("%", [x, c], Bounds(0, c - 1))
                atoms |= {rest: atoms.get(rest, 0) + atoms[x], x: 0, atom: 0}
    pairs = sorted(((a, k) for a, k in atoms.items() if k), key=lambda pair: pair[0].digest)
    if constant == 0 and len(pairs) == 1 and pairs[0][1] == 1:
        return pairs[0][0]
    within = weighted_sum(constant, [(k, bounds(atom)) for atom, k in pairs])
    return bounded("sum", [constant, *(each for pair in pairs for each in pair)], within)


def content(value: Integer) -> int:
    """The greatest common divisor of the constant and the coefficients of `value`."""
    constant, atoms = linear(value)
    return gcd(constant, *atoms.values())


def divided(value: Integer, divisor: int) -> Integer:
    """The exact quotient. `divisor` must divide `content(value)`."""
    constant, atoms = linear(value)
    return weighted([(constant // divisor, 1), *((k // divisor, a) for a, k in atoms.items())])


def choose(condition: Truth, then: Integer, otherwise: Integer) -> Integer:
    """`then if condition else otherwise`, for integers."""
    if isinstance(condition, bool) or then == otherwise:
        return otherwise if condition is False else then
    return Term("ite", [condition, then, otherwise], hull(map(bounds, (then, otherwise))))


def tabulated(value: Integer, function: Callable[[int], Integer]) -> Integer:
    """`function(value)`, written as one branch for each integer that `value` can be."""
    low, high = bounds(value).ends
    result = function(high)
    for each in reversed(range(low, high)):
        result = choose(at_most(value, each), function(each), result)
    return result


@remembered
def maximum(a: Integer, b: Integer) -> Integer:
    if isinstance(ordered := at_most(a, b), bool) or at_most(b, a) is True:
        return b if ordered is True else a
    return bounded("max", [a, b], Bounds(*map(max, bounds(a), bounds(b))))


def minimum(a: Integer, b: Integer) -> Integer:
    if isinstance(ordered := at_most(a, b), bool) or at_most(b, a) is True:
        return a if ordered is True else b
    return bounded("min", [a, b], Bounds(*map(min, bounds(a), bounds(b))))
