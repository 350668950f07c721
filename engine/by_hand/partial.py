"""A partial derivation: the operations done so far, and the trees and arcs that they make.

A tree is known by the number of the operation that brought it in, which never changes.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from engine.by_hand.anchored import AnchoredTree
from engine.grammar.grammar import Grammar
from engine.grammar.trees import Mark, Node
from engine.tag.derivation import Use
from engine.tag.derived import derive
from engine.tag.reading import Reading


class Place(NamedTuple):
    """A node of one of the derivation's trees."""

    host: int
    node: int


class Site(NamedTuple):
    """Where a tree can attach: at a place, outside `level` of the adjuncts that are there."""

    place: Place
    level: int = 0


class Operation(NamedTuple):
    """A substitution or an adjunction; with no site, the start."""

    guest: AnchoredTree
    site: Site | None


@dataclass(frozen=True)
class Partial:
    """It takes its operations on trust; `legality` says which are allowed."""

    grammar: Grammar
    operations: tuple[Operation, ...] = ()

    def __len__(self) -> int:
        return len(self.operations)

    def then(self, operation: Operation) -> "Partial":
        return Partial(self.grammar, (*self.operations, operation))

    def first(self, count: int) -> "Partial":
        return Partial(self.grammar, self.operations[:count])

    @cached_property
    def trees(self) -> tuple[AnchoredTree, ...]:
        return tuple([operation.guest for operation in self.operations])

    def node(self, place: Place) -> Node:
        return self.trees[place.host].tree.nodes[place.node]

    def name(self, place: Place) -> str:
        """`VP of "sleeps"`"""
        return f"{self.node(place)} of {self.trees[place.host].name}"

    @cached_property
    def attached(self) -> dict[Place, list[int]]:
        """The trees attached at each place that has any, innermost first."""
        attached: dict[Place, list[int]] = {}
        for number, (_, site) in enumerate(self.operations):
            if site is not None:
                attached.setdefault(site.place, []).insert(site.level, number)
        return attached

    @cached_property
    def places(self) -> list[Place]:
        """Every node, from the words up: a guest's before its host's, a child before its parent."""
        return [
            Place(number, node)
            for number, own in reversed(list(enumerate(self.trees)))
            for node in sorted(range(len(own.tree.nodes)), key=own.tree.postorder)
        ]

    @cached_property
    def sites(self) -> dict[Place, list[Site]]:
        """For each node of the derived tree, the sites that show there, the oldest host's first.

        The root of an adjunct is a site of its own, and also the way to stack on its host's node.
        """
        sites: dict[Place, list[Site]] = {}
        for place in sorted(self.places):
            mark = self.node(place).mark
            adjuncts = 0 if mark is Mark.SITE else len(self.attached.get(place, ()))
            for level in range(adjuncts + 1) if mark is not Mark.FOOT else ():
                sites.setdefault(self.shown_at(Site(place, level)), []).append(Site(place, level))
        return sites

    def outermost(self, place: Place) -> Site:
        return Site(place, len(self.attached.get(place, ())))

    def shown_at(self, site: Site) -> Place:
        """The node of the derived tree that stands at a site: adjunction moves it to the foot."""
        place, level = site
        while True:
            mark, guests = self.node(place).mark, self.attached.get(place, [])
            if mark is Mark.FOOT:
                below = self.operations[place.host].site
                assert below is not None
                place, level = below.place, self.attached[below.place].index(place.host)
            elif level or (mark is Mark.SITE and guests):
                place = Place(guests[max(level - 1, 0)], 0)
                level = len(self.attached.get(place, ()))
            else:
                return place

    @cached_property
    def reading(self) -> "PartialReading":
        """Of a derivation that has started."""
        return PartialReading(self)

    @property
    def caption(self) -> str:
        """The last operation in plain words."""
        if not self.operations:
            return "Nothing is derived yet"
        guest, site = self.operations[-1]
        if site is None:
            return f"Start with {guest}"
        if guest.tree.foot is None:
            return f"Substitute {guest} at {self.name(site.place)}"
        moved = f"the {guest.tree.root.label} below moves to its foot"
        return f"Adjoin {guest} at {self.name(site.place)}: {moved}"


class PartialReading(Reading):
    """Its derivation tree, derived tree and dependencies. No chart stands behind it.

    An open site counts as a token, such as `NP↓`.
    """

    def __init__(self, partial: Partial) -> None:
        self.index = 0
        made = [_use(own) for own in partial.trees]
        self.operation = {use: number for number, use in enumerate(made)}
        """The operation that brought each tree in."""
        for (host, node), guests in partial.attached.items():
            made[host].attached[node] = [made[guest] for guest in guests]
            for guest in guests:
                made[guest].host, made[guest].node = made[host], node
        self.uses = []
        pending = [made[0]]
        while pending:
            use = pending.pop()
            use.number = len(self.uses)
            self.uses.append(use)
            pending += reversed(use.children)
        tokens: list[str] = []
        words = {use: dict(own.words) for use, own in zip(made, partial.trees, strict=True)}
        positions: dict[Use, dict[int, int]] = {use: {} for use in made}
        for leaf in (node for node in derive(made[0], ()) if node.is_leaf):
            if leaf.node in words[leaf.use]:
                positions[leaf.use][leaf.node] = len(tokens)
                tokens.append(words[leaf.use][leaf.node])
            elif leaf.use.tree.nodes[leaf.node].mark is Mark.SITE:
                tokens.append(leaf.label)
        self.tokens = tokens
        for use in made:
            use.set_words(positions[use], tokens)


def _use(own: AnchoredTree) -> Use:
    # An anchor's entries share their lemma, which is all that a reading asks of them.
    return Use(own.tree, own.head, 0, choices={n: first for n, (first, *_) in own.entries.items()})
