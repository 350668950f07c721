import conllu as library
import pytest
import treebank_samples as samples
from treebank_samples import described

import engine
from engine.formats import conllu
from engine.formats.options import ReadOptions
from engine.learning.examples import Example
from engine.learning.extraction import extract

ODD = """
[initial]
pair = '(S A!0 A!1)'
"a|b =%" = '(A X+ Y++ Z++ "z")'
silent = '(A X+ "y")'
[modifier]
mark = '(X@NA X* M+)'
[lexicon]
"_" = { trees = "a|b =%", pos = "_", features = "[f=a]", anchors = { Y = "#", Z = "ε" } }
"" = ["silent"]
m = ["mark"]
"""


def examples_of(grammar, sentences):
    results = [engine.parse(grammar, sentence) for sentence in sentences]
    return [Example(own.tokens, parse._reading.uses) for own in results for parse in own.first(3)]


def assert_round_trip(examples, grammar, path):
    assert examples
    conllu.write(examples, path)
    assert list(map(described, conllu.read(path, grammar))) == list(map(described, examples))
    for sentence, example in zip(library.parse(path.read_text("utf-8")), examples, strict=True):
        words = sentence.filter(id=lambda own: isinstance(own, int))
        assert [word["form"] for word in words] == list(example.tokens)
        assert [word["head"] for word in words].count(0) == bool(words)
        reached = [words.to_tree()] if words else []
        for node in reached:
            reached += node.children
        assert len(reached) == len(words)


def test_the_parses_of_every_sample_come_back(tag_sample, tmp_path):
    grammar = engine.load(tag_sample)
    assert_round_trip(examples_of(grammar, grammar.examples[:8]), grammar, tmp_path / "d.conllu")


def test_wordless_trees_silent_anchors_and_reserved_signs(grammar, tmp_path):
    odd = grammar(ODD)
    examples = examples_of(odd, [["_", "m", "m", "#", "z", "y"], ["y", "m", "y"]])
    assert_round_trip(examples, odd, tmp_path / "d.conllu")


@pytest.fixture
def raising(write):
    found = extract([write("\n".join([samples.RAISING, *samples.ALL]), "t.ptb")])
    return found, f"# sent_id = 1\n{conllu.spell(found.examples[0])}\n"


def test_extracted_derivations_come_back(raising, tmp_path):
    assert_round_trip(raising[0].examples, raising[0].grammar, tmp_path / "d.conllu")


def test_the_columns(raising):
    assert [line.split("\t") for line in raising[1].splitlines()[2:6]] == [
        line.split()
        for line in (
            "1 dogs dog NOUN NNS _ 4 subst:0 4:arg0 Tree=NP<N+>|Address=1",
            "2 seem seem VERB VBP _ 3 pred:0 0:root Tree=VP<V+.S<VP^>>|Address=0",
            "3 to to PART TO _ 4 pred:0 2:arg0 Tree=VP<Aux+.VP^>|Address=2",
            "4 sleep sleep VERB VB _ 0 root 3:arg0 Tree=S<NP0.VP<V+>>",
        )
    ]


@pytest.mark.parametrize(
    ("old", "new", "line", "message"),
    [
        ("Tree=NP<N+>", "Tree=gone", 3, 'no tree called "gone"'),
        ("Address=1", "Address=7", 3, 'no node "7"'),
        ("Address=1", "Address=2", 3, "does not fit"),
        ("|Address=1", "", 3, "needs Address="),
        ("Address=1", "Address=1|Order=first", 3, "needs a number"),
        ("4\tsubst:0", "0\troot", 6, "nothing fills NP"),
        ("4\tpred:0\t2:arg0\tTree=VP<Aux+.VP^>|Address=2", "2\t_\t_\tTree=VP<Aux+.VP^>|Address=0",
         3, "do not all hang"),
        ("4\tsubst:0", "9\tsubst:0", 3, "no word of this sentence"),
        ("\tNOUN", "", 3, "9 columns"),
        ("2\tseem", "7\tseem", 4, "expected word 2"),
        ("Tree=", "Gloss=", 3, "no derivation"),
    ],
)  # fmt: skip
def test_mistakes_are_located(raising, write, old, new, line, message):
    found, text = raising
    path = write(text.replace(old, new) + text, "d.conllu")
    with pytest.raises(engine.FileError, match=f"d.conllu:{line}:.*{message}"):
        conllu.read(path, found.grammar)
    problems = []
    assert len(conllu.read(path, found.grammar, problems=problems)) == len(problems) == 1


def test_multiword_tokens_and_empty_nodes(write):
    text = (
        "\ufeff# text = Don't\r\n1-2\tDon't\t_\t_\t_\t_\t_\t_\t_\t_\r\n"
        "1\tDo\tdo\tAUX\t_\t_\t0\troot\t_\t_\r\n1.1\tgo\tgo\tVERB\t_\t_\t_\t_\t1:dep\t_\r\n"
        "2\tn't\t_\tPART\t_\t_\t1\tadvmod\t_\t_"
    )
    (sentence,) = conllu.read_sentences(write(text, "ud.conllu"), ReadOptions())
    assert [(row.form, row.line) for row in sentence.words] == [("Do", 3), ("n't", 5)]
    assert not conllu.is_derivation(sentence)
