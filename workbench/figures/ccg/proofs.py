r"""Derivations in the usual layout: the words on top, and a line under each span that combines.

Smith  resigned
─────  ────────
 NP     S\NP
──────────────<
       S
"""

from collections.abc import Callable, Collection, Hashable, Sequence
from itertools import accumulate

from engine.ccg.reading import CcgReading, Node
from engine.ccg.trace import CcgTrace
from workbench.figures.ccg.categories import Detail, category_figure, rule_title, symbol
from workbench.figures.shapes import Colour, Figure, Font, Ink, Line, Spot, column, row
from workbench.figures.targets import ChartItem, OtherParse, Target, Used, Word
from workbench.figures.typesetting import SMALL, WORD, Typesetter

_GAP, _PITCH = 10, 29
_SYMBOL = Font(11, bold=True)


class Proof:
    """`nodes` are those of one derivation or of several side by side, each in preorder."""

    def __init__(
        self,
        typesetter: Typesetter,
        nodes: Sequence[Node],
        detail: Detail,
        target: Callable[[Node], Target],
        marked: Collection[Node] = (),
        mark: tuple[Colour, str] = (Ink.CLASH, " ≠"),
    ) -> None:
        self._set, self._nodes, self._target = typesetter, nodes, target
        self._inks = {node: mark[0] if node in marked else Ink.TEXT for node in nodes}
        self._labels: dict[Node, Figure] = {}
        self._symbols: dict[Node, Figure] = {}
        for node, ink in self._inks.items():
            label = category_figure(typesetter, node.rule.conclusion, detail, ink)
            if node in marked:
                label = row([label, typesetter.text(mark[1], Font(14, bold=True), ink)])
            self._labels[node] = label
            self._symbols[node] = typesetter.text(
                symbol(node.rule.symbol), _SYMBOL, ink if node in marked else Ink.ACCENT
            )

    def under(self, words: Sequence[Figure], first: int = 0) -> Figure:
        """The words are those from position `first` on."""
        widths = self._widths(words, first)
        lefts = list(accumulate((width + _GAP for width in widths), initial=0.0))
        figure = Figure(lefts[-1] - _GAP)
        for word, left, width in zip(words, lefts, widths, strict=False):
            figure.place(word, left + (width - word.width) / 2, 0)
        top = figure.height + 4
        levels: dict[Node, int] = {}
        for node in reversed(self._nodes):
            level = levels[node] = 1 + max((levels[own] for own in node.children), default=-1)
            ends = lefts[node.i - first], lefts[node.l - first] - _GAP
            self._draw(figure, node, *ends, top + level * _PITCH)
        return figure

    def _widths(self, words: Sequence[Figure], first: int) -> list[float]:
        """A category that is wider than its words pushes them apart evenly."""
        widths = [word.width + 4 for word in words]
        for node in reversed(self._nodes):
            places = range(node.i - first, node.l - first)
            needed = self._labels[node].width + self._symbols[node].width + 4
            lack = needed - sum(widths[place] + _GAP for place in places) + _GAP
            for place in places if lack > 0 else ():
                widths[place] += lack / len(places)
        return widths

    def _draw(self, figure: Figure, node: Node, left: float, right: float, y: float) -> None:
        label, sign, target = self._labels[node], self._symbols[node], self._target(node)
        end = right - sign.width - bool(node.children)
        figure.add(Line([(left, y), (end, y)], self._inks[node], 1))
        figure.place(sign, right - sign.width, y - sign.height / 2 - 0.5)
        x = (left + end - label.width) / 2
        figure.place(label, x, y + 4)
        tip = f"{node.rule.conclusion}\n{rule_title(node.rule)}"
        figure.add(Spot(x - 2, y + 3, label.width + 4, label.height + 2, target, tip))


def _identity(node: Node) -> Hashable:
    """What must agree for two parses to take the same step."""
    return node.i, node.l, node.rule.symbol, str(node.rule.conclusion), _split(node)


def _split(node: Node) -> int:
    return node.children[0].l if node.children else node.l


def parse_figure(
    typesetter: Typesetter,
    reading: CcgReading,
    detail: Detail,
    rival: CcgReading | None = None,
    is_chosen: bool = True,
) -> Figure:
    """Beside a `rival`, the steps that it does not take are marked."""
    shared = set(map(_identity, (rival or reading).nodes))
    numbers = {node: number for number, node in enumerate(reading.nodes)}

    def own(target: Target) -> Target:
        return target if is_chosen else OtherParse(reading.index)

    different = {node for node in reading.nodes if _identity(node) not in shared}
    proof = Proof(typesetter, reading.nodes, detail, lambda n: own(Used(numbers[n])), different)
    words = [
        typesetter.text(token, WORD).standing_for(own(Word(position)))
        for position, token in enumerate(reading.tokens)
    ]
    if rival is None:
        return proof.under(words)
    ink = Ink.ACCENT if is_chosen else Ink.TEXT
    title = [typesetter.text(f"Parse {reading.index + 1:,}", Font(15, bold=True), ink)]
    title += [typesetter.text("≠ differs", SMALL, Ink.CLASH)] * (is_chosen and bool(different))
    return column([row(title, 14), proof.under(words)], 4, centred=False)


def _item_of(trace: CcgTrace) -> Callable[[Node], Target]:
    return lambda node: ChartItem(trace.chart.steps[node.step][1])


def fragments_figure(typesetter: Typesetter, trace: CcgTrace, detail: Detail) -> Figure:
    """A word with no category stands between them, with a question mark."""
    nodes = [node for fragment in trace.fragments for node in fragment.nodes]
    words = [
        typesetter.text(token + " ?" * is_unknown, WORD, Ink.CLASH if is_unknown else Ink.TEXT)
        for position, token in enumerate(trace.tokens)
        for is_unknown in [position in trace.unknown]
    ]
    words = [word.standing_for(Word(position)) for position, word in enumerate(words)]
    roots = {fragment.nodes[0] for fragment in trace.fragments}
    proof = Proof(typesetter, nodes, detail, _item_of(trace), roots, (Ink.CURRENT, ""))
    return column([typesetter.heading("The largest fragments found"), proof.under(words)], 16)


def step_figure(typesetter: Typesetter, trace: CcgTrace, step: int) -> Figure:
    """The derivation that a step of the chart completes, under its own words."""
    nodes = trace.derivation_of(step).nodes
    root, detail = nodes[0], Detail(features=False)
    words = [
        typesetter.text(trace.tokens[position], WORD).standing_for(Word(position))
        for position in range(root.i, root.l)
    ]
    proof = Proof(typesetter, nodes, detail, _item_of(trace), {root}, (Ink.CURRENT, ""))
    figure = proof.under(words, root.i)
    figure.focus = (figure.width / 2, figure.height)
    return figure
