from typing import TYPE_CHECKING

from PySide6.QtGui import QAction

if TYPE_CHECKING:
    from workbench.ui.window import Window


class Publishing:
    def __init__(self, window: "Window") -> None:
        self.actions: list[QAction] = []
