import re
from pathlib import Path

import pytest

import engine
from engine.results import reading_of
from workbench.figures.export.latex import latex
from workbench.figures.export.ruler import TYPESETTER
from workbench.figures.export.subjects import parse_figure
from workbench.figures.export.tex_text import _SPELLINGS, Speller
from workbench.figures.shapes import Figure, Line, column

LATIN = ["50%_#", "[x]", "a,b=c", '\\x{}~^$"', "*", "a--b", "<<|>>", "!`"]


@pytest.fixture
def compiled(tool, tmp_path):
    """The text on the page, by the engine that the first line names."""

    def compiled(document):
        if not all(tool("kpsewhich", name) for name in ("forest.sty", "tikz-dependency.sty")):
            pytest.skip("TeX lacks forest or tikz-dependency")
        (tmp_path / "page.tex").write_text(document, "utf-8")
        tool(re.match(r"% Compile with (\w+)", document)[1], "-halt-on-error", "page.tex")
        assert b"Missing character" not in (tmp_path / "page.log").read_bytes()
        return tool("pdftotext", "-raw", "page.pdf", "-")

    return compiled


def three_kinds(awkward, words):
    """A tree, a line of arcs and plain text, each with every word."""
    path, sentence = awkward(words)
    reading = reading_of(engine.parse(engine.load(path), sentence.split())[0])
    drawn = [parse_figure(TYPESETTER, reading, what, True) for what in ("derived", "dependencies")]
    plain = column([TYPESETTER.text(word) for word in sentence.split()])
    return latex(column([*drawn, plain], 20), TYPESETTER.width)


def test_signs_that_tex_would_obey_are_printed_where_the_piece_is_pasted(awkward, compiled):
    piece = three_kinds(awkward, [*LATIN, "a\x02b"]).piece()
    assert all(f"\\begin{{{name}}}" in piece for name in ("forest", "dependency", "tikzpicture"))
    first, *preamble = [line for line in piece.splitlines() if line.startswith("% ")]
    assert "pdflatex" in first
    paper = [first, "\\documentclass{article}", *(line[2:] for line in preamble)]
    paper += ["\\begin{document}\\resizebox{0.8\\linewidth}{!}{%", piece + "}\\end{document}"]
    text = compiled("\n".join(paper))
    assert [w for w in (*LATIN, "<b>", "a&b", "a\\x02b") if text.count(w) < 3] == []


def test_other_scripts_ask_for_xelatex_and_lose_no_letter(awkward, compiled, tool):
    if not all(tool("fc-list", f":lang={language}") for language in ("zh", "ar", "ru")):
        pytest.skip("fonts for Chinese, Arabic or Russian are absent")
    document = three_kinds(awkward, ["树", "شجرة", "дерево", "é&树"]).document()
    assert document.startswith("% Compile with xelatex")
    text = compiled(document)
    assert (text.count("树"), text.count("дерево")) == (6, 3)


def test_pdflatex_has_every_letter_that_is_left_to_it(compiled):
    letters = []
    for letter in [*map(chr, range(0x180)), *_SPELLINGS]:
        speller = Speller()
        speller.spell(letter)
        letters += [letter] * (not speller.scripts)
    assert set("αβ↓∗◇ε⊤⊥₀²ãß") <= set(letters)
    lines = [TYPESETTER.text(" ".join(letters[n : n + 30])) for n in range(0, len(letters), 30)]
    assert "ß" in compiled(latex(column(lines), TYPESETTER.width).document())


def test_a_tree_is_written_with_the_brackets_of_the_parse(draw):
    sentence = "John saw a man with the telescope"
    draw("telescope", sentence, "--out", "a.tex")
    tree = re.search(r"\n( +\[.*)\\end\{forest", Path("a.tex").read_text("utf-8"), re.DOTALL)[1]
    tree = re.sub(r"\\textsuperscript\{\d+\}|\\textit|[{}]|, [^\]\n]*", "", tree)
    tree = re.sub(r"\[(\w+)\]", r"\1", " ".join(tree.split()))
    expected = engine.parse(engine.load("telescope"), sentence)[0].derived
    assert tree.translate(str.maketrans("[]", "()")) == expected


def test_what_is_drawn_over_a_tree_is_not_lost():
    reading = reading_of(engine.parse(engine.load("telescope"), "John saw a man")[0])
    figure = parse_figure(TYPESETTER, reading, "derived", False).add(Line([(1, 2), (3, 4)]))
    assert "\\draw (1,2) -- (3,4);" in latex(figure, TYPESETTER.width).picture


def test_a_figure_longer_than_tex_can_measure_is_refused():
    with pytest.raises(engine.LimitError, match="20,000 at most"):
        latex(Figure(20_001, 10), TYPESETTER.width)
