"""Typing, choosing, opening, and what the window does with bad input."""

import json
import shutil
from pathlib import Path

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent, QKeySequence, QTextDocumentFragment, QWheelEvent
from PySide6.QtWidgets import QAbstractButton, QComboBox, QLabel, QMenu

import engine
from engine.grammar.trees import Kind
from engine.tag.derived import bracketed
from workbench.figures.targets import Lemma, TreeNamed
from workbench.ui.widgets import tooltip

FIXTURES = Path(__file__).parent.parent / "fixtures"
TINY = """
[initial]
name = '(NP N+)'
verb = '(S NP! (VP V+))'
[lexicon]
Kim = "name"
sleeps = "verb"
"""


def test_a_sample_opens_parsed_and_offers_its_examples(user):
    user.open("english")
    bar = user.window.bar
    assert bar.sentence.text() == "X is supposed to be able to fly"
    assert bar.status.text().startswith("1 parse · ")
    bar.examples.setCurrentIndex(bar.examples.findText("John saw the man with the telescope"))
    user.wait()
    assert bar.status.text().startswith("2 parses · ")


def test_typing_parses_and_a_sentence_does_not_depend_on_the_one_before(user):
    user.open("english")
    for sentence in ("Paul claims Mary said Peter left", "John saw the man with the telescope"):
        user.type(sentence)
        alone = engine.parse(engine.load("english"), sentence)
        assert user.session.trace.run.count == alone.count
        assert bracketed(user.session.reading.derived) == alone[0].derived


def test_parses_are_chosen_by_key_and_by_number(user):
    sentence = "John saw the man in the park with the telescope"
    user.open("english", sentence)
    expected = [parse.derived for parse in engine.parse(engine.load("english"), sentence)]
    user.press("Ctrl+]")
    assert bracketed(user.session.reading.derived) == expected[1]
    user.type("99", user.window.bar.number)
    user.qtbot.keyClick(user.window.bar.number, Qt.Key.Key_Return)
    user.wait()
    assert bracketed(user.session.reading.derived) == expected[-1]
    assert not user.window.bar.next.isEnabled()


def test_results_are_stale_until_the_new_ones_come_and_a_parse_can_be_stopped(user):
    view = user.open("copy", "a b a b", "parses")
    user.window.bar.sentence.setText("a " * 150)
    assert view.canvas.is_stale
    user.session.parse()
    user.press("Ctrl+.")
    assert user.session.trace.tokens == ("a", "b", "a", "b")
    assert "stopped" in user.window.bar.status.text()
    user.type("b b")
    assert user.session.trace.tokens == ("b", "b")
    assert not view.canvas.is_stale


def test_an_unknown_word_and_a_limit_are_shown_in_every_view(user):
    user.open("english")
    for sentence, message in (("John snorbles", '"snorbles"'), ("a " * 201, "limit of 200")):
        user.type(sentence)
        for name in user.window.views:
            user.view(name)
            assert user.window.banner.isVisible() and message in user.window.banner.text()
    user.type("John sleeps")
    assert not user.window.banner.isVisible()


def test_a_grammar_with_errors_lists_them_and_works_with_the_rest(user, write):
    user.open(write(TINY.replace("[lexicon]", "bad = '(S NP V+)'\n[lexicon]")), "Kim sleeps")
    assert user.window.problems.isVisible()
    assert user.window.problems.item(0).text().startswith("grammar.toml:5:11: error:")
    assert user.session.trace.run.count == 1


def test_a_file_that_cannot_be_read_leaves_the_grammar_open(user, write):
    user.open("counting")
    user.open(write(b"\xff\x00\xfe\x01\x80"))
    user.open(write(b"start = '\x81'"))
    assert "grammar.toml:1:10" in user.window.banner.text()
    user.open("counting")
    user.open("no-such-file.toml")
    user.type("a b c d")
    assert user.session.trace.run.count == 1


def test_a_dropped_file_opens_and_is_read_again_when_saved(user, write):
    path = write(TINY)
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    buttons = (Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    user.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, *buttons))
    user.wait()
    user.type("Lee sleeps")
    assert user.session.trace.run.count == 0
    path.write_text(TINY + 'Lee = "name"\n')
    user.qtbot.waitUntil(lambda: user.session.reading is not None, timeout=30_000)
    assert user.window.bar.sentence.text() == "Lee sleeps"


def test_the_browser_finds_a_lemma_by_its_form_and_shows_a_tree(user):
    user.open("english")
    browser, view = user.window.browser, user.window.views["grammar"]
    user.type("gave", browser.search)
    user.click_row(browser.lexicon.list, 0)
    assert user.session.selection.target == Lemma("give")
    assert view.entries.isVisible() and "α ditransitive" in view.canvas.texts()
    user.type("raising", browser.search)
    user.click_row(browser.trees.list, 0)
    assert user.session.selection.target == TreeNamed("raising")
    assert "VP*0" in view.editor.notation.toPlainText()


def test_a_tree_can_be_treated_as_the_other_kind(user):
    view = user.open("english", "John seems to sleep", "grammar")
    assert user.session.reading.dependencies.main.word == "seems"
    user.session.select(TreeNamed("raising"))
    user.qtbot.keyClick(view.editor.kind, Qt.Key.Key_Up)
    user.wait()
    assert user.session.grammar.trees["raising"].kind is Kind.MODIFIER
    assert user.session.reading.dependencies.main.word == "sleep"


def test_users_text_stays_text(user, write):
    labels = ["树", "T[+past]", "<b>", "a&b", "50%_#"]
    tree = " ".join(f"(`{label}`" for label in labels) + " V+" + ")" * len(labels)
    text = f"start = '树'\n[initial]\n'<i>t' = '{tree}'\n[lexicon]\n'<u>w' = '<i>t'\n"
    view = user.open(write(text), "<u>w", "parses")
    assert {*labels, "<u>w", "α <i>t"} <= set(view.canvas.texts())
    user.type("<h1>x")
    shown = [label for label in user.window.findChildren(QLabel) if "<" in label.text()]
    assert shown and all(label.textFormat() == Qt.TextFormat.PlainText for label in shown)
    for label in labels:
        assert QTextDocumentFragment.fromHtml(tooltip(label)).toPlainText() == label


def test_right_to_left_words_are_isolated(user, write):
    view = user.open(write(TINY.replace("Kim", '"שלום"')), "שלום sleeps", "parses")
    assert "\u2068שלום\u2069" in view.canvas.texts()


def test_every_menu_action_has_a_shortcut_of_its_own(user):
    menus = [menu for menu in user.window.findChildren(QMenu) if menu.title()]
    actions = {a for menu in menus for a in menu.actions() if a.text() and not a.menu()}
    assert len(actions) > 40
    assert [a.text() for a in actions if not a.shortcuts()] == []
    keys = [key.toString() for a in actions for key in a.shortcuts()]
    assert len(keys) == len(set(keys))


def test_the_layout_theme_and_recent_files_are_remembered(new_user, write):
    first, path = new_user(), write(TINY)
    first.open(path, view="forest")
    first.press("Ctrl+Shift+I")
    first.window.set_theme("dark")
    first.window.close()
    second = new_user().window
    assert second.tabs.currentWidget() is second.views["forest"]
    assert not second.inspector.isVisible()
    assert second.settings.recent == [str(path)]
    assert second.palette().window().color().lightness() < 100


def test_settings_of_format_1_open_whole(new_user, tmp_path):
    shutil.copy(FIXTURES / "settings-format-1.json", tmp_path / "settings.json")
    window = new_user().window
    assert window.tabs.currentWidget() is window.views["dependencies"]
    assert window.settings.recent == ["grammars/mine.toml"]
    assert window.inspector.isVisible() and not window.browser.isVisible()


def test_damaged_settings_give_the_defaults(new_user, tmp_path):
    for text in ("{", "[]", json.dumps({"recent": 3, "view": [], "panels": "é", "theme": "x"})):
        (tmp_path / "settings.json").write_text(text)
        window = new_user().window
        assert window.tabs.currentWidget() is window.views["parses"]
        assert window.browser.isVisible()


def test_no_work_starts_after_the_window_has_closed(user):
    user.open("english")
    user.window.close()
    user.session.parse()
    assert not user.session.jobs.running()


def test_the_first_keys_typed_go_to_the_sentence(user):
    user.open("english")
    user.qtbot.keyClicks(user.window.focusWidget(), "John sleeps")
    user.wait()
    assert (user.session.source, user.session.sentence) == ("english", "John sleeps")
    user.view("forest").setFocus()
    user.press("Ctrl+N")
    user.qtbot.keyClicks(user.window.focusWidget(), "cats purr")
    user.wait()
    assert user.session.sentence == "cats purr"


@pytest.mark.parametrize("sample", ["english-portuguese", "telescope", "english-ccg"])
def test_no_two_things_in_sight_have_one_alt_key(user, sample):
    def clashes():
        window = user.window
        buttons = [own for own in window.findChildren(QAbstractButton) if own.isVisible()]
        texts = [own.text() for own in (*window.menuBar().actions(), *buttons)]
        keys = [key for text in texts if (key := QKeySequence.mnemonic(text).toString())]
        return {key for key in keys if keys.count(key) > 1}

    user.open(sample)
    for name in user.window.views:
        user.view(name)
        assert not clashes(), name
    if tree := next(iter(user.session.grammar.trees), None):
        user.view("grammar")
        user.session.select(TreeNamed(tree))
        user.wait()
        assert not clashes()


def test_the_wheel_changes_no_choice(user):
    user.open("english")
    at, none = QPointF(5, 5), Qt.KeyboardModifier.NoModifier
    for box in user.window.findChildren(QComboBox):
        before, phase = box.currentIndex(), Qt.ScrollPhase.NoScrollPhase
        buttons = Qt.MouseButton.NoButton
        box.wheelEvent(QWheelEvent(at, at, QPoint(), QPoint(0, -120), buttons, none, phase, False))
        assert box.currentIndex() == before, box.accessibleName()
