"""A grammar damaged at random is refused with a place, or works. Nothing else is raised.

Set TAGWB_DAMAGE to a number of files for a longer hunt.
"""

import os
import random
import re
from contextlib import suppress

import pytest
from examples import FIXTURES

import engine
from engine.formats.loading import read_grammar
from engine.formats.options import ReadOptions

FILES = int(os.environ.get("TAGWB_DAMAGE", "80"))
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


@pytest.mark.parametrize("name", ["grammar-format-1.toml", "small.toml", "small.tag"])
def test_damaged_grammar(write, name):
    original = (FIXTURES / name).read_text(encoding="utf-8")
    for seed in range(FILES):
        text = damaged(original, random.Random(seed))
        try:
            loaded = read_grammar(write(text, name), ReadOptions())
        except engine.FileError:
            continue
        lines = text.split("\n")
        for problem in loaded.problems:
            assert problem.location.column <= len(lines[problem.location.line - 1]) + 1, seed
        for sentence in SENTENCES:
            with suppress(engine.LimitError):
                result = engine.parse(loaded, sentence, limits=engine.Limits(chart=20_000))
                assert result.as_json(2)["explanation"] or result[0].features, seed
