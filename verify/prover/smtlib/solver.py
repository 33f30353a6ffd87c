"""Puts queries to z3. Each gets a context of its own, so that no answer depends on another."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import partial

import z3

from verify.language.values import Listed, Value, simplest
from verify.prover.smtlib.bitvectors import BitVectorScript
from verify.prover.smtlib.integers import IntegerScript
from verify.prover.smtlib.script import Script
from verify.prover.terms import terms
from verify.prover.terms.numbers import Ratio
from verify.prover.terms.terms import Integer, Term, Truth, Undecided, bounds
from verify.prover.terms.values import SymbolicValue, is_constant

# Budgets are in z3's own unit of work, which is the same on every machine. A million units take
# about half a second.
BUDGETS = {"QF_BV": 20_000_000, "QF_LIA": 1_000_000, "QF_NIA": 200_000, "LIA": 500_000}
SMALL_BUDGET = 100_000  # for the other logics, in which more work seldom helps
_LONG_SHIFT = 256  # in bits
EXHAUSTED = "the solver's budget ran out"

Record = Callable[[str, str, str], None]  # takes a query's title, SMT-LIB text and answer


class Exhausted(Undecided):
    """A query used up its budget. If both theories fail, this is the reason that is reported."""


class Stopped(Exception):
    """The run was interrupted, so this query has no answer."""


class Solver:
    """Runs queries one at a time. Any thread may call `stop`."""

    def __init__(self, record: Record | None = None) -> None:
        self._record = record
        self._stopped = threading.Event()
        self._context: z3.Context | None = None
        # A chain repeats its links, and is asked about again in each replay.
        self._answers: dict[tuple[str, int], list[int] | Undecided | None] = {}

    def stop(self) -> None:
        self._stopped.set()
        if (context := self._context) is not None:
            context.interrupt()

    def find(
        self,
        title: str,
        assertions: Sequence[Truth],
        wanted: Sequence[SymbolicValue],
        *,
        pinned: bool = False,
        split: Truth = False,
        in_bits: bool = False,
        coarse: bool = False,
        hard: bool = False,
        needs_bits: Callable[[], bool] = lambda: False,
    ) -> tuple[Value, ...] | None:
        """Returns values of `wanted` for which all `assertions` are true, or None if none exist.

        The query is tried in integers and in bit vectors, the more promising theory first, which
        `in_bits` says is bit vectors. A query with a long shift is `hard`, and is put in two
        halves: with `split` false, and with it true. It goes to integers first, coarse and then
        exact, unless `needs_bits()`. Any other query goes to integers first if it is `coarse`,
        which `IntegerScript` explains. `Detail` explains `pinned`.
        """
        if any(assertion is False for assertion in assertions):
            if self._record:
                self._record(title, str(IntegerScript([False], (), pinned)), "unsat")
            return None
        leaves = list(dict.fromkeys(_leaves(tuple(wanted))))
        everything = list(terms.below(*assertions))
        hard = hard or any(map(_is_long_shift, everything))

        def solved(script: Callable[[list[Truth]], Script], budgets: int) -> list[int] | None:
            halves = [terms.not_(split), split] if hard and split is not False else [True]
            found = (self._solve(title, script([*assertions, half]), budgets) for half in halves)
            return next((values for values in found if values is not None), None)

        def in_integers(coarse: bool = coarse) -> list[int] | None:
            alone = not all(term.bounds.finite for term in everything if term.bounds)
            budgets = 10 if hard or alone or coarse else 1
            return solved(lambda each: IntegerScript(each, leaves, pinned, coarse), budgets)

        def in_bit_vectors() -> list[int] | None:
            return solved(lambda each: BitVectorScript(each, leaves), 4 if hard else 1)

        attempts: list[Callable[[], list[int] | None]] = [in_integers, in_bit_vectors]
        obstacles: list[Undecided] = []
        if hard:
            attempts.insert(0, partial(in_integers, coarse=True))
        if not coarse and (
            needs_bits() if hard else in_bits or any(map(_suits_bit_vectors, everything))
        ):
            attempts.reverse()
        for attempt in attempts:
            try:
                values = attempt()
            except Undecided as obstacle:
                obstacles.append(obstacle)
                continue
            if values is None:
                return None
            model = dict(zip(leaves, values, strict=True))
            return tuple(_filled(each, model) for each in wanted)
        raise next((each for each in obstacles if isinstance(each, Exhausted)), obstacles[0])

    def _solve(self, title: str, script: Script, budgets: int = 1) -> list[int] | None:
        if (key := (str(script), budgets)) not in self._answers:
            try:
                self._answers[key] = self._run(title, script, budgets)
            except Undecided as obstacle:
                self._answers[key] = obstacle
        if isinstance(answer := self._answers[key], Undecided):
            raise answer
        return answer

    def _run(self, title: str, script: Script, budgets: int) -> list[int] | None:
        self._context = context = z3.Context()
        try:
            solver = _procedure(script.logic, context)
            solver.set(rlimit=budgets * BUDGETS.get(script.logic, SMALL_BUDGET), ctrl_c=False)
            solver.from_string(text := str(script))
            answer = z3.unknown if self._stopped.is_set() else solver.check()
        finally:
            self._context = None
            if self._stopped.is_set():
                raise Stopped
        if self._record:
            self._record(title, text, str(answer))
        if answer == z3.unknown:
            reason = solver.reason_unknown()  # z3 gives this only as text
            if "memory" in reason:
                raise MemoryError
            if "incomplete" in reason:
                raise Undecided("the solver has no method for it")
            raise Exhausted(EXHAUSTED)
        if answer == z3.unsat:
            return None
        if script.loose:
            raise Undecided(
                "it has too many powers of two for integers, and too many bits for bit vectors"
            )
        model = solver.model()
        return [_read(model, script, number) for number in range(len(script.wanted))]


def _procedure(logic: str, context: z3.Context) -> z3.Solver:
    """Chooses the tactics explicitly, because z3's default strategies depend on the clock."""
    if logic == "QF_BV":
        sat = z3.With("sat", probing=False, ctx=context)
        return z3.Then("simplify", "bit-blast", sat, ctx=context).solver()
    if logic == "LIA":
        return z3.Then("simplify", "qsat", ctx=context).solver()
    return z3.SimpleSolver(ctx=context)


def _suits_bit_vectors(term: Term) -> bool:
    if term.operation in ("*", "//", "%"):
        return isinstance(term.arguments[1], Term) and bounds(term.arguments[1]).finite
    if term.operation == "power":
        return bounds(term).finite
    return term.operation in ("ilog2", "bvand", "bvor", "bvxor")


def _is_long_shift(term: Term) -> bool:
    """Whether `term` needs a shifter so wide that integers should be tried first."""
    factors = terms.made_by("*", term)
    return bool(factors) and bounds(term).finite and bounds(factors[1]).width > _LONG_SHIFT


def _read(model: z3.ModelRef, script: Script, number: int) -> int:
    """The value that `model` gives to the script's wanted term with this `number`."""
    name, within = f"value.{number}", bounds(script.wanted[number])
    if isinstance(script, IntegerScript):
        found = model.eval(z3.Int(name, model.ctx), model_completion=True)
        return int(Decimal(found.as_string()))
    found = model.eval(z3.BitVec(name, within.width, model.ctx), model_completion=True)
    value = int(Decimal(found.as_string()))
    return value - 2**within.width if value > within.high else value


def _leaves(value: SymbolicValue) -> Iterator[Integer]:
    """The integer terms that determine `value`. A truth value is read as 1 or 0."""
    if isinstance(value, tuple | Ratio):
        for part in value if isinstance(value, tuple) else (value.top, value.bottom):
            yield from _leaves(part)
    elif isinstance(value, Term):
        yield terms.choose(value, 1, 0) if value.bounds is None else value


def _filled(value: SymbolicValue, found: dict[Integer, int]) -> Value:
    """`value` with each of its leaves replaced by the integer that was found for it."""
    match value:
        case tuple():
            return tuple(_filled(part, found) for part in value)
        case Ratio(top, bottom):
            top, bottom = (x if isinstance(x, int) else found[x] for x in (top, bottom))
            return simplest(Fraction(top, bottom))
        case Term(bounds=None):
            return found[terms.choose(value, 1, 0)] == 1
        case Term():
            return found[value]
    # A set with terms in it is not read back. The empty set is a safe stand-in, because the exact
    # evaluator judges every case before it counts.
    return value if is_constant(value) else Listed(())
