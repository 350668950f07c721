"""`tagwb extract`, `train`, `supertag` and `evaluate`, and the options that choose a model."""

import json
import math
import shutil
from importlib.resources import files

import pytest
from command_line import FIXTURES, tagwb, tagwb_process

TREES = FIXTURES / "toy.ptb"
JACK = files("sample_grammars") / "jack.suite"
DAMAGED = "Replace the handle on the door that is damaged"
UNIVERSAL = """\
1\tThe\tthe\tDET\t_\t_\t3\tdet\t_\t_
2\tred\tred\tADJ\t_\t_\t3\tamod\t_\t_
3\t{0}\t{0}\tNOUN\t_\t_\t4\tnsubj\t_\t_
4\tfell\tfall\tVERB\t_\t_\t0\troot\t_\t_

"""


@pytest.fixture(scope="module")
def extracted(tmp_path_factory):
    folder = tmp_path_factory.mktemp("extracted") / "toy grammar"
    outcome = tagwb("extract", TREES, "--out", folder, "--network")
    assert (outcome.status, outcome.err) == (0, "")
    assert "12 trees read\n12 rebuilt exactly from their derivations (100.00%)" in outcome.out
    return folder


def best(*arguments):
    outcome = tagwb("parse", *arguments, "--json")
    assert outcome.status == 0, outcome.err
    return outcome.records[0]["parses"][0]


def test_an_extracted_grammar_gives_its_trees_back_in_their_own_shape(extracted, write):
    sentences = write("The cat saw a dog in the park .\nThe zebra slept .\n", "sentences.txt")
    outcome = tagwb("parse", extracted, "--sentences", sentences, "--tokenized", "--format", "penn")
    assert outcome.out.splitlines() == [
        "(ROOT (S (NP (DT The) (NN cat)) (VP (VBD saw) (NP (DT a) (NN dog)) "
        "(PP (IN in) (NP (DT the) (NN park)))) (. .)))",
        "(ROOT (S (NP (DT The) (NN zebra)) (VP (VBD slept)) (. .)))",
    ]


def test_an_extracted_grammar_is_sound_and_filtered(extracted):
    assert tagwb("check", extracted).status == 0
    (record,) = tagwb("parse", extracted, "The dog slept.", "--json").records
    assert record["supertags"]["supertagger"] == "network"
    assert 4 <= record["supertags"]["kept"] < record["supertags"]["offered"]
    (whole,) = tagwb(
        "parse", extracted, "The dog slept.", "--json", "--supertagger", "none"
    ).records
    assert whole["supertags"] is None
    assert whole["parses"][0] == record["parses"][0]


def test_workers_get_the_model(extracted, write):
    sentences = write("The cat slept .\nA dog saw the cat .\n", "sentences.txt")
    words = ["parse", str(extracted), "--sentences", str(sentences), "--format", "penn"]
    assert tagwb_process(*words, "--jobs", "2").out == tagwb(*words).out


def test_a_malformed_tree_is_reported_by_line_and_loses_no_other(write, tmp_path):
    lines = TREES.read_text().splitlines()
    path = write("\n".join([*lines[:2], "(ROOT (S (NP (DT The) (NN cat))", *lines[2:]]), "bad.ptb")
    outcome = tagwb("extract", path, "--out", tmp_path / "out")
    assert outcome.err.startswith(f"{path}:3:")
    assert "12 trees read, 1 malformed" in outcome.out


@pytest.mark.parametrize("data", ["", "derivations.conllu", TREES])
def test_training_again_from_derivations_or_trees_gives_the_same_model(extracted, tmp_path, data):
    out = tmp_path / "again.json"
    assert tagwb("train", extracted, extracted / data, "--out", out).status == 0
    again, first = (json.loads(path.read_text()) for path in (out, extracted / "model.json"))
    assert first["supertaggers"].pop("network")
    again["supertaggers"].pop("network", None)
    assert again == first


def test_results_as_conllu_are_read_back_for_training(write, tmp_path):
    sentences = write(f"{DAMAGED}\nOpen door\nOpen the door\n", "sentences.txt")
    outcome = tagwb("parse", "jack", "--sentences", sentences, "--format", "conllu")
    blocks = outcome.out.removesuffix("\n\n").split("\n\n")
    assert [block.split("\n")[0] for block in blocks] == [f"# sent_id = {n}" for n in (1, 2, 3)]
    assert [line.split("\t")[6] for line in blocks[1].split("\n")[-2:]] == ["_", "_"]
    trained = tagwb("train", "jack", write(outcome.out, "a.conllu"), "--out", tmp_path / "a.json")
    assert "learnt from 2 sentences" in trained.out


def test_a_model_trained_from_a_suite_ranks_as_the_suite_does(tmp_path):
    outcome = tagwb("train", "jack", JACK, "--out", tmp_path / "jack.json")
    assert "supertaggers: unigram, trigram, dependency\n" in outcome.out
    assert best("jack", DAMAGED, "--model", tmp_path / "jack.json") == best("jack", DAMAGED)


@pytest.mark.parametrize(("noun", "position"), [("box", 3), ("table", 6)])
def test_universal_dependencies_decide_an_attachment(write, tmp_path, noun, position):
    other = UNIVERSAL.format({"box": "table", "table": "box"}[noun]).replace("red", "heavy")
    data, out = write(UNIVERSAL.format(noun) + other, "ud.conllu"), tmp_path / "ud.json"
    assert tagwb("train", "jack", data, "--out", out).status == 0
    parse = best("jack", "Find the box on the table that is red", "--model", out)
    assert [9, "0", position] in parse["semantic"]


def test_a_link_to_a_model_that_is_still_to_be_trained(tmp_path):
    text = (files("sample_grammars") / "jack.toml").read_text(encoding="utf-8")
    path = tmp_path / "mine.toml"
    path.write_text(text.replace('".suite"', '"mine.json"'), encoding="utf-8")
    refused = tagwb("parse", path, DAMAGED)
    assert refused.status == 2
    assert refused.err.startswith(f"{path}:7:1: there is no model file")
    assert "--model" not in tagwb("train", path, JACK, "--out", tmp_path / "mine.json").out
    (tmp_path / "elsewhere").mkdir()
    assert tagwb("convert", path, tmp_path / "elsewhere" / "copy.toml").status == 0
    assert best(tmp_path / "elsewhere" / "copy.toml", DAMAGED) == best("jack", DAMAGED)


def test_an_impossible_parse_is_still_valid_json():
    outcome = tagwb("parse", "jack", DAMAGED, "--exact", "--json")
    scores = [parse["score"] for parse in outcome.records[0]["parses"]]
    assert -math.inf < scores[0] < 0
    assert scores[1:] == ["-infinite"] * 2
    assert "Parse 2: score −∞" in tagwb("parse", "jack", DAMAGED, "--exact").out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["parse", "english", "John sleeps", "--ranking", "syntactic"], "there is no model"),
        (["translate", "english-portuguese", "John sleeps", "--exact"], "there is no model"),
        (["parse", "jack", "Open the door", "--supertagger", "network"], "no network supertagger"),
        (["parse", "jack", "Open the door", "--ranking", "combined", "--exact"], "no exact form"),
        (["parse", "jack", "Open the door", "--model", "absent.json"], "there is no model file"),
        (["supertag", "english", "John sleeps"], "there is no supertagger"),
        (["evaluate", "jack", TREES], "only a grammar that tagwb extract made"),
        (["train", "jack", FIXTURES / "small.toml", "--out", "m.json"], "nothing here to learn"),
        (["train", "jack", JACK, "--out", "m.pickle"], "must end in .json"),
    ],
)
def test_what_cannot_be_done_is_refused(arguments, message):
    outcome = tagwb(*arguments)
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


def test_the_papers_example_has_one_supertag_for_each_word():
    (record,) = tagwb(
        "supertag", "telescope", "John saw a man with the telescope", "--json"
    ).records
    names = "bare_noun transitive determiner noun verb_pp determiner noun"
    assert record["supertags"] == names.split()
    assert sorted(record["arcs"]) == [[2, 1], [2, 4], [4, 3], [5, 2], [5, 7], [7, 6]]
    text = tagwb("supertag", "telescope", "John saw a man with the telescope").out
    assert text.splitlines()[4].split()[:2] == ["with", "verb_pp"]


def test_evaluation_counts_a_wrong_tree_and_a_sentence_without_a_parse(extracted, write):
    right = TREES.read_text().splitlines()[0]
    wrong = right.replace("(NP-SBJ ", "(XP ")
    long = "(ROOT (NP" + " (NN cat)" * 9 + "))"
    path = write("\n".join([right, wrong, long]), "held.ptb")
    (figures,) = tagwb("evaluate", extracted, path, "--json", "--max-words", 8).records
    scores = figures["parsing"]
    assert (scores["sentences"], scores["refused"], scores["parsed"]) == (3, 1, 2 / 3)
    # S, NP and VP of the first, and S and VP of the second, out of 3 + 3 + 1.
    assert (scores["precision"], scores["recall"]) == (5 / 6, 5 / 7)
    assert set(figures["supertags"]) == {"lexicon", "unigram", "trigram", "dependency", "network"}
    assert 4 / 17 <= figures["supertags"]["network"] <= 7 / 17


def test_evaluation_of_the_filter_and_the_learning_curve(extracted, tmp_path):
    data = tmp_path / "many.ptb"
    data.write_text(TREES.read_text() * 7)
    picture = tmp_path / "curve.svg"
    words = ["evaluate", extracted, TREES, "--unfiltered", 6, "--curve", data, "--plot", picture]
    (figures,) = tagwb(*words, "--json").records
    assert figures["filtered"]["f1"] == figures["unfiltered"]["f1"] == 1
    assert [point["sentences"] for point in figures["curve"]] == [21] * 3 + [84] * 3
    for point in figures["curve"]:
        assert 0.5 < point["interval"][0] <= point["accuracy"] <= point["interval"][1] <= 1
    assert "Training sentences" in picture.read_text()
    assert "The filter is" in tagwb(*words).out


def test_a_model_of_format_1_still_ranks_and_tags(tmp_path):
    path = shutil.copy(FIXTURES / "model-format-1.json", tmp_path / "model.json")
    sentence = "John saw a man with the telescope"
    assert best("telescope", sentence, "--model", path)["score"] == pytest.approx(-19.08, abs=0.01)
    for kind in ("unigram", "trigram", "dependency", "network"):
        outcome = tagwb("supertag", "telescope", sentence, "--model", path, "--supertagger", kind)
        assert outcome.out.splitlines()[1].split()[:2] == ["saw", "transitive"]


def test_derivations_of_format_1_are_learnt_from(extracted, tmp_path):
    stored = FIXTURES / "derivations-format-1.conllu"
    outcome = tagwb("train", extracted, stored, "--out", tmp_path / "model.json")
    assert (outcome.status, outcome.err) == (0, "")
    assert "learnt from 2 sentences; supertaggers: unigram" in outcome.out
