"""The large type above and below a presented view, and the curtain that can cover it."""

from PySide6.QtCore import QEvent, QRect, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.figures.shapes import Ink
from workbench.figures.typesetting import isolated
from workbench.ui import theme
from workbench.ui.enlarging import sized

_SMALLEST, _MARGIN, _PADDING, _GAP = 14, 28, 6, 24
_LONGEST = 3_000
_WRAPPED = Qt.AlignmentFlag.AlignVCenter.value | Qt.TextFlag.TextWordWrap.value


class Board(QWidget):
    """A text, and a short aside to its right. Sizes are pixels on a screen 720 high.

    The text takes between `least` and `most` of height, and shrinks if that is too little.
    """

    def __init__(
        self, name: str, size: int, least: int, most: int, ink: Ink, tint: float = 0
    ) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.text = self.aside = ""
        self.is_fault = False
        self.type_size = size
        self._size, self._heights, self._ink, self._tint = size, (least, most), ink, tint
        self.hide()

    def say(self, text: str, aside: str = "", is_fault: bool = False) -> None:
        self.text, self.aside, self.is_fault = text[:_LONGEST], aside, is_fault
        self.setAccessibleDescription(self.text)
        least, most = map(self._scaled, self._heights)
        for size in range(self._size, _SMALLEST - 1, -1):
            self.type_size = size
            room = QRect(0, 0, self._room().width(), most)
            metrics = QFontMetrics(self._font(self.type_size))
            needed = metrics.boundingRect(room, _WRAPPED, isolated(self.text))
            if needed.height() <= most and needed.width() <= room.width():
                break
        self.setFixedHeight(min(max(needed.height(), least), most) + 2 * self._scaled(_PADDING))
        self.update()

    def _scaled(self, pixels: int) -> int:
        window = self.window()
        return round(pixels * min(window.height() / 720, window.width() / 1100))

    def _font(self, size: int) -> QFont:
        return sized(self.font(), self._scaled(size))

    def _inside(self) -> QRect:
        across, down = self._scaled(_MARGIN), self._scaled(_PADDING)
        whole = QRect(0, 0, self.window().width(), self.height())
        return whole.adjusted(across, down, -across, -down)

    def _room(self) -> QRect:
        aside = QFontMetrics(self._font(18)).size(0, isolated(self.aside)).width()
        return self._inside().adjusted(0, 0, -(aside + self._scaled(_GAP)) * bool(self.aside), 0)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.colour(Ink.ACCENT, self._tint))
            painter.setFont(self._font(self.type_size))
            painter.setPen(theme.colour(Ink.CLASH if self.is_fault else self._ink))
            painter.drawText(self._room(), _WRAPPED, isolated(self.text))
            painter.setFont(self._font(18))
            painter.setPen(theme.colour(Ink.MUTED))
            right = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
            painter.drawText(self._inside(), right.value, isolated(self.aside))


class Curtain(QWidget):
    """Black, or a table of keys and what they do."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.setCursor(Qt.CursorShape.BlankCursor)
        self.rows: tuple[tuple[str, str], ...] = ()
        self.hide()

    def cover(self, rows: tuple[tuple[str, str], ...] = ()) -> None:
        self.rows = rows
        self.setGeometry(self.window().rect())
        self.raise_()
        self.show()

    def mousePressEvent(self, event: QEvent) -> None:
        self.hide()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(
                self.rect(), theme.colour(Ink.PAPER) if self.rows else Qt.GlobalColor.black
            )
            line, border = self.height() // (len(self.rows) + 2), self.width() * 9 // 20
            painter.setFont(sized(self.font(), min(self.height() // 30, self.width() // 52)))
            middle = Qt.AlignmentFlag.AlignVCenter
            for n, (keys, does) in enumerate(self.rows, 1):
                painter.setPen(theme.colour(Ink.ACCENT))
                left = QRect(0, n * line, border - _GAP, line)
                painter.drawText(left, (middle | Qt.AlignmentFlag.AlignRight).value, keys)
                painter.setPen(theme.colour(Ink.TEXT))
                painter.drawText(QRect(border, n * line, self.width(), line), middle.value, does)
