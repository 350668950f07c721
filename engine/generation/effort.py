"""Reporting work to a watch, and giving up when it brings nothing.

Whether a grammar with features has another sentence cannot be decided in general.
"""

from engine.deduction.chart import Watch
from engine.errors import LimitError

PATIENCE = 400_000
"""How many steps may pass without a new sentence. A step is about one unification."""
_WATCH_EVERY = 16


class Effort:
    def __init__(self, watch: Watch) -> None:
        self._watch = watch
        self.done = 0
        self._fruitful = 0

    def report(self) -> None:
        """Count work that is sure to end, such as reading the lexicon."""
        self.step()
        self._fruitful += 1

    def step(self, weight: int = 1) -> None:
        if self.done // _WATCH_EVERY != (self.done + weight) // _WATCH_EVERY or not self.done:
            self._watch("generate", self.done)
        self.done += weight
        if self.done - self._fruitful > PATIENCE:
            raise LimitError(
                f"the search for sentences gave up after {PATIENCE:,} steps without a new one; "
                "there may be no more"
            )

    def reward(self) -> None:
        self._fruitful = self.done
