"""The best choice of supertags whose dependents can all be found without crossing arcs.

Arcs that do not cross nest, so this is a dynamic programme over intervals. An item
⟨i, j, a, x, b, y⟩ says: word i has its candidate a, and x of its dependents in the interval; word j
has b, and y of its dependents there; and every word between them has all of its own. Two rules
build items:

- *link* draws an arc between i and j, in one direction or in both;
- *join* puts ⟨i, k⟩ beside ⟨k, j⟩ when the two together give k all its dependents. There k is the
  farthest word linked with i, or else the next word, so that each set of arcs is built once.

With c candidates a word that takes O(n³c³) steps.
"""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from engine.deduction.chart import Watch

MAX_STEPS = 1_000_000
_WATCH_EVERY = 4096


class Demand(NamedTuple):
    """A candidate as the search sees it."""

    score: float
    """The log of its unigram probability."""
    left: int
    right: int
    """How many dependents it needs on that side."""


Arcs: TypeAlias = Mapping[tuple[int, int], Mapping[tuple[int, int], float]]
"""By (word, dependent word), then by their two candidates, the log probability of an arc."""


class Solution(NamedTuple):
    score: float
    chosen: list[int]
    """Each word's candidate."""
    arcs: list[tuple[int, int]]
    posteriors: list[list[float]]
    """Each candidate's share in the probability of all the complete sequences."""


class TooMuchWork(Exception):
    pass


_End: TypeAlias = tuple[int, int]
"""One end of an item: the candidate, and how many dependents it has in the interval."""
_Cell: TypeAlias = dict[_End, dict[_End, int]]
"""The numbers of an interval's items, by left end and right end."""
_Step: TypeAlias = tuple[int, int, int, float]
"""Conclusion, two premises, and the log probability that the step adds."""
_NOTHING = 0
"""The item that stands for a missing premise, and for two neighbours with no arc."""


def search(
    words: Sequence[Sequence[Demand]], arcs: Arcs, watch: Watch, limit: int = MAX_STEPS
) -> Solution | None:
    """The best complete sequence, or None if there is none. Past `limit` it raises TooMuchWork."""
    return _Search(words, arcs, watch, limit).solve()


class _Search:
    def __init__(
        self, words: Sequence[Sequence[Demand]], arcs: Arcs, watch: Watch, limit: int
    ) -> None:
        # An undemanding word at each edge lets one item span the sentence. They stand at n and −1.
        self.words = [*words, [Demand(0.0, 0, 0)]]
        self.n = len(words)
        self.arcs, self.watch, self.limit = arcs, watch, limit
        self.steps: list[_Step] = []
        """Every step comes after all the steps that prove its premises."""
        self.items = 1
        self.drawn: dict[int, list[tuple[int, int]]] = {}
        """The arcs that each link step draws."""
        self.settles: dict[int, tuple[int, int]] = {}
        """For an item that only begins a join, the word and candidate at its right end."""

    def solve(self) -> Solution | None:
        n, work = self.n, 0
        # A shorter interval than the rest of the sentence is of use only under some arc.
        reach = list(range(n + 1))
        for pair in self.arcs:
            reach[min(pair) + 1] = max(reach[min(pair) + 1], max(pair))
        for i in range(n):
            reach[i + 1] = max(reach[i + 1], reach[i])
        seconds: dict[tuple[int, int], dict[int, list[tuple[_End, int]]]] = {}
        for i in range(n - 1, -2, -1):
            firsts: list[tuple[int, list[tuple[_End, int, int]]]] = []
            for j in [*range(i + 1, min(reach[i + 1], n - 1) + 1), n]:
                work += 1 + len(firsts)
                self.watch("supertags", work + len(self.steps))
                if work + len(self.steps) > self.limit:
                    raise TooMuchWork
                apart = self._neighbours(i) if j == i + 1 else self._join(firsts, seconds, j)
                linked = self._link(i, j, apart)
                if first := self._as_first(j, [linked, apart] if j == i + 1 else [linked]):
                    firsts.append((j, first))
                seconds[i, j] = self._as_second(i, [linked, apart])
        goals = seconds[-1, n].get(0)
        return self._read(goals[0][1]) if goals else None

    def _new_item(self) -> int:
        self.items += 1
        return self.items - 1

    def _neighbours(self, i: int) -> _Cell:
        ends = {(b, 0): _NOTHING for b in range(len(self.words[i + 1]))}
        return {(a, 0): ends for a in range(len(self.words[i]))}

    def _join(
        self,
        firsts: list[tuple[int, list[tuple[_End, int, int]]]],
        seconds: dict[tuple[int, int], dict[int, list[tuple[_End, int]]]],
        j: int,
    ) -> _Cell:
        cell: _Cell = {}
        add = self.steps.append
        for k, first_items in firsts:
            second_items = seconds[k, j]
            for left, middle, first in first_items:
                row = cell.setdefault(left, {})
                for right, second in second_items.get(middle, ()):
                    item = row.get(right)
                    if item is None:
                        item = row[right] = self._new_item()
                    add((item, first, second, 0.0))
        return cell

    def _link(self, i: int, j: int, apart: _Cell) -> _Cell:
        cell: _Cell = {}
        rightward, leftward = self.arcs.get((i, j), {}), self.arcs.get((j, i), {})
        if not (rightward or leftward):
            return cell
        for (a, x), row in apart.items():
            for (b, y), premise in row.items():
                there = rightward.get((a, b)) if x < self.words[i][a].right else None
                back = leftward.get((b, a)) if y < self.words[j][b].left else None
                ways = []
                if there is not None:
                    ways.append((x + 1, y, there, [(i, j)]))
                if back is not None:
                    ways.append((x, y + 1, back, [(j, i)]))
                if there is not None and back is not None:
                    ways.append((x + 1, y + 1, there + back, [(i, j), (j, i)]))
                for new_x, new_y, score, drawn in ways:
                    ends = cell.setdefault((a, new_x), {})
                    if (b, new_y) not in ends:
                        ends[b, new_y] = self._new_item()
                    self.drawn[len(self.steps)] = drawn
                    self.steps.append((ends[b, new_y], premise, _NOTHING, score))
        return cell

    def _as_first(self, j: int, cells: list[_Cell]) -> list[tuple[_End, int, int]]:
        """The items whose right word has all its left dependents. Its unigram is counted here."""
        found = []
        for cell in cells:
            for left, row in cell.items():
                for (b, y), premise in row.items():
                    if y == self.words[j][b].left:
                        item = self._new_item()
                        self.steps.append((item, premise, _NOTHING, self.words[j][b].score))
                        self.settles[item] = (j, b)
                        found.append((left, b, item))
        return found

    def _as_second(self, i: int, cells: list[_Cell]) -> dict[int, list[tuple[_End, int]]]:
        """The items whose left word has all its right dependents, by that word's candidate."""
        found: defaultdict[int, list[tuple[_End, int]]] = defaultdict(list)
        for cell in cells:
            for (a, x), row in cell.items():
                if x == self.words[i][a].right and row:
                    found[a] += row.items()
        return found

    def _read(self, goal: int) -> Solution:
        steps = self.steps
        best, how = [-math.inf] * self.items, [-1] * self.items
        best[_NOTHING] = 0.0
        for number, (item, first, second, score) in enumerate(steps):
            if not number % _WATCH_EVERY:
                self.watch("supertags", number)
            score += best[first] + best[second]
            if score > best[item]:
                best[item], how[item] = score, number
        chosen, arcs, pending = [0] * self.n, [], [goal]
        while pending:
            if (item := pending.pop()) != _NOTHING:
                if item in self.settles:
                    word, candidate = self.settles[item]
                    chosen[word] = candidate
                arcs += self.drawn.get(how[item], [])
                pending += steps[how[item]][1:3]
        return Solution(best[goal], chosen, sorted(arcs), self._posteriors(goal, best))

    def _posteriors(self, goal: int, best: list[float]) -> list[list[float]]:
        """Inside and outside sums. Each item's is relative to its best score, against underflow."""
        inside = [1.0] + [0.0] * (self.items - 1)
        amounts = []
        for number, (item, first, second, score) in enumerate(self.steps):
            if not number % _WATCH_EVERY:
                self.watch("supertags", number)
            ratio = math.exp(score + best[first] + best[second] - best[item])
            amounts.append(ratio * inside[first] * inside[second])
            inside[item] += amounts[-1]
        share = [0.0] * self.items
        share[goal] = 1.0
        for number in range(len(amounts) - 1, -1, -1):
            if not number % _WATCH_EVERY:
                self.watch("supertags", number)
            item, first, second, _ = self.steps[number]
            if share[item]:
                passed = share[item] * amounts[number] / inside[item]
                share[first] += passed
                share[second] += passed
        posteriors = [[0.0] * len(own) for own in self.words]
        for item, (word, candidate) in self.settles.items():
            posteriors[word][candidate] += share[item]
        return posteriors[: self.n]
