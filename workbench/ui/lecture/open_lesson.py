"""The lesson that is open: playing it, recording it, and saving it. Nothing here may lose work."""

import os
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from engine.editing.homes import is_sample
from engine.editing.project import SUITE
from engine.errors import FileError, TagError
from engine.formats.lesson import MOST_STOPS, Lesson, Stop, lesson_text, read_lesson
from engine.formats.output import write_text
from engine.wording import quoted
from workbench import lessons
from workbench.ui import dialogs
from workbench.ui.lecture.stops import Journey, stop_here

if TYPE_CHECKING:
    from workbench.ui.frame import Frame


class OpenLesson(QObject):
    """With no stops, no lesson is open."""

    changed = Signal()
    opened = Signal()
    added = Signal()

    def __init__(self, frame: "Frame") -> None:
        super().__init__(frame)
        self._frame, self._session = frame, frame.session
        self.lesson = self._saved = Lesson()
        self.index = 0
        self.path: Path | None = None
        self._stamp: tuple[int, int] | None = None
        self.journey = Journey(frame)
        self.journey.ended.connect(self.changed)

    @property
    def stops(self) -> tuple[Stop, ...]:
        return self.lesson.stops

    @property
    def stop(self) -> Stop | None:
        return self.stops[self.index] if self.stops else None

    @property
    def is_unsaved(self) -> bool:
        return bool(self.stops) and self.lesson != self._saved

    @property
    def warning(self) -> str:
        faults = self.journey.faults if self.stops else []
        return " ".join(["This stop is not as recorded.", *faults]) if faults else ""

    # Playing

    def open(self, path: Path) -> None:
        if not self.may_discard():
            return
        try:
            lesson = read_lesson(path, self._session.options.limits)
        except TagError as error:
            self._session.refuse_file(error)
            return
        if self.journey.start(lesson.stops[0]):
            self._hold(lesson, path.absolute())
            self._show(lesson, 0)
            self.opened.emit()

    def close(self) -> None:
        if self.may_discard():
            self.journey.cancel()
            self._hold(Lesson(), None)
            self._show(Lesson(), 0)

    def go_to(self, index: int) -> None:
        if 0 <= index < len(self.stops) and self.journey.start(self.stops[index]):
            self.index = index
        self.changed.emit()

    def go_by(self, stops: int) -> None:
        self.go_to(self.index + stops)

    def _show(self, lesson: Lesson, index: int) -> None:
        self.lesson, self.index = lesson, index
        self.changed.emit()

    # Recording

    def add(self) -> None:
        """What the window shows becomes a stop, after the present one."""
        if len(self.stops) >= MOST_STOPS:
            self._session.fail(f"A lesson has at most {MOST_STOPS:,} stops.")
        elif stop := self._record():
            at = self.index + bool(self.stops)
            self._arrange([*self.stops[:at], stop, *self.stops[at:]], at)
            self.added.emit()

    def retake(self) -> None:
        """What the window shows replaces the present stop's picture."""
        if (old := self.stop) and (new := self._record()):
            self._put(replace(new, note=old.note, comments=old.comments))

    def _record(self) -> Stop | None:
        session = self._session
        if not session.source or set(session.document.unsaved()) - {SUITE}:
            text = "A stop names its grammar's file, and this grammar has changes that no file has."
            answers = ["Save the grammar", *["Go on without them"] * bool(session.source), "Cancel"]
            answer = dialogs.ask(self._frame, text, *answers)
            if answer == "Cancel" or (answer == answers[0] and not self._frame.saving.save()):
                return None
        self.journey.cancel()
        self.journey.faults = []
        return stop_here(self._frame)

    def set_note(self, note: str) -> None:
        if self.stop:
            self._put(replace(self.stop, note=note))

    def set_title(self, title: str) -> None:
        self._show(replace(self.lesson, title=title), self.index)

    def move(self, by: int) -> None:
        stops, to = list(self.stops), self.index + by
        if 0 <= to < len(stops):
            stops.insert(to, stops.pop(self.index))
            self._arrange(stops, to)

    def delete(self) -> None:
        if self.stop is None:
            return
        text = f"Delete stop {self.index + 1:,}, {quoted(self.stop.note)}?"
        if self.stop.note and dialogs.ask(self._frame, text, "Delete", "Cancel") != "Delete":
            return
        if stops := [*self.stops[: self.index], *self.stops[self.index + 1 :]]:
            self._arrange(stops, min(self.index, len(stops) - 1))
            self.go_by(0)
        else:
            self.lesson = Lesson()
            self.close()

    def _put(self, stop: Stop) -> None:
        self._arrange([*self.stops[: self.index], stop, *self.stops[self.index + 1 :]], self.index)

    def _arrange(self, stops: list[Stop], index: int) -> None:
        self._show(replace(self.lesson, stops=tuple(stops)), index)

    # Saving

    def may_discard(self) -> bool:
        if not self.is_unsaved:
            return True
        name = f" {quoted(self.lesson.title)}" * bool(self.lesson.title)
        text = f"Save your changes to the lesson{name}?"
        answer = dialogs.ask(self._frame, text, "Save", "Discard", "Cancel")
        return self.save() if answer == "Save" else answer == "Discard"

    def save(self) -> bool:
        if self.path is None or _is_shipped(self.path):
            return self.save_as()
        if _stamp(self.path) not in (self._stamp, None):
            text = f"{self.path.name} has changed on the disk. Write over it?"
            if dialogs.ask(self._frame, text, "Write over it", "Cancel") != "Write over it":
                return False
        return self._write(self.path)

    def save_as(self) -> bool:
        suggestion = self.path or Path.cwd() / "lesson.toml"
        if _is_shipped(suggestion):
            suggestion = Path.cwd() / suggestion.name
        path = dialogs.ask_for_new_file(self._frame, "Save the lesson as", suggestion)
        if path is None:
            return False
        grammars = [stop.grammar for stop in self.stops if os.path.isabs(stop.grammar)]
        grammars += [str(home.path) for home in self._session.document.homes.values()]
        if _is_shipped(path) or is_sample(path):
            self._session.fail("The samples stay as they are. Save your lesson in another folder.")
        elif os.path.realpath(path) in map(os.path.realpath, grammars):
            self._session.fail(f"{path.name} is a grammar in use. Give the lesson another name.")
        else:
            return self._write(path.absolute())
        return False

    def _write(self, path: Path) -> bool:
        try:
            write_text(path, lesson_text(self.lesson, path.parent))
        except FileError as error:
            self._session.fail(f"Not saved: {path}: {error.problems[0].message}")
            return False
        self._session.fail("")
        self._hold(self.lesson, path)
        self.changed.emit()
        return True

    def _hold(self, lesson: Lesson, path: Path | None) -> None:
        self._saved, self.path, self._stamp = lesson, path, _stamp(path) if path else None
        if path and not _is_shipped(path):
            self._frame.settings.add_recent(str(path))


def _is_shipped(path: Path) -> bool:
    return path.resolve().parent == lessons.FOLDER.resolve()


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
