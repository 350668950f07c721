"""A canvas shows one figure, pans and zooms it, and says what was clicked."""

from collections.abc import Hashable

from PySide6.QtCore import QEvent, QPoint, QRect, QRectF, Qt, Signal
from PySide6.QtGui import (
    QHelpEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QTransform,
    QWheelEvent,
)
from PySide6.QtWidgets import QFrame, QGraphicsScene, QGraphicsView, QToolTip

from workbench.figures.selection import Selection
from workbench.figures.shapes import Figure, Ink, Spot, Text
from workbench.figures.targets import Note, Target
from workbench.ui import theme
from workbench.ui.enlarging import sized
from workbench.ui.painting import Placed, paint, paint_light
from workbench.ui.widgets import tooltip

LEGIBLE = 0.62
"""A figure that would fit only below this scale starts at it, and scrolls."""
ZOOM_STEP = 1.25
_SCROLLING = 0.9
_ZOOM_RANGE = (0.02, 8.0)
_WIDEST_TEXT = 1200
_PRESENTED = 2.6
"""The largest scale in a presentation that is 720 pixels high."""


class Canvas(QGraphicsView):
    clicked = Signal(object)
    double_clicked = Signal(object)
    resized = Signal()

    def __init__(
        self, name: str, largest: float = 1.45, smallest: float = LEGIBLE, margin: int = 14
    ) -> None:
        super().__init__()
        self.figure = Figure()
        self.message = ""
        self.selection = Selection()
        self.is_stale = False
        self.is_presenting = False
        self.spots: list[tuple[float, float, Spot]] = []
        self._shapes: list[Placed] = []
        self._range, self._margin = (smallest, largest), margin
        self._subject: Hashable = None
        self._follows_size = True
        self._pressed_at = QPoint()
        self.setScene(QGraphicsScene(self))
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
        self.setDragMode(QGraphicsView.DragMode.ScrollHandDrag)
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.FullViewportUpdate)
        self.setAcceptDrops(False)
        self.setMouseTracking(True)

    def show_figure(self, figure: Figure, subject: Hashable = None) -> None:
        """While the subject stays the same, so does the user's own pan and zoom."""
        is_new = subject != self._subject
        self.figure, self.message, self._subject = figure, "", subject
        self._shapes = figure.shapes()
        self.spots = [(x, y, shape) for x, y, shape in self._shapes if isinstance(shape, Spot)]
        margin = self._margin
        area = QRectF(-margin, -margin, figure.width + 2 * margin, figure.height + 2 * margin)
        is_resized = area != self.sceneRect()
        self.setSceneRect(area)
        self._follows_size |= is_new
        if self._follows_size and (is_new or is_resized):
            self._fit_legibly()
        self.viewport().update()

    def show_message(self, message: str) -> None:
        self.show_figure(Figure(), message)
        self.message = message

    def texts(self) -> list[str]:
        return [shape.text for _, _, shape in self._shapes if isinstance(shape, Text)]

    # Pan, zoom and fit

    @property
    def zoom(self) -> float:
        return self.transform().m11()

    def scale_to_fit(self, figure: Figure) -> float:
        room, margins = self.maximumViewportSize(), 2 * self._margin
        return min(
            (room.width() - 4) / (figure.width + margins),
            (room.height() - 4) / (figure.height + margins),
        )

    @property
    def _largest(self) -> float:
        return _PRESENTED * self.window().height() / 720 if self.is_presenting else self._range[1]

    def set_presenting(self, on: bool) -> None:
        """In a presentation a figure takes all the room that there is."""
        self.is_presenting = on
        self.refit()

    def refit(self) -> None:
        """Forget the user's own pan and zoom."""
        self._follows_size = True
        self._fit_legibly()

    def fit(self) -> None:
        self._set_zoom(min(self.scale_to_fit(self.figure), self._largest))
        self._follows_size = self.zoom >= self._range[0]

    def zoom_by(self, factor: float, around: QPoint | None = None) -> None:
        around = self.viewport().rect().center() if around is None else around
        fixed = self.mapToScene(around)
        self._follows_size = False
        self._set_zoom(self.zoom * factor)
        self._scroll_by(self.mapFromScene(fixed) - around)

    def keep_in_place(self, target: Target, at: QPoint) -> None:
        """After a change of layout, scroll a target back to where it was on the screen."""
        if (now := self.place_of(target)) is not None:
            self._scroll_by(now - at)

    def reveal(self, x: float, y: float) -> None:
        self.ensureVisible(x, y, 1, 1, 40, 30)

    def reveal_selection(self) -> None:
        lit = [(x + spot.x, y + spot.y) for x, y, spot in self._lit()]
        seen = self.mapToScene(self.viewport().rect()).boundingRect()
        if lit and not any(seen.contains(*point) for point in lit):
            self.centerOn(*lit[0])

    def _lit(self) -> list[tuple[float, float, Spot]]:
        selection = self.selection
        return (
            [own for own in self.spots if selection.lights(own[2].target)] if selection.lit else []
        )

    def _scroll_by(self, shift: QPoint) -> None:
        for bar, by in (
            (self.horizontalScrollBar(), shift.x()),
            (self.verticalScrollBar(), shift.y()),
        ):
            bar.setValue(bar.value() + by)

    def _set_zoom(self, zoom: float) -> None:
        zoom = min(max(zoom, _ZOOM_RANGE[0]), _ZOOM_RANGE[1])
        self.setTransform(QTransform.fromScale(zoom, zoom))

    def _fit_legibly(self) -> None:
        least, scale = self._range[0], self.scale_to_fit(self.figure)
        if scale < least:  # It must scroll sideways anyway, so let it use the height.
            tall = (self.maximumViewportSize().height() - 24) / max(self.sceneRect().height(), 1)
            scale = max(least, min(tall, _SCROLLING))
        self._set_zoom(min(scale, self._largest))
        self.centerOn(*(self.figure.focus or (0, 0)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._follows_size:
            self._fit_legibly()
        self.resized.emit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom_by(1.0015 ** event.angleDelta().y(), event.position().toPoint())
        else:
            super().wheelEvent(event)

    # Pointing

    def spot_at(self, point: QPoint) -> Spot | None:
        at = self.mapToScene(point)
        hits = (s for x, y, s in reversed(self.spots) if s.holds(at.x() - x, at.y() - y))
        return next(hits, None)

    def place_of(self, target: Target) -> QPoint | None:
        for x, y, spot in self.spots:
            if spot.target == target:
                return self.mapFromScene(
                    x + spot.x + min(spot.width / 2, 24), y + spot.y + spot.height / 2
                )
        return None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = event.position().toPoint()
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        point = event.position().toPoint()
        is_click = (point - self._pressed_at).manhattanLength() < 5
        if event.button() == Qt.MouseButton.LeftButton and is_click:
            spot = self.spot_at(point)
            if spot is None or spot.target != Note():
                self.clicked.emit(spot and spot.target)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = QPoint(-99, -99)  # The release that follows is not another click.
        if spot := self.spot_at(event.position().toPoint()):
            self.double_clicked.emit(spot.target)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if not event.buttons():
            spot, shapes = self.spot_at(event.position().toPoint()), Qt.CursorShape
            is_link = spot is not None and spot.target != Note()
            self.viewport().setCursor(shapes.PointingHandCursor if is_link else shapes.ArrowCursor)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            spot = self.spot_at(event.pos())
            QToolTip.showText(event.globalPos(), tooltip(spot.tip) if spot else "", self)
            return True
        return super().viewportEvent(event)

    # Painting

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.message:
            with QPainter(self.viewport()) as painter:
                painter.setPen(theme.colour(Ink.MUTED))
                if self.is_presenting:
                    painter.setFont(sized(self.font(), self.window().height() // 28))
                flags = Qt.AlignmentFlag.AlignCenter.value | Qt.TextFlag.TextWordWrap.value
                painter.drawText(
                    self.viewport().rect().adjusted(24, 0, -24, 0), flags, self.message
                )

    def drawBackground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        painter.fillRect(QRectF(rect).adjusted(-2, -2, 2, 2), theme.colour(Ink.PAPER))
        painter.setOpacity(0.35 if self.is_stale else 1)
        lit = self._lit()
        self._paint_lights(painter, [own for own in lit if own[2].along])
        left, right = rect.left() - _WIDEST_TEXT, rect.right() + 20
        top, bottom = rect.top() - 20, rect.bottom() + 120
        paint(
            painter,
            (
                (x, y, s)
                for x, y, s in self._shapes
                if not isinstance(s, Text) or (left < x + s.x < right and top < y + s.y < bottom)
            ),
        )
        self._paint_lights(painter, [own for own in lit if not own[2].along])
        painter.setOpacity(1)

    def _paint_lights(self, painter: QPainter, lit: list[tuple[float, float, Spot]]) -> None:
        for x, y, spot in lit:
            paint_light(painter, x, y, spot, spot.target == self.selection.target)
