"""Compiles many kernels as one numba function, which is called a bundle.

numba spends about as long on an empty function as on the code of two kernels. A bundle pays that
once, and exports each kernel as a C function. The cache records for each kernel which bundle has
it, so a kernel is found again whatever it was compiled with.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from ctypes import CFUNCTYPE, c_int64
from dataclasses import dataclass
from functools import partial
from hashlib import sha256
from typing import Any

from verify import store
from verify.enumerator.compiler.jit import BARE, address, compiling, loaded, native, processor

Native = Callable[[int, int], None]  # takes the addresses of its inputs and of its outputs
_native_at = CFUNCTYPE(None, c_int64, c_int64)  # whose calls release the interpreter's lock

_MOST_OPERATIONS = 3000  # in one bundle, so that compiling it does not delay Ctrl-C for long
_ready: dict[str, Native] = {}


@dataclass(frozen=True)
class Source:
    """What a kernel's machine code is made from."""

    name: str  # a hash that determines the code
    operations: int
    attributes: tuple[str, ...]  # LLVM's, for its function
    emit: Callable[[Any, Any, Any], None]  # takes a builder and the function's two arguments


def machine_code(sources: Sequence[Source]) -> list[Native]:
    """Returns each source's function. Those that are not in the cache are compiled together."""
    with compiling:
        distinct = {source.name: source for source in sources}
        for members in _bundled([s for name, s in distinct.items() if not _find(name)]):
            _compile(members)
    return [_ready[source.name] for source in sources]


def _find(name: str) -> bool:
    if name not in _ready and (entry := store.load("kernels", (name, processor()))):
        bundle_name, symbol = entry.decode().split()
        if bundle := loaded(bundle_name, lambda: None, BARE):
            _ready[name] = _native_at(address(bundle, symbol))
    return name in _ready


def _bundled(sources: Sequence[Source]) -> Iterator[list[Source]]:
    members: list[Source] = []
    for source in sources:
        if members and sum(each.operations for each in (*members, source)) > _MOST_OPERATIONS:
            yield members
            members = []
        members.append(source)
    if members:
        yield members


def _compile(members: Sequence[Source]) -> None:
    name = "bundle_" + sha256(" ".join(each.name for each in members).encode()).hexdigest()
    # A kernel may be in two bundles of one process, whose symbols must differ.
    by_symbol = {f"{name}_{position}": member for position, member in enumerate(members)}
    bundle = native(name, partial(_function, by_symbol), BARE)
    for symbol, member in by_symbol.items():
        _ready[member.name] = _native_at(address(bundle, symbol))
        store.save("kernels", (member.name, processor()), f"{name} {symbol}".encode())


def _function(members: Mapping[str, Source]) -> Callable[[], None]:
    from llvmlite import ir
    from numba import void
    from numba.extending import intrinsic

    def generate(context: Any, builder: Any, *_: Any) -> Any:
        kind = ir.FunctionType(ir.VoidType(), [ir.IntType(64)] * 2)
        for symbol, member in members.items():
            kernel = ir.Function(builder.module, kind, symbol)
            for attribute in ("noinline", "nounwind", *member.attributes):
                kernel.attributes.add(attribute)
            member.emit(body := ir.IRBuilder(kernel.append_basic_block()), *kernel.args)
            body.ret_void()
        return context.get_dummy_value()

    define = intrinsic(lambda _: (void(), generate))
    return lambda: define()
