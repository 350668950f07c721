"""What a derivation says, and how a choice of entries changes that."""

from itertools import product
from typing import NamedTuple

from oracle.model import Constraint
from oracle.readings import Copy, _post_order
from oracle.unifier import build, unify


class Meaning(NamedTuple):
    arcs: set  # of (head, argument number, dependent)
    modifiers: dict  # predicate -> its modifiers, lowest first
    main: object


def meaning(top, name):
    """The meaning of a fresh `Copy`, with `name` giving the predicate of each tree in it."""
    links = []
    top.link(links)
    arcs = {(name(head), int(number), name(dependent)) for head, number, dependent in links}
    modifiers = {name(copy): list(map(name, copy.modifiers)) for copy in top.walk()}
    return Meaning(arcs, modifiers, name(top.variable))


def shape(copy, name, renumber=lambda copy, number: number):
    """A derivation tree without its addresses."""
    head = copy.head or ()
    trunk = [head[:n] for n in range(len(head), -1, -1)]
    paths = [p for p in _post_order(copy.tree.root) if p not in trunk and p not in copy.sites]
    return (
        name(copy),
        copy.foot_argument and renumber(copy, int(copy.foot_argument)),
        {
            renumber(copy, copy.arguments[path]): shape(copy.at(path)[0], name, renumber)
            for path in copy.sites
        },
        [shape(child, name, renumber) for path in paths + trunk for child in copy.at(path)],
    )


def lemma_of(anchored):
    return anchored.lemma or anchored.tree.nodes("word")[0][1].label


def renumbered(pairing, number):
    if number in pairing.links:
        return pairing.links[number]
    return None if number in pairing.links.values() else number


def has_tree_and_anchor(anchored, condition):
    further = [word for path, word in anchored.words.items() if path != anchored.main]
    named = not condition.trees or anchored.tree.name in condition.trees
    return named and (not condition.further or further == [condition.further])


def _value(cell):
    """Atoms or a structure, without the parts that say nothing."""
    content = cell.end().content
    if isinstance(content, dict):
        return {feature: _value(inner) for feature, inner in content.items() if _value(inner)}
    return content


def carried(crossing, cell):
    """A value that may be one that is not listed says nothing about the target."""
    inner = (cell.end().content or {}).get(crossing.source)
    value = inner and _value(inner)
    if not value or not crossing.values:
        return value
    is_listed = not isinstance(value, dict) and value <= {atom for atom, _ in crossing.values}
    return {to for atom, to in crossing.values if atom in value} if is_listed else None


class Source:
    """A source derivation, unified. Its predicates are its `Copy`s."""

    def __init__(self, derivation, start_features):
        self.top = Copy(derivation)
        unify(self.top.root.top, build(start_features, {}))
        pieces = list(self.top.root.walk())
        self.above = {child: piece for piece in pieces for child in piece.children}
        for piece in pieces:
            if not piece.leaf:
                unify(piece.top, piece.bottom)
        words = [piece for piece in pieces if piece.leaf and piece.label != "ε"]
        for position, word in enumerate(words, 1):
            word.position = position
        self.predicates = list(self.top.walk())
        self.meaning = meaning(self.top, lambda copy: copy)

    def _anchors(self, copy):
        paths = sorted(copy.anchored.words, key=lambda path: path != copy.head)
        return [self.above[copy.leaves[path]] for path in paths]

    def meets(self, copy, condition):
        for feature, atom in condition.features:
            cells = [anchor.bottom.end().content or {} for anchor in self._anchors(copy)[:1]]
            for value in [cell[feature].end().content for cell in cells if feature in cell]:
                if value is not None and (isinstance(value, dict) or atom not in value):
                    return False
        return has_tree_and_anchor(copy.anchored, condition)

    def crossed(self, copy, crossings, tree):
        """The lexical features that a predicate gives to a target tree."""
        values = {}
        for anchor, crossing in product(self._anchors(copy), crossings):
            value = crossing.read_at in (None, anchor.label) and carried(crossing, anchor.bottom)
            if value:
                values.setdefault((crossing.target, crossing.written_at), value)
        for (feature, label), value in values.items():
            for _, node in tree.nodes("anchor"):
                if label in (None, node.label):
                    yield Constraint(node.name, {}, {feature: value})

    def start_features(self, crossings, own):
        """What the top of the target's root must meet."""
        found = dict(own)
        for crossing in crossings:
            if value := carried(crossing, self.top.root.top):
                found[crossing.target] = value
        return found


def _wrapped(tree):
    """The path of each argument that a tree takes as a predicative foot does, by number."""
    nodes, arguments = dict(tree.root.walk()), tree.arguments()
    alike = {n: path for path, n in arguments.items() if nodes[path].label == tree.root.label}
    return {} if tree.kind == "modifier" else alike


def turns(copy, is_modifier, pairing, trees):
    """What a predicate may turn into, each with the number of its host, given its target trees."""
    feet = {t.arguments()[t.nodes("foot")[0][0]] for t in trees if t.kind == "modifier"}
    if is_modifier:
        foot = renumbered(pairing, int(copy.foot_argument))
        must = copy.tree.kind == "modifier" and foot not in feet
        if must and any(foot in _wrapped(tree) for tree in trees):
            return [("predicative", int(copy.foot_argument))]
    elif all(tree.kind == "modifier" for tree in trees):
        return [("modifier", n) for n in _wrapped(copy.tree) if renumbered(pairing, n) in feet]
    return [(None, None)]


class Graph:
    """A meaning that is being changed."""

    def __init__(self, original):
        self.arcs, self.main = set(original.arcs), original.main
        self.modifiers = {host: list(own) for host, own in original.modifiers.items()}

    def governor(self, predicate):
        own = self.modifiers[predicate]
        return next((h for h, _, d in self.arcs if d is predicate and h not in own), None)

    def argument(self, copy, number):
        return next(d for h, n, d in self.arcs if h is copy and n == number)

    def move(self, modifiers, old, new):
        heads = [*modifiers, self.governor(old)]
        self.arcs = {(h, n, new if d is old and h in heads else d) for h, n, d in self.arcs}
        self.modifiers[old] = [m for m in self.modifiers[old] if m not in modifiers]
        self.modifiers[new] += modifiers
        self.main = new if self.main is old else self.main

    def to_predicative(self, copy, number):
        host, top = self.argument(copy, number), copy
        while self.governor(top):
            top = self.governor(top)
        own = self.modifiers[host]
        self.move(own[own.index(copy) + 1 :], host, top)
        self.modifiers[host].remove(copy)

    def to_modifier(self, copy, number):
        host, foot = self.argument(copy, number), _wrapped(copy.tree)[number]
        staying = [child for path, child in copy.attached if path != foot[: len(path)]]
        self.modifiers[host].append(copy)
        self.move([m for m in self.modifiers[copy] if m not in staying], copy, host)


def transferred(source, pairings, turns):
    """The target's meaning, given each predicate's entry and what it turns into."""
    graph = Graph(source.meaning)
    lowered = {copy: n for copy, (kind, n) in turns.items() if kind == "modifier"}
    while lowered:
        lowest = next(c for c, n in lowered.items() if graph.argument(c, n) not in lowered)
        graph.to_modifier(lowest, lowered.pop(lowest))
    for copy, (kind, number) in turns.items():
        if kind == "predicative":
            graph.to_predicative(copy, number)
    arcs = {(h, renumbered(pairings[h], n), d) for h, n, d in graph.arcs}
    return Meaning(arcs, graph.modifiers, graph.main)
