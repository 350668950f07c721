r"""The rules on categories (Steedman 2000). Each gives its conclusion, or `None`."""

from collections import Counter
from typing import NamedTuple

from engine.ccg.categories import BACKWARD, FORWARD, Category, Reach, functor
from engine.ccg.unification import Unification, Wiring, may_unify


class Conclusion(NamedTuple):
    category: Category
    wiring: Wiring
    head: int = 0
    """Which premise is the head child, from the left."""


def compose(left: Category, right: Category, slash: str, degree: int) -> Conclusion | None:
    r"""Application is composition of degree 0. With the slash \, the two premises change places.

    >     X/Y  Y        ⇒  X
    >B    X/Y  Y/Z      ⇒  X/Z          >Bx   X/Y  Y\Z  ⇒  X\Z
    >B2   X/Y  (Y/Z)|W  ⇒  (X/Z)|W      and so on
    """
    side = int(slash == BACKWARD)
    primary, secondary = (right, left) if side else (left, right)
    spine = secondary.spine()
    if primary.name != slash or degree >= len(spine):
        return None
    unification = Unification(left, right)
    primary, spine = unification.sides[side], unification.sides[1 - side].spine()
    if not unification.unify(primary.argument, spine[degree]):
        return None
    # What a modifier gives back is what it took, with the marks that only that one has.
    result = spine[degree] if primary.is_modifier else primary.result
    head = 1 - side if primary.passes_head else side
    for passed in reversed(spine[:degree]):
        result = functor(result, passed.name, passed.argument, unification.sides[head].head)
    return Conclusion(*unification.conclusion(result, (0, 1)), head)


def is_crossed(secondary: Category, slash: str, degree: int) -> bool:
    return degree > 0 and secondary.spine()[degree - 1].name != slash


def keep(left: Category, right: Category, head: int) -> Conclusion:
    """Punctuation, X , ⇒ X and , X ⇒ X; and the first half of coordination, conj X ⇒ X[conj]."""
    unification = Unification(left, right)
    return Conclusion(*unification.conclusion(unification.sides[head], (0, 1)), head)


def coordinate(left: Category, right: Category) -> Conclusion | None:
    """X  X[conj]  ⇒  X, which has the heads of both.

    An argument that the two share is long-range: one on the right for both conjuncts (right-node
    raising), and one on the left for the second. So are the members of an argument cluster.
    """
    if not may_unify(left, right):
        return None
    unification = Unification(left, right)
    first, second = unification.sides
    if not unification.unify(first, second):
        return None
    for conjunct in (first, second):
        for _, slot in conjunct.slots():
            if slot.passes_head:
                continue
            if slot.name == FORWARD:
                unification.raise_to(slot.argument.head, Reach.UNBOUNDED)
            elif conjunct is second:
                unification.raise_to(slot.argument.head, Reach.BOUNDED)
    return Conclusion(*unification.conclusion(_cluster(first), (0, 1)))


def _cluster(category: Category) -> Category:
    r"""Mark the Y and Z of T\((T/Y)/Z), which are heads in it and await the verb's slots."""
    if not category.passes_head or category.is_modifier:
        return category
    times = Counter(node.head for node in category.result.walk())

    def marked(node: Category) -> Category:
        if not node.parts or node.argument.head in times:
            return node
        member = node.argument._replace(reach=max(node.argument.reach, Reach.BOUNDED))
        return node._replace(parts=(marked(node.result), member))

    return category._replace(parts=(category.result, marked(category.argument)))


def change(rule: Category, *premises: Category, head: int = 0) -> Conclusion | None:
    """Type raising, X ⇒ T/(T\\X), and any other change that the grammar lists.

    The rule is a functor from its inputs, the `head` last.
    """
    order = [n for n in range(len(premises)) if n != head] + [head]
    for slot, side in zip(rule.spine(), order, strict=False):
        if not may_unify(slot.argument, premises[side]):
            return None
    unification = Unification(*premises, rule)
    spine = unification.sides[-1].spine()
    for slot, side in zip(spine, order, strict=False):
        if not unification.unify(slot.argument, unification.sides[side]):
            return None
    return Conclusion(*unification.conclusion(spine[len(premises)], range(len(premises))), head)
