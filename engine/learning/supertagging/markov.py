"""A second-order hidden Markov model, over supertags or over parts of speech."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from heapq import nlargest
from typing import TypeAlias

from engine.deduction.chart import Watch
from engine.learning.supertagging.counts import Counts
from engine.learning.supertagging.tagging import Distribution

TrigramCounts: TypeAlias = Counts[tuple[str, str, str]]
State: TypeAlias = tuple[str, str]
"""The last two tags."""
Step: TypeAlias = tuple[State, State, float]

EDGE = "\n"
"""The tag before a sentence and after it."""
DISCOUNT = 0.8
BEAM = 32
"""How many states go on from each word."""


def count_trigrams(sequences: Iterable[Sequence[str]]) -> TrigramCounts:
    counted: Counter[tuple[str, str, str]] = Counter()
    for tags in sequences:
        padded = [EDGE, EDGE, *tags, EDGE]
        counted.update(zip(padded, padded[1:], padded[2:], strict=False))
    return Counts.of(counted, 3)


def _discounted(following: dict[str, int]) -> tuple[Distribution, float]:
    """What each tag keeps of its relative frequency, and what is left for a shorter history."""
    total = sum(following.values())
    kept = {tag: (count - DISCOUNT) / total for tag, count in following.items()}
    return kept, DISCOUNT * len(following) / total


_NO_HISTORY: tuple[Distribution, float] = ({}, 1.0)


class Markov:
    """P(t | u, v), with interpolated Kneser–Ney smoothing."""

    def __init__(self, counts: TrigramCounts) -> None:
        trigrams: defaultdict[State, dict[str, int]] = defaultdict(dict)
        bigrams: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._frequency: Counter[str] = Counter()
        for (u, v, tag), count in counts:
            trigrams[u, v][tag] = count
            # Shorter histories count the contexts that a tag was seen in, not its occurrences.
            bigrams[v][tag] += count if v == EDGE else 1
            self._frequency[tag] += count
        self._after_two = {state: _discounted(tags) for state, tags in trigrams.items()}
        self._after_one = {v: _discounted(tags) for v, tags in bigrams.items()}
        self._contexts = Counter(tag for tags in bigrams.values() for tag in tags)
        # Adding one to every tag, and to one more, leaves something for a tag never seen.
        self._all_contexts = self._contexts.total() + len(self._contexts) + 1
        self._all_tags = self._frequency.total() + len(self._frequency) + 1

    def prior(self, tag: str) -> float:
        return (self._frequency[tag] + 1) / self._all_tags

    def transitions(self, state: State, tags: Iterable[str]) -> list[float]:
        two, rest_of_two = self._after_two.get(state, _NO_HISTORY)
        one, rest_of_one = self._after_one.get(state[1], _NO_HISTORY)
        contexts, each = self._contexts, rest_of_one / self._all_contexts
        return [
            two.get(t, 0.0) + rest_of_two * (one.get(t, 0.0) + each * (contexts.get(t, 0) + 1))
            for t in tags
        ]

    def decode(
        self, lexical: Sequence[Distribution], watch: Watch, beam: int = BEAM
    ) -> tuple[list[str], list[Distribution]]:
        """The likeliest tags (Viterbi), and each tag's probability (forward–backward).

        `lexical` has P(tag | word) for each word. By Bayes' rule, P(word | tag) is that over
        P(tag), times a factor which is the same for every sequence.
        """
        start = (EDGE, EDGE)
        forward, viterbi = {start: 1.0}, {start: 1.0}
        lattice: list[tuple[dict[State, float], list[Step], dict[State, State]]] = []
        for done, tags in enumerate([*lexical, {EDGE: 1.0}]):
            watch("supertags", done)
            emissions = [p / self.prior(tag) for tag, p in tags.items()]
            steps = [
                (state, (state[1], tag), p * emission)
                for state in forward
                for tag, p, emission in zip(
                    tags, self.transitions(state, tags), emissions, strict=True
                )
            ]
            reached: defaultdict[State, float] = defaultdict(float)
            for source, target, p in steps:
                reached[target] += forward[source] * p
            kept = {s: reached[s] for s in nlargest(beam, reached, key=reached.__getitem__)}
            steps = [step for step in steps if step[1] in kept]
            best: dict[State, float] = {}
            came_from: dict[State, State] = {}
            for source, target, p in steps:
                if viterbi[source] * p > best.get(target, -1.0):
                    best[target], came_from[target] = viterbi[source] * p, source
            forward, viterbi = _scaled(kept), _scaled(best)
            lattice.append((forward, steps, came_from))

        state = max(viterbi, key=viterbi.__getitem__)
        backward = dict.fromkeys(forward, 1.0)
        path: list[str] = []
        posteriors = []
        for forward, steps, came_from in reversed(lattice):
            watch("supertags", len(lattice) + len(path))
            posterior: defaultdict[str, float] = defaultdict(float)
            for through, p in _scaled({s: forward[s] * p for s, p in backward.items()}).items():
                posterior[through[1]] += p
            posteriors.append(dict(posterior))
            path.append(state[1])
            state = came_from[state]
            earlier: defaultdict[State, float] = defaultdict(float)
            for source, target, p in steps:
                earlier[source] += p * backward.get(target, 0.0)
            backward = _scaled(earlier)
        return path[:0:-1], posteriors[:0:-1]  # In order, and without the closing EDGE.


def _scaled(scores: dict[State, float]) -> dict[State, float]:
    """Only ratios matter at one word, and scaling keeps a long sentence from underflowing."""
    total = sum(scores.values())
    return {state: score / total for state, score in scores.items()}
