"""Tells a graph's components apart, by the necklace of trees that each has around its cycle.

A necklace is the numbers of those trees, from their least rotation on. So two components are
isomorphic exactly when their necklaces are equal.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from verify.enumerator.compiler.jit import routine
from verify.enumerator.graph.passes import Array

BYTES_PER_STATE = 48  # while they are found, if all states are on cycles and few cycles are alike
_START, _LENGTH, _COPIES, _LEAST = range(4)  # the columns of a necklace's row
_MIXER = np.uint64(0x9E3779B97F4A7C15)


class Necklace(NamedTuple):
    trees: bytes
    copies: int  # how many cycles have it
    length: int
    least: int  # the least rank on any of those cycles


def necklaces(images: Array, trees: Array, on_cycle: Array) -> list[Necklace]:
    """Returns the distinct necklaces, in ascending order of their bytes."""
    most = int(np.count_nonzero(unvisited := on_cycle.astype(bool)))
    beads, rows = np.empty(most, np.uint32), np.empty((most, 4), np.uint32)
    slots = np.zeros(2 * most + 1, np.uint32)
    rows = rows[: _collect(images, trees, unvisited, beads, rows, slots)]
    return sorted(
        Necklace(beads[start : start + length].tobytes(), copies, length, least)
        for start, length, copies, least in rows.tolist()
    )


@routine("int64(uint32[::1], uint32[::1], boolean[::1], uint32[::1], uint32[:, ::1], uint32[::1])")
def _collect(
    images: Array, trees: Array, unvisited: Array, beads: Array, rows: Array, slots: Array
) -> int:
    """Writes each distinct necklace into `beads`, with a row. Returns the number of rows.

    `slots` is a hash table of rows plus one. It only says which necklaces to compare in full.
    """
    found, start, previous = 0, 0, -1
    for least in range(len(images)):
        if not unvisited[least]:
            continue
        state, length = np.uint32(least), 0
        while unvisited[state]:
            unvisited[state], beads[start + length] = False, trees[state]
            state, length = images[state], length + 1
        if previous >= 0 and rows[previous, _LENGTH] == length:  # cycles in a row are often alike
            same, known = 0, rows[previous, _START]
            while same < length and beads[known + same] == beads[start + same]:
                same += 1
            if same == length:
                rows[previous, _COPIES] += 1
                continue
        # Of two starts that agree for `same` beads, the one that then has the greater bead is not
        # the least rotation, and nor is any of the `same` starts after it.
        first, second, same = 0, 1, 0
        while second < length and same < length:
            one, other = first + same, second + same
            one = beads[start + (one if one < length else one - length)]
            other = beads[start + (other if other < length else other - length)]
            if one == other:
                same += 1
            elif one < other:
                second, same = second + same + 1, 0
            else:
                first = max(first + same + 1, second)
                second, same = first + 1, 0
        for low, high in ((0, first), (first, length), (0, length)):  # three reversals rotate it
            for step in range((high - low) // 2 if first else 0):
                left, right = start + low + step, start + high - 1 - step
                beads[left], beads[right] = beads[right], beads[left]
        code = np.uint64(length)
        for at in range(start, start + length):
            code = (code ^ code >> np.uint64(29)) * _MIXER + np.uint64(beads[at])
        slot = int(np.int64(code * _MIXER >> np.uint64(16))) % len(slots)
        while slots[slot]:
            previous = slots[slot] - 1
            same, known = 0, rows[previous, _START]
            if rows[previous, _LENGTH] == length:
                while same < length and beads[known + same] == beads[start + same]:
                    same += 1
            if same == length:
                rows[previous, _COPIES] += 1
                break
            slot = slot + 1 if slot + 1 < len(slots) else 0
        if not slots[slot]:
            rows[found, _START], rows[found, _LENGTH] = start, length
            rows[found, _COPIES], rows[found, _LEAST] = 1, least
            previous, slots[slot] = found, found + 1
            found, start = found + 1, start + length
    return found
