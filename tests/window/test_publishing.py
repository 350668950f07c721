import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import networkx
import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QDialog, QProgressDialog, QPushButton

from workbench.figures.targets import Word
from workbench.ui.canvas import Canvas
from workbench.ui.publishing import choosing
from workbench.ui.publishing.exhibits import in_sight

EXPORT, SLIDES = "Ctrl+E", "Ctrl+Alt+Shift+E"
COPY, COPY_LATEX = "Ctrl+Alt+Shift+C", "Ctrl+Alt+Shift+L"
SENTENCE = "John saw a man with the telescope"
PAIR = Path(__file__).parents[1] / "fixtures" / "paper" / "transfer-format-1.toml"


def opened(user, keys):
    user.press(keys)
    (dialog,) = [own for own in user.window.findChildren(QDialog) if own.isVisible()]
    return dialog


def export(user, answers, path, row=0):
    dialog = opened(user, EXPORT)
    dialog.figures.setCurrentRow(row)
    answers.insert(0, path)
    dialog.accept()
    user.wait()


def texts(svg):
    return [own.text for own in ElementTree.fromstring(svg).iter() if own.tag.endswith("text")]


def pages(path):
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not installed")
    text = subprocess.run(["pdftotext", "-bbox", path, "-"], capture_output=True).stdout
    return [own for own in ElementTree.fromstring(text).iter() if own.tag.endswith("page")]


def test_a_file_is_the_same_whatever_the_theme_and_the_selection(user, answers, tmp_path):
    view = user.open("telescope", SENTENCE, "parses")
    export(user, answers, tmp_path / "light.png")
    user.window.set_theme("dark")
    user.point_at(view.canvas, Word(1))
    for name in ("dark.png", "dark.svg"):
        export(user, answers, tmp_path / name)
    user.window.set_theme("light")
    assert QImage(tmp_path / "dark.png") == QImage(tmp_path / "light.png")
    assert QImage(tmp_path / "dark.png").pixelColor(0, 0).name() == "#ffffff"
    assert texts((tmp_path / "dark.svg").read_bytes()) == view.canvas.texts()


def test_the_shortcut_works_from_the_sentence_box(user):
    user.open("telescope", view="parses")
    user.type(SENTENCE)
    user.key(EXPORT)
    assert (
        user.window.findChild(choosing.FigureDialog).exhibit.figure
        is user.window.view.canvas.figure
    )


def test_one_tree_of_a_figure_can_be_chosen(user, answers, tmp_path):
    user.open("telescope", SENTENCE, "parses")
    names = [own.name for own in in_sight(user.window)]
    export(user, answers, tmp_path / "a.tex", names.index("Derived tree"))
    written = (tmp_path / "a.tex").read_text("utf-8")
    assert written.count("\\begin{forest}") == 1 and "tier=word" in written


def test_the_figure_last_clicked_is_copied_and_named(user):
    view, clipboard = user.open("telescope", SENTENCE, "chart"), QApplication.clipboard()
    user.qtbot.mouseClick(view.inference.viewport(), Qt.MouseButton.LeftButton)
    view.inference.setFocus()
    user.press(COPY)
    copied = texts(clipboard.mimeData().data("image/svg+xml").data())
    assert copied == [text for text in view.inference.texts() if text]
    assert clipboard.image().width() > 2 * view.inference.figure.width
    assert "Current inference" in user.window.statusBar().currentMessage()
    user.press(COPY_LATEX)
    assert "$\\langle$" in clipboard.text() and "documentclass" not in clipboard.text()
    for canvas in user.window.findChildren(Canvas):
        assert user.window.publishing.actions[0] in canvas.actions()


@pytest.mark.parametrize("grammar", [PAIR, "english-ccg"], ids=["tag", "ccg"])
def test_every_figure_of_every_view_exports_and_needs_only_pdflatex(user, grammar):
    user.open(grammar)
    seen = 0
    for view in user.window.views:
        user.view(view)
        for exhibit in in_sight(user.window):
            seen += 1
            assert texts(exhibit.encoded(".svg"))
            assert exhibit.encoded(".tex").startswith(b"% Compile with pdflatex"), exhibit.name
    assert seen > 12


def test_graphs_are_offered_only_for_forests_and_dependencies(user, answers, tmp_path):
    user.open("telescope", SENTENCE)
    for view, kinds in (("forest", {"or", "and"}), ("dependencies", {"syntactic", "semantic"})):
        user.view(view)
        export(user, answers, tmp_path / "a.graphml")
        graph = networkx.read_graphml(tmp_path / "a.graphml")
        assert {kind for _, _, kind in graph.edges(data="kind")} == kinds
    user.view("parses")
    for path, why in (
        (tmp_path / "a.dot", "only forests"),
        (tmp_path / "no/a.pdf", "cannot write"),
    ):
        answers.append("OK")
        export(user, answers, path)
        assert why in answers.asked[-1] and not path.exists()


@pytest.mark.parametrize("view", ["chart", "forest", "translation"])
def test_slides_have_a_step_a_page_and_leave_the_window_alone(user, answers, tmp_path, view):
    user.open(PAIR, "X is supposed to be able to fly", view)
    captions = []
    for position in (8, 9, 10, 11):
        user.session.go_to(position)
        captions.append(user.window.timeline.caption.text())
    dialog = opened(user, SLIDES)
    assert dialog.first.value() == 11
    dialog.first.setValue(8)
    dialog.last.setValue(10)
    answers.append(tmp_path / "slides.pdf")
    user.click(dialog.save)
    assert user.session.side.position == 11
    made, places = pages(tmp_path / "slides.pdf"), []
    for page, caption in zip(made, captions[:3], strict=True):
        assert float(page.get("width")) / float(page.get("height")) == pytest.approx(16 / 9)
        foot = [word.text for word in page if float(word.get("yMin")) > 470]
        assert "".join(foot) == caption.replace(" ", "")
        places.append({tuple(word.attrib.values()) for word in page if word.text == "able"})
    assert len(set.intersection(*places)) >= 2  # In the title, and in the figure.


def test_slides_have_a_limit_and_can_be_cancelled(user, answers, tmp_path, monkeypatch):
    monkeypatch.setattr(choosing, "MOST_SLIDES", 40)
    user.open("telescope", SENTENCE, "parses")
    user.press(SLIDES)
    assert "Chart, Forest or Translation" in user.window.statusBar().currentMessage()
    user.view("chart")
    dialog = opened(user, SLIDES)
    dialog.last.setValue(40)
    assert not dialog.save.isEnabled() and "40 at most" in dialog.total.text()
    dialog.last.setValue(39)
    answers.append(tmp_path / "slides.pdf")
    QTimer.singleShot(
        0, lambda: user.window.findChild(QProgressDialog).findChild(QPushButton).click()
    )
    dialog.accept()
    assert "Cancelled" in user.window.statusBar().currentMessage()
    assert not (tmp_path / "slides.pdf").exists()
