"""Which trees can be in no derivation, and why.

As in a context-free grammar, a tree is of use only if it can be finished, which is worked out
bottom-up, and reached from the start, which is worked out top-down.
"""

from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple

from engine.grammar.fitting import Fitting, Socket
from engine.grammar.frozen import branch, freeze
from engine.grammar.grammar import Grammar
from engine.grammar.openings import Opening, Openings
from engine.grammar.reach import FOOT, Reach
from engine.grammar.trees import ElementaryTree, Kind, Node
from engine.grammar.unification import Clash, Store
from engine.grammar.word_classes import WordClasses
from engine.wording import listed


class Need(NamedTuple):
    """A node that must get a tree: a site, an OA node, or one whose top and bottom clash."""

    node: Node
    socket: Socket
    clash: Clash | None = None


def of_use(
    grammar: Grammar,
    classes: WordClasses,
    trees: Collection[ElementaryTree],
    step: Callable[[], None],
) -> set[ElementaryTree]:
    """Those of these trees that some derivation from the start may hold."""
    usability = Usability(grammar, Fitting(grammar, classes.of_tree, trees, step), step)
    usability.unfinished(trees)
    return usability.finished - usability.unreached().keys()


class Usability:
    def __init__(self, grammar: Grammar, fitting: Fitting, step: Callable[[], None]) -> None:
        self._grammar, self._fitting, self._step = grammar, fitting, step
        self._every = Openings(grammar, grammar.trees.values())
        self.finished: set[ElementaryTree] = set()
        self._met: set[Socket] = set()
        store = Store()
        top = store.add(grammar.start_features, {})
        self._start = Socket(fitting.openings.site(*grammar.starts), freeze(store, [top, top]))

    def unfinished(self, trees: Collection[ElementaryTree]) -> dict[ElementaryTree, str]:
        """Work out which of these trees can be finished, and give the others with a reason."""
        sound = [tree for tree in trees if not self._fitting.copy(tree)[0].clash]
        waiting = {tree: list(self._needs(tree)) for tree in sound}
        before = None
        while before != len(waiting):
            before = len(waiting)
            for tree, needs in list(waiting.items()):
                self._step()
                if all(self._is_met(need.socket) for need in needs):
                    self.finished.add(tree)
                    del waiting[tree]
        reasons = {}
        for tree in trees:
            store, features = self._fitting.copy(tree)
            if store.clash:
                node = tree.nodes[features.clash_at or 0]
                reasons[tree] = f"at {node}, where nothing can adjoin, {store.clash}"
            elif tree in waiting:
                unmet = (need for need in waiting[tree] if not self._is_met(need.socket))
                reasons[tree] = self._why(next(unmet))
        return reasons

    def _needs(self, tree: ElementaryTree) -> Iterator[Need]:
        self._step()
        store, features = self._fitting.copy(tree)
        for node, top, bottom in zip(tree.nodes, features.tops, features.bottoms, strict=True):
            if opening := self._fitting.openings.at(node):
                trial = branch(store)
                if not opening.is_optional or not trial.unify(top, bottom):
                    yield Need(node, Socket(opening, freeze(store, [top, bottom])), trial.clash)

    def _is_met(self, socket: Socket) -> bool:
        if socket not in self._met and any(
            tree in self.finished and not self._fitting.clash(socket, tree)
            for tree in socket.opening.trees
        ):
            self._met.add(socket)
        return socket in self._met

    def _why(self, need: Need) -> str:
        node, socket, clash = need
        if clash:
            return f"at {node}, {clash}, and no tree can adjoin there to part them"
        place = f"its site {node}" if socket.opening.is_site else f"its OA node {node}"
        return self._why_unmet(place, socket, self._every.at(node))

    def _why_unmet(self, place: str, socket: Socket, opening: Opening | None) -> str:
        clashes = {tree: self._fitting.clash(socket, tree) for tree in socket.opening.trees}
        trees = opening.trees if opening else ()
        if useless := [str(tree) for tree in trees if not clashes.get(tree)]:
            return f"only trees that are never used fit {place}: {listed(useless, most=3)}"
        for tree, clash in clashes.items():
            return f"no tree's features fit {place}; with {tree}, {clash}"
        return f"no tree fits {place}"

    def can_start(self) -> bool:
        return self._is_met(self._start)

    def start_flaw(self) -> str:
        """Why no tree fits the start, unless that is the fault of trees that are never used."""
        label, opening = self._grammar.start, self._every.site(*self._grammar.starts)
        if not opening.trees:
            return f"no initial tree has the start label {label} at its root"
        own = self._start.opening.trees
        if own == opening.trees and all(self._fitting.clash(self._start, tree) for tree in own):
            return self._why_unmet("the start condition", self._start, opening)
        return ""

    def unreached(self) -> dict[ElementaryTree, str]:
        """The finished trees that fit no opening of any tree that the start leads to."""
        reach = Reach(self._fitting, self.finished, self._step)
        reach.spread(self._start)
        reasons = {}
        for tree in self._grammar.trees.values():
            if tree not in self.finished or tree in reach.reached:
                continue
            label, place = tree.root.label, "site" if tree.kind is Kind.INITIAL else "node"
            why = f"no derivation from {self._grammar.start} has a {place} {label} that takes it"
            for side, clash in reach.clashes.get(tree, {}).items():
                end = "foot" if side == FOOT else "root"
                why = f"the features of its {end} fit no {place} {label}; at one, {clash}"
            reasons[tree] = why
        return reasons
