"""The inspector: the selected thing, its features, and where it came from."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction

from workbench.figures.facts import Facts, facts_about, facts_figure
from workbench.figures.targets import InTarget, Pair, Target
from workbench.figures.transfer_facts import overview, pair_facts, target_facts
from workbench.ui.canvas import Canvas
from workbench.ui.changed import Changed
from workbench.ui.painting import TYPESETTER
from workbench.ui.session import Session
from workbench.ui.views.base import View
from workbench.ui.widgets import button, side_by_side, stacked

_MARGINS = 42


class Inspector(View):
    depends_on = Changed.GRAMMAR | Changed.SIDE | Changed.SELECTION

    def __init__(self, session: Session, *actions: QAction) -> None:
        super().__init__(session)
        self.canvas = Canvas("Inspector", largest=1, smallest=1, margin=10)
        self.canvas.setObjectName("framed")
        self.canvas.setAlignment(Qt.AlignmentFlag.AlignTop | Qt.AlignmentFlag.AlignLeft)
        self.canvas.clicked.connect(self.click)
        self.canvas.resized.connect(self.refresh)
        stacked(self, self.canvas, side_by_side(*map(button, actions)), stretch=self.canvas)
        self.setContentsMargins(0, 0, 4, 0)

    def click(self, target: Target | None) -> None:
        if target is not None:
            self.session.select(target)

    def follow(self, changed: Changed) -> None:
        self.refresh()

    def _of_ccg(self, target: Target | None) -> Facts:
        from workbench.figures.ccg import facts

        session = self.session
        return facts.facts_about(target, session.grammar, session.ccg_trace, session.ccg_reading)

    def refresh(self) -> None:
        session = self.session
        target, there, transfer = session.selection.target, session.translated, session.transfer
        if isinstance(target, InTarget) and there.trace:
            facts = target_facts(target.inner, there.trace, there.reading)
        elif isinstance(target, Pair) and transfer:
            facts = pair_facts(transfer, target.name)
        elif target is None and transfer and session.side is there:
            facts = overview(transfer, there.trace)
        elif session.grammar.categorial:
            facts = self._of_ccg(target)
        else:
            facts = facts_about(target, session.grammar, session.tag_trace, session.tag_reading)
        width = max(self.canvas.width() - _MARGINS, 120)
        self.canvas.show_figure(facts_figure(TYPESETTER, facts, width), target)
