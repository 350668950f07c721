"""Lemmas and forms, as XML and as text, select the trees that TuLiPA selects."""

import pytest
from xmg_text import (
    NOUN,
    PARTICLE,
    VERB,
    assert_same_parses,
    clause,
    coanchor,
    counts,
    derived,
    entry,
    equation,
    fs,
    lemma,
    morph,
    node,
    small,
    trees,
    warnings,
)

import engine
from engine.formats import native_writer

OBJECT = node("subst", "np", name="Obj")


def interface(**features):
    return f"<interface>{fs(**features)}</interface>"


def hoot(family, *parts):
    return lemma("hoot", "v", family, *parts)


def filtered(**features):
    return f"<filter>{fs(**features)}</filter>"


def test_a_filter_narrows_a_family_without_copying_trees(write):
    entries = [entry(f"t{n}", "f", clause(OBJECT), interface(obj="+")) for n in (1, 2)]
    entries.append(entry("t3", "f", clause(), interface(obj="-")))
    lemmas = [lemma(name, "v", "f", filtered(obj="+")) for name in ("hoot", "see")]
    grammar = small(write, *entries, lemmas=lemmas)
    assert counts(grammar, "owl hoots owls", "owl hoots") == [2, 0]
    assert grammar.families["f-part"] == ("t1", "t2")
    assert (len(grammar.trees), len(grammar.families)) == (5, 4)


def test_a_filter_binds_features_in_a_copy(write):
    bound = entry("t", "f", clause(node("subst", "np", num="@O")), interface(num="@O"))
    grammar = small(write, bound, lemmas=[hoot("f", filtered(num="pl"))])
    assert counts(grammar, "owl hoots owls", "owl hoots owl") == [1, 0]
    assert [name for name in grammar.trees if name[0] == "t"] == ["t", "t-2"]


@pytest.mark.parametrize(
    "part",
    [
        filtered(word="at|to"),
        coanchor("X", "p", "at", "to"),
        equation("top", "X", phon="at|to"),
        equation("bot", "X", cat="at|to"),
    ],
)
def test_a_lemma_gives_a_lex_node_its_word(write, part):
    waiting = entry("t", "f", clause(node("lex", name="X", phon="@W")), interface(word="@W"))
    grammar = small(write, waiting, lemmas=[hoot("f", part)])
    assert counts(grammar, "owl hoots at", "owl hoots to", "owl hoots") == [1, 1, 0]


@pytest.mark.parametrize("name", ["Subj", "V", "anc", "anchor"])
@pytest.mark.parametrize("side", ["top", "bot"])
def test_equations(write, name, side):
    grammar = small(write, lemmas=[hoot("verb", equation(side, name, num="pl"))])
    assert counts(grammar, "owls hoot", "owl hoots") == [1, 0]
    kept = {own.subscript for tree in grammar.trees.values() for own in tree.nodes}
    assert kept == {""} | {name} & {"Subj", "V"}


def test_a_tree_without_a_node_that_the_lemma_names_is_not_selected(write):
    entries = [entry("a", "f", clause()), entry("b", "f", clause(OBJECT))]
    grammar = small(write, *entries, lemmas=[hoot("f", equation("top", "Obj", num="sg"))])
    assert counts(grammar, "owl hoots owl", "owl hoots") == [1, 0]


def test_coanchors(write):
    lemmas = [hoot("particle", coanchor("Prt", "pl", "up", "out")), lemma("up", "pl", "void")]
    grammar = small(write, PARTICLE, entry("bare", "particle", clause()), lemmas=lemmas)
    assert derived(grammar, "owls hoot out") == ["(s (np (n owls)) (vp (v hoot) (pl out)))"]
    assert counts(grammar, "owls hoot up", "owls hoot", "owls hoot owl") == [1, 0, 0]
    assert not grammar.problems


def test_an_unfilled_coanchor_has_its_category_for_a_word(write):
    grammar = small(write, PARTICLE, lemmas=[hoot("particle")])
    assert counts(grammar, "owls hoot pl", "owls hoot") == [1, 0]
    assert "Prt in particle" in warnings(grammar)


def test_the_anchor_must_have_the_lemmas_category(write):
    other = entry("x", "verb", node("std", "s", node("anchor", "adj")))
    assert counts(small(write, other), "hoot", "owls hoot") == [0, 1]


@pytest.mark.parametrize(
    ("flawed", "warning", "count"),
    [
        (hoot("nowhere"), "the grammar lacks (1): nowhere", 0),
        (hoot("noun"), "no anchor of their family has (1): v in noun", 0),
        (hoot("verb", coanchor("Prt", "pl", "up")), "missing co-anchors", 0),
        (hoot("verb", equation("top", "Obj", num="sg")), "missing nodes, left aside (1): Obj", 1),
        (hoot("verb", *[equation("top", "V", num=n) for n in "ab"]), "features clash", 0),
        (hoot("f", filtered(obj="-")), "no tree passes", 0),
        (lemma("hoot", "n", "noun"), "not listed with their category (2): hoots and hoot", 0),
        (lemma("hoot", "", "verb"), "no category or family", 0),
    ],
)
def test_a_flawed_lemma_is_a_warning(write, flawed, warning, count):
    grammar = small(write, entry("t", "f", clause(), interface(obj="+")), lemmas=[flawed])
    assert warning in warnings(grammar)
    assert counts(grammar, "owl hoots") == [count]


def test_forms_have_alternatives_and_keep_their_case(write):
    grammar = small(write, morphs=[morph("Sheep", "owl", "n", num="sg|pl")])
    assert counts(grammar, "Sheep hoot", "Sheep hoots", "sheep hoot") == [1, 1, 0]


def test_the_native_format_holds_what_was_read(write, tmp_path):
    parts = [equation("top", "Subj", num="pl"), equation("bot", "anc", f="a b", g="@X", h="@X")]
    lemmas = [hoot("particle", coanchor("Prt", "pl", "up"), *parts), hoot("particle")]
    grammar = small(write, PARTICLE, lemmas=lemmas)
    native_writer.write(grammar, tmp_path / "out.toml")
    sentences = ["owls hoot up", "owl hoots up", "owl hoots pl"]
    assert counts(grammar, *sentences) == [1, 0, 1]
    assert_same_parses(grammar, engine.load(tmp_path / "out.toml"), sentences)


# Text lexicons

LEX = """\
include meanings.mac
include more/nouns.lex  % a comment

*ENTRY : hoot
*CAT : v
*SEM : hoot<agent>
*ACC : 1
*FAM : particle
*FILTERS : [obj = -, long = +]
*EX:{}
*EQUATIONS: anc -> f = a|b  Subj -> top.num = pl
  V -> agr.pers = 3
*COANCHORS:
Prt -> up/pl

ENTRY: hoot
*CAT: v
*FAM: verb
"""
NOUNS = "include ../g.lex\n*ENTRY: owl\n*CAT: n\n*FAM: noun\n"
MPH = """\
% Nouns
owl\towl\t[pos = n; num = sg;]
owls owl [pos=n;num=pl]
fowl owl [pos = n; num = sg | pl;]
hoots hoot [num = sg]
hoot hoot [pos = v | n; num = pl; agr = [pers = 3]]
"""


@pytest.fixture
def from_text(write):
    def from_text(lex=LEX, mph=MPH):
        write(lex, "g.lex")
        write(NOUNS, "more/nouns.lex")
        write(mph, "g.mph")
        return engine.load(write(trees(NOUN, VERB, PARTICLE), "g.xml"))

    return from_text


def test_text_lexicons(from_text):
    grammar = from_text()
    sentences = ["owls hoot up", "owl hoots up", "fowl hoots", "fowl hoot", "owl hoot"]
    assert counts(grammar, *sentences) == [1, 0, 1, 1, 0]
    (features,) = grammar.lexicon.entries["hoot"][0].features
    assert features.text == "[f=a/b] _Subj[num=pl] _V[][agr=[pers=3]]"
    assert "included twice" in warnings(grammar)
    assert any(file.endswith("nouns.lex") for file in grammar.files)


def test_jenis_forms_have_the_lemma_first(from_text):
    grammar = from_text(mph="owl owls [cat:n num:pl]\nhoot hoots [cat:v num:sg]\nhoot hoot []\n")
    assert counts(grammar, "owls hoot", "owls hoots") == [1, 0]


def test_accents_need_not_be_encoded_alike(from_text):
    grammar = from_text("*ENTRY: h\u00f6t *CAT: v *FAM: verb", "hoots ho\u0308t [pos=v]")
    assert list(grammar.lexicon.listed("hoots"))


def test_an_empty_file_is_a_warning(from_text):
    assert "list no words (1): g.lex" in warnings(from_text(lex="% nothing\n"))


def test_a_missing_include_is_a_warning(from_text):
    assert "missing (1): gone.lex" in warnings(from_text(lex=f"include gone.lex\n{LEX}"))


@pytest.mark.parametrize(
    ("part", "text", "message"),
    [
        ("lex", "hello\n", "g.lex:1:1: expected a lemma's record"),
        ("lex", "\n*CAT: v\n", "g.lex:2:1: this record needs a lemma"),
        ("lex", "*ENTRY: a\n  stray\n", "g.lex:2:3: expected a field"),
        ("lex", "*ENTRY: a\n*FILTERS: [f=a\n*FAM: f", "g.lex:2:11: this bracket is never closed"),
        ("lex", "*ENTRY: a\n*EQUATIONS: V f = a", 'g.lex:2:15: expected ->, but found "f"'),
        ("lex", "*ENTRY: a\n*COANCHORS: P ->\n\n", "g.lex:2:17: expected word/category"),
        ("mph", "\nowl [pos=n]", "g.mph:2:1: expected a form, its lemma"),
        ("mph", "owl owl [pos=;]", "g.mph:1:14: expected a value"),
        ("mph", "owl owl " + "[f=" * 5000, "past the limit of 60"),
    ],
    ids=range(9),
)
def test_broken_text_is_a_located_error(from_text, part, text, message):
    with pytest.raises(engine.FileError) as caught:
        from_text(**{part: text})
    assert message in str(caught.value)
