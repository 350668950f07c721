"""Items in the papers' notation, and steps in plain words."""

from typing import NamedTuple

from engine.deduction.chart import NONE
from engine.deduction.timeline import Stage
from engine.tag.plan import Phase
from engine.tag.rules import Rule
from engine.tag.trace import Trace
from engine.wording import counted


class ItemText(NamedTuple):
    tree: str
    word: str
    node: str
    address: str
    phase: str
    indices: str

    @property
    def owner(self) -> str:
        return f"{self.tree}: {self.word}" if self.word else self.tree

    def __str__(self) -> str:
        return f"⟨{self.owner}, {self.node}, {self.phase}, {self.indices}⟩"


def item_text(trace: Trace, item: int) -> ItemText:
    _, slot, *span = trace.chart.items[item]
    indices = ", ".join("–" if index == NONE else str(index) for index in span)
    instance = trace.instance(item)
    if instance is None:
        return ItemText(f"any {slot.kind.value}", "", slot.label, "0", "⊤", indices)
    tree = instance.tree
    word = "" if instance.position is None else trace.tokens[instance.position]
    node = str(tree.nodes[slot.node])
    if slot.phase is Phase.PARTIAL:
        node += f"[{' '.join(tree.nodes[child].label for child in slot.children)}]"
    return ItemText(str(tree), word, node, tree.addresses[slot.node], slot.phase.value, indices)


def covered_words(trace: Trace, item: int) -> str:
    """The words of an item in quotes, with a blank for its gap."""
    _, _, i, j, k, l = trace.chart.items[item]
    tokens = trace.tokens
    words = [*tokens[i:l]] if j == NONE else [*tokens[i:j], "__", *tokens[k:l]]
    if len(words) > 7:
        words[3:-3] = ["…"]
    return f"“{' '.join(words)}”" if words else "no words"


def _owner(trace: Trace, item: int) -> str:
    text = item_text(trace, trace.witness(item))
    return f"{text.tree} ({text.word})" if text.word else text.tree


def step_caption(trace: Trace, step: int) -> str:
    rule, item, left, right = trace.chart.steps[step]
    _, slot, i, j, k, _ = trace.chart.items[item]
    own = item if rule is not Rule.FINISH else left
    text, owner, words = item_text(trace, own), _owner(trace, own), covered_words(trace, item)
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
            gap = f"“{trace.run.sentence.text(j, k)}”" if k > j else "no words"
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
    if stage is Stage.START:
        return f"The chart is empty; the words have selected {counted(len(run.instances), 'tree')}"
    if stage is Stage.DONE or item is None or step is None:
        kept = f"{len(trace.nodes):,} of {counted(len(trace.chart.items), 'item')}"
        return (
            f"{counted(run.count, 'parse')}, made of {kept}".capitalize()
            if run.count
            else "No parse"
        )
    if stage is Stage.CHART:
        is_new = trace.chart.first_step(item) == step
        return step_caption(trace, step) + ("" if is_new else " (another proof of a known item)")
    text = item_text(trace, item)
    what = (
        f"{text.node} of {_owner(trace, item)}" if trace.instance(item) else f"finished {text.node}"
    )
    what += f" over {covered_words(trace, item)}"
    if stage is Stage.FOREST:
        ways = counted(len(trace.chart.proofs[item]), "way")
        return f"Keep {what}: the goal can use it, and it is proved in {ways}"
    if readings := trace.readings(item):
        return f"Unify {what}: {counted(readings, 'feature structure')} left"
    clash = trace.clash(item)
    return f"Clash {clash}" if clash else f"Drop {what}: its premises clashed"
