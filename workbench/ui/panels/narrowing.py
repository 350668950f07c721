"""Why so many? What the parses differ in; accepting or refusing one narrows the rest."""

from typing import Any, NamedTuple

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHeaderView, QLineEdit, QPushButton

from engine.deduction.chart import Watch
from engine.tag.differences import Differences, Fact, describe, most_telling
from engine.wording import counted
from workbench.figures.shapes import Ink
from workbench.figures.typesetting import big_number, isolated
from workbench.ui import theme
from workbench.ui.changed import Changed
from workbench.ui.lines import Lines
from workbench.ui.session import Session
from workbench.ui.views.base import View
from workbench.ui.widgets import (
    DISPLAY,
    FOREGROUND,
    TOOLTIP,
    Index,
    Label,
    button,
    named,
    side_by_side,
    stacked,
    table,
    tooltip,
)

ACCEPT, REFUSE = 0, 1


class Line(NamedTuple):
    fact: Fact
    text: str
    parses: int


class Stage(NamedTuple):
    """The parses that are left after a decision, what they differ in, and the first of them."""

    decision: str
    left: Differences
    lines: list[Line]
    first: int


class _Lines(Lines[Line]):
    def data(self, index: Index, role: int = 0) -> Any:
        line, column = self.lines[index.row()], index.column()
        if role == DISPLAY:
            return ("✓", "✗", isolated(line.text), big_number(line.parses))[column]
        if role == FOREGROUND:
            return theme.colour((Ink.GOOD, Ink.CLASH, Ink.TEXT, Ink.MUTED)[column])
        if role == TOOLTIP:
            verb = ("Accept: ", "Refuse: ", "", "")[column]
            return tooltip(f"{verb}{line.text}\nin {counted(line.parses, 'parse')}")
        return None


class NarrowingPanel(View):
    depends_on = Changed.TRACE

    def __init__(self, session: Session, save_parse: QAction) -> None:
        super().__init__(session)
        self.stages: list[Stage] = []
        self.summary = Label()
        self.summary.setWordWrap(True)
        self.summary.setMargin(4)
        self.search = named(
            QLineEdit(placeholderText="Only those with a word", clearButtonEnabled=True),
            "Search the differences",
        )
        self.search.textChanged.connect(lambda _: self._show())
        self.lines = _Lines(("Accept", "Refuse", "Difference", "Parses"))
        self.table = table("Differences")
        self.table.setModel(self.lines)
        header = self.table.horizontalHeader()
        header.hide()
        header.setStretchLastSection(False)
        header.setMinimumSectionSize(20)
        header.setSectionResizeMode(2, QHeaderView.ResizeMode.Stretch)
        for column in (ACCEPT, REFUSE):
            self.table.setColumnWidth(column, 22)
        self.setFocusProxy(self.table)
        self.table.clicked.connect(self._click)
        for keys, column in (("Y", ACCEPT), ("N", REFUSE)):
            decide = self.table.addAction(("Accept", "Refuse")[column], keys)
            decide.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            decide.triggered.connect(
                lambda _=False, c=column: self._click(self.table.currentIndex().siblingAtColumn(c))
            )
        self.table.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.back = QPushButton("Back")
        self.back.clicked.connect(self._go_back)
        stacked(
            self,
            self.search,
            self.table,
            self.summary,  # It grows, and above the rows would move them from under the pointer.
            side_by_side(self.back, button(save_parse)),
            stretch=self.table,
        )

    def follow(self, changed: Changed) -> None:
        trace, self.stages = self.session.tag_trace, []
        if trace and trace.run.count > 1 and not trace.run.forest.cyclic:
            self._advance("", None, False)
        self._show()

    def _advance(self, decision: str, fact: Fact | None, is_accepted: bool) -> None:
        trace, stages = self.session.tag_trace, self.stages
        assert trace is not None
        run = trace.run

        def work(watch: Watch) -> Stage:
            left = (
                stages[-1].left.decided(fact, is_accepted, watch)
                if fact
                else Differences.of(run, run.forest, watch)
            )
            counts = left.counts(watch)
            lines = [
                Line(own, describe(own, run), counts[own])
                for own in most_telling(counts, left.count)
            ]
            return Stage(
                decision, left, lines, run.ranking.first_within(left.in_base()) if fact else 0
            )

        def done(stage: Stage) -> None:
            if self.session.tag_trace is trace:
                self.stages = [*stages, stage]
                self._show()
                if fact:
                    self.session.choose(stage.first)

        self.session.jobs.start("narrowing", work, done)

    def _click(self, index: QModelIndex) -> None:
        if index.column() in (ACCEPT, REFUSE):
            line = self.lines.lines[index.row()]
            self._advance(
                f"{'✓✗'[index.column()]} {line.text}", line.fact, index.column() == ACCEPT
            )

    def _go_back(self) -> None:
        self.session.jobs.cancel("narrowing")
        self.stages = self.stages[:-1]
        self.session.choose(self.stages[-1].first)
        self._show()

    def _show(self) -> None:
        trace, wanted = self.session.tag_trace, self.search.text().strip().casefold()
        self.back.setEnabled(len(self.stages) > 1)
        self.lines.show(
            [
                own
                for stage in self.stages[-1:]
                for own in stage.lines
                if wanted in own.text.casefold()
            ]
        )
        if self.table.hasFocus():
            self.table.selectRow(0)
        if not self.stages:
            count = trace.run.count if trace else 0
            many = (
                "There are infinitely many parses, which cannot be counted apart."
                if isinstance(count, float)
                else "Working…"
            )
            self.summary.setText(
                many
                if count > 1
                else "Narrowing is for TAGs. In a CCG, click an oval in the Forest to choose."
                if self.session.grammar.categorial
                else "Where a sentence has several parses, what they differ in is listed here."
            )
            return
        left, total = self.stages[-1].left.count, self.stages[0].left.count
        self.table.setColumnWidth(3, self.fontMetrics().horizontalAdvance(big_number(left)) + 12)
        decisions = [stage.decision for stage in self.stages[1:]]
        tally = (
            f"{big_number(left)} of {big_number(total)} parses left."
            if decisions
            else f"{big_number(total)} parses. Accept ✓ or refuse ✗ what they differ in."
        )
        self.summary.setText("\n".join([tally, *["…"] * (len(decisions) > 4), *decisions[-4:]]))
