"""How a trace's items and steps are shown. The chart, the forest and the timeline ask only this.

A CCG's portrayal and figures are imported when one is first needed, so that a TAG opens no later.
"""

from functools import partial
from typing import TYPE_CHECKING, NamedTuple, Protocol, TypeAlias

from engine.deduction.branches import Branch
from engine.deduction.trace import ChartTrace
from engine.tag.parse_trace import ParseTrace
from engine.tag.plan import FINISHED_AUXILIARY
from engine.tag.reading import Reading
from engine.tag.trace import Trace
from workbench.figures import captions, chart, items
from workbench.figures.shapes import Figure, Font
from workbench.figures.typesetting import SMALL, Typesetter

if TYPE_CHECKING:
    from engine.ccg.reading import CcgReading
    from engine.ccg.trace import CcgTrace

AnyTrace: TypeAlias = "ParseTrace | CcgTrace"
AnyReading: TypeAlias = "Reading | CcgReading"
MaybeTrace: TypeAlias = "AnyTrace | None"
MaybeReading: TypeAlias = "AnyReading | None"

OVAL_WORD = Font(13, italic=True)


class Oval(NamedTuple):
    """A branch of the forest. One that is a whole tree has that tree's name and its anchor."""

    name: str
    font: Font = SMALL
    tree: str = ""
    anchor: int | None = None


class Portrayal(Protocol):
    double_click: str
    """What to add to an oval's tip."""

    def caption(self, position: int) -> str: ...

    def step_caption(self, step: int) -> str: ...

    def item_text(self, item: int) -> str: ...

    def box(self, item: int) -> tuple[str, str]:
        """An item's name in the forest, and any second line."""

    def oval(self, branch: Branch) -> Oval: ...

    def inference(self, typesetter: Typesetter, step: int) -> Figure: ...

    def conclusion(self, typesetter: Typesetter, step: int) -> Figure:
        """What a step has built, over its words."""


def portrayal_of(trace: ChartTrace) -> Portrayal:
    if isinstance(trace, Trace):
        return _OfTrees(trace)
    from workbench.figures.ccg.chart import OfCategories

    return OfCategories(trace)


class _OfTrees:
    double_click = "; double-click for single items or whole trees"

    def __init__(self, trace: Trace) -> None:
        self._trace = trace

    def caption(self, position: int) -> str:
        return captions.caption(self._trace, position)

    def step_caption(self, step: int) -> str:
        return captions.step_caption(self._trace, step)

    def item_text(self, item: int) -> str:
        return str(items.item_text(self._trace, item))

    def box(self, item: int) -> tuple[str, str]:
        if self._trace.instance(item):
            text = items.item_text(self._trace, item)
            return f"{text.node} {text.phase}", text.owner
        slot = self._trace.chart.items[item][1]
        return slot.label + "∗" * (slot.role == FINISHED_AUXILIARY), ""

    def oval(self, branch: Branch) -> Oval:
        trace, step = self._trace, branch.steps[0]
        if len(branch.steps) == 1:
            return Oval(trace.rule_name(step))
        item = self._witness(step)
        text, instance = items.item_text(trace, item), trace.instance(item)
        return Oval(text.word or "ε", OVAL_WORD, text.tree, instance.position if instance else None)

    def inference(self, typesetter: Typesetter, step: int) -> Figure:
        trace = self._trace
        formula = partial(chart.item_formula, typesetter, trace)
        return chart.inference(typesetter, trace, step, formula, trace.rule_name(step))

    def conclusion(self, typesetter: Typesetter, step: int) -> Figure:
        assert isinstance(self._trace, ParseTrace)
        return chart.item_in_tree(typesetter, self._trace, self._witness(step))

    def _witness(self, step: int) -> int:
        return self._trace.witness(self._trace.chart.steps[step][1], step)
