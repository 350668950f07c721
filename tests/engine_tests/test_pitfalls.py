"""Faults that users of other grammar tools have met."""

import pytest
from examples import FIXTURES, assert_one_problem, counts, fixture, only_parse

import engine

SMALL = (FIXTURES / "small.toml").read_text(encoding="utf-8")
AMBIGUOUS = "John often saw Kim with dogs with Kim"


def parses(grammar, sentence):
    return [parse.as_json() for parse in engine.parse(grammar, sentence)]


def test_extra_brace_does_not_shorten_the_grammar(write):
    text = "tree t: S { V+ } ‸}\nword 'go': t\nword 'run': t\n"
    assert_one_problem(write, text, "this brace closes nothing", "g.tag")


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("g.tag", "tree t: S { V+ }\nword go: <‸moves>", 'no family called "moves"'),
        ("g.tag", "tree t: S { V+ }\nfamily f: { t }\nfamily ‸f: { t }", '"f" is defined twice'),
        ("g.toml", "[lexicon]\ngo = ['‸moves']", 'no tree or family called "moves"'),
        ("g.toml", "[families]\nf = []\n‸f = []", '"f" is defined twice'),
    ],
)
def test_missing_or_repeated_family_is_named(write, name, text, message):
    assert_one_problem(write, text, message, name)


def test_features_that_contain_themselves(grammar):
    loaded = grammar("""[initial]
        loop = '(S[f=?x][f=[g=?x, h=a]] V+)'
        [lexicon]
        go = "loop S[f=[g=[g=[h=a]]]]"
        stop = "loop S[f=[g=[g=[h=b]]]]"
    """)
    assert only_parse(loaded, "go").features[0] == ("S", {"f": {"h": "a"}})
    assert "both" in engine.parse(loaded, "stop").explanation


def test_two_cycles_of_different_lengths_unify(grammar):
    loaded = grammar("""[initial]
        one = '(NP[f=?x][f=[g=?x]] N+)'
        two = '(S NP![f=?y=[g=[g=?y]]] V+)'
        [lexicon]
        we = "one"
        go = "two"
    """)
    parse = only_parse(loaded, "we go")
    assert parse.as_json()["derived"] == "(S (NP (N we)) (V go))"
    assert [label for label, _ in parse.features] == ["S", "NP", "N", "V"]


def test_same_word_twice_is_two_predicates():
    parse = only_parse(fixture("small.toml"), "Kim saw Kim")
    assert parse.semantic == [(2, "0", 1), (2, "1", 3)]
    assert parse.scope == [3, 1, 2]


def test_unused_and_reordered_trees_change_nothing(grammar):
    lines = SMALL.split("\n")
    lines[1:4], lines[6:9] = lines[3:0:-1], lines[8:5:-1]
    lines[1:1] = [f"{name} = '(S NP! V+)'" for name in ("a", "j", "o", "z")]
    expected = parses(grammar(SMALL), AMBIGUOUS)
    assert len(expected) == 9
    assert parses(grammar("\n".join(lines)), AMBIGUOUS) == expected


def test_unused_and_reordered_tulipac_trees_change_nothing(grammar):
    trees = [f"tree {name}: S {{ {name.upper()} {{ V+ }} }}" for name in "pqr"]
    unused = [f"tree {name}: S {{ V+ }}" for name in "abyz"]
    rest = ["family f: { p, q, r }", "word go: <f>"]
    expected = parses(grammar("\n".join(trees + rest), "g.tag"), "go")
    assert len(expected) == 3
    assert parses(grammar("\n".join(rest + unused + trees[::-1]), "g.tag"), "go") == expected


def test_earlier_sentences_change_nothing():
    used = fixture("small.toml")
    assert counts(used, "dogs saw Kim with dogs", "dogs sleeps", "who") == [2, 0, 0]
    assert parses(used, AMBIGUOUS) == parses(fixture("small.toml"), AMBIGUOUS)


def test_known_words_in_the_wrong_order_are_explained():
    explanation = engine.parse(fixture("small.toml"), "sleeps John").explanation
    assert explanation.startswith("No S covers all the words.")
    assert 'For "sleeps", α intransitive needs NP↓0 before it.' in explanation


def test_bound_variable_shows_its_value():
    features = only_parse(fixture("small.toml"), "dogs sleep").features
    plural = {"num": "pl"}
    assert features == [("S", {}), ("NP", plural), ("N", plural), ("VP", {}), ("V", plural)]


@pytest.mark.parametrize("label", ["树", "T[+past]", "<b>", "a&b", "50%_#"])
def test_labels_keep_their_text(grammar, label):
    loaded = grammar(f"[initial]\nt = '(S `{label}`+)'\n[lexicon]\ngo = 't'")
    assert only_parse(loaded, "go").derived == f"(S ({label} go))"


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.toml", "[initial]\nt = '(S V+[][num=sg])'\n[lexicon]\ngo = 't [num=pl]'"),
        ("g.tag", "tree t: S { V+[][num=sg] }\nword go: t[num=pl]"),
    ],
)
def test_lexical_feature_clashes_with_its_own_anchor(grammar, name, text):
    result = engine.parse(grammar(text, name), "go")
    assert result.count == 0
    assert "with the word's own features: num cannot be both pl and sg" in result.explanation


@pytest.mark.parametrize(
    ("anchor", "foot", "expected"),
    [
        ("V+[f=a]", "V*", [1, 1]),
        ("V+@NA[f=a]", "V*", [1, 0]),
        ("V+@OA[f=a]", "V*", [0, 1]),
        ("V+[][f=a]", "V*[][f=a]", [1, 1]),
        ("V+[][f=a]", "V*[][f=b]", [1, 0]),
    ],
)
def test_constraints_hold_beside_features(grammar, anchor, foot, expected):
    native = f"""[initial]\nt = '(S {anchor})'\n[modifier]\nm = '(V Adv+ {foot})'
        [lexicon]\ngo = 't'\nnow = 'm'"""
    tulipac = f"tree t: S {{ {anchor} }} tree m: V {{ Adv+ {foot} }} word go: t word now: m"
    assert counts(grammar(native), "go", "now go") == expected
    assert counts(grammar(tulipac, "g.tag"), "go", "now go") == expected


def test_obligatory_adjunction_holds_at_an_inner_node_with_features(grammar):
    text = "tree t: S { VP@OA[f=a][f=a] { V+ } } tree m: VP[f=a] { Adv+ VP* } word go: t word so: m"
    assert counts(grammar(text, "g.tag"), "go", "so go") == [0, 1]


@pytest.mark.parametrize(("phrases", "count"), [(4, 42), (6, 429), (12, 742_900)])
def test_attachments_are_catalan_and_keep_every_word(phrases, count):
    sentence = "John saw Kim" + " with dogs" * phrases
    result = engine.parse(fixture("small.toml"), sentence)
    assert result.count == count
    sample = [result[n].derived for n in range(0, count, 1 + count // 500)]
    assert len(set(sample)) == len(sample)
    for derived in sample:
        words = [part.rstrip(")") for part in derived.split() if not part.startswith("(")]
        assert words == sentence.split()
