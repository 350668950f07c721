"""The span triangle: a cell for each span, above its words, darker as items fill it."""

from math import log

from engine.deduction.trace import SentenceTrace
from engine.wording import counted
from workbench.figures.shapes import Box, Dash, Figure, Font, Ink, Line, Point, Polygon, Spot, Text
from workbench.figures.targets import Span
from workbench.figures.typesetting import TINY, WORD, Typesetter, isolated
from workbench.figures.word_line import slanted_line, word_line

_LONGEST_WITH_TEXT = 14
_WIDEST_LEVEL_WORDS = 520
_PHRASE = Font(11, bold=True)


class SpanTriangle:
    """Lays out once what does not change from step to step."""

    def __init__(self, typesetter: Typesetter, trace: SentenceTrace) -> None:
        self._set, self._trace = typesetter, trace
        tokens, n = trace.tokens, len(trace.tokens)
        self._has_text = n <= _LONGEST_WITH_TEXT
        widest = max((typesetter.width(token, WORD) + 18 for token in tokens), default=0)
        if self._has_text and n * widest <= _WIDEST_LEVEL_WORDS:
            self._pitch = max(52, widest)
            words, posts = word_line(typesetter, tokens, self._pitch, trace.unknown)
        else:
            self._pitch = 48 if self._has_text else 19
            words, posts = slanted_line(typesetter, tokens, self._pitch, trace.unknown)
        self._rise = 22 if self._has_text else 11
        self._origin = (posts[0], (n + 1) * self._rise)
        self._cells = {span: self._diamond(*span) for span in trace.by_span}
        self._fullest = log(1 + max(map(len, trace.by_span.values()), default=1))
        self._frame = Figure().place(words, 0, self._origin[1] + 2)
        at = self._at
        for m in range(n + 1):
            rising = (at(m - 0.5, max(m - 0.5, 0.5)), at(m - 0.5, n + 0.5))
            falling = (at(min(m + 0.5, n - 0.5), m + 0.5), at(-0.5, m + 0.5))
            self._frame.add(Line(rising, Ink.FAINT, 0.8), Line(falling, Ink.FAINT, 0.8))
        self._frame.add(*(self._spot(i, l, len(own)) for (i, l), own in trace.by_span.items()))

    def _at(self, i: float, l: float) -> Point:
        return self._origin[0] + (i + l) / 2 * self._pitch, self._origin[1] - (l - i) * self._rise

    def _diamond(self, i: int, l: int) -> tuple[Point, ...]:
        (x, y), across, up = self._at(i, l), self._pitch / 2, self._rise
        return (x - across, y), (x, y - up), (x + across, y), (x, y + up)

    def _spot(self, i: int, l: int, items: int) -> Spot:
        (x, y), pitch, rise = self._at(i, l), self._pitch, self._rise
        tip = f"{i}–{l}: {counted(items, 'item')} in the finished chart"
        if i == l:
            return Spot(x - 5, y - 9, 10, 10, Span(i, l), tip)
        return Spot(x - pitch / 2, y - rise, pitch, 2 * rise, Span(i, l), tip, diamond=True)

    def figure(self, found: int, current: int | None) -> Figure:
        """The triangle with the first `found` items in it, and one item's span and gap marked."""
        cells: list[Box | Polygon] = []
        labels: list[Text] = []
        for (i, l), items in self._trace.filled(found):
            if i == l:
                x, y = self._at(i, l)
                cells.append(Box(x - 3, y - 7, 6, 6, None, Ink.ACCENT, 0.5, 3))
                continue
            tint = 0.08 + 0.4 * log(1 + items) / self._fullest
            cells.append(Polygon(self._cells[i, l], Ink.ACCENT, tint))
            if self._has_text:
                labels += self._labels(i, l, items, self._trace.phrase_labels((i, l), found))
        figure = Figure().add(*cells).place(self._frame, 0, 0).add(*labels)
        if current is not None:
            i, j, k, l = self._trace.extent(current)
            for span, dash in (((j, k), Dash.DASHED), ((i, l), Dash.SOLID)):
                if span[0] < span[1]:
                    corners = self._diamond(*span)
                    figure.add(Line([*corners, corners[0]], Ink.CURRENT, 2.4, dash))
            figure.focus = self._at(i, l)
        return figure

    def _labels(self, i: int, l: int, items: int, phrases: list[str]) -> list[Text]:
        (x, y), name = self._at(i, l), ",".join(phrases)
        name = name if len(name) < 6 else f"{phrases[0][:4]}…"
        lines = [(isolated(name), _PHRASE, 0), (f"{items:,}", TINY, 11 if name else 4)]
        return [
            Text(x - self._set.width(text, font) / 2, y + down, text, font, Ink.TEXT)
            for text, font, down in lines
            if text
        ]
