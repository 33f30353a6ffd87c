"""The compiler's intermediate form: pure operations on integers of fixed widths, and loops.

One program serves a batch of parameter points, its rows. A constant may differ from row to row.
"""

from __future__ import annotations

from collections.abc import Container, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from verify.language.syntax.source import Place

MOST_OPERATIONS = 20_000
WALK = "walk"  # the detail of a loop that is a walk; that of any other says whether it is metered
_NO_LOOPS = frozenset[int]()
T = TypeVar("T")


class Unsupported(Exception):
    """No kernel can do this, so it is left to the exact evaluator."""

    def __init__(self, cause: str) -> None:
        """`cause` is shown to the user, after the word "because"."""
        super().__init__(cause)
        self.cause = cause
        self.place: Place | None = None

    def blame(self, place: Place) -> None:
        """Each enclosing node offers its place in turn, and the innermost is kept."""
        self.place = self.place or place


class TooLong(Unsupported):
    """No single node is at fault, so the outermost place is kept."""

    def __init__(self) -> None:
        super().__init__("it is too long to compile")

    def blame(self, place: Place) -> None:
        self.place = place


class Split(Exception):
    """The batch must be divided, since only rows with equal keys can share a kernel."""

    def __init__(self, keys: Sequence[object]) -> None:
        self.keys = keys


def uniform(values: Sequence[T]) -> T:
    """Returns the value that all rows have, or raises Split if they differ."""
    if values.count(values[0]) < len(values):
        raise Split(values)
    return values[0]


@dataclass(eq=False, repr=False, slots=True)  # not frozen, which would make it slow to create
class Op:
    program: Program
    number: int  # larger than those of its operands
    kind: str
    width: int  # in bits; the operands are cut or extended to it
    operands: tuple[Op, ...]
    detail: Any
    loops: frozenset[int]  # the loops from one turn of which to the next its value changes


class Program:
    """The operations of one kernel. Asking for the same operation twice gives the same `Op`."""

    def __init__(self, rows: int) -> None:
        self.rows = rows
        self.marks: dict[Hashable, Any] = {}  # those recorded so far; see the module `marks`
        self.constants: dict[tuple[int, ...], Any] = {}  # the `Int` of each constant
        self._ops: dict[Hashable, Op] = {}

    def op(self, kind: str, width: int, operands: tuple[Op, ...], detail: Hashable = None) -> Op:
        number = len(self._ops)
        key = number if kind == "index" else (kind, width, operands, detail)
        if key not in self._ops:
            if number > MOST_OPERATIONS:
                raise TooLong
            loops = _NO_LOOPS.union(*[operand.loops for operand in operands])
            if kind == "index":
                loops = frozenset([number])
            elif kind == "loop":
                loops -= operands[0].loops
            self._ops[key] = Op(self, number, kind, width, operands, detail, loops)
        return self._ops[key]


def needed_by(roots: Iterable[Op], done: Container[Op] = ()) -> list[Op]:
    """Returns the roots and all that they use, operands first, leaving out what is `done`."""
    found: set[Op] = set()
    pending = list(roots)
    while pending:
        if (op := pending.pop()) not in found and op not in done:
            found.add(op)
            pending += op.operands
    return sorted(found, key=lambda op: op.number)
