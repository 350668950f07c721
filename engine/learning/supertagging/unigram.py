"""Lexical preference: how likely each supertag is for a word, whatever stands around it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

from engine.deduction.chart import Watch
from engine.learning.examples import NO_TREE, TaggedWord
from engine.learning.supertagging.counts import Counts
from engine.learning.supertagging.spelling import Spelling
from engine.learning.supertagging.tagging import (
    UNSEEN,
    Distribution,
    Tagging,
    likeliest,
    likely,
    ranked,
)

WordCounts: TypeAlias = Counts[tuple[str, str, str]]
"""F(word, part of speech, supertag)."""

SPELLING_WEIGHT = 0.5
"""How many occurrences of a word its spelling is worth."""
NOVELTY = 2.0
"""How many occurrences each distinct supertag of a word sets aside for its unseen ones."""
RESERVE = 0.01
"""The share of a word's weight that the unigram model keeps, for candidates that a search cut."""
REMEMBERED = 4096


def count_words(sentences: Iterable[Sequence[TaggedWord]]) -> WordCounts:
    return Counts.of(Counter((w.form, w.pos, w.supertag) for s in sentences for w in s), 3)


class Preference(NamedTuple):
    """One word's likeliest candidates."""

    supertags: Distribution
    """P(supertag | word), ranked."""
    parts: dict[str, Distribution]
    """P(part of speech | supertag, word). It is empty for a supertag that training never showed."""
    prior: Distribution
    """P(part of speech | word), whatever the candidates."""

    def parts_of_speech(self, weights: Distribution) -> Distribution:
        """What weights on the supertags imply for the part of speech."""
        total: defaultdict[str, float] = defaultdict(float)
        for supertag, weight in weights.items():
            for pos, p in (self.parts[supertag] or self.prior).items():
                total[pos] += weight * p
        return likely(total)

    def weights(self, posterior: Distribution) -> Distribution:
        """The result of a search over some of the candidates, with none of the rest left at 0."""
        return ranked(
            {
                supertag: (1 - RESERVE) * posterior.get(supertag, 0.0) + RESERVE * p
                for supertag, p in self.supertags.items()
            }
        )


class Unigram:
    """P(p, t | w) = P(p | w) P(t | w, p), for a word w, part of speech p and supertag t.

    The first factor backs off to the spelling of w, and the second to P(t | p).
    """

    def __init__(self, counts: WordCounts) -> None:
        self._words: dict[str, dict[str, dict[str, int]]] = {}
        anchors: Counter[tuple[str, str]] = Counter()
        of_part: Counter[str] = Counter()
        for (word, pos, supertag), count in counts:
            self._words.setdefault(word, {}).setdefault(pos, {})[supertag] = count
            # As in Kneser–Ney smoothing, a supertag that many words have is likely for a new one.
            anchors[pos, supertag] += 1
            of_part[pos] += 1
        self._given_part: dict[str, Distribution] = {}
        """P(t | p), by t and then p."""
        for (pos, supertag), count in anchors.items():
            self._given_part.setdefault(supertag, {})[pos] = count / of_part[pos]
        self._spelling = Spelling(self._words.items())
        self._remembered: dict[tuple[str, frozenset[str]], Preference] = {}

    def seen_with(self, word: str) -> frozenset[str]:
        return frozenset().union(*self._words.get(word, {}).values())

    def preference(self, word: str, candidates: frozenset[str]) -> Preference:
        found = self._remembered.get((word, candidates))
        if found is None:
            if len(self._remembered) >= REMEMBERED:
                self._remembered.clear()
            found = self._remembered[word, candidates] = self._estimate(word, candidates)
        return found

    def preferences(
        self, words: Sequence[str], candidates: Sequence[frozenset[str]], watch: Watch
    ) -> list[Preference]:
        found = []
        for done, (word, own) in enumerate(zip(words, candidates, strict=True)):
            watch("supertags", done)
            found.append(self.preference(word, own))
        return found

    def _estimate(self, word: str, candidates: frozenset[str]) -> Preference:
        seen = self._words.get(word) or self._words.get(word.lower(), {})
        frequency = {pos: sum(supertags.values()) for pos, supertags in seen.items()}
        total = sum(frequency.values()) + SPELLING_WEIGHT
        prior = {
            pos: (frequency.get(pos, 0) + SPELLING_WEIGHT * p) / total
            for pos, p in self._spelling.parts_of_speech(word).items()
        }

        def given_part(supertag: str, pos: str, backoff: float) -> float:
            if pos not in seen:
                return backoff
            aside = NOVELTY * len(seen[pos])
            return (seen[pos].get(supertag, 0) + aside * backoff) / (frequency[pos] + aside)

        joint = {
            supertag: {
                pos: prior[pos] * given_part(supertag, pos, backoff)
                for pos, backoff in self._given_part.get(supertag, {}).items()
            }
            for supertag in candidates or [NO_TREE]
        }
        scores = {supertag: sum(parts.values()) for supertag, parts in joint.items()}
        unseen = UNSEEN * (max(scores.values()) or 1.0)
        supertags = ranked({supertag: score or unseen for supertag, score in scores.items()})
        parts = {t: {pos: p / scores[t] for pos, p in joint[t].items()} for t in supertags}
        return Preference(supertags, parts, likely(prior))

    def tag(
        self, words: Sequence[str], candidates: Sequence[frozenset[str]], watch: Watch
    ) -> Tagging:
        preferences = self.preferences(words, candidates, watch)
        return Tagging(
            [likeliest(own.supertags) for own in preferences],
            [dict(own.supertags) for own in preferences],
            [own.parts_of_speech(own.supertags) for own in preferences],
            [],
        )
