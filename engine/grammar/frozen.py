"""Some terms of a store, cut loose from it as a value that can be compared and used again."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from engine.grammar.unification import Store, Term


class Frozen(NamedTuple):
    """Cells are numbered as they are met, so equal graphs give equal values."""

    terms: tuple[Term, ...]
    cells: tuple[Any, ...]
    """What each cell holds: arcs, alternatives, or `None` if it is free."""

    def paste(self, store: Store) -> list[Term]:
        """Put a fresh copy into a store, and return its terms."""
        first, bindings = store.next_cell, store.bindings
        store.next_cell += len(self.cells)
        for cell, held in enumerate(self.cells, first):
            if type(held) is tuple:
                bindings[cell] = tuple([(f, t + first if type(t) is int else t) for f, t in held])
            elif held is not None:
                bindings[cell] = held
        return [term + first if type(term) is int else term for term in self.terms]

    def subsumes(self, other: "Frozen") -> bool:
        """Whether the other says all that this does."""
        store = Store()
        theirs = other.paste(store)
        return all(map(store.unify, self.paste(store), theirs)) and freeze(store, theirs) == other


def freeze(store: Store, terms: Iterable[Term]) -> Frozen:
    numbers: dict[Term, int] = {}
    found: list[Any] = []

    def numbered(term: Term) -> Term:
        term = store.find(term)
        if type(term) is str:
            return term
        if term not in numbers:
            numbers[term] = len(found)
            found.append(term)
        return numbers[term]

    own = tuple([numbered(term) for term in terms])
    cells = []
    for cell in found:  # Grows as structures lead to other cells.
        held = store.bindings.get(cell)
        if type(held) is tuple:
            held = tuple([(f, t if type(t) is str else numbered(t)) for f, t in sorted(held)])
        cells.append(held)
    return Frozen(own, tuple(cells))


def branch(store: Store) -> Store:
    """A copy in which to try something that may clash."""
    return Store(store.bindings.copy(), store.next_cell)
