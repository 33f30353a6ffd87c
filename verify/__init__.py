"""Checks claims about maps on finite sets, exhaustively and exactly."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from verify.api import (
        Claim,
        Graph,
        InputError,
        Results,
        Table,
        check,
        graph,
        load,
        suggest,
        table,
    )

__all__ = [
    "Claim",
    "Graph",
    "InputError",
    "Results",
    "Table",
    "check",
    "graph",
    "load",
    "suggest",
    "table",
]

if not TYPE_CHECKING:  # so that a type checker still objects to a misspelt name

    def __getattr__(name: str) -> object:
        """The command imports this package too, and must not wait for the API's libraries."""
        if name not in __all__:
            raise AttributeError(f"module 'verify' has no attribute {name!r}")
        import importlib

        return getattr(importlib.import_module("verify.api"), name)

    def __dir__() -> list[str]:
        return __all__
