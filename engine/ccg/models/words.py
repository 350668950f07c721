"""A word's probability given other words (sections 2, 5.5 and 5.6).

Each is a relative frequency, interpolated with P(w | c).
"""

from collections import Counter
from collections.abc import Iterable
from math import fsum
from typing import NamedTuple

from engine.ccg.categories import Reach
from engine.ccg.models.counts import surface_row
from engine.ccg.models.events import Expansion, Word, is_seen_by
from engine.ccg.models.vocabulary import Vocabulary
from engine.learning.counts import Row
from engine.learning.estimates import Factor, Frequencies


class Condition(NamedTuple):
    """A word's dependency with one that was generated before it."""

    earlier: Word
    slot: int
    is_functor: bool
    """Whether the later word is the functor."""


class SurfaceWords:
    """SD: the word of a non-head child, given its local tree and the head child's word."""

    def __init__(self, surface: Counter[Row], vocabulary: Vocabulary) -> None:
        self._table = Frequencies(surface.items(), (0, 1, 2, 3, 4), (5,))
        self._alone = vocabulary.alone

    def factor(self, expansion: Expansion, head: Word, other: Word) -> Factor:
        row = surface_row(expansion, head, other)
        own = self._table.smoothed(row, self._alone(other).probability)
        formula = "F({} → {} {}, {}, ⟨{}, {}⟩) / F({} → {} {}, {}, ⟨{}, ·⟩)"
        return Factor(own, formula, row + row[:-1], *self._table.counts(row))


class DependentWords:
    """Local, LeftArgs and All. A dependency counts whichever of its two words came first."""

    def __init__(self, dependencies: Counter[Row], vocabulary: Vocabulary, ranking: str) -> None:
        rows = [
            (row, count)
            for row, count in dependencies.items()
            if is_seen_by(ranking, row[5], Reach[row[6].upper()])
        ]
        self._argument = Frequencies(rows, (0, 1, 2, 3), (4,))
        self._functor = Frequencies(rows, (0, 2, 3, 4), (1,))
        self._alone = vocabulary.alone

    def factor(self, word: Word, conditions: Iterable[Condition]) -> Factor:
        """Several dependencies are averaged, and their counts are shown added up."""
        parts = [self._given(word, condition) for condition in sorted(conditions)]
        if len(parts) < 2:
            return parts[0] if parts else self._alone(word)
        return Factor(
            fsum(part.probability for part in parts) / len(parts),
            "mean of " + " and ".join(part.formula for part in parts),
            tuple(term for part in parts for term in part.terms),
            sum(part.seen for part in parts),
            sum(part.total for part in parts),
        )

    def _given(self, word: Word, condition: Condition) -> Factor:
        earlier, slot, is_functor = condition
        if is_functor:
            row, table = (*word, str(slot), *earlier), self._functor
            below, terms = "F(⟨{}, ·⟩, {}, ⟨{}, {}⟩)", row[:1] + row[2:]
        else:
            row, table = (*earlier, str(slot), *word), self._argument
            below, terms = "F(⟨{}, {}⟩, {}, ⟨{}, ·⟩)", row[:-1]
        own = table.smoothed(row, self._alone(word).probability)
        return Factor(own, "F(⟨{}, {}⟩, {}, ⟨{}, {}⟩) / " + below, row + terms, *table.counts(row))
