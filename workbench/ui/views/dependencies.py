"""The Dependencies view: surface arcs against deeper ones, for one sentence or two."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QLineEdit

from engine.errors import TagError
from engine.tag.reading import Reading
from engine.wording import counted
from workbench.figures.dependencies import DependencyFigures
from workbench.figures.portrayal import AnyReading
from workbench.figures.shapes import Figure, Ink, column
from workbench.figures.typesetting import BODY
from workbench.ui.analysis import Analysis
from workbench.ui.canvas import Canvas
from workbench.ui.changed import Changed
from workbench.ui.painting import TYPESETTER
from workbench.ui.session import Session
from workbench.ui.views.base import View
from workbench.ui.views.beside import Beside
from workbench.ui.widgets import ComboBox, check_box, named, side_by_side, stacked

if TYPE_CHECKING:
    from engine.ccg.reading import CcgReading

_NARROWEST = 620


class DependenciesView(View):
    depends_on = Changed.GRAMMAR | Changed.TRACE | Changed.READING

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.canvas = self.add_canvas(Canvas("Dependencies"))
        self.reading = named(ComboBox(), "Reading")
        self.reading.addItems(["Semantic (1999)", "Reversed (1998)"])
        self.reading.currentIndexChanged.connect(lambda _: self._draw())
        self.graphs = check_box("As two &graphs", self._draw)
        self.second = named(QLineEdit(clearButtonEnabled=True), "Second sentence")
        self.second.setPlaceholderText("A second sentence, to light the arcs that both have")
        self.second.textChanged.connect(lambda _: self._parse_second())
        self._second: AnyReading | str = ""
        self.beside = Beside(session, self._draw)
        controls = side_by_side(
            self.reading, self.graphs, self.beside, self.second, stretch=self.second
        )
        stacked(self, controls, self.canvas, stretch=self.canvas)

    def follow(self, changed: Changed) -> None:
        if Changed.GRAMMAR in changed:
            self._second = ""
            self._parse_second()
        is_ccg = bool(self.session.grammar.categorial)
        self.reading.setVisible(not is_ccg)
        self.beside.setVisible(is_ccg)
        if is_ccg:
            self.beside.refresh()
        else:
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

    def _show(self, second: "AnyReading | str") -> None:
        self._second = second
        self._draw()

    def _draw(self) -> None:
        reading, second = self.session.reading, self._second
        if reading is None:
            self.canvas.show_message(self.nothing_to_show())
            return
        if isinstance(reading, Reading):
            parts = self._of_tag(reading, second if isinstance(second, Reading) else None)
        else:
            parts = self._of_ccg(reading, None if isinstance(second, Reading | str) else second)
        if isinstance(second, str) and second:
            parts.append(TYPESETTER.paragraph(second, _width(parts), BODY, Ink.CLASH))
        subject = (reading.tokens, self.graphs.isChecked(), isinstance(second, str))
        self.canvas.show_figure(column(parts, 14, centred=False), subject)

    def _of_tag(self, reading: Reading, other: Reading | None) -> list[Figure]:
        is_semantic = self.reading.currentIndex() == 0
        first = DependencyFigures(TYPESETTER, reading, is_semantic, other)

        def arcs(figures: DependencyFigures) -> Figure:
            return figures.as_graphs() if self.graphs.isChecked() else figures.over_words()

        parts = [arcs(first)]
        if other is not None:
            parts.append(arcs(DependencyFigures(TYPESETTER, other, is_semantic, reading, False)))
            parts += _first_of(other)
        parts.append(first.key())
        return parts if self._second else [*parts, first.variables(_width(parts))]

    def _of_ccg(self, reading: "CcgReading", other: "CcgReading | None") -> list[Figure]:
        from workbench.figures.ccg.dependencies import CcgDependencyFigures

        tag = self.beside.parse
        first = CcgDependencyFigures(TYPESETTER, reading, other, tag.reading if tag else None)

        def arcs(figures: CcgDependencyFigures) -> Figure:
            layout = figures.as_graphs if self.graphs.isChecked() else figures.over_words
            return layout(tag.name if tag else "")

        parts = [arcs(first)]
        if other is not None:
            parts.append(arcs(CcgDependencyFigures(TYPESETTER, other, reading, is_chosen=False)))
            parts += _first_of(other)
        width = _width(parts)
        parts += [first.key(width), *[first.summary(width)] * (other is None)]
        if tag and tag.note:
            ink = Ink.MUTED if tag.reading else Ink.CLASH
            parts.append(TYPESETTER.paragraph(tag.note, width, BODY, ink))
        return parts


def _width(parts: list[Figure]) -> float:
    return max(parts[0].width, _NARROWEST)


def _first_of(second: AnyReading) -> list[Figure]:
    note = f"This is the first of its {counted(second.run.count, 'parse')}."
    return [TYPESETTER.text(note, BODY, Ink.MUTED)] * (second.run.count > 1)
