"""The trees that XMG needs in place of one of ours.

Here an entry decides which anchor is the main one, and may leave anchors silent. XMG fixes both in
the tree, so each way of anchoring a tree is a tree of its own.
"""

from collections.abc import Hashable
from typing import NamedTuple

from engine.formats.xmg.names import ANCHOR_NAMES
from engine.formats.xmg.values import read_structures
from engine.grammar.features import Features
from engine.grammar.lexicon import Description
from engine.grammar.tree_features import TreeFeatures
from engine.grammar.trees import ElementaryTree, Mark
from engine.grammar.unification import Store


class Fixed(NamedTuple):
    """An anchor whose word, silent or not, is written into the tree with its features."""

    node: int
    word: str
    features: tuple[Description, ...] = ()


class Variant(NamedTuple):
    tree: ElementaryTree
    head: int | None
    """The main anchor, if a word of the sentence is to select the tree."""
    fixed: tuple[Fixed, ...] = ()
    origin: Hashable = None
    """Keeps apart the trees that differ only in the entry that was written into them."""

    def node_name(self, number: int) -> str:
        """What equations and co-anchors call a node; nothing if no name leads to it."""
        if number == self.head:
            return ANCHOR_NAMES[0]
        name = self.tree.nodes[number].name
        if self.tree.named[name] != number:
            return ""
        return f"{name}_" if name in ANCHOR_NAMES else name

    def sides(self) -> list[tuple[Features, Features]] | None:
        """Each node's top and bottom, with shared values spelt out in each. None if they clash."""
        store, nodes = Store(), self.tree.nodes
        variables: dict[str, int] = {}
        tops = [store.add(node.top, variables) for node in nodes]
        bottoms = [store.add(node.bottom, variables) for node in nodes]
        # What is said of a site's bottom is said of its top.
        targets = [tops[n] if nodes[n].mark is Mark.SITE else bottoms[n] for n in range(len(nodes))]
        for anchor, _, features in self.fixed:
            TreeFeatures(self.tree, tops, targets).describe(store, anchor, features)
        if store.clash:
            return None
        read = read_structures(store, tops + bottoms, repeat=True)
        return list(zip(read[: len(nodes)], read[len(nodes) :], strict=True))
