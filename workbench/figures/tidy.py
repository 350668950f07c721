"""Tidy trees (after Reingold and Tilford), for labels of any size.

Each subtree has an outline: its left and right edge in thin horizontal bands, branches included.
Siblings move together until their outlines are a gap apart, so nothing can overlap.
"""

from collections.abc import Sequence
from math import ceil
from typing import NamedTuple

from workbench.figures.shapes import Colour, Dash, Figure, Ink, Line

_BAND = 5


class TreeNode(NamedTuple):
    """A label, its parent (-1 for the root), and the look of the branch down to it."""

    label: Figure
    parent: int
    colour: Colour = Ink.TEXT
    dash: Dash = Dash.SOLID
    on_baseline: bool = False


def tidy_tree(nodes: Sequence[TreeNode], gap: float = 16, drop: float = 20) -> Figure:
    """Lay out nodes given in preorder. Leaves marked `on_baseline` sink to one line."""
    children: list[list[int]] = [[] for _ in nodes]
    for number, node in enumerate(nodes[1:], 1):
        children[node.parent].append(number)
    bands = [ceil(node.label.height / _BAND) for node in nodes]
    # Wide fans get longer branches, so that these do not lie flat.
    drops = [ceil((drop if len(own) > 1 else drop * 0.6) / _BAND) for own in children]
    top = [0] * len(nodes)
    for number, node in enumerate(nodes[1:], 1):
        top[number] = top[node.parent] + bands[node.parent] + drops[node.parent]
    baseline = max((top[n] for n, node in enumerate(nodes) if node.on_baseline), default=0)
    sunk = [baseline - top[n] if node.on_baseline else 0 for n, node in enumerate(nodes)]

    x = [0.0] * len(nodes)  # At first, relative to the parent.
    outlines: dict[int, list[tuple[float, float]]] = {}
    for number in reversed(range(len(nodes))):
        half = nodes[number].label.width / 2
        outline = [(0.0, 0.0)] * sunk[number] + [(-half, half)] * bands[number]
        if own := children[number]:
            below = _abut([outlines.pop(child) for child in own], own, x, gap)
            middle = (x[own[0]] + x[own[-1]]) / 2
            for child in own:
                x[child] -= middle
            reach = [x[own[-1]] * (band + 1) / drops[number] for band in range(drops[number])]
            outline += [(-side, side) for side in reach]
            outline += [(left - middle, right - middle) for left, right in below]
        outlines[number] = outline
    x[0] = -min(left for left, _ in outlines[0])

    figure = Figure()
    for number, node in enumerate(nodes[1:], 1):
        x[number] += x[node.parent]
        start = (x[node.parent], top[node.parent] * _BAND + nodes[node.parent].label.height + 1)
        points = [start, (x[number], (top[number] + sunk[number]) * _BAND - 1)]
        if sunk[number] and len(children[node.parent]) > 1:
            points.insert(1, (x[number], top[number] * _BAND))
        figure.add(Line(points, node.colour, 1.2, node.dash))
    for number, node in enumerate(nodes):
        figure.place(
            node.label, x[number] - node.label.width / 2, (top[number] + sunk[number]) * _BAND
        )
    figure.focus = (x[0], 0)
    return figure


def _abut(
    outlines: list[list[tuple[float, float]]], siblings: list[int], x: list[float], gap: float
) -> list[tuple[float, float]]:
    """Set each sibling's x, left to right, and return the outline of them all."""
    whole = outlines[0]
    for sibling, outline in zip(siblings[1:], outlines[1:], strict=True):
        shift = x[sibling] = gap + max(a[1] - b[0] for a, b in zip(whole, outline, strict=False))
        merged = [(a[0], b[1] + shift) for a, b in zip(whole, outline, strict=False)]
        rest = whole[len(merged) :] or [(a + shift, b + shift) for a, b in outline[len(merged) :]]
        whole = merged + rest
    return whole
