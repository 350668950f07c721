"""Names that the reader and the writer agree on, and a way to keep names apart."""

from collections import Counter
from collections.abc import Iterable

FORMAT = 1
"""The version of the `tagwb-` attributes, which hold what XMG cannot say."""

ANCHOR_NAMES = ("anc", "anchor")
"""What an equation calls the main anchor, whatever the tree calls it."""

EMPTY_PHON = "e"
"""The `phon` of an empty leaf."""


class Names:
    """Hands out each name once: `give`, then `give-2`."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._uses = Counter(set(taken))

    def fresh(self, wanted: str) -> str:
        name = wanted
        while name in self._uses:
            self._uses[wanted] += 1
            name = f"{wanted}-{self._uses[wanted]}"
        self._uses[name] = 1
        return name
