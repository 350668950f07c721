"""A canvas on which a tree's nodes can be dragged, walked with the arrow keys, and typed over."""

from PySide6.QtCore import QEvent, QObject, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QLineEdit

from engine.grammar.trees import ElementaryTree
from workbench.figures.shapes import Ink
from workbench.figures.targets import TreeNamed
from workbench.ui import theme
from workbench.ui.canvas import Canvas
from workbench.ui.widgets import named

_LEAST_DRAG = 7


class TreeCanvas(Canvas):
    walked = Signal(int)
    dropped = Signal(int, int, int)
    """A node, its new parent, and how many of that one's other children are to its left."""
    typed = Signal(str)

    def __init__(self) -> None:
        super().__init__("Tree editor", smallest=0.5)
        self.tree: ElementaryTree | None = None
        self.node: int | None = None
        self._dragged: int | None = None
        self._from, self._to = QPoint(), QPoint()
        self.field = named(QLineEdit(self.viewport()), "Node")
        self.field.hide()
        self.field.installEventFilter(self)
        self.field.editingFinished.connect(self._finish_typing)

    def centre_of(self, node: int) -> QPoint:
        for x, y, spot in self.spots:
            if isinstance(spot.target, TreeNamed) and spot.target.node == node:
                return self.mapFromScene(x + spot.x + spot.width / 2, y + spot.y + spot.height / 2)
        return QPoint()

    def _node_at(self, point: QPoint) -> int | None:
        spot = self.spot_at(point)
        return spot.target.node if spot and isinstance(spot.target, TreeNamed) else None

    # Typing over a node

    def start_typing(self, text: str, selected: int) -> None:
        centre, field = self.centre_of(self.node or 0), self.field
        room = self.viewport().width()
        width = min(max(field.fontMetrics().horizontalAdvance(text) + 50, 110), room)
        left = min(max(centre.x() - width // 2, 0), room - width)
        field.setGeometry(
            left, centre.y() - field.sizeHint().height() // 2, width, field.sizeHint().height()
        )
        field.setText(text)
        field.setSelection(0, selected)
        field.show()
        field.setFocus()

    def _finish_typing(self, is_accepted: bool = True) -> None:
        if self.field.isVisible():
            is_changed, had_focus = self.field.isModified(), self.field.hasFocus()
            self.field.setModified(False)
            self.field.hide()
            if had_focus:
                self.setFocus()
            if is_accepted and is_changed:
                self.typed.emit(self.field.text())

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() in (
            Qt.Key.Key_Escape,
            Qt.Key.Key_Return,
            Qt.Key.Key_Enter,
        ):
            event.accept()  # Or the window would take it for a shortcut.
            if event.type() == QEvent.Type.KeyPress:
                self._finish_typing(event.key() != Qt.Key.Key_Escape)
            return True
        return super().eventFilter(watched, event)

    # The arrow keys

    def keyPressEvent(self, event: QKeyEvent) -> None:
        tree, key, keys = self.tree, event.key(), Qt.Key
        if tree is None or key not in (keys.Key_Up, keys.Key_Down, keys.Key_Left, keys.Key_Right):
            super().keyPressEvent(event)
        elif (node := self.node) is None:
            self.walked.emit(0)
        elif key in (keys.Key_Up, keys.Key_Down):
            self.walked.emit(
                max(tree.parents[node], 0)
                if key == keys.Key_Up
                else (*tree.children[node], node)[0]
            )
        else:
            level = [
                n for n in range(len(tree.nodes)) if len(tree.trunk(n)) == len(tree.trunk(node))
            ]
            rank = level.index(node) + (1 if key == keys.Key_Right else -1)
            self.walked.emit(level[min(max(rank, 0), len(level) - 1)])

    # Dragging

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._from = self._to = event.position().toPoint()
        node = self._node_at(self._from)
        self._dragged = node if event.button() == Qt.MouseButton.LeftButton and self.tree else None
        if node is None:
            super().mousePressEvent(event)
        else:
            self.setFocus()
            self.walked.emit(node)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._dragged is None:
            super().mouseMoveEvent(event)
        else:
            self._to = event.position().toPoint()
            self.viewport().update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._dragged is None:
            super().mouseReleaseEvent(event)
            return
        self._to = event.position().toPoint()
        node, landing = self._dragged, self._landing()
        self._dragged = None
        self.viewport().update()
        if landing:
            self.dropped.emit(node, *landing)

    def _landing(self) -> tuple[int, int] | None:
        """Dropped on a node, it goes under that one; elsewhere, it moves among its siblings."""
        tree, node = self.tree, self._dragged
        if not tree or not node or (self._to - self._from).manhattanLength() < _LEAST_DRAG:
            return None
        under = self._node_at(self._to)
        if under is not None and node <= under < tree.ends[node]:
            return None
        parent = tree.parents[node] if under is None else under
        others = [child for child in tree.children[parent] if child != node]
        rank = sum(self.centre_of(child).x() <= self._to.x() for child in others)
        return parent, rank

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.tree and self._dragged is not None and (landing := self._landing()):
            with QPainter(self.viewport()) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(QPen(theme.colour(Ink.CURRENT), 2, Qt.PenStyle.DashLine))
                parent = self.centre_of(landing[0])
                painter.drawEllipse(QPointF(parent), 24, 16)
                painter.drawLine(parent + QPoint(0, 16), self._to)
                painter.drawText(self._to + QPoint(10, 18), str(self.tree.nodes[self._dragged]))
