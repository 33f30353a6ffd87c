"""What a built-in takes and gives, read from text such as "(n: integer) -> integer"."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from verify.language.types import NUMBER, ROUNDING, SHAPE, STATE, TREE, TRUTH, Type, set_of

# An integer has the type of a number, and a word has no value where such an argument is a fraction.
# A word with an argument of kind `any` has a typing rule of its own.
KINDS: dict[str, Type] = {
    "number": NUMBER,
    "integer": NUMBER,
    "truth value": TRUTH,
    "rounding mode": ROUNDING,
    "state": STATE,
    "range": set_of(NUMBER),
    "set of numbers": set_of(NUMBER),
    "set of tuples": set_of(STATE),
    "tuple of numbers": STATE,
    "tree": TREE,
    "shape": SHAPE,
    "any": STATE,  # which stands in for the real type where a record's formulas are read
}
_COUNTS = {1: "one", 2: "two", 3: "three"}


@dataclass(frozen=True)
class Signature:
    slots: dict[str, str]  # each argument's name, with its kind
    result: str
    is_pairwise: bool = False  # written `...`: w(a, b, c) is w(w(a, b), c)

    @staticmethod
    def read(text: str) -> Signature:
        match = re.fullmatch(r"\((.*?)(, \.\.\.)?\) -> (.+)", text)
        slots = dict(re.findall(r"(\w+): ([^,]+)", match[1])) if match else {}
        if not match or not {*slots.values(), match[3]} <= KINDS.keys():
            form = f"(name: kind, ...) -> kind, where a kind is one of {', '.join(KINDS)}"
            raise ValueError(f"the signature `{text}` is not of the form {form}")
        return Signature(slots, match[3], bool(match[2]))

    def type_for(self, given: Sequence[Type]) -> Type | None:
        """The type of the result, or None if arguments of these types do not fit."""
        expected = [KINDS[kind] for kind in self.slots.values()]
        if self.is_pairwise:
            expected += expected[-1:] * (len(given) - len(expected))
        return KINDS[self.result] if list(given) == expected else None

    @property
    def gives_number(self) -> bool:
        return KINDS[self.result] == NUMBER

    @property
    def in_words(self) -> str:
        """What it takes, as in "two or more integers"."""
        kinds = list(self.slots.values())
        if len(set(kinds)) == 1 and kinds[0] != "state":
            count = _COUNTS.get(len(kinds), str(len(kinds))) + (
                " or more" if self.is_pairwise else ""
            )
            return f"{count} {kinds[0]}{'s' if kinds[1:] else ''}"
        return (
            " and ".join(f"{'an' if k[0] in 'aeiou' else 'a'} {k}" for k in kinds) or "no arguments"
        )
