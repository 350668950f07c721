"""Elementary trees.

A tree's nodes are numbered in preorder, the root being 0. The engine refers to a node by that
number; people see its name (`NP_0`) or its Gorn address (`2.1`).
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property
from itertools import count

from engine.grammar.features import Features


class Kind(Enum):
    INITIAL = "initial"
    MODIFIER = "modifier"
    PREDICATIVE = "predicative"

    @property
    def letter(self) -> str:
        return "α" if self is Kind.INITIAL else "β"


class Mark(Enum):
    INNER = "inner node"
    SITE = "substitution site"
    FOOT = "foot"
    ANCHOR = "main anchor"
    COANCHOR = "further anchor"
    WORD = "fixed word"
    EMPTY = "empty leaf"


ANCHORS = (Mark.ANCHOR, Mark.COANCHOR)
ARGUMENTS = (Mark.SITE, Mark.FOOT)
SIGNS = {Mark.SITE: "↓", Mark.FOOT: "∗", Mark.ANCHOR: "◇", Mark.COANCHOR: "◇◇"}


@dataclass(frozen=True, slots=True)
class Constraint:
    """Which trees may adjoin at a node (`None` for any), and whether one must."""

    allowed: tuple[str, ...] | None = None
    obligatory: bool = False

    def __str__(self) -> str:
        if self.allowed is None:
            return "OA" if self.obligatory else ""
        if not self.allowed:
            return "NA"
        return f"{'OA' if self.obligatory else 'SA'}({', '.join(self.allowed)})"


FREE = Constraint()
NA = Constraint(allowed=())
OA = Constraint(obligatory=True)


@dataclass(frozen=True, slots=True)
class Node:
    """A node and all below it. The label of a fixed word is the word."""

    label: str
    mark: Mark = Mark.INNER
    children: tuple["Node", ...] = ()
    subscript: str = ""
    argument: int | None = None
    constraint: Constraint = FREE
    top: Features = ()
    bottom: Features = ()

    @property
    def name(self) -> str:
        return f"{self.label}_{self.subscript}" if self.subscript else self.label

    @property
    def takes_adjunction(self) -> bool:
        return (self.mark is Mark.INNER or self.mark in ANCHORS) and self.constraint.allowed != ()

    def __str__(self) -> str:
        is_shown = self.argument is not None and str(self.argument) != self.subscript
        number = str(self.argument) if is_shown else ""
        name = f'"{self.label}"' if self.mark is Mark.WORD else self.name
        return name + SIGNS.get(self.mark, "") + number

    def walk(self) -> Iterator["Node"]:
        """This node and its descendants, in preorder."""
        pending = [self]
        while pending:
            node = pending.pop()
            yield node
            pending += reversed(node.children)


@dataclass(frozen=True, eq=False)
class ElementaryTree:
    name: str
    kind: Kind
    root: Node
    comment: str = ""

    def __str__(self) -> str:
        return f"{self.kind.letter} {self.name}"

    @cached_property
    def nodes(self) -> tuple[Node, ...]:
        return tuple(self.root.walk())

    @cached_property
    def parents(self) -> tuple[int, ...]:
        """Each node's parent; -1 for the root."""
        parents: list[int] = []
        awaited = [-1]
        for number, node in enumerate(self.nodes):
            parents.append(awaited.pop())
            awaited += [number] * len(node.children)
        return tuple(parents)

    @cached_property
    def children(self) -> tuple[tuple[int, ...], ...]:
        children: list[list[int]] = [[] for _ in self.nodes]
        for number, parent in enumerate(self.parents[1:], 1):
            children[parent].append(number)
        return tuple(map(tuple, children))

    @cached_property
    def ends(self) -> tuple[int, ...]:
        """The nodes at or below node n are `range(n, ends[n])`."""
        ends = list(range(1, len(self.nodes) + 1))
        for number in range(len(ends) - 1, 0, -1):
            parent = self.parents[number]
            ends[parent] = max(ends[parent], ends[number])
        return tuple(ends)

    @cached_property
    def addresses(self) -> tuple[str, ...]:
        """Gorn addresses: the root is 0, its children 1 and 2, then 2.1."""
        addresses = ["0"] * len(self.nodes)
        for parent, children in enumerate(self.children):
            prefix = f"{addresses[parent]}." if parent else ""
            for rank, child in enumerate(children, 1):
                addresses[child] = f"{prefix}{rank}"
        return tuple(addresses)

    def marked(self, *marks: Mark) -> tuple[int, ...]:
        return tuple([n for n, node in enumerate(self.nodes) if node.mark in marks])

    @cached_property
    def foot(self) -> int | None:
        return next(iter(self.marked(Mark.FOOT)), None)

    @cached_property
    def sites(self) -> tuple[int, ...]:
        """The substitution sites in scope order: from the deepest up, left to right."""
        return tuple(sorted(self.marked(Mark.SITE), key=lambda site: -len(self.trunk(site))))

    def postorder(self, node: int) -> tuple[int, int]:
        """A key that sorts nodes left to right, children before their parent."""
        return self.ends[node], -node

    @cached_property
    def anchors(self) -> tuple[int, ...]:
        return self.marked(*ANCHORS)

    @cached_property
    def words(self) -> tuple[str, ...]:
        """The fixed words, left to right."""
        return tuple([node.label for node in self.nodes if node.mark is Mark.WORD])

    @cached_property
    def head(self) -> int | None:
        """The main anchor or, in a tree with no anchor, the first fixed word."""
        return next(iter(self.marked(Mark.ANCHOR) or self.marked(Mark.WORD)), None)

    @cached_property
    def lemma(self) -> str | None:
        """What a tree with no anchor goes by: its first fixed word, or else its name."""
        return None if self.anchors else (*self.words, self.name)[0]

    @cached_property
    def open_labels(self) -> frozenset[str]:
        """The labels of the nodes that take adjunction."""
        return frozenset([node.label for node in self.nodes if node.takes_adjunction])

    @cached_property
    def selective(self) -> tuple[Node, ...]:
        """The nodes with a list of the trees that may adjoin."""
        return tuple([node for node in self.nodes if node.constraint.allowed])

    @cached_property
    def has_features(self) -> bool:
        return any(node.top or node.bottom for node in self.nodes)

    @cached_property
    def named(self) -> dict[str, int]:
        """Nodes by `label_subscript`, and by `_subscript` alone.

        A name borne twice means the anchor among its bearers, or else the first of them.
        """
        named: dict[str, int] = {}
        for number in (*self.anchors, *range(len(self.nodes))):
            node = self.nodes[number]
            named.setdefault(node.name, number)
            if node.subscript:
                named.setdefault(f"_{node.subscript}", number)
        return named

    def trunk(self, head: int | None) -> tuple[int, ...]:
        """The path from a main anchor up to the root; the root alone where there is none."""
        path = [head or 0]
        while path[-1]:
            path.append(self.parents[path[-1]])
        return tuple(path)


def number_arguments(root: Node, kind: Kind) -> Node:
    """Give an argument number to every site and foot that lacks one.

    A modifier's foot takes 0 if that is free; the rest take the lowest free, from the left.
    """
    arguments = [node for node in root.walk() if node.mark in ARGUMENTS]
    if all(node.argument is not None for node in arguments):
        return root
    taken = {node.argument for node in arguments}
    foot_takes_zero = (
        kind is Kind.MODIFIER
        and 0 not in taken
        and any(node.mark is Mark.FOOT and node.argument is None for node in arguments)
    )
    free = (number for number in count(1 if foot_takes_zero else 0) if number not in taken)

    def numbered(node: Node) -> Node:
        if node.children:
            return replace(node, children=tuple([numbered(child) for child in node.children]))
        if node.mark not in ARGUMENTS or node.argument is not None:
            return node
        is_zero = foot_takes_zero and node.mark is Mark.FOOT
        return replace(node, argument=0 if is_zero else next(free))

    return numbered(root)


def malformation(root: Node, kind: Kind) -> tuple[Node, str] | None:
    """The node that keeps this from being an elementary tree of its kind, and why."""
    nodes = list(root.walk())
    feet = [node for node in nodes if node.mark is Mark.FOOT]
    anchors = [node for node in nodes if node.mark is Mark.ANCHOR]
    further = [node for node in nodes if node.mark is Mark.COANCHOR]
    if root.mark in (Mark.WORD, Mark.EMPTY):
        return root, "the root needs a label"
    if len(feet) > 1:
        return feet[1], "a tree has at most one foot"
    if feet and kind is Kind.INITIAL:
        return feet[0], "an initial tree has no foot; make it a modifier or a predicative tree"
    if not feet and kind is not Kind.INITIAL:
        return root, f"a {kind.value} tree needs a foot, such as {root.label}*"
    if feet and feet[0].label != root.label:
        return feet[0], f"the foot is labelled {feet[0].label} but the root {root.label}"
    if len(anchors) > 1:
        return anchors[1], "a tree has one main anchor; a further anchor is marked ++"
    if further and not anchors:
        return further[0], "a further anchor needs a main anchor in its tree"
    for node in nodes:
        hosts = node.mark is Mark.INNER or node.mark in ANCHORS
        if not hosts and node.constraint not in (FREE, NA):
            return (
                node,
                f"nothing adjoins at a {node.mark.value}, so it cannot be {node.constraint}",
            )
        if node.mark is Mark.SITE and node.bottom:
            return node, "a substitution site has only top features"
    return None
