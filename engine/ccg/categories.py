"""Categories: atoms with features, and functors over categories.

Every node has a *head variable*. Nodes with the same one have the same lexical heads, which is
how `(NP_i\\NP_i)/(S[dcl]/NP_i)` tells a verb that its missing object is the modified noun.
"""

from collections import Counter
from enum import IntEnum
from typing import NamedTuple, TypeAlias

FORWARD, BACKWARD = "/", "\\"

Features: TypeAlias = frozenset[tuple[str, str]]
"""Attributes with their values. The `dcl` of `S[dcl]` has the empty attribute."""


class Reach(IntEnum):
    """How far a dependency may reach. Passing through a marked node only ever raises it."""

    LOCAL = 0
    BOUNDED = 1
    UNBOUNDED = 2


class Category(NamedTuple):
    """As written, a variable is 0 where none is given. `numbered` leaves none at 0."""

    name: str
    """An atom's name, or a functor's slash."""
    parts: tuple["Category", ...] = ()
    """A functor's result and argument."""
    features: Features = frozenset()
    head: int = 0
    share: int = 0
    """Atoms with the same number here have the same features."""
    reach: Reach = Reach.LOCAL

    def __str__(self) -> str:
        return _spelt(self, {}, {}, is_top=True)

    @property
    def result(self) -> "Category":
        return self.parts[0]

    @property
    def argument(self) -> "Category":
        return self.parts[1]

    def walk(self) -> list["Category"]:
        """Its nodes, each before its result and its argument."""
        parts = self.parts
        return [self, *parts[0].walk(), *parts[1].walk()] if parts else [self]

    def spine(self) -> list["Category"]:
        """Itself, its result, that one's result, and so on down to an atom."""
        spine = [self]
        while spine[-1].parts:
            spine.append(spine[-1].result)
        return spine

    def bare(self) -> "Category":
        """Without variables and marks."""
        return Category(self.name, tuple([part.bare() for part in self.parts]), self.features)

    @property
    def passes_head(self) -> bool:
        """Whether its argument heads its result, as with a modifier, determiner or raised type."""
        arguments = self.argument.spine() if self.parts else []
        return any(self.result.head == own.head for own in arguments)

    @property
    def is_modifier(self) -> bool:
        return bool(self.parts) and self.result == self.argument

    def slots(self) -> list[tuple[int, "Category"]]:
        """The functors on its spine whose arguments are its own, numbered from the innermost.

        The arguments that a modifier only hands on are counted, but are not its own.
        """
        functors = self.spine()[:-1]
        slots = []
        for number, functor in zip(range(len(functors), 0, -1), functors, strict=True):
            slots.append((number, functor))
            if functor.is_modifier:
                break
        return slots[::-1]

    def indexed(self) -> str:
        """With an index on each atom that shares its head with another."""
        atoms = [node for node in self.walk() if not node.parts]
        heads, shares = Counter(n.head for n in atoms), Counter(n.share for n in atoms)
        marked = {node.head for node in atoms if node.reach}
        shown = [head for head, times in heads.items() if head and (times > 1 or head in marked)]
        # Coindexed atoms that are written alike agree without being told to.
        alike = Counter((node.share, node.head) for node in atoms)
        told = [n.share for n in atoms if n.share and alike[n.share, n.head] < shares[n.share]]
        names = (_letters("ijklmn", shown), _letters("abcdef", list(dict.fromkeys(told))))
        return _spelt(self, *names, is_top=True)


def functor(result: Category, slash: str, argument: Category, head: int = 0) -> Category:
    return Category(slash, (result, argument), head=head)


def numbered(category: Category) -> Category:
    """With variables numbered from 1 as they occur, so that equal categories are alike."""
    heads: dict[int, int] = {}
    shares: dict[int, int] = {}

    def renumbered(node: Category) -> Category:
        head = heads.setdefault(node.head, len(heads) + 1)
        share = 0 if node.parts else shares.setdefault(node.share, len(shares) + 1)
        parts = node.parts and (renumbered(node.parts[0]), renumbered(node.parts[1]))
        return Category(node.name, parts, node.features, head, share, node.reach)

    return renumbered(category)


def _letters(alphabet: str, numbers: list[int]) -> dict[int, str]:
    return {own: alphabet[n] if n < len(alphabet) else str(n) for n, own in enumerate(numbers)}


def _spelt(node: Category, heads: dict[int, str], shares: dict[int, str], is_top: bool) -> str:
    if node.parts:
        text = node.name.join([_spelt(part, heads, shares, False) for part in node.parts])
        return text if is_top else f"({text})"
    features = [f"{name}={value}" if name else value for name, value in sorted(node.features)]
    features += [f"?{shares[node.share]}"] if node.share in shares else []
    index = f"_{heads[node.head]}{('', ':B', ':U')[node.reach]}" if node.head in heads else ""
    return node.name + f"[{','.join(features)}]" * bool(features) + index
