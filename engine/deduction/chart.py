"""The chart, which is its own trace.

Items and inferences are appended in the order found, so the chart after n steps is a prefix of
the record. The agenda is first in, first out: it is the tail of `items` not yet taken.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Hashable, Iterator
from typing import Generic, TypeAlias, TypeVar

from engine.errors import LimitError

Item = TypeVar("Item", bound=Hashable)
Rule = TypeVar("Rule")

NONE = -1
"""In place of a premise that a rule does not have."""

Way: TypeAlias = tuple[int, int, int, int]
"""One way to prove something: left premise, right premise, step, and which choice of an axiom."""

Watch: TypeAlias = Callable[[str, int], None]
"""Told the name of a pass and the work done, every millisecond or so. It may raise to stop."""

WATCH_EVERY = 128


def unwatched(stage: str, done: int) -> None:
    """The watch of a caller who wants no progress reports."""


def too_large(what: str, limit: int) -> LimitError:
    return LimitError(
        f"the {what} has grown past {limit:,} inferences; shorten the sentence or raise --max-chart"
    )


class Chart(Generic[Item, Rule]):
    def __init__(self) -> None:
        self.items: list[Item] = []
        self.numbers: dict[Item, int] = {}
        self.steps: list[tuple[Rule, int, int, int]] = []
        """Each inference: rule, conclusion, left premise, right premise."""
        self.proofs: list[list[Way]] = []
        """For each item, the inferences that conclude it."""
        self.turns: list[int] = []
        """For each item, how many steps had been made when it left the agenda."""

    def infer(self, rule: Rule, item: Item, left: int = NONE, right: int = NONE) -> None:
        """Record an inference. A new conclusion joins the agenda."""
        steps, proofs = self.steps, self.proofs
        known = len(proofs)
        number = self.numbers.setdefault(item, known)
        if number == known:
            self.items.append(item)
            proofs.append([(left, right, len(steps), 0)])
        else:
            proofs[number].append((left, right, len(steps), 0))
        steps.append((rule, number, left, right))

    def agenda(self, limit: int, watch: Watch) -> Iterator[tuple[int, Item]]:
        """Hand out each item once, until the rules find nothing new."""
        steps, turns = self.steps, self.turns
        next_look = 0
        for entry in enumerate(self.items):
            done = len(steps)
            turns.append(done)
            if done >= next_look:
                if done > limit:
                    raise too_large("chart", limit)
                watch("chart", done)
                next_look = min(done + 4 * WATCH_EVERY, limit + 1)
            yield entry

    def first_step(self, item: int) -> int:
        """The step, counted from 0, that put an item in the chart."""
        return self.proofs[item][0][2]

    def found_after(self, steps: int) -> int:
        """How many items the first `steps` steps found."""
        return bisect_left(range(len(self.items)), steps, key=self.first_step)

    def taken_after(self, steps: int) -> int:
        """How many items had left the agenda when the first `steps` steps were made."""
        if steps >= len(self.steps):
            return len(self.items)
        return bisect_right(self.turns, steps - 1)
