"""A faulty transfer file is refused with a place. Nothing else is raised.

Set TAGWB_DAMAGE to a number of files for a longer hunt.
"""

import random
import shutil

import pytest
from examples import HERE
from test_damaged_files import FILES, damaged
from translating import PAPER, paper, texts

import engine
from engine.formats.options import ReadOptions
from engine.formats.transfer import read_transfer

GRAMMARS = 'source = "english.toml"\ntarget = "portuguese.toml"\n'


@pytest.fixture
def beside(write, tmp_path):
    """Write a transfer file beside the paper's grammars."""
    for name in ("english.toml", "portuguese.toml"):
        shutil.copy(PAPER / name, tmp_path)
    return lambda text: write(text, "transfer.toml")


def assert_one_error(beside, marked, message):
    before = marked[: marked.index(HERE)].split("\n")
    path = beside(marked.replace(HERE, ""))
    with pytest.raises(engine.FileError) as refusal:
        engine.load_transfer(path)
    (problem,) = refusal.value.problems
    assert message in problem.message
    assert problem.location == (str(path), len(before), len(before[-1]) + 1)


@pytest.mark.parametrize(
    ("marked", "message"),
    [
        ('‸target = "portuguese.toml"', "names its source grammar"),
        ('‸source = "english.toml"', "names its target grammar"),
        ("‸", "names its source grammar"),
        ("‸[initial]\nt = 'S+'", "looks like a grammar"),
        ('source = ‸"absent.toml"\ntarget = "portuguese.toml"', 'no grammar "absent.toml"'),
        ('source = "english.toml"\ntarget = ‸"a\\u0000"', "no grammar"),
        ('source = ‸""\ntarget = "portuguese.toml"', 'no grammar ""'),
        ('source = ‸"transfer.toml"\ntarget = "portuguese.toml"', "is a transfer file"),
        ('source = ‸3\ntarget = "portuguese.toml"', "must be text"),
        (f"format = ‸2\n{GRAMMARS}", "upgrade"),
        ("format = ‸2\nfrom = 'elsewhere'", "upgrade"),
        (f'format = ‸"1"\n{GRAMMARS}', "version number"),
    ],
)
def test_faulty_settings(beside, marked, message):
    assert_one_error(beside, marked, message)


@pytest.mark.parametrize(
    ("marked", "message"),
    [
        ("[transfer]\nfly = ‸voar", ""),
        ('[transfer]\nfly ‸"voar"', ""),
        ("[‸transfers]", 'did you mean "transfer"'),
        ('‸sorce = "x"', "means nothing here"),
        ("description = ‸3", "must be text"),
        ("examples = ['X fly', ‸1]", "must be text"),
        ("transfer = ‸[]", "must be a table"),
        ("groups = ‸1", "must be a table"),
        ("features = ‸'num'", "must be a table"),
        ("function_words = ‸['often']", "must be a table"),
    ],
)
def test_faulty_outline(beside, marked, message):
    assert_one_error(beside, GRAMMARS + marked, message)


@pytest.mark.parametrize(
    ("marked", "message"),
    [
        ('‸fli = "voar"', 'no lemma in english called "fli"'),
        ('‸fli = ["voar", "nadar"]', 'no lemma in english called "fli"'),
        ('fly = ‸"voaar"', 'did you mean "voar"'),
        ('fly = ["voar", { to = ‸"fly" }]', "no lemma in portuguese"),
        ('‸dogs = "cão"', 'only a form; write its lemma, "dog"'),
        ('fly = ‸"voa"', 'only a form; write its lemma, "voar"'),
        ("fly = ‸3", "must be text"),
        ("fly = ‸[]", "is empty"),
        ('fly = [‸["voar"]]', "must be text"),
        ("fly = { to = ‸true }", "must be text"),
        ('fly = ‸{ only = "forward" }', "needs to ="),
        ('fly = { to = "voar", ‸link = {} }', 'did you mean "links"'),
        ('fly = { to = "voar", only = ‸"back" }', '"forward" or "reverse"'),
        ('fly = { to = "voar", only = ‸["forward"] }', '"forward" or "reverse"'),
        ('like = { to = "agradar", links = ‸[1, 0] }', "must be a table"),
        ('like = { to = "agradar", links = { ‸a = 1 } }', "starts at an argument's number"),
        ('like = { to = "agradar", links = { ‸-1 = 1 } }', "starts at an argument's number"),
        ('like = { to = "agradar", links = { 0 = 1, ‸00 = 0 } }', "starts at"),
        ('like = { to = "agradar", links = { 0 = ‸"1" } }', "unquoted"),
        ('like = { to = "agradar", links = { 0 = ‸true } }', "ends at an argument's number"),
        ('like = { to = "agradar", links = { 0 = ‸-1 } }', "ends at an argument's number"),
        ('like = { to = "agradar", links = { 0 = 1, 1 = ‸1 } }', "two links end at argument 1"),
        ('fly = { to = "voar", source = "relative ‸intransitiv" }', "no tree or family in english"),
        ('fly = { to = "voar", target = "‸raising2" }', "no tree or family in portuguese"),
        ('‸fly = { to = "voar", source = "transitive" }', "none of the trees"),
        ('‸able = { to = "capaz", source = "Prt=up" }', "no node in the trees"),
        ('able = { to = "capaz", source = "Aux=‸" }', "a word"),
        ('able = { to = "capaz", source = "Aux=be/‸" }', "another word"),
        ('fly = { to = "voar", target = "[fin‸]" }', ""),
        ('fly = { to = "voar", target = "‸@past" }', "template"),
        ('fly = { to = "voar", source = ‸1 }', "must be text"),
    ],
)
def test_faulty_entry(beside, marked, message):
    assert_one_error(beside, f"{GRAMMARS}[transfer]\n{marked}", message)


@pytest.mark.parametrize(
    ("marked", "message"),
    [
        ('‸"dog + cold" = "cão"', 'no lemma in english called "cold"'),
        ('‸"dog +" = ["cão", "rio"]', "a lemma or a variable"),
        ('‸"" = "cão"', "a lemma or a variable"),
        ('"dog + hot" = "cão + ‸quente"', 'no lemma in portuguese called "quente"'),
        ('"dog + hot" = "‸cães"', "only a form"),
        ('"dog + hot" = "cão ‸rio"', "the term has ended"),
        ('"dog + hot" = "cão + ‸?x"', "a modifier is a lemma"),
        ('"dog + hot" = "cão + (muito‸"', ")"),
        ('"dog + hot" = "cão‸{noun"', "never closed"),
        ('"dog + hot" = "cão{‸verb}"', "no tree or family"),
        ('"dog + hot" = "cão(‸o)"', "an argument's number"),
        ('"dog + hot" = "cão(0 ‸o)"', "="),
        ('"dog + hot" = "cão(0=o, ‸0=o)"', "a number of its own"),
        ('"dog + hot" = "cão + ‸muito(0=o)"', "which argument"),
        ('"?x + often" = "‸?x"', "needs a lemma"),
        ('"like(0=?x)" = ‸"amar(0=?y)"', "?x must stand on both sides"),
        ('"like(0=?x)" = "amar(0=?x, 1=‸?x)"', "?x stands here twice"),
        ('"dog + hot" = { to = "cão", ‸links = {} }', "means nothing here"),
        ('"dog + hot" = ‸1', "must be text"),
        ('"dog + hot" = ‸[]', "is empty"),
    ],
)
def test_faulty_group(beside, marked, message):
    assert_one_error(beside, f"{GRAMMARS}[groups]\n{marked}", message)


@pytest.mark.parametrize(
    ("marked", "message"),
    [
        ("[features]\nnum = ‸1", "must be text"),
        ('[features]\nnum = ‸""', "a feature's name"),
        ('[features]\nnum = { to = ‸"agr..num" }', "a feature's name"),
        ('[features]\n‸"agr." = "num"', "a feature's name"),
        ('[features]\nnum = { to = "n", values = ‸["sg"] }', "must be a table"),
        ('[features]\nnum = { to = "n", values = { sg = ‸1 } }', "must be text"),
        ('[features]\nnum = { to = "n", source = ‸1 }', "must be text"),
        ('[features]\nnum = ‸{ source = "N" }', "needs to ="),
        ('[sentence]\nnum = { to = "n", ‸source = "N" }', "means nothing here"),
        ('[function_words]\n‸both = ["often"]', "means nothing here"),
        ('[function_words]\nsource = ["often", "‸do"]', 'no lemma in english called "do"'),
        ('[function_words]\nsource = ["‸?x"]', "is a lemma"),
        ('[function_words]\nsource = ["often ‸+ very"]', "is a lemma"),
        ("[function_words]\ntarget = [‸1]", "must be text"),
    ],
)
def test_faulty_features_and_function_words(beside, marked, message):
    assert_one_error(beside, GRAMMARS + marked, message)


def test_deep_term_is_refused(beside):
    term = "achar(1=" * 2_000 + "voar" + ")" * 2_000
    with pytest.raises(engine.FileError, match=r"transfer.toml:4:\d+: .*60"):
        engine.load_transfer(beside(f'{GRAMMARS}[groups]\nfly = "{term}"'))


def test_every_error_is_listed_and_the_rest_works(beside):
    path = beside(f'{GRAMMARS}[transfer]\nX = "Z"\nY = "Y"\nfli = "voar"\nswim = "nadar"')
    transfer = read_transfer(path, ReadOptions())
    assert [problem.location[1:] for problem in transfer.problems] == [(4, 5), (6, 1)]
    assert texts(transfer, "Y swim") == ["Y nada"]


def test_error_in_a_grammar_is_placed_there(beside, write):
    path, grammar = beside(GRAMMARS), write("[initial]\nt = '(S NP V+)'", "portuguese.toml")
    with pytest.raises(engine.FileError) as refusal:
        engine.load_transfer(path)
    assert [problem.location for problem in refusal.value.problems] == [(str(grammar), 2, 9)]


def test_grammars_may_be_samples(write):
    transfer = engine.load_transfer(write('source = "telescope"\ntarget = "copy"'))
    assert (transfer.source.name, transfer.target.name) == ("telescope", "copy")


def test_first_format_opens_without_problems():
    assert paper().problems == ()
    assert paper().reverse.examples == ("X vai ser capaz de voar",)


SENTENCES = {
    False: ["X is supposed to swim across the river", "the hot dogs probably kick the bucket"],
    True: ["Y acha que é muito provável que X agrada ao cachorro-quente", "X atravessa Y a nado"],
}


def test_damaged_transfer_file(beside):
    original = (PAPER / "transfer-format-1.toml").read_text("utf-8")
    outcomes = set()
    for seed in range(FILES):
        text = damaged(original, random.Random(seed))
        path, lines = beside(text), text.split("\n")
        try:
            transfer = read_transfer(path, ReadOptions())
            problems = transfer.problems
        except engine.FileError as error:
            transfer, problems = None, error.problems
        for file, line, column in (problem.location for problem in problems):
            assert file == str(path) and column <= len(lines[line - 1]) + 1, seed
        outcomes.add((transfer is not None, bool(problems)))
        for reverse, sentences in SENTENCES.items() if transfer else ():
            for sentence in sentences:
                result = engine.translate(
                    transfer.reverse if reverse else transfer, sentence, isomorphic=seed % 4 == 0
                )
                assert result.as_json(2)["explanation"] or result[0].features, seed
    assert len(outcomes) == 3


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('transfer.swim = { to = "nadar", links = { 0 = 7 } }', '"nadar" has an argument 7'),
        ('transfer.swim = { to = "nadar", links = { 7 = 0 } }', '"swim" has an argument 7'),
        ('features.tenze = "tense"', 'no feature in english called "tenze" (did you mean "tense"'),
        ('sentence.tense = "agr.nom"', 'no feature in portuguese called "nom"'),
    ],
)
def test_what_can_never_apply_gets_a_warning(write, text, message):
    path = write(f'source = "english"\ntarget = "portuguese"\n{text}')
    (problem,) = engine.load_transfer(path).problems
    assert (problem.severity, problem.location.line) == ("warning", 3)
    assert message in problem.message
