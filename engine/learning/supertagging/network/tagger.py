"""Supertagging with a trained network."""

from collections.abc import Sequence

import numpy as np

from engine.deduction.chart import Watch
from engine.learning.examples import NO_TREE
from engine.learning.supertagging.network.features import Vocabulary
from engine.learning.supertagging.network.lstm import Array
from engine.learning.supertagging.network.model import Indices, Parameters, Pass
from engine.learning.supertagging.network.stored import StoredNetwork
from engine.learning.supertagging.tagging import (
    LISTED,
    Distribution,
    Tagging,
    likeliest,
    likely,
    ranked,
)

REMEMBERED = 1024


class NetworkTagger:
    def __init__(self, network: StoredNetwork) -> None:
        self._parameters: Parameters = {
            name: np.frombuffer(network.arrays[name], "<f2").astype(np.float32).reshape(shape)
            for name, shape in network.shapes.items()
        }
        self._vocabulary = Vocabulary(network.features)
        self._column = {supertag: n for n, supertag in enumerate(network.supertags)}
        self._rare = len(network.supertags)
        self._parts = network.parts
        self._remembered: dict[frozenset[str], tuple[list[str], Indices]] = {}

    def tag(
        self, words: Sequence[str], candidates: Sequence[frozenset[str]], watch: Watch
    ) -> Tagging:
        watch("supertags", 0)
        run = Pass(self._parameters, np.array([[self._vocabulary.rows(word)] for word in words]))
        supertags, parts = run.probabilities("supertag"), run.probabilities("part")
        weights, parts_of_speech = [], []
        for done, own in enumerate(candidates):
            watch("supertags", done)
            weights.append(self._weights(supertags[done], own))
            parts_of_speech.append(
                likely(dict(zip(self._parts, parts[done].tolist(), strict=True)))
            )
        return Tagging([likeliest(own) for own in weights], weights, parts_of_speech, [])

    def _weights(self, probabilities: Array, candidates: frozenset[str]) -> Distribution:
        found = self._remembered.get(candidates)
        if found is None:
            if len(self._remembered) >= REMEMBERED:
                self._remembered.clear()
            names = sorted(candidates) or [NO_TREE]
            found = names, np.array([self._column.get(name, self._rare) for name in names])
            self._remembered[candidates] = found
        names, columns = found
        scores = probabilities[columns]
        rare = columns == self._rare
        scores[rare] /= max(1, rare.sum())
        top = np.argsort(-scores, kind="stable")[:LISTED]
        return ranked({names[n]: float(scores[n]) for n in top})
