"""The places at which a tree takes other trees, and which trees those may be.

Adjuncts are taken outermost first. What is left inside one is again an opening, between its foot
and the node's bottom, and only modifiers fit there.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from engine.grammar.grammar import Grammar
from engine.grammar.tree_features import TreeFeatures, instantiate
from engine.grammar.trees import ElementaryTree, Kind, Mark, Node
from engine.grammar.unification import Store


@dataclass(eq=False, slots=True)
class Opening:
    """All the nodes that take the same trees share one."""

    trees: tuple[ElementaryTree, ...]
    is_site: bool = False
    is_optional: bool = False
    inside: "Opening | None" = None
    """What may still adjoin within an adjunct that is put here."""


class Openings:
    """The openings of a grammar, if only these of its trees can be used."""

    def __init__(self, grammar: Grammar, trees: Iterable[ElementaryTree]) -> None:
        self._grammar = grammar
        self._rooted: dict[tuple[str, bool], list[ElementaryTree]] = {}
        for tree in sorted(trees, key=lambda tree: tree.name):
            self._rooted.setdefault((tree.root.label, tree.kind is Kind.INITIAL), []).append(tree)
        self._known: dict[object, Opening] = {}

    def site(self, *labels: str) -> Opening:
        if labels not in self._known:
            trees = [tree for label in labels for tree in self._rooted.get((label, True), ())]
            self._known[labels] = Opening(tuple(trees), is_site=True)
        return self._known[labels]

    def at(self, node: Node) -> Opening | None:
        """There is none at a node that needs no tree and can get none."""
        if node.mark is Mark.SITE:
            return self.site(node.label)
        if not node.takes_adjunction:
            return None
        key = (node.label, node.constraint.allowed, node.constraint.obligatory)
        opening = self._known.get(key) or self._known.setdefault(key, self._adjunction(node))
        return opening if opening.trees or not opening.is_optional else None

    def _adjunction(self, node: Node) -> Opening:
        trees = self._rooted.get((node.label, False), [])
        if node.constraint.allowed:
            allowed = set(self._grammar.expand(node.constraint.allowed))
            trees = [tree for tree in trees if tree in allowed]
        modifiers = tuple(tree for tree in trees if tree.kind is Kind.MODIFIER)
        inside = None
        if modifiers and self._grammar.adjunction == "multiple":
            inside = self._known.setdefault(modifiers, Opening(modifiers, is_optional=True))
            inside.inside = inside
        return Opening(tuple(trees), is_optional=not node.constraint.obligatory, inside=inside)

    def instantiate(self, store: Store, tree: ElementaryTree) -> TreeFeatures:
        """A copy of a tree's features, with top and bottom unified wherever it has no opening."""
        features = instantiate(store, tree)
        if features.clash_at is None:
            for number, node in enumerate(tree.nodes):
                is_closed = node.takes_adjunction and self.at(node) is None
                if is_closed and not store.unify(features.tops[number], features.bottoms[number]):
                    return features._replace(clash_at=number)
        return features
