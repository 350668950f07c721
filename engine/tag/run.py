"""The three passes over one sentence, and the record that they leave."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from time import perf_counter
from typing import Any

from engine.collector import Bulk, let_go, without_cycle_collection
from engine.deduction.chart import NONE, Chart, Watch, Way, unwatched
from engine.deduction.forest import Forest
from engine.deduction.ranking import Ranking
from engine.deduction.refinement import Refinement
from engine.grammar.grammar import Grammar
from engine.limits import Limits
from engine.tag.features import FeatureTransducer, Unifier, needs_unification, start_clash
from engine.tag.rules import ANCHOR, FINISH, TagChart, fill_chart
from engine.tag.selection import Selector, choices_at
from engine.tag.states import State
from engine.tokens import read_sentence

_TREE, _DEFAULT_ENTRY = 1 << 40, 1 << 20


class _Compiled:
    """What is worth keeping about a grammar between sentences."""

    def __init__(self, grammar: Grammar) -> None:
        self.selector = Selector(grammar)
        self._unifier = Unifier()

    def unifier(self) -> Unifier:
        if self._unifier.is_full:
            self._unifier = Unifier()
        return self._unifier


@lru_cache(maxsize=4)
def _compiled(grammar: Grammar) -> _Compiled:
    return _Compiled(grammar)


class Run:
    """One sentence parsed with one grammar.

    `shared` is the forest of pass 2, and `forest` what is left of it after pass 3.
    """

    def __init__(
        self,
        grammar: Grammar,
        sentence: str | Sequence[str],
        start: str | None,
        limits: Limits,
        watch: Watch = unwatched,
    ) -> None:
        self.grammar = grammar
        self.limits = limits
        self.start = grammar.start if start is None else start
        self.condition = grammar.start_features if self.start == grammar.start else ()
        self.sentence = read_sentence(grammar, sentence, limits.words)
        compiled = _compiled(grammar)
        self.selector = compiled.selector
        self.chart: TagChart = Chart()
        self.refinement: Refinement[State] | None = None
        with without_cycle_collection():
            began = perf_counter()
            try:
                self._passes(compiled.unifier(), watch)
            except Exception:  # Stopped, or past a limit.
                let_go(self.chart.bulk())
                raise
            self.seconds = perf_counter() - began

    def _passes(self, unifier: Unifier, watch: Watch) -> None:
        chart, most = self.chart, self.limits.chart
        self.instances = self.selector.instances(self.sentence)
        goals = fill_chart(chart, self.sentence, self.instances, self.start, most, watch)
        self.shared = self.forest = Forest(chart.proofs, range(len(chart.items)), goals, watch)
        self.features = FeatureTransducer(unifier, chart, self.instances)
        if self.condition or needs_unification(self.instances):
            self.refinement = Refinement(self.shared, self.features, most, watch)
            self.forest = self.refinement.forest(self._is_sentence)
        self.count = self.forest.count(watch)

    def bulk(self) -> list[Bulk]:
        """Its large containers, for a caller who wants to `let_go` of them once it is gone."""
        refined: list[Bulk] = (
            [self.refinement.ways, self.refinement.parts] if self.refinement else []
        )
        return [*self.chart.bulk(), self.shared.order, *refined]

    def _is_sentence(self, state: State) -> bool:
        return start_clash(state, self.condition) is None

    @cached_property
    def ranking(self) -> Ranking:
        # These functions must not refer to the run, or dropping it would leave a cycle to collect.
        steps, items, instances = self.chart.steps, self.chart.items, self.instances
        item_of, refinement = self.forest.item_of, self.refinement

        def key(node: int) -> tuple[Any, ...]:
            g, slot, *span = items[item_of[node]]
            tree: tuple[Any, ...] = ()
            if g != NONE:
                selection, position = instances[g][:2]
                place = NONE if position is None else position
                tree = (selection.tree.name, place, selection.head or 0, selection.fillers)
            state = refinement.state_of(node).sort_key() if refinement else ""
            return tree, slot.number, span, state

        def cost(way: Way) -> int:
            """Fewest trees, then fewest default entries, then fewest inferences."""
            rule, item, _, _ = steps[way[2]]
            if rule is not ANCHOR:
                return _TREE if rule is FINISH else 1
            g, slot, i, _, _, l = items[item]
            return _DEFAULT_ENTRY if choices_at(instances[g], slot, i, l)[way[3]].is_default else 1

        return Ranking(self.forest, lambda step: steps[step][0] is FINISH, cost, key)
