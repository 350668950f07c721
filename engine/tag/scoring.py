"""Scoring on the forest (Schuler 1998): what each rule of the chart adds to a derivation's score.

An item's state is its predicate variable χ, as the number of an instance; it is `BLANK` while
that is still the tree itself. A finished tree's state is its own instance and its variable.
"""

from collections.abc import Hashable, Sequence
from typing import Any

from engine.deduction.best import BLANK, Transition
from engine.grammar.trees import Kind
from engine.learning.estimates import DependencyModel
from engine.learning.events import Anchored, Attaching, Choosing, Closing, Event, Top
from engine.tag.plan import Slot
from engine.tag.rules import CLOSE, COMBINE, FINISH, PROJECT, SUBSTITUTE, Rule, TagChart
from engine.tag.selection import Instance


class _Passing(dict[tuple[Any, Any], tuple[Hashable, int]]):
    """A combination's left premise is the one on the trunk, if either is."""

    def __missing__(self, states: tuple[Any, Any]) -> tuple[Hashable, int]:
        return self.setdefault(states, (states[0], 0))


class _Table(dict[tuple[Any, Any], tuple[Hashable, int]]):
    """One rule at one node of one instance. None of it depends on the span."""

    def __init__(self, events: "_Events", rule: Rule, g: int, node: int) -> None:
        self._events, self._place = events, (rule, g, node)

    def __missing__(self, states: tuple[Any, Any]) -> tuple[Hashable, int]:
        return self.setdefault(states, self._events.apply(*self._place, *states))


class _Events:
    def __init__(self, model: DependencyModel, instances: Sequence[Instance]) -> None:
        self._model, self._instances = model, instances
        self._scores: dict[Event, int] = {}
        self.anchored = [
            Anchored.of(own.tree, own.selection.head, own.selection.lemma, own.position)
            for own in instances
        ]

    def score(self, event: Event) -> int:
        score = self._scores.get(event)
        if score is None:
            score = self._scores[event] = sum(own.score for own in self._model.factors(event))
        return score

    def apply(self, rule: Rule, g: int, node: int, left: Any, right: Any) -> tuple[Hashable, int]:
        anchored = self.anchored
        own = anchored[g]
        if rule is SUBSTITUTE:
            guest, omega = left
            return BLANK, self.score(Attaching(own, node, anchored[guest], anchored[omega]))
        chi = g if left is BLANK else left
        if rule is FINISH:
            return (g, chi), self.score(Choosing(own))
        if rule is CLOSE:
            return left, self.score(Closing(own, node))
        guest, final = right
        score = self.score(Attaching(own, node, anchored[guest], anchored[chi]))
        takes_over = (
            self._model.is_semantic
            and anchored[guest].tree.kind is Kind.PREDICATIVE
            and node in own.tree.trunk(self._instances[g].selection.head)
        )
        return final if takes_over else left, score


class TagScorer:
    def __init__(
        self, model: DependencyModel, chart: TagChart, instances: Sequence[Instance]
    ) -> None:
        self._events = _Events(model, instances)
        self._flat, self._items = chart.steps.flat, chart.items
        self._tables: dict[tuple[Rule, int, Slot], _Table] = {}
        self._passing = _Passing()

    def transition(self, step: int) -> Transition:
        flat, at = self._flat, 4 * step
        rule = flat[at]
        if rule is COMBINE or rule is PROJECT:
            return self._passing
        item = self._items[flat[at + 2] if rule is FINISH else flat[at + 1]]
        key = (rule, item[0], item[1])
        table = self._tables.get(key)
        if table is None:
            table = self._tables[key] = _Table(self._events, rule, item[0], item[1].node)
        return table

    def top(self, state: tuple[int, int]) -> int:
        anchored = self._events.anchored
        return self._events.score(Top(anchored[state[0]], anchored[state[1]]))
