"""The part of the Parses view that chooses the model, and breaks a score into its factors."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QHeaderView, QWidget

from engine.formats.loading import rankings_of
from engine.grammar.grammar import Grammar
from engine.wording import counted, logged
from workbench.figures.factors import HEADINGS, FactorLine, factor_lines
from workbench.figures.portrayal import MaybeReading
from workbench.figures.shapes import Ink
from workbench.figures.targets import Target
from workbench.figures.typesetting import isolated
from workbench.ui import theme
from workbench.ui.lines import Lines
from workbench.ui.session import Session
from workbench.ui.widgets import (
    DISPLAY,
    FOREGROUND,
    TOOLTIP,
    ComboBox,
    Index,
    OneLine,
    check_box,
    named,
    side_by_side,
    stacked,
    table,
    tooltip,
)

RANKING_NAMES = {
    "semantic": "Semantic model",
    "reversed": "Semantic, reversed arcs",
    "syntactic": "Syntactic model",
    "combined": "Combined model",
    "leftargs": "LeftArgs model",
    "all": "All model",
    "local": "Local model",
    "sd": "SD model",
    "lexcat": "LexCat model",
    "none": "Not ranked",
}


def ranking_in_use(grammar: Grammar) -> str | None:
    """`None` if the grammar has no model to rank by."""
    learnt = grammar.categorial.learnt if grammar.categorial else grammar.learnt
    return learnt.ranking if learnt else None


class _Lines(Lines[FactorLine]):
    def data(self, index: Index, role: int = 0) -> Any:
        line = self.lines[index.row()]
        if role == DISPLAY:
            return isolated(line.cells[index.column()])
        if role == FOREGROUND and line.is_impossible:
            return theme.colour(Ink.CLASH)
        return tooltip("\n".join(line.cells[:2])) if role == TOOLTIP else None


class Scores(QWidget):
    """`table` is placed by the owner, and shows while Factors is ticked."""

    def __init__(self, session: Session, click: Callable[[Target], None]) -> None:
        super().__init__()
        self._session = session
        self._shown: tuple[MaybeReading, MaybeReading] = (None, None)
        self.ranking = named(ComboBox(), "Ranking")
        self.ranking.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToContents)
        self._rankings: tuple[str, ...] = ()
        self.ranking.currentIndexChanged.connect(lambda _: self._choose())
        self.exact = check_box("E&xact", self._choose)
        self.exact.setToolTip("The paper's own estimates, without smoothing")
        self.factors = check_box("Fact&ors", lambda: self.follow(*self._shown))
        self.summary = OneLine()
        self.lines = _Lines(HEADINGS)
        self.table = table("Factors of the score")
        self.table.setModel(self.lines)
        self.table.clicked.connect(lambda index: click(self.lines.lines[index.row()].target))
        header = self.table.horizontalHeader()
        header.setStretchLastSection(False)
        for column in (0, 1):
            header.setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)
        for column in range(2, len(HEADINGS)):
            header.setSectionResizeMode(column, QHeaderView.ResizeMode.ResizeToContents)
        controls = (self.ranking, self.exact, self.factors, self.summary)
        stacked(self, side_by_side(*controls, stretch=self.summary))

    def _choose(self) -> None:
        ranking = self.ranking.currentData()
        self._session.use_model(ranking=ranking, exact=self.exact.isChecked())

    def follow(self, reading: MaybeReading, other: MaybeReading) -> None:
        self._shown, grammar = (reading, other), self._session.grammar
        learnt = grammar.categorial.learnt if grammar.categorial else grammar.learnt
        self.setVisible(learnt is not None)
        score = reading.score if reading else None
        self.table.setVisible(self.factors.isChecked() and score is not None and bool(learnt))
        if learnt is None:
            return
        with QSignalBlocker(self.ranking):
            if self._rankings != rankings_of(grammar):
                self._rankings = rankings_of(grammar)
                self.ranking.clear()
                for ranking in self._rankings:
                    self.ranking.addItem(RANKING_NAMES[ranking], ranking)
            self.ranking.setCurrentIndex(self.ranking.findData(learnt.ranking))
        self.exact.setVisible(grammar.learnt is not None)  # A CCG's estimates are always smoothed.
        self.exact.setChecked(grammar.learnt is not None and grammar.learnt.is_exact)
        self.exact.setEnabled(learnt.ranking not in ("combined", "none"))
        self.factors.setEnabled(score is not None)
        scores = [own.score for own in (reading, other) if own and own.score is not None]
        said = [f"Score {' against '.join(map(logged, scores))}"] * bool(scores)
        said.append(f"learnt from {counted(learnt.model.counts.sentences, 'sentence')}")
        self.summary.setText(", ".join(said).capitalize())
        self.lines.show(
            factor_lines(reading, other) if reading and self.factors.isChecked() else []
        )
