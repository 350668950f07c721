"""The half of the session that is about files: opening them, editing them, and what they say."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from engine.editing.draft import Draft
from engine.editing.project import (
    GRAMMARS,
    NEW_GRAMMAR,
    Homes,
    Project,
    Subject,
    new_project,
    open_project,
)
from engine.editing.statements import Change
from engine.errors import FileError, Problem, TagError
from engine.formats.options import ReadOptions
from engine.grammar.grammar import Grammar
from engine.transfer.lexicon import Transfer
from workbench.figures.selection import Selection
from workbench.figures.targets import OfGrammar, Target
from workbench.ui.changed import Changed
from workbench.ui.document import Document
from workbench.ui.jobs import Jobs

_TYPING_PAUSE_MS = 90


class OpenFiles(QObject):
    changed = Signal(Changed)

    def __init__(self, parent: QObject, options: ReadOptions) -> None:
        super().__init__(parent)
        self.options = options
        self.source = ""
        self.grammar = Grammar("")
        self.transfer: Transfer | None = None
        """If a transfer file is open, `grammar` is the one that it now translates from."""
        self.is_reversed = False
        self.problems: tuple[Problem, ...] = ()
        self.selection = Selection()
        self.failure = ""
        """Why the last thing asked for could not be done."""
        self.may_discard: Callable[[], bool] = lambda: True
        """Asked before unsaved work is dropped."""
        self.document = Document(self)
        self.document.edited.connect(self._edited)
        self._subject: Subject = self.grammar
        self.jobs = Jobs(self, lambda error: self.fail(str(error)))
        self.jobs.changed.connect(lambda: self.changed.emit(Changed.STATUS))
        self.changed.connect(lambda _: self.jobs.hush())
        self._editing = self._after_typing(self._read_edits)
        self._is_typing = False

    def _after_typing(self, action: Callable[[], None]) -> QTimer:
        timer = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        timer.timeout.connect(action)
        return timer

    def fail(self, message: str) -> None:
        self.failure = message
        self.changed.emit(Changed.STATUS)

    # What the other half does

    def parse(self) -> None:
        raise NotImplementedError

    def _begin(self, sentence: str | None, is_same: bool) -> None:
        raise NotImplementedError

    def _select(self, target: Target | None) -> None:
        raise NotImplementedError

    # The files

    def open(
        self,
        source: str,
        sentence: str | None = None,
        options: ReadOptions | None = None,
        then: Callable[[], None] = lambda: None,
    ) -> None:
        """Read a grammar or a transfer file. If it cannot be read at all, the one before stays."""
        if not self.may_discard():
            self.changed.emit(Changed.STATUS)
            return
        if options is None:
            options = ReadOptions(self.options.limits) if self.source else self.options
        left = self.document.project

        def opened(read: tuple[Project, Homes]) -> None:
            if self.document.project is left or self.may_discard():
                self.options = options
                self.show_project(source, *read, sentence)
                then()

        self.jobs.start("open", lambda _: open_project(source, options), opened, self.refuse_file)

    def new(self, sentence: str = "", text: str = NEW_GRAMMAR) -> None:
        if self.may_discard():
            self.jobs.cancel("open")
            self.options = ReadOptions(self.options.limits)
            self.show_project("", *new_project(text), sentence)

    def refuse_file(self, error: TagError) -> None:
        if isinstance(error, FileError):
            self.problems = (*error.problems, *self._subject.problems)
        self.fail(str(error))

    def show_project(
        self, source: str, project: Project, homes: Homes, sentence: str | None
    ) -> None:
        is_same = bool(source) and source == self.source
        self.is_reversed &= is_same
        self.source = source
        self._editing.stop()
        self.jobs.cancel("edit", "rename")
        self.document.load(project, homes)
        self._use(project.subject(homes, self.options))
        self._begin(sentence, is_same)

    def note_saved(self) -> None:
        home = self.document.homes[self.document.main_role]
        self.source, self.failure = str(home.path) if home.is_own else self.source, ""
        self.changed.emit(Changed.FILES | Changed.STATUS)

    def _use(self, subject: Subject) -> None:
        self._subject, self.problems = subject, subject.problems
        if isinstance(subject, Transfer):
            self.transfer = subject.reverse if self.is_reversed else subject
            self.grammar = self.transfer.source
        else:
            self.transfer, self.grammar = None, subject

    def use_model(self, **choices: Any) -> None:
        """Change the options that say which model is used, and how. The files stay as they are."""
        self.options = replace(self.options, **choices)
        self._read_edits()

    def show_problems(self, problems: tuple[Problem, ...]) -> None:
        self.problems = problems
        self.changed.emit(Changed.PROBLEMS)

    @property
    def examples(self) -> tuple[str, ...]:
        return (self.transfer.examples if self.transfer else ()) or self.grammar.examples

    # Edits

    @property
    def role(self) -> str:
        """Which of the project's files is `grammar`."""
        return GRAMMARS[len(self.document.project.drafts) - 1 if self.is_reversed else 0]

    @property
    def draft(self) -> Draft:
        """`grammar` as it now stands in the editor. `grammar` itself follows in a moment."""
        return self.document.project.drafts[GRAMMARS.index(self.role)]

    def edit(
        self,
        name: str,
        changes: list[Change],
        then: Target | None = None,
        role: str = "",
        run: Hashable = None,
    ) -> None:
        """Make a named, undoable edit to the grammar or to the file with this role."""
        if changes:
            project = self.document.project.changed(role or self.role, changes)
            before = self.selection.target if then is not None else None
            self._is_typing = run is not None
            self.document.edit(
                name, project, before if isinstance(before, OfGrammar) else None, then, run
            )

    def _edited(self, target: Target | None) -> None:
        if self._is_typing:
            self._editing.start()
        else:
            self._read_edits()
        self._is_typing = False
        if target is not None:
            self._select(target)
        self.changed.emit(Changed.DRAFT | Changed.SELECTION | Changed.STATUS)

    def _read_edits(self) -> None:
        self._editing.stop()
        project, homes, options = self.document.project, self.document.homes, self.options

        def read(subject: Subject) -> None:
            if subject is not self._subject:
                self._use(subject)
                self.parse()
                self.changed.emit(Changed.GRAMMAR | Changed.PROBLEMS | Changed.STATUS)

        self.jobs.start("edit", lambda _: project.subject(homes, options), read)
