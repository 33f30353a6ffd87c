"""Counts a question's cases at one point, and finds the first that fails."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from dataclasses import replace

from verify.enumerator.compiler.kernel import FUEL, BoundKernel, Counts
from verify.enumerator.compiler.marks import OUT_OF_FUEL, RECOUNT, fallbacks_in
from verify.enumerator.compiler.programs import CASES, CHECKED, FAILED, MOST, START, STOP, TOO_MANY
from verify.enumerator.compiler.walks import STEPS, TOO_FAR
from verify.enumerator.engine import Engine
from verify.enumerator.fallback import NEGLIGIBLE_WORK, Fallback
from verify.enumerator.graph.walker import steps_allowed, too_long
from verify.enumerator.instances import states_of
from verify.enumerator.interpreter import tally_exactly
from verify.enumerator.question import Question, Tally, TooManyCases, Window
from verify.enumerator.ranges import split_range
from verify.language.exact_graph import Disagreement
from verify.language.syntax.source import NoValue, PastLimit, Place
from verify.language.tree import Fold, walk
from verify.language.values import Point, Value, show_named, too_many_items

SPOT_WORK = 2**11  # the fold items that a spot check may visit
_LONG_WALK = 2**26  # steps; they repay a kernel that the exact evaluator can keep up with


class Counter:
    """Counts the cases in `window`.

    The window's first range is divided among threads, so it should not end far beyond its domain.
    """

    def __init__(self, question: Question, point: Point, window: Window, engine: Engine) -> None:
        self._question, self._point, self._window, self._engine = question, point, window, engine
        engine.plan_tables(question, point)  # which refuses a graph before any pass is made
        self._kernel = engine.kernels.at(question, point).kernel
        ranks = window[0] if question.windowed_map else None
        if ranks:
            engine.hold_window(question, point, ranks)
        self._given: dict[Hashable, int] = {FUEL: engine.fuel, MOST: engine.most}
        self._given |= engine.inputs(self._kernel, point, ranks)
        if question.walked:
            sizes = [states_of(map_, point).size for map_ in question.walked]
            self._given[STEPS] = steps_allowed(sizes, engine.most)
        self.items_visited = 0  # by the kernel's folds in `tally`, even if that raised

    def tally(self, cases: int) -> Tally:
        """`cases` is an estimate of their number, by which the work is divided."""
        if isinstance(kernel := self._kernel, Fallback):
            evaluate = self._engine.evaluator(self._point)
            total = tally_exactly(self._question, evaluate, self._window, self._engine.most)
            is_quick = self._question.is_summary and evaluate.work_done < NEGLIGIBLE_WORK
            return total if is_quick else replace(total, fallbacks=frozenset([kernel]))
        windows = self._windows(kernel, cases)
        total, self.items_visited = Tally(), 0
        for window, counts in zip(
            windows, self._engine.workers.map(self._run, windows), strict=True
        ):
            self.items_visited += counts[FUEL]
            if counts[TOO_MANY] or total.cases + counts[CASES] > self._engine.most:
                raise TooManyCases
            if counts[OUT_OF_FUEL] or self.items_visited > self._engine.fuel:
                raise too_many_items(self._engine.fuel, self._first_fold())
            total += (self._recount if counts[RECOUNT] else self._as_tally)(window, counts)
        if kernel.row == 0 or total.cases > 2**16:
            self._spot_check()
        for map_ in self._question.walked if self.items_visited > _LONG_WALK else ():
            self._engine.graph(map_, self._point).walker.spot_check()
        return total

    def outputs(self) -> Counts | Fallback:
        """Returns what one call of the kernel gives, or the reason why there is no kernel."""
        return self._kernel if isinstance(self._kernel, Fallback) else self._run(self._window)

    def first_failure(self) -> tuple[Value, ...]:
        """Returns the values of the first case that fails. The window must have one."""
        return self._values(self._first_positions())

    def first_case(self, is_wanted: Callable[[Tally], int]) -> tuple[Value, ...]:
        """Returns the values of the first case that has no value, or whose own tally is wanted.

        The window must have one. The values stop short at a domain that has no value.
        """

        def has_one(window: Window) -> int:
            try:
                if isinstance(self._kernel, Fallback):
                    return is_wanted(self._exactly(window))
                counts = self._run(window)
                count = self._recount if counts[RECOUNT] else self._as_tally
                return is_wanted(count(window, counts))
            except NoValue:
                return True

        return self._values([start for start, _ in self._bisect(self._window, has_one)])

    def _values(self, positions: Sequence[int]) -> tuple[Value, ...]:
        evaluate, values = self._engine.evaluator(self._point), []
        with suppress(NoValue):
            for binding, position in zip(self._question.bindings, positions, strict=True):
                values.append(evaluate.collection(binding.domain)[position])
                evaluate.bind(binding.variable, values[-1])
        return tuple(values)

    def _first_positions(self) -> tuple[int, ...]:
        if not self._window:
            return ()
        if isinstance(self._kernel, BoundKernel):
            case = self._narrowed(self._window, lambda counts: counts[FAILED] or counts[RECOUNT])
            if not self._run(case)[RECOUNT]:
                return tuple(start for start, _ in case)
        first = self._exactly(self._window).first
        if first is None:
            raise Disagreement(
                f"The kernel reported a failure at {show_named(self._point)}, "
                "but the exact evaluator found none."
            )
        return first

    def _windows(self, kernel: BoundKernel, cases: int) -> list[Window]:
        count = max(8 * (self._engine.workers.count - 1), cases >> 26)
        if kernel.kernel.shares_folds:  # each window would repeat those folds
            count = 8 if cases > 2**24 else 1
        if not self._window or self._question.walked:  # one call counts the steps of all walks
            return [self._window]
        return [(part, *self._window[1:]) for part in split_range(*self._window[0], count)]

    def _run(self, window: Window) -> Counts:
        assert isinstance(self._kernel, BoundKernel)
        given = dict(self._given)
        for level, (start, stop) in enumerate(window):
            given[START, level], given[STOP, level] = start, stop
        turns = window[0][1] - window[0][0] if window else 1
        counts = self._kernel(given, turns)
        if counts.get(TOO_FAR) and not counts.get(RECOUNT):  # an error outweighs a skip
            raise too_long()
        return {RECOUNT: 0, TOO_MANY: 0, **counts}

    def _as_tally(self, window: Window, counts: Counts) -> Tally:
        first = tuple(start for start, _ in window) if counts[FAILED] else None
        arms = tuple(counts.get(number, 0) for number in range(len(self._question.arms)))
        failed = tuple(counts.get((FAILED, number), 0) for number in range(len(arms)))
        return Tally(
            counts[CASES], counts[CHECKED], counts[FAILED], first, arms, failed_arms=failed
        )

    def _exactly(self, window: Window, work: int | None = None) -> Tally:
        evaluate = self._engine.evaluator(self._point, work)
        return tally_exactly(self._question, evaluate, window, self._engine.most)

    def _recount(self, window: Window, counts: Counts) -> Tally:
        """Recounts a window exactly. The first flagged case goes first, as it usually raises."""
        self._exactly(self._narrowed(window, lambda found: found[RECOUNT]))
        return replace(self._exactly(window), fallbacks=fallbacks_in(counts))

    def _narrowed(self, window: Window, wanted: Callable[[Counts], int]) -> Window:
        return self._bisect(window, lambda part: wanted(self._run(part)))

    def _bisect(self, window: Window, has_one: Callable[[Window], int]) -> Window:
        """Narrows a window to its first wanted case, with steps that grow and then halve."""
        for level, (start, stop) in enumerate(window):
            stop, step = min(stop, self._engine.most), 1
            while stop - start > 1:
                middle = start + min(step, (stop - start) // 2)
                if has_one((*window[:level], (start, middle), *window[level + 1 :])):
                    stop = middle
                else:
                    start, step = middle, 4 * step
            window = *window[:level], (start, start + 1), *window[level + 1 :]
        return window

    def _spot_check(self) -> None:
        """Has the exact evaluator count a few cases too, as a guard against compiler bugs."""
        window = tuple((start, start + 2) for start, _ in self._window)
        if window:
            start, stop = self._window[0]
            middle = start + (stop - start) * 3 // 7
            window = (middle, min(middle + 4, stop)), *window[1:2], *((0, 1),) * len(window[2:])
        with suppress(PastLimit):
            exact, counts = self._exactly(window, SPOT_WORK), self._run(window)
            compiled = replace(self._as_tally(window, counts), first=exact.first)
            if not counts[RECOUNT] and compiled != exact:
                raise Disagreement(
                    f"At {show_named(self._point)}, the kernel counted {compiled}, "
                    f"but the exact evaluator counted {exact}."
                )

    def _first_fold(self) -> Place:
        nodes = walk(*self._question.roots, into_maps=True)
        return next((node for node in nodes if isinstance(node, Fold)), self._question.check).place
