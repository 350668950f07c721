"""The trace of a parse, which is also indexed by spans of words."""

from bisect import bisect_left

from engine.deduction.chart import NONE, WATCH_EVERY, Watch
from engine.deduction.timeline import Timeline
from engine.tag.closest import Closest, fragments
from engine.tag.diagnosis import diagnose, guessed_positions, unknown_positions
from engine.tag.plan import FINISHED_INITIAL
from engine.tag.run import Run
from engine.tag.trace import Trace

Span = tuple[int, int]


class ParseTrace(Trace):
    run: Run
    closest: Closest | None

    def __init__(self, run: Run, watch: Watch) -> None:
        super().__init__(run)
        self.timeline = Timeline(run.chart, run.shared, run.refinement is not None)
        self.explanation, self.closest = (None, None) if run.count else diagnose(run, watch)
        self.fragments = [] if run.shared.roots else fragments(run, watch)
        self.unknown = [] if run.count else unknown_positions(run)
        self.guessed = guessed_positions(run)
        self.by_span: dict[Span, list[int]] = {}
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

    def filled(self, found: int) -> list[tuple[Span, int]]:
        """Each span's number of items, among the first `found`."""
        return [
            (span, bisect_left(own, found)) for span, own in self.by_span.items() if own[0] < found
        ]

    def phrase_labels(self, span: Span, found: int) -> list[str]:
        return [self.chart.items[n][1].label for n in self.phrases.get(span, ()) if n < found]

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


def _is_span(word: str) -> bool:
    first, dash, last = word.partition("-")
    return bool(dash) and first.isdigit() and last.isdigit()
