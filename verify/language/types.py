"""The static types of expressions. A state is a tuple of numbers, and has no type of its own."""

from __future__ import annotations

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Type:
    kind: str
    item: Type | None = None  # what a tuple or a set holds
    length: int | None = field(default=None, compare=False)  # of a state, if its file fixes that

    def __str__(self) -> str:
        return "true or false" if self == TRUTH else f"a {self._noun('')}"

    def _noun(self, plural: str) -> str:
        return self.kind + plural + (f" of {self.item._noun('s')}" if self.item else "")


def tuple_of(item: Type) -> Type:
    return Type("tuple", item)


def set_of(item: Type) -> Type:
    return Type("set", item)


NUMBER = Type("number")
TRUTH = Type("truth value")
TREE, SHAPE = Type("tree"), Type("shape")  # which can only be compared
ROUNDING = Type("rounding mode")
STATE = tuple_of(NUMBER)


def state_of(length: int | None) -> Type:
    """The type of a system's states. It equals `STATE`, whatever the length."""
    return Type("tuple", NUMBER, length)
