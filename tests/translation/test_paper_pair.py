"""The examples of Schuler (1999), and what else their two grammars can do."""

from dataclasses import replace

import pytest
from translating import PAPER, attachments, meaning, paper, texts, why_not

import engine

SUPPOSED = "X is supposed to be able to fly"
PRESSUPOSTO = "É pressuposto que X é capaz de voar"
GOING = "X is going to be able to fly"
VAI = "X vai ser capaz de voar"


def first(transfer, sentence, **options):
    return engine.translate(transfer, sentence, **options)[0]


@pytest.fixture(params=["multiple", "single"])
def either_mode(request, write):
    setting = f'adjunction = "{request.param}"\n'
    for name in ("english.toml", "portuguese.toml"):
        text = (PAPER / name).read_text("utf-8").replace('adjunction = "multiple"\n', "")
        write(setting + text, name)
    transfer = engine.load_transfer(
        write((PAPER / "transfer-format-1.toml").read_bytes(), "t.toml")
    )
    assert transfer.source.adjunction == transfer.target.adjunction == request.param
    return transfer


def test_both_auxiliaries_adjoin_to_voar(either_mode):
    (translation,) = engine.translate(either_mode, SUPPOSED)
    assert translation.text == PRESSUPOSTO
    assert attachments(translation) == {
        "pressuposto": ("voar", "0"),
        "X": ("voar", "1"),
        "capaz": ("voar", "2"),
    }
    assert meaning(translation) == (
        "pressuposto",
        {"pressuposto 0 capaz", "capaz 0 voar", "voar 0 X"},
    )


def test_vai_adjoins_to_capaz(either_mode):
    (translation,) = engine.translate(either_mode, GOING)
    assert translation.text == VAI
    assert attachments(translation) == {
        "X": ("voar", "1"),
        "capaz": ("voar", "2"),
        "ir": ("capaz", "0"),
    }


@pytest.mark.parametrize(
    ("sentence", "english", "upper"), [(PRESSUPOSTO, SUPPOSED, "supposed"), (VAI, GOING, "going")]
)
def test_english_stacks_its_auxiliaries(either_mode, sentence, english, upper):
    result = engine.translate(either_mode.reverse, sentence)
    (translation,) = [one for one in result if one.text == english]
    assert attachments(translation) == {
        "X": ("fly", "1"),
        "able": ("fly", "2"),
        upper: ("able", "0"),
    }
    assert result.count == 4, "this grammar lets either auxiliary be `is` or `be`"


def test_isomorphic_transfer_finds_only_the_second_sentence(either_mode):
    assert texts(either_mode, GOING, isomorphic=True) == [VAI]
    assert GOING in texts(either_mode.reverse, VAI, isomorphic=True)
    assert why_not(either_mode, SUPPOSED, isomorphic=True) == (
        "No target derivation has the source's shape: "
        "no site can host ⟨pressuposto, 0, capaz⟩, as pressuposto finds no S node in capaz."
    )
    assert "source's shape" in why_not(either_mode.reverse, PRESSUPOSTO, isomorphic=True)


@pytest.mark.parametrize("raising", range(1, 13))
def test_bridge_verb_across_raising_verbs(raising):
    sentence = "X is supposed to " + "be able to " * raising + "fly"
    (translation,) = engine.translate(paper(), sentence)
    assert translation.text == (
        "É pressuposto que X é capaz de " + "ser capaz de " * (raising - 1) + "voar"
    )
    assert attachments(translation)["pressuposto"] == ("voar", "0")
    assert (2, "0", 6) in translation.semantic, "its argument is the first capaz"
    assert not engine.translate(paper(), sentence, isomorphic=True)


def test_links_exchange_the_arguments():
    assert texts(paper(), "X like Y") == ["Y agrada a X", "X ama Y"]
    assert meaning(first(paper(), "X like Y")) == ("agrada", {"agrada 0 Y", "agrada 1 X"})
    assert texts(paper().reverse, "Y agrada a X") == ["X like Y"]


def test_entry_for_one_direction():
    assert why_not(paper().reverse, "X ama Y") == 'No transfer entry for "amar".'
    assert texts(paper().reverse.reverse, "X like Y") == texts(paper(), "X like Y")


def test_initial_tree_becomes_an_auxiliary_and_back():
    (translation,) = engine.translate(paper(), "X think Y fly")
    assert translation.text == "X acha que Y voa"
    assert attachments(translation)["achar"] == ("voar", "0")
    assert attachments(first(paper().reverse, translation.text))["fly"] == ("think", "2.2")


def test_isomorphic_transfer_keeps_each_operation():
    assert why_not(paper(), "X think Y fly", isomorphic=True).endswith(
        '"achar" has no tree with just the arguments 0 and 1 that is initial.'
    )
    assert why_not(paper().reverse, "X acha que Y voa", isomorphic=True).endswith(
        '"think" has no tree with just the arguments 0 and 1 whose foot is 1.'
    )


def test_predicative_tree_inside_a_modifier():
    (translation,) = engine.translate(paper(), "X who is going to fly swim")
    assert translation.text == "X que vai voar nada"
    assert meaning(translation) == ("nada", {"nada 0 X", "voar 0 X", "vai 0 voar"})


def test_probably_turns_predicative_and_back():
    assert texts(paper(), "X probably fly") == ["É provável que X voa", "X provavelmente voa"]
    assert meaning(first(paper(), "X probably fly")) == ("provável", {"provável 0 voa", "voa 0 X"})
    (back,) = engine.translate(paper().reverse, "É provável que X voa")
    assert meaning(back) == ("fly", {"probably 0 fly", "fly 0 X"})


def test_earlier_modifier_stays_with_the_host():
    translation = first(paper(), "X probably often fly")
    assert translation.text == "É provável que X frequentemente voa"
    assert meaning(translation)[1] == {"provável 0 voa", "frequentemente 0 voa", "voa 0 X"}
    assert texts(paper().reverse, translation.text) == ["X probably often fly"]


def test_later_modifier_moves_to_provavel():
    translation = first(paper(), "X never probably fly")
    assert translation.text == "Nunca é provável que X voa"
    assert meaning(translation)[1] == {"nunca 0 provável", "provável 0 voa", "voa 0 X"}
    assert texts(paper().reverse, translation.text) == ["X never probably fly"]


def test_later_modifier_with_no_place_leaves_the_adverb():
    assert texts(paper(), "X often probably fly") == ["X frequentemente provavelmente voa"]


def test_governor_moves_to_provavel():
    translation = first(paper(), "Y think X probably fly")
    assert translation.text == "Y acha que é provável que X voa"
    assert "acha 1 provável" in meaning(translation)[1]
    (back,) = engine.translate(paper().reverse, translation.text)
    assert meaning(back) == ("think", {"think 0 Y", "think 1 fly", "probably 0 fly", "fly 0 X"})


def test_muito_stays_with_provavel():
    assert texts(paper(), "X very probably fly") == ["É muito provável que X voa"]
    assert texts(paper().reverse, "É muito provável que X voa") == ["X very probably fly"]


@pytest.mark.parametrize(
    ("english", "portuguese"),
    [
        ("X kick the bucket", "X morre"),
        ("X is going to kick the bucket", "X vai morrer"),
        ("X swim across the river", "X atravessa o rio a nado"),
        ("X swim across the rivers", "X atravessa os rios a nado"),
        ("the hot dog fly", "o cachorro-quente voa"),
        ("the hot dogs fly", "os cachorros-quentes voa"),
    ],
)
def test_groups_both_ways(english, portuguese):
    assert texts(paper(), english) == [portuguese]
    assert english in texts(paper().reverse, portuguese)


def test_number_crosses_and_the_determiner_agrees():
    assert texts(paper(), "the dog fly") == ["o cão voa"]
    assert texts(paper(), "the dogs fly") == ["os cães voa"]
    assert texts(paper().reverse, "os cães voa") == ["the dogs fly"]


def test_contractions_are_in_the_text_alone():
    translation = first(paper(), "the dogs like X")
    assert translation.text == "X agrada aos cães"
    assert translation.tokens == ["X", "agrada", "a", "os", "cães"]
    assert texts(paper().reverse, "X agrada ao cão") == ["The dog like X"]


@pytest.mark.parametrize(
    ("typed", "written"),
    [
        ("the dog fly", "o cão voa"),
        ("The dog fly.", "O cão voa."),
        ("the dog fly!", "o cão voa!"),
        ("  The   dog fly ?  ", "O cão voa?"),
        (["the", "dog", "fly"], "o cão voa"),
    ],
)
def test_capital_and_stop_follow_the_source(typed, written):
    (translation,) = engine.translate(paper(), typed)
    assert (translation.text, translation.tokens) == (written, ["o", "cão", "voa"])


@pytest.mark.parametrize(
    ("sentence", "alignment"),
    [
        (SUPPOSED, [(1, 4), (3, 2), (6, 6), (8, 8)]),
        ("the dog like X", [(1, 4), (2, 5), (3, 2), (4, 1)]),
        ("X kick the bucket", [(1, 1), (2, 2), (3, 2), (4, 2)]),
        ("X swim across Y", [(1, 1), (2, 2), (2, 5), (3, 2), (3, 5), (4, 3)]),
    ],
)
def test_alignment(sentence, alignment):
    assert first(paper(), sentence).alignment == alignment


def test_result_is_a_sequence():
    result = engine.translate(paper(), "X like Y")
    assert (result.count, result.explanation, result.source.count) == (2, None, 1)
    assert [result[-1].text, result[-2].text] == ["X ama Y", "Y agrada a X"]
    assert [len(result.first(k)) for k in (0, 1, 10**30)] == [0, 1, 2]
    for index in (2, -3):
        with pytest.raises(IndexError):
            result[index]


def test_another_parse():
    sentence = "X is going to swim across Y"
    assert 'fits "across"' in why_not(paper(), sentence, parse=0), "it modifies `going` here"
    assert texts(paper(), sentence, parse=1) == ["X vai atravessar Y a nado"]
    assert why_not(paper(), sentence, parse=2) == "It has only 2 parses."
    with pytest.raises(ValueError, match="from 0"):
        engine.translate(paper(), sentence, parse=-1)


def test_another_start_label():
    assert texts(paper(), "the hot dogs", start="NP") == ["os cachorros-quentes"]


def test_translate_all_gives_a_record_for_each_sentence():
    records = list(engine.translate_all(paper(), [GOING, "X sing", ["X", "like", "Y"]], limit=1))
    assert [record["count"] for record in records] == [1, 0, 2]
    assert [[one["text"] for one in record["translations"]] for record in records] == [
        [VAI],
        [],
        ["Y agrada a X"],
    ]


@pytest.mark.parametrize(
    ("sentence", "translation"),
    [
        ("Y think " * 98 + "X often fly", "Y acha que " * 98 + "X frequentemente voa"),
        ("X " + "often " * 197 + "fly", "X " + "frequentemente " * 197 + "voa"),
    ],
    ids=["arguments", "modifiers"],
)
def test_sentence_of_199_words(sentence, translation):
    result = engine.translate(paper(), sentence)
    assert len(result.source.tokens) == 199
    assert result.as_json(1)["translations"][0]["text"] == translation


def test_long_sentence_is_explained():
    sentence = "Y think " * 97 + "X very often often fly"
    assert "muito finds no A node in frequentemente" in why_not(paper(), sentence)


def test_count_is_exact_without_listing():
    result = engine.translate(paper().reverse, "X é capaz de " + "ser capaz de " * 59 + "voar")
    assert result.count == 2**60
    assert len(result[2**59].tokens) == 182


def test_limits():
    with pytest.raises(engine.LimitError, match="8 words"):
        engine.translate(paper(), SUPPOSED, limits=engine.Limits(words=7))
    sentence, limits = "X " + "probably " * 8 + "fly", engine.Limits(chart=120)
    assert engine.parse(paper().source, sentence, limits=limits)
    with pytest.raises(engine.LimitError):
        engine.translate(paper(), sentence, limits=limits)
    assert engine.translate(paper(), sentence, limits=replace(limits, chart=30_000))
