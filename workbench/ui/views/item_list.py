"""A virtual list of chart items."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QAbstractListModel

from engine.deduction.trace import ChartTrace, Fate
from workbench.figures.portrayal import portrayal_of
from workbench.figures.shapes import Ink
from workbench.figures.targets import ChartItem
from workbench.figures.typesetting import isolated
from workbench.ui import theme
from workbench.ui.session import Session
from workbench.ui.widgets import BACKGROUND, DISPLAY, FOREGROUND, ROOT, Index


class ItemList(QAbstractListModel):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._trace: ChartTrace | None = None
        self.items: Sequence[int] = ()
        self.rows = 0

    def show(self, trace: ChartTrace | None, items: Sequence[int], rows: int) -> None:
        """List the first `rows` of these items."""
        self.beginResetModel()
        self._trace, self.items, self.rows = trace, items, rows
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self.rows

    def data(self, index: Index, role: int = 0) -> Any:
        trace = self._trace
        if role not in (DISPLAY, FOREGROUND, BACKGROUND) or trace is None:
            return None
        item, position = self.items[index.row()], self._session.position
        if role == BACKGROUND:
            return theme.wash() if ChartItem(item) in self._session.selection.lit else None
        fate = trace.fate(item)
        is_known = position >= (
            trace.timeline.forest_end if fate is Fate.DEAD_END else trace.timeline.last
        )
        is_lost = is_known and fate is not Fate.KEPT
        if role == FOREGROUND:
            is_current = trace.timeline[position].item == item
            return theme.colour(Ink.CURRENT if is_current else Ink.MUTED if is_lost else Ink.TEXT)
        text = portrayal_of(trace).item_text(item)
        return isolated(f"{item + 1:,}   {text}" + f"   {fate.value}" * is_lost)
