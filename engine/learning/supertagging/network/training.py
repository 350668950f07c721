"""Fitting the network to a corpus. The schedule depends on the corpus alone, never on a clock."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from engine.learning.examples import TaggedWord
from engine.learning.supertagging.network.adam import Adam
from engine.learning.supertagging.network.features import (
    EDGE_ROW,
    RESERVED_ROWS,
    SLOTS,
    Vocabulary,
    count_features,
)
from engine.learning.supertagging.network.lstm import Array
from engine.learning.supertagging.network.model import PADDING, Indices, Parameters, Pass
from engine.learning.supertagging.network.stored import Sizes, StoredNetwork
from engine.learning.supertagging.tagging import Progress

SEED = 1994
SIZES = Sizes(embedding=96, hidden=128, bottleneck=128)
TOY_SIZES = Sizes(embedding=32, hidden=32, bottleneck=32)
TOY_WORDS = 2000
"""A smaller corpus gets the small network, and keeps even what it shows only once."""
RARE = 3
"""Features and supertags seen less often than this have no parameters of their own."""

WORDS_READ = 3_000_000
"""How many words training reads in all, within the bounds on passes."""
MIN_PASSES, MAX_PASSES = 3, 24
MIN_STEPS = 150
BATCH_WORDS = 512
RATE = 6e-3
WARM_UP = 0.03
DROPOUT = 0.15
FORGETTING = 1.0
"""A feature seen c times is hidden with probability 1 / (1 + c), to train the unknown ones."""


def train(corpus: Sequence[Sequence[TaggedWord]], progress: Progress) -> StoredNetwork:
    random = np.random.default_rng(SEED)
    words = [word for sentence in corpus for word in sentence]
    sizes, rare = (TOY_SIZES, 1) if len(words) < TOY_WORDS else (SIZES, RARE)
    features = count_features(Counter(word.form for word in words))
    network = StoredNetwork(
        sizes,
        sorted(feature for feature, count in features.items() if count >= rare),
        sorted(t for t, count in Counter(w.supertag for w in words).items() if count >= rare),
        sorted({word.pos for word in words}),
        {},
    )
    table = _encoded(words, network)
    counts = np.array([np.inf] * RESERVED_ROWS + [features[f] for f in network.features])
    hiding = FORGETTING / (FORGETTING + counts)
    lengths = np.array([len(sentence) for sentence in corpus])
    per_pass = sum(1 for _ in _batches(lengths, random))
    passes = min(max(round(WORDS_READ / len(words)), MIN_PASSES), MAX_PASSES)
    passes = max(passes, math.ceil(MIN_STEPS / per_pass))

    def dropout(units: Array) -> Array:
        kept = random.random(units.shape, np.float32) >= DROPOUT
        return kept * np.float32(1 / (1 - DROPOUT))

    parameters = _initial(network, random)
    adam, steps = Adam(parameters), passes * per_pass
    batches = (batch for _ in range(passes) for batch in _batches(lengths, random))
    for step, places in enumerate(batches):
        progress("supertag network", step, steps)
        batch = table[places]
        rows = batch[..., :SLOTS]
        rows = np.where(random.random(rows.shape) < hiding[rows], np.arange(SLOTS), rows)
        gradient = Pass(parameters, rows, dropout).backward(batch[..., -2], batch[..., -1])
        # The rate rises quickly, and then falls in a straight line to nothing.
        adam.step(gradient, RATE * min((step + 1) / (WARM_UP * steps), 1 - step / steps))
    progress("supertag network", steps, steps)
    arrays = {name: array.astype("<f2").tobytes() for name, array in parameters.items()}
    return network._replace(arrays=arrays)


def _encoded(words: Sequence[TaggedWord], network: StoredNetwork) -> Indices:
    """A row for each word: its features, supertag and part of speech. The last row is padding."""
    vocabulary = Vocabulary(network.features)
    rows = {form: vocabulary.rows(form) for form in {word.form for word in words}}
    supertags = {name: n for n, name in enumerate(network.supertags)}
    parts = {name: n for n, name in enumerate(network.parts)}
    table = [
        [*rows[w.form], supertags.get(w.supertag, len(supertags)), parts[w.pos]] for w in words
    ]
    return np.array([*table, [EDGE_ROW] * SLOTS + [PADDING, PADDING]], np.intp)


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
