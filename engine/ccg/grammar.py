"""What a CCG has in place of elementary trees: its categories, and its choice of rules."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from engine.ccg.categories import Category
from engine.ccg.models import RANKINGS as RANKINGS

if TYPE_CHECKING:
    from engine.ccg.models.model import Learnt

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
    is_conjunct: bool = False
    """Whether it makes an X[conj], as where unlike categories are coordinated."""


class Beam(NamedTuple):
    """What a cell keeps when there is a model."""

    width: float = math.inf
    """How many times less likely than the best an item may be."""
    items: float = 100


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
    coindexation: tuple[Category, ...] = ()
    """Its own entries for the table, which also serve for a corpus that it learns from."""
    beam: Beam = Beam()  # noqa: RUF009
    learnt: "Learnt | None" = None
    """What the linked file holds, and how it is used."""
    kin: object = field(default_factory=object)
    """Shared by the copies that differ only in their models."""
