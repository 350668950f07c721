"""The k best derivations of a CCG forest.

The members of an item's class may still differ, as in a third head. Here each has a state of its
own, so the scores are exact for whatever the beam has kept.
"""

from typing import Any, TypeAlias

from engine.ccg.cky import CcgChart
from engine.ccg.models.scoring import LexCat, State
from engine.ccg.rules import Constituent
from engine.deduction.best import BLANK, BestFirst, Scores, Transition
from engine.deduction.chart import NONE, Watch, too_large
from engine.deduction.forest import Forest
from engine.deduction.ranking import Ranking
from engine.deduction.refinement import Computed
from engine.limits import Limits

_Full: TypeAlias = tuple[Constituent, State]


class ChartScorer:
    """An axiom is blank and scores 0, so a leaf is scored by the inference that uses it."""

    def __init__(self, scorer: LexCat, chart: CcgChart, limit: int) -> None:
        self._scorer, self._chart, self._limit = scorer, chart, limit
        self.work: int | None = 0
        """How many inferences have been scored, for as long as that is limited."""

    def transition(self, step: int) -> Transition:
        rule, _, *premises = self._chart.steps[step]
        items = [item for item in premises if item != NONE]
        tree = self._scorer.local_tree(rule, *[self._chart.items[own][0] for own in items])

        def conclusion(*given: _Full | None) -> tuple[_Full, int]:
            if self.work is not None:
                self.work += 1
                if self.work > self._limit:
                    raise too_large("scored forest", self._limit)
            states, scores = zip(*map(self._premise, items, given), strict=True)
            state, score = self._scorer.step(rule, tree, *states)
            return (rule.conclusion, state), score + sum(scores)

        computed: Any = Computed[Any](conclusion)
        return computed  # type: ignore[no-any-return]

    def _premise(self, item: int, given: _Full | None) -> tuple[State, int]:
        own = self._chart.items[item]
        return (given[1], 0) if given else self._scorer.leaf(own.i, own.constituent)

    def top(self, state: _Full | None) -> int:
        return self._scorer.top(*state) if state else 0

    def whole(self, item: int, given: _Full | None) -> int:
        """As `top`, but also of a leaf."""
        state, score = self._premise(item, given)
        return score + self._scorer.top(self._chart.items[item].constituent, state)


class _OneWord(BestFirst):
    """Here a leaf may be a root, with no inference to score it. So all are scored, and sorted."""

    def __init__(
        self, forest: Forest, scorer: ChartScorer, ranking: Ranking, most: int, watch: Watch
    ) -> None:
        super().__init__(forest, scorer, ranking, most, watch)
        self._own = scorer

        def cost(number: int) -> int:
            steps = [own.step for own in ranking.proof(number)]
            state: Any = BLANK
            total = 0
            for step in reversed(steps[:-1]):
                state, score = scorer.transition(step)[state, BLANK]
                total += score
            root = next(r for r in forest.roots if any(w[2] == steps[0] for w in forest.ways[r]))
            return -total - scorer.whole(root, state)

        self._order = sorted(range(int(forest.count())), key=cost)

    def _number(self, index: int) -> int:
        return self._order[index]

    def score(self, node: int, scores: Scores) -> int:
        if node in self._roots and BLANK in scores:
            return self._own.whole(node, BLANK)
        return super().score(node, scores)


def best_first(
    scorer: LexCat, chart: CcgChart, forest: Forest, ranking: Ranking, limits: Limits, watch: Watch
) -> BestFirst:
    own = ChartScorer(scorer, chart, limits.chart)
    kind = _OneWord if chart.items[forest.roots[0]].l == 1 else BestFirst
    best = kind(forest, own, ranking, limits.ranked, watch)
    own.work = None  # Listing parses later must not fail.
    return best
