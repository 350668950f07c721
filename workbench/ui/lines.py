"""A table's model that is a plain list of lines."""

from collections.abc import Sequence
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QAbstractTableModel, Qt

from workbench.ui.widgets import DISPLAY, ROOT, Index

Line = TypeVar("Line")


class Lines(QAbstractTableModel, Generic[Line]):
    """A subclass supplies `data`."""

    def __init__(self, headings: Sequence[str]) -> None:
        super().__init__()
        self._headings = headings
        self.lines: list[Line] = []

    def show(self, lines: list[Line]) -> None:
        self.beginResetModel()
        self.lines = lines
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.lines)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self._headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        is_heading = role == DISPLAY and orientation is Qt.Orientation.Horizontal
        return self._headings[section] if is_heading else None
