import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from engine.formats.options import ReadOptions
from workbench.ui import dialogs
from workbench.ui.settings import Settings
from workbench.ui.window import Window


class User:
    """Works the real widgets with keys and clicks, and waits as a person would."""

    def __init__(self, qtbot, settings_file):
        self.qtbot = qtbot
        self.window = Window(Settings(settings_file), ReadOptions())
        self.session = self.window.session
        qtbot.addWidget(self.window, before_close_func=self.forget)
        self.window.resize(1280, 720)
        with qtbot.waitActive(self.window):
            self.window.show()
            self.window.activateWindow()

    @staticmethod
    def forget(window):
        window.saving.may_discard = window.lesson.may_discard = lambda: True

    def wait(self):
        QApplication.processEvents()
        if not QApplication.activeWindow() and not QApplication.activePopupWidget():
            self.window.activateWindow()  # No window manager gives it back after a popup.
            QApplication.processEvents()
        self.qtbot.waitUntil(lambda: self.session.is_idle, timeout=120_000)

    def open(self, grammar, sentence=None, view=None):
        self.session.open(str(grammar), sentence)
        self.wait()
        return self.view(view) if view else None

    def view(self, name):
        bar = self.window.tabs.tabBar()
        self.click(bar, bar.tabRect(list(self.window.views).index(name)).center())
        return self.window.views[name]

    def type(self, text, box=None):
        box = box or self.window.bar.sentence
        box.setFocus()
        box.selectAll()
        self.qtbot.keyClick(box, Qt.Key.Key_Delete)
        self.qtbot.keyClicks(box, text)
        self.wait()

    def press(self, keys):
        self.qtbot.keySequence(self.window, keys)
        self.wait()

    def key(self, keys):
        """To the widget that has the keyboard."""
        self.qtbot.keySequence(QApplication.activePopupWidget() or self.window.focusWidget(), keys)
        self.wait()

    def click(self, widget, at=None):
        self.qtbot.mouseClick(widget, Qt.MouseButton.LeftButton, pos=at or widget.rect().center())
        self.wait()

    def click_row(self, table, row):
        self.click(table.viewport(), table.visualRect(table.model().index(row, 0)).center())

    def point_at(self, canvas, target, double=False):
        x, y, spot = next(own for own in canvas.spots if own[2].target == target)
        canvas.reveal(x + spot.x, y + spot.y)
        mouse = self.qtbot.mouseDClick if double else self.qtbot.mouseClick
        mouse(canvas.viewport(), Qt.MouseButton.LeftButton, pos=canvas.place_of(target))
        self.wait()

    def targets(self, canvas, kind):
        return [spot.target for _, _, spot in canvas.spots if isinstance(spot.target, kind)]

    def lit(self, canvas):
        return {spot.target for _, _, spot in canvas.spots if canvas.selection.lights(spot.target)}

    def inspected(self):
        return " ".join(self.window.inspector.canvas.texts())


class Answers(list):
    """Stands in for the modal dialogs, which would otherwise wait for ever."""

    def __init__(self):
        self.asked = []

    def give(self, parent, text, *offered):
        self.asked.append(text)
        answer = self.pop(0)
        assert not isinstance(answer, str) or answer in offered
        return answer


@pytest.fixture
def answers(monkeypatch):
    answers = Answers()
    monkeypatch.setattr(dialogs, "ask", answers.give)
    monkeypatch.setattr(dialogs, "ask_for_new_file", answers.give)
    return answers


@pytest.fixture
def new_user(qtbot, tmp_path, answers):
    return lambda: User(qtbot, tmp_path / "settings.json")


@pytest.fixture
def user(new_user):
    return new_user()
