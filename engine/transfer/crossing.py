"""Features that cross: read from the unified parse, and written as the target spells them."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from engine.formats.spelling import spell_features
from engine.grammar.features import Structure, Value, alternatives
from engine.grammar.lexicon import Description, NodeFeatures
from engine.tag.derivation import Use
from engine.tag.reading import Reading
from engine.transfer.lexicon import Crossing, Place

Carried: TypeAlias = tuple[tuple[Place, Value], ...]


def from_predicate(reading: Reading, use: Use, crossings: Sequence[Crossing]) -> Carried:
    anchors = sorted(use.choices, key=lambda node: node != use.head)
    return pooled(
        _carried(reading, use, node, False, crossings) for node in anchors or [use.head or 0]
    )


def from_sentence(reading: Reading, crossings: Sequence[Crossing]) -> Carried:
    return pooled([_carried(reading, reading.uses[0], 0, True, crossings)])


def pooled(carried: Iterable[Carried]) -> Carried:
    """Where several have a value for one feature, the first holds."""
    pool: dict[Place, Value] = {}
    for own in carried:
        for place, value in own:
            pool.setdefault(place, value)
    return tuple(pool.items())


def _carried(
    reading: Reading, use: Use, node: int, at_top: bool, crossings: Sequence[Crossing]
) -> Carried:
    label, found = use.tree.nodes[node].label, []
    for source, target, values, only in crossings:
        if only != "reverse" and (not source.labels or label in source.labels):
            value = reading.resolution.value_at(use, node, at_top, source.path)
            if value := value if values is None else _counterpart(value, values):
                found.append((target, value))
    return tuple(found)


def _counterpart(value: Value, values: Sequence[tuple[str, str]]) -> Value:
    """Alternatives cross only if each of them does: otherwise any target value might be right."""
    atoms = {value} if isinstance(value, str) else value if isinstance(value, frozenset) else ()
    if not atoms or not {source for source, _ in values}.issuperset(atoms):
        return ()
    return alternatives(target for source, target in values if source in atoms)


def as_structures(carried: Carried, label: str) -> list[Structure]:
    """What a node with this label gets."""
    structures = []
    for (path, labels), value in carried:
        if not labels or label in labels:
            structure: Structure = ((path[-1], value),)
            for feature in reversed(path[:-1]):
                structure = ((feature, structure),)
            structures.append(structure)
    return structures


def as_lexical(carried: Carried, label: str) -> tuple[Description, ...]:
    return tuple(
        Description(spell_features(structure), (NodeFeatures("", (), structure),))
        for structure in as_structures(carried, label)
    )
