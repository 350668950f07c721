"""The Suite view: each sentence, what it should give and does, and what the last edit changed."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt, Signal
from PySide6.QtWidgets import QFileDialog, QHeaderView, QPushButton

from engine.editing.project import SUITE
from engine.editing.trees import EditError
from engine.formats.suite import Case
from engine.wording import counted
from workbench.figures.shapes import Ink
from workbench.figures.typesetting import isolated
from workbench.ui import theme
from workbench.ui.canvas import Canvas
from workbench.ui.changed import Changed
from workbench.ui.chores import Chores, Outcome
from workbench.ui.editing.suite_commands import SuiteCommands, expected
from workbench.ui.session import Session
from workbench.ui.views.base import View
from workbench.ui.widgets import (
    DISPLAY,
    FOREGROUND,
    ROOT,
    TOOLTIP,
    Index,
    Label,
    OneLine,
    button,
    check_box,
    side_by_side,
    stacked,
    table,
    tooltip,
)

_COLUMNS = ("", "Sentence", "Expected", "Found", "Last edit")
_SENTENCE, _EXPECTED, _CHANGE = 1, 2, 4
_EDIT = int(Qt.ItemDataRole.EditRole)
_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable


class _Outcomes(QAbstractTableModel):
    typed = Signal(object, int, str)

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[Outcome] = []

    def show(self, rows: list[Outcome]) -> None:
        is_alike = len(rows) == len(self.rows)
        if not is_alike:
            self.beginResetModel()
        self.rows = rows
        if not is_alike:
            self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(_COLUMNS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        return (
            _COLUMNS[section]
            if role == DISPLAY and orientation == Qt.Orientation.Horizontal
            else None
        )

    def flags(self, index: Index) -> Qt.ItemFlag:
        return (
            _FLAGS | Qt.ItemFlag.ItemIsEditable
            if index.column() in (_SENTENCE, _EXPECTED)
            else _FLAGS
        )

    def data(self, index: Index, role: int = 0) -> Any:
        outcome, column = self.rows[index.row()], index.column()
        case, now, _ = outcome
        if role == FOREGROUND:
            is_good = (not column and now) or (column == _CHANGE and outcome.change == "mended")
            return (
                theme.colour(Ink.CLASH)
                if now and now.failure
                else theme.colour(Ink.GOOD)
                if is_good
                else None
            )
        if role == TOOLTIP:
            return tooltip(now.failure if now and now.failure else case.sentence)
        if role == _EDIT:
            return (
                case.sentence
                if column == _SENTENCE
                else (case.total or "")
                if case.grammatical
                else "*"
            )
        if role != DISPLAY:
            return None
        mark = "…" if now is None else "✗" if now.failure else "✓"
        sentence = "* " * (not case.grammatical) + case.sentence
        return isolated(
            (mark, sentence, expected(case), now.found if now else "", outcome.change)[column]
        )

    def setData(self, index: Index, value: Any, role: int = 0) -> bool:
        if value != self.data(index, _EDIT):
            self.typed.emit(self.rows[index.row()].case, index.column(), value)
        return True


class SuiteView(View):
    depends_on = Changed.DRAFT | Changed.FILES

    def __init__(self, session: Session, chores: Chores, commands: SuiteCommands) -> None:
        super().__init__(session)
        self._chores, self._commands = chores, commands
        self.canvas = Canvas("Empty suite")
        self.rows = _Outcomes()
        self.rows.typed.connect(self._type)
        self.table = table("Suite")
        self.table.setModel(self.rows)
        self.table.horizontalHeader().setStretchLastSection(False)
        self.table.horizontalHeader().setSectionResizeMode(
            _SENTENCE, QHeaderView.ResizeMode.Stretch
        )
        for column, width in ((0, 26), (2, 130), (3, 170), (4, 110)):
            self.table.setColumnWidth(column, width)
        self.table.clicked.connect(self._try)
        self.table.selectionModel().currentChanged.connect(lambda *_: self._describe())
        self.remove, self.other = QPushButton("Re&move"), QPushButton("&Open…")
        self.remove.clicked.connect(self._remove)
        self.other.clicked.connect(self._open_other)
        self.only_news = check_box("Only failures and &changes", self.refresh)
        self.summary, self.detail = OneLine(), Label()
        self.detail.setWordWrap(True)
        self.detail.setMargin(4)
        buttons = map(button, (commands.add, commands.add_starred, commands.save_parse))
        controls = side_by_side(*buttons, self.remove, self.other, None)
        tally = side_by_side(self.summary, self.only_news, stretch=self.summary)
        stacked(self, controls, tally, self.table, self.canvas, self.detail, stretch=self.table)
        chores.suite_changed.connect(lambda: self.refresh() if self.isVisible() else None)

    @property
    def remark(self) -> str:
        return self.summary.text()

    def set_presenting(self, on: bool) -> None:
        self.table.setColumnHidden(_CHANGE, False)  # Or its width would not follow the type.
        super().set_presenting(on)
        self.table.setColumnHidden(_CHANGE, on)

    def showEvent(self, event: Any) -> None:
        self._chores.want_suite()
        self.refresh()

    def follow(self, changed: Changed) -> None:
        self.refresh()

    def refresh(self) -> None:
        """First what the last edit broke, then what else it changed, then other failures."""
        outcomes = self._chores.outcomes

        def news(outcome: Outcome) -> int:
            is_failure = bool(outcome.now and outcome.now.failure)
            return (
                0 if outcome.change == "broken" else 1 if outcome.change else 2 if is_failure else 3
            )

        shown = [own for own in outcomes if news(own) < 3 or not self.only_news.isChecked()]
        self.rows.show(sorted(shown, key=news))
        self.table.viewport().update()
        self.table.setVisible(bool(outcomes))
        self.canvas.setVisible(not outcomes)
        self.canvas.show_message(
            self._chores.fault or "The suite is empty. Type a sentence above, then add it here."
        )
        is_running = "suite" in self.session.jobs.running(quiet=True)
        name = self.session.document.homes[SUITE].path.name
        self.summary.setText(f"{name}: {summary(outcomes)}" + " · running…" * is_running)
        self._describe()

    def _current(self) -> Outcome | None:
        index = self.table.currentIndex()
        return self.rows.rows[index.row()] if index.isValid() else None

    def _describe(self) -> None:
        current = self._current()
        self.remove.setEnabled(current is not None)
        failure = current.now.failure if current and current.now else ""
        self.detail.setText(" ".join(failure.split())[:500])
        self.detail.setVisible(bool(failure))

    def _try(self, index: QModelIndex) -> None:
        self._commands.try_out(self.rows.rows[index.row()].case)

    def _type(self, case: Case, column: int, text: str) -> None:
        try:
            (self._commands.set_sentence if column == _SENTENCE else self._commands.expect)(
                case, text.strip()
            )
        except EditError as error:
            self.session.fail(str(error))

    def _remove(self) -> None:
        if current := self._current():
            self._commands.remove(current.case)

    def _open_other(self) -> None:
        folder = str(self.session.document.homes[SUITE].path.parent)
        path, _ = QFileDialog.getOpenFileName(
            self, "Open a suite", folder, "Suites (*.suite *.txt);;All files (*)"
        )
        if path:
            self._commands.open(Path(path))


def summary(outcomes: list[Outcome]) -> str:
    failed = sum(bool(own.now and own.now.failure) for own in outcomes)
    parts = [counted(len(outcomes), "line")]
    if outcomes and all(own.now for own in outcomes):
        parts.append(f"{failed:,} failing" if failed else "all pass")
    for change, verb in (("broken", "broke"), ("mended", "mended")):
        if count := sum(own.change == change for own in outcomes):
            parts.append(f"the last edit {verb} {count:,}")
    return ", ".join(parts)
