"""What expressions evaluate to: exact numbers, truth values, rounding modes, tuples and sets."""

from __future__ import annotations

from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from functools import cached_property
from itertools import product
from math import prod
from operator import contains
from typing import Any, TypeAlias, cast

from verify.language import limits
from verify.language.formats import Float, Format, as_float
from verify.language.syntax.source import PastLimit, Place

Number = int | Fraction  # a whole number is always an int
State = tuple[Number, ...]
Value: TypeAlias = "bool | Number | Rounding | tuple[Value, ...] | Set | Described"
Collection: TypeAlias = "tuple[Value, ...] | Set"
Point: TypeAlias = Mapping[str, Value]  # a value for each parameter
_LISTED_AXIS = 2**8  # values; `itertools.product` is quicker, but lists each axis first


class Rounding(Enum):
    FLOOR = "floor"
    CEILING = "ceiling"
    NEAREST = "nearest"


class Described(ABC):
    """A value that can only be compared, such as a tree. Its text may fit others too."""

    @abstractmethod
    def __str__(self) -> str: ...


class Set(ABC):
    """A finite set in a fixed order. It may be far too large to list."""

    @property
    @abstractmethod
    def size(self) -> int: ...

    @abstractmethod
    def __getitem__(self, index: int) -> Value: ...

    @abstractmethod
    def __contains__(self, value: Value) -> bool: ...

    def __iter__(self) -> Iterator[Value]:
        return map(self.__getitem__, range(self.size))

    def own(self, member: Value) -> Value:
        """Returns the member as this set lists it, which for a float decides how it is shown."""
        return member


@dataclass(frozen=True)
class Listed(Set):
    """A set that holds its members."""

    items: tuple[Value, ...]
    formula: str = field(default="", compare=False)  # printed in place of the members, if given

    @property
    def size(self) -> int:
        return len(self.items)

    def __getitem__(self, index: int) -> Value:
        return self.items[index]

    def __contains__(self, value: Value) -> bool:
        return value in self._members

    def index(self, value: Number) -> int:
        """The position of a member of a set of numbers, which is always in ascending order."""
        return bisect_left(cast("tuple[Number, ...]", self.items), value)

    @cached_property
    def _members(self) -> frozenset[Value]:
        return frozenset(self.items)


@dataclass(frozen=True)
class Range(Set):
    """The integers from `first` to `last`."""

    first: int
    last: int

    @property
    def size(self) -> int:
        return max(self.last - self.first + 1, 0)

    def __getitem__(self, index: int) -> int:
        return self.first + index

    def __contains__(self, value: Value) -> bool:
        return isinstance(value, int) and self.first <= value <= self.last

    def __iter__(self) -> Iterator[int]:
        return iter(range(self.first, self.last + 1))

    def index(self, value: Number) -> int:
        return value.numerator - self.first


@dataclass(frozen=True)
class Floats(Set):
    """The integers from `first` >= 0 to `last` that are floating-point numbers.

    Such an integer has only zeros beyond the `mantissa` bits that follow its leading one.
    """

    mantissa: int
    first: int
    last: int

    @property
    def size(self) -> int:
        return max(self._count_to(self.last) - self._count_to(self.first - 1), 0)

    def __getitem__(self, index: int) -> int:
        code = index + self._count_to(self.first - 1)
        shift = max((code >> self.mantissa) - 1, 0)
        return (code - (shift << self.mantissa)) << shift

    def __contains__(self, value: Value) -> bool:
        if not (isinstance(value, int) and self.first <= value <= self.last):
            return False
        return value % (1 << self._shift(value)) == 0

    def index(self, value: Number) -> int:
        return self._count_to(value.numerator - 1) - self._count_to(self.first - 1)

    def _shift(self, value: int) -> int:
        return max(value.bit_length() - 1 - self.mantissa, 0)

    def _count_to(self, value: int) -> int:
        """Returns the number of floats in 0..value."""
        shift = self._shift(value)
        return (shift << self.mantissa) + (value >> shift) + 1 if value >= 0 else 0


@dataclass(frozen=True)
class FloatRange(Set):
    """The floats of a format whose ordinals are from `first` to `last`."""

    format: Format
    first: int
    last: int

    @property
    def size(self) -> int:
        return max(self.last - self.first + 1, 0)

    def __getitem__(self, index: int) -> Number:
        return self.format.value(self.first + index)

    def __contains__(self, value: Value) -> bool:
        ordinal = self.format.nearest(cast(Number, value))  # only numbers pass the type check
        return self.first <= ordinal <= self.last and self.format.value(ordinal) == value

    def index(self, value: Number) -> int:
        return self.format.nearest(value) - self.first

    def own(self, member: Value) -> Number:
        return as_float(cast(Number, member))


Axis: TypeAlias = Range | Floats | FloatRange | Listed  # the values of one coordinate


@dataclass(frozen=True)
class Product(Set):
    """All tuples with one item from each axis, in lexicographic order.

    A system's states are a product. The position of a state in this order is its rank.
    """

    axes: tuple[Axis, ...]

    @cached_property
    def size(self) -> int:
        return prod(axis.size for axis in self.axes)

    @cached_property
    def has_floats(self) -> bool:
        return any(isinstance(axis, FloatRange) for axis in self.axes)

    def __getitem__(self, index: int) -> State:
        items = []
        for axis in reversed(self.axes):
            index, digit = divmod(index, axis.size)
            items.append(cast(Number, axis[digit]))
        return tuple(reversed(items))

    def __contains__(self, value: Value) -> bool:
        items = cast("tuple[Value, ...]", value)  # the type check lets only tuples get here
        axes: Any = self.axes  # mypy wants a container to take any object
        return len(items) == len(axes) and all(map(contains, axes, items))

    def __iter__(self) -> Iterator[State]:
        if self.size and max((axis.size for axis in self.axes), default=0) <= _LISTED_AXIS:
            return cast("Iterator[State]", product(*self.axes))
        return map(self.__getitem__, range(self.size))

    def index(self, value: State) -> int:
        index = 0
        for item, axis in zip(value, self.axes, strict=True):
            index = index * axis.size + axis.index(item)
        return index

    def own(self, member: Value) -> State:
        state = cast(State, member)
        return tuple(map(as_float, state)) if self.has_floats else state

    def advice(self, stranger: State) -> str:
        """Returns the end of a message about a tuple that is no state, if rounding would help."""
        for item, axis in zip(stranger, self.axes, strict=False):
            if not isinstance(axis, FloatRange) or item in axis:
                continue
            if 0 <= (index := axis.index(item)) < axis.size:
                return f"; `{axis.format.name}(...)` would round it to {show(axis[index])}"
        return ""


def size_of(collection: Collection) -> int:
    return len(collection) if isinstance(collection, tuple) else collection.size


def bits(number: Number) -> int:
    """Returns the bit length of the numerator or the denominator, whichever is longer."""
    if type(number) is int:
        return number.bit_length()
    top, bottom = number.as_integer_ratio()
    return max(top.bit_length(), bottom.bit_length())


def simplest(number: Number) -> Number:
    return number.numerator if number.denominator == 1 else number


def weight(value: Value) -> int:
    """Estimates what a value costs to hold or compute with.

    A number costs 1, and quadratically more from 1024 bits on. A tuple costs as much as its items.
    """
    # `isinstance` would be slow for Fraction, whose base class is abstract.
    if type(value) is int:
        return 1 + (value.bit_length() >> 10) ** 2
    if type(value) is Fraction or type(value) is Float:
        return 1 + (bits(value) >> 10) ** 2
    if type(value) is tuple:
        return sum(map(weight, value)) or 1
    return 1


def too_large() -> PastLimit:
    return PastLimit(f"a number here passes the limit of {limits.NUMBER_BITS} bits")


def too_many_items(limit: int, place: Place | None = None) -> PastLimit:
    return PastLimit(f"the folds here pass the limit of {limit} items at one point", place)


def bounded(number: Number) -> Number:
    """Returns the number in its simplest form, or raises PastLimit if it has too many bits."""
    if type(number) is int and number.bit_length() <= limits.NUMBER_BITS:
        return number
    if bits(number) > limits.NUMBER_BITS:
        raise too_large()
    return simplest(number)


def bounded_tuple(items: Iterable[Value]) -> tuple[Value, ...]:
    gathered, total = [], 0
    for item in items:
        gathered.append(item)
        if (total := total + weight(item)) > limits.TUPLE_ITEMS:
            raise PastLimit(f"a tuple here passes the limit of {limits.TUPLE_ITEMS} items")
    return tuple(gathered)


def show(value: Value, *, as_input: bool = False) -> str:
    """Writes a value in the language's notation. `as_input` keeps the comma in `(7,)`."""
    if type(value) is int and value.bit_length() < 1000:  # the usual case, and patterns are slow
        return str(value)
    match value:
        case bool():
            return str(value).lower()
        case int():
            return str(Decimal(value))  # str(int) refuses more than 4300 digits
        case Float():
            return str(value)
        case Fraction():
            return f"{show(value.numerator)}/{show(value.denominator)}"
        case tuple():
            comma = "," if as_input and len(value) == 1 else ""
            return f"({', '.join(show(item, as_input=as_input) for item in value)}{comma})"
        case Rounding():
            return value.value
        case Described():
            return str(value)
        case Range():
            return f"{show(value.first)}..{show(value.last)}"
        case Floats():
            return f"floats({value.mantissa}, {show(value.first)}..{show(value.last)})"
        case FloatRange() if value.size:
            return f"{value.format.name}({show(value[0])}..{show(value[value.size - 1])})"
        case Product():
            return " × ".join(map(show, value.axes))
        case Listed() if value.formula:
            return value.formula
    shown = [show(value[index]) for index in range(min(value.size, 8))]
    return "{" + ", ".join(shown) + (", ...}" if value.size > 8 else "}")


def in_full(value: Value) -> str:
    """Writes a value so that no other has the same text, whereas `show` cuts long sets short."""
    if type(value) is Fraction:  # as above; every point's key is made of these
        return f"{show(value.numerator)}/{show(value.denominator)}"
    match value:
        case tuple():
            return f"({', '.join(map(in_full, value))})"
        case Listed():
            return f"{{{', '.join(map(in_full, value))}}}"
    return show(value)


def show_named(values: Point) -> str:
    return ", ".join(f"{name} = {show(value)}" for name, value in values.items())
