"""The Dependencies view: syntactic arcs against semantic ones, for one sentence or two."""

from PySide6.QtWidgets import QComboBox, QLineEdit

from engine.errors import TagError
from engine.tag.reading import Reading
from engine.wording import counted
from workbench.figures.dependencies import DependencyFigures
from workbench.figures.shapes import Figure, Ink, column
from workbench.figures.typesetting import BODY
from workbench.ui.canvas import Canvas
from workbench.ui.changed import Changed
from workbench.ui.painting import TYPESETTER
from workbench.ui.session import Analysis, Session
from workbench.ui.views.base import View
from workbench.ui.widgets import check_box, named, side_by_side, stacked


class DependenciesView(View):
    depends_on = Changed.GRAMMAR | Changed.TRACE | Changed.READING

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.canvas = self.add_canvas(Canvas("Dependencies"))
        self.reading = named(QComboBox(), "Reading")
        self.reading.addItems(["Semantic (1999)", "Reversed (1998)"])
        self.reading.currentIndexChanged.connect(lambda _: self._draw())
        self.graphs = check_box("As two &graphs", self._draw)
        self.second = named(QLineEdit(clearButtonEnabled=True), "Second sentence")
        self.second.setPlaceholderText("A second sentence, to light the arcs that both have")
        self.second.textChanged.connect(lambda _: self._parse_second())
        self._second: Reading | str = ""
        controls = side_by_side(self.reading, self.graphs, self.second, stretch=self.second)
        stacked(self, controls, self.canvas, stretch=self.canvas)

    def follow(self, changed: Changed) -> None:
        if Changed.GRAMMAR in changed:
            self._second = ""
            self._parse_second()
        self._draw()

    def _parse_second(self) -> None:
        def parsed(answer: Analysis) -> None:
            self._show(answer[1] or f"The second sentence has no parse. {answer[0].explanation}")

        def refused(error: TagError) -> None:
            self._show(f"The second sentence was not parsed: {error}")

        if self.second.text().strip():
            self.session.analyse("second sentence", self.second.text(), None, parsed, refused)
        else:
            self.session.jobs.cancel("second sentence")
            self._show("")

    def _show(self, second: Reading | str) -> None:
        self._second = second
        self._draw()

    def _draw(self) -> None:
        reading, second = self.session.reading, self._second
        if reading is None:
            self.canvas.show_message(self.nothing_to_show())
            return
        other = second if isinstance(second, Reading) else None
        is_semantic = self.reading.currentIndex() == 0
        first = DependencyFigures(TYPESETTER, reading, is_semantic, other)

        def arcs(figures: DependencyFigures) -> Figure:
            return figures.as_graphs() if self.graphs.isChecked() else figures.over_words()

        parts = [arcs(first)]
        width = max(parts[0].width, 620)
        if other is not None:
            parts.append(arcs(DependencyFigures(TYPESETTER, other, is_semantic, reading, False)))
            if other.run.count > 1:
                note = f"This is the first of its {counted(other.run.count, 'parse')}."
                parts.append(TYPESETTER.text(note, BODY, Ink.MUTED))
        parts.append(first.key())
        if isinstance(second, str) and second:
            parts.append(TYPESETTER.paragraph(second, width, BODY, Ink.CLASH))
        elif other is None:
            parts.append(first.variables(width))
        subject = (reading.tokens, self.graphs.isChecked(), other is None)
        self.canvas.show_figure(column(parts, 20, centred=False), subject)
