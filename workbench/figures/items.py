"""Items in the papers' notation."""

from typing import NamedTuple

from engine.deduction.chart import NONE
from engine.deduction.trace import ChartTrace
from engine.tag.plan import Phase
from engine.tag.trace import Trace
from engine.transfer.rules import BLOCKED
from engine.transfer.trace import TargetTrace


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
    g, slot, *_ = trace.chart.items[item]
    instance, indices = trace.instance(item), _indices(trace, item)
    if instance is None:
        return ItemText(f"any {slot.kind.value}", "", slot.label, "0", "⊤", indices)
    tree, word = instance.tree, trace.run.word(g)
    if slot is BLOCKED:
        return ItemText(str(tree), word, "no node", "", "✗", indices)
    node = str(tree.nodes[slot.node])
    if slot.phase is Phase.PARTIAL and slot.children:
        node += f"[{' '.join(tree.nodes[child].label for child in slot.children)}]"
    return ItemText(str(tree), word, node, tree.addresses[slot.node], slot.phase.value, indices)


def _indices(trace: Trace, item: int) -> str:
    """i, j, k, l in a parse; i, j, χ in a translation."""
    extent = trace.run.extent(item)
    if not isinstance(trace, TargetTrace):
        return ", ".join("–" if index == NONE else str(index) for index in extent)
    variable = trace.run.chart.items[item].variable
    return f"{extent.i + 1}, {extent.l + 1}, {'–' if variable == NONE else trace.tokens[variable]}"


def covered_words(trace: ChartTrace, item: int) -> str:
    """The words of an item in quotes, with a blank for its gap."""
    (i, j, k, l), tokens = trace.extent(item), trace.tokens
    words = [*tokens[i:l]] if j == NONE else [*tokens[i:j], "__", *tokens[k:l]]
    if len(words) > 7:
        words[3:-3] = ["…"]
    return f"“{' '.join(words)}”" if words else "no words"


def owner_of(trace: Trace, item: int) -> str:
    text = item_text(trace, trace.witness(item))
    return f"{text.tree} ({text.word})" if text.word else text.tree
