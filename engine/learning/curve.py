"""Schuler's claim about sparse data, as a learning curve of attachment accuracy.

The grammar and the supertag filter stay as they are, so every model ranks the same forests. Only
the dependency counts are learnt again, from ever larger random samples of the training sentences.
"""

import random
from collections.abc import Sequence
from io import BytesIO
from pathlib import Path
from typing import NamedTuple

import numpy as np

from engine.deduction.best import BestFirst
from engine.deduction.chart import unwatched
from engine.errors import LimitError
from engine.formats.output import write_bytes
from engine.grammar.grammar import Grammar
from engine.learning.evaluation import Bench, Held
from engine.learning.examples import Example
from engine.learning.model import Model
from engine.limits import Limits
from engine.tag.reading import Reading
from engine.tag.run import Run
from engine.tag.scoring import TagScorer

RANKINGS = ("syntactic", "semantic", "reversed")
_SMALLEST, _GROWTH = 20, 4
_RESAMPLINGS = 2_000

_Interval = tuple[float, float]


class Point(NamedTuple):
    """Each interval holds 95% of the values that resampling the test sentences gives."""

    sentences: int
    ranking: str
    accuracy: float
    interval: _Interval
    gain: _Interval
    """Over the syntactic model, on the same resamplings."""


def learning_curve(
    grammar: Grammar, training: Sequence[Example], sentences: Sequence[Held], bench: Bench
) -> list[Point]:
    shuffled = random.Random(0).sample(training, len(training))
    sizes = [len(shuffled)]
    while sizes[0] // _GROWTH >= _SMALLEST:
        sizes.insert(0, sizes[0] // _GROWTH)
    models = [Model.of(shuffled[:size], grammar).counts for size in sizes]
    subject = (grammar, [Model(counts, None) for counts in models])
    right = np.array(bench.each("learning curve", _attached, subject, sentences), dtype=float)
    words = np.array([len(held.hosts) for held in sentences], dtype=float)
    even = np.full(len(words), 1 / len(words))
    drawn = np.random.default_rng(0).multinomial(len(words), even, _RESAMPLINGS)
    points = []
    for n, size in enumerate(sizes):
        resampled = drawn @ right[:, n] / np.maximum(drawn @ words, 1)[:, None]
        for ranking, own, values in zip(RANKINGS, right[:, n].T, resampled.T, strict=True):
            intervals = map(_interval, (values, values - resampled[:, 0]))
            points.append(Point(size, ranking, float(own.sum() / max(words.sum(), 1)), *intervals))
    return points


def _interval(values: np.ndarray) -> _Interval:
    low, high = np.quantile(values, [0.025, 0.975])
    return float(low), float(high)


def _attached(held: Held, limits: Limits, subject: tuple[Grammar, list[Model]]) -> list[list[int]]:
    grammar, models = subject
    try:
        run = Run(grammar, held.tokens, None, limits)
    except LimitError:
        run = None

    def attached(model: Model, ranking: str) -> int:
        if run is None or not run.count or run.forest.cyclic:
            return 0
        is_exact = bool(grammar.learnt and grammar.learnt.is_exact)
        scorer = TagScorer(model.dependency_model(ranking, is_exact), run.chart, run.instances)
        best = BestFirst(run.forest, scorer, run.numbering, 1, unwatched)
        return held.attached(Reading(run, 0, best.proof(0)).uses)

    return [[attached(model, ranking) for ranking in RANKINGS] for model in models]


def plot(points: Sequence[Point], path: Path) -> None:
    """In the format that the file's name ends in."""
    from matplotlib.figure import Figure  # Slow to import.

    figure = Figure(figsize=(6.4, 4), layout="constrained")
    axes = figure.add_subplot(xscale="log")
    for ranking, label, colour, style in (
        ("syntactic", "syntactic model (Resnik)", "#D55E00", "s--"),
        ("semantic", "semantic model, semantic arcs", "#0072B2", "o-"),
        ("reversed", "semantic model, reversed arcs", "#009E73", "^:"),
    ):
        own = [point for point in points if point.ranking == ranking]
        sizes = [point.sentences for point in own]
        axes.plot(sizes, [100 * point.accuracy for point in own], style, color=colour, label=label)
        low, high = 100 * np.array([point.interval for point in own]).T
        axes.fill_between(sizes, low, high, color=colour, alpha=0.15, linewidth=0)
    axes.set_xticks(sizes, [f"{size:,}" for size in sizes])
    axes.minorticks_off()
    axes.set_xlabel("Training sentences")
    axes.set_ylabel("Words attached to the right host, %")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(title="With 95% intervals", frameon=False)
    picture = BytesIO()
    figure.savefig(picture, format=path.suffix[1:].lower(), dpi=150)
    write_bytes(path, picture.getvalue())
