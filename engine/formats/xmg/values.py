"""XMG's feature structures, read into a store.

    <fs coref="@A"> <f name="num"> … </f> </fs>       a structure; if empty, only a variable
    <sym value="sg"/>    <sym varname="@V"/>          an atom; a variable
    <vAlt coref="@B"> <sym …/> <sym …/> </vAlt>       alternatives

Equal `coref` or `varname` means one value. The store does the sharing, so a structure may be
spelt out many times, or contain itself.
"""

from collections.abc import Iterable, Sequence
from typing import cast

from engine.errors import Location
from engine.formats.flaws import Flaws
from engine.formats.notation import too_deep
from engine.formats.xmg.elements import Element
from engine.grammar.features import Features, alternatives
from engine.grammar.lexicon import NodeFeatures
from engine.grammar.unification import Store, Term

TOP, BOTTOM = "top", "bot"


def note_semantics(flaws: Flaws, what: str, where: Location) -> None:
    flaws.note("kinds of semantics that play no part in parsing here, left aside", what, where)


class Scope:
    """The values of one entry, which share their variables."""

    def __init__(self, deepest: int, flaws: Flaws) -> None:
        self.store = Store()
        self._deepest, self._flaws = deepest, flaws
        self._variables: dict[str, int] = {}

    def structure(self, *holders: Element) -> Term:
        """The one structure that these describe: each an `fs`, or its `narg` or the like."""
        term = self.store.cell(())
        for holder in holders:
            self.store.unify(term, self._value(holder, 0))
        return term

    def _value(self, element: Element, nesting: int) -> Term:
        # A level is an `f` and an `fs`. A node's own structure and the last atom come on top.
        if nesting > 2 * self._deepest + 3:
            element.fail(too_deep(self._deepest))
        if element.tag in ("sym", "vAlt"):
            return self._atomic(element)
        if element.tag == "f" and len(element.children) == 1 and element.children[0].tag == "sym":
            return self._atomic(element.children[0])
        store, cell = self.store, self._cell(element.get("coref"))
        arcs: dict[str, Term] = {}
        for child in element.children:
            if child.tag == "f":
                value = self._value(child, nesting + 1)
                if (other := arcs.setdefault(child.require("name"), value)) != value:
                    store.unify(other, value)
            elif child.tag in ("fs", "sym", "vAlt"):
                store.unify(cell, self._value(child, nesting + 1))
            elif child.tag == "ctype":
                note_semantics(self._flaws, "frames", child.location)
        element.expect_only(self._flaws, "f", "fs", "sym", "vAlt", "ctype")
        if arcs:
            store.unify(cell, store.cell(tuple(arcs.items())))
        return cell

    def _atomic(self, element: Element) -> Term:
        if len(element.attributes) == 1 and not element.children:  # Nearly all are so plain.
            if name := element.get("varname"):
                return self._cell(name)
            if atom := element.get("value"):
                return atom
        symbols = element.each("sym") if element.tag == "vAlt" else [element]
        element.expect_only(self._flaws, "sym")
        cell = self._cell(element.get("coref"))
        for symbol in symbols:
            if "value" not in symbol.attributes and not symbol.get("varname"):
                symbol.fail("<sym> needs the attribute value or varname")
            if symbol.get("varname"):
                self.store.unify(cell, self._cell(symbol.get("varname")))
        if atoms := [symbol.get("value") for symbol in symbols if "value" in symbol.attributes]:
            self.store.unify(cell, self.store.add(alternatives(atoms), {}))
        return cell

    def _cell(self, name: str) -> int:
        if not name:
            return self.store.cell()
        if name not in self._variables:
            self._variables[name] = self.store.cell()
        return self._variables[name]


def arcs_of(store: Store, term: Term) -> dict[str, Term]:
    cell = store.find(term)
    held = store.bindings.get(cell) if isinstance(cell, int) else None
    return dict(held) if isinstance(held, tuple) else {}


def read_structures(store: Store, terms: Sequence[Term], repeat: bool = False) -> list[Features]:
    """As `Store.read`, for terms that hold structures or nothing."""
    return cast(list[Features], store.read(terms, repeat=repeat))


def merged(
    store: Store, equations: Iterable[tuple[str, str, Term]]
) -> tuple[NodeFeatures, ...] | None:
    """Equations, each a node, a side and a structure, gathered by node. None if they clash."""
    sides: dict[str, dict[str, Term]] = {}
    for node, side, term in equations:
        own = sides.setdefault(node, {TOP: store.cell(()), BOTTOM: store.cell(())})
        store.unify(own[side], term)
    if store.clash:
        return None
    nodes = sorted(sides)
    read = read_structures(store, [term for node in nodes for term in sides[node].values()])
    return tuple(map(NodeFeatures, nodes, read[::2], read[1::2]))
