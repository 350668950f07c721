"""Lexical heads and unfilled dependencies, as they are carried up a derivation.

A dependency ⟨⟨c, w⟩, i, ⟨c′, w′⟩⟩ waits on the head variable of c's i-th argument, and is filled
once for each head that the variable comes to have.
"""

from typing import NamedTuple

from engine.ccg.categories import Category, Reach
from engine.ccg.unification import Wiring


class Unfilled(NamedTuple):
    functor: int
    slot: int
    variable: int
    reach: Reach


class Dependency(NamedTuple):
    functor: int
    slot: int
    argument: int
    reach: Reach


class Sign(NamedTuple):
    """A head is a number that stands for a word, such as its position."""

    heads: tuple[tuple[int, ...], ...]
    """Of each head variable of the category. The first are the constituent's own."""
    unfilled: tuple[Unfilled, ...]


def lexical_sign(category: Category, head: int) -> Sign:
    variables = max(node.head for node in category.walk())
    slots = ((number, own.argument.head) for number, own in category.slots())
    unfilled = [Unfilled(head, slot, at, Reach.LOCAL) for slot, at in slots if at != 1]
    return Sign(((head,), *[()] * (variables - 1)), tuple(unfilled))


def combine(wiring: Wiring, *premises: Sign) -> tuple[Sign, list[Dependency]]:
    """The conclusion's sign, and the dependencies that are filled on the way to it."""
    heads: dict[int, tuple[int, ...]] = {}
    for sign, wires in zip(premises, wiring.wires, strict=True):
        for own, (variable, _) in zip(sign.heads, wires, strict=True):
            if own:
                heads[variable] = tuple(dict.fromkeys(heads.get(variable, ()) + own))
    filled, unfilled = [], []
    for sign, wires in zip(premises, wiring.wires, strict=True):
        for functor, slot, before, reach in sign.unfilled:
            variable, least = wires[before - 1]
            reach = max(reach, least)
            if variable in heads:
                filled += [Dependency(functor, slot, own, reach) for own in heads[variable]]
            elif variable <= wiring.kept:
                unfilled.append(Unfilled(functor, slot, variable, reach))
    kept = tuple([heads.get(variable, ()) for variable in range(1, wiring.kept + 1)])
    return Sign(kept, tuple(unfilled)), filled
