"""XTAG files as people save them, and long runs of one sign in them."""

import unicodedata

import pytest

import engine


def add(path, text):
    path.write_bytes(path.read_bytes() + text.encode())


@pytest.mark.parametrize(
    ("codec", "accents", "line_end"),
    [("cp1252", "NFC", "\r\n"), ("utf-16", "NFD", "\r\n"), ("utf-8-sig", "NFD", " \n\n")],
)
def test_files_in_any_form_and_with_accents_in_their_names(toy_folder, codec, accents, line_end):
    add(toy_folder / "morphology" / "trunc_morph.flat", "möka mo N 1\n")
    project = toy_folder / "toy.gram"
    project.write_bytes(project.read_bytes().replace(b"misc", "mêlé".encode()))
    trees = toy_folder / "grammar" / "misc.trees"
    trees.rename(trees.with_name(unicodedata.normalize("NFD", "mêlé.trees")))
    for path in filter(lambda path: path.is_file(), toy_folder.rglob("*")):
        text = unicodedata.normalize(accents, path.read_text("utf-8"))
        path.write_bytes(text.replace("\n", line_end).encode(codec))
    loaded = engine.load(toy_folder)
    assert [engine.parse(loaded, own).count for own in ("möka talta", "molul talta")] == [1, 0]
    guesses = [problem for problem in loaded.problems if "Windows-1252" in problem.message]
    assert len(guesses) == (2 if codec == "cp1252" else 0)


def test_a_long_run_of_quotes_that_never_close(toy_folder):
    (toy_folder / "toy.gram").write_bytes(b'(defgrammar\n  "' + b'\\"' * 200_000)
    with pytest.raises(engine.FileError, match=":2:3: this quote is never closed"):
        engine.load(toy_folder)


def test_a_long_run_of_brackets_that_never_close(toy_folder):
    line = "<<INDEX>>ko<<ENTRY>>ko<<POS>>V<<FAMILY>>Tnx0V " + "[" * 400_000
    add(toy_folder / "syntax" / "syntax-coded.flat", line)
    assert engine.load(toy_folder).lexicon.entries["ko"][0].trees == ("Tnx0V",)
