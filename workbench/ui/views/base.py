"""What all views share: they redraw only while in sight, and show the one selection."""

from collections.abc import Callable
from typing import ClassVar

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QTableView, QWidget

from workbench.figures.shapes import Figure
from workbench.figures.targets import Target
from workbench.ui.canvas import Canvas
from workbench.ui.changed import Changed
from workbench.ui.enlarging import Folded, control_rows, enlarge_table
from workbench.ui.session import Session
from workbench.ui.widgets import CheckBox

_COMFORTABLE = 0.8
_FROM_THE_BACK_ROW = 1.3
"""The scale that a detail must leave in a presentation that is 720 pixels high."""


class View(QWidget):
    depends_on: ClassVar[Changed]
    canvas: Canvas
    wanted = Signal()
    """It has something to show, and should be brought into sight."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.canvases: list[Canvas] = []
        self.backstage: list[QWidget] = []
        """What a presentation leaves out, besides the rows of controls."""
        self.is_presenting = False
        self._folded = Folded()
        self._pending = ~Changed(0)
        """What has changed since the view was last drawn."""
        session.changed.connect(self._note)

    @property
    def shows_target(self) -> bool:
        """Whether the timeline should follow the translation while this view is in sight."""
        return False

    @property
    def remark(self) -> str:
        """What a presentation says under the view, if it has no steps to caption."""
        return ""

    def follow(self, changed: Changed) -> None:
        """Catch up with these changes, at least one of which the view depends on."""
        raise NotImplementedError

    def set_presenting(self, on: bool) -> None:
        """Show the figures alone, and large. Say it again when the size or the grammar changes."""
        self.is_presenting = on
        self._folded.keep([*control_rows(self), *self.backstage] if on else [])
        for table in self.findChildren(QTableView):
            enlarge_table(table, self.window().height() // 32 if on else None)
        for canvas in self.findChildren(Canvas):
            canvas.set_presenting(on)

    def start_afresh(self) -> None:
        """Undo whatever the user has done to it that a lesson's stop does not record."""

    def redraw(self) -> None:
        """What is drawn can depend on the room that there is for it."""
        if layout := self.layout():
            layout.activate()
        self._note(Changed.READING)

    def add_canvas(self, canvas: Canvas) -> Canvas:
        self.canvases.append(canvas)
        canvas.clicked.connect(self.click)
        return canvas

    def click(self, target: Target | None) -> None:
        self.session.select(target)

    def showEvent(self, event: QShowEvent) -> None:
        if layout := self.layout():
            layout.activate()
        self._note(Changed(0))

    def _note(self, changed: Changed) -> None:
        self._pending |= changed
        if not self.isVisible():
            return
        session, pending, self._pending = self.session, self._pending, Changed(0)
        if pending & self.depends_on:
            self.follow(pending)
        for canvas in self.canvases:
            if canvas.selection is not session.selection or canvas.is_stale != session.is_stale:
                canvas.selection, canvas.is_stale = session.selection, session.is_stale
                canvas.viewport().update()
            if Changed.SELECTION in pending:
                canvas.reveal_selection()

    def nothing_to_show(self) -> str:
        """What to do next, for a view that needs a parse and has none."""
        session = self.session
        if session.trace is not None:
            return "This sentence has no parse. The Parses view shows how close it came."
        if session.is_busy:
            return "Working…"
        if session.examples:
            return "Type a sentence above, or pick an example from its list."
        if session.grammar.categorial and not session.grammar.lexicon.entries:
            return "Give words their categories in the Grammar view."
        if session.grammar.trees or session.grammar.categorial:
            return (
                "Type a sentence above. The Lexicon, on the left, lists the words that you can use."
            )
        return "Make trees in the Grammar view, or open a grammar with File ▸ Open."


class DetailSwitch(CheckBox):
    """Until the user decides, a detail is shown where it leaves the figure legible."""

    def __init__(self, refresh: Callable[[], None], name: str = "Fea&tures") -> None:
        super().__init__(name)
        self._is_decided, self._refresh = False, refresh
        self.clicked.connect(self._decide)
        self.clicked.connect(lambda _: refresh())

    def _decide(self) -> None:
        self._is_decided = True

    def choose(self, wanted: bool | None) -> None:
        """`None` leaves it to the figure's size again."""
        self.setChecked(bool(wanted))
        self._is_decided = wanted is not None
        self._refresh()

    @property
    def choice(self) -> bool | None:
        return self.isChecked() if self._is_decided else None

    def figure(
        self, canvas: Canvas, draw: Callable[[bool], Figure], least: float = _COMFORTABLE
    ) -> Figure:
        if self._is_decided:
            return draw(self.isChecked())
        if canvas.is_presenting:
            least = _FROM_THE_BACK_ROW * canvas.window().height() / 720
        plain = draw(False)
        rich = draw(True) if canvas.scale_to_fit(plain) >= least else None
        is_legible = rich is not None and canvas.scale_to_fit(rich) >= least
        self.setChecked(is_legible)
        return rich if rich and is_legible else plain
