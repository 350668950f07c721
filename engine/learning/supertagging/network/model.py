"""The network: summed embeddings, two LSTM layers, a bottleneck and two softmaxes."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from engine.learning.supertagging.network.features import PADDING_ROW
from engine.learning.supertagging.network.lstm import Array, BiLSTM
from engine.learning.supertagging.network.stored import LAYERS

Indices: TypeAlias = NDArray[np.intp]
Parameters: TypeAlias = dict[str, Array]
Dropout: TypeAlias = Callable[[Array], Array | float]
"""Gives the factors by which to multiply some units."""

PADDING = -1
"""The right answer where there is no word."""
PART_WEIGHT = 0.5
"""What a wrong part of speech costs beside a wrong supertag."""


def no_dropout(units: Array) -> float:
    return 1.0


class Gradient(NamedTuple):
    loss: float
    dense: Parameters
    rows: Indices
    """The embeddings that the batch used, which alone have a gradient."""
    of_rows: Array


def softmax(scores: Array) -> Array:
    """Along the last axis, in place."""
    scores -= scores.max(axis=-1, keepdims=True)
    # Smaller numbers would be denormal in the gradient, and slow to multiply.
    np.maximum(scores, -40, out=scores)
    np.exp(scores, out=scores)
    scores /= scores.sum(axis=-1, keepdims=True)
    return scores


class Pass:
    """A run over a batch. `rows` is indexed [time, sentence, slot]."""

    def __init__(
        self, parameters: Parameters, rows: Indices, dropout: Dropout = no_dropout
    ) -> None:
        self._parameters, self._rows = parameters, rows
        self._layers: list[BiLSTM] = []
        padding = rows[..., 0] == PADDING_ROW
        units = parameters["embeddings"][rows].sum(axis=2)
        self._masks = [dropout(units)]
        for layer in range(LAYERS):
            own = (parameters[f"{name} {layer}"] for name in ("input", "recurrent", "gate bias"))
            self._layers.append(BiLSTM(padding, units * self._masks[-1], *own))
            # The second layer adds to the first, which shortens the way of the gradient.
            units = self._layers[-1].outputs + units if layer else self._layers[-1].outputs
            self._masks.append(dropout(units))
        self._top = (units * self._masks[-1]).reshape(-1, units.shape[-1])
        self._narrow = np.maximum(self._affine("bottleneck", self._top), 0)

    def _affine(self, name: str, inputs: Array) -> Array:
        outputs: Array = inputs @ self._parameters[name]
        outputs += self._parameters[f"{name} bias"]
        return outputs

    def scores(self, name: str) -> Array:
        """Of each "supertag" or "part", for each word: time by time, then sentence by sentence."""
        return self._affine(name, self._narrow)

    def backward(self, supertags: Indices, parts: Indices) -> Gradient:
        """The summed cross-entropy of the right answers, indexed [time, sentence]."""
        dense: Parameters = {}

        def through(name: str, inputs: Array, d_outputs: Array) -> Array:
            dense[name], dense[f"{name} bias"] = inputs.T @ d_outputs, d_outputs.sum(axis=0)
            return d_outputs @ self._parameters[name].T

        loss, d_narrow = 0.0, np.zeros_like(self._narrow)
        for name, answers, weight in (("supertag", supertags, 1), ("part", parts, PART_WEIGHT)):
            flat = answers.ravel()
            words = np.flatnonzero(flat != PADDING)
            d_scores = softmax(self.scores(name))
            loss -= weight * float(np.log(d_scores[words, flat[words]]).sum())
            d_scores[words, flat[words]] -= 1
            d_scores[flat == PADDING] = 0
            d_scores *= weight
            d_narrow += through(name, self._narrow, d_scores)
        d_narrow *= self._narrow > 0
        d_units = through("bottleneck", self._top, d_narrow).reshape(*supertags.shape, -1)
        d_units *= self._masks[-1]
        for layer in reversed(range(LAYERS)):
            d_inputs, *own = self._layers[layer].backward(d_units)
            for name, gradient in zip(("input", "recurrent", "gate bias"), own, strict=True):
                dense[f"{name} {layer}"] = gradient
            d_inputs *= self._masks[layer]
            d_units = d_inputs + d_units if layer else d_inputs
        return Gradient(loss, dense, *self._by_row(d_units))

    def _by_row(self, d_units: Array) -> tuple[Indices, Array]:
        """Each embedding's gradient is the sum over the words that have its feature."""
        flat = self._rows.ravel()
        order = np.argsort(flat, kind="stable")
        rows, starts = np.unique(flat[order], return_index=True)
        of_words = d_units.reshape(-1, d_units.shape[-1])
        return rows, np.add.reduceat(of_words[order // self._rows.shape[-1]], starts)
