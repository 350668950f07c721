"""Transfer: from each range of the source to its image among the ranges of the target."""

from collections.abc import Hashable, Iterator

from engine.deduction.chart import Watch, too_large
from engine.grammar.trees import ARGUMENTS, ElementaryTree, Kind
from engine.tag.derivation import Use
from engine.transfer.crossing import Carried, from_predicate, pooled
from engine.transfer.lexicon import Entry, Term, Transfer
from engine.transfer.matching import Match, matches, unstacked
from engine.transfer.predicates import Predicate, Shape, Turn
from engine.transfer.ranges import Applied, Arguments, Modified, Range
from engine.transfer.selection import Realizer
from engine.transfer.source import Source
from engine.transfer.turning import (
    Target,
    Way,
    as_modifier,
    as_predicative,
    modifies,
    own_modifiers,
    predicates_over,
    turn_of,
)


class Mapping:
    """An image with no ways has no translation."""

    def __init__(
        self, transfer: Transfer, source: Source, realizer: Realizer, watch: Watch
    ) -> None:
        self._transfer, self._source, self._realizer = transfer, source, realizer
        self._reading = reading = source.reading
        self.image: dict[Range[Use], Target] = {}
        self.matched: set[Use] = set()
        """The source predicates that some entry fits."""
        self.carried = {
            use: from_predicate(reading, use, transfer.features) for use in reading.uses
        }
        for word in reversed(source.dropped):
            host = reading.dependencies.over[word]
            self.carried[host] = pooled([self.carried[host], self.carried[word]])
        self._has_turns = False
        self._kept: dict[Use, dict[int, list[bool]]] = {}
        """Of those that turn into modifiers: the modifiers that they keep, for each host."""
        self._watch, self._work = watch, 0
        for use, ranges in source.ranges.items():
            for count, whole in enumerate(ranges):
                self._count(1)
                self.image[whole] = self._map(whole)
                if use in self._kept:
                    self.image[whole].ways += list(self._as_modifiers(use, count))
        self.root = self.image[source.ranges[source.main][-1]]

    def _map(self, whole: Range[Use]) -> Target:
        image: Target = Range()
        way = whole.ways[0]
        last = way if isinstance(way, Applied) else unstacked(way.modifier)[0]
        seen: set[Hashable] = set()
        for entry in self._transfer.by_lemma.get(last.predicate.lemma, ()):
            for match in matches(self._reading, entry.source, whole):
                self._count(1 + len(match.other_modifiers))
                numbers = [entry.linked(number) for number, _ in match.other_arguments]
                mentioned = dict(entry.target.arguments)
                fits = not any(number is None or number in mentioned for number in numbers)
                signature = (entry.target, match, *numbers)
                if fits and not (numbers and entry.target.is_variable) and signature not in seen:
                    self.matched.update(match.members)
                    image.ways += self._apply(entry, match, len(seen)).ways
                    seen.add(signature)
        if isinstance(way, Modified):
            host, modifier = self.image[way.host], self.image[way.modifier]
            if host.ways and modifier.ways:
                image.ways += self._modified(host, [modifier]).ways
        return image

    def _as_modifiers(self, use: Use, count: int) -> Iterator[Way]:
        """A predicate that turns into a modifier, if the last that it keeps is its `count`-th."""
        source = self._source
        for argument, is_kept in self._kept[use].items():
            if count != max((n for n, own in enumerate(is_kept, 1) if own), default=0):
                continue
            # A modifier off the trunk may have to move though it is lower than one that stays.
            first = [*is_kept, False].index(False)
            images = [self.image[source.ranges[own][-1]] for own in source.modifiers[use][:count]]
            kept = [images[n] for n in range(first, count) if is_kept[n]]
            moved = [images[n] for n in range(first, count) if not is_kept[n]]
            if all(image.ways for image in (*kept, *moved)):
                whole = self.image[source.ranges[use][first]]
                for host, modifier in as_modifier(whole, use, argument):
                    yield from self._modified(host, [self._modified(modifier, kept), *moved]).ways

    def _modified(self, whole: Target, modifiers: list[Target]) -> Target:
        for modifier in modifiers:
            turned = as_predicative(modifier, whole) if self._has_turns else []
            whole = Range([Modified(whole, modifier), *turned])
        return whole

    def _count(self, ranges: int) -> None:
        """A group among many like modifiers matches in very many ways, before there is a chart."""
        self._work += ranges
        self._watch("transfer", self._work)
        if self._work > (limit := self._reading.run.limits.chart):
            raise too_large("transfer", limit)

    def _apply(self, entry: Entry, match: Match, preference: int) -> Target:
        """The target side of an entry, over the images of all that it does not mention."""
        bound = {name: self.image[own] for name, own in match.bound}
        passed = tuple(
            (entry.linked(n) or 0, self.image[own] if own else None)
            for n, own in match.other_arguments
        )
        following = [self.image[modifier] for modifier in match.other_modifiers]
        parts = [*bound.values(), *(own for _, own in passed if own), *following]
        if not all(part.ways for part in parts):
            return Range()
        made: list[Predicate] = []

        def build(term: Term, more: Arguments[Predicate], carried: Carried) -> Target:
            if term.is_variable:
                whole = bound[term.name]
            else:
                inner = [(n, own and build(own, (), ())) for n, own in term.arguments]
                arguments = (*inner, *more)
                selections = self._realizer.selections(term, [n for n, _ in arguments])
                made.append(Predicate(term, selections, carried, match.members))
                if term is entry.target and match.outer:
                    self._inherit(made[-1], arguments, entry, match.outer[0])
                whole = Range([Applied(made[-1], arguments)])
            for modifier in term.modifiers:
                whole = Range([Modified(whole, build(modifier, (), carried))])
            return whole

        whole = build(entry.target, passed, pooled(self.carried[use] for use in match.outer))
        made[0].preference = preference
        _share_places(made, match.members)
        return self._modified(whole, following)

    def _inherit(
        self, head: Predicate, arguments: Arguments[Predicate], entry: Entry, use: Use
    ) -> None:
        """What the head of an entry's target takes from the tree of the source's head."""
        head.shape = shape_of(use.tree, use.head, entry)
        if not self._source.isomorphic:
            trees = [selection.tree for selection in head.selections]
            wrapped = {entry.linked(n): n for n in predicates_over(use.tree) if n is not None}
            head.turn = turn_of(trees, arguments, use.tree.kind is Kind.MODIFIER, set(wrapped))
            if head.turn is Turn.MODIFIER:
                feet = sorted({foot for foot in map(modifies, trees) if foot is not None})
                head.hosts = tuple([(wrapped[foot], foot) for foot in feet if foot in wrapped])
                kept = self._kept.setdefault(use, {})
                kept |= {n: own_modifiers(self._source, use, n) for n, _ in head.hosts}
            self._has_turns |= head.turn is not Turn.NONE


def shape_of(tree: ElementaryTree, head: int | None, entry: Entry | None = None) -> Shape:
    numbers = [
        None if n == head else node.argument or 0
        for n, node in enumerate(tree.nodes)
        if n == head or node.mark in ARGUMENTS
    ]
    return tree.root.label, tuple(
        [entry.linked(n) if entry and n is not None else n for n in numbers]
    )


def _share_places(made: list[Predicate], members: tuple[Use, ...]) -> None:
    """Pair two groups in scope order. The last of the smaller takes the rest of the larger."""
    for n in range(max(len(made), len(members))):
        member = min(n, len(members) - 1)
        made[min(n, len(made) - 1)].places.append((members[member], n - member))
