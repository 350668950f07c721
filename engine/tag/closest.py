"""What to show of a sentence with no parse: the closest derivation, or else the largest phrases."""

from typing import NamedTuple

from engine.deduction.chart import NONE, Watch
from engine.deduction.forest import Forest
from engine.deduction.ranking import ProofStep, Ranking
from engine.errors import LimitError
from engine.tag.near_misses import near_misses
from engine.tag.origins import Conflict, conflicts
from engine.tag.passes import Passes
from engine.tag.plan import FINISHED_INITIAL
from engine.tag.reading import Reading
from engine.tag.rules import ANCHOR, FINISH

_MOST_CHOICES_TRIED = 200


class Closest(NamedTuple):
    reading: Reading
    conflicts: list[Conflict]
    reasons: list[str]
    """Where pass 3 turned down the smallest derivations with only one clash, if there are any."""

    def describe(self) -> str:
        return "; ".join(conflict.describe(self.reading.tokens) for conflict in self.conflicts[:3])


def closest(run: Passes, forest: Forest, watch: Watch) -> Closest:
    """Of a forest whose trees fit together, and in which nothing unifies."""
    try:
        reasons, proof = near_misses(run, forest, watch)
    except LimitError:
        reasons, proof = [], []
    reading = Reading(run, 0, proof or smallest(run, forest))
    if not proof:
        _choose_entries(reading, watch)
    return Closest(reading, conflicts(reading.uses, run.conditions), reasons)


def smallest(run: Passes, forest: Forest) -> list[ProofStep]:
    steps = run.chart.steps
    return Ranking(forest, lambda step: steps[step][0] is FINISH, lambda way: 1, int).proof(0)


def _choose_entries(reading: Reading, watch: Watch) -> None:
    """The chart ignores entries, so take for each word in turn the one that clashes least."""
    run, tried = reading.run, 0
    for use in reading.uses:
        for item in (
            run.chart.items[run.chart.steps[s][1]]
            for s in use.steps
            if run.chart.steps[s][0] is ANCHOR
        ):
            choices = run.choices(run.instances[use.instance], item)
            if len(choices) > 1 and tried < _MOST_CHOICES_TRIED:
                tried += len(choices)
                watch("features", tried)
                scores = []
                for use.choices[item[1].node] in choices:
                    scores.append(len(conflicts(reading.uses, run.conditions)))
                use.choices[item[1].node] = choices[scores.index(min(scores))]


def largest_phrases(run: Passes) -> list[list[int]]:
    """The widest finished initial trees that do not overlap, left to right; several to a span."""
    phrases: dict[tuple[int, int], list[int]] = {}
    for number, item in enumerate(run.chart.items):
        if item[0] == NONE and item[1].role == FINISHED_INITIAL:
            i, _, _, l = run.extent(number)
            phrases.setdefault((i, l), []).append(number)
    taken: set[int] = set()
    spans = []
    for i, l in sorted(phrases, key=lambda span: (span[0] - span[1], span)):
        if l > i and taken.isdisjoint(range(i, l)):
            taken.update(range(i, l))
            spans.append((i, l))
    return [phrases[span] for span in sorted(spans)]


def fragments(run: Passes, watch: Watch) -> list[Reading]:
    """The smallest derivation of each of the largest phrases, features aside."""
    everything = range(len(run.chart.items))
    forests = (Forest(run.chart.proofs, everything, own, watch) for own in largest_phrases(run))
    return [Reading(run, 0, smallest(run, forest)) for forest in forests]
