"""A lexicon in XMG's terms: forms that refer to lemmas, and lemmas that name families.

Three of XMG's rules shape it. A lemma has the category of its anchor, and all its forms select
all its trees; so one of our lemmas may become several. An equation must find its node in every
tree of the family; so an entry's trees are sorted into *groups* that take the same equations. And
a tree is in one family only; so a family is the trees that are in the same groups.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from engine.formats.xmg.fillers import Coanchor, Descriptions, Forms, Option, moved_features
from engine.formats.xmg.values import BOTTOM, TOP, merged
from engine.formats.xmg.variants import Fixed, Variant
from engine.grammar.grammar import Grammar
from engine.grammar.lexicon import SILENT, Analysis, Entry, Filler, NodeFeatures
from engine.grammar.trees import Mark
from engine.grammar.unification import Store, Term


class _Place(NamedTuple):
    """A further anchor, and which of the entry's fillers is for it."""

    name: str
    label: str
    filler: int


@dataclass(eq=False)
class Group:
    """Trees of one entry that XMG can anchor in the same words."""

    category: str
    equations: tuple[NodeFeatures, ...]
    places: tuple[_Place, ...]
    variants: list[Variant] = field(default_factory=list)


class Anchor(NamedTuple):
    group: Group
    coanchors: tuple[Coanchor, ...]
    origin: Hashable
    """What made its entry differ from others, and so count as a derivation of its own."""


class FlatLexicon:
    def __init__(self, grammar: Grammar) -> None:
        self.forms = Forms(grammar.lexicon)
        self.lemmas: dict[tuple[str, str], tuple[Anchor, ...]] = {}
        """By name and category."""
        self.variants: dict[Variant, list[Group]] = {}
        """Every tree to be written, with the groups that it is in."""
        self._grammar = grammar
        self._groups: dict[Hashable, list[Group]] = {}
        self._anchors: dict[tuple[Entry, Descriptions], list[Anchor]] = {}
        self._names: dict[Hashable, str] = {}
        for form in list(self.forms.references):
            self._add_form(form)
        for analysis, entry in grammar.lexicon.listed(SILENT):
            self.variants.update({variant: [] for variant in self._wordless(analysis, entry)})
        used = {variant.tree for variant in self.variants}
        for tree in (tree for tree in grammar.trees.values() if tree not in used):
            self.variants[Variant(tree, next(iter(tree.marked(Mark.ANCHOR)), None))] = []

    def _add_form(self, form: str) -> None:
        selected: dict[tuple[Analysis, str], list[Anchor]] = {}
        for analysis, entry in self._grammar.lexicon.listed(form):
            key = (entry, moved_features(analysis))
            if key not in self._anchors:
                self._anchors[key] = list(self._anchors_of(*key))
            for anchor in self._anchors[key]:
                selected.setdefault((analysis, anchor.group.category), []).append(anchor)
        for (analysis, category), anchors in selected.items():
            lemma = (analysis.lemma, analysis.pos, *anchors)
            if lemma not in self._names:
                self._names[lemma] = self.forms.new_lemma(analysis.lemma or form, category)
                self.lemmas[self._names[lemma], category] = tuple(anchors)
            self.forms.add(form, analysis, self._names[lemma], category)

    def _anchors_of(self, entry: Entry, moved: Descriptions) -> Iterator[Anchor]:
        features = entry.features + moved
        # A filler with no form at all still leaves the entry its trees without that anchor.
        offers: list[Sequence[Option | None]] = [
            self.forms.options(filler) or (None,) for filler in entry.anchors
        ]
        for options in product(*offers):
            # The groups do not depend on the words, so thousands of entries share them.
            kinds = [option and (bool(option.readings), option.moved) for option in options]
            key = (entry.trees, features, *(filler.node for filler in entry.anchors), *kinds)
            if key not in self._groups:
                self._groups[key] = self._group(entry, features, options)
            for group in self._groups[key]:
                coanchors = [
                    self.forms.coanchor(name, label, option)
                    for name, label, filler in group.places
                    if (option := options[filler]) and option.readings
                ]
                fillers = [entry.anchors[place.filler] for place in group.places]
                yield Anchor(group, tuple(coanchors), (features, *fillers))

    def _group(
        self, entry: Entry, features: Descriptions, options: Sequence[Option | None]
    ) -> list[Group]:
        groups: dict[Hashable, Group] = {}
        chosen = {f: option for f, option in zip(entry.anchors, options, strict=True) if option}
        for tree in self._grammar.expand(entry.trees):
            anchoring = entry.anchoring(tree)
            if anchoring is None or any(filler not in chosen for _, filler in anchoring[1]):
                continue
            head, further = anchoring
            silent = [Fixed(node, SILENT) for node, f in further if not chosen[f].readings]
            variant = Variant(tree, head, tuple(silent))
            said = [(head, features), *((node, chosen[f].moved) for node, f in further)]
            if (equations := _equations(variant, said)) is None:
                continue
            places = [
                _Place(variant.node_name(node), tree.nodes[node].label, entry.anchors.index(filler))
                for node, filler in further
            ]
            key = (tree.nodes[head].label, equations, tuple(places))
            group = groups.setdefault(key, Group(*key))
            group.variants.append(variant)
            self.variants.setdefault(variant, []).append(group)
        return list(groups.values())

    def _wordless(self, analysis: Analysis, entry: Entry) -> Iterator[Variant]:
        """No form selects an entry with a silent main anchor, so it is written into its trees."""
        features = entry.features + analysis.features
        for tree in self._grammar.expand(entry.trees):
            if anchoring := entry.anchoring(tree):
                head, further = anchoring
                for readings in product(*[self._fillings(filler) for _, filler in further]):
                    fixed = [
                        Fixed(node, form, own.features)
                        for (node, _), (form, own) in zip(further, readings, strict=True)
                    ]
                    origin = (analysis.lemma, analysis.pos, further, readings)
                    yield Variant(tree, None, (Fixed(head, SILENT, features), *fixed), origin)

    def _fillings(self, filler: Filler) -> list[tuple[str, Analysis]]:
        silence = [(SILENT, Analysis(SILENT))]
        return [own for option in self.forms.options(filler) for own in option.readings or silence]


def _equations(
    variant: Variant, said: Sequence[tuple[int, Descriptions]]
) -> tuple[NodeFeatures, ...] | None:
    """What the words at these anchors say of the nodes that a tree has. None if it clashes."""
    store = Store()
    equations: list[tuple[str, str, Term]] = []
    for anchor, description in ((anchor, one) for anchor, own in said for one in own):
        variables: dict[str, int] = {}
        for name, top, bottom in description.nodes:
            node = variant.tree.named.get(name) if name else anchor
            if node is not None:
                equations.append((variant.node_name(node), TOP, store.add(top, variables)))
                equations.append((variant.node_name(node), BOTTOM, store.add(bottom, variables)))
    return merged(store, equations)
