"""Settling the categories that a schema leaves open.

In XMG `cat` is a feature like any other, so it may hold alternatives, a variable or nothing. Here
a node has one label, so such a schema becomes a tree for each label that could matter. Nodes that
share their `cat` get the same label, and a foot gets its root's.
"""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from engine.formats.xmg.schemas import Schema, Shape
from engine.grammar.trees import Mark
from engine.grammar.unification import Term

MOST_TREES = 200
"""How many trees one schema may become."""


class Labels:
    """The labels that a grammar uses, which are all that an open category can meet."""

    def __init__(self, schemas: Sequence[Schema]) -> None:
        self._all = _named((s, n) for s in schemas for n in s.shapes if n.mark is not Mark.WORD)
        initial = [schema for schema in schemas if not _feet(schema)]
        has_open_root = any(not _values(schema, schema.root.cat) for schema in initial)
        self._roots = self._all if has_open_root else _named((s, s.root) for s in initial)

    def settled(self, schema: Schema, categories: Collection[str]) -> list[Schema]:
        """The schema with each choice of labels; nothing if that passes `MOST_TREES`.

        `categories` are those of the lemmas that name its family.
        """
        schema = _with_foot_as_root(schema)
        # The anchor comes first, as the lemmas offer the fewest labels for what it shares.
        choices = [(schema.anchor.cat, categories)] if schema.anchor else []
        choices += [(shape.cat, self._roots) for shape in schema.shapes if shape.mark is Mark.SITE]
        choices += [(schema.root.cat, self._all)]
        return _expanded(schema, [*choices, *_other_choices(schema)])


def without_alternatives(schema: Schema) -> list[Schema]:
    """For a settled schema that a lemma has bound further."""
    return _expanded(schema, _other_choices(schema))


def _other_choices(schema: Schema) -> list[tuple[Term, Collection[str]]]:
    words = [shape.phon for shape in schema.shapes if shape.mark is Mark.WORD]
    return [(term, ()) for term in (*words, *(shape.cat for shape in schema.shapes))]


def _expanded(schema: Schema, choices: Iterable[tuple[Term, Collection[str]]]) -> list[Schema]:
    """Each term takes each of its alternatives or, if it is free, each label given with it."""
    found = [schema]
    for term, if_free in choices:
        found = [copy for own in found for copy in _choose(own, term, if_free)]
        if len(found) > MOST_TREES:
            return []
    return found


def _choose(schema: Schema, term: Term, if_free: Collection[str]) -> list[Schema]:
    if schema.atom(term) is not None:
        return [schema]
    labels = sorted(_values(schema, term) or if_free)
    copies = [(label, schema.bound([(term, label)])) for label in labels]
    named = [replace(copy, name=f"{schema.name}-{label}") for label, copy in copies if copy]
    return named or [schema]


def _with_foot_as_root(schema: Schema) -> Schema:
    """If the two cannot agree, the schema stays as it is, and is found malformed later."""
    feet = _feet(schema)
    copy = schema.bound(()) if feet else None
    return copy if copy and copy.store.unify(feet[0].cat, schema.root.cat) else schema


def _feet(schema: Schema) -> list[Shape]:
    return [shape for shape in schema.shapes if shape.mark is Mark.FOOT]


def _named(nodes: Iterable[tuple[Schema, Shape]]) -> set[str]:
    return {label for schema, shape in nodes for label in _values(schema, shape.cat) if label}


def _values(schema: Schema, term: Term) -> Collection[str]:
    found = schema.store.find(term)
    if isinstance(found, str):
        return (found,)
    held = schema.store.bindings.get(found)
    return held if isinstance(held, frozenset) else ()
