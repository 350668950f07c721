"""F, the counts of training events, from which every dependency model is estimated."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypeAlias

from engine.learning.events import Anchored, Attaching, Choosing, Closing, Event, Top, events
from engine.learning.examples import Example, Triple

Row: TypeAlias = tuple[str, ...]

MAIN, NULL = "MAIN", "NULL"
"""These stand where an arc has its number, so that no lemma can be taken for them."""
UNKNOWN = ""
"""The category of a lemma from a source that has no trees."""

COLUMNS = {
    "semantic": ("predicate", "its category", "number", "argument", "its category"),
    "reversed": ("predicate", "its category", "number", "argument", "its category"),
    "trees": ("lemma", "tree"),
    "attachments": ("host's lemma", "host's tree", "address", "label", "lemma", "tree"),
    "distances": ("tree", "host's category", "distance"),
}
_REACHES = (1, 2, 3, 4, 5, 7, 10, 15, 25)


def arc_row(event: Top | Attaching | Closing, is_semantic: bool) -> Row:
    if isinstance(event, Attaching):
        predicate, number, argument = event.arc(is_semantic)
        return predicate.lemma, predicate.category, number, argument.lemma, argument.category
    if isinstance(event, Closing):
        return "", "", NULL, event.host.lemma, event.host.category
    main = event.variable if is_semantic else event.root
    return "", "", MAIN, main.lemma, main.category


def attachment_row(event: Top | Attaching | Closing) -> Row:
    """The top of a derivation has no host, and the null adjunction no tree."""
    if isinstance(event, Top):
        return "", "", "", "", event.root.lemma, event.root.tree.name
    tree, node = event.host.tree, event.node
    place = (event.host.lemma, tree.name, tree.addresses[node], tree.nodes[node].label)
    if isinstance(event, Closing):
        return (*place, "", "")
    return (*place, event.guest.lemma, event.guest.tree.name)


def distance_row(host: Anchored, guest: Anchored) -> Row:
    """Far distances are pooled."""
    apart = 0 if host.position is None or guest.position is None else guest.position - host.position
    reach = next((reach for reach in _REACHES if abs(apart) <= reach), 99)
    return guest.tree.name, host.category, str(reach if apart > 0 else -reach if apart else 0)


@dataclass
class Counts:
    tables: dict[str, Counter[Row]] = field(
        default_factory=lambda: {name: Counter() for name in COLUMNS}
    )
    sentences: int = 0

    def add_example(self, example: Example, is_multiple: bool) -> None:
        self.sentences += 1
        for _, event in events(example.uses, is_multiple):
            self._add(event)

    def _add(self, event: Event) -> None:
        tables = self.tables
        if isinstance(event, Choosing):
            tables["trees"][event.own.lemma, event.own.tree.name] += 1
            return
        tables["semantic"][arc_row(event, True)] += 1
        tables["reversed"][arc_row(event, False)] += 1
        tables["attachments"][attachment_row(event)] += 1
        if isinstance(event, Attaching):
            tables["distances"][distance_row(event.host, event.guest)] += 1

    def add_arcs(self, reading: str, main: str, arcs: Iterable[Triple]) -> None:
        """One reading of a sentence that comes without trees."""
        table = self.tables[reading]
        table["", "", MAIN, main, UNKNOWN] += 1
        table.update((p, UNKNOWN, number, c, UNKNOWN) for p, number, c in arcs)
