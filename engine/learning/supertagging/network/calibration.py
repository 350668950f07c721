"""Temperature scaling, since a network is too sure of itself on new documents."""

from collections.abc import Iterable

import numpy as np

from engine.learning.supertagging.network.lstm import Array
from engine.learning.supertagging.network.model import Indices, softmax

TEMPERATURES = [n / 20 for n in range(16, 41)]


def temperature(batches: Iterable[tuple[Array, Indices]]) -> float:
    """The divisor of the scores, by [word, class], under which the right answers are likeliest."""
    likelihoods = np.zeros(len(TEMPERATURES))
    for scores, answers in batches:
        right = (np.arange(len(answers)), answers)
        likelihoods += [np.log(softmax(scores / t)[right]).sum() for t in TEMPERATURES]
    return TEMPERATURES[int(likelihoods.argmax())]
