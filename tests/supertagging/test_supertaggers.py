"""What all four supertaggers promise."""

import json
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from telescope_corpus import LEXICON, SENTENCES, corpus, tag, trained

from engine.learning.examples import NO_TREE, TaggedWord
from engine.learning.supertagging import KINDS, Supertaggers

PAPER = "John saw a man with the telescope"
each_kind = pytest.mark.parametrize("kind", KINDS)


def assert_sound(tagging, candidates):
    assert len(tagging.best) == len(candidates)
    for best, weights, parts, own in zip(*tagging[:3], candidates, strict=True):
        assert best in weights
        assert set(weights) <= (own or {NO_TREE})
        assert len(weights) == min(64, len(own) or 1)
        for distribution in weights, parts:
            assert min(distribution.values()) > 0
            assert sum(distribution.values()) == pytest.approx(1)


@each_kind
def test_the_papers_example_is_left_with_one_tree_for_each_word(kind):
    assert PAPER not in dict(SENTENCES)
    tagging = tag(kind, PAPER)
    assert " ".join(tagging.best) == "bare_noun transitive determiner noun verb_pp determiner noun"
    assert "".join(max(parts, key=parts.get) for parts in tagging.parts_of_speech) == "NVDNPDN"
    assert bool(tagging.arcs) == (kind == "dependency")
    assert tagging.note == ""
    assert_sound(tagging, [LEXICON[word] for word in PAPER.split()])


@each_kind
def test_only_the_unigram_tagger_ignores_context(kind):
    expected = "transitive" if kind == "unigram" else "topicalized"
    assert tag(kind, "a man John saw").best[-1] == expected


@each_kind
def test_unknown_words_unseen_trees_and_missing_candidates(kind):
    many = frozenset({"noun", *(f"new{n}" for n in range(1500))})
    words = ["John", "saw", "the", "zebra", "", "‽", "up"]
    candidates = [
        LEXICON["John"],
        frozenset({"transitive", "new"}),
        frozenset({"determiner", NO_TREE}),
        many,
        frozenset(),
        frozenset({"new", "newer"}),
        frozenset({NO_TREE}),
    ]
    tagging = trained().tag(kind, words, candidates)
    assert_sound(tagging, candidates)
    assert tagging.best[1:5] == ["transitive", "determiner", "noun", NO_TREE]
    assert tagging.weights[1]["new"] < 0.01


@each_kind
def test_no_words_and_very_many(kind):
    assert tag(kind, "") == ([], [], [], [], "", ())
    text = "John saw a man" + " with the telescope" * 200
    assert_sound(tag(kind, text), [LEXICON[word] for word in text.split()])


@each_kind
def test_the_watch_can_stop_a_tagger(kind):
    def stop(stage, done):
        if done > 2:
            raise InterruptedError(stage)

    with pytest.raises(InterruptedError, match="supertags"):
        trained().tag(kind, PAPER.split(), [LEXICON[word] for word in PAPER.split()], stop)


@each_kind
def test_saved_and_pickled_taggers_answer_alike(kind):
    expected = tag(kind, PAPER)
    loaded = Supertaggers.from_json(json.loads(json.dumps(trained().as_json())))
    assert tag(kind, PAPER, pickle.loads(pickle.dumps(trained()))) == expected
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda _: tag(kind, PAPER, loaded), range(8))) == [expected] * 8


@each_kind
def test_changing_an_answer_does_not_change_the_next(kind):
    tag(kind, PAPER).weights[0].clear()
    assert set(tag(kind, PAPER).weights[0]) == LEXICON["John"]


def test_training_is_repeatable_and_reports_its_progress():
    reports = []
    again = Supertaggers.train(iter(corpus()), network=True, progress=lambda *r: reports.append(r))
    assert json.dumps(again.as_json()) == json.dumps(trained().as_json())
    finished = [stage for stage, done, total in reports if done == total]
    assert finished == ["supertag counts", "supertag network"]


def test_one_word_is_enough_to_train_on_but_none_is_not():
    taggers = Supertaggers.train([[], [TaggedWord("go", "V", "order", ())]], network=True)
    for kind in taggers.kinds:
        assert taggers.tag(kind, ["stop"], [frozenset({"order", "other"})]).best == ["order"]
    with pytest.raises(ValueError, match="no sentences"):
        Supertaggers.train([[]], network=False)


def test_asking_for_a_tagger_that_was_not_trained():
    taggers = Supertaggers.train(corpus(), network=False)
    assert taggers.kinds == ("unigram", "trigram", "dependency")
    with pytest.raises(ValueError, match="no “network” supertagger"):
        tag("network", PAPER, taggers)


def test_only_the_network_imports_numpy(write):
    script = """
import json, sys
from engine.learning.supertagging import Supertaggers
taggers = Supertaggers.from_json(json.load(open(sys.argv[1])))
for kind in taggers.kinds:
    taggers.tag(kind, ["John"], [frozenset({"bare_noun"})])
    print("numpy" in sys.modules)
"""
    path = write(json.dumps(trained().as_json()), "taggers.json")
    run = subprocess.run([sys.executable, "-c", script, path], capture_output=True, text=True)
    assert run.stdout.split() == ["False", "False", "False", "True"], run.stderr
