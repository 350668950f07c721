"""Presentation mode: the same window with one view, on the full screen, in large type."""

from textwrap import shorten
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QByteArray, QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QDockWidget, QSplitter, QWidget

from workbench.figures.shapes import Ink
from workbench.figures.typesetting import big_number
from workbench.ui.actions import action
from workbench.ui.changed import Changed
from workbench.ui.enlarging import Folded
from workbench.ui.lecture.boards import Board, Curtain
from workbench.ui.lecture.open_lesson import OpenLesson
from workbench.ui.lecture.remote import KEYS, Remote
from workbench.ui.lecture.steps import steps_in

if TYPE_CHECKING:
    from workbench.ui.frame import Frame

_Key = Qt.Key
_MODIFIERS = (_Key.Key_Shift, _Key.Key_Control, _Key.Key_Alt, _Key.Key_Meta)
_HINT_MS = 4000
_LONGEST_FAULT = 190


class _Before(NamedTuple):
    state: Qt.WindowState
    splitters: dict[QSplitter, QByteArray]
    parts: list[QWidget]
    in_front: list[QDockWidget]
    focus: QWidget | None


class Presentation(QObject):
    ended = Signal()

    def __init__(self, frame: "Frame", lesson: OpenLesson) -> None:
        super().__init__(frame)
        self._frame, self._lesson, self._remote = frame, lesson, Remote(frame, lesson)
        # A clicker's start button sends F5 or Shift+F5, and Esc when it is pressed again.
        self.action = action(frame, "&Present", "F11 F5 Shift+F5", self.enter)
        self.sentence = Board("Sentence", 32, 44, 58, Ink.TEXT, 0.1)
        self.caption = Board("Caption", 25, 48, 48, Ink.CURRENT)
        self.note = Board("Note", 24, 58, 112, Ink.TEXT, 0.1)
        self.curtain = Curtain(frame)
        frame.column.insertWidget(0, self.sentence)
        frame.column.addWidget(self.caption)
        frame.column.addWidget(self.note)
        self._before: _Before | None = None
        self._folded = Folded()
        self._hint = QTimer(self, singleShot=True, interval=_HINT_MS)
        self._hint.timeout.connect(self._write)
        self._resized = QTimer(self, singleShot=True, interval=0)
        self._resized.timeout.connect(self._fit)
        frame.session.changed.connect(self._update)
        frame.tabs.currentChanged.connect(lambda _: self._fit() if self.is_on else None)
        frame.chores.suite_changed.connect(self._write)
        frame.derive.stepped.connect(self._write)
        lesson.changed.connect(self._write)

    @property
    def is_on(self) -> bool:
        return self._before is not None

    def enter(self) -> None:
        frame = self._frame
        if self.is_on:
            return
        bars = [frame.menuBar(), frame.bar, frame.statusBar(), frame.tabs.tabBar(), frame.timeline]
        docks = frame.findChildren(QDockWidget)
        self._before = _Before(
            frame.windowState(),
            {own: own.saveState() for own in frame.findChildren(QSplitter)},
            [own for own in (*bars, *docks) if own.isVisible()],
            [own for own in docks if not own.visibleRegion().isEmpty()],
            frame.focusWidget(),
        )
        frame.setFocus()  # First, so that a half-typed cell is committed.
        for own in (*bars, *docks):
            own.hide()
        self._folded.keep([frame.banner])
        frame.set_presenting(True)
        frame.installEventFilter(self)
        _application().focusChanged.connect(self._keep_focus)
        frame.setWindowState(frame.windowState() | Qt.WindowState.WindowFullScreen)
        self._hint.start()
        self._fit()

    def leave(self) -> None:
        frame, before, self._before = self._frame, self._before, None
        if before is None:
            return
        _application().focusChanged.disconnect(self._keep_focus)
        frame.removeEventFilter(self)
        for own in (self.sentence, self.caption, self.note, self.curtain):
            own.hide()
        self._folded.keep([])
        frame.set_presenting(False)
        for part in before.parts:
            part.show()
        for dock in before.in_front:
            dock.raise_()
        for splitter, state in before.splitters.items():
            splitter.restoreState(state)
        if before.focus in frame.findChildren(QWidget):  # It may have been a passing editor.
            before.focus.setFocus()
        self.ended.emit()
        frame.setWindowState(before.state)
        self._resized.start()

    # Keys

    def _keep_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        """A figure that is clicked must not take the arrow keys, nor a hidden field the letters."""
        if new is not None and new is not self._frame and new.window() is self._frame:
            self._frame.setFocus()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind == QEvent.Type.Resize:
            self._resized.start()
        elif kind == QEvent.Type.ShortcutOverride:
            event.accept()  # No menu's shortcut works, so no stray key edits or reloads.
            return True
        elif kind == QEvent.Type.KeyPress and isinstance(event, QKeyEvent):
            self._press(event)
            return True
        return kind == QEvent.Type.ContextMenu

    def _press(self, event: QKeyEvent) -> None:
        key = event.key()
        if key in _MODIFIERS:
            return
        self._hint.stop()
        if self.curtain.isVisible():
            self.curtain.hide()
        elif key == _Key.Key_Escape and self._frame.derive.hand.held:
            self._frame.derive.hand.cancel()
        elif key in (_Key.Key_Escape, _Key.Key_F11):
            self.leave()
        elif key in (_Key.Key_B, _Key.Key_Period):
            self.curtain.cover()
        elif key in (_Key.Key_F1, _Key.Key_Question):
            self.curtain.cover(KEYS)
        else:
            self._remote.press(event)
        self._write()

    # Type

    def _fit(self) -> None:
        if self.is_on:
            self._frame.set_presenting(True)
            self.curtain.setGeometry(self._frame.rect())
            self._write()
        self._frame.view.redraw()

    def _update(self, changed: Changed) -> None:
        if self.is_on and Changed.GRAMMAR in changed:
            self._resized.start()  # Another formalism has other controls to fold.
        self._write()

    def _write(self) -> None:
        if not self.is_on:
            return
        frame, session, lesson = self._frame, self._frame.session, self._lesson
        trace, steps = session.trace, steps_in(frame)
        count = trace.run.count if trace else 0
        where = frame.view_name.title()
        parse = f" · parse {session.index + 1:,} of {big_number(count)}" * (count > 1)
        hint = "F1 lists the keys · Esc leaves" * self._hint.isActive()
        self.sentence.say(session.sentence, hint or where + parse)
        is_at_end = steps is None or steps.step == steps.steps
        explanation = trace.explanation if trace and is_at_end and where != "Derive" else ""
        counter = f"step {steps.step:,} of {steps.steps:,}" if steps else ""
        if fault := session.failure or lesson.warning or explanation:
            self.caption.say(
                shorten(fault, _LONGEST_FAULT, placeholder=" …"), counter, is_fault=True
            )
        elif steps:
            self.caption.say(steps.caption, counter)
        else:
            self.caption.say(frame.view.remark)
        stop = lesson.stop
        self.note.say(stop.note if stop else "", f"{lesson.index + 1} / {len(lesson.stops)}")
        self.sentence.show()
        self.caption.setVisible(bool(steps or self.caption.text))
        self.note.setVisible(stop is not None)


def _application() -> QApplication:
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    return application
