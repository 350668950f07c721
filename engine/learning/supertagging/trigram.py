"""The n-gram supertagger, which the paper argues against: it sees two supertags back."""

from collections.abc import Sequence

from engine.deduction.chart import Watch
from engine.learning.supertagging.markov import Markov, TrigramCounts
from engine.learning.supertagging.tagging import Tagging, ranked
from engine.learning.supertagging.unigram import Unigram

SEARCHED = 32
"""How many of a word's candidates enter the search."""


class Trigram:
    def __init__(self, unigram: Unigram, counts: TrigramCounts) -> None:
        self._unigram = unigram
        self._markov = Markov(counts)

    def tag(
        self, words: Sequence[str], candidates: Sequence[frozenset[str]], watch: Watch
    ) -> Tagging:
        preferences = self._unigram.preferences(words, candidates, watch)
        lexical = [ranked(own.supertags, SEARCHED) for own in preferences]
        best, posteriors = self._markov.decode(lexical, watch)
        weights = [own.weights(p) for own, p in zip(preferences, posteriors, strict=True)]
        parts = [own.parts_of_speech(p) for own, p in zip(preferences, weights, strict=True)]
        return Tagging(best, weights, parts, [])
