"""Presentation mode, worked with the keys that a clicker sends."""

from importlib.metadata import version

import pytest
from PySide6.QtCore import QSize, Qt, qVersion
from PySide6.QtWidgets import (
    QAbstractButton,
    QComboBox,
    QDockWidget,
    QLineEdit,
    QMenuBar,
    QMessageBox,
    QSlider,
    QSplitter,
    QTabBar,
)

from workbench.figures.targets import TreeNamed, Word
from workbench.ui.icon import SIZES

AMBIGUOUS = "John saw a man with the telescope with the man"
CONTROLS = (QAbstractButton, QComboBox, QDockWidget, QLineEdit, QMenuBar, QSlider, QTabBar)


def present(user):
    """On a projector of 1280 by 720, which the screen of a test is not."""
    user.key("F11")
    assert user.window.isFullScreen()
    user.window.setWindowState(Qt.WindowState.WindowNoState)
    user.window.resize(1280, 720)
    user.wait()
    user.wait()
    return user.window.presentation


def controls_in_sight(window):
    found = [own for kind in CONTROLS for own in window.findChildren(kind)]
    return {own for own in found if own.isVisible() and not own.visibleRegion().isEmpty()}


@pytest.mark.parametrize("grammar", ["telescope", "dutch-ccg"])
def test_every_view_is_shown_without_controls_and_with_larger_figures(user, grammar):
    user.open(grammar)
    window, usual = user.window, {}
    for name in ("chart", "forest", "parses", "dependencies", "supertags"):
        usual[name] = user.view(name).canvas.zoom
    presentation = present(user)
    for number, name in enumerate(window.views, 1):
        user.key(str(number))
        assert window.view is window.views[name]
        assert controls_in_sight(window) == set(), name
        assert window.view.canvas.zoom > usual.get(name, 0), name
        assert presentation.sentence.text == user.session.sentence
    user.key("Tab")
    assert window.view_name == "grammar"


def test_a_clicker_steps_along_the_timeline_under_its_caption(user):
    view = user.open("telescope", "John saw a man", "chart")
    presentation, session = present(user), user.session
    user.key("Home")
    for position, key in enumerate(("Right", "Down", "PgDown", "Space"), 1):
        user.key(key)
        assert session.position == position
    user.point_at(view.canvas, Word(0))  # A click must not take the keys away.
    for position, key in ((3, "Left"), (2, "Up"), (1, "PgUp"), (0, "Left"), (0, "Left")):
        user.key(key)
        assert session.position == position
    user.key("Right")
    assert presentation.caption.text == "“John” anchors α bare_noun"
    user.key("End")
    assert session.position == session.trace.timeline.last


def test_without_a_timeline_the_keys_page_through_the_parses(user):
    user.open("telescope", AMBIGUOUS, "dependencies")
    presentation = present(user)
    for key, index in (("Right", 1), ("End", 4), ("PgDown", 4), ("PgUp", 3), ("Home", 0)):
        user.key(key)
        assert user.session.reading.index == index
    assert "parse 1 of 5" in presentation.sentence.aside


def test_a_blank_screen_comes_back_where_it_was(user):
    user.open("telescope", AMBIGUOUS, "parses")
    present(user)
    for blank, wake in (("B", "B"), (".", "Right")):
        user.key(blank)
        picture = user.window.grab().toImage()
        assert {picture.pixelColor(x, x // 2).name() for x in range(0, 1280, 9)} == {"#000000"}
        user.key(wake)
        assert user.window.grab().toImage().pixelColor(5, 5).name() != "#000000"
    assert user.session.index == 0


def test_stray_keys_neither_reload_nor_edit(user):
    user.open("telescope", "John saw a man", "grammar")
    user.session.select(TreeNamed("noun"))
    user.press("Ctrl+D")
    project, trace = user.session.document.project, user.session.trace
    presentation = present(user)
    for key in ("F5", "Shift+F5", "Ctrl+F5", "Ctrl+Z", "Ctrl+N", "Del", "C", "Return", "X"):
        user.key(key)
    assert presentation.is_on
    for key, is_on in (("Esc", False), ("F5", True), ("Esc", False), ("Shift+F5", True)):
        user.key(key)
        assert presentation.is_on == is_on
    assert user.session.document.project is project and user.session.trace is trace


def test_a_sentence_without_a_parse_is_explained(user):
    user.open("telescope", "John saw <b>", "parses")
    assert '"<b>"' in present(user).caption.text


def test_leaving_restores_everything(user):
    view = user.open("telescope", None, "chart")
    window = user.window
    user.press("Ctrl+Shift+B")
    user.press("Ctrl+Shift+A")
    window.bar.sentence.setFocus()

    def state():
        splitters = [own.sizes() for own in view.findChildren(QSplitter)]
        places = {own: own.size() for own in controls_in_sight(window)}
        rows = view.item_table.rowHeight(0), view.item_table.fontMetrics().height()
        return window.size(), places, splitters, rows, view.canvas.zoom, window.focusWidget()

    before = state()
    user.key("F11")
    user.key("+")
    user.key("Esc")
    assert not window.isFullScreen()
    window.resize(1280, 720)  # A window manager's part, and a test has none.
    user.qtbot.waitUntil(lambda: state() == before)


def test_closing_in_a_presentation_remembers_the_usual_layout(new_user):
    first = new_user()
    first.key("F11")
    first.window.close()
    second = new_user().window
    assert second.browser.isVisible() and second.bar.isVisible() and not second.isFullScreen()


def test_the_window_has_an_icon_and_an_about_box(user):
    assert user.window.windowIcon().availableSizes() == [QSize(size, size) for size in SIZES]
    user.press("Shift+F1")
    text = user.window.findChild(QMessageBox).text()
    for part in (version("tag-workbench"), "MIT", qVersion(), "1994", "1998", "1999", "2003"):
        assert part in text
