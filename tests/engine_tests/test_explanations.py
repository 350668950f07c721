"""Why a sentence has no parse."""

import pytest
from examples import fixture

import engine


@pytest.mark.parametrize(
    ("sentence", "explanation"),
    [
        ("", "The sentence is empty."),
        ("John oftn sleeps", 'Unknown word: "oftn" (did you mean "often"?).'),
        ("wug saw zib with wug", 'Unknown words: "wug" and "zib".'),
        ("Kim with dogs", "The words form a whole NP, but the start label is S."),
        ("John saw", 'For "saw", α transitive needs NP↓1 after it.'),
        ("John seems sleep", 'For "seems", β raising needs "to".'),
        ("John to sleep", '"to" anchors no tree'),
        ("John sleeps Kim", 'features aside: S "John sleeps" and NP "Kim".'),
        ("dogs sleeps", 'for "sleeps", at NP↓0: num cannot be both sg and pl.'),
    ],
)
def test_explanation(sentence, explanation):
    result = engine.parse(fixture("small.toml"), sentence)
    assert (result.count, bool(result), list(result)) == (0, False, [])
    assert explanation in result.explanation


@pytest.mark.parametrize(
    ("sentence", "explanation"),
    [
        ("Kim sleep", "a whole sentence needs mode=imp/ind, but this has base"),
        ("naps sleeps", "agr.num cannot be both sg and pl"),
        ("Kim seems to sleeps", 'when "seems to" adjoins: mode cannot be both ind and base'),
        ("Kim takes a", '"takes", α idiom needs "nap"'),
        ("Kim tired", "must adjoin at VP"),
    ],
)
def test_explanation_with_features_and_anchors(sentence, explanation):
    assert explanation in engine.parse(fixture("grammar-format-1.toml"), sentence).explanation


def test_start_label_that_no_tree_has():
    explanation = engine.parse(fixture("small.toml"), "John", start="np").explanation
    assert explanation == 'No initial tree has the start label "np" (did you mean "NP"?).'


def test_parsed_sentence_needs_none():
    assert engine.parse(fixture("small.toml"), "John sleeps").explanation is None


@pytest.mark.parametrize("trees", ['"question"', '["question", "plain"]'])
def test_a_fixed_word_is_not_blamed_for_its_tree(grammar, trees):
    own = grammar(f"""
        initial.noun = 'NP+'
        initial.plain = '(S NP!0 (VP V+))'
        initial.question = '(S NP!0 (VP@OA V+) "?")'
        modifier.adverb = '(VP Adv+ VP*)'
        lexicon = {{ Kim = "noun", often = "adverb", sleeps = {trees} }}
    """)
    explanation = engine.parse(own, "Kim sleeps ?").explanation
    assert explanation.count("must adjoin at VP in α question") == 1
    assert "anchors no tree" not in explanation
