"""The trace of a TAG parse or a translation, whose items are parts of elementary trees."""

from collections.abc import Sequence

from engine.deduction.chart import NONE
from engine.deduction.timeline import Stage
from engine.deduction.trace import Breakpoint, ChartTrace
from engine.deduction.trace import Fate as Fate
from engine.grammar.features import Value
from engine.grammar.unification import Store
from engine.learning.estimates import logarithm
from engine.tag.clashes import clashes_of, fails
from engine.tag.passes import Extent, Passes
from engine.tag.plan import FINISHED_INITIAL
from engine.tag.selection import Instance
from engine.tag.states import GUEST_FOOT, GUEST_ROOT, SCRATCH


class Trace(ChartTrace):
    run: Passes
    finished: list[int]
    """The items that sum up finished trees."""

    def extent(self, item: int) -> Extent:
        return self.run.extent(item)

    def logarithm(self, score: int) -> float:
        return logarithm(score)

    def rule_name(self, step: int) -> str:
        return str(self.chart.steps[step][0].value)

    def instance(self, item: int) -> Instance | None:
        """The tree that an item is part of; none if it sums up finished trees."""
        g = self.chart.items[item][0]
        return None if g == NONE else self.run.instances[g]

    def witness(self, item: int, step: int | None = None) -> int:
        """The item itself or, for a summary, a finished tree that it stands for."""
        if self.chart.items[item][0] != NONE:
            return item
        return self.chart.steps[self.chart.first_step(item) if step is None else step][2]

    def readings(self, item: int) -> int | None:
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
        failing = (step for step in reversed(steps) if fails(self.run, step))
        return next(
            (clash.message for step in failing for clash in clashes_of(self.run, step)), None
        )

    # Breakpoints

    def at_entry(self, name: str) -> Breakpoint:
        wanted = {g for g, own in enumerate(self.run.instances) if own.tree.name == name}
        return lambda m: m.item is not None and self.chart.items[m.item][0] in wanted

    def at_clash(self) -> Breakpoint:
        return lambda m: (
            m.stage is Stage.FEATURES and m.item is not None and bool(self.clash(m.item))
        )
