"""Finding a grammar, recognising its format and decoding its text."""

import codecs

import pytest
from examples import FIXTURES, counts

import engine


@pytest.fixture(params=["small.toml", "small.tag"])
def name(request):
    return request.param


@pytest.fixture
def text(name):
    return (FIXTURES / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("codec", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_byte_order_marks_and_line_ends(grammar, name, text, codec, line_end):
    data = ("\ufeff" + text.replace("\n", line_end)).encode(codec)
    assert engine.parse(grammar(data, name), "Zoë", start="NP").count == 1


def test_code_page_is_named_and_never_guessed(grammar, name, text):
    before = text[: text.index("ë")].split("\n")
    place = f":{len(before)}:{len(before[-1]) + 1}: .*--encoding"
    with pytest.raises(engine.FileError, match=place):
        grammar(text.encode("cp1252"), name)
    assert grammar(text.encode("cp1252"), name, encoding="cp1252").knows("Zoë")


def test_byte_order_mark_beats_the_named_encoding(grammar, name, text):
    assert grammar(codecs.BOM_UTF8 + text.encode(), name, encoding="cp1252").knows("Zoë")


def test_bad_byte_is_placed_after_a_byte_order_mark(grammar):
    with pytest.raises(engine.FileError, match=":2:3: this is not UTF-8"):
        grammar(codecs.BOM_UTF8 + b"#\n# \xe9\n")


@pytest.mark.parametrize("encoding", ["klingon", "hex"])
def test_unknown_encoding(grammar, encoding):
    with pytest.raises(engine.FileError, match=f"no text encoding called {encoding}"):
        grammar("", encoding=encoding)


def test_format_is_recognised_without_a_suffix(grammar, text):
    assert grammar(text, "grammar.txt").knows("often")


def test_folder_with_one_grammar(write, name, text):
    assert engine.load(write(text, f"folder/{name}").parent).name == "small"


def test_folder_with_several_grammars(write):
    write("", "a.toml")
    with pytest.raises(engine.FileError, match=r"several: a\.toml and b\.tag"):
        engine.load(write("", "b.tag").parent)


def test_sample_by_name():
    assert "counting" in engine.samples()
    assert counts(engine.load("counting"), "a a b b c c d d", "a b a b c d c d") == [1, 0]
    with pytest.raises(engine.FileError, match='did you mean "counting"'):
        engine.load("countign")
