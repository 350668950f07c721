"""The tree in the user's hand: dragged, carried between two clicks, or aimed with the keys."""

from PySide6.QtCore import QEvent, QObject, QPoint, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QApplication, QWidget

from engine.by_hand.anchored import AnchoredTree
from engine.by_hand.legality import legal_sites, meant_site, refusal, why_nowhere
from engine.by_hand.partial import Operation, Partial, Place, Site
from engine.wording import counted
from workbench.figures.by_hand.lights import Lights
from workbench.figures.by_hand.sketch import Sketch
from workbench.figures.shapes import Figure, Ink
from workbench.ui import theme
from workbench.ui.by_hand.stage import Stage
from workbench.ui.by_hand.tray import CHOOSING, Tray
from workbench.ui.painting import TYPESETTER, paint

_Key, _Type = Qt.Key, QEvent.Type
_MOVES: dict[int, int] = {_Key.Key_Right: 1, _Key.Key_Down: 1, _Key.Key_Left: -1, _Key.Key_Up: -1}
_BESIDE = QPoint(34, 14)
"""A held tree's corner hangs this far from the pointer, and leaves the site in sight."""


class Held:
    """A tree, and what would become of it at each node."""

    def __init__(self, tree: AnchoredTree, alone: Sketch, partial: Partial, sketch: Sketch) -> None:
        self.tree, self.alone, self._partial = tree, alone, partial
        self.sites = legal_sites(partial, tree)
        self.lights = Lights(TYPESETTER, partial, sketch, self.sites)
        self._verdicts: dict[Site | Place | None, tuple[Operation, str]] = {}

    def verdict(self, aim: Site | Place | None) -> tuple[Operation, str]:
        """The operation meant, and why it is refused if it is. `None` aims at the start."""
        if aim not in self._verdicts:
            site = meant_site(self._partial, self.tree, aim) if isinstance(aim, Place) else aim
            operation = Operation(self.tree, site)
            self._verdicts[aim] = operation, refusal(self._partial, operation)
        return self._verdicts[aim]

    def advice(self) -> tuple[str, bool]:
        """What to do with it, and whether that is bad news."""
        if not self._partial:
            reason = self.verdict(None)[1]
            start = f"Drop {self.tree} on the empty board to start with it"
            return f"Not yet: {reason}" if reason else start, bool(reason)
        if not self.sites:
            return f"It fits nowhere yet: {why_nowhere(self._partial, self.tree)}", True
        return f"{self.tree} has {counted(len(self.sites), 'legal site')}, ringed", False

    def prospect(self, operation: Operation) -> str:
        assert operation.site is not None
        verb = "substitute" if self.tree.tree.foot is None else "adjoin"
        return f"Drop it to {verb} at {self._partial.name(operation.site.place)}"


class Hand(QWidget):
    """A clear sheet over the view, on which the held tree follows the pointer."""

    said = Signal(str, bool)
    """A line for the user, and whether it is a refusal. An empty one takes the last back."""
    dropped = Signal(object, object)
    """A legal operation, and the point of the figure at which its tree's root was let go."""

    def __init__(self, view: QWidget, stage: Stage, tray: Tray) -> None:
        super().__init__(view)
        self._view, self._stage, self._tray = view, stage, tray
        self.held: Held | None = None
        self.aim: Site | Place | None = None
        self.pointer: QPoint | None = None
        """On the screen, while the tree follows it."""
        self._pressed_at: QPoint | None = None
        """Where the button went down on its card, until it comes up."""
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()
        for watched in (stage, tray, stage.viewport(), tray.viewport()):
            watched.installEventFilter(self)

    def take(self, held: Held, pressed_at: QPoint | None) -> None:
        self.held, self.pointer, self._pressed_at = held, None, pressed_at
        self._tray.is_held = True
        self._tray.viewport().update()
        self._stage.stop()
        self._stage.setFocus()
        self.setGeometry(self._view.rect())
        self.raise_()
        self.show()
        self._aim_at(held.sites[0] if held.sites and pressed_at is None else None)

    def put_down(self) -> None:
        self.held = self.aim = self.pointer = self._pressed_at = None
        self._tray.is_held = False
        self._tray.viewport().update()
        self._stage.show_lights(Figure())
        self.hide()
        if self._stage.hasFocus():
            self._tray.setFocus()

    def _aim_at(self, aim: Site | Place | None) -> None:
        assert self.held is not None
        held, self.aim = self.held, aim
        operation, reason = held.verdict(aim)
        lights = held.lights.figure(None if reason else operation.site)
        if aim is None:
            self.said.emit(*held.advice())
        elif reason:
            self.said.emit(f"Not there: {reason}", True)
        else:
            self.said.emit(held.prospect(operation), False)
        if reason and isinstance(aim, Place):
            lights.place(held.lights.cross(aim), 0, 0)
        self._stage.show_lights(lights)

    def _root_on_screen(self, held: Held, pointer: QPoint) -> QPoint:
        x, _ = next(iter(held.alone.tops.values()))
        return pointer + _BESIDE + QPoint(round(x * self._stage.zoom), 0)

    def _drop(self, is_dragged: bool) -> None:
        """After a refusal, a dragged tree goes back to the tray, and any other stays in hand."""
        assert self.held is not None
        held, aim, pointer = self.held, self.aim, self.pointer
        operation, reason = held.verdict(aim)
        if not reason:
            root = self._stage.point_at(self._root_on_screen(held, pointer)) if pointer else None
            self.put_down()
            self.dropped.emit(operation, root)
        elif aim is None:
            advice, is_fault = held.advice()
            self.put_down()
            self.said.emit(advice if is_fault else "Not there: a tree goes on a ringed node", True)
        elif is_dragged and isinstance(aim, Place):
            self.put_down()
            self._stage.show_lights(held.lights.cross(aim))

    def cancel(self) -> None:
        self.put_down()
        self.said.emit("", False)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if self.held is None:
            return False
        if isinstance(event, QKeyEvent) and event.type() != _Type.KeyRelease:
            return self._key(self.held, event)
        if not isinstance(event, QMouseEvent) or watched in (self._stage, self._tray):
            return False
        # A press in the tray takes another card.
        is_press = event.type() in (_Type.MouseButtonPress, _Type.MouseButtonDblClick)
        return not (is_press and watched is self._tray.viewport()) and self._mouse(self.held, event)

    def _mouse(self, held: Held, event: QMouseEvent) -> bool:
        at, start = event.globalPosition().toPoint(), self._pressed_at
        point, is_release = self._stage.point_at(at), event.type() == _Type.MouseButtonRelease
        is_still = (
            start is not None and (at - start).manhattanLength() < QApplication.startDragDistance()
        )
        if is_still and self.pointer is None:
            self._pressed_at = None if is_release else start  # After a click, it stays in hand.
            return True
        self.pointer = at if start is not None or point is not None else None
        self.update()
        if (aim := held.lights.at(point) if point else None) != self.aim:
            self._aim_at(aim)
        if is_release and point and event.button() == Qt.MouseButton.LeftButton:
            self._drop(is_dragged=start is not None)
        elif is_release:
            self.cancel()
        return True

    def _key(self, held: Held, event: QKeyEvent) -> bool:
        key, sites = event.key(), held.sites
        numbered = dict(zip(range(_Key.Key_1, _Key.Key_9 + 1), sites, strict=False))
        is_plain = not event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        if not is_plain or key not in (_Key.Key_Escape, *CHOOSING, *_MOVES, *numbered):
            return False
        event.accept()
        if event.type() == _Type.ShortcutOverride:  # Esc is otherwise the menu's.
            return True
        self.pointer = None
        self.update()
        if key == _Key.Key_Escape:
            self.cancel()
        elif key in numbered:
            self._aim_at(numbered[key])
            self._drop(is_dragged=False)
        elif key in CHOOSING:
            self._drop(is_dragged=False)
        elif sites:
            now = sites.index(self.aim) + _MOVES[key] if self.aim in sites else 0
            self._aim_at(site := sites[now % len(sites)])
            self._stage.reveal(*held.lights.tags[site][:2])
        return True

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.held is None or self.pointer is None:
            return
        sketch, zoom = self.held.alone, self._stage.zoom
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(self.mapFromGlobal(self.pointer + _BESIDE))
            painter.scale(zoom, zoom)
            painter.setOpacity(0.85)
            painter.setPen(theme.colour(Ink.MUTED))
            painter.setBrush(theme.colour(Ink.PAPER))
            card = QRectF(0, 0, sketch.figure.width, sketch.figure.height).adjusted(-6, -4, 6, 4)
            painter.drawRoundedRect(card, 8, 8)
            painter.setOpacity(1)
            paint(painter, sketch.figure.shapes())
