"""Entries and their conditions, features that cross, the written sentence, and explanations."""

import pytest
from translating import TREES, paper, texts, why_not

import engine

NAMES = 'John = "name"\nMary = "name"\n'
SAME_NAMES = '[transfer]\nJohn = "John"\nMary = "Mary"\n'


@pytest.fixture
def verbs(pair):
    """A pair that has two names, and these further words and entries."""
    return lambda source, target, more: pair(NAMES + source, NAMES + target, SAME_NAMES + more)


def test_alternatives_come_in_the_order_of_their_list(verbs):
    target = 'a = "intransitive"\nb = "intransitive"\nc = "intransitive"'
    transfer = verbs('go = "intransitive"', target, 'go = ["b", "c", "a"]')
    assert texts(transfer, "John go") == ["John b", "John c", "John a"]


def test_reverse_prefers_by_place_in_the_list_then_in_the_file(verbs):
    source = 'a = "intransitive"\nb = "intransitive"\nc = "intransitive"'
    target = 'go = "intransitive"\nrun = "intransitive"'
    transfer = verbs(source, target, 'a = ["run", "go"]\nc = "go"\nb = "go"').reverse
    assert texts(transfer, "John go") == ["John c", "John b", "John a"]


def test_the_sources_word_order_comes_first(verbs):
    words = 'go = "intransitive"\nnow = ["opener", "adverb"]'
    transfer = verbs(words, words, 'go = "go"\nnow = "now"')
    assert texts(transfer, "John go now") == ["John go now", "Now John go"]
    assert texts(transfer, "now John go") == ["now John go", "John go now"]


def test_the_same_entry_twice_counts_once(verbs):
    words = 'go = "intransitive"'
    transfer = verbs(words, words, 'go = ["go", { to = "go", source = "intransitive" }]')
    assert texts(transfer, "John go") == ["John go"]


def test_entries_that_overlap_each_give_their_derivations(verbs):
    words = 'go = "intransitive"\nnow = ["opener", "adverb"]'
    transfer = verbs(words, words, 'go = "go"\nnow = [{ to = "now", target = "opener" }, "now"]')
    assert texts(transfer, "John go now") == ["Now John go", "Now John go", "John go now"]


def test_number_that_a_link_has_taken(pair):
    source, target = 'eat = ["intransitive", "transitive"]', 'comer = ["transitive", "bare"]'
    trees = TREES.replace("[modifier]", "bare = '(S V+ NP!1)'\n[modifier]")
    transfer = pair(
        NAMES + source,
        f"{trees}[lexicon]\n{NAMES}{target}",
        SAME_NAMES + 'eat = { to = "comer", links = { 0 = 1 } }',
    )
    assert texts(transfer, "John eat") == ["Comer John"]
    assert why_not(transfer, "John eat Mary") == 'No transfer entry fits "eat" in α transitive.'


def test_further_anchor_is_read_and_imposed(verbs):
    source = 'give = { trees = "particle", anchors = { Prt = ["up", "in", "out"] } }'
    entries = (
        'give = [{ to = "desistir", source = "Prt=up/in" }, { to = "sair", source = "Prt=out" }]'
    )
    transfer = verbs(source, 'desistir = "intransitive"\nsair = "intransitive"', entries)
    assert [texts(transfer, f"John give {word}") for word in ("up", "in", "out")] == [
        ["John desistir"],
        ["John desistir"],
        ["John sair"],
    ]
    assert texts(transfer.reverse, "John desistir") == ["John give up", "John give in"]


def test_features_are_read_and_imposed(verbs):
    source = 'go = { trees = "intransitive", forms = { goes = "[t=pres]", went = "[t=past]" } }'
    entries = 'go = [{ to = "vai", source = "[t=pres]" }, { to = "foi", source = "[t=past]" }]'
    transfer = verbs(source, 'vai = "intransitive"\nfoi = "intransitive"', entries)
    assert texts(transfer, "John went") == ["John foi"]
    assert texts(transfer.reverse, "John vai") == ["John goes"]


def test_tree_with_no_anchor_goes_by_its_word_or_its_name(pair):
    source = """[initial]\nrain = '(S "it" "rains" X!0)'\nnothing = '(X ε)'"""
    target = """[initial]\nchuva = '(S X!0 "chove")'\nnada = '(X "muito")'"""
    transfer = pair(source, target, '[transfer]\nit = "chove"\nnothing = "muito"')
    assert texts(transfer, "it rains") == ["muito chove"]
    assert texts(transfer.reverse, "muito chove") == ["it rains"]


TENSED = (
    """
[lexicon.go]
trees = "intransitive"
forms = { goes = "[t=pres]", went = "[t=past]", will = "[t=fut]", any = "[t=pres/fut]" }
""",
    """
[lexicon.ir]
trees = "intransitive"
forms = { vai = "[v=[t=p]]", foi = "[v=[t=r]]", ia = "[v=[t=i]]" }
""",
)


@pytest.mark.parametrize(
    ("word", "forms"),
    [
        ("goes", {"vai"}),
        ("went", {"foi", "ia"}),
        ("will", {"vai", "foi", "ia"}),
        ("any", {"vai", "foi", "ia"}),
    ],
)
def test_only_listed_values_cross(verbs, word, forms):
    crossing = 't = { to = "v.t", values = { pres = "p", past = ["r", "i"] } }'
    transfer = verbs(*TENSED, f'go = "ir"\n[features]\n{crossing}')
    assert set(texts(transfer, f"John {word}")) == {f"John {form}" for form in forms}
    assert texts(transfer.reverse, "John ia") == ["John went"]


@pytest.mark.parametrize(
    ("keys", "forward", "reverse"),
    [
        ('only = "forward"', 1, 4),
        ('only = "reverse"', 3, 2),
        ('source = "V", target = ["N", "V"]', 1, 2),
        ('source = "N"', 3, 4),
        ('target = "N"', 3, 4),
    ],
)
def test_crossing_for_one_direction_or_some_labels(verbs, keys, forward, reverse):
    crossing = f't = {{ to = "v.t", values = {{ pres = "p" }}, {keys} }}'
    transfer = verbs(*TENSED, f'go = "ir"\n[features]\n{crossing}')
    assert engine.translate(transfer, "John goes").count == forward
    assert engine.translate(transfer.reverse, "John vai").count == reverse


AGREEING = """
start = "NP"
[initial]
noun = '(NP Det!0[num=?n] N+[num=?n])'
determiner = 'Det+'
[lexicon]
"""


@pytest.fixture
def nouns(pair):
    source = """
    este = { trees = "determiner", forms = { este = "[num=sg]", estes = "[num=pl]" } }
    gato = { trees = "noun", forms = { gato = "[num=sg]", gatos = "[num=pl]" } }
    lapis = "noun"
    """
    target = """
    this = { trees = "determiner", forms = { this = "[num=sg]", these = "[num=pl]" } }
    cat = { trees = "noun", forms = { cat = "[num=sg]", cats = "[num=pl]" } }
    pencil = { trees = "noun", forms = { pencil = "[num=sg]" } }
    """
    words = '[transfer]\neste = "this"\ngato = "cat"\nlapis = "pencil"\n'
    return lambda more="": pair(AGREEING + source, AGREEING + target, words + more)


def test_target_agrees_though_nothing_crosses(nouns):
    assert sorted(texts(nouns(), "estes gatos")) == ["these cats", "this cat"]


def test_feature_is_read_once_the_parse_has_unified(nouns):
    transfer = nouns('[features]\nnum = { to = "num", source = "N", target = "N" }')
    assert texts(transfer, "estes gatos") == ["these cats"]
    assert texts(transfer, "este lapis") == ["this pencil"]
    explanation = why_not(transfer, "estes lapis")
    assert "features clash" in explanation
    assert "num cannot be both" in explanation


def test_sentence_features_choose_the_tree(pair):
    source = """
    [initial]
    name = 'NP+'
    statement = '(S[][inv=-] NP!0 V+)'
    question = '(S[][inv=+] V+ NP!0)'
    [lexicon]
    John = "name"
    sleeps = ["statement", "question"]
    """
    target = source.replace("inv=", "q=").replace("V+ NP!0", 'NP!0 V+ "ka"')
    words = '[transfer]\nJohn = "John"\nsleeps = "sleeps"\n'
    assert len(texts(pair(source, target, words), "sleeps John")) == 2
    transfer = pair(source, target, words + '[sentence]\ninv = "q"')
    assert texts(transfer, "Sleeps John?") == ["John sleeps ka?"]
    assert texts(transfer, "John sleeps") == ["John sleeps"]
    assert texts(transfer.reverse, "John sleeps ka") == ["Sleeps John"]


@pytest.mark.parametrize(
    ("leaves", "contractions", "text"),
    [
        ('"de" "o" V+', 'do = "de o"', "Do go."),
        ('"de" "o" V+', 'do = "de o/Det"', "De o go."),
        ('"de" (Det "o") V+', 'do = "de o/Det"', "Do go."),
        ('"a" "b" "c" V+', 'ab = "a b"\nabc = "a b c"', "Abc go."),
        ('V+ "de"', 'do = "de o"', "Go de."),
        ('"¿" V+ "?"', "", "¿Go?"),
        ('"yes" "," V+ "(" "now" ")"', "", "Yes, go (now)."),
        ('V+ "n\'t"', "", "Gon't."),
        ('"l\'" V+', "", "L'go."),
    ],
)
def test_written_sentence(pair, leaves, contractions, text):
    grammar = "[initial]\nt = '''(S {})'''\n[lexicon]\ngo = 't'\n[contractions]\n{}"
    transfer = pair(
        grammar.format("V+", ""), grammar.format(leaves, contractions), "transfer.go = 'go'"
    )
    assert texts(transfer, "Go.") == [text]


def test_translation_with_no_words(pair):
    transfer = pair("[initial]\nt = '(S \"um\")'", "[initial]\nt = '(S ε)'", "transfer.um = 't'")
    (translation,) = engine.translate(transfer, "Um")
    assert (translation.text, translation.tokens, translation.alignment) == ("", [], [])


def test_no_parse_is_explained_by_the_parser():
    for sentence in ("X fly fly", "X flies", ""):
        assert why_not(paper(), sentence) == engine.parse(paper().source, sentence).explanation


def test_no_entry():
    assert why_not(paper(), "X sing") == 'No transfer entry for "sing".'
    assert why_not(paper(), "the hot bucket sing").startswith('No transfer entry for "sing". No')


def test_no_fitting_entry_is_named_once():
    assert why_not(paper(), "the bucket like the bucket") == (
        'No transfer entry fits "bucket" in α noun.'
    )


@pytest.mark.parametrize(
    ("tree", "more", "reason"),
    [
        ("(S NP!0 NP!1 (VP V+))", "", '"ir" has no tree with just the argument 0'),
        (
            "(S PP!0 (VP V+))",
            "",
            "no site can host ⟨ir, 0, John⟩, as α t needs PP there and John makes NP",
        ),
        ("(S NP!0 V+)", " now", "no site can host ⟨now, 0, ir⟩, as now finds no VP node in ir"),
        (
            "(S NP!0 (VP@NA V+))",
            " now",
            "no site can host ⟨now, 0, ir⟩, as now may not adjoin at the VP of ir",
        ),
        ("(S NP!0 (VP@OA V+))", "", "a tree must adjoin at VP in α t for ir"),
        ("(CP NP!0 (VP V+))", "", "they make a whole CP, but the start label is S"),
    ],
)
def test_no_derivation(pair, tree, more, reason):
    trees = TREES.replace("[modifier]", f"t = '{tree}'\n[modifier]")
    transfer = pair(
        NAMES + 'go = "intransitive"\nnow = "adverb"',
        f'{trees}[lexicon]\n{NAMES}ir = "t"\nnow = "adverb"',
        SAME_NAMES + 'go = "ir"\nnow = "now"',
    )
    explanation = why_not(transfer, "John go" + more)
    assert explanation == f"No target derivation has these dependencies: {reason}."


def test_modifier_that_has_turned_is_explained_as_it_is_now(pair):
    trees = TREES.replace("intransitive = '(S NP", "intransitive = '(S@NA NP")
    transfer = pair(
        NAMES + 'go = "intransitive"\nprobably = "adverb"',
        f'{trees}[lexicon]\n{NAMES}go = "intransitive"\nlikely = "impersonal"',
        SAME_NAMES + 'go = "go"\nprobably = "likely"',
    )
    assert why_not(transfer, "John go probably").endswith("likely may not adjoin at the S of go.")


def test_modifier_that_has_turned_is_not_blamed_for_its_host(pair):
    trees = TREES.replace("(S NP!0 (VP V+))", "(S NP!0 (VP@OA V+))")
    transfer = pair(
        NAMES + 'go = "intransitive"\nprobably = "adverb"',
        f'{trees}[lexicon]\n{NAMES}go = "intransitive"\nlikely = "clausal"',
        SAME_NAMES + 'go = "go"\nprobably = "likely"',
    )
    assert "a tree must adjoin at VP" in why_not(transfer, "John go probably")


def test_explanation_goes_down_to_the_argument_that_fails(pair):
    trees = TREES.replace("(S NP!0 (VP V+))", "(S NP!0 (VP@OA V+))")
    transfer = pair(
        NAMES + 'go = "intransitive"\ntrue = "clausal"',
        f'{trees}[lexicon]\n{NAMES}go = "intransitive"\ntrue = ["clausal", "impersonal"]',
        SAME_NAMES + 'go = "go"\ntrue = "true"',
    )
    explanation = why_not(transfer, "true that John go")
    assert explanation.endswith(": a tree must adjoin at VP in α intransitive for go.")


def test_modifier_is_no_phrase_for_a_site(pair):
    trees = TREES.replace("[modifier]", "control = '(NP V+ NP!0)'\n[modifier]")
    words = NAMES + 'go = ["intransitive", "relative"]\n'
    transfer = pair(
        words + 'seem = "raising"',
        f'{trees}[lexicon]\n{words}seem = "control"',
        SAME_NAMES + 'go = "go"\nseem = "seem"',
    )
    assert why_not(transfer, "John who seem to go go").endswith("go makes only a modifier.")
