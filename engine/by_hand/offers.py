"""The trees on offer: a few for each word of a sentence, or those that a search asks for."""

from collections.abc import Collection, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from engine.by_hand.anchored import AnchoredTree, anchored_by, wordless
from engine.by_hand.legality import is_usable
from engine.deduction.chart import Watch
from engine.grammar.grammar import Grammar
from engine.limits import DEFAULT_LIMITS
from engine.tag.derived import EPSILON
from engine.tokens import Sentence, read_sentence


class Offer(NamedTuple):
    """Some of the trees of one word; `ε` stands for no word."""

    word: str
    trees: list[AnchoredTree]
    has_more: bool


def for_sentence(
    grammar: Grammar, sentence: Sentence, known: Collection[AnchoredTree], most: int, watch: Watch
) -> list[Offer]:
    """At most so many trees for each word, besides those that are `known`."""
    positions = {word: position for position, word in enumerate(sentence.tokens)}
    found = {w: anchored_by(grammar, sentence, at, within=True) for w, at in positions.items()}
    found.setdefault(EPSILON, wordless(grammar, sentence))
    return [
        _offer(grammar, word, (own for own in trees if own not in known), most, watch)
        for word, trees in found.items()
    ]


def for_search(grammar: Grammar, query: str, most: int, watch: Watch) -> list[Offer]:
    """A word, then any of: a root label, a further word, or part of a tree's name."""
    word, *terms = query.split()
    sentence = read_sentence(grammar, word, DEFAULT_LIMITS.words)[0]
    found: dict[str, Iterator[AnchoredTree]] = {
        token: anchored_by(grammar, sentence, position, within=False)
        for position, token in enumerate(sentence.tokens)
        if word != EPSILON or grammar.knows(word)
    }
    if word == EPSILON:
        found.setdefault(EPSILON, wordless(grammar))
    return [
        _offer(grammar, token, (own for own in trees if _matches(own, terms)), most, watch)
        for token, trees in found.items()
    ]


def _matches(own: AnchoredTree, terms: list[str]) -> bool:
    exact = {own.tree.root.label, *(word for _, word in own.words)}
    return all(term in exact or term in str(own.tree) for term in terms)


def _offer(
    grammar: Grammar, word: str, trees: Iterable[AnchoredTree], most: int, watch: Watch
) -> Offer:
    def usable() -> Iterator[AnchoredTree]:
        for count, own in enumerate(trees):
            watch("search", count)
            if is_usable(grammar, own):
                yield own

    found = list(islice(usable(), most + 1))
    return Offer(word, found[:most], len(found) > most)
