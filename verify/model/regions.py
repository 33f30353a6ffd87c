"""Describes a set of parameter points briefly and exactly, as a union of boxes.

A box is a Cartesian product, with one set of values for each parameter.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import combinations, groupby
from typing import TypeVar

from verify.model.json_values import Json, show_json

Label = TypeVar("Label", bound=Hashable)
Key = int | str  # an integer, or any other value's text
Box = tuple[tuple[Key, ...], ...]  # the values that each parameter takes

_MOST_DECIDING = 3  # parameters, of those that `separating_text` may name
_LONGEST_TEXT = 120  # characters, likewise
_MODULI = range(2, 9)
_LEAST_REPEATS = 3  # values on each side; fewer make no rule about remainders


def key_of(value: Json) -> Key:
    return value if type(value) is int else show_json(value)


def boxes(labelled: Sequence[tuple[tuple[Key, ...], Label]]) -> list[tuple[Box, Label]]:
    """Partitions the points into boxes, so that all points of a box have the same label."""
    if not labelled or not labelled[0][0]:
        return [((), label) for _, label in labelled[:1]]
    rests: dict[Key, list[tuple[tuple[Key, ...], Label]]] = {}
    for (first, *rest), label in labelled:
        rests.setdefault(first, []).append((tuple(rest), label))
    firsts: dict[tuple[Box, Label], list[Key]] = {}
    for first, points in rests.items():
        for box in boxes(points):
            firsts.setdefault(box, []).append(first)
    return [((tuple(values), *box), label) for (box, label), values in firsts.items()]


def runs(values: Sequence[Key]) -> list[str]:
    """The values as texts, with each run of consecutive integers as one range."""

    def run_of(item: tuple[int, Key]) -> Key:
        return item[1] - item[0] if isinstance(item[1], int) else item[1]

    groups = [[value for _, value in group] for _, group in groupby(enumerate(values), run_of)]
    return [f"{group[0]}..{group[-1]}" if group[1:] else str(group[0]) for group in groups]


def box_text(names: Iterable[str], box: Box, most: int | None = None) -> str:
    """Describes a box. Where a parameter needs more than `most` runs, it gives only a count."""

    def listed(name: str, values: Sequence[Key]) -> str:
        texts = runs(values)
        if most is not None and len(texts) > most:
            return f"{len(values):,} values of {name}"
        return f"{name} = {texts[0]}" if len(texts) == 1 else f"{name} in {{{', '.join(texts)}}}"

    return ", ".join(map(listed, names, box))


def region_text(points: Sequence[dict[str, Json]], most: int | None = None) -> str:
    """Describes the points. If that takes more than `most` boxes, it names their bounding box."""
    names = tuple(points[0]) if points else ()
    keys = tuple(tuple([key_of(point.get(name)) for name in names]) for point in points)
    return _region_text(names, keys, most)


@lru_cache(maxsize=64)  # many claims have the same points, and each format describes them
def _region_text(names: Sequence[str], keys: Sequence[tuple[Key, ...]], most: int | None) -> str:
    found = boxes([(key, None) for key in keys])
    if most is None or len(found) <= most:
        return "; ".join(box_text(names, box, most) for box, _ in found)
    around = tuple(tuple(sorted(set(axis), key=_numbers_first)) for axis in zip(*keys, strict=True))
    return f"some combinations of {box_text(names, around, most)}"


def separating_text(points: Sequence[tuple[dict[str, Json], bool]]) -> str | None:
    """Says briefly which of these points are labelled true, by as few parameters as can tell.

    The text is exact among these points, of which some must be labelled false.
    """
    keys = {name: [key_of(point[name]) for point, _ in points] for name in points[0][0]}
    varying = [name for name, column in keys.items() if len(set(column)) > 1]
    for count in range(1, _MOST_DECIDING + 1):
        texts: list[str] = []
        for names in combinations(varying, count):
            labels: dict[tuple[Key, ...], bool] = {}
            rows = zip(zip(*(keys[name] for name in names), strict=True), points, strict=True)
            if all(labels.setdefault(key, label) == label for key, (_, label) in rows):
                texts += _descriptions(names, labels)
        if texts and len(shortest := min(texts, key=len)) <= _LONGEST_TEXT:
            return shortest
    return None


def _descriptions(names: Sequence[str], labels: dict[tuple[Key, ...], bool]) -> Iterator[str]:
    ordered = sorted(labels, key=lambda key: tuple(map(_numbers_first, key)))
    for label, lead in ((True, "exactly those with"), (False, "all except those with")):
        own = [key for key in ordered if labels[key] == label]
        found = boxes([(key, None) for key in own])
        yield f"{lead} {'; or '.join(box_text(names, box) for box, _ in found)}"
        numbers = {key[0]: labels[key] for key in labels if isinstance(key[0], int)}
        if len(names) == 1 and len(numbers) == len(labels) >= len(own) + _LEAST_REPEATS:
            for modulus in _MODULI if len(own) >= _LEAST_REPEATS else ():
                rest = next(n for n in numbers if numbers[n] == label) % modulus
                if all((n % modulus == rest) == (numbers[n] == label) for n in numbers):
                    yield f"{lead} {names[0]} % {modulus} == {rest}"


def _numbers_first(key: Key) -> tuple[bool, Key]:
    return isinstance(key, str), key
