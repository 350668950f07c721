"""The semantic dependency model (Schuler 1998), on the semantic or on the reversed arcs.

    top of the derivation         F(MAIN, 0, c) / F(MAIN, 0, ·)
    c substitutes as a of p       F(p, a, c)    / F(p, a, ·)
    p adjoins over c, foot a      F(p, a, c)    / F(·, ·, c)
    closing a node of c           F(NULL, 0, c) / F(·, ·, c)
    tree t for lemma w            F(w, t)       / F(w, ·)

The paper does not smooth. Here a lemma falls back on its category, the label of its anchor.
"""

from functools import cached_property

from engine.learning.counts import MAIN, NULL, Counts, Row, arc_row
from engine.learning.estimates import Factor, Frequencies
from engine.learning.events import Attaching, Choosing, Closing, Event

_P, _P_CATEGORY, _A, _C, _C_CATEGORY = range(5)


class SemanticModel:
    def __init__(self, counts: Counts, is_semantic: bool, is_exact: bool) -> None:
        self.is_semantic, self._is_exact = is_semantic, is_exact
        arcs = counts.tables["semantic" if is_semantic else "reversed"].items()
        trees = counts.tables["trees"].items()
        self._arcs, self._trees = arcs, trees
        self._argument = Frequencies(arcs, (_P, _A), (_C,))
        self._predicate = Frequencies(arcs, (_C,), (_P, _A))
        self._tree = Frequencies(trees, (0,), (1,))
        self._has_closings = any(row[_A] == NULL for row, _ in arcs)

    def factors(self, event: Event) -> list[Factor]:
        """A source without trees says nothing of closings or trees, so those are left out."""
        if isinstance(event, Choosing):
            return [self._choosing((event.own.lemma, event.own.tree.name))] * bool(self._trees)
        row = arc_row(event, self.is_semantic)
        if isinstance(event, Closing):
            return [self._adjoining(row)] * self._has_closings
        is_adjunction = isinstance(event, Attaching) and not event.is_substitution
        return [self._adjoining(row) if is_adjunction else self._substituting(row)]

    def _substituting(self, row: Row) -> Factor:
        table = self._argument
        own = table.exact(row) if self._is_exact else table.smoothed(row, self.below.argument(row))
        p, a, c = _terms(row)
        return Factor(own, "F({}, {}, {}) / F({}, {}, ·)", (p, a, c, p, a), *table.counts(row))

    def _adjoining(self, row: Row) -> Factor:
        table = self._predicate
        own = table.exact(row) if self._is_exact else table.smoothed(row, self.below.predicate(row))
        p, a, c = _terms(row)
        return Factor(own, "F({}, {}, {}) / F(·, ·, {})", (p, a, c, c), *table.counts(row))

    def _choosing(self, row: Row) -> Factor:
        table = self._tree
        own = table.exact(row) if self._is_exact else table.smoothed(row, self.below.tree(row))
        return Factor(own, "F({}, {}) / F({}, ·)", (*row, row[0]), *table.counts(row))

    @cached_property
    def below(self) -> "_Fallback":
        return _Fallback(list(self._arcs), [row for row, _ in self._trees])


def _terms(row: Row) -> Row:
    return (row[_A], "0", row[_C]) if row[_A] in (MAIN, NULL) else (row[_P], row[_A], row[_C])


class _Fallback:
    """Estimates that need only one of an arc's two lemmas to have been seen, or neither."""

    def __init__(self, arcs: list[tuple[Row, int]], trees: list[Row]) -> None:
        known = [arc for arc in arcs if arc[0][_C_CATEGORY]]
        self._category_for_lemma = Frequencies(known, (_P, _A), (_C_CATEGORY,))
        self._category_for_category = Frequencies(known, (_P_CATEGORY, _A), (_C_CATEGORY,))
        self._category = Frequencies(known, (), (_C_CATEGORY,))
        self._lemma_over_category = Frequencies(known, (_C_CATEGORY,), (_P, _A))
        self._category_over_category = Frequencies(known, (_C_CATEGORY,), (_P_CATEGORY, _A))
        self._slot = Frequencies(known, (), (_P_CATEGORY, _A))
        # A word that has stood in many different arcs is the likelier in a new one.
        kinds = [(row, 1) for row, _ in arcs if row[_A] != NULL]
        self._c_in_category = Frequencies(kinds, (_C_CATEGORY,), (_C,))
        self._c = Frequencies(kinds, (), (_C,))
        self._p_in_slot = Frequencies(kinds, (_P_CATEGORY, _A), (_P,))
        self._p = Frequencies(kinds, (), (_P,))
        self._any_tree = Frequencies([(row, 1) for row in trees], (), (1,))

    def argument(self, row: Row) -> float:
        """P(c | p, a) ≈ P(category of c | p, a) · P(c | its category)"""
        category = self._category_for_category.smoothed(row, self._category.or_uniform(row))
        lemma = self._c_in_category.smoothed(row, self._c.or_uniform(row))
        return self._category_for_lemma.smoothed(row, category) * lemma

    def predicate(self, row: Row) -> float:
        """P(p, a | c) ≈ P(p, a | category of c), and that by the category of p."""
        slot = self._category_over_category.smoothed(row, self._slot.or_uniform(row))
        lemma = 1 if row[_A] == NULL else self._p_in_slot.smoothed(row, self._p.or_uniform(row))
        return self._lemma_over_category.smoothed(row, slot * lemma)

    def tree(self, row: Row) -> float:
        return self._any_tree.or_uniform(row)
