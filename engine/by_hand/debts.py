"""What a partial derivation still owes. It is complete when it owes nothing."""

from enum import Enum, auto
from typing import NamedTuple

from engine.by_hand.features import Unification, feature_of
from engine.by_hand.partial import Partial, Place
from engine.errors import LimitError
from engine.grammar.trees import Mark
from engine.wording import listed


class Owed(Enum):
    SUBSTITUTION = auto()
    ADJUNCTION = auto()
    """At an OA node."""
    UNIFICATION = auto()
    """Of a node's top and bottom; only an adjunction can mend it."""
    START = auto()


class Debt(NamedTuple):
    owed: Owed
    text: str
    place: Place | None = None


def debts(partial: Partial) -> list[Debt]:
    """Of a derivation whose operations are all legal."""
    if not partial:
        return [Debt(Owed.START, "an initial tree to start with")]
    found = []
    for place in sorted(set(partial.places) - partial.attached.keys()):
        node = partial.node(place)
        if node.mark is Mark.SITE:
            found.append(Debt(Owed.SUBSTITUTION, f"a tree for {partial.name(place)}", place))
        elif node.constraint.obligatory:
            found.append(Debt(Owed.ADJUNCTION, f"an adjunct at {partial.name(place)} (OA)", place))
    label, starts = partial.trees[0].tree.root.label, partial.grammar.starts
    if label not in starts:
        text = f"a new start from the root {listed(starts, 'or')}, as this {label} is no sentence"
        found.append(Debt(Owed.START, text))
    try:
        return found + _of_features(partial, {debt.place for debt in found}, label in starts)
    except LimitError as error:
        return [*found, Debt(Owed.UNIFICATION, f"a check of the features, as {error}")]


def _of_features(partial: Partial, awaited: set[Place | None], is_sentence: bool) -> list[Debt]:
    unification, found = Unification(partial), []
    joints = [joint for joint in unification.loose if joint.place not in awaited]
    # From the words up, so that a clash shows at the highest node that its two values share.
    for joint in () if unification.join_all(joints) else joints:
        if clash := unification.join(joint):
            values = f"{feature_of(clash)} is {clash.left} on top, {clash.right} below"
            text = f"an adjunct at {partial.name(joint.place)} ({values})"
            found.append(Debt(Owed.UNIFICATION, text, joint.place))
    if is_sentence and (clash := unification.start_clash()):
        text = f"{feature_of(clash)}={clash.left} for a sentence, where this has {clash.right}"
        found.append(Debt(Owed.START, text))
    return found
