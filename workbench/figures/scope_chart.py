"""Target items as bars over the scope line, and the attempts that fail."""

from itertools import accumulate
from typing import NamedTuple

from engine.deduction.timeline import Stage
from engine.tag.reading import Reading
from engine.tag.trace import Fate
from engine.transfer.trace import Growth, TargetTrace
from workbench.figures.captions import step_caption
from workbench.figures.shapes import Box, Colour, Dash, Figure, Font, Ink, Line, Spot, column, row
from workbench.figures.targets import ChartItem, InTarget, Note, Used
from workbench.figures.typesetting import BODY, SMALL, TINY, Typesetter

_NAME = Font(13, bold=True)
_PAD, _GAP = 6, 4
_MOST_BARS = 60
_LONGEST_REASON = 250


class _Look(NamedTuple):
    colour: Colour
    tint: float
    line: float
    dash: Dash
    sign: str = ""


class ScopeChart:
    """Laid out once for all positions of the timeline, so that nothing moves as it fills."""

    def __init__(
        self,
        typesetter: Typesetter,
        trace: TargetTrace,
        reading: Reading | None,
        dead_ends: bool,
    ) -> None:
        self._set, self._trace, self._run = typesetter, trace, trace.run
        self._made = {proved.step for proved in reading.proof} if reading else set()
        self._fates = {growth: trace.fate_of(growth) for growth in trace.growths}
        self._growths = self._chosen_from(trace.growths, dead_ends)
        self._posts = list(accumulate(self._widths(), initial=8.0))
        self._tops, self._heights = self._stack()
        self._base = max((self._tops[g] + self._heights[g] for g in self._growths), default=0) + 6

    def _chosen_from(self, growths: list[Growth], dead_ends: bool) -> list[Growth]:
        """If there are too many, those of the chosen translation come first."""
        wanted = [g for g in growths if dead_ends or self._fates[g] is Fate.KEPT]
        chosen = [g for g in wanted if self._made.intersection(g.steps)]
        others = [g for g in wanted if not self._made.intersection(g.steps)]
        others.sort(key=lambda growth: (growth.adjunct is not None, not growth.failure))
        room = max(_MOST_BARS - len(chosen), 0 if chosen else len(self._run.tokens))
        self._left_out = len(others[room:])
        return sorted([*chosen, *others[:room]], key=lambda growth: growth.step)

    def _colour(self, g: int) -> Colour:
        predicate = self._run.roles[g].predicate
        return predicate.position if predicate.members else Ink.MUTED

    def _label(self, growth: Growth, look: _Look, width: float) -> Figure:
        run = self._run
        if growth.failure:
            return self._set.paragraph(f"✗ {growth.failure}", width, SMALL, Ink.CLASH)
        name = f"{look.sign}{run.instances[growth.g].tree.kind.letter} {run.word(growth.g) or 'ε'}"
        parts = [self._set.text(name, _NAME, look.colour)]
        if (adjunct := growth.adjunct) is not None:
            text = f"+ {run.word(adjunct) or 'ε'}"
            if run.roles[adjunct].predicate.position < growth.j - 1 and run.roles[adjunct].foot:
                text += f" … {run.tokens[growth.j - 1]}"  # It brings adjuncts of its own.
            slot = run.chart.items[run.chart.steps[self._step(growth)][1]].slot
            parts.append(
                self._set.text(text, BODY, look.colour if look.sign else self._colour(adjunct))
            )
            parts.append(self._set.text(f"at {slot.label}", SMALL, Ink.MUTED))
        return row(parts, 4)

    def _final_label(self, growth: Growth, width: float) -> Figure:
        """The longest that it gets, as it may have gained a sign by the end."""
        return self._label(growth, self._look(growth, self._trace.timeline.last), width)

    def _step(self, growth: Growth) -> int:
        return min(self._made.intersection(growth.steps), default=growth.step)

    def _widths(self) -> list[float]:
        """Each position is wide enough for its words, and each bar for its label."""
        widths = [self._foot(p, True).width + 2 * _PAD for p in range(len(self._run.tokens))]
        for growth in sorted(self._growths, key=lambda growth: growth.j - growth.i):
            label = self._final_label(growth, _LONGEST_REASON)
            lack = label.width + 2 * _PAD + _GAP - sum(widths[growth.i : growth.j])
            for p in range(growth.i, growth.j):
                widths[p] += max(lack, 0) / (growth.j - growth.i)
        return widths

    def _room(self, growth: Growth) -> float:
        return self._posts[growth.j] - self._posts[growth.i] - _GAP

    def _stack(self) -> tuple[dict[Growth, float], dict[Growth, float]]:
        """Each bar's distance from the line, and its height. Shorter ranges lie lower."""
        levels = [0.0] * len(self._run.tokens)
        bottoms, heights = {}, {}
        for growth in sorted(
            self._growths, key=lambda g: (g.j - g.i, g.adjunct is not None, g.step)
        ):
            heights[growth] = (
                self._final_label(growth, self._room(growth) - 2 * _PAD + 1).height + 5
            )
            bottoms[growth] = max(levels[growth.i : growth.j], default=0)
            for p in range(growth.i, growth.j):
                levels[p] = bottoms[growth] + heights[growth] + _GAP
        return bottoms, heights

    def _foot(self, p: int, is_numbered: bool) -> Figure:
        """What stands under the line at a position: its target lemmas, and its source word."""
        use, lemmas = self._run.line.uses[p], self._run.line.lemmas[p]
        names = [lemma or "ε" for lemma in lemmas[:2]] + ["…"] * (len(lemmas) > 2)
        lines = [self._set.text(name, Font(14, italic=True), p) for name in names or ["–"]]
        whole = column([*lines, self._set.text(use.word, SMALL, Ink.MUTED)])
        whole.standing_for(Used(use.number), ", ".join(lemmas))
        return whole if is_numbered else Figure(whole.width, whole.height)

    def figure(self, position: int) -> Figure:
        timeline, posts, base = self._trace.timeline, self._posts, self._base
        figure = Figure(posts[-1] + 8, base)
        made = timeline.steps_made(position)
        for growth in self._growths:
            if growth.step < made:
                self._draw(figure, growth, position, made)
        figure.add(Line([(posts[0], base), (posts[-1], base)], Ink.TEXT, 1.4))
        for p, x in enumerate(posts):
            figure.add(Line([(x, base - 3), (x, base + 4)], Ink.TEXT, 1.2))
            number = self._set.text(str(p + 1), TINY, Ink.MUTED)
            figure.place(number, x - number.width / 2, base + 5)
        for p in range(len(posts) - 1):
            foot = self._foot(p, p < position)
            figure.place(foot, (posts[p] + posts[p + 1] - foot.width) / 2, base + 6)
        if self._left_out:
            note = f"{self._left_out:,} more are left out; the target forest has them."
            figure.place(self._set.text(note, SMALL, Ink.MUTED), 8, figure.height + 4)
        return figure

    def _look(self, growth: Growth, position: int) -> _Look:
        trace, timeline, fate = self._trace, self._trace.timeline, self._fates[growth]
        if growth.failure:
            return _Look(Ink.CLASH, 0, 1, Dash.DASHED)
        if fate is Fate.DEAD_END and position >= timeline.forest_end and self._run.shared.roots:
            return _Look(Ink.MUTED, 0, 1, Dash.DOTTED, "† ")
        if fate is Fate.CLASHED:
            items = [trace.chart.steps[step][1] for step in growth.steps]
            shared = filter(timeline.is_shared, items)
            is_lost = all(
                trace.readings(i) == 0 and timeline.has_unified(i, position) for i in shared
            )
            if is_lost or position >= timeline.last:
                return _Look(Ink.MUTED, 0, 1, Dash.DASHED, "✗ ")
        is_chosen = position >= timeline.last and bool(self._made.intersection(growth.steps))
        return _Look(
            self._colour(growth.g), 0.16 if is_chosen else 0.08, 2 if is_chosen else 1, Dash.SOLID
        )

    def _draw(self, figure: Figure, growth: Growth, position: int, made: int) -> None:
        trace, posts, look = self._trace, self._posts, self._look(growth, position)
        x, width, height = posts[growth.i] + _GAP / 2, self._room(growth), self._heights[growth]
        y = self._base - 6 - self._tops[growth] - height
        now = trace.timeline[position]
        is_current = now.stage is Stage.CHART and now.step in (
            growth.step,
            *growth.arguments.values(),
        )
        figure.add(Box(x, y, width, height, None, look.colour, look.tint, 4))
        for (i, j), step in growth.arguments.items():  # A site stays hollow until it is filled.
            if step is None or step >= made:
                hole = (posts[i] + _GAP, y + 2.5, posts[j] - posts[i] - 2 * _GAP, height - 5)
                figure.add(Box(*hole, Ink.FAINT, Ink.PAPER, 1, 3, 1, Dash.DOTTED))
        outline = Ink.CURRENT if is_current and not growth.failure else look.colour
        figure.add(
            Box(
                x,
                y,
                width,
                height,
                outline,
                None,
                1,
                4,
                2.6 if is_current else look.line,
                look.dash,
            )
        )
        label = self._label(growth, look, width - 2 * _PAD + 1)
        step = self._step(growth)
        figure.add(
            Spot(
                x,
                y,
                width,
                height,
                InTarget(ChartItem(trace.chart.steps[step][1])),
                step_caption(trace, step),
            )
        )
        figure.place(label, x + width - _PAD - label.width, y + 2.5)
        if is_current:
            figure.focus = (x + width / 2, y)


def key(typesetter: Typesetter) -> Figure:
    text = "α initial · β auxiliary · † dead end · ✗ no place to adjoin, or a feature clash"
    return typesetter.text(text, TINY, Ink.MUTED).standing_for(Note())
