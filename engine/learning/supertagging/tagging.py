"""What every supertagger answers."""

from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeAlias

LISTED = 64
"""A word's weights name this many of its candidates at most."""

UNSEEN = 1e-6
"""The probability, before normalising, of a candidate that training never showed."""

LIKELY = 1e-4
"""Parts of speech less probable than this are not reported."""

Distribution: TypeAlias = dict[str, float]

Progress: TypeAlias = Callable[[str, int, int], None]
"""Told what is being trained, the steps done and the steps in all. It may raise to stop."""


def unreported(stage: str, done: int, total: int) -> None:
    """The progress of a caller who wants no reports."""


class Entry(NamedTuple):
    """A row of the dependency model's table (the paper's Table 1)."""

    pos: str
    supertag: str
    directions: str
    """One sign for each dependent that the supertag demands: "-+" for a transitive verb."""
    dependent: str
    ordinal: int
    """−1 is the first word to the left that has `dependent` among its candidates."""
    probability: float


class Tagging(NamedTuple):
    best: list[str]
    """One supertag for each word."""
    weights: list[Distribution]
    """For each word, the probability of each candidate given the sentence, likeliest first."""
    parts_of_speech: list[Distribution]
    """The same for its likely parts of speech. A word that has `NO_TREE` has the part ""."""
    arcs: list[tuple[int, int]]
    """From a word to each of its dependents, from 0. Only the dependency model has any."""
    note: str = ""
    """Empty unless the tagger had to fall back, and then why."""
    entries: tuple[Entry, ...] = ()
    """For each arc, the row of the table that it used."""


def ranked(scores: Mapping[str, float], limit: int = LISTED) -> Distribution:
    """The highest scores, highest first and ties by name, scaled to sum to 1."""
    kept = sorted(scores.items(), key=lambda pair: (-pair[1], pair[0]))[:limit]
    total = sum(score for _, score in kept)
    return {name: score / total for name, score in kept}


def likely(scores: Mapping[str, float]) -> Distribution:
    least = LIKELY * sum(scores.values())
    return ranked({name: score for name, score in scores.items() if score >= least})


def likeliest(distribution: Distribution) -> str:
    """The first name of a ranked distribution."""
    return next(iter(distribution))
