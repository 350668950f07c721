"""Graphs in layers, with every node as near as it can be to the words that it covers."""

from collections.abc import Hashable, Mapping, Sequence
from typing import TypeVar

Key = TypeVar("Key", bound=Hashable)


def layers_of(below: Mapping[Key, Sequence[Key]]) -> dict[Key, int]:
    """Each node's layer: one under the lowest node that points to it. Cycles are cut."""
    finished: list[Key] = []
    seen: set[Key] = set()
    pending = [(key, False) for key in reversed(list(below))]
    while pending:
        key, is_done = pending.pop()
        if is_done:
            finished.append(key)
        elif key not in seen:
            seen.add(key)
            pending += [(key, True), *((child, False) for child in below[key])]
    rank = {key: n for n, key in enumerate(finished)}
    layer = dict.fromkeys(below, 0)
    for key in reversed(finished):
        for child in below[key]:
            if rank[child] < rank[key]:
                layer[child] = max(layer[child], layer[key] + 1)
    return layer


def spread(wishes: Sequence[float], widths: Sequence[float], gap: float) -> list[float]:
    """Centres as close to the wishes as can be, in their order and without overlap.

    Neighbours that collide are pooled into a block, which sits at the mean of their wishes.
    """
    order = sorted(range(len(wishes)), key=wishes.__getitem__)
    offsets, reach = {}, 0.0
    blocks: list[tuple[float, int]] = []
    for n in order:
        offsets[n] = reach + widths[n] / 2
        reach += widths[n] + gap
        total, size = wishes[n] - offsets[n], 1
        while blocks and blocks[-1][0] / blocks[-1][1] > total / size:
            before = blocks.pop()
            total, size = total + before[0], size + before[1]
        blocks.append((total, size))
    shifts = dict(zip(order, (t / size for t, size in blocks for _ in range(size)), strict=True))
    return [offsets[n] + shifts[n] for n in range(len(wishes))]
