"""Derivation trees: which elementary trees a parse uses, and where each is attached."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from engine.deduction.chart import NONE
from engine.deduction.ranking import ProofStep
from engine.grammar.trees import ElementaryTree, Kind
from engine.tag.rules import ANCHOR, FINISH
from engine.tag.selection import Choice

if TYPE_CHECKING:
    from engine.tag.passes import Passes


@dataclass(eq=False)
class Use:
    """One use of an elementary tree: a node of the derivation tree, and one predicate."""

    tree: ElementaryTree
    head: int | None
    """The node of the main anchor, or of the fixed word that stands for it."""
    instance: int
    position: int | None = None
    """Where the head's word stands, from 0."""
    word: str = ""
    """That word; the tree's name if it has none."""
    host: "Use | None" = None
    node: int = 0
    """The node of the host that this is attached at."""
    attached: dict[int, list["Use"]] = field(default_factory=dict)
    """The trees attached at each node, innermost first."""
    words: dict[int, int] = field(default_factory=dict)
    """The position of the word under each anchor, and of each fixed word."""
    choices: dict[int, Choice] = field(default_factory=dict)
    steps: list[int] = field(default_factory=list)
    """The steps of the chart that built it, from the one that finished it downwards."""
    attachment: int = NONE
    """The step that attached it to its host."""
    number: int = 0
    """Its place in the derivation's preorder."""

    @property
    def lemma(self) -> str:
        return self.tree.lemma or self.choices[self.head or 0].lemma

    def set_words(self, words: dict[int, int], tokens: Sequence[str]) -> None:
        self.words = words
        self.position = None if self.head is None else words.get(self.head)
        self.word = self.tree.name if self.position is None else tokens[self.position]

    @property
    def address(self) -> str:
        return self.host.tree.addresses[self.node] if self.host else ""

    @property
    def operation(self) -> str:
        if self.host is None:
            return "start"
        return "substitution" if self.tree.kind is Kind.INITIAL else "adjunction"

    @property
    def children(self) -> list["Use"]:
        return [use for node in sorted(self.attached) for use in self.attached[node]]


def read_derivation(proof: Sequence[ProofStep], run: "Passes") -> list[Use]:
    """The uses in one proof, in preorder: by address, then innermost first. None has words yet."""
    chart = run.chart
    owners: list[Use] = []
    for step, choice, parent in proof:
        rule, conclusion, left, _ = chart.steps[step]
        item = chart.items[left if rule is FINISH else conclusion]
        instance = run.instances[item[0]]
        if rule is FINISH:
            use = Use(instance.tree, instance.selection.head, item[0])
            if parent != NONE:
                use.host, use.attachment = owners[parent], proof[parent].step
                use.node = chart.items[chart.steps[use.attachment][1]][1].node
                # A proof gives its left premise, the host with its inner adjuncts, first.
                use.host.attached.setdefault(use.node, []).append(use)
        else:
            use = owners[parent]
            if rule is ANCHOR and (choices := run.choices(instance, item)):
                use.choices[item[1].node] = choices[choice]
        use.steps.append(step)
        owners.append(use)
    uses: list[Use] = []
    pending = [owners[0]]
    while pending:
        use = pending.pop()
        use.number = len(uses)
        uses.append(use)
        pending += reversed(use.children)
    return uses
