"""The tray: a row of cards, each an anchored tree or the way to more of a word's trees."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.by_hand.anchored import AnchoredTree
from engine.tag.derived import EPSILON
from workbench.figures.elementary import elementary_tree
from workbench.figures.shapes import Box, Colour, Figure, Font, Ink, Spot, column, row
from workbench.figures.targets import Note
from workbench.figures.typesetting import Typesetter

_TITLE, _NAME = Font(19, bold=True), Font(17)
_PAD, _GAP = 10, 10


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
    height = max(face.height for face in faces) + 2 * _PAD
    figure, spots, x = Figure(height=height, focus=(0, 0)), [], 0.0
    for card, face in zip(cards, faces, strict=True):
        width, colour = face.width + 2 * _PAD, card.colour if isinstance(card, Card) else None
        outline = Ink.FAINT if colour is None else colour
        spots.append(Spot(x, 0, width, height, Note(), _tip(card)))
        figure.add(Box(x, 0, width, height, outline, colour, 0.06, 10, 1.6))
        figure.place(face, x + _PAD, _PAD).add(spots[-1])
        figure.width = x + width
        x += width + _GAP
    return figure, spots


def _face(typesetter: Typesetter, card: Card | More) -> Figure:
    if isinstance(card, More):
        lines = [typesetter.text(card.word, _TITLE), typesetter.text("more…", _NAME, Ink.ACCENT)]
        return column(lines, 4)
    own, tree = card.anchored, card.anchored.tree
    colour: Colour = Ink.TEXT if card.colour is None else card.colour
    title = [typesetter.text(own.word or EPSILON, _TITLE, colour)]
    title.append(typesetter.text(f" {tree}", _NAME, Ink.MUTED))
    if card.is_used:
        title.append(typesetter.text(" ✓", _TITLE, colour))
    words = dict.fromkeys(tree.anchors, EPSILON) | dict(own.words)
    drawn = elementary_tree(
        typesetter, tree, words=words, colour=lambda _: colour, target=lambda _: Note()
    )
    return column([row(title), drawn], 6)


def _tip(card: Card | More) -> str:
    if isinstance(card, More):
        return f"Show more trees of {card.word}"
    tree = card.anchored.tree
    used = "\nThe chosen parse uses it." * (card.colour is not None)
    return f"{card.anchored}: {tree.kind.value} tree{used}\n{tree.comment}".strip()
