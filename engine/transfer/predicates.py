"""A target predicate: a lemma that transfer has asked for, and the trees that could realize it."""

from dataclasses import dataclass, field
from enum import Enum, auto

from engine.tag.derivation import Use
from engine.tag.selection import Selection
from engine.transfer.crossing import Carried
from engine.transfer.lexicon import Term

Shape = tuple[str, tuple[int | None, ...]]
"""A tree's root label, and its arguments from left to right with `None` for its main anchor."""


class Turn(Enum):
    """What an entry makes of a predicate whose target trees are all of the other kind."""

    NONE = auto()
    PREDICATIVE = auto()
    MODIFIER = auto()


@dataclass(eq=False)
class Predicate:
    term: Term
    selections: list[Selection]
    """Its trees that have just its arguments, the preferred first."""
    carried: Carried = ()
    members: tuple[Use, ...] = ()
    """The source predicates of its entry. A function word has none."""
    places: list[tuple[Use, int]] = field(default_factory=list)
    """Where it stands on the scope line: as the n-th of these predicates' translations."""
    preference: int | None = None
    """Of an entry's first predicate: the entry's place among those that fit."""
    shape: Shape | None = None
    """That of its source tree, under the target's argument numbers."""
    turn: Turn = Turn.NONE
    position: int = 0
    hosts: tuple[tuple[int, int], ...] = ()
    """If it turns into a modifier: each argument it may modify, by source and target number."""

    @property
    def lemma(self) -> str:
        return self.term.name
