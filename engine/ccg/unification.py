"""Unifying parts of categories, and the record of where their head variables end up."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from engine.ccg.categories import Category, Features, Reach

# The second category's variables are kept apart from the first's by adding this, and so on.
_APART = 1_000
_LOCAL = Reach.LOCAL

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
        self._apart = [_apart(own, n * _APART) for n, own in enumerate(categories)]
        self.sides = [own.category for own in self._apart]
        self._same_head: dict[int, int] = {}
        self._same_share: dict[int, int] = {}
        self._features: dict[int, Features] = {}
        for own in self._apart:
            self._features |= own.features
        self.reaches: dict[int, Reach] = {}
        """What the dependencies on each head variable are raised to."""

    def unify(self, one: Category, other: Category) -> bool:
        if one.name != other.name or len(one.parts) != len(other.parts):
            return False
        _join(self._same_head, one.head, other.head)
        # A marked node makes long-range whatever the other side is waiting for there.
        if one.reach or other.reach:
            self.raise_to(other.head, one.reach)
            self.raise_to(one.head, other.reach)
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
        same_head, same_share, features = self._same_head, self._same_share, self._features
        heads: dict[int, int] = {}
        shares: dict[int, int] = {}

        def resolved(node: Category) -> Category:
            """Its variables are numbered as they occur, so that equal categories are alike."""
            name, parts, own, head, share, reach = node
            head = heads.setdefault(_find(same_head, head), len(heads) + 1)
            if parts:
                return Category(name, (resolved(parts[0]), resolved(parts[1])), own, head, 0, reach)
            share = _find(same_share, share)
            number = shares.setdefault(share, len(shares) + 1)
            return Category(name, (), features[share], head, number, reach)

        category, kept, reach = resolved(result), len(heads), self.reaches.get
        wires = [
            [
                (heads.setdefault(_find(same_head, own), len(heads) + 1), reach(own, _LOCAL))
                for own in self._apart[side].heads
            ]
            for side in premises
        ]
        return category, Wiring(tuple(map(tuple, wires)), kept)


def may_unify(one: Category, other: Category) -> bool:
    """A quick look, which leaves out the variables."""
    if one.name != other.name or len(one.parts) != len(other.parts):
        return False
    if one.parts:
        return may_unify(one.result, other.result) and may_unify(one.argument, other.argument)
    both = one.features | other.features
    return len(both) < 2 or len(dict(both)) == len(both)


class _Apart(NamedTuple):
    category: Category
    heads: range
    features: dict[int, Features]


@lru_cache(maxsize=20_000)
def _apart(category: Category, by: int) -> _Apart:
    heads: set[int] = set()
    features: dict[int, Features] = {}

    def shifted(node: Category) -> Category:
        name, parts, own, head, share, reach = node
        heads.add(head)
        if parts:
            parts = (shifted(parts[0]), shifted(parts[1]))
        else:
            features[share + by] = features.get(share + by, own) | own
        return Category(name, parts, own, head + by, share + by, reach)

    return _Apart(shifted(category), range(by + 1, by + len(heads) + 1), features)


def _find(same: dict[int, int], variable: int) -> int:
    while variable in same:
        variable = same[variable]
    return variable


def _join(same: dict[int, int], one: int, other: int) -> int:
    one, other = _find(same, one), _find(same, other)
    if one != other:
        same[other] = one
    return one
