"""Relative frequencies, their smoothing, and the factors that a score is the product of."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from operator import itemgetter
from typing import NamedTuple, Protocol

from engine.learning.counts import Row
from engine.learning.events import Event

# How much evidence each distinct outcome of a context lends to the fallback.
_CAUTION = 5

_UNIT = 1 << 32
_ZERO = -(1 << 80)


class Factor(NamedTuple):
    """`seen` over `total` is the paper's estimate; smoothing makes `probability` of it."""

    probability: float
    formula: str
    """The two counts by name, with a `{}` for each of the `terms`."""
    terms: Row = ()
    seen: int = 0
    total: int = 0
    power: float = 1

    @property
    def score(self) -> int:
        """Its logarithm in fixed point. Of two impossible parses, that with fewer zeros wins."""
        if not self.probability:
            return _ZERO
        return round(self.power * math.log(self.probability) * _UNIT)


def logarithm(score: int) -> float:
    return -math.inf if score <= _ZERO // 2 else score / _UNIT


class DependencyModel(Protocol):
    is_semantic: bool
    """Whether it looks at predicate variables."""

    def factors(self, event: Event) -> list[Factor]: ...


class Frequencies:
    """F(context, outcome) and F(context, ·), over some columns of a table."""

    def __init__(
        self, rows: Iterable[tuple[Row, int]], context: tuple[int, ...], outcome: tuple[int, ...]
    ) -> None:
        self._context = itemgetter(*context) if context else _nothing
        self._joint = itemgetter(*context, *outcome)
        joint: dict[Hashable, int] = {}
        totals: Counter[Hashable] = Counter()
        kinds: Counter[Hashable] = Counter()
        for row, count in rows:
            key, given = self._joint(row), self._context(row)
            if key in joint:
                joint[key] += count
            else:
                joint[key] = count
                kinds[given] = kinds.get(given, 0) + 1
            totals[given] = totals.get(given, 0) + count
        self._counts: Mapping[Hashable, int] = joint
        self._totals, self._kinds = totals, kinds

    def __len__(self) -> int:
        return len(self._counts)

    def counts(self, row: Row) -> tuple[int, int]:
        return self._counts.get(self._joint(row), 0), self._totals.get(self._context(row), 0)

    def exact(self, row: Row) -> float:
        count, total = self.counts(row)
        return count and count / total

    def smoothed(self, row: Row, fallback: float) -> float:
        """Witten and Bell: the more outcomes a context has had, the likelier is a new one."""
        given = self._context(row)
        if given not in self._totals:
            return fallback
        lent = _CAUTION * self._kinds[given]
        count = self._counts.get(self._joint(row), 0)
        return (count + lent * fallback) / (self._totals[given] + lent)

    def or_uniform(self, row: Row) -> float:
        """Of a table without context: falling back on all its outcomes and one more, alike."""
        return self.smoothed(row, 1 / (len(self) + 2))


def _nothing(row: Row) -> None:
    return None
