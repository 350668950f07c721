"""Labelled bracket scores, as evalb computes them with Collins's parameters."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from engine.formats.penn import EMPTY_TAG, Tree, category

PUNCTUATION = (",", ":", "``", "''", ".")
_TOPS = ("", "TOP", "ROOT")
_SAME_AS = {"PRT": "ADVP"}


@dataclass(frozen=True)
class Brackets:
    """Counts, which add up over sentences."""

    matched: int = 0
    gold: int = 0
    found: int = 0

    def __add__(self, other: "Brackets") -> "Brackets":
        return Brackets(
            self.matched + other.matched, self.gold + other.gold, self.found + other.found
        )

    @property
    def precision(self) -> float:
        return self.matched / self.found if self.found else 0.0

    @property
    def recall(self) -> float:
        return self.matched / self.gold if self.gold else 0.0

    @property
    def f1(self) -> float:
        return 2 * self.matched / (self.gold + self.found) if self.matched else 0.0


def compare(gold: Tree, found: Tree | None) -> Brackets:
    """A sentence without a parse has no brackets, and so lowers the recall."""
    counts = [leaf.label not in PUNCTUATION for leaf in _words(gold)]
    if found is not None and len(_words(found)) != len(counts):
        raise ValueError("the two trees have different numbers of words")
    wanted = _brackets(gold, counts)
    got = Counter[tuple[str, int, int]]() if found is None else _brackets(found, counts)
    return Brackets((wanted & got).total(), wanted.total(), got.total())


def _words(tree: Tree) -> list[Tree]:
    return [leaf for leaf in tree.leaves() if leaf.label != EMPTY_TAG]


def _brackets(tree: Tree, counts: Sequence[bool]) -> Counter[tuple[str, int, int]]:
    """Each phrase's label and span, over the words that count."""
    before = [0, *accumulate(map(int, counts))]
    brackets: Counter[tuple[str, int, int]] = Counter()
    position = 0
    pending: list[tuple[Tree, int | None]] = [(tree, None)]
    while pending:
        node, start = pending.pop()
        if not node.children:
            position += node.label != EMPTY_TAG
        elif start is None:
            pending.append((node, before[position]))
            pending += [(child, None) for child in reversed(node.children)]
        elif start < before[position] and (label := category(node.label)) not in _TOPS:
            brackets[_SAME_AS.get(label, label), start, before[position]] += 1
    return brackets
