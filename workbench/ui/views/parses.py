"""The Parses view: a derivation tree beside its derived tree, and a second parse to compare."""

from PySide6.QtCore import QRegularExpression
from PySide6.QtGui import QRegularExpressionValidator
from PySide6.QtWidgets import QLineEdit

from engine.tag.reading import Reading
from workbench.figures.failures import closest_figure, fragments_figure
from workbench.figures.parses import ParseFigures
from workbench.figures.shapes import Figure, column
from workbench.figures.targets import OtherParse, Target
from workbench.ui.canvas import Canvas
from workbench.ui.changed import Changed
from workbench.ui.painting import TYPESETTER
from workbench.ui.session import Session
from workbench.ui.views.base import DetailSwitch, View
from workbench.ui.views.scores import Scores
from workbench.ui.widgets import check_box, named, side_by_side, splitter, stacked


class ParsesView(View):
    depends_on = Changed.TRACE | Changed.READING

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.canvas = self.add_canvas(Canvas("Derivation and derived trees"))
        self.features = DetailSwitch(self._draw)
        self.baseline = check_box("Words on one &baseline", self._draw, checked=True)
        self.compare = check_box("&Compare with parse", self.refresh)
        self.other_number = named(QLineEdit("2"), "Parse to compare with")
        self.other_number.setMaximumWidth(110)
        self.other_number.setValidator(
            QRegularExpressionValidator(QRegularExpression("[0-9]{0,400}"))
        )
        self.other_number.textEdited.connect(self._ask_for_other)
        self._other: Reading | None = None
        controls = side_by_side(self.features, self.baseline, self.compare, self.other_number, None)
        self.scores = Scores(session, self.click)
        both = splitter("scores", True, (self.canvas, 3), (self.scores.table, 2))
        stacked(self, controls, self.scores, both, stretch=both)

    def click(self, target: Target | None) -> None:
        """A click in the other parse makes it the chosen one."""
        if isinstance(target, OtherParse):
            self.other_number.setText(str(self.session.index + 1))
            self.session.choose(target.index)
        else:
            super().click(target)

    def _ask_for_other(self) -> None:
        self.compare.setChecked(True)
        self.refresh()

    def follow(self, changed: Changed) -> None:
        self.refresh()

    def refresh(self) -> None:
        reading = self.session.reading
        count = reading.run.count if reading else 0
        self.compare.setEnabled(count > 1)
        self.other_number.setEnabled(count > 1)
        if reading is None or count < 2 or not self.compare.isChecked():
            self.session.jobs.cancel("compare")
            self._show(None)
            return
        index = int(min(max(int(self.other_number.text() or 1), 1), count)) - 1
        if index == reading.index:
            index = index - 1 if index else 1
        if not self.other_number.hasFocus():
            self.other_number.setText(str(index + 1))
        self.session.jobs.start("compare", lambda _: Reading(reading.run, index), self._show)

    def _show(self, other: Reading | None) -> None:
        self._other = other
        self.scores.follow(self.session.reading, other)
        self._draw()

    def _draw(self) -> None:
        reading, other = self.session.reading, self._other
        trace = self.session.trace
        if trace and (closest := self.session.exhibit or trace.closest):
            self.canvas.show_figure(closest_figure(TYPESETTER, closest), (trace.tokens, "closest"))
            return
        if trace and not trace.run.count and trace.tokens:
            self.canvas.show_figure(
                fragments_figure(TYPESETTER, trace.fragments, trace.tokens), trace.tokens
            )
            return
        if reading is None:
            self.canvas.show_message(self.nothing_to_show())
            return

        def one(own: Reading, rival: Reading | None, features: bool) -> Figure:
            figures = ParseFigures(TYPESETTER, own, rival, own is reading)
            layout = figures.both if rival is None else figures.for_comparison
            return layout(features, self.baseline.isChecked())

        def draw(features: bool) -> Figure:
            if other is None:
                return one(reading, None, features)
            pair = sorted([(reading, other), (other, reading)], key=lambda pair: pair[0].index)
            return column([one(*own, features) for own in pair], 26, centred=False)

        subject = (reading.tokens, other is None)
        self.canvas.show_figure(self.features.figure(self.canvas, draw), subject)
