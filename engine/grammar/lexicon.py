"""The lexicon: from a word form to its lemmas, and from a lemma to its trees.

    form ──analysis──▶ lemma, part of speech ──entry──▶ trees and families

An entry is selected by its own `forms` if it lists any; by the morphology if there is one and
the entry has a part of speech; and otherwise by its lemma as it is spelt.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from engine.grammar.features import Features, renamed
from engine.grammar.trees import ElementaryTree

SILENT = ""
"""The word of an anchor that consumes no input."""


class NodeFeatures(NamedTuple):
    """Features for the node with this name. The empty name is the word's own anchor."""

    node: str
    top: Features = ()
    bottom: Features = ()


@dataclass(frozen=True, slots=True)
class Description:
    """Features that the lexicon adds to a tree. Its variables are its own.

    `text` is how the native format writes it (`@name` for a template), and identifies it within
    a grammar. A node that the tree lacks is passed over, as one entry serves a whole family.
    """

    text: str
    nodes: tuple[NodeFeatures, ...] = field(compare=False)

    @property
    def is_template(self) -> bool:
        return self.text.startswith("@")

    @classmethod
    def joined(cls, text: str, parts: Sequence["Description"]) -> "Description":
        """All that the parts say, with their variables kept apart."""
        if len(parts) == 1:
            return cls(text, parts[0].nodes)
        nodes = [
            NodeFeatures(node, renamed(top, f".{n}"), renamed(bottom, f".{n}"))
            for n, part in enumerate(parts)
            for node, top, bottom in part.nodes
        ]
        return cls(text, tuple(nodes))


class Analysis(NamedTuple):
    """One reading of a word form."""

    lemma: str
    pos: str = ""
    features: tuple[Description, ...] = ()


class Form(NamedTuple):
    """An inflected form that an entry lists for itself."""

    word: str
    features: tuple[Description, ...] = ()


class Filler(NamedTuple):
    """The words, as forms or lemmas, that may stand at a named further anchor."""

    node: str
    words: tuple[str, ...]
    pos: str = ""
    literal: bool = False
    """Whether it takes the words only as they are spelt, and without their features."""


class Entry(NamedTuple):
    """The trees and families that a lemma anchors, and what it adds to them."""

    trees: tuple[str, ...]
    pos: str = ""
    features: tuple[Description, ...] = ()
    anchors: tuple[Filler, ...] = ()
    forms: tuple[Form, ...] = ()

    def anchoring(self, tree: ElementaryTree) -> tuple[int, tuple[tuple[int, Filler], ...]] | None:
        """The anchor that is left for the entry's own word, and the fillers of the others.

        There is none if the entry leaves no anchor, or more than one.
        """
        if not self.anchors:
            return (tree.anchors[0], ()) if len(tree.anchors) == 1 else None
        named = {tree.named.get(filler.node): filler for filler in self.anchors}
        left = [anchor for anchor in tree.anchors if anchor not in named]
        if len(left) != 1:
            return None
        return left[0], tuple([(a, named[a]) for a in tree.anchors if a in named])


class Summary(NamedTuple):
    parts_of_speech: frozenset[str]
    filler_words: frozenset[str]


@dataclass(frozen=True, eq=False)
class Lexicon:
    """A large lexicon may give mappings that read a word's lines when it is first looked up."""

    entries: Mapping[str, tuple[Entry, ...]] = field(default_factory=dict)
    morphology: Mapping[str, tuple[Analysis, ...]] = field(default_factory=dict)
    forms: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The lemmas whose entries list each form: `index_forms(entries)`."""
    defaults: Mapping[str, tuple[Entry, ...]] = field(default_factory=dict)
    """By part of speech, the entries of a lemma that has none of its own for it."""
    unknown: tuple[Analysis, ...] = ()
    """How to read a word that is listed nowhere. The word is its own lemma."""
    templates: Mapping[str, Description] = field(default_factory=dict)
    summary: Summary | None = None
    """Given by a lexicon that would otherwise have to read all its lines to work it out."""
    synonyms: Mapping[str, str] = field(default_factory=dict)
    """Other names that tagged input may give a part of speech."""

    def listed(self, word: str) -> Iterator[tuple[Analysis, Entry]]:
        """The entries that a word selects, leaving aside guesses about unknown words."""
        for lemma in self.forms.get(word, ()):
            for entry in self.entries[lemma]:
                for form in entry.forms:
                    if form.word == word:
                        yield Analysis(lemma, entry.pos, form.features), entry
        for entry in self.entries.get(word, ()):
            if not entry.forms and not (entry.pos and self.morphology):
                yield Analysis(word, entry.pos), entry
        for analysis in self.morphology.get(word, ()):
            yield from self._entries_of(analysis)

    def guessed(self, word: str, pos: str = "") -> Iterator[tuple[Analysis, Entry]]:
        """The entries for a word that is not listed, or not with the part of speech given."""
        guesses = [guess for guess in self.unknown if pos in ("", guess.pos)]
        if pos and not guesses:
            guesses = [Analysis(word, pos)]
        for guess in guesses:
            yield from self._entries_of(guess._replace(lemma=word))

    def _entries_of(self, analysis: Analysis) -> Iterator[tuple[Analysis, Entry]]:
        own = [
            entry
            for entry in self.entries.get(analysis.lemma, ())
            if entry.pos == analysis.pos and not entry.forms
        ]
        for entry in own or self.defaults.get(analysis.pos, ()):
            yield analysis, entry

    def fillings(self, word: str, filler: Filler) -> list[Analysis]:
        """The readings under which a word may stand at a further anchor."""
        if filler.literal:
            return [Analysis(word, filler.pos)] if word in filler.words else []
        readings = list(self.morphology.get(word, ()))
        if word in self.forms:
            readings += [analysis for analysis, entry in self.listed(word) if entry.forms]
        fitting = [
            reading
            for reading in dict.fromkeys(readings)
            if reading.lemma in filler.words and filler.pos in ("", reading.pos)
        ]
        # A lemma that lists its forms is a word only if it is among them.
        is_name = (
            not readings
            and any(entry.forms for entry in self.entries.get(word, ()))
            and not self.lists(word)
        )
        return fitting or [Analysis(word, filler.pos)] * (word in filler.words and not is_name)

    def lemmas(self, word: str) -> list[str]:
        """The lemmas that list a word as one of their forms."""
        return [*self.forms.get(word, ()), *(own.lemma for own in self.morphology.get(word, ()))]

    def spellings(self, lemma: str) -> list[str]:
        """The words that may be forms of a lemma, in the order that the lexicon lists them."""
        own = [form.word for entry in self.entries.get(lemma, ()) for form in entry.forms]
        return list(dict.fromkeys([*own, *self._analysed_as.get(lemma, ()), lemma]))

    @cached_property
    def _analysed_as(self) -> dict[str, list[str]]:
        words: dict[str, list[str]] = {}
        for word, analyses in self.morphology.items():
            for analysis in analyses:
                words.setdefault(analysis.lemma, []).append(word)
        return words

    def lists(self, word: str) -> bool:
        return word in self.morphology or next(self.listed(word), None) is not None

    @cached_property
    def overview(self) -> Summary:
        if self.summary is not None:
            return self.summary
        entries = [entry for own in self.entries.values() for entry in own]
        words = {word for entry in entries for filler in entry.anchors for word in filler.words}
        return Summary(frozenset({*self.defaults, *(e.pos for e in entries)}), frozenset(words))

    def has_part_of_speech(self, tag: str) -> bool:
        return bool(tag) and tag in self.overview.parts_of_speech

    def has_filler(self, word: str) -> bool:
        """Whether an entry names this word as a further anchor, which needs no entry of its own."""
        return word in self.overview.filler_words


def index_forms(entries: Mapping[str, tuple[Entry, ...]]) -> dict[str, tuple[str, ...]]:
    index: dict[str, dict[str, None]] = {}
    for lemma, own in entries.items():
        for entry in own:
            for form in entry.forms:
                index.setdefault(form.word, {})[lemma] = None
    return {word: tuple(lemmas) for word, lemmas in index.items()}
