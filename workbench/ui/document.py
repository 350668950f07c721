"""The files being edited, and the history of edits to them."""

from collections.abc import Hashable

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from engine.editing.homes import Home
from engine.editing.project import SUITE, Homes, Project, new_project
from workbench.figures.targets import Target
from workbench.ui.widgets import menu_text

State = tuple[Project, Target | None]
"""The files, and what to select with them so that the user sees what changed."""


class _Edit(QUndoCommand):
    """Projects are immutable and share all that an edit leaves alone, so a command holds two."""

    def __init__(
        self, document: "Document", name: str, before: State, after: State, run: Hashable
    ) -> None:
        super().__init__(menu_text(name))
        self._document, self._before, self._after, self._run = document, before, after, run

    def id(self) -> int:
        return -1 if self._run is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Edit) or other._run != self._run:
            return False
        self._after = other._after
        self._document.note_previous(self._before[0])
        return True

    def redo(self) -> None:
        self._document.show(*self._after)

    def undo(self) -> None:
        self._document.show(*self._before)


class Document(QObject):
    edited = Signal(object)
    """With what to select, if anything."""
    saved = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.history = QUndoStack(self)
        self.project, self.homes = new_project()
        self.previous: Project | None = None
        """How things stood before the last edit to a grammar or the transfer file."""

    def load(self, project: Project, homes: Homes) -> None:
        self.project, self.homes, self.previous = project, homes, None
        self.history.clear()
        self.saved.emit()

    def edit(
        self,
        name: str,
        project: Project,
        before: Target | None = None,
        after: Target | None = None,
        run: Hashable = None,
    ) -> None:
        """Edits in a row with the same `run`, such as the keys typed in one field, undo as one."""
        self.history.push(_Edit(self, name, (self.project, before), (project, after), run))

    def show(self, project: Project, target: Target | None) -> None:
        before, self.project = self.project, project
        self.note_previous(before)
        self.edited.emit(target)

    def note_previous(self, before: Project) -> None:
        if (before.drafts, before.transfer) != (self.project.drafts, self.project.transfer):
            self.previous = before

    def use_suite(self, home: Home) -> None:
        """Undoing past this would put the old suite's lines in the new file, so history ends."""
        self.homes = self.homes | {SUITE: home}
        self.history.clear()
        self.show(self.project.with_text(SUITE, home.source.text), None)
        self.saved.emit()

    def unsaved(self) -> list[str]:
        """The roles of the files that have unsaved work."""
        return [
            role for role, own in self.project.contents().items() if self.homes[role].lacks(own)
        ]

    @property
    def main_role(self) -> str:
        return next(iter(self.project.contents()))
