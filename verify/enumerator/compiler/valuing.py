"""The kernel that gives the value of an expression, and how that is read from its outputs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from verify.enumerator.compiler import marks
from verify.enumerator.compiler.domains import Lifted
from verify.enumerator.compiler.integers import Int
from verify.enumerator.compiler.ir import Program, Unsupported
from verify.enumerator.compiler.kernel import Counts, Outputs
from verify.enumerator.compiler.lone_walks import LIMB, MASK
from verify.enumerator.compiler.lowering import Lowering
from verify.enumerator.compiler.ratios import Ratio
from verify.enumerator.compiler.tuples import Padded
from verify.enumerator.compiler.values import lifted
from verify.enumerator.question import Question
from verify.language.types import NUMBER, Type
from verify.language.values import Point, Value, simplest

# Names one integer of a value: the positions in the tuples around it, and then its role.
_Path = tuple[int | str, ...]
_TOP, _BOTTOM, _SIZE, _TRUTH = "top", "bottom", "size", "truth"


class _Limb(NamedTuple):
    path: _Path
    shift: int


def valuing(question: Question, points: Sequence[Point]) -> Outputs:
    """Gives the value of `check`, which is a number, a truth value or a tuple, and its marks."""
    lower = Lowering(points, walked=question.walked)
    value, met = marks.apart(lower.program, lambda: lifted(lower.program, lower(question.check)))
    outputs: dict[Hashable, Int] = dict(met)
    for path, integer in _integers(lower.program, value, ()):
        *lower_shifts, last = range(0, integer.magnitude.max().bit_length() + 1, LIMB)
        outputs |= {_Limb(path, shift): (integer >> shift) & MASK for shift in lower_shifts}
        outputs[_Limb(path, last)] = integer >> last  # which keeps the sign
    return outputs


def value_in(counts: Counts, type_: Type) -> Value:
    """Returns the value that a call of a `valuing` kernel has given."""
    integers = Counter[_Path]()
    for name, limb in counts.items():
        if isinstance(name, _Limb):
            integers[name.path] += limb << name.shift

    def value(kind: Type, path: _Path) -> Value:
        if kind.item is not None:
            return tuple(value(kind.item, (*path, at)) for at in range(integers[*path, _SIZE]))
        if kind == NUMBER:
            return simplest(Fraction(integers[*path, _TOP], integers[*path, _BOTTOM]))
        return bool(integers[*path, _TRUTH])

    return value(type_, ())


def _integers(program: Program, value: Lifted, path: _Path) -> Iterator[tuple[_Path, Int]]:
    if isinstance(value, Ratio):
        yield (*path, _TOP), value.top
        yield (*path, _BOTTOM), value.bottom
    elif isinstance(value, Int):
        yield (*path, _TRUTH), value
    elif isinstance(value, tuple | Padded):
        padded = Padded.of(program, value)
        yield (*path, _SIZE), padded.size
        for at, item in enumerate(padded.items):
            yield from _integers(program, item, (*path, at))
    else:
        raise Unsupported("its length has no small bound")
