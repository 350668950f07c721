"""A trained network as data, which can be read and checked without numpy."""

import base64
import math
from typing import NamedTuple, Self

from engine.learning.supertagging.counts import damaged, field, list_of, numbers
from engine.learning.supertagging.network.features import RESERVED_ROWS

LAYERS = 2

# A float16 is infinite or NaN when the five exponent bits of its high byte are all set.
_FINITE = bytes(byte for byte in range(256) if byte & 0x7C != 0x7C)


class Sizes(NamedTuple):
    embedding: int
    hidden: int
    """Of one direction of one layer."""
    bottleneck: int


def shapes(sizes: Sizes, features: int, supertags: int, parts: int) -> dict[str, tuple[int, ...]]:
    """The arrays of a network. One more supertag than those named stands for all the rare ones."""
    embedding, hidden, bottleneck = sizes
    found: dict[str, tuple[int, ...]] = {"embeddings": (RESERVED_ROWS + features, embedding)}
    for layer in range(LAYERS):
        found[f"input {layer}"] = (2, 2 * hidden if layer else embedding, 4 * hidden)
        found[f"recurrent {layer}"] = (2, hidden, 4 * hidden)
        found[f"gate bias {layer}"] = (2, 1, 4 * hidden)
    for name, inputs, outputs in (
        ("bottleneck", 2 * hidden, bottleneck),
        ("supertag", bottleneck, supertags + 1),
        ("part", bottleneck, parts),
    ):
        found[name], found[f"{name} bias"] = (inputs, outputs), (outputs,)
    return found


class StoredNetwork(NamedTuple):
    sizes: Sizes
    features: list[str]
    supertags: list[str]
    parts: list[str]
    arrays: dict[str, bytes]
    """Little-endian float16, row by row."""

    @property
    def shapes(self) -> dict[str, tuple[int, ...]]:
        return shapes(self.sizes, len(self.features), len(self.supertags), len(self.parts))

    def as_json(self) -> dict[str, object]:
        return {
            "sizes": list(self.sizes),
            "features": self.features,
            "supertags": self.supertags,
            "parts_of_speech": self.parts,
            "arrays": {
                name: {
                    "shape": list(shape),
                    "float16": base64.b64encode(self.arrays[name]).decode(),
                }
                for name, shape in self.shapes.items()
            },
        }

    @classmethod
    def from_json(cls, data: object) -> Self:
        sizes = numbers(field(data, "sizes", "the network"), 1, 100_000, "the network's sizes")
        if len(sizes) != len(Sizes._fields):
            damaged("the network's sizes", f"should be {len(Sizes._fields)} numbers")
        features, supertags, parts = (
            list_of(str, field(data, name, "the network"), f"the network's “{name}”")
            for name in ("features", "supertags", "parts_of_speech")
        )
        if not parts:
            damaged("the network", "should have a part of speech")
        network = cls(Sizes(*sizes), features, supertags, parts, {})
        arrays = field(data, "arrays", "the network")
        for name, shape in network.shapes.items():
            array = field(arrays, name, "the network's arrays")
            network.arrays[name] = _decoded(array, shape, f"the network's array “{name}”")
        return network


def _decoded(data: object, shape: tuple[int, ...], what: str) -> bytes:
    if field(data, "shape", what) != list(shape):
        damaged(what, f"should have the shape {list(shape)}")
    text = field(data, "float16", what)
    if not isinstance(text, str):
        damaged(what, "should be base64 text")
    try:
        raw = base64.b64decode(text, validate=True)
    except ValueError:
        damaged(what, "should be base64 text")
    if len(raw) != 2 * math.prod(shape):
        damaged(what, f"should hold {math.prod(shape):,} numbers")
    if raw[1::2].translate(None, delete=_FINITE):
        damaged(what, "should hold only finite numbers")
    return raw
