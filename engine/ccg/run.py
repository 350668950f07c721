"""One sentence parsed with one CCG, and the record that this leaves."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from time import perf_counter

from engine.ccg.categories import Category
from engine.ccg.cky import CcgChart, Cells, fill_chart
from engine.ccg.grammar import Categorial
from engine.ccg.notation import read_category
from engine.ccg.rules import Constituent, Kind, Rules
from engine.ccg.unification import may_unify
from engine.collector import Bulk, let_go, without_cycle_collection
from engine.deduction.best import BestFirst
from engine.deduction.chart import Chart, Watch, Way, unwatched
from engine.deduction.forest import Forest
from engine.deduction.ranking import Ranking
from engine.errors import TagError
from engine.formats.notation import NotationError
from engine.grammar.grammar import Grammar
from engine.limits import Limits
from engine.tokens import Sentence, read_sentence

_MOST_PAIRS_REMEMBERED = 2_000_000
_PLAIN = (Kind.WORD, Kind.APPLICATION, Kind.PUNCTUATION)


@lru_cache(maxsize=4)
def _remembered(kin: object) -> dict[tuple[object, ...], Rules]:
    return {}


def rules_of(categorial: Categorial) -> Rules:
    """They are shared by a grammar's sentences, until it is time to start afresh."""
    own, held = categorial, _remembered(categorial.kin)
    marks = (own.conjunctions, own.punctuation)
    key = (own.rules, own.degree, own.is_normal_form, own.changes, marks)
    if key not in held or held[key].pairs_tried > _MOST_PAIRS_REMEMBERED:
        held[key] = Rules(categorial)
    return held[key]


@lru_cache(maxsize=4096)
def _order(category: Category) -> tuple[str, str]:
    return category.indexed(), repr(category)


def categories_of(grammar: Grammar, sentence: Sentence, position: int) -> list[Category]:
    """In an order that no file decides. A word that is not listed gets the defaults."""
    assert grammar.categorial is not None
    lexicon, spellings, tag = grammar.lexicon, sentence.spellings[position], sentence.tags[position]
    readings = [pair for word in spellings for pair in lexicon.listed(word)]
    readings = readings or list(lexicon.guessed(spellings[0], tag))
    found = {grammar.categorial.categories[text] for _, own in readings for text in own.trees}
    return sorted(found, key=_order)


class CcgRun:
    """`supertags` allow each word only the category so named. Then the model is not used."""

    best: BestFirst | None = None
    is_pruned = False
    """Whether the beam has dropped anything, so that there may be more parses than `count`."""

    def __init__(
        self,
        grammar: Grammar,
        sentence: str | Sequence[str],
        start: str | None,
        limits: Limits,
        watch: Watch = unwatched,
        supertags: Sequence[str] | None = None,
    ) -> None:
        assert grammar.categorial is not None
        self.grammar, self.categorial, self.limits = grammar, grammar.categorial, limits
        self.starts = self.categorial.starts if start is None else (_start(start),)
        self.sentence = read_sentence(grammar, sentence, limits.words)[0]
        self.tokens = self.sentence.tokens
        learnt = self.categorial.learnt if supertags is None else None
        self.learnt = learnt if learnt and learnt.ranking != "none" else None
        with without_cycle_collection():
            began = perf_counter()
            places = range(len(self.tokens))
            self.categories = [categories_of(grammar, self.sentence, at) for at in places]
            for own, name in zip(self.categories, supertags or (), strict=False):
                own[:] = [category for category in own if str(category) == name]
            self.chart: CcgChart = Chart()
            try:
                self._passes(watch)
            except Exception:  # Stopped, or past a limit.
                let_go(self.chart.bulk())
                raise
            self.seconds = perf_counter() - began

    def _passes(self, watch: Watch) -> None:
        rules, limit = rules_of(self.categorial), self.limits.chart
        if self.learnt is None:
            self._share(fill_chart(self.chart, rules, self.categories, limit, watch), watch)
            return
        from engine.ccg.models.beam import BeamSearch, widening  # Only a model needs these.
        from engine.ccg.models.best import best_first
        from engine.ccg.models.scoring import scorer_for

        scorer = scorer_for(self.learnt, self.sentence)
        for beam in widening(self.categorial.beam):
            search = BeamSearch(rules, scorer, beam, self._is_goal)
            self._share(search.fill(self.chart, self.categories, limit, watch), watch)
            self.is_pruned = search.is_pruned
            if self.count or not self.is_pruned or self.unknown:
                break
            self.chart = Chart()
        else:  # With nothing dropped, there is no need to tell items apart by their words.
            self.is_pruned = False
            self._share(fill_chart(self.chart, rules, self.categories, limit, watch), watch)
        if self.count:
            found = (self.chart, self.forest, self.numbering)
            self.best = best_first(scorer, *found, self.limits, watch)

    def _share(self, cells: Cells, watch: Watch) -> None:
        self.cells, chart = cells, self.chart
        whole = cells.get((0, len(self.tokens)), ())
        goals = [item for item in whole if self._is_goal(chart.items[item].constituent)]
        self.shared = self.forest = Forest(chart.proofs, range(len(chart.items)), goals, watch)
        self.count = self.forest.count(watch)

    def _is_goal(self, own: Constituent) -> bool:
        return not own.is_conjunct and any(may_unify(own.category, s) for s in self.starts)

    @property
    def unknown(self) -> list[int]:
        return [position for position, own in enumerate(self.categories) if not own]

    @property
    def guessed(self) -> list[int]:
        spellings, knows = self.sentence.spellings, self.grammar.knows
        return [
            p for p, own in enumerate(self.categories) if own and not any(map(knows, spellings[p]))
        ]

    @property
    def ranking(self) -> Ranking | BestFirst:
        return self.best or self.numbering

    @cached_property
    def numbering(self) -> Ranking:
        """The fewest rules other than application first."""
        steps, items = self.chart.steps, self.chart.items

        def cost(way: Way) -> int:
            return steps[way[2]][0].kind not in _PLAIN

        def key(item: int) -> tuple[object, ...]:
            constituent, i, l, signature = items[item]
            return i, l, constituent.sort_key(), signature or ()

        return Ranking(self.forest, lambda step: 0, cost, key)

    def bulk(self) -> list[Bulk]:
        """Its large containers, for a caller who wants to `let_go` of them once it is gone."""
        return [*self.chart.bulk(), self.forest.order]


def _start(text: str) -> Category:
    try:
        return read_category(text)
    except NotationError as error:
        raise TagError(f"<start>:1:{error.offset + 1}: {error.message}") from None
