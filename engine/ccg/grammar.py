"""What a CCG has in place of elementary trees: its categories, and its choice of rules."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.ccg.categories import Category

RULES = (">", "<", ">B", "<B", ">Bx", "<Bx", "&")
USUAL_RULES = (">", "<", ">B", "<B", "<Bx", "&")
HIGHEST_DEGREE = 4


class Change(NamedTuple):
    """A rule that the grammar spells out, with one premise or two."""

    text: str
    functor: Category
    """From its inputs to its result, the head last."""
    premises: int = 1
    head: int = 0
    is_raising: bool = False


@dataclass(frozen=True, eq=False)
class Categorial:
    """The lexicon is the `Grammar`'s own. Its entries name categories as others name trees."""

    categories: Mapping[str, Category] = field(default_factory=dict)
    """Each lexical category, coindexed, by the text that the lexicon has for it."""
    starts: tuple[Category, ...] = ()
    rules: frozenset[str] = frozenset(USUAL_RULES)
    degree: int = 1
    """The highest of generalised composition."""
    is_normal_form: bool = True
    changes: tuple[Change, ...] = ()
    conjunctions: frozenset[str] = frozenset(["conj"])
    punctuation: frozenset[str] = frozenset()
    """The names of the atoms that coordinate, and of those that a neighbour absorbs."""
