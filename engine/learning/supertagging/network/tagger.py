"""Supertagging with a trained network."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.deduction.chart import Watch
from engine.learning.examples import NO_TREE
from engine.learning.supertagging.network.features import Vocabulary
from engine.learning.supertagging.network.lstm import Array
from engine.learning.supertagging.network.model import Indices, Parameters, Pass, softmax
from engine.learning.supertagging.network.stored import StoredNetwork
from engine.learning.supertagging.network.threads import one_thread
from engine.learning.supertagging.tagging import (
    LISTED,
    UNSEEN,
    Distribution,
    Tagging,
    likeliest,
    likely,
    ranked,
)

REMEMBERED = 1024


class _Columns(NamedTuple):
    """Where in the softmax a word's candidates are, and what share of that place each takes."""

    names: list[str]
    columns: Indices
    shares: Array


class NetworkTagger:
    def __init__(self, network: StoredNetwork, seen: frozenset[str]) -> None:
        """`seen` has every supertag of the training corpus, the rare ones too."""
        self._seen = seen
        self._parameters: Parameters = {
            name: np.frombuffer(network.arrays[name], "<f2").astype(np.float32).reshape(shape)
            for name, shape in network.shapes.items()
        }
        self._vocabulary = Vocabulary(network.features)
        self._column = {supertag: n for n, supertag in enumerate(network.supertags)}
        self._rare = len(network.supertags)
        self._parts = network.parts
        self._remembered: dict[frozenset[str], _Columns] = {}

    def tag(
        self, words: Sequence[str], candidates: Sequence[frozenset[str]], watch: Watch
    ) -> Tagging:
        watch("supertags", 0)
        rows = np.array([[self._vocabulary.rows(word)] for word in words])
        with one_thread():
            run = Pass(self._parameters, rows)
            supertags, parts = softmax(run.scores("supertag")), softmax(run.scores("part"))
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
            found = self._remembered[candidates] = self._columns(candidates)
        scores = probabilities[found.columns] * found.shares
        top = np.argsort(-scores, kind="stable")[:LISTED]
        return ranked({found.names[n]: float(scores[n]) for n in top})

    def _columns(self, candidates: frozenset[str]) -> _Columns:
        names = sorted(candidates) or [NO_TREE]
        columns = np.array([self._column.get(name, self._rare) for name in names])
        seen = np.array([name in self._seen for name in names])
        rare = seen & (columns == self._rare)
        shares = np.where(seen, 1.0, UNSEEN)
        shares[rare] /= rare.sum()
        return _Columns(names, columns, shares)
