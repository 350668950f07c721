"""The derivation tree and the dependencies of a derivation so far, as the other views draw them."""

from collections.abc import Sequence
from functools import partial as bound

from engine.by_hand.partial import Partial
from engine.by_hand.replaying import counterparts
from engine.tag.derivation import Use
from engine.tag.reading import Reading
from workbench.figures.arcs import arcs_around
from workbench.figures.dependencies import DependencyFigures
from workbench.figures.parses import ParseFigures
from workbench.figures.shapes import Figure, Font, Ink, column, row
from workbench.figures.targets import Note, Target, TreeNamed, Used
from workbench.figures.typesetting import TINY, Typesetter


def colours_of(partial: Partial, parse: Partial, ranks: Sequence[int]) -> list[int]:
    """The chosen parse's trees have their `ranks` in it. No later operation changes a colour."""
    colours = [ranks[number] for number in counterparts(partial, parse)]
    for anchored in partial.trees[len(colours) :]:
        own = [rank for rank, other in zip(ranks, parse.trees, strict=True) if other == anchored]
        spare = range(len(ranks), len(ranks) + len(partial))
        colours.append(next(colour for colour in (*own, *spare) if colour not in colours))
    return colours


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
        arcs = arcs_around(self._set, words, self._arrows("syntactic"), self._arrows("semantic"))
        names = [self._set.text(name, TINY, Ink.MUTED) for name in ("Syntactic", "Semantic")]
        sides = column(names, 22, centred=False)
        sides.baseline = sides.height / 2
        return row([sides, arcs], 8)
