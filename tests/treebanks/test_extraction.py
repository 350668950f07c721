import random
import re
import subprocess
import sys
from itertools import islice

import pytest
import treebank_samples as samples
from treebank_samples import arcs, tree

import engine
from engine.formats import native_writer, penn
from engine.formats.penn import Tree
from engine.grammar.trees import Kind, Mark
from engine.learning.extraction import extract, gold
from engine.learning.extraction.shape import spell_shape, treebank_shape
from engine.tag.saved import spell_derivation


@pytest.fixture
def extracted(write):
    return lambda *texts: extract([write("\n".join(texts), "trees.ptb")])


def reloaded(grammar, folder):
    native_writer.write(grammar, folder / "extracted.toml")
    return engine.load(folder / "extracted.toml")


def without_traces(text):
    return penn.spell(penn.normalised(tree(text)))


def assert_licensed(example, grammar):
    assert example.uses[0].tree.root.label in grammar.starts
    assert sorted(use.position for use in example.uses) == list(range(len(example.tokens)))
    for use in example.uses:
        own, choice = grammar.trees[use.tree.name], use.choices[use.head]
        assert (own.root, own.kind) == (use.tree.root, use.tree.kind)
        assert any(
            analysis[:2] == choice[:2] and own in grammar.expand(entry.trees)
            for analysis, entry in grammar.lexicon.listed(use.word)
        )
        numbers = [node.argument for node in own.nodes if node.argument is not None]
        assert len(set(numbers)) == len(numbers)
        assert set(own.sites) <= set(use.attached)
        for number, guests in use.attached.items():
            node = own.nodes[number]
            assert node.mark is Mark.SITE or node.takes_adjunction
            assert all(guest.tree.root.label == node.label for guest in guests)
            assert all(guest.tree.kind is Kind.MODIFIER for guest in guests[:-1])


EXPECTED = {
    "ACTIVE": "damage 0 dog, damage 1 handle, the 0 dog, the 0 handle, . 0 damage",
    "PASSIVE": "damage 1 handle, be 0 damage",
    "PERFECT": "sleep 0 dog, have 0 sleep, not 0 sleep",
    "PREDICATIVE": "red 0 handle, be 0 red",
    "ATTRIBUTIVE": "red 0 handle, damage 1 handle",
    "RAISING": "sleep 0 dog, to 0 sleep, seem 0 to",
    "BRIDGE": "say 0 Mary, say 1 sleep, that 0 sleep, sleep 0 dog",
    "DITRANSITIVE": "give 0 Mary, give 2 dog, give 1 bone",
    "SUBJECT_RELATIVE": "sleep 0 dog, sleep 9 which",
    "OBJECT_RELATIVE": "damage 1 handle, damage 0 dog, damage 9 which",
    "REDUCED": "damage 1 handle, badly 0 damage",
    "TWO_PPS": "in 0 dog, in 1 park, with 0 dog, with 1 bone",
    "POSSESSIVE": "the 0 dog, 's 1 dog, 's 0 bone",
}


@pytest.mark.parametrize("prepare", [str, without_traces])
@pytest.mark.parametrize("name", EXPECTED)
def test_all_the_trees_of_a_predicate_share_a_frame(extracted, name, prepare):
    (example,) = extracted(prepare(getattr(samples, name))).examples
    assert arcs(example) == set(EXPECTED[name].split(", "))


def names(example):
    return {use.word: use.tree.name for use in example.uses}


def test_supertags_do_not_multiply(extracted):
    pps, nouns, raising = extracted(samples.TWO_PPS, samples.LIST, samples.RAISING).examples
    assert names(pps)["in"] == names(pps)["with"] == "NP<NP~*.PP<P+.NP1>>"
    assert {names(nouns)[noun] for noun in ("dogs", "cats", "birds")} == {"NP<N+>"}
    assert names(raising) == {
        "dogs": "NP<N+>",
        "seem": "VP<V+.S<VP^>>",
        "to": "VP<Aux+.VP^>",
        "sleep": "S<NP0.VP<V+>>",
    }


def test_the_parser_finds_each_derivation_and_its_tree(extracted, tmp_path):
    found = extracted(*[f"(ROOT {text})" for text in samples.ALL])
    grammar = reloaded(found.grammar, tmp_path)
    assert (grammar.problems, grammar.starts) == ((), ("S", "NP"))
    for text, example in zip(samples.ALL, found.examples, strict=True):
        assert_licensed(example, grammar)
        if len(example.tokens) <= 5:
            readings = [parse._reading for parse in engine.parse(grammar, example.tokens)]
            wanted = spell_derivation(example.uses)
            shapes = {
                spell_shape(grammar, own.uses, example.tokens)
                for own in readings
                if spell_derivation(own.uses) == wanted
            }
            assert f"(ROOT {without_traces(text)})" in shapes


def test_unseen_words_and_either_spelling_of_brackets(extracted, tmp_path):
    grammar = reloaded(extracted(*samples.ALL).grammar, tmp_path)
    assert engine.parse(grammar, ["wugs", "damaged", "the", "handle"]).guessed == [1]
    for left, right in ("()", ("-LRB-", "-RRB-")):
        result = engine.parse(grammar, ["dogs", "give", "cats", left, "birds", right, "meat"])
        assert result and not result.guessed


PHRASES = "S S VP VP VP NP NP NP NP-SBJ NML PP PP-PRD ADJP ADVP SBAR PRN UCP CONJP SQ WHNP X_1 A+"
WORDS = (
    "NN:dog NNS:dogs VBZ:is VBZ:seems VBN:seen VBZ:has TO:to IN:that IN:in CC:and ,:, ::; JJ:red "
    "POS:'s WDT:which RB:not -LRB-:-LRB- ``:`` NP:John VP:ran SYM:ε ?!:a`b -NONE-:* -NONE-:*T*-1"
)


def random_tree(rng, depth):
    if not depth or rng.random() < 0.3:
        tag, _, word = rng.choice(WORDS.split()).rpartition(":")
        return Tree(tag, (), word)
    children = [random_tree(rng, depth - 1) for _ in range(rng.choice([1, 2, 2, 3, 3, 4, 5]))]
    return Tree(rng.choice(PHRASES.split()), tuple(children))


def test_random_trees_are_rebuilt(extracted, tmp_path):
    rng = random.Random(1)
    trees = [tree(penn.spell(random_tree(rng, 3))) for _ in range(400)]
    found = extracted(*map(penn.spell, trees))
    lost = {place.line for places in found.failures.values() for place in places}
    assert found.read == len(found.examples) + len(lost) == 400
    assert list(found.failures) == ["it has no words"]
    grammar = reloaded(found.grammar, tmp_path)
    kept = [own for line, own in enumerate(trees, 1) if line not in lost]
    for own, example in zip(kept, found.examples, strict=True):
        assert treebank_shape(example.uses, example.tokens) == penn.normalised(own)
        assert_licensed(example, grammar)


def test_real_trees(data, extracted, tmp_path):
    with (data / "craft" / "train.ptb").open(encoding="utf-8") as file:
        lines = [line.strip() for line in islice(file, 0, None, 100)]
    found = extracted(*lines)
    assert (found.failures, found.grammar.treebank) == ({}, "( * )")
    grammar = reloaded(found.grammar, tmp_path)
    for line, example in zip(lines, found.examples, strict=True):
        assert_licensed(example, grammar)
        # The normalisation again, on the text and with none of the reader's code.
        line, changes = re.subn(r" \(-NONE- [^)]*\)", "", line)
        while changes:
            line, changes = re.subn(r" \([^\s()]+\)", "", line)
        line = re.sub(r"(\([A-Z]+)[-=][^\s()]+", r"\1", line)
        assert spell_shape(grammar, example.uses, example.tokens) == line


def test_failures_and_problems_are_located(extracted):
    found = extracted(samples.ACTIVE, "(S (NP (-NONE- *)))", "(S (NN", samples.PASSIVE)
    assert (found.read, len(found.examples)) == (3, 2)
    assert [place.line for place in found.failures["it has no words"]] == [2]
    assert [problem.location.line for problem in found.problems] == [3]
    with pytest.raises(engine.FileError, match="no tree here"):
        extracted("plain text")


def test_a_spine_too_long_for_a_grammar_file_is_a_failure(extracted):
    found = extracted(samples.ACTIVE, "(X " * 58 + "(NP (NN dog))" + ")" * 58)
    assert list(found.failures) == ["it is nested too deeply"]


def test_lemmas_come_from_the_conllu_file_beside(extracted, write):
    rows = ["1 red RUBER", "2 damaged _", "3 handles ANSA"]
    write("".join("\t".join([*row.split(), *"_______"]) + "\n" for row in rows), "trees.conllu")
    found = extracted(samples.PERFECT, samples.ATTRIBUTIVE)
    assert arcs(found.examples[1]) == {"RUBER 0 ANSA", "damage 1 ANSA"}
    assert "sleep 0 dog" in arcs(found.examples[0])
    (warning,) = found.problems
    assert (warning.severity, warning.location.line) == ("warning", 1)
    assert "trees.conllu" in warning.message


def test_gold_names_the_trees_that_the_grammar_lacks(extracted, write):
    grammar = extracted(samples.ACTIVE).grammar
    problems = []
    path = write(f"(S\n{samples.DITRANSITIVE}\n", "held.ptb")
    (sentence,) = gold([path], grammar, problems=problems)
    assert len(problems) == 1
    assert penn.spell(sentence.tree) == without_traces(samples.DITRANSITIVE)
    verb, subject, *_ = sentence.example.uses
    assert verb.tree.name == "S<NP0.VP<V+.NP2.NP1>>"
    assert verb.tree.name not in grammar.trees
    assert subject.tree is grammar.trees["NP<N+>"]


def test_the_shape_of_trees_that_a_user_wrote(grammar):
    edited = grammar(
        """
        [initial]
        verb = '(S_flat (NP ε) (VP_base V+ "up" (X_base ε)))'
        [modifier]
        adverb = '(V V_flat* Adv+)'
        [lexicon]
        look = ["verb"]
        not = ["adverb"]
        """
    )
    reading = engine.parse(edited, "look not up")[0]._reading
    spelt = spell_shape(edited, reading.uses, ["look", "not", "up"])
    assert spelt == "(S (V (V look) (Adv not)) (up up))"


def test_the_way_back_imports_nothing_slow():
    code = (
        "import sys, engine.learning.extraction.shape;"
        "sys.exit(any(name in sys.modules for name in ('numpy', 'simplemma', 'conllu')))"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
