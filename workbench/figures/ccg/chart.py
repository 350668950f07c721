"""The items and steps of CKY, for the chart, the forest and the timeline."""

from functools import partial

from engine.ccg.rules import Constituent, Kind
from engine.ccg.trace import CcgTrace
from engine.deduction.branches import Branch
from engine.deduction.timeline import Stage
from engine.deduction.trace import ChartTrace
from engine.wording import counted
from workbench.figures import captions, chart
from workbench.figures.ccg.categories import Detail, brief, category_figure, rule_title, symbol
from workbench.figures.ccg.proofs import step_figure
from workbench.figures.items import covered_words
from workbench.figures.portrayal import OVAL_WORD, Oval
from workbench.figures.shapes import Colour, Figure, Font, row
from workbench.figures.targets import ChartItem
from workbench.figures.typesetting import Typesetter

_FORMULA = Font(14)


def history(constituent: Constituent) -> str:
    """What the normal form remembers, which is why a cell can hold one category twice."""
    made = constituent.made
    said = [f"composed {'forward' if made.slash == '/' else 'backward'}"] * bool(made.degree)
    said += ["raised"] * made.is_raised + ["changed"] * (constituent.layer == 1)
    return ", ".join(said + ["punctuated"] * made.is_punctuated)


class OfCategories:
    double_click = ""

    def __init__(self, trace: ChartTrace) -> None:
        assert isinstance(trace, CcgTrace)
        self._trace = trace

    def caption(self, position: int) -> str:
        trace = self._trace
        stage, item, step = trace.timeline[position]
        if stage is Stage.START:
            offered = sum(map(len, trace.run.categories))
            noun = "category" if offered == 1 else "categories"
            return f"The chart is empty; {counted(len(trace.tokens), 'word')}, {offered:,} {noun}"
        if stage is Stage.DONE or item is None or step is None:
            return captions.outcome(trace)
        if stage is Stage.CHART:
            return self.step_caption(step) + captions.repetition(trace, step)
        return captions.keeping(trace, item, self._phrase(item))

    def _phrase(self, item: int) -> str:
        return f"{brief(self._trace.constituent(item))} {covered_words(self._trace, item)}"

    def step_caption(self, step: int) -> str:
        trace = self._trace
        rule, premises = trace.inference(step), trace.premises(step)
        made = brief(rule.conclusion)
        if not premises:
            words = covered_words(trace, trace.chart.steps[step][1])
            return f"The lexicon gives {words} the category {made}"
        if len(premises) == 1:
            verb = "Raise" if rule.kind is Kind.RAISING else "Change"
            return f"{verb} {self._phrase(premises[0])} to {made}"
        left, right = (covered_words(trace, premise) for premise in premises)
        return f"{rule_title(rule)} joins {left} and {right} as {made}"

    def item_text(self, item: int) -> str:
        own, (i, _, _, l) = self._trace.constituent(item), self._trace.extent(item)
        return f"⟨{own}, {i}, {l}⟩ {history(own)}".strip()

    def box(self, item: int) -> tuple[str, str]:
        return brief(self._trace.constituent(item)), ""

    def oval(self, branch: Branch) -> Oval:
        rule, item, _, _ = self._trace.run.chart.steps[branch.steps[0]]
        if rule.kind is Kind.WORD:
            return Oval(self._trace.tokens[self._trace.extent(item)[0]], OVAL_WORD)
        return Oval(symbol(rule.symbol), Font(12, bold=True))

    def inference(self, typesetter: Typesetter, step: int) -> Figure:
        rule = self._trace.inference(step)
        name = f"{symbol(rule.symbol)} {rule.kind.value}"
        formula = partial(self._formula, typesetter)
        return chart.inference(typesetter, self._trace, step, formula, name)

    def _formula(self, typesetter: Typesetter, item: int, colour: Colour) -> Figure:
        i, _, _, l = self._trace.extent(item)
        parts = [
            typesetter.text("⟨", _FORMULA, colour),
            category_figure(typesetter, self._trace.constituent(item), Detail(), colour, _FORMULA),
            typesetter.text(f", {i}, {l}⟩", _FORMULA, colour),
        ]
        return row(parts).standing_for(ChartItem(item), covered_words(self._trace, item))

    def conclusion(self, typesetter: Typesetter, step: int) -> Figure:
        return step_figure(typesetter, self._trace, step)
