"""Unification of feature graphs, by binding cells as Prolog binds variables.

A *term* is an atom or the number of a cell. A cell is free, or bound to one of

    another term             the two are the same value
    a set of atoms           it is one of these
    (feature, term) pairs    it is a structure

Two cells are made one before their features are compared, so structures that contain
themselves unify like any others and nothing loops.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from operator import itemgetter
from typing import Any, NamedTuple, TypeAlias

from engine.grammar.features import Value, Variable, alternatives

Term: TypeAlias = int | str
Arcs: TypeAlias = tuple[tuple[str, Term], ...]
Binding: TypeAlias = Term | frozenset[str] | Arcs
_Path: TypeAlias = "tuple[str, _Path] | None"

# A derivation can stack features without bound; reading them back stops here.
_DEEPEST_READ = 80
_VALUE = itemgetter(1)


class Clash(NamedTuple):
    """Two values that do not unify, and the path that leads to them."""

    path: tuple[str, ...]
    left: str
    right: str

    def __str__(self) -> str:
        return f"{'.'.join(self.path) or 'a value'} cannot be both {self.left} and {self.right}"


def _common(x: Binding, y: Binding) -> str | frozenset[str] | None:
    """The atoms that two values both allow; `None` if there are none."""
    if isinstance(y, frozenset):
        x, y = y, x
    if not isinstance(x, frozenset):
        return None
    if isinstance(y, str):
        return y if y in x else None
    both = x & y if isinstance(y, frozenset) else None
    return alternatives(both) if both else None


class Store:
    """Cells and their bindings. After a clash its contents mean nothing."""

    __slots__ = ("bindings", "changed", "clash", "next_cell", "pardons")

    def __init__(self, bindings: dict[int, Binding] | None = None, next_cell: int = 0) -> None:
        self.bindings = {} if bindings is None else bindings
        self.next_cell = next_cell
        self.changed: set[int] = set()
        self.clash: Clash | None = None
        self.pardons = 0
        """How many clashes to pass over, for a diagnosis that wants to see what comes after."""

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
            arcs = [(f, v if isinstance(v, str) else self.add(v, variables)) for f, v in value]
            return self.cell(tuple(arcs))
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

    def follow(self, term: Term, feature: str, default: Term | None = None) -> Term:
        """The value of a feature. If it is not there it is added, as `default` or a free cell."""
        held = self.bindings.get(term) if type(term) is int else None
        if type(held) is not tuple:
            term = self.find(term)
            held = self.bindings.get(term, ()) if type(term) is int else None
            if type(held) is not tuple:
                self._fail(term, self.cell(()), None)
                return self.cell()
        for name, value in held:
            if name == feature:
                return value
        value = self.cell() if default is None else default
        self.bindings[int(term)] = (*held, (feature, value))
        return value

    def unify(self, first: Term, second: Term) -> bool:
        """Make two terms equal, or record the clash. The lower cell of a pair survives."""
        bindings, change = self.bindings, self.changed.add
        held_by: Any = bindings.get
        merged: Any
        pending: list[tuple[Any, Any, _Path]] = [(first, second, None)]
        while pending:
            a, b, path = pending.pop()
            # As `find`, which is spelt out because this is the engine's innermost loop.
            x, y = held_by(a, a), held_by(b, b)
            while x is not a and (type(x) is int or type(x) is str):
                a, x = x, held_by(x, x)
            while y is not b and (type(y) is int or type(y) is str):
                b, y = y, held_by(y, y)
            if a == b:
                continue
            # Now x is a structure, alternatives, an atom, or the free cell itself; and so is y.
            if type(x) is int:
                merged = y
            elif type(y) is int:
                merged = x
            elif type(x) is tuple and type(y) is tuple:
                arcs = dict(x)
                for feature, term in y:
                    other = arcs.setdefault(feature, term)
                    if other != term:
                        pending.append((other, term, (feature, path)))
                        if type(other) is str and type(term) is str and not self.pardons:
                            break  # This pair comes next, and clashes.
                merged = x if len(arcs) == len(x) else tuple(arcs.items())
            elif (merged := _common(x, y)) is None:
                if not self.pardons:
                    return self._fail(a, b, path)
                self.pardons -= 1
                continue
            if type(merged) is str:
                for cell in (a, b):
                    if type(cell) is int:
                        bindings[cell] = merged
                        change(cell)
                continue
            if b < a:
                a, b, x = b, a, y
            bindings[b] = a
            change(b)
            if merged is not x and type(merged) is not int:
                bindings[a] = merged
                change(a)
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

    def references(self, terms: Iterable[Term]) -> dict[int, int]:
        """Every cell that these terms lead to, with the number of ways in."""
        held_by: Any = self.bindings.get
        counts: dict[int, int] = {}
        pending: list[Any] = list(terms)
        for cell in pending:
            held = held_by(cell)
            while type(held) is int or type(held) is str:
                cell, held = held, held_by(held)
            if cell in counts:
                counts[cell] += 1
            elif type(cell) is int:
                counts[cell] = 1
                if type(held) is tuple:
                    pending += map(_VALUE, held)
        return counts

    def read(self, terms: Sequence[Term], *, repeat: bool = False) -> list[Value]:
        """The terms as written values, with shared cells as variables numbered from 1.

        A shared value is spelt out where it first occurs or, with `repeat`, once in each term.
        A feature that is free and shared with nothing says nothing, and is left out.
        """
        references, bindings = self.references(terms), self.bindings
        variables: dict[int, Variable] = {}
        spelt: set[int] = set()

        def value_of(term: Term, depth: int) -> Value | None:
            cell = term if term in references else self.find(term)
            if isinstance(cell, str):
                return cell
            held, variable = bindings.get(cell), variables.get(cell)
            if variable is None and references[cell] > 1:
                variable = variables[cell] = _numbered(len(variables) + 1)
            if held is None or (variable and cell in spelt):
                return variable
            spelt.add(cell)
            value: Value = "…"
            if isinstance(held, frozenset):
                value = held
            elif isinstance(held, tuple) and depth < _DEEPEST_READ:
                arcs = []
                for feature, child in sorted(held):
                    inner = child if isinstance(child, str) else value_of(child, depth + 1)
                    if inner is not None:
                        arcs.append((feature, inner))
                value = tuple(arcs)
            return Variable(variable.name, value) if variable else value

        values: list[Value] = []
        for term in terms:
            if repeat:
                spelt.clear()
            values.append(value_of(term, 0) or ())
        return values


@lru_cache(maxsize=1024)
def _numbered(number: int) -> Variable:
    return Variable(str(number))
