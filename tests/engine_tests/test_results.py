"""What `Result` and `Parse` say about particular sentences."""

import math

import pytest
from examples import counts, fixture, only_parse

import engine

WORDLESS = """
[initial]
open = '(S NP!0 V+)'
closed = '(S@NA NP!0 V+ NP!1)'
name = '(NP N+)'
gap = '(NP ε)'
[modifier]
nothing = '(S@NA S*0 ε)'
[lexicon]
Kim = "name"
eats = ["open", "closed"]
"""


def test_three_readings_of_a_bridge_over_a_raising_verb():
    parse = only_parse(fixture("small.toml"), "John claims Kim seems to sleep")
    assert parse.derived == (
        "(S (NP (N John)) (VP (V claims) (S (NP (N Kim)) (VP (V seems) to (VP (V sleep))))))"
    )
    assert set(parse.syntactic) == {(6, "0", 2), (2, "1", 1), (6, "1", 3), (6, "2", 4)}
    assert set(parse.reversed) == {(2, "1", 6), (2, "0", 1), (6, "0", 3), (4, "0", 6)}
    assert set(parse.semantic) == {(2, "1", 4), (2, "0", 1), (6, "0", 3), (4, "0", 6)}
    assert (parse.main, parse.scope) == (2, [3, 6, 4, 1, 2])


@pytest.mark.parametrize(
    ("adjunction", "constraint", "expected"),
    [
        ("multiple", "", [1, 2, 5]),
        ("multiple", "@NA", [1, 1, 1]),
        ("single", "", [1, 1, 1]),
        ("single", "@NA", [1, 0, 0]),
    ],
)
def test_stacking_differs_from_adjoining_at_a_root(grammar, adjunction, constraint, expected):
    loaded = grammar(f"""adjunction = "{adjunction}"
        initial.t = '(S "x")'
        modifier.m = '(S{constraint} "m" S*)'""")
    assert counts(loaded, "m x", "m m x", "m m m x") == expected


def test_indexing():
    result = engine.parse(fixture("small.toml"), "John saw Kim with dogs")
    assert [parse.derived for parse in result] == [result[0].derived, result[-1].derived]
    assert (len(result.first(1)), len(result.first(10**30))) == (1, 2)
    for index in (2, -3):
        with pytest.raises(IndexError):
            result[index]


def test_wordless_modifier_gives_ever_larger_derivations(grammar):
    result = engine.parse(grammar(WORDLESS), "Kim eats")
    assert result.count == math.inf
    assert result.as_json(0)["count"] == "infinite"
    assert [len(parse.derivation["trees"]) for parse in result.first(5)] == [2, 3, 3, 4, 5]
    assert result[3].derived == "(S (S (S (NP (N Kim)) (V eats)) ε) ε)"
    with pytest.raises(IndexError):
        result[-1]


def test_arc_outside_every_cycle_has_a_finite_total(grammar):
    assert engine.parse(grammar(WORDLESS), "Kim eats").semantic_arcs() == {
        (2, "0", 1): math.inf,
        (None, "0", 2): math.inf,
        (2, "1", None): 1,
    }


def test_features_can_break_a_cycle(grammar):
    loaded = grammar("""initial.t = '(S[][n=0] "x")'\nmodifier.m = '(S@NA[n=1] S*[n=0])'""")
    assert [parse.derived for parse in engine.parse(loaded, "x")] == ["(S x)", "(S (S x))"]


def test_step_that_recurs_does_not_hide_a_wanted_one(grammar):
    loaded = grammar("""[initial]
        thrice = '(S "x" A! A! A!)'
        once = '(S "x" A! B!)'
        a = '(A ε)'
        b = '(B ε)'""")
    ranking = engine.parse(loaded, "x")._run.ranking
    once, thrice = ({made.step for made in ranking.proof(n)} for n in (0, 1))
    for own in once - thrice:
        assert ranking.index_through({own, *(once & thrice)}, ()) == 0


def test_shared_value_is_shown_at_every_place(grammar):
    loaded = grammar("""initial.t = '(S[a=?x=p/q, b=?x, c=?y=[n=sg], d=[e=?y]] "x")'""")
    features = {"a": ["p", "q"], "b": ["p", "q"], "c": {"n": "sg"}, "d": {"e": {"n": "sg"}}}
    assert only_parse(loaded, "x").features == [("S", features)]


def test_empty_sentence_can_parse():
    assert only_parse(engine.load("counting"), "").derived == "(S ε)"


def test_start_label_overrides_the_start_features():
    loaded = fixture("grammar-format-1.toml")
    assert engine.parse(loaded, "Kim", start="NP")[0].derived == "(NP (N Kim))"


def test_brackets_in_words_are_escaped(grammar):
    loaded = grammar("""initial.t = '(S "(" ")")'""")
    assert only_parse(loaded, "( )").derived == "(S -LRB- -RRB-)"
