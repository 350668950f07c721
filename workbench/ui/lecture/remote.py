"""What the keyboard, or a clicker, does in a presentation."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from workbench.ui.canvas import ZOOM_STEP
from workbench.ui.lecture.open_lesson import OpenLesson
from workbench.ui.lecture.steps import steps_in

if TYPE_CHECKING:
    from workbench.ui.frame import Frame

KEYS = (
    ("→  ↓  Page Down  Space", "The next stop, step or parse"),
    ("←  ↑  Page Up  Backspace", "The one before"),
    ("Home  End", "The first and the last"),
    ("Shift with any of those", "Steps or parses, even in a lesson"),
    ("[  ]", "The parse before, and the next"),
    ("1 to 9  Tab  Shift+Tab", "Another view"),
    ("P", "Play or pause the timeline"),
    ("R", "Return to the lesson's stop"),
    ("+  −  0", "Zoom in, zoom out, fit"),
    ("B  .", "Blank the screen"),
    ("Esc  F11", "Leave"),
)
_Key = Qt.Key
_ALL_THE_WAY = 10**400
_MOVES: dict[int, int] = {
    **dict.fromkeys((_Key.Key_Right, _Key.Key_Down, _Key.Key_PageDown, _Key.Key_Space), 1),
    **dict.fromkeys((_Key.Key_Left, _Key.Key_Up, _Key.Key_PageUp, _Key.Key_Backspace), -1),
    _Key.Key_Home: -_ALL_THE_WAY,
    _Key.Key_End: _ALL_THE_WAY,
}


class Remote:
    def __init__(self, frame: "Frame", lesson: OpenLesson) -> None:
        self._frame, self._lesson = frame, lesson
        self._commands: dict[int, Callable[[], object]] = {
            _Key.Key_F9: partial(self._step, -1),
            _Key.Key_F10: partial(self._step, 1),
            _Key.Key_BracketLeft: partial(self._page, -1),
            _Key.Key_BracketRight: partial(self._page, 1),
            _Key.Key_Tab: partial(self._turn, 1),
            _Key.Key_Backtab: partial(self._turn, -1),
            _Key.Key_P: self._play,
            _Key.Key_F6: self._play,
            _Key.Key_R: partial(lesson.go_by, 0),
            _Key.Key_Plus: lambda: frame.view.canvas.zoom_by(ZOOM_STEP),
            _Key.Key_Equal: lambda: frame.view.canvas.zoom_by(ZOOM_STEP),
            _Key.Key_Minus: lambda: frame.view.canvas.zoom_by(1 / ZOOM_STEP),
            _Key.Key_0: lambda: frame.view.canvas.fit(),
        }
        for key, name in enumerate(frame.views, _Key.Key_1):
            self._commands[key] = partial(frame.show_view, name)

    def press(self, event: QKeyEvent) -> None:
        lesson, by = self._lesson, _MOVES.get(event.key())
        if by is None:
            self._commands.get(event.key(), lambda: None)()
        elif not lesson.stops or event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self._step(by)
        elif (to := min(max(lesson.index + by, 0), len(lesson.stops) - 1)) != lesson.index:
            lesson.go_to(to)

    def _step(self, by: int) -> None:
        self._frame.timeline.pause()
        if steps := steps_in(self._frame):
            steps.go_to(min(max(steps.step + by, 0), steps.steps))
        else:
            self._page(by)

    def _page(self, by: int) -> None:
        session = self._frame.session
        count = session.trace.run.count if session.trace else 0
        is_endless = isinstance(count, float) and by == _ALL_THE_WAY
        if not is_endless and (to := max(min(session.index + by, count - 1), 0)) != session.index:
            session.choose(int(to))

    def _turn(self, by: int) -> None:
        tabs = self._frame.tabs
        tabs.setCurrentIndex((tabs.currentIndex() + by) % tabs.count())

    def _play(self) -> None:
        if self._frame.view_name != "derive" and steps_in(self._frame):
            self._frame.timeline.play.trigger()
