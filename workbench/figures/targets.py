"""What a part of a figure stands for, and so what can be selected."""

from dataclasses import dataclass
from typing import TypeAlias

from engine.deduction.branches import Branch


@dataclass(frozen=True)
class TreeNamed:
    """An elementary tree of the grammar, or one of its nodes."""

    name: str
    node: int | None = None


@dataclass(frozen=True)
class Family:
    name: str


@dataclass(frozen=True)
class Lemma:
    name: str


@dataclass(frozen=True)
class CategoryNamed:
    """A lexical category of a CCG, as its lexicon spells it."""

    name: str


@dataclass(frozen=True)
class RuleNamed:
    """A rule of a CCG: its symbol or, for a type change, its text."""

    name: str


@dataclass(frozen=True)
class Word:
    position: int


@dataclass(frozen=True)
class Span:
    i: int
    l: int


@dataclass(frozen=True)
class ChartItem:
    number: int


@dataclass(frozen=True)
class OrBranch:
    branch: Branch


@dataclass(frozen=True)
class Used:
    """An elementary tree of the chosen parse, or one of its nodes. In a CCG, a constituent."""

    use: int
    node: int | None = None


@dataclass(frozen=True)
class Attachment:
    """The arc, in any reading, that attaches this use of the chosen parse."""

    use: int


@dataclass(frozen=True)
class Filled:
    """A predicate-argument dependency of the chosen CCG parse, by its place in their list."""

    number: int


@dataclass(frozen=True)
class Unfold:
    """A control in the forest: show this many branches of an item, or of the dead ends."""

    item: int | None
    branches: int


@dataclass(frozen=True)
class OtherParse:
    """The parse that is being compared with the chosen one."""

    index: int


@dataclass(frozen=True)
class Note:
    """Only a tooltip."""


@dataclass(frozen=True)
class Pair:
    """An entry of the transfer file, as the browser lists it."""

    name: str


@dataclass(frozen=True)
class InTarget:
    """Something of the translation's own chart, derivation or grammar."""

    inner: "Target"


OfGrammar: TypeAlias = TreeNamed | Family | Lemma | Pair | CategoryNamed | RuleNamed
OfParse: TypeAlias = Used | Attachment | Filled
Target: TypeAlias = (
    OfGrammar | OfParse | Word | Span | ChartItem | OrBranch | Unfold | OtherParse | InTarget | Note
)
