"""Facts about how often 2 divides an integer that has no bound, and so has no bit vector.

Each fact is true of the real valuation, wherever its argument is not 0.
"""

from __future__ import annotations

from collections.abc import Sequence

from verify.language.values import show
from verify.prover.smtlib.script import Script
from verify.prover.terms import terms
from verify.prover.terms.algorithms import twos
from verify.prover.terms.terms import Integer, Term, bounds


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
        facts += [
            f"(=> (< (abs {text}) (* {show(2**more)} {script.text(power)})) "
            f"(< {name} (+ {script.text(power.arguments[1])} {more})))"
            for power, more in scaled_powers(self._roots)
        ]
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
