"""The shared forest (Vijay-Shanker and Weir 1993), and counting on it.

*Or* arcs lead from a node to the ways that prove it, *and* arcs from a way to its premises.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

from engine.deduction.chart import NONE, WATCH_EVERY, Watch, Way, unwatched

_OPEN, _DONE = 1, 2


class Forest:
    """What can be reached from the roots, top-down. The rest of `ways` are dead ends."""

    def __init__(
        self,
        ways: Sequence[Sequence[Way]],
        item_of: Sequence[int],
        roots: Sequence[int],
        watch: Watch = unwatched,
    ) -> None:
        self.ways = ways
        self.item_of = item_of
        """The chart item that each node stands for. Refinement makes several nodes of one."""
        self.roots = roots
        self.order: list[int] = []
        """The nodes of the forest, premises first wherever no cycle prevents it."""
        self.cyclic = False
        self._walk(watch)

    def _walk(self, watch: Watch) -> None:
        ways, order = self.ways, self.order
        status = bytearray(len(ways) + 1)
        status[NONE] = _DONE
        pending = list(self.roots)
        push, pop = pending.append, pending.pop
        visits = 0
        while pending:
            node = pop()
            if node < 0:
                status[~node] = _DONE
                order.append(~node)
            elif not status[node]:
                status[node] = _OPEN
                push(~node)
                for left, right, _, _ in ways[node]:
                    if status[right] != _DONE:
                        push(right)
                    if status[left] != _DONE:
                        push(left)
                visits += 1
                if not visits % (4 * WATCH_EVERY):
                    watch("forest", visits)
            elif status[node] == _OPEN:
                self.cyclic = True

    def count(self, watch: Watch = unwatched) -> int | float:
        """The exact number of derivations. Every node has a proof, so a cycle makes it infinite."""
        if self.cyclic:
            return math.inf
        inside = self.inside(watch)
        return sum(inside[root] for root in self.roots)

    def inside(self, watch: Watch = unwatched) -> list[int]:
        """For each node of a forest without cycles, how many proofs it has."""
        if "_inside" not in vars(self):
            ways = self.ways
            inside = [0] * len(ways) + [1]  # The last serves for NONE.
            for done, node in enumerate(self.order):
                if not done % WATCH_EVERY:
                    watch("count", done)
                total = 0
                for left, right, _, _ in ways[node]:
                    total += inside[left] * inside[right]
                inside[node] = total
            self._inside = inside
        return self._inside

    @cached_property
    def outside(self) -> list[int]:
        """For each node of a forest without cycles, in how many ways it completes to a root."""
        inside = self.inside()
        outside = [0] * len(inside)
        for root in self.roots:
            outside[root] = 1
        for node in reversed(self.order):
            above = outside[node]
            for left, right, _, _ in self.ways[node]:
                outside[left] += above * inside[right]
                outside[right] += above * inside[left]
        return outside

    def occurrences(self, watch: Watch = unwatched) -> Iterator[tuple[Way, int | float]]:
        """Each way, with how often all the derivations together use it."""
        # Cycles spoil the counts only of nodes that have infinitely many proofs or completions.
        inside, outside = self.inside(watch), self.outside
        below, above = self._endless() if self.cyclic else (set(), set())
        for done, node in enumerate(self.order):
            if not done % WATCH_EVERY:
                watch("arcs", done)
            for way in self.ways[node]:
                left, right, _, _ = way
                if node in above or left in below or right in below:
                    yield way, math.inf
                else:
                    yield way, outside[node] * inside[left] * inside[right]

    def _endless(self) -> tuple[set[int], set[int]]:
        """The nodes with infinitely many proofs, and those with infinitely many completions."""
        below: set[int] = set()
        above: set[int] = set()
        seen = {NONE}
        for node in self.order:
            premises = {premise for way in self.ways[node] for premise in way[:2]}
            above |= premises - seen  # Only a cycle puts a premise after its conclusion.
            if premises - seen or premises & below:
                below.add(node)
            seen.add(node)
        for node in reversed(self.order):
            for left, right, _, _ in self.ways[node]:
                for premise, sibling in ((left, right), (right, left)):
                    if node in above or sibling in below:
                        above.add(premise)
        return below, above
