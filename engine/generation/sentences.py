"""From patterns to sentences, in order of length or at random."""

from collections.abc import Iterator, Sequence
from itertools import count
from math import prod
from random import Random

from engine.deduction.chart import Watch, unwatched
from engine.generation.effort import Effort
from engine.generation.search import Pattern, patterns
from engine.generation.steps import Steps
from engine.generation.turns import in_turn, scattered
from engine.grammar.grammar import Grammar


def shortest(
    grammar: Grammar,
    *,
    start: str | None = None,
    least: int = 0,
    most: int | None = None,
    watch: Watch = unwatched,
) -> Iterator[str]:
    """The sentences of `least` words or more, shortest first, each once.

    A contraction counts as the words that it stands for. Raises `LimitError` after long work that
    finds nothing new.
    """
    writer = _Writer(grammar, start, Random(0), watch)
    for length in count(least) if most is None else range(least, most + 1):
        writer.steps.was_cramped = False
        yield from (text for text in writer.of_length(length) if text is not None)
        if not writer.steps.was_cramped:
            return  # More words would open no other way, so the language is finite.


def at_random(
    grammar: Grammar,
    *,
    seed: int,
    start: str | None = None,
    least: int = 0,
    most: int = 12,
    watch: Watch = unwatched,
) -> Iterator[str]:
    """The sentences of `least` to `most` words, each once, in an order that the seed decides."""
    random = Random(seed)
    writer = _Writer(grammar, start, random, watch)
    lengths = list(range(least, most + 1))
    streams: dict[int, Iterator[str | None]] = {}
    while lengths:
        # Long sentences are the hardest to judge, and short ones the least telling.
        length = lengths[int(len(lengths) * (random.random() + random.random()) / 2)]
        if length not in streams:
            streams[length] = writer.of_length(length)
        for text in streams[length]:
            if text is not None:
                yield text
            break
        else:
            lengths.remove(length)


class _Writer:
    def __init__(self, grammar: Grammar, start: str | None, random: Random, watch: Watch) -> None:
        self._random, self._effort = random, Effort(watch)
        self.steps = Steps(grammar, start, self._effort, random)
        self._contractions = sorted(grammar.contractions.items(), key=lambda pair: -len(pair[1]))
        self._written: set[str] = set()

    def of_length(self, length: int) -> Iterator[str | None]:
        """One sentence of each pattern, then the others. `None` stands for a failed attempt."""

        def wordings(pattern: Pattern | None) -> Iterator[str | None]:
            return iter([None]) if pattern is None else self._wordings(pattern)

        return in_turn(map(wordings, patterns(self.steps, length, self._effort)))

    def _wordings(self, pattern: Pattern) -> Iterator[str | None]:
        for number in scattered(prod(len(words.choices) for words in pattern), self._random):
            self._effort.step()
            tokens = []
            for words in pattern:
                number, choice = divmod(number, len(words.choices))
                tokens.append((words.choices[choice], words.label))
            text = " ".join(self._contracted(tokens))
            if text in self._written:
                yield None
            else:
                self._written.add(text)
                self._effort.reward()
                yield text

    def _contracted(self, tokens: Sequence[tuple[str, str]]) -> Iterator[str]:
        """Each token comes with the label that it hangs under. The longest contraction wins."""
        at = 0
        while at < len(tokens):
            text, width = tokens[at][0], 1
            for contraction, parts in self._contractions:
                ahead = tokens[at : at + len(parts)]
                if len(ahead) == len(parts) and all(
                    part.word == word and part.label in ("", label)
                    for part, (word, label) in zip(parts, ahead, strict=True)
                ):
                    text, width = contraction, len(parts)
                    break
            yield text
            at += width
