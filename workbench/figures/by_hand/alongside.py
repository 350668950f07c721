"""The derivation tree and the dependencies of a derivation so far, as the other views draw them."""

from collections.abc import Sequence
from functools import partial as bound
from itertools import chain, count

from engine.by_hand.anchored import AnchoredTree
from engine.by_hand.partial import Partial
from engine.by_hand.replaying import counterparts
from engine.tag.derivation import Use
from engine.tag.reading import Reading
from workbench.figures.arcs import Arrow, arcs_around
from workbench.figures.dependencies import DependencyFigures
from workbench.figures.parses import ParseFigures
from workbench.figures.shapes import Figure, Font, Ink, column
from workbench.figures.targets import Note, Target, TreeNamed, Used
from workbench.figures.typesetting import Typesetter

_SPACE, _FOR_A_LABEL, _FOR_AN_END = 8, 32, 7


def colours_of(partial: Partial, parse: Partial, ranks: Sequence[int]) -> list[int]:
    """The chosen parse's trees have their `ranks` in it. No later operation changes a colour."""
    colours = [ranks[number] for number in counterparts(partial, parse)]
    for anchored in partial.trees[len(colours) :]:
        colours.append(free_colour(anchored, colours, parse, ranks))
    return colours


def free_colour(
    anchored: AnchoredTree, taken: Sequence[int], parse: Partial, ranks: Sequence[int]
) -> int:
    own = [rank for rank, other in zip(ranks, parse.trees, strict=True) if other == anchored]
    return next(colour for colour in chain(own, count(len(ranks))) if colour not in taken)


def _ranks(partial: Partial, colours: Sequence[int]) -> dict[Use, int]:
    return {use: colours[number] for use, number in partial.reading.operation.items()}


def _in_grammar(reading: Reading, target: Target) -> Target:
    """These trees are not the chosen parse's, so a click selects the grammar's."""
    return TreeNamed(reading.uses[target.use].tree.name) if isinstance(target, Used) else Note()


def derivation_figure(typesetter: Typesetter, partial: Partial, colours: Sequence[int]) -> Figure:
    reading = partial.reading
    tree = ParseFigures(typesetter, reading, ranks=_ranks(partial, colours)).derivation()
    tree = tree.retargeted(bound(_in_grammar, reading))
    return column([typesetter.heading("Derivation tree"), tree], 8)


class GrowingDependencies(DependencyFigures):
    """Without the scope numbers, which each operation would change."""

    def __init__(self, typesetter: Typesetter, partial: Partial, colours: Sequence[int]) -> None:
        super().__init__(typesetter, partial.reading, semantic=True, is_chosen=False)
        self._ranks = _ranks(partial, colours)
        self._newest = self._place[list(partial.reading.operation)[-1]]

    def figure(self) -> Figure:
        at = {place: use for use, place in self._place.items()}
        words = [
            self._set.text(
                word,
                Font(16, bold=at.get(place) is self._main),
                self._ranks[at[place]] if place in at else Ink.MUTED,
            )
            for place, word in enumerate(self._words)
        ]
        above, below = self._arrows("syntactic"), self._arrows("semantic")
        centres = _close_set(words, above, below)
        arcs = arcs_around(self._set, words, above, below, centres)
        names = [self._set.heading(name) for name in ("Syntactic", "Semantic")]
        figure = column([names[0], arcs, names[1]])
        figure.focus = (centres[self._newest], figure.height / 2)
        return figure


def _close_set(words: Sequence[Figure], *sides: Sequence[Arrow]) -> list[float]:
    """Centres for a narrow pane: a word that no arc touches takes no more room than its own."""
    centres, reach = [], 0.0
    for place, word in enumerate(words):
        ends = max(sum(place in arrow[:2] for arrow in side) for side in sides)
        width = max(word.width, _FOR_A_LABEL + _FOR_AN_END * ends if ends else 0)
        centres.append(reach + width / 2)
        reach += width + _SPACE
    return centres
