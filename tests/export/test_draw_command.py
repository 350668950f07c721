import json
import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PySide6.QtGui import QImage

import engine

ROOT = Path(__file__).parents[2]
TWO_WAYS = "John saw a man with the telescope"
WORDS = ["50%_#", "树", "[x]", "a,b=c", '\\x{}~^$"', "&amp;", "شجرة"]


def texts(path):
    found = ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")
    return [text.text.replace("\u2068", "").replace("\u2069", "") for text in found]


@pytest.mark.parametrize("what", ["derived", "derivation", "dependencies", "forest", "chart"])
def test_every_subject_of_a_tag_and_a_ccg_shows_its_words_as_text(draw, awkward, what):
    grammar, sentence = awkward([*WORDS, "a\x02b"])
    assert draw(grammar, sentence, "--tokenized", "--what", what, "--out", "a.svg")[0] == 0
    assert {*WORDS, "a\\x02b", "<b>", "a&b"} <= set(texts("a.svg"))
    assert draw("english-ccg", "Smith resigned", "--what", what, "--out", "c.SVG")[0] == 0
    assert {"Smith", "resigned"} <= set(texts("c.SVG"))


def test_a_pdf_has_text_and_a_png_has_white_paper(qapp, draw, awkward, tool):
    grammar, sentence = awkward(["50%_#", "[x]"])
    for name in ("a.pdf", "a.png", "a.svg"):
        assert draw(grammar, sentence, "--tokenized", "--out", name)[0] == 0
    image, width = QImage("a.png"), float(ElementTree.parse("a.svg").getroot().get("width"))
    assert image.pixelColor(1, 1).name() == "#ffffff" and not image.allGray()
    assert image.width() == pytest.approx(3 * width, rel=0.25)
    assert set(sentence.split()) <= set(tool("pdftotext", "a.pdf", "-").split())


def test_parses_come_in_the_order_of_the_ranking_and_any_can_be_chosen(draw):
    parses = engine.parse(engine.load("english"), TWO_WAYS).first(2)
    trees = [{own["tree"] for own in parse.derivation["trees"]} for parse in parses]
    assert trees[0] != trees[1]
    asked = ("english", TWO_WAYS, "--what", "derivation", "--out", "a.svg")
    for more, expected in (
        ([], trees[0]),
        (["--parse", 2], trees[1]),
        (["--limit", 5], trees[0] | trees[1]),
    ):
        assert draw(*asked, *more)[0] == 0
        assert {text[2:] for text in texts("a.svg") if text[0] in "αβ"} == expected


def test_workers_draw_a_file_of_sentences_with_no_display(tmp_path):
    environment = {k: v for k, v in os.environ.items() if "DISPLAY" not in k}
    done = subprocess.run(
        [
            *(sys.executable, "-m", "workbench", "draw", "telescope", "--sentences", "-"),
            *("--jobs", "2", "--json", "--out", tmp_path / "s.png"),
        ],
        input=f"John saw a man\nsaw saw\n{TWO_WAYS}\n",
        env=environment | {"QT_QPA_PLATFORM": "xcb"} if sys.platform == "linux" else environment,
        cwd=ROOT,
        capture_output=True,
        text=True,
    )
    records = [json.loads(line) for line in done.stdout.splitlines()]
    assert (done.returncode, [own["count"] for own in records]) == (1, [1, 0, 2])
    files = [str(tmp_path / "s-1.png"), None, str(tmp_path / "s-3.png")]
    assert [own["file"] for own in records] == files
    assert sorted(path.name for path in tmp_path.iterdir()) == ["s-1.png", "s-3.png"]
    assert not QImage(files[2]).allGray()


@pytest.mark.skipif(sys.platform != "linux", reason="only fontconfig can hide the fonts")
def test_a_machine_with_no_fonts_still_gets_letters(write, tool, monkeypatch):
    monkeypatch.setenv("FONTCONFIG_FILE", str(write("<fontconfig/>", "fonts.conf")))
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    tool(sys.executable, "-m", "workbench", "draw", "telescope", TWO_WAYS, "--out", "a.pdf")
    assert "telescope" in tool("pdftotext", "a.pdf", "-")


@pytest.mark.parametrize(
    ("arguments", "status", "said"),
    [
        (["John snorbles"], 1, "Unknown word"),
        ([""], 1, "Nothing drawn"),
        (["", "--what", "chart"], 1, "Nothing drawn"),
        (["saw saw", "--what", "forest"], 1, "Nothing drawn"),
        ([TWO_WAYS, "--parse", 3], 1, "only 2 parses"),
        ([TWO_WAYS, "--limit", 0], 0, "2 parses"),
        ([TWO_WAYS, "--limit", 101], 2, "100 parses at most"),
        ([TWO_WAYS, "--max-words", 3], 2, "<sentence>:1:1:"),
        ([TWO_WAYS, "--out", "a.jpg"], 2, "a.jpg:1:1: the name must end in"),
        ([TWO_WAYS, "--out", "a.dot"], 2, "only forests and dependencies"),
        ([TWO_WAYS, "--out", "none/a.svg"], 2, "cannot write it"),
        (["nothing", "--what", "tree"], 2, 'no tree or family called "nothing"'),
    ],
)
def test_where_nothing_is_drawn_the_old_file_stays(draw, tmp_path, arguments, status, said):
    Path("a.svg").write_text("old")
    code, out, err = draw("telescope", "--out", "a.svg", *arguments)
    assert code == status and said in (err if status == 2 else out)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_chart_is_drawn_without_a_parse_and_a_phrase_with_its_own_start(draw):
    assert draw("telescope", "a man", "--what", "chart", "--out", "a.svg")[0] == 1
    assert "NP" in texts("a.svg")
    assert draw("telescope", "a man", "--start", "NP", "--out", "b.svg")[0] == 0


def test_an_elementary_tree_is_drawn_by_name_with_its_features_on_request(draw, awkward):
    asked = (awkward([])[0], "t&1_%#", "--what", "tree", "--out", "a.svg")
    assert draw(*asked)[0] == 0
    assert {"α t&1_%#", "↓", "◇"} <= set(texts("a.svg")) and "agr" not in texts("a.svg")
    assert draw(*asked, "--features")[0] == 0 and "agr" in texts("a.svg")
    assert draw("english-ccg", *asked[1:])[0] == 2
