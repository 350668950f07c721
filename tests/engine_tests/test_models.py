"""Dependency models and the supertag filter on small grammars, and the files that hold them."""

import json
import math
import random
from fractions import Fraction
from pathlib import Path

import pytest

import engine
from engine.deduction.chart import unwatched
from engine.tag.branches import Branches
from engine.tag.parse_trace import ParseTrace
from engine.tag.saved import spell_derivation

GRAMMAR = """
model = ".suite"
[initial]
noun = '(NP N+@NA)'
verb = '(S@NA NP!0 (VP V+@NA))'
[modifier]
adjective = '(NP@NA A+@NA NP*0)'
[predicative]
raising = '(VP@NA V+@NA "to" VP*0)'
[lexicon]
cats = ["noun"]
dogs = ["noun"]
old = ["adjective"]
sleep = ["verb"]
seem = ["raising"]
"""
SUITE = """
old cats sleep
#: parse (verb 3 1=(noun 2 0=(adjective 1)))
dogs sleep
#: parse (verb 2 1=(noun 1))
cats seem to sleep
#: parse (verb 4 1=(noun 1) 2=(raising 2))
"""
MODEL = Path(__file__).parents[1] / "fixtures" / "model-format-1.json"
HIGH = "Replace the handle on the door that is damaged"
LOW = "Close the drawer with the handle that is damaged"


@pytest.fixture
def small(write):
    write(SUITE, "grammar.suite")
    return lambda **options: engine.load(write(GRAMMAR), **options)


@pytest.mark.parametrize(
    ("ranking", "factors"),
    [
        # Five arcs end at sleep: MAIN and NULL twice each, and seem's. Five end at cats.
        # The top, cats as subject, old over cats, closing cats, seem over sleep.
        ("semantic", ["1/3", "2/3", "1/5", "2/5", "1/5"]),
        # Now sleep is MAIN three times, and six arcs end at it.
        ("reversed", ["3/3", "2/3", "1/5", "2/5", "1/6"]),
        # At the root of cats' tree: old once, and ε twice. At sleep's VP: seem once, ε twice.
        ("syntactic", ["3/3", "2/3", "1/3", "2/3", "1/3"]),
    ],
)
def test_a_score_worked_out_by_hand(small, ranking, factors):
    (parse,) = engine.parse(small(ranking=ranking, exact=True), "old cats seem to sleep")
    assert parse.score == pytest.approx(math.log(math.prod(map(Fraction, factors))))


def test_smoothing_gives_an_unseen_arc_a_score(small):
    assert engine.parse(small(exact=True), "old dogs sleep")[0].score == -math.inf
    seen, unseen = (engine.parse(small(), f"old {noun} sleep")[0] for noun in ("cats", "dogs"))
    assert -math.inf < unseen.score < seen.score < 0


def test_no_model_and_no_ranking_give_no_score(small):
    assert engine.parse(small(ranking="none"), "dogs sleep")[0].score is None
    assert engine.parse(engine.load("copy"), "a a")[0].score is None


def damaged_thing(parse, tokens):
    return next(tokens[arc.dependent - 1] for arc in parse.semantic if arc.head == len(tokens))


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("sentence", [HIGH, LOW])
def test_jack_pools_evidence_across_constructions(sentence, exact):
    semantic = engine.parse(engine.load("jack", exact=exact), sentence)
    assert damaged_thing(semantic[0], semantic.tokens) == "handle"
    rival = next(p for p in semantic if damaged_thing(p, semantic.tokens) != "handle")
    assert semantic[0].score > rival.score + 1


def test_jack_has_that_evidence_only_in_other_constructions():
    counts = engine.load("jack").learnt.model.counts.tables
    assert not any(
        row[0] == "handle" and row[5] == "passive_relative" for row in counts["attachments"]
    )
    exact = engine.parse(engine.load("jack", ranking="syntactic", exact=True), HIGH)
    assert {parse.score for parse in exact} == {-math.inf}
    smoothed = engine.parse(engine.load("jack", ranking="syntactic"), HIGH)
    assert damaged_thing(smoothed[0], smoothed.tokens) == "door"


def test_the_best_of_a_million_parses_come_at_once_and_in_order():
    result = engine.parse(engine.load("jack"), "Open the door" + " near the lamp" * 13)
    assert result.count == 2_674_440
    scores = [parse.score for parse in result.first(30)]
    assert scores == sorted(scores, reverse=True)


def test_a_branch_of_the_forest_shows_the_score_of_its_best_parse():
    result = engine.parse(engine.load("jack"), HIGH)
    trace = ParseTrace(result._run, unwatched)
    (goal,) = trace.run.shared.roots
    branches = Branches(trace, unwatched).of(goal, True, False)
    assert sorted(branch.score for branch in branches) == [result[2].score, result[0].score]
    assert trace.score(goal) == result[0].score


def test_infinitely_many_parses_keep_their_order_and_get_scores(write):
    write("a\n#: parse (s 1 0=(m ε))", "grammar.suite")
    text = "model = '.suite'\n[initial]\ns = '(S \"a\")'\n[modifier]\nm = '(S S*)'"
    parses = engine.parse(engine.load(write(text)), "a").first(2)
    assert [len(parse.derivation["trees"]) for parse in parses] == [1, 2]
    assert all(-math.inf < parse.score < 0 for parse in parses)


def test_translation_starts_from_the_best_parse(write):
    sentence = "John saw the man with the telescope"
    transfer = engine.load_transfer("english-portuguese")
    saved = spell_derivation(engine.parse(transfer.source, sentence)[1]._reading.uses)
    write(f"{sentence}\n#: parse {saved}\n" * 5, "mine.suite")
    text = Path(transfer.source.files[0]).read_text(encoding="utf-8")
    write(f'model = ".suite"\n{text}', "mine.toml")
    entries = Path(transfer.files[0]).read_text(encoding="utf-8")
    entries = entries.replace('"english.toml"', '"mine.toml"').replace(
        "portuguese.toml", "portuguese"
    )
    ranked = engine.translate(engine.load_transfer(write(entries, "transfer.toml")), sentence)
    assert ranked[0].derived == engine.translate(transfer, sentence, parse=1)[0].derived
    assert ranked[0].derived != engine.translate(transfer, sentence)[0].derived


@pytest.mark.parametrize("kind", ["unigram", "trigram", "dependency"])
class TestFilter:
    def test_leaves_one_tree_for_each_word_of_the_papers_example(self, kind):
        grammar = engine.load("telescope", supertagger=kind)
        record = engine.parse(grammar, "John saw a man with the telescope").as_json()
        assert record["supertags"] == {"supertagger": kind, "rounds": 1, "offered": 12, "kept": 7}
        assert [5, "0", 2] in record["parses"][0]["semantic"]

    def test_widens_so_that_it_never_loses_a_sentence(self, kind):
        plain, filtered = engine.load("telescope"), engine.load("telescope", supertagger=kind)
        phrases = ["John", "the man", "saw", "with", "half the telescope", "a telescope man"]
        chance, widened = random.Random(0), 0
        for _ in range(40):
            words = [chance.choice(phrases[:2] + phrases[4:]) for _ in range(3)]
            words.insert(chance.choice([1, 1, 2]), "saw")
            words.insert(3, chance.choice(["with", "with", ""]))
            whole, part = (engine.parse(own, " ".join(words)) for own in (plain, filtered))
            assert bool(part) == bool(whole)
            assert {parse.derived for parse in part} <= {parse.derived for parse in whole}
            assert part.explanation == whole.explanation
            widened += bool(part) and part.as_json(0)["supertags"]["rounds"] > 1
        assert widened

    def test_keeps_fixed_words_and_names_unknown_ones(self, kind):
        grammar = engine.load("jack", supertagger=kind)
        assert engine.parse(grammar, "Attach the cable to the lamp that is red")
        assert "Unknown word" in engine.parse(grammar, "Open the sesame").explanation


@pytest.mark.parametrize(
    ("saved", "message"),
    [
        ("(verbs 2 1=(noun 1))", 'no tree called "verbs"'),
        ("(verb 2)", "needs one tree at NP"),
        ("(verb 9 1=(noun 1))", "has no word 9"),
        ("(verb 1 1=(noun 2))", '"dogs" does not select'),
        ("(verb 2 2=(noun 1))", "does not fit at VP"),
        ("(verb 2 7=(noun 1))", "has no address 7"),
        ("(verb 2 1=(noun 1)", "not a whole derivation"),
        ("(verb 2 1=(noun 1)))", "not a whole derivation"),
        ("", "not a whole derivation"),
    ],
)
def test_a_saved_parse_that_no_longer_fits_is_a_located_warning(write, saved, message):
    suite = write(f"{SUITE}dogs sleep\n#: parse {saved}\n", "grammar.suite")
    grammar = engine.load(write(GRAMMAR))
    (problem,) = grammar.problems
    assert str(problem).startswith(f"{suite}:8:1: warning: ")
    assert message in problem.message
    assert grammar.learnt.model.counts.sentences == 3


def test_several_start_labels(grammar):
    both = grammar('start = ["S", "NP"]\n' + GRAMMAR.replace('model = ".suite"', ""))
    assert [engine.parse(both, own).count for own in ("old dogs", "dogs sleep")] == [1, 1]
    assert not engine.parse(both, "old dogs", start="S")
    assert "No S or NP covers" in engine.parse(both, "dogs cats").explanation


def test_a_newer_model_and_a_cut_one_are_refused(write):
    text = MODEL.read_text()
    with pytest.raises(engine.FileError, match="format 2; upgrade"):
        engine.load("telescope", model=write(text.replace('"format": 1', '"format": 2'), "a.json"))
    with pytest.raises(engine.FileError, match=r"b\.json:5:\d+: this is not a whole model"):
        engine.load("telescope", model=write(text[: text.index('"names"') + 30], "b.json"))


def test_a_damaged_model_is_refused_or_works(write):
    chance, refused = random.Random(0), 0
    for n in range(150):
        holder = data = json.loads(MODEL.read_text())
        while True:
            key = chance.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
            if not (isinstance(holder[key], dict | list) and holder[key]) or chance.random() < 0.2:
                break
            holder = holder[key]
        holder[key] = chance.choice([None, -1, 0, 1, 10**30, 0.5, "", "x", [], [[]], {}, True])
        try:
            grammar = engine.load(
                "telescope",
                model=write(json.dumps(data), f"{n}.json"),
                ranking=chance.choice(["semantic", "combined"]),
                supertagger=chance.choice(["dependency", "trigram", "network"]),
            )
        except engine.FileError:
            refused += 1
        else:
            assert engine.parse(grammar, "John saw a man")[0].score < 0
    assert 50 < refused < 150
