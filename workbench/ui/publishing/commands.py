"""The commands that export, in the File menu and in every canvas's own menu."""

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QComboBox, QLineEdit, QPlainTextEdit

from workbench.ui.actions import action
from workbench.ui.canvas import Canvas

if TYPE_CHECKING:
    from workbench.ui.publishing.publisher import Publisher
    from workbench.ui.window import Window


class Publishing(QObject):
    def __init__(self, window: "Window") -> None:
        super().__init__(window)
        self._window = window
        self.actions = [
            action(window, text, keys, run)
            for text, keys, run in (
                ("E&xport a figure…", "Ctrl+E", lambda: self.publisher.export()),
                ("Export s&teps as slides…", "Ctrl+Alt+Shift+E", lambda: self.publisher.slides()),
                ("Copy the &figure", "Ctrl+Alt+Shift+C", lambda: self.publisher.copy()),
                (
                    "Cop&y the figure as LaTeX",
                    "Ctrl+Alt+Shift+L",
                    lambda: self.publisher.copy_latex(),
                ),
            )
        ]
        for canvas in window.findChildren(Canvas):
            # A right click gives a canvas the focus, which makes it the one that these act on.
            line = QAction(canvas)
            line.setSeparator(True)
            canvas.addActions([line, self.actions[0], *self.actions[2:]])
            canvas.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        for kind in (QComboBox, QLineEdit, QPlainTextEdit):
            for box in window.findChildren(kind):
                box.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Under X11 a text box would keep Ctrl+E for itself, as another End key."""
        return (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.ShortcutOverride
            and QKeySequence(event.keyCombination()) == self.actions[0].shortcut()
        )

    @cached_property
    def publisher(self) -> "Publisher":
        from workbench.ui.publishing.publisher import Publisher  # The window starts without it.

        return Publisher(self._window)
