"""verify graph, and verify orbit"""

from __future__ import annotations

import re
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, cast

import typer

from verify.cli import common
from verify.cli.common import Jobs, Json
from verify.language.syntax.source import InputError, Text

if TYPE_CHECKING:
    from verify.language.tree import Map
    from verify.language.values import Point, Product, State
    from verify.model.settings import Settings

System = Annotated[
    str,
    typer.Argument(metavar="SYSTEM", help="A system or a claim on one: a file, or a shipped name."),
]
Values = Annotated[
    list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="A parameter's value: e=3.")
]


def register(app: typer.Typer) -> None:
    app.command("graph")(graph)
    # A negative state, such as -3, must not be taken for an option.
    app.command("orbit", context_settings={"ignore_unknown_options": True})(orbit)


def graph(
    system: System,
    settings: Values = None,
    out: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="FILE",
            help="Write .svg or .png (up to 2^12 states), or .dot or .graphml (up to 2^20).",
        ),
    ] = None,
    as_json: Json = False,
    max_states: Annotated[str, typer.Option(metavar="N", help="Refuse a larger graph.")] = "2^28",
    jobs: Jobs = None,
) -> None:
    """Count a system's in-degrees, cycles, depths and basins, and draw or export its graph."""
    from verify.enumerator.graph.census import census
    from verify.execution.graphs import functional_graph
    from verify.report.census import census_text
    from verify.report.drawing.exports import MOST_STATES, exported
    from verify.report.formats.escaping import one_line
    from verify.runner.files import write_all

    suffixes = {path: path.suffix.lower() for path in out or []}
    for path, suffix in suffixes.items():
        if suffix not in MOST_STATES:
            raise InputError(f"{path}: the name must end in one of {', '.join(MOST_STATES)}")
    map_, point, title = _one_map(system, settings)
    found = functional_graph(map_, point, common.options(max_states, jobs))
    counts = census(found)
    print(
        counts.model_dump_json() if as_json else f"{one_line(title)}\n{census_text(counts)}",
        flush=True,
    )
    declined = [path for path, suffix in suffixes.items() if counts.states > MOST_STATES[suffix]]
    for path in (path for path in suffixes if path not in declined):
        write_all(path.parent, {path.name: exported(found, title, suffixes[path])})
        print(f"Wrote {path}", file=sys.stderr)
    if declined:
        causes = (
            f"{path} was not written: {counts.states:,} states are too many to draw or export, "
            f"since the limit for {suffixes[path]} is {MOST_STATES[suffixes[path]]:,}"
            for path in declined
        )
        raise InputError("\n".join(causes))


def orbit(
    system: System,
    state: Annotated[str, typer.Argument(metavar="STATE", help='Such as "(3, 2^60)".')],
    settings: Values = None,
    shown: Annotated[
        int, common.number_option("--show", "List at most this many states.", least=0)
    ] = 100,
    max_steps: Annotated[
        int, common.number_option("--max-steps", "Give up if no state repeats by then.")
    ] = 100_000,
) -> None:
    """Follow one state into its cycle, exactly, however large the system is."""
    from verify.execution.graphs import orbit_ending
    from verify.language.exact import Evaluator
    from verify.language.values import show
    from verify.report.formats.escaping import one_line
    from verify.report.wording import counted

    map_, point, title = _one_map(system, settings)
    exact = Evaluator(point).graph(map_)
    start = _state(state, point, exact.states)
    print(one_line(title))
    listed, current = set["State"](), start
    # Each state is listed at once, since a later step may fail.
    while current not in listed and len(listed) < min(shown + 1, max_steps):
        print(f"{len(listed):>6}  {show(current) if len(listed) < shown else '...'}", flush=True)
        listed.add(current)
        current = exact.f(current)
    if (found := orbit_ending(map_, point, start, max_steps)) is None:
        print(f"No state repeats within {counted(max_steps, 'step')}; raise --max-steps.")
        raise typer.Exit(3)
    depth, period, entry = found
    print(f"{depth + period:>6}  {show(entry)}, as at step {depth}")
    print(f"depth {depth}, period {period}: it enters its cycle at {show(entry)}")


def _one_map(system: str, settings: list[str] | None) -> tuple[Map, Point, str]:
    from verify.model.maps import load_map

    return load_map(system, settings_for(system, settings))


def settings_for(system: str, settings: list[str] | None) -> Settings:
    """Reads the options --set, which must give each parameter that the system needs."""
    from verify.language.patterns import names_in
    from verify.model.maps import names_claim
    from verify.model.settings import read_settings
    from verify.model.system import find_system

    given = read_settings(settings or [])
    names = {name for head in given for name in names_in(head)}
    if not names_claim(system):
        declared = find_system(Text.given(system, "SYSTEM"), Path()).document.parameters or {}
        if missing := [
            f"--set {name}=..." for name in declared if not (declared[name] or name in names)
        ]:
            raise InputError(f"{system} needs its parameters: add {' '.join(missing)}")
    return given


def _state(written: str, point: Point, states: Product) -> State:
    """Reads STATE. Its brackets are optional, and it may use the numeric parameters."""
    from fractions import Fraction

    from verify.language import build
    from verify.language.exact import Evaluator
    from verify.language.resolve import Resolver
    from verify.language.scope import Scope
    from verify.language.types import NUMBER, STATE
    from verify.language.values import show

    bare = re.sub(r"^\s*\[(.*)\]\s*$", r"\1", written)
    text = Text.given(f"({bare})" if "," in bare else bare, "STATE")
    numbers = {k: v for k, v in point.items() if isinstance(v, int | Fraction)}
    node = Resolver().read(
        text, Scope({k: build.number(v, text.place) for k, v in numbers.items()})
    )
    value = Evaluator({})(node if node.type == NUMBER else build.require(node, STATE, "a state"))
    state = cast("State", value if isinstance(value, tuple) else (value,))  # as its type says
    if state not in states:
        cause = f"{show(state)} is not among the states, {show(states)}{states.advice(state)}"
        raise InputError(cause, text.place)
    return states.own(state)
