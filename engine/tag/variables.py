"""Semantic dependencies of all parses at once (Schuler 1999, section 3).

The forest is split by each item's predicate variable; after that every attachment emits one
definite arc, and inside times outside counts say how many parses have it.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from engine.deduction.chart import Watch
from engine.deduction.forest import Forest
from engine.deduction.refinement import Refinement
from engine.tag.rules import FINISH, MODIFY, PREDICATE, SUBSTITUTE, TagChart
from engine.tag.selection import Instance

Position = int | None


class _Carried(NamedTuple):
    """χ and, for a finished auxiliary tree, its own predicate ψ and arg(foot)."""

    variable: Position = None
    predicate: Position = None
    foot: int | None = None


class _Transition(dict[tuple[_Carried, _Carried], _Carried | None]):
    def __init__(self, transducer: "_VariableTransducer", step: int) -> None:
        self._transducer, self._step = transducer, step

    def __missing__(self, pair: tuple[_Carried, _Carried]) -> _Carried:
        return self._transducer.carry(self._step, *pair)


class _VariableTransducer:
    blank = _Carried()

    def __init__(self, chart: TagChart, instances: Sequence[Instance]) -> None:
        self._chart, self._instances = chart, instances

    def axiom(self, step: int, choice: int) -> list[tuple[int, _Carried]]:
        g = self._chart.items[self._chart.steps[step][1]][0]
        return [(choice, _Carried(self._instances[g].position))]

    def transition(self, step: int) -> _Transition:
        return _Transition(self, step)

    def carry(self, step: int, left: _Carried, right: _Carried) -> _Carried:
        rule, conclusion, premise, _ = self._chart.steps[step]
        g, slot, *_ = self._chart.items[premise if rule is FINISH else conclusion]
        instance = self._instances[g]
        tree = instance.tree
        if rule is FINISH and tree.foot is not None:
            return _Carried(left.variable, instance.position, tree.nodes[tree.foot].argument)
        if rule is SUBSTITUTE:
            return _Carried(instance.position)
        if rule is PREDICATE and slot.node in tree.trunk(instance.selection.head):
            return _Carried(right.variable)
        # A combination's left premise is the one on the trunk, if either is.
        return left

    def arc(
        self, step: int, left: _Carried, right: _Carried
    ) -> tuple[Position, str, Position] | None:
        rule, conclusion, _, _ = self._chart.steps[step]
        if rule is SUBSTITUTE:
            g, slot, *_ = self._chart.items[conclusion]
            host = self._instances[g]
            return host.position, str(host.tree.nodes[slot.node].argument), left.variable
        if rule is MODIFY or rule is PREDICATE:
            return right.predicate, str(right.foot), left.variable
        return None


def semantic_arcs(
    forest: Forest, chart: TagChart, instances: Sequence[Instance], limit: int, watch: Watch
) -> dict[tuple[Position, str, Position], int | float]:
    """Each semantic arc of any parse, with how often it occurs in all of them together."""
    transducer = _VariableTransducer(chart, instances)
    refinement = Refinement(forest, transducer, limit, watch)
    split = refinement.forest(lambda _: True)
    carried = {node: state for parts in refinement.parts for state, node in parts.items()}
    totals: dict[tuple[Position, str, Position], int | float] = {}
    for (left, right, step, _), times in split.occurrences(watch):
        if arc := transducer.arc(step, carried[left], carried[right]):
            before = totals.get(arc, 0)
            totals[arc] = math.inf if math.inf in (before, times) else before + times
    return totals
