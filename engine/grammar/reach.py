"""Which trees a derivation from the start can come to."""

from collections.abc import Callable

from engine.grammar.fitting import Fitting, Socket
from engine.grammar.frozen import Frozen, freeze
from engine.grammar.openings import Opening
from engine.grammar.trees import ElementaryTree, Kind
from engine.grammar.unification import Clash, Store

ROOT, FOOT = 0, 2
"""Where these stand in a tree's face."""


class Reach:
    """An adjunct's root must fit some top at an opening, and its foot some bottom there.

    Where adjuncts stack, the foot of one is a top for the next, and a modifier's root a bottom.
    """

    def __init__(
        self, fitting: Fitting, trees: set[ElementaryTree], step: Callable[[], None]
    ) -> None:
        self._fitting, self._trees, self._step = fitting, trees, step
        self.reached: set[ElementaryTree] = set()
        self.clashes: dict[ElementaryTree, dict[int, Clash]] = {}
        """For each end of a tree that has fitted nowhere, how it first failed."""
        self._fitted: set[tuple[ElementaryTree, int]] = set()
        self._unfitted: dict[tuple[Opening, int], dict[ElementaryTree, None]] = {}
        self._offers: list[tuple[Opening, int, Frozen]] = []
        self._offered: set[tuple[Opening, int, Frozen]] = set()

    def spread(self, start: Socket) -> None:
        self._offers.append((start.opening, ROOT, start.features))
        for opening, side, features in self._offers:  # Grows as trees are reached.
            unfitted = self._waiting(opening, side)
            for tree in list(unfitted):
                if tree in self.reached and not opening.inside:
                    continue
                if clash := self._clash(opening, side, features, tree):
                    if (tree, side) not in self._fitted:
                        self.clashes.setdefault(tree, {}).setdefault(side, clash)
                    continue
                del unfitted[tree]
                self._fitted.add((tree, side))
                self.clashes.get(tree, {}).pop(side, None)
                if opening.inside and (side == ROOT or tree.kind is Kind.MODIFIER):
                    self._stack(opening, side, tree)
                if opening.is_site or tree not in self._waiting(opening, ROOT + FOOT - side):
                    self._enter(tree)

    def _waiting(self, opening: Opening, side: int) -> dict[ElementaryTree, None]:
        if (opening, side) not in self._unfitted:
            self._unfitted[opening, side] = {t: None for t in opening.trees if t in self._trees}
        return self._unfitted[opening, side]

    def _clash(
        self, opening: Opening, side: int, features: Frozen, tree: ElementaryTree
    ) -> Clash | None:
        if opening.is_site:
            return self._fitting.clash(Socket(opening, features), tree)
        for face in self._fitting.faces(tree):
            self._step()
            store = Store()
            if store.unify(features.paste(store)[0], face.paste(store)[side]):
                break
        return store.clash

    def _stack(self, opening: Opening, side: int, tree: ElementaryTree) -> None:
        store, features = self._fitting.copy(tree)
        far_end = features.tops[0] if side == FOOT else features.bottoms[tree.foot or 0]
        self._offer(opening, side, freeze(store, [far_end, far_end]))

    def _enter(self, tree: ElementaryTree) -> None:
        if tree in self.reached:
            return
        self.reached.add(tree)
        self._step()
        store, features = self._fitting.copy(tree)
        for node, top, bottom in zip(tree.nodes, features.tops, features.bottoms, strict=True):
            if opening := self._fitting.openings.at(node):
                for side, term in ((ROOT, top), (FOOT, bottom))[: 2 - opening.is_site]:
                    if self._waiting(opening, side):
                        self._offer(opening, side, freeze(store, [term, term]))

    def _offer(self, opening: Opening, side: int, features: Frozen) -> None:
        if (opening, side, features) not in self._offered:
            self._offered.add((opening, side, features))
            self._offers.append((opening, side, features))
