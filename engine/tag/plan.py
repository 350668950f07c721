"""The order in which the chart recognises an elementary tree.

A *slot* is the ⟨node, ⊤ or ⊥⟩ part of an item. Recognition starts at the main anchor and climbs
the trunk; at each node it takes in the other children one at a time, moving outwards:

        S                V ⊥ → V ⊤ → (+ NP↓1 ⊤) → VP ⊥ → VP ⊤ → (+ NP↓0 ⊤) → S ⊥ → S ⊤
      ╱   ╲
    NP↓0   VP            A node with three or more children passes through partial slots on
          ╱  ╲           the way. A node that takes no adjunction has no ⊥ slot.
         V◇  NP↓1

A subtree off the trunk starts at its *corner*, the leaf nearest to the trunk.
"""

from collections.abc import Callable, Container, Hashable
from enum import Enum
from itertools import accumulate

from engine.grammar.trees import ElementaryTree, Kind, Mark, Node

# What the rules do with an item in each slot. Plain numbers, as they index a table of rules.
OPEN, ONLY_CHILD, GROWING, SIBLING, ROOT, FINISHED_INITIAL, FINISHED_AUXILIARY = range(7)


class Phase(Enum):
    PARTIAL = "…"
    OBLIGED = "⊥!"
    """The bottom of an OA node at which nothing has adjoined yet."""
    BOTTOM = "⊥"
    TOP = "⊤"


class Slot:
    number: int
    role: int
    children: tuple[int, ...] = ()
    """Of a partial slot: the children taken in so far."""
    need_left = need_right = 0
    """The fewest words that the rest of the tree needs on either side."""
    rightward = True
    """Off the trunk: whether it lies to the right of it."""
    from_anchor: int | None = None
    """Off the trunk: the fewest words between this and the main anchor."""
    between: frozenset[str] | None = None
    """Of an open slot, if those are all fixed: the labels at which adjuncts could add more."""
    next: "Slot"
    """What it becomes: by closing, by projection, or by taking in its sibling."""
    sibling: "Slot"
    corner: "Slot"
    corner_labels: frozenset[str]
    """Of a sibling: the labels at which an adjunct could come between it and its corner."""
    modified: "Slot"
    """Of an open slot: what a modifier makes of it."""
    adjuncts: Hashable
    """Of an open slot: the class of trees that may adjoin. Of a finished tree: its class."""
    kind: Kind

    def __init__(self, node: int, label: str, mark: Mark, phase: Phase) -> None:
        self.node = node
        self.label = label
        self.mark = mark
        self.phase = phase


def finished_slot(label: str, kind: Kind, adjuncts: Hashable) -> Slot:
    """The slot that sums up finished trees, so that a host joins once with all that fit alike."""
    slot = Slot(0, label, Mark.INNER, Phase.TOP)
    slot.role = FINISHED_INITIAL if kind is Kind.INITIAL else FINISHED_AUXILIARY
    slot.number = list(Kind).index(kind)
    slot.kind = kind
    slot.adjuncts = adjuncts
    return slot


class Route:
    """The slots by which a deduction goes through a tree, as pass 3 needs to know them."""

    tree: ElementaryTree
    start: Slot
    joined: dict[Slot, int]
    """For each slot that a combination concludes, the child that it takes in."""

    def done(self, slot: Slot) -> Container[int]:
        """The nodes that an item in this slot has left behind for good."""
        raise NotImplementedError


class Plan(Route):
    """The slots of one tree, recognised from the leaf `head`.

    `silent` holds the anchors that consume no word, `nullable` the labels of sites that need
    none, and `adjuncts` gives the class of trees that may adjoin at a node.
    """

    def __init__(
        self,
        tree: ElementaryTree,
        head: int | None,
        silent: Container[int],
        nullable: Container[str],
        multiple: bool,
        adjuncts: Callable[[Node], Hashable],
    ) -> None:
        self.tree = tree
        self.head = head
        self.slots: list[Slot] = []
        self.joined = {}
        self._multiple = multiple
        self._adjuncts = adjuncts
        self.widths = [
            0 if number in silent else _least_width(node, nullable)
            for number, node in enumerate(tree.nodes)
        ]
        self._before = [0, *accumulate(self.widths)]
        leaves = tree.marked(Mark.FOOT) or tree.marked(Mark.SITE) or tree.marked(Mark.EMPTY)
        self._first_leaf = leaves[0] if head is None else head
        self._trunk = frozenset(tree.trunk(self._first_leaf))
        root, self.start, _ = self._node(0, True)
        root.role = ROOT

    def done(self, slot: Slot) -> Container[int]:
        ends = self.tree.ends
        if slot.phase is Phase.PARTIAL:
            return range(slot.children[0], ends[slot.children[-1]])
        return range(slot.node + (slot.phase is not Phase.TOP), ends[slot.node])

    def _slot(self, node: int, phase: Phase, first: int, end: int, rightward: bool) -> Slot:
        """A slot of `node` that covers the nodes `first` up to `end`."""
        written, before, head = self.tree.nodes[node], self._before, self._first_leaf
        slot = Slot(node, written.label, written.mark, phase)
        slot.number = len(self.slots)
        slot.need_left, slot.need_right = before[first], before[-1] - before[end]
        slot.rightward = rightward
        if node not in self._trunk and self.widths[head] and self.head is not None:
            near, far = (head + 1, first) if rightward else (end, head)
            slot.from_anchor = before[far] - before[near]
            if phase is Phase.BOTTOM or phase is Phase.OBLIGED:
                slot.between = self._between(node, range(near, far))
        self.slots.append(slot)
        return slot

    def _between(self, node: int, stretch: range) -> frozenset[str] | None:
        nodes = self.tree.nodes
        if any(nodes[n].mark not in (Mark.INNER, Mark.WORD, Mark.EMPTY) for n in stretch):
            return None
        apart = self._trunk.symmetric_difference(self.tree.trunk(node)) - {node}
        return frozenset(nodes[n].label for n in (*stretch, *apart) if nodes[n].takes_adjunction)

    def _node(self, node: int, rightward: bool) -> tuple[Slot, Slot, frozenset[str]]:
        """Plan a subtree. Returns its top, its corner, and the open labels between the two."""
        tree = self.tree
        written, end = tree.nodes[node], tree.ends[node]
        top = entry = self._slot(node, Phase.TOP, node, end, rightward)
        labels: frozenset[str] = frozenset()
        if written.takes_adjunction:
            labels = frozenset([written.label])
            bottom = None
            obliged = written.constraint.obligatory
            for phase in (Phase.BOTTOM, Phase.OBLIGED) if obliged else (Phase.BOTTOM,):
                entry = self._slot(node, phase, node, end, rightward)
                bottom = bottom or entry
                entry.role, entry.next = OPEN, top
                entry.modified = bottom if self._multiple else top
                entry.adjuncts = self._adjuncts(written)
        if not written.children:
            return top, entry, labels
        first, *others = self._order(node, rightward)
        grown, corner, below = self._node(first, rightward)
        grown.role, grown.next = ONLY_CHILD, entry
        taken = [first]
        for child in others:
            sibling, own_corner, own_labels = self._node(child, child > first)
            sibling.role, sibling.corner, sibling.corner_labels = SIBLING, own_corner, own_labels
            grown.role, grown.sibling, grown.next = GROWING, sibling, entry
            taken.append(child)
            if child != others[-1]:
                last = tree.ends[max(taken)]
                grown.next = self._slot(node, Phase.PARTIAL, min(taken), last, rightward)
                grown.next.children = tuple(sorted(taken))
            sibling.next = grown.next
            self.joined[grown.next] = child
            grown = grown.next
        return top, corner, labels | below

    def _order(self, node: int, rightward: bool) -> list[int]:
        """A node's children in the order that they are taken in."""
        tree = self.tree
        children = list(tree.children[node])
        if node not in self._trunk:
            return children if rightward else children[::-1]
        at = next(rank for rank, child in enumerate(children) if child in self._trunk)
        left, right = children[:at][::-1], children[at + 1 :]
        # A gap multiplies items, so the side with the foot comes last.
        foot_is_right = (
            tree.foot is not None and bool(right) and right[0] <= tree.foot < tree.ends[node]
        )
        return [children[at], *(left + right if foot_is_right else right + left)]


def _least_width(node: Node, nullable: Container[str]) -> int:
    if node.mark is Mark.SITE:
        return 0 if node.label in nullable else 1
    return 0 if node.mark in (Mark.INNER, Mark.FOOT, Mark.EMPTY) else 1
