"""The Python API. Only the names in `verify.__all__` are public."""

from verify.api.claims import Claim, Results, check, load, suggest
from verify.api.graphs import Graph, graph
from verify.api.tables import Table, table
from verify.language.syntax.source import InputError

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
