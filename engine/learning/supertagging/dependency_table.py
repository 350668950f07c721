"""The dependency model's data: which supertags each supertag expects, and where (Table 1)."""

from collections import Counter, defaultdict
from collections.abc import Container, Sequence
from typing import TypeAlias

from engine.learning.examples import TaggedWord
from engine.learning.supertagging.counts import Counts
from engine.learning.supertagging.tagging import Entry

DirectionCounts: TypeAlias = Counts[tuple[str, str, int, int]]
"""F(part of speech, supertag, dependents on the left, dependents on the right)."""
ArcCounts: TypeAlias = Counts[tuple[str, str, str, int]]
"""F(part of speech, supertag, dependent supertag, ordinal position)."""

_NEAR_SHARE = {1: 4 / 7, 2: 2 / 7, 3: 1 / 7}
"""These ordinal positions are possible for a dependent even if training never showed them."""


def ordinal(candidates: Sequence[Container[str]], word: int, dependent: int, supertag: str) -> int:
    """Which of the words that have this supertag the dependent is, counting away from `word`."""
    sign = 1 if dependent > word else -1
    between = range(word + sign, dependent, sign)
    return sign * (1 + sum(supertag in candidates[place] for place in between))


def count_dependencies(
    sentences: Sequence[Sequence[TaggedWord]], candidates: Sequence[Sequence[Container[str]]]
) -> tuple[DirectionCounts, ArcCounts]:
    directions: Counter[tuple[str, str, int, int]] = Counter()
    arcs: Counter[tuple[str, str, str, int]] = Counter()
    for sentence, own in zip(sentences, candidates, strict=True):
        for place, word in enumerate(sentence):
            dependents = set(word.dependents) - {place}
            left = sum(other < place for other in dependents)
            directions[word.pos, word.supertag, left, len(dependents) - left] += 1
            for other in dependents:
                supertag = sentence[other].supertag
                arcs[word.pos, word.supertag, supertag, ordinal(own, place, other, supertag)] += 1
    return Counts.of(directions, 4), Counts.of(arcs, 4)


class DependencyTable:
    def __init__(self, directions: DirectionCounts, arcs: ArcCounts) -> None:
        # A tree's shape fixes its directions. Should the data disagree, the commonest win.
        self._directions = {
            (pos, supertag): (left, right)
            for (pos, supertag, left, right), _ in sorted(directions, key=lambda row: row[1])
        }
        seen: defaultdict[tuple[str, str, int], dict[str, dict[int, int]]] = defaultdict(dict)
        for (pos, supertag, dependent, place), count in arcs:
            side = seen[pos, supertag, 1 if place > 0 else -1]
            side.setdefault(dependent, {})[abs(place)] = count
        self._seen = dict(seen)
        self._totals = {
            key: sum(sum(places.values()) for places in side.values()) for key, side in seen.items()
        }

    def directions(self, pos: str, supertag: str) -> tuple[int, int]:
        """How many dependents a supertag demands on its left and on its right."""
        return self._directions.get((pos, supertag), (0, 0))

    def probability(self, pos: str, supertag: str, dependent: str, place: int) -> float:
        """P(dependent, ordinal position). Those of one direction sum to 1."""
        key = (pos, supertag, 1 if place > 0 else -1)
        places = self._seen.get(key, {}).get(dependent)
        if places is None:
            return 0.0
        # Ordinal positions shift with the candidates of the words between, so one imagined
        # occurrence is spread over the nearest few.
        count = sum(places.values())
        here = places.get(abs(place), 0) + _NEAR_SHARE.get(abs(place), 0.0)
        return count / self._totals[key] * here / (count + 1)

    def entry(self, pos: str, supertag: str, dependent: str, place: int) -> Entry:
        left, right = self.directions(pos, supertag)
        probability = self.probability(pos, supertag, dependent, place)
        return Entry(pos, supertag, "-" * left + "+" * right, dependent, place, probability)

    def entries(self, pos: str, supertag: str) -> list[Entry]:
        """A supertag's rows: the left ones and then the right ones, likeliest first."""
        rows = [
            self.entry(pos, supertag, dependent, sign * distance)
            for sign in (-1, 1)
            for dependent, places in self._seen.get((pos, supertag, sign), {}).items()
            for distance in sorted({*places, *_NEAR_SHARE})
        ]
        return sorted(rows, key=lambda row: (row.ordinal > 0, -row.probability))
