"""One inference of the chart, and one item."""

from collections.abc import Callable

from engine.deduction.chart import NONE
from engine.deduction.trace import ChartTrace
from engine.tag.parse_trace import ParseTrace
from engine.tag.plan import Phase
from engine.tag.trace import Trace
from workbench.figures.elementary import elementary_tree
from workbench.figures.items import covered_words, item_text
from workbench.figures.shapes import (
    Box,
    Colour,
    Dash,
    Figure,
    Font,
    Ink,
    Line,
    boxed,
    column,
    frame,
    row,
)
from workbench.figures.targets import ChartItem, TreeNamed
from workbench.figures.typesetting import BODY, SMALL, TINY, Typesetter
from workbench.figures.word_line import word_line

_MOST_WORDS_BESIDE = 9

Formula = Callable[[int, Colour], Figure]


def item_formula(typesetter: Typesetter, trace: Trace, item: int, colour: Colour) -> Figure:
    """⟨γ with its anchor as a subscript, η with its address, ⊤ or ⊥, i, j, k, l⟩."""
    text, font = item_text(trace, item), Font(14)
    parts = [
        typesetter.text(f"⟨{text.tree}", font, colour),
        typesetter.script(text.word, colour),
        typesetter.text(f", {text.node}", font, colour),
        typesetter.script(f" {text.address}", Ink.MUTED),
        typesetter.text(f", {text.phase}, {text.indices}⟩", font, colour),
    ]
    return row(parts).standing_for(ChartItem(item), covered_words(trace, item))


def inference(
    typesetter: Typesetter, trace: ChartTrace, step: int, formula: Formula, rule: str
) -> Figure:
    """Premises over conclusion, with the rule's name beside the bar."""
    _, conclusion, *premises = trace.chart.steps[step]
    above = [formula(premise, Ink.TEXT) for premise in premises if premise != NONE]
    upper = row(above or [typesetter.text("(no premises)", BODY, Ink.MUTED)], 26)
    lower = formula(conclusion, Ink.CURRENT)
    width = max(upper.width, lower.width) + 10
    bar = Figure(width, 1).add(Line([(0, 0), (width, 0)]))
    name = column([typesetter.text(word, SMALL, Ink.MUTED) for word in rule.split()], 0, False)
    return row([column([upper, bar, lower], 5), name], 8, "middle")


def item_in_tree(typesetter: Typesetter, trace: ParseTrace, item: int) -> Figure:
    """An item's tree, recognised as far as its node, over the words that it covers."""
    instance = trace.instance(item)
    assert instance is not None
    _, slot, i, j, k, l = trace.chart.items[item]
    tree = instance.tree
    done = range(slot.node, tree.ends[slot.node])
    if slot.phase is Phase.PARTIAL:
        done = range(slot.children[0], tree.ends[slot.children[-1]])

    def mark(node: int, label: Figure) -> Figure:
        if node != slot.node:
            return label
        phase = typesetter.text(slot.phase.value, Font(14, bold=True), Ink.CURRENT)
        return boxed(row([label, phase], 4), frame(Ink.CURRENT, Ink.CURRENT, 0.12, 5, 1.8), 5, 1)

    head, position = instance.selection.head, instance.position
    drawn = elementary_tree(
        typesetter,
        tree,
        words={} if head is None or position is None else {head: trace.tokens[position]},
        colour=lambda node: Ink.TEXT if node in done or node == slot.node else Ink.MUTED,
        decorate=mark,
    )
    name = typesetter.text(str(tree), Font(13, bold=True), Ink.ACCENT).standing_for(
        TreeNamed(tree.name)
    )
    return column([name, drawn, _extent(typesetter, trace, i, j, k, l)], 7)


def _extent(typesetter: Typesetter, trace: ParseTrace, i: int, j: int, k: int, l: int) -> Figure:
    """A bar under the words of an item, hollow at its gap. Far from these indices, words go."""
    n = len(trace.tokens)
    near = {p + side for p in (i, j, k, l) if p != NONE for side in (-1, 0)} & set(range(n))
    shown = list(range(n)) if n <= _MOST_WORDS_BESIDE else sorted(near)
    covered = set(range(i, l)) - set(range(j, k))
    figure, x, posts = Figure(), 0.0, {0: 8.0}
    starts = [p for p in shown if p - 1 not in shown]
    for first in starts:
        end = next(p for p in range(first, n + 1) if p not in shown)
        if x:
            figure.place(typesetter.text("…", BODY, Ink.MUTED), x, 0)
            x += 14
        line, own = word_line(typesetter, trace.tokens[first:end], 0, set(shown) - covered, first)
        figure.place(line, x, 0)
        posts.update({p: x + post for p, post in enumerate(own, first)})
        x += line.width
    y = figure.height + 2
    if j != NONE:
        figure.add(Box(posts[j], y, posts[k] - posts[j], 6, Ink.CURRENT, dash=Dash.DOTTED))
        gap = typesetter.text("gap", TINY, Ink.MUTED)
        figure.place(gap, (posts[j] + posts[k] - gap.width) / 2, y + 6)
    for first, end in ((i, l),) if j == NONE else ((i, j), (k, l)):
        figure.add(Box(posts[first] - 1, y, posts[end] - posts[first] + 2, 6, None, Ink.CURRENT))
    figure.height = y + 19
    return figure
