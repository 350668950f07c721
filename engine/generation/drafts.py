"""A sentence under construction, and putting one more tree into it."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.generation.rules import Rule, Sign, Symbol
from engine.grammar.frozen import Frozen
from engine.grammar.openings import Opening
from engine.grammar.unification import Term


class Need(NamedTuple):
    """An opening of one copy of a tree."""

    opening: Opening
    top: Term
    bottom: Term


class Draft(NamedTuple):
    """A sentence with openings in it."""

    symbols: tuple[Symbol, ...]
    features: Frozen
    """The top and the bottom of each opening, from the left."""
    spare: float
    """How many words are still to come, beyond the fewest that the openings need."""


def rewritten(
    symbols: Sequence[Symbol],
    others: Sequence[Term],
    rule: Rule,
    needs: Sequence[Need],
    kept: Sequence[int],
) -> tuple[tuple[Symbol, ...], list[Term]]:
    """Put a rule in place of the leftmost pair of brackets, and what they held at its foot.

    Of the rule's openings only the `kept` remain. `others` are the terms of the later openings,
    and the terms of all that are then left are returned.
    """
    first = next(n for n, symbol in enumerate(symbols) if isinstance(symbol, Opening))
    last, depth, held = first, 1, 0
    while depth:
        last += 1
        held += isinstance(symbols[last], Opening)
        depth += isinstance(symbols[last], Opening) - (symbols[last] is Sign.CLOSE)
    own = list(rule.symbols)
    places = [n for n, symbol in enumerate(own) if isinstance(symbol, Opening)]
    numbers = list(range(len(places)))
    if len(needs) > len(places):
        foot = own.index(Sign.FOOT)
        own[foot : foot + 1] = [needs[-1].opening, Sign.FOOT, Sign.CLOSE]
        numbers.insert(sum(place < foot for place in places), len(places))
    written = list(symbols[:first])
    terms: list[Term] = []
    coming, brackets = iter(numbers), []
    for symbol in own:
        if isinstance(symbol, Opening):
            brackets.append((number := next(coming)) in kept)
            if brackets[-1]:
                written.append(symbol)
                terms += needs[number][1:]
        elif symbol is Sign.FOOT:
            written += symbols[first + 1 : last]
            terms += others[: 2 * held]
        elif symbol is not Sign.CLOSE or brackets.pop():
            written.append(symbol)
    return (*written, *symbols[last + 1 :]), [*terms, *others[2 * held :]]
