"""The tray: a row of cards, each an anchored tree or the way to more of a word's trees."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from engine.by_hand.anchored import AnchoredTree
from engine.tag.derived import EPSILON
from workbench.figures.by_hand.sketch import lone_nodes
from workbench.figures.shapes import Box, Colour, Figure, Font, Ink, Line, Spot, Text, column, row
from workbench.figures.targets import Note
from workbench.figures.tidy import tidy_tree
from workbench.figures.typesetting import Typesetter

_TITLE, _NAME = Font(16, bold=True), Font(14)
_PAD, _GAP, _TALLEST = 8, 8, 125


class Card(NamedTuple):
    """`colour` is set for the trees of the chosen parse."""

    anchored: AnchoredTree
    colour: int | None = None
    is_used: bool = False


class More(NamedTuple):
    word: str


def tray_figure(typesetter: Typesetter, cards: Sequence[Card | More]) -> tuple[Figure, list[Spot]]:
    """The figure, and where each card lies."""
    faces = [_face(typesetter, card) for card in cards]
    height = _TALLEST + 24 + 2 * _PAD
    figure, spots, x = Figure(height=height, focus=(0, 0)), [], 0.0
    for card, face in zip(cards, faces, strict=True):
        width, colour = face.width + 2 * _PAD, card.colour if isinstance(card, Card) else None
        outline = Ink.FAINT if colour is None else colour
        fill = None if isinstance(card, Card) and card.is_used else colour
        spots.append(Spot(x, 0, width, height, Note(), _tip(card)))
        figure.add(Box(x, 0, width, height, outline, fill, 0.06, 10, 1.6))
        figure.place(face, x + _PAD, _PAD).add(spots[-1])
        figure.width = x + width
        x += width + _GAP
    return figure, spots


@lru_cache(maxsize=1024)
def _face(typesetter: Typesetter, card: Card | More) -> Figure:
    if isinstance(card, More):
        lines = [typesetter.text(card.word, _TITLE), typesetter.text("more…", _NAME, Ink.ACCENT)]
        return column(lines, 4)
    own, tree = card.anchored, card.anchored.tree
    colour: Colour = Ink.TEXT if card.colour is None else card.colour
    title = [typesetter.text(own.word or EPSILON, _TITLE, colour)]
    title.append(typesetter.text(f" {tree}", _NAME, Ink.MUTED))
    if card.colour is not None:  # The tick's room is kept, so that no card moves under the pointer.
        tick = typesetter.text(" ✓", _TITLE, colour)
        title.append(tick if card.is_used else Figure(tick.width))
    drawn = tidy_tree(lone_nodes(typesetter, own, colour)[1], gap=10, drop=10)
    return column([row(title), _shrunk(drawn, min(_TALLEST / drawn.height, 1))], 4)


def _shrunk(tree: Figure, scale: float) -> Figure:
    """One tall tree must not make every card small."""
    small = Figure(tree.width * scale, tree.height * scale)
    for x, y, shape in tree.shapes():
        if isinstance(shape, Text):
            font = shape.font._replace(size=max(int(shape.font.size * scale), 1))
            small.add(shape._replace(x=(x + shape.x) * scale, y=(y + shape.y) * scale, font=font))
        elif isinstance(shape, Line):
            points = [((x + px) * scale, (y + py) * scale) for px, py in shape.points]
            small.add(shape._replace(points=points))
    return small


def _tip(card: Card | More) -> str:
    if isinstance(card, More):
        return f"Show more trees of {card.word}"
    tree = card.anchored.tree
    used = "\nThe chosen parse uses it." * (card.colour is not None)
    return f"{card.anchored}: {tree.kind.value} tree{used}\n{tree.comment}".strip()
