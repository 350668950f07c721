"""The window's icon: an auxiliary tree, with its foot in another colour."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPen, QPixmap

SIZES = (16, 24, 32, 48, 64, 128, 256)
_GROUND, _TREE, _FOOT = "#0068a8", "#ffffff", "#ffb84d"
# On a grid of 16, so that the smallest icon falls on whole pixels.
_NODES = ((6.5, 3.5), (3.5, 7.5), (9.5, 7.5), (6.5, 12.0), (12.5, 12.0))
_BRANCHES = ((0, 1), (0, 2), (2, 3), (2, 4))


def picture(size: int) -> QPixmap:
    pixmap = QPixmap(size, size)
    pixmap.fill(Qt.GlobalColor.transparent)
    nodes = [QPointF(*node) for node in _NODES]
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(size / 16, size / 16)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(_GROUND))
        painter.drawRoundedRect(QRectF(0, 0, 16, 16), 3, 3)
        painter.setPen(QPen(QColor(_TREE), 1.1 if size < 32 else 0.8))
        for parent, child in _BRANCHES:
            painter.drawLine(nodes[parent], nodes[child])
        painter.setPen(Qt.PenStyle.NoPen)
        for node in nodes:
            colour, radius = (_FOOT, 1.9) if node is nodes[-1] else (_TREE, 1.5)
            painter.setBrush(QColor(colour))
            painter.drawEllipse(node, radius, radius)
    return pixmap


def window_icon() -> QIcon:
    """Painted afresh at each size, since a scaled picture blurs."""
    made = QIcon()
    for size in SIZES:
        made.addPixmap(picture(size))
    return made
