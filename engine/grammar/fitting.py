"""Whether a tree's features could ever fit an opening, judged without building derivations.

Every doubt is settled in the tree's favour. Wherever something can adjoin, top and bottom are left
apart, so all that is used here holds in every derivation.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from engine.grammar.frozen import Frozen, branch, freeze
from engine.grammar.grammar import Grammar
from engine.grammar.openings import Opening, Openings
from engine.grammar.tree_features import TreeFeatures
from engine.grammar.trees import ElementaryTree
from engine.grammar.unification import Clash, Store, Term
from engine.grammar.word_classes import WordClass

_MOST_STACKS = 30
_SMALL_TREE, _FEW_CLASSES = 3, 48


class Socket(NamedTuple):
    """An opening with its top and its bottom."""

    opening: Opening
    features: Frozen


class Fitting:
    def __init__(
        self,
        grammar: Grammar,
        classes: dict[ElementaryTree, list[WordClass]],
        trees: Iterable[ElementaryTree],
        step: Callable[[], None],
    ) -> None:
        self.openings = Openings(grammar, trees)
        self._classes, self._step = classes, step
        self._copies: dict[ElementaryTree, tuple[Store, TreeFeatures]] = {}
        self._faces: dict[ElementaryTree, Sequence[Frozen]] = {}
        self._outlines: dict[Opening, list[Frozen]] = {}
        self._anchored: dict[object, Store] = {}
        self._closes: dict[Socket, bool] = {}
        self._clashes: dict[tuple[Socket, Opening | None, Frozen], Clash | None] = {}

    def copy(self, tree: ElementaryTree) -> tuple[Store, TreeFeatures]:
        """A tree's own features. The store is not to be changed."""
        if tree not in self._copies:
            self._step()
            store = Store()
            self._copies[tree] = store, self.openings.instantiate(store, tree)
        return self._copies[tree]

    def anchored(self, tree: ElementaryTree, words: WordClass) -> Store:
        """The same with a word's features, which may have clashed."""
        self._step()
        anchor, _ = words.entry.anchoring(tree) or (0, ())
        key = (tree, anchor, *[own.text for own in words.features])
        if key not in self._anchored:
            bare, features = self.copy(tree)
            store = self._anchored[key] = branch(bare)
            features.describe(store, anchor, words.features)
        return self._anchored[key]

    def faces(self, tree: ElementaryTree) -> Sequence[Frozen]:
        """The root's top and bottom, and the foot's bottom, in each version of a tree.

        Only a small tree has a version for each class of words: there the word says nearly all.
        """
        if tree not in self._faces:
            bare, features = self.copy(tree)
            stores, classes = [bare], self._classes.get(tree, ())
            if len(tree.nodes) <= _SMALL_TREE and 0 < len(classes) <= _FEW_CLASSES:
                versions = [self.anchored(tree, words) for words in classes]
                stores = [store for store in versions if not store.clash] or stores
            terms = [features.tops[0], features.bottoms[0], features.bottoms[tree.foot or 0]]
            self._faces[tree] = list(dict.fromkeys(freeze(store, terms) for store in stores))
        return self._faces[tree]

    def clash(self, socket: Socket, tree: ElementaryTree) -> Clash | None:
        """Why a tree cannot fill a site, or be the outermost adjunct at a node, if it cannot."""
        own, clash = self.openings.at(tree.root), None
        for face in self.faces(tree):
            if (socket, own, face) not in self._clashes:
                self._clashes[socket, own, face] = self._clash(socket, own, face)
            if (clash := self._clashes[socket, own, face]) is None:
                break
        return clash

    def _clash(self, socket: Socket, own: Opening | None, face: Frozen) -> Clash | None:
        self._step()
        store, opening = Store(), socket.opening
        (top, bottom), (root, under, foot) = socket.features.paste(store), face.paste(store)
        if not store.unify(top, root):
            return store.clash
        clash = None if opening.is_site else self._gap(store, opening.inside, foot, bottom)
        return clash or self._gap(store, own, root, under)

    def _gap(self, store: Store, opening: Opening | None, top: Term, bottom: Term) -> Clash | None:
        """How a top and a bottom clash, unless they do not or adjuncts might part them."""
        trial = branch(store)
        if trial.unify(top, bottom) or opening is None:
            return trial.clash
        socket = Socket(opening, freeze(store, [top, bottom]))
        if socket not in self._closes:
            self._closes[socket] = self._can_bridge(socket)
        return None if self._closes[socket] else trial.clash

    def _can_bridge(self, first: Socket) -> bool:
        """Whether some stack of adjuncts leads from a node's top down to its bottom."""
        sockets = [first]
        for opening, features in sockets:
            if opening not in self._outlines:
                self._outlines[opening] = self._outline(opening)
            outer = Store()
            top, bottom = features.paste(outer)
            for outline in self._outlines[opening]:
                self._step()
                store = branch(outer)
                root, foot = outline.paste(store)
                if not store.unify(top, root):
                    continue
                if branch(store).unify(foot, bottom) or len(sockets) > _MOST_STACKS:
                    return True
                if opening.inside:
                    inner = Socket(opening.inside, freeze(store, [foot, bottom]))
                    if self._closes.get(inner, True) and inner not in sockets:
                        sockets.append(inner)
        self._closes.update(dict.fromkeys(sockets, False))
        return False

    def _outline(self, opening: Opening) -> list[Frozen]:
        """The different pairs of a root's top and a foot's bottom among its trees."""
        outlines: dict[Frozen, None] = {}
        for face in (face for tree in opening.trees for face in self.faces(tree)):
            self._step()
            store = Store()
            outlines[freeze(store, face.paste(store)[::2])] = None
        return list(outlines)
