"""The chosen parse as scope ranges, without its function words."""

from engine.grammar.lexicon import SILENT
from engine.grammar.trees import Kind, Mark
from engine.tag.derivation import Use
from engine.tag.reading import Reading
from engine.transfer.lexicon import Term
from engine.transfer.ranges import Applied, Modified, Range, bottom_up


def meets(reading: Reading, use: Use, term: Term) -> bool:
    """Whether a predicate has a term's lemma and meets its condition."""
    trees, anchors, features = term.condition
    if use.lemma != term.name or (trees is not None and use.tree.name not in trees):
        return False
    for name, words in anchors:
        node = use.tree.named.get(name)
        if node is None or node not in use.choices:
            return False
        word = reading.tokens[use.words[node]] if node in use.words else SILENT
        if word not in words and use.choices[node].lemma not in words:
            return False
    return not features or reading.resolution.allows(use, features)


class Source:
    """With `isomorphic`, the ranges follow the derivation tree and not the semantic arcs.

    Every adjunct then counts as a modifier of the tree that it adjoins to, whatever its kind.
    """

    def __init__(
        self, reading: Reading, function_words: tuple[Term, ...], isomorphic: bool
    ) -> None:
        self.reading = reading
        self.isomorphic = isomorphic
        self._arcs = reading.dependencies
        self.dropped = [
            use
            for use in reading.uses
            if self._is_bare_modifier(use) and any(meets(reading, use, t) for t in function_words)
        ]
        self.arguments: dict[Use, list[tuple[int, Use | None]]] = {}
        """Each predicate's arguments in scope order; `None` for the host of a modifier."""
        self.modifiers: dict[Use, list[Use]] = {}
        """Each predicate's modifiers, lowest first, at the predicates where they are entered."""
        self.ranges: dict[Use, list[Range[Use]]] = {}
        """A predicate with its arguments, and then with each further modifier."""
        self.main = reading.uses[0] if isomorphic else self._arcs.main
        for use in bottom_up(self.main, self._below):
            arguments = [
                (n, self.ranges[own][-1] if own else None) for n, own in self.arguments[use]
            ]
            ranges = self.ranges[use] = [Range([Applied(use, tuple(arguments))])]
            for modifier in self.modifiers[use]:
                ranges.append(Range([Modified(ranges[-1], self.ranges[modifier][-1])]))

    def _is_bare_modifier(self, use: Use) -> bool:
        is_modifier = use.tree.kind is Kind.MODIFIER
        return is_modifier and not use.tree.sites and self._arcs.variable[use] is use

    def _entered_at(self, use: Use) -> Use:
        return use if self.isomorphic else self._arcs.variable[use]

    def _below(self, use: Use) -> list[Use]:
        tree = use.tree
        arguments = self.arguments[use] = []
        if tree.foot is not None:
            under = None if self.isomorphic else self._arcs.foot_argument.get(use)
            arguments.append((tree.nodes[tree.foot].argument or 0, under))
        for site in tree.sites:
            filler = self._entered_at(use.attached[site][0])
            arguments.append((tree.nodes[site].argument or 0, filler))
        modifiers = self.modifiers[use] = []
        pending = self._adjuncts(use)[::-1]
        while pending:
            adjunct = pending.pop()
            if adjunct in self.dropped:  # Its own modifiers take its place.
                pending += reversed(self._adjuncts(adjunct))
            else:
                modifiers.append(self._entered_at(adjunct))
        return [*(own for _, own in arguments if own), *modifiers]

    def _adjuncts(self, use: Use) -> list[Use]:
        if not self.isomorphic:
            return self._arcs.modifiers[use]
        tree = use.tree
        trunk = tree.trunk(use.head)
        nodes = [node for node in use.attached if tree.nodes[node].mark is not Mark.SITE]
        nodes.sort(key=lambda node: (node in trunk, tree.postorder(node)))
        return [adjunct for node in nodes for adjunct in use.attached[node]]
