"""Pass 1: bottom-up deduction over items ⟨tree, node, ⊤ or ⊥, i, j, k, l⟩ (Schuler 1998).

An item covers the words from i to l, but for the gap from j to k under a foot. There are no
features here. Every join is an indexed look-up, made when the later premise leaves the agenda.

Two things keep the chart small without losing a parse. Leaves off the trunk are proposed only
where the part of their tree already found could use them, and a foot only over a span where a
host with its label stands.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from enum import Enum
from typing import TypeAlias

from engine.collector import let_go
from engine.deduction.chart import NONE, Chart, Watch
from engine.grammar.trees import Kind, Mark
from engine.tag.plan import Phase, Slot
from engine.tag.selection import Instance
from engine.tokens import Sentence


class Rule(Enum):
    ANCHOR = "anchor"
    WORD = "fixed word"
    EMPTY = "empty leaf"
    FOOT = "foot"
    PROJECT = "projection"
    COMBINE = "combination"
    CLOSE = "null adjunction"
    FINISH = "finished tree"
    SUBSTITUTE = "substitution"
    MODIFY = "modifier adjunction"
    PREDICATE = "predicative adjunction"

    __hash__ = object.__hash__  # An enumeration's own is written in Python, and slow.


# Looking up a member of an enumeration is slow, and these run millions of times.
ANCHOR, WORD, EMPTY, FOOT, PROJECT, COMBINE, CLOSE, FINISH, SUBSTITUTE, MODIFY, PREDICATE = Rule
_OBLIGED, _MODIFIER, _SITE, _FOOT = Phase.OBLIGED, Kind.MODIFIER, Mark.SITE, Mark.FOOT

Item: TypeAlias = tuple[int, Slot, int, int, int, int]
"""Instance, slot, i, j, k, l. With no gap j and k are NONE, as is a summary's instance."""

TagChart: TypeAlias = Chart[Item, Rule]
_Room: TypeAlias = tuple[int, int, int, int]
"""The first and the latest start, and the earliest and the last end."""
_Edge: TypeAlias = tuple[bool, str, bool, int]
"""Sites (if true) or feet, with this label, that start (if rightward) or end at this position."""


def fill_chart(
    chart: TagChart,
    sentence: Sentence,
    instances: Sequence[Instance],
    starts: Sequence[str],
    limit: int,
    watch: Watch,
) -> list[int]:
    """Returns the goal ⟨α, 0, ⊤, 0, –, –, n⟩ for each start label that is reached."""
    rules = _Rules(chart, sentence, instances)
    rules.anchors()
    by_role: tuple[Callable[[int, Item], None], ...] = (
        rules.open_node,
        rules.only_child,
        rules.growing,
        rules.sibling,
        rules.root,
        rules.finished_initial,
        rules.finished_auxiliary,
    )
    try:
        for number, item in chart.agenda(limit, watch):
            by_role[item[1].role](number, item)
    finally:
        let_go([chart.numbers, rules.grown, rules.siblings, rules.hosts, rules.auxiliaries])
    spans = [span for start in starts for span in rules.offered[True, start, True, 0]]
    return [goal for goal, _, l in spans if l == len(sentence.tokens)]


class _Rules:
    def __init__(self, chart: TagChart, sentence: Sentence, instances: Sequence[Instance]) -> None:
        self.infer = chart.recorder()
        self.items = chart.items
        self.sentence = sentence
        self.instances = instances
        self.n = len(sentence.tokens)
        self.adjoinable = {
            instance.tree.root.label for instance in instances if instance.tree.foot is not None
        }
        # The two sides of a combination, by instance, the sibling's slot, and where they meet.
        self.grown: dict[tuple[int, Slot, int], list[int]] = {}
        self.siblings: dict[tuple[int, Slot, int], list[int]] = {}
        # The two sides of an adjunction, by class of adjunct and by the span of the gap.
        self.hosts: dict[tuple[Hashable, int, int], list[tuple[int, int, Slot, int, int, _Room]]]
        self.hosts = {}
        self.rooms: dict[tuple[int, Slot], _Room] = {}
        self.auxiliaries: dict[tuple[Hashable, int, int], list[tuple[int, bool, int, int]]]
        self.auxiliaries = defaultdict(list)
        # Sites and feet that have been proposed, and the spans on offer to them.
        self.proposed_from: dict[tuple[int, Slot], int] = {}
        self.wanted: dict[_Edge, list[tuple[int, Slot]]] = defaultdict(list)
        self.offered: dict[_Edge, list[tuple[int, int, int]]] = defaultdict(list)
        self.host_spans: set[tuple[str, int, int]] = set()

    # Axioms

    def anchors(self) -> None:
        """⊢ ⟨γ, anchor, ⊥, p, –, –, p+1⟩. A tree with no word may start anywhere."""
        for g, instance in enumerate(self.instances):
            start, p = instance.plan.start, instance.position
            if p is None:
                for anywhere in range(start.need_left, self.n - start.need_right + 1):
                    self.propose(g, start, anywhere)
            else:
                rule = WORD if start.mark is Mark.WORD else ANCHOR
                self.infer(rule, (g, start, p, NONE, NONE, p + 1), NONE, NONE)

    def propose(self, g: int, leaf: Slot, at: int) -> None:
        """Look for a leaf that starts at a position or, left of the trunk, ends there."""
        mark = leaf.mark
        if mark is _SITE or mark is _FOOT:
            edge = (mark is _SITE, leaf.label, leaf.rightward, at)
            self.wanted[edge].append((g, leaf))
            for source, i, l in self.offered.get(edge, ()):
                self.fill(g, leaf, source, i, l)
            return
        p = at if leaf.rightward else at - 1
        fits = leaf.need_left <= p < self.n - leaf.need_right
        if mark is Mark.EMPTY:
            self.infer(EMPTY, (g, leaf, at, NONE, NONE, at), NONE, NONE)
        elif mark is Mark.WORD:
            if fits and leaf.label in self.sentence.spellings[p]:
                self.infer(WORD, (g, leaf, p, NONE, NONE, p + 1), NONE, NONE)
        else:
            places = self.instances[g].further.get(leaf.node)
            if places is None or None in places:
                self.infer(ANCHOR, (g, leaf, at, NONE, NONE, at), NONE, NONE)
            if places is not None and fits and p in places:
                self.infer(ANCHOR, (g, leaf, p, NONE, NONE, p + 1), NONE, NONE)

    def offer(self, to_sites: bool, label: str, source: int, i: int, l: int) -> None:
        """Let the sites, or the feet, with this label have a span."""
        for edge in ((to_sites, label, True, i), (to_sites, label, False, l)):
            self.offered[edge].append((source, i, l))
            for g, leaf in self.wanted.get(edge, ()):
                self.fill(g, leaf, source, i, l)

    def fill(self, g: int, leaf: Slot, source: int, i: int, l: int) -> None:
        """Substitution:  ⟨α, 0, ⊤, i, –, –, l⟩ ⊢ ⟨γ, site, ⊤, i, –, –, l⟩

        Foot:                                ⊢ ⟨β, foot, ⊤, i, i, l, l⟩
        """
        if leaf.need_left <= i and l + leaf.need_right <= self.n:
            if source == NONE:
                self.infer(FOOT, (g, leaf, i, i, l, l), NONE, NONE)
            else:
                self.infer(SUBSTITUTE, (g, leaf, i, NONE, NONE, l), source, NONE)

    # Climbing a tree

    def only_child(self, number: int, item: Item) -> None:
        """⟨γ, η.1, ⊤, i, j, k, l⟩ ⊢ ⟨γ, η, ⊥, i, j, k, l⟩"""
        g, slot, i, j, k, l = item
        self.infer(PROJECT, (g, slot.next, i, j, k, l), number, NONE)

    def growing(self, number: int, item: Item) -> None:
        g, slot, i, _, _, l = item
        sibling = slot.sibling
        at = l if sibling.rightward else i
        meeting = (g, sibling, at)
        waiting = self.grown.get(meeting)
        if waiting is None:
            self.grown[meeting] = [number]
            self.propose_corner(g, sibling, at)
        else:
            waiting.append(number)
        for other in self.siblings.get(meeting, ()):
            self.combine(number, other)

    def sibling(self, number: int, item: Item) -> None:
        g, slot, i, _, _, l = item
        meeting = (g, slot, i if slot.rightward else l)
        self.siblings.setdefault(meeting, []).append(number)
        for other in self.grown.get(meeting, ()):
            self.combine(other, number)

    def propose_corner(self, g: int, sibling: Slot, at: int) -> None:
        corner = sibling.corner
        if self.adjoinable.isdisjoint(sibling.corner_labels):
            self.propose(g, corner, at)
            return
        # An adjunct may push the corner any distance away, as far as has been proposed already.
        way, edge = (1, self.n - corner.need_right) if sibling.rightward else (-1, corner.need_left)
        for further in range(at, self.proposed_from.get((g, corner), edge + way), way):
            self.propose(g, corner, further)
            self.proposed_from[g, corner] = at

    def combine(self, grown: int, sibling: int) -> None:
        """⟨γ, η.1, ⊤, i, j, k, m⟩  ⟨γ, η.2, ⊤, m, –, –, l⟩ ⊢ ⟨γ, η, ⊥, i, j, k, l⟩, or mirrored."""
        g, _, i, j, k, l = self.items[grown]
        _, slot, i2, j2, k2, l2 = self.items[sibling]
        if j == NONE:
            j, k = j2, k2
        if slot.rightward:
            self.infer(COMBINE, (g, slot.next, i, j, k, l2), grown, sibling)
        else:
            self.infer(COMBINE, (g, slot.next, i2, j, k, l), grown, sibling)

    def root(self, number: int, item: Item) -> None:
        """⟨γ, 0, ⊤, i, j, k, l⟩ ⊢ some tree of γ's kind and root label covers i, j, k, l."""
        g, _, i, j, k, l = item
        for summary in self.instances[g].finished:
            self.infer(FINISH, (NONE, summary, i, j, k, l), number, NONE)

    def finished_initial(self, number: int, item: Item) -> None:
        self.offer(True, item[1].label, number, item[2], item[5])

    # Adjunction (Schabes and Shieber 1994)
    #
    #   null          ⟨γ, η, ⊥, i, j, k, l⟩                           ⊢ ⟨γ, η, ⊤, i,  j, k, l ⟩
    #   modifier      ⟨γ, η, ⊥, i, j, k, l⟩  ⟨β, 0, ⊤, i′, i, l, l′⟩  ⊢ ⟨γ, η, ⊥, i′, j, k, l′⟩
    #   predicative   ⟨γ, η, ⊥, i, j, k, l⟩  ⟨β, 0, ⊤, i′, i, l, l′⟩  ⊢ ⟨γ, η, ⊤, i′, j, k, l′⟩
    #
    # Under single adjunction a modifier closes the node too. Schuler (1998) prints the null
    # adjunction upside down.

    def open_node(self, number: int, item: Item) -> None:
        g, slot, i, j, k, l = item
        infer = self.infer
        if slot.label not in self.adjoinable:
            if slot.phase is not _OBLIGED:
                infer(CLOSE, (g, slot.next, i, j, k, l), number, NONE)
            return
        room = self.rooms.get((g, slot)) or self.room(g, slot)
        first, latest, earliest, last = room
        if slot.phase is not _OBLIGED and i <= latest and earliest <= l:
            infer(CLOSE, (g, slot.next, i, j, k, l), number, NONE)
        gap = (slot.adjuncts, i, l)
        hosts = self.hosts.get(gap)
        if hosts is None:
            hosts = self.hosts[gap] = []
            if (slot.label, i, l) not in self.host_spans:
                self.host_spans.add((slot.label, i, l))
                self.offer(False, slot.label, NONE, i, l)
        hosts.append((number, g, slot, j, k, room))
        for auxiliary, modifies, i2, l2 in self.auxiliaries.get(gap, ()):
            if first <= i2 <= latest and earliest <= l2 <= last:
                if modifies:
                    infer(MODIFY, (g, slot.modified, i2, j, k, l2), number, auxiliary)
                else:
                    infer(PREDICATE, (g, slot.next, i2, j, k, l2), number, auxiliary)

    def finished_auxiliary(self, number: int, item: Item) -> None:
        _, summary, i2, i, l, l2 = item
        infer, modifies = self.infer, summary.kind is _MODIFIER
        gap = (summary.adjuncts, i, l)
        self.auxiliaries[gap].append((number, modifies, i2, l2))
        for host, g, slot, j, k, (first, latest, earliest, last) in self.hosts.get(gap, ()):
            if first <= i2 <= latest and earliest <= l2 <= last:
                if modifies:
                    infer(MODIFY, (g, slot.modified, i2, j, k, l2), host, number)
                else:
                    infer(PREDICATE, (g, slot.next, i2, j, k, l2), host, number)

    def room(self, g: int, slot: Slot) -> _Room:
        """Where a node may start and end, and still leave words for the rest of its tree.

        If one adjunct closes it and nothing can part it from the anchor, its near edge is fixed.
        """
        first, latest, earliest, last = slot.need_left, self.n, 0, self.n - slot.need_right
        anchor = self.instances[g].position
        if slot.from_anchor is not None and anchor is not None:
            is_rigid = slot.between is not None and self.adjoinable.isdisjoint(slot.between)
            is_fixed = is_rigid and slot.modified is slot.next
            if slot.rightward:
                first = anchor + 1 + slot.from_anchor
                latest = first if is_fixed else latest
            else:
                last = anchor - slot.from_anchor
                earliest = last if is_fixed else earliest
        return self.rooms.setdefault((g, slot), (first, latest, earliest, last))
