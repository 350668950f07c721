"""Every target derivation that uses each predicate once and says the same, by brute force."""

from dataclasses import replace
from itertools import product
from typing import NamedTuple

from oracle.derivations import Derivation, Enumerator, TooMany, leaf_words, wrap
from oracle.model import Constraint
from oracle.readings import Copy, read
from oracle.unifier import Clash

from transfer_oracle import meanings


class Found(NamedTuple):
    reading: object
    derivation: object
    alignment: list
    predicates: dict  # anchored target tree -> source predicate
    pairings: dict
    turns: dict


class Search(Enumerator):
    """Lists derivations with any one form for each tree, dropping parts that are wrong already."""

    def __init__(self, grammar, anchored, predicates, is_part, budget):
        self.grammar, self.predicates, self.is_part = grammar, predicates, is_part
        self.anchored, self.budget = anchored, budget
        self.known, self.used = {}, {}

    def spend(self, effort):
        self.budget[0] -= effort
        if self.budget[0] < 0:
            raise TooMany

    def _fits(self, words):
        self.spend(1)
        return True

    def _distinct(self, anchored, attached):
        used = [self.predicates[anchored]]
        for _, child in attached:
            used += self.used[id(child)]
        return used if len(set(used)) == len(used) else None

    def _stacked(self, anchored, *more):
        return (s for s in super()._stacked(anchored, *more) if self._distinct(anchored, s[0]))

    def _children(self, anchored, *more):
        return (c for c in super()._children(anchored, *more) if self._distinct(anchored, c[0]))

    def _trees(self, size):
        for derivation in super()._trees(size):
            self.spend(5)
            try:
                copy = Copy(derivation)
            except Clash:
                continue
            if self.is_part(copy):
                self.used[id(derivation)] = self._distinct(derivation.anchored, derivation.attached)
                yield derivation


def _options(pair, source, copy, anchored, isomorphic):
    """Each entry that fits a predicate, the target trees that it allows, and how it turns."""
    is_modifier, seen = any(copy in own for own in source.meaning.modifiers.values()), []
    for pairing in pair.pairings:
        if pairing.source != meanings.lemma_of(copy.anchored):
            continue
        if pairing.only not in (None, pair.direction) or not source.meets(copy, pairing.reads):
            continue
        frame = [meanings.renumbered(pairing, number) for number in copy.arguments.values()]
        imposed = [Constraint("", {}, {f: {atom}}) for f, atom in pairing.builds.features]
        trees = [
            replace(one, features=(*imposed, *source.crossed(copy, pair.features, one.tree)))
            for one in anchored
            if meanings.lemma_of(one) == pairing.target
            and meanings.has_tree_and_anchor(one, pairing.builds)
            and set(one.tree.arguments().values()) == set(frame)
        ]
        turns = meanings.turns(copy, is_modifier, pairing, [one.tree for one in trees])
        if trees and (pairing.target, pairing.builds, frame) not in seen:
            seen.append((pairing.target, pairing.builds, frame))
            yield from (
                (pairing, trees, turn) for turn in ([(None, None)] if isomorphic else turns)
            )


def _by_meaning(wanted, name):
    def is_part(copy):
        own = meanings.meaning(copy, name)
        return own.arcs <= wanted.arcs and all(
            modifiers == wanted.modifiers[host][: len(modifiers)]
            for host, modifiers in own.modifiers.items()
        )

    return is_part, lambda copy: meanings.meaning(copy, name) == wanted


def _by_shape(source, pairings, name):
    def renumber(copy, number):
        return meanings.renumbered(pairings[copy], number)

    wanted = {copy: meanings.shape(copy, lambda c: c, renumber) for copy in source.predicates}
    return (
        lambda copy: meanings.shape(copy, name) == wanted[name(copy)],
        lambda copy: meanings.shape(copy, name) == wanted[source.top],
    )


def _inflected(derivation, forms):
    paths = [path for path, _ in derivation.attached]
    children = [list(_inflected(child, forms)) for _, child in derivation.attached]
    for anchored, *own in product(forms[derivation.anchored], *children):
        attached = tuple(zip(paths, own, strict=True))
        yield Derivation(anchored, attached, _words(anchored, attached, (), anchored.tree.root))


def _words(anchored, attached, path, node):
    here = [child.words for at, child in attached if at == path]
    if node.kind == "site":
        return here[0]
    words = () if node.children else leaf_words(anchored, path, node)
    for n, child in enumerate(node.children, 1):
        words += _words(anchored, attached, (*path, n), child)
    for outer in here:
        words = wrap(outer, words)
    return words


def _alignment(top, name):
    words = [piece for piece in top.root.walk() if piece.leaf and piece.label != "ε"]
    return sorted((name(c).position, words.index(c.leaves[c.head]) + 1) for c in top.walk())


def translations(pair, source, isomorphic, effort):
    """A derivation comes once for each choice of entries that leads to it."""
    anchored, budget = pair.target.anchored(), [effort]
    start = source.start_features(pair.sentence, pair.target.start_features)
    for chosen in product(
        *(_options(pair, source, c, anchored, isomorphic) for c in source.predicates)
    ):
        pairings, turns, predicates, forms = {}, {}, {}, {}
        for copy, (pairing, trees, turn) in zip(source.predicates, chosen, strict=True):
            pairings[copy], turns[copy] = pairing, turn
            for tree in dict.fromkeys(one.tree for one in trees):
                own = [one for one in trees if one.tree is tree]
                bare = replace(own[0], bottoms={}, features=())
                forms[bare] = own
                predicates |= dict.fromkeys([bare, *own], copy)

        def name(copy, predicates=predicates):
            return predicates[copy.anchored]

        if isomorphic:
            is_part, is_whole = _by_shape(source, pairings, name)
        else:
            is_part, is_whole = _by_meaning(meanings.transferred(source, pairings, turns), name)
        search = Search(pair.target, list(forms), predicates, is_part, budget)
        for bare in search._initial(pair.target.start, len(source.predicates)):
            for derivation in _inflected(bare, forms) if is_whole(Copy(bare)) else ():
                search.spend(25)
                if reading := read(derivation, start):
                    alignment = _alignment(Copy(derivation), name)
                    yield Found(reading, derivation, alignment, predicates, pairings, turns)
