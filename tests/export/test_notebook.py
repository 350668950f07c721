import doctest
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import engine
from workbench.notebook import draw

ROOT = Path(__file__).parents[2]
SESSION = """
import json, sys
from IPython.core.interactiveshell import InteractiveShell
shell = InteractiveShell.instance()
shell.run_cell(sys.argv[1]).raise_error()
shown = [shell.display_formatter.format(shell.ev(cell))[0] for cell in sys.argv[2:]]
print(json.dumps([shown, "PySide6" in sys.modules]))
"""
FIRST_CELL = """import engine
from workbench.notebook import draw
grammar = engine.load("telescope")
result = engine.parse(grammar, "John saw a man with the telescope")
pair = engine.load_transfer("tests/fixtures/paper/transfer-format-1.toml")
"""
CELLS = {
    "result[0]": "Derivation tree",
    "result": "The first of 2 parses",
    "engine.parse(grammar, 'John <b>')": "No parse. Unknown word",
    "engine.parse(engine.load('english-ccg'), 'Smith resigned')[0]": ">resigned<",
    "engine.translate(pair, 'X is supposed to be able to fly')": ">voar<",
    "draw(result[1], 'dependencies')": "Semantic",
    "draw(result, 'forest')": "×2",
    "draw(grammar)": "↓",
}


def test_ipython_shows_results_as_svg_without_qt(tmp_path):
    pytest.importorskip("IPython")
    done = subprocess.run(
        [sys.executable, "-c", SESSION, FIRST_CELL, *CELLS],
        env=os.environ | {"IPYTHONDIR": str(tmp_path)},
        cwd=ROOT,
        capture_output=True,
        text=True,
    )
    shown, has_qt = json.loads(done.stdout)
    for own, expected in zip(shown, CELLS.values(), strict=True):
        assert expected in own["image/svg+xml"]
    assert not has_qt


def test_what_cannot_be_drawn_is_named():
    grammar = engine.load("telescope")
    with pytest.raises(engine.TagError, match="derived, derivation, dependencies or elementary"):
        draw(engine.parse(grammar, "John saw a man")[0], "forest")
    with pytest.raises(engine.TagError, match="no tree or family"):
        draw(grammar, "nothing")
    with pytest.raises(TypeError):
        draw("John saw a man")


def test_the_manuals_example_runs():
    page = str(ROOT / "docs" / "exporting.md")
    results = doctest.testfile(page, module_relative=False, encoding="utf-8")
    assert results.attempted and not results.failed
