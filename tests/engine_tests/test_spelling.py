"""What `spelling` writes, `notation` reads back."""

import pytest
from examples import fixture
from oracle.generator import Generator

import engine
from engine.formats.notation import Notation
from engine.formats.spelling import spell_tree
from engine.grammar.features import Variable
from engine.grammar.trees import Constraint, Kind, Mark, Node


def assert_round_trip(root, kind):
    for width in (None, 20):
        assert Notation(spell_tree(root, width), engine.Limits()).tree(kind) == root


def test_trees_of_format_1():
    for tree in fixture("grammar-format-1.toml").trees.values():
        assert_round_trip(tree.root, tree.kind)


def test_random_trees(grammar):
    for seed in range(40):
        for tree in grammar(Generator(seed).grammar.toml()).trees.values():
            assert_round_trip(tree.root, tree.kind)


@pytest.mark.parametrize("text", [*"ε树`\\\"'_@?/,=+*!◇↓()[]1", "a b", "“a”", "T[+past]", "50%_#"])
def test_any_text_as_label_name_or_value(text):
    top = ((text, frozenset({text, "z"})), ("z", Variable(text, text)))
    anchor = Node(text, Mark.ANCHOR, (), text, None, Constraint((text,), True), top, Variable(text))
    word = Node(text.replace(" ", ""), Mark.WORD)
    assert_round_trip(Node(text, Mark.INNER, (anchor, word)), Kind.INITIAL)


def test_spelling_is_plain():
    root = Notation('( S_r@NA [] [f = b/a]  NP↓ V◇ "" "to" )', engine.Limits()).tree(Kind.INITIAL)
    assert spell_tree(root) == '(S_r@NA[][f=a/b] NP!0 V+ ε "to")'
