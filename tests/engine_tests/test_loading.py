"""Finding a grammar, recognising its format and decoding its text."""

import codecs
import unicodedata

import pytest
from examples import FIXTURES, counts

import engine
from engine.formats.source import as_on_disk, decode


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


def test_western_code_page_is_guessed_with_a_warning(grammar, name, text):
    before = text[: text.index("ë")].split("\n")
    loaded = grammar(text.encode("cp1252"), name)
    (warning,) = loaded.problems
    assert loaded.knows("Zoë")
    assert warning.location[1:] == (len(before), len(before[-1]) + 1)
    assert 'read as Windows-1252; if "Zoë" is wrong' in warning.message
    assert grammar(text.encode("cp1252"), name, encoding="cp1252").problems == ()


@pytest.mark.parametrize(
    "text",
    [
        "A ação é à noite, no 2º andar, nºs 5 e 6; a 1ª não.",
        "« Voilà\u00a0» : çà et là, l’œuf créé coûte 3 € à l’été…\u00a0»",
        "„Größe“, „Gruß“ – süß, 20 °C, 4 m², 2 m³, §§ 3",
        "¿Él soñó? ¡Ñandú! © ½",
        "Þú átt þrjú tré; jäätelöä, blåbær, tšekki",
    ],
)
def test_western_text_is_recognised(text):
    assert decode("f", text.encode("cp1252")).text == text


@pytest.mark.parametrize(
    ("text", "codec", "cause"),
    [
        ("кошка спит", "cp1251", '2:1: .* it would read "êîøêà"'),
        ("кошка спит", "koi8-r", "2:1: .* it would read"),
        ("η γάτα", "cp1253", "2:3: .* it would read"),
        ("חתול", "cp1255", "2:1: .* it would read"),
        ("猫 在 睡觉", "gbk", "neither UTF-8 nor|mixed"),
        ("猫 が 寝る", "shift_jis", "neither UTF-8 nor"),
        ("고양이", "euc-kr", "neither UTF-8 nor"),
        ("mały kot", "cp1250", '2:3: .* it would read "ma³y"'),
        ("koty są", "cp1250", '2:7: .* it would read "s¹"'),
        ("un café", "cp850", "2:7: .* it would read"),
        ("un café", "mac-roman", "2:7: .* it would read"),
        ("für", "cp850", "2:2: .* has no byte 0x81"),
        ("é\0 and so on", "cp1252", "2:2: this is not text"),
    ],
)
def test_other_code_pages_are_not_guessed(text, codec, cause):
    data = f"first line\n{text}\n".encode(codec)
    with pytest.raises(engine.FileError, match=f"(?:{cause}).*--encoding"):
        decode("f", data)
    assert decode("f", data, codec).text == f"first line\n{text}\n"


def test_mixed_encodings_are_named():
    with pytest.raises(engine.FileError, match='f:2:6: encodings are mixed: "à" is in UTF-8'):
        decode("f", "cão\nà ".encode() + "café".encode("cp1252"))


@pytest.mark.parametrize("codec", ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("text", ["a", "кошка спит\n", "猫在一边睡觉。\n", "\nZoë"])
def test_wide_text_without_a_mark_is_recognised(text, codec):
    assert decode("f", text.encode(codec)).text == text


def test_a_stray_zero_does_not_make_text_wide():
    assert decode("f", b"a\0 cat sat on it\n\0").text == "a\0 cat sat on it\n\0"


def test_stray_spaces_in_tulipac_quotes_do_not_count(grammar):
    assert counts(grammar("tree ' t': S { V+ } word 'go ': t", "g.tag"), "go") == [1]


def test_joined_files_lose_every_byte_order_mark():
    assert decode("f", "a\r\n".encode("utf-8-sig") * 2).text == "a\na\n"


@pytest.mark.parametrize("on_disk", ["NFC", "NFD"])
@pytest.mark.parametrize("written", ["NFC", "NFD"])
def test_file_names_may_have_either_kind_of_accent(grammar, write, tmp_path, on_disk, written):
    name = unicodedata.normalize(written, "été/entrées.tag")
    path = write("tree t: S { V+ } word go: t", unicodedata.normalize(on_disk, name))
    assert grammar(f"#include '{name}'", "g.tag").knows("go")
    assert engine.load(tmp_path / name).knows("go")
    assert as_on_disk(tmp_path / name).samefile(path)
    assert as_on_disk(tmp_path / name / "où") == tmp_path / name / "où"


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
