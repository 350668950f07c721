"""Unifying parts of categories, and the record of where their head variables end up."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from engine.ccg.categories import Category, Features, Reach, numbered

# The second category's variables are kept apart from the first's by adding this, and so on.
_APART = 1_000

Wire: TypeAlias = tuple[int, Reach]
"""The variable that one becomes, and the reach that its unfilled dependencies get at least."""


class Wiring(NamedTuple):
    """For each premise, the wire of each of its head variables, from variable 1 on.

    Up to `kept` they lead to the conclusion's variables. The rest join premises, and end here.
    """

    wires: tuple[tuple[Wire, ...], ...]
    kept: int


class Unification:
    """Of parts of `sides`, which are some categories with no variable in common."""

    def __init__(self, *categories: Category) -> None:
        self._categories = categories
        self.sides = [_shifted(own, n * _APART) for n, own in enumerate(categories)]
        self._same_head: dict[int, int] = {}
        self._same_share: dict[int, int] = {}
        self._features: dict[int, Features] = {}
        self.reaches: dict[int, Reach] = {}
        """What the dependencies on each head variable are raised to."""
        for atom in (node for side in self.sides for node in side.walk() if not node.parts):
            self._features[atom.share] = self._features.get(atom.share, frozenset()) | atom.features

    def unify(self, one: Category, other: Category) -> bool:
        if one.name != other.name or len(one.parts) != len(other.parts):
            return False
        _join(self._same_head, one.head, other.head)
        # A marked node makes long-range whatever the other side is waiting for there.
        for marked, waiting in ((one, other), (other, one)):
            self.raise_to(waiting.head, marked.reach)
        if one.parts:
            return all(map(self.unify, one.parts, other.parts))
        shares = [_find(self._same_share, atom.share) for atom in (one, other)]
        both = self._features[shares[0]] | self._features[shares[1]]
        self._features[_join(self._same_share, *shares)] = both
        return len(dict(both)) == len(both)

    def raise_to(self, variable: int, reach: Reach) -> None:
        self.reaches[variable] = max(reach, self.reaches.get(variable, reach))

    def conclusion(self, result: Category, premises: Sequence[int]) -> tuple[Category, Wiring]:
        """`result` is built from parts of the sides, of which `premises` are constituents."""
        category, kept = numbered(self._resolved(result))
        variables = dict(kept)
        wires = []
        for side in premises:
            size = max(node.head for node in self._categories[side].walk())
            own = []
            for variable in range(side * _APART + 1, side * _APART + size + 1):
                number = variables.setdefault(_find(self._same_head, variable), len(variables) + 1)
                own.append((number, self.reaches.get(variable, Reach.LOCAL)))
            wires.append(tuple(own))
        return category, Wiring(tuple(wires), len(kept))

    def _resolved(self, node: Category) -> Category:
        head = _find(self._same_head, node.head)
        if node.parts:
            return node._replace(head=head, parts=tuple(map(self._resolved, node.parts)))
        share = _find(self._same_share, node.share)
        return node._replace(head=head, share=share, features=self._features[share])


def may_unify(one: Category, other: Category) -> bool:
    """A quick look, which leaves out the variables."""
    if one.name != other.name or len(one.parts) != len(other.parts):
        return False
    if one.parts:
        return may_unify(one.result, other.result) and may_unify(one.argument, other.argument)
    both = one.features | other.features
    return len(both) < 2 or len(dict(both)) == len(both)


def _shifted(node: Category, by: int) -> Category:
    if not by:
        return node
    parts = tuple([_shifted(part, by) for part in node.parts])
    return node._replace(parts=parts, head=node.head + by, share=node.share + by)


def _find(same: dict[int, int], variable: int) -> int:
    while variable in same:
        variable = same[variable]
    return variable


def _join(same: dict[int, int], one: int, other: int) -> int:
    one, other = _find(same, one), _find(same, other)
    if one != other:
        same[other] = one
    return one
