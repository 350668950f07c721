"""Reading Alto's tulipac format."""

import pytest
from examples import assert_one_problem, counts, fixture, only_parse

import engine

TREE = "tree t: S { V+ }\n"


def test_words_lemmas_and_families():
    loaded = fixture("small.tag")
    assert (loaded.problems, loaded.adjunction) == ((), "single")
    assert counts(loaded, "Kim eats", "Kim eats dogs", "dogs eat", "dogs eats") == [1, 1, 1, 0]
    parse = only_parse(loaded, "Kim eats")
    assert parse.derivation["trees"][0]["lemma"] == "eat"
    assert parse.features[-1] == ("V", {"mode": "ind", "num": "sg"})


def test_unmarked_leaf_is_a_word():
    derived = only_parse(fixture("small.tag"), "Kim seems to eat").derived
    assert derived == "(S (NP (N Kim)) (VP (V seems) to (VP (V eat))))"


def test_declarations_come_in_any_order_and_a_family_may_share_a_trees_name(grammar):
    text = "word go: <t> word be: t family t: { t, u } tree u: S { W+ } " + TREE
    assert counts(grammar(text, "g.tag"), "go", "be") == [2, 1]


def test_includes_are_relative_to_their_file(write):
    write(TREE, "parts/trees.tag")
    write("#include 'trees.tag'\nword go: t", "parts/words.tag")
    loaded = engine.load(write('#include "parts/words.tag"', "main.tag"))
    assert counts(loaded, "go") == [1]
    assert len(loaded.files) == 3


def test_error_in_an_included_file_names_that_file(write):
    part = write("\ntree t S", "part.tag")
    with pytest.raises(engine.FileError) as refusal:
        engine.load(write("#include 'part.tag'", "main.tag"))
    assert [problem.location for problem in refusal.value.problems] == [(str(part), 2, 8)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("tree t: S { V+‸", "the end of the file"),
        ("tree t: S { V+\n‸word go: t", "expected a node or }"),
        ("tree t: S[wh=‸+] { V+ }", "need quotes"),
        ("tree t: S[f=a, ‸f=b] { V+ }", "given twice"),
        ("tree t: S { V+ ‸VP* }", "labelled VP but the root S"),
        ("tree t: S { V+ ‸V+ }", "one main anchor"),
        ("tree t: S { ‸V+ { N! } }", "has no children"),
        (TREE + "tree ‸t: S { V+ }", "defined twice"),
        (TREE + "word go: ‸u", 'no tree called "u"'),
        (TREE + "family f: { t }\nword go: ‸f", "a family is written <f>"),
        (TREE + "family f: { t, ‸u }", 'no tree called "u"'),
        (TREE + "word ‸'go: t\nword be: t", "quote is never closed"),
        (TREE + "‸/* word go: t", "comment is never closed"),
        (TREE + "lemma go: t { word go: ‸t word goes }", "features in brackets"),
        (TREE + "‸wort go: t", "expected tree, family"),
        ("#include ‸'absent.tag'", 'no file "absent.tag"'),
    ],
)
def test_error(write, text, message):
    assert_one_problem(write, text, message, "g.tag")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("#include ‸'g.tag'", "read already"),
        ("tree t: S @‸XA { V+ }", "means nothing"),
        ("tree t: S { V+ ‸S![][f=a] }", "only a top"),
        ("tree ‸t: S { V+ NP! }", "no initial tree fits"),
    ],
)
def test_warning(write, text, message):
    assert_one_problem(write, text, message, "g.tag", "warning")


@pytest.mark.parametrize(
    ("tree", "kind"),
    [
        ("S { V+ }", "initial"),
        ("VP { Adv+ VP* }", "modifier"),
        ("NP { NP* S { V+ } }", "modifier"),
        ("VP { V+ VP* }", "predicative"),
        ("S { Aux+ S* }", "predicative"),
    ],
)
def test_kind_is_guessed(grammar, tree, kind):
    assert grammar(f"tree t: {tree}", "g.tag").trees["t"].kind.value == kind


def test_kind_can_be_overridden():
    assert only_parse(fixture("small.tag"), "Kim seems to eat").main == 2
    assert only_parse(fixture("small.tag", modifier=["raising"]), "Kim seems to eat").main == 4
    assert only_parse(fixture("small.tag"), "Kim often eats").main == 3
    assert only_parse(fixture("small.tag", predicative="adv*"), "Kim often eats").main == 2
    with pytest.raises(engine.FileError, match='no auxiliary tree called "name"'):
        fixture("small.tag", modifier=["name"])
