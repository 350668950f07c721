"""The three passes as one sequence of moments, to step through in either direction.

Nothing is replayed. Pass 1 is the chart's own record, pass 2 visits the shared forest from the
top down, and pass 3 from the bottom up.
"""

from array import array
from bisect import bisect_left
from collections.abc import Callable, Container, Sequence
from enum import Enum
from typing import Any, NamedTuple

from engine.deduction.chart import NONE, WATCH_EVERY, Chart, Watch
from engine.deduction.forest import Forest


class Stage(Enum):
    START = "Start"
    SCOPE = "Scope"
    CHART = "Chart"
    FOREST = "Forest"
    FEATURES = "Features"
    DONE = "Done"


class Moment(NamedTuple):
    """What has just happened: the item concerned, and the step of the chart that proves it."""

    stage: Stage
    item: int | None = None
    step: int | None = None


class Timeline:
    """Position 0 is before the first step, and `last` after all passes.

    It may begin with a `prelude` of moments before the chart. If `steps` and `items` are given,
    it stops only at those steps of the chart and those items of the forest.
    """

    def __init__(
        self,
        chart: Chart[Any, Any],
        shared: Forest,
        is_refined: bool,
        prelude: int = 0,
        steps: Sequence[int] | None = None,
        items: Container[int] | None = None,
    ) -> None:
        self._chart = chart
        self._steps = range(len(chart.steps)) if steps is None else steps
        self._order = shared.order if items is None else [i for i in shared.order if i in items]
        self._roots = shared.roots
        self._rank = array("q", [NONE]) * len(chart.items)
        rank = 0
        for item in shared.order:  # An item that is no stop goes with the next that is.
            self._rank[item] = rank
            rank += items is None or item in items
        self.prelude = prelude
        self.chart_end = prelude + len(self._steps)
        self.forest_end = self.chart_end + len(self._order)
        self.last = self.forest_end + len(self._order) * is_refined + 1

    def __getitem__(self, position: int) -> Moment:
        if position <= 0:
            return Moment(Stage.START)
        if position <= self.prelude:
            return Moment(Stage.SCOPE)
        if position <= self.chart_end:
            step = self._steps[position - self.prelude - 1]
            return Moment(Stage.CHART, self._chart.steps[step][1], step)
        if position >= self.last:
            if not self._roots:
                return Moment(Stage.DONE)
            stage, item = Stage.DONE, self._roots[0]
        elif position <= self.forest_end:
            stage, item = Stage.FOREST, self._order[self.chart_end - position]
        else:
            stage, item = Stage.FEATURES, self._order[position - self.forest_end - 1]
        return Moment(stage, item, self._chart.first_step(item))

    @property
    def borders(self) -> tuple[int, ...]:
        """Where one stage ends and the next begins."""
        return (*[self.prelude] * bool(self.prelude), self.chart_end, self.forest_end)

    def steps_made(self, position: int) -> int:
        if position >= self.chart_end:
            return len(self._chart.steps)
        return self._steps[position - self.prelude - 1] + 1 if position > self.prelude else 0

    def position_of(self, step: int) -> int:
        """The first position at which a step of the chart has been made."""
        return min(self.prelude + bisect_left(self._steps, step) + 1, self.chart_end)

    def is_shared(self, item: int) -> bool:
        return self._rank[item] != NONE

    def has_reached(self, item: int, position: int) -> bool:
        """Whether pass 2 has come down to an item by this position."""
        return self.is_shared(item) and self.forest_end - self._rank[item] <= position

    def has_unified(self, item: int, position: int) -> bool:
        return self.is_shared(item) and self.forest_end + self._rank[item] < position

    def next_where(self, after: int, test: Callable[[Moment], bool], watch: Watch) -> int | None:
        """The next position whose moment passes the test, going round from the end to the start."""
        for offset in range(1, self.last + 2):
            if not offset % WATCH_EVERY:
                watch("search", offset)
            position = (after + offset) % (self.last + 1)
            if test(self[position]):
                return position
        return None
