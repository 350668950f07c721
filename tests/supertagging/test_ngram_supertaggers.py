import itertools
import math
import random

import pytest

from engine.deduction.chart import unwatched
from engine.learning.examples import TaggedWord
from engine.learning.supertagging import Supertaggers
from engine.learning.supertagging.markov import EDGE, Markov, count_trigrams
from engine.learning.supertagging.spelling import shape


def unigram(words, word, candidates):
    corpus = [[TaggedWord(*text.split("/"), ())] for text in words.split()]
    taggers = Supertaggers.train(corpus, network=False)
    return taggers.tag("unigram", [word], [frozenset(candidates.split())])


def test_unigram_weights_worked_by_hand():
    # Two words have a and one has b, so P(a | N) = 2/3 and P(b | N) = 1/3. "dog" has been seen
    # three times with one supertag, which sets two occurrences aside.
    words = "dog/N/a dog/N/a dog/N/a cat/N/a cat/N/b"
    seen = {"a": (3 + 2 * 2 / 3) / 5, "b": (0 + 2 * 1 / 3) / 5}
    assert unigram(words, "dog", "a b").weights == [pytest.approx(seen)]
    assert unigram(words, "Dog", "a b").weights == [pytest.approx(seen)]
    assert unigram(words, "emu", "a b").weights == [pytest.approx({"a": 2 / 3, "b": 1 / 3})]


@pytest.mark.parametrize(
    ("word", "expected"),
    [("jumped", "verb"), ("oddly", "adverb"), ("Ted", "name"), ("7.5", "number")],
)
def test_an_unknown_word_is_judged_by_its_suffix_and_shape(word, expected):
    words = """walked/V/verb talked/V/verb sadly/R/adverb badly/R/adverb
               Mary/N/name Paul/N/name 12/C/number 3.25/C/number"""
    assert unigram(words, word, "verb adverb name number").best == [expected]


def test_shapes():
    assert [shape(word) for word in ["Pax-6", "mRNA", "0.05", ""]] == ["Xx-9", "xX", "9.9", ""]


def test_a_transition_worked_by_hand():
    markov = Markov(count_trigrams(["ab", "ab", "cab", "ac"]))
    # There are seven distinct bigrams and four tags, EDGE among them; one bigram ends in b.
    lowest = (1 + 1) / (7 + 4 + 1)
    # After a, b was seen in two contexts and c in one. After a first a, b twice and c once.
    bigram = (2 - 0.8) / 3 + 0.8 * 2 / 3 * lowest
    trigram = (2 - 0.8) / 3 + 0.8 * 2 / 3 * bigram
    assert markov.transitions((EDGE, "a"), "b") == [pytest.approx(trigram)]


def random_markov(rng):
    sequences = [rng.choices("abcd", k=rng.randint(1, 6)) for _ in range(8)]
    return Markov(count_trigrams(["abcd", *sequences]))


@pytest.mark.parametrize("seed", range(5))
def test_transitions_sum_to_one_after_any_history(seed):
    markov = random_markov(random.Random(seed))
    tags = [*"abcd", EDGE, "unseen"]
    for state in itertools.product(tags, repeat=2):
        assert min(markov.transitions(state, tags)) > 0
        assert sum(markov.transitions(state, tags)) == pytest.approx(1)


@pytest.mark.parametrize("seed", range(40))
def test_decoding_equals_brute_force(seed):
    rng = random.Random(seed)
    markov = random_markov(rng)
    lexical = [
        {tag: rng.random() for tag in rng.sample("abcde", rng.randint(1, 4))}
        for _ in range(rng.randint(1, 5))
    ]

    def probability(tags):
        padded = [EDGE, EDGE, *tags, EDGE]
        steps = zip(padded, padded[1:], padded[2:], strict=False)
        emitted = (own[tag] / markov.prior(tag) for own, tag in zip(lexical, tags, strict=True))
        return math.prod(markov.transitions((u, v), [t])[0] for u, v, t in steps) * math.prod(
            emitted
        )

    every = {tags: probability(tags) for tags in itertools.product(*lexical)}
    best, posteriors = markov.decode(lexical, unwatched)
    assert tuple(best) == max(every, key=every.get)
    for place, own in enumerate(lexical):
        for tag in own:
            share = sum(p for tags, p in every.items() if tags[place] == tag) / sum(every.values())
            assert posteriors[place][tag] == pytest.approx(share)


def test_a_beam_of_one_is_greedy():
    markov = Markov(count_trigrams(["ax"] * 6 + ["by"] * 5))
    lexical = [{"a": 0.6, "b": 0.4}, {"y": 1.0}]
    assert markov.decode(lexical, unwatched)[0] == ["b", "y"]
    assert markov.decode(lexical, unwatched, beam=1) == (["a", "y"], [{"a": 1.0}, {"y": 1.0}])
