"""A sheet as Qt's model of a table, and the editor of its cells."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QCompleter,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from engine.editing.patching import File
from engine.editing.sheets import LEXICON, Row, Sheet
from workbench.figures.shapes import Ink
from workbench.figures.typesetting import isolated
from workbench.ui import theme
from workbench.ui.session import Session
from workbench.ui.widgets import (
    DISPLAY,
    FOREGROUND,
    ROOT,
    TOOLTIP,
    Index,
    tooltip,
)

_EDIT = int(Qt.ItemDataRole.EditRole)
_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable
_ENDING = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Tab, Qt.Key.Key_Backtab)
PAGE = 100


class Rows(QAbstractTableModel):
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
        read = max(self._read if sheet is self.sheet else 0, PAGE, at_least)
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
        keys = self._keys[self._read : self._read + PAGE]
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

    def fault(self, row: Row) -> str:
        of_key = self.faults.get(row.key, "")
        return self.sheet.fault(self._file, row, of_key) if of_key and self._file else ""

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _FLAGS

    def data(self, index: Index, role: int = 0) -> Any:
        if role not in (DISPLAY, _EDIT, TOOLTIP, FOREGROUND) or self._file is None:
            return None
        row = self.rows[index.row()]
        fault = self.fault(row)
        if role == FOREGROUND:
            return theme.colour(Ink.CLASH) if fault else None
        text = self.sheet.cells(self._file, row)[index.column()]
        if role == TOOLTIP:
            return tooltip(fault or text)
        is_marked = bool(fault) and index.column() == (not self.sheet.key_title)
        return text if role == _EDIT else "⚠ " * is_marked + isolated(text)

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

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Its open list would keep from the table the keys that end an edit."""
        popup, editor = self.popup(), self.widget()
        is_ending = isinstance(event, QKeyEvent) and event.key() in _ENDING
        if (
            is_ending
            and event.type() == QEvent.Type.KeyPress
            and popup
            and editor
            and popup is watched
        ):
            popup.hide()
            return QApplication.sendEvent(editor, event)
        return super().eventFilter(watched, event)


class Cells(QStyledItemDelegate):
    def __init__(self, rows: Rows, session: Session) -> None:
        super().__init__(rows)
        self._rows, self._session = rows, session

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QLineEdit(parent, maxLength=10**8)
        column = self._rows.sheet.columns[index.column() - 1] if index.column() else None
        editor.setPlaceholderText(column.hint if column else "")
        if column and column.names:
            names = [name for own in column.names for name in self._session.draft.file.keys(own)]
            editor.setCompleter(_Completer(names, editor))
        return editor
