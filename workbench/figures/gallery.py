"""Several elementary trees side by side: a family's, a lemma's, or those of a parse."""

from collections.abc import Sequence
from functools import partial

from engine.grammar.trees import ElementaryTree
from engine.tag.derivation import Use
from engine.tag.reading import Reading
from workbench.figures.elementary import elementary_tree, titled
from workbench.figures.parses import in_word_order
from workbench.figures.shapes import Figure, Ink, Point, column, flow
from workbench.figures.targets import TreeNamed, Used
from workbench.figures.typesetting import BODY, Typesetter

_MOST_TREES = 40
_GAP = 36
_STRETCHES = (0.6, 0.7, 0.85, 1, 1.15, 1.3)
SMALLEST = 0.72
"""The scale below which a gallery scrolls."""


def gallery(
    typesetter: Typesetter, trees: Sequence[ElementaryTree], features: bool, room: Point
) -> Figure:
    figures = [
        titled(typesetter, t, elementary_tree(typesetter, t, features=features), TreeNamed(t.name))
        for t in trees[:_MOST_TREES]
    ]
    return _arranged(typesetter, figures, len(trees), room)


def parse_gallery(typesetter: Typesetter, reading: Reading, features: bool, room: Point) -> Figure:
    """The trees that a parse uses, anchored by their words, in the order of the sentence."""
    tokens = reading.tokens

    def anchored(use: Use, colour: int) -> Figure:
        figure = elementary_tree(
            typesetter,
            use.tree,
            features=features,
            words={node: tokens[position] for node, position in use.words.items()},
            target=partial(Used, use.number),
        )
        return titled(typesetter, use.tree, figure, Used(use.number), colour)

    uses = in_word_order(reading)
    figures = [anchored(use, rank) for rank, use in enumerate(uses[:_MOST_TREES])]
    return _arranged(typesetter, figures, len(uses), room)


def _arranged(typesetter: Typesetter, figures: list[Figure], total: int, room: Point) -> Figure:
    """In rows of the width at which it can be shown largest or, if it must scroll, of the room."""

    def scale(layout: Figure) -> float:
        return min(room[0] / max(layout.width, 1), room[1] / max(layout.height, 1))

    best = max((flow(figures, room[0] * stretch, _GAP) for stretch in _STRETCHES), key=scale)
    if scale(best) < SMALLEST:
        best = flow(figures, room[0] / SMALLEST, _GAP)
    best.focus = (0, 0)
    if total == len(figures):
        return best
    rest = f"and {total - len(figures):,} more trees; the browser lists them all"
    return column([best, typesetter.text(rest, BODY, Ink.MUTED)], 20, centred=False)
