"""Registers the commands, and turns whatever they raise into an exit status."""

from __future__ import annotations

import functools
import sys
import traceback
from collections.abc import Callable

import typer

from verify.cli import browse, cache, graph, init, lint, mutate, report, run, schema, suggest, table
from verify.execution.cluster import ClusterError
from verify.language.exact_graph import Disagreement
from verify.language.syntax.source import InputError

app = typer.Typer(
    help="Checks claims about maps on finite sets, exhaustively and exactly.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for module in (run, suggest, mutate, report, browse, graph, table, cache, init, lint, schema):
    module.register(app)


@functools.cache
def _command() -> Callable[..., object]:
    return typer.main.get_command(app)


def execute() -> int:
    try:
        _command()(prog_name="verify")
    except SystemExit as leaving:
        return int(leaving.code or 0)
    except (InputError, ClusterError) as error:
        return _failure(2, f"error: {error}")
    except Disagreement as error:
        return _failure(2, f"internal error, and no verdict: two evaluators disagree. {error}")
    except MemoryError:
        return _failure(3, "inconclusive: out of memory")
    except Exception:
        return _failure(2, f"{traceback.format_exc()}internal error, and no verdict")
    return 0


def _failure(status: int, message: str) -> int:
    print(message, file=sys.stderr)
    return status
