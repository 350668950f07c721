"""The grammar's errors and warnings, each with its place."""

import os

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from engine.errors import Problem
from workbench.figures.shapes import Ink
from workbench.figures.typesetting import isolated
from workbench.ui import theme
from workbench.ui.changed import Changed
from workbench.ui.session import Session
from workbench.ui.widgets import tooltip

_MOST_LISTED = 500


class ProblemList(QListWidget):
    listed = Signal()
    picked = Signal(object)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setAccessibleName("Problems")
        self.setWordWrap(True)
        self._session = session
        self.problems: list[Problem] = []
        self._source: tuple[Problem, ...] | None = None
        self.itemClicked.connect(self._pick)
        session.changed.connect(self._update)

    def _update(self, changed: Changed) -> None:
        if self._session.problems is not self._source:
            self._source = self._session.problems
            self.problems = sorted(self._source, key=lambda problem: problem.severity)
            self.fill()
            self.listed.emit()

    def fill(self) -> None:
        self.clear()
        for problem in self.problems[:_MOST_LISTED]:
            file, line, column = problem.location
            place = f"{os.path.basename(file)}:{line}:{column}"
            item = QListWidgetItem(
                isolated(f"{place}: {problem.severity}: {problem.message}"), self
            )
            item.setToolTip(tooltip(str(problem)))
            if problem.severity == "error":
                item.setForeground(theme.colour(Ink.CLASH))
        if len(self.problems) > _MOST_LISTED:
            self.addItem(
                f"and {len(self.problems) - _MOST_LISTED:,} more; tagwb check lists them all"
            )
        if not self.problems:
            self.addItem("The grammar has no errors or warnings.")

    def _pick(self, item: QListWidgetItem) -> None:
        for problem in self.problems[self.row(item) :][:1]:
            self.picked.emit(problem)
