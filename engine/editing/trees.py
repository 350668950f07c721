"""Edits to the shape of one tree. Nodes go by their preorder numbers, as in `ElementaryTree`.

Each edit gives the new root and the number of the node to select. The result may be no
elementary tree yet: a writer must be free to pass through unfinished states.
"""

import re
from collections.abc import Callable
from dataclasses import replace

from engine.errors import TagError
from engine.formats.notation import Notation, NotationError
from engine.formats.spelling import spell_tree
from engine.formats.toml_writing import WIDTH
from engine.grammar.trees import ANCHORS, ARGUMENTS, FREE, ElementaryTree, Kind, Mark, Node
from engine.limits import DEFAULT_LIMITS, Limits

Edited = tuple[Node, int]
STARTERS = {
    Kind.INITIAL: "(S NP! V+)",
    Kind.MODIFIER: "(VP Adv+ VP*)",
    Kind.PREDICATIVE: "(VP V+ VP*)",
}


class EditError(TagError):
    """An edit that cannot be made. Nothing has changed."""


def sketch(text: str, limits: Limits) -> Node:
    try:
        return Notation(text, limits).sketch()
    except NotationError as error:
        raise EditError(error.message) from None


def examine(text: str, kind: Kind, limits: Limits) -> tuple[Node | None, NotationError | None]:
    """As much of a tree as can be drawn, and what keeps it from being an elementary tree."""
    root = None
    try:
        root = Notation(text, limits).sketch()
        Notation(text, limits).tree(kind)
    except NotationError as mistake:
        return root, mistake.with_traceback(None)
    return root, None


def notation(root: Node) -> str:
    text = spell_tree(root, WIDTH, indent=2)
    return f"  {text}" if "\n" in text else text


def shape(root: Node) -> ElementaryTree:
    return ElementaryTree("", Kind.INITIAL, root)


def _rebuilt(root: Node, at: int, change: Callable[[Node], Node]) -> Node:
    tree = shape(root)
    node = change(tree.nodes[at])
    while at:
        parent = tree.parents[at]
        children = [node if n == at else tree.nodes[n] for n in tree.children[parent]]
        at, node = parent, replace(tree.nodes[parent], children=tuple(children))
    return node


def with_role(node: Node, mark: Mark) -> Node:
    """Keeps what the new role can hold."""
    if node.children and mark is not Mark.INNER:
        raise EditError(f"a {mark.value} has no children; delete or move them first")
    label = "X" if node.mark is Mark.EMPTY else node.label
    if mark is Mark.WORD or mark is Mark.EMPTY:
        return Node("ε" if mark is Mark.EMPTY else "".join(label.split()), mark)
    return replace(
        node,
        label=label,
        mark=mark,
        argument=node.argument if mark in ARGUMENTS else None,
        constraint=node.constraint if mark is Mark.INNER or mark in ANCHORS else FREE,
        bottom=() if mark is Mark.SITE else node.bottom,
    )


def with_label(node: Node, label: str) -> Node:
    if not label or (node.mark is Mark.WORD and len(label.split()) > 1):
        raise EditError("a fixed word has no spaces" if label else "a label cannot be empty")
    return replace(node, label=label)


def with_constraint(node: Node, text: str) -> Node:
    written = re.sub(r"^@?(..)", lambda start: f"@{start[1].upper()}", text)
    return replace(node, constraint=sketch(f"X{written}", DEFAULT_LIMITS).constraint)


def with_features(node: Node, text: str, is_top: bool) -> Node:
    """The brackets may be left out."""
    features = sketch("X" + (text if text.startswith("[") else f"[{text}]"), DEFAULT_LIMITS).top
    return replace(node, top=features) if is_top else replace(node, bottom=features)


def put_subtree(root: Node, at: int, node: Node) -> Edited:
    return _rebuilt(root, at, lambda _: node), at


def put(root: Node, at: int, node: Node) -> Edited:
    """Replace a node. Unless the new one has children of its own, it keeps the old one's."""
    old = shape(root).nodes[at]
    if old.children and not node.children:
        with_role(old, node.mark)
        node = replace(node, children=old.children)
    return put_subtree(root, at, node)


def insert(root: Node, parent: int, rank: int, child: Node) -> Edited:
    """A leaf that gains a child becomes an inner node."""
    tree = shape(root)
    siblings = tree.children[parent]

    def grown(node: Node) -> Node:
        children = (*node.children[:rank], child, *node.children[rank:])
        return replace(with_role(node, Mark.INNER), children=children)

    number = siblings[rank] if rank < len(siblings) else tree.ends[parent]
    return _rebuilt(root, parent, grown), number


def add_child(root: Node, at: int, child: Node) -> Edited:
    return insert(root, at, len(shape(root).children[at]), child)


def add_sibling(root: Node, at: int, node: Node, is_after: bool) -> Edited:
    parent, rank = _place(root, at, "the root has no siblings; add a parent first")
    return insert(root, parent, rank + is_after, node)


def add_parent(root: Node, at: int) -> Edited:
    def above(node: Node) -> Node:
        return Node("X" if node.mark in (Mark.WORD, Mark.EMPTY) else node.label, children=(node,))

    return _rebuilt(root, at, above), at


def delete(root: Node, at: int) -> Edited:
    """The node and all below it. A root with one child gives way to that child."""
    if not at and len(root.children) == 1:
        return root.children[0], 0
    parent, rank = _place(root, at, "a tree needs its root; to be rid of both, delete the tree")
    siblings = shape(root).children[parent]
    pruned = _rebuilt(
        root, parent, lambda n: replace(n, children=n.children[:rank] + n.children[rank + 1 :])
    )
    return pruned, at if rank + 1 < len(siblings) else siblings[rank - 1] if rank else parent


def move(root: Node, at: int, parent: int, rank: int) -> Edited:
    """Make a subtree a child of `parent`, with `rank` of that node's other children before it."""
    tree = shape(root)
    if at <= parent < tree.ends[at]:
        raise EditError("a node cannot go under itself")
    pruned, _ = delete(root, at)
    return insert(pruned, parent - (tree.ends[at] - at) * (parent > at), rank, tree.nodes[at])


def shift(root: Node, at: int, by: int) -> Edited:
    parent, rank = _place(root, at, "the root has no siblings")
    last = len(shape(root).children[parent]) - 1
    return move(root, at, parent, min(max(rank + by, 0), last))


def raise_up(root: Node, at: int) -> Edited:
    """Make a node the next sibling of its parent."""
    parent, _ = _place(root, at, "the root cannot go higher")
    above, rank = _place(root, parent, "only the root is higher; add a parent to it first")
    return move(root, at, above, rank + 1)


def lower(root: Node, at: int) -> Edited:
    """Put a node under the sibling before it or, if it is the first, under the next."""
    parent, rank = _place(root, at, "the root has no sibling to go under")
    tree = shape(root)
    siblings = tree.children[parent]
    if len(siblings) == 1:
        raise EditError("this node has no sibling to go under")
    host = siblings[rank - 1 if rank else 1]
    return move(root, at, host, len(tree.children[host]) if rank else 0)


def _place(root: Node, at: int, refusal: str) -> tuple[int, int]:
    """A node's parent, and its rank among that one's children."""
    if not at:
        raise EditError(refusal)
    tree = shape(root)
    return tree.parents[at], tree.children[tree.parents[at]].index(at)
