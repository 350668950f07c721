"""Finding the source side of an entry at a scope range."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

from engine.results import Reading
from engine.tag.derivation import Use
from engine.transfer.lexicon import Term
from engine.transfer.ranges import Applied, Arguments, Modified, Range
from engine.transfer.source import meets


class Match(NamedTuple):
    members: tuple[Use, ...] = ()
    """The predicates that the term's lemmas stand for, in scope order."""
    bound: tuple[tuple[str, Range[Use]], ...] = ()
    outer: tuple[Use, ...] = ()
    """Those of them that are not inside an argument: the head, then its modifiers."""
    other_arguments: Arguments[Use] = ()
    other_modifiers: tuple[Range[Use], ...] = ()
    """What the head has besides all that the term mentions."""

    @property
    def is_exact(self) -> bool:
        return not (self.other_arguments or self.other_modifiers)


def unstacked(whole: Range[Use]) -> tuple[Applied[Use], list[Modified[Use]]]:
    """A range's head, and its modifiers from the lowest."""
    stack = []
    while isinstance(way := whole.ways[0], Modified):
        stack.append(way)
        whole = way.host
    return way, stack[::-1]


def matches(reading: Reading, term: Term, whole: Range[Use]) -> Iterator[Match]:
    """Each way that a term describes a range, its last modifier being the range's highest."""
    head, stack = unstacked(whole)
    wanted = len(term.modifiers)
    if len(stack) < wanted or (stack and not wanted and not term.is_variable):
        return
    if term.is_variable:
        top = stack[len(stack) - wanted :]
        heads = [Match(bound=((term.name, top[0].host if top else whole),))]
        picks = [top]
    else:
        heads = list(_heads(reading, term, head))
        lower = combinations(stack[:-1], wanted - 1) if wanted and heads else [()]
        picks = [[*some, *stack[-1:]] for some in lower]
    for picked in picks:
        others = [] if term.is_variable else [way.modifier for way in stack if way not in picked]
        parts = _exactly(reading, term.modifiers, [way.modifier for way in picked])
        for first, rest in product(heads, parts):
            yield _joined([first, *rest])._replace(
                other_arguments=first.other_arguments, other_modifiers=tuple(others)
            )


def _heads(reading: Reading, term: Term, way: Applied[Use]) -> Iterator[Match]:
    if not meets(reading, way.predicate, term):
        return
    others, terms, ranges = list(way.arguments), [], []
    for number, inner in term.arguments:
        found = next((argument for argument in others if argument[0] == number), None)
        if found is None or (found[1] is None) != (inner is None):
            return
        others.remove(found)
        if inner and found[1]:
            terms.append(inner)
            ranges.append(found[1])
    own = (way.predicate,)
    for parts in _exactly(reading, terms, ranges):
        inside = _joined(parts)
        yield Match(inside.members + own, inside.bound, own, tuple(others))


def _exactly(
    reading: Reading, terms: Sequence[Term], ranges: Sequence[Range[Use]]
) -> Iterator[tuple[Match, ...]]:
    pairs = zip(terms, ranges, strict=True)
    return product(*([m for m in matches(reading, *pair) if m.is_exact] for pair in pairs))


def _joined(parts: Sequence[Match]) -> Match:
    return Match(
        tuple([use for part in parts for use in part.members]),
        tuple([pair for part in parts for pair in part.bound]),
        tuple([use for part in parts for use in part.outer]),
    )
