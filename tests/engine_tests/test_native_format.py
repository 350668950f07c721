"""Each feature of docs/grammar-format.md means what that page says."""

import re
from pathlib import Path

import pytest
from examples import FIXTURES, counts, fixture, only_parse

import engine
from engine.formats.source import Source, read_source
from engine.formats.suite import read_suite

MANUAL = Path(__file__).parents[2] / "docs" / "grammar-format.md"


@pytest.fixture(scope="module")
def every_key():
    return fixture("grammar-format-1.toml")


def test_settings_and_sections_of_format_1(every_key):
    assert every_key.problems == ()
    assert every_key.description == "Every key of format 1."
    assert every_key.examples == ("Kim sleeps", "Kim gives up")
    assert every_key.trees["raising"].comment == "The infinitive is the foot."
    assert every_key.families["verbs"] == ("intransitive", "imperative", "transitive")


@pytest.mark.parametrize(
    ("sentence", "count"),
    [
        pytest.param("Kim sleeps", 1, id="paradigm and templates"),
        pytest.param("Kim slept", 1, id="cell with two readings"),
        pytest.param("Kim sleep", 0, id="start features"),
        pytest.param("sleep", 1, id="start alternatives"),
        pytest.param("naps sleeps", 0, id="nested agreement"),
        pytest.param("sheep sleeps", 1, id="one reading agrees"),
        pytest.param("sheep slept", 2, id="both readings count"),
        pytest.param("Kim often sleeps", 1, id="whole structure passes through"),
        pytest.param("naps often sleeps", 0, id="agreement passes through"),
        pytest.param("often sleep", 1, id="SA allows"),
        pytest.param("seem to sleep", 0, id="SA forbids"),
        pytest.param("Kim seems to sleep", 1, id="adjunction parts top from bottom"),
        pytest.param("Kim seems to sleeps", 0, id="foot features"),
        pytest.param("Kim - to sleep", 0, id="missing cell is no word"),
        pytest.param("Kim tired", 0, id="OA unmet"),
        pytest.param("Kim seems to tired", 1, id="OA met"),
        pytest.param("hello", 0, id="OA list unmet"),
        pytest.param("hello often", 1, id="OA family met"),
        pytest.param("Kim gives up", 1, id="further anchor"),
        pytest.param("Kim gives in", 1, id="alternative further anchor"),
        pytest.param("Kim gives", 1, id="silent further anchor"),
        pytest.param("Kim gives Kim", 0, id="wrong further anchor"),
        pytest.param("Kim takes a naps", 1, id="lemma as further anchor"),
        pytest.param("Kim saw Kim", 1, id="morphology"),
        pytest.param("Kim see Kim", 0, id="lemma is not a form"),
        pytest.param("Kim saw she", 0, id="named node"),
        pytest.param("she saw", 2, id="tree lacks the node, or silent main anchor"),
        pytest.param("saw sleeps", 1, id="default for a listed lemma"),
        pytest.param("Robin sleeps", 1, id="unknown word"),
        pytest.param("saw/N saw/V Kim", 1, id="tags"),
        pytest.param("saw/V sleeps", 0, id="wrong tag"),
    ],
)
def test_meaning_of_format_1(every_key, sentence, count):
    assert engine.parse(every_key, sentence).count == count


def test_derived_trees_of_format_1(every_key):
    assert only_parse(every_key, "sleep").derived == "(S (NP ε) (VP (V sleep) ε))"
    assert only_parse(every_key, "Kim gives").derived == "(S (NP (N Kim)) (VP (V gives) (Prt ε)))"
    assert only_parse(every_key, "hello often").derived == "(S (S (T[+polite] hello)) (Adv often))"
    idiom = only_parse(every_key, "Kim took a naps")
    assert idiom.features[-1] == ("N", {"agr": {"num": "pl"}})
    assert idiom.derivation["trees"][0]["lemma"] == "take"


def test_suite_of_format_1(every_key):
    cases = read_suite(read_source(FIXTURES / "suite-format-1.suite", engine.Limits()))
    assert [(case.location.line, case.grammatical, case.sentence) for case in cases] == [
        (3, True, "Kim sleeps."),
        (4, True, "Kim gives up"),
        (6, False, "Kim sleep"),
        (7, False, "Kim saw she"),
    ]
    assert counts(every_key, *(case.sentence for case in cases)) == [1, 1, 0, 0]


@pytest.mark.parametrize(
    ("text", "message"),
    [("# format = 2\ngo", "s:1:1: this suite has format 2"), ("# none\n\n", "no sentences")],
)
def test_suite_that_cannot_be_run(text, message):
    with pytest.raises(engine.FileError, match=message):
        read_suite(Source("s", text))


def test_first_example_of_the_manual(grammar):
    example = re.search(r"```toml\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL)
    parse = only_parse(grammar(example[1]), "John often sleeps")
    assert parse.derived == "(S (NP (N John)) (VP (Adv often) (VP (V sleeps))))"


def test_empty_file_has_the_defaults(grammar):
    loaded = grammar("")
    assert (loaded.start, loaded.adjunction, loaded.trees) == ("S", "multiple", {})


@pytest.mark.parametrize(
    ("kind", "tree", "numbers"),
    [
        ("initial", "(S A! V+ A!)", [0, 1]),
        ("initial", "(S A! V+ A!0 A!)", [1, 0, 2]),
        ("initial", "(S A_1! V+ A_0!)", [0, 1]),
        ("modifier", "(S A! V+ S*)", [1, 0]),
        ("modifier", "(S A!0 A! V+ S*)", [0, 1, 2]),
        ("predicative", "(S A! V+ S*)", [0, 1]),
    ],
)
def test_argument_numbers(grammar, kind, tree, numbers):
    nodes = grammar(f"{kind}.t = '{tree}'").trees["t"].nodes
    assert [node.argument for node in nodes if node.argument is not None] == numbers


@pytest.mark.parametrize(
    ("entries", "count"),
    [
        ('["t", "t"]', 1),
        ('["t", { trees = "t" }]', 1),
        ('["t [f=a]", "t  [ f = a ]"]', 1),
        ('["t [f=a]", "t [f=b]"]', 2),
        ('["t [f=a/b]"]', 1),
    ],
)
def test_same_entry_twice_counts_once(grammar, entries, count):
    assert counts(grammar(f"initial.t = '(S V+)'\nlexicon.go = {entries}"), "go") == [count]


@pytest.mark.parametrize(
    ("features", "count"),
    [
        ("A[f=?x] B[f=?x]", 0),
        ("A[f=?x] B[f=?y]", 1),
        ("B[f=?tree]", 1),
        ("@first B[f=?x]", 1),
        ("@both", 1),
        ("[g=a][g=b]", 0),
    ],
)
def test_scope_of_lexical_variables(grammar, features, count):
    loaded = grammar(f"""initial.t = '(S (A[f=?tree=a] V+) (B[f=b] ε))'
        templates.first = "A[f=?x]"
        templates.both = "@first B[f=?x]"
        lexicon.go = "t {features}"
    """)
    assert counts(loaded, "go") == [count]


def test_own_word_is_the_main_anchor_even_at_a_further_one(grammar):
    loaded = grammar("""initial.t = '(S V+ N++)'
        lexicon.walk = { trees = "t", anchors = { V = "take" } }""")
    assert only_parse(loaded, "take walk").main == 2


def test_unknown_word_gets_every_default_without_a_list(grammar):
    loaded = grammar("""initial = { n = '(S N+)', v = '(S V+)' }
        defaults = { N = "n", V = "v" }""")
    assert counts(loaded, "wug", "wug/V") == [2, 1]


def test_escapes_in_backticks(grammar):
    loaded = grammar(r"""initial.t = '(S (`a\`b\\c`[`x y`=`1,2`] "\""))'""")
    assert only_parse(loaded, '"').features[1] == ("a`b\\c", {"x y": "1,2"})
