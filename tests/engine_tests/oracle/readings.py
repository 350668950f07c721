"""What one derivation yields, found by really substituting and adjoining."""

from typing import NamedTuple

from oracle.derivations import leaf_words
from oracle.unifier import Clash, atoms, build, unify


class Reading(NamedTuple):
    size: int
    derivation: tuple
    derived: str
    syntactic: list
    reversed: list
    semantic: list
    main: int | None
    scope: list
    features: list


class Piece:
    """A node of a tree under construction."""

    def __init__(self, label, top=None, bottom=None, children=(), leaf=False):
        self.label, self.top, self.bottom = label, top, bottom
        self.children = list(children)
        self.leaf = leaf
        self.position = None

    def walk(self):
        yield self
        for child in self.children:
            yield from child.walk()

    def __str__(self):
        return self.label if self.leaf else f"({self.label} {' '.join(map(str, self.children))})"


def address(path):
    return ".".join(map(str, path)) or "0"


class Copy:
    """One use of an elementary tree, with everything that is attached to it."""

    def __init__(self, derivation):
        self.anchored = derivation.anchored
        self.tree = self.anchored.tree
        self.attached = [(path, Copy(child)) for path, child in derivation.attached]
        self.sites = {path for path, _ in self.tree.nodes("site")}
        self.arguments = self.tree.arguments()
        self.leaves = {}
        self.foot = self.foot_argument = None
        self.variables, self.lexical_variables = {}, {}
        self.root = self._build((), self.tree.root)

        fixed = [path for path, _ in self.tree.nodes("word")]
        self.head = self.anchored.main if self.anchored.words else next(iter(fixed), None)
        self.modifiers = []
        self.foot_target = self.variable = None

    def at(self, path):
        return [child for where, child in self.attached if where == path]

    def walk(self):
        yield self
        for _, child in self.attached:
            yield from child.walk()

    @property
    def position(self):
        return None if self.head is None else self.leaves[self.head].position

    def _features(self, path, node):
        top, bottom = build(node.top, self.variables), build(node.bottom, self.variables)
        unify(bottom, build(self.anchored.bottoms.get(path, {}), {}))
        for name, *sides in self.anchored.features:
            if name == node.name if name else path == self.anchored.main:
                for cell, side in zip((top, bottom), sides, strict=True):
                    unify(cell, build(side, self.lexical_variables))
        return top, bottom

    def _build(self, path, node):
        if node.kind in ("word", "empty", "anchor"):
            words = leaf_words(self.anchored, path, node)
            self.leaves[path] = Piece(words[0] if words else "ε", leaf=True)
            if node.kind != "anchor":
                return self.leaves[path]
        piece = Piece(node.label, *self._features(path, node))
        if node.kind == "site":
            (child,) = self.at(path)
            unify(piece.top, child.root.top)
            return child.root
        if node.kind == "foot":
            self.foot, self.foot_argument = piece, str(self.arguments[path])
        elif node.kind == "anchor":
            piece.children = [self.leaves[path]]
        else:
            piece.children = [self._build((*path, n), c) for n, c in enumerate(node.children, 1)]

        top, adjuncts = piece.top, self.at(path)
        for n, adjunct in enumerate(adjuncts):
            # The foot takes the place of what it covers, so an inner root is finished here.
            unify(adjunct.foot.bottom, piece.bottom)
            if n:
                unify(piece.top, piece.bottom)
            adjunct.foot.children = piece.children
            piece = adjunct.root
        if adjuncts:
            unify(top, piece.top)
        return piece

    def link(self, semantic):
        """Carry the predicate variable up the trunk, and note the semantic arcs."""
        for _, child in self.attached:
            child.link(semantic)
        head = self.head or ()
        trunk = [head[:n] for n in range(len(head), -1, -1)]
        for path, child in self.attached:
            if path in self.sites:
                semantic.append((self, str(self.arguments[path]), child.variable))
        for path in _post_order(self.tree.root):
            for child in [] if path in trunk or path in self.sites else self.at(path):
                semantic.append((child, child.foot_argument, self))
                self.modifiers.append(child)
        self.variable = self
        for path in trunk:
            for child in self.at(path):
                semantic.append((child, child.foot_argument, self.variable))
                if child.tree.kind == "modifier":
                    self.variable.modifiers.append(child)
                else:
                    child.foot_target = self.variable
                    self.variable = child.variable

    def scope(self):
        if self.foot_target:
            yield from self.foot_target.scope()
        for path in sorted(self.sites, key=lambda path: (-len(path), path)):
            yield from self.at(path)[0].variable.scope()
        yield self.position
        for modifier in self.modifiers:
            yield from modifier.variable.scope()

    def outline(self):
        children = [(address(path), child.outline()) for path, child in self.attached]
        return self.tree.name, self.position, tuple(sorted(children, key=lambda pair: pair[0]))


def _post_order(node, path=()):
    for n, child in enumerate(node.children, 1):
        yield from _post_order(child, (*path, n))
    yield path


def _arcs(links):
    return sorted(((h.position, label, d.position) for h, label, d in links), key=repr)


def read(derivation, start_features):
    """The derivation's `Reading`, or `None` if its features clash."""
    try:
        top = Copy(derivation)
        unify(top.root.top, build(start_features, {}))
        brackets = [piece for piece in top.root.walk() if not piece.leaf]
        for piece in brackets:
            unify(piece.top, piece.bottom)
    except Clash:
        return None
    words = [piece for piece in top.root.walk() if piece.leaf and piece.label != "ε"]
    assert tuple(word.label for word in words) == derivation.words
    for position, word in enumerate(words, 1):
        word.position = position

    syntactic, reverse, semantic = [], [], []
    for host in top.walk():
        for path, child in host.attached:
            syntactic.append((host, address(path), child))
            if path in host.sites:
                reverse.append((host, str(host.arguments[path]), child))
            else:
                reverse.append((child, child.foot_argument, host))
    top.link(semantic)
    return Reading(
        size=len(syntactic) + 1,
        derivation=top.outline(),
        derived=str(top.root),
        syntactic=_arcs(syntactic),
        reversed=_arcs(reverse),
        semantic=_arcs(semantic),
        main=top.variable.position,
        scope=list(top.variable.scope()),
        features=[(piece.label, sorted(atoms(piece.top, {}).items())) for piece in brackets],
    )
