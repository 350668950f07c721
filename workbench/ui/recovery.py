"""Unsaved work, written aside after each edit, and offered back if the process is killed."""

import json
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from PySide6.QtCore import QLockFile, QObject, QTimer
from PySide6.QtWidgets import QWidget

from engine.editing.imported import ImportedFile
from engine.editing.project import SUITE, Project
from engine.editing.statements import Change
from engine.errors import FileError
from engine.formats.output import write_text
from workbench.ui import dialogs
from workbench.ui.session import Session

FORMAT = 1
_PAUSE_MS = 150


class Recovery(QObject):
    """Each window has a file of its own, and a lock beside it for as long as it runs."""

    def __init__(self, window: QWidget, session: Session, folder: Path) -> None:
        super().__init__(window)
        self._window, self._session, self._folder = window, session, folder
        self._path = folder / f"{os.urandom(8).hex()}.json"
        self._lock = _lock_of(self._path)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._write)
        session.document.edited.connect(lambda _: self._pause.isActive() or self._pause.start())
        session.document.saved.connect(self._write)

    def close(self) -> None:
        self._pause.stop()
        self._forget()

    def _forget(self) -> None:
        with suppress(OSError):
            self._path.unlink(missing_ok=True)
        self._lock.unlock()

    def _write(self) -> None:
        session, document = self._session, self._session.document
        contents = document.project.contents()
        files: dict[str, Any] = {}
        for role in document.unsaved():
            own = contents[role]
            # An imported grammar takes seconds to spell, and its edits no time.
            is_import = isinstance(own, ImportedFile) and document.homes[role].others
            files[role] = (
                own.changes
                if isinstance(own, ImportedFile) and is_import
                else own
                if isinstance(own, str)
                else own.text
            )
        if not files:
            self._forget()
            return
        main = document.homes[document.main_role]
        source = (
            session.source if not main.is_own and not main.others else str(main.path.absolute())
        )
        record = {
            "format": FORMAT,
            "source": source,
            "name": main.path.name,
            "sentence": session.sentence,
            "files": files,
        }
        with suppress(OSError, FileError):  # With nowhere to write, saving still works.
            self._folder.mkdir(parents=True, exist_ok=True)
            if self._lock.isLocked() or self._lock.tryLock(0):
                write_text(self._path, json.dumps(record, default=str))

    def offer(self) -> bool:
        """Ask about the work of windows that were killed. Returns whether any is being restored."""
        for path in sorted(self._folder.glob("*.json")):
            lock = _lock_of(path)
            if path == self._path or not lock.tryLock(0) or (record := _read(path)) is None:
                lock.unlock()
                continue
            text = f"TAG Workbench stopped with unsaved changes to {record['name']}."
            answer = dialogs.ask(
                self._window, text, "Restore them", "Discard them", "Ask next time"
            )
            if answer == "Discard them":
                path.unlink(missing_ok=True)
            lock.unlock()
            if answer == "Restore them":
                self._restore(record, path)
                return True
        return False

    def _restore(self, record: dict[str, Any], path: Path) -> None:
        session, files = self._session, record["files"]

        def apply() -> None:
            project = session.document.project
            if not files.keys() <= project.contents().keys():
                session.fail(
                    f"The files have changed too much to restore your work. It is in {path}"
                )
                return
            for role, own in files.items():
                project = (
                    project.with_text(role, own)
                    if isinstance(own, str)
                    else _replayed(project, role, own)
                )
            session.document.edit("Restore unsaved work", project)
            self._write()
            if self._path.exists():
                path.unlink(missing_ok=True)

        is_there = record["source"] and (
            os.path.exists(record["source"]) or not os.path.isabs(record["source"])
        )
        if is_there:
            session.open(record["source"], record["sentence"], then=apply)
        elif all(isinstance(own, str) for own in files.values()) and files.keys() != {SUITE}:
            session.new(record["sentence"])
            apply()
        else:
            session.fail(f"{record['source']} has gone, so your changes to it stay in {path}")


def _lock_of(path: Path) -> QLockFile:
    lock = QLockFile(str(path.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # It is stale when its process has died, however old it is.
    return lock


def _read(path: Path) -> dict[str, Any] | None:
    """A damaged file, or one from a later version, is left where it is."""
    with suppress(OSError, ValueError, RecursionError):
        match record := json.loads(path.read_bytes()):
            case {"format": 1, "source": str(), "name": str(), "sentence": str(), "files": dict()}:
                return dict(record)
    return None


def _replayed(project: Project, role: str, changes: list[Any]) -> Project:
    return project.changed(
        role,
        [
            Change((key[0], key[1]), value, was and (was[0], was[1]), after)
            for key, value, was, after in changes
        ],
    )
