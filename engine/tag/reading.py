"""One derivation as the engine and the window see it; `results.Parse` is its public face."""

from functools import cached_property

from engine.deduction.ranking import ProofStep
from engine.learning.estimates import Factor, logarithm
from engine.learning.events import Event, events
from engine.tag.dependencies import Dependencies
from engine.tag.derivation import Use, read_derivation
from engine.tag.derived import DerivedNode, Resolution, derive
from engine.tag.passes import Passes


class Reading:
    def __init__(self, run: Passes, index: int, proof: list[ProofStep] | None = None) -> None:
        """A `proof` of its own need not be of the whole sentence, nor unify."""
        self.run = run
        self.index = index
        self.proof = proof or run.ranking.proof(index)
        self.uses = read_derivation(self.proof, run)
        self.tokens = run.place_words(self.uses)

    @cached_property
    def derived(self) -> list[DerivedNode]:
        return derive(self.uses[0], self.tokens)

    @cached_property
    def dependencies(self) -> Dependencies:
        return Dependencies(self.uses)

    @cached_property
    def resolution(self) -> Resolution:
        return Resolution(self.uses, self.run.conditions)

    @cached_property
    def factors(self) -> list[tuple[Use, Event, Factor]]:
        """What its score is the product of."""
        model = self.run.model
        if model is None:
            return []
        happened = events(self.uses, self.run.grammar.adjunction == "multiple")
        return [(use, event, own) for use, event in happened for own in model.factors(event)]

    @cached_property
    def score(self) -> float | None:
        """A natural logarithm."""
        if self.run.model is None:
            return None
        return logarithm(sum(factor.score for _, _, factor in self.factors))
