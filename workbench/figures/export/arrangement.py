"""Reading rows, columns, frames and matrices back from where a figure's parts lie.

LaTeX sets text in other widths than the window does, so it needs to know what stands beside what.
"""

from itertools import pairwise
from typing import NamedTuple, TypeAlias

from workbench.figures.shapes import Box, Figure, Line, Shape, Spot, Text

_SLACK = 0.6


class Row(NamedTuple):
    figures: list[Figure]
    gaps: list[float]
    is_top_aligned: bool


class Column(NamedTuple):
    figures: list[Figure]
    gaps: list[float]
    is_centred: bool


class Framed(NamedTuple):
    box: Box
    figure: Figure


class Matrix(NamedTuple):
    pairs: list[list[Figure]]
    """Each feature and its value."""


Arrangement: TypeAlias = Row | Column | Framed | Matrix | None


def _shows(part: Shape | Figure) -> bool:
    if isinstance(part, Figure):
        return any(_shows(own) for _, _, own in part.parts)
    return bool(part.text) if isinstance(part, Text) else not isinstance(part, Spot)


def visible(figure: Figure) -> list[tuple[float, float, Shape | Figure]]:
    return [(x, y, part) for x, y, part in figure.parts if _shows(part)]


def arrangement(figure: Figure) -> Arrangement:
    """A single figure inside another counts as a column of one."""
    parts = visible(figure)
    placed = [(x, y, part) for x, y, part in parts if isinstance(part, Figure)]
    shapes = [part for _, _, part in parts if not isinstance(part, Figure)]
    figures = [own for _, _, own in placed]
    if len(shapes) == len(figures) == 1 and isinstance(box := parts[0][2], Box):
        return Framed(box, figures[0]) if box[:4] == (0, 0, figure.width, figure.height) else None
    if len(shapes) == 2 and all(isinstance(s, Line) and _is_bracket(s) for s in shapes):
        pairs = [[part for _, _, part in own.parts if isinstance(part, Figure)] for own in figures]
        return Matrix(pairs) if all(len(pair) == 2 for pair in pairs) else None
    if shapes or not figures:
        return None
    down = [b[1] - a[1] - a[2].height for a, b in pairwise(placed)]
    if all(gap > -_SLACK for gap in down):
        middles = [x + own.width / 2 for x, _, own in placed]
        return Column(figures, down, max(middles) - min(middles) < _SLACK)
    across = [b[0] - a[0] - a[2].width for a, b in pairwise(placed)]
    if all(gap > -_SLACK for gap in across):
        return Row(figures, across, all(y == 0 for _, y, _ in placed))
    return None


def _is_bracket(line: Line) -> bool:
    xs = [x for x, _ in line.points]
    return len(xs) == 4 and not line.curved and xs[0] == xs[3] != xs[1] == xs[2]


def phrase(figure: Figure) -> list[Text] | None:
    """Its texts, with their heights in the figure, if it is one line of texts that touch."""
    parts = visible(figure)
    if len(parts) == 1 and isinstance(text := parts[0][2], Text):
        return None if text.angle or text.x else [text]
    own = arrangement(figure)
    if not isinstance(own, Row | Column) or (isinstance(own, Column) and own.gaps):
        return None
    if any(gap > _SLACK for gap in own.gaps):
        return None
    texts = []
    for (_, y, _), part in zip(parts, own.figures, strict=True):
        if (inner := phrase(part)) is None:
            return None
        texts += [text._replace(y=text.y + y) for text in inner]
    return texts


def leading(texts: list[Text]) -> Text:
    """The text whose baseline, size and colour count as those of a phrase."""
    return max(texts, key=lambda text: text.font.size)
