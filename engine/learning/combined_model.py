"""The papers' models together, with what neither sees: a tree's context, and an arc's length.

It is a weighted product, so its scores rank the parses of one sentence and are no distribution.
"""

from collections.abc import Mapping, Sequence

from engine.learning.counts import Counts, distance_row
from engine.learning.estimates import DependencyModel, Factor, Frequencies
from engine.learning.events import Anchored, Attaching, Choosing, Event

# Chosen on the last tenth of CRAFT's training split.
_POWERS = {"supertagger": 1.0, "syntactic": 0.5, "reversed": 0.1, "distance": 0.2}


class Distances:
    def __init__(self, counts: Counts) -> None:
        rows = counts.tables["distances"].items()
        self._for_host = Frequencies(rows, (0, 1), (2,))
        self._for_tree = Frequencies(rows, (0,), (2,))
        self._any = Frequencies(rows, (), (2,))

    def factor(self, host: Anchored, guest: Anchored) -> Factor:
        row = distance_row(host, guest)
        own = self._for_host.smoothed(row, self._for_tree.smoothed(row, self._any.or_uniform(row)))
        formula = "F({}, host {}, distance {}) / F({}, host {}, ·)"
        return Factor(own, formula, (*row, *row[:2]), *self._for_host.counts(row))


class CombinedModel:
    """For one sentence. `weights` are a supertagger's, for each of its words."""

    is_semantic = False

    def __init__(
        self,
        parts: Mapping[str, DependencyModel],
        distances: Distances,
        weights: Sequence[Mapping[str, float]],
    ) -> None:
        self._parts, self._distances, self._weights = parts, distances, weights

    def factors(self, event: Event) -> list[Factor]:
        if isinstance(event, Choosing) and self._weights:
            named = [("supertagger", own) for own in self._supertag(event.own)]
        else:
            named = [(n, own) for n, part in self._parts.items() for own in part.factors(event)]
        if isinstance(event, Attaching):
            named.append(("distance", self._distances.factor(event.host, event.guest)))
        return [own._replace(power=_POWERS[name]) for name, own in named]

    def _supertag(self, own: Anchored) -> list[Factor]:
        if own.position is None:
            return []
        weights = self._weights[own.position]
        # A tagger lists only a word's likeliest trees.
        probability = weights.get(own.tree.name) or min(weights.values(), default=1.0)
        return [Factor(probability, "P({} | the sentence)", (own.tree.name,))]
