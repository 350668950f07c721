"""A tree's notation as editable text: highlighted, with its mistake marked in place."""

import re

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtGui import (
    QFontDatabase,
    QKeyEvent,
    QKeySequence,
    QSyntaxHighlighter,
    QTextCharFormat,
    QTextCursor,
    QUndoStack,
)
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit

from workbench.figures.shapes import Ink
from workbench.ui import theme

_PARTS = re.compile(
    r'(?P<word>"(?:[^"\\]|\\.)*"?|ε)|(?P<variable>\?[^\s()\[\]=,/]+)|(?P<feature>[^\s()\[\]=,]+(?==))'
    r"|(?P<value>(?<==)[^\s()\[\]=,?]+)|(?P<constraint>@[NOS]A)|(?P<mark>[!↓*∗+◇]+[0-9]*)|(?P<bracket>[()\[\]=,])"
)
_COLOURS = {
    "word": 2,
    "variable": 3,
    "feature": Ink.MUTED,
    "value": 5,
    "constraint": 1,
    "mark": 0,
    "bracket": Ink.MUTED,
}


def _units(text: str) -> int:
    """Qt counts in UTF-16."""
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


class _Highlighter(QSyntaxHighlighter):
    def highlightBlock(self, text: str) -> None:
        for part in _PARTS.finditer(text):
            look = QTextCharFormat()
            look.setForeground(theme.colour(_COLOURS[part.lastgroup or ""]))  # type: ignore[arg-type]
            look.setFontWeight(700 if part.lastgroup == "mark" else 400)
            self.setFormat(_units(text[: part.start()]), _units(part[0]), look)


class NotationBox(QPlainTextEdit):
    typed = Signal(str)

    def __init__(self, history: QUndoStack) -> None:
        super().__init__()
        self._history = history
        self.setAccessibleName("Notation")
        self.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.setTabChangesFocus(True)
        self.setUndoRedoEnabled(False)
        self.highlighter = _Highlighter(self.document())
        self._shown = ""
        self.textChanged.connect(self._note_typing)

    def _note_typing(self) -> None:
        """Highlighting counts as a change too, to Qt."""
        if self.toPlainText() != self._shown:
            self._shown = self.toPlainText()
            self.typed.emit(self._shown)

    def show_text(self, text: str, mistake: int | None) -> None:
        if text != self._shown:
            with QSignalBlocker(self):
                at = self.textCursor().position()
                self.setPlainText(text)
                self._shown = self.toPlainText()
                cursor = self.textCursor()
                cursor.setPosition(min(at, _units(self._shown)))
                self.setTextCursor(cursor)
        self.setExtraSelections(
            [] if mistake is None or not text else [self._marked(text, mistake)]
        )

    def _marked(self, text: str, at: int) -> QTextEdit.ExtraSelection:
        at = min(at, len(text.rstrip()) - 1) if text.strip() else 0
        word = re.compile(r"\w+|.", re.DOTALL).match(text, at)
        cursor = self.textCursor()
        cursor.setPosition(_units(text[:at]))
        cursor.setPosition(
            _units(text[: word.end() if word else at]), QTextCursor.MoveMode.KeepAnchor
        )
        look = QTextCharFormat()
        look.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
        look.setUnderlineColor(theme.colour(Ink.CLASH))
        look.setBackground(theme.colour(Ink.CLASH, 0.18))
        mark = QTextEdit.ExtraSelection()
        mark.cursor, mark.format = cursor, look
        return mark

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """There is one history, the document's."""
        if event.matches(QKeySequence.StandardKey.Undo):
            self._history.undo()
        elif event.matches(QKeySequence.StandardKey.Redo):
            self._history.redo()
        else:
            super().keyPressEvent(event)
