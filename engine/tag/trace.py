"""A finished parse or translation, indexed for people who want to look inside it."""

from collections.abc import Callable, Sequence
from enum import Enum
from heapq import nsmallest

from engine.deduction.chart import NONE
from engine.deduction.timeline import Moment, Stage, Timeline
from engine.grammar.features import Value
from engine.grammar.unification import Store
from engine.learning.estimates import logarithm
from engine.tag.clashes import clashes_of, fails
from engine.tag.passes import Passes
from engine.tag.plan import FINISHED_INITIAL
from engine.tag.rules import Rule
from engine.tag.selection import Instance
from engine.tag.states import GUEST_FOOT, GUEST_ROOT, SCRATCH

Breakpoint = Callable[[Moment], bool]


class Fate(Enum):
    KEPT = "kept"
    CLASHED = "lost to features"
    DEAD_END = "dead end"


class Trace:
    run: Passes
    timeline: Timeline
    explanation: str | None
    """Why there is no result, if there is none."""
    finished: list[int]
    """The items that sum up finished trees."""
    origin = 0
    """The number that people give to position 0."""

    def __init__(self, run: Passes) -> None:
        self.run = run
        self.chart = run.chart
        self.tokens = run.tokens
        self.nodes: dict[int, list[int]] = {}
        """For each item that is in some derivation, its nodes in the final forest."""
        for node in run.forest.order:
            self.nodes.setdefault(run.forest.item_of[node], []).append(node)

    def instance(self, item: int) -> Instance | None:
        """The tree that an item is part of; none if it sums up finished trees."""
        g = self.chart.items[item][0]
        return None if g == NONE else self.run.instances[g]

    def witness(self, item: int, step: int | None = None) -> int:
        """The item itself or, for a summary, a finished tree that it stands for."""
        if self.chart.items[item][0] != NONE:
            return item
        return self.chart.steps[self.chart.first_step(item) if step is None else step][2]

    def fate(self, item: int) -> Fate:
        if item in self.nodes:
            return Fate.KEPT
        return Fate.CLASHED if self.timeline.is_shared(item) else Fate.DEAD_END

    def count(self, item: int) -> int | None:
        """How many derivations of an item are kept; `None` in a cyclic forest."""
        forest = self.run.forest
        return None if forest.cyclic else sum(forest.inside()[n] for n in self.nodes.get(item, ()))

    def score(self, item: int) -> float | None:
        """That of its best kept derivation, where a model ranks them."""
        best, nodes = self.run.best, self.nodes.get(item)
        return (
            logarithm(max(best.score(n, best.scores(n)) for n in nodes)) if best and nodes else None
        )

    def dead_ends(self, most: int) -> list[int]:
        """Finished trees that the goal cannot use, those with the most words first."""

        def narrowness(item: int) -> int:
            i, j, k, l = self.run.extent(item)
            return i - l + k - j

        dead = (item for item in self.finished if not self.timeline.is_shared(item))
        return nsmallest(most, dead, key=narrowness)

    def readings(self, item: int) -> int | None:
        """How many feature structures pass 3 told apart at an item, if it came there."""
        refinement = self.run.refinement
        return len(refinement.parts[item]) if refinement and self.timeline.is_shared(item) else None

    def interfaces(self, item: int, most: int) -> list[list[Value]]:
        """Of finished trees: the root's top and the foot's bottom, in the first few readings."""
        refinement, (g, slot, *_) = self.run.refinement, self.chart.items[item]
        if refinement is None or g != NONE:
            return []
        ports = [GUEST_ROOT] if slot.role == FINISHED_INITIAL else [GUEST_ROOT, GUEST_FOOT]
        states = list(refinement.parts[item])[:most]
        return [Store(dict(state.bindings), SCRATCH).read(ports) for state in states]

    def clash(self, item: int) -> str | None:
        """Why an item has no reading, if its premises had some."""
        if self.readings(item) != 0:
            return None
        return self.clash_within([step for _, _, step, _ in self.chart.proofs[item]])

    def clash_within(self, steps: Sequence[int]) -> str | None:
        """The last of these steps of the shared forest that fails, in words."""
        failing = (step for step in reversed(steps) if fails(self.run, step))
        return next(
            (clash.message for step in failing for clash in clashes_of(self.run, step)), None
        )

    # Breakpoints

    def at_rule(self, rule: Rule) -> Breakpoint:
        return lambda m: (
            m.stage is Stage.CHART and m.step is not None and self.chart.steps[m.step][0] is rule
        )

    def at_tree(self, name: str) -> Breakpoint:
        wanted = {g for g, own in enumerate(self.run.instances) if own.tree.name == name}
        return lambda m: m.item is not None and self.chart.items[m.item][0] in wanted

    def at_span(self, i: int, l: int) -> Breakpoint:
        extent = self.run.extent
        return lambda m: (
            m.stage is not Stage.DONE and m.item is not None and extent(m.item)[::3] == (i, l)
        )

    def at_clash(self) -> Breakpoint:
        return lambda m: (
            m.stage is Stage.FEATURES and m.item is not None and bool(self.clash(m.item))
        )
