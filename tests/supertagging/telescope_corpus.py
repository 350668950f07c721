"""A few sentences of the `telescope` sample, each with the reading that a user would pick."""

from functools import cache

import engine
from engine.learning.examples import Example, tagged
from engine.learning.supertagging import Supertaggers

NOUN = frozenset({"noun", "compound"})
LEXICON = {
    "John": frozenset({"bare_noun", "compound"}),
    "man": NOUN,
    "telescope": NOUN,
    "saw": frozenset({"transitive", "topicalized"}),
    "a": frozenset({"determiner"}),
    "the": frozenset({"determiner"}),
    "with": frozenset({"noun_pp", "verb_pp"}),
}

# Each with a tree that tells its reading from any other.
SENTENCES = [
    ("John saw a man", "transitive"),
    ("the man with the telescope saw John", "noun_pp"),
    ("the telescope John saw", "topicalized"),
    ("a man saw John with a telescope", "verb_pp"),
    ("John saw the telescope man with the telescope", "verb_pp"),
    ("the man saw a man with a telescope", "verb_pp"),
]


@cache
def corpus():
    grammar, sentences = engine.load("telescope"), []
    for text, tree in SENTENCES:
        result = engine.parse(grammar, text)
        readings = [tagged(Example(result.tokens, parse._reading.uses)) for parse in result]
        (reading,) = [words for words in readings if any(w.supertag == tree for w in words)]
        sentences.append(reading)
    return sentences


@cache
def trained():
    return Supertaggers.train(corpus(), network=True)


def tag(kind, text, taggers=None):
    words = text.split()
    return (taggers or trained()).tag(kind, words, [LEXICON[word] for word in words])
