"""A supertagger as the parser's filter (Joshi and Srinivas 1994), widened until it parses."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from engine.deduction.chart import Watch
from engine.tag.selection import NO_TREE, Kept, Selector
from engine.tokens import Sentence

if TYPE_CHECKING:
    from engine.learning.supertagging import Supertaggers

# Each round keeps a word's trees down to this share of its likeliest one's weight.
_SHARES = (0.005, 0.0005, 0.00005, 0.0)


class Round(NamedTuple):
    """One attempt to parse."""

    trees: int
    inferences: int
    parses: int | float


class Filter:
    def __init__(
        self,
        taggers: "Supertaggers",
        kind: str,
        selector: Selector,
        sentence: Sentence,
        watch: Watch,
    ) -> None:
        self.kind, self.sentence, self._grammar = kind, sentence, selector.grammar
        self.offered = [
            selector.supertags(spellings, tag)
            for spellings, tag in zip(sentence.spellings, sentence.tags, strict=True)
        ]
        """What the lexicon gives each word."""
        words = list(sentence.tokens)
        if self._grammar.treebank:  # Its taggers have learnt from brackets, not from -LRB-.
            from engine.formats.penn import unescaped

            words = list(map(unescaped, words))
        self.tagging = taggers.tag(kind, words, self.offered, watch)
        self.kept = self.offered
        """What the parser was given, in the last of the `rounds`."""
        self.rounds: list[Round] = []

    def widths(self) -> Iterator[list[Kept] | None]:
        """Ever more trees for each word, and at last no filter at all."""
        tagging, before = self.tagging, None
        # Only a treebank's grammar is sure to parse alike whichever part of speech is taken.
        tags = tagging.parts_of_speech if self._grammar.treebank else [{}] * len(tagging.best)
        for share in _SHARES if self.kind == "network" else (None, *_SHARES):
            self.kept = [
                frozenset([best, *_above(weights, share)])
                for best, weights in zip(tagging.best, tagging.weights, strict=True)
            ]
            if self.kept != before:
                yield list(map(Kept, self.kept, tags))
            before = self.kept
        self.kept = self.offered
        if size(self.kept) > size(before or []):
            yield None


def tagged(selector: Selector, sentence: Sentence, kind: str | None, watch: Watch) -> Filter | None:
    """The sentence as a supertagger of the grammar's model sees it, by default its strongest."""
    learnt = selector.grammar.learnt
    taggers = learnt.model.taggers if learnt else None
    if taggers is None:
        return None
    return Filter(taggers, kind or strongest(taggers), selector, sentence, watch)


def strongest(taggers: "Supertaggers") -> str:
    return "network" if "network" in taggers.kinds else "trigram"


def _above(weights: dict[str, float], share: float | None) -> list[str]:
    """With no share, the best sequence stands alone, as in the paper."""
    if share is None:
        return []
    least = share * max(weights.values(), default=0)
    return [tree for tree, weight in weights.items() if weight >= least]


def size(supertags: list[frozenset[str]]) -> int:
    return sum(len(own) - (NO_TREE in own) for own in supertags)
