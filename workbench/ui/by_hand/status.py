"""Two lines under the figures: what has just happened, and what is still owed."""

from PySide6.QtGui import QFont
from PySide6.QtWidgets import QWidget

from engine.by_hand.debts import Debt
from engine.wording import listed, quoted
from workbench.ui.by_hand.board import Board
from workbench.ui.enlarging import sized
from workbench.ui.widgets import OneLine, named, stacked, tooltip

_MOST_DEBTS = 3


class Status(QWidget):
    """A presentation has its own caption, so there one line serves, and a refusal takes it."""

    def __init__(self) -> None:
        super().__init__()
        self.owed: list[Debt] = []
        self.message = named(OneLine(), "What has happened")
        self.verdict = named(OneLine(), "What is owed")
        self._is_presenting = False
        stacked(self, self.message, self.verdict).setContentsMargins(8, 2, 8, 3)

    def set_presenting(self, on: bool) -> None:
        self._is_presenting = on
        for line in (self.message, self.verdict):
            line.setFont(sized(self.font(), self.window().height() // 38) if on else QFont())
        self._choose_lines()

    def say(self, text: str, is_fault: bool) -> None:
        self.message.setText(f"✗ {text}" if is_fault else text)
        self.message.setObjectName("fault" if is_fault else "")
        self.style().unpolish(self.message)
        self.style().polish(self.message)
        self._choose_lines()

    def _choose_lines(self) -> None:
        is_fault = bool(self.message.objectName())
        self.message.setVisible(is_fault or not self._is_presenting)
        self.verdict.setVisible(not is_fault or not self._is_presenting)

    def judge(self, board: Board) -> None:
        texts = [debt.text for debt in self.owed]
        if texts:
            self.verdict.setText(f"Still owed: {listed(texts, most=_MOST_DEBTS)}")
            self.verdict.setToolTip(tooltip("\n".join(texts)))
            return
        sentence = quoted(" ".join(board.now.reading.tokens), 200)
        is_chosen = board.agreed == len(board.now) == len(board.parse)
        self.verdict.setText(f"✓ {sentence} is complete" + ": the chosen parse" * is_chosen)
