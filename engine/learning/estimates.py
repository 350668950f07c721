"""Relative frequencies, their smoothing, and the factors that a score is the product of."""

import math
from collections.abc import Hashable, Iterable
from operator import itemgetter
from typing import Any, NamedTuple, Protocol

from engine.learning.counts import Row
from engine.learning.events import Event

# How much evidence each distinct outcome of a context lends to the fallback.
_CAUTION = 5
_UNSEEN = (0, 0)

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
        self._key, self._given = itemgetter(*context, *outcome), len(context)
        counts: dict[Any, int] = {}
        so_far, key_of = counts.get, self._key
        for row, count in rows:
            key = key_of(row)
            counts[key] = so_far(key, 0) + count
        self._counts = counts
        self._contexts: dict[Hashable, tuple[int, int]] = {}
        """Each one's total, and how many outcomes it has had."""
        contexts, given = self._contexts, self._given
        for key, count in counts.items():
            total, kinds = contexts.get(key[:given], _UNSEEN)
            contexts[key[:given]] = total + count, kinds + 1

    def __len__(self) -> int:
        return len(self._counts)

    def _look_up(self, row: Row) -> tuple[int, int, int]:
        key = self._key(row)
        return self._counts.get(key, 0), *self._contexts.get(key[: self._given], _UNSEEN)

    def counts(self, row: Row) -> tuple[int, int]:
        return self._look_up(row)[:2]

    def exact(self, row: Row) -> float:
        count, total = self.counts(row)
        return count and count / total

    def smoothed(self, row: Row, fallback: float) -> float:
        """Witten and Bell: the more outcomes a context has had, the likelier is a new one."""
        count, total, kinds = self._look_up(row)
        lent = _CAUTION * kinds
        return (count + lent * fallback) / (total + lent) if total else fallback

    def or_uniform(self, row: Row) -> float:
        """Of a table without context: falling back on all its outcomes and one more, alike."""
        return self.smoothed(row, 1 / (len(self) + 2))
