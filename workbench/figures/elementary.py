"""Elementary trees, as textbooks draw them."""

from collections.abc import Callable, Mapping

from engine.grammar.trees import SIGNS, ElementaryTree, Mark, Node
from workbench.figures.matrices import Matrices
from workbench.figures.shapes import Colour, Figure, Font, Ink, column, row
from workbench.figures.structures import named_tree
from workbench.figures.targets import Target, TreeNamed
from workbench.figures.tidy import TreeNode
from workbench.figures.typesetting import LABEL, SMALL, TINY, WORD, Typesetter

Decorate = Callable[[int, Figure], Figure]


def node_label(typesetter: Typesetter, node: Node, colour: Colour = Ink.TEXT) -> Figure:
    """Label, subscript, mark and argument number, with any constraint raised after them."""
    parts = [typesetter.text(node.label, WORD if node.mark is Mark.WORD else LABEL, colour)]
    if node.subscript:
        parts.append(typesetter.script(node.subscript, colour))
    if node.mark in SIGNS:
        parts.append(typesetter.text(SIGNS[node.mark], LABEL, colour))
    if node.argument is not None and str(node.argument) != node.subscript:
        parts.append(typesetter.text(str(node.argument), SMALL, Ink.MUTED))
    if str(node.constraint) and (node.children or node.mark in (Mark.ANCHOR, Mark.COANCHOR)):
        parts.append(typesetter.script(f" {node.constraint}", Ink.MUTED, raised=True))
    return row(parts)


def elementary_tree(
    typesetter: Typesetter,
    tree: ElementaryTree,
    *,
    features: bool = False,
    words: Mapping[int, str] | None = None,
    colour: Callable[[int], Colour] = lambda node: Ink.TEXT,
    target: Callable[[int], Target] | None = None,
    decorate: Decorate = lambda node, label: label,
) -> Figure:
    """A tree, with `words` under its anchors."""
    matrices = Matrices(typesetter)
    nodes: list[TreeNode] = []
    drawn: dict[int, int] = {-1: -1}
    for number, node in enumerate(tree.nodes):
        label = decorate(number, node_label(typesetter, node, colour(number)))
        stands_for = target(number) if target else TreeNamed(tree.name, number)
        label.standing_for(stands_for, f"{node.mark.value} at address {tree.addresses[number]}")
        if features and (node.top or node.bottom):
            sides = [
                row([typesetter.text(side, TINY, Ink.MUTED), matrices.draw(value)], 2, "middle")
                for side, value in (("t", node.top), ("b", node.bottom))
                if value
            ]
            label = column([label, column(sides, 3, centred=False), Figure()], 2)
        drawn[number] = len(nodes)
        parent = tree.parents[number]
        nodes.append(TreeNode(label, drawn[parent], colour(number)))
        if words and number in words and node.mark is not Mark.WORD:
            word = typesetter.text(words[number], WORD, colour(number))
            nodes.append(TreeNode(word, drawn[number], colour(number)))
    return named_tree(str(tree), nodes, drop=30 if features and tree.has_features else 20)


def titled(
    typesetter: Typesetter,
    tree: ElementaryTree,
    figure: Figure,
    target: Target,
    colour: Colour = Ink.ACCENT,
) -> Figure:
    name = typesetter.text(str(tree), Font(13, bold=True), colour).standing_for(target)
    return column([column([name, typesetter.text(tree.kind.value, TINY, Ink.MUTED)], 2), figure], 8)
