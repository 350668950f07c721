"""A whole lexicon, with the words that behave alike taken together.

XTAG has 47,000 forms, but only a few thousand ways to select trees and add features to them.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar
from weakref import WeakKeyDictionary

from engine.collector import without_cycle_collection
from engine.grammar.grammar import Grammar
from engine.grammar.lexicon import Description, Entry
from engine.grammar.trees import ElementaryTree

Held = TypeVar("Held")


@dataclass(eq=False)
class WordClass:
    entry: Entry
    """The trees, features and further anchors that its entries have in common."""
    inflection: tuple[Description, ...]
    """What the form adds to them."""
    members: list[tuple[str, str]] = field(default_factory=list)
    """Each form with its lemma. There is none if only a guess or a tag selects the entry."""

    @property
    def features(self) -> tuple[Description, ...]:
        return self.entry.features + self.inflection

    @cached_property
    def words(self) -> tuple[str, ...]:
        """The forms in alphabetical order, which puts a silent one first."""
        return tuple(sorted({word for word, _ in self.members}))


class WordClasses:
    """`step` is called after every few microseconds' work, and may raise to stop it."""

    def __init__(self, grammar: Grammar, step: Callable[[], None]) -> None:
        lexicon = grammar.lexicon
        self.lexicon = lexicon = replace(
            lexicon,
            entries=_read(lexicon.entries, step),
            morphology=_read(lexicon.morphology, step),
        )
        """The grammar's own, with every line read."""
        self._classes: dict[Entry, dict[str, WordClass]] = {}
        self._by_identity: dict[int, dict[str, WordClass]] = {}
        self._analysed_as: dict[str, list[str]] = {}
        for word in dict.fromkeys([*lexicon.forms, *lexicon.entries, *lexicon.morphology]):
            step()
            for analysis in lexicon.morphology.get(word, ()):
                self._analysed_as.setdefault(analysis.lemma, []).append(word)
            selected = []
            for analysis, entry in lexicon.listed(word):
                self._class(entry, analysis.features).members.append((word, analysis.lemma))
                selected.append(entry)
            for entry in lexicon.entries.get(word, ()):
                if not entry.forms and entry not in selected:
                    self._class(entry, ())
        for entries in lexicon.defaults.values():
            for entry in entries:
                self._class(entry, ())
        self.of_tree: dict[ElementaryTree, list[WordClass]] = {}
        """The classes that can anchor each tree, if features are left aside."""
        alike: dict[Entry, list[WordClass]] = {}
        for entry, own in self._classes.items():
            alike.setdefault(entry._replace(features=()), []).extend(own.values())
        for entry, classes in alike.items():
            step()
            for tree in filter(entry.anchoring, grammar.expand(entry.trees)):
                self.of_tree.setdefault(tree, []).extend(classes)

    def __iter__(self) -> Iterator[WordClass]:
        return (own for classes in self._classes.values() for own in classes.values())

    def spellings(self, lemma: str) -> list[str]:
        """Its forms. A lemma that lists some is a word itself only if the lexicon says so."""
        entries = self.lexicon.entries.get(lemma, ())
        own = [form.word for entry in entries for form in entry.forms]
        is_word = not own or self.lexicon.lists(lemma)
        return [*own, *self._analysed_as.get(lemma, ()), *[lemma] * is_word]

    def _class(self, entry: Entry, inflection: tuple[Description, ...]) -> WordClass:
        # An entry comes up once for each of its forms, and is slow to hash.
        if (classes := self._by_identity.get(id(entry))) is None:
            classes = self._classes.setdefault(shared_part(entry), {})
            self._by_identity[id(entry)] = classes
        key = " ".join([own.text for own in inflection])
        if key not in classes:
            classes[key] = WordClass(shared_part(entry), inflection)
        return classes[key]


def shared_part(entry: Entry) -> Entry:
    """What an entry has in common with the others of its classes."""
    return Entry(entry.trees, "", entry.features, entry.anchors)


def _read(lines: Mapping[str, Held], step: Callable[[], None]) -> dict[str, Held]:
    read = {}
    for word in lines:
        step()
        read[word] = lines[word]
    return read


_KNOWN: WeakKeyDictionary[Grammar, WordClasses] = WeakKeyDictionary()


def word_classes(grammar: Grammar, step: Callable[[], None]) -> WordClasses:
    """Worked out once for a grammar, and kept as long as it is."""
    if grammar not in _KNOWN:
        with without_cycle_collection():
            _KNOWN[grammar] = WordClasses(grammar, step)
    return _KNOWN[grammar]
