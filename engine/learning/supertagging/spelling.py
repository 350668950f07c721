"""What the letters of a word say about it, which is all that is known of an unknown word."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import groupby

from engine.learning.supertagging.tagging import Distribution

LONGEST_SUFFIX = 4
PRIOR = 4.0
"""How many words' worth of evidence a shorter suffix is to the next longer one."""


def shape(word: str) -> str:
    """The word's runs of capitals, small letters and digits: "Xx-9" for "Pax-6"."""
    classes = (
        "X" if c.isupper() else "x" if c.isalpha() else "9" if c.isdigit() else c for c in word
    )
    return "".join(kind for kind, _ in groupby(classes))[:5]


def _clues(word: str) -> list[tuple[str, ...]]:
    """Ever narrower classes of words that this one belongs to."""
    look, lower = shape(word), word.lower()
    lengths = range(1, min(LONGEST_SUFFIX, len(lower)) + 1)
    return [(), (look[:1],), (look[:1], look), *((look[:1], look, lower[-n:]) for n in lengths)]


class Spelling:
    """P(part of speech | shape, suffix), by successive abstraction.

    It counts distinct words and not occurrences, since an unknown word is like a rare one.
    """

    def __init__(self, vocabulary: Iterable[tuple[str, Iterable[str]]]) -> None:
        counts: defaultdict[tuple[str, ...], Counter[str]] = defaultdict(Counter)
        for word, parts in vocabulary:
            for clue in _clues(word):
                for pos in parts:
                    counts[clue][pos] += 1
        self._counts = dict(counts)

    def parts_of_speech(self, word: str) -> Distribution:
        parts = self._counts[()]
        estimate = dict.fromkeys(parts, 1 / len(parts))
        for clue in _clues(word):
            seen = self._counts.get(clue)
            if seen is None:
                break
            total = seen.total() + PRIOR
            estimate = {pos: (seen.get(pos, 0) + PRIOR * p) / total for pos, p in estimate.items()}
        return estimate
