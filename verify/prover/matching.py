"""Shows that two sets are equally large without counting either, by matching their members.

Suppose that the members of each set differ only in their last coordinate, and that the two sets
have the same last coordinates. Then their sizes are equal. This needs no arithmetic on ranks, which
is what makes counting floats hard.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

from verify.language.tree import Call, Expr, Graph, unwrapped, walk
from verify.language.values import Point
from verify.model.claim import Claim
from verify.prover import obligations
from verify.prover.families import Family
from verify.prover.smtlib.solver import Solver
from verify.prover.terms import powers, terms, values
from verify.prover.terms.bounds import Bounds, hull
from verify.prover.terms.sets import Axis, Box, SymbolicState
from verify.prover.terms.terms import Integer, Truth, Undecided, and_, implies, not_, or_
from verify.prover.terms.values import SymbolicValue
from verify.prover.translation import Translation
from verify.prover.unknowns import Detail

_MOST_SETS = 4
_WIDE = 256  # bits; floats that have more are ordered as integers, and not compared bit by bit


def holds_by_matching(family: Family, solver: Solver, detail: Detail) -> bool:
    """Whether no case fails, for the reason that the sets which `check` counts match."""
    with suppress(Undecided):
        if _equates_sizes(family.claim):
            conditions = obligations.of_claim(family, detail, _Matching)
            assertions = [*conditions.unknowns.facts, conditions.fails]
            spacings = list(powers.spacings(assertions, _WIDE))
            title = "a case that fails or has no value, if sets that match are equally large"
            return solver.find(title, assertions + spacings, (), coarse=bool(spacings)) is None
    return False


def _equates_sizes(claim: Claim) -> bool:
    """Whether `check` says that two sets are equally large."""
    calls = (node for node in walk(claim.check) if isinstance(node, Call))
    return any(call.function == "==" and all(map(_is_size, call.arguments)) for call in calls)


def _is_size(node: Expr) -> bool:
    node = unwrapped(node)
    if isinstance(node, Graph):
        return node.word == "indegree"
    return isinstance(node, Call) and node.function == "count"


@dataclass(frozen=True)
class _Counted:
    box: Box
    size: Integer
    row: SymbolicState  # all coordinates but the last of some member, if there is a member
    strays: Truth  # true if another member has another row


class _Matching(Translation):
    """A translation in which each size is an unknown, known only by how it compares with others."""

    def __init__(self, point: Point, detail: Detail) -> None:
        super().__init__(point, detail)
        self._counted: dict[Box, _Counted] = {}

    def size(self, collection: SymbolicValue) -> Integer:
        found = values.members_of(collection)
        if isinstance(found, tuple) or values.is_constant(collection):
            return super().size(collection)
        box = Box((found,)) if isinstance(found, Axis) else found
        if box not in self._counted:
            if len(self._counted) == _MOST_SETS:
                raise Undecided("it counts too many sets to match them")
            new = self._described(box)
            self.unknowns.facts += [self._matched(old, new) for old in self._counted.values()]
            self._counted[box] = new
        return self._counted[box].size

    def _described(self, box: Box) -> _Counted:
        most = terms.bounds(values.unfiltered_size(box)).high
        size, member = self.unknowns.integer(Bounds(0, most)), self.unknowns.state(box)
        self.unknowns.facts.append(implies(terms.less(0, size), box.contains(member)))
        other = self.unknowns.state(box)
        apart = not_(values.equal(other[:-1], member[:-1]))
        return _Counted(
            box, size, member[:-1], apart is not False and and_(apart, box.contains(other))
        )

    def _matched(self, a: _Counted, b: _Counted) -> Truth:
        """Either the sizes are equal, or some new unknown shows why the sets do not match."""
        one, other = a.box.axes[-1], b.box.axes[-1]
        last = self.unknowns.integer(hull([one.hull, other.hull]), one.last)
        if one.mantissa == other.mantissa:
            last = one.rounded_down(last)
        alike = values.equal(a.box.contains((*a.row, last)), b.box.contains((*b.row, last)))
        return or_(terms.equal(a.size, b.size), a.strays, b.strays, not_(alike))
