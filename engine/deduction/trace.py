"""A finished deduction, indexed for people who want to look inside it."""

from bisect import bisect_left
from collections.abc import Callable, Hashable, Sequence
from enum import Enum
from heapq import nsmallest
from typing import Any, Protocol

from engine.deduction.best import BestFirst
from engine.deduction.chart import NONE, WATCH_EVERY, Chart, Watch
from engine.deduction.forest import Forest
from engine.deduction.ranking import Ranking
from engine.deduction.timeline import Moment, Stage, Timeline

Breakpoint = Callable[[Moment], bool]
Span = tuple[int, int]


class Fate(Enum):
    KEPT = "kept"
    CLASHED = "lost to features"
    DEAD_END = "dead end"


class Deduced(Protocol):
    """What any run leaves. `forest` is what later passes keep of `shared`."""

    @property
    def chart(self) -> Chart[Any, Any]: ...
    @property
    def tokens(self) -> Sequence[str]: ...
    @property
    def shared(self) -> Forest: ...
    @property
    def forest(self) -> Forest: ...
    @property
    def count(self) -> int | float: ...
    @property
    def best(self) -> BestFirst | None: ...
    @property
    def ranking(self) -> Ranking | BestFirst: ...


class ChartTrace:
    timeline: Timeline
    explanation: str | None
    """Why there is no result, if there is none."""
    finished: Sequence[int]
    """The items that are worth showing by themselves."""
    origin = 0
    """The number that people give to position 0."""

    def __init__(self, run: Deduced) -> None:
        self.run = run
        self.chart = run.chart
        self.tokens = run.tokens
        self.nodes: dict[int, list[int]] = {}
        """For each item that is in some derivation, its nodes in the final forest."""
        for node in run.forest.order:
            self.nodes.setdefault(run.forest.item_of[node], []).append(node)

    def extent(self, item: int) -> tuple[int, int, int, int]:
        """From i to l, but for any gap from j to k."""
        raise NotImplementedError

    def logarithm(self, score: int) -> float:
        """What a whole-numbered score of the run's model stands for."""
        raise NotImplementedError

    def rule_name(self, step: int) -> str:
        raise NotImplementedError

    def fate(self, item: int) -> Fate:
        if item in self.nodes:
            return Fate.KEPT
        return Fate.CLASHED if self.timeline.is_shared(item) else Fate.DEAD_END

    def count(self, item: int) -> int | None:
        """How many derivations of an item are kept; `None` in a cyclic forest."""
        forest = self.run.forest
        return None if forest.cyclic else sum(forest.inside()[n] for n in self.nodes.get(item, ()))

    def score(self, item: int) -> float | None:
        """That of its best kept derivation, where a model ranks them."""
        best, nodes = self.run.best, self.nodes.get(item)
        if not (best and nodes):
            return None
        return self.logarithm(max(best.score(node, best.scores(node)) for node in nodes))

    def dead_ends(self, most: int) -> list[int]:
        """Finished items that the goal cannot use, those with the most words first."""

        def narrowness(item: int) -> int:
            i, j, k, l = self.extent(item)
            return i - l + k - j

        dead = (item for item in self.finished if not self.timeline.is_shared(item))
        return nsmallest(most, dead, key=narrowness)

    def readings(self, item: int) -> int | None:
        """How many feature structures a later pass told apart at an item, if one came there."""
        return None

    def clash_within(self, steps: Sequence[int]) -> str | None:
        """The last of these steps of the shared forest that such a pass fails, in words."""
        return None

    # Breakpoints

    def at_step(self, test: Callable[[int], bool]) -> Breakpoint:
        return lambda m: m.stage is Stage.CHART and m.step is not None and test(m.step)

    def at_rule(self, name: str) -> Breakpoint:
        return self.at_step(lambda step: self.rule_name(step) == name)

    def at_entry(self, name: str) -> Breakpoint:
        """At any use of what the grammar lists under this name: a tree, or a rule."""
        raise NotImplementedError

    def at_span(self, i: int, l: int) -> Breakpoint:
        return lambda m: (
            m.stage is not Stage.DONE and m.item is not None and self.extent(m.item)[::3] == (i, l)
        )

    def at_clash(self) -> Breakpoint:
        return lambda m: False


class SentenceTrace(ChartTrace):
    """The trace of a parse, which is also indexed by spans of words."""

    by_span: dict[Span, list[int]]
    unknown: list[int]
    guessed: list[int]
    """The positions of words that the grammar cannot read, and that it reads by its defaults."""

    def phrase_labels(self, span: Span, found: int) -> list[str]:
        """Short names for the phrases over a span, among the first `found` items."""
        raise NotImplementedError

    def _kind(self, item: int) -> Hashable:
        """Items of one kind answer to the same names."""
        raise NotImplementedError

    def _names(self, item: int) -> str:
        raise NotImplementedError

    def filled(self, found: int) -> list[tuple[Span, int]]:
        """Each span's number of items, among the first `found`."""
        return [
            (span, bisect_left(own, found)) for span, own in self.by_span.items() if own[0] < found
        ]

    def matching(self, words: list[str], watch: Watch) -> list[int]:
        """The items that answer to every word: a span such as 2-5, or part of a name."""
        spans = {f"{i}-{l}": (i, l) for i, l in self.by_span}
        wanted = {spans.get(word, (NONE, NONE)) for word in words if _is_span(word)}
        names = [word.casefold() for word in words if not _is_span(word)]
        if len(wanted) > 1:
            return []
        pool = self.by_span.get(wanted.pop(), []) if wanted else range(len(self.chart.items))
        answers: dict[Hashable, bool] = {}
        found = []
        for number in pool:
            if not number % (8 * WATCH_EVERY):
                watch("search", number)
            kind = self._kind(number)
            if kind not in answers:
                text = self._names(number).casefold()
                answers[kind] = all(name in text for name in names)
            if answers[kind]:
                found.append(number)
        return found


def _is_span(word: str) -> bool:
    first, dash, last = word.partition("-")
    return bool(dash) and first.isdigit() and last.isdigit()
