"""The features of a partial derivation.

Up each node runs a chain of *joints*, at which two structures must unify:

    the node's bottom ── foot β₁ root ── foot β₂ root ── the node's top

The last joint is *loose* while a further adjunct could still part it, so that it need only hold
in the end. All the others are *firm*, and must hold now.

A word may have several entries for one tree. A joint holds if some choice of entries lets it.
"""

from collections import Counter
from functools import lru_cache
from typing import NamedTuple

from engine.by_hand.partial import Partial, Place
from engine.errors import LimitError
from engine.grammar.grammar import Grammar
from engine.grammar.tree_features import instantiate
from engine.grammar.trees import Kind, Mark
from engine.grammar.unification import Clash, Store, Term
from engine.tag.selection import Choice

_MOST_TRIALS = 3_000


class Joint(NamedTuple):
    """At a place, between two trees. `None` is the place's own top, or its own bottom."""

    place: Place
    above: int | None
    below: int | None

    @property
    def age(self) -> int:
        """The operation that made it."""
        return max(self.place.host, self.above or 0, self.below or 0)


class Failure(NamedTuple):
    """The clash's left value is the one above. With no joint, one tree contradicts itself."""

    joint: Joint | None
    clash: Clash


@lru_cache(maxsize=4)
def _adjoinable_labels(grammar: Grammar) -> frozenset[str]:
    return frozenset(t.root.label for t in grammar.trees.values() if t.kind is not Kind.INITIAL)


def is_open(partial: Partial, place: Place) -> bool:
    """Whether some tree of the grammar could still adjoin outermost at a place."""
    node, guests = partial.node(place), partial.attached.get(place)
    if guests:
        outermost = partial.trees[guests[-1]].tree
        return outermost.kind is Kind.MODIFIER and partial.grammar.adjunction == "multiple"
    return node.takes_adjunction and node.label in _adjoinable_labels(partial.grammar)


def _copy(store: Store) -> Store:
    return Store(store.bindings.copy(), store.next_cell)


class Unification:
    """It starts with the firm joints, and `failure` is the first of them that does not hold."""

    def __init__(self, partial: Partial) -> None:
        self._partial = partial
        self._certain = Store()
        """Without the features of the anchors that have several entries."""
        self._copies = [instantiate(self._certain, own.tree) for own in partial.trees]
        self._undecided: dict[Place, tuple[Choice, ...]] = {}
        self._failures: Counter[Place] = Counter()
        self._trials = 0
        for number, own in enumerate(partial.trees):
            for anchor, entries in own.entries.items():
                if len(entries) > 1:
                    self._undecided[Place(number, anchor)] = entries
                else:
                    self._copies[number].describe(self._certain, anchor, entries[0].features)
        self._witness = self._certain
        """With some choice of those entries that is consistent."""
        self.loose: list[Joint] = []
        """From the words up."""
        self.failure = self._join_firmly(self._firm_joints())

    def _firm_joints(self) -> list[Joint]:
        partial, firm = self._partial, []
        for place in partial.places:
            guests, node = partial.attached.get(place, []), partial.node(place)
            if node.mark is Mark.SITE:
                firm += [Joint(place, None, guest) for guest in guests]
            elif node.takes_adjunction:
                pairs = zip([*guests, None], [None, *guests], strict=True)
                *inner, last = [Joint(place, above, below) for above, below in pairs]
                firm += inner
                (self.loose if is_open(partial, place) else firm).append(last)
        # The newest tree's come last, so that a clash is laid to the operation that caused it.
        return sorted(
            firm, key=lambda joint: (joint.age, (joint.above, joint.below) != (None,) * 2)
        )

    def _join_firmly(self, joints: list[Joint]) -> Failure | None:
        if self._certain.clash:
            return Failure(None, self._certain.clash)
        witness = self._choose_entries(self._certain)
        if isinstance(witness, Clash):
            return Failure(None, witness)
        self._witness = witness
        if self.join_all(joints):
            return None
        return next((Failure(own, clash) for own in joints if (clash := self.join(own))), None)

    def _terms(self, joint: Joint) -> tuple[Term, Term]:
        copies, (host, node) = self._copies, joint.place
        upper, lower = copies[host].tops[node], copies[host].bottoms[node]
        if joint.above is not None:
            upper = copies[joint.above].bottoms[copies[joint.above].tree.foot or 0]
        if joint.below is not None:
            lower = copies[joint.below].tops[0]
        return upper, lower

    def join(self, joint: Joint) -> Clash | None:
        """Unify at a joint or, if that cannot be, change nothing and say why."""
        return self._unify([self._terms(joint)])

    def join_all(self, joints: list[Joint]) -> bool:
        """All of them or none; much quicker than one by one."""
        return self._unify([self._terms(joint) for joint in joints]) is None

    def start_clash(self) -> Clash | None:
        """Whether the root meets the start condition, whose value is the left one."""
        # One condition in two stores has to have the same cells in both.
        self._certain.next_cell = self._witness.next_cell
        condition = self._certain.add(self._partial.grammar.start_features, {})
        self._witness.add(self._partial.grammar.start_features, {})
        return self._unify([(condition, self._copies[0].tops[0])])

    def _unify(self, pairs: list[tuple[Term, Term]]) -> Clash | None:
        certain, witness = _copy(self._certain), _copy(self._witness)
        if not all(certain.unify(*pair) for pair in pairs):
            return certain.clash
        if not all(witness.unify(*pair) for pair in pairs):
            other = self._choose_entries(certain)
            if isinstance(other, Clash):
                return witness.clash
            witness = other
        self._certain, self._witness = certain, witness
        return None

    def _choose_entries(self, certain: Store) -> Store | Clash:
        """Search for one entry at each undecided anchor; or else give the last clash met.

        The anchors that have failed most come first, so that others are not varied in vain.
        """
        clash = None
        pending: list[tuple[Store, list[Place], tuple[Place, Choice] | None]]
        pending = [(certain, list(self._undecided), None)]
        while pending:
            before, anchors, trial = pending.pop()
            store = _copy(before)
            if trial is not None and (found := self._try(store, *trial)):
                clash = found
            elif not anchors:
                return store
            else:
                anchor = max(anchors, key=self._failures.__getitem__)
                rest = [other for other in anchors if other != anchor]
                pending += [(store, rest, (anchor, own)) for own in self._undecided[anchor][::-1]]
        assert clash is not None
        return clash

    def _try(self, store: Store, anchor: Place, entry: Choice) -> Clash | None:
        self._copies[anchor.host].describe(store, anchor.node, entry.features)
        if store.clash:
            self._failures[anchor] += 1
            self._trials += 1
            if self._trials > _MOST_TRIALS:
                raise LimitError(
                    f"its words' entries combine in too many ways: {_MOST_TRIALS:,} were tried"
                )
        return store.clash


def feature_of(clash: Clash) -> str:
    return ".".join(clash.path) or "a value"
