"""The paper's dependency model of supertagging."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from engine.deduction.chart import Watch
from engine.learning.examples import TaggedWord
from engine.learning.supertagging.dependency_table import DependencyTable, ordinal
from engine.learning.supertagging.markov import Markov
from engine.learning.supertagging.noncrossing import Arcs, Demand, TooMuchWork, search
from engine.learning.supertagging.tagging import Distribution, Tagging, likeliest, ranked
from engine.learning.supertagging.unigram import Preference, Unigram

KEPT = 4
"""How many of a word's candidates enter the search."""
RATIO = 0.01
"""How improbable a candidate may be beside the word's best, and still enter."""
MAX_WORDS = 200

NO_SEQUENCE = "No sequence of supertags gives every word its dependents without crossing arcs"
TOO_LONG = "The sentence is too long for the dependency model to search"
INSTEAD = ", so each word has the supertag that is likeliest for it and its part of speech."


class Candidate(NamedTuple):
    pos: str
    probability: float


def unigrams(preference: Preference, parts: Distribution) -> dict[str, Candidate]:
    """P(supertag | word, part of speech) times P(part of speech), which `parts` gives.

    A supertag comes with its likeliest part of speech. The result is ranked.
    """
    alone: defaultdict[str, float] = defaultdict(float)
    for supertag, p in preference.supertags.items():
        for pos, share in preference.parts[supertag].items():
            alone[pos] += p * share
    scores, part_of = {}, {}
    for supertag, p in preference.supertags.items():
        joint = {
            pos: parts[pos] * p * share / alone[pos]
            for pos, share in preference.parts[supertag].items()
            if parts.get(pos)
        }
        if joint:
            scores[supertag] = sum(joint.values())
            part_of[supertag] = max(joint, key=joint.__getitem__)
    # Of a word whose candidates training never showed, nothing is known: they demand nothing.
    kept = ranked(scores) or preference.supertags
    return {supertag: Candidate(part_of.get(supertag, ""), p) for supertag, p in kept.items()}


def cut(candidates: dict[str, Candidate]) -> dict[str, Candidate]:
    few = list(candidates.items())[:KEPT]
    least = RATIO * few[0][1].probability
    return {supertag: own for supertag, own in few if own.probability >= least}


def training_candidates(
    unigram: Unigram, sentences: Sequence[Sequence[TaggedWord]]
) -> list[list[frozenset[str]]]:
    """The same cut for the training words, of the supertags that each has anywhere in training."""
    kept = {
        (form, pos): frozenset(
            cut(unigrams(unigram.preference(form, unigram.seen_with(form)), {pos: 1.0}))
        )
        for form, pos in {(word.form, word.pos) for sentence in sentences for word in sentence}
    }
    return [[kept[word.form, word.pos] for word in sentence] for sentence in sentences]


class DependencyTagger:
    def __init__(self, unigram: Unigram, parts: Markov, table: DependencyTable) -> None:
        self._unigram = unigram
        self._parts = parts
        self.table = table

    def tag(
        self, words: Sequence[str], candidates: Sequence[frozenset[str]], watch: Watch
    ) -> Tagging:
        preferences = self._unigram.preferences(words, candidates, watch)
        _, parts = self._parts.decode([p.parts_of_speech(p.supertags) for p in preferences], watch)
        lexical = [unigrams(*pair) for pair in zip(preferences, parts, strict=True)]
        kept = [cut(own) for own in lexical]

        def answer(posteriors: list[Distribution]) -> Tagging:
            weights = [own.weights(p) for own, p in zip(preferences, posteriors, strict=True)]
            implied = [own.parts_of_speech(p) for own, p in zip(preferences, weights, strict=True)]
            return Tagging([likeliest(own) for own in weights], weights, implied, [])

        def fall_back(reason: str) -> Tagging:
            alone = [{supertag: c.probability for supertag, c in own.items()} for own in lexical]
            return answer(alone)._replace(note=reason + INSTEAD)

        if len(words) > MAX_WORDS:
            return fall_back(TOO_LONG)
        demands = [
            [Demand(math.log(p), *self.table.directions(pos, t)) for t, (pos, p) in own.items()]
            for own in kept
        ]
        try:
            solution = search(demands, self._possible_arcs(kept, watch), watch)
        except TooMuchWork:
            return fall_back(TOO_LONG)
        if solution is None:
            return fall_back(NO_SEQUENCE)
        best = [list(own)[choice] for own, choice in zip(kept, solution.chosen, strict=True)]
        entries = tuple(
            self.table.entry(kept[i][best[i]].pos, best[i], best[j], ordinal(kept, i, j, best[j]))
            for i, j in solution.arcs
        )
        posteriors = [
            dict(zip(own, shares, strict=True))
            for own, shares in zip(kept, solution.posteriors, strict=True)
        ]
        return answer(posteriors)._replace(best=best, arcs=solution.arcs, entries=entries)

    def _possible_arcs(self, kept: Sequence[dict[str, Candidate]], watch: Watch) -> Arcs:
        arcs: defaultdict[tuple[int, int], dict[tuple[int, int], float]] = defaultdict(dict)
        for i, own in enumerate(kept):
            watch("supertags", i)
            for a, (supertag, (pos, _)) in enumerate(own.items()):
                left, right = self.table.directions(pos, supertag)
                for sign, demanded, end in ((-1, left, -1), (1, right, len(kept))):
                    passed: Counter[str] = Counter()
                    for j in range(i + sign, end, sign) if demanded else ():
                        for b, dependent in enumerate(kept[j]):
                            passed[dependent] += sign
                            p = self.table.probability(pos, supertag, dependent, passed[dependent])
                            if p:
                                arcs[i, j][a, b] = math.log(p)
        return dict(arcs)
