"""What parsing and translation share: a chart of elementary trees, and the passes after it.

An item of either starts with the number of its instance and its slot. What follows says what it
covers: words in a parse, scope positions in a translation.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from engine.collector import Bulk
from engine.deduction.best import BestFirst
from engine.deduction.chart import NONE, Chart, Watch
from engine.deduction.forest import Forest
from engine.deduction.ranking import Ranking
from engine.deduction.refinement import Refinement
from engine.grammar.features import Features
from engine.grammar.grammar import Grammar
from engine.learning.estimates import DependencyModel
from engine.limits import Limits
from engine.tag.derivation import Use
from engine.tag.features import FeatureTransducer, Unifier, needs_unification, start_clash
from engine.tag.selection import Choices, Instance
from engine.tag.states import State


class Extent(NamedTuple):
    """From i to l, but for a gap from j to k."""

    i: int
    j: int
    k: int
    l: int


class Passes:
    """`shared` is the forest of pass 2, and `forest` what is left of it after pass 3."""

    chart: Chart[Any, Any]
    instances: Sequence[Instance]
    tokens: Sequence[str]
    """What stands between the positions of an extent."""
    choices: Choices
    seconds: float
    model: DependencyModel | None = None
    """What scores its derivations."""
    best: BestFirst | None = None

    def __init__(self, grammar: Grammar, start: str | None, limits: Limits) -> None:
        self.grammar = grammar
        self.limits = limits
        self.start = grammar.start if start is None else start
        self.starts = grammar.starts if start is None else (start,)
        is_usual = self.start in grammar.starts and bool(grammar.start_features)
        self.conditions: list[Features] = [grammar.start_features] * is_usual
        """What the top of the whole derivation's root must unify with."""
        self.refinement: Refinement[State] | None = None

    def _share_and_unify(self, goals: list[int], unifier: Unifier, watch: Watch) -> None:
        chart, self.refinement = self.chart, None
        self.shared = self.forest = Forest(chart.proofs, range(len(chart.items)), goals, watch)
        self.features = FeatureTransducer(unifier, chart, self.instances, self.choices)
        if self.conditions or needs_unification(self.instances):
            self.refinement = Refinement(self.shared, self.features, self.limits.chart, watch)
            self.forest = self.refinement.forest(self._is_sentence)
        self.count = self.forest.count(watch)

    def _is_sentence(self, state: State) -> bool:
        return start_clash(state, self.conditions) is None

    @property
    def ranking(self) -> Ranking | BestFirst:
        raise NotImplementedError

    def place_words(self, uses: Sequence[Use]) -> Sequence[str]:
        """Give a derivation its words. Returns them all, in order."""
        raise NotImplementedError

    def extent(self, item: int) -> Extent:
        raise NotImplementedError

    def word(self, g: int) -> str:
        """What an instance is known by: its word or its lemma, if it has one."""
        raise NotImplementedError

    def words(self, item: int, blank: str = "") -> list[str]:
        """The tokens that an item covers, with any `blank` for its gap."""
        i, j, k, l = self.extent(item)
        tokens = self.tokens
        return [*tokens[i:l]] if j == NONE else [*tokens[i:j], *[blank] * bool(blank), *tokens[k:l]]

    def bulk(self) -> list[Bulk]:
        """Its large containers, for a caller who wants to `let_go` of them once it is gone."""
        refined: list[Bulk] = (
            [self.refinement.ways, self.refinement.parts] if self.refinement else []
        )
        return [*self.chart.bulk(), self.shared.order, *refined]
