"""The *or* branches of a forest node, as single inferences or as larger wholes.

A whole is one choice of inference at each of its inner items. Its premises are the other items
that these need. There can be very many, so they are made one at a time.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from engine.deduction.best import Scores
from engine.deduction.chart import NONE, Watch
from engine.deduction.trace import ChartTrace, Fate

_MOST_TRIED = 3_000


class Branch(NamedTuple):
    steps: tuple[int, ...]
    """The inferences that it makes, from its conclusion downwards."""
    premises: tuple[int, ...]
    fate: Fate
    derivations: int | None
    """`None` in a cyclic forest."""
    score: float | None = None
    """That of its best derivation, where a model ranks them."""


class BranchFinder:
    def __init__(self, trace: ChartTrace, watch: Watch) -> None:
        self._trace, self._watch = trace, watch
        self._chart, self._forest = trace.chart, trace.run.forest
        self._ways: dict[int, dict[int, list[tuple[int, int, int]]]] = {}

    def is_inner(self, item: int) -> bool:
        """Whether an item is part of a whole that ends further up."""
        return False

    def of(self, item: int, whole: bool, clashed: bool) -> Iterator[Branch]:
        """The branches that are in some parse and then, if asked or if there are none, the rest."""
        if self._trace.fate(item) is Fate.KEPT:
            kept = (self.branch(steps) for steps in self._choices(item, whole, True))
            yield from (branch for branch in kept if branch.fate is Fate.KEPT)
            if not clashed:
                return
        others = (self.branch(steps) for steps in self._choices(item, whole, False))
        yield from (branch for branch in others if branch.fate is not Fate.KEPT)

    def branch(self, steps: Sequence[int]) -> Branch:
        """The branch that makes these inferences, given in preorder."""
        chart, forest = self._chart, self._forest
        inside = None if forest.cyclic else forest.inside()
        premises: list[int] = []
        done: list[dict[int, int]] = []  # For each inference below: its nodes' counts.
        for step in reversed(steps):
            _, item, *own = chart.steps[step]
            sides: list[dict[int, int] | None] = []
            for premise in own:
                is_inner = self._is_within(premise, steps)
                sides.append(done.pop() if is_inner else None)
                premises += [premise] * (premise != NONE and not is_inner)
            counts: dict[int, int] = {}
            for node, *parts in self._live_ways(item).get(step, ()):
                product = 1
                for side, part in zip(sides, parts, strict=True):
                    product *= (
                        (inside[part] if inside else 1) if side is None else side.get(part, 0)
                    )
                counts[node] = counts.get(node, 0) + product
            done.append(counts)
        total = sum(done[0].values())
        fate = self._trace.fate(chart.steps[steps[0]][1])
        if fate is Fate.KEPT and not total:
            fate = Fate.CLASHED
        premises.sort(key=self._trace.extent)
        score = self._score(steps) if total else None
        return Branch(tuple(steps), tuple(premises), fate, total if inside else None, score)

    def _score(self, steps: Sequence[int]) -> float | None:
        """As the counts above, with the maximum in place of the sum."""
        best, chart = self._trace.run.best, self._chart
        if best is None:
            return None
        done: list[dict[int, Scores]] = []
        for step in reversed(steps):
            _, item, *own = chart.steps[step]
            sides = [done.pop() if self._is_within(premise, steps) else None for premise in own]
            scores: dict[int, Scores] = {}
            for node, *parts in self._live_ways(item).get(step, ()):
                left, right = (
                    best.scores(part) if side is None else side.get(part)
                    for side, part in zip(sides, parts, strict=True)
                )
                if left and right:
                    is_axiom = parts[0] == NONE
                    best.extend(
                        scores.setdefault(node, {}), step, None if is_axiom else left, right
                    )
            done.append(scores)
        return self._trace.logarithm(max(best.score(node, own) for node, own in done[0].items()))

    def _is_within(self, premise: int, steps: Sequence[int]) -> bool:
        return len(steps) > 1 and premise != NONE and self.is_inner(premise)

    def _live_ways(self, item: int) -> dict[int, list[tuple[int, int, int]]]:
        """By step: the nodes of the final forest that it proves, each with its premises."""
        if item not in self._ways:
            self._watch("forest", item)
            ways = self._ways[item] = {}
            for node in self._trace.nodes.get(item, ()):
                for left, right, step, _ in self._forest.ways[node]:
                    ways.setdefault(step, []).append((node, left, right))
        return self._ways[item]

    def _choices(self, item: int, whole: bool, only_kept: bool) -> Iterator[tuple[int, ...]]:
        chart = self._chart
        pending: list[tuple[tuple[int, ...], tuple[int, ...]]] = [((), (item,))]
        tried = 0
        while pending and (tried < _MOST_TRIED or not whole):
            made, todo = pending.pop()
            if not todo:
                tried += 1
                self._watch("forest", tried)
                yield made
                continue
            steps = self._live_ways(todo[0]) if only_kept else [w[2] for w in chart.proofs[todo[0]]]
            for step in sorted(steps, reverse=True):
                if step not in made:  # Once round a cycle shows it.
                    inner = [p for p in chart.steps[step][2:] if p != NONE and self.is_inner(p)]
                    pending.append(((*made, step), (*inner, *todo[1:]) if whole else ()))
