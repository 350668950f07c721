"""A grammar's rules, tried once on each pair of constituents and remembered for any span.

The normal form is Eisner's (1996), as Hockenmaier and Bisk (2010) extend it to composition of
bounded degree, to type raising and to coordination. It keeps a derivation of every reading.
"""

from collections.abc import Iterator
from enum import Enum
from typing import NamedTuple

from engine.ccg import combinators
from engine.ccg.categories import BACKWARD, FORWARD, Category
from engine.ccg.combinators import Conclusion
from engine.ccg.grammar import Categorial
from engine.ccg.notation import MOST_ATOMS
from engine.ccg.unification import Wiring, may_unify


class Kind(Enum):
    WORD = "lexical category"
    APPLICATION = "application"
    COMPOSITION = "composition"
    CONJUNCTION = "conjunction"
    COORDINATION = "coordination"
    PUNCTUATION = "punctuation"
    RAISING = "type raising"
    CHANGE = "type change"

    __hash__ = object.__hash__  # An enumeration's own is written in Python, and slow.


class Made(NamedTuple):
    """What the normal form must know of how a constituent was made. Without it, nothing."""

    slash: str = ""
    degree: int = 0
    """The composition that made it, if one did."""
    is_raised: bool = False
    is_punctuated: bool = False


_PLAINLY = Made()


class Constituent:
    """All that the rules ask about an item but its span. There is one object for each."""

    __slots__ = ("binary", "category", "is_conjunct", "layer", "made", "unary")

    def __init__(self, category: Category, is_conjunct: bool, layer: int, made: Made) -> None:
        self.category = category
        self.is_conjunct = is_conjunct
        """Whether it is an X[conj], which waits for the first conjunct."""
        self.layer = layer
        """1 after a unary change and 2 after raising. Unary rules only go up, and so end."""
        self.made = made
        self.unary: list[Inference] | None = None
        self.binary: dict[Constituent, tuple[Inference, ...]] = {}
        """What it makes with each constituent to its right."""

    def __str__(self) -> str:
        text = str(self.category)
        if self.is_conjunct:
            return f"({text})[conj]" if self.category.parts else f"{text}[conj]"
        return text

    def sort_key(self) -> tuple[object, ...]:
        return self.made, self.layer, str(self), self.category.indexed()


class Inference(NamedTuple):
    """A rule as it applies to certain constituents. The chart records these as its rules."""

    kind: Kind
    symbol: str
    conclusion: Constituent
    wiring: Wiring = Wiring((), 0)
    head: int = 0
    """Which premise is the head child, from the left."""
    opens_sentence: bool = False
    """Whether it applies only over all the words."""


class Rules:
    def __init__(self, grammar: Categorial) -> None:
        self._grammar = grammar
        self._constituents: dict[tuple[Category, bool, int, Made], Constituent] = {}
        self.pairs_tried = 0

    def _constituent(
        self, category: Category, is_conjunct: bool = False, layer: int = 0, made: Made = _PLAINLY
    ) -> Constituent:
        key = (category, is_conjunct, layer, made if self._grammar.is_normal_form else _PLAINLY)
        return self._constituents.get(key) or self._constituents.setdefault(key, Constituent(*key))

    def word(self, category: Category) -> Inference:
        return Inference(Kind.WORD, "", self._constituent(category))

    def unary(self, premise: Constituent) -> list[Inference]:
        if premise.unary is None:
            premise.unary = list(self._unary(premise))
        return premise.unary

    def binary(self, left: Constituent, right: Constituent) -> tuple[Inference, ...]:
        found = left.binary.get(right)
        if found is None:
            self.pairs_tried += 1
            found = left.binary[right] = tuple(dict.fromkeys(self._binary(left, right)))
        return found

    def _unary(self, premise: Constituent) -> Iterator[Inference]:
        if premise.is_conjunct or premise.made.is_punctuated:
            return
        for rule in self._grammar.changes:
            layer = 2 if rule.is_raising else 1
            if rule.premises > 1 or layer <= premise.layer:
                continue
            if found := combinators.change(rule.functor, premise.category):
                conclusion = self._constituent(found[0], False, layer, Made(is_raised=layer == 2))
                if rule.is_raising:
                    yield Inference(
                        Kind.RAISING, f"{_ARROWS[found[0].name]}T", conclusion, found[1]
                    )
                else:
                    yield Inference(Kind.CHANGE, "tc", conclusion, found.wiring)

    def _binary(self, left: Constituent, right: Constituent) -> Iterator[Inference]:
        yield from self._punctuation(left, right)
        # In normal form a stop belongs to the largest constituent that ends with it.
        if left.is_conjunct or right.made.is_punctuated:
            return
        if "&" in self._grammar.rules:
            yield from self._coordination(left, right)
        if right.is_conjunct:
            return
        yield from self._compositions(left, right, FORWARD)
        yield from self._compositions(left, right, BACKWARD)
        for rule in self._grammar.changes:
            premises = (left.category, right.category)
            if rule.premises == 2 and (
                found := combinators.change(rule.functor, *premises, head=rule.head)
            ):
                yield self._inference(Kind.CHANGE, "tc", found)

    def _inference(
        self,
        kind: Kind,
        symbol: str,
        found: Conclusion,
        is_conjunct: bool = False,
        made: Made = _PLAINLY,
    ) -> Inference:
        conclusion = self._constituent(found.category, is_conjunct, 0, made)
        return Inference(kind, symbol, conclusion, found.wiring, found.head)

    def _compositions(
        self, left: Constituent, right: Constituent, slash: str
    ) -> Iterator[Inference]:
        grammar, arrow = self._grammar, _ARROWS[slash]
        primary, secondary = (left, right) if slash == FORWARD else (right, left)
        if primary.category.name != slash:
            return
        for degree, result in enumerate(secondary.category.spine()[: grammar.degree + 1]):
            if not may_unify(primary.category.argument, result):
                continue
            is_crossed = combinators.is_crossed(secondary.category, slash, degree)
            name = arrow + "B" * bool(degree) + "x" * is_crossed
            if name not in grammar.rules or self._is_spurious(primary.made, slash, degree):
                continue
            found = combinators.compose(left.category, right.category, slash, degree)
            if found and len(found.category.walk()) < 2 * MOST_ATOMS:
                kind = Kind.COMPOSITION if degree else Kind.APPLICATION
                made = Made(slash, degree) if degree else _PLAINLY
                yield self._inference(kind, name + str(degree) * (degree > 1), found, made=made)

    def _is_spurious(self, primary: Made, slash: str, degree: int) -> bool:
        """Whether the same reading is had by bracketing the other way, or by not raising."""
        if primary.is_raised:
            return (
                degree == 0
                and _ARROWS[BACKWARD if slash == FORWARD else FORWARD] in self._grammar.rules
            )
        return primary.slash == slash and primary.degree + degree - 1 <= self._grammar.degree

    def _coordination(self, left: Constituent, right: Constituent) -> Iterator[Inference]:
        grammar = self._grammar
        if right.is_conjunct:
            are_raised = left.made.is_raised and right.made.is_raised
            if not are_raised and (found := combinators.coordinate(left.category, right.category)):
                yield self._inference(Kind.COORDINATION, "&", found)
        elif left.category.name in grammar.conjunctions and not self._is_mark(right):
            found = combinators.keep(left.category, right.category, 1)
            made = Made(is_raised=right.made.is_raised)
            yield self._inference(Kind.CONJUNCTION, "conj", found, True, made)

    def _is_mark(self, constituent: Constituent) -> bool:
        name = constituent.category.name
        return name in self._grammar.punctuation or name in self._grammar.conjunctions

    def _punctuation(self, left: Constituent, right: Constituent) -> Iterator[Inference]:
        grammar = self._grammar
        premises = (left.category, right.category)
        if right.category.name in grammar.punctuation and not right.made.is_punctuated:
            made = left.made._replace(is_punctuated=True)
            found = combinators.keep(*premises, 0)
            yield self._inference(Kind.PUNCTUATION, "p", found, left.is_conjunct, made)
        elif (
            left.category.name in grammar.punctuation
            and right.category.name not in grammar.punctuation
        ):
            found = combinators.keep(*premises, 1)
            own = self._inference(Kind.PUNCTUATION, "p", found, right.is_conjunct)
            yield own._replace(opens_sentence=grammar.is_normal_form)


_ARROWS = {FORWARD: ">", BACKWARD: "<"}
