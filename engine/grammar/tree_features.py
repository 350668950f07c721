"""Putting one elementary tree's features, and the lexicon's, into a store."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from engine.grammar.lexicon import Description
from engine.grammar.trees import ElementaryTree, Mark
from engine.grammar.unification import Store, Term


class TreeFeatures(NamedTuple):
    """The top and the bottom of each node of one copy of a tree."""

    tree: ElementaryTree
    tops: list[Term]
    bottoms: list[Term]
    clash_at: int | None = None
    """The node at which the tree's own features contradict each other."""

    def describe(
        self, store: Store, anchor: int, descriptions: Iterable[Description]
    ) -> int | None:
        """Add lexical features. Returns the node at which they clash, if they do."""
        for description in descriptions:
            variables: dict[str, int] = {}
            for name, top, bottom in description.nodes:
                node = self.tree.named.get(name) if name else anchor
                if node is None:
                    continue
                if top:
                    store.unify(store.add(top, variables), self.tops[node])
                if bottom:
                    store.unify(store.add(bottom, variables), self.bottoms[node])
                if store.clash:
                    return node
        return None


def instantiate(
    store: Store, tree: ElementaryTree, note: Callable[[int], None] | None = None
) -> TreeFeatures:
    """A fresh copy of a tree's features. Where nothing can adjoin, top and bottom unify at once.

    `note` is told each node before its features are added.
    """
    variables: dict[str, int] = {}
    tops: list[Term] = []
    bottoms: list[Term] = []
    clash_at = None
    for number, node in enumerate(tree.nodes):
        if note:
            note(number)
        top = store.add(node.top, variables) if node.top else store.cell()
        if node.mark is Mark.SITE:
            bottom = top
        else:
            bottom = store.add(node.bottom, variables) if node.bottom else store.cell()
            if not node.takes_adjunction:
                store.unify(top, bottom)
        tops.append(top)
        bottoms.append(bottom)
        if store.clash and clash_at is None:
            clash_at = number
    return TreeFeatures(tree, tops, bottoms, clash_at)
