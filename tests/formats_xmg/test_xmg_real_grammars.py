"""Other people's XMG grammars load, give TuLiPA's answers, and survive being written."""

import csv

import pytest
from xmg_text import assert_same_parses, counts

import engine
from engine.formats import native_writer, xmg

# The judgements on these sentences are model-labelled.
GRAMMATICAL = """
Mary sleeps; the man sleeps; the men sleep; Mary loves Bill; Bill baked a cake; she ate the apple;
the colonel punished the chaplain; Mary loves him; who sleeps; who loves Mary; does Mary sleep;
did the man bake a cake; Mary would sleep; Mary is sleeping; the cake was baked; bake the cake;
the cake was baked by Mary; Mary wakes up; Mary thinks Bill sleeps; Mary thinks that Bill sleeps;
Mary wants to sleep; the man who sleeps loves Mary; the cake Mary baked melted; the snow melted;
Mary sleeps in the house; Mary opened the door with a key; Mary opened the wooden door carefully;
Mary sleeps and Bill sleeps; Mary and Bill sleep; the flower smells happy; Mary is annoying;
Mary is a detective
"""
UNGRAMMATICAL = """
the men sleeps; sleeps Mary; Mary sleeps Bill; Mary loves; a men sleeps; Mary wakes down;
Mary wakes; does Mary sleeps; Mary would sleeps; man the sleeps; the door wooden melted;
Mary thinks that; who does Mary love Bill; Mary sleeps and
"""
# Where the grammar itself disagrees, and why.
SURPRISES = {
    "Mary sleep": 1,  # Nothing asks a sentence to be finite, and the base form has no number.
    "him sleeps": 1,  # The noun's tree does not pass its case up.
    "Mary loves he": 1,
    "the the man sleeps": 1,  # A determiner adjoins to any noun phrase.
    "who does Mary love": 0,  # The transitive family has no tree for an object question.
}


def split(text):
    return [sentence.strip() for sentence in text.split(";")]


@pytest.fixture(scope="module")
def english(data):
    return engine.load(data / "xmg" / "english")


def test_peer_answers_hold_before_and_after_writing(data, cases, tmp_path):
    with (cases / "peer-answers.tsv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    assert any(row["answered by"] == "TuLiPA" for row in rows)
    for row in (row for row in rows if row["grammar"].startswith(("data/xmg", "data/tulipac"))):
        words = row["options"].replace("data/", "").split()
        options = {flag[2:]: data / own for flag, own in zip(words[::2], words[1::2], strict=True)}
        grammar = engine.load(data / row["grammar"].removeprefix("data/"), **options)
        xmg.write(grammar, tmp_path / "out.xml")
        for version in (grammar, engine.load(tmp_path / "out.xml")):
            result = engine.parse(version, row["sentence"])
            assert result.count == int(row["count"]), row["sentence"]
            assert not row["derived"] or result[0].derived == row["derived"]


@pytest.mark.parametrize(
    ("name", "sentence"),
    [
        ("tulipa-pizza", "John really eats pizza"),
        ("tulipa-verbs/verbs_frames_adjunction_flex.xml", "John really really sleeps"),
        ("light-verbs", "die Umgehungsstraße steht vor der Fertigstellung durch die Gemeinde"),
    ],
)
def test_lexicons_are_found(data, name, sentence):
    assert engine.parse(engine.load(data / "xmg" / name), sentence)


def test_text_and_xml_lexicons_agree(data):
    folder = data / "xmg" / "tulipa-verbs"
    path = folder / "verbs_frames_adjunction.xml"
    from_text = engine.load(path, lemmas=folder / "lemma.lex", morph=folder / "morph.mph")
    from_xml = engine.load(path)
    for form in from_text.lexicon.morphology:
        assert set(from_text.lexicon.listed(form)) == set(from_xml.lexicon.listed(form)), form


def test_english(english):
    assert len(english.trees) == 147
    assert [s for s in split(GRAMMATICAL) if not engine.parse(english, s)] == []
    assert [s for s in split(UNGRAMMATICAL) if engine.parse(english, s)] == []
    assert counts(english, *SURPRISES) == list(SURPRISES.values())


@pytest.mark.parametrize(("writer", "name"), [(xmg, "out.xml"), (native_writer, "out.toml")])
def test_english_is_converted(english, tmp_path, writer, name):
    writer.write(english, tmp_path / name)
    assert_same_parses(english, engine.load(tmp_path / name), split(GRAMMATICAL))
