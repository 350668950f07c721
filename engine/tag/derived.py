"""The derived tree of a derivation, and its features once everything has unified."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial

from engine.grammar.features import Features, Value
from engine.grammar.lexicon import Description
from engine.grammar.tree_features import TreeFeatures, instantiate
from engine.grammar.trees import ANCHORS, Mark
from engine.grammar.unification import Store
from engine.tag.derivation import Use

EPSILON = "ε"


@dataclass(eq=False)
class DerivedNode:
    label: str
    use: Use
    node: int
    """The node of that use's tree which this is, or hangs under if it is an anchor's word."""
    parent: int
    is_leaf: bool = False
    position: int | None = None
    children: list[int] = field(default_factory=list)


@dataclass(slots=True)
class _Place:
    """A node still to be built."""

    use: Use
    node: int
    adjuncts: int | None
    """How many of its adjuncts are still to wrap it; `None` for all."""
    foot: "_Place | None"
    """What goes under the foot of its tree."""


def derive(root: Use, tokens: Sequence[str]) -> list[DerivedNode]:
    """The derived tree's nodes, in preorder. A site that is still open is a leaf."""
    derived: list[DerivedNode] = []

    def add(node: DerivedNode) -> int:
        if node.parent >= 0:
            derived[node.parent].children.append(len(derived))
        derived.append(node)
        return len(derived) - 1

    pending = [(_Place(root, 0, None, None), -1)]
    while pending:
        place, parent = pending.pop()
        use, number, adjuncts, foot = place.use, place.node, place.adjuncts, place.foot
        node = use.tree.nodes[number]
        attached = use.attached.get(number, [])
        left = len(attached) if adjuncts is None else adjuncts
        if node.mark is Mark.SITE and not attached:
            add(DerivedNode(f"{node.label}↓", use, number, parent, is_leaf=True))
        elif node.mark is Mark.SITE:
            pending.append((_Place(attached[0], 0, None, None), parent))
        elif node.mark is Mark.FOOT:
            assert foot is not None
            pending.append((foot, parent))
        elif left:
            inner = _Place(use, number, left - 1, foot)
            pending.append((_Place(attached[left - 1], 0, None, inner), parent))
        else:
            if node.mark is Mark.INNER or node.mark in ANCHORS:
                parent = add(DerivedNode(node.label, use, number, parent))
            if node.mark is Mark.INNER:
                children = reversed(use.tree.children[number])
                pending += [(_Place(use, child, None, foot), parent) for child in children]
            else:
                position = use.words.get(number)
                word = EPSILON if position is None else tokens[position]
                add(DerivedNode(word, use, number, parent, True, position))
    return derived


def bracketed(derived: Sequence[DerivedNode]) -> str:
    """`(S (NP John) …)`. Round brackets in a word are written as treebanks write them."""
    parts: list[str] = []
    open_nodes = [-1]
    for number, node in enumerate(derived):
        while open_nodes[-1] != node.parent:
            open_nodes.pop()
            parts.append(")")
        label = re.sub(r"\s", "_", node.label.replace("(", "-LRB-").replace(")", "-RRB-"))
        parts.append(f" {label}" if node.is_leaf else f" ({label}")
        if not node.is_leaf:
            open_nodes.append(number)
    return "".join(parts)[1:] + ")" * (len(open_nodes) - 1)


def unify_derivation(
    store: Store,
    uses: Sequence[Use],
    conditions: Sequence[Features],
    note: Callable[[Use | None, bool, int], None] = lambda use, is_lexical, node: None,
) -> list[TreeFeatures]:
    """Put every feature of a derivation in one store. `note` is told whose features come next."""
    copies = []
    for use in uses:
        copies.append(instantiate(store, use.tree, partial(note, use, False)))
        for anchor, choice in use.choices.items():
            note(use, True, anchor)
            copies[-1].describe(store, anchor, choice.features)
    for use, host in zip(uses, copies, strict=True):
        for number in range(len(use.tree.nodes)):
            below = host.bottoms[number]
            for guest in (copies[other.number] for other in use.attached.get(number, ())):
                if guest.tree.foot is not None:
                    store.unify(below, guest.bottoms[guest.tree.foot])
                below = guest.tops[0]
            store.unify(below, host.tops[number])
    note(None, False, 0)
    for condition in conditions:
        store.unify(copies[0].tops[0], store.add(condition, {}))
    return copies


class Resolution:
    """Every feature of a derivation, unified in one store."""

    def __init__(self, uses: Sequence[Use], conditions: Sequence[Features]) -> None:
        self._store = Store()
        self._copies = unify_derivation(self._store, uses, conditions)
        assert self._store.clash is None, "pass 3 let through a derivation that does not unify"

    def of_derived(self, derived: Sequence[DerivedNode]) -> list[Value]:
        """The one structure that is left at each node. Shared values bear the same index."""
        inner = [node for node in derived if not node.is_leaf]
        terms = [self._copies[node.use.number].bottoms[node.node] for node in inner]
        values = iter(self._store.read(terms, repeat=True))
        return [() if node.is_leaf else next(values) for node in derived]

    def allows(self, use: Use, features: Sequence[Description]) -> bool:
        """Whether these lexical features would unify with a tree's resolved ones."""
        trial = Store(self._store.bindings.copy(), self._store.next_cell)
        return self._copies[use.number].describe(trial, use.head or 0, features) is None

    def value_at(self, use: Use, node: int, at_top: bool, path: Sequence[str]) -> Value:
        """One feature of an elementary tree's node; an empty structure if it has no value."""
        copy, store = self._copies[use.number], self._store
        term = (copy.tops if at_top else copy.bottoms)[node]
        for feature in path:
            cell = store.find(term)
            held = store.bindings.get(cell) if isinstance(cell, int) else None
            if not isinstance(held, tuple) or feature not in dict(held):
                return ()
            term = dict(held)[feature]
        return store.read([term])[0]

    def of_node(self, use: Use, node: int) -> list[Value]:
        """The top and the bottom of an elementary tree's node."""
        copy = self._copies[use.number]
        return [self._store.read([side[node]])[0] for side in (copy.tops, copy.bottoms)]
