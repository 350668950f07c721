"""The trace of a TAG parse."""

from collections.abc import Hashable

from engine.deduction.chart import NONE, WATCH_EVERY, Watch
from engine.deduction.timeline import Timeline
from engine.deduction.trace import SentenceTrace, Span
from engine.tag.closest import Closest, fragments
from engine.tag.diagnosis import diagnose, guessed_positions, unknown_positions
from engine.tag.plan import FINISHED_INITIAL
from engine.tag.reading import Reading
from engine.tag.run import Run
from engine.tag.trace import Trace


class ParseTrace(Trace, SentenceTrace):
    run: Run
    closest: Closest | None

    def __init__(self, run: Run, watch: Watch) -> None:
        super().__init__(run)
        self.timeline = Timeline(run.chart, run.shared, run.refinement is not None)
        self.explanation, self.closest = (None, None) if run.count else diagnose(run, watch)
        self.fragments = [] if run.shared.roots else fragments(run, watch)
        self.unknown = [] if run.count else unknown_positions(run)
        self.guessed = guessed_positions(run)
        self.by_span = {}
        self.finished = []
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

    def reading(self, index: int) -> Reading:
        return Reading(self.run, index)

    def phrase_labels(self, span: Span, found: int) -> list[str]:
        return [self.chart.items[n][1].label for n in self.phrases.get(span, ()) if n < found]

    def _kind(self, item: int) -> Hashable:
        return self.run.chart.items[item][:2]

    def _names(self, item: int) -> str:
        instance, slot = self.instance(item), self.chart.items[item][1]
        if instance is None:
            return f"finished {slot.kind.value} {slot.label}"
        word = "" if instance.position is None else self.tokens[instance.position]
        return f"{instance.tree} {word} {instance.tree.nodes[slot.node]} {slot.phase.value}"
