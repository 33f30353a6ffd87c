"""Terms in the theory of integers."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from verify.language.values import show
from verify.prover.smtlib.exponents import Logarithms, Valuations
from verify.prover.smtlib.script import Script
from verify.prover.terms import terms
from verify.prover.terms.powers import exponent_of
from verify.prover.terms.terms import Integer, Term, Truth, Undecided, bounds

PINNED_POWERS = 128  # with `pinned`, an unbounded power is exact for exponents below this
_EDGE = 64  # a power is exact for this many exponents at each end of their range
_SHIFTS = 7  # a product or quotient with a power is exact for this many of the least exponents


class IntegerScript(Script):
    """The theory of integers has no powers, so they are exact only for some exponents.

    For the other exponents the script states only bounds. A power with an unbounded exponent is
    generalized: it becomes any integer that is greater than the exponent. In a `coarse` script, an
    unknown that is rounded to a float becomes any integer within its bounds.
    """

    def __init__(
        self,
        assertions: Sequence[Truth],
        wanted: Sequence[Integer],
        pinned: bool,
        coarse: bool = False,
    ):
        self._pinned, self._coarse, self._nonlinear = pinned, coarse, False
        self._valuation, self._logarithm = (
            Valuations(self, assertions),
            Logarithms(self, assertions),
        )
        super().__init__(assertions, wanted)

    @property
    def logic(self) -> str:
        return ("" if self.quantified else "QF_") + ("NIA" if self._nonlinear else "LIA")

    def sort(self, value: Integer) -> str:
        return "Int"

    def constant(self, value: int) -> str:
        return show(value) if value >= 0 else f"(- {show(-value)})"

    def compared(self, relation: str, left: Integer, right: Integer) -> str:
        return f"({relation} {self.text(left)} {self.text(right)})"

    def operation(self, term: Term) -> str:
        match term.operation, term.arguments:
            case "sum", _:
                constant, atoms = terms.linear(term)
                scaled = [f"(* {self.constant(k)} {self.text(atom)})" for atom, k in atoms.items()]
                return f"(+ {self.constant(constant)} {' '.join(scaled)})"
            case "ite", arguments:
                return f"(ite {' '.join(map(self.text, arguments))})"
            case "max", (a, b):
                return f"(ite {self.compared('<=', a, b)} {self.text(b)} {self.text(a)})"
            case "min", (a, b):
                return f"(ite {self.compared('<=', a, b)} {self.text(a)} {self.text(b)})"
            case "power", (int(base), exponent) if not bounds(term).finite:
                return self._generalized(base, exponent)
            case "power", (_, exponent):
                return self._by_branches(exponent, _EDGE, _EDGE, self._power)
            case "ilog2", _:
                return self._by_branches(term, _EDGE, _EDGE, self._between)
            case "multiple", (Term(operation="unknown"), _, _) if self._coarse:
                self._require_constant(term)
                self.loose = True
                return self._between(*bounds(term).ends)
            case "valuation" | "logarithm" as word, (inner,):
                self._require_constant(inner)
                return self._valuation(inner) if word == "valuation" else self._logarithm(inner)
            case "*" | "//" | "%" | "multiple", (a, b, *_):
                return self._multiplied(term.operation, a, b)
        raise Undecided("it mixes bit operations with numbers too wide for bit vectors")

    def _multiplied(self, operation: str, a: Integer, b: Integer) -> str:
        text = self.text(a)
        if isinstance(b, Term) and bounds(b).finite and (shift := exponent_of(b)) is not None:
            return self._by_branches(
                shift, _SHIFTS, 1, lambda *ends: self._shifted(operation, a, *ends)
            )
        self._nonlinear |= isinstance(b, Term)
        return _applied(operation, text, self.text(b))

    def _by_branches(
        self, selector: Integer, first: int, last: int, value: Callable[[int, int], str]
    ) -> str:
        """Branches on the `first` least and `last` greatest values of `selector`.

        One more branch covers all the values between. `value` writes a branch, given the least and
        the greatest value that it covers.
        """
        low, high = bounds(selector).ends
        ends = sorted({*range(low, high + 1)[:first], *range(low, high + 1)[-last - 1 :]})
        if len(ends) <= high - low:
            self.loose = True
            self._require_constant(selector)
        starts = [low, *(end + 1 for end in ends[:-1])]
        *branches, text = (value(start, end) for start, end in zip(starts, ends, strict=True))
        for end, branch in reversed(list(zip(ends, branches, strict=False))):
            text = f"(ite {self.text(terms.at_most(selector, end))} {branch} {text})"
        return text

    def _between(self, low: int, high: int) -> str:
        """Some integer from `low` to `high`."""
        if low == high:
            return self.constant(low)
        name = self.auxiliary("some", "Int")
        self.state(f"(<= {self.constant(low)} {name} {self.constant(high)})")
        return name

    def _power(self, least: int, most: int) -> str:
        return self._between(2**least, 2**most)

    def _shifted(self, operation: str, value: Integer, least: int, most: int) -> str:
        """Applies `operation` to `value` and 2^k, for some k from `least` to `most`."""
        text, fine, coarse = self.text(value), show(2**least), show(2**most)
        if least == most:
            return _applied(operation, text, fine)
        self._require_constant(value)
        some = self.auxiliary("some", "Int")
        if operation == "//":
            return some
        result = f"(* {fine} {some})"
        if operation != "*":
            self.state(f"(and (<= {result} {text}) (< {text} (+ {result} {coarse})))")
        elif bounds(value).low >= 0:
            self.state(f"(<= (* {fine} {text}) {result} (* {coarse} {text}))")
        return f"(- {text} {result})" if operation == "%" else result

    def _generalized(self, base: int, exponent: Integer) -> str:
        self._require_constant(exponent)
        name, steps = self.auxiliary("power", "Int"), self.text(exponent)
        self.state(f"(< {steps} {name})")
        if self._pinned:
            self.state(f"(=> (< 0 {steps}) (= (mod {name} {show(base)}) 0))")
            for each in range(PINNED_POWERS):
                value, following = show(base**each), show(base ** (each + 1))
                self.state(f"(ite (<= {steps} {each}) (<= {name} {value}) (<= {following} {name}))")
        return name

    def _require_constant(self, value: Integer) -> None:
        """Declines if `value` varies under a quantifier, as no new constant can stand for it."""
        if self.varies(value):
            raise Undecided("it has a large power within a quantifier")


def _applied(operation: str, a: str, b: str) -> str:
    """SMT-LIB's `div` rounds down here, because every divisor is positive."""
    forms = {"*": "(* {0} {1})", "//": "(div {0} {1})", "%": "(mod {0} {1})"}
    return forms.get(operation, "(- {0} (mod {0} {1}))").format(a, b)
