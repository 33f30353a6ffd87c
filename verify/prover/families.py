"""Groups a claim's points into families, in which the `unbounded` parameters have no upper end.

Such a parameter is called free. A parameter whose values depend on a free one is called dependent.
All others are fixed.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import islice
from typing import cast

from verify.language import limits
from verify.language.exact import Evaluator
from verify.language.patterns import is_pattern, names_in, packed, unpacked
from verify.language.syntax.printing import to_text
from verify.language.syntax.source import InputError, PastLimit
from verify.language.tree import Call, Expr, Parameter, unwrapped, walk
from verify.language.types import NUMBER
from verify.language.values import Collection, Point, Range, Value, show_named
from verify.model.claim import Claim
from verify.model.points import values_of
from verify.prover.terms import terms
from verify.prover.terms.bounds import Bounds
from verify.prover.terms.sets import Axis
from verify.prover.terms.terms import Integer, Truth, Undecided, and_, not_, or_
from verify.prover.terms.values import SymbolicValue
from verify.prover.translation import Translation


@dataclass(frozen=True)
class Family:
    """All the points that share the values in `fixed`. With nothing `free`, it is one point."""

    claim: Claim
    fixed: Point
    free: tuple[str, ...] = ()

    def assume(self, translate: Translation) -> Truth:
        """Gives the other parameters unknown values in `translate`; returns what they satisfy."""
        assumed: Truth = True
        for name, items in self.claim.proof_parameters.values.items():
            if names_in(name)[0] not in self.fixed:
                values = translate.given(assumed, lambda: self._values(translate, name, items))  # noqa: B023
                translate.require(values is not None)
                translate.point[name], inside = values or (0, False)
                assumed = and_(assumed, inside)
        for constraint in self._constraints:
            translate.require(or_(not_(assumed), translate.test(assumed, constraint, {})))
        return assumed

    def contains(self, point: Point) -> bool:
        """Asks the exact evaluator. Raises Undecided if the point breaks a system's constraint."""
        if len(point) < len(self.claim.parameters.nodes):
            return False
        if not self.free:  # of rows, `proof_parameters` keeps only where a proof would start
            return point == self.fixed
        evaluate = Evaluator(point, work=(work := 2**16))
        try:
            for name, items in self.claim.proof_parameters.values.items():
                if name in self.free:
                    inside = cast(int, point[name]) >= _exact_start(lower_ends(items), evaluate)
                else:
                    listed = (_listed(name, each, point, work) for each in items)
                    inside = any(packed(name, point) in each for each in listed)
                if not inside:
                    return False
            broken = [each for each in self._constraints if not evaluate(each)]
        except InputError:
            return False
        if broken:
            raise Undecided(
                f"the system requires {to_text(broken[0])}, which fails at {show_named(point)}"
            )
        return True

    @property
    def least_values(self) -> Point:
        """The least value of each free parameter, where the fixed parameters alone decide it."""
        evaluate, values = Evaluator(self.fixed), self.claim.proof_parameters.values
        return {
            name: _exact_start([*map(_first_end, lower_ends(values[name]))], evaluate)
            for name in self.free
            if name not in dependent_parameters(self.claim)
        }

    @property
    def _constraints(self) -> list[Expr]:
        return [each for map_ in self.claim.maps for each in map_.constraints if self.free]

    def _values(
        self, translate: Translation, name: str, items: list[Expr]
    ) -> tuple[SymbolicValue, Truth]:
        """An unknown value for a parameter, and the condition that its `items` allow it."""
        if name in self.free:
            start = _start([translate(each, {}) for each in lower_ends(items)])
            value = translate.unknowns.integer(Bounds(terms.bounds(start).low))
            return value, terms.at_most(start, value)
        members = []
        for item in items:
            listed = translate(item, {})
            member = translate.unknowns.member(listed if item.type.kind == "set" else (listed,))
            if member[1] is not False:
                members.append(member)
        translate.require(bool(members))
        chosen, _ = translate.unknowns.member(tuple(members))
        return cast("tuple[SymbolicValue, Truth]", chosen)  # it is one of the pairs in `members`


def families(claim: Claim) -> list[Family]:
    free = free_parameters(claim)
    for name in free:
        if claim.parameters.nodes[name].type != NUMBER or not all(
            isinstance(point[name], int) for point in claim.points
        ):
            raise Undecided(f"`{name}` takes values that are not integers")
    if rows := [*filter(is_pattern, dependent_parameters(claim))]:
        raise Undecided(f"the rows of {rows[0]} depend on an unbounded parameter")
    try:
        return [Family(claim, fixed, free) for fixed in _fixed_points(claim)]
    except InputError as error:
        raise Undecided(f"its other parameters cannot be listed: {error.cause}") from None


def free_parameters(claim: Claim) -> tuple[str, ...]:
    return tuple(name for name in claim.proof_parameters.values if name in claim.document.unbounded)


def dependent_parameters(claim: Claim) -> list[str]:
    """The parameters whose values depend on a free one. A free one may too, by its lower end."""
    free, found = free_parameters(claim), list[str]()
    for name, items in claim.proof_parameters.values.items():
        nodes = walk(
            *(map(_first_end, lower_ends(items)) if name in free else items), into_maps=True
        )
        if any(isinstance(node, Parameter) and node.name in (*free, *found) for node in nodes):
            found.append(name)
    return found


def _first_end(values: Expr) -> Expr:
    node = unwrapped(values)
    return node.arguments[0] if isinstance(node, Call) and node.function == ".." else node


def _fixed_points(claim: Claim) -> list[Point]:
    """The combinations of the fixed parameters' values.

    They cannot be read off the claim's points, since a free parameter's range may be empty until
    its upper end is dropped.
    """
    varying = {*free_parameters(claim), *dependent_parameters(claim)}
    points: list[Point] = [{}]
    for name, items in claim.proof_parameters.values.items():
        if name in varying:
            continue
        chosen = {each: claim.unbounded_at.get(each) for each in names_in(name)}
        longer = (
            {**point, **own}
            for point in points
            for value in dict.fromkeys(islice(_all_values(name, items, point), limits.POINTS + 1))
            for own in [unpacked({name: value})]
            if all(not values or own[each] in values for each, values in chosen.items())
        )
        if len(points := list(islice(longer, limits.POINTS + 1))) > limits.POINTS:
            raise PastLimit(f"they pass the limit of {limits.POINTS} points")
    return points


def _all_values(head: str, items: list[Expr], point: Point) -> Iterator[Value]:
    for item in items:
        yield from _listed(head, item, point, limits.EXACT_WORK)


def _listed(head: str, item: Expr, point: Point, work: int) -> Collection:
    if item.type.kind == "set":
        return Evaluator(point, work=work).collection(item)
    return (*values_of(head, item, point, lambda node, at: Evaluator(at, work=work)(node)),)


def lower_ends(items: list[Expr]) -> list[Expr]:
    """The items that say where a free parameter starts: its last range, or else all its values."""
    return [item for item in items if item.type.kind == "set"][-1:] or items


def _start(ends: Sequence[SymbolicValue]) -> Integer:
    """The first member of a range, or the greatest of several integers."""
    if isinstance(ends[0], Range) or (isinstance(ends[0], Axis) and ends[0].mantissa is None):
        return ends[0].first
    integers = [end for end in ends if isinstance(end, Integer)]
    if len(integers) < len(ends):
        raise Undecided("an unbounded parameter needs a plain range of integers")
    return reduce(terms.maximum, integers)


def _exact_start(ends: Sequence[Expr], evaluate: Evaluator) -> int:
    return cast(int, _start([*map(evaluate, ends)]))  # constants give a constant
