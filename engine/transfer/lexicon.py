"""The transfer lexicon: pairs of predicates or of groups, and the features that cross."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from engine.errors import Problem
from engine.grammar.grammar import Grammar
from engine.grammar.lexicon import Description

Direction = Literal["both", "forward", "reverse"]
_OPPOSITE: dict[Direction, Direction] = {"both": "both", "forward": "reverse", "reverse": "forward"}


class Condition(NamedTuple):
    """What a predicate must meet where it is read, and is given where it is built."""

    trees: frozenset[str] | None = None
    anchors: tuple[tuple[str, tuple[str, ...]], ...] = ()
    """Further anchors by node name, each with the words or lemmas that may fill it."""
    features: tuple[Description, ...] = ()


class Term(NamedTuple):
    """A lemma with some of its arguments, or a variable; and then modifiers, lowest first."""

    name: str
    is_variable: bool = False
    condition: Condition = Condition()
    arguments: tuple[tuple[int, "Term | None"], ...] = ()
    """`None` stands for the host of a modifier."""
    modifiers: tuple["Term", ...] = ()

    def walk(self) -> Iterator["Term"]:
        """This term and those inside it, in scope order."""
        for _, argument in self.arguments:
            yield from argument.walk() if argument else ()
        yield self
        for modifier in self.modifiers:
            yield from modifier.walk()


class Entry(NamedTuple):
    source: Term
    target: Term
    written: tuple[str, str]
    """The two sides as the file has them."""
    links: tuple[tuple[int, int], ...] = ()
    preference: int = 0
    """Its place in its list of alternatives."""
    only: Direction = "both"

    def linked(self, argument: int) -> int | None:
        """The target's number for an argument; `None` if a link has taken the number it had."""
        links = dict(self.links)
        return links.get(argument, None if argument in links.values() else argument)

    def reversed(self) -> "Entry":
        links = tuple([(target, source) for source, target in self.links])
        written = (self.written[1], self.written[0])
        return Entry(
            self.target, self.source, written, links, self.preference, _OPPOSITE[self.only]
        )


class Place(NamedTuple):
    """A feature, at the anchors with these labels; at all of them if there are none."""

    path: tuple[str, ...]
    labels: tuple[str, ...] = ()


class Crossing(NamedTuple):
    source: Place
    target: Place
    values: tuple[tuple[str, str], ...] | None = None
    only: Direction = "both"

    def reversed(self) -> "Crossing":
        values = self.values and tuple([(target, source) for source, target in self.values])
        return Crossing(self.target, self.source, values, _OPPOSITE[self.only])


@dataclass(frozen=True, eq=False, repr=False)
class Transfer:
    """A transfer file, read in one direction."""

    name: str
    source: Grammar
    target: Grammar
    entries: tuple[Entry, ...] = ()
    features: tuple[Crossing, ...] = ()
    sentence: tuple[Crossing, ...] = ()
    function_words: tuple[tuple[Term, ...], tuple[Term, ...]] = ((), ())
    """The source's, and the target's."""
    description: str = ""
    examples: tuple[str, ...] = ()
    reverse_examples: tuple[str, ...] = ()
    problems: tuple[Problem, ...] = ()
    files: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return f"<Transfer {self.name}: {self.source.name} to {self.target.name}>"

    @cached_property
    def reverse(self) -> "Transfer":
        return Transfer(
            self.name,
            self.target,
            self.source,
            tuple([entry.reversed() for entry in self.entries]),
            tuple([crossing.reversed() for crossing in self.features]),
            tuple([crossing.reversed() for crossing in self.sentence]),
            (self.function_words[1], self.function_words[0]),
            self.description,
            self.reverse_examples,
            self.examples,
            self.problems,
            self.files,
        )

    @cached_property
    def by_lemma(self) -> dict[str, list[Entry]]:
        """The entries, preferred first, under their highest modifier or else their head."""
        index: dict[str, list[Entry]] = {}
        for entry in sorted(self.entries, key=lambda entry: entry.preference):
            if entry.only != "reverse":
                last = (entry.source, *entry.source.modifiers)[-1]
                index.setdefault(last.name, []).append(entry)
        return index
