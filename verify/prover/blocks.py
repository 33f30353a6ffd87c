"""Counts the floats of a set that fills one block, without any arithmetic on ranks.

A block is the integers that differ only in their lowest w bits. The preimages of a float form one
if the step scales by powers of two and truncates. The floats of a block are evenly spaced unless it
starts at 0, so their number follows from w and one exponent.
"""

from __future__ import annotations

from contextlib import suppress
from typing import cast

from verify.prover import obligations
from verify.prover.families import Family
from verify.prover.smtlib.solver import Solver
from verify.prover.terms import arithmetic, powers, terms, values
from verify.prover.terms.bounds import Bounds
from verify.prover.terms.sets import Axis, Box, SymbolicState
from verify.prover.terms.terms import Integer, Truth, Undecided, and_, at_most, implies, not_, or_
from verify.prover.terms.values import SymbolicValue
from verify.prover.translation import Translation
from verify.prover.unknowns import Detail, Unknowns

_WIDE = 256  # in bits; narrower floats are counted quickly enough by their runs


def counts_wide_floats(unknowns: Unknowns) -> bool:
    axes = [box.axes[-1] for box, _ in unknowns.universals if unknowns.counts]
    return any(x.mantissa is not None and x.hull.finite and x.hull.width > _WIDE for x in axes)


def holds_by_blocks(family: Family, solver: Solver, detail: Detail) -> bool:
    """Whether no case fails, for the reason that each set which is counted is a block of a row."""
    with suppress(Undecided):
        conditions = obligations.of_claim(family, detail, _Blocks)
        unknowns, title = conditions.unknowns, "a counted set with members in two rows"
        if solver.find(title, [or_(*unknowns.scattered)], (), coarse=True) is None:
            found = solver.find(
                "a case that fails or has no value, if a set that fills a block is counted by it",
                [*unknowns.facts, conditions.fails],
                (),
                split=or_(*unknowns.overflows),
                hard=True,
                needs_bits=lambda: True,
            )
            return found is None
    return False


class _Blocks(Translation):
    """Its facts are true only if no set is `scattered`, which the caller must show."""

    def size(self, collection: SymbolicValue) -> Integer:
        box = values.members_of(collection)
        if not (isinstance(box, Box) and box.test and isinstance(box.axes[-1].mantissa, int)):
            return super().size(collection)
        return self._once(box, lambda: self._counted(box))

    def _counted(self, box: Box) -> Integer:
        unknowns, last = self.unknowns, box.axes[-1]
        if not last.hull.finite or last.hull.low < 0:
            raise Undecided("it counts floats that have no bound")
        one, other = unknowns.state(box), unknowns.state(box)
        apart = not_(values.equal(one[:-1], other[:-1]))
        unknowns.scattered.append(and_(box.contains(one), box.contains(other), apart))

        present, member = unknowns.truth(), unknowns.state(box)
        row, item = member[:-1], member[-1]
        # As a logarithm, w gives masks that need no shifter.
        w = powers.ilog2(unknowns.integer(Bounds(0, 2**last.hull.width - 1))) + 1
        unknowns.facts.append(
            implies(present, and_(box.contains(member), self._grown(box, member, w)))
        )

        # Either the set is the floats of that block, or some float is in one and not in the other.
        (stray,) = unknowns.state(Box((Axis(0, 2**last.hull.width - 1, last.mantissa),)))
        inside = terms.equal(_start(stray, w), _start(item, w))
        differs = not_(values.equal(box.contains((*row, stray)), inside))
        unknowns.overflows.append(misfit := unknowns.truth())
        unknowns.facts.append(implies(misfit, and_(present, differs)))
        some = unknowns.integer(Bounds(1, terms.bounds(values.unfiltered_size(box)).high))
        exact = terms.choose(present, _floats_in_block(item, w, cast(int, last.mantissa)), 0)
        return terms.choose(misfit, some, exact)

    def _grown(self, box: Box, member: SymbolicState, w: Integer) -> Truth:
        """Says that the block was doubled for as long as both its ends passed the box's test.

        That is true of some w, whatever the test is. It only steers the solver to the right block.
        """

        def passes(bits: Integer) -> Truth:
            ones = powers.power(2, bits) - 1
            ends = _start(member[-1], bits), arithmetic.bitwise("bvor", member[-1], ones)
            return and_(*(box.test((*member[:-1], end)) for end in ends if box.test))

        known, widest = (self.unknowns.made, len(self.unknowns.facts)), terms.bounds(w).ends[1]
        fact = and_(or_(at_most(w, 0), passes(w)), or_(at_most(widest, w), not_(passes(w + 1))))
        if (self.unknowns.made, len(self.unknowns.facts)) != known:  # the ends need not be states
            raise Undecided("the test of a set that it counts needs facts of its own")
        return fact


def _start(item: Integer, w: Integer) -> Integer:
    return powers.multiple(item, powers.power(2, w))


def _floats_in_block(item: Integer, w: Integer, mantissa: int) -> Integer:
    """The number of floats in the block of 2^w integers around the float `item`."""

    def at_most_a_binade(exponent: Integer) -> Integer:
        return powers.power(2, terms.minimum(exponent, mantissa))

    from_zero = terms.choose(
        at_most(w, mantissa), at_most_a_binade(w), (w - mantissa + 1) * 2**mantissa
    )
    spacing = terms.maximum(powers.ilog2(item) - mantissa, 0)
    return terms.choose(terms.equal(_start(item, w), 0), from_zero, at_most_a_binade(w - spacing))
