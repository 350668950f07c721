"""One sentence parsed with one CCG, and the record that this leaves."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from time import perf_counter

from engine.ccg.categories import Category
from engine.ccg.cky import CcgChart, fill_chart
from engine.ccg.grammar import Categorial
from engine.ccg.notation import read_category
from engine.ccg.rules import Kind, Rules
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
def _remembered(categorial: Categorial) -> list[Rules]:
    return [Rules(categorial)]


def rules_of(categorial: Categorial) -> Rules:
    """They are shared by a grammar's sentences, until it is time to start afresh."""
    held = _remembered(categorial)
    if held[0].pairs_tried > _MOST_PAIRS_REMEMBERED:
        held[0] = Rules(categorial)
    return held[0]


def categories_of(grammar: Grammar, sentence: Sentence, position: int) -> list[Category]:
    """In an order that no file decides. A word that is not listed gets the defaults."""
    assert grammar.categorial is not None
    lexicon, spellings, tag = grammar.lexicon, sentence.spellings[position], sentence.tags[position]
    readings = [pair for word in spellings for pair in lexicon.listed(word)]
    readings = readings or list(lexicon.guessed(spellings[0], tag))
    found = {grammar.categorial.categories[text] for _, own in readings for text in own.trees}
    return sorted(found, key=lambda category: (category.indexed(), repr(category)))


class CcgRun:
    best: BestFirst | None = None

    def __init__(
        self,
        grammar: Grammar,
        sentence: str | Sequence[str],
        start: str | None,
        limits: Limits,
        watch: Watch = unwatched,
    ) -> None:
        assert grammar.categorial is not None
        self.grammar, self.categorial, self.limits = grammar, grammar.categorial, limits
        self.starts = self.categorial.starts if start is None else (_start(start),)
        self.sentence = read_sentence(grammar, sentence, limits.words)[0]
        self.tokens = self.sentence.tokens
        with without_cycle_collection():
            began = perf_counter()
            places = range(len(self.tokens))
            self.categories = [categories_of(grammar, self.sentence, at) for at in places]
            self.chart: CcgChart = Chart()
            try:
                self._passes(watch)
            except Exception:  # Stopped, or past a limit.
                let_go(self.chart.bulk())
                raise
            self.seconds = perf_counter() - began

    def _passes(self, watch: Watch) -> None:
        chart, rules = self.chart, rules_of(self.categorial)
        self.cells = fill_chart(chart, rules, self.categories, self.limits.chart, watch)
        goals = list(filter(self._is_goal, self.cells.get((0, len(self.tokens)), ())))
        self.shared = self.forest = Forest(chart.proofs, range(len(chart.items)), goals, watch)
        self.count = self.forest.count(watch)

    def _is_goal(self, item: int) -> bool:
        own = self.chart.items[item].constituent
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
            constituent, i, l = items[item][:3]
            return i, l, constituent.sort_key()

        return Ranking(self.forest, lambda step: 0, cost, key)

    def bulk(self) -> list[Bulk]:
        """Its large containers, for a caller who wants to `let_go` of them once it is gone."""
        return [*self.chart.bulk(), self.forest.order]


def _start(text: str) -> Category:
    try:
        return read_category(text)
    except NotationError as error:
        raise TagError(f"<start>:1:{error.offset + 1}: {error.message}") from None
