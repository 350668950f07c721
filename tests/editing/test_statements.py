"""Edits to a TOML file change what they should, and leave every other line alone."""

import difflib
import random
import tomllib
from importlib.resources import files

import pytest

from engine.editing.project import toml_file
from engine.editing.statements import Change, TomlFile
from engine.formats.source import Source

AWKWARD = '''# A comment at the top.
format = 1
description = """
[initial]
noun = "not a tree"
"""
families = { F = ["noun"], G = "F" }
modifier.adverb = '(VP Adv+ VP*)'

[initial]   # The trees.
# About nouns.
noun = 'NP+'   # A trailing comment.
"a b" = \'\'\'
  (S NP! # no comment
     V+)\'\'\'

[lexicon]
give = [
  "noun",   # first
  # between
  { trees = "a b", forms = { "#" = "]" } },
]
'John' = "noun"

[lexicon.cat]
trees = "noun"

[[lexicon.dog]]
trees = "noun"
[[lexicon.dog]]
trees = "F"'''
SECTIONS = ["initial", "modifier", "predicative", "families", "lexicon", "comments"]
VALUES = ["x", "it's", 'a "b"\n  c', "\\", [], ["noun", {"trees": ["F", "G"]}], {"trees": "树"}, {}]


def diff(before, after):
    lines = difflib.ndiff(before.splitlines(), after.splitlines())
    return [line for line in lines if line[0] in "+-"]


def filled(data):
    return {key: value for key, value in data.items() if value != {}}


@pytest.mark.parametrize("seed", range(60))
def test_random_edits_agree_with_a_plain_dictionary(seed):
    chance, file, data = random.Random(seed), TomlFile.of(AWKWARD), tomllib.loads(AWKWARD)
    assert file.text == AWKWARD
    for _ in range(12):
        changes = []
        for _ in range(chance.choice([1, 1, 3])):
            section, other = chance.choice(SECTIONS), chance.choice(SECTIONS)
            table = data.setdefault(section, {})
            key, fresh = chance.choice([*table, "new", "é b"]), f"k {chance.random()}"
            if key in table and chance.random() < 0.3:
                value = data.setdefault(other, {})[fresh] = table.pop(key)
                changes.append(Change((other, fresh), value, (section, key)))
            elif chance.random() < 0.3:
                table.pop(key, None)
                changes.append(Change((section, key), None))
            else:
                table[key] = chance.choice(VALUES)
                changes.append(Change((section, key), table[key]))
        file = file.changed(changes)
        assert filled(tomllib.loads(file.text)) == filled(data)
        for section in SECTIONS:
            assert {k: file.get((section, k)) for k in file.keys(section)} == data.get(section, {})
        assert "# A comment at the top." in file.text and "# About nouns." in file.text


def test_one_edit_is_a_small_diff():
    text = (files("sample_grammars") / "english.toml").read_text(encoding="utf-8")
    after = TomlFile.of(text).changed([Change(("initial", "determiner"), "D+")]).text
    assert diff(text, after) == ["- determiner = 'Det+'", "+ determiner = 'D+'"]


def test_comments_beside_and_inside_a_value_stay():
    file = TomlFile.of(AWKWARD)
    entries = [*file.get(("lexicon", "give")), "F"]
    changes = [
        Change(("initial", "name"), "N+", ("initial", "noun")),
        Change(("lexicon", "give"), entries),
    ]
    assert diff(AWKWARD, file.changed(changes).text) == [
        "- noun = 'NP+'   # A trailing comment.",
        "+ name = 'N+'   # A trailing comment.",
        '+   "F",',
    ]


def test_a_line_that_is_not_toml_survives_an_edit():
    text = "[initial]\na = 'A+'\nb = ['unclosed\nc = 'C+'\n"
    after = toml_file(Source("", text)).changed([Change(("initial", "c"), "D+")]).text
    assert after == text.replace("C+", "D+")
