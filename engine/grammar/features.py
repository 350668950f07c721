"""Feature structures as a grammar writes them.

    sg                    an atom               str
    sg/pl                 alternatives          frozenset of atoms
    [num=sg, pers=3]      a structure           tuple of (feature, value)
    ?a   ?a=[num=sg]      a variable, which may also say what it holds

`unification` gives them their meaning.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True, slots=True)
class Variable:
    """One value, shared by every place in a tree that bears this name."""

    name: str
    value: "Value | None" = None


Structure: TypeAlias = tuple[tuple[str, "Value"], ...]
Value: TypeAlias = str | frozenset[str] | Structure | Variable

Features: TypeAlias = Structure | Variable
"""A node's top or bottom. It is a variable where the whole of it is shared."""


def alternatives(atoms: Iterable[str]) -> str | frozenset[str]:
    """The value that may be any of these atoms."""
    choices = frozenset(atoms)
    return next(iter(choices)) if len(choices) == 1 else choices


def renamed(features: Features, suffix: str) -> Features:
    """The same features, with a suffix on each variable's name."""

    def inner(value: Value) -> Value:
        return value if isinstance(value, str | frozenset) else renamed(value, suffix)

    if isinstance(features, Variable):
        held = None if features.value is None else inner(features.value)
        return Variable(features.name + suffix, held)
    return tuple([(feature, inner(value)) for feature, value in features])
