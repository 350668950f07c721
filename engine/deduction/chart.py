"""The chart, which is its own trace.

Items and inferences are appended in the order found, so the chart after n steps is a prefix of
the record. The agenda is first in, first out: it is the tail of `items` not yet taken.
"""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Hashable, Iterator
from typing import Any, Generic, Protocol, TypeAlias, TypeVar

from engine.collector import Bulk
from engine.errors import LimitError

Item = TypeVar("Item", bound=Hashable)
Rule = TypeVar("Rule")
ItemIn = TypeVar("ItemIn", contravariant=True)
RuleIn = TypeVar("RuleIn", contravariant=True)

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


class Steps(Generic[Rule]):
    """Each inference as rule, conclusion, left premise and right premise, in one flat list."""

    def __init__(self, flat: list[Any]) -> None:
        self.flat = flat

    def __len__(self) -> int:
        return len(self.flat) // 4

    def __getitem__(self, step: int) -> tuple[Rule, int, int, int]:
        flat, at = self.flat, 4 * step
        return flat[at], flat[at + 1], flat[at + 2], flat[at + 3]

    def __iter__(self) -> Iterator[tuple[Rule, int, int, int]]:
        return map(self.__getitem__, range(len(self)))


class Infer(Protocol[ItemIn, RuleIn]):
    def __call__(self, rule: RuleIn, item: ItemIn, left: int, right: int, /) -> None:
        """Record an inference. A new conclusion joins the agenda."""


class Chart(Generic[Item, Rule]):
    def __init__(self) -> None:
        self.items: list[Item] = []
        self.numbers: dict[Item, int] = {}
        """Each item's place in `items`, for as long as the chart is being filled."""
        self.steps: Steps[Rule] = Steps([])
        self.proofs: list[list[Way]] = []
        """For each item, the inferences that conclude it."""
        self.turns = array("q")
        """For each item, how many steps had been made when it left the agenda."""

    def recorder(self) -> Infer[Item, Rule]:
        """The function that rules call: a closure, as that is quicker than a method."""
        items, proofs, record = self.items, self.proofs, self.steps.flat.extend
        numbers = self.numbers
        step = 0

        def infer(rule: Rule, item: Item, left: int, right: int, /) -> None:
            nonlocal step
            number = numbers.get(item)
            if number is None:
                number = numbers[item] = len(items)
                items.append(item)
                proofs.append([(left, right, step, 0)])
            else:
                proofs[number].append((left, right, step, 0))
            record((rule, number, left, right))
            step += 1

        return infer

    def agenda(self, limit: int, watch: Watch) -> Iterator[tuple[int, Item]]:
        """Hand out each item once, until the rules find nothing new."""
        flat, note_turn = self.steps.flat, self.turns.append
        next_look = 0
        for entry in enumerate(self.items):
            done = len(flat) >> 2
            note_turn(done)
            if done >= next_look:
                if done > limit:
                    raise too_large("chart", limit)
                watch("chart", done)
                next_look = min(done + 4 * WATCH_EVERY, limit + 1)
            yield entry

    def bulk(self) -> list[Bulk]:
        return [self.steps.flat, self.proofs, self.items]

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
