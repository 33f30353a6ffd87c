"""The cases that the search sees. They come from the smaller points, and the others stay unseen."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import chain, islice, zip_longest
from random import Random

from verify.enumerator.counter import Counter
from verify.enumerator.engine import Engine
from verify.enumerator.fallback import Fallback
from verify.enumerator.question import EVERYTHING, Tally
from verify.execution.local import compile_for, prepare
from verify.execution.measuring import measure
from verify.execution.options import Options
from verify.language.cases import EmptyDomain, Formula, Judgement, judge, judge_bound
from verify.language.exact import Closure
from verify.language.syntax.source import InputError, PastLimit
from verify.language.tree import Call, Expr, Fold, conjuncts, unwrapped, walk
from verify.language.types import NUMBER
from verify.language.values import Number, Value, bits
from verify.model.results import Outcome
from verify.mutation.metered import Metered
from verify.mutation.sample import drawn
from verify.repair.comparisons import comparisons, relation, slack
from verify.repair.workload import Load

CASES, CASES_AT_A_POINT, _FEW_CASES = 600, 48, 16
POINTS, FEWEST_POINTS = 100, 4
SMALL, WORK, MEMORY = 2**17, 2**24, 2**29  # the work of one point and of all; bytes of all tables
# Steps of the exact evaluator: for the whole search, for drawing the sample, and for one case.
STEPS, DRAWING_STEPS, CASE_STEPS = 3 * 2**20, 2**20, 2**19
SCANNED, SCANNED_AT_A_POINT = 2**13, 2**10  # cases that are all tried, to find a bound's worst
_FACTORING = ("isprime", "divisors", "totient", "order")  # each may factor its last argument
_ARMS = 8  # the most for which a case is sought
_LARGE = 2**14  # from this work on, folds over the graph are compiled

Values = tuple[Value, ...]


@dataclass(eq=False)
class Case:
    """A case that meets the claim's hypothesis."""

    load: Load
    values: Values
    passes: bool
    steps: int  # that the claim took in this case
    is_worst: bool = False  # whether no case of its point is further past a bound
    known: dict[Expr, Number | None] = field(default_factory=dict)


class _Evaluator(Metered):
    given: Mapping[Expr, Value] = {}

    def visit(self, node: Expr, evaluate: Closure) -> Value:
        if isinstance(node, Call) and node.function in _FACTORING:
            length = bits(self.number(node.arguments[-1]))
            self.steps += 2 ** min(length // 6, 17)  # about what factoring takes
        return self.given[node] if node in self.given else super().visit(node, evaluate)


class Sample:
    def __init__(self, formula: Formula, engine: Engine, options: Options) -> None:
        self.formula, self._engine, self._options = formula, engine, options
        self._cases: dict[tuple[int, Values], Case] = {}
        self._evaluators: dict[Load, _Evaluator] = {}
        self._random = Random(0)
        self.other_steps = 0  # work that is done elsewhere, and counts against the same limit

    @property
    def cases(self) -> list[Case]:
        return list(self._cases.values())

    @property
    def failures(self) -> list[Case]:
        return [case for case in self._cases.values() if not case.passes]

    @property
    def seen(self) -> set[int]:
        """The positions of the points that the cases are from."""
        return {at for at, _ in self._cases}

    @property
    def steps(self) -> int:
        return self.other_steps + sum(each.steps for each in self._evaluators.values())

    @property
    def is_spent(self) -> bool:
        return self.steps > STEPS

    def draw(self, loads: Sequence[Load], outcome: Outcome) -> None:
        chosen = list(_chosen(loads, outcome, self._random))
        prepare([load.task for load in chosen], self._engine.kernels)
        compile_for(([load.task] for load in chosen), self._engine.kernels)
        count, scanned = min(CASES // max(len(chosen), 1), CASES_AT_A_POINT), 0
        has_bound = any(relation(unwrapped(x)) == "bound" for x in conjuncts(self.formula.check))
        for load in chosen:
            if self.steps > DRAWING_STEPS:
                return
            with suppress(InputError):
                is_failing = outcome.points[load.at].failed > 0
                self._draw_at(load, count, is_failing)
                cases = load.task.plan.cases
                if has_bound and cases <= min(SCANNED_AT_A_POINT, SCANNED - scanned):
                    scanned += cases
                    self._add_worst(load)

    def draw_more(self, loads: Sequence[Load]) -> None:
        """Adds a few cases from each of these points, at which the claim holds."""
        for load in loads:
            with suppress(InputError):
                self._draw_at(load, _FEW_CASES, is_failing=False)

    def add(self, load: Load, values: Values) -> Case | None:
        """Adds a case, unless it is no case of the claim, or is too large to evaluate."""
        if (load.at, values) in self._cases or not self._has_room(load):
            return self._cases.get((load.at, values))
        with suppress(InputError):
            before = (evaluate := self._evaluator(load)).steps
            judgement = judge(self.formula, evaluate.refilled(CASE_STEPS), values)
            if judgement in (Judgement.PASSES, Judgement.FAILS):
                passes = judgement is Judgement.PASSES
                self._cases[load.at, values] = Case(load, values, passes, evaluate.steps - before)
        return self._cases.get((load.at, values))

    def bound(self, case: Case) -> Metered:
        """An evaluator with the case bound. It allows a few times the claim's own steps."""
        evaluate = self._evaluators[case.load]
        for binding, value in zip(self.formula.bindings, case.values, strict=True):
            evaluate.bind(binding.variable, value)
        return evaluate.refilled(4 * case.steps + 2**12)

    def passes(self, check: Expr, case: Case) -> bool | None:
        """Returns None if it would take too long to tell."""
        try:
            return bool(self.bound(case)(check))
        except PastLimit:
            return None
        except InputError:
            return False

    def value(self, node: Expr, case: Case) -> Number | None:
        if node not in case.known:
            case.known[node] = None
            with suppress(InputError):
                case.known[node] = self.bound(case).number(node)
        return case.known[node]

    def _has_room(self, load: Load) -> bool:
        return sum(each.task.plan.memory for each in {load, *self._evaluators}) <= MEMORY

    def _evaluator(self, load: Load) -> _Evaluator:
        if load not in self._evaluators:
            engine, point = self._engine, load.task.point
            engine.plan_tables(load.task.question, point)
            # The steps limit its work, so that one huge fold does not use up that of later drafts.
            self._evaluators[load] = _Evaluator(point, partial(engine.graph, point=point), 2**62)
            self._evaluators[load].given = self._compiled_folds(load)
        return self._evaluators[load]

    def _compiled_folds(self, load: Load) -> dict[Expr, Value]:
        """The values of the folds that run once at a large point, such as those over its states."""
        nodes = walk(self.formula.where, self.formula.check) if load.work > _LARGE else ()
        folds = [x for x in nodes if isinstance(x, Fold) and x.reads_graph and not x.free]
        folds = [fold for fold in folds if fold.type == NUMBER]
        [cells] = measure(folds, [load.task.point], self._options).rows
        pairs = zip(folds, cells, strict=True)
        return {fold: cell for fold, cell in pairs if not isinstance(cell, InputError)}

    def _draw_at(self, load: Load, count: int, is_failing: bool) -> None:
        """Draws cases at random. The kernel finds those that are too rare to be drawn."""
        if not self._has_room(load):
            return
        found: list[Case | None] = []
        for _ in range(count if self.formula.bindings else 1):
            with suppress(EmptyDomain):
                evaluate = self._evaluator(load).refilled(CASE_STEPS)
                found.append(self.add(load, drawn(self.formula, evaluate, self._random)))
        kernel = self._engine.kernels.at(load.task.question, load.task.point).kernel
        if self.formula.bindings and not isinstance(kernel, Fallback):
            passing = sum(case.passes for case in found if case)
            failing = sum(not case.passes for case in found if case)
            self._seek(load, lambda tally: tally.checked, count - passing - failing)
            if is_failing:
                self._seek(load, lambda tally: tally.failed, max(count // 3, 2) - failing)
            for arm in range(len(load.task.question.arms))[:_ARMS]:
                self._seek(load, partial(_reaches, arm), 1 + (count >= _ARMS))

    def _seek(self, load: Load, is_wanted: Callable[[Tally], int], count: int) -> None:
        """Adds the first wanted case, and then the first after each of some random positions."""
        task, window = load.task, load.task.plan.window
        for _ in range(count):
            with suppress(IndexError):  # the window has no such case
                counter = Counter(task.question, task.point, window, self._engine)
                self.add(load, counter.first_case(is_wanted))
            window = tuple(
                each if each == EVERYTHING else (self._random.randrange(each[1]), each[1])
                for each in task.plan.window
            )

    def _add_worst(self, load: Load) -> None:
        evaluate, bindings = self._evaluator(load).refilled(CASE_STEPS), self.formula.bindings
        worst: dict[Expr, tuple[Number, Values]] = {}
        for _ in evaluate.cases(bindings):
            if judge_bound(self.formula, evaluate) is not Judgement.EXCLUDED:
                values = tuple(evaluate.variables[binding.variable] for binding in bindings)
                for each in comparisons(self.formula.check, evaluate):
                    if relation(each) == "bound":
                        found = slack(each, evaluate), values
                        worst[each] = min(worst.get(each, found), found, key=lambda pair: pair[0])
        for _, values in worst.values():
            if case := self.add(load, values):
                case.is_worst = True


def _reaches(arm: int, tally: Tally) -> int:
    return tally.arms[arm] if tally.arms else 0


def _chosen(loads: Sequence[Load], outcome: Outcome, random: Random) -> Iterator[Load]:
    """Takes points that fail and points that hold in turn, from the smaller two thirds."""
    tested = sorted((x for x in loads if outcome.points[x.at].checked), key=lambda x: x.work)
    open_ = tested[: len(tested) - len(tested) // 3]
    open_.sort(key=lambda load: max(load.work, SMALL) + random.random())
    failing = [load for load in open_ if outcome.points[load.at].failed]
    failing = failing or [load for load in tested if outcome.points[load.at].failed][:1]
    holding = [load for load in open_ if not outcome.points[load.at].failed]
    work = 0
    in_turn = filter(None, chain(*zip_longest(failing, holding)))
    for count, load in enumerate(islice(in_turn, POINTS)):
        if count < FEWEST_POINTS or work + load.work <= WORK:
            work += load.work
            yield load
