"""Unification of feature graphs, by binding cells as Prolog binds variables.

A *term* is an atom or the number of a cell. A cell is free, or bound to one of

    another term             the two are the same value
    a set of atoms           it is one of these
    (feature, term) pairs    it is a structure

Two cells are made one before their features are compared, so structures that contain
themselves unify like any others and nothing loops.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

from engine.grammar.features import Value, Variable

Term: TypeAlias = int | str
Arcs: TypeAlias = tuple[tuple[str, Term], ...]
Binding: TypeAlias = Term | frozenset[str] | Arcs
_Path: TypeAlias = "tuple[str, _Path] | None"

# A derivation can stack features without bound; reading them back stops here.
_DEEPEST_READ = 80


class Clash(NamedTuple):
    """Two values that do not unify, and the path that leads to them."""

    path: tuple[str, ...]
    left: str
    right: str

    def __str__(self) -> str:
        return f"{'.'.join(self.path) or 'a value'} cannot be both {self.left} and {self.right}"


class Store:
    """Cells and their bindings. After a clash its contents mean nothing."""

    __slots__ = ("bindings", "changed", "clash", "next_cell")

    def __init__(self, bindings: dict[int, Binding] | None = None, next_cell: int = 0) -> None:
        self.bindings = {} if bindings is None else bindings
        self.next_cell = next_cell
        self.changed: set[int] = set()
        self.clash: Clash | None = None

    def cell(self, binding: Binding | None = None) -> int:
        cell = self.next_cell
        self.next_cell += 1
        if binding is not None:
            self.bindings[cell] = binding
        return cell

    def add(self, value: Value, variables: dict[str, int]) -> Term:
        """Store a written value. `variables` holds the cells of the names in its scope."""
        if isinstance(value, str):
            return value
        if isinstance(value, tuple):
            return self.cell(tuple([(f, self.add(inner, variables)) for f, inner in value]))
        if isinstance(value, frozenset):
            return self.cell(value)
        cell = variables.get(value.name)
        if cell is None:
            cell = variables[value.name] = self.cell()
        if value.value is not None:
            self.unify(cell, self.add(value.value, variables))
        return cell

    def find(self, term: Term) -> Term:
        """The atom that a term stands for, or else the cell that holds its value."""
        while type(term) is int:
            bound = self.bindings.get(term)
            if type(bound) is not int and type(bound) is not str:
                break
            term = bound
        return term

    def unify(self, first: Term, second: Term) -> bool:
        """Make two terms equal, or record the clash. The lower cell of a pair survives."""
        bindings, changed, find = self.bindings, self.changed, self.find
        pending: list[tuple[Term, Term, _Path]] = [(first, second, None)]
        while pending:
            a, b, path = pending.pop()
            a, b = find(a), find(b)
            if a == b:
                continue
            if isinstance(a, str) or isinstance(b, str):
                cell, atom = (b, a) if isinstance(a, str) else (a, b)
                if isinstance(cell, str):
                    return self._fail(a, b, path)
                held = bindings.get(cell)
                if held is not None and not (isinstance(held, frozenset) and atom in held):
                    return self._fail(a, b, path)
                bindings[cell] = atom
                changed.add(cell)
                continue
            x, y = bindings.get(a), bindings.get(b)
            merged: Binding | None
            if x is None or y is None:
                merged = y if x is None else x
            elif isinstance(x, tuple) and isinstance(y, tuple):
                arcs = dict(x)
                for feature, term in y:
                    other = arcs.setdefault(feature, term)
                    if other != term:
                        pending.append((other, term, (feature, path)))
                merged = x if len(arcs) == len(x) else tuple(arcs.items())
            elif isinstance(x, frozenset) and isinstance(y, frozenset) and (both := x & y):
                merged = both if len(both) > 1 else next(iter(both))
            else:
                return self._fail(a, b, path)
            if b < a:
                a, b, x = b, a, y
            bindings[b] = a
            changed.add(b)
            if merged is not x and merged is not None:
                bindings[a] = merged
                changed.add(a)
        return True

    def _fail(self, a: Term, b: Term, path: _Path) -> bool:
        if self.clash is None:
            features: list[str] = []
            while path is not None:
                feature, path = path
                features.append(feature)
            self.clash = Clash(tuple(reversed(features)), self._brief(a), self._brief(b))
        return False

    def _brief(self, term: Term) -> str:
        if isinstance(term, str):
            return term
        held = self.bindings[term]
        return "/".join(sorted(held)) if isinstance(held, frozenset) else "a structure"

    def references(self, terms: Iterable[Term]) -> Counter[int]:
        """Every cell that these terms lead to, with the number of ways in."""
        found: list[int] = []
        seen: set[int] = set()
        pending = list(terms)
        while pending:
            cell = self.find(pending.pop())
            if isinstance(cell, int):
                found.append(cell)
                if cell not in seen:
                    seen.add(cell)
                    held = self.bindings.get(cell)
                    if isinstance(held, tuple):
                        pending += [term for _, term in held]
        return Counter(found)

    def read(self, terms: Sequence[Term], *, repeat: bool = False) -> list[Value]:
        """The terms as written values, with shared cells as variables numbered from 1.

        A shared value is spelt out where it first occurs or, with `repeat`, once in each term.
        A feature that is free and shared with nothing says nothing, and is left out.
        """
        references = self.references(terms)
        names: dict[int, str] = {}
        spelt: set[int] = set()

        def value_of(term: Term, depth: int) -> Value | None:
            cell = self.find(term)
            if isinstance(cell, str):
                return cell
            if depth > _DEEPEST_READ:
                return "…"
            shared = references[cell] > 1
            name = names.setdefault(cell, str(len(names) + 1)) if shared else ""
            if cell in spelt and shared:
                return Variable(name)
            spelt.add(cell)
            held = self.bindings.get(cell)
            value: Value | None = held if isinstance(held, frozenset) else None
            if isinstance(held, tuple):
                inner = [(f, value_of(child, depth + 1)) for f, child in sorted(held)]
                value = tuple([(f, v) for f, v in inner if v is not None])
            return Variable(name, value) if shared else value

        values: list[Value] = []
        for term in terms:
            if repeat:
                spelt.clear()
            values.append(value_of(term, 0) or ())
        return values
