"""The commands that export, in the File menu and in every canvas's own menu."""

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction

from workbench.ui.actions import action
from workbench.ui.canvas import Canvas

if TYPE_CHECKING:
    from workbench.ui.publishing.publisher import Publisher
    from workbench.ui.window import Window


class Publishing:
    def __init__(self, window: "Window") -> None:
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

    @cached_property
    def publisher(self) -> "Publisher":
        from workbench.ui.publishing.publisher import Publisher  # The window starts without it.

        return Publisher(self._window)
