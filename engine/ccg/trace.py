"""The trace of a CCG parse. Categories unify as the chart fills, so there is no third pass."""

from bisect import bisect_left
from collections.abc import Hashable
from functools import cache

from engine.ccg import combinators
from engine.ccg.categories import Category
from engine.ccg.diagnosis import explain, fragments, proof_of
from engine.ccg.reading import CcgReading
from engine.ccg.rules import Constituent, Inference, Kind
from engine.ccg.run import CcgRun
from engine.deduction.chart import NONE, WATCH_EVERY, Watch
from engine.deduction.ranking import ProofStep
from engine.deduction.timeline import Timeline
from engine.deduction.trace import Breakpoint, SentenceTrace, Span
from engine.learning.estimates import logarithm

_LABELLED = 40
"""How many of a cell's items are looked at for its label."""
_LONGEST_LABEL = 5


class CcgTrace(SentenceTrace):
    run: CcgRun

    def __init__(self, run: CcgRun, watch: Watch) -> None:
        super().__init__(run)
        self.timeline = Timeline(run.chart, run.shared, is_refined=False)
        self.explanation = None if run.count else explain(run)
        self.unknown, self.guessed = run.unknown, run.guessed
        pieces = [] if run.count else fragments(run)
        self.fragments = [CcgReading(run, 0, proof_of(run, item)) for item in pieces]
        self.by_span = {}
        self.finished: list[int] = []
        for number, item in enumerate(run.chart.items):
            if not number % (8 * WATCH_EVERY):
                watch("index", number)
            self.by_span.setdefault((item.i, item.l), []).append(number)
            if self.inference(run.chart.first_step(number)).kind is not Kind.RAISING:
                self.finished.append(number)  # Anything can be raised, which is no news.
        self._changes: dict[tuple[Constituent, ...], str] = {}
        self._label = cache(_label)

    def reading(self, index: int) -> CcgReading:
        return CcgReading(self.run, index)

    def constituent(self, item: int) -> Constituent:
        return self.run.chart.items[item].constituent

    def inference(self, step: int) -> Inference:
        return self.run.chart.steps[step][0]

    def premises(self, step: int) -> list[int]:
        return [premise for premise in self.chart.steps[step][2:] if premise != NONE]

    def extent(self, item: int) -> tuple[int, int, int, int]:
        own = self.run.chart.items[item]
        return own.i, NONE, NONE, own.l

    def logarithm(self, score: int) -> float:
        return logarithm(score)

    def rule_name(self, step: int) -> str:
        return self.inference(step).kind.value

    def derivation_of(self, step: int) -> CcgReading:
        """A step over the first proofs of its premises, which the chart had by then."""
        proof: list[ProofStep] = []
        pending = [(step, NONE)]
        while pending:
            own, parent = pending.pop()
            below = reversed(self.premises(own))
            pending += [(self.chart.first_step(premise), len(proof)) for premise in below]
            proof.append(ProofStep(own, 0, parent))
        return CcgReading(self.run, 0, proof)

    def entry_of(self, step: int) -> str:
        """The rule that a step uses, as the grammar lists it. A word or a stop uses none."""
        rule = self.inference(step)
        match rule.kind:
            case Kind.APPLICATION | Kind.COMPOSITION:
                return rule.symbol.rstrip("0123456789")
            case Kind.CONJUNCTION | Kind.COORDINATION:
                return "&"
            case Kind.RAISING | Kind.CHANGE:
                key = (rule.conclusion, *map(self.constituent, self.premises(step)))
                if key not in self._changes:
                    self._changes[key] = self._change(*[own.category for own in key])
                return self._changes[key]
        return ""

    def _change(self, result: Category, *premises: Category) -> str:
        for rule in self.run.categorial.changes:
            if rule.premises == len(premises):
                found = combinators.change(rule.functor, *premises, head=rule.head)
                if found and found.category == result:
                    return rule.text
        return ""

    def at_entry(self, name: str) -> Breakpoint:
        return self.at_step(lambda step: self.entry_of(step) == name)

    def phrase_labels(self, span: Span, found: int) -> list[str]:
        own = self.by_span[span]
        items = own[: min(bisect_left(own, found), _LABELLED)]
        labels = dict.fromkeys(self._label(self.constituent(item)) for item in items)
        return sorted(labels, key=lambda label: ("…" in label, len(label)))[:1]

    def _kind(self, item: int) -> Hashable:
        own = self.run.chart.items[item]
        return own.constituent, own.i if own.l == own.i + 1 else NONE

    def _names(self, item: int) -> str:
        i, _, _, l = self.extent(item)
        own = self.constituent(item)
        return f"{own} {_shape(own)} {self.tokens[i] * (l == i + 1)}"


def _label(constituent: Constituent) -> str:
    """A category that is too long for a cell is known by the argument that it seeks next."""
    text, category = _shape(constituent), constituent.category
    if len(text) <= _LONGEST_LABEL or not category.parts:
        return text
    return f"…{category.name}{'…' if category.argument.parts else category.argument.name}"


def _shape(constituent: Constituent) -> str:
    """Its category without features."""

    def plain(node: Category) -> Category:
        return Category(node.name, tuple(map(plain, node.parts)))

    return str(plain(constituent.category))
