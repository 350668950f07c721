"""The structural probabilities, which are those of LexCat (Hockenmaier and Steedman 2002).

A node has a category P and the lexical category c of its head. From those come the kind of its
expansion, its head child H, its other child D, and D's lexical category.
"""

from collections import Counter
from collections.abc import Mapping
from functools import lru_cache

from engine.ccg.models.events import KINDS, LEAF, UNARY, Expansion
from engine.learning.counts import Row
from engine.learning.estimates import Factor, Frequencies

_P, _C, _KIND, _H, _D, _D_LEXICAL = range(6)
_MOST_REMEMBERED = 200_000


class _Choice:
    """One column of a table given some others, and failing that given ever fewer."""

    def __init__(self, table: Mapping[Row, int], outcome: int, *contexts: tuple[int, ...]) -> None:
        self._levels = [Frequencies(table.items(), own, (outcome,)) for own in contexts]
        self._columns = (*contexts[0], outcome)
        given = "{}, " * len(contexts[0])
        self._formula = f"F({given}{{}}) / F({given}·)"

    def probability(self, row: Row, fallback: float) -> float:
        for level in reversed(self._levels):
            fallback = level.smoothed(row, fallback)
        return fallback

    def factor(self, row: Row, fallback: float) -> Factor:
        terms = tuple([row[column] for column in self._columns])
        counts = self._levels[0].counts(row)
        return Factor(self.probability(row, fallback), self._formula, terms + terms[:-1], *counts)


class Structure:
    def __init__(self, tops: Counter[Row], expansions: Counter[Row]) -> None:
        inner = {row: n for row, n in expansions.items() if row[_KIND] != LEAF}
        binary = {row: n for row, n in inner.items() if row[_KIND] != UNARY}
        self._uniform = 1 / (len({row[_P] for row in expansions}) + 1)
        self._any_node = _Choice(expansions, _P, ())
        self._any_lexical = _Choice(expansions, _C, (_P,))
        self._top = _Choice(tops, _P, ())
        self._top_lexical = _Choice(tops, _C, (_P,))
        self._kind = _Choice(expansions, _KIND, (_P, _C), (_P,))
        self._head = _Choice(inner, _H, (_P, _C, _KIND), (_P, _KIND))
        self._other = _Choice(binary, _D, (_P, _C, _KIND, _H), (_P, _KIND, _H))
        self._other_lexical = _Choice(
            binary, _D_LEXICAL, (_P, _C, _KIND, _H, _D), (_P, _KIND, _H, _D)
        )
        self.weigh = lru_cache(_MOST_REMEMBERED)(self._weigh)

    def top(self, category: str, lexical: str) -> list[tuple[str, Factor]]:
        row = (category, lexical)
        return [
            (f"the top is {category}", self._top.factor(row, self._uniform)),
            (f"headed by a {lexical}", self._top_lexical.factor(row, self._lexical(*row))),
        ]

    def factors(self, row: Expansion) -> list[tuple[str, Factor]]:
        said = {LEAF: "is a word", UNARY: "has one child"}.get(row.kind, f"is {row.kind}-headed")
        factors = [(said, self._kind.factor(row, 1 / len(KINDS)))]
        if row.head:
            factors.append((f"head child {row.head}", self._head.factor(row, self._uniform)))
        if row.other:
            factors.append((f"other child {row.other}", self._other.factor(row, self._uniform)))
            lexical = self._other_lexical.factor(row, self._lexical(row.other, row.other_lexical))
            factors.append((f"other child headed by a {row.other_lexical}", lexical))
        return factors

    def _lexical(self, category: str, lexical: str) -> float:
        """How often such a constituent has such a head, wherever it stands."""
        return self._any_lexical.probability((category, lexical), self._uniform)

    def _weigh(self, *row: str) -> tuple[int, int]:
        """The score of an expansion, and that of meeting such a node at all: the beam's prior."""
        own = Expansion(*row)
        prior = self._any_node.probability(own, self._uniform) * self._lexical(*own[:2])
        return sum(factor.score for _, factor in self.factors(own)), Factor(prior, "").score
