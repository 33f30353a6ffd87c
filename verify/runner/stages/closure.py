"""Warns of systems that are not known to be closed, that is, to map every state to a state.

A claim about a few states of a large system is enumerated without a pass over the other states.
Unless the bounds of its step show that it is closed, that is then left to the solver, or else to a
warning.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from verify.enumerator.instances import states_of
from verify.language.syntax.source import InputError
from verify.language.tree import Map
from verify.language.values import Point, show_named
from verify.model.claim import Claim
from verify.model.results import ClaimResult


def is_too_large(map_: Map, point: Point, max_states: int) -> bool:
    with suppress(InputError):  # the point's verdict already reports this error
        return states_of(map_, point).size > max_states
    return False


def enumerated_points(claim: Claim, result: ClaimResult) -> list[Point]:
    pairs = zip(claim.points, result.points, strict=False)
    return [
        p for p, found in pairs if found.verdict in ("holds", "refuted", "vacuous") and not found.by
    ]


def closure_warnings(
    claim: Claim, points: Sequence[Point], max_states: int, remedy: str = "add --prove"
) -> Iterator[InputError]:
    for map_ in (each for each in claim.maps if not each.is_said_closed):
        if large := [point for point in points if is_too_large(map_, point, max_states)]:
            from verify.enumerator.compiler.lone_walks import is_plainly_closed  # numpy is slow

            large = [point for point in large if not is_plainly_closed(map_, point)]
        if large:
            where = f" at {show_named(large[0])}" if large[0] else ""
            more = f" and {len(large) - 1:,} more points" if large[1:] else ""
            cause = (
                f"whether {map_.name} maps every state to a state is not checked{where}{more}, "
                f"where it has more states than --max-states; {remedy}, "
                "or give the reason why it does under the system's key `closed`"
            )
            yield InputError(cause, map_.image.place)
