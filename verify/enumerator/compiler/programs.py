"""The two main kinds of kernel: one counts a question's cases, the other lists a map's images."""

from __future__ import annotations

from collections.abc import Sequence

from verify.enumerator.compiler import marks
from verify.enumerator.compiler.integers import (
    Int,
    column,
    computed,
    given,
    maximum,
    minimum,
    select,
)
from verify.enumerator.compiler.ir import Unsupported
from verify.enumerator.compiler.kernel import Outputs
from verify.enumerator.compiler.loops import MOST_TURNS, Loop
from verify.enumerator.compiler.lowering import Lowering
from verify.enumerator.compiler.values import TRUE, as_domain, as_truth
from verify.enumerator.question import Question
from verify.language.tree import Map
from verify.language.values import Point

CASES, CHECKED, FAILED, TOO_MANY = "cases", "checked", "failed", "too many"
START, STOP = "start", "stop"  # each with the number of a binding, the ends of its window
MOST, IMAGES = "most", "images"  # the most cases allowed; the address for the images' ranks


def counting(question: Question, points: Sequence[Point]) -> Outputs:
    """Counts the cases, those checked, those failed, and those that have each mark.

    The failed cases that reach an arm are counted under `(FAILED, arm)`.
    """
    lower = Lowering(points, question.arm_number, question.walked)
    program = lower.program
    most = given(program, MOST, MOST_TURNS)

    def one_case() -> marks.Marks:
        where = as_truth(program, lower(question.where))
        passed = as_truth(program, lower.choose(where, lambda: lower(question.check), lambda: TRUE))
        return {CASES: where.like(1), CHECKED: where, FAILED: passed.negated()}

    def cases(level: int) -> marks.Marks:
        if level == len(question.bindings):
            counts, met = marks.apart(program, one_case)
            arms = {name: mark for name, mark in met.items() if isinstance(name, int)}
            return counts | met | {(FAILED, n): mark & counts[FAILED] for n, mark in arms.items()}
        binding = question.bindings[level]
        try:
            domain, met = marks.apart(program, lambda: as_domain(program, lower(binding.domain)))
            too_many = domain.size > most
            loop, position = _window(select(too_many, 0, domain.size), level)
            first = given(program, (START, level))
            item, listed = marks.apart(program, lambda: domain.item_in(loop, position, first))
            lower.bind(binding.variable, item)
        except Unsupported as refusal:
            refusal.blame(binding.domain.place)
            raise
        counts = cases(level + 1)
        counts |= {name: mark | counts.get(name, 0) for name, mark in listed.items()}
        innermost = level + 1 == len(question.bindings)
        totals, spent = marks.apart(
            program, lambda: _sums(loop, counts, None if innermost else most)
        )
        for more in (marks.without_arms(met), spent, marks.Marks({TOO_MANY: too_many})):
            totals |= {name: mark | totals.get(name, 0) for name, mark in more.items()}
        return totals

    return cases(0)


def stepping(map_: Map, points: Sequence[Point]) -> Outputs:
    """Stores the rank of each state's image, and counts the states that have each mark."""
    lower = Lowering(points)
    grid = lower.grid(map_)
    loop, position = _window(grid.size, 0)
    rank, met = marks.apart(
        lower.program, lambda: grid.rank(lower.image(map_, grid.item(position)))
    )
    stored = computed(
        "store", (given(lower.program, IMAGES), loop.index, rank), column(0), column(1)
    )
    return _sums(loop, {IMAGES: stored, **met}, None)


def _window(size: Int, level: int) -> tuple[Loop, Int]:
    """Opens a loop over one binding's window, and returns it with the position in the domain."""
    start, stop = (given(size.op.program, (end, level)) for end in (START, STOP))
    loop = Loop(maximum(minimum(stop, size) - start, 0), metered=level > 0)
    last = maximum(size - 1, 1).high
    # The mask changes nothing, but it tells LLVM the bounds.
    return loop, ((start + loop.index) & (2 ** last.max().bit_length() - 1)).within(0, last)


def _sums(loop: Loop, counts: marks.Marks, most: Int | None) -> marks.Marks:
    """Closes the loop, and sums each count over its turns. It stops early past `most` cases."""
    totals = {name: loop.carry(0, 0, MOST_TURNS) for name in counts}
    following = {
        totals[name]: totals[name] + count.within(0, MOST_TURNS) for name, count in counts.items()
    }
    finals = loop.close(following, 0 if most is None else following[totals[CASES]] > most)
    return {name: finals[total] for name, total in totals.items()}
