"""The and/or graph: items as boxes, and the inferences or whole trees that prove them as ovals."""

from collections import defaultdict
from typing import NamedTuple, TypeAlias

from engine.deduction.branches import Branch
from engine.deduction.chart import NONE
from engine.deduction.trace import Fate
from engine.wording import logged
from workbench.figures.items import covered_words
from workbench.figures.layers import layers_of, spread
from workbench.figures.portrayal import portrayal_of
from workbench.figures.shapes import Dash, Figure, Font, Ink, Line, boxed, column, frame, row
from workbench.figures.targets import ChartItem, OrBranch, Unfold
from workbench.figures.typesetting import SMALL, TINY, Typesetter, big_number
from workbench.figures.unfolding import PAGE, Unfolded
from workbench.figures.word_line import slanted_line, word_line

_Key: TypeAlias = int | Branch
_WIDEST_SENTENCE = 960


class _Look(NamedTuple):
    text: Ink
    line: Ink
    width: float
    dash: Dash
    sign: str = ""


_UNFOUND = _Look(Ink.FAINT, Ink.FAINT, 0.8, Dash.DOTTED)
_UNDECIDED = _Look(Ink.MUTED, Ink.MUTED, 0.9, Dash.SOLID)
_PLAIN = _Look(Ink.TEXT, Ink.MUTED, 1, Dash.SOLID)
_CHOSEN = _Look(Ink.TEXT, Ink.ACCENT, 2.2, Dash.SOLID)
_CLASHED = _Look(Ink.CLASH, Ink.CLASH, 1.1, Dash.DASHED, "✗ ")
_DEAD_END = _Look(Ink.MUTED, Ink.MUTED, 1, Dash.DOTTED, "† ")


def forest_figure(
    typesetter: Typesetter, shown: Unfolded, position: int, on_paper: bool = False
) -> Figure:
    """The forest as the passes have left it at a position of the timeline."""
    return _Drawing(typesetter, shown, position, on_paper).figure()


class _Drawing:
    def __init__(
        self, typesetter: Typesetter, shown: Unfolded, position: int, on_paper: bool
    ) -> None:
        self._on_paper = on_paper  # Where nothing can be clicked.
        self._set, self._shown, self._position = typesetter, shown, position
        self._trace, self._chart = shown.trace, shown.trace.chart
        self._timeline, self._portrayal = shown.trace.timeline, portrayal_of(shown.trace)
        self._now = self._timeline[position]
        self._is_done = position >= self._timeline.last
        self._chosen_items = {self._chart.steps[branch.steps[0]][1] for branch in shown.chosen}

    def figure(self) -> Figure:
        below: dict[_Key, list[_Key]] = {}
        for item, branches in self._shown.branches.items():
            below[item] = list(branches)
            below.update({branch: list(branch.premises) for branch in branches})
        looks = {key: self._look(key) for key in below}
        labels = {
            key: self._item(key, look) if isinstance(key, int) else self._branch(key, look)
            for key, look in looks.items()
        }
        rows: dict[int, list[_Key]] = defaultdict(list)
        for key, layer in layers_of(below).items():
            rows[layer].append(key)
        tokens = self._trace.tokens
        widest = max(sum(labels[key].width + 12 for key in keys) for keys in rows.values())
        least = min(96.0, max(widest, 640) / max(len(tokens), 1))
        words, posts = word_line(self._set, tokens, least, origin=self._trace.origin)
        if words.width > max(widest, _WIDEST_SENTENCE):
            pitch = max(max(widest, _WIDEST_SENTENCE) / len(tokens), 17)
            words, posts = slanted_line(self._set, tokens, pitch, origin=self._trace.origin)

        centres: dict[_Key, float] = {}
        for _, keys in sorted(rows.items()):
            wishes = [centres.get(self._item_above(key), self._wish(key, posts)) for key in keys]
            centres.update(
                zip(keys, spread(wishes, [labels[k].width for k in keys], 12), strict=True)
            )
        corners: dict[_Key, tuple[float, float]] = {}
        y = 0.0
        for _, keys in sorted(rows.items()):
            corners.update({key: (centres[key] - labels[key].width / 2, y) for key in keys})
            # Arcs that go far sideways need height, or they run together.
            reach = max((abs(centres[k] - centres[c]) for k in keys for c in below[k]), default=0)
            y += max(labels[key].height for key in keys) + min(12 + reach / 9, 48)
        left = min(0.0, *(x for x, _ in corners.values()))

        def port(key: _Key, is_lower: bool) -> tuple[float, float]:
            x, top = corners[key]
            return x - left + labels[key].width / 2, top + labels[key].height * is_lower

        figure = Figure()
        edges = [(key, child) for key, children in below.items() for child in children]
        styled = [(looks[b if isinstance(a, int) else a], a, b) for a, b in edges]
        for look, upper, lower in sorted(styled, key=lambda edge: edge[0].width):
            (x1, y1), (x2, y2) = port(upper, True), port(lower, False)
            # A cycle leads back up, round the side.
            swing, bend = (0, (y2 - y1) / 4) if y2 > y1 else (110, 40)
            lean = (x2 - x1) / 5
            points = [
                (x1, y1),
                (x1 + swing + lean, y1 + bend * 2),
                (x2 + swing - lean, y2 - bend * 2),
                (x2, y2),
            ]
            figure.add(Line(points, look.line, look.width, look.dash, curved=True))
            figure.width = max(figure.width, x1 + swing)
        for key, (x, top) in corners.items():
            figure.place(labels[key], x - left, top)
        figure.place(words, -left, y + 4)
        figure.focus = port(self._shown.roots[0], False)
        if None in self._shown.has_more and not self._on_paper:
            more = self._control("more dead ends", Unfold(None, self._shown.dead_ends + PAGE), "")
            figure.place(more, -left, figure.height + 8)
        return figure

    def _item_above(self, key: _Key) -> int:
        """The item under which a single inference stays, wherever that has been pushed."""
        if isinstance(key, int) or len(key.steps) > 1:
            return NONE
        return self._chart.steps[key.steps[0]][1]

    def _wish(self, key: _Key, posts: list[float]) -> float:
        """A tree stands over its anchor, an item over its branches, the rest amid their words."""
        if isinstance(key, int) and (branches := self._shown.branches[key]):
            return sum(self._wish(branch, posts) for branch in branches) / len(branches)
        item = key if isinstance(key, int) else self._chart.steps[key.steps[0]][1]
        if not isinstance(key, int) and (anchor := self._portrayal.oval(key).anchor) is not None:
            return (posts[anchor] + posts[anchor + 1]) / 2
        i, j, k, l = self._trace.extent(item)
        if j != NONE and (i == j) != (k == l):
            i, l = (k, l) if i == j else (i, j)
        return (posts[i] + posts[l]) / 2

    def _look(self, key: _Key) -> _Look:
        timeline, position = self._timeline, self._position
        if isinstance(key, int):
            item, made, fate = key, self._chart.first_step(key), self._trace.fate(key)
            is_chosen, has_failed = key in self._chosen_items, self._trace.readings(key) == 0
        else:
            item, made, fate = self._chart.steps[key.steps[0]][1], max(key.steps), key.fate
            is_chosen, has_failed = key in self._shown.chosen, key in self._shown.clashes
        if made >= timeline.steps_made(position):
            return _UNFOUND
        if fate is Fate.DEAD_END and position >= timeline.forest_end:
            return _DEAD_END
        if fate is Fate.CLASHED:
            if has_failed and timeline.has_unified(item, position):
                return _CLASHED
            if self._is_done:
                return _UNDECIDED._replace(dash=Dash.DASHED)
        if is_chosen and self._is_done:
            return _CHOSEN
        return _PLAIN if timeline.has_reached(item, position) else _UNDECIDED

    def _box(self, text: Figure, look: _Look, is_current: bool, radius: float) -> Figure:
        tint = 0.14 if is_current or look is _CHOSEN else 0
        ink, width = (Ink.CURRENT, 2.6) if is_current else (look.line, min(look.width, 1.7))
        outline = frame(ink, ink, tint, radius, width, look.dash)
        return boxed(text, outline, 6 + radius / 3, 2.5)

    def _count(self, count: int | None) -> list[Figure]:
        if not self._is_done or count is None or count < 2:
            return []
        return [self._set.text(f"×{big_number(count)}", Font(11, bold=True), Ink.ACCENT)]

    def _score(self, score: float | None) -> list[Figure]:
        if not self._is_done or not score:  # A word by itself has yet to score.
            return []
        return [self._set.text(logged(score, 1), SMALL, Ink.GOOD)]

    def _control(self, sign: str, target: Unfold, tip: str) -> Figure:
        text = self._set.text(sign, Font(11, bold=True), Ink.ACCENT)
        control = boxed(text, frame(None, Ink.ACCENT, 0.16, 4), max(4, (15 - text.width) / 2), 0)
        return control.standing_for(target, tip, 1)

    def _item(self, item: int, look: _Look) -> Figure:
        (name, owner), origin = self._portrayal.box(item), self._trace.origin
        i, j, k, l = self._trace.extent(item)
        span = f"{i + origin}–{l + origin}" if j == NONE else f"{i}–{j}, {k}–{l}"
        parts = [
            self._set.text(look.sign + name, Font(13, bold=True), look.text),
            self._set.text(span, SMALL, look.text),
            *self._count(self._trace.count(item)),
            *self._score(self._trace.score(item)),
        ]
        showing = len(self._shown.branches[item])
        controls = []
        if item in self._shown.has_more:
            controls.append(self._control("+", Unfold(item, showing + PAGE), "Show more branches"))
        if showing > 1:
            controls.append(self._control("−", Unfold(item, 0), "Fold"))
        if self._on_paper:
            controls = [self._set.text("…", SMALL, look.text)] * (item in self._shown.has_more)
        line = row([row(parts, 5), *controls], 4, "middle")
        if owner:
            line = column([line, self._set.text(owner, TINY, look.text)])
        label = self._box(line, look, not self._is_done and self._now.item == item, 0)
        text = self._portrayal.item_text(item)
        tip = f"{text}\n{covered_words(self._trace, item)}\nDouble-click to fold or unfold"
        return (
            Figure(label.width, label.height).standing_for(ChartItem(item), tip).place(label, 0, 0)
        )

    def _branch(self, branch: Branch, look: _Look) -> Figure:
        oval, tip = self._portrayal.oval(branch), self._portrayal.step_caption(branch.steps[0])
        count = self._count(branch.derivations) + self._score(branch.score)
        lines = [row([self._set.text(look.sign + oval.name, oval.font, look.text), *count], 4)]
        if oval.tree:
            lines.append(self._set.text(oval.tree, TINY, look.text))
        if clash := self._shown.clashes.get(branch):
            tip = f"Clash {clash}"
            if look is _CLASHED:
                lines.append(self._set.paragraph(clash.rpartition(": ")[2], 180, TINY, Ink.CLASH))
        elif branch.fate is Fate.KEPT:
            tip += "\nClick to choose this reading" + self._portrayal.double_click
        concluded = [self._chart.steps[step][1] for step in branch.steps[1:]]
        is_current = not self._is_done and (
            self._now.step in branch.steps or self._now.item in concluded
        )
        text_block = column(lines)
        label = self._box(text_block, look, is_current, min(text_block.height / 2 + 2.5, 17))
        return label.standing_for(OrBranch(branch), tip)
