"""From a sentence as people type it to the tokens that a grammar knows.

The grammar decides: a word that it knows is never split or changed. Only what it does not know
is tried with straight quotes, without its punctuation, in lower case, and cut at an apostrophe.
"""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, islice, product

from engine.accents import composed
from engine.errors import LimitError
from engine.grammar.grammar import Grammar

_STRAIGHT = str.maketrans("‘’‚‛ʼ“”„‟«»", '\'\'\'\'\'""""""')
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2066\u2067\u2068\u2069\u00ad"))
_OPENING = "\"'([{¿¡"
FINAL = ".!?…。！？؟।"
CLOSING = "\"')]},;:，、" + FINAL
_DECORATION = "\"'¿¡"
_LONGEST_WORD = 1_000
_MOST_WAYS = 8
_STEMS = {"ca": "can", "wo": "will", "sha": "shall"}
"""The verbs that change before n't."""

_Word = tuple[tuple[str, ...], str]
"""A token's spellings, and its tag."""


@dataclass(frozen=True)
class Sentence:
    tokens: tuple[str, ...]
    spellings: tuple[tuple[str, ...], ...]
    """What each token may be in the grammar: a first word's capital may or may not count."""
    tags: tuple[str, ...]
    """The part of speech typed after each token, or the empty string."""
    positions: dict[str, list[int]]
    """Where each spelling stands."""
    lemmas: dict[str, list[int]]
    """Where the forms of each lemma stand."""

    def text(self, i: int, l: int) -> str:
        return " ".join(self.tokens[i:l])


def read_sentence(
    grammar: Grammar, sentence: str | Sequence[str], most_words: int
) -> list[Sentence]:
    """The ways to tokenize a string, the likeliest first. Tokens only get composed accents."""
    typed = sentence.split() if isinstance(sentence, str) else sentence
    chunks = [_accented(grammar, chunk) for chunk in typed]
    if len(chunks) <= 2 * most_words and isinstance(sentence, str):
        ways = _Tokenizer(grammar).ways(chunks)
    else:
        ways = [[((chunk,), "") for chunk in chunks]]
    if len(ways[0]) > most_words:
        raise LimitError(
            f"the sentence has {len(ways[0]):,} words, past the limit of {most_words:,}; "
            "raise it with --max-words"
        )
    if not isinstance(sentence, str):
        ways = [[((word,), tag) for word, tag in (_untag(grammar, chunk) for chunk in chunks)]]
    return [_indexed(grammar, words) for words in ways]


def _accented(grammar: Grammar, chunk: str) -> str:
    """With composed accents, unless the grammar has the word only otherwise, by escapes."""
    whole = composed(chunk)
    if chunk.isascii() or len(chunk) > _LONGEST_WORD:
        return whole
    return next(filter(grammar.knows, (whole, unicodedata.normalize("NFD", whole), chunk)), whole)


def _indexed(grammar: Grammar, words: list[_Word]) -> Sentence:
    if any(not spellings[0] for spellings, _ in words):
        raise ValueError("a token cannot be empty")
    positions: dict[str, list[int]] = {}
    lemmas: dict[str, list[int]] = {}
    lexicon = grammar.lexicon
    for position, (spellings, _) in enumerate(words):
        for spelling in spellings:
            positions.setdefault(spelling, []).append(position)
            for lemma in lexicon.lemmas(spelling):
                lemmas.setdefault(lemma, []).append(position)
    return Sentence(
        tuple(spellings[0] for spellings, _ in words),
        tuple(spellings for spellings, _ in words),
        tuple(tag for _, tag in words),
        positions,
        lemmas,
    )


def _untag(grammar: Grammar, chunk: str) -> tuple[str, str]:
    """`saw/V` as the word and its tag, where the grammar has such a part of speech."""
    word, _, tag = chunk.rpartition("/")
    tag = grammar.lexicon.synonyms.get(tag, tag)
    if word and not grammar.knows(chunk) and grammar.lexicon.has_part_of_speech(tag):
        return word, tag
    return chunk, ""


class _Tokenizer:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar

    def knows(self, word: str) -> bool:
        return word in self.grammar.contractions or self.grammar.knows(word)

    def ways(self, chunks: list[str]) -> list[list[_Word]]:
        """Contractions taken apart and, where they are words in their own right too, left whole."""
        contractions, readings = self.grammar.contractions, []
        for spellings, tag in self.words(chunks):
            apart = [contractions[s] for s in spellings if s in contractions and not tag]
            own: list[list[_Word]] = [[((p.word,), "") for p in parts] for parts in apart[:1]]
            if not own or any(map(self.grammar.knows, spellings)):
                own.append([(spellings, tag)])
            readings.append(own)
        return [list(chain(*way)) for way in islice(product(*readings), _MOST_WAYS)]

    def words(self, chunks: list[str]) -> list[_Word]:
        pieces = [piece for chunk in self.rejoined(chunks) for piece in self.split(chunk)]
        # Quotes, and a final stop, mean nothing to a grammar that does not list them.
        pieces = [p for p in pieces if p[0].strip(_DECORATION) or self.knows(p[0])]
        while pieces and not pieces[-1][0].strip(FINAL) and not self.knows(pieces[-1][0]):
            pieces.pop()
        first = next((n for n, (word, _) in enumerate(pieces) if word[0].isalnum()), 0)
        return [(self.spellings(word, n == first), tag) for n, (word, tag) in enumerate(pieces)]

    def rejoined(self, chunks: list[str]) -> list[str]:
        """A treebank's `ca n't` as one word again, for a grammar that has no `n't`."""
        joined: list[str] = []
        for chunk in chunks:
            if joined and chunk.translate(_STRAIGHT) == "n't" and not self.known(chunk):
                joined[-1] += chunk
            else:
                joined.append(chunk)
        return joined

    def negated(self, word: str) -> list[str]:
        """A verb and its negation, if the word is that."""
        if word.lower() == "cannot" and self.known("can") and self.known("not"):
            return [word[:3], "not"]
        if not word.endswith("n't"):
            return []
        stem, clitic = word[:-3], self.known("n't")
        whole = self.known(_STEMS.get(stem.lower(), ""))
        verb = (self.known(stem) or whole) if clitic else (whole or self.known(stem))
        return [verb, clitic or self.known("not") or "n't"] if verb else []

    def spellings(self, word: str, is_first: bool) -> tuple[str, ...]:
        lowered = [w for w in (word[0].lower() + word[1:], word.lower()) if w != word]
        lower = next(filter(self.knows, lowered), None)
        if lower is None:
            return (word,)
        if self.knows(word):
            return (word, lower) if is_first else (word,)
        # Inside a sentence a capital marks a name, if the grammar can guess at names.
        return (lower,) if is_first or not self.grammar.lexicon.unknown else (word,)

    def known(self, word: str) -> str | None:
        """The word in the encoding that the grammar uses for it, if it has it in any case."""
        visible = composed(word.translate(_INVISIBLE))
        straight = visible.translate(_STRAIGHT)
        apart = unicodedata.normalize("NFD", visible)
        for form in dict.fromkeys((word, visible, straight, straight.replace("'", "’"), apart)):
            if form and (self.knows(form) or self.knows(form.lower())):
                return form
        return None

    def split(self, chunk: str) -> list[tuple[str, str]]:
        if len(chunk) > _LONGEST_WORD:
            return [(chunk, "")]
        if known := self.known(chunk):
            return [(known, "")]
        word = composed(chunk.translate(_INVISIBLE)).translate(_STRAIGHT)
        before: list[str] = []
        after: list[str] = []
        while len(word) > 1 and not self.known(word) and not _untag(self.grammar, word)[1]:
            if word[-1] in CLOSING and not self.known(word.lstrip(_OPENING)):
                mark = "..." if word.endswith("...") and len(word) > 3 else word[-1]
                after.insert(0, mark)
                word = word[: -len(mark)]
            elif word[0] in _OPENING:
                before.append(word[0])
                word = word[1:]
            else:
                break
        word, tag = _untag(self.grammar, word)
        middle = [(word, tag)] if tag else [(part, "") for part in self.clitics(word) if part]
        return [*((mark, "") for mark in before), *middle, *((mark, "") for mark in after)]

    def clitics(self, word: str) -> list[str]:
        """Cut before an apostrophe (John 's), a letter earlier (does n't), or after it (l' eau)."""
        if known := self.known(word):
            return [known]
        # Cutting `don't` at its apostrophe would find other words, and the wrong ones.
        if negated := self.negated(word):
            return negated
        at = word.rfind("'")
        cuts = [cut for cut in (at, at - 1, at + 1) if at > 0 and 0 < cut < len(word)]
        parts = [(self.known(word[:cut]), self.known(word[cut:]), cut) for cut in cuts]
        for left, right, _ in parts:
            if left and right:
                return [left, right]
        # With only the clitic known, its host is the word to name as unknown, or to guess at.
        for left, right, cut in parts:
            if right and "'" in word[cut:] and word.count("'") <= 3:
                return [*self.clitics(word[:cut]), right]
            if left and cut > at:
                return [left, word[cut:]]
        return [word]
