"""What a figure draws, where LaTeX has a package that can draw it from a description."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from workbench.figures.shapes import Figure, Spot
from workbench.figures.tidy import TreeNode, tidy_tree

if TYPE_CHECKING:
    from workbench.figures.arcs import Arrow


class Tree(NamedTuple):
    name: str
    parts: int
    """How many of the figure's parts this accounts for."""
    nodes: Sequence[TreeNode]


class Arcs(NamedTuple):
    name: str
    parts: int
    words: Sequence[Figure]
    centres: Sequence[float]
    arrows: Sequence[tuple["Arrow", int]]
    """Each with its level, which is negative under the words."""


Structure: TypeAlias = Tree | Arcs


def named_tree(name: str, nodes: Sequence[TreeNode], gap: float = 16, drop: float = 20) -> Figure:
    figure = tidy_tree(nodes, gap, drop)
    figure.structure = Tree(name, len(figure.parts), nodes)
    return figure


def structure_of(figure: Figure) -> Structure | None:
    """`None` too if more has been drawn on the figure since, which the description would lose."""
    own = figure.structure
    is_whole = own and all(isinstance(part, Spot) for _, _, part in figure.parts[own.parts :])
    return own if is_whole else None


def named_parts(figure: Figure) -> list[tuple[str, Figure]]:
    """The trees and lines of arcs in a figure, each of which can stand by itself."""
    if figure.structure is not None:
        return [(figure.structure.name, figure)]
    return [own for _, _, p in figure.parts if isinstance(p, Figure) for own in named_parts(p)]
