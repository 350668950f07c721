"""Steps in plain words."""

from engine.deduction.timeline import Stage
from engine.deduction.trace import ChartTrace
from engine.tag.plan import Phase
from engine.tag.rules import Rule
from engine.tag.trace import Trace
from engine.transfer.trace import TargetTrace
from engine.wording import counted
from workbench.figures import target_captions
from workbench.figures.items import covered_words, item_text, owner_of


def outcome(trace: ChartTrace) -> str:
    count = trace.run.count
    kept = f"{len(trace.nodes):,} of {counted(len(trace.chart.items), 'item')}"
    return f"{counted(count, 'parse')}, made of {kept}".capitalize() if count else "No parse"


def repetition(trace: ChartTrace, step: int) -> str:
    is_new = trace.chart.first_step(trace.chart.steps[step][1]) == step
    return "" if is_new else " (another proof of a known item)"


def keeping(trace: ChartTrace, item: int, what: str) -> str:
    ways = counted(len(trace.chart.proofs[item]), "way")
    return f"Keep {what}: the goal can use it, and it is proved in {ways}"


def step_caption(trace: Trace, step: int) -> str:
    if isinstance(trace, TargetTrace):
        return target_captions.step_caption(trace, step)
    rule, item, left, right = trace.chart.steps[step]
    assert isinstance(rule, Rule)
    _, slot, i, j, k, _ = trace.chart.items[item]
    own = item if rule is not Rule.FINISH else left
    text, owner, words = item_text(trace, own), owner_of(trace, own), covered_words(trace, item)
    match rule:
        case Rule.ANCHOR:
            is_main = (instance := trace.instance(item)) and instance.position == i
            return (
                f"{words} anchors {text.tree}"
                if is_main
                else f"Fill {text.node} of {owner} with {words}"
            )
        case Rule.WORD:
            return f"Read {words}, a fixed word of {text.tree}"
        case Rule.EMPTY:
            return f"An empty leaf of {owner} stands at position {i}"
        case Rule.FOOT:
            gap = f"“{' '.join(trace.tokens[j:k])}”" if k > j else "no words"
            return f"Let the foot of {owner} stand for a {slot.label} over {gap}"
        case Rule.PROJECT:
            return f"Climb to {text.node} in {owner}, over {words}"
        case Rule.COMBINE:
            parts = sorted((left, right), key=lambda premise: trace.chart.items[premise][1].node)
            first, second = (item_text(trace, premise).node for premise in parts)
            return f"Join {first} and {second} in {owner}, over {words}"
        case Rule.CLOSE:
            return f"Close {text.node} of {owner}: nothing more adjoins there"
        case Rule.FINISH:
            return f"{owner} is finished, over {words}"
        case Rule.SUBSTITUTE:
            return f"Substitute the {slot.label} {words} at {text.node} of {owner}"
        case Rule.MODIFY | Rule.PREDICATE:
            after = "closing it" if slot.phase is Phase.TOP else "which stays open"
            return f"Adjoin {covered_words(trace, right)} at {text.node} of {owner}, {after}"


def caption(trace: Trace, position: int) -> str:
    stage, item, step = trace.timeline[position]
    run = trace.run
    if isinstance(trace, TargetTrace) and (own := target_captions.caption(trace, position)):
        return own
    if stage is Stage.START:
        trees = counted(len(run.instances), "tree")
        return f"The chart is empty; the words have selected {trees} with room in the sentence"
    if stage is Stage.DONE or item is None or step is None:
        return outcome(trace)
    if stage is Stage.CHART:
        return step_caption(trace, step) + repetition(trace, step)
    text = item_text(trace, item)
    what = (
        f"{text.node} of {owner_of(trace, item)}"
        if trace.instance(item)
        else f"finished {text.node}"
    )
    what += f" over {covered_words(trace, item)}"
    if stage is Stage.FOREST:
        return keeping(trace, item, what)
    if readings := trace.readings(item):
        return f"Unify {what}: {counted(readings, 'feature structure')} left"
    clash = trace.clash(item)
    return f"Clash {clash}" if clash else f"Drop {what}: its premises clashed"
