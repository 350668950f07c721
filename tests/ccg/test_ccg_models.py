"""The five models: probabilities worked out by hand, and the search against brute force."""

import json
import math
import random
from fractions import Fraction as F
from importlib.resources import files
from pathlib import Path

import pytest

import engine
from engine.ccg.models.evaluation import MODELS
from engine.ccg.reading import CcgReading
from engine.ccg.run import CcgRun

FIXTURES = Path(__file__).parent.parent / "fixtures"
VP, TV = r"S[dcl]\NP", r"(S[dcl]\NP)/NP"


def word(category, tag, spelling):
    return f"(<L {category} {tag} {tag} {spelling} {category}>)"


def node(category, *children):
    return f"(<T {category} 0 {len(children)}> {' '.join(children)} )"


def name(spelling):
    return word("NP", "NNP", spelling)


def clause(subject, verb):
    return node("S[dcl]", subject, word(VP, "VBD", verb))


def relative(noun, gap, body):
    that = word(rf"(NP\NP)/(S[dcl]{gap}NP)", "WDT", "that")
    return node("NP", name(noun), node(r"NP\NP", that, body))


SAW = word(TV, "VBD", "saw")
SAW_MILLER = node(VP, SAW, name("Miller"))
SMITH_SAW = node("S[dcl]/NP", node(r"S/(S\NP)", name("Smith")), SAW)
SIMPLE = [clause(name("Smith"), "resigned")] * 2 + [clause(name("Miller"), "left")]
RELATIVES = [
    clause(relative("Smith", "\\", SAW_MILLER), "left"),
    clause(relative("Miller", "/", SMITH_SAW), "left"),
    node("S[dcl]", name("Smith"), SAW_MILLER),
]


@pytest.fixture
def extracted(tagwb, write, tmp_path):
    def extracted(derivations, rare=0):
        corpus = write("\n".join(derivations), "corpus.auto")
        assert tagwb("extract", corpus, "--out", tmp_path / "ccg", "--rare", rare)[0] == 0
        return tmp_path / "ccg" / "grammar.toml"

    return extracted


def probability(path, ranking, sentence):
    result = engine.parse(engine.load(path, ranking=ranking), sentence)
    assert result.count == 1
    return math.exp(result[0].score)


def smoothed(seen, total, kinds, fallback):
    return (seen + 5 * kinds * fallback) / (total + 5 * kinds)


@pytest.mark.parametrize("ranking", MODELS)
def test_the_whole_probability_of_two_words(extracted, ranking):
    # Every choice of structure is 3 of 3, and falls back, once or more, on 1 of 4.
    once, twice, thrice = F(17, 32), F(181, 256), F(1673, 2048)
    assert (once, twice) == (smoothed(3, 3, 1, F(1, 4)), smoothed(3, 3, 1, once))
    structure = once * twice**6 * thrice
    # Either word is 2 of its category's 3. Its tag is 11/16 likely, and it is 2 of the tag's 3 + 1.
    alone = smoothed(2, 3, 2, F(11, 16) * F(2, 4))
    smith = alone if ranking == "lexcat" else smoothed(2, 2, 1, alone)
    found = probability(extracted(SIMPLE), ranking, "Smith resigned")
    assert found == pytest.approx(structure * alone * smith, rel=1e-7)


def test_each_model_on_an_object_relative(extracted):
    """The words come in the order left, Miller, that, saw, Smith. All five share the structure."""
    # There are 13 words: 6 names, 5 verbs and 2 pronouns.
    noun = smoothed(3, 6, 2, smoothed(6, 6, 1, F(6, 13)) * F(3, 7))
    saw = smoothed(3, 3, 1, smoothed(3, 3, 1, F(5, 13)) * F(3, 6))
    that = smoothed(1, 1, 1, smoothed(1, 1, 1, F(2, 13)) * F(2, 3))
    miller_that = smoothed(1, 2, 2, noun) * smoothed(1, 1, 1, that)
    saw_after_that = smoothed(1, 1, 1, saw)
    saw_with_miller = smoothed(3, 3, 1, saw)
    words = {
        "lexcat": noun * that * saw * noun,
        # Smith has been seen in this local tree once, as a local subject twice, and as any thrice.
        "sd": miller_that * saw_after_that * smoothed(1, 1, 1, noun),
        "local": miller_that * saw_after_that * smoothed(2, 2, 1, noun),
        "leftargs": miller_that * saw_after_that * smoothed(3, 3, 1, noun),
        "all": miller_that * (saw_after_that + saw_with_miller) / 2 * smoothed(3, 3, 1, noun),
    }
    path = extracted(RELATIVES)
    found = {own: probability(path, own, "Miller that Smith saw left") for own in MODELS}
    for ranking in MODELS:
        expected = words[ranking] / words["lexcat"]
        assert found[ranking] / found["lexcat"] == pytest.approx(expected, rel=1e-7)
    assert len(set(words.values())) == 5


def random_sentence(chance):
    def noun(depth):
        simple = chance.choice(["Smith", "Miller", "the man", "the shares", "John"])
        forms = ["{}", "{}", "{} and Mary", "{} that Paul saw", "{} who left", "{} with a dog"]
        return chance.choice(forms if depth else forms[:1]).format(simple)

    verbs = ["resigned", "saw {}", "bought and sold {}", "tried to see {}", "left and saw {}"]
    return f"{noun(1)} {chance.choice(verbs).format(noun(chance.randrange(2)))}"


@pytest.fixture
def spurious(write):
    """The English sample without the normal form, so that a reading has many derivations."""
    text = files("sample_grammars").joinpath("english-ccg.toml").read_text("utf-8")
    write(files("sample_grammars").joinpath("english-ccg.suite").read_bytes(), "grammar.suite")
    return write(text.replace("normal_form = true", "normal_form = false"))


@pytest.mark.parametrize("ranking", MODELS)
def test_delayed_words_give_the_order_of_scoring_every_derivation_top_down(spurious, ranking):
    grammar, unranked = (
        engine.load(spurious, ranking=ranking),
        engine.load(spurious, ranking="none"),
    )
    chance, compared = random.Random(ranking), 0
    for _ in range(25):
        sentence = random_sentence(chance)
        every = CcgRun(unranked, sentence, None, engine.Limits())
        run = CcgRun(grammar, sentence, None, engine.Limits())
        if every.count > 120 or run.is_pruned:
            continue
        scores = {}
        for derivation in (CcgReading(every, n) for n in range(every.count)):
            factors = grammar.categorial.learnt.factors(derivation, every.sentence)
            scores[derivation.bracketed()] = sum(math.log(own.probability) for *_, own in factors)
        listed = [CcgReading(run, n) for n in range(run.count)]
        assert len(listed) == every.count
        assert {own.bracketed(): own.score for own in listed} == pytest.approx(scores, abs=1e-6)
        assert [own.score for own in listed] == sorted((own.score for own in listed), reverse=True)
        compared += len(listed)
    assert compared > 200


def test_a_beam_drops_parses_and_a_crowded_cell_is_cut_to_a_hundred(spurious):
    sentence = "Smith and Miller saw the man with a dog that Paul bought with the shares and left"
    limits = engine.Limits()
    whole = CcgRun(engine.load(spurious, ranking="none"), sentence, None, limits)
    wide = CcgRun(engine.load(spurious, ranking="all"), sentence, None, limits)
    assert max(map(len, wide.cells.values())) <= 100
    spurious.write_text("beam = 10\n" + spurious.read_text("utf-8"), "utf-8")
    narrow = CcgRun(engine.load(spurious, ranking="all"), sentence, None, limits)
    assert narrow.is_pruned
    assert 0 < narrow.count < wide.count <= whole.count
    assert CcgReading(narrow, 0).score <= CcgReading(wide, 0).score


def test_a_rare_word_is_its_part_of_speech(extracted):
    path = extracted(SIMPLE, rare=1)
    rare, unseen = (probability(path, "local", f"{own}/NNP left/VBD") for own in ("Miller", "Ng"))
    assert rare == unseen
    assert probability(path, "local", "Smith resigned") > probability(path, "local", "Ng resigned")


def test_a_model_of_format_1_opens(extracted):
    grammar = engine.load(extracted(RELATIVES), model=FIXTURES / "ccg-model-format-1.json")
    fresh = probability(grammar.files[0], "leftargs", "Miller that Smith saw left")
    assert math.exp(engine.parse(grammar, "Miller that Smith saw left")[0].score) == fresh


@pytest.mark.parametrize(
    "damage",
    [{"format": 2}, {"rare": -1}, {"counts": {}}, {"names": []}, {"kind": "TAG Workbench model"}],
)
def test_a_damaged_model_is_refused_by_name(write, damage):
    data = json.loads((FIXTURES / "ccg-model-format-1.json").read_text("utf-8"))
    with pytest.raises(engine.FileError, match=r"bad\.json"):
        engine.load("english-ccg", model=write(json.dumps(data | damage), "bad.json"))


def test_the_two_formalisms_refuse_each_others_models_and_rankings(tagwb):
    for grammar, flag, value in [
        ("english", "--model", FIXTURES / "ccg-model-format-1.json"),
        ("english-ccg", "--model", FIXTURES / "model-format-1.json"),
        ("jack", "--ranking", "leftargs"),
        ("english-ccg", "--ranking", "semantic"),
    ]:
        status, _, complaint = tagwb("parse", grammar, "John sleeps", flag, value)
        assert status == 2
        assert "CCG" in complaint or "TAG" in complaint, complaint
