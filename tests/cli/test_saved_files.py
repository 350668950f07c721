"""Every kind of file gives the same result in every form that people save it in."""

import codecs
import unicodedata

import pytest
from command_line import FIXTURES, SMALL, tagwb

from engine.formats.source import Source, decode


def apart(text):
    return unicodedata.normalize("NFD", text)


def crlf(text):
    return text.replace("\n", "\r\n")


FORMS = {
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: codecs.BOM_UTF16_LE + crlf(text).encode("utf-16-le"),
    "UTF-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-le"),
    "UTF-16 big-endian with no mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "UTF-32 with no mark": lambda text: text.encode("utf-32-be"),
    "Windows-1252": lambda text: crlf(text).encode("cp1252"),
    "CRLF": lambda text: crlf(text).encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "DOS end of file": lambda text: crlf(text).encode() + b"\x1a",
    "decomposed": lambda text: apart(text).encode(),
    "decomposed UTF-16": lambda text: apart(text).encode("utf-16"),
    "no last line end": lambda text: text.rstrip().encode(),
    "blank lines": lambda text: f"\n{text}".replace("\n", "\n\n \t\n").encode(),
    "stray spaces": lambda text: f" {text}".replace("\n", " \t\n  ").encode(),
}
FOLDER = "mes données d'été"
PAPER = {path.name: path.read_text("utf-8") for path in (FIXTURES / "paper").glob("*.toml")}
TEXTS = PAPER | {
    "small.tag": (FIXTURES / "small.tag").read_text("utf-8"),
    "grammar.suite": "# Cães.\no cão voa\n* o cães voa\né provável que X voa\n",
    "pairs.suite": "the dog fly <=> o cão voa\n* the dog fly => os cães voa\n",
    "list.txt": "é provável que X voa\nX voa\nos cães voa\no cães voa\nX está\n",
}
TRANSFER = "transfer-format-1.toml"
COMMANDS = {
    "grammar": ("portuguese.toml", "parse", "portuguese.toml", "--sentences", "list.txt"),
    "tulipac": ("small.tag", "parse", "small.tag", "Zoë often eats", "--json"),
    "transfer": (TRANSFER, "translate", TRANSFER, "the dogs probably fly", "--json"),
    "suite": ("grammar.suite", "test", "portuguese.toml", "grammar.suite"),
    "pairs": ("pairs.suite", "test", TRANSFER, "pairs.suite"),
    "list": ("list.txt", "parse", "portuguese.toml", "--sentences", "list.txt"),
    "tokens": ("list.txt", "parse", "portuguese.toml", "--sentences", "list.txt", "--tokenized"),
    "standard input": ("list.txt", "parse", "portuguese.toml"),
}


def result(*arguments, stdin=b""):
    if arguments[0] == "test":
        return tagwb(*arguments)[:2]
    outcome = tagwb(*arguments, "--json", stdin=stdin)
    return outcome.status, [record | {"seconds": 0} for record in outcome.records]


@pytest.mark.parametrize("kind", COMMANDS)
def test_every_form_gives_the_same_result(write, kind):
    paths = {name: write(text, f"{FOLDER}/{name}") for name, text in TEXTS.items()}
    name, *command = COMMANDS[kind]
    command = [paths.get(part, part) for part in command]
    expected = result(*command, stdin=TEXTS[name].encode())
    assert expected[0] == ("list.txt" in COMMANDS[kind])
    assert expected[1]
    for form, save in FORMS.items():
        data = save(TEXTS[name])
        paths[name].write_bytes(data)
        assert result(*command, stdin=data) == expected, form


@pytest.mark.parametrize("form", FORMS)
def test_a_file_is_saved_again_in_its_own_form(form):
    save, text = FORMS[form], TEXTS["portuguese.toml"]
    source = decode("g", save(text))
    assert source.encoded(source.text) == save(text)
    assert source.encoded(source.text.replace("voar", "vôo")) == save(text.replace("voar", "vôo"))


@pytest.mark.parametrize(
    ("data", "encoding", "text", "expected"),
    [
        (b"a\r\nb\r\nc\n", None, "é\n", "é\r\n".encode()),
        (b"a\r\nb\nc\n", None, "é\n", "é\n".encode()),
        ("é e\u0301".encode(), None, "à", "à".encode()),
        ("树".encode(), None, "à", "à".encode()),
        (b"caf\xe9\r\n", None, "ε é\n", "ε é\r\n".encode()),
        (b"caf\xe9", None, "Ã©", "Ã©".encode()),
        (b"caf\xe9", None, "a³b", "a³b".encode()),
        ("a b".encode("utf-16-le"), None, "树", "树".encode()),
        ("кот".encode("cp1251"), "cp1251", "пёс", "пёс".encode("cp1251")),
        ("кот".encode("cp1251"), "cp1251", "café", "café".encode()),
    ],
    ids=range(10),
)
def test_what_is_saved_can_be_read_back(data, encoding, text, expected):
    assert decode("g", data, encoding).encoded(text) == expected
    assert decode("g", expected, encoding).text == text


def test_a_text_with_no_file_is_plain_utf_8():
    assert Source("g", "e\u0301\r\n").encoded("à\n") == "à\n".encode()


@pytest.mark.parametrize("options", [[], ["--tokenized"]])
def test_a_typed_sentence_may_have_decomposed_accents(options):
    for sentence in ("Zoë sleeps", "Chloë sleeps"):
        expected = result("parse", SMALL, sentence, *options)
        assert expected[1][0]["tokens"] == sentence.split()
        assert result("parse", SMALL, apart(sentence), *options) == expected


@pytest.mark.parametrize("codec", ["utf-8", "cp1252"])
def test_a_typed_sentence_may_not_fit_the_locale(codec):
    typed = "Zoë sleeps".encode(codec).decode("ascii", "surrogateescape")
    assert result("parse", SMALL, typed) == result("parse", SMALL, "Zoë sleeps")


@pytest.mark.parametrize(
    ("command", "before", "sentence"),
    [
        (("parse", SMALL), "dogs saw Kim with dogs\ndogs sleeps\nwug", "Kim saw John with dogs"),
        (("translate", FIXTURES / "paper" / TRANSFER), "Y like X\nfly X", "X probably like Y"),
    ],
)
def test_a_sentence_in_a_list_gives_what_it_gives_alone(command, before, sentence):
    status, alone = result(*command, sentence)
    assert status == 0
    assert result(*command, stdin=f"{before}\n{sentence}".encode())[1][-1:] == alone


def test_each_line_of_a_list_is_decoded_by_itself():
    lines = [b"Zo\xc3\xab sleeps", b"Zo\xeb sleeps", b"Kim saw \xca\xee\xf2", b"Kim saw Zo\xeb"]
    outcome = tagwb("parse", SMALL, "--json", stdin=b"\n".join(lines))
    assert (outcome.status, outcome.counts) == (2, [1, 1, 0, 1])
    warning, error = outcome.err.splitlines()
    assert warning.startswith("<stdin>:2:3: warning: this is not UTF-8, so it is read as Windows")
    assert error.startswith("<stdin>:3:9: this is neither UTF-8 nor Windows-1252")
    assert error.endswith("--encoding")


def test_a_damaged_line_of_utf_16_is_placed_and_the_rest_parsed():
    data = "Kim sleeps\nKim \ud800\nZoë sleeps\n".encode("utf-16", "surrogatepass")
    outcome = tagwb("parse", SMALL, "--json", stdin=data)
    assert (outcome.status, outcome.counts) == (2, [1, 0, 1])
    assert outcome.err.startswith("<stdin>:2:5: this is not UTF-16")


@pytest.mark.parametrize("blank_lines", [0, 10_000])
def test_a_named_encoding_leaves_the_files_in_utf_8_alone(write, blank_lines):
    grammar = write("[initial]\nt = '(S N+)'\n[lexicon]\n'кот' = 't'")
    for codec in ("koi8-r", "utf-8"):
        data = ("\n" * blank_lines + "кот\n").encode(codec)
        outcome = tagwb("parse", grammar, "--json", "--encoding", "koi8-r", stdin=data)
        assert (outcome.status, outcome.counts, outcome.err) == (0, [1], "")
