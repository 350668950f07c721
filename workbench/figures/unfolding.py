"""The part of a forest that is on show. Only this is read, so any forest opens at once."""

from collections import deque
from dataclasses import dataclass, field
from itertools import islice

from engine.deduction.branches import Branch, BranchFinder
from engine.deduction.chart import Watch
from engine.deduction.trace import ChartTrace, Fate
from engine.tag.branches import Branches
from engine.tag.reading import Reading
from engine.tag.trace import Trace
from workbench.figures.portrayal import MaybeReading

PAGE = 3
"""How many more branches a click shows."""
_ROOM = {False: 40, True: 60}
_DEEPEST = {False: 5, True: 8}
_DEEPEST_CATEGORY = 10
_SMALL_SENTENCE = 12


@dataclass(frozen=True)
class Wishes:
    """What the user has asked to see."""

    items: bool = False
    """Single items everywhere, not whole trees."""
    clashes: bool = False
    dead_ends: int = 0
    branches: dict[int, int] = field(default_factory=dict)
    """How many branches to show of the items that the user has folded or unfolded."""
    detailed: frozenset[int] = frozenset()
    """Finished trees to show as single items."""


@dataclass
class Unfolded:
    trace: ChartTrace
    roots: list[int]
    branches: dict[int, list[Branch]] = field(default_factory=dict)
    has_more: set[int | None] = field(default_factory=set)
    """The items with branches out of sight; `None` if there are further dead ends."""
    chosen: set[Branch] = field(default_factory=set)
    clashes: dict[Branch, str] = field(default_factory=dict)
    dead_ends: int = 0


def unfold(trace: ChartTrace, reading: MaybeReading, wishes: Wishes, watch: Watch) -> Unfolded:
    """Open the forest from the top, the chosen parse first, until the room is used."""
    chart, has_trees = trace.chart, isinstance(trace, Trace)
    finder = (Branches if has_trees else BranchFinder)(trace, watch)
    is_single = wishes.items or not has_trees
    deepest = _DEEPEST[is_single] if has_trees else _DEEPEST_CATEGORY
    dead_ends = trace.dead_ends(wishes.dead_ends + 1) if wishes.dead_ends else []
    shown = Unfolded(trace, [*trace.run.shared.roots, *dead_ends[: wishes.dead_ends]])
    shown.dead_ends = wishes.dead_ends
    if len(dead_ends) > wishes.dead_ends:
        shown.has_more.add(None)
    uses = reading.uses if isinstance(reading, Reading) else []
    chosen_trees = {chart.steps[use.steps[0]][1]: use.steps for use in uses}
    proof = reading.proof if reading else []
    chosen_steps = {chart.steps[made.step][1]: [made.step] for made in proof}
    is_small = len(trace.tokens) <= _SMALL_SENTENCE
    size, room = 0, _ROOM[is_single] if is_small else _ROOM[is_single] // 2
    queue = deque((root, 0) for root in shown.roots)
    while queue:
        item, depth = queue.popleft()
        if item in shown.branches:
            continue
        is_inner = finder.is_inner(item)
        whole = not (is_single or is_inner or item in wishes.detailed)
        has_room = size + len(queue) < room and depth < deepest
        if is_inner and not wishes.items:
            has_room = True  # The user has asked for this tree's items.
        steps = (chosen_trees if whole else chosen_steps).get(item)
        usual = PAGE if is_small or depth == 0 else 2 if steps else 0
        wanted = wishes.branches.get(item, usual if has_room else 0)
        first = [finder.branch(steps)] if steps else []
        shown.chosen.update(first)
        found = list(islice(finder.of(item, whole, wishes.clashes), wanted + 1)) if wanted else []
        branches = found[:wanted]
        if wanted and first and first[0] not in branches:
            branches = [*branches[: wanted - 1], *first]
        if not wanted or len({*found, *first}) > len(branches):
            shown.has_more.add(item)
        shown.branches[item] = branches
        size += 1 + len(branches)
        for branch in sorted(branches, key=lambda branch: branch not in first):
            if branch.fate is Fate.CLASHED and (clash := trace.clash_within(branch.steps)):
                shown.clashes[branch] = clash
            queue += [(p, depth + (wishes.items or not is_inner)) for p in branch.premises]
    return shown
