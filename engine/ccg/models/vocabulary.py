"""P(w | c), with rare words replaced by their parts of speech.

The paper's input is tagged. Where ours is not, a rare word has under each category the tag that
best explains it, judged by its shape and its ending.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import lru_cache

from engine.ccg.models.events import Word
from engine.learning.counts import Row
from engine.learning.estimates import Factor, Frequencies

PAPERS_RARITY = 20
_PAPERS_WORDS = 900_000
_MOST_REMEMBERED = 200_000
# Columns of `_clues`, from the weakest context to the strongest.
_CLUES = ((), (1,), (1, 2), (1, 3), (1, 4), (5,))


def usual_rarity(words: int) -> int:
    """The paper's cutoff, scaled down with the corpus."""
    return max(1, min(PAPERS_RARITY, PAPERS_RARITY * words // _PAPERS_WORDS))


def stand_in(word: str, tag: str, is_rare: bool) -> str:
    """A word that comes without a tag has nothing to be replaced by."""
    return _unknown(tag) if is_rare and tag else word


def _unknown(tag: str) -> str:
    return f"<{tag or 'unknown'}>"


def _clues(word: str, tag: str) -> Row:
    has_digit, has_letter = any(map(str.isdigit, word)), any(map(str.isalpha, word))
    shape = "9" * has_digit + "a" * has_letter + "A" * word[0].isupper() + "-" * ("-" in word)
    return tag, shape, word[-1:], word[-2:], word[-3:], word


class Vocabulary:
    def __init__(self, words: Counter[Row], rare: int) -> None:
        frequency = Counter[str]()
        for (word, _, _), count in words.items():
            frequency[word] += count
        rows = [((stand_in(w, t, frequency[w] <= rare), t, c), n) for (w, t, c), n in words.items()]
        self._word = Frequencies(rows, (2,), (0,))
        self._tag, self._any_tag = Frequencies(rows, (2,), (1,)), Frequencies(rows, (), (1,))
        self._tags_of_word: dict[str, Counter[str]] = defaultdict(Counter)
        self._tags_of_category: dict[str, set[str]] = defaultdict(set)
        self._tagged = Counter[str]()
        for (spelling, tag, category), count in rows:
            self._tags_of_word[spelling][tag] += count
            self._tags_of_category[category].add(tag)
            self._tagged[tag] += count
        for tag in self._tagged:  # Every tag has one more word, which is still to be seen.
            self._tags_of_word[_unknown(tag)][tag] += 1
        clues = [(_clues(w, t), n) for (w, t, _), n in words.items() if t and frequency[w] <= rare]
        self._guessers = [Frequencies(clues, context, (0,)) for context in _CLUES if clues]
        self.alone = lru_cache(_MOST_REMEMBERED)(self._alone)
        self._spelt = lru_cache(_MOST_REMEMBERED)(self._spelling)

    def _alone(self, word: Word) -> Factor:
        """It falls back on the sum over tags of P(t | c) P(w | t)."""
        category, spelling = word
        through_tags = 0.0
        for tag, count in sorted(self._tags_of_word.get(spelling, {}).items()):
            row = (spelling, tag, category)
            share = self._tag.smoothed(row, self._any_tag.exact(row))
            through_tags += share * count / (self._tagged[tag] + 1)
        row = (spelling, "", category)
        own = self._word.smoothed(row, through_tags or 1 / (self._tagged.total() + 2))
        return Factor(own, "F({}, {}) / F({}, ·)", (*word, category), *self._word.counts(row))

    def word(self, spellings: Sequence[str], tag: str, category: str) -> tuple[Word, Factor | None]:
        """A token as the models see it. If its tag is guessed, P(w | t) comes with it."""
        known = [Word(category, own) for own in spellings if own in self._tags_of_word]
        if known:
            return max(known, key=lambda own: self.alone(own).probability), None
        if tag in self._tagged or not self._guessers:
            return Word(category, _unknown(tag if tag in self._tagged else "")), None
        tags = sorted(self._tags_of_category.get(category, self._tagged))
        guesses = [(Word(category, _unknown(t)), self._spelt(spellings[0], t)) for t in tags]
        return max(guesses, key=lambda own: self.alone(own[0]).probability * own[1].probability)

    def _spelling(self, word: str, tag: str) -> Factor:
        """By Bayes' rule from P(t | w), as if the word had been seen once."""
        row, likelihood = _clues(word, tag), 1 / len(self._tagged)
        for guesser in self._guessers:
            likelihood = guesser.smoothed(row, likelihood)
        among_rare = self._tags_of_word[_unknown(tag)][tag]
        seen = self._guessers[-1].counts(row)[0]
        terms = (tag, word, _unknown(tag))
        return Factor(likelihood / among_rare, "F({}, {}) / F({})", terms, seen, among_rare - 1)
