"""A target derivation as people write it: contracted, spaced, capitalised and stopped."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.tag.reading import Reading
from engine.tokens import CLOSING, FINAL

_OPENING = "([{¿¡"


class Written(NamedTuple):
    """One written word, and the tokens from `i` up to `l` that it stands for."""

    text: str
    i: int
    l: int


class Manner(NamedTuple):
    """What a typed sentence has that its tokens do not show."""

    capital: bool = False
    stop: str = ""

    @classmethod
    def of(cls, typed: str | Sequence[str], tokens: Sequence[str]) -> "Manner":
        text = (typed if isinstance(typed, str) else " ".join(typed)).rstrip(" \t\r\n\"'”’»")
        is_own = bool(tokens) and bool(tokens[-1].strip(FINAL)) and tokens[-1][-1] in FINAL
        stop = "" if is_own else text[len(text.rstrip(FINAL)) :]
        return cls(next((sign.isupper() for sign in text if sign.isalnum()), False), stop)


def written(reading: Reading, manner: Manner) -> list[Written]:
    derived, tokens = reading.derived, reading.tokens
    labels = [derived[leaf.parent].label for leaf in derived if leaf.position is not None]
    contractions = reading.run.grammar.contractions_from
    words: list[Written] = []
    i = 0
    while i < len(tokens):
        text, width = tokens[i], 1
        for contraction, parts in contractions.get(tokens[i], ()):
            ahead = range(i, min(i + len(parts), len(tokens)))
            if len(ahead) == len(parts) and all(
                tokens[p] == word and label in ("", labels[p])
                for p, (word, label) in zip(ahead, parts, strict=True)
            ):
                text, width = contraction, len(parts)
                break
        words.append(Written(text, i, i + width))
        i += width
    first = next((n for n, word in enumerate(words) if word.text[0] not in _OPENING), None)
    if manner.capital and first is not None:
        text = words[first].text
        words[first] = words[first]._replace(text=text[0].title() + text[1:])
    return words


def sentence(words: Sequence[Written], manner: Manner) -> str:
    text = ""
    for before, (word, _, _) in zip(["", *(word.text for word in words)], words, strict=False):
        leans_left = word[0] in "'’" or word == "n't" or not word.strip(CLOSING.replace('"', ""))
        leans_right = before in _OPENING or (len(before) > 1 and before[-1] in "'’")
        text += word if leans_left or leans_right else f" {word}"
    return text if text.endswith(tuple(FINAL)) else text + manner.stop
