"""The syntactic dependency model (Resnik 1992), which Schuler (1998) compares his own with.

Each attached lexicalised tree is conditioned on its host's lexicalised tree and the address:

    P(w′, t′ | w, t, η) = F(w, t, η, w′, t′) / F(w, t, η, ·, ·)

The top of the derivation has the host MAIN, and the null adjunction attaches ε.
"""

from functools import cached_property

from engine.learning.counts import MAIN, Counts, Row, attachment_row
from engine.learning.estimates import Factor, Frequencies
from engine.learning.events import Choosing, Event

_W, _T, _ADDRESS, _LABEL, _GUEST_W, _GUEST_T = range(6)


class SyntacticModel:
    is_semantic = False

    def __init__(self, counts: Counts, is_exact: bool) -> None:
        self._is_exact, self._rows = is_exact, counts.tables["attachments"].items()
        self._guest = Frequencies(self._rows, (_W, _T, _ADDRESS), (_GUEST_W, _GUEST_T))

    def factors(self, event: Event) -> list[Factor]:
        if isinstance(event, Choosing):  # The tree comes with its word.
            return []
        row, table = attachment_row(event), self._guest
        own = table.exact(row) if self._is_exact else table.smoothed(row, self.below.guest(row))
        host = f"{row[_T]}[{row[_W]}], {row[_ADDRESS]}" if row[_T] else f"{MAIN}, 0"
        guest = f"{row[_GUEST_T]}[{row[_GUEST_W]}]" if row[_GUEST_T] else "ε"
        return [Factor(own, "F({}, {}) / F({}, ·)", (host, guest, host), *table.counts(row))]

    @cached_property
    def below(self) -> "_Fallback":
        return _Fallback(list(self._rows))


class _Fallback:
    """The tree first and then its word, each with less and less of the host (Chiang 2000)."""

    def __init__(self, rows: list[tuple[Row, int]]) -> None:
        self._tree_for_lemma = Frequencies(rows, (_W, _T, _ADDRESS), (_GUEST_T,))
        self._tree_for_tree = Frequencies(rows, (_T, _ADDRESS), (_GUEST_T,))
        self._tree_for_label = Frequencies(rows, (_LABEL,), (_GUEST_T,))
        self._tree = Frequencies(rows, (), (_GUEST_T,))
        worded = [own for own in rows if own[0][_GUEST_T]]
        self._word_in_place = Frequencies(worded, (_T, _ADDRESS, _GUEST_T), (_GUEST_W,))
        self._word_for_tree = Frequencies(worded, (_GUEST_T,), (_GUEST_W,))
        self._word = Frequencies(worded, (), (_GUEST_W,))

    def guest(self, row: Row) -> float:
        tree = self._tree_for_label.smoothed(row, self._tree.or_uniform(row))
        tree = self._tree_for_lemma.smoothed(row, self._tree_for_tree.smoothed(row, tree))
        if not row[_GUEST_T]:
            return tree
        word = self._word_for_tree.smoothed(row, self._word.or_uniform(row))
        return tree * self._word_in_place.smoothed(row, word)
