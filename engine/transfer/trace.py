"""The trace of a translation: how the target's trees grow over the scope line.

The chart has an item for each tree at each node. Schuler (1999) tells the story with far fewer:
a predicate, and the range that it has come to cover. Those are the steps of this timeline.
"""

from collections.abc import Hashable
from dataclasses import dataclass, field

from engine.deduction.chart import NONE, WATCH_EVERY, Watch
from engine.deduction.timeline import Timeline
from engine.grammar.trees import Mark
from engine.tag.clashes import fails
from engine.tag.rules import ANCHOR, COMBINE, MODIFY, PREDICATE
from engine.tag.trace import Fate, Trace
from engine.transfer.diagnosis import attempt, explain
from engine.transfer.obstacles import Obstacle
from engine.transfer.run import TargetRun


@dataclass(eq=False)
class Growth:
    """A predicate over a range, whichever of its trees it uses; or an attempt at one that fails."""

    step: int
    """The first step that made it."""
    g: int
    i: int
    j: int
    adjunct: int | None = None
    """The instance that has just adjoined, or has failed to."""
    failure: str = ""
    steps: list[int] = field(default_factory=list)
    arguments: dict[tuple[int, int], int | None] = field(default_factory=dict)
    """Of a predicate that starts out: the range of each site, with the step that first fills it."""


def _clashes(run: TargetRun, item: int) -> bool:
    is_lost = run.refinement is not None and not run.refinement.parts[item]
    return is_lost and any(fails(run, step) for _, _, step, _ in run.chart.proofs[item])


class TargetTrace(Trace):
    run: TargetRun
    origin = 1

    def __init__(self, run: TargetRun, watch: Watch) -> None:
        super().__init__(run)
        self.explanation = None if run.count else explain(run, watch)
        self.finished = [number for number, item in enumerate(run.chart.items) if item.g == NONE]
        self._growths: dict[Hashable, Growth] = {}
        self._starts: dict[int, Growth] = {}
        self._hosted: set[Hashable] = set()
        attempts = []
        for step, (rule, _, _, _) in enumerate(run.chart.steps):
            if not step % WATCH_EVERY:
                watch("index", step)
            if isinstance(rule, Obstacle):
                attempts.append(step)
            else:
                self._note(step)
        for step in attempts:
            self._note_attempt(step)
        self.growths = sorted(self._growths.values(), key=lambda growth: growth.step)
        fills = {
            step for own in self.growths for step in own.arguments.values() if step is not None
        }
        goals = map(run.chart.first_step, run.shared.roots)
        steps = sorted({*(growth.step for growth in self.growths), *fills, *goals})
        stops = {*self.finished, *(item for item in run.shared.order if _clashes(run, item))}
        is_refined = run.refinement is not None
        self.timeline = Timeline(run.chart, run.shared, is_refined, len(run.tokens), steps, stops)

    def adjunct_of(self, step: int) -> int:
        """The instance of the tree that a step attaches, or tries to."""
        _, _, left, right = self.run.chart.steps[step]
        return self.run.chart.items[self.witness(left if right == NONE else right)].g

    def _name(self, g: int) -> tuple[str, int]:
        predicate = self.run.roles[g].predicate
        return predicate.lemma, predicate.position

    def _grow(self, step: int, key: Hashable, j: int, adjunct: int | None = None) -> Growth:
        g = self.run.chart.items[self.run.chart.steps[step][1]].g
        i = self.run.roles[g].first
        growth = self._growths.setdefault(
            (self._name(g), i, j, key), Growth(step, g, i, j, adjunct)
        )
        growth.steps.append(step)
        return growth

    def _note(self, step: int) -> None:
        run = self.run
        rule, number, left, right = run.chart.steps[step]
        item = run.chart.items[number]
        if item.g == NONE or not run.roles[item.g].predicate.members:
            return  # A function word shows only where it adjoins.
        if rule is ANCHOR and item.slot is run.instances[item.g].plan.start:
            start = self._starts[item.g] = self._grow(step, None, item.range.j)
            for site in run.roles[item.g].sites.values():
                start.arguments.setdefault((site.i, site.j), None)
        elif rule is COMBINE and item.slot.mark is Mark.SITE:
            site, arguments = run.chart.items[right].range, self._starts[item.g].arguments
            arguments[site.i, site.j] = arguments[site.i, site.j] or step
            self._hosted.add((site, self._name(item.g)))
        elif rule is MODIFY or rule is PREDICATE:
            adjunct = self.adjunct_of(step)
            under = run.chart.items[left].range
            # Function words are tried everywhere, and features turn nearly all of them down.
            if run.roles[adjunct].predicate.members or self._is_kept(step):
                self._grow(step, self._name(adjunct), item.range.j, adjunct)
                self._hosted.add((self._name(item.g), under, self._name(adjunct)))

    def _is_kept(self, step: int) -> bool:
        nodes = self.nodes.get(self.chart.steps[step][1], ())
        return any(way[2] == step for node in nodes for way in self.run.forest.ways[node])

    def _note_attempt(self, step: int) -> None:
        """That one tree of a predicate fails is no news where another succeeds."""
        item, adjunct = self.run.chart.items[self.chart.steps[step][1]], self.adjunct_of(step)
        arcs = [
            (self._name(item.g), item.range, self._name(adjunct)),
            (item.range, self._name(adjunct)),
        ]
        if item.over and self._hosted.isdisjoint(arcs):
            growth = self._grow(step, (self._name(adjunct), item.range.j), item.over.j, adjunct)
            growth.failure = growth.failure or attempt(self.run, step)

    def fate_of(self, growth: Growth) -> Fate:
        if any(map(self._is_kept, growth.steps)):
            return Fate.KEPT
        is_shared = any(self.timeline.is_shared(self.chart.steps[s][1]) for s in growth.steps)
        return Fate.CLASHED if is_shared else Fate.DEAD_END
