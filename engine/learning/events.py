"""What a dependency model gives probabilities to: the events of a derivation."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from engine.grammar.trees import ElementaryTree, Kind
from engine.tag.dependencies import Dependencies
from engine.tag.derivation import Use


class Anchored(NamedTuple):
    """A lexicalised tree, and where its word stands."""

    tree: ElementaryTree
    lemma: str
    category: str
    """The label of its anchor, which stands in for a lemma that is seldom seen."""
    position: int | None

    @classmethod
    def of(
        cls, tree: ElementaryTree, head: int | None, lemma: str, position: int | None
    ) -> "Anchored":
        return cls(tree, lemma, tree.nodes[head or 0].label, position)


class Top(NamedTuple):
    root: Anchored
    variable: Anchored
    """The main predicate."""


class Choosing(NamedTuple):
    """A lemma takes this tree."""

    own: Anchored


class Attaching(NamedTuple):
    host: Anchored
    node: int
    guest: Anchored
    variable: Anchored
    """The semantic argument: ω of a substituted tree, or χ where a tree adjoins."""

    @property
    def is_substitution(self) -> bool:
        return self.guest.tree.kind is Kind.INITIAL

    def arc(self, is_semantic: bool) -> tuple[Anchored, str, Anchored]:
        """Predicate, argument number and argument, in the semantic or the reversed reading."""
        host, node, guest, variable = self
        if self.is_substitution:
            return host, str(host.tree.nodes[node].argument), variable if is_semantic else guest
        foot = guest.tree.nodes[guest.tree.foot or 0]
        return guest, str(foot.argument), variable if is_semantic else host


class Closing(NamedTuple):
    """The null adjunction."""

    host: Anchored
    node: int


Event: TypeAlias = Top | Choosing | Attaching | Closing


def events(uses: Sequence[Use], is_multiple: bool) -> Iterator[tuple[Use, Event]]:
    """Each event with the use that it brings in or closes, in the derivation's preorder."""
    dependencies = Dependencies(uses)
    anchored = {use: Anchored.of(use.tree, use.head, use.lemma, use.position) for use in uses}
    for use, own in anchored.items():
        if use.host is None:
            yield use, Top(own, anchored[dependencies.main])
        else:
            variable = dependencies.over.get(use) or dependencies.variable[use]
            yield use, Attaching(anchored[use.host], use.node, own, anchored[variable])
        yield use, Choosing(own)
        for number, node in enumerate(use.tree.nodes):
            if node.takes_adjunction:
                adjuncts = use.attached.get(number)
                if not adjuncts or (is_multiple and adjuncts[-1].tree.kind is Kind.MODIFIER):
                    yield use, Closing(own, number)
