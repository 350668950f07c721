"""A file damaged at random is refused with a place, or works. Nothing else is raised.

Set TAGWB_DAMAGE to a number of files for a longer hunt.
"""

import os
import random
import re
import shutil
from contextlib import suppress
from pathlib import Path

import pytest
from examples import FIXTURES, assert_one_problem, fixture

import engine
from engine.formats.loading import read_grammar
from engine.formats.options import ReadOptions
from engine.formats.source import decode
from engine.formats.suite import read_pairs
from engine.formats.transfer import read_transfer
from engine.formats.xmg import write as write_xmg

FILES = int(os.environ.get("TAGWB_DAMAGE", "80"))
LIMITS = engine.Limits(chart=20_000)
INSERTS = [*"()[]{}'\"`\\=,./?@*+!_#<>:ε\n\t\0 0", "'''", '"""', "[]", "{}", "''", "@OA", "true"]
SENTENCES = ["Kim sleeps", "Kim often eats dogs", "Kim seems to sleep", "saw Kim gives", ""]


def damaged(text, chooser):
    parts = re.findall(r"\w+|\W", text) if chooser.random() < 0.7 else text.splitlines(True)
    for _ in range(chooser.choice([1, 1, 2, 4])):
        at = chooser.randrange(len(parts))
        inserted = chooser.choice([[], [chooser.choice(INSERTS)], [chooser.choice(parts)]])
        parts[at : at + chooser.choice([0, 1, 1, 3])] = inserted
    text = "".join(parts)
    return text[: chooser.randrange(len(text))] if chooser.random() < 0.05 else text


def damaged_readings(path, read):
    """What can still be read after each seed's damage. All problems must be at real places."""
    original, refused = path.read_text(encoding="utf-8"), 0
    for seed in range(FILES):
        path.write_bytes(damaged(original, random.Random(seed)).encode())
        try:
            loaded = read()
        except engine.FileError as error:
            loaded, problems = None, error.problems
            assert problems, seed
        else:
            problems = loaded.problems
        refused += any(problem.severity == "error" for problem in problems)
        for file, line, column in (problem.location for problem in problems):
            lines = Path(file).read_text(encoding="utf-8").split("\n")
            assert 1 <= column <= len(lines[line - 1]) + 1, seed
        if loaded is not None:
            yield seed, loaded
    assert refused


def assert_works_when_damaged(path, main):
    for seed, loaded in damaged_readings(path, lambda: read_grammar(main, ReadOptions())):
        for sentence in SENTENCES:
            with suppress(engine.LimitError):
                result = engine.parse(loaded, sentence, limits=LIMITS)
                assert result.as_json(2)["explanation"] or result[0].features, seed


@pytest.mark.parametrize("name", ["grammar-format-1.toml", "small.toml", "small.tag"])
def test_damaged_grammar(write, name):
    path = write((FIXTURES / name).read_bytes(), name)
    assert_works_when_damaged(path, path)


@pytest.mark.parametrize("name", ["g.xml", "g-lemmas.xml", "g-morph.xml"])
def test_damaged_xmg_grammar(tmp_path, name):
    write_xmg(fixture("small.tag"), tmp_path / "g.xml")
    assert_works_when_damaged(tmp_path / name, tmp_path / "g.xml")


def test_damaged_transfer_file(tmp_path):
    path = shutil.copytree(FIXTURES / "paper", tmp_path / "paper") / "transfer-format-1.toml"
    for seed, loaded in damaged_readings(path, lambda: read_transfer(path, ReadOptions())):
        for transfer, sentence in ((loaded, "the hot dog like Y"), (loaded.reverse, "o cão morre")):
            with suppress(engine.LimitError):
                result = engine.translate(transfer, sentence, limits=LIMITS)
                assert result.as_json(2)["explanation"] or result[0].text, seed


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be"])
def test_suite_with_damaged_bytes(codec):
    for seed in range(FILES):
        chooser = random.Random(seed)
        data = bytearray("# format = 1\nthe dog <=> o cão\r\n* is => é\nà\n".encode(codec))
        at = chooser.randrange(len(data))
        data[at : at + chooser.randrange(3)] = chooser.randbytes(chooser.randrange(4))
        try:
            places = [case.location for case in read_pairs(decode("s", bytes(data)))]
        except engine.FileError as error:
            places = [problem.location for problem in error.problems]
        assert places, seed
        assert all(place.file == "s" and min(place[1:]) >= 1 for place in places), seed


def test_a_heap_of_accents_is_read(grammar):
    loaded = grammar("tree t: S { V+ } word go: t // a" + "\u0301\u0316" * 200_000, "g.tag")
    assert engine.parse(loaded, "go").count == 1


def test_thousands_of_unknown_names_are_all_reported(grammar):
    text = "".join(f"tree t{n}: V+ word w{n}: tx{n}\n" for n in range(1000))
    with pytest.raises(engine.FileError, match="did you mean") as refusal:
        grammar(text, "g.tag")
    assert len(refusal.value.problems) == 1000


@pytest.mark.parametrize(
    ("name", "text"),
    [("g.tag", "tree t‸\u200b: S { V+ }"), ("g.toml", "[initial]\nt = '(S V+[f=a ‸\u200b])'")],
)
def test_an_invisible_character_is_named(write, name, text):
    assert_one_problem(write, text, "found an invisible character, U+200B", name)
