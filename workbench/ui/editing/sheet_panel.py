"""A section of a file as a searchable table, edited in place."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, QTimer, Signal
from PySide6.QtWidgets import (
    QAbstractItemView,
    QCompleter,
    QLineEdit,
    QPushButton,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from engine.editing.patching import NAMED_SECTIONS, File
from engine.editing.project import TRANSFER
from engine.editing.renaming import lemmas_using
from engine.editing.sheets import FAMILIES, LEXICON, SETTINGS, TRANSFER_SHEETS, Fields, Row, Sheet
from engine.editing.trees import EditError
from workbench.figures.shapes import Ink
from workbench.figures.typesetting import isolated
from workbench.ui import theme
from workbench.ui.editing import commands
from workbench.ui.session import Session
from workbench.ui.widgets import (
    DISPLAY,
    FOREGROUND,
    ROOT,
    TOOLTIP,
    Index,
    OneLine,
    named,
    side_by_side,
    stacked,
    table,
    tooltip,
)

USES = "uses:"
_EDIT = int(Qt.ItemDataRole.EditRole)
_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable
_PAGE = 100
_SEARCHED_THROUGH = 3_000
"""In a section with more keys, only the keys are searched: reading every value takes seconds."""
_USUAL_SETTINGS = ("start", "start_features", "adjunction", "description", "examples")


class _Rows(QAbstractTableModel):
    """Reads a key's rows when they are scrolled to."""

    typed = Signal(int, int, str)

    def __init__(self) -> None:
        super().__init__()
        self.sheet, self.rows = LEXICON, list[Row]()
        self.faults: dict[str, str] = {}
        self._file: File | None = None
        self._keys: list[str] = []
        self._read = 0

    def show(self, sheet: Sheet, file: File, keys: list[str], at_least: int) -> None:
        read = max(self._read if sheet is self.sheet else 0, _PAGE, at_least)
        rows = [row for key in keys[:read] for row in sheet.rows(file, key)]
        is_alike = sheet is self.sheet and len(rows) == len(self.rows)
        if not is_alike:  # A reset would close the cell that is being typed in.
            self.beginResetModel()
        self.sheet, self._file, self._keys, self._read, self.rows = (
            sheet,
            file,
            keys,
            min(read, len(keys)),
            rows,
        )
        if not is_alike:
            self.endResetModel()

    def canFetchMore(self, parent: Index) -> bool:
        return self._read < len(self._keys)

    def fetchMore(self, parent: Index) -> None:
        keys = self._keys[self._read : self._read + _PAGE]
        more = [row for key in keys if self._file for row in self.sheet.rows(self._file, key)]
        self.beginInsertRows(ROOT, len(self.rows), len(self.rows) + len(more) - 1)
        self.rows, self._read = self.rows + more, self._read + len(keys)
        self.endInsertRows()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 1 + len(self.sheet.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        title, hint = [
            (self.sheet.key_title, ""),
            *((c.title, c.hint) for c in self.sheet.columns),
        ][section]
        return {DISPLAY: title, TOOLTIP: tooltip(hint)}.get(role)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _FLAGS

    def data(self, index: Index, role: int = 0) -> Any:
        if role not in (DISPLAY, _EDIT, TOOLTIP, FOREGROUND) or self._file is None:
            return None
        row = self.rows[index.row()]
        fault = self.faults.get(row.key, "")
        if role == FOREGROUND:
            return theme.colour(Ink.CLASH) if fault else None
        text = self.sheet.cells(self._file, row)[index.column()]
        if role == TOOLTIP:
            return tooltip(fault or text)
        return text if role == _EDIT else "⚠ " * bool(fault and not index.column()) + isolated(text)

    def setData(self, index: Index, value: Any, role: int = 0) -> bool:
        if value != self.data(index, _EDIT):
            self.typed.emit(index.row(), index.column(), value)
        return True


class _Completer(QCompleter):
    """Completes the name after the last comma."""

    def splitPath(self, path: str) -> list[str]:
        before, comma, last = path.rpartition(",")
        self._before = f"{before}{comma} " * bool(comma)
        return [last.strip()]

    def pathFromIndex(self, index: Index) -> str:
        return getattr(self, "_before", "") + super().pathFromIndex(index)


class _Cells(QStyledItemDelegate):
    def __init__(self, rows: _Rows, session: Session) -> None:
        super().__init__(rows)
        self._rows, self._session = rows, session

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QLineEdit(parent, maxLength=10**8)
        column = self._rows.sheet.columns[index.column() - 1] if index.column() else None
        editor.setPlaceholderText(column.hint if column else "")
        if column and column.title == "Trees":
            names = [name for own in NAMED_SECTIONS for name in self._session.draft.file.keys(own)]
            editor.setCompleter(_Completer(names, editor))
            # While the completer's list is open, it keeps Enter from the table.
            editor.returnPressed.connect(
                lambda: QTimer.singleShot(0, editor, lambda: self._finish(editor))
            )
        return editor

    def _finish(self, editor: QLineEdit) -> None:
        if editor.isVisible():
            self.commitData.emit(editor)
            self.closeEditor.emit(editor)


class SheetPanel(QWidget):
    def __init__(self, session: Session, sheet: Sheet, is_searchable: bool = True) -> None:
        super().__init__()
        self._session, self.sheet = session, sheet
        self._only: list[str] | None = None
        """The keys to show, where they are not found by searching."""
        self._touched: list[str] = []
        """Keys added or renamed since the last search, which stay in sight whatever they are."""
        self.search = named(
            QLineEdit(placeholderText="Search", clearButtonEnabled=True), "Search the table"
        )
        self.search.textChanged.connect(lambda _: self._search())
        self.search.setVisible(is_searchable)
        self.add, self.remove = QPushButton("&Add"), QPushButton("Re&move")
        self.add.clicked.connect(lambda: self.add_row())
        self.remove.clicked.connect(self._remove)
        self.message = OneLine()
        self.rows = _Rows()
        self.rows.typed.connect(self._type)
        self.table = table(sheet.title)
        self.table.setModel(self.rows)
        self.table.setItemDelegate(_Cells(self.rows, session))
        self.table.setShowGrid(True)
        self.table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectItems)
        self.table.selectionModel().currentChanged.connect(lambda *_: self._describe())
        controls = side_by_side(
            self.search, self.add, self.remove, self.message, stretch=self.message
        )
        stacked(self, controls, self.table, stretch=self.table)

    @property
    def _role(self) -> str:
        return TRANSFER if self.sheet in TRANSFER_SHEETS else self._session.role

    @property
    def _file(self) -> File:
        project = self._session.document.project
        return (
            project.transfer
            if self._role == TRANSFER and project.transfer
            else self._session.draft.file
        )

    # Showing

    def show_sheet(self, sheet: Sheet, only: list[str] | None = None) -> None:
        if sheet is not self.sheet or (only is not None and only != self._only):
            self.sheet, self._only, self._touched = sheet, only, []
            self.search.clear()
        self.refresh()

    def _search(self) -> None:
        text, session = self.search.text().strip(), self._session
        self._only, self._touched = None, []
        if text.startswith(USES) and self.sheet is LEXICON:
            grammar, name = session.grammar, text.removeprefix(USES).strip()
            session.jobs.start(
                "uses", lambda watch: lemmas_using(grammar, name, watch), self._found
            )
        else:
            session.jobs.cancel("uses")
            self.refresh()

    def _found(self, keys: list[str]) -> None:
        self._only = keys
        self.refresh()

    def _keys(self) -> list[str]:
        file, sheet, text = self._file, self.sheet, self.search.text().strip()
        keys = file.keys(sheet.section)
        if sheet is SETTINGS:
            keys = list(dict.fromkeys([*keys, *_USUAL_SETTINGS]))
        wanted, is_small = text.casefold(), len(keys) <= _SEARCHED_THROUGH
        kept = {*self._touched, *(self._only or ())}
        if self._only is not None:
            return [key for key in keys if key in kept]
        if sheet is LEXICON:  # A form finds its lemma.
            kept |= {analysis.lemma for analysis, _ in self._session.grammar.lexicon.listed(text)}
        found = [
            key
            for key in keys
            if wanted in key.casefold()
            or key in kept
            or (is_small and wanted in str(file.get((sheet.section, key))).casefold())
        ]
        return sorted(found, key=lambda key: key.casefold() != wanted) if wanted else found

    def refresh(self, current: tuple[Row, int] | None = None) -> None:
        index, rows, session = self.table.currentIndex(), self.rows, self._session
        if current is None and index.isValid() and rows.sheet is self.sheet:
            current = rows.rows[index.row()], index.column()
        path = (
            str(session.document.homes[self._role].path)
            if self._role in session.document.homes
            else ""
        )
        own = [
            p
            for p in session.problems
            if p.key and ("", *p.key)[-2] == self.sheet.section and p.location.file == path
        ]
        rows.faults = {problem.key[-1]: problem.message for problem in reversed(own)}
        keys, is_new = self._keys(), rows.sheet is not self.sheet or not rows.rows
        rows.show(
            self.sheet,
            self._file,
            keys,
            keys.index(current[0].key) + 1 if current and current[0].key in keys else 0,
        )
        if is_new:
            self._fit_columns()
        if current and current[0] in rows.rows:
            self.table.setCurrentIndex(rows.index(rows.rows.index(current[0]), current[1]))
        self.table.viewport().update()
        self._describe()

    def _fit_columns(self) -> None:
        """The room is shared by need, but no column takes it all."""
        table, columns = self.table, range(self.rows.columnCount())
        table.resizeColumnsToContents()
        needs = [min(max(table.columnWidth(column) + 12, 90), 260) for column in columns]
        for column, need in zip(columns, needs, strict=True):
            table.setColumnWidth(column, need * max(self.width() - 24, 500) // sum(needs))

    def _describe(self, refusal: str = "") -> None:
        index = self.table.currentIndex()
        self.remove.setEnabled(index.isValid())
        fault = refusal or (
            self.rows.faults.get(self.rows.rows[index.row()].key, "") if index.isValid() else ""
        )
        hint = self.sheet.columns[index.column() - 1].hint if index.column() > 0 else ""
        self.message.setObjectName("fault" if fault else "muted")
        self.message.style().polish(self.message)
        self.message.setText(fault or hint or "Double-click a cell to edit it.")

    def go_to(self, key: str) -> None:
        self.search.setText(key)
        self.refresh((Row(key), 0))

    # Editing

    def _edit(self, name: str, changes: list[Any], row: Row, column: int) -> None:
        self._touched.append(row.key)
        self._session.edit(name, changes, role=self._role)
        self.refresh((row, column))

    def add_row(self, key: str = "", fields: Fields | None = None) -> None:
        """With no key, it gets one that the user types over."""
        file, sheet = self._file, self.sheet
        is_one_key = self.search.isHidden() and self._only and sheet.has_alternatives
        typed = "" if self.search.text().startswith(USES) else self.search.text().strip()
        wanted = key or (self._only[0] if is_one_key and self._only else "") or typed
        taken = set(file.keys(sheet.section))
        if not wanted or (wanted in taken and not sheet.has_alternatives):
            wanted = next(
                own
                for n in range(len(taken) + 1)
                if (own := f"new{n + 1 if n else ''}") not in taken
            )
        elif not key and not is_one_key:
            key = wanted
        if not self.search.isHidden() and len(taken) > _PAGE and self._only is None:
            self.search.setText(wanted)  # Or it would be at the end of thousands.
        column = int(bool(key or is_one_key))
        self._edit(
            f"Add the {sheet.noun} {wanted}", *sheet.added(file, wanted, fields or {}), column
        )
        self.table.setFocus()
        self.table.edit(self.table.currentIndex())

    def _type(self, number: int, column: int, text: str) -> None:
        row = self.rows.rows[number]
        if self.sheet is FAMILIES and not column:
            self._touched.append(text.strip())
            commands.rename(self._session, row.key, text.strip())
            return
        try:
            changes, after = self.sheet.edited(self._file, row, column, text)
        except EditError as error:
            self._describe(str(error))
        else:
            self._edit(f"Edit the {self.sheet.noun} {after.key}", changes, after, column)

    def _remove(self) -> None:
        row = self.rows.rows[self.table.currentIndex().row()]
        if self.sheet is FAMILIES:
            commands.rename(self._session, row.key, None)
        else:
            self._session.edit(
                f"Remove the {self.sheet.noun} {row.key}",
                self.sheet.removed(self._file, row),
                role=self._role,
            )
