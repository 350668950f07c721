"""A corpus's derivations as they are written: trees of categories, which name no rule."""

from collections.abc import Iterator
from typing import NamedTuple

from engine.ccg.categories import Category
from engine.errors import Location

PUNCTUATION = frozenset([",", ".", ";", ":", "LRB", "RRB", "LQU", "RQU"])
MARKS = PUNCTUATION | {"conj"}


class Tree(NamedTuple):
    category: Category
    children: tuple["Tree", ...] = ()
    is_conjunct: bool = False
    word: str = ""
    tag: str = ""
    indexed: Category | None = None
    """A word's category with the corpus's own coindexation, if it has any."""

    def __str__(self) -> str:
        text = str(self.category)
        if self.is_conjunct:
            return f"({text})[conj]" if self.category.parts else f"{text}[conj]"
        return text

    def walk(self) -> Iterator["Tree"]:
        pending = [self]
        while pending:
            yield (tree := pending.pop())
            pending += reversed(tree.children)

    def is_like(self, other: "Tree") -> bool:
        return self.category == other.category and self.is_conjunct == other.is_conjunct

    def absorbed(self) -> int | None:
        """Which child is punctuation that leaves the other as it was."""
        for side in (1, 0) if len(self.children) == 2 else ():
            mark, other = self.children[side], self.children[1 - side]
            if mark.category.name in PUNCTUATION and self.is_like(other):
                return side
        return None

    def change(self) -> str | None:
        """The type change that this local tree needs, as a grammar lists it.

        That is any unary tree, and a binary one in which punctuation or a conjunction changes its
        neighbour. Two ordinary categories must combine by the general rules.
        """
        if len(self.children) == 2:
            left, right = (child.category for child in self.children)
            conjoins = self.is_conjunct and self.category == right
            is_taken = left.parts[1:] == (right,) or right.parts[1:] == (left,)
            is_plain = conjoins or is_taken or self.absorbed() is not None
            if is_plain or MARKS.isdisjoint((left.name, right.name)):
                return None
        elif not self.children or self.is_conjunct:
            return None
        if any(child.is_conjunct for child in self.children):
            return None
        return f"{' '.join(map(str, self.children))} => {self}"


class Written(NamedTuple):
    tree: Tree
    location: Location


def normalised(tree: Tree) -> Tree:
    """Without idle unary trees, and with punctuation where the normal form has it.

    Corpora attach a stop at any height, which no dependency can tell. Here it goes to the largest
    constituent that ends with it, and what opens the sentence goes to the whole.
    """
    before, core, after = _without_outer_marks(tree)
    core = _followed(core, after)
    return _over(core, _followed(before[0], before[1:]), core) if before else core


def _without_outer_marks(tree: Tree) -> tuple[list[Tree], Tree, list[Tree]]:
    if not tree.children:
        return [], tree, []
    if (side := tree.absorbed()) is not None:
        before, core, after = _without_outer_marks(tree.children[1 - side])
        mark = normalised(tree.children[side])
        return (before, core, [*after, mark]) if side else ([mark, *before], core, after)
    before, left, between = _without_outer_marks(tree.children[0])
    if len(tree.children) == 1:
        return before, left if tree.is_like(left) else _over(tree, left), between
    opening, right, after = _without_outer_marks(tree.children[1])
    return before, _over(tree, _followed(left, between + opening), right), after


def _followed(tree: Tree, marks: list[Tree]) -> Tree:
    for mark in marks:
        tree = _over(tree, tree, mark)
    return tree


def _over(like: Tree, *children: Tree) -> Tree:
    return Tree(like.category, children, like.is_conjunct)
