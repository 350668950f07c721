"""A treebank tree as extraction works on it: overt phrases alone, each knowing its gaps."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from engine.formats.penn import EMPTY_TAG, Tree, category

VERBS = ("VB", "VBD", "VBG", "VBN", "VBP", "VBZ")
NOUNS = ("NN", "NNS", "NNP", "NNPS")
ADJECTIVES = ("JJ", "JJR", "JJS")
ADVERBS = ("RB", "RBR", "RBS")
PUNCTUATION = (",", ".", ":", "``", "''", "-LRB-", "-RRB-", "HYPH", "NFP")
CLAUSES = ("S", "SINV", "SQ")

_ADVERBIAL = frozenset(["ADV", "BNF", "DIR", "EXT", "LOC", "MNR", "PRP", "TMP", "VOC", "ETC"])
_TAGS_OF_CLASS = {
    "N": (*NOUNS, "FW"),
    "V": VERBS,
    "Aux": ("MD", "TO"),
    "A": (*ADJECTIVES, "AFX"),
    "Adv": (*ADVERBS, "WRB"),
    "P": ("IN", "RP"),
    "D": ("DT", "PDT", "PRP$", "WDT", "WP$"),
    "Pro": ("PRP", "WP", "EX"),
    "Num": ("CD", "LS"),
    "Conj": ("CC",),
    "Poss": ("POS",),
    "Sym": ("SYM", "$", "#"),
    "Intj": ("UH",),
    "Punct": PUNCTUATION,
}
_WORD_CLASS = {tag: name for name, tags in _TAGS_OF_CLASS.items() for tag in tags}


class Role(Enum):
    """What a constituent is to its parent."""

    HEAD = "head"
    SUBJECT = "subject"
    COMPLEMENT = "complement"
    FILLER = "wh-phrase"
    OPERATOR = "auxiliary or raising verb"
    ADJUNCT = "adjunct"


ARGUMENT_ROLES = (Role.SUBJECT, Role.COMPLEMENT, Role.FILLER)


class Gap(NamedTuple):
    """A child with no word: its label, its function tags, and its trace, such as `*T*`."""

    label: str
    functions: frozenset[str]
    trace: str


@dataclass(eq=False, slots=True)
class Constituent:
    label: str
    """A phrase's category, or a word's tag."""
    children: list["Constituent"] = field(default_factory=list)
    functions: frozenset[str] = frozenset()
    gaps: tuple[Gap, ...] = ()
    position: int = -1
    lemma: str = ""
    word_class: str = ""
    """The label of a word's anchor."""
    is_extraposed: bool = False

    # The analysis fills in the rest.
    role: Role = Role.ADJUNCT
    shape: str = ""
    """`FLAT` or `BASE`, on a node that the treebank does not have."""
    is_passive: bool = False
    is_link: bool = False
    """Whether this is a conjunction with its conjunct, which have no node of their own."""
    before: tuple["Constituent", ...] = ()
    after: tuple["Constituent", ...] = ()
    """Sisters that adjoin to this one, as no adjunct of their parent could reach their place."""

    @property
    def is_word(self) -> bool:
        return not self.children

    @property
    def is_adverbial(self) -> bool:
        return self.is_extraposed or not self.functions.isdisjoint(_ADVERBIAL)

    @property
    def head(self) -> "Constituent":
        return next(child for child in self.children if child.role is Role.HEAD)


@lru_cache(maxsize=4096)
def _parts(label: str) -> tuple[str, frozenset[str], str]:
    """The category, the function tags and the index in `NP-SBJ-1=2`."""
    name = category(label)
    rest = [part.partition("=")[0] for part in label[len(name) :].split("-")]
    index = next((part for part in rest if part.isdigit()), "")
    return name, frozenset(part for part in rest if part.isalpha()), index


def _extraposed(tree: Tree, index: str = "") -> Iterator[str]:
    """The indices of `*ICH*` traces, which stand on the trace or on its parent."""
    if tree.label == EMPTY_TAG and tree.word.startswith("*ICH*"):
        yield tree.word.partition("-")[2] or index
    for child in tree.children:
        if child.children or child.label == EMPTY_TAG:
            yield from _extraposed(child, _parts(tree.label)[2])


def constituents(tree: Tree, lemmas: list[str]) -> Constituent:
    """Of a tree that has words, given the lemma of each."""
    extraposed = set(_extraposed(tree)) - {""}
    words = enumerate(lemmas)

    def convert(tree: Tree) -> Constituent | Gap:
        if tree.label == EMPTY_TAG:
            return Gap(EMPTY_TAG, frozenset(), tree.word.partition("-")[0])
        if not tree.children:
            position, lemma = next(words)
            word_class = _WORD_CLASS.get(tree.label, tree.label)
            return Constituent(tree.label, position=position, lemma=lemma, word_class=word_class)
        label, functions, index = _parts(tree.label)
        children = list(map(convert, tree.children))
        overt = [child for child in children if isinstance(child, Constituent)]
        gaps = tuple([child for child in children if isinstance(child, Gap)])
        if not overt:
            return Gap(label, functions, gaps[-1].trace)
        return Constituent(label, overt, functions, gaps, is_extraposed=index in extraposed)

    top = convert(tree)
    assert isinstance(top, Constituent)
    return top
