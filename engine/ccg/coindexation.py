"""Giving every node of a written category its variables.

A category with indices is taken at its word. One without gets them by the first of these that
fits it or else, failing that, its result:

1. an entry of the table that is the same but for its indices;
2. the shape of a modifier, X/X or X\\X, or of a raised type, T/(T\\X) or T\\(T/X);
3. an entry of the table that has the same shape and only features that the category has too.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count

from engine.ccg.categories import Category, functor, numbered


class Coindexation:
    """Of two entries that fit, the earlier holds."""

    def __init__(self, table: Iterable[Category]) -> None:
        self._table = list(table)
        self._exact = {entry.bare(): entry for entry in reversed(self._table)}

    def lexical(self, written: Category) -> Category:
        """Its word is the head of variable 1."""
        return _closed(written if _has_indices(written) else self._indexed(written))

    def rule(self, inputs: Sequence[Category], result: Category) -> Category:
        """A rule as a functor from its inputs, outermost first. The last is its head."""
        is_indexed = any(map(_has_indices, (*inputs, result)))
        whole = _as_functor(inputs, result)
        if not is_indexed:
            last = inputs[-1]
            if is_raised(result) and result.argument.argument == last:
                result = self._indexed(result)
                last = _at(last, _fresh([result]))
                raised = functor(result.argument.result, result.argument.name, last)
                whole = _as_functor(
                    [*inputs[:-1], last], functor(result.result, result.name, raised)
                )
            else:
                whole = self._exact.get(whole) or _as_functor(inputs, self._indexed(result))
        return _closed(whole, len(inputs))

    def _indexed(self, category: Category) -> Category:
        if not category.parts:
            return category
        result, argument = category.parts
        if entry := self._exact.get(category.bare()):
            return _as_in(entry, category)
        if result.bare() == argument.bare():
            return category._replace(parts=(_at(result, 1), _at(argument, 1)))
        if is_raised(category):
            inner = argument._replace(parts=(_at(argument.result, 1), argument.argument))
            return category._replace(parts=(_at(result, 1), inner))
        if entry := next((own for own in self._table if _subsumes(own, category)), None):
            return _as_in(entry, category)
        return category._replace(parts=(self._indexed(result), argument))


def is_raised(category: Category) -> bool:
    if not category.parts or not category.argument.parts:
        return False
    result, argument = category.parts
    return argument.name != category.name and argument.result.bare() == result.bare()


def _has_indices(category: Category) -> bool:
    return any(node.head for node in category.walk())


def _fresh(categories: Iterable[Category]) -> int:
    return 1 + max(max(n.head, n.share) for category in categories for n in category.walk())


def _at(category: Category, index: int) -> Category:
    return category._replace(head=index)


def _as_functor(inputs: Sequence[Category], result: Category) -> Category:
    for own in reversed(inputs):
        result = functor(result, "/", own)
    return result


def _subsumes(entry: Category, category: Category) -> bool:
    is_alike = entry.name == category.name and entry.features <= category.features
    return is_alike and all(map(_subsumes, entry.parts, category.parts))


def _as_in(entry: Category, category: Category) -> Category:
    """A category with an entry's indices and marks."""
    parts = tuple(map(_as_in, entry.parts, category.parts))
    return category._replace(parts=parts, head=entry.head, reach=entry.reach)


def _closed(written: Category, inputs: int = 0) -> Category:
    """The category's own results are headed by its word, and any other part by its own variable.

    Coindexed parts of one shape are coindexed throughout, and their atoms agree in features
    where they are written alike. A rule's result is headed by its last input.
    """
    fresh = count(_fresh([written]))
    given = [node for node in written.walk() if node.head]
    same: dict[int, int] = {}

    def find(variable: int) -> int:
        while variable in same:
            variable = same[variable]
        return variable

    def join(one: int, other: int) -> None:
        if find(one) != find(other):
            same[find(one)] = find(other)

    def filled(node: Category, inherited: int) -> Category:
        twins = node.parts and written.walk().count(node) > 1
        head = node.head or (twins and _head_of_result(node)) or inherited or next(fresh)
        if not node.parts:  # The variables for features are kept apart by their sign.
            return node._replace(head=head, share=-(node.share or next(fresh)))
        # The inside of a part that is handed on whole is whatever it was.
        is_handed_on = sum(node.head == o.head and _shape(node) == _shape(o) for o in given) > 1
        parts = (
            filled(node.result, 0 if is_handed_on else inherited and head),
            filled(node.argument, 0),
        )
        return node._replace(parts=parts, head=head)

    def pairs(one: Category, other: Category) -> Iterator[tuple[Category, Category]]:
        yield one, other
        for both in zip(one.parts, other.parts, strict=True):
            yield from pairs(*both)

    def resolved(node: Category) -> Category:
        parts = tuple(map(resolved, node.parts))
        return node._replace(parts=parts, head=find(node.head), share=find(node.share))

    whole = filled(written, next(fresh))
    indexed = [node for node, own in zip(whole.walk(), written.walk(), strict=True) if own.head]
    for n, one in enumerate(indexed):
        for other in indexed[:n]:
            if one.head == other.head and _shape(one) == _shape(other):
                for a, b in pairs(one, other):
                    join(a.head, b.head)
                    if a.features == b.features:
                        join(a.share, b.share)
    if inputs:
        join(whole.head, whole.spine()[inputs - 1].argument.head)
    return numbered(resolved(whole))


def _head_of_result(category: Category) -> int:
    r"""Both halves of (S_i\NP_j)\(S_i\NP_j) are headed by i. A modifier N_i/N_i is not."""
    *functors, atom = category.spine()
    is_passed = any(node.head == atom.head for own in functors for node in own.argument.walk())
    return 0 if is_passed else atom.head


def _shape(category: Category) -> list[str]:
    return [node.name for node in category.walk()]
