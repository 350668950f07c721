"""The elementary trees that a grammar's schemas become, and their families."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from engine.errors import Location
from engine.formats.flaws import Flaws
from engine.formats.kinds import guess_kind
from engine.formats.xmg.labels import MOST_TREES, Labels
from engine.formats.xmg.names import Names
from engine.formats.xmg.records import Lemma
from engine.formats.xmg.schemas import Schema, Shape
from engine.formats.xmg.values import read_structures
from engine.grammar.trees import (
    ANCHORS,
    FREE,
    ElementaryTree,
    Mark,
    Node,
    malformation,
    number_arguments,
)

NO_LABEL = "?"


class Member(NamedTuple):
    """A tree of a family, with the schema that a lemma may bind further."""

    schema: Schema
    tree: ElementaryTree


class TreeSet:
    """Lemmas add to it: a tree that a filter has changed, a family that it has narrowed."""

    def __init__(self, schemas: Sequence[Schema], lemmas: Sequence[Lemma], flaws: Flaws) -> None:
        self.trees: dict[str, ElementaryTree] = {}
        self.locations: dict[str, Location] = {}
        self.members: dict[str, list[Member]] = {schema.family: [] for schema in schemas}
        self._flaws = flaws
        self._names = Names(self.members)
        self._copies: dict[tuple[str, Node], ElementaryTree] = {}
        self._parts: dict[tuple[str, ...], str] = {}
        self._mentioned: dict[str, set[str]] = {family: set() for family in self.members}
        categories: dict[str, set[str]] = {family: set() for family in self.members}
        for lemma in lemmas:
            if lemma.family in self.members:
                self._mentioned[lemma.family].update(part.node for part in lemma.equations)
                categories[lemma.family].add(lemma.category)
        labels = Labels(schemas)
        for schema in schemas:
            self._add_schema(schema, labels.settled(schema, categories[schema.family]))
        self.families = {
            family: tuple(member.tree.name for member in members)
            for family, members in self.members.items()
            if family and members
        }

    def copy_of(self, member: Member, bound: Schema) -> ElementaryTree:
        """The tree for a member's schema as a lemma has bound it: its own, if nothing changed."""
        original = member.tree
        root = number_arguments(self._root(bound), original.kind)
        if root == original.root:
            return original
        if (original.name, root) not in self._copies:
            copy = ElementaryTree(self._names.fresh(original.name), original.kind, root)
            self._copies[original.name, root] = self._register(copy, bound)
        return self._copies[original.name, root]

    def name_for(self, family: str, trees: tuple[str, ...]) -> str:
        """The name under which an entry lists these trees, which come from this family."""
        if trees == self.families[family]:
            return family
        if len(trees) == 1:
            return trees[0]
        if trees not in self._parts:
            self._parts[trees] = self._names.fresh(f"{family}-part")
            self.families[self._parts[trees]] = trees
        return self._parts[trees]

    def _add_schema(self, written: Schema, settled: Sequence[Schema]) -> None:
        def note(kind: str, detail: str = "") -> None:
            self._flaws.note(kind, written.name + detail, written.location)

        if not settled:
            note(f"trees whose open categories would make over {MOST_TREES} of them, left aside")
        for schema in settled:
            root = self._root(schema)
            kind = schema.kind or guess_kind(root)
            if flaw := malformation(root, kind):
                note("malformed trees, left aside", f" ({flaw[1]})")
                continue
            if any(s.mark is Mark.WORD and schema.word(s) is None for s in schema.shapes):
                note("trees with a lex node that is empty unless a lemma gives it a word")
            if any(node.label == NO_LABEL and node.mark is not Mark.WORD for node in root.walk()):
                note(f"trees with a node that has no category, labelled {NO_LABEL}")
            name = self._names.fresh(schema.name)
            tree = ElementaryTree(name, kind, number_arguments(root, kind))
            self.members[schema.family].append(Member(schema, self._register(tree, schema)))

    def _register(self, tree: ElementaryTree, schema: Schema) -> ElementaryTree:
        self.trees[tree.name], self.locations[tree.name] = tree, schema.location
        return tree

    def _root(self, schema: Schema) -> Node:
        return _Builder(schema, self._mentioned[schema.family]).nodes(schema.root)[0]


class _Builder:
    """Reads a schema out of its store. A node keeps its name only if the lexicon needs it."""

    def __init__(self, schema: Schema, mentioned: Collection[str]) -> None:
        self._schema, self._mentioned, self._anchor = schema, mentioned, schema.anchor
        # The interface is not read, so a variable that served only the semantics drops out.
        terms = [term for shape in schema.shapes[::-1] for term in (shape.top, shape.bottom)]
        sides = iter(read_structures(schema.store, terms))
        self._sides = {shape: (next(sides), next(sides)) for shape in schema.shapes[::-1]}

    def nodes(self, shape: Shape) -> list[Node]:
        """One node, unless a fixed word is really several."""
        schema, mark, (top, bottom) = self._schema, shape.mark, self._sides[shape]
        subscript = shape.name if shape.name in self._mentioned else ""
        if mark is Mark.WORD:
            first, *others = _words(schema.word(shape))
            return [Node(first.label, first.mark, (), subscript, None, FREE, top, bottom), *others]
        children = [node for child in shape.children for node in self.nodes(child)]
        if mark in ANCHORS and self._anchor is None:
            mark, children = Mark.INNER, _words(schema.word(shape))  # No lemma can fill it.
        elif mark in ANCHORS and shape is not self._anchor:
            mark, subscript = Mark.COANCHOR, shape.name
        label = schema.atom(shape.cat) or NO_LABEL
        argument, constraint = shape.argument, shape.constraint
        return [Node(label, mark, tuple(children), subscript, argument, constraint, top, bottom)]


def _words(text: str | None) -> list[Node]:
    return [Node(word, Mark.WORD) for word in (text or "").split()] or [Node("ε", Mark.EMPTY)]
