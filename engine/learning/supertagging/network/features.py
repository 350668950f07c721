"""What the network is told about a word. Each feature has an embedding, and they are summed."""

from collections import Counter
from collections.abc import Mapping, Sequence

from engine.learning.supertagging.spelling import shape

SLOTS = 9
"""Every word has this many features. Row s of the embeddings is for an unknown one in slot s."""
PADDING_ROW = SLOTS
"""The row of the padding that makes the sentences of a batch equally long."""
RESERVED_ROWS = SLOTS + 1


def features(word: str) -> list[str]:
    # The marks tell a whole short word from the same letters at the end of a long one.
    marked = f"<{word.lower()}>"
    return [
        f"word {word.lower()}",
        f"shape {shape(word)}",
        f"prefix {marked[:3]}",
        f"prefix {marked[:5]}",
        *(f"suffix {marked[-n - 1 :]}" for n in range(1, 5)),
        f"length {min(len(word), 12)}",
    ]


def count_features(words: Mapping[str, int]) -> Counter[str]:
    counted: Counter[str] = Counter()
    for word, count in words.items():
        for feature in dict.fromkeys(features(word)):
            counted[feature] += count
    return counted


class Vocabulary:
    def __init__(self, known: Sequence[str]) -> None:
        self._row = {feature: row for row, feature in enumerate(known, RESERVED_ROWS)}

    def rows(self, word: str) -> list[int]:
        return [self._row.get(feature, slot) for slot, feature in enumerate(features(word))]
