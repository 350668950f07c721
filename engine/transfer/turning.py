"""Modifiers that become predicative trees, and back (Schuler 1999; theory of *probably*).

    ⟨probably, 0, sleep⟩, MAIN sleep        ⟷        ⟨provável, 0, dormir⟩, MAIN provável

The scope line is the same on both sides. Only the way to the range that ends with the predicate
differs: `Modified(host, probably)` against `Applied(provável, 0: host)`. Every arc of higher
scope attaches to that range, and so moves with it.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

from engine.grammar.trees import ElementaryTree, Kind, Mark
from engine.tag.derivation import Use
from engine.transfer.predicates import Predicate, Turn
from engine.transfer.ranges import Applied, Arguments, Modified, Range, bottom_up
from engine.transfer.source import Source

Target = Range[Predicate]
Way = Applied[Predicate] | Modified[Predicate]


def modifies(tree: ElementaryTree) -> int | None:
    """The number of a modifier tree's foot."""
    return tree.nodes[tree.foot or 0].argument if tree.kind is Kind.MODIFIER else None


def predicates_over(tree: ElementaryTree) -> set[int | None]:
    """The arguments that a tree wraps: a predicative foot, or a site with the root's label."""
    if tree.kind is Kind.MODIFIER:
        return set()
    return {node.argument for node in tree.nodes if node.label == tree.root.label} - {None}


def turn_of(
    trees: list[ElementaryTree],
    arguments: Arguments[Predicate],
    was_modifier: bool,
    wrapped: set[int | None],
) -> Turn:
    """`wrapped` holds the arguments that the source's tree wraps, under the target's numbers."""
    feet = {modifies(tree) for tree in trees}
    if host := {number for number, argument in arguments if argument is None}:
        turns = was_modifier and not host & feet and any(host & predicates_over(t) for t in trees)
        return Turn.PREDICATIVE if turns else Turn.NONE
    return Turn.MODIFIER if None not in feet and wrapped & feet else Turn.NONE


def as_predicative(modifier: Target, host: Target) -> list[Way]:
    """The ways to a modified range in which the modifier takes its host as an argument."""

    def turned(way: Applied[Predicate]) -> Iterator[Way]:
        if way.predicate.turn is Turn.PREDICATIVE:
            arguments = tuple([(n, argument or host) for n, argument in way.arguments])
            yield Applied(replace(way.predicate, turn=Turn.NONE), arguments)

    return _rebuilt(modifier, turned).ways


def as_modifier(whole: Target, use: Use, argument: int) -> Iterator[tuple[Target, Target]]:
    """Each way that a range's head may modify this argument: that host, and the modifier."""

    def hosts(own: Target) -> list[Target]:
        return [way.host for way in own.ways if isinstance(way, Modified)]

    heads = [way for own in bottom_up(whole, hosts) for way in own.ways if isinstance(way, Applied)]
    for way in heads:
        foot = dict(way.predicate.hosts).get(argument, -1)
        if use in way.predicate.members and (host := dict(way.arguments).get(foot)):
            arguments = tuple([(n, None if own is host else own) for n, own in way.arguments])
            turned = Applied(replace(way.predicate, turn=Turn.NONE, hosts=()), arguments)
            yield host, _rebuilt(whole, lambda own, a=way, b=turned: iter([b] * (own is a)))  # type: ignore[misc]


def _rebuilt(whole: Target, turned: Callable[[Applied[Predicate]], Iterator[Way]]) -> Target:
    """A copy of the ranges that lead down to turned predicates. It has no other ways."""

    def heads(way: Way) -> list[Target]:
        return [way.host] if isinstance(way, Modified) else way.parts()

    copies: dict[Target, Target] = {}
    for old in bottom_up(whole, lambda own: [head for way in own.ways for head in heads(way)]):
        new = copies[old] = Range()
        for way in old.ways:
            if isinstance(way, Modified):
                new.ways += [Modified(copies[way.host], way.modifier)] * bool(copies[way.host].ways)
                continue
            new.ways += turned(way)
            for part in (part for part in way.parts() if copies[part].ways):
                arguments = tuple([(n, copies[part] if a is part else a) for n, a in way.arguments])
                new.ways.append(Applied(way.predicate, arguments))
    return copies[whole]


def own_modifiers(source: Source, use: Use, argument: int) -> list[bool]:
    """For each of a predicate's modifiers, whether it leaves this argument out of its scope."""
    tree = use.tree
    leaves = [n for n in tree.marked(Mark.FOOT, Mark.SITE) if tree.nodes[n].argument == argument]
    spine = {node for leaf in leaves for node in tree.trunk(leaf)}

    def is_own(adjunct: Use) -> bool:
        while adjunct.host is not None and adjunct.host is not use:
            adjunct = adjunct.host
        return adjunct.host is not None and adjunct.node not in spine

    return [is_own(modifier) for modifier in source.modifiers[use]]
