"""Splitting a forest's nodes by a state that is computed bottom-up.

The state may be what is left of a feature structure, or a predicate variable. The result is
again a packed forest, so counting and ranking work on it unchanged.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from types import MappingProxyType
from typing import Any, Generic, Protocol, TypeVar

from engine.deduction.chart import NONE, WATCH_EVERY, Watch, Way, too_large
from engine.deduction.forest import Forest
from engine.errors import LimitError

State = TypeVar("State", bound=Hashable)

# Round a cycle, states can differ for ever: a wordless tree may push onto a feature stack.
_MOST_STATES_IN_A_CYCLE = 200
_NO_PARTS: Mapping[Any, int] = MappingProxyType({})


class Transducer(Protocol[State]):
    """Says what each inference of the chart does to the states of its premises."""

    blank: State
    """The state of a premise that is not there."""

    def axiom(self, step: int, choice: int) -> Iterable[tuple[int, State]]:
        """The choices that an inference without premises offers, each with its state."""

    def transition(self, step: int) -> Mapping[tuple[State, State], State | None]:
        """From the premises' states to the conclusion's; `None` where the inference fails."""


class Computed(dict[tuple[State, State], State | None]):
    """A transition that is a plain function of the two states."""

    def __init__(self, function: Callable[[State, State], State | None]) -> None:
        self._function = function

    def __missing__(self, pair: tuple[State, State]) -> State | None:
        return self._function(*pair)


class Refinement(Generic[State]):
    def __init__(
        self, coarse: Forest, transducer: Transducer[State], limit: int, watch: Watch
    ) -> None:
        self.coarse = coarse
        self.parts: list[Mapping[State, int]] = [_NO_PARTS] * len(coarse.ways)
        """For each node of the coarse forest, the node that it becomes under each state."""
        self.parts.append({transducer.blank: NONE})  # The last serves for NONE.
        self.ways: list[list[Way]] = []
        self.item_of: list[int] = []
        self._states: list[State] = []
        self._transducer = transducer
        self._limit = limit
        self._watch = watch
        self._sweep()
        if coarse.cyclic:
            self._close_cycles()

    def forest(self, accepts: Callable[[State], bool]) -> Forest:
        """The refined forest under those states of the roots that are accepted."""
        roots = [
            node
            for root in self.coarse.roots
            for state, node in self.parts[root].items()
            if accepts(state)
        ]
        return Forest(self.ways, self.item_of, roots, self._watch)

    def state_of(self, node: int) -> State:
        return self._states[node]

    def _sweep(self) -> None:
        parts, coarse_ways = self.parts, self.coarse.ways
        axiom, transition = self._transducer.axiom, self._transducer.transition
        found: dict[State, list[Way]] = defaultdict(list)
        made = work = 0
        for node in self.coarse.order:
            for left, right, step, choice in coarse_ways[node]:
                lefts = parts[left]
                if lefts is _NO_PARTS or (rights := parts[right]) is _NO_PARTS:
                    continue
                if left == NONE:
                    for own, start in axiom(step, choice):
                        found[start].append((NONE, NONE, step, own))
                    continue
                table = transition(step)
                for b, right_part in rights.items():
                    for a, left_part in lefts.items():
                        state = table[a, b]
                        if state is not None:
                            found[state].append((left_part, right_part, step, 0))
                work += len(lefts)
                if work > WATCH_EVERY:
                    work = 0
                    self._watch("features", made)
            if found:
                made += self._split(node, found)
                found.clear()
                if made > self._limit:
                    raise too_large("unified forest", self._limit)

    def _split(self, node: int, found: dict[State, list[Way]]) -> int:
        """Make a node for each state, or renew the one from the sweep before. Counts the ways."""
        ways, item, earlier = self.ways, self.coarse.item_of[node], self.parts[node]
        parts: dict[State, int] = {}
        self.parts[node] = parts
        made = 0
        for state, proofs in found.items():
            made += len(proofs)
            if state in earlier:
                parts[state] = earlier[state]
                ways[parts[state]] = proofs
            else:
                parts[state] = len(ways)
                ways.append(proofs)
                self._states.append(state)
                self.item_of.append(item)
        return made

    def _close_cycles(self) -> None:
        """Sweep until no state is new; the last sweep has then seen every premise whole."""
        known = -1
        while known != len(self.ways):
            if max(map(len, self.parts)) > _MOST_STATES_IN_A_CYCLE:
                raise LimitError(
                    "trees without words combine in a cycle that keeps making new feature "
                    f"structures (over {_MOST_STATES_IN_A_CYCLE} for one item)"
                )
            known = len(self.ways)
            self._sweep()
