"""Under the views while a lesson is open: its stops, and the present one's note."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QDockWidget, QLineEdit, QListWidget, QPlainTextEdit, QWidget

from workbench.figures.typesetting import isolated
from workbench.ui.actions import action
from workbench.ui.lecture.open_lesson import OpenLesson
from workbench.ui.widgets import Label, OneLine, button, icon, named, side_by_side, stacked

_LIST_WIDTH, _LINES = 330, 4


class LessonPanel(QDockWidget):
    def __init__(self, window: QWidget, lesson: OpenLesson, present: QAction) -> None:
        super().__init__("Lesson", window)
        self.setObjectName("Lesson")
        self.setFeatures(QDockWidget.DockWidgetFeature.NoDockWidgetFeatures)
        self.setTitleBarWidget(QWidget())
        self.toggleViewAction().setVisible(False)
        self._lesson = lesson
        self._make_actions(window)
        self.counter, self.warning = Label(), OneLine()
        self.warning.setObjectName("fault")
        self.title = named(QLineEdit(placeholderText="The lesson's title"), "Lesson title")
        self.title.setFixedWidth(_LIST_WIDTH)
        self.title.textEdited.connect(lesson.set_title)
        self.list = named(QListWidget(), "Stops")
        self.list.setFixedWidth(_LIST_WIDTH)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        # Queued, since going there may ask a question, and the mouse button is still down.
        self.list.currentRowChanged.connect(self._pick, Qt.ConnectionType.QueuedConnection)
        for keys, by in (("PgUp", -1), ("PgDown", 1)):  # What a clicker sends.
            turn = action(self.list, "", keys, partial(lesson.go_by, by))
            turn.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            self.list.addAction(turn)
        self.note = named(QPlainTextEdit(placeholderText="Write this stop's note here"), "Note")
        self.note.setTabChangesFocus(True)
        self.note.textChanged.connect(lambda: lesson.set_note(self.note.toPlainText()))
        font = self.note.font()
        font.setPointSizeF(font.pointSizeF() * 1.25)
        self.note.setFont(font)
        for own in (self.list, self.note):
            own.setFixedHeight(_LINES * self.note.fontMetrics().lineSpacing() + 10)
        for text in (self.title, self.note):
            text.setAcceptDrops(False)  # A dropped file is for the window to open.
        tools = map(button, (*self.editing, self.save, present, self.shut))
        turning = (button(self.previous), self.counter, button(self.next))
        self.setWidget(
            stacked(
                QWidget(),
                side_by_side(self.title, *turning, self.warning, *tools, stretch=self.warning),
                side_by_side(self.list, self.note, stretch=self.note),
            )
        )
        lesson.changed.connect(self._update)
        lesson.opened.connect(self.list.setFocus)
        lesson.added.connect(self.note.setFocus)
        self._update()

    def _make_actions(self, window: QWidget) -> None:
        lesson = self._lesson

        def make(short: str, text: str, keys: str, run: Callable[[], object]) -> QAction:
            made = action(window, text, keys, run)
            made.setIconText(short)
            return made

        self.previous = make("", "&Previous stop", "Alt+PgUp", partial(lesson.go_by, -1))
        self.next = make("", "&Next stop", "Alt+PgDown", partial(lesson.go_by, 1))
        self.again = make("", "&Back to this stop", "Alt+Shift+Home", partial(lesson.go_by, 0))
        self.editing = [
            make("Add stop", "&Add what is shown as a stop", "Ctrl+K", lesson.add),
            make("Retake", "&Retake this stop", "Ctrl+Shift+K", lesson.retake),
            make("Earlier", "Move it &earlier", "Alt+Shift+PgUp", partial(lesson.move, -1)),
            make("Later", "Move it &later", "Alt+Shift+PgDown", partial(lesson.move, 1)),
            make("Delete", "&Delete it", "Ctrl+Alt+K", lesson.delete),
        ]
        self.save = make("Save", "&Save the lesson", "Ctrl+J", lesson.save)
        self.save_as = make("", "Sa&ve the lesson as…", "Ctrl+Shift+J", lesson.save_as)
        self.shut = make("Close", "&Close the lesson", "Ctrl+W", lesson.close)

    def recolour(self) -> None:
        self.previous.setIcon(icon("back"))
        self.next.setIcon(icon("forward"))

    def _pick(self, row: int) -> None:
        if row != self._lesson.index:
            self._lesson.go_to(row)

    def _update(self) -> None:
        lesson = self._lesson
        stops, index, stop = lesson.stops, lesson.index, lesson.stop
        _, retake, earlier, later, delete = self.editing
        for own in (self.again, retake, delete, self.save, self.save_as, self.shut):
            own.setEnabled(bool(stops))
        for own in (self.previous, earlier):
            own.setEnabled(index > 0)
        for own in (self.next, later):
            own.setEnabled(index + 1 < len(stops))
        self.save.setIconText("Save" + " •" * lesson.is_unsaved)
        self.counter.setText(f"Stop {index + 1:,} of {len(stops):,}")
        self.warning.setText(lesson.warning)
        if self.title.text() != lesson.lesson.title:
            self.title.setText(lesson.lesson.title)
        with QSignalBlocker(self.list):
            while self.list.count() > len(stops):
                self.list.takeItem(len(stops))
            self.list.addItems([""] * (len(stops) - self.list.count()))
            for row, listed in enumerate(stops):
                words = " ".join((listed.note or listed.sentence)[:80].split())
                self.list.item(row).setText(isolated(f"{row + 1}  {listed.view.title()}: {words}"))
            self.list.setCurrentRow(index)
        self.list.scrollTo(self.list.currentIndex())
        if self.note.toPlainText() != (note := stop.note if stop else ""):
            with QSignalBlocker(self.note):
                self.note.setPlainText(note)
