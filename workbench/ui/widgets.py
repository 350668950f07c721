"""Small widgets. Qt guesses that some texts are markup; nothing made here lets it."""

from collections.abc import Callable, Sequence
from html import escape
from typing import TypeVar

from PySide6.QtCore import QEvent, QModelIndex, QPersistentModelIndex, QPointF, Qt
from PySide6.QtGui import (
    QAction,
    QIcon,
    QKeyEvent,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QPen,
    QPixmap,
    QWheelEvent,
)
from PySide6.QtWidgets import (
    QAbstractItemView,
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QLineEdit,
    QSizePolicy,
    QSplitter,
    QStyle,
    QStyleOptionButton,
    QTableView,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from workbench.figures.shapes import Ink
from workbench.figures.typesetting import isolated
from workbench.ui import theme

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
# Models are asked for these thousands of times, and Qt's enumerations are slow to look up.
DISPLAY = int(Qt.ItemDataRole.DisplayRole)
TOOLTIP = int(Qt.ItemDataRole.ToolTipRole)
FOREGROUND = int(Qt.ItemDataRole.ForegroundRole)
BACKGROUND = int(Qt.ItemDataRole.BackgroundRole)

Widget = TypeVar("Widget", bound=QWidget)

_FORWARD, _BAR = [(4, 3), (12, 8), (4, 13)], [(11.5, 3), (13.5, 3), (13.5, 13), (11.5, 13)]
_ICONS: dict[str, list[Sequence[tuple[float, float]]]] = {
    "play": [[(4, 2), (14, 8), (4, 14)]],
    "pause": [[(x, 3), (x + 3, 3), (x + 3, 13), (x, 13)] for x in (3.5, 9.5)],
    "forward": [[(5, 4), (6.5, 2.5), (12, 8), (9, 8)], [(5, 12), (6.5, 13.5), (12, 8), (9, 8)]],
    "end": [[(x - 1, y) for x, y in _FORWARD], _BAR],
}
_UNDOING = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)
_TICK = ((3.5, 7.2), (6, 10), (10.5, 4))
_MIRRORED = {"back": "forward", "start": "end"}


def tooltip(text: str) -> str:
    return f"<qt>{escape(isolated(text))}</qt>".replace("\n", "<br>") if text else ""


def named(widget: Widget, name: str) -> Widget:
    """Give a widget the name that a screen reader says."""
    widget.setAccessibleName(name)
    return widget


def menu_text(text: str) -> str:
    return text.replace("&", "&&")


def icon(name: str) -> QIcon:
    """Drawn, not loaded, so that it follows the theme and stays sharp at any scale."""
    pixmap = QPixmap(64, 64)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(theme.colour(Ink.TEXT))
        painter.setBrush(theme.colour(Ink.TEXT))
        for corners in _ICONS[_MIRRORED.get(name, name)]:
            flip = name in _MIRRORED
            painter.drawPolygon([QPointF(4 * (16 - x if flip else x), 4 * y) for x, y in corners])
    return QIcon(pixmap)


class Label(QLabel):
    def __init__(self, text: str = "", name: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setObjectName(name)
        self.setText(text)

    def setText(self, text: str) -> None:
        super().setText(isolated(text))


class OneLine(Label):
    """Never asks for room; what does not fit is in its tooltip."""

    def __init__(self) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def setText(self, text: str) -> None:
        super().setText(text)
        self.setToolTip(tooltip(text))

    def paintEvent(self, event: QPaintEvent) -> None:
        shown = self.fontMetrics().elidedText(
            self.text(), Qt.TextElideMode.ElideMiddle, self.width()
        )
        with QPainter(self) as painter:
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter.value, shown)


def button(action: QAction) -> QToolButton:
    made = QToolButton()
    made.setDefaultAction(action)
    made.setAutoRaise(True)
    return made


class CheckBox(QCheckBox):
    """The style sheet gives it a frame in either theme, and then Qt no longer draws the tick."""

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.isChecked():
            return
        option = QStyleOptionButton()
        self.initStyleOption(option)
        box = self.style().subElementRect(QStyle.SubElement.SE_CheckBoxIndicator, option, self)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(theme.colour(Ink.ACCENT if self.isEnabled() else Ink.MUTED), 2))
            painter.drawPolyline([QPointF(box.x() + x, box.y() + y) for x, y in _TICK])


class ComboBox(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        """A choice may edit the grammar or open another, which a passing wheel should not."""
        event.ignore()


class Field(QLineEdit):
    """Edits the grammar. Unless something is half typed here, Undo and Redo are the grammar's."""

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and not self.isModified():
            assert isinstance(event, QKeyEvent)
            if any(map(event.matches, _UNDOING)):
                return False
        return super().event(event)


def check_box(text: str, on_click: Callable[[], None], checked: bool = False) -> QCheckBox:
    box = CheckBox(text)
    box.setChecked(checked)
    box.clicked.connect(lambda _: on_click())
    return box


def table(name: str) -> QTableView:
    """Rows of one height, so that only those in sight are ever asked for."""
    view = QTableView()
    view.setAccessibleName(name)
    view.setShowGrid(False)
    view.setWordWrap(False)
    view.setTabKeyNavigation(False)
    view.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
    view.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
    view.verticalHeader().hide()
    view.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
    view.verticalHeader().setMinimumSectionSize(1)
    view.verticalHeader().setDefaultSectionSize(view.fontMetrics().height() + 6)
    view.horizontalHeader().setStretchLastSection(True)
    view.horizontalHeader().setHighlightSections(False)
    view.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
    return view


def side_by_side(*parts: QWidget | None, stretch: QWidget | None = None) -> QWidget:
    """A row of controls. `None` is empty room."""
    whole = QWidget()
    layout = QHBoxLayout(whole)
    layout.setContentsMargins(6, 3, 6, 3)
    layout.setSpacing(8)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        else:
            layout.addWidget(part, int(part is stretch))
    return whole


def stacked(whole: QWidget, *parts: QWidget, stretch: QWidget | None = None) -> QWidget:
    layout = QVBoxLayout(whole)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(2)
    for part in parts:
        layout.addWidget(part, int(part is stretch))
    return whole


def splitter(name: str, is_vertical: bool, *parts: tuple[QWidget, int]) -> QSplitter:
    """Parts with their shares of the room."""
    whole = QSplitter(Qt.Orientation.Vertical if is_vertical else Qt.Orientation.Horizontal)
    whole.setObjectName(name)
    whole.setHandleWidth(3)
    for part, _ in parts:
        whole.addWidget(part)
    whole.setSizes([share * 100 for _, share in parts])
    return whole
