"""The canvas of the derived tree, on which sites light up and operations move."""

from PySide6.QtCore import QPoint, QRect, QRectF, QVariantAnimation
from PySide6.QtGui import QHideEvent, QPainter, QTransform

from workbench.figures.by_hand.motion import Motion
from workbench.figures.shapes import Figure, Ink, Point
from workbench.ui import theme
from workbench.ui.canvas import Canvas
from workbench.ui.painting import paint

_MILLISECONDS, _BACKWARDS = 1300, 500


class Stage(Canvas):
    """`figure` is always the result. A motion only shows the way to it."""

    def __init__(self) -> None:
        super().__init__("Derived tree", largest=1.35, smallest=0.5, margin=22)
        self.lights = Figure()
        self.motion: Motion | None = None
        self.clock = QVariantAnimation(self)
        self.clock.valueChanged.connect(lambda _: self.viewport().update())
        self.clock.finished.connect(self.stop)
        self._camera = QTransform()
        """How the scene lay on the screen when the motion began."""
        self._is_forward = True

    def show_lights(self, lights: Figure) -> None:
        self.lights = lights
        self.viewport().update()

    def point_at(self, on_screen: QPoint) -> Point | None:
        """The point of the figure there, if that is on this canvas."""
        inside = self.viewport().mapFromGlobal(on_screen)
        at = self.mapToScene(inside)
        return (at.x(), at.y()) if self.viewport().rect().contains(inside) else None

    def play(self, motion: Motion, camera: QTransform, is_forward: bool) -> None:
        self.stop()
        self.motion, self._camera, self._is_forward = motion, camera, is_forward
        self.clock.setStartValue(float(not is_forward))
        self.clock.setEndValue(float(is_forward))
        self.clock.setDuration(_MILLISECONDS if is_forward else _BACKWARDS)
        self.clock.start()

    def stop(self) -> None:
        self.clock.stop()
        self.motion = None
        self.viewport().update()

    def hideEvent(self, event: QHideEvent) -> None:
        self.stop()

    def drawBackground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        if self.motion is None:
            super().drawBackground(painter, rect)
            paint(painter, self.lights.shapes())
            return
        painter.fillRect(QRectF(rect).adjusted(-2, -2, 2, 2), theme.colour(Ink.PAPER))
        time = self.clock.currentValue()
        made = self.motion.room_made(time)
        painter.save()
        painter.setTransform(self._camera_at(made if self._is_forward else 1 - made))
        for figure, opacity in self.motion.frame(time):
            painter.setOpacity(opacity)
            paint(painter, figure.shapes())
        painter.restore()

    def _camera_at(self, share: float) -> QTransform:
        """A tree that grows is fitted anew, and the view glides from the one fit to the other."""
        old, new = self._camera, self.viewportTransform()
        pairs = ((old.m11(), new.m11()), (old.dx(), new.dx()), (old.dy(), new.dy()))
        zoom, x, y = (was + (now - was) * share for was, now in pairs)
        return QTransform(zoom, 0, 0, zoom, x, y)
