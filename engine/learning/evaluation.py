"""Measuring a grammar and its model on held-out trees, from plain words.

A sentence that gets no parse, or is refused at a limit, counts against every score.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from statistics import median
from time import perf_counter
from typing import Any, NamedTuple, TypeVar

from engine.deduction.chart import unwatched
from engine.distribution import answers
from engine.errors import LimitError
from engine.formats.penn import Tree
from engine.grammar.grammar import Grammar
from engine.learning.brackets import PUNCTUATION, Brackets, compare
from engine.learning.extraction import Gold
from engine.learning.extraction.shape import treebank_shape
from engine.learning.supertagging.tagging import Progress
from engine.limits import Limits
from engine.tag.derivation import Use
from engine.tag.filtering import tagged
from engine.tag.reading import Reading
from engine.tag.run import Run, compiled_once
from engine.tokens import read_sentence

Answer = TypeVar("Answer")
_ROOT = -1


class Held(NamedTuple):
    """One sentence's right answers, light enough to send to a worker."""

    tokens: Sequence[str]
    tree: Tree
    supertags: dict[int, str]
    hosts: dict[int, int | None]
    """For each word but punctuation, the word of the tree that its own is attached to."""

    @classmethod
    def of(cls, gold: Gold) -> "Held":
        uses = gold.example.uses if gold.example else []
        supertags = {use.position: use.tree.name for use in uses if use.position is not None}
        tags, right = [leaf.label for leaf in gold.tree.leaves()], _hosts(uses)
        hosts = {at: right.get(at) for at, tag in enumerate(tags) if tag not in PUNCTUATION}
        return cls(gold.tokens, gold.tree, supertags, hosts)

    def attached(self, uses: Sequence[Use]) -> int:
        """How many words a derivation gives their right host."""
        return len(_hosts(uses).items() & self.hosts.items())


def _hosts(uses: Sequence[Use]) -> dict[int, int]:
    places = ((use.position, use.host.position if use.host else _ROOT) for use in uses)
    return {own: host for own, host in places if own is not None and host is not None}


@dataclass(frozen=True)
class Bench:
    """Where the work is done, and who is told of it."""

    limits: Limits
    executor: Executor | None
    progress: Progress

    def each(
        self, doing: str, work: Callable[..., Answer], subject: Any, sentences: Sequence[Held]
    ) -> list[Answer]:
        tasks = (partial(work, held, self.limits) for held in sentences)
        found = []
        for answer in answers(subject, tasks, self.executor, 64):
            found.append(answer)
            self.progress(doing, len(found), len(sentences))
        return found


def supertag_accuracies(
    grammar: Grammar, sentences: Sequence[Held], bench: Bench
) -> dict[str, float]:
    """By tagger. "lexicon" is how often the right tree is among a word's candidates at all."""
    right = Counter[str]()
    for own in bench.each("supertagging", _tagged_right, grammar, sentences):
        right.update(own)
    words = sum(len(held.tokens) for held in sentences)
    return {kind: count / words for kind, count in right.items()}


def _tagged_right(held: Held, limits: Limits, grammar: Grammar) -> dict[str, int]:
    taggers = grammar.learnt.model.taggers if grammar.learnt else None
    try:
        sentence = read_sentence(grammar, held.tokens, limits.words)[0]
    except LimitError:
        return {}
    right, wanted = {}, held.supertags.items()
    for kind in taggers.kinds if taggers else ():
        if found := tagged(compiled_once(grammar).selector, sentence, kind, unwatched):
            right["lexicon"] = sum(tree in found.offered[at] for at, tree in wanted)
            right[kind] = sum(tree == found.tagging.best[at] for at, tree in wanted)
    return right


class _Outcome(NamedTuple):
    brackets: Brackets
    attached: int
    words: int
    is_parsed: bool
    is_refused: bool
    seconds: float


def _parsed(held: Held, limits: Limits, grammar: Grammar, tagger: str | None = None) -> _Outcome:
    """The time runs from the words to the best tree in the treebank's shape."""
    began, uses, is_refused = perf_counter(), [], False
    try:
        run = Run(grammar, held.tokens, None, limits, supertagger=tagger)
        uses = Reading(run, 0).uses if run.count else []
    except LimitError:
        is_refused = True
    tree = treebank_shape(uses, held.tokens) if uses else None
    seconds = perf_counter() - began
    brackets = compare(held.tree, tree)
    return _Outcome(brackets, held.attached(uses), len(held.hosts), bool(uses), is_refused, seconds)


def _summary(outcomes: Iterable[_Outcome]) -> dict[str, float]:
    brackets, attached, words, parsed, refused, seconds = zip(*outcomes, strict=True)
    total: Brackets = sum(brackets, Brackets())
    return {
        "sentences": len(parsed),
        "parsed": sum(parsed) / len(parsed),
        "refused": sum(refused),
        "precision": total.precision,
        "recall": total.recall,
        "f1": total.f1,
        "attachment": sum(attached) / max(sum(words), 1),
        "median_seconds": median(seconds),
        "seconds": sum(seconds),
    }


def parsing_scores(grammar: Grammar, sentences: Sequence[Held], bench: Bench) -> dict[str, float]:
    return _summary(bench.each("parsing", _parsed, grammar, sentences))


def filter_scores(
    grammar: Grammar, sentences: Sequence[Held], bench: Bench
) -> dict[str, dict[str, float]]:
    """The same sentences and model with the filter and without, taken by turns."""
    pairs = bench.each("parsing without the filter", _both_ways, grammar, sentences)
    with_filter, without = zip(*pairs, strict=True)
    return {"filtered": _summary(with_filter), "unfiltered": _summary(without)}


def _both_ways(held: Held, limits: Limits, grammar: Grammar) -> tuple[_Outcome, _Outcome]:
    _parsed(held, limits, grammar)  # Neither side should pay for making the model's tables.
    return _parsed(held, limits, grammar), _parsed(held, limits, grammar, "none")
