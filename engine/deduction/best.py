"""The best derivations of a forest, one after another (Huang and Chiang 2005, algorithm 3).

An inference's score may depend on a *state* of each premise, such as its head word. One sweep
gives each node its best score in each state (Schuler 1998). The second best of anything is looked
for only when it is asked for.

Scores are whole numbers, so a sum does not depend on the order of its terms and ties are exact.
A tie goes to the derivation with the lower number in the forest's `Ranking`.
"""

import threading
from bisect import bisect_left
from collections.abc import Collection, Hashable, Iterator, Mapping
from heapq import heapify, heappop, heappush
from itertools import product
from typing import Any, NamedTuple, Protocol, TypeAlias

from engine.deduction.chart import NONE, WATCH_EVERY, Watch, Way, unwatched
from engine.deduction.forest import Forest
from engine.deduction.ranking import ProofStep, Ranking

BLANK = None
"""The state of an axiom, and of a premise that is not there."""

Transition: TypeAlias = Mapping[tuple[Any, Any], tuple[Hashable, int]]
"""From the premises' states to the conclusion's, and what the inference adds to the score."""

Scores: TypeAlias = dict[Hashable, int]
"""The best score in each state."""

_Part: TypeAlias = tuple[int, Hashable]
"""A node in one state."""
_NOTHING, _TOP = (NONE, BLANK), (NONE, "top")
_AXIOM: Transition = {(BLANK, BLANK): (BLANK, 0)}
_UNNUMBERED = -1


class Scorer(Protocol):
    def transition(self, step: int) -> Transition:
        """Of an inference with premises. An axiom scores 0."""

    def top(self, state: Any) -> int:
        """What a root adds, for being the whole derivation."""


class _Edge(NamedTuple):
    """A way with the states of its premises. Into the top there is no way, but a root."""

    left: _Part
    right: _Part
    score: int
    way: Way | None


class _Queue:
    """The derivations of one part that have been found, and the candidates for the next."""

    def __init__(self, edges: list[_Edge], costs: list[int]) -> None:
        self.edges = edges
        self.found: list[tuple[int, int]] = []
        """Cost, which is the score negated, and number."""
        self.heap = [(cost, _UNNUMBERED, edge, 0, 0) for edge, cost in enumerate(costs)]
        """Cost, number, edge, and which derivation of each premise."""
        heapify(self.heap)
        self.due: list[tuple[int, int, int]] = []
        """The neighbours of the last one found, whose costs are still to be looked up."""


class Best:
    """`own` leads from the nodes of `forest` to those that `ranking` numbers, if they differ."""

    def __init__(
        self,
        forest: Forest,
        scorer: Scorer,
        ranking: Ranking,
        watch: Watch,
        own: list[int] | None = None,
    ) -> None:
        self._forest, self._scorer, self._ranking, self._own = forest, scorer, ranking, own
        self.scores = self._sweep(watch)
        """For each node, its best score in each state."""
        self._queues: dict[_Part, _Queue] = {_NOTHING: _Queue([], [])}
        self._queues[_NOTHING].found.append((0, 0))
        self.found = self._queue(_TOP).found

    def _sweep(self, watch: Watch) -> list[Scores]:
        """An item's score is the maximum over its inferences."""
        ways, transition = self._forest.ways, self._scorer.transition
        scores: list[Scores] = [{BLANK: 0}] * (len(ways) + 1)
        for done, node in enumerate(self._forest.order):
            if not done % WATCH_EVERY:
                watch("scores", done)
            best = scores[node] = {}
            for left, right, step, _ in ways[node]:
                table = _AXIOM if left == NONE else transition(step)
                for b, right_score in scores[right].items():
                    for a, left_score in scores[left].items():
                        state, score = table[a, b]
                        score += left_score + right_score
                        if state not in best or score > best[state]:
                            best[state] = score
        return scores

    def _edges(self, part: _Part) -> Iterator[_Edge]:
        scores, scorer = self.scores, self._scorer
        if part == _TOP:
            for root in self._forest.roots:
                for state in scores[root]:
                    yield _Edge((root, state), _NOTHING, scorer.top(state), None)
            return
        for way in self._forest.ways[part[0]]:
            left, right, step, _ = way
            table = _AXIOM if left == NONE else scorer.transition(step)
            for b in scores[right]:
                for a in scores[left]:
                    state, score = table[a, b]
                    if state == part[1]:
                        yield _Edge((left, a), (right, b), score, way)

    def _queue(self, part: _Part) -> _Queue:
        queue = self._queues.get(part)
        if queue is None:
            edges, scores = list(self._edges(part)), self.scores
            costs = [-own - scores[l][a] - scores[r][b] for (l, a), (r, b), own, _ in edges]
            queue = self._queues[part] = _Queue(edges, costs)
        return queue

    def reach(self, rank: int) -> None:
        """Find the derivations up to this one, or all if there are fewer."""
        pending: list[tuple[_Part, int]] = [(_TOP, rank)]
        while pending:
            part, wanted = pending[-1]
            queue = self._queue(part)
            if self._is_settled(queue, wanted):
                pending.pop()
            else:
                pending += self._advance(part, queue)

    @staticmethod
    def _is_settled(queue: _Queue, rank: int) -> bool:
        return rank < len(queue.found) or not (queue.heap or queue.due)

    def _advance(self, part: _Part, queue: _Queue) -> list[tuple[_Part, int]]:
        """Do one thing towards a part's next derivation, or say what that needs first."""
        if not queue.due and queue.heap[0][1] != _UNNUMBERED:
            cost, number, at, i, j = heappop(queue.heap)
            queue.found.append((cost, number))
            # Each pair (i, j) is the neighbour of just one other, so none comes twice.
            queue.due = [(at, i, j + 1), *[(at, i + 1, 0)] * (j == 0)]
            return []
        at, i, j = queue.due[-1] if queue.due else queue.heap[0][2:]
        edge = queue.edges[at]
        left, right = self._queue(edge.left), self._queue(edge.right)
        if not (self._is_settled(left, i) and self._is_settled(right, j)):
            return [(edge.left, i), (edge.right, j)]
        if queue.due:
            queue.due.pop()
        else:
            heappop(queue.heap)
        if i < len(left.found) and j < len(right.found):
            (left_cost, left_number), (right_cost, right_number) = left.found[i], right.found[j]
            number = self._number(part[0], edge, left_number, right_number)
            heappush(queue.heap, (left_cost + right_cost - edge.score, number, at, i, j))
        return []

    def _number(self, node: int, edge: _Edge, left: int, right: int) -> int:
        own, way = self._own, edge.way
        if way is None:
            return self._ranking.root_start(own[edge.left[0]] if own else edge.left[0]) + left
        if own:
            node, way = own[node], (own[way[0]], own[way[1]], *way[2:])
        return self._ranking.number(node, way, left, right)


class BestFirst:
    """Renumbers a `Ranking`: its `most` best derivations in order, then the rest as they were."""

    def __init__(
        self, forest: Forest, scorer: Scorer, ranking: Ranking, most: int, watch: Watch
    ) -> None:
        self._scorer, self._ranking, self._roots = scorer, ranking, forest.roots
        self._best = Best(forest, scorer, ranking, watch)
        self._sorted = int(min(most, forest.count()))
        self._lock = threading.Lock()

    def scores(self, node: int) -> Scores:
        return self._best.scores[node]

    def extend(self, scores: Scores, step: int, left: Scores | None, right: Scores) -> None:
        """Let one more inference, whose premises have these scores, compete in a node's."""
        table = _AXIOM if left is None else self._scorer.transition(step)
        for (a, left_score), (b, right_score) in product((left or right).items(), right.items()):
            state, score = table[a, b]
            score += left_score + right_score
            scores[state] = max(score, scores.get(state, score))

    def score(self, node: int, scores: Scores) -> int:
        """The best of them. A root's takes in what it adds for being the whole derivation."""
        if node in self._roots:
            return max(score + self._scorer.top(state) for state, score in scores.items())
        return max(scores.values())

    def proof(self, index: int) -> list[ProofStep]:
        if index < self._sorted:
            return self._ranking.proof(self._number(index))
        number = index - self._sorted
        for taken in self._taken():
            number += taken <= number
        return self._ranking.proof(number)

    def index_through(self, wanted: Collection[int], liked: Collection[int]) -> int | None:
        number = self._ranking.index_through(wanted, liked)
        return None if number is None else self._index(number)

    def first_within(self, part: Forest) -> int:
        """As `Ranking.first_within`, but the best of them."""
        best = Best(part, self._scorer, self._ranking, unwatched, [*part.item_of, NONE])
        best.reach(0)
        return self._index(best.found[0][1])

    def _number(self, index: int) -> int:
        while len(self._best.found) <= index:
            with self._lock:
                self._best.reach(len(self._best.found))
        return self._best.found[index][1]

    def _taken(self) -> list[int]:
        return sorted(map(self._number, range(self._sorted)))

    def _index(self, number: int) -> int:
        for index in range(self._sorted):
            if self._number(index) == number:
                return index
        return self._sorted + number - bisect_left(self._taken(), number)
