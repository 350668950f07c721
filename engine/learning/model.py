"""All that has been learnt for one grammar: the counts of dependencies, and the supertaggers."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from engine.grammar.grammar import Grammar
from engine.learning.combined_model import CombinedModel, Distances
from engine.learning.counts import Counts
from engine.learning.estimates import DependencyModel
from engine.learning.examples import Example, tagged
from engine.learning.semantic_model import SemanticModel
from engine.learning.syntactic_model import SyntacticModel

if TYPE_CHECKING:
    from engine.learning.supertagging import Supertaggers


class Model:
    """Its tables of estimates are worked out when they are first needed."""

    def __init__(
        self, counts: Counts, taggers: "Supertaggers | Callable[[], Supertaggers | None] | None"
    ) -> None:
        self.counts = counts
        self._taggers = taggers
        self._models: dict[tuple[str, bool], DependencyModel] = {}

    @classmethod
    def of(cls, examples: Sequence[Example], grammar: Grammar) -> "Model":
        """Its supertaggers are those that only count, and are trained if they are asked for."""
        counts = Counts()
        for example in examples:
            counts.add_example(example, grammar.adjunction == "multiple")

        def train() -> "Supertaggers | None":
            from engine.learning.supertagging import Supertaggers  # Slow to import.

            return Supertaggers.train(map(tagged, examples), network=False)

        return cls(counts, train if any(example.tokens for example in examples) else None)

    def __reduce__(self) -> tuple[Any, ...]:
        """A worker process is sent the counts, and makes its own estimates."""
        return Model, (self.counts, self.taggers)

    @cached_property
    def taggers(self) -> "Supertaggers | None":
        return self._taggers() if callable(self._taggers) else self._taggers

    def has_tagger(self, kind: str) -> bool:
        """It does not train those that are still to be."""
        if callable(self._taggers):
            return kind in ("unigram", "trigram", "dependency")
        return self._taggers is not None and kind in self._taggers.kinds

    @cached_property
    def trees(self) -> frozenset[str]:
        return frozenset(tree for _, tree in self.counts.tables["trees"])

    def dependency_model(
        self, ranking: str, is_exact: bool, weights: Sequence[Mapping[str, float]] = ()
    ) -> DependencyModel:
        """`weights` are a supertagger's for the sentence, which the combined model takes in."""
        if ranking == "combined":
            parts = {part: self.dependency_model(part, False) for part in ("syntactic", "reversed")}
            return CombinedModel(parts, self._distances, weights)
        if (ranking, is_exact) not in self._models:
            self._models[ranking, is_exact] = (
                SyntacticModel(self.counts, is_exact)
                if ranking == "syntactic"
                else SemanticModel(self.counts, ranking == "semantic", is_exact)
            )
        return self._models[ranking, is_exact]

    @cached_property
    def _distances(self) -> Distances:
        return Distances(self.counts)


class Learnt(NamedTuple):
    """A model, and which parts of it rank a grammar's parses and filter its trees."""

    model: Model
    ranking: str
    is_exact: bool
    supertagger: str
