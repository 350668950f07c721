import pickle
import random

import pytest

import engine
from engine.formats import native_writer
from engine.grammar.trees import Kind

COUNTS = {
    "moka talta": 1,  # The same entry listed twice counts once.
    "molul talta": 0,  # Case passes through a node that the tree lacks.
    "moka talci": 0,  # The start condition.
    "moka molul talta": 1,
    "moka moka talta": 0,  # An equation about a site's bottom constrains its top.
    "mouy moka talta": 1,
    "moka talci anta": 1,
    "Yunka talta": 1,  # In the morphology only: the defaults of its mapped part of speech.
    "zork talta": 1,  # Listed nowhere.
    "rika rika": 1,
    "rika/N rika/V": 1,
    "rika/V rika/V": 0,
    "moka sumul hata": 1,  # A further anchor is a lemma, and brings its form's features.
    "moka sumka hata": 0,
    "moka talci rika talta": 1,  # A silent anchor.
    "rika talun moka talta": 1,
    "rika moka talta mitta": 1,
}


@pytest.mark.parametrize("sentence", COUNTS)
def test_counts(toy, sentence):
    assert engine.parse(toy, sentence).count == COUNTS[sentence]


def test_the_converted_grammar_and_one_sent_to_a_worker_parse_alike(toy, tmp_path):
    native_writer.write(toy, tmp_path / "toy.toml")
    for copy in (engine.load(tmp_path / "toy.toml"), pickle.loads(pickle.dumps(toy))):
        for sentence in COUNTS:
            own, original = engine.parse(copy, sentence), engine.parse(toy, sentence)
            assert [p.as_json() for p in own] == [p.as_json() for p in original]
        assert copy.trees["alphaNP"].comment == 'A "noun".'


def test_names_and_kinds(toy):
    kinds = {name: tree.kind for name, tree in toy.trees.items()}
    assert kinds["alphaNP"] is Kind.INITIAL and kinds["betaNP"] is Kind.MODIFIER
    assert kinds["VP"] is kinds["nx0s1V"] is Kind.PREDICATIVE
    assert kinds["N1nx0V"] is kinds["Ps"] is Kind.MODIFIER
    assert toy.families["Tnx0PV"] == ("nx0PV",)


def test_subscripts_number_arguments_and_the_index_word_is_the_main_anchor(toy):
    assert engine.parse(toy, "rika moka talta mitta")[0].semantic == [
        (4, "1", 3),
        (4, "0", 1),
        (3, "0", 2),
    ]
    assert (2, "1", 3) in engine.parse(toy, "rika talun moka talta")[0].semantic
    assert engine.parse(toy, "moka sumul hata")[0].main == 2


def test_guessed_words_are_reported(toy):
    assert engine.parse(toy, "zork talta").guessed == [1]
    assert engine.parse(toy, "Yunka talta").guessed == []


def test_flaws_are_grouped_warnings_with_places(toy):
    found = {
        (p.location.file.rpartition("toy")[2][1:].replace("\\", "/"), p.location.line, p.message)
        for p in toy.problems
    }
    assert {p.severity for p in toy.problems} == {"warning"}
    assert found >= {
        (
            "grammar/misc.trees",
            1,
            "trees with equations about nodes that they lack (1): alphaNP (X)",
        ),
        (
            "syntax/syntax-coded.flat",
            3,
            "trees that the lexicon names and the grammar lacks (1): alphaabsent",
        ),
        (
            "syntax/syntax-coded.flat",
            5,
            "families that the lexicon names and the grammar lacks (1): Tmissing",
        ),
        (
            "syntax/syntax-coded.flat",
            7,
            "templates that the lexicon names and the grammar lacks (1): #nothing",
        ),
        ("morphology/trunc_morph.flat", 8, "tags of the morphology that have no template (1): ODD"),
    }
    assert any('"odd" can never be used' in message for _, _, message in found)
    assert any("trunc_morph.flat stands in" in message for _, _, message in found)


@pytest.mark.parametrize(
    ("file", "text", "place", "message"),
    [
        ("grammar/Tnx0V.trees", '("t")\n ((("S" . ""))', "2:2", "never closed"),
        ("grammar/Tnx0V.trees", '("t") (x))', "1:10", "closes nothing"),
        ("grammar/Tnx0V.trees", '("t :COMMENTS NIL)', "1:2", "quote is never closed"),
        ("grammar/Tnx0V.trees", '\n("t")', "2:1", "and then its nodes"),
        ("grammar/Tnx0V.trees", '("t") ' + "(" * 500, "1:70", "past the limit"),
        ("toy.gram", "(defun toy)", "1:1", "defgrammar"),
        ("toy.gram", "(defgrammar toy)", "1:1", "tree files"),
    ],
)
def test_broken_syntax_is_a_located_error(toy_folder, file, text, place, message):
    (toy_folder / file).write_text(text)
    with pytest.raises(engine.FileError, match=f":{place}: .*{message}"):
        engine.load(toy_folder)


def test_a_part_of_a_grammar_says_what_to_open(toy_folder):
    for part in ("grammar/Tnx0V.trees", "syntax/syntax-coded.flat"):
        with pytest.raises(engine.FileError, match=r"open its \.gram file"):
            engine.load(toy_folder / part)


@pytest.mark.parametrize("seed", range(8))
def test_damaged_files_load_or_are_refused(toy_folder, tmp_path, seed):
    chance = random.Random(seed)
    files = sorted(path for path in toy_folder.rglob("*") if path.is_file())
    outcomes = set()
    for _ in range(25):
        file = chance.choice(files)
        text = file.read_text()
        at = chance.randrange(len(text))
        file.write_text(
            text[:at] + chance.choice(["", *'()"<>#@!=/. \n']) + text[at + chance.randint(0, 9) :]
        )
        try:
            grammar = engine.load(toy_folder)
        except engine.FileError as error:
            outcomes.add(error.problems[0].severity)
        else:
            native_writer.write(grammar, tmp_path / "copy.toml")
            copy = engine.load(tmp_path / "copy.toml")
            for sentence in COUNTS:
                assert engine.parse(copy, sentence).count == engine.parse(grammar, sentence).count
            outcomes.add("loaded")
        file.write_text(text)
    assert "loaded" in outcomes


def test_an_empty_file_is_a_warning(toy_folder):
    (toy_folder / "syntax" / "templates.lex").write_text("\n")
    messages = [problem.message for problem in engine.load(toy_folder).problems]
    assert "files that are empty (1): templates.lex" in messages
