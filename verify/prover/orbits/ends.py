"""Shows where the orbits of a map end: by unrolling them, or by a measure that falls.

Both start from the cycles that a few walks meet, and ask the solver for a state that these do not
account for. The exact evaluator walks from that state, and the solver is asked again.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import count, islice
from typing import cast

from verify.language.cases import draw
from verify.language.exact import Evaluator
from verify.language.syntax.source import InputError
from verify.language.tree import Map
from verify.language.values import Number, Point, Value, show, show_named
from verify.model.claim import Measure
from verify.prover.families import Family
from verify.prover.judging import WORK
from verify.prover.obligations import Conditions, conditions_of
from verify.prover.orbits.paths import Paths
from verify.prover.orbits.structure import MOST_STEPS, Ends, Node, Prover
from verify.prover.samples import position
from verify.prover.smtlib.solver import Solver
from verify.prover.terms import numbers, values
from verify.prover.terms.sets import SymbolicState
from verify.prover.terms.terms import Truth, Undecided, and_, implies, not_, or_
from verify.prover.terms.values import as_number
from verify.prover.translation import Translation
from verify.prover.unknowns import Detail

_MOST_CYCLES = 2**6  # that are listed; further ones are known only by their length
_MOST_ON_CYCLES = 2**9  # states, likewise
_ROUNDS = 2 * _MOST_CYCLES
WALKS = _ROUNDS  # the most that are made before the solver is asked
_IDLE_WALKS = 4  # in a row that teach nothing, after which the solver takes over
_FREE_STEPS = 4  # the most that are unrolled if a parameter has no upper end
FALLBACK_STEPS = 2**7  # how far a counterexample is sought along orbits that have no bound


class EndsSearch:
    """Each public method returns a lemma, whose `doubt` says why if it is incomplete."""

    def __init__(self, family: Family, map_: Map, solver: Solver, lemmas: Prover) -> None:
        self._family, self._map, self._solver, self._lemmas = family, map_, solver, lemmas
        self._most_steps = _FREE_STEPS if family.free else MOST_STEPS
        self._cycles: dict[Node, tuple[Node, ...]] = {}
        self._periods: set[int] = set()
        self._steps = 0

    def by_unrolling(self) -> Ends:
        def accounted(paths: Paths, state: SymbolicState) -> Truth:
            return paths.on_cycle(paths.after(state, self._steps), self._ends())

        def learn(evaluate: Evaluator, state: Node) -> bool:
            before = self._steps
            learnt = self._walk(evaluate, state)
            if self._steps > before and next(growths):  # so that a long tail needs few rounds
                self._steps = min(max(self._steps, 2 * before), self._most_steps)
            return learnt

        growths = count()
        try:
            self._sample(WALKS)
            self._complete("an orbit that is on no known cycle after {} steps", accounted, learn)
        except Undecided as obstacle:
            return self._doubted(str(obstacle))
        return self._ends(bounded=True)

    def by_measure(self, measure: Measure, walks: int) -> Ends:
        """It starts with so many `walks`, each of which may save a query."""

        def accounted(paths: Paths, state: SymbolicState) -> Truth:
            translate, ends = cast(Translation, paths.translate), self._ends()

            def falls() -> Truth:
                image = translate.image(self._map, state)
                before = translate(measure.value, {measure.state: state})
                return values.less(translate(measure.value, {measure.state: image}), before)

            def rises() -> Truth:
                image = translate.image(self._map, state)
                before = as_number(translate(measure.value, {measure.state: state}))
                goes_on = not_(paths.on_cycle(image, ends))
                after = translate.given(
                    goes_on, lambda: translate(measure.value, {measure.state: image})
                )
                by_one = after is not None and values.equal(after, numbers.add(before, 1))
                return and_(numbers.is_integer(before), implies(goes_on, by_one))

            kept, fault = translate.apart(rises if measure.is_height else falls)
            return or_(paths.on_cycle(state, ends), kept is not None and and_(not_(fault), kept))

        def learn(evaluate: Evaluator, state: Node) -> bool:
            graph = evaluate.graph(self._map)
            image = cast(Node, graph.f(state))
            for end in (state, image) if measure.is_height else (state,):
                if graph.follow(end, MOST_STEPS) and graph.depth(end) == 0:
                    return self._walk(evaluate, end)
            self._judge(measure, evaluate, state, image)
            return False

        noun = "height" if measure.is_height else "measure"
        with suppress(Undecided):
            self._sample(walks)
        try:
            self._complete(
                f"a state off the known cycles whose {noun} does not {_rule(measure)}",
                accounted,
                learn,
            )
        except Undecided as obstacle:
            return self._doubted(str(obstacle))
        return self._ends()

    def _ends(self, bounded: bool = False) -> Ends:
        cycles = tuple(self._cycles[least] for least in sorted(self._cycles))
        periods = tuple(sorted(self._periods))
        return Ends(cycles=cycles, periods=periods, steps=self._steps, bounded=bounded)

    def _doubted(self, doubt: str) -> Ends:
        if self._family.free:  # a cycle at one point need not be one at another
            return Ends(doubt=doubt)
        return self._ends().model_copy(update={"doubt": doubt, "steps": FALLBACK_STEPS})

    def _sample(self, most: int) -> None:
        """Walks from fixed states until that teaches nothing more."""
        if (point := sample_point(self._family)) is None:
            return
        idle = 0
        try:
            for state in islice(spread(self._lemmas.evaluator(point, WORK), self._map), most):
                learnt = self._walk(self._lemmas.evaluator(point, WORK), state)
                if (idle := 0 if learnt else idle + 1) == _IDLE_WALKS:
                    return
        except InputError as error:
            raise Undecided(error.cause) from None

    def _walk(self, evaluate: Evaluator, state: Node) -> bool:
        """Extends the lemma so that it accounts for this state. Returns whether it had to."""
        graph, before = evaluate.graph(self._map), self._ends()
        if not graph.follow(state, 2 * MOST_STEPS) or graph.period(state) > MOST_STEPS:
            raise self._too_long(evaluate.point, state)
        least, period = cast(Node, graph.attractor(state)), graph.period(state)
        if least not in self._cycles and all(each % period for each in self._periods):
            self._cycles[least] = cast("tuple[Node, ...]", tuple(graph.orbit(least)))
        if len(self._cycles) > _MOST_CYCLES or (
            len(self._cycles) > 1 and sum(map(len, self._cycles.values())) > _MOST_ON_CYCLES
        ):
            self._keep_only_lengths()
        if graph.depth(state) > self._most_steps:
            raise self._too_long(evaluate.point, state)
        self._steps = max(self._steps, graph.depth(state))
        return self._ends() != before

    def _keep_only_lengths(self) -> None:
        lengths = {*self._periods, *map(len, self._cycles.values())}
        self._periods = {p for p in lengths if all(q == p or q % p for q in lengths)}
        self._cycles = {}

    def _too_long(self, point: Point, state: Node) -> Undecided:
        name = self._map.name
        if self._family.free:
            return Undecided(
                f"the orbits of {name} are too long to unroll, and it has no `measure`"
            )
        return Undecided(f"the orbit of {show(state)} under {name} is too long to unroll")

    def _judge(self, measure: Measure, evaluate: Evaluator, state: Node, image: Node) -> None:
        """Raises Undecided, with the evidence, if the formula really breaks its rule."""

        def at(each: Node) -> Number:
            evaluate.bind(measure.state, each)
            return evaluate.number(measure.value)  # or a tuple, which is only compared

        subject = "its formula for `heights`" if measure.is_height else "its `measure`"
        where = f" at {show_named(evaluate.point)}" if self._family.free else ""
        try:
            before, after = at(state), at(image)
        except InputError as error:
            raise Undecided(
                f"{subject} has no value{where} on the step from {show(state)}: {error.cause}"
            ) from None
        if after != before + 1 if measure.is_height else after >= before:
            raise Undecided(
                f"{subject} does not {_rule(measure)}{where}: it is {show(before)} at "
                f"{show(state)}, and {show(after)} at the image {show(image)}"
            )

    def _complete(
        self,
        title: str,
        accounted: Callable[[Paths, SymbolicState], Truth],
        learn: Callable[[Evaluator, Node], bool],
    ) -> None:
        """Returns once every state has an image and is `accounted` for, or raises Undecided."""
        pinned = False
        for _ in range(_ROUNDS):
            asked = f"under {self._map.name}, {title.format(self._steps)}"
            if (found := self._stray(asked, accounted, pinned)) is None:
                if not (self._cycles or self._periods):
                    raise Undecided(f"{self._map.name} has no states")
                return
            point, state, broken = found
            if broken:
                self._keep_only_lengths()
                continue
            try:
                evaluate = self._lemmas.evaluator(point, WORK)
                real = not self._family.free or self._family.contains(point)
                if real and state in evaluate.states(self._map) and learn(evaluate, state):
                    continue
            except InputError as error:
                raise Undecided(error.cause) from None
            if pinned or not self._family.free:
                raise Undecided(f"the solver could not rule out, {asked}")
            pinned = True
        raise Undecided(f"the cycles of {self._map.name} have too many different lengths")

    def _stray(
        self, title: str, accounted: Callable[[Paths, SymbolicState], Truth], pinned: bool
    ) -> tuple[Point, Node, bool] | None:
        """A point, a state that is not accounted for, and whether a listed cycle breaks there."""

        def describe(translate: Translation, conditions: Conditions, assumed: Truth) -> None:
            paths = Paths(translate, self._map)
            state = translate.unknowns.state(paths.states)
            broken = and_(assumed, not_(self._are_cycles(translate)))
            inside = and_(assumed, paths.states.contains(state))
            translate.given(inside, lambda: translate.image(self._map, state))
            conditions.values = state, broken
            conditions.fails = or_(broken, and_(inside, not_(accounted(paths, state))))

        detail = Detail(lemmas=self._lemmas, followed=True)
        conditions = conditions_of(describe, self._family.fixed, detail, self._family.assume)
        if not conditions.values:
            raise Undecided(f"the step of {self._map.name} has no value")
        found = self._solver.find(
            title,
            [*conditions.unknowns.facts, conditions.fails],
            [tuple(conditions.point.values()), *conditions.values],
            pinned=pinned,
            in_bits=conditions.unknowns.is_unrolled,
        )
        if found is None:
            return None
        parameters, state, broken = cast("tuple[tuple[Value, ...], Node, bool]", found)
        named = dict(zip(conditions.point, parameters, strict=True)) | dict(self._family.fixed)
        return {name: named[name] for name in self._family.claim.parameters.nodes}, state, broken

    def _are_cycles(self, translate: Translation) -> Truth:
        """A cycle was walked at one point, but must be a cycle at every point of the family."""
        edges: list[Truth] = []
        for cycle in self._cycles.values() if self._family.free else ():
            for state, following in zip(cycle, (*cycle[1:], cycle[0]), strict=True):
                image, fault = translate.apart(lambda: translate.image(self._map, state))  # noqa: B023
                leads_on = image is not None and values.equal(image, following)
                edges.append(and_(not_(fault), leads_on))
        return and_(*edges)


def _rule(measure: Measure) -> str:
    return "rise by one" if measure.is_height else "fall"


def sample_point(family: Family) -> Point | None:
    """The family's one point, or else the first of the claim's points that it has."""
    if not family.free:
        return family.fixed
    points = (x for x in family.claim.points if family.fixed.items() <= x.items())
    return next(filter(family.contains, points), None)


def spread(evaluate: Evaluator, map_: Map) -> Iterator[Node]:
    """Yields the first state, and then different ones that are the same on every machine."""
    if (states := evaluate.states(map_)).size:
        drawn = (draw(states, partial(position, (number,))) for number in range(2 * WALKS))
        yield from cast("dict[Node, None]", dict.fromkeys([states[0], *drawn]))
