"""The real English grammar, where it is at hand."""

import engine
from engine.formats import native_writer
from engine.grammar.trees import Kind


def sentences(data, name):
    return (data / "xtag-english" / "sentences" / f"{name}.txt").read_text().strip().split("\n")


def counts(grammar, texts):
    return [record["count"] for record in engine.parse_all(grammar, texts, limit=0)]


def test_everything_is_read(xtag):
    assert (len(xtag.trees), len(xtag.families)) == (1226, 57)
    assert sum(len(tree.anchors) > 1 for tree in xtag.trees.values()) == 733
    assert "John loves Mary" in xtag.trees["nx0Vnx1"].comment
    assert any("nodes that they lack (149)" in problem.message for problem in xtag.problems)
    assert len(xtag.problems) < 10


def test_the_technical_reports_sentences(xtag, data):
    assert sum(map(bool, counts(xtag, sentences(data, "grammatical")))) >= 265
    assert counts(xtag, sentences(data, "starred")).count(0) >= 20


def test_raising_and_bridge_verbs_chain(xtag):
    parse = engine.parse(xtag, "He seems to sleep")[0]
    assert {(2, "0", 3), (3, "0", 4), (4, "0", 1)} == set(parse.semantic) and parse.main == 2
    assert parse.derived == "(S (NP (N he)) (VP (V seems) (VP (V to) (VP (V sleep)))))"
    assert engine.parse(xtag, "John thinks that Mary sleeps")[0].main == 2
    assert xtag.trees["N1nx0Vnx1"].kind is Kind.MODIFIER


def test_tags_narrow_the_lexicon(xtag):
    plain, tagged = counts(xtag, ["time flies like water", "time/N flies/V like/P water/N"])
    assert 0 < tagged < plain


def test_an_idiom_takes_inflected_further_anchors(xtag):
    parses = engine.parse(xtag, "she called the shots")
    assert any(use["tree"] == "nx0VDN1" for parse in parses for use in parse.derivation["trees"])


def test_the_converted_grammar_gives_the_same_counts(xtag, data, tmp_path):
    native_writer.write(xtag, tmp_path / "xtag.toml")
    some = sentences(data, "grammatical")[::6] + sentences(data, "starred")[::6]
    assert counts(engine.load(tmp_path / "xtag.toml"), some) == counts(xtag, some)


def test_a_tag_may_have_the_morphologys_name(xtag):
    theirs = engine.parse(xtag, "John/PropN sleeps in/Prep the/Det park")
    assert (theirs.tokens, theirs.guessed) == (["John", "sleeps", "in", "the", "park"], [])
    assert theirs.count == engine.parse(xtag, "John/N sleeps in/P the/D park").count > 0
