"""XMG entries become elementary trees, whatever quirks they have."""

import pytest
from xmg_text import clause, counts, derived, entry, fs, lemma, morph, node, small, trees, warnings

from engine.formats.spelling import spell_tree
from engine.grammar.trees import Kind

WORD = node("lex", "w")


@pytest.fixture
def spelt(grammar):
    """The trees that one root becomes, in the native notation."""

    def spelt(root, more=""):
        read = grammar(trees(entry("t", "f", root, more)), "g.xml")
        return [spell_tree(tree.root) for tree in read.trees.values()]

    return spelt


def test_forms_lemmas_and_families_agree(write):
    grammar = small(write)
    assert (grammar.start, grammar.adjunction, grammar.problems) == ("s", "single", ())
    assert derived(grammar, "owls hoot") == ["(s (np (n owls)) (vp (v hoot)))"]
    assert counts(grammar, "owl hoots", "owl hoot", "owls hoots") == [1, 0, 0]


def test_node_types(spelt):
    leaves = [node("subst", "a"), node("nadjanc", "v"), node("nadjcoanc", "p", name="P")]
    leaves += [node("coanchor", "q"), node("flex", "to"), node("foot", "s")]
    assert spelt(node("nadj", "s", *leaves)) == ['(s@NA a!0 v+@NA p_P++@NA q_word-2++ "to" s*1)']


@pytest.mark.parametrize(
    ("features", "expected"),
    [
        ({"f": "a"}, "[f=a][f=a]"),
        ({"top": fs(f="a"), "bot": fs(f="b|c")}, "[f=a][f=b/c]"),
        ({"f": "a", "g": "a", "top": fs(f="b")}, "[f=b, g=a][f=a, g=a]"),
        ({"f": "a|b"}, "[f=?1=a/b][f=?1]"),
        ({"top": fs(f="@X", g="@Y"), "bot": fs(h="@X")}, "[f=?1][h=?1]"),
        ({"top": fs(f=fs("@A", n="sg")), "bot": fs(f=fs("@A", p="3"))}, "[f=?1=[n=sg, p=3]][f=?1]"),
        ({"top": fs("@A", f="a"), "bot": fs("@A")}, "[?1, f=a][?1]"),
        ({"top": fs(f=fs("@A", self=fs("@A")))}, "[f=?1=[self=?1]]"),
        ({"top": fs(f=fs("@Frame"))}, ""),
    ],
)
def test_features(spelt, features, expected):
    assert spelt(node("std", "s", WORD, **features)) == [f'(s{expected} "w")']


def test_alternatives_are_shared_by_their_coref(spelt):
    def either(*atoms):
        return '<vAlt coref="@A">' + "".join(f'<sym value="{a}"/>' for a in atoms) + "</vAlt>"

    root = node("std", "s", WORD, top=fs(f=either("a", "b")), bot=fs(g=either("b", "c")))
    assert spelt(root) == ['(s[f=b][g=b] "w")']


def test_a_sites_bottom_joins_its_top(spelt):
    site = node("subst", "s", top=fs(f="a"), bot=fs(g="b"))
    assert spelt(node("std", "s", site, WORD)) == ['(s s!0[f=a, g=b] "w")']


@pytest.mark.parametrize(
    ("leaf", "expected"),
    [
        (node("lex", "by"), '"by"'),
        (node("lex", "e"), '"e"'),
        (node("lex", "p", phon="by"), '"by"'),
        (node("lex", "in front"), '"in" "front"'),
        (node("lex", phon="e"), "ε"),
        (node("lex", phone="e"), "ε"),
        (node("lex", name="X"), "ε"),
        (node("nadj", "np", phon="e"), "(np@NA[phon=e] ε)"),
        (node("nadj", "np", bot=fs(phon="e")), "(np@NA[][phon=e] ε)"),
        (node("std", "np"), "(np ε)"),
        (node("coanchor", "to", name="X"), '(to "to")'),
        (node("std", "", WORD, top=fs(cat="x")), '(x[cat=x] "w")'),
    ],
)
def test_leaves_and_labels(spelt, leaf, expected):
    assert spelt(node("std", "s", leaf)) == [f"(s {expected})"]


def test_alternative_categories_make_a_tree_each_and_stay_shared(spelt):
    shared = '<vAlt coref="@C"><sym value="a"/><sym value="b"/></vAlt>'
    root = node("std", shared, node("std", "@C", WORD), node("foot"))
    assert spelt(root) == ['(a (a "w") a*0)', '(b (b "w") b*0)']


def test_an_open_category_takes_every_label(write):
    both = node("std", "@C", node("foot", "@C"), node("anchor", "c"), node("subst", "@C"))
    lexicon = {"lemmas": [lemma("and", "c", "and")], "morphs": [morph("and", "and", "c")]}
    grammar = small(write, entry("and_0", "and", both), **lexicon)
    assert grammar.families["and"] == ("and_0-np", "and_0-s")
    assert counts(grammar, "owls and owl hoot", "owls hoot and owl hoots") == [1, 1]


def test_an_anchor_with_no_category_takes_its_lemmas(write):
    lexicon = {"lemmas": [lemma("it", "pro", "any")], "morphs": [morph("it", "it", "pro")]}
    grammar = small(write, entry("any_0", "any", node("std", "np", node("anchor"))), **lexicon)
    assert derived(grammar, "it hoots") == ["(s (np (pro it)) (vp (v hoots)))"]


@pytest.mark.parametrize(
    ("root", "warning", "expected"),
    [
        (node("std", "s", node("anchor", "v", WORD)), "under an anchor", "(s v+)"),
        (node("std", "s", node("subst", "np", WORD)), "under a site", '(s (np "w"))'),
        (node("std", "s", node("std", "", WORD)), "no category", '(s (? "w"))'),
        (node("std", "s", node("lex", name="X")), "unless a lemma", "(s ε)"),
        (node("std", "s", WORD).replace(">", ' tagwb-allowed="x">', 1), "lacks", '(s@SA(x) "w")'),
        (node("odd", "s", WORD), "unknown node types", '(s "w")'),
        (node("std", "s", WORD, "<colour/>"), "<colour> in <node>", '(s "w")'),
        (node("std", "s", *[node("anchor", c, name=c) for c in "ab"]), "several", "(s a_a++ b+)"),
        (node("std", "s", node("foot", "np"), WORD), "foot is labelled np", None),
        (node("std", "s", node("foot", "s"), node("foot", "s")), "at most one foot", None),
        (node("subst", "s", top=fs(f="a"), bot=fs(f="b")), "features clash", None),
        (node("std", "s", *[node("subst", "a|b")] * 40), "over 200", None),
        ("", "entries with no tree", None),
    ],
)
def test_a_flawed_tree_is_a_warning(write, root, warning, expected):
    grammar = small(write, entry("odd", "f", root))
    assert warning in warnings(grammar)
    assert counts(grammar, "owl hoots") == [1]
    odd = [spell_tree(tree.root) for tree in grammar.expand(["f"])]
    assert odd == ([expected] if expected else [])


def test_semantics_is_reported_once(write):
    frame = '<frame><fs coref="@F"><ctype/><f name="self"><fs coref="@F"/></f></fs></frame>'
    entries = [entry(f"t{n}", "f", clause(), frame) for n in range(3)]
    entries.append(entry("u", "f", clause(), "<semantics><literal/></semantics>"))
    meaning = lemma("hoot", "v", "verb", '<sem><semclass name="m"/></sem>')
    (problem,) = small(write, *entries, lemmas=[meaning]).problems
    assert "frames, the trees' formulas and the lemmas' meanings" in problem.message


def test_names_are_unique(write):
    grammar = small(write, entry("verb", "verb", clause()), entry("verb_0", "verb", clause()))
    assert grammar.families["verb"] == ("verb_0", "verb-2", "verb_0-2")


def test_kinds_are_guessed(write):
    def auxiliary(cat):
        return entry(cat, "f", node("std", "vp", node("anchor", cat), node("foot", "vp")))

    grammar = small(write, auxiliary("v"), auxiliary("adv"))
    assert [tree.kind for tree in grammar.expand(["f"])] == [Kind.PREDICATIVE, Kind.MODIFIER]


@pytest.mark.parametrize(("roots", "start"), [("np np S", "S"), ("x p p", "p")])
def test_start_label(grammar, roots, start):
    entries = [entry("t", "f", node("std", root, WORD)) for root in roots.split()]
    assert grammar(trees(*entries), "g.xml").start == start
