"""A derived tree whose nodes are known by name, so that they can be pointed at and moved."""

from collections.abc import Collection, Sequence
from math import hypot
from typing import NamedTuple

from engine.by_hand.anchored import AnchoredTree
from engine.by_hand.partial import Partial, Place
from engine.grammar.trees import ANCHORS, ARGUMENTS, Mark, Node
from engine.tag.derived import EPSILON
from workbench.figures.elementary import node_label
from workbench.figures.shapes import Colour, Figure, Font, Ink, Point, row
from workbench.figures.structures import named_tree
from workbench.figures.targets import TreeNamed
from workbench.figures.tidy import TreeNode
from workbench.figures.typesetting import LABEL, WORD, Typesetter


class Key(NamedTuple):
    """A node, or the word under an anchor. It is the same at every step of a derivation."""

    place: Place
    is_word: bool = False


class Sketch:
    """`nodes` and their `keys` are in preorder."""

    def __init__(self, keys: Sequence[Key], nodes: Sequence[TreeNode]) -> None:
        self.figure = named_tree("Derived tree", nodes, gap=20, drop=20) if nodes else Figure()
        self.nodes = dict(zip(keys, nodes, strict=True))
        self.parents = {key: keys[n.parent] for key, n in self.nodes.items() if n.parent >= 0}
        labels = [own for own in self.figure.parts if isinstance(own[2], Figure)]
        self.tops: dict[Key, Point] = {
            key: (x + node.label.width / 2, y)
            for key, node, (x, y, _) in zip(keys, nodes, labels, strict=True)
        }
        """The middle of each label's upper edge."""

    def subtree(self, root: Key) -> list[Key]:
        keys = {root: None}
        for key, parent in self.parents.items():
            if parent in keys:
                keys[key] = None
        return list(keys)

    def distance(self, key: Key, point: Point) -> float:
        """From a label; 0 inside it."""
        (x, y), label = self.tops[key], self.nodes[key].label
        across = abs(point[0] - x) - label.width / 2
        down = abs(point[1] - y - label.height / 2) - label.height / 2
        return hypot(max(across, 0), max(down, 0))


def derived_sketch(
    typesetter: Typesetter, partial: Partial, colours: Sequence[int], parted: Collection[Place]
) -> Sketch:
    """`parted` holds the places whose top and bottom do not yet unify."""
    keys: list[Key] = []
    nodes: list[TreeNode] = []
    marked = {partial.shown_at(partial.outermost(place)) for place in parted}
    for own in partial.reading.derived if partial else ():
        place = Place(partial.reading.operation[own.use], own.node)
        node, tree, colour = partial.node(place), own.use.tree, colours[place.host]
        key = Key(place, own.is_leaf and node.mark in ANCHORS)
        if key.is_word:
            label = typesetter.text(own.label, WORD, colour)
        else:
            label = _label(typesetter, node, colour, has_adjunct=place in partial.attached)
            if place in marked:
                label = row([label, typesetter.text(" ≠", Font(15, bold=True), Ink.CLASH)])
        tip = f"{node.mark.value} at address {tree.addresses[own.node]} of {tree}"
        label.standing_for(TreeNamed(tree.name, own.node), tip)
        branch = colours[keys[own.parent].place.host] if keys else colour
        keys.append(key)
        nodes.append(TreeNode(label, own.parent, branch))
    sketch = Sketch(keys, nodes)
    newest = (top for key, top in sketch.tops.items() if key.place.host == len(partial) - 1)
    sketch.figure.focus = next(newest, None)
    return sketch


def lone_sketch(typesetter: Typesetter, anchored: AnchoredTree, number: int, colour: int) -> Sketch:
    """A tree by itself, with the keys that it will have as operation `number`."""
    return Sketch(*lone_nodes(typesetter, anchored, colour, number))


def lone_nodes(
    typesetter: Typesetter, anchored: AnchoredTree, colour: Colour, number: int = 0
) -> tuple[list[Key], list[TreeNode]]:
    tree, words = anchored.tree, dict(anchored.words)
    keys: list[Key] = []
    nodes: list[TreeNode] = []
    drawn = {-1: -1}
    for at, node in enumerate(tree.nodes):
        drawn[at] = len(nodes)
        keys.append(Key(Place(number, at)))
        nodes.append(TreeNode(_label(typesetter, node, colour), drawn[tree.parents[at]], colour))
        if node.mark in ANCHORS:
            keys.append(Key(Place(number, at), is_word=True))
            word = typesetter.text(words.get(at, EPSILON), WORD, colour)
            nodes.append(TreeNode(word, drawn[at], colour))
    return keys, nodes


def _label(typesetter: Typesetter, node: Node, colour: Colour, has_adjunct: bool = False) -> Figure:
    """With its tree's number, as in the Parses view, and any constraint that still matters."""
    if node.mark is Mark.EMPTY:
        return typesetter.text(EPSILON, WORD, colour)
    if node.mark in (*ARGUMENTS, Mark.WORD):
        return node_label(typesetter, node, colour)
    parts = [typesetter.text(node.label, LABEL, colour)]
    if node.subscript:
        parts.append(typesetter.script(node.subscript, colour))
    if isinstance(colour, int):
        parts.append(typesetter.script(str(colour + 1), colour, raised=True))
    constraint = str(node.constraint)[:2]
    if constraint and not (constraint == "OA" and has_adjunct):
        parts.append(typesetter.script(f" {constraint}", Ink.MUTED, raised=True))
    return row(parts)
