"""Thousands of seeded random actions raise nothing, and undoing them all restores the grammar.

Set TAGWB_SEEDS to a range such as 100-120 for a longer hunt.
"""

import os
import random
from importlib.resources import files

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QDialog,
    QFileDialog,
    QLineEdit,
    QPlainTextEdit,
    QSlider,
    QTabBar,
)

import engine
from workbench.figures.targets import TreeNamed
from workbench.ui import dialogs, open_files
from workbench.ui.canvas import Canvas

SAMPLES = ("english", "english-portuguese", "telescope", "english-ccg", "dutch", "jack")
FIRST, LAST = map(int, os.environ.get("TAGWB_SEEDS", "0-3").split("-"))
ACTIONS = 600
TEXTS = ["", "NP", "VP*0", "V+", "NP!1[num=?n]", "(S NP!0 (VP V+))", "(", "[a=", r"S\NP", "noun"]
TEXTS += ["<b>", "a&b", "50%_#", "树", "שלום", '"', "2", "1-3", "cat [num=sg]; cats [num=pl]"]
KEYS = ["C", "L", "R", "P", "!", "*", "+", "&", "0", "-", "Y", "N", "F2", "Del", "Return", "Esc"]
KEYS += ["Left", "Right", "Up", "Down", "Ctrl+Left", "Ctrl+Up", "Ctrl+Down", "Space", "PgDown"]
KEYS += ["Ctrl+X", "Ctrl+C", "Ctrl+V", "Tab"]
LEFT = Qt.MouseButton.LeftButton


class Monkey:
    def __init__(self, user, seed):
        self.user, self.window, self.session = user, user.window, user.session
        self.chance = random.Random(seed)
        self.sentences = list(self.session.examples)
        self.moves = [self.menu] * 4 + [self.click, self.drag, self.keys, self.row] * 3
        self.moves += [self.button, self.tab] * 3 + [self.text, self.choose] * 2
        self.moves += [self.sentence, self.scrub, self.edit_a_tree]

    def act(self):
        self.chance.choice(self.moves)()
        QApplication.processEvents()
        for dialog in self.window.findChildren(QDialog):
            dialog.close()
        while popup := QApplication.activePopupWidget():
            popup.close()
        if self.chance.random() < 0.7:  # The other actions race with the work under way.
            self.wait()

    def wait(self):
        """But not for the suite, which may run on behind."""
        while self.session.is_busy:
            QTest.qWait(1)

    def any(self, kind):
        """As a list of one or none."""
        widgets = [own for own in self.window.findChildren(kind) if own.isVisible()]
        usable = [own for own in widgets if own.isEnabled() and not own.visibleRegion().isEmpty()]
        return self.chance.sample(usable, min(1, len(usable)))

    def point(self, canvas):
        if canvas.spots and self.chance.random() < 0.9:
            return canvas.place_of(self.chance.choice(canvas.spots)[2].target)
        return QPoint(self.chance.randrange(1, 400), self.chance.randrange(1, 300))

    def menu(self):
        actions = [own for own in self.window.findChildren(QAction) if own.shortcuts()]
        self.chance.choice([own for own in actions if "Quit" not in own.text()]).trigger()

    def click(self):
        for canvas in self.any(Canvas):
            click = self.chance.choice([QTest.mouseClick] * 3 + [QTest.mouseDClick])
            click(canvas.viewport(), LEFT, pos=self.point(canvas))
            QTest.mouseRelease(canvas.viewport(), LEFT)

    def drag(self):
        for canvas in self.any(Canvas):
            start, end = self.point(canvas), self.point(canvas)
            QTest.mousePress(canvas.viewport(), LEFT, pos=start)
            QTest.mouseMove(canvas.viewport(), (start + end) / 2)
            QTest.mouseMove(canvas.viewport(), end)
            QTest.mouseRelease(canvas.viewport(), LEFT, pos=end)

    def keys(self):
        for key in self.chance.choices(KEYS, k=2):
            QTest.keySequence(self.window.focusWidget() or self.window, key)

    def row(self):
        for table in self.any(QAbstractItemView):
            at = QPoint(self.chance.randrange(1, table.width() + 2), self.chance.randrange(1, 200))
            QTest.mouseClick(table.viewport(), LEFT, pos=at)
            if self.chance.random() < 0.5:
                QTest.keySequence(table, "F2")
                self.fill(self.window.focusWidget())

    def button(self):
        for button in self.any(QAbstractButton):
            if not button.objectName().startswith("qt_") and not getattr(button, "menu", bool)():
                button.click()

    def tab(self):
        for bar in self.any(QTabBar):
            bar.setCurrentIndex(self.chance.randrange(max(bar.count(), 1)))

    def choose(self):
        for box in self.any(QComboBox):
            box.setCurrentIndex(row := self.chance.randrange(-1, box.count()) + 1)
            if row < box.count():
                box.activated.emit(row)
            else:
                box.setCurrentIndex(0)

    def text(self):
        for box in self.any(self.chance.choice([QLineEdit, QLineEdit, QPlainTextEdit])):
            self.fill(box)

    def fill(self, box, text=None):
        if isinstance(box, QLineEdit | QPlainTextEdit) and not box.isReadOnly():
            box.setFocus()
            box.selectAll()
            insert = box.insert if isinstance(box, QLineEdit) else box.insertPlainText
            insert(self.chance.choice(TEXTS) if text is None else text)
            QTest.keySequence(box, "Return")

    def sentence(self):
        words = self.chance.choice(self.sentences).split()
        if self.chance.random() < 0.3:
            words.pop(self.chance.randrange(len(words)))
        self.session.put_sentence(" ".join(words))

    def scrub(self):
        for slider in self.any(QSlider):
            slider.setValue(self.chance.randint(slider.minimum(), slider.maximum()))

    def edit_a_tree(self):
        if trees := list(self.session.grammar.trees):
            self.session.select(TreeNamed(self.chance.choice(trees)))
            self.window.show_view("grammar")
            canvas = self.window.grammar.editor.canvas
            QTest.mouseClick(canvas.viewport(), LEFT, pos=self.point(canvas))
            self.keys()


@pytest.fixture
def impatient(new_user, monkeypatch):
    """A user who cancels every dialog, and for whom the window does not wait."""
    monkeypatch.setattr(open_files, "_TYPING_PAUSE_MS", 0)
    monkeypatch.setattr(dialogs, "ask", lambda parent, text, *answers: answers[-1])
    monkeypatch.setattr(dialogs, "ask_for_new_file", lambda *_: None)
    monkeypatch.setattr(QDialog, "exec", lambda _: 0)
    monkeypatch.setattr(QFileDialog, "exec", lambda _: 0)
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: ("", ""))
    return new_user()


@pytest.mark.parametrize("seed", range(FIRST, LAST + 1))
def test_random_actions(impatient, seed, write, capsys):
    user, session, name = impatient, impatient.session, SAMPLES[seed % len(SAMPLES)]
    for sample in files("sample_grammars").iterdir():
        if sample.name.endswith((".toml", ".suite")):
            path = write(sample.read_bytes(), sample.name).with_name(f"{name}.toml")
    session.open(str(path))
    user.qtbot.waitUntil(lambda: not session.is_busy, timeout=60_000)
    history, before = session.document.history, session.document.project.contents()
    grammar, monkey = session.grammar, Monkey(user, seed)
    counts = [engine.parse(grammar, own).count for own in monkey.sentences]

    # Opening another file would end the history, so that waits until it has been undone.
    session.may_discard = lambda: False
    for done in range(ACTIONS * 10):  # It goes on for longer only if there is nothing to undo.
        if done >= ACTIONS * 5 // 6 and history.count() > 1:
            break
        monkey.act()
    user.window.setFocus()
    monkey.wait()
    assert history.count() > 1
    history.setIndex(0)
    if session.is_reversed:
        session.reverse()
    monkey.wait()
    assert session.document.project.contents() == before
    assert session.grammar.trees == grammar.trees
    session.use_model(ranking=None, supertagger=None)
    monkey.wait()
    assert [engine.parse(session.grammar, own).count for own in monkey.sentences] == counts

    session.may_discard = lambda: True
    for _ in range(ACTIONS // 6):
        monkey.act()
    monkey.wait()
    assert "Traceback" not in capsys.readouterr().err
