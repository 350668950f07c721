"""Giving a widget's room to the figures, and making type large, in ways that can be undone."""

from collections.abc import Iterable

from PySide6.QtCore import QSize
from PySide6.QtGui import QFont, QFontMetrics
from PySide6.QtWidgets import QGraphicsView, QHBoxLayout, QTableView, QWidget


class Folded:
    """Widgets shrunk to nothing. Their owners go on showing and hiding them, and need not know."""

    def __init__(self) -> None:
        self._limits: dict[QWidget, tuple[QSize, QSize]] = {}

    def keep(self, widgets: Iterable[QWidget]) -> None:
        """Fold these, and unfold the rest."""
        wanted = set(widgets)
        for widget in self._limits.keys() - wanted:
            least, most = self._limits.pop(widget)
            widget.setMaximumSize(most)
            widget.setMinimumSize(least)
        for widget in wanted - self._limits.keys():
            self._limits[widget] = widget.minimumSize(), widget.maximumSize()
            widget.setFixedHeight(0)


def control_rows(whole: QWidget) -> list[QWidget]:
    rows = [own for own in whole.findChildren(QWidget) if isinstance(own.layout(), QHBoxLayout)]
    return [row for row in rows if not row.findChild(QGraphicsView)]


def sized(font: QFont, pixels: int, bold: bool = False) -> QFont:
    made = QFont(font)
    made.setPixelSize(max(pixels, 1))
    made.setBold(bold)
    return made


def enlarge_table(table: QTableView, pixels: int | None) -> None:
    """Its rows and columns grow with its type. `None` gives it the usual size again."""
    before = table.fontMetrics().height()
    font = sized(table.font(), pixels) if pixels else QFont()
    if (after := QFontMetrics(font).height()) == before:
        return
    header = table.horizontalHeader()
    widths = [table.columnWidth(column) for column in range(header.count())]
    table.setFont(font)
    header.setStyleSheet(f"font-size: {pixels * 4 // 5}px" if pixels else "")
    table.verticalHeader().setDefaultSectionSize(after + 6)
    for column, width in enumerate(widths):
        table.setColumnWidth(column, round(width * after / before))
