"""Pass 3: unification on the shared forest (Schuler 1998; Vijay-Shanker and Joshi 1988).

Each rule of the chart has its counterpart here, from the states of its premises to the state of
its conclusion. None depends on the span, so each is worked out once for a slot and a pair of
states, and remembered from sentence to sentence.
"""

from collections.abc import Iterable, Mapping, Sequence
from operator import itemgetter
from typing import Any, NamedTuple

from engine.deduction.chart import Chart
from engine.grammar.features import Features
from engine.grammar.tree_features import instantiate
from engine.grammar.unification import Binding, Clash, Store, Term
from engine.tag import states
from engine.tag.plan import Phase, Route, Slot
from engine.tag.rules import (
    CLOSE,
    COMBINE,
    FINISH,
    MODIFY,
    PREDICATE,
    PROJECT,
    SUBSTITUTE,
    Rule,
)
from engine.tag.selection import Choice, Choices, Instance
from engine.tag.states import CURRENT, GUEST_FOOT, GUEST_ROOT, IMPORTED, SCRATCH, Bindings, State

BLANK = State(())
_CELL = itemgetter(0)
_MOST_REMEMBERED = 400_000


class Failure(NamedTuple):
    """A clash, and the node of the elementary tree at which it shows."""

    node: int
    clash: Clash


class _Table(dict[tuple[State, State], State | None]):
    """One rule at one slot: works out a pair of states when it is first asked for.

    Most pairs clash, and nearly all of those in a plain value. So the values that the two sides
    show at the place where they meet are compared first, which is much quicker than unifying.
    """

    def __init__(self, tree: "TreeUnifier", rule: Rule, slot: Slot) -> None:
        self._tree, self._rule, self._slot = tree, rule, slot
        self._may_glance = rule in (MODIFY, PREDICATE, SUBSTITUTE) and not tree.pardons
        self._shown: dict[State, states.Atoms] = {}

    def __missing__(self, pair: tuple[State, State]) -> State | None:
        if self._may_glance and self._plainly_clash(*pair):
            self._tree.work += 1
            self[pair] = None
            return None
        outcome = self._tree.apply(self._rule, self._slot, *pair)
        state = self[pair] = outcome if isinstance(outcome, State) else None
        return state

    def _plainly_clash(self, host: State, guest: State) -> bool:
        if is_site := self._rule is SUBSTITUTE:
            host, guest = BLANK, host
        own = self._shown.get(host)
        if own is None:
            own = self._shown[host] = self._tree.shown(self._slot, host)
        theirs = guest.shown(GUEST_ROOT if is_site else GUEST_FOOT)
        for feature in own.keys() & theirs.keys():
            if own[feature].isdisjoint(theirs[feature]):
                return True
        return False


class _Tables(dict[tuple[Slot, Rule], _Table]):
    def __init__(self, tree: "TreeUnifier") -> None:
        self._tree = tree

    def __missing__(self, key: tuple[Slot, Rule]) -> _Table:
        return self.setdefault(key, _Table(self._tree, key[1], key[0]))


class TreeUnifier:
    """The feature rules of one planned tree.

    `pinned` are the nodes that lexical entries describe. An item that has not met every
    anchor has not met every entry, so it must keep their features.
    """

    def __init__(self, plan: Route, pinned: frozenset[int], unifier: "Unifier") -> None:
        self._plan, self._tree = plan, plan.tree
        self._pinned = pinned
        self.work = 0
        """How many outcomes it has worked out, and so remembers."""
        self._intern, self.pardons = unifier.intern, int(unifier.is_forgiving)
        store = Store()
        written = instantiate(store, plan.tree)
        self._flaw = None
        if store.clash and written.clash_at is not None:
            self._flaw = Failure(written.clash_at, store.clash)
        find = store.find
        self._tops = [find(term) for term in written.tops]
        self._bottoms = [find(term) for term in written.bottoms]
        self._written = written._replace(tops=self._tops, bottoms=self._bottoms)
        self._base: dict[int, Binding] = {
            cell: tuple(sorted([(f, find(t)) for f, t in held]))
            if isinstance(held, tuple)
            else held
            for cell, held in store.bindings.items()
            if isinstance(held, tuple | frozenset)
        }
        self._reach: dict[Term, Iterable[int]] = {}
        self._live: dict[tuple[Slot, bool], set[int]] = {}
        self._leaves: dict[tuple[Slot, str], State | Failure] = {}
        self.tables = _Tables(self)

    def leaf(self, slot: Slot, choice: Choice | None) -> State | Failure:
        """Lexical features go to the anchor's bottom, and to any nodes that they name."""
        if self._flaw or choice is None:
            return self._flaw or BLANK
        outcome = self._leaves.get((slot, choice.text))
        if outcome is None:
            store = self._load(BLANK)
            node = self._written.describe(store, slot.node, choice.features)
            outcome = self._conclude(store, slot, slot.node if node is None else node)
            self._leaves[slot, choice.text] = outcome
        return outcome

    def apply(self, rule: Rule, slot: Slot, left: State, right: State) -> State | Failure:
        """One inference. `slot` is the conclusion's or, for a finished tree, the premise's."""
        node = slot.node
        top = self._tops[node]
        if rule is SUBSTITUTE:
            store = self._load(BLANK, guest=left)
            store.unify(top, GUEST_ROOT)
        elif rule is COMBINE:
            return self._combine(slot, left, right)
        elif rule is FINISH:
            foot = None if self._tree.foot is None else self._bottoms[self._tree.foot]
            return self._intern(states.interface(self._load(left), self._tops[0], foot))
        elif rule is PROJECT:
            if slot.phase is not Phase.TOP:
                return left
            store = self._load(left)
        else:
            # Adjuncts stack: each meets the top of the one before, the first the node's bottom.
            store = self._load(left, guest=right)
            below = store.bindings.pop(CURRENT, self._bottoms[node])
            assert isinstance(below, int | str)
            if rule is CLOSE:
                store.unify(top, below)
            elif store.unify(below, GUEST_FOOT):
                if rule is MODIFY and slot.phase is not Phase.TOP:
                    return self._stay_open(store, slot)
                store.unify(top, GUEST_ROOT)
        return self._conclude(store, slot, node)

    def shown(self, slot: Slot, state: State) -> states.Atoms:
        """The plain values that a tree attached here would meet."""
        bindings = self._base | dict(state.bindings)
        return states.atoms(bindings, bindings.get(CURRENT, self._bottoms[slot.node]))

    def _stay_open(self, store: Store, slot: Slot) -> State:
        """After a modifier, the top of its root stands in for the node's bottom."""
        live = self._live_cells(slot, modified=True)
        bindings = states.project(store, self._base, live, slot.number, current=GUEST_ROOT)
        return self._intern(bindings)

    def _combine(self, slot: Slot, grown: State, sibling: State) -> State | Failure:
        """Two parts of one tree must agree on the cells that they share."""
        store = self._load(grown)
        store.bindings.update([pair for pair in sibling.bindings if pair[0] >= IMPORTED])
        for cell, held in sibling.bindings:
            if cell < IMPORTED:
                term = held if isinstance(held, int | str) else store.cell(held)
                if not store.unify(cell, term) and store.clash:
                    return self._locate(cell, slot, store.clash)
        return self._conclude(store, slot, slot.node)

    def _load(self, state: State, guest: State = BLANK) -> Store:
        self.work += 1
        bindings = self._base.copy()
        bindings.update(state.bindings)
        bindings.update(guest.bindings)
        store = Store(bindings, SCRATCH)
        store.pardons = self.pardons
        store.changed.update(map(_CELL, state.bindings))
        return store

    def _conclude(self, store: Store, slot: Slot, node: int) -> State | Failure:
        if store.clash:
            return Failure(node, store.clash)
        return self._intern(states.project(store, self._base, self._live_cells(slot), slot.number))

    def _live_cells(self, slot: Slot, modified: bool = False) -> set[int]:
        """The cells that something outside an item in this slot can still reach."""
        live = self._live.get((slot, modified))
        if live is None:
            tree, node, done = self._tree, slot.node, self._plan.done(slot)
            waiting = [n for n in range(len(tree.nodes)) if n not in done]
            terms = [self._tops[n] for n in (0, *waiting)]
            terms += [self._bottoms[n] for n in waiting if not (modified and n == node)]
            if tree.foot is not None:
                terms.append(self._bottoms[tree.foot])
            if any(anchor != node and anchor not in done for anchor in tree.anchors):
                terms += [side[n] for n in self._pinned for side in (self._tops, self._bottoms)]
            live = self._live[slot, modified] = set().union(*map(self._reachable, terms))
        return live

    def _reachable(self, term: Term) -> Iterable[int]:
        if term not in self._reach:
            self._reach[term] = Store(self._base).references([term])
        return self._reach[term]

    def _locate(self, cell: int, slot: Slot, clash: Clash) -> Failure:
        """Name a shared cell by the path that leads to it from the child just taken in."""
        child = self._plan.joined[slot]
        pending: list[tuple[int, tuple[str, ...], Term]] = [
            (node, (), side[node])
            for node in range(child, self._tree.ends[child])
            for side in (self._tops, self._bottoms)
        ]
        seen: set[Term] = set()
        for node, path, term in pending:
            if term == cell:
                return Failure(node, clash._replace(path=path + clash.path))
            if isinstance(term, int) and term not in seen:
                seen.add(term)
                held = self._base.get(term)
                if isinstance(held, tuple):
                    pending += [(node, (*path, feature), inner) for feature, inner in held]
        return Failure(child, clash)


class Unifier:
    """The states and rule tables of one grammar, shared by its sentences."""

    def __init__(self, forgiving: bool = False) -> None:
        self.is_forgiving = forgiving
        """Whether each inference passes over one clash."""
        self.states: dict[Bindings, State] = {(): BLANK}
        self._trees: dict[tuple[Route, frozenset[int]], TreeUnifier] = {}

    @property
    def is_full(self) -> bool:
        """Whether it is time to start afresh, so that a long run does not grow without bound."""
        return (
            len(self.states) + sum(tree.work for tree in [*self._trees.values()]) > _MOST_REMEMBERED
        )

    def intern(self, bindings: Bindings) -> State:
        return self.states.setdefault(bindings, State(bindings))

    def tree(self, instance: Instance) -> TreeUnifier:
        named = instance.tree.named
        choices = [*instance.selection.choices]
        choices += [c for places in instance.further.values() for cs in places.values() for c in cs]
        names = {part.node for c in choices for own in c.features for part in own.nodes}
        key = (instance.plan, frozenset([named[name] for name in names if name in named]))
        if key not in self._trees:
            self._trees[key] = TreeUnifier(*key, self)
        return self._trees[key]


class FeatureTransducer:
    """Connects one sentence's chart with its grammar's feature rules."""

    blank = BLANK

    def __init__(
        self,
        unifier: Unifier,
        chart: Chart[Any, Any],
        instances: Sequence[Instance],
        choices: Choices,
    ) -> None:
        self._unifier, self._instances, self._choices = unifier, instances, choices
        self._steps, self._items = chart.steps, chart.items
        self._trees: list[TreeUnifier | None] = [None] * len(instances)

    def _tree(self, g: int) -> TreeUnifier:
        tree = self._trees[g]
        if tree is None:
            tree = self._trees[g] = self._unifier.tree(self._instances[g])
        return tree

    def leaves(self, step: int) -> list[tuple[Choice | None, State | Failure]]:
        item = self._items[self._steps[step][1]]
        g, slot = item[:2]
        choices: Sequence[Choice | None] = self._choices(self._instances[g], item) or (None,)
        tree = self._tree(g)
        return [(choice, tree.leaf(slot, choice)) for choice in choices]

    def axiom(self, step: int, choice: int) -> list[tuple[int, State]]:
        return [(n, out) for n, (_, out) in enumerate(self.leaves(step)) if isinstance(out, State)]

    def transition(self, step: int) -> Mapping[tuple[State, State], State | None]:
        flat, at = self._steps.flat, 4 * step
        rule = flat[at]
        item = self._items[flat[at + 2] if rule is FINISH else flat[at + 1]]
        return (self._trees[item[0]] or self._tree(item[0])).tables[item[1], rule]

    def outcome(self, step: int, left: State, right: State) -> State | Failure:
        """As `transition`, but saying why an inference fails."""
        rule, conclusion, premise, _ = self._steps[step]
        g, slot, *_ = self._items[premise if rule is FINISH else conclusion]
        return self._tree(g).apply(rule, slot, left, right)


def start_clash(state: State, conditions: Iterable[Features]) -> Clash | None:
    """Why a finished tree cannot be a whole sentence, if it cannot."""
    store = Store(dict(state.bindings), SCRATCH)
    for condition in conditions:
        store.unify(store.add(condition, {}), GUEST_ROOT)
    return store.clash


def needs_unification(instances: Iterable[Instance]) -> bool:
    """Without features or rival entries, pass 3 would only copy the forest."""
    for instance in instances:
        offers = [instance.selection.choices]
        offers += [choices for places in instance.further.values() for choices in places.values()]
        if instance.tree.has_features or any(len(o) > 1 or (o and o[0].features) for o in offers):
            return True
    return False
