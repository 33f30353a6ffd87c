"""Compiles with numba, and keeps the machine code in our own cache.

numba's own cache cannot serve, since it is keyed by a source file, and generated code has none.
So this module uses two of numba's private names: `_reduce` and `_rebuild` of a compiled result.
"""

from __future__ import annotations

import pickle
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache, wraps
from typing import Any, TypeVar, cast

from verify import store

F = TypeVar("F", bound=Callable[..., Any])
BARE = "void()"  # the signature of a function that is never called, but defines others
compiling = threading.RLock()
_ready: dict[str, Any] = {}


def native(name: str, source: Callable[[], F], signature: str) -> F:
    """Compiles a function that releases the interpreter's lock. `name` must determine its code."""
    if name not in _ready:
        with compiling:
            if name not in _ready and loaded(name, function := source(), signature) is None:
                _ready[name] = _compile(name, function, signature)
    return cast(F, _ready[name])


def loaded(name: str, function: F, signature: str) -> F | None:
    """Returns what `native` has compiled under this name in any run, unless the cache has lost it.

    Only the parameters of `function` matter, and not its body.
    """
    with compiling:
        if name not in _ready and (content := store.load("kernels", (name, processor()))):
            with suppress(Exception):  # then it is compiled afresh
                _ready[name] = _rebuild(content, function, signature)
        return _ready.get(name)


def address(compiled: Any, symbol: str) -> int:
    """Returns the address of a function that was defined along with a compiled one."""
    (result,) = compiled.overloads.values()
    found: int = result.library.get_pointer_to_function(symbol)
    assert found, symbol
    return found


def routine(signature: str) -> Callable[[F], F]:
    """Makes a function compile when it is first called. The function must not allocate memory."""

    def decorate(function: F) -> F:
        @wraps(function)
        def call(*arguments: Any) -> Any:
            return native(function.__qualname__, lambda: function, signature)(*arguments)

        return cast(F, call)

    return decorate


def start() -> None:
    """Does now the slow start-up that numba would do at its first compilation."""
    _context().refresh()


@cache
def processor() -> object:
    """Names the processor that numba compiles for, with its features."""
    return _context().codegen().magic_tuple()


def _compile(name: str, function: Callable[..., Any], signature: str) -> Any:
    from numba.core.serialize import dumps

    function.__qualname__ = name  # machine code from different runs must not share a symbol
    with _dispatcher(function, signature) as dispatcher:
        dispatcher.compile(signature)
    (result,) = dispatcher.overloads.values()
    store.save("kernels", (name, processor()), dumps(result._reduce()))
    return dispatcher


def _rebuild(content: bytes, function: Callable[..., Any], signature: str) -> Any:
    from numba.core.compiler import CompileResult
    from numba.core.compiler_lock import global_compiler_lock
    from numba.core.runtime import rtsys

    with _dispatcher(function, signature) as dispatcher, global_compiler_lock:
        rtsys.initialize(_context())  # the only part of numba's slow start-up that loading needs
        dispatcher.add_overload(CompileResult._rebuild(_context(), *pickle.loads(content)))
    return dispatcher


@contextmanager
def _dispatcher(function: Callable[..., Any], signature: str) -> Iterator[Any]:
    """Gives a dispatcher, to which the block must add its only machine code.

    This overrides NUMBA_DISABLE_JIT, since a kernel has no Python form that could run instead.
    """
    from numba import config, njit

    config.reload_config()  # now, or a changed environment would undo this in mid-compilation
    disabled, config.DISABLE_JIT = config.DISABLE_JIT, False
    try:
        # The wrapper through which Python calls a function costs as much as a small kernel.
        wrappers = {"no_cfunc_wrapper": True, "no_cpython_wrapper": signature == BARE}
        dispatcher = njit(nogil=True, error_model="numpy", **wrappers)(function)
        yield dispatcher
        dispatcher.disable_compile()
    finally:
        config.DISABLE_JIT = disabled


def _context() -> Any:
    from numba.core.registry import cpu_target

    return cpu_target.target_context
