"""The n-th derivation of a forest, found without listing the ones before it.

Each node's ways are put in a fixed order, and each way owns as many consecutive numbers as it
has proofs. A number then picks a way, and what is left of it splits between the premises like
the digits of a numeral. A cyclic forest is first unrolled by size, smallest derivations first.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cached_property
from itertools import accumulate
from typing import Any, NamedTuple

from engine.deduction.chart import NONE, Way
from engine.deduction.forest import Forest
from engine.errors import LimitError

_LARGEST_UNROLLED = 400
_MOST_SEARCHED = 200


class ProofStep(NamedTuple):
    """An inference of one proof. A proof lists them in preorder, left premise first."""

    step: int
    choice: int
    parent: int


class _Option(NamedTuple):
    """A way, with the sizes of its premises where sizes are fixed, and its number of proofs."""

    way: Way
    left_size: int
    right_size: int
    right_count: int
    proofs: int


class Ranking:
    """Numbers the derivations of a forest from 0.

    `weight(step)` is what an inference adds to a derivation's size: 0 or 1. Every cycle adds to
    the size, by a step or by a right premise. Ways are tried cheapest first, by `cost`. `key(node)`
    settles ties by what nodes are, so that the order in which they were found does not matter.
    """

    def __init__(
        self,
        forest: Forest,
        weight: Callable[[int], int],
        cost: Callable[[Way], int],
        key: Callable[[int], Any],
    ) -> None:
        self._forest = forest
        self._weight = weight
        self._cost = cost
        self._key = key
        self._sorted: dict[int, list[Way]] = {}
        self._starts: dict[int, dict[tuple[int, ...], int]] = {}
        self._by_size: dict[int, list[int]] = defaultdict(list)

    def proof(self, index: int) -> list[ProofStep]:
        root, size, index = self._root(index)
        proof: list[ProofStep] = []
        pending = [(root, size, index, NONE)]
        while pending:
            node, size, index, parent = pending.pop()
            for option in self._options(node, size):
                if index < option.proofs:
                    break
                index -= option.proofs
            left, right, step, choice = option.way
            left_index, right_index = divmod(index, option.right_count)
            if right != NONE:
                pending.append((right, option.right_size, right_index, len(proof)))
            if left != NONE:
                pending.append((left, option.left_size, left_index, len(proof)))
            proof.append(ProofStep(step, choice, parent))
        return proof

    def index_through(self, wanted: Collection[int], liked: Collection[int]) -> int | None:
        """The number of a derivation that makes all the `wanted` steps and most `liked` ones."""
        forest = self._forest
        if forest.cyclic:
            return self._search(wanted)
        worth = dict.fromkeys(liked, 1) | dict.fromkeys(wanted, len(liked) + 1)
        score = [0] * (len(forest.ways) + 1)

        def way_score(way: Way) -> int:
            return score[way[0]] + score[way[1]] + worth.get(way[2], 0)

        for node in forest.order:
            score[node] = max(map(way_score, forest.ways[node]))
        root = max(self._roots, key=score.__getitem__, default=None)
        if root is None:
            return None
        index = self.root_start(root)
        missing = set(wanted)
        pending = [(root, 1)]
        while pending:
            node, place_value = pending.pop()
            if node != NONE:
                for option in self._options(node, 0):
                    if way_score(option.way) == score[node]:
                        break
                    index += option.proofs * place_value
                left, right, step, _ = option.way
                missing.discard(step)
                pending += [(left, place_value * option.right_count), (right, place_value)]
        # A step that covers no word can recur in one proof, and so outscore a wanted one.
        return self._search(wanted) if missing else index

    def first_within(self, part: Forest) -> int:
        """The lowest number among some of the derivations, given as a forest without cycles.

        Its `item_of` leads to the nodes of this one.
        """
        own = [*part.item_of, NONE]
        first = [0] * len(own)
        for node in part.order:
            first[node] = min(
                self.number(own[node], (own[left], own[right], *rest), first[left], first[right])
                for left, right, *rest in part.ways[node]
            )
        return min(self.root_start(own[root]) + first[root] for root in part.roots)

    def number(self, node: int, way: tuple[int, ...], left: int, right: int) -> int:
        """Among a node's proofs, the number of this way with these proofs of its premises."""
        starts = self._starts.get(node)
        if starts is None:
            options = list(self._options(node, 0))
            totals = accumulate((option.proofs for option in options), initial=0)
            starts = self._starts[node] = dict(zip((o.way for o in options), totals, strict=False))
        return starts[way] + left * self._forest.inside()[way[1]] + right

    def root_start(self, root: int) -> int:
        inside = self._forest.inside()
        return sum(inside[other] for other in self._roots[: self._roots.index(root)])

    def _search(self, wanted: Collection[int]) -> int | None:
        """The first derivation that makes all the `wanted` steps, if it is an early one."""
        for index in range(int(min(self._forest.count(), _MOST_SEARCHED))):
            if {made.step for made in self.proof(index)}.issuperset(wanted):
                return index
        return None

    def _root(self, index: int) -> tuple[int, int, int]:
        forest = self._forest
        for size in range(_LARGEST_UNROLLED + 1) if forest.cyclic else (0,):
            if forest.cyclic:
                self._unroll(size)
            for root in self._roots:
                count = self._by_size[root][size] if forest.cyclic else forest.inside()[root]
                if index < count:
                    return root, size, index
                index -= count
        if forest.cyclic:
            raise LimitError(f"that derivation has more than {_LARGEST_UNROLLED} trees")
        raise IndexError("there are not so many derivations")

    def _options(self, node: int, size: int) -> Iterator[_Option]:
        if self._forest.cyclic:
            for way in self._ways(node):
                yield from self._sized_options(way, size)
        else:
            inside = self._forest.inside()
            for way in self._ways(node):
                yield _Option(way, 0, 0, inside[way[1]], inside[way[0]] * inside[way[1]])

    def _ways(self, node: int) -> Sequence[Way]:
        ways = self._forest.ways[node]
        if len(ways) > 1 and node not in self._sorted:
            self._sorted[node] = sorted(ways, key=self._way_key)
        return self._sorted.get(node, ways)

    def _way_key(self, way: Way) -> tuple[Any, ...]:
        left, right, _, choice = way
        keys = [self._key(premise) for premise in (left, right) if premise != NONE]
        return self._cheapest[left] + self._cheapest[right] + self._cost(way), keys, choice

    @cached_property
    def _roots(self) -> list[int]:
        return sorted(self._forest.roots, key=lambda root: (self._cheapest[root], self._key(root)))

    @cached_property
    def _cheapest(self) -> list[int]:
        """The cost of each node's cheapest proof, so that derivation 0 is a cheapest one."""
        forest, cost = self._forest, self._cost
        cheapest = [0] * (len(forest.ways) + 1)
        if not forest.cyclic:
            for node in forest.order:
                cheapest[node] = min(
                    [cheapest[way[0]] + cheapest[way[1]] + cost(way) for way in forest.ways[node]]
                )
        return cheapest

    def _sized_options(self, way: Way, size: int) -> Iterator[_Option]:
        left, right, step, _ = way
        rest = size - self._weight(step)
        if rest < 0 or (left == NONE and rest):
            return
        for left_size in (rest,) if right == NONE else range(rest + 1):
            rights = 1 if right == NONE else self._by_size[right][rest - left_size]
            # The left premise may be the node being counted, if the right one adds the size.
            if rights and (lefts := 1 if left == NONE else self._by_size[left][left_size]):
                yield _Option(way, left_size, rest - left_size, rights, lefts * rights)

    def _unroll(self, size: int) -> None:
        """Count each node's proofs of exactly this size, all smaller sizes being known."""
        for node in self._weightless_order:
            counts = self._by_size[node]
            if len(counts) == size:
                ways = self._forest.ways[node]
                counts.append(sum(o.proofs for way in ways for o in self._sized_options(way, size)))

    @cached_property
    def _weightless_order(self) -> list[int]:
        """Premises first, ignoring inferences that add to the size: those look at smaller sizes."""
        forest = self._forest
        ways = [[way for way in own if not self._weight(way[2])] for own in forest.ways]
        return Forest(ways, forest.item_of, forest.order).order
