"""Saving, and keeping up with files that another editor changes. Nothing here may lose work."""

import os
from functools import partial
from pathlib import Path

from PySide6.QtCore import QFileSystemWatcher, QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication, QLineEdit, QWidget

from engine.editing.homes import is_sample
from engine.editing.project import GRAMMARS, SUITE, TRANSFER, Homes, Project, open_project
from engine.editing.statements import Change
from engine.errors import FileError
from engine.formats.output import relative
from engine.wording import listed
from workbench.ui import dialogs
from workbench.ui.session import Session

_SAVING_PAUSE_MS = 200


class Saving(QObject):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window)
        self._window, self._session, self._document = window, session, session.document
        self._is_asking = False
        self._pause = QTimer(self, singleShot=True, interval=_SAVING_PAUSE_MS)
        self._pause.timeout.connect(self._look_at_disk)
        self._watcher = QFileSystemWatcher(self)
        self._watcher.fileChanged.connect(lambda _: self._pause.start())
        self._watcher.directoryChanged.connect(lambda _: self._pause.start())
        self._document.saved.connect(self._watch)
        session.may_discard = self.may_discard

    def close(self) -> None:
        self._pause.stop()
        self._watcher.blockSignals(True)

    def _names(self, roles: list[str]) -> str:
        return listed([self._document.homes[role].path.name for role in roles])

    def _ask(self, text: str, *answers: str) -> str:
        self._is_asking = True
        try:
            return dialogs.ask(self._window, text, *answers)
        finally:
            self._is_asking = False

    def _finish_typing(self) -> None:
        """What is typed in a cell or a field counts, though Enter has not been pressed."""
        field = self._window.focusWidget()
        if isinstance(field, QLineEdit) and field.isModified():
            parent = field.parentWidget()
            field.clearFocus()
            (field if field.isVisible() else parent or self._window).setFocus()
        self._session.jobs.finish("rename")

    def may_discard(self) -> bool:
        self._finish_typing()
        if not (unsaved := self._document.unsaved()):
            return True
        answer = self._ask(
            f"Save your changes to {self._names(unsaved)}?", "Save", "Discard", "Cancel"
        )
        return self.save() if answer == "Save" else answer == "Discard"

    # Saving

    def save(self) -> bool:
        """Returns whether all is saved."""
        self._finish_typing()
        document = self._document
        homes, main, unsaved = document.homes, document.main_role, document.unsaved()
        homeless = [role for role in unsaved if not homes[role].is_own]
        is_import = bool(homes[main].others)
        if not homes[main].is_own and not (is_import and unsaved == [SUITE]):
            return self.save_as()
        return self._save_at(homes[main].path) if homeless else self._write(homes)

    def save_as(self) -> bool:
        self._finish_typing()
        home = self._document.homes[self._document.main_role]
        folder = home.path.parent if home.is_own or home.others else Path.cwd()
        name = home.path.stem if home.is_own or not home.others else self._session.grammar.name
        title = "Save a copy of your own" if self._session.source and not home.is_own else "Save as"
        path = dialogs.ask_for_new_file(self._window, title, folder / f"{name}.toml")
        if path is not None and is_sample(path):
            self._session.fail("The samples stay as they are. Save your copy in another folder.")
            return False
        return path is not None and self._save_at(path)

    def _save_at(self, path: Path) -> bool:
        """Save the main file there, and beside it whatever else has no file of its own."""
        document = self._document
        old, main = document.homes, document.main_role
        is_moving = path != old[main].path or (not old[main].is_own and not old[main].others)
        places = {main: path} if is_moving else {}
        for role in (role for role in old if role not in (main, SUITE) and not old[role].is_own):
            if role in document.unsaved() or not old[role].others:
                places[role] = path.with_name(f"{old[role].path.stem}.toml")
        if document.project.suite and (is_moving or not old[SUITE].is_own):
            places[SUITE] = path.with_suffix(".suite")
        if len(set(places.values())) < len(places):
            self._session.fail(f"A grammar is to be saved as {path.name} too. Choose another name.")
            return False
        taken = [own.name for role, own in places.items() if role != main and own.exists()]
        if (
            taken
            and self._ask(f"Replace {listed(taken)} as well?", "Replace", "Cancel") != "Replace"
        ):
            return False
        homes = old | {role: old[role].moved(own) for role, own in places.items()}
        if is_moving and SUITE not in places:
            homes[SUITE] = old[SUITE].moved(path.with_suffix(".suite")).holding("").unseen()
        if main == TRANSFER:
            self._name_grammars(homes, path.parent)
        return self._write(homes)

    def _name_grammars(self, homes: Homes, folder: Path) -> None:
        project = self._document.project
        roles = GRAMMARS[: len(project.drafts)]
        paths = {"source": homes[roles[0]].path, "target": homes[roles[-1]].path}
        assert project.transfer is not None
        changes = [
            Change(("", side), relative(path, folder))
            for side, path in paths.items()
            if os.path.realpath(folder / str(project.transfer.get(("", side))))
            != os.path.realpath(path)
        ]
        if changes:
            self._document.edit("Name the grammars' files", project.changed(TRANSFER, changes))

    def _write(self, homes: Homes) -> bool:
        document = self._document
        contents = document.project.contents()
        due = [role for role in reversed(contents) if homes[role].lacks(contents[role])]
        if theirs := [role for role in due if homes[role].has_changed_on_disk]:
            text = f"{self._names(theirs)} has changed on the disk. Write over it?"
            if self._ask(text, "Write over it", "Cancel") != "Write over it":
                return False
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            saved = dict(homes)
            for role in due:  # The main file last, so that it never names a file that is not there.
                saved[role] = homes[role].save(contents[role])
                if homes[role].path == document.homes[role].path:
                    document.homes = document.homes | {role: saved[role]}
        except FileError as error:
            self._session.fail(
                f"Not saved: {error.problems[0].location.file}: {error.problems[0].message}"
            )
            return False
        finally:
            QApplication.restoreOverrideCursor()
            document.saved.emit()
        document.homes = saved
        document.history.setClean()  # So that the next edit does not merge with the last.
        self._session.note_saved()
        document.saved.emit()
        return True

    # Other editors

    def _watch(self) -> None:
        """Editors save by replacing a file, which ends a watch on it; its folder still tells."""
        if watched := [*self._watcher.files(), *self._watcher.directories()]:
            self._watcher.removePaths(watched)
        homes = self._document.homes.values() if self._session.source else ()
        files = {os.path.abspath(file) for home in homes for file in (str(home.path), *home.others)}
        if paths := [p for p in (*files, *set(map(os.path.dirname, files))) if os.path.exists(p)]:
            self._watcher.addPaths(paths)

    def _look_at_disk(self) -> None:
        if self._is_asking or "open" in self._session.jobs.running():
            self._pause.start()
        elif changed := [r for r, home in self._document.homes.items() if home.has_changed_on_disk]:
            self.reload(changed)

    def reload(self, roles: list[str] | None = None) -> None:
        session, document = self._session, self._document
        if not session.source:
            return
        roles = list(document.homes) if roles is None else roles
        if both := [role for role in roles if role in document.unsaved()]:
            text = f"You have unsaved changes to {self._names(both)}, which differs on the disk."
            if self._ask(f"{text} Loading it can be undone.", "Load it", "Keep mine") != "Load it":
                document.homes |= {role: document.homes[role].overruled() for role in both}
                roles = [role for role in roles if role not in both]
        self._watch()
        if roles:
            source, options, suite = session.source, session.options, document.homes[SUITE].path
            session.jobs.start(
                "open",
                lambda _: open_project(source, options, suite),
                partial(self._merge, roles),
                session.refuse_file,
            )

    def _merge(self, roles: list[str], read: tuple[Project, Homes]) -> None:
        """Take these files as the disk has them, and leave the rest as the user has."""
        document, (fresh, homes) = self._document, read
        places = [
            {role: home.path for role, home in own.items()} for own in (homes, document.homes)
        ]
        is_untouched = not document.history.count() and not document.unsaved()
        if is_untouched or places[0] != places[1]:
            if is_untouched or self.may_discard():
                self._session.show_project(
                    self._session.source, fresh, homes, self._session.sentence
                )
            return
        document.homes |= {role: homes[role] for role in roles}
        document.edit(
            f"Load {self._names(roles)} from the disk", document.project.taking(fresh, roles)
        )
        document.saved.emit()
