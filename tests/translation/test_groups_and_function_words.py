"""Groups of predicates, function words, and modifiers that turn."""

import pytest
from translating import TREES, meaning, texts, why_not

import engine

ENGLISH = """
John = "name"
Mary = "name"
Rio = "name"
the = "determiner"
a = "determiner"
dog = "noun"
bucket = "noun"
hand = "noun"
hot = "adjective"
big = "adjective"
red = "adjective"
very = ["degree", "adverb_degree"]
sleeps = ["intransitive", "relative"]
swims = "intransitive"
kicks = "transitive"
sees = ["transitive", "object_relative"]
gives = "ditransitive"
across = "preposition"
often = "adverb"
well = "adverb"
not = "adverb"
yet = "adverb"
probably = "adverb"
seems = "raising"
does = "auxiliary"
"""
PORTUGUESE = """
"João" = "name"
Maria = "name"
Rio = "name"
o = "determiner"
um = "determiner"
"cão" = "noun"
balde = "noun"
cachorro = "noun"
quente = "adjective"
grande = "adjective"
vermelho = "adjective"
muito = ["degree", "adverb_degree"]
dorme = ["intransitive", "relative"]
nada = "intransitive"
morre = "intransitive"
chuta = "transitive"
ajuda = "transitive"
atravessa = "transitive"
"vê" = ["transitive", "object_relative"]
nadando = "adverb"
sempre = "adverb"
bem = "adverb"
"não" = "adverb"
ainda = "adverb"
jamais = "adverb"
"provável" = "impersonal"
parece = "raising"
"""
WORDS = """
[transfer]
John = "João"
Mary = "Maria"
Rio = "Rio"
the = "o"
a = "um"
dog = "cão"
bucket = "balde"
hot = "quente"
big = "grande"
red = "vermelho"
very = "muito"
sleeps = "dorme"
swims = "nada"
kicks = "chuta"
sees = "vê"
often = "sempre"
well = "bem"
not = "não"
yet = "ainda"
probably = "provável"
seems = "parece"
"""


@pytest.fixture
def toy(pair):
    return lambda sections="": pair(ENGLISH, PORTUGUESE, WORDS + sections)


@pytest.fixture
def groups(toy):
    return lambda *lines: toy("\n".join(["[groups]", *lines]))


def test_group_comes_before_its_single_words(groups):
    transfer = groups('"kicks(1=bucket(0=the))" = "morre"')
    assert texts(transfer, "John kicks the bucket") == ["João morre", "João chuta o balde"]
    assert texts(transfer.reverse, "João morre") == ["John kicks the bucket"]


@pytest.mark.parametrize(
    ("sentence", "translation"),
    [
        ("John kicks a bucket", "João chuta um balde"),
        ("John kicks the red bucket", "João chuta o vermelho balde"),
        ("the bucket kicks John", "o balde chuta João"),
    ],
)
def test_inner_predicates_must_be_just_as_written(groups, sentence, translation):
    assert texts(groups('"kicks(1=bucket(0=the))" = "morre"'), sentence) == [translation]


def test_group_keeps_its_governor_and_later_modifiers(groups):
    transfer = groups('"kicks(1=bucket(0=the))" = "morre"')
    assert texts(transfer, "John seems to kicks the bucket")[0] == "João parece to morre"
    assert texts(transfer, "John kicks the bucket often well")[0] == "João morre sempre bem"
    assert texts(transfer.reverse, "João morre sempre") == ["John kicks the bucket often"]


def test_other_modifiers_follow_the_group_in_their_order(groups):
    transfer = groups('"dog + hot" = "cachorro"')
    for adjectives in ("big red hot", "big hot red", "hot big red"):
        found = texts(transfer, f"the {adjectives} dog sleeps")
        assert (found[0], len(found)) == ("o grande vermelho cachorro dorme", 2)
    assert texts(transfer.reverse, "o grande cachorro dorme") == ["the big hot dog sleeps"]


def test_modifier_of_a_modifier(groups):
    assert texts(groups('"dog + hot" = "cachorro"'), "the very hot dog sleeps") == [
        "o muito quente cão dorme"
    ]
    transfer = groups('"dog + (hot + very)" = "cachorro"')
    assert texts(transfer, "the very hot dog sleeps")[0] == "o cachorro dorme"
    assert texts(transfer, "the hot dog sleeps") == ["o quente cão dorme"]
    assert texts(transfer.reverse, "o cachorro dorme") == ["the very hot dog sleeps"]


def test_modifiers_of_a_group_keep_their_order(groups):
    transfer = groups('"dog + hot + red" = "cachorro"')
    assert texts(transfer, "the red big hot dog sleeps")[0] == "o grande cachorro dorme"
    assert texts(transfer, "the hot red dog sleeps") == ["o quente vermelho cão dorme"]


def test_variable_takes_a_whole_phrase(groups):
    transfer = groups('"swims + across(1=?x)" = "atravessa(1=?x) + nadando"')
    english = "John swims across the big dog who sleeps"
    portuguese = "João atravessa o grande cão who dorme nadando"
    assert texts(transfer, english) == [portuguese]
    assert texts(transfer, "John swims well across Rio") == ["João atravessa Rio nadando bem"]
    assert texts(transfer.reverse, "João atravessa Rio nadando") == ["John swims across Rio"]


def test_variables_change_places(groups):
    transfer = groups('"gives(0=?x, 1=?y, 2=hand(0=a))" = "ajuda(0=?y, 1=?x)"')
    assert texts(transfer, "John gives Mary a hand") == ["Maria ajuda João"]
    assert texts(transfer.reverse, "Maria ajuda João") == ["John gives Mary a hand"]


def test_modifiers_of_a_variable_must_be_next_to_each_other(groups):
    transfer = groups('"?x + not + yet" = "?x + jamais"')
    assert texts(transfer, "John sleeps well not yet often") == [
        "João dorme bem jamais sempre",
        "João dorme bem não ainda sempre",
    ]
    assert texts(transfer, "John sleeps not well yet") == ["João dorme não bem ainda"]
    assert texts(transfer.reverse, "João dorme jamais") == ["John sleeps not yet"]


def test_star_marks_the_foot(groups):
    transfer = groups('"dog + sees(0=John, 1=*)" = "cachorro"')
    assert texts(transfer, "the dog whom John sees sleeps")[0] == "o cachorro dorme"
    assert texts(transfer, "the dog whom Mary sees sleeps") == ["o cão whom Maria vê dorme"]
    assert texts(transfer.reverse, "o cachorro dorme") == ["the dog whom John sees sleeps"]


def test_group_as_a_modifier(groups):
    transfer = groups('"across(1=Rio)" = "nadando"')
    assert texts(transfer, "John sleeps across Rio") == ["João dorme nadando"]
    assert texts(transfer.reverse, "João dorme nadando") == ["John sleeps across Rio"]
    assert "across" in why_not(transfer, "John sleeps across Mary")


def test_alternatives_and_one_direction(groups):
    transfer = groups('"dog + hot" = ["cachorro", { to = "balde + quente", only = "forward" }]')
    assert texts(transfer, "the hot dog sleeps") == [
        "o cachorro dorme",
        "o quente balde dorme",
        "o quente cão dorme",
    ]
    assert texts(transfer.reverse, "o quente balde dorme") == ["the hot bucket sleeps"]


def test_overlapping_groups_do_not_share_a_word(groups):
    transfer = groups('"dog + hot" = "cachorro"', '"dog + red" = "balde"')
    assert sorted(texts(transfer, "the red hot dog sleeps")) == [
        "o quente balde dorme",
        "o vermelho cachorro dorme",
        "o vermelho quente cão dorme",
    ]


def test_modifier_turns_predicative_over_a_group(groups):
    transfer = groups('"kicks(1=bucket(0=the))" = "morre"')
    assert texts(transfer, "John kicks the bucket probably")[0] == "Provável that João morre"
    assert texts(transfer.reverse, "provável that João morre") == ["John kicks the bucket probably"]


def test_group_turns_predicative_and_back(pair):
    english, portuguese = ENGLISH + 'surely = "adverb"', PORTUGUESE + 'certo = "impersonal"'
    groups = '[groups]\nsurely = "provável + muito"\n"probably + very" = "certo"'
    transfer = pair(english, portuguese, WORDS + groups)
    for sentence, translation in (
        ("John sleeps surely", "Muito provável that João dorme"),
        ("John sleeps very probably", "Certo that João dorme"),
    ):
        assert texts(transfer, sentence)[0] == translation
        assert texts(transfer.reverse, translation)[0] == sentence


def test_group_among_many_modifiers(groups):
    transfer = groups('"dog + hot + red + hot + big" = "cachorro"')
    assert engine.translate(transfer, "the " + "big hot " * 60 + "dog sleeps").count == 1
    sentence, limits = "the " + "big hot red hot " * 40 + "dog sleeps", engine.Limits(chart=20_000)
    with pytest.raises(engine.LimitError, match="the transfer has grown past 20,000"):
        engine.translate(transfer, sentence, limits=limits)


def test_modifier_turns_into_an_initial_tree_and_back(pair):
    transfer = pair(ENGLISH, PORTUGUESE.replace('"impersonal"', '"clausal"'), WORDS)
    (translation,) = engine.translate(transfer, "John sleeps often very probably")
    assert translation.text == "Muito provável that João dorme sempre"
    assert translation.derivation["trees"][0]["tree"] == "clausal"
    assert texts(transfer.reverse, translation.text) == ["John sleeps often very probably"]


def test_modifier_that_stays_may_be_higher_than_one_that_moves(pair):
    """The node above the foot is off the trunk, so its adjunct is the lowest modifier."""
    trees = TREES.replace('"that" S*0)', '(VP "that" S*0))')
    transfer = pair(ENGLISH, f"{trees}[lexicon]{PORTUGUESE}", WORDS).reverse
    result = engine.parse(transfer.source, "muito provável that João dorme sempre")
    found = {
        text
        for parse in range(result.count)
        for text in texts(transfer, result.tokens, parse=parse)
    }
    assert found == {"John sleeps often very probably", "John sleeps very probably often"}


def test_only_a_wrapped_argument_becomes_the_host(pair):
    grammar = """
    [initial]
    name = 'NP+'
    intransitive = '(S NP!0 V+)'
    of_a_clause = '(S V+ S!0)'
    of_a_name = '(S V+ NP!0)'
    [modifier]
    on_clause = '(S@NA S*1 P+ NP!0)'
    on_name = '(NP@NA NP*0 P+ S!1)'
    [predicative]
    bridge = '(S NP!0 V+ S*1)'
    [lexicon]
    John = "name"
    sleeps = "intransitive"
    so = ["of_a_clause", "of_a_name"]
    thinks = "bridge"
    says = ["on_clause", "on_name"]
    """
    words = '[transfer]\nJohn = "John"\nsleeps = "sleeps"\nso = "so"\nthinks = "says"'
    result = engine.translate(pair(grammar, grammar, words), "so John thinks John sleeps")
    assert [one.text for one in result] == ["so John sleeps says John"]


def test_source_function_word_is_left_out(toy):
    assert why_not(toy(), "John does sleeps") == 'No transfer entry for "does".'
    transfer = toy('[function_words]\nsource = ["does"]')
    (translation,) = engine.translate(transfer, "John does sleeps")
    assert (translation.text, translation.alignment) == ("João dorme", [(1, 1), (3, 2)])
    assert texts(transfer, "John does sleeps", isomorphic=True) == ["João dorme"]


def test_modifiers_of_a_function_word_take_its_place(pair):
    trees = TREES.replace("(VP@NA Aux+ VP*0)", "(VP@NA (VP Aux+) VP*0)")
    transfer = pair(
        f"{trees}[lexicon]{ENGLISH}", PORTUGUESE, WORDS + '[function_words]\nsource = "does"'
    )
    (translation,) = engine.translate(transfer, "John does not sleeps")
    assert meaning(translation) == ("dorme", {"dorme 0 João", "não 0 dorme"})


def test_function_word_does_not_part_a_group(toy):
    transfer = toy('[groups]\n"?x + not + yet" = "?x + jamais"\n[function_words]\nsource = "does"')
    sentence = "John does sleeps not yet"
    assert engine.parse(transfer.source, sentence).count == 3
    assert {texts(transfer, sentence, parse=n)[0] for n in range(3)} == {"João dorme jamais"}


def test_target_function_word_adjoins_once_at_a_node_and_comes_last(toy):
    transfer = toy('[function_words]\nsource = ["does"]').reverse
    assert texts(transfer, "João dorme") == ["John sleeps", "John does sleeps"]
    assert texts(transfer, "João dorme bem") == ["John sleeps well", *["John does sleeps well"] * 2]
    assert engine.translate(transfer, "João dorme")[1].alignment == [(1, 1), (2, 3)]
    found = texts(transfer, "João parece to dorme")
    assert [text.count("does") for text in found] == sorted(text.count("does") for text in found)


DO_SUPPORT = """
[initial]
name = 'NP+'
intransitive = '(S NP!0 (VP[fin=+][fin=?f, neg=-] V+[fin=?f]))'
[modifier]
auxiliary = '(VP@NA[fin=+] Aux+ VP*0[fin=-, neg=+])'
negation = '(VP@NA[fin=-, neg=+] Adv+ VP*0[fin=-, neg=-])'
[lexicon]
John = "name"
not = "negation"
do = { trees = "auxiliary", forms = { does = "[tense=pres]", did = "[tense=past]" } }
[lexicon.sleep]
trees = "intransitive"
forms = { sleep = "[fin=-]", sleeps = "[fin=+, tense=pres]", slept = "[fin=+, tense=past]" }
"""


@pytest.mark.parametrize(
    ("english", "portuguese"),
    [
        ("John sleeps", "João dorme"),
        ("John slept", "João dormiu"),
        ("John does not sleep", "João dorme não"),
        ("John did not sleep", "João dormiu não"),
    ],
)
def test_function_word_carries_the_tense(pair, english, portuguese):
    target = """
    "João" = "name"
    "não" = "adverb"
    dormir = { trees = "intransitive", forms = { dorme = "[t=pres]", dormiu = "[t=past]" } }
    """
    sections = """
    [transfer]
    John = "João"
    not = "não"
    sleep = "dormir"
    [features]
    tense = "t"
    [function_words]
    source = ["do"]
    """
    transfer = pair(DO_SUPPORT, target, sections)
    assert texts(transfer, english) == [portuguese]
    assert texts(transfer.reverse, portuguese) == [english]


def test_function_word_with_a_condition(pair):
    english = ENGLISH + 'be = { trees = "auxiliary", forms = { is = "[v=a]", gets = "[v=b]" } }'
    transfer = pair(english, PORTUGUESE, WORDS + '[function_words]\nsource = "be{[v=a]}"')
    assert texts(transfer, "John is sleeps") == ["João dorme"]
    assert why_not(transfer, "John gets sleeps") == 'No transfer entry for "be".'
    assert texts(transfer.reverse, "João dorme") == ["John sleeps", "John is sleeps"]
