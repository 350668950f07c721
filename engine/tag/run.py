"""The three passes over one sentence, and the record that they leave."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property, lru_cache
from time import perf_counter
from typing import Any

from engine.deduction.chart import NONE, Watch, unwatched
from engine.deduction.forest import Forest
from engine.deduction.ranking import Ranking
from engine.deduction.refinement import Refinement
from engine.grammar.grammar import Grammar
from engine.grammar.trees import Kind
from engine.limits import Limits
from engine.tag.features import FeatureTransducer, Unifier, needs_unification, start_clash
from engine.tag.rules import FINISH, fill_chart
from engine.tag.selection import Selector
from engine.tag.states import State
from engine.tokens import read_sentence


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


@contextmanager
def without_cycle_collection() -> Iterator[None]:
    """A chart is millions of small tuples and no garbage, so collecting would be in vain."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class Run:
    """One sentence parsed with one grammar."""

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
        began = perf_counter()
        with without_cycle_collection():
            self.instances = self.selector.instances(self.sentence)
            self.chart = chart = fill_chart(self.sentence, self.instances, limits.chart, watch)
            self.shared = Forest(chart.proofs, range(len(chart.items)), self._goals(), watch)
            self.features = FeatureTransducer(compiled.unifier(), chart, self.instances)
            self.refinement: Refinement[State] | None = None
            self.forest = self.shared
            """The derivations that survive all three passes."""
            if self.condition or needs_unification(self.instances):
                self.refinement = Refinement(self.shared, self.features, limits.chart, watch)
                self.forest = self.refinement.forest(self._is_sentence)
            self.count = self.forest.count(watch)
        self.seconds = perf_counter() - began

    def _goals(self) -> list[int]:
        """⟨α, 0, ⊤, 0, –, –, n⟩, for any initial tree α with the start label."""
        slot = self.selector.summary(self.start, Kind.INITIAL, self.start)
        goal = self.chart.numbers.get((NONE, slot, 0, NONE, NONE, len(self.sentence.tokens)))
        return [] if goal is None else [goal]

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

        return Ranking(self.forest, lambda step: steps[step][0] is FINISH, key)
