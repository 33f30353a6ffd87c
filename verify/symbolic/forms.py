"""A form is a sympy expression. sympy publishes no types, so `Form` lists what we use of one."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Protocol

import sympy
import sympy.tensor.tensor  # which the first sum would import, at the cost of its derivation


class Form(Protocol):
    """Stands for a number, or for a truth value if it is `TRUE`, `FALSE` or a condition's atom."""

    args: tuple[Form, ...]
    free_symbols: set[Form]
    name: str  # of a symbol
    p: int  # the numerator of a rational
    q: int  # its denominator
    base: Form  # of a power
    exp: Form

    is_Add: bool
    is_Mul: bool
    is_Pow: bool
    is_Symbol: bool
    is_Dummy: bool
    is_Rational: bool
    is_Integer: bool
    is_number: bool

    # These are None where sympy cannot tell.
    is_negative: bool | None
    is_nonzero: bool | None
    is_finite: bool | None

    def __eq__(self, other: object, /) -> bool: ...  # by structure, and also with an int
    def __hash__(self) -> int: ...
    def __add__(self, other: Form | int, /) -> Form: ...
    def __radd__(self, other: int, /) -> Form: ...
    def __sub__(self, other: Form | int, /) -> Form: ...
    def __mul__(self, other: Form | int, /) -> Form: ...
    def __rmul__(self, other: int, /) -> Form: ...
    def __truediv__(self, other: Form | int, /) -> Form: ...
    def __pow__(self, other: Form | int, /) -> Form: ...
    def __neg__(self) -> Form: ...
    def __abs__(self) -> Form: ...
    def __int__(self) -> int: ...

    def has(self, *parts: Form | type) -> bool: ...
    def atoms(self, kind: type, /) -> set[Form]: ...
    def is_polynomial(self, *symbols: Form) -> bool | None: ...
    def xreplace(self, values: Mapping[Form, Form], /) -> Form: ...
    def subs(self, old: Form, new: Form | int, /) -> Form: ...
    def as_coeff_Add(self) -> tuple[Form, Form]: ...
    def as_coeff_Mul(self) -> tuple[Form, Form]: ...
    def as_numer_denom(self) -> tuple[Form, Form]: ...
    def as_base_exp(self) -> tuple[Form, Form]: ...
    def as_independent(self, symbol: Form, /, *, as_Add: bool) -> tuple[Form, Form]: ...


ZERO: Form = sympy.S.Zero
ONE: Form = sympy.S.One
TRUE: Form = sympy.true
FALSE: Form = sympy.false

add: Callable[..., Form] = sympy.Add
multiply: Callable[..., Form] = sympy.Mul
summands: Callable[[Form], tuple[Form, ...]] = sympy.Add.make_args
multiplicands: Callable[[Form], tuple[Form, ...]] = sympy.Mul.make_args
