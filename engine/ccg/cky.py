"""The chart: CKY, with items ⟨constituent, i, l⟩, the shorter spans first."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from engine.ccg.categories import Category
from engine.ccg.rules import Constituent, Inference, Rules
from engine.deduction.chart import NONE, WATCH_EVERY, Chart, Watch, too_large


class Signature(NamedTuple):
    """What else two items must share to be equivalent under a model. A word is ⟨c, w⟩."""

    delayed: tuple[tuple[str, str], ...] = ()
    """The words other than its heads whose probabilities are still to come."""
    heads: int = 0
    first_heads: tuple[tuple[str, str], ...] = ()
    """At most two."""


class Item(NamedTuple):
    constituent: Constituent
    i: int
    l: int
    signature: Signature | None = None


CcgChart: TypeAlias = Chart[Item, Inference]
Cells: TypeAlias = dict[tuple[int, int], range]
"""The items over each span, which stand together in the chart."""


def fill_chart(
    chart: CcgChart, rules: Rules, words: Sequence[Sequence[Category]], limit: int, watch: Watch
) -> Cells:
    infer, items, n = chart.recorder(), chart.items, len(words)
    cells: Cells = {}
    tried = 0
    for width in range(1, n + 1):
        for i in range(n - width + 1):
            l, first = i + width, len(items)
            for word in map(rules.word, words[i] if width == 1 else ()):
                infer(word, Item(word.conclusion, i, l), NONE, NONE)
            for middle in range(i + 1, l):
                rights = [(right, items[right][0]) for right in cells[middle, l]]
                for left in cells[i, middle] if rights else ():
                    own = items[left][0]
                    known = own.binary
                    for right, other in rights:
                        found = known.get(other)
                        for rule in rules.binary(own, other) if found is None else found:
                            if width == n or not rule.opens_sentence:
                                infer(rule, Item(rule.conclusion, i, l), left, right)
                    tried += len(rights)
                    if tried > WATCH_EVERY:
                        tried = 0
                        watch("chart", len(chart.steps))
                        if len(chart.steps) > limit:
                            raise too_large("chart", limit)
            premise = first
            while premise < len(items):  # A changed type may yet be raised.
                for rule in rules.unary(items[premise][0]):
                    infer(rule, Item(rule.conclusion, i, l), premise, NONE)
                premise += 1
            cells[i, l] = range(first, len(items))
    return cells
