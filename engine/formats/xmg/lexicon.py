"""Which trees of its family a lemma anchors, decided as TuLiPA decides it.

A tree stays if its anchor has the lemma's category, if it has the nodes that the lemma names, and
if its interface unifies with the lemma's filter. A co-anchor that the lemma leaves unfilled has
its own category for a word.
"""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from engine.formats.flaws import Flaws
from engine.formats.xmg.labels import without_alternatives
from engine.formats.xmg.records import Lemma, Morph, described
from engine.formats.xmg.schemas import Schema
from engine.formats.xmg.trees import NO_LABEL, Member, TreeSet
from engine.grammar.features import Value, alternatives
from engine.grammar.lexicon import Analysis, Entry, Filler, Lexicon
from engine.grammar.trees import ANCHORS, ElementaryTree, Mark

_NO_FAMILY = "void"
"""By custom, the family of a word that is listed only to serve as a co-anchor."""

Words = tuple[tuple[str, Value], ...]
"""The words that a lemma gives to `lex` nodes, by node name."""


class _Selection(NamedTuple):
    """Trees that one entry can list, because their co-anchors are alike."""

    name: str
    filled: frozenset[str]
    unfilled: tuple[Filler, ...]
    absent: frozenset[str]
    """Nodes that the lemma's equations name and none of these trees has."""


def build_lexicon(
    trees: TreeSet, lemmas: Sequence[Lemma], morphs: Sequence[Morph], flaws: Flaws
) -> Lexicon:
    anchoring = _Anchoring(trees, flaws)
    entries: dict[str, dict[Entry, None]] = {}
    for lemma in lemmas:
        for entry in anchoring.entries(lemma):
            entries.setdefault(lemma.name, {})[entry] = None
    return Lexicon(
        {lemma: tuple(own) for lemma, own in entries.items()}, _morphology(morphs, lemmas, flaws)
    )


def _morphology(
    morphs: Sequence[Morph], lemmas: Sequence[Lemma], flaws: Flaws
) -> dict[str, tuple[Analysis, ...]]:
    categories: dict[str, dict[str, None]] = {}
    for lemma in lemmas:
        categories.setdefault(lemma.name, {})[lemma.category] = None
    coanchors = {word for lemma in lemmas for filler in lemma.coanchors for word in filler.words}
    morphology: dict[str, dict[Analysis, None]] = {}
    for form, analyses, location in morphs:
        own = morphology.setdefault(form, {})
        for analysis in analyses:
            known = categories.get(analysis.lemma, {})
            # A form that gives no category has all those of its lemma.
            readings = [analysis] if analysis.pos else [analysis._replace(pos=c) for c in known]
            own.update(dict.fromkeys(readings))
            is_listed = any(reading.pos in known for reading in readings)
            if lemmas and not is_listed and analysis.lemma not in coanchors:
                flaws.note("forms whose lemma is not listed with their category", form, location)
    return {form: tuple(own) for form, own in morphology.items()}


class _Anchoring:
    def __init__(self, trees: TreeSet, flaws: Flaws) -> None:
        self._trees, self._flaws = trees, flaws
        self._selected: dict[Hashable, list[_Selection]] = {}
        self._wordless = {
            family: {name for member in members for name in _wordless(member.schema)}
            for family, members in trees.members.items()
        }

    def entries(self, lemma: Lemma) -> Iterator[Entry]:
        wordless = self._wordless.get(lemma.family, ())
        words = tuple([(node, word) for node, word in _offered(lemma) if node in wordless])
        # A large lexicon says the same few things over and over.
        named = [tuple(part.node for part in own) for own in (lemma.equations, lemma.coanchors)]
        key = (lemma.family, lemma.category, lemma.filter, words, *named)
        if key not in self._selected:
            self._selected[key] = self._select(lemma, words)
        for name, filled, unfilled, absent in self._selected[key]:
            features = described(tuple([e for e in lemma.equations if e.node not in absent]))
            given = [f._replace(node=f"_{f.node}") for f in lemma.coanchors if f.node in filled]
            yield Entry((name,), lemma.category, features, (*given, *unfilled))

    def _select(self, lemma: Lemma, words: Words) -> list[_Selection]:
        members = self._with_coanchors(lemma, self._of_category(lemma))
        members, absent = self._with_equations(lemma, members)
        given = {filler.node for filler in lemma.coanchors}
        groups: dict[tuple[frozenset[str], tuple[Filler, ...]], dict[str, None]] = {}
        for member in members:
            coanchors = _coanchors(member.schema)
            unfilled = tuple([own for node, own in sorted(coanchors.items()) if node not in given])
            for tree in self._filtered(member, lemma, words):
                groups.setdefault((frozenset(given & set(coanchors)), unfilled), {})[tree.name] = (
                    None
                )
                for filler in unfilled:
                    kind = "co-anchors that a lemma leaves unfilled, whose category is their word"
                    self._note(kind, lemma, filler.node[1:])
        if members and not groups:
            self._note("families in which no tree passes a lemma's filter", lemma)
        return [
            _Selection(self._trees.name_for(lemma.family, tuple(names)), *coanchors, absent)
            for coanchors, names in groups.items()
        ]

    def _of_category(self, lemma: Lemma) -> list[Member]:
        members = self._trees.members.get(lemma.family, [])
        fitting = [member for member in members if _category(member.tree) == lemma.category]
        if members and not fitting:
            self._note(
                "categories of lemmas that no anchor of their family has", lemma, lemma.category
            )
        elif not members and lemma.family != _NO_FAMILY:
            self._note("families that the lexicon names and the grammar lacks", lemma)
        return fitting

    def _with_coanchors(self, lemma: Lemma, members: list[Member]) -> list[Member]:
        for node in (filler.node for filler in lemma.coanchors if members):
            members = [m for m in members if node in (*_coanchors(m.schema), *_wordless(m.schema))]
            if not members:
                self._note("missing co-anchors, whose lemmas get no tree", lemma, node)
        return members

    def _with_equations(
        self, lemma: Lemma, members: list[Member]
    ) -> tuple[list[Member], frozenset[str]]:
        """An equation that no tree could meet is a slip, and does not cost the lemma its trees."""
        absent = set()
        for node in (part.node for part in lemma.equations if part.node and members):
            bearers = [member for member in members if f"_{node}" in member.tree.named]
            members = bearers or members
            if not bearers:
                absent.add(node)
                self._note("equations about missing nodes, left aside", lemma, node)
        return members, frozenset(absent)

    def _filtered(self, member: Member, lemma: Lemma, words: Words) -> list[ElementaryTree]:
        if not lemma.filter and not words:
            return [member.tree]
        schema = member.schema
        leaves = {shape.name: shape for shape in schema.shapes if shape.mark is Mark.WORD}
        values = [(leaves[node].phon, word) for node, word in words if node in _wordless(schema)]
        bound = schema.bound([(schema.interface, lemma.filter), *values])
        copies = without_alternatives(bound) if bound else []
        return [self._trees.copy_of(member, copy) for copy in copies]

    def _note(self, kind: str, lemma: Lemma, detail: str = "") -> None:
        name = f"{detail} in {lemma.family}" if detail else lemma.family
        self._flaws.note(kind, name, lemma.location)


def _category(tree: ElementaryTree) -> str | None:
    return next((tree.nodes[anchor].label for anchor in tree.marked(Mark.ANCHOR)), None)


def _coanchors(schema: Schema) -> dict[str, Filler]:
    """Each further anchor by name, with what fills it if the lemma does not."""
    main = schema.anchor
    words = {s.name: schema.word(s) for s in schema.shapes if s.mark in ANCHORS and s is not main}
    return {
        n: Filler(f"_{n}", (NO_LABEL if w is None else w,), literal=True) for n, w in words.items()
    }


def _wordless(schema: Schema) -> list[str]:
    """The names of the `lex` nodes that wait for a lemma to give them a word."""
    leaves = [shape for shape in schema.shapes if shape.mark is Mark.WORD and shape.name]
    return [leaf.name for leaf in leaves if schema.word(leaf) is None]


def _offered(lemma: Lemma) -> Iterator[tuple[str, Value]]:
    """What could be the word of a `lex` node: a co-anchor's, or an equation's `phon` or `cat`."""
    for filler in lemma.coanchors:
        yield filler.node, alternatives(filler.words)
    for node, *sides in lemma.equations:
        stated = dict(arc for side in sides if isinstance(side, tuple) for arc in side)
        if word := stated.get("phon") or stated.get("cat"):
            yield node, word
