"""Semantic dependencies of all parses at once (Schuler 1999, section 3).

The forest is split by each item's predicate variable; after that every attachment emits one
definite arc, and inside times outside counts say how many parses have it.
"""

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from engine.deduction.chart import NONE, Watch
from engine.deduction.forest import Forest
from engine.deduction.refinement import Computed, Refinement
from engine.tag.rules import FINISH, MODIFY, PREDICATE, SUBSTITUTE, TagChart
from engine.tag.selection import Instance

Position = int | None
Arc = tuple[Position, str, Position]


class _Carried(NamedTuple):
    """χ and, for a finished tree, its instance."""

    variable: Position = None
    instance: int = NONE


class Variables:
    """`forest` is the split one. Its `item_of` leads to the nodes of the forest that was split."""

    blank = _Carried()

    def __init__(
        self,
        forest: Forest,
        chart: TagChart,
        instances: Sequence[Instance],
        limit: int,
        watch: Watch,
    ) -> None:
        self._chart, self._instances = chart, instances
        nodes = Forest(forest.ways, range(len(forest.ways)), forest.roots, watch)
        split = Refinement(nodes, self, limit, watch)
        self.forest = split.forest(lambda _: True)
        self._carried = [*map(split.state_of, range(len(split.ways))), self.blank]

    def axiom(self, step: int, choice: int) -> list[tuple[int, _Carried]]:
        g = self._chart.items[self._chart.steps[step][1]][0]
        return [(choice, _Carried(self._instances[g].position))]

    def transition(self, step: int) -> Computed[_Carried]:
        return Computed(partial(self._carry, step))

    def _carry(self, step: int, left: _Carried, right: _Carried) -> _Carried:
        rule, conclusion, premise, _ = self._chart.steps[step]
        g, slot, *_ = self._chart.items[premise if rule is FINISH else conclusion]
        instance = self._instances[g]
        if rule is FINISH:
            return _Carried(left.variable, g)
        if rule is SUBSTITUTE:
            return _Carried(instance.position)
        if rule is PREDICATE and slot.node in instance.tree.trunk(instance.selection.head):
            return _Carried(right.variable)
        # A combination's left premise is the one on the trunk, if either is.
        return left

    def instance(self, node: int) -> int:
        """Which tree a finished one is."""
        return self._carried[node].instance

    def arc(self, step: int, left: int, right: int) -> Arc | None:
        """What a way of the split forest emits."""
        rule, conclusion, _, _ = self._chart.steps[step]
        if rule is SUBSTITUTE:
            g, slot, *_ = self._chart.items[conclusion]
            head, node = self._instances[g], slot.node
        elif rule is MODIFY or rule is PREDICATE:
            head = self._instances[self.instance(right)]
            node = head.tree.foot or 0
        else:
            return None
        return head.position, str(head.tree.nodes[node].argument), self._carried[left].variable

    def arcs(self, watch: Watch) -> dict[Arc, int | float]:
        """Each semantic arc of any parse, with how often it occurs in all of them together."""
        totals: dict[Arc, int | float] = {}
        for (left, right, step, _), times in self.forest.occurrences(watch):
            if arc := self.arc(step, left, right):
                before = totals.get(arc, 0)
                totals[arc] = math.inf if math.inf in (before, times) else before + times
        return totals
