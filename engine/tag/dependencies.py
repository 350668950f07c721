"""Three readings of one derivation as dependencies (Schuler 1998, 1999), and its scope order.

Each attachment gives one arc in each reading, so the three lists correspond place by place.
"""

from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

from engine.grammar.trees import Kind, Mark
from engine.tag.derivation import Use


class Link(NamedTuple):
    head: Use
    label: str
    dependent: Use


class Change(Enum):
    """What becomes of a syntactic arc in the semantic reading."""

    SAME = "same"
    REVERSED = "reversed"
    REDIRECTED = "redirected"


class VariableStep(NamedTuple):
    """An adjunction on a trunk, with the predicate variable before and after it."""

    adjunct: Use
    before: Use
    after: Use


def argument(use: Use) -> str:
    """arg(site) of the site that a tree fills, or arg(foot) of the tree itself."""
    assert use.host is not None
    foot = use.tree.foot
    return str((use.host.tree.nodes[use.node] if foot is None else use.tree.nodes[foot]).argument)


class Dependencies:
    def __init__(self, uses: Sequence[Use]) -> None:
        self.variable: dict[Use, Use] = {}
        """Each tree's final predicate variable."""
        self.history: dict[Use, list[VariableStep]] = {}
        self.over: dict[Use, Use] = {}
        """The variable χ that each adjunct takes as the argument of its foot."""
        self.foot_argument: dict[Use, Use] = {}
        """The same, for the predicative trees on a trunk alone."""
        self.modifiers: dict[Use, list[Use]] = {use: [] for use in uses}
        """The other adjuncts over each predicate, lowest first."""
        for use in reversed(uses):
            self._carry_variable(use)
        self.main = self.variable[uses[0]]
        self.syntactic: list[Link] = []
        self.reversed: list[Link] = []
        self.semantic: list[Link] = []
        for use in uses[1:]:
            assert use.host is not None
            label = argument(use)
            self.syntactic.append(Link(use.host, use.address, use))
            if use.tree.kind is Kind.INITIAL:
                self.reversed.append(Link(use.host, label, use))
                self.semantic.append(Link(use.host, label, self.variable[use]))
            else:
                self.reversed.append(Link(use, label, use.host))
                self.semantic.append(Link(use, label, self.over[use]))

    def _carry_variable(self, host: Use) -> None:
        """Take a tree's predicate variable up its trunk (1999, section 3)."""
        tree = host.tree
        trunk = tree.trunk(host.head)
        # Off the trunk, an adjunct of either kind is a lowest modifier of the host itself.
        for node in sorted(host.attached, key=tree.postorder):
            if node not in trunk and tree.nodes[node].mark is not Mark.SITE:
                for adjunct in host.attached[node]:
                    self.over[adjunct] = host
                    self.modifiers[host].append(adjunct)
        variable = host
        steps = self.history[host] = []
        for node in trunk:
            for adjunct in host.attached.get(node, ()):
                if adjunct.tree.kind is Kind.INITIAL:
                    continue
                before = self.over[adjunct] = variable
                if adjunct.tree.kind is Kind.PREDICATIVE:
                    self.foot_argument[adjunct] = before
                    variable = self.variable[adjunct]
                else:
                    self.modifiers[before].append(adjunct)
                steps.append(VariableStep(adjunct, before, variable))
        self.variable[host] = variable

    def change(self, arc: int) -> Change:
        if self.semantic[arc] != self.reversed[arc]:
            return Change.REDIRECTED
        return (
            Change.SAME if self.reversed[arc].head is self.syntactic[arc].head else Change.REVERSED
        )

    def scope_order(self) -> list[Use]:
        """From the main predicate: its arguments, itself, then its modifiers (1999, section 4)."""
        order: list[Use] = []
        pending = [(self.main, False)]
        while pending:
            predicate, is_due = pending.pop()
            if is_due:
                order.append(predicate)
                continue
            pending += [(self.variable[m], False) for m in reversed(self.modifiers[predicate])]
            pending.append((predicate, True))
            pending += [(a, False) for a in reversed(self.arguments(predicate))]
        return order

    def arguments(self, predicate: Use) -> list[Use]:
        """The foot's argument, then those of the sites that are filled."""
        attached, sites = predicate.attached, predicate.tree.sites
        filled = [self.variable[attached[site][0]] for site in sites if site in attached]
        foot = self.foot_argument.get(predicate)
        return filled if foot is None else [foot, *filled]
