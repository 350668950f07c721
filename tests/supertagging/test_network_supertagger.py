import math
import random

import numpy as np
import pytest

from engine.learning.examples import TaggedWord
from engine.learning.supertagging import Supertaggers
from engine.learning.supertagging.network import training
from engine.learning.supertagging.network.calibration import temperature
from engine.learning.supertagging.network.features import PADDING_ROW, SLOTS, features
from engine.learning.supertagging.network.lstm import BiLSTM
from engine.learning.supertagging.network.model import PADDING, Pass, softmax
from engine.learning.supertagging.network.stored import Sizes, shapes


def test_every_word_has_one_feature_in_each_slot():
    assert {len(features(word)) for word in ["", "a", "Pax-6", "x" * 99]} == {SLOTS}


def test_the_layer_equals_the_textbook_equations():
    rng = np.random.default_rng(0)
    inputs = rng.normal(size=(4, 2, 3))
    weights, recurrent, bias = (rng.normal(size=(2, rows, 8)) for rows in (3, 2, 1))
    outputs = BiLSTM(np.zeros((4, 2), bool), inputs, weights, recurrent, bias).outputs
    for direction, times in enumerate([range(4), range(3, -1, -1)]):
        state = cell = np.zeros((2, 2))
        for t in times:
            z = inputs[t] @ weights[direction] + state @ recurrent[direction] + bias[direction]
            enter, keep, show = np.split(1 / (1 + np.exp(-z[:, :6])), 3, axis=1)
            cell = keep * cell + enter * np.tanh(z[:, 6:])
            state = show * np.tanh(cell)
            assert outputs[t, :, 2 * direction : 2 * direction + 2] == pytest.approx(state)


def test_every_gradient_equals_a_finite_difference():
    rng = np.random.default_rng(1)
    sizes = shapes(Sizes(3, 2, 4), features=5, supertags=3, parts=2)
    parameters = {name: 0.5 * rng.normal(size=shape) for name, shape in sizes.items()}
    rows = rng.integers(PADDING_ROW, size=(4, 2, 3))
    rows[-1, 0] = PADDING_ROW
    supertags, parts = rng.integers(4, size=(4, 2)), rng.integers(2, size=(4, 2))
    supertags[-1, 0] = parts[-1, 0] = PADDING

    def run():
        same = np.random.default_rng(2)
        forward = Pass(parameters, rows, lambda units: 1.25 * (same.random(units.shape) > 0.2))
        return forward.backward(supertags, parts)

    gradient = run()
    found = {**gradient.dense, "embeddings": np.zeros(sizes["embeddings"])}
    found["embeddings"][gradient.rows] = gradient.of_rows
    for name, array in parameters.items():
        assert np.abs(found[name]).max() > 1e-3, name
        for place in np.ndindex(array.shape):
            array[place] += 1e-7
            slope = (run().loss - gradient.loss) / 1e-7
            array[place] -= 1e-7
            assert found[name][place] == pytest.approx(slope, abs=1e-5), (name, place)


def test_padding_does_not_change_a_sentences_scores():
    rng = np.random.default_rng(3)
    sizes = shapes(Sizes(3, 2, 4), features=5, supertags=3, parts=2)
    parameters = {name: rng.normal(size=shape) for name, shape in sizes.items()}
    rows = rng.integers(PADDING_ROW, size=(5, 1, 3))
    rows[3:] = PADDING_ROW
    padded = Pass(parameters, rows).scores("supertag")
    assert padded[:3] == pytest.approx(Pass(parameters, rows[:3]).scores("supertag"))


def test_calibration_finds_by_how_much_the_scores_are_exaggerated():
    rng = np.random.default_rng(4)
    scores = 2 * rng.normal(size=(5000, 4))
    answers = rng.multinomial(1, softmax(scores.copy())).argmax(axis=1)
    assert temperature([(1.5 * scores, answers)]) == pytest.approx(1.5, abs=0.06)


@pytest.fixture(scope="module")
def artificial():
    """The first word takes its supertag from the suffix of the last. "coin" has two at random."""
    rng, corpus = random.Random(0), []
    for _ in range(300):
        suffix = rng.choice(["ed", "ing"])
        side = rng.choices(["heads", "tails"], [3, 1])[0]
        corpus.append(
            [
                TaggedWord("it", "N", f"before {suffix}", ()),
                *[TaggedWord("um", "X", "filler", ())] * rng.randint(2, 5),
                TaggedWord("".join(rng.choices("abcdefgh", k=5)) + suffix, "V", "verb", ()),
            ]
        )
        corpus.append([TaggedWord("coin", "N", side, ())])
    return corpus, Supertaggers.train(corpus, network=True)


@pytest.mark.parametrize("suffix", ["ed", "ing"])
def test_it_learns_from_the_suffix_of_a_distant_unknown_word(artificial, suffix):
    corpus, taggers = artificial
    every = frozenset(word.supertag for sentence in corpus for word in sentence)
    tagging = taggers.tag("network", ["it", "um", "um", "um", "zork" + suffix], [every] * 5)
    assert tagging.best == [f"before {suffix}", "filler", "filler", "filler", "verb"]
    assert tagging.parts_of_speech[-1]["V"] > 0.9


def test_its_weights_are_the_frequencies_of_a_chance_event(artificial):
    corpus, taggers = artificial
    heads = sum(sentence[0].supertag == "heads" for sentence in corpus) / 300
    (weights,) = taggers.tag("network", ["coin"], [frozenset({"heads", "tails"})]).weights
    assert math.isclose(weights["heads"], heads, abs_tol=0.05)


def test_a_large_corpus_pools_rare_supertags_and_is_calibrated_on_its_end(monkeypatch):
    monkeypatch.setattr(training, "TOY_WORDS", 0)
    monkeypatch.setattr(training, "CALIBRATED_WORDS", 0)
    monkeypatch.setattr(training, "SIZES", training.TOY_SIZES)

    def weights(ending):
        supertags = ["heads"] * 150 + ["tails"] * 42 + ["edge", "lost"] * 2 + [ending] * 4
        corpus = [[TaggedWord("coin", "N", supertag, ())] for supertag in supertags]
        taggers = Supertaggers.train(corpus, network=True)
        return taggers.tag("network", ["coin"], [frozenset({*supertags, "new"})]).weights[0]

    borne_out, belied = weights("heads"), weights("tails")
    assert borne_out["heads"] > 150 / 196 > 0.6 > belied["heads"]
    assert belied["edge"] == belied["lost"] > 1000 * belied["new"]
