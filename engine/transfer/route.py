"""The order in which a target tree takes up its sites and its adjuncts.

A parser must follow the words. Here only scope counts, so a tree is gone through in the order of
scope: first everything off the trunk, left to right, and then the trunk from the bottom up.

        S
      ╱   ╲            start → (+ NP↓0) → (+ NP↓1) → V ⊥ → V ⊤ → VP ⊥ → VP ⊤ → S ⊥ → S ⊤
    NP↓0   VP
          ╱  ╲
         V◇  NP↓1
"""

from collections.abc import Callable, Container, Hashable

from engine.grammar.trees import ANCHORS, ElementaryTree, Mark, Node
from engine.tag.plan import GROWING, ONLY_CHILD, OPEN, ROOT, Phase, Route, Slot


class TargetRoute(Route):
    def __init__(
        self,
        tree: ElementaryTree,
        head: int | None,
        multiple: bool,
        adjuncts: Callable[[Node], Hashable],
    ) -> None:
        self.tree = tree
        self.trunk = frozenset(tree.trunk(head))
        self.joined = {}
        self.open: list[Slot] = []
        """The ⊥ slots, in the order of the route."""
        self._done: dict[Slot, Container[int]] = {}
        self.start = last = self._slot(head or 0, Phase.PARTIAL, [])
        passed: list[int] = []
        nodes = range(len(tree.nodes))
        for node in sorted(nodes, key=lambda node: (node in self.trunk, tree.postorder(node))):
            written = tree.nodes[node]
            is_site = written.mark is Mark.SITE
            if is_site or (written.mark in ANCHORS and node != head):
                passed += [node] * is_site
                phase = Phase.TOP if is_site else Phase.PARTIAL
                last.role, last.sibling = GROWING, self._slot(node, phase, [node] * is_site)
                last.next = self._slot(node, phase, passed)
                last = last.next
                self.joined[last] = node
            if written.takes_adjunction:
                last = self._open(last, node, passed, multiple, adjuncts(written))
            passed.append(node)
        last.role = ROOT

    def done(self, slot: Slot) -> Container[int]:
        return self._done[slot]

    def _slot(self, node: int, phase: Phase, done: list[int]) -> Slot:
        written = self.tree.nodes[node]
        slot = Slot(node, written.label, written.mark, phase)
        slot.number = len(self._done)
        slot.role = ONLY_CHILD
        self._done[slot] = frozenset(done)
        return slot

    def _open(
        self, last: Slot, node: int, passed: list[int], multiple: bool, adjuncts: Hashable
    ) -> Slot:
        """Add the slots of a node that takes adjunction. Returns its ⊤."""
        is_obliged = self.tree.nodes[node].constraint.obligatory
        phases = (Phase.OBLIGED, Phase.BOTTOM) if is_obliged else (Phase.BOTTOM,)
        slots = [self._slot(node, phase, passed) for phase in phases]
        top = self._slot(node, Phase.TOP, [*passed, node])
        for slot in slots:
            slot.role, slot.next, slot.adjuncts = OPEN, top, adjuncts
            slot.modified = slots[-1] if multiple else top
        last.next = slots[0]
        self.open.append(slots[-1])
        return top
