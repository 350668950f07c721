"""The CCG samples' dependencies, the grammar file, and the commands that take one."""

import json
import random
from functools import cache
from importlib.resources import files
from pathlib import Path

import pytest

import engine
from engine.errors import Location
from engine.formats.source import Source
from engine.formats.suite import read_suite
from engine.grammar.lints import lints
from engine.verdicts import judge

load = cache(engine.load)
MARKS = {"local": "", "bounded": ":B", "unbounded": ":U"}


def dependencies(parse, tokens, marked=True):
    """Those of determiners are left out."""
    return {
        f"{tokens[functor - 1]} {slot} {tokens[argument - 1]}{MARKS[reach] * marked}"
        for (functor, slot, argument), reach in zip(parse.semantic, parse.reach, strict=True)
        if tokens[functor - 1] not in ("the", "a", "de", "een")
    }


def only(grammar, sentence):
    result = engine.parse(grammar, sentence)
    assert result.count == 1, result.explanation
    return dependencies(result[0], result.tokens)


@pytest.fixture
def ccg(grammar):
    return lambda text: grammar(f'formalism = "ccg"\n{text}')


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("Smith resigned yesterday", "resigned 1 Smith, yesterday 2 resigned"),
        ("Smith resigned and left", "resigned 1 Smith, left 1 Smith:B"),
        ("Miller and Smith resigned", "resigned 1 Miller, resigned 1 Smith"),
        (
            "the woman that saw Smith resigned",
            "that 1 woman, that 2 saw, saw 1 woman:U, saw 2 Smith, resigned 1 woman",
        ),
        (
            "the woman that Smith saw resigned",
            "that 1 woman, that 2 saw, saw 1 Smith, saw 2 woman:U, resigned 1 woman",
        ),
        (
            "Smith gave a dog a bone and a policeman a flower",
            "gave 1 Smith, gave 3 dog:B, gave 2 bone:B, gave 3 policeman:B, gave 2 flower:B",
        ),
        (
            "Smith persuaded Miller to resign",
            "persuaded 1 Smith, persuaded 3 Miller, persuaded 2 to, to 1 Miller:B, to 2 resign, "
            "resign 1 Miller:B",
        ),
        (
            "Smith seems to sleep",
            "seems 1 Smith, seems 2 to, to 1 Smith:B, to 2 sleep, sleep 1 Smith:B",
        ),
        (
            "Smith saw and Miller sold the shares",
            "saw 1 Smith, saw 2 shares:U, sold 1 Miller, sold 2 shares:U",
        ),
        (
            "the man who Paul said Mary will see left",
            "who 1 man, who 2 said, said 1 Paul, said 2 will, will 1 Mary, will 2 see, "
            "see 1 Mary:B, see 2 man:U, left 1 man",
        ),
    ],
)
def test_english_gives_the_papers_dependencies(sentence, expected):
    assert only(load("english-ccg"), sentence) == set(expected.split(", "))


def test_dutch_dependencies_cross_where_the_surface_ones_do_not():
    sentence = "dat ik Cecilia de paarden zag voeren"
    expected = (
        "dat 1 zag, zag 1 ik, zag 2 Cecilia, zag 3 voeren, voeren 1 Cecilia:B, voeren 2 paarden"
    )
    assert only(load("dutch-ccg"), sentence) == set(expected.split(", "))
    assert (6, "NP[kind=thing]", 5) in engine.parse(load("dutch-ccg"), sentence)[0].syntactic


@pytest.mark.parametrize(
    "sentence",
    [
        "Hij geeft de politieman een bloem.",
        "Een bloem geeft hij de politieman.",
        "De politieman geeft hij een bloem.",
    ],
)
def test_three_dutch_word_orders_give_the_same_dependencies(sentence):
    assert only(load("dutch-ccg"), sentence) == {
        "geeft 3 hij",
        "geeft 2 politieman",
        "geeft 1 bloem",
    }


@pytest.mark.parametrize("name", ["english-ccg", "dutch-ccg"])
def test_a_sample_passes_its_suite_and_its_checks(name, tagwb):
    path = files("sample_grammars") / f"{name}.suite"
    assert tagwb("test", name, path)[0] == 0
    assert "0 errors, 0 warnings" in tagwb("check", name)[1]
    assert all(engine.parse(load(name), example) for example in load(name).examples)


def test_a_saved_parse_that_is_lost_fails_its_suite():
    (case,) = read_suite(Source("", "Smith left\n#: parse (S[dcl] (NP Smith) (S[dcl]\\NP left))"))
    assert not judge(load("english-ccg"), case, engine.Limits()).failure
    other = case._replace(parses=(case.parses[0].replace("NP Smith", "N Smith"),))
    assert "lost its saved parse" in judge(load("english-ccg"), other, engine.Limits()).failure


def test_without_the_normal_form_every_derivation_has_the_same_dependencies(grammar):
    text = (files("sample_grammars") / "english-ccg.toml").read_text(encoding="utf-8")
    text = text.replace("normal_form = true", "normal_form = false").replace("model =", "# ")
    free = grammar(text)
    for sentence in ("Smith seems to like the old dog", "the woman that Smith will see resigned"):
        result = engine.parse(free, sentence)
        assert result.count > 4
        found = {frozenset(dependencies(parse, result.tokens)) for parse in result}
        assert found == {frozenset(only(load("english-ccg"), sentence))}


LEXICON = r"""
[lexicon]
dog = "N[num=sg]"
dogs = "N[num=pl]"
the = "NP[?a]_i/N[?a]_i"
very = "(N/N)/(N/N)"
old = "N/N"
sleeps = 'S[dcl]\NP[num=sg]'
sleep = ['S[dcl]\NP[num=pl]', 'S[b]\NP']
does = '(S[dcl]\NP[num=sg])/(S[b]\NP)'
not = '(S\NP)\(S\NP)'
often = '(S_i\NP_j)/(S_i\NP_j)'
"""


def test_features_pass_through_determiners_and_modifiers(ccg):
    grammar = ccg('start = "S[dcl]"' + LEXICON)
    assert only(grammar, "the very old dog often sleeps") == {
        "very 2 old",
        "old 1 dog",
        "often 2 sleeps",
        "sleeps 1 dog",
    }
    assert engine.parse(grammar, "the old dogs often sleep")
    assert not engine.parse(grammar, "the very old dogs often sleeps")
    explanation = engine.parse(grammar, "the old dog sleep").explanation
    assert explanation.startswith("The words form a whole S[b], but the start is S[dcl]")
    explanation = engine.parse(grammar, "the dogs sleeps").explanation
    assert "needs NP[num=sg] where its neighbour has NP[num=pl]" in explanation


def test_crossed_composition_keeps_an_auxiliarys_mark(ccg):
    expected = {"does 1 dog", "does 2 sleep", "not 2 does", "sleep 1 dog:B"}
    assert only(ccg(LEXICON), "the dog does not sleep") == expected
    assert not engine.parse(ccg("rules = ['>', '<']" + LEXICON), "the dog does not sleep")


def test_a_grammar_extends_the_table_of_coindexation(ccg):
    lexicon = r"""
        [lexicon]
        Al = "NP"
        Bo = "NP"
        promised = '((S\NP)/(S[to]\NP))/NP'
        go = 'S[to]\NP'"""
    assert "go 1 Bo:B" in only(ccg(lexicon), "Al promised Bo go")
    table = r"coindexation = ['((S\NP_i)/(S[to]\NP_i:B))/NP']"
    assert "go 1 Al:B" in only(ccg(table + lexicon), "Al promised Bo go")


def test_changes_of_one_category_or_two_and_defaults(ccg):
    grammar = ccg(r"""
        punctuation = [",", "."]
        changes = ['N => NP', 'NP => N', ', NP => S\S']
        [lexicon]
        left = 'S\NP'
        "," = ","
        "." = "."
        [defaults]
        noun = "N"
    """)
    result = engine.parse(grammar, "Kim left, fool.")
    assert (result.count, result.guessed) == (1, [1, 4])
    assert dependencies(result[0], result.tokens) == {"left 1 Kim"}


@pytest.mark.parametrize(
    ("text", "place", "message"),
    [
        ("[lexicon]\na = '(S/NP'", "3:6", "never closed"),
        ("[lexicon]\na = 'S/'", "3:8", "expected a category"),
        ("[lexicon]\na = 'S NP'", "3:8", "expected / or"),
        ("[lexicon]\na = 'S[a,b]'", "3:10", "only one value"),
        ("[lexicon]\na = 'S[a'", "3:9", "expected a comma"),
        ("[lexicon]\na = 'NP_'", "3:8", "an index is"),
        ("[lexicon]\na = 3", "3:5", "must be text"),
        ("[lexicon]\na = '" + "(" * 500 + "'", "3:66", "at most 60 parts"),
        ("[categories]\nV = 'S'\n[lexicon]\na = 'V[b]'", "5:7", "is an abbreviation"),
        ("rules = ['>T']", "2:10", 'goes under "changes"'),
        ("changes = ['N']", "2:14", "needs =>"),
        ("degree = 9", "2:10", "from 1 to 4"),
        ("normal_form = 'no'", "2:15", "true or false"),
        ("[initial]", "2:2", "means nothing here"),
    ],
)
def test_errors_are_located(ccg, text, place, message):
    with pytest.raises(engine.FileError, match=f"grammar.toml:{place}: .*{message}"):
        ccg(text)


def test_a_damaged_grammar_is_refused_or_works(write):
    text = (files("sample_grammars") / "dutch-ccg.toml").read_text(encoding="utf-8")
    chance, worked = random.Random(0), 0
    for _ in range(250):
        at = chance.randrange(text.index("start ="), len(text))
        noise = chance.choice(["", "(", ")", "/", "\\", "_i", "_v", "[?a]", ":U", " ", "=>", "/S"])
        try:
            grammar = engine.load(write(text[:at] + noise + text[at + chance.randrange(4) :]))
        except engine.FileError:
            continue
        lints(grammar, lambda *_: Location(""))
        for sentence in load("dutch-ccg").examples[:2]:
            record = engine.parse(grammar, sentence).as_json(2)
            assert bool(record["parses"]) != bool(record["explanation"])
        worked += 1
    assert 50 < worked < 250


def test_checks_find_what_can_never_be_used(write, tagwb):
    text = r"""formalism = "ccg"
changes = ['Adj => NP']
[lexicon]
Kim = "NP"
left = 'S\NP'
saw = '(S\NP)/NPP'
here = "Loc"
"""
    status, out, err = tagwb("check", write(text))
    assert (status, "3 warnings" in out) == (0, True)
    assert ':6:1: warning: "saw" as (S\\NP)/NPP can never be used: no word or rule makes NPP' in err
    assert "nothing takes Loc" in err
    assert "the rule Adj => NP can never be used" in err


def test_the_command_line_prints_a_proof_and_json(tagwb):
    status, out, _ = tagwb("parse", "english-ccg", "Smith resigned yesterday")
    lines = [line.split() for line in out.splitlines()]
    assert status == 0
    assert ["NP", "S[dcl]\\NP", "(S\\NP)\\(S\\NP)"] in lines
    assert ["yesterday", "─2→", "resigned"] in lines
    record = json.loads(tagwb("parse", "english-ccg", "Smith left", "--json")[1])
    assert record["parses"][0]["semantic"] == [[2, "1", 1]]
    assert record["parses"][0]["categories"] == ["NP", "S[dcl]\\NP"]
    penn = tagwb("parse", "english-ccg", "the dog", "--start", "NP", "--format", "penn")[1]
    assert penn == "(NP (NP/N the) (N dog))\n"
    status, out, _ = tagwb("parse", "english-ccg", "Smith left the")
    assert (status, 'S[dcl] "Smith left" and NP/N "the"' in out) == (1, True)
    assert 'did you mean "resigned"' in tagwb("parse", "english-ccg", "Smith resined")[1]


def test_what_only_a_tag_can_do_is_refused(tagwb, write, tmp_path):
    transfer = write('source = "english-ccg"\ntarget = "portuguese"\n')
    for words in (
        ["generate", "english-ccg"],
        ["convert", "english-ccg", tmp_path / "out.toml"],
        ["parse", "english-ccg", "Smith left", "--format", "conllu"],
        ["translate", transfer, "Smith left"],
    ):
        status, out, err = tagwb(*words)
        assert (status, out, "only a TAG" in err) == (2, "", True)
    assert tagwb("parse", "english-ccg", "Smith left", "--start", "S/")[0] == 2
    assert (
        tagwb("parse", "english-ccg", "Smith saw the dog" + " with a bone" * 4, "--max-chart", 9)[0]
        == 2
    )


def test_a_grammar_of_format_1_opens_whole():
    grammar = engine.load(Path(__file__).parents[1] / "fixtures" / "ccg-format-1.toml")
    result = engine.parse(grammar, grammar.examples[0])
    assert (grammar.problems, result.count, result.guessed) == ((), 1, [3])
    assert "saw 2 Miller:U" in dependencies(result[0], result.tokens)
    assert result[0].score < 0
