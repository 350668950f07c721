"""What the window has on show that can be exported."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtGui import QFont, QFontInfo

from workbench.figures.export import slides
from workbench.figures.export.graph_formats import dot, graphml
from workbench.figures.export.graphs import Graph, dependency_graph, forest_graph
from workbench.figures.export.latex import latex
from workbench.figures.export.svg import svg
from workbench.figures.forest import forest_figure
from workbench.figures.shapes import Figure
from workbench.figures.structures import named_parts
from workbench.figures.translation import TranslationFigures
from workbench.figures.unfolding import Unfolded
from workbench.ui.canvas import Canvas
from workbench.ui.painting import TYPESETTER
from workbench.ui.publishing.printing import pdf, png
from workbench.ui.views.dependencies import DependenciesView

if TYPE_CHECKING:
    from workbench.ui.window import Window


class Exhibit(NamedTuple):
    name: str
    figure: Figure
    graph: Callable[[], Graph] | None = None
    is_part: bool = False

    def encoded(self, suffix: str) -> bytes:
        if suffix in (".dot", ".graphml"):
            assert self.graph is not None
            return (dot if suffix == ".dot" else graphml)(self.graph()).encode()
        if suffix == ".tex":
            return latex(self.figure, TYPESETTER.width).document().encode()
        if suffix == ".svg":
            return svg(self.figure, QFontInfo(QFont()).family()).encode()
        return (pdf if suffix == ".pdf" else png)(self.figure)


def in_sight(window: "Window") -> list[Exhibit]:
    """The canvas last clicked comes first, and after each canvas come its trees and arcs."""
    canvases = dict.fromkeys(
        [window.canvas(), *window.view.findChildren(Canvas), *window.findChildren(Canvas)]
    )
    exhibits = []
    for canvas in canvases:
        if canvas.figure.parts and canvas.isVisible():
            whole = _exhibit(window, canvas)
            exhibits += [whole, *_parts(whole)]
    return exhibits


def _exhibit(window: "Window", canvas: Canvas) -> Exhibit:
    name, view, reading = canvas.accessibleName(), window.view, window.session.reading
    if canvas is window.forest.canvas and (shown := _forest(window)):
        figure = forest_figure(TYPESETTER, shown, window.session.side.position, on_paper=True)
        graph = partial(forest_graph, shown.trace) if shown.trace.run.count else None
        return Exhibit(name, figure, graph)
    if isinstance(view, DependenciesView) and canvas is view.canvas and reading:
        lower = ("semantic", "reversed")[view.reading.currentIndex()]
        return Exhibit(name, canvas.figure, partial(dependency_graph, [reading], lower))
    return Exhibit(name, canvas.figure)


def _parts(whole: Exhibit) -> list[Exhibit]:
    parts = [own for own in named_parts(whole.figure) if own[1] is not whole.figure]
    totals, seen = Counter(name for name, _ in parts), Counter[str]()
    exhibits = []
    for name, figure in parts:
        seen[name] += 1
        exhibits.append(Exhibit(name + f" {seen[name]}" * (totals[name] > 1), figure, is_part=True))
    return exhibits


def _forest(window: "Window") -> Unfolded | None:
    shown = window.forest.shown
    return shown if shown and shown.roots and shown.trace is window.session.side.trace else None


def film(window: "Window") -> slides.Film | None:
    """The steps of the view in sight. They are drawn aside, so the window stays where it is."""
    session, view, translated = window.session, window.view, window.session.translated
    if view is window.views["chart"] and session.trace:
        return slides.chart_film(TYPESETTER, session.trace, session.reading)
    if view is window.forest and (shown := _forest(window)):
        return slides.forest_film(TYPESETTER, shown)
    if view is window.translation and translated.trace:
        dead_ends = window.translation.dead_ends.isChecked()
        figures = TranslationFigures(
            TYPESETTER, translated.trace, translated.reading, session.manner, dead_ends
        )
        return slides.translation_film(translated.trace, figures)
    return None
