"""The optimiser Adam, which here moves only the embeddings that a batch used."""

import math

import numpy as np

from engine.learning.supertagging.network.lstm import Array
from engine.learning.supertagging.network.model import Gradient, Parameters

MOMENTUM = 0.9
MEMORY = 0.99
EPSILON = 1e-4
WEIGHT_DECAY = 0.05
EMBEDDING_RATE = 3.0
"""An embedding is seldom moved, so it takes longer steps."""


class Adam:
    def __init__(self, parameters: Parameters) -> None:
        self._parameters = parameters
        self._means = {name: np.zeros_like(array) for name, array in parameters.items()}
        self._squares = {name: np.zeros_like(array) for name, array in parameters.items()}
        self._steps = 0

    def step(self, gradient: Gradient, rate: float) -> None:
        self._steps += 1
        size = rate * math.sqrt(1 - MEMORY**self._steps) / (1 - MOMENTUM**self._steps)
        for name, dense in gradient.dense.items():
            self._parameters[name] *= 1 - rate * WEIGHT_DECAY
            self._parameters[name] -= _move(dense, self._means[name], self._squares[name], size)
        rows, means, squares = gradient.rows, self._means["embeddings"], self._squares["embeddings"]
        mean, square = means[rows], squares[rows]
        move = _move(gradient.of_rows, mean, square, size * EMBEDDING_RATE)
        self._parameters["embeddings"][rows] -= move
        means[rows], squares[rows] = mean, square


def _move(gradient: Array, mean: Array, square: Array, size: float) -> Array:
    """Update the two running means and give the step. It works in place, in `gradient` too."""
    mean *= MOMENTUM
    mean += (1 - MOMENTUM) * gradient
    gradient *= gradient
    gradient *= 1 - MEMORY
    square *= MEMORY
    square += gradient
    np.sqrt(square, out=gradient)
    gradient += EPSILON
    np.divide(mean, gradient, out=gradient)
    gradient *= size
    return gradient
