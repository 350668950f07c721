import pytest
import treebank_samples as samples
from treebank_samples import arcs

from engine.errors import FileError
from engine.formats.conllu import read_sentences
from engine.formats.options import ReadOptions
from engine.learning.extraction import extract
from engine.learning.universal import readings
from engine.tag.dependencies import Dependencies

UPOS = {"N": "NOUN", "V": "VERB", "J": "ADJ"}

# Each word's head and relation, for the sentences of the sample trees.
ANALYSES = {
    "ACTIVE": "2/det 3/nsubj 0/root 5/det 3/obj 3/punct",
    "PASSIVE": "3/nsubj:pass 3/aux:pass 0/root",
    "PERFECT": "4/nsubj 4/aux 4/advmod 0/root",
    "PREDICATIVE": "3/nsubj 3/cop 0/root",
    "ATTRIBUTIVE": "3/amod 3/amod 0/root",
    "LOCATION": "4/nsubj 4/cop 4/case 0/root",
    "RAISING": "2/nsubj 0/root 4/mark 2/xcomp",
    "BRIDGE": "2/nsubj 0/root 5/mark 5/nsubj 2/ccomp",
    "DITRANSITIVE": "2/nsubj 0/root 2/iobj 2/obj",
    "SUBJECT_RELATIVE": "0/root 3/nsubj 1/acl:relcl",
    "OBJECT_RELATIVE": "0/root 4/obj 4/nsubj 1/acl:relcl",
    "REDUCED": "0/root 1/acl 2/advmod",
    "TWO_PPS": "0/root 3/case 1/nmod 5/case 1/nmod",
    "LIST": "0/root 3/punct 1/conj 6/punct 6/cc 1/conj",
    "POSSESSIVE": "2/det 4/nmod:poss 2/case 0/root",
}


@pytest.fixture
def converted(write):
    def converted(words, analysis):
        rows = [
            [str(n), form, "_", UPOS.get(tag[0], "X"), tag, "_", *arc.split("/"), "_", "_"]
            for n, ((form, tag), arc) in enumerate(zip(words, analysis.split(), strict=True), 1)
        ]
        path = write("\n".join(map("\t".join, rows)), "ud.conllu")
        return readings(next(read_sentences(path, ReadOptions())))

    return converted


@pytest.mark.parametrize("name", ANALYSES)
def test_the_arcs_are_those_of_the_extracted_derivation(converted, write, name):
    (example,) = extract([write(getattr(samples, name), "t.ptb")]).examples
    uses = sorted(example.uses, key=lambda use: use.position)
    found = converted([(use.word, use.choices[use.head].pos) for use in uses], ANALYSES[name])
    assert found.semantic.main == Dependencies(example.uses).main.lemma
    assert found.reversed.main == example.uses[0].lemma
    for reading in ("semantic", "reversed"):
        assert set(map(" ".join, getattr(found, reading).triples)) == arcs(example, reading)


def test_the_readings_differ_under_an_auxiliary(converted):
    words = [("Mary", "NNP"), ("said", "VBD"), ("dogs", "NNS"), ("may", "MD"), ("bark", "VB")]
    semantic, reversed_ = converted(words, "2/nsubj 0/root 5/nsubj 5/aux 2/ccomp")
    assert set(semantic.triples) - set(reversed_.triples) == {("say", "1", "may")}
    assert set(reversed_.triples) - set(semantic.triples) == {("say", "1", "bark")}


@pytest.mark.parametrize(
    ("analysis", "message"),
    [
        ("0/root 3/dep 2/dep", "cycle"),
        ("0/root 0/root 1/dep", "2 roots"),
        ("0/root _/_ 1/dep", "needs a HEAD"),
    ],
)
def test_heads_that_make_no_tree(converted, analysis, message):
    with pytest.raises(FileError, match=message):
        converted([("a", "NN")] * 3, analysis)


def test_a_long_chain_of_heads(converted):
    found = converted([("a", "NN")] * 3000, " ".join(f"{n}/dep" for n in range(3000)))
    assert len(found.semantic.triples) == 2999


def test_real_sentences_have_an_arc_for_each_word_but_one(data):
    for sentence in read_sentences(data / "gum" / "dev.conllu", ReadOptions()):
        assert {len(own.triples) for own in readings(sentence)} == {len(sentence.words) - 1}
