"""Word forms in XMG's terms, and the words of further anchors.

An XMG form adds features to its own anchor's bottom and nowhere else. A reading that says more
has its features *moved* into the equations of a lemma made for it.

An XMG co-anchor is a list of bare words. To keep their features, each filler gets a lemma of its
own among the forms, which an extra attribute names.
"""

from collections.abc import Hashable, Iterable, Iterator
from typing import NamedTuple

from engine.formats.xmg.names import Names
from engine.formats.xmg.values import read_structures
from engine.grammar.features import Features
from engine.grammar.lexicon import SILENT, Analysis, Description, Filler, Lexicon
from engine.grammar.unification import Store

Descriptions = tuple[Description, ...]


class Reference(NamedTuple):
    """A `lemmaref`."""

    lemma: str
    category: str
    features: Features


class Option(NamedTuple):
    """One way to fill a further anchor: silently, or with forms that move the same features."""

    readings: tuple[tuple[str, Analysis], ...] = ()
    moved: Descriptions = ()


class Coanchor(NamedTuple):
    node: str
    category: str
    lemma: str
    forms: tuple[str, ...]


def moved_features(analysis: Analysis) -> Descriptions:
    parts = [part for description in analysis.features for part in description.nodes]
    return analysis.features if any(part.node or part.top for part in parts) else ()


class Forms:
    """The morph file as it grows, and the names of the lemmas that it refers to."""

    def __init__(self, lexicon: Lexicon) -> None:
        self.references: dict[str, dict[Reference, dict[Hashable, None]]] = {}
        """For each reference of a form, the readings that have come out as it."""
        self._lexicon = lexicon
        self._names: dict[str, Names] = {}
        self._bottoms: dict[Descriptions, Features | None] = {}
        self._options: dict[Filler, list[Option]] = {}
        self._coanchors: dict[Hashable, str] = {}
        self._forms_of: dict[str, dict[str, None]] = {}
        for form in sorted({*lexicon.entries, *lexicon.forms, *lexicon.morphology} - {SILENT}):
            # A form that selects nothing is still known, and so is not split or guessed at.
            if lexicon.lists(form):
                self.references[form] = {}
            analyses = lexicon.morphology.get(form, ())
            for lemma in (*lexicon.forms.get(form, ()), *(own.lemma for own in analyses)):
                self._forms_of.setdefault(lemma, {})[form] = None

    def new_lemma(self, wanted: str, category: str) -> str:
        return self._names.setdefault(category, Names()).fresh(wanted)

    def add(self, form: str, analysis: Analysis, lemma: str, category: str) -> None:
        kept = () if moved_features(analysis) else analysis.features
        if kept not in self._bottoms:
            self._bottoms[kept] = _bottom(kept)
        if (features := self._bottoms[kept]) is not None:
            references = self.references.setdefault(form, {})
            references.setdefault(Reference(lemma, category, features), {})[analysis] = None

    def options(self, filler: Filler) -> list[Option]:
        if filler not in self._options:
            groups: dict[Descriptions, list[tuple[str, Analysis]]] = {}
            for form, analysis in self._readings(filler):
                groups.setdefault(moved_features(analysis), []).append((form, analysis))
            spoken = [Option(tuple(readings), moved) for moved, readings in groups.items()]
            self._options[filler] = spoken + [Option()] * (SILENT in filler.words)
        return self._options[filler]

    def coanchor(self, node: str, category: str, option: Option) -> Coanchor:
        forms = tuple(dict.fromkeys(form for form, _ in option.readings))
        if (category, option) not in self._coanchors:
            lemma = self.new_lemma(f"{forms[0]}-coanchor", category)
            self._coanchors[category, option] = lemma
            for form, analysis in option.readings:
                self.add(form, analysis, lemma, category)
        return Coanchor(node, category, self._coanchors[category, option], forms)

    def _readings(self, filler: Filler) -> Iterator[tuple[str, Analysis]]:
        words = [word for word in filler.words if word != SILENT]
        inflected = [form for word in words for form in self._forms_of.get(word, ())]
        for form in dict.fromkeys(words + inflected):
            for analysis in self._lexicon.fillings(form, filler):
                yield form, analysis


def _bottom(descriptions: Iterable[Description]) -> Features | None:
    """All that these say of the anchor's bottom, as one structure. None if they clash."""
    store = Store()
    bottom = store.cell(())
    for description in descriptions:
        variables: dict[str, int] = {}
        for part in description.nodes:
            store.unify(bottom, store.add(part.bottom, variables))
    return None if store.clash else read_structures(store, [bottom])[0]
