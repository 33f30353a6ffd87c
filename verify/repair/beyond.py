"""Points just outside a claim's range, at which a draft that only fits that range will fail."""

from __future__ import annotations

from contextlib import suppress
from random import Random

from verify.execution.keys import point_key
from verify.execution.options import Options
from verify.language.exact import Evaluator
from verify.language.resolve import Resolver
from verify.language.syntax.parser import parse, place_of
from verify.language.syntax.source import InputError, Text
from verify.language.tree import walk
from verify.language.types import NUMBER
from verify.language.values import Point, bits
from verify.model.claim import Claim
from verify.model.points import Parameters
from verify.repair.drafts import as_text
from verify.repair.workload import Load, loads

POINTS, PLANNED = 128, 1024
POINT_WORK, WORK = 2**20, 2**23
_BITS, _FOLD_ITEMS = 80, 2**10


def points_beyond(claim: Claim, options: Options, slowness: int) -> list[Point]:
    """Doubles each range of a parameter that ends in a number, and takes some small new points."""
    widened = {head: [*map(_widened, texts)] for head, texts in claim.parameters.written.items()}
    try:
        wider = Parameters(widened, Resolver()).points()
    except InputError:
        return []
    own = {repr(point_key(point)) for point in claim.points}
    some = Random(0).sample(range(len(wider)), min(len(wider), PLANNED))
    new = [at for at in some if repr(point_key(wider[at])) not in own]
    chosen, work = list[Load](), 0
    for load in loads(claim, (wider[at] for at in new), options):
        fits = load.work * slowness <= min(POINT_WORK, WORK - work)
        if fits and len(chosen) < POINTS and _is_plain(claim, load.task.point):
            chosen.append(load)
            work += load.work * slowness
    return [load.task.point for load in sorted(chosen, key=lambda x: (x.work, new[x.at]))]


def _widened(text: Text) -> Text:
    written = str(text)
    ranges = [[place_of(x, text) for x in each.children] for each in parse(text).find_data("range")]
    for start, end in sorted(ranges, key=lambda ends: -ends[1].start):
        if end.quote.isdecimal():
            first, last = int(start.quote) if start.quote.isdecimal() else 1, int(end.quote)
            written = f"{written[: end.start]}{2 * last - first + 1}{written[end.end :]}"
    return as_text(written)


def _is_plain(claim: Claim, point: Point) -> bool:
    """Whether the systems allow the point, and it has no number so long as to slow the kernels."""
    evaluate = Evaluator(point, work=_FOLD_ITEMS)
    nodes = walk(*claim.roots, into_maps=True)
    fixed = [x for x in nodes if x.type == NUMBER and not (x.free or x.reads_graph)]
    try:
        is_allowed = all(evaluate(each) for map_ in claim.maps for each in map_.constraints)
    except InputError:
        return False
    for node in fixed if is_allowed else ():
        with suppress(InputError):
            if bits(evaluate.number(node)) > _BITS:
                return False
    return is_allowed
