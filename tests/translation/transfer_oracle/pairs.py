"""Random pairs of grammars with a transfer file. Each form is one reading of one lemma."""

import json
from dataclasses import dataclass, field
from typing import NamedTuple

from oracle.generator import Generator, Stuck
from oracle.model import SILENT, Entry, Grammar, Node, Tree
from oracle.readings import read

LARGEST = 6


class Condition(NamedTuple):
    trees: tuple = ()
    further: str | None = None
    features: tuple = ()  # of (feature, atom)

    def __str__(self):
        further = [f"_c={self.further}"] if self.further else []
        return " ".join([*self.trees, *further, *(f"[{f}={atom}]" for f, atom in self.features)])


class Pairing(NamedTuple):
    source: str
    target: str
    links: dict
    reads: Condition
    builds: Condition
    only: str | None

    def reverse(self):
        links = {to: number for number, to in self.links.items()}
        return Pairing(self.target, self.source, links, self.builds, self.reads, self.only)

    def toml(self):
        links = self.links and _table({str(number): str(to) for number, to in self.links.items()})
        texts = {"source": str(self.reads), "target": str(self.builds), "only": self.only}
        keys = {"links": links} | {key: text and _quote(text) for key, text in texts.items()}
        keys = {key: value for key, value in keys.items() if value}
        return _table({"to": _quote(self.target), **keys}) if keys else _quote(self.target)


class Crossing(NamedTuple):
    source: str
    target: str
    values: tuple | None  # of (source atom, target atom)
    read_at: str | None = None
    written_at: str | None = None

    def reverse(self):
        values = self.values and tuple((to, atom) for atom, to in self.values)
        return Crossing(self.target, self.source, values, self.written_at, self.read_at)

    def toml(self):
        texts = {"to": self.target, "source": self.read_at, "target": self.written_at}
        keys = {key: _quote(text) for key, text in texts.items() if text}
        if self.values:
            lists = {a: [to for b, to in self.values if a == b] for a, _ in self.values}
            keys["values"] = _table({atom: _quote(to) for atom, to in lists.items()})
        return f"{self.source} = {_table(keys)}"


@dataclass
class Pair:
    source: Grammar
    target: Grammar
    pairings: list
    features: list
    sentence: list
    direction: str = "forward"

    def reverse(self):
        parts = (self.pairings, self.features, self.sentence)
        turned = ([one.reverse() for one in part] for part in parts)
        return Pair(self.target, self.source, *turned, "reverse")

    def toml(self):
        lines = ['source = "source.toml"', 'target = "target.toml"', "[transfer]"]
        for lemma in dict.fromkeys(pairing.source for pairing in self.pairings):
            own = [pairing.toml() for pairing in self.pairings if pairing.source == lemma]
            lines.append(f"{lemma} = [{', '.join(own)}]")
        lines += ["[features]", *(crossing.toml() for crossing in self.features)]
        lines += ["[sentence]", *(crossing.toml() for crossing in self.sentence)]
        return "\n".join(lines) + "\n"


def _quote(value):
    return json.dumps(value, ensure_ascii=False)


def _table(keys):
    return "{ " + ", ".join(f"{key} = {value}" for key, value in keys.items()) + " }"


class Frame(NamedTuple):
    """What a tree is to be like: `labels` has the label of each argument, by number."""

    kind: str
    root: str
    labels: dict
    foot: int | None


@dataclass
class Side:
    prefix: str
    trees: list = field(default_factory=list)
    entries: list = field(default_factory=list)
    lemmas: dict = field(default_factory=dict)  # lemma -> its trees


class PairGenerator(Generator):
    def _grammar(self):
        self.density = self.pick([0, 0, 0.1, 0.2])
        self.inflected = self.density or self.chance(0.3)
        self.labels = self.pick(["S", "S", "SSA", "SSA", "SA"])
        self.words, self.turning = "xy", self.chance(0.4)
        source, target, pairings = Side("s"), Side("t"), []
        frames = [Frame("initial", label, {}, None) for label in sorted(set(self.labels))]
        kinds = ["initial", "modifier", "predicative"]
        for kind in [*kinds, *self.random.choices([*kinds, "modifier"], k=self.pick([0, 1, 2]))]:
            frames.append(self._frame(kind))
        for frame in frames:
            lemma = self._lemma(source, frame)
            for _ in range(self.pick([1, 1, 1, 2])):
                pairings.append(self._pairing(source, target, lemma, frame))
            if self.chance(0.15):
                pairings.append(self._second_way(source, target, pairings[-1], frame))
        modes = (self.adjunction, self.pick(["multiple", "multiple", "single"]))
        grammars = [self._finish(*both) for both in zip((source, target), modes, strict=True)]
        features = self._crossings(0.6, self.labels) if self.inflected else []
        self.pair = Pair(*grammars, pairings, features, self._crossings(self.density * 3, "")[:1])
        return grammars[0]

    def _frame(self, kind):
        size = self.pick([1, 1, 2, 2, 3] if kind == "initial" else [1, 1, 1, 1, 2, 2])
        numbers = self.random.sample(range(3), size) if self.chance(0.3) else range(size)
        labels = {number: self.pick(self.labels) for number in numbers}
        foot = None if kind == "initial" else self.pick(list(labels))
        return Frame(kind, labels.get(foot) or self.pick(self.labels), labels, foot)

    def _varied(self, frame, change):
        """The same arguments, perhaps in a tree of another kind or with another foot."""
        if not frame.labels or not self.chance(change):
            return frame
        kind = self.pick(["initial", "modifier", "predicative", "predicative"])
        if kind == "initial":
            return frame._replace(kind=kind, foot=None)
        kept = frame.foot is not None and self.chance(0.6)
        foot = frame.foot if kept else self.pick(list(frame.labels))
        root = self.pick(self.labels) if self.chance(0.2) else frame.labels[foot]
        return Frame(kind, root, frame.labels | {foot: root}, foot)

    def _tree(self, name, frame, head, further):
        leaves = [head, *([self._node("anchor", mark="++", name="c")] if further else [])]
        for number, label in frame.labels.items():
            kind, mark = ("foot", "*") if number == frame.foot else ("site", "!")
            leaves.append(self._node(kind, label, mark=mark, number=number))
        if head.kind == "anchor" and self.chance(0.15):
            leaves.append(self.pick([Node("word", self.pick(self.words)), Node("empty")]))
        self.random.shuffle(leaves)
        if leaves == [head] and head.kind == "anchor" and self.chance(0.5):
            head.label = frame.root
            return Tree(name, frame.kind, head)
        return Tree(name, frame.kind, self._shape(leaves, frame.root, self.pick([0, 1])))

    def _lemma(self, side, frame):
        lemma, bare = f"{side.prefix}{len(side.lemmas)}", self.chance(0.08)
        forms, side.lemmas[lemma] = None, []
        if self.inflected and self.chance(0.6):
            feature = self.pick("ffg")
            atoms = self.random.sample("pqr", self.pick([1, 2, 2, 3]))
            forms = {f"{lemma}{atom}": [{feature: {atom}}] for atom in atoms}
        for n in range(self.pick([1, 1, 1, 1 if self.turning else 2, 2])):
            head = Node("word", lemma) if bare else self._node("anchor", mark="+", name="m")
            further = not bare and self.chance(0.15)
            tree = self._tree(f"{lemma}tree{n}", self._varied(frame, 0.6 * n), head, further)
            side.trees.append(tree)
            side.lemmas[lemma].append(tree)
            if not bare:
                words = self.random.sample(["u", "v", SILENT], self.pick([1, 1, 2]))
                anchors = {"c": words} if further else {}
                side.entries.append(Entry(lemma, tree.name, (), forms, anchors))
        return lemma

    def _condition(self, side, lemma):
        trees = side.lemmas[lemma]
        names = (self.pick(trees).name,) if self.chance(0.08) else ()
        anchors = max(len(t.nodes("anchor")) for t in trees if not names or t.name in names)
        further = self.pick(["u", "v", SILENT]) if anchors > 1 and self.chance(0.2) else None
        featured = anchors and self.inflected and self.chance(0.1)
        return Condition(names, further, ((self.pick("fg"), self.pick("pq")),) * bool(featured))

    def _links(self, frame):
        numbers = self.random.sample(range(3), len(frame.labels))
        links = dict(zip(frame.labels, numbers, strict=True)) if self.chance(0.35) else {}
        return {number: to for number, to in links.items() if number != to}

    def _pairing(self, source, target, lemma, frame):
        links = self._links(frame)
        labels = {links.get(number, number): label for number, label in frame.labels.items()}
        linked = frame._replace(labels=labels, foot=links.get(frame.foot, frame.foot))
        if self.turning and frame.foot is not None and self.chance(0.6):
            linked = linked._replace(kind="predicative" if frame.kind == "modifier" else "modifier")
        other = self._lemma(target, self._varied(linked, 0.15 if self.turning else 0.4))
        only = self.pick(["forward", "reverse"]) if self.chance(0.04) else None
        conditions = self._condition(source, lemma), self._condition(target, other)
        return Pairing(lemma, other, links, *conditions, only)

    def _second_way(self, source, target, pairing, frame):
        """One more entry, to a lemma that has one already."""
        other = pairing.target if self.chance(0.6) else self.pick(list(target.lemmas))
        conditions = self._condition(source, pairing.source), self._condition(target, other)
        return Pairing(pairing.source, other, self._links(frame), *conditions, None)

    def _finish(self, side, adjunction):
        for tree in side.trees:
            for _, node in tree.nodes("inner") + tree.nodes("anchor"):
                if self.chance(0.6):
                    self._restrict(node, side.trees, {})
        start_features = {"h": self._value("h", 0)} if self.chance(self.density) else {}
        return Grammar(side.trees, {}, side.entries, "S", start_features, adjunction)

    def _crossings(self, probability, labels):
        def label():
            return self.pick(labels) if labels and self.chance(0.2) else None

        def values():
            pairs = [(atom, to) for atom in "pqr" for to in "pqr"]
            return tuple(self.random.sample(pairs, 4)) if self.chance(0.5) else None

        return [
            Crossing(feature, self.pick([feature, feature, "f"]), values(), label(), label())
            for feature in "fg"
            if self.chance(probability)
        ]

    def derivations(self, grammar, most):
        """Some derivations that unify, the larger ones by preference."""
        self.grammar, anchored, found = grammar, grammar.anchored(), {}
        for _ in range(6 * most):
            try:
                derivation = self._derive(
                    anchored,
                    lambda tree: (tree.kind, tree.root.label) == ("initial", "S"),
                    [None] * self.pick([LARGEST - 2, LARGEST - 1, LARGEST]),
                )
            except Stuck:
                continue
            if reading := read(derivation, grammar.start_features):
                found[derivation] = min(reading.size, 4)
        return sorted(found, key=found.get, reverse=True)[:most]
