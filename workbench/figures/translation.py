"""A translation from end to end: source derivation, scope order, target items, and the result."""

from collections.abc import Callable

from engine.tag.derivation import Use
from engine.tag.reading import Reading
from engine.transfer.surface import Manner, written
from engine.transfer.trace import TargetTrace
from workbench.figures.arcs import Arrow, graph
from workbench.figures.parses import ParseFigures
from workbench.figures.scope_chart import ScopeChart, key
from workbench.figures.shapes import Dash, Figure, Font, Ink, Line, boxed, column, frame, row
from workbench.figures.targets import Attachment, InTarget, Note, Target, Used, Word
from workbench.figures.typesetting import BODY, SMALL, Typesetter

_SOURCE_WORD, _TARGET_WORD = Font(17, italic=True), Font(21, bold=True)
_LINK_HEIGHT = 38
_NARROWEST_TEXT = 380


def _across(*figures: Figure) -> Figure:
    return row(figures, 30, "top")


def _down(*figures: Figure) -> Figure:
    return column(figures, 18)


class TranslationFigures:
    """A tree has the colour and the number of its scope position, in the source and the target."""

    def __init__(
        self,
        typesetter: Typesetter,
        trace: TargetTrace,
        reading: Reading | None,
        manner: Manner,
        dead_ends: bool,
    ) -> None:
        self._set, self._trace, self._run = typesetter, trace, trace.run
        self._source, self._reading, self._manner = trace.run.source.reading, reading, manner
        line = self._run.line
        self._ranks = line.first | {
            use: len(line.uses) + n for n, use in enumerate(self._run.source.dropped)
        }
        self._chart = ScopeChart(typesetter, trace, reading, dead_ends or reading is None)
        self._derivation = self._titled(
            "Source derivation",
            ParseFigures(typesetter, self._source, ranks=self._ranks).derivation(),
        )

    def _titled(self, title: str, figure: Figure) -> Figure:
        return column([self._set.heading(title), figure], 8)

    def _rank(self, use: Use) -> int:
        return self._run.roles[use.instance].predicate.position

    def _members(self, use: Use) -> tuple[Use, ...]:
        return self._run.roles[use.instance].predicate.members

    def whole(
        self, position: int, foil: Figure | None, scale: Callable[[Figure], float], steps: bool
    ) -> Figure:
        """The parts due at a position, arranged so as to be drawn at the largest `scale`."""
        is_done = position >= self._trace.timeline.last
        graph = self._titled("Dependencies in scope order", self._graph(position))
        source = _across(self._derivation, graph)
        if foil is not None:
            title = "Transfer by semantic dependencies"
            tall, wide = (self._panel(title, position, is_wide) for is_wide in (False, True))
            layouts = [_across(tall, foil), _down(wide, foil)]
            if steps:
                beside = _down(self._derivation, graph)
                layouts = [*(_across(beside, own) for own in layouts), _down(source, layouts[0])]
            return max(layouts, key=scale)
        items = column(
            [
                self._titled("Target items over the scope line", self._chart.figure(position)),
                key(self._set),
            ],
            6,
        )
        if not is_done or self._reading is None:
            has_items = bool(self._run.mapping.root.ways)
            layouts = [_across(source, items), _down(source, items)] if has_items else [source]
            return max(
                (_down(*[self._verdict(own.width)] * is_done, own) for own in layouts), key=scale
            )
        verdict, (derivation, derived) = self._verdict(0), self._trees()
        if not steps:
            under = _down(verdict, _across(derivation, derived))
            return max(under, _across(_down(verdict, derivation), derived), key=scale)
        layouts = [
            _across(_down(source, items), _down(verdict, derivation, derived)),
            _across(_down(source, items), _down(verdict, _across(derivation, derived))),
            _down(_across(source, items), _across(_down(verdict, derivation), derived)),
            _down(verdict, _across(source, derivation), _across(items, derived)),
        ]
        return max(layouts, key=scale)

    def _panel(self, title: str, position: int, is_wide: bool = False) -> Figure:
        """One way to translate, to lay beside the other. The result's room is kept for it."""
        chart = self._chart.figure(position)
        result = column([self._verdict(chart.width), *self._trees()[:1]], 14)
        result.focus = None
        if position < self._trace.timeline.last:
            result = Figure(result.width, result.height)
        both = _across(chart, result) if is_wide else column([chart, result], 14)
        return boxed(self._titled(title, both), frame(Ink.FAINT, radius=8), 12, 8)

    def as_foil(self) -> Figure:
        """Isomorphic transfer, whole. Its items are not those of the timeline or the selection."""
        panel = self._panel("Isomorphic transfer", self._trace.timeline.last)
        return panel.retargeted(lambda target: Note() if isinstance(target, InTarget) else target)

    # The steps

    def _graph(self, position: int) -> Figure:
        nodes = {self._ranks[use]: self._predicate(use, position) for use in self._source.uses}
        arrows = [
            Arrow(
                self._ranks[head],
                self._ranks[dependent],
                label,
                Ink.TEXT,
                Dash.SOLID,
                1.2,
                Attachment(n),
                f"⟨{head.word}, {label}, {dependent.word}⟩",
            )
            for n, (head, label, dependent) in enumerate(self._source.dependencies.semantic, 1)
        ]
        return graph(self._set, nodes, arrows, drop=30)

    def _predicate(self, use: Use, position: int) -> Figure:
        """Its number and its translation take their room from the start, so that nothing moves."""
        line, colour = self._run.line, self._ranks[use]
        places = [p for p, own in enumerate(line.uses) if own is use]
        word = self._set.text(use.word, Font(14, bold=True), colour if places else Ink.MUTED)
        if not places:
            label = column([word, self._set.text("function word", SMALL, Ink.MUTED)])
            return boxed(
                label, frame(Ink.FAINT, Ink.PAPER, radius=6, dash=Dash.DASHED), 6, 2
            ).standing_for(Used(use.number))
        numbers = self._set.text(
            ", ".join(str(p + 1) for p in places), Font(12, bold=True), Ink.PAPER
        )
        badge = boxed(numbers, frame(None, colour, radius=8), 4.5, 0.5)
        lemmas = [line.lemmas[p][0] or "ε" for p in places if line.lemmas[p]]
        lacks_entry = use not in self._run.mapping.matched
        under = self._set.text(
            "no entry" if lacks_entry else " ".join(lemmas),
            BODY,
            Ink.CLASH if lacks_entry else Ink.TEXT,
        )
        if position <= places[0]:
            badge, under = (Figure(own.width, own.height) for own in (badge, under))
        is_current = position - 1 in places
        outline = frame(
            Ink.CURRENT if is_current else Ink.FAINT,
            Ink.PAPER,
            radius=6,
            line=2.6 if is_current else 1,
        )
        label = boxed(column([row([badge, word], 5, "middle"), under]), outline, 6, 2)
        label.focus = (label.width / 2, 0) if is_current else None
        return label.standing_for(Used(use.number))

    # The result

    def _trees(self) -> list[Figure]:
        """The target's derivation tree and derived tree."""
        reading = self._reading
        if reading is None:
            return []
        own = [use for use in reading.uses if not self._members(use)]
        ranks = {use: max(self._ranks.values()) + n for n, use in enumerate(own, 1)}
        ranks |= {use: self._rank(use) for use in reading.uses if use not in own}
        figures = ParseFigures(self._set, reading, ranks=ranks)
        return [
            self._titled(title, figure.retargeted(self._in_target))
            for title, figure in (
                ("Target derivation", figures.derivation()),
                ("Derived tree", figures.derived(features=False, baseline=True)),
            )
        ]

    def _in_target(self, target: Target) -> Target:
        if isinstance(target, Word) and self._reading:
            target = Used(*self._owners(self._reading)[target.position])
        return InTarget(target)

    @staticmethod
    def _owners(reading: Reading) -> dict[int, tuple[int, int]]:
        """The use and the node of each token."""
        return {p: (use.number, node) for use in reading.uses for node, p in use.words.items()}

    def _verdict(self, width: float) -> Figure:
        """The two sentences with their aligned words linked, or why there is no translation."""
        reading, source = self._reading, self._source
        if reading is None:
            why = f"No translation. {self._trace.explanation}"
            return self._set.paragraph(why, max(width, _NARROWEST_TEXT), Font(14), Ink.CLASH)
        owners = self._owners(source)
        upper = [
            self._set.text(
                token, _SOURCE_WORD, self._ranks[source.uses[owners[p][0]]]
            ).standing_for(Word(p))
            for p, token in enumerate(source.tokens)
        ]
        owners, lower, links = self._owners(reading), [], []
        for n, (text, i, l) in enumerate(written(reading, self._manner)):
            uses = [reading.uses[owners[p][0]] for p in range(i, l)]
            word = self._set.text(
                text, _TARGET_WORD, self._rank(uses[-1]) if self._members(uses[-1]) else Ink.MUTED
            )
            lower.append(word.standing_for(InTarget(Used(*owners[l - 1])), str(uses[-1].tree)))
            heads = [use for p, use in enumerate(uses, i) if use.position == p]
            links += [(member, n) for use in heads for member in self._members(use)]
        return self._linked(upper, lower, links)

    def _linked(
        self, upper: list[Figure], lower: list[Figure], links: list[tuple[Use, int]]
    ) -> Figure:
        lines = [row(upper, 9), row(lower, 8)]
        figure = column(lines, _LINK_HEIGHT)
        tops, bottoms = (
            [
                (figure.width - line.width) / 2 + x + word.width / 2
                for (x, _, _), word in zip(line.parts, words, strict=True)
            ]
            for line, words in zip(lines, (upper, lower), strict=True)
        )
        high, low = lines[0].height + 2, lines[0].height + _LINK_HEIGHT - 1
        for member, n in links:
            if member.position is not None:
                x1, x2, middle = tops[member.position], bottoms[n], (high + low) / 2
                points = [(x1, high), (x1, middle), (x2, middle), (x2, low)]
                figure.add(Line(points, self._ranks[member], 1.5, curved=True))
        figure.focus = (figure.width / 2, 0)
        return figure
