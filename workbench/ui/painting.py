"""Drawing figures with a QPainter."""

from collections.abc import Callable, Iterable
from functools import cache, lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPainterPath, QPen, QPolygonF

from workbench.figures.shapes import (
    DASHES,
    Box,
    Dash,
    Font,
    Line,
    Point,
    Polygon,
    Shape,
    Spot,
    Text,
)
from workbench.figures.typesetting import Typesetter
from workbench.ui import theme

Placed = tuple[float, float, Shape]

_SMOOTH = QPainter.RenderHint.Antialiasing
_NO_PEN, _NO_BRUSH = Qt.PenStyle.NoPen, Qt.BrushStyle.NoBrush


@cache
def _font(font: Font) -> QFont:
    made = QFont()
    made.setPixelSize(font.size)
    made.setBold(font.bold)
    made.setItalic(font.italic)
    # Hinted glyphs change width with the zoom, and labels would then collide.
    made.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    made.setFeature(QFont.Tag("liga"), 0)  # Or a PDF would hold "fly" as two letters.
    return made


@lru_cache(maxsize=20_000)
def _width(text: str, font: Font) -> float:
    return QFontMetricsF(_font(font)).horizontalAdvance(text)


TYPESETTER = Typesetter(_width)


def _pen(colour: QColor, width: float, dash: Dash = Dash.SOLID) -> QPen:
    pen = QPen(colour, width)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap)
    if dash is not Dash.SOLID:
        pen.setDashPattern(DASHES[dash])
    return pen


def _path(x: float, y: float, line: Line) -> QPainterPath:
    first, *rest = [QPointF(x + px, y + py) for px, py in line.points]
    path = QPainterPath(first)
    if line.curved:
        for at in range(0, len(rest), 3):
            path.cubicTo(rest[at], rest[at + 1], rest[at + 2])
    else:
        for point in rest:
            path.lineTo(point)
    return path


@lru_cache(maxsize=4_000)
def _polygon(x: float, y: float, points: tuple[Point, ...]) -> QPolygonF:
    return QPolygonF([QPointF(x + px, y + py) for px, py in points])


def paint(
    painter: QPainter, shapes: Iterable[Placed], colour: Callable[..., QColor] = theme.colour
) -> None:
    painter.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
    for x, y, shape in shapes:
        if isinstance(shape, Spot):
            continue
        if isinstance(shape, Text):
            painter.setFont(_font(shape.font))
            painter.setPen(colour(shape.colour))
            if shape.angle:
                painter.save()
                painter.translate(x + shape.x, y + shape.y)
                painter.rotate(shape.angle)
                painter.drawText(QPointF(0, 0), shape.text)
                painter.restore()
            else:
                painter.drawText(QPointF(x + shape.x, y + shape.y), shape.text)
        elif isinstance(shape, Line):
            pen = _pen(colour(shape.colour), shape.width, shape.dash)
            painter.strokePath(_path(x, y, shape), pen)
        elif isinstance(shape, Polygon):
            painter.setPen(_NO_PEN)
            painter.setBrush(colour(shape.fill, shape.tint))
            # Tinted cells lie under a lattice, and smoothing hundreds of them is slow.
            painter.setRenderHint(_SMOOTH, shape.tint == 1)
            painter.drawConvexPolygon(_polygon(x, y, shape.points))
            painter.setRenderHint(_SMOOTH, True)
        elif isinstance(shape, Box):
            outline, fill = shape.outline, shape.fill
            painter.setPen(
                _NO_PEN if outline is None else _pen(colour(outline), shape.line, shape.dash)
            )
            painter.setBrush(_NO_BRUSH if fill is None else colour(fill, shape.tint))
            area = QRectF(x + shape.x, y + shape.y, shape.width, shape.height)
            painter.drawRoundedRect(area, shape.radius, shape.radius)


def paint_light(painter: QPainter, x: float, y: float, spot: Spot, is_selected: bool) -> None:
    """A marker pen over a spot, outlined more heavily if it is the very thing selected."""
    if spot.along is not None:
        painter.strokePath(_path(x, y, spot.along), _pen(theme.wash(0.45), 9))
        return
    painter.setBrush(theme.wash(0.34 if is_selected else 0.2))
    painter.setPen(_pen(theme.wash(1), 2.2 if is_selected else 0.8))
    area = QRectF(x + spot.x, y + spot.y, spot.width, spot.height)
    if spot.diamond:
        mx, my = area.center().x(), area.center().y()
        corners = ((area.left(), my), (mx, area.top()), (area.right(), my), (mx, area.bottom()))
        painter.drawConvexPolygon([QPointF(*corner) for corner in corners])
    else:
        painter.drawRoundedRect(area, 4, 4)
