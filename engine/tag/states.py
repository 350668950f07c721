"""What an item remembers of its features: only what can still be seen from outside it.

Inside a tree, a state lists the cells that differ from the tree as written and that some
unfinished node can still reach. For a finished tree it is the root's top and the foot's bottom.
States are written canonically and interned, so derivations that agree on all that matters from
here on share one node of the forest.

Cell numbers come from separate ranges, so that states can be loaded side by side unchanged:

    0 …            the tree's own cells
    CURRENT        the top of the last modifier at an open node
    GUEST …        a finished tree that is being attached
    SCRATCH …      lexical features, and whatever else lasts for one inference
    above those    values brought in from elsewhere, one range for each slot
"""

from collections.abc import Container

from engine.grammar.unification import Binding, Store, Term

_RANGE = 1 << 20
CURRENT = _RANGE - 1
GUEST = GUEST_ROOT = _RANGE
GUEST_FOOT = GUEST + 1
SCRATCH = 2 * _RANGE
IMPORTED = 3 * _RANGE

Bindings = tuple[tuple[int, Binding], ...]
Atoms = dict[str, frozenset[str]]


def atoms(bindings: dict[int, Binding], term: Binding) -> Atoms:
    """The features of a structure whose values are atoms or alternatives."""

    def held(own: Binding) -> Binding:
        while isinstance(own, int) and own in bindings:
            own = bindings[own]
        return own

    structure = held(term)
    values = [(f, held(own)) for f, own in structure] if isinstance(structure, tuple) else []
    return {
        f: frozenset([v]) if isinstance(v, str) else v
        for f, v in values
        if isinstance(v, str | frozenset)
    }


class State:
    """Interned, so that it is compared and hashed by identity."""

    __slots__ = ("_shown", "bindings")

    def __init__(self, bindings: Bindings) -> None:
        self.bindings = bindings
        self._shown: tuple[int, Atoms] | None = None

    def shown(self, port: int) -> Atoms:
        """Of a finished tree: the plain values at its root or at its foot."""
        shown = self._shown  # Another thread may ask for the other port meanwhile.
        if shown is None or shown[0] != port:
            shown = self._shown = port, atoms(dict(self.bindings), port)
        return shown[1]

    def sort_key(self) -> str:
        return repr([(c, sorted(b) if isinstance(b, frozenset) else b) for c, b in self.bindings])


def project(
    store: Store,
    base: dict[int, Binding],
    live: Container[int],
    slot: int,
    current: Term | None = None,
) -> Bindings:
    """The changed cells that are `live`, the `current` term if any, and what they lead to."""
    bindings, find = store.bindings, store.find
    names: dict[int, int] = {}
    kept: list[tuple[int, Binding]] = []
    holders: list[tuple[int, int]] = []
    for cell in sorted(store.changed):
        if cell not in live:
            continue
        value = find(cell)
        if isinstance(value, str) or (value != cell and value in live):
            kept.append((cell, value))
        elif value in names:
            kept.append((cell, names[value]))
        else:
            names[value] = cell
            holders.append((cell, value))
    imported = IMPORTED + slot * _RANGE - len(holders)

    def renamed(term: Term) -> Term:
        value = find(term)
        if isinstance(value, str) or value in live:
            return value
        if value not in names:
            names[value] = imported + len(holders)
            holders.append((names[value], value))
        return names[value]

    if current is not None:
        kept.append((CURRENT, renamed(current)))
    for name, cell in holders:  # Grows as structures lead to cells that need a name.
        held = bindings.get(cell)
        if isinstance(held, tuple):
            held = tuple([(f, t if type(t) is str else renamed(t)) for f, t in sorted(held)])
        if held is not None and held != base.get(name):
            kept.append((name, held))
    return tuple(kept)


def interface(store: Store, root: Term, foot: Term | None) -> Bindings:
    """A finished tree as its host sees it, in the cells from GUEST on."""
    bindings, find = store.bindings, store.find
    ports = [root] if foot is None else [root, foot]
    references = store.references(ports)
    names: dict[int, int] = {}
    kept: list[tuple[int, Binding]] = []
    holders: list[tuple[int, int]] = []
    for name, port in enumerate(ports, GUEST):
        value = find(port)
        if isinstance(value, str) or value in names:
            kept.append((name, value if isinstance(value, str) else names[value]))
        else:
            names[value] = name
            holders.append((name, value))
    fresh = GUEST_FOOT + 1
    for name, cell in holders:
        held = bindings.get(cell)
        if isinstance(held, tuple):
            arcs: list[tuple[str, Term]] = []
            for feature, term in sorted(held):
                value = find(term)
                if isinstance(value, int):
                    if references[value] == 1 and value not in bindings:
                        continue  # Free and unshared: it says nothing.
                    if value not in names:
                        names[value] = fresh
                        holders.append((fresh, value))
                        fresh += 1
                    value = names[value]
                arcs.append((feature, value))
            held = tuple(arcs)
        if held is not None:
            kept.append((name, held))
    return tuple(kept)
