"""Remembers which kernel serves each question, and each map, at each point."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial

from verify.enumerator.compiler.ir import Unsupported
from verify.enumerator.compiler.kernel import BoundKernel, Kernel, compile_together, kernels_for
from verify.enumerator.compiler.marks import RECOUNT
from verify.enumerator.compiler.programs import counting, stepping
from verify.enumerator.compiler.valuing import valuing
from verify.enumerator.fallback import Fallback
from verify.enumerator.instances import graph_key
from verify.enumerator.question import Measure, Question
from verify.language.tree import Map
from verify.language.values import Point


@dataclass(frozen=True)
class Prepared:
    kernel: BoundKernel | Fallback  # the kernel, or the reason why there is none
    point: Point  # that it was made for, which for a map may be a point of another claim


class Kernels:
    """Points that are prepared together share kernels, which saves compiling.

    A point that was not prepared gets a kernel of its own, which runs faster.
    """

    def __init__(self) -> None:
        self._prepared: dict[Hashable, Prepared] = {}

    def prepare(self, subject: Question | Map, points: Sequence[Point]) -> None:
        """Lowers the subject at these points. This makes no machine code yet."""
        keyed = {_key(subject, point): point for point in points}
        keys = [key for key in keyed if key not in self._prepared]
        if isinstance(subject, Map):
            lower, place = partial(stepping, subject), subject.image.place
        else:
            program = valuing if isinstance(subject, Measure) else counting
            lower, place = partial(program, subject), subject.check.place
        for at, found in kernels_for(lower, [keyed[key] for key in keys]):
            kernel = (
                Fallback.at(found.place or place, found.cause)
                if isinstance(found, Unsupported)
                else found
            )
            self._prepared[keys[at]] = Prepared(kernel, keyed[keys[at]])

    def compile(self, runs: Iterable[tuple[Question | Map, Point, int]]) -> None:
        """Compiles prepared kernels together, which is far quicker than each on its first call.

        A run is a subject, a point, and the number of cases or states that it will go through.
        """
        turns = Counter[Kernel]()
        for subject, point, count in runs:
            prepared = self._prepared.get(_key(subject, point))
            if prepared and isinstance(prepared.kernel, BoundKernel):
                turns[prepared.kernel.kernel] += count
        compile_together(turns)

    def may_leave_states(self, map_: Map, point: Point) -> bool:
        """Whether it takes a pass over the states to know that each has an image among them."""
        kernel = self.at(map_, point).kernel
        return isinstance(kernel, Fallback) or RECOUNT in kernel.kernel.outputs

    def at(self, subject: Question | Map, point: Point) -> Prepared:
        if (key := _key(subject, point)) not in self._prepared:
            self.prepare(subject, [point])
        return self._prepared[key]


def _key(subject: Question | Map, point: Point) -> Hashable:
    if isinstance(subject, Map):
        return graph_key(subject, point)
    return subject, frozenset(point.items())
