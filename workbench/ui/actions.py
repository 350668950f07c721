"""Making actions, each with its shortcut."""

from collections.abc import Callable

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QWidget


def action(owner: QWidget, text: str, keys: str, run: Callable[[], object]) -> QAction:
    """`keys` lists shortcuts, separated by spaces."""
    made = QAction(text, owner)
    made.setShortcuts([QKeySequence(key) for key in keys.split()])
    if keys:
        shortcut = made.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        made.setToolTip(f"{made.iconText()} ({shortcut})")
    made.triggered.connect(lambda _=False: run())
    return made
