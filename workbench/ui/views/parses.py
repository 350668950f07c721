"""The Parses view: a TAG's two trees or a CCG's proof, and a second parse to compare."""

from functools import partial

from PySide6.QtCore import QRegularExpression
from PySide6.QtGui import QRegularExpressionValidator
from PySide6.QtWidgets import QLineEdit

from engine.tag.parse_trace import ParseTrace
from engine.tag.reading import Reading
from workbench.figures.failures import closest_figure, fragments_figure
from workbench.figures.parses import ParseFigures
from workbench.figures.portrayal import AnyReading, AnyTrace, MaybeReading
from workbench.figures.shapes import Figure, column, row
from workbench.figures.targets import OtherParse, Target
from workbench.ui.analysis import of_tag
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
        self.indices = check_box("&Indices", self._draw)
        self.indices.setToolTip("Subscripts on the parts of a category that have the same head")
        self.compare = check_box("&Compare with parse", self.refresh)
        self.other_number = named(QLineEdit("2"), "Parse to compare with")
        self.other_number.setMaximumWidth(110)
        self.other_number.setValidator(
            QRegularExpressionValidator(QRegularExpression("[0-9]{0,400}"))
        )
        self.other_number.textEdited.connect(self._ask_for_other)
        self._other: MaybeReading = None
        controls = side_by_side(
            self.features, self.baseline, self.indices, self.compare, self.other_number, None
        )
        self.scores = Scores(session, self.click)
        self.backstage.append(self.scores)
        both = splitter("scores", True, (self.canvas, 3), (self.scores.table, 2))
        stacked(self, controls, self.scores, both, stretch=both)

    @property
    def remark(self) -> str:
        reading = self.session.reading
        return self.scores.summary.text() if reading and reading.score is not None else ""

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
        trace, reading = self.session.trace, self.session.reading
        is_ccg = bool(self.session.grammar.categorial)
        self.baseline.setVisible(not is_ccg)
        self.indices.setVisible(is_ccg)
        count = reading.run.count if reading else 0
        self.compare.setEnabled(count > 1)
        self.other_number.setEnabled(count > 1)
        if trace is None or reading is None or count < 2 or not self.compare.isChecked():
            self.session.jobs.cancel("compare")
            self._show(None)
            return
        index = int(min(max(int(self.other_number.text() or 1), 1), count)) - 1
        if index == reading.index:
            index = index - 1 if index else 1
        if not self.other_number.hasFocus():
            self.other_number.setText(str(index + 1))
        self.session.jobs.start("compare", lambda _: trace.reading(index), self._show)

    def _show(self, other: MaybeReading) -> None:
        self._other = other
        self.scores.follow(self.session.reading, other)
        self._draw()

    def _draw(self) -> None:
        trace, reading = self.session.trace, self.session.reading
        other = self._other if reading and self._other and self._other.run is reading.run else None
        if isinstance(trace, ParseTrace) and (closest := self.session.exhibit or trace.closest):
            self.canvas.show_figure(closest_figure(TYPESETTER, closest), (trace.tokens, "closest"))
        elif trace and not trace.run.count and trace.tokens:
            self.canvas.show_figure(self._fragments(trace), trace.tokens)
        elif reading is None:
            self.canvas.show_message(self.nothing_to_show())
        else:
            figure = self.features.figure(self.canvas, partial(self._parses, reading, other))
            self.canvas.show_figure(figure, (reading.tokens, other is None))

    def _fragments(self, trace: AnyTrace) -> Figure:
        if isinstance(trace, ParseTrace):
            return fragments_figure(TYPESETTER, trace.fragments, trace.tokens)
        from workbench.figures.ccg import categories, proofs

        def draw(features: bool) -> Figure:
            detail = categories.Detail(features, self.indices.isChecked())
            return proofs.fragments_figure(TYPESETTER, trace, detail)

        return self.features.figure(self.canvas, draw)

    def _parses(self, reading: AnyReading, other: MaybeReading, features: bool) -> Figure:
        if other is None:
            return self._parse(reading, None, features)
        pair = sorted([(reading, other), (other, reading)], key=lambda pair: pair[0].index)
        both = [self._parse(*own, features) for own in pair]
        layouts = column(both, 26, centred=False), row(both, 40, "top")
        return max(layouts, key=self.canvas.scale_to_fit)

    def _parse(self, own: AnyReading, rival: MaybeReading, features: bool) -> Figure:
        is_chosen = own is self.session.reading
        if isinstance(own, Reading):
            figures = ParseFigures(TYPESETTER, own, of_tag(rival), is_chosen)
            layout = figures.both if rival is None else figures.for_comparison
            return layout(features, self.baseline.isChecked())
        from workbench.figures.ccg import categories, proofs

        assert not isinstance(rival, Reading)
        detail = categories.Detail(features, self.indices.isChecked())
        return proofs.parse_figure(TYPESETTER, own, detail, rival, is_chosen)
