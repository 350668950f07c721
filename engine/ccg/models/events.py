"""What the models see of a derivation. Categories are named without their indices."""

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from engine.ccg.categories import FORWARD, Category, Reach
from engine.ccg.rules import Constituent

if TYPE_CHECKING:
    from engine.ccg.reading import Derivation, Node

LEAF, UNARY, LEFT, RIGHT = KINDS = ("leaf", "unary", "left", "right")
"""The kinds of expansion. The last two say where the head child is."""


class Word(NamedTuple):
    """A lexical head ⟨c, w⟩. A rare word is spelt as its part of speech."""

    category: str
    spelling: str


class Expansion(NamedTuple):
    """A local tree. `lexical` is the category of its head word."""

    parent: str
    lexical: str
    kind: str = LEAF
    head: str = ""
    other: str = ""
    other_lexical: str = ""


class Link(NamedTuple):
    """A predicate-argument dependency between two positions, with the slash of its slot."""

    functor: int
    slot: int
    argument: int
    slash: str
    reach: Reach


def is_seen_by(ranking: str, slash: str, reach: Reach) -> bool:
    """Whether a model of predicate-argument structure conditions on such a dependency."""
    if ranking == "leftargs":
        return reach < Reach.UNBOUNDED or slash != FORWARD
    return ranking == "all" or reach == Reach.LOCAL


def slashes(category: Category) -> dict[int, str]:
    return {slot: functor.name for slot, functor in category.slots()}


def generated(derivation: "Derivation") -> Iterator["Node"]:
    """Top-down, and a head child is expanded in full before its sister."""
    pending = [derivation.nodes[0]]
    while pending:
        node = pending.pop()
        yield node
        pending += node.children if node.rule.head else node.children[::-1]


class Example(NamedTuple):
    """A derivation reduced to what is counted and measured, and light enough to keep many."""

    tokens: tuple[str, ...]
    tags: tuple[str, ...]
    categories: tuple[str, ...]
    expansions: tuple[Expansion, ...]
    """In the order of generation."""
    surface: tuple[tuple[Expansion, int, int], ...]
    """Each binary tree, with the words that head its head child and its other child."""
    links: tuple[Link, ...]

    @classmethod
    def of(
        cls,
        derivation: "Derivation",
        tags: Sequence[str],
        label: Callable[[Constituent], str] = str,
    ) -> "Example":
        leaves = [leaf.rule.conclusion for leaf in derivation.leaves]
        categories = tuple(map(label, leaves))
        expansions, surface = [], []
        for node in generated(derivation):
            own = Expansion(label(node.rule.conclusion), categories[node.word])
            if node.children:
                head = node.children[node.rule.head]
                own = own._replace(kind=UNARY, head=label(head.rule.conclusion))
            if len(node.children) == 2:
                other = node.children[1 - node.rule.head]
                sister = (label(other.rule.conclusion), categories[other.word])
                own = Expansion(*own[:2], RIGHT if node.rule.head else LEFT, own.head, *sister)
                surface.append((own, node.word, other.word))
            expansions.append(own)
        links = [
            Link(functor, slot, argument, slashes(leaves[functor].category)[slot], reach)
            for functor, slot, argument, reach in derivation.dependencies
        ]
        events = (tuple(expansions), tuple(surface), tuple(links))
        return cls(derivation.tokens, tuple(tags), categories, *events)
