"""Fitting the network to a corpus. The schedule depends on the corpus alone, never on a clock."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from engine.learning.examples import TaggedWord
from engine.learning.supertagging.network.adam import Adam
from engine.learning.supertagging.network.calibration import temperature
from engine.learning.supertagging.network.features import (
    PADDING_ROW,
    RESERVED_ROWS,
    SLOTS,
    Vocabulary,
    count_features,
)
from engine.learning.supertagging.network.lstm import Array
from engine.learning.supertagging.network.model import PADDING, Indices, Parameters, Pass
from engine.learning.supertagging.network.stored import Sizes, StoredNetwork
from engine.learning.supertagging.network.threads import one_thread
from engine.learning.supertagging.tagging import Progress

SEED = 1994
SIZES = Sizes(embedding=96, hidden=128, bottleneck=128)
TOY_SIZES = Sizes(embedding=32, hidden=32, bottleneck=32)
TOY_WORDS = 2000
"""A smaller corpus gets the small network, and keeps even what it shows only once."""
RARE = 3
"""Features and supertags seen less often than this have no parameters of their own."""

CALIBRATED_WORDS = 50_000
HELD_OUT = 0.02
"""A corpus of that many words can spare this share of its sentences to set the temperature."""

WORDS_READ = 2_000_000
"""How many words training reads in all, within the bounds on passes."""
MIN_PASSES, MAX_PASSES = 2, 16
MIN_STEPS = 300
BATCH_WORDS = 512
RATE = 5e-3
WARM_UP = 0.03
DROPOUT = {2: 0.1, 4: 0.15, 16: 0.35}
"""By the number of passes, since the more there are, the more the network learns by heart."""


def train(corpus: Sequence[Sequence[TaggedWord]], progress: Progress) -> StoredNetwork:
    random = np.random.default_rng(SEED)
    lengths = np.array([len(sentence) for sentence in corpus])
    words = [word for sentence in corpus for word in sentence]
    # The last sentences, and not a sample, are as new to the network as another document will be.
    spared = int(HELD_OUT * len(corpus)) if len(words) >= CALIBRATED_WORDS else 0
    learnt, held_out = np.split(lengths, [len(corpus) - spared])
    end = int(learnt.sum())
    sizes, rare = (TOY_SIZES, 1) if end < TOY_WORDS else (SIZES, RARE)
    features = count_features(Counter(word.form for word in words[:end]))
    supertags = Counter(word.supertag for word in words[:end])
    network = StoredNetwork(
        sizes,
        sorted(feature for feature, count in features.items() if count >= rare),
        sorted(supertag for supertag, count in supertags.items() if count >= rare),
        sorted({word.pos for word in words}),
        {},
    )
    table = _encoded(words, network)
    counts = np.array([np.inf] * RESERVED_ROWS + [features[f] for f in network.features])
    parameters = _initial(network, random)
    with one_thread():
        _fit(parameters, table, learnt, 1 / (1 + counts), random, progress)
        if spared:
            _calibrate(parameters, (table[end:][places] for places in _batches(held_out, random)))
    arrays = {name: array.astype("<f2").tobytes() for name, array in parameters.items()}
    return network._replace(arrays=arrays)


def _fit(
    parameters: Parameters,
    table: Indices,
    lengths: Indices,
    hiding: Array,
    random: np.random.Generator,
    progress: Progress,
) -> None:
    """`hiding` is each feature's chance of passing for unknown, so that those rows learn too."""
    per_pass = sum(1 for _ in _batches(lengths, random))
    passes = min(max(round(WORDS_READ / int(lengths.sum())), MIN_PASSES), MAX_PASSES)
    passes = max(passes, math.ceil(MIN_STEPS / per_pass))
    dropped = float(np.interp(passes, list(DROPOUT), list(DROPOUT.values())))

    def dropout(units: Array) -> Array:
        kept = random.random(units.shape, np.float32) >= dropped
        return kept * np.float32(1 / (1 - dropped))

    adam, steps = Adam(parameters), passes * per_pass
    batches = (table[places] for _ in range(passes) for places in _batches(lengths, random))
    for step, batch in enumerate(batches):
        progress("supertag network", step, steps)
        rows = batch[..., :SLOTS]
        rows = np.where(random.random(rows.shape) < hiding[rows], np.arange(SLOTS), rows)
        gradient = Pass(parameters, rows, dropout).backward(batch[..., -2], batch[..., -1])
        # The rate rises quickly, and then falls in a straight line to nothing.
        adam.step(gradient, RATE * min((step + 1) / (WARM_UP * steps), 1 - step / steps))
    progress("supertag network", steps, steps)


def _calibrate(parameters: Parameters, batches: Iterable[Indices]) -> None:
    def scored(batch: Indices) -> tuple[Array, Indices]:
        scores = Pass(parameters, batch[..., :SLOTS]).scores("supertag")
        answers = batch[..., -2].ravel()
        return scores[answers != PADDING], answers[answers != PADDING]

    divisor = temperature(map(scored, batches))
    parameters["supertag"] /= divisor
    parameters["supertag bias"] /= divisor


def _encoded(words: Sequence[TaggedWord], network: StoredNetwork) -> Indices:
    """A row for each word: its features, supertag and part of speech. The last row is padding."""
    vocabulary = Vocabulary(network.features)
    rows = {form: vocabulary.rows(form) for form in {word.form for word in words}}
    supertags = {name: n for n, name in enumerate(network.supertags)}
    parts = {name: n for n, name in enumerate(network.parts)}
    table = [
        [*rows[w.form], supertags.get(w.supertag, len(supertags)), parts[w.pos]] for w in words
    ]
    return np.array([*table, [PADDING_ROW] * SLOTS + [PADDING, PADDING]], np.intp)


def _batches(lengths: Indices, random: np.random.Generator) -> Iterator[Indices]:
    """One pass, in batches of sentences of like length: each word's row, by [time, sentence]."""
    starts = np.cumsum(lengths) - lengths
    groups: list[list[int]] = [[]]
    for sentence in np.argsort(lengths + random.random(len(lengths))):
        if groups[-1] and (len(groups[-1]) + 1) * lengths[sentence] > BATCH_WORDS:
            groups.append([])
        groups[-1].append(sentence)
    for number in random.permutation(len(groups)):
        group = groups[number]
        times = np.arange(lengths[group].max())[:, None]
        yield np.where(times < lengths[group], starts[group] + times, -1)


def _initial(network: StoredNetwork, random: np.random.Generator) -> Parameters:
    parameters: Parameters = {}
    for name, shape in network.shapes.items():
        if "bias" in name:
            parameters[name] = np.zeros(shape, np.float32)
        else:
            spread = 0.1 if name == "embeddings" else 1 / math.sqrt(shape[-2])
            parameters[name] = spread * random.standard_normal(shape, np.float32)
    return parameters
