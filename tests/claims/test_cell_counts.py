"""The formulas for any Lipschitz map, beside preimages that are worked out in plain fractions."""

from fractions import Fraction
from functools import cache
from math import ceil, floor
from typing import NamedTuple

import pytest

from tests.claims import equations
from verify.execution.options import Options
from verify.model.files.catalogue import load_named
from verify.model.settings import read_settings
from verify.runner.stages.outcomes import outcomes

HALF, TURN = Fraction(1, 2), Fraction(3, 4)
LINE, HYPERBOLA, V, TENT = 1, 2, 3, 4
# Each monotone branch: where it starts and ends, the curve there, and its inverse.
BRANCHES = {
    LINE: [(0, 1, lambda t: t, lambda h: h)],
    HYPERBOLA: [(0, 1, lambda t: t / (2 - t), lambda h: 2 - 2 / (1 + h))],
    V: [
        (0, TURN, lambda t: TURN - t, lambda h: TURN - h),
        (TURN, 1, lambda t: t - TURN, lambda h: TURN + h),
    ],
    TENT: [(0, HALF, lambda t: t, lambda h: h), (HALF, 1, lambda t: 1 - t, lambda h: 1 - h)],
}


class Interval(NamedTuple):
    start: Fraction
    end: Fraction
    has_start: bool
    has_end: bool
    nodes: int

    @property
    def length(self):
        return self.end - self.start


@cache
def image_on_branch(first, last, height, slope, size, x):
    return size * slope * height(t) if first <= (t := Fraction(x, size)) < last else None


def preimage(curve, slope, size, nodes, cell):
    """The intervals that the map sends into the cell, one for each branch that reaches it."""

    def on_branch(first, last, height, inverse):
        def holds(x):
            image = image_on_branch(first, last, height, slope, size, x)
            return image is not None and cell[0] <= image < cell[1]

        start, end = sorted(size * min(max(inverse(y / slope / size), first), last) for y in cell)
        return Interval(start, end, holds(start), holds(end), sum(map(holds, nodes)))

    intervals = (on_branch(*branch) for branch in BRANCHES[curve])
    return [each for each in intervals if each.length or each.has_start]


def preimages(curve, slope, size, nodes):
    cells = zip(nodes, [*nodes[1:], size], strict=True)
    return list(filter(None, (preimage(curve, slope, size, nodes, cell) for cell in cells)))


def tallies(cases):
    """The cases met and failed, as printed and as corrected, of preimages with their spacings."""
    printed = [
        sum(i.nodes for i in intervals) == ceil(sum(i.length for i in intervals) / spacing)
        for intervals, spacing in cases
    ]
    corrected = [
        all(floor(i.length / spacing) <= i.nodes <= ceil(i.length / spacing) for i in intervals)
        for intervals, spacing in cases
        if all(i.has_start != i.has_end for i in intervals)
    ]
    return [(len(met), met.count(False)) for met in (printed, corrected)]


def enumerated(name, **parameters):
    settings = read_settings([f"{key}={value}" for key, value in parameters.items()])
    (claim,) = load_named([name], settings).claims
    return [(each.checked, each.failed) for each in outcomes(claim.entries, Options(jobs=1))]


def spacing_of(intervals, m_f):
    """That of the floats in the one binade that holds the intervals, if one does."""
    bits = max(floor(min(i.start for i in intervals)).bit_length(), m_f)
    if all(i.end < 2**bits or (i.end == 2**bits and not i.has_end) for i in intervals):
        return 2 ** max(bits - 1 - m_f, 0)
    return None


SLOPES = [Fraction(n, d) for n, d in [(1, 32), (1, 7), (1, 2), (5, 7), (3, 4), (99, 100), (1, 1)]]
STEEP = {V: [Fraction(5, 4)], TENT: [Fraction(3, 2), Fraction(19, 10)]}


@pytest.mark.parametrize("curve", BRANCHES)
def test_the_fixed_point_claim_counts_what_the_intervals_hold(curve):
    slopes = SLOPES + STEEP.get(curve, [])
    cases = [
        (intervals, 1)
        for slope in slopes
        for e in range(1, 7)
        for intervals in preimages(curve, slope, 2**e, range(2**e))
    ]
    printed, corrected = tallies(cases)
    assert printed[1] > corrected[1] == 0
    listed = f"[{', '.join(map(str, slopes))}]"
    assert enumerated("cell-count-fixed", curve=curve, slope=listed, e="1..6") == [
        printed,
        corrected,
    ]


@pytest.mark.parametrize("curve", [LINE, HYPERBOLA, V])
def test_the_floating_point_claim_counts_what_the_intervals_hold(curve):
    slopes = SLOPES + STEEP.get(curve, [])
    cases = []
    for m_f in (1, 2, 3):
        e_m = equations.largest_exponent(4, m_f)
        floats = equations.float_domain(e_m, m_f)
        found = (each for slope in slopes for each in preimages(curve, slope, 2**e_m, floats))
        cases += [(each, spacing) for each in found if (spacing := spacing_of(each, m_f))]
    printed, corrected = tallies(cases)
    assert printed[1] > corrected[1] == 0
    listed = f"[{', '.join(map(str, slopes))}]"
    results = enumerated("cell-count-float", curve=curve, slope=listed, l=4, m_f="1..3")
    assert results == [printed, corrected]


def test_the_total_length_of_two_intervals_may_not_be_rounded():
    tent = preimage(TENT, Fraction(3, 2), 16, range(16), (2, 3))
    assert (sum(i.length for i in tent), sum(i.nodes for i in tent)) == (Fraction(4, 3), 0)
    vee = preimage(V, Fraction(3, 4), 512, equations.float_domain(9, 3), (24, 26))
    ratio = sum(i.length for i in vee) / spacing_of(vee, 3)
    assert (ratio, sum(i.nodes for i in vee)) == (Fraction(1, 6), 2)


def test_one_interval_is_not_enough_unless_it_is_half_open():
    (peak,) = preimage(TENT, Fraction(3, 2), 16, range(16), (12, 13))
    assert (peak.length, peak.nodes) == (0, 1)
    left, right = preimage(V, HALF, 16, range(16), (0, 1))
    assert left.end == right.start
    assert (left.length + right.length, left.nodes + right.nodes) == (4, 3)
