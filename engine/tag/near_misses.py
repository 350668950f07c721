"""The derivations that would unify but for one pair of values.

A sentence that fails in pass 3 has many clashes, most of them in trees that nobody meant. The
clash worth reporting is the only one of its derivation. So pass 3 is run again, forgiving each
derivation one clash, and the smallest derivations that get through name theirs.
"""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from engine.deduction.chart import NONE, Watch
from engine.deduction.forest import Forest
from engine.deduction.ranking import ProofStep, Ranking
from engine.deduction.refinement import Refinement
from engine.tag.clashes import describe, describe_start
from engine.tag.features import BLANK, Failure, FeatureTransducer, Unifier, start_clash
from engine.tag.passes import Passes
from engine.tag.states import State

_MOST_INFERENCES = 150_000


class _Marked(NamedTuple):
    state: State
    is_forgiven: bool


class _Table(dict[tuple[_Marked, _Marked], _Marked | None]):
    def __init__(self, transducer: "_Forgiving", step: int) -> None:
        self._strict = transducer.strict.transition(step)
        self._lenient = partial(transducer.lenient.transition, step)

    def __missing__(self, pair: tuple[_Marked, _Marked]) -> _Marked | None:
        (left, left_forgiven), (right, right_forgiven) = pair
        if left_forgiven and right_forgiven:
            return None
        if state := self._strict[left, right]:
            return _Marked(state, left_forgiven or right_forgiven)
        state = None if left_forgiven or right_forgiven else self._lenient()[left, right]
        return None if state is None else _Marked(state, True)


class _Forgiving:
    blank = _Marked(BLANK, False)

    def __init__(self, run: Passes) -> None:
        self.strict = run.features
        self.lenient = FeatureTransducer(
            Unifier(forgiving=True), run.chart, run.instances, run.choices
        )

    def axiom(self, step: int, choice: int) -> Iterator[tuple[int, _Marked]]:
        exact = dict(self.strict.axiom(step, choice))
        for own, state in self.lenient.axiom(step, choice):
            yield own, _Marked(exact.get(own, state), own not in exact)

    def transition(self, step: int) -> _Table:
        return _Table(self, step)


def near_misses(run: Passes, shared: Forest, watch: Watch) -> tuple[list[str], list[ProofStep]]:
    """The clashes of the smallest derivations that have only one, and the first of those.

    May raise `LimitError`.
    """
    if shared.cyclic:
        return [], []
    split = Refinement(shared, _Forgiving(run), _MOST_INFERENCES, watch)
    # For each node: the fewest inferences that prove it, and where such proofs are forgiven.
    best: dict[int, tuple[int, set[tuple[int, int, int, int]]]] = {NONE: (0, set())}
    forest = split.forest(lambda marked: True)
    for node in forest.order:
        sizes = [best[left][0] + best[right][0] for left, right, _, _ in forest.ways[node]]
        least, faults = min(sizes), set()
        if split.state_of(node).is_forgiven:
            for way in (
                w for w, size in zip(forest.ways[node], sizes, strict=True) if size == least
            ):
                faults |= best[way[0]][1] or best[way[1]][1] or {way}
        best[node] = (least + 1, faults)

    found: dict[str, int] = {}
    nearest = None
    for root in sorted(forest.roots, key=lambda root: best[root][0]):
        (state, is_forgiven), (size, faults) = split.state_of(root), best[root]
        clash = start_clash(state, run.conditions)
        if nearest is None and not (clash and is_forgiven):
            nearest = root
        if clash:
            if not is_forgiven:
                found.setdefault(describe_start(clash), size)
            continue
        for left, right, step, choice in faults:
            if left == NONE:
                outcome = run.features.leaves(step)[choice][1]
            else:
                states = (BLANK if n == NONE else split.state_of(n).state for n in (left, right))
                outcome = run.features.outcome(step, *states)
            assert isinstance(outcome, Failure)
            found.setdefault(describe(run, step, outcome), size)
    if nearest is None:
        return [], []
    ranking = Ranking(Forest(forest.ways, forest.item_of, [nearest]), lambda _: 0, lambda _: 1, int)
    least = min(found.values())
    return sorted(message for message, size in found.items() if size == least), ranking.proof(0)
