"""The scope line: the target's predicates in scope order, numbered after transfer.

A source predicate has as many positions as its longest translation has predicates. Alternatives
share positions.
"""

from engine.grammar.trees import Kind
from engine.tag.derivation import Use
from engine.transfer.predicates import Predicate
from engine.transfer.ranges import Applied, Range, bottom_up
from engine.transfer.source import Source
from engine.transfer.turning import Target


class ScopeLine:
    def __init__(self, source: Source, image: dict[Range[Use], Target], root: Target) -> None:
        self.ranges = list(bottom_up(root, Range.parts))
        """Every range that the whole sentence could use, parts first."""
        self._source, self._image = source, image
        applied = [way for own in self.ranges for way in own.ways if isinstance(way, Applied)]
        widths = dict.fromkeys(source.ranges, 1)
        for use, n in (place for way in applied for place in way.predicate.places):
            widths[use] = max(widths[use], n + 1)
        self.uses: list[Use] = []
        """The source predicate of each position."""
        self.first: dict[Use, int] = {}
        for use in self._scope_order():
            self.first[use] = len(self.uses)
            self.uses += [use] * widths[use]
        self.lemmas: list[list[str]] = [[] for _ in self.uses]
        """The alternatives at each position, the preferred first."""
        for whole in self.ranges:
            covered = [end for part in whole.parts() for end in (part.i, part.j - 1)]
            for way in whole.ways:
                if isinstance(way, Applied):
                    covered += self._place(way.predicate)
            if covered:
                whole.i, whole.j = min(covered), max(covered) + 1

    def _place(self, predicate: Predicate) -> list[int]:
        positions = [self.first[use] + n for use, n in predicate.places]
        predicate.position = positions[0]
        if predicate.lemma not in self.lemmas[positions[0]]:
            self.lemmas[positions[0]].append(predicate.lemma)
        return positions

    def _scope_order(self) -> list[Use]:
        """Arguments, the predicate, then modifiers; but the *target's* foot argument first."""
        source, order = self._source, []
        pending = [(source.main, False)]
        while pending:
            use, is_due = pending.pop()
            if is_due:
                order.append(use)
                continue
            foot = self._foot(use)
            arguments = [own for _, own in source.arguments[use] if own]
            arguments.sort(key=lambda own: self._image[source.ranges[own][-1]] is not foot)
            pending += [(modifier, False) for modifier in reversed(source.modifiers[use])]
            pending += [(use, True), *((own, False) for own in reversed(arguments))]
        return order

    def _foot(self, use: Use) -> Target | None:
        """The range under the foot of the first auxiliary tree that a predicate may become."""
        for way in self._image[self._source.ranges[use][0]].ways:
            for selection in way.predicate.selections if isinstance(way, Applied) else ():
                tree = selection.tree
                if isinstance(way, Applied) and tree.kind is not Kind.INITIAL:
                    return dict(way.arguments)[tree.nodes[tree.foot or 0].argument or 0]
        return None
