"""A grammar written as XMG reads back with the same parses."""

from importlib.resources import files
from itertools import product
from xml.etree import ElementTree

import pytest
from xmg_text import assert_same_parses, counts, small

import engine
from engine.formats import xmg
from engine.formats.source import Source
from engine.formats.suite import read_suite

# One of each thing that XMG has no direct way to say.
AWKWARD = """
start_features = "[done=yes]"

[initial]
noun = '(NP[][num=?n] N+[num=?n])'
verb = '(S[done=yes] NP_0!0[num=?n] (VP@SA(adverbs) V+[num=?n]))'
object = '(S[done=?d] NP_0!0 (VP@OA V+[done=?d] NP_1!1))'
idiom = '(S NP_0!0 (VP V+ P++ N++[num=?n]) "e"[num=?n])'
marked = '(NP[agr=[]] P+ N++)'
bare = '(S[done=no] ε "p")'

[modifier]
before = '(VP Adv+ VP*)'
after = '(VP VP* Adv+)'

[families]
adverbs = ["before"]
"verbes à objet" = ["verb", "object"]

[templates]
one = "[num=sg]"
same = "[num=sg]"

[lexicon]
n = { trees = "noun", forms = { n = ["@one", "@same"], ns = "[num=pl]" } }
v = [
  { trees = "verbes à objet", features = "_1[num=sg]" },
  { trees = "verbes à objet", features = "_1[num=pl] NP_0[num=?x] [num=?x]" },
  { trees = "verb", forms = { vs = "_0[num=pl]" } },
  { trees = "idiom", anchors = { P = ["p", "ε"], N = "n" } },
]
x = { trees = "noun", forms = { x = "[num=sg][]", xs = "NP[][num=pl]" } }
p = { trees = "idiom", anchors = { V = ["v", "vs"], N = "x" }, features = "N[num=sg]" }
a = ["before", "after"]
"" = { trees = "marked", anchors = { N = "n" } }
"""


@pytest.fixture
def written(tmp_path):
    """A grammar as it reads back, and the writer's notes."""

    def written(grammar, name="out.xml"):
        notes = xmg.write(grammar, tmp_path / name)
        return engine.load(tmp_path / name), "\n".join(notes)

    return written


def test_samples(written, tag_sample):
    suite = (files("sample_grammars") / f"{tag_sample}.suite").read_text(encoding="utf-8")
    grammar = engine.load(tag_sample)
    sentences = [case.sentence for case in read_suite(Source(tag_sample, suite))]
    # XMG has no contractions.
    sentences = [" ".join(engine.parse(grammar, own).tokens) for own in sentences]
    assert_same_parses(grammar, written(grammar)[0], sentences)


def test_what_xmg_cannot_say(grammar, written):
    original = grammar(AWKWARD)
    copy, notes = written(original)
    verbs = ["v", "vs", "a v", "v a", "a a v", "v p", "vs p", "p"]
    parts = product(["n", "ns", "x", "xs"], verbs, ["", "n", "ns", "ns e", "x e", "xs e"])
    sentences = [" ".join(part) for part in parts]
    assert len(set(counts(original, *sentences))) > 5
    assert_same_parses(original, copy, sentences)
    assert_same_parses(original, written(copy, "again.xml")[0], sentences)
    for note in ("several", "@OA", "@SA", "start features", "no anchor", "first form", "variable"):
        assert note in notes


def test_kinds_and_arguments_are_kept(written):
    original = engine.load("english")
    sentence = "John thinks Mary often sleeps"
    arcs = [engine.parse(g, sentence)[0].semantic for g in (original, written(original)[0])]
    assert arcs[0] == arcs[1]


def test_the_files_keep_tulipas_rules(grammar, written, tmp_path):
    written(grammar(AWKWARD))
    families = {}
    for entry in ElementTree.parse(tmp_path / "out.xml").iter("entry"):
        families.setdefault(entry.findtext("family"), []).append(entry)
        assert entry.findtext("family").isascii()
        assert all(own.get("coref") for own in entry.find("tree").iter("fs"))
    for lemma in ElementTree.parse(tmp_path / "out-lemmas.xml").iter("lemma"):
        for anchor in lemma:
            named = {part.get("node_id") for part in anchor} - {None}
            for entry in families[anchor.get("tree_id").removeprefix("family[@name=")[:-1]]:
                assert named <= {node.get("name") for node in entry.iter("node")}
                (cat,) = entry.findall(".//node[@type='anchor']/narg/fs/f[@name='cat']/sym")
                assert cat.get("value") == lemma.get("cat")


def test_defaults_are_expanded_and_guesses_are_lost(grammar, written):
    text = "[initial]\nt = '(S N+)'\n[defaults]\nN = ['t']\n[morphology]\nowls = ['owl N']\n"
    copy, notes = written(grammar(text))
    assert counts(copy, "owls", "larks") == [1, 0]
    assert "unknown words" in notes


def test_awkward_characters(grammar, written):
    text = '[initial]\n"\\u0002a b" = "(S `<&>`+)"\n[lexicon]\n"R&\\"D" = ["\\u0002a b"]\n'
    copy, notes = written(grammar(text))
    assert list(copy.trees) == ["␂a_b"]
    assert engine.parse(copy, ['R&"D'])[0].derived == '(S (<&> R&"D))'
    assert "XML forbids" in notes


def test_a_plain_grammar_needs_no_notes(write, written):
    assert written(small(write))[1] == ""


@pytest.mark.parametrize("name", ["g.xml", "out.xml"])
def test_the_grammars_own_files_are_not_overwritten(write, tmp_path, name):
    small(write)
    lemmas = (tmp_path / "lemmas.xml").rename(tmp_path / "out-lemmas.xml")
    grammar = engine.load(tmp_path / "g.xml", lemmas=lemmas)
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}
    with pytest.raises(engine.FileError, match="being read"):
        xmg.write(grammar, tmp_path / name)
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before
