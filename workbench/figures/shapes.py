"""The shapes that every figure is made of. Units are pixels at 100%, with y growing downwards."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from workbench.figures.targets import Target

if TYPE_CHECKING:
    from workbench.figures.structures import Structure

Point: TypeAlias = tuple[float, float]


class Ink(Enum):
    """Colours by purpose. A surface chooses the actual ones, for light or dark."""

    TEXT = "text"
    MUTED = "muted"
    FAINT = "faint"
    PAPER = "paper"
    ACCENT = "accent"
    CURRENT = "current"
    CLASH = "clash"
    GOOD = "good"

    __hash__ = object.__hash__  # An enumeration's own is written in Python, and slow.


Colour: TypeAlias = Ink | int
"""An ink, or the n-th colour of the series that tells elementary trees apart."""


class Dash(Enum):
    SOLID = "solid"
    DASHED = "dashed"
    DOTTED = "dotted"


DASHES = {Dash.DASHED: [4.0, 3.0], Dash.DOTTED: [1.0, 2.5]}
"""Lengths on and off, in widths of the line."""


class Font(NamedTuple):
    size: int = 15
    bold: bool = False
    italic: bool = False


class Text(NamedTuple):
    """Plain text, never markup, starting on its baseline at x, y."""

    x: float
    y: float
    text: str
    font: Font
    colour: Colour
    angle: float = 0


class Line(NamedTuple):
    """Straight segments or, if `curved`, a first point and three more for each Bézier curve."""

    points: Sequence[Point]
    colour: Colour = Ink.TEXT
    width: float = 1.2
    dash: Dash = Dash.SOLID
    curved: bool = False


class Polygon(NamedTuple):
    points: tuple[Point, ...]
    fill: Colour
    tint: float = 1
    """How much of the fill's colour shows on the paper."""


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    outline: Colour | None = Ink.TEXT
    fill: Colour | None = None
    tint: float = 1
    radius: float = 0
    line: float = 1
    dash: Dash = Dash.SOLID


class Spot(NamedTuple):
    """A region that stands for a value: it can be clicked, and lights up with the selection."""

    x: float
    y: float
    width: float
    height: float
    target: Target
    tip: str = ""
    diamond: bool = False
    along: Line | None = None
    """A line that lights up with it."""

    def holds(self, x: float, y: float) -> bool:
        across = abs(2 * (x - self.x) / max(self.width, 1) - 1)
        down = abs(2 * (y - self.y) / max(self.height, 1) - 1)
        return across + down <= 1 if self.diamond else max(across, down) <= 1


Shape: TypeAlias = Text | Line | Polygon | Box | Spot


@dataclass(eq=False)
class Figure:
    """Shapes and smaller figures, each at an offset, drawn in order."""

    width: float = 0
    height: float = 0
    baseline: float = 0
    parts: list[tuple[float, float, "Shape | Figure"]] = field(default_factory=list)
    focus: Point | None = None
    """What to keep in sight when it is too large to show whole."""
    structure: "Structure | None" = None
    """The tree or the arcs that it draws, for formats that lay these out themselves."""

    def add(self, *shapes: Shape) -> "Figure":
        self.parts += [(0, 0, shape) for shape in shapes]
        return self

    def place(self, figure: "Figure", x: float, y: float) -> "Figure":
        self.parts.append((x, y, figure))
        self.width = max(self.width, x + figure.width)
        self.height = max(self.height, y + figure.height)
        if self.focus is None and figure.focus is not None:
            self.focus = (x + figure.focus[0], y + figure.focus[1])
        return self

    def standing_for(self, target: Target, tip: str = "", margin: float = 2) -> "Figure":
        width, height = self.width + 2 * margin, self.height + 2 * margin
        return self.add(Spot(-margin, -margin, width, height, target, tip))

    def retargeted(self, change: Callable[[Target], Target]) -> "Figure":
        """The same drawing, standing for other things."""
        parts: list[tuple[float, float, Shape | Figure]] = []
        for x, y, part in self.parts:
            if isinstance(part, Figure):
                part = part.retargeted(change)
            elif isinstance(part, Spot):
                part = part._replace(target=change(part.target))
            parts.append((x, y, part))
        return replace(self, parts=parts)

    def shapes(self) -> list[tuple[float, float, Shape]]:
        """Every shape with its offset. Figures nest only a few deep, however deep a tree is."""
        flat: list[tuple[float, float, Shape]] = []
        self._flatten(0, 0, flat)
        return flat

    def _flatten(self, x: float, y: float, flat: list[tuple[float, float, Shape]]) -> None:
        for dx, dy, part in self.parts:
            if isinstance(part, Figure):
                part._flatten(x + dx, y + dy, flat)
            else:
                flat.append((x + dx, y + dy, part))


def row(figures: Sequence[Figure], gap: float = 0, align: str = "baseline") -> Figure:
    """Side by side, aligned at the `baseline`, the `top` or the `middle`."""
    lines = [{"baseline": f.baseline, "top": 0, "middle": f.height / 2}[align] for f in figures]
    line = max(lines, default=0)
    whole, x = Figure(), 0.0
    for figure, own in zip(figures, lines, strict=True):
        whole.place(figure, x, line - own)
        x += figure.width + gap
    whole.baseline = line - lines[0] + figures[0].baseline if figures else 0
    return whole


def column(figures: Sequence[Figure], gap: float = 0, centred: bool = True) -> Figure:
    whole = Figure(max((figure.width for figure in figures), default=0))
    y = 0.0
    for figure in figures:
        whole.place(figure, (whole.width - figure.width) / 2 if centred else 0, y)
        y += figure.height + gap
    whole.baseline = figures[0].baseline if figures else 0
    return whole


def flow(figures: Sequence[Figure], width: float, gap: float, align: str = "top") -> Figure:
    """In rows that break at a width, as words do."""
    rows: list[list[Figure]] = [[]]
    used = 0.0
    for figure in figures:
        if rows[-1] and used + figure.width > width:
            rows.append([])
            used = 0
        rows[-1].append(figure)
        used += figure.width + gap
    return column([row(own, gap, align) for own in rows], gap * 0.7, centred=False)


def boxed(figure: Figure, box: Box, pad_x: float, pad_y: float) -> Figure:
    """A figure inside a box, which is stretched to fit."""
    width, height = figure.width + 2 * pad_x, figure.height + 2 * pad_y
    whole = Figure(width, height, figure.baseline + pad_y)
    return whole.add(box._replace(width=width, height=height)).place(figure, pad_x, pad_y)


def frame(
    outline: Colour | None,
    fill: Colour | None = None,
    tint: float = 1,
    radius: float = 0,
    line: float = 1,
    dash: Dash = Dash.SOLID,
) -> Box:
    """A box with no size yet, for `boxed`."""
    return Box(0, 0, 0, 0, outline, fill, tint, radius, line, dash)


def arrowhead(tail: Point, tip: Point, colour: Colour, size: float = 8) -> Polygon:
    way = complex(*tip) - complex(*tail)
    way *= size / (abs(way) or 1)
    corners = [complex(*tip) - way * (1 + side * 0.45j) for side in (1, -1)]
    return Polygon((tip, *((corner.real, corner.imag) for corner in corners)), colour)
