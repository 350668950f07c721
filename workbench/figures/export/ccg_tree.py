"""A CCG derivation as a tree, with the root on top."""

from engine.ccg.reading import CcgReading, Node
from workbench.figures.ccg.categories import Detail, category_figure, symbol
from workbench.figures.shapes import Figure, Ink, row
from workbench.figures.structures import named_tree
from workbench.figures.tidy import TreeNode
from workbench.figures.typesetting import LABEL, WORD, Typesetter


def derived_tree(typesetter: Typesetter, reading: CcgReading, detail: Detail) -> Figure:
    nodes: list[TreeNode] = []
    parents: dict[Node, int] = {}
    for node in reading.nodes:
        number = len(nodes)
        label = category_figure(typesetter, node.rule.conclusion, detail, font=LABEL)
        if node.children:
            rule = typesetter.script(f" {symbol(node.rule.symbol)}", Ink.ACCENT)
            label = row([label, rule])
        nodes.append(TreeNode(label, parents.get(node, -1)))
        parents.update(dict.fromkeys(node.children, number))
        if not node.children:
            word = typesetter.text(reading.tokens[node.i], WORD)
            nodes.append(TreeNode(word, number, on_baseline=True))
    return named_tree("Derived tree", nodes, gap=12, drop=18)
