import itertools
import math
import random
from collections import Counter

import pytest
from telescope_corpus import tag, trained

from engine.deduction.chart import unwatched
from engine.learning.examples import TaggedWord
from engine.learning.supertagging import Entry, Supertaggers
from engine.learning.supertagging.dependency_table import DependencyTable, count_dependencies
from engine.learning.supertagging.noncrossing import Demand, TooMuchWork, search


def test_the_papers_example_has_the_arcs_of_its_derivation():
    tagging = tag("dependency", "John saw a man with the telescope")
    assert tagging.arcs == [(1, 0), (1, 3), (3, 2), (4, 1), (4, 6), (6, 5)]
    assert [entry[:5] for entry in tagging.entries] == [
        ("V", "transitive", "-+", "bare_noun", -1),
        ("V", "transitive", "-+", "noun", 1),
        ("N", "noun", "-", "determiner", -1),
        ("P", "verb_pp", "-+", "transitive", -1),
        ("P", "verb_pp", "-+", "noun", 1),
        ("N", "noun", "-", "determiner", -1),
    ]
    # John is the subject of two of the five transitive verbs, both times as the nearest bare noun.
    assert tagging.entries[0].probability == pytest.approx(2 / 5 * (2 + 4 / 7) / 3)
    for entry in tagging.entries:
        assert entry in trained().entries(entry.pos, entry.supertag)


@pytest.mark.parametrize("row", [("V", "transitive"), ("P", "verb_pp"), ("P", "noun_pp")])
def test_the_probabilities_of_one_direction_sum_to_one(row):
    entries = trained().entries(*row)
    assert sum(e.probability for e in entries if e.ordinal < 0) == pytest.approx(1)
    assert sum(e.probability for e in entries if e.ordinal > 0) == pytest.approx(1)


def test_an_ordinal_position_counts_words_that_might_have_the_supertag():
    sentence = [TaggedWord("w", "X", t, ()) for t in "abc"] + [TaggedWord("w", "X", "head", (0,))]
    table = DependencyTable(*count_dependencies([sentence], [[{"a"}, {"a", "b"}, {"c"}, {"head"}]]))
    assert table.entries("X", "head") == [
        Entry("X", "head", "-", "a", place, pytest.approx(p))
        for place, p in [(-2, (1 + 2 / 7) / 2), (-1, 4 / 7 / 2), (-3, 1 / 7 / 2)]
    ]


def test_a_dependent_decides_from_further_away_than_a_trigram_sees():
    def sentence(first, last):
        between = [TaggedWord("um", "X", "filler", ())] * 4
        return [TaggedWord(first, "N", first, ()), *between, TaggedWord("v", "V", last, (0,))]

    corpus = [sentence("one", "singular")] * 3 + [sentence("two", "plural")]
    taggers = Supertaggers.train(corpus, network=False)
    words = [word.form for word in corpus[-1]]
    candidates = [frozenset({word.supertag}) for word in corpus[-1][:-1]]
    candidates.append(frozenset({"singular", "plural"}))
    assert taggers.tag("trigram", words, candidates).best[-1] == "singular"
    assert taggers.tag("dependency", words, candidates).best[-1] == "plural"


@pytest.mark.parametrize(
    ("text", "reason"),
    [("saw John", "No sequence"), ("John saw a man" + " with the man" * 70, "too long")],
)
def test_falling_back_is_explained(text, reason):
    tagging = tag("dependency", text)
    assert reason in tagging.note
    assert tagging.arcs == []
    assert "transitive" in tagging.best


def test_arcs_may_nest_but_not_cross():
    words = [[Demand(0, 0, 1)], [Demand(0, 0, 1)], [Demand(0, 0, 0)], [Demand(0, 0, 0)]]
    crossing = {(0, 2): {(0, 0): -1.0}, (1, 3): {(0, 0): -1.0}}
    assert search(words, crossing, unwatched) is None
    solution = search(words, {**crossing, (0, 3): {(0, 0): -5.0}}, unwatched)
    assert (solution.score, solution.arcs) == (-6, [(0, 3), (1, 3)])


def test_the_work_is_bounded():
    words = [[Demand(0, 0, 0), Demand(0, 1, 1)]] * 12
    pairs = dict.fromkeys(itertools.product(range(2), repeat=2), -1.0)
    arcs = dict.fromkeys(itertools.permutations(range(12), 2), pairs)
    assert search(words, arcs, unwatched).arcs == []
    with pytest.raises(TooMuchWork):
        search(words, arcs, unwatched, limit=1000)


def random_problem(rng):
    n = rng.randint(1, 6)

    def demand(place):
        left, right = (min(rng.choice([0, 0, 1, 1, 2]), room) for room in (place, n - 1 - place))
        return Demand(-3 * rng.random(), left, right)

    words = [[demand(place) for _ in range(rng.randint(1, 3))] for place in range(n)]
    arcs = {
        (i, j): {
            pair: -3 * rng.random()
            for pair in itertools.product(range(len(words[i])), range(len(words[j])))
            if rng.random() < 0.8
        }
        for i, j in itertools.permutations(range(n), 2)
        if rng.random() < 0.8
    }
    return words, arcs


def complete_sequences(words, arcs):
    for chosen in itertools.product(*(range(len(own)) for own in words)):
        demands = [own[choice] for own, choice in zip(words, chosen, strict=True)]
        scores = {
            (i, j): own[chosen[i], chosen[j]]
            for (i, j), own in arcs.items()
            if (chosen[i], chosen[j]) in own
        }
        sides = []
        for i, demand in enumerate(demands):
            sides.append(itertools.combinations([a for a in scores if a[1] < a[0] == i], demand[1]))
            sides.append(itertools.combinations([a for a in scores if a[1] > a[0] == i], demand[2]))
        for groups in itertools.product(*sides):
            drawn = sorted(itertools.chain(*groups))
            spans = [sorted(arc) for arc in drawn]
            if not any(a < b < c < d for (a, c), (b, d) in itertools.permutations(spans, 2)):
                score = sum(d.score for d in demands) + sum(scores[arc] for arc in drawn)
                yield score, list(chosen), drawn


def test_the_search_equals_brute_force():
    outcomes = Counter()
    for seed in range(300):
        words, arcs = random_problem(random.Random(seed))
        every = list(complete_sequences(words, arcs))
        solution = search(words, arcs, unwatched)
        outcomes[bool(every)] += 1
        if not every:
            assert solution is None, seed
            continue
        score, chosen, drawn = max(every)
        assert solution[:3] == (pytest.approx(score), chosen, drawn), seed
        shares = [[0.0] * len(own) for own in words]
        total = sum(math.exp(score) for score, _, _ in every)
        for score, chosen, _ in every:
            for word, candidate in enumerate(chosen):
                shares[word][candidate] += math.exp(score) / total
        assert solution.posteriors == [pytest.approx(own) for own in shares], seed
    assert outcomes[True] > 150 and outcomes[False] > 10
