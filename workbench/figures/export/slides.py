"""Steps of the timeline as 16:9 slides. A figure keeps its place and scale from page to page."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from engine.deduction.trace import ChartTrace
from engine.tag.parse_trace import ParseTrace
from workbench.figures.forest import forest_figure
from workbench.figures.portrayal import AnyTrace, MaybeReading, portrayal_of
from workbench.figures.shapes import Figure, Font, Ink, Line, Point
from workbench.figures.translation import TranslationFigures
from workbench.figures.triangle import SpanTriangle
from workbench.figures.typesetting import Typesetter
from workbench.figures.unfolding import Unfolded

WIDTH, HEIGHT = 1280, 720
MOST_SLIDES = 1_000
_EDGE = 40
_LARGEST = 2.0
_CAPTION = Font(24)


class Area(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    sink: float = 0.5
    """Where a smaller figure stands, from 0 at the top to 1 at the bottom."""

    def scale_for(self, width: float, height: float) -> float:
        return min(self.width / max(width, 1), self.height / max(height, 1), _LARGEST)


_TITLE = Area(_EDGE, 18, 960, 22)
_BODY = Area(_EDGE, 56, WIDTH - 2 * _EDGE, 558)
_FOOT = Area(_EDGE, 640, WIDTH - 2 * _EDGE, 64)
_INFERENCE, _TRIANGLE = Area(_EDGE, 56, 1200, 100), Area(_EDGE, 172, 640, 442)
_ITEM = Area(712, 172, 528, 442)


class Scaled(NamedTuple):
    x: float
    y: float
    scale: float
    figure: Figure


class Film(NamedTuple):
    """For any position of a trace's timeline, a figure for each area of the slide."""

    trace: ChartTrace
    areas: Sequence[Area]
    figures: Callable[[int], Sequence[Figure]]
    finale: int | None = None
    """A position whose figure is unlike the rest, and has a scale of its own."""


def chart_film(typesetter: Typesetter, trace: AnyTrace, reading: MaybeReading) -> Film:
    triangle, portrayal = SpanTriangle(typesetter, trace), portrayal_of(trace)

    def figures(position: int) -> list[Figure]:
        _, item, step = trace.timeline[position]
        if reading and position == trace.timeline.last:
            step = reading.proof[0].step
        spans = triangle.figure(trace.chart.found_after(position), item)
        if item is None or step is None:
            return [Figure(), spans, Figure()]
        return [
            portrayal.inference(typesetter, step),
            spans,
            portrayal.conclusion(typesetter, step),
        ]

    # An item's words stay put: a TAG's are under it, and a CCG's over it.
    item = _ITEM._replace(sink=isinstance(trace, ParseTrace))
    return Film(trace, [_INFERENCE, _TRIANGLE, item], figures)


def forest_film(typesetter: Typesetter, shown: Unfolded) -> Film:
    return Film(
        shown.trace, [_BODY], lambda at: [forest_figure(typesetter, shown, at, on_paper=True)]
    )


def translation_film(trace: ChartTrace, figures: TranslationFigures) -> Film:
    def scale(figure: Figure) -> float:
        return _BODY.scale_for(figure.width, figure.height)

    def whole(position: int) -> list[Figure]:
        return [figures.whole(position, None, scale, steps=position < trace.timeline.last)]

    return Film(trace, [_BODY], whole, trace.timeline.last)


class Slides:
    """Every step is drawn before any is placed, because the largest figure sets the scale."""

    def __init__(self, typesetter: Typesetter, film: Film) -> None:
        self._set, self._film = typesetter, film
        self._frames: dict[int, Sequence[Figure]] = {}
        self._largest: list[Point] = [(0, 0)] * len(film.areas)

    def draw(self, position: int) -> None:
        figures = self._frames[position] = self._film.figures(position)
        if position == self._film.finale:
            return
        self._largest = [
            (max(width, own.width), max(height, own.height))
            for (width, height), own in zip(self._largest, figures, strict=True)
        ]

    def page(self, position: int, title: str) -> list[Scaled]:
        trace, page = self._film.trace, []
        for area, largest, figure in zip(
            self._film.areas, self._largest, self._frames[position], strict=True
        ):
            is_apart = position == self._film.finale
            scale = area.scale_for(*((figure.width, figure.height) if is_apart else largest))
            x = area.x + (area.width - figure.width * scale) / 2
            y = area.y + (area.height - figure.height * scale) * area.sink
            page.append(Scaled(x, y, scale, figure))
        count = self._set.text(f"step {position:,} of {trace.timeline.last:,}", Font(16), Ink.MUTED)
        rule = Figure().add(Line([(0, 0), (_FOOT.width, 0)], Ink.FAINT))
        caption = self._set.paragraph(portrayal_of(trace).caption(position), _FOOT.width, _CAPTION)
        return [
            *page,
            _within(_TITLE, self._set.text(title, Font(16, italic=True), Ink.MUTED)),
            Scaled(WIDTH - _EDGE - count.width, _TITLE.y, 1, count),
            Scaled(_EDGE, _FOOT.y - 12, 1, rule),
            _within(_FOOT, caption),
        ]


def _within(area: Area, text: Figure) -> Scaled:
    return Scaled(area.x, area.y, min(area.scale_for(text.width, text.height), 1), text)
