"""Where the two values of a feature clash come from.

A derivation is unified again with a free cell in place of every atom, so that nothing clashes.
The values that end up in one cell then show what met what, and each knows where it was written.
"""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from engine.grammar.features import Features, Value, Variable
from engine.grammar.unification import Store, Term
from engine.tag.derivation import Use
from engine.tag.derived import unify_derivation
from engine.wording import quoted


class Origin(NamedTuple):
    """A value as it was written. With no use, it is the start condition's."""

    use: Use | None
    node: int
    is_lexical: bool
    path: tuple[str, ...] = ()
    atoms: frozenset[str] | None = None
    """`None` for a structure."""

    @property
    def value(self) -> str:
        return "a structure" if self.atoms is None else "/".join(sorted(self.atoms))

    def source(self, tokens: Sequence[str]) -> str:
        use = self.use
        if use is None:
            return "required of a whole sentence"
        if self.is_lexical and self.node in use.words:
            return f"from {quoted(tokens[use.words[self.node]])}"
        tree = f"{use.tree}" if use.position is None else f"{use.tree} for {quoted(use.word)}"
        return f"required by {tree} at {use.tree.nodes[self.node]}"


class Conflict(NamedTuple):
    origins: tuple[Origin, ...]

    @property
    def feature(self) -> str:
        return ".".join(self.origins[0].path) or "a value"

    def describe(self, tokens: Sequence[str]) -> str:
        """`num: pl from "cats", sg required by α verb for "sleeps" at NP↓0`"""
        first = self.origins[0].path
        parts = [
            f"{own.value} {own.source(tokens)}"
            + f" (as {'.'.join(own.path)})" * (own.path != first)
            for own in self.origins
        ]
        return f"{self.feature}: {', '.join(parts)}"


class _Skeleton(Store):
    def __init__(self) -> None:
        super().__init__()
        self.written: list[tuple[int, Origin]] = []
        self.origin = Origin(None, 0, False)

    def note(self, use: Use | None, is_lexical: bool, node: int) -> None:
        self.origin = Origin(use, node, is_lexical)

    def add(self, value: Value, variables: dict[str, int], path: tuple[str, ...] = ()) -> Term:
        if isinstance(value, Variable):
            cell = variables.setdefault(value.name, self.cell())
            if value.value is not None:
                self.unify(cell, self.add(value.value, variables, path))
            return cell
        if isinstance(value, tuple):
            cell = self.cell(tuple([(f, self.add(v, variables, (*path, f))) for f, v in value]))
            atoms = None
        else:
            cell, atoms = self.cell(), frozenset([value]) if isinstance(value, str) else value
        self.written.append((cell, self.origin._replace(path=path, atoms=atoms)))
        return cell


def conflicts(uses: Sequence[Use], conditions: Sequence[Features]) -> list[Conflict]:
    """Every clash of a derivation."""
    store = _Skeleton()
    unify_derivation(store, uses, conditions, store.note)
    met: dict[Term, dict[frozenset[str] | None, Origin]] = {}
    for cell, origin in sorted(store.written, key=lambda pair: not pair[1].is_lexical):
        met.setdefault(store.find(cell), {}).setdefault(origin.atoms, origin)
    found = []
    for origins in (list(own.values()) for own in met.values()):
        # Alternatives can agree two by two, and yet have nothing in common.
        for group in (*combinations(origins, 2), tuple(origins)) if len(origins) > 1 else ():
            values = [origin.atoms or frozenset() for origin in group]
            if not frozenset.intersection(*values):
                found.append(Conflict(group))
                break
    return found
