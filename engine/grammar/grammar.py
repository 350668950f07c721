"""A whole grammar, whatever file it came from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple

from engine.errors import FileError, Location, Problem
from engine.grammar.features import Features
from engine.grammar.lexicon import Lexicon
from engine.grammar.trees import ElementaryTree

if TYPE_CHECKING:
    from engine.ccg.grammar import Categorial
    from engine.learning.model import Learnt

RANKINGS = ("semantic", "reversed", "syntactic", "combined", "none")
SUPERTAGGERS = ("none", "unigram", "trigram", "dependency", "network")


class Contracted(NamedTuple):
    """One word of a contraction, and the label that it must hang under, if any."""

    word: str
    label: str = ""


@dataclass(frozen=True, eq=False, repr=False)
class Grammar:
    """Trees, families and a lexicon. A name is a tree's or a family's, never both."""

    name: str
    trees: Mapping[str, ElementaryTree] = field(default_factory=dict)
    families: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    lexicon: Lexicon = field(default_factory=Lexicon)
    start: str = "S"
    other_starts: tuple[str, ...] = ()
    """Further labels that a sentence's root may have, as a treebank's headings do."""
    start_features: Features = ()
    """What the top of a sentence's root must unify with."""
    adjunction: Literal["multiple", "single"] = "multiple"
    contractions: Mapping[str, tuple[Contracted, ...]] = field(default_factory=dict)
    treebank: str = ""
    """Of an extracted grammar: what its treebank puts round a tree `*`, as in `(ROOT *)`."""
    model: str = ""
    """The linked file that it learns from, as written: a trained model or a suite."""
    model_line: int = 1
    ranking: str = "semantic"
    supertagger: str = "none"
    """Which dependency model orders the parses, and which supertagger filters the trees."""
    learnt: "Learnt | None" = None
    """What the linked file holds, and how it is used."""
    categorial: "Categorial | None" = None
    """Of a CCG, which has no trees."""
    description: str = ""
    examples: tuple[str, ...] = ()
    problems: tuple[Problem, ...] = ()
    files: tuple[str, ...] = ()
    """The files that it was read from, the main one first."""
    is_imported: bool = True
    """Whether those are in another format than the native one."""
    kin: object = field(default_factory=object)
    """Shared by the edited versions of a grammar in which templates mean the same."""

    def __repr__(self) -> str:
        return f"<Grammar {self.name}: {len(self.trees)} trees>"

    @property
    def starts(self) -> tuple[str, ...]:
        return (self.start, *self.other_starts)

    def expand(self, names: Iterable[str]) -> list[ElementaryTree]:
        """The trees that these names of trees and families stand for, each once."""
        members = dict.fromkeys(m for name in names for m in self.families.get(name, (name,)))
        return [self.trees[member] for member in members if member in self.trees]

    @cached_property
    def fixed_words(self) -> frozenset[str]:
        return frozenset(word for tree in self.trees.values() for word in tree.words)

    @cached_property
    def contractions_from(self) -> dict[str, list[tuple[str, tuple[Contracted, ...]]]]:
        """The contractions that begin with each word, the longest first."""
        index: dict[str, list[tuple[str, tuple[Contracted, ...]]]] = {}
        for pair in sorted(self.contractions.items(), key=lambda pair: -len(pair[1])):
            index.setdefault(pair[1][0].word, []).append(pair)
        return index

    def knows(self, word: str) -> bool:
        """Whether the grammar mentions this word anywhere."""
        lexicon = self.lexicon
        return word in self.fixed_words or lexicon.lists(word) or lexicon.has_filler(word)


def only_tag(grammar: Grammar, what: str) -> Grammar:
    if grammar.categorial:
        message = f"this is a CCG, and only a TAG {what}"
        raise FileError.at(Location(next(iter(grammar.files), grammar.name)), message)
    return grammar
