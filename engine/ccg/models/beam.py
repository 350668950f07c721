"""CKY with a model (section 6): items are classes of equivalent constituents, kept by a beam.

A class is represented by its best member. Its *merit* is that one's inside probability, times a
guess at the rest: its delayed words as they stand, and the prior of its categories. A cell is
written into the chart once it is settled, so what the beam drops leaves no trace there.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import TypeAlias

from engine.ccg.categories import Category
from engine.ccg.cky import CcgChart, Cells, Item, Signature
from engine.ccg.grammar import Beam
from engine.ccg.models.scoring import LexCat, State
from engine.ccg.rules import Constituent, Inference, Rules
from engine.deduction.chart import NONE, WATCH_EVERY, Watch, too_large
from engine.learning.estimates import Factor

_HALF = Factor(0.5, "").score
# Over all the words, whatever is no sentence comes after all that are.
_NO_GOAL = Factor(0, "").score


def widening(beam: Beam) -> Iterator[Beam]:
    """The beams to try in turn, while they lose every parse."""
    for times in range(3):
        yield Beam(beam.width * 100**times, beam.items * 2**times)


@dataclass(slots=True, eq=False)
class _Class:
    constituent: Constituent
    signature: Signature
    state: State
    inside: int
    estimate: int = 0
    """The inside score with that of the delayed words."""
    merit: int = 0
    ways: list[tuple[Inference, tuple["_Class", ...]]] = field(default_factory=list)
    number: int = NONE
    """Its place in the chart."""


_Proposal: TypeAlias = tuple[int, Inference, tuple[_Class, ...]]
"""An inference, with its merit but for the dependencies that it fills."""
_Cell: TypeAlias = dict[tuple[Constituent, Signature], _Class]


class BeamSearch:
    def __init__(
        self, rules: Rules, scorer: LexCat, beam: Beam, is_goal: Callable[[Constituent], bool]
    ) -> None:
        self._rules, self._scorer, self._is_goal = rules, scorer, is_goal
        self._most = beam.items
        self._width = math.inf if beam.width == math.inf else -Factor(1 / beam.width, "").score
        self._kept: dict[tuple[int, int], dict[Constituent, list[_Class]]] = {}
        self._tree = cache(scorer.local_tree)
        self.is_pruned = False

    def fill(
        self, chart: CcgChart, words: Sequence[Sequence[Category]], limit: int, watch: Watch
    ) -> Cells:
        infer, n = chart.recorder(), len(words)
        cells: Cells = {}

        def look() -> None:
            watch("chart", len(chart.steps))
            if len(chart.steps) > limit:
                raise too_large("chart", limit)

        for width in range(1, n + 1):
            for i in range(n - width + 1):
                l, first, is_whole = i + width, len(chart.items), width == n
                found = self._words(i, words[i]) if width == 1 else self._pairs(i, l, n, look)
                # The last cell is judged as sentences, which no proposal's merit foresees.
                cell = self._classes(i, self._within_beam(list(found), is_whole), look)
                self._add_unary(cell, is_whole)
                kept = self._kept[i, l] = {}
                for own in self._fitted(cell):
                    own.number, item = len(chart.items), Item(own.constituent, i, l, own.signature)
                    kept.setdefault(own.constituent, []).append(own)
                    for rule, premises in own.ways:
                        left, right, *_ = *(premise.number for premise in premises), NONE, NONE
                        infer(rule, item, left, right)
                    own.ways.clear()
                cells[i, l] = range(first, len(chart.items))
        look()
        return cells

    def _words(self, position: int, categories: Sequence[Category]) -> Iterator[_Proposal]:
        for rule in map(self._rules.word, categories):
            yield self._scorer.promise(position, rule.conclusion), rule, ()

    def _pairs(self, i: int, l: int, n: int, look: Callable[[], None]) -> Iterator[_Proposal]:
        for middle in range(i + 1, l):
            for left, lefts in self._kept[i, middle].items():
                look()
                known = left.binary
                for right, rights in self._kept[middle, l].items():
                    found = known.get(right)
                    for rule in self._rules.binary(left, right) if found is None else found:
                        if l - i == n or not rule.opens_sentence:
                            yield from self._proposals(rule, lefts, rights)

    def _proposals(
        self, rule: Inference, lefts: list[_Class], rights: list[_Class]
    ) -> Iterator[_Proposal]:
        weigh = self._scorer.weigh
        parent, *tree = self._tree(rule, lefts[0].constituent, rights[0].constituent)
        for left in lefts:
            for right in rights:
                head, other = (right, left) if rule.head else (left, right)
                score, prior = weigh(parent, head.state.lexical, *tree, other.state.lexical)
                yield left.estimate + right.estimate + score + prior, rule, (left, right)

    def _within_beam(self, proposals: list[_Proposal], keeps_all: bool) -> list[_Proposal]:
        if keeps_all or not proposals:
            return proposals
        floor = max([own[0] for own in proposals]) - self._width
        kept = [own for own in proposals if own[0] >= floor]
        self.is_pruned |= len(kept) < len(proposals)
        return kept

    def _classes(self, i: int, proposals: list[_Proposal], look: Callable[[], None]) -> _Cell:
        cell: _Cell = {}
        for done, (_, rule, premises) in enumerate(proposals):
            if not done % WATCH_EVERY:
                look()
            if premises:
                self._infer(cell, rule, premises)
            else:
                self._enter(cell, rule, (), *self._scorer.leaf(i, rule.conclusion))
        return cell

    def _infer(self, cell: _Cell, rule: Inference, premises: tuple[_Class, ...]) -> None:
        tree = self._tree(rule, *[own.constituent for own in premises])
        state, score = self._scorer.step(rule, tree, *[own.state for own in premises])
        self._enter(cell, rule, premises, state, score + sum([own.inside for own in premises]))

    def _enter(
        self, cell: _Cell, rule: Inference, premises: tuple[_Class, ...], state: State, inside: int
    ) -> None:
        key = (rule.conclusion, self._scorer.signature(state))
        own = cell.get(key) or cell.setdefault(key, _Class(*key, state, inside))
        own.ways.append((rule, premises))
        estimate = inside + self._scorer.owed(state)
        if len(own.ways) == 1 or estimate > own.estimate:
            own.state, own.inside, own.estimate = state, inside, estimate

    def _add_unary(self, cell: _Cell, is_whole: bool) -> None:
        """A changed type may yet be raised. A premise has at least its conclusion's merit."""
        scorer = self._scorer
        for layer in (0, 1):
            for own in [own for own in cell.values() if own.constituent.layer == layer]:
                for rule in self._rules.unary(own.constituent):
                    self._infer(cell, rule, (own,))
        for own in cell.values():
            if is_whole and self._is_goal(own.constituent):
                own.merit = own.inside + scorer.top(own.constituent, own.state)
            else:
                prior = scorer.weigh(scorer.label(own.constituent), own.state.lexical)[1]
                own.merit = own.estimate + prior + _NO_GOAL * is_whole
        for own in sorted(cell.values(), key=lambda own: -own.constituent.layer):
            for _, premises in own.ways if own.constituent.layer else ():
                premises[0].merit = max(premises[0].merit, own.merit)

    def _fitted(self, cell: _Cell) -> list[_Class]:
        """Halve the beam until the cell fits, or only its best are left. Premises come first."""
        kept = sorted(cell.values(), key=lambda own: own.constituent.layer)
        merits = sorted([own.merit for own in kept], reverse=True)
        if not kept:
            return kept
        width = self._width
        if len(merits) > self._most:
            excess = merits[0] - merits[int(self._most)]
            width = excess if width == math.inf else width
            if width >= excess:
                width = max(0, width + _HALF * ((width - excess) // -_HALF + 1))
        kept = [own for own in kept if own.merit >= merits[0] - width]
        self.is_pruned |= len(kept) < len(cell)
        return kept
