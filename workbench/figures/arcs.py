"""Labelled arcs over and under a line of words, or between the nodes of a graph."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from workbench.figures.layers import layers_of, spread
from workbench.figures.shapes import (
    Colour,
    Dash,
    Figure,
    Ink,
    Line,
    Point,
    Spot,
    arrowhead,
    boxed,
    frame,
)
from workbench.figures.structures import Arcs
from workbench.figures.targets import Target
from workbench.figures.typesetting import SMALL, Typesetter

_LEVEL, _CORNER, _PORT, _NARROWEST = 22, 9, 7, 34


class Arrow(NamedTuple):
    """From one word to another, by their places in the line."""

    tail: int
    tip: int
    label: str
    colour: Colour
    dash: Dash
    width: float
    target: Target
    tip_text: str
    is_shared: bool = False

    def as_drawn(self) -> "Arrow":
        """One that two sentences share has a look of its own."""
        if not self.is_shared:
            return self
        label, width = f"{self.label} ✓", self.width + 2.2
        return self._replace(
            label=label, colour=Ink.GOOD, dash=Dash.SOLID, width=width, is_shared=False
        )


def spacing(
    typesetter: Typesetter, words: Sequence[Figure], *sides: Sequence[Arrow]
) -> list[float]:
    """The words' centres, each far enough from the last for the ends and labels of its arcs."""
    centres: list[float] = []
    reach = 0.0
    for place, word in enumerate(words):
        own = [[arrow for arrow in side if place in arrow[:2]] for side in sides]
        width = max(word.width, max(map(len, own)) * _PORT, _NARROWEST)
        needed = [
            centres[first] + typesetter.width(arrow.label, SMALL) + 44
            for side in own
            for arrow in side
            if (first := min(arrow[:2])) < place
        ]
        centres.append(max([reach + width / 2, *needed]))
        reach = centres[-1] + width / 2 + 14
    return centres


def arcs_around(
    typesetter: Typesetter,
    words: Sequence[Figure],
    above: Sequence[Arrow],
    below: Sequence[Arrow],
    centres: list[float] | None = None,
) -> Figure:
    """Words in a line. Two lines that are given the same `centres` align."""
    centres = centres or spacing(typesetter, words, above, below)
    up, down = _levels(above), _levels(below)
    top = max(up, default=0) * _LEVEL + 14
    bottom = top + max(word.height for word in words)
    figure = Figure(centres[-1] + _NARROWEST / 2, bottom + max(down, default=0) * _LEVEL + 14)
    for word, centre in zip(words, centres, strict=True):
        figure.place(word, centre - word.width / 2, top)
    _draw_side(typesetter, figure, above, up, centres, top - 4, -1)
    _draw_side(typesetter, figure, below, down, centres, bottom + 4, 1)
    figure.baseline = (top + bottom) / 2
    levelled = [*zip(above, up, strict=True), *zip(below, (-n for n in down), strict=True)]
    figure.structure = Arcs("Arcs", len(figure.parts), words, centres, levelled)
    return figure


def _levels(arrows: Sequence[Arrow]) -> list[int]:
    """Short arcs run low; a longer one runs above all that it overlaps."""
    levels = [0] * len(arrows)
    heights: dict[int, int] = {}
    for n in sorted(range(len(arrows)), key=lambda n: abs(arrows[n].tail - arrows[n].tip)):
        gaps = range(min(arrows[n][:2]), max(arrows[n][:2]))
        levels[n] = 1 + max((heights.get(gap, 0) for gap in gaps), default=0)
        heights.update(dict.fromkeys(gaps, levels[n]))
    return levels


def _draw_side(
    typesetter: Typesetter,
    figure: Figure,
    arrows: Sequence[Arrow],
    levels: list[int],
    centres: list[float],
    base: float,
    way: int,
) -> None:
    ends: dict[int, list[tuple[int, int, int]]] = {}
    for n, (tail, tip, *_) in enumerate(arrows):
        for here, there in ((tail, tip), (tip, tail)):
            # The highest arcs stand in the middle of a word, so that its arcs never cross.
            side = 1 if there > here else -1
            ends.setdefault(here, []).append((side, -side * levels[n], n))
    ports = {
        (n, place): centres[place] + (rank - (len(own) - 1) / 2) * _PORT
        for place, own in ends.items()
        for rank, (_, _, n) in enumerate(sorted(own))
    }
    labels = Figure()
    for n, arrow in enumerate(arrows):
        x1, x2 = ports[n, arrow.tail], ports[n, arrow.tip]
        y = base + way * levels[n] * _LEVEL
        turn, near, end = _CORNER if x2 > x1 else -_CORNER, y - way * _CORNER, base + way * 5
        points = [(x1, base), (x1, base), (x1, near), (x1, near), (x1, y), (x1, y), (x1 + turn, y)]
        points += [(x1 + turn, y), (x2 - turn, y), (x2 - turn, y), (x2, y), (x2, y), (x2, near)]
        points += [(x2, near), (x2, end), (x2, end)]
        line = _draw_line(figure, arrow, points, (x2, base))
        left, width = min(x1, x2), abs(x2 - x1)
        labels.add(Spot(left, y - 8, width, 16, arrow.target, arrow.tip_text, along=line))
        crossing = [x for (own, _), x in ports.items() if levels[own] > levels[n]]
        room = typesetter.width(arrow.as_drawn().label, SMALL) + 12
        _draw_label(typesetter, labels, arrow, (_clear_of(crossing, left, left + width, room), y))
    figure.place(labels, 0, 0)


def _clear_of(lines: list[float], left: float, right: float, room: float) -> float:
    """The place nearest the middle of an arc where no line runs through its label."""
    middle, stops = (left + right) / 2, [left, *sorted(x for x in lines if left < x < right), right]
    places = [
        min(max(middle, start + room / 2), end - room / 2)
        for start, end in pairwise(stops)
        if end - start >= room
    ]
    return min(places, key=lambda x: abs(x - middle), default=middle)


def _draw_line(figure: Figure, arrow: Arrow, points: list[Point], tip: Point) -> Line:
    line = Line(points, arrow.colour, arrow.width, arrow.dash, curved=True)
    drawn = arrow.as_drawn()
    figure.add(line._replace(colour=drawn.colour, width=drawn.width, dash=drawn.dash))
    figure.add(arrowhead(points[-1], tip, drawn.colour))
    return line


def _draw_label(typesetter: Typesetter, figure: Figure, arrow: Arrow, at: Point) -> None:
    drawn = arrow.as_drawn()
    text = typesetter.text(drawn.label, SMALL, drawn.colour)
    label = boxed(text, frame(None, Ink.PAPER, radius=4), 3, 0)
    figure.place(label, at[0] - label.width / 2, at[1] - label.height / 2)


def graph(
    typesetter: Typesetter, nodes: dict[int, Figure], arrows: Sequence[Arrow], drop: float = 44
) -> Figure:
    """Heads above their dependents, each layer in the order of the words."""
    below: dict[int, list[int]] = {place: [] for place in nodes}
    for arrow in arrows:
        below[arrow.tail].append(arrow.tip)
    layer = layers_of(below)
    for place in sorted(nodes, key=lambda place: -layer[place]):  # A modifier stays near its host.
        if below[place]:
            layer[place] = max(layer[place], min(layer[child] for child in below[place]) - 1)
    rank = {place: n for n, place in enumerate(sorted(nodes))}
    x: dict[int, float] = {}
    for depth in set(layer.values()):
        own = [place for place in sorted(nodes) if layer[place] == depth]
        centres = spread([rank[p] * 56.0 for p in own], [nodes[p].width for p in own], 18)
        x.update(zip(own, centres, strict=True))
    left = min(x[place] - node.width / 2 for place, node in nodes.items())
    pitch = max(node.height for node in nodes.values()) + drop
    figure, labels = Figure(), Figure()
    for arrow in arrows:
        start = (x[arrow.tail] - left, layer[arrow.tail] * pitch + nodes[arrow.tail].height + 1)
        lean = max(-1.0, min(1.0, (x[arrow.tail] - x[arrow.tip]) / 60)) * nodes[arrow.tip].width / 4
        tip = (x[arrow.tip] - left + lean, layer[arrow.tip] * pitch - 1)
        end = (tip[0] + (start[0] - tip[0]) * 0.05, tip[1] + (start[1] - tip[1]) * 0.05)
        line = _draw_line(figure, arrow, [start, start, end, end], tip)
        middle = ((start[0] + tip[0]) / 2, (start[1] + tip[1]) / 2)
        _draw_label(typesetter, labels, arrow, middle)
        labels.add(
            Spot(middle[0] - 14, middle[1] - 10, 28, 20, arrow.target, arrow.tip_text, along=line)
        )
    figure.place(labels, 0, 0)
    for place, node in nodes.items():
        figure.place(node, x[place] - left - node.width / 2, layer[place] * pitch)
    return figure
