"""A finished run, indexed for people who want to look inside it."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from enum import Enum
from heapq import nsmallest

from engine.deduction.chart import NONE, WATCH_EVERY, Watch
from engine.deduction.timeline import Moment, Stage, Timeline
from engine.grammar.features import Value
from engine.grammar.unification import Store
from engine.tag.clashes import clashes_of, fails
from engine.tag.diagnosis import explain, guessed_positions, unknown_positions
from engine.tag.plan import FINISHED_INITIAL
from engine.tag.rules import Rule
from engine.tag.run import Run
from engine.tag.selection import Instance
from engine.tag.states import GUEST_FOOT, GUEST_ROOT, SCRATCH

Span = tuple[int, int]
Breakpoint = Callable[[Moment], bool]


class Fate(Enum):
    KEPT = "in a parse"
    CLASHED = "lost to features"
    DEAD_END = "dead end"


class Trace:
    def __init__(self, run: Run, watch: Watch) -> None:
        self.run = run
        self.chart = run.chart
        self.tokens = run.sentence.tokens
        self.timeline = Timeline(run.chart, run.shared, run.refinement is not None)
        self.explanation = None if run.count else explain(run, watch)
        self.unknown = [] if run.count else unknown_positions(run)
        self.guessed = guessed_positions(run)
        self.by_span: dict[Span, list[int]] = {}
        self.finished: list[int] = []
        self.phrases: dict[Span, list[int]] = {}
        """The finished initial trees over each span."""
        for number, (g, slot, i, _, _, l) in enumerate(run.chart.items):
            if not number % (8 * WATCH_EVERY):
                watch("index", number)
            self.by_span.setdefault((i, l), []).append(number)
            if g == NONE:
                self.finished.append(number)
                if slot.role == FINISHED_INITIAL:
                    self.phrases.setdefault((i, l), []).append(number)
        self.nodes: dict[int, list[int]] = {}
        """For each item that is in some parse, its nodes in the final forest."""
        for node in run.forest.order:
            self.nodes.setdefault(run.forest.item_of[node], []).append(node)

    def instance(self, item: int) -> Instance | None:
        """The tree that an item is part of; none if it sums up finished trees."""
        g = self.chart.items[item][0]
        return None if g == NONE else self.run.instances[g]

    def witness(self, item: int, step: int | None = None) -> int:
        """The item itself or, for a summary, a finished tree that it stands for."""
        if self.chart.items[item][0] != NONE:
            return item
        return self.chart.steps[self.chart.first_step(item) if step is None else step][2]

    def fate(self, item: int) -> Fate:
        if item in self.nodes:
            return Fate.KEPT
        return Fate.CLASHED if self.timeline.is_shared(item) else Fate.DEAD_END

    def count(self, item: int) -> int | None:
        """How many derivations of an item are in some parse; `None` in a cyclic forest."""
        forest = self.run.forest
        return None if forest.cyclic else sum(forest.inside()[n] for n in self.nodes.get(item, ()))

    def filled(self, found: int) -> list[tuple[Span, int]]:
        """Each span's number of items, among the first `found`."""
        return [
            (span, bisect_left(own, found)) for span, own in self.by_span.items() if own[0] < found
        ]

    def phrase_labels(self, span: Span, found: int) -> list[str]:
        return [self.chart.items[n][1].label for n in self.phrases.get(span, ()) if n < found]

    def dead_ends(self, most: int) -> list[int]:
        """Finished trees that no parse can use, those with the most words first."""

        def narrowness(item: int) -> int:
            _, _, i, j, k, l = self.chart.items[item]
            return i - l + k - j

        dead = (item for item in self.finished if not self.timeline.is_shared(item))
        return nsmallest(most, dead, key=narrowness)

    def readings(self, item: int) -> int | None:
        """How many feature structures pass 3 told apart at an item, if it came there."""
        refinement = self.run.refinement
        return len(refinement.parts[item]) if refinement and self.timeline.is_shared(item) else None

    def interfaces(self, item: int, most: int) -> list[list[Value]]:
        """Of finished trees: the root's top and the foot's bottom, in the first few readings."""
        refinement, (g, slot, *_) = self.run.refinement, self.chart.items[item]
        if refinement is None or g != NONE:
            return []
        ports = [GUEST_ROOT] if slot.role == FINISHED_INITIAL else [GUEST_ROOT, GUEST_FOOT]
        states = list(refinement.parts[item])[:most]
        return [Store(dict(state.bindings), SCRATCH).read(ports) for state in states]

    def clash(self, item: int) -> str | None:
        """Why an item has no reading, if its premises had some."""
        if self.readings(item) != 0:
            return None
        return self.clash_within([step for _, _, step, _ in self.chart.proofs[item]])

    def clash_within(self, steps: Sequence[int]) -> str | None:
        """The last of these steps of the shared forest that fails, in words."""
        failing = (step for step in reversed(steps) if fails(self.run, step))
        return next(
            (clash.message for step in failing for clash in clashes_of(self.run, step)), None
        )

    def matching(self, words: list[str], watch: Watch) -> list[int]:
        """The items that answer to every word: a span such as 2-5, or part of a name."""
        spans = {f"{i}-{l}": (i, l) for i, l in self.by_span}
        wanted = {spans.get(word, (NONE, NONE)) for word in words if _is_span(word)}
        names = [word.casefold() for word in words if not _is_span(word)]
        if len(wanted) > 1:
            return []
        pool = self.by_span.get(wanted.pop(), []) if wanted else range(len(self.chart.items))
        answers: dict[tuple[object, ...], bool] = {}
        found = []
        for number in pool:
            if not number % (8 * WATCH_EVERY):
                watch("search", number)
            key = self.chart.items[number][:2]
            if key not in answers:
                text = self._names(number).casefold()
                answers[key] = all(name in text for name in names)
            if answers[key]:
                found.append(number)
        return found

    def _names(self, item: int) -> str:
        instance, slot = self.instance(item), self.chart.items[item][1]
        if instance is None:
            return f"finished {slot.kind.value} {slot.label}"
        word = "" if instance.position is None else self.tokens[instance.position]
        return f"{instance.tree} {word} {instance.tree.nodes[slot.node]} {slot.phase.value}"

    # Breakpoints

    def at_rule(self, rule: Rule) -> Breakpoint:
        return lambda m: (
            m.stage is Stage.CHART and m.step is not None and self.chart.steps[m.step][0] is rule
        )

    def at_tree(self, name: str) -> Breakpoint:
        wanted = {g for g, own in enumerate(self.run.instances) if own.tree.name == name}
        return lambda m: m.item is not None and self.chart.items[m.item][0] in wanted

    def at_span(self, span: Span) -> Breakpoint:
        wanted = set(self.by_span.get(span, ()))
        return lambda m: m.stage is not Stage.DONE and m.item in wanted

    def at_clash(self) -> Breakpoint:
        return lambda m: (
            m.stage is Stage.FEATURES and m.item is not None and bool(self.clash(m.item))
        )


def _is_span(word: str) -> bool:
    first, dash, last = word.partition("-")
    return bool(dash) and first.isdigit() and last.isdigit()
