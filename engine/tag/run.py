"""The three passes over one sentence, and the record that they leave."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from time import perf_counter
from typing import Any

from engine.collector import let_go, without_cycle_collection
from engine.deduction.best import BestFirst
from engine.deduction.chart import NONE, Chart, Watch, Way, unwatched
from engine.deduction.ranking import Ranking
from engine.grammar.grammar import Grammar
from engine.limits import Limits
from engine.tag.derivation import Use
from engine.tag.features import Unifier
from engine.tag.filtering import Filter, Round, size, tagged
from engine.tag.passes import Extent, Passes
from engine.tag.rules import ANCHOR, FINISH, WORD, TagChart, fill_chart
from engine.tag.scoring import TagScorer
from engine.tag.selection import Kept, Plans, Selector, choices_at
from engine.tokens import Sentence, read_sentence

_TREE, _DEFAULT_ENTRY = 1 << 40, 1 << 20


class _Remembered:
    """What is worth keeping about trees, which outlive an edit to the rest of their grammar."""

    def __init__(self, kin: object) -> None:
        self.plans: Plans = {}
        self.unifier = Unifier()


_remembered = lru_cache(maxsize=4)(_Remembered)


class Compiled:
    """What is worth keeping about a grammar between sentences."""

    def __init__(self, grammar: Grammar) -> None:
        self._remembered = _remembered(grammar.kin)
        self.selector = Selector(grammar, self._remembered.plans)

    def unifier(self) -> Unifier:
        if self._remembered.unifier.is_full:
            self._remembered.unifier = Unifier()
        return self._remembered.unifier


@lru_cache(maxsize=4)
def compiled_once(grammar: Grammar) -> Compiled:
    return Compiled(grammar)


class Run(Passes):
    """One sentence parsed with one grammar."""

    chart: TagChart

    def __init__(
        self,
        grammar: Grammar,
        sentence: str | Sequence[str],
        start: str | None,
        limits: Limits,
        watch: Watch = unwatched,
        supertagger: str | None = None,
    ) -> None:
        """A `supertagger` filters in place of the grammar's own."""
        super().__init__(grammar, start, limits)
        self.typed = sentence
        self._supertagger = supertagger or (
            grammar.learnt.supertagger if grammar.learnt else "none"
        )
        likeliest, *others = read_sentence(grammar, sentence, limits.words)
        compiled = compiled_once(grammar)
        self.selector, self.choices = compiled.selector, choices_at
        with without_cycle_collection():
            began = perf_counter()
            # If no way to take its contractions parses, the likeliest is the one to explain.
            for way in (likeliest, *others, likeliest) if others else (likeliest,):
                self._parse(way, compiled, watch)
                if self.count:
                    break
            self._score(watch)
            self.seconds = perf_counter() - began

    def _parse(self, sentence: Sentence, compiled: Compiled, watch: Watch) -> None:
        self.sentence, self.tokens = sentence, sentence.tokens
        self.filter: Filter | None = None
        if self._supertagger != "none" and sentence.tokens:
            self.filter = tagged(self.selector, sentence, self._supertagger, watch)
        if self.filter is None:
            self._passes(None, compiled.unifier(), watch)
            return
        for kept in self.filter.widths():
            self._passes(kept, compiled.unifier(), watch)
            self.filter.rounds.append(
                Round(size(self.filter.kept), len(self.chart.steps), self.count)
            )
            if self.count or not all(self.filter.offered):
                break

    def _score(self, watch: Watch) -> None:
        """Of infinitely many parses the smallest still come first, though each has its score."""
        learnt = self.grammar.learnt
        if not learnt or learnt.ranking == "none" or not self.count:
            return
        found = self.filter
        if learnt.ranking == "combined" and found is None:
            found = tagged(self.selector, self.sentence, None, watch)
        weights = found.tagging.weights if found else ()
        self.model = learnt.model.dependency_model(learnt.ranking, learnt.is_exact, weights)
        if not self.forest.cyclic:
            scorer = TagScorer(self.model, self.chart, self.instances)
            self.best = BestFirst(self.forest, scorer, self.numbering, self.limits.ranked, watch)

    def _passes(self, kept: list[Kept] | None, unifier: Unifier, watch: Watch) -> None:
        sentence = self.sentence
        chart = self.chart = Chart()
        try:
            instances = self.instances = self.selector.instances(sentence, kept)
            goals = fill_chart(chart, sentence, instances, self.starts, self.limits.chart, watch)
            self._share_and_unify(goals, unifier, watch)
        except Exception:  # Stopped, or past a limit.
            let_go(chart.bulk())
            raise

    def place_words(self, uses: Sequence[Use]) -> Sequence[str]:
        steps, items = self.chart.steps, self.chart.items
        for use in uses:
            leaves = [items[steps[s][1]] for s in use.steps if steps[s][0] in (ANCHOR, WORD)]
            use.set_words({slot.node: i for _, slot, i, _, _, l in leaves if l > i}, self.tokens)
        return self.tokens

    def extent(self, item: int) -> Extent:
        return Extent(*self.chart.items[item][2:])

    def word(self, g: int) -> str:
        position = self.instances[g].position
        return "" if position is None else self.tokens[position]

    @property
    def ranking(self) -> Ranking | BestFirst:
        return self.best or self.numbering

    @cached_property
    def numbering(self) -> Ranking:
        """The order of the parses where no model ranks them, and of those that tie."""
        # These functions must not refer to the run, or dropping it would leave a cycle to collect.
        steps, items, instances = self.chart.steps, self.chart.items, self.instances
        item_of, refinement = self.forest.item_of, self.refinement

        def key(node: int) -> tuple[Any, ...]:
            g, slot, *span = items[item_of[node]]
            tree: tuple[Any, ...] = ()
            if g != NONE:
                selection, position = instances[g][:2]
                place = NONE if position is None else position
                tree = (selection.tree.name, place, selection.head or 0, selection.fillers)
                tree += (selection.lemma,)
            state = refinement.state_of(node).sort_key() if refinement else ""
            return tree, slot.number, span, state

        def cost(way: Way) -> int:
            """Fewest trees, then fewest default entries, then fewest inferences."""
            rule, item, _, _ = steps[way[2]]
            if rule is not ANCHOR:
                return _TREE if rule is FINISH else 1
            choice = choices_at(instances[items[item][0]], items[item])[way[3]]
            return _DEFAULT_ENTRY if choice.is_default else 1

        return Ranking(self.forest, lambda step: steps[step][0] is FINISH, cost, key)
