"""Input past a limit is refused with advice; input within the limits works, however deep."""

import json
import pickle

import pytest
from examples import fixture, only_parse

import engine
from engine.limits import DEEPEST


def nested(levels):
    return "initial.t = '" + "(S " * (levels - 1) + '"x"' + ")" * (levels - 1) + "'"


def test_words():
    loaded, limits = fixture("small.toml"), engine.Limits(words=2)
    assert engine.parse(loaded, "John sleeps.", limits=limits).count == 1
    with pytest.raises(engine.LimitError, match=r"3 words, past the limit of 2.*--max-words"):
        engine.parse(loaded, "John often sleeps", limits=limits)


def test_chart():
    with pytest.raises(engine.LimitError, match=r"chart has grown past 20 .*--max-chart"):
        engine.parse(
            fixture("small.toml"), "John saw Kim with dogs", limits=engine.Limits(chart=20)
        )


def test_unified_forest(grammar):
    loaded = grammar("""initial.t = '(S[][all=end] "x")'
        modifier.a = '(S@NA[all=[a=?rest]] "m" S*[all=?rest])'
        modifier.b = '(S@NA[all=[b=?rest]] "m" S*[all=?rest])'""")
    assert engine.parse(loaded, "m " * 5 + "x").count == 32
    with pytest.raises(engine.LimitError, match="unified forest"):
        engine.parse(loaded, "m " * 14 + "x", limits=engine.Limits(chart=3_000))


def test_features_that_grow_for_ever(grammar):
    loaded = grammar("""initial.t = '(S[][n=zero] "x")'
        modifier.push = '(S@NA[n=[after=?n]] S*[n=?n])'""")
    with pytest.raises(engine.LimitError, match="keeps making new feature structures"):
        engine.parse(loaded, "x")


def test_megabytes(grammar):
    with pytest.raises(engine.LimitError, match="--max-megabytes"):
        grammar("#" * 1_000_001, limits=engine.Limits(megabytes=1))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.toml", nested(5_000)),
        ("g.toml", "start_features = '" + "[f=" * 5_000 + "'"),
        ("g.toml", "start_features = '[f=" + "?x=" * 5_000 + "'"),
        ("g.toml", "examples = " + "[" * 5_000),
        ("g.tag", "tree t: " + "S { " * 5_000),
    ],
    ids=["tree", "structure", "variables", "array", "tulipac"],
)
def test_depth(grammar, name, text):
    with pytest.raises(engine.FileError, match="nested"):
        grammar(text, name)


def test_deepest_tree_can_be_parsed_and_sent_to_a_worker(grammar):
    loaded = grammar(nested(DEEPEST), limits=engine.Limits(depth=DEEPEST))
    sent = pickle.loads(pickle.dumps(loaded))
    assert only_parse(sent, "x").derived.count("(S") == DEEPEST - 1


@pytest.mark.parametrize(
    ("kind", "tree", "main"),
    [
        ("initial", '(S[n=[after=?n]] (A (B (C (D "m" S![n=?n])))))', 1),
        ("modifier", '(S@NA (A (B (C (D "m" S*)))))', 200),
        ("predicative", '(S (A (B (C (D "m" S*)))))', 1),
    ],
)
def test_derivation_of_200_words(grammar, kind, tree, main):
    loaded = grammar(f"""{kind}.more = '{tree}'\ninitial.end = '(S "x")'""")
    parse = only_parse(loaded, "m " * 199 + "x")
    assert parse.derived.count("(D") == 199
    assert (parse.main, sorted(parse.scope)) == (main, list(range(1, 201)))
    assert len(json.loads(json.dumps(parse.as_json()))["semantic"]) == 199
    assert len(parse.features) == 5 * 199 + 1
