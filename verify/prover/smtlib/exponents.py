"""Facts about the lowest and highest set bits of an integer that is too wide for any bit vector.

Each fact is true of the real valuation or logarithm. A valuation of 0 may be any integer.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import product

from verify.language.values import show
from verify.prover.smtlib.script import Script
from verify.prover.terms import terms
from verify.prover.terms.algorithms import twos
from verify.prover.terms.powers import exponent_of
from verify.prover.terms.terms import Integer, Term, bounds

_MOST_SHIFT = 64  # in bits; logarithms are related over no greater distance


class Valuations:
    """Writes valuations into `script`. They are compared with the powers of two under `roots`."""

    def __init__(self, script: Script, roots: Sequence[Integer]) -> None:
        self._script, self._roots = script, roots
        self._texts: dict[Term, str] = {}

    def __call__(self, value: Integer) -> str:
        if isinstance(value, int):
            return self._script.text(twos(value))
        if value not in self._texts:
            self._texts[value] = self._written(value)
        return self._texts[value]

    def _written(self, term: Term) -> str:
        script = self._script
        match term.operation, term.arguments:
            case "ite", (condition, a, b):
                return script.named(f"(ite {script.text(condition)} {self(a)} {self(b)})", "Int")
            case "power", (2, exponent):
                return script.text(exponent)
        name, text = script.auxiliary("twos", "Int"), script.text(term)
        facts = [f"(<= 0 {name})", f"(= (= {name} 0) (= (mod {text} 2) 1))"]
        for power, more in scaled_powers(self._roots):
            scaled = f"(* {show(2**more)} {script.text(power)})"
            bits = f"(+ {script.text(power.arguments[1])} {more})"
            facts.append(f"(=> (< (abs {text}) {scaled}) (< {name} {bits}))")
            facts.append(f"(=> (= {text} {scaled}) (= {name} {bits}))")
        facts += self._of_sum(name, term) if term.operation == "sum" else []
        script.state(f"(or (= {text} 0) (and {' '.join(facts)}))")
        return name

    def _of_sum(self, name: str, term: Term) -> list[str]:
        """It is at least the least valuation of a part, and equals that if only one part has it."""
        constant, atoms = terms.linear(term)
        weights: list[tuple[Integer, int]] = [*atoms.items(), (1, constant)]
        parts = [
            (f"(= {self._script.text(atom)} 0)", f"(+ {self(k)} {self(atom)})")
            for atom, k in weights
            if k
        ]
        at_least = " ".join(f"(and (not {zero}) (<= {own} {name}))" for zero, own in parts)
        facts = [f"(or false {at_least})"]
        for at, (zero, own) in enumerate(parts):
            others = (f"(or {z} (< {own} {other}))" for z, other in parts[:at] + parts[at + 1 :])
            facts.append(f"(=> (and true (not {zero}) {' '.join(others)}) (= {name} {own}))")
        return facts


def scaled_powers(roots: Sequence[Integer]) -> list[tuple[Term, int]]:
    """Each unbounded power of two under `roots`, with each j for which 2^j times it occurs."""
    found: dict[tuple[Term, int], None] = {}
    for term in terms.below(*roots):
        for atom, k in terms.linear(term)[1].items() if term.bounds else ():
            if terms.made_by("power", atom)[:1] == (2,) and not bounds(atom).finite:
                found[atom, (k & -k).bit_length() - 1] = None
    return list(found)


class Logarithms:
    """Writes base-2 logarithms into `script`, each compared with the others and with powers."""

    def __init__(self, script: Script, roots: Sequence[Integer]) -> None:
        self._script, self._roots = script, roots
        self._written: list[tuple[str, str]] = []  # each argument, with its logarithm

    def __call__(self, value: Integer) -> str:
        script = self._script
        text, name = script.text(value), script.auxiliary("log", "Int")
        script.state(f"(<= (- 1) {name})")
        script.state(f"(= (<= 1 {text}) (<= 0 {name}))")
        for more in range(1, max(self._shifts) + 1):
            script.state(f"(= (<= {show(2**more)} {text}) (<= {more} {name}))")
        for power, most in dict(sorted(scaled_powers(self._roots), key=lambda x: x[1])).items():
            base, exponent = script.text(power), script.text(power.arguments[1])
            for more in range(min(most, _MOST_SHIFT) + 1):
                reaches = f"(<= (* {show(2**more)} {base}) {text})"
                script.state(f"(= {reaches} (<= (+ {exponent} {more}) {name}))")
        for other, shift in product(self._written, self._shifts):
            script.state(_shifted(*other, text, name, shift))
            script.state(_shifted(text, name, *other, shift))
        self._written.append((text, name))
        return name

    @cached_property
    def _shifts(self) -> list[int]:
        """0, and each s for which something under the roots is divided by 2^s."""
        divisors = (x.arguments[1] for x in terms.below(*self._roots) if x.operation == "//")
        found = {s for each in divisors if isinstance(s := exponent_of(each), int)}
        return sorted({0, *(s for s in found if s <= _MOST_SHIFT)})


def _shifted(a: str, log_a: str, b: str, log_b: str, shift: int) -> str:
    """If a is b without its last `shift` bits, and is positive, its logarithm is that much less."""
    factor = show(2**shift)
    is_shifted = f"(<= 1 {a}) (<= (* {factor} {a}) {b}) (< {b} (* {factor} (+ {a} 1)))"
    return f"(=> (and {is_shifted}) (= (+ {log_a} {shift}) {log_b}))"
