"""Why an auxiliary tree cannot adjoin to a tree that has reached the range under its foot."""

from enum import Enum

from engine.grammar.trees import ANCHORS, Kind, Mark
from engine.tag.plan import Phase, Slot
from engine.tag.selection import Instance
from engine.transfer.route import TargetRoute


class Obstacle(Enum):
    """Each value words it, given the adjunct's label and the host."""

    NO_NODE = "finds no {label} node in {host}"
    TAKEN = "finds the {label} of {host} taken"
    PASSED = "finds the {label} of {host} only below what it must have in its scope"
    FORBIDDEN = "may not adjoin at the {label} of {host}"
    OFF_TRUNK = "finds the {label} of {host} off the trunk, where it would not take scope"
    ON_TRUNK = "would take scope at the {label} of {host}, which it only modifies"


def fits(is_on_trunk: bool, takes_variable: bool, isomorphic: bool) -> bool:
    """A predicative tree takes over χ on the trunk, and counts as a modifier off it."""
    return isomorphic or is_on_trunk == takes_variable


def obstacle(
    route: TargetRoute, at: Slot, adjunct: Instance, takes_variable: bool, isomorphic: bool
) -> Obstacle | None:
    label, classes = adjunct.tree.root.label, [summary.adjuncts for summary in adjunct.finished]
    labelled = [slot for slot in route.open if slot.label == label]
    ahead = [slot for slot in labelled if slot.number >= at.number]
    allowed = [slot for slot in ahead if slot.adjuncts in classes]
    if allowed:
        if adjunct.tree.kind is Kind.MODIFIER or any(
            fits(slot.node in route.trunk, takes_variable, isomorphic) for slot in allowed
        ):
            return None
        return Obstacle.OFF_TRUNK if takes_variable else Obstacle.ON_TRUNK
    if labelled and not ahead:
        return Obstacle.TAKEN if at.label == label and at.phase is Phase.TOP else Obstacle.PASSED
    inner = [n for n in route.tree.nodes if n.mark is Mark.INNER or n.mark in ANCHORS]
    return Obstacle.FORBIDDEN if any(node.label == label for node in inner) else Obstacle.NO_NODE
