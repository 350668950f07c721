"""Finding the source side of an entry at a scope range."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from engine.tag.derivation import Use
from engine.tag.reading import Reading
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
        picks: Iterable[list[Modified[Use]]] = [top]
    else:
        heads = list(_heads(reading, term, head))
        picks = _picks(reading, term.modifiers, stack) if heads else []
    for picked in picks:
        taken = {way.modifier for way in (stack if term.is_variable else picked)}
        others = [way.modifier for way in stack if way.modifier not in taken]
        parts = _exactly(reading, term.modifiers, [way.modifier for way in picked])
        for first, rest in product(heads, parts):
            yield _joined([first, *rest])._replace(
                other_arguments=first.other_arguments, other_modifiers=tuple(others)
            )


def _picks(
    reading: Reading, terms: Sequence[Term], stack: list[Modified[Use]]
) -> Iterator[list[Modified[Use]]]:
    """The modifiers that may stand for these terms: in their order, and the highest last."""

    def fits(term: Term, n: int) -> bool:
        return any(match.is_exact for match in matches(reading, term, stack[n].modifier))

    def up_to(last: int, count: int) -> Iterator[list[Modified[Use]]]:
        if not count:
            yield []
            return
        for n in fitting[count - 1]:
            if n < last:
                yield from ([*lower, stack[n]] for lower in up_to(n, count - 1))

    # Each term is tried only above the lowest fit of the one before, so no search is in vain.
    fitting: list[list[int]] = []
    for count, term in enumerate(terms, 1):
        lowest = fitting[-1][0] + 1 if fitting else 0
        places = range(max(lowest, len(stack) - 1) if count == len(terms) else lowest, len(stack))
        fitting.append([n for n in places if fits(term, n)])
        if not fitting[-1]:
            return
    yield from up_to(len(stack), len(terms))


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
