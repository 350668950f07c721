"""A failed sentence is explained by the derivation that comes nearest to unifying."""

import pytest

import engine

ENGLISH = engine.load("english")


@pytest.mark.parametrize(
    ("sentence", "reason"),
    [
        (
            "The dogs seems to sleep",
            'in α intransitive for "sleep", at NP↓0: agr cannot be both 3sg and pl',
        ),
        ("John saw she", 'in α transitive for "saw", at NP↓1: case cannot be both acc and nom'),
        ("a dogs bark", 'in α noun for "dogs", at Det↓0: num cannot be both pl and sg'),
        ("John sleeping", "a whole sentence needs mode=imp/ind, but this has ing"),
    ],
)
def test_only_the_one_clash_is_named(sentence, reason):
    explanation = engine.parse(ENGLISH, sentence).explanation
    assert explanation.startswith(f"The trees fit together, but their features clash: {reason}. In")


def test_with_two_clashes_one_of_them_is_still_named():
    assert "case cannot be both" in engine.parse(ENGLISH, "him saw she").explanation


def test_an_empty_leaf_is_never_what_is_missing():
    assert "needs ε" not in engine.parse(ENGLISH, "Which park did John sleep in?").explanation


def test_a_space_parts_a_named_nodes_top_from_the_anchors_features(grammar):
    text = "[initial]\nt = '(S A+[f=a])'\n[lexicon]\nx = 't S[g=b] [f={}]'"
    assert [engine.parse(grammar(text.format(value)), "x").count for value in "ab"] == [1, 0]


def test_a_literal_further_anchor_takes_no_other_form(grammar):
    loaded = grammar("""
        [initial]
        idiom = '(S V+ N++)'
        noun = 'N+'
        [lexicon]
        wolf = { trees = "noun", forms = { wolf = "", wolves = "" } }
        cry = { trees = "idiom", anchors = { N = { words = "wolf", literal = true } } }
        see = { trees = "idiom", anchors = { N = "wolf" } }""")
    assert [engine.parse(loaded, s).count for s in ("cry wolf", "cry wolves", "see wolves")] == [
        1,
        0,
        1,
    ]


def test_a_contracted_negation_is_not_if_the_grammar_has_only_that(grammar):
    loaded = grammar("""[initial]\nt = '(S "do" "not")'\nu = '(X "don" "t")'""")
    assert engine.parse(loaded, "Don’t!").tokens == ["do", "not"]
