"""Random grammars, and sentences that they nearly always derive."""

import random
from dataclasses import replace

from oracle.derivations import Derivation, leaf_words, may_adjoin, wrap
from oracle.model import SILENT, Constraint, Entry, Grammar, Node, Tree, Var
from oracle.readings import read

LONGEST = 6


class Stuck(Exception):
    pass


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.adjunction = ("multiple", "single")[seed % 2]
        self.density = (0, 0.25, 0.5)[seed // 2 % 3]
        self.silence = self.chance(0.3)
        self.labels = self.pick(["S", "SA", "SSA", "SAB"])
        self.words = self.pick(["ab", "abc", "abcd"])
        self.grammar = self._grammar()

    def chance(self, probability):
        return self.random.random() < probability

    def _atoms(self):
        return set(self.random.sample("pqr", 2)) if self.chance(0.35) else {self.pick("ppqr")}

    def _value(self, feature, depth):
        """`h` holds structures. `f` and `g` hold atoms, but for a rare structure to clash with."""
        if feature == "h":
            value = self._structure(depth + 1) if depth < 2 and self.chance(0.6) else None
            return value if value and self.chance(0.7) else Var(self.pick("uw"), value)
        if self.chance(0.02):
            return {"f": self._atoms()}
        if self.chance(0.5):
            return Var(self.pick("xxy"), self._atoms() if self.chance(0.15) else None)
        return self._atoms()

    def _structure(self, depth=0):
        features = dict.fromkeys(self.random.choices("fffggh", k=self.pick([1, 1, 2])))
        return {feature: self._value(feature, depth) for feature in features}

    def _features(self):
        if not self.chance(self.density):
            return {}
        if self.chance(0.15):
            return Var(self.pick("uw"), self._structure() if self.chance(0.3) else None)
        return self._structure()

    def _node(self, kind, label=None, **more):
        node = Node(kind, label or self.pick(self.labels), top=self._features(), **more)
        if kind != "site":
            node.bottom = self._features()
        return node

    def _shape(self, leaves, label=None, depth=0):
        """An inner node over these leaves."""
        children = []
        while leaves:
            n = self.random.randint(1, len(leaves)) if depth < 2 and self.chance(0.35) else 0
            children.append(self._shape(leaves[:n], None, depth + 1) if n else leaves[0])
            leaves = leaves[n or 1 :]
        return self._node("inner", label, children=children)

    def _leaves(self, kind, label, simple):
        if self.chance(0.8):
            leaves = [self._node("anchor", mark=self.pick("+◇"), name="m")]
            if self.chance(0.25):
                leaves.append(self._node("anchor", mark="++", name="c"))
        elif self.silence and self.chance(0.7):
            leaves = [Node("empty")] if kind == "initial" or self.chance(0.5) else []
        else:
            leaves = [Node("word", self.pick(self.words))]
        for _ in range(self.pick([0, 0, 0, 1, 1, 2, 3])):
            extra = self.pick(["word", "empty"] + ["site"] * (0 if simple else 4))
            if extra == "site":
                leaves.append(self._node("site", mark=self.pick("!↓")))
            else:
                leaves.append(Node(extra, self.pick(self.words) if extra == "word" else ""))
        if kind != "initial":
            leaves.append(self._node("foot", label, mark="*"))
        self.random.shuffle(leaves)
        return leaves

    def tree(self, name, kind, label=None, simple=False):
        label = label or self.pick(self.labels)
        leaves = self._leaves(kind, label, simple)
        if len(leaves) == 1 and leaves[0].kind == "anchor" and self.chance(0.3):
            root = replace(leaves[0], label=label)
        else:
            root = self._shape(leaves, label)
        numbers = self.random.sample(range(5), 5)
        for n, (_, node) in enumerate(root.walk()):
            if node.kind in ("site", "foot") and self.chance(0.5):
                node.number = numbers.pop()
            if node.kind in ("inner", "site", "foot") and self.chance(0.5):
                node.name = f"{'s' if node.kind == 'site' else 'n'}{n}"
        return Tree(name, kind, root)

    def _restrict(self, node, trees, families):
        names = [t.name for t in trees if t.kind != "initial" and t.root.label == node.label]
        names += [family for family, members in families.items() if set(members) & set(names)]
        if self.chance(0.2):
            node.forbidden = True
        elif names:
            node.obligatory = self.chance(0.08)
            if self.chance(0.5 if node.obligatory else 0.12):
                node.allowed = tuple(dict.fromkeys(self.random.choices(names, k=2)))

    def _lexical(self, trees):
        names = sorted({node.name for tree in trees for _, node in tree.root.walk()} - {""})
        constraints = []
        if self.chance(self.density):
            constraints.append(Constraint("", self._features(), self._structure()))
        for name in names:
            if self.chance(self.density / 2):
                bottom = {} if name.startswith("s") else self._features()
                top = self._features() if bottom else self._structure()
                constraints.append(Constraint(name, top, bottom))
        return tuple(constraints)

    def _forms(self):
        def readings():
            if not self.density:
                return [{}]
            atoms = self.random.sample("pqr", self.pick([1, 1, 2]))
            return [{self.pick("ffg"): {atom}} for atom in atoms]

        return {word: readings() for word in self.random.sample(self.words, self.pick([1, 2]))}

    def _entry(self, lemma, name, trees, lemmas):
        entry = Entry(lemma, name, self._lexical(trees))
        if len(trees[0].nodes("anchor")) > 1:
            choices = [self.pick(lemmas)] if lemmas and self.chance(0.4) else self.words
            words = dict.fromkeys(self.random.choices([*choices, *choices, SILENT], k=2))
            entry.anchors = {self.pick("cccm"): list(words)}
        return entry

    def _entries(self, grammar):
        """No lemma gets one tree twice, but by the very same entry or with another atom."""
        entries, lemmas, taken = [], [], set()
        names = [tree.name for tree in grammar.trees if tree.nodes("anchor")]
        for name in [*names, *grammar.families, *self.random.sample(names, len(names) // 2)]:
            trees, lemma = grammar.named(name), self.pick(self.words)
            if self.silence and self.chance(0.15):
                lemma = ""
            elif self.chance(0.25):
                lemma = f"lemma{len(entries)}"
            if any((lemma, tree) in taken for tree in trees):
                continue
            taken.update((lemma, tree) for tree in trees)
            entry = self._entry(lemma, name, trees, lemmas)
            entries.append(entry)
            if lemma.startswith("lemma"):
                entry.forms = self._forms()
                lemmas += [] if entry.features else [lemma]
            elif self.chance(0.1):
                entries.append(entry)
            elif self.density and self.chance(0.2):
                other = Constraint("m", {"k": {"p"}}, {})
                entries.append(replace(entry, features=(*entry.features, other)))
        return entries

    def _grammar(self):
        trees = [
            self.tree(f"base{label}", "initial", label, simple=True)
            for label in sorted(set(self.labels))
        ]
        for n in range(self.random.randint(2, 5)):
            kind = self.pick(["initial", "modifier", "modifier", "predicative", "predicative"])
            trees.append(self.tree(f"t{n}", kind))
        families = {}
        for anchors in (1, 2):
            alike = [tree.name for tree in trees if len(tree.nodes("anchor")) == anchors]
            if len(alike) > 1 and self.chance(0.4):
                families[f"family{anchors}"] = self.random.sample(alike, 2)
        for tree in trees:
            for _, node in tree.nodes("inner") + tree.nodes("anchor"):
                self._restrict(node, trees, families)
        start_features = self._structure() if self.chance(self.density) else {}
        grammar = Grammar(trees, families, [], "S", start_features, self.adjunction)
        grammar.entries = self._entries(grammar)
        return grammar

    def _derive(self, anchored, wanted, budget):
        """A random derivation from one of the trees that are `wanted`."""
        choices = [one for one in anchored if wanted(one.tree)]
        if not choices or not budget:
            raise Stuck
        budget.pop()
        host, attached = self.pick(choices), []

        def attach(path, wanted):
            attached.append((path, self._derive(anchored, wanted, budget)))
            return attached[-1][1]

        def grow(path, node):
            if node.kind == "site":
                return attach(
                    path, lambda t: (t.kind, t.root.label) == ("initial", node.label)
                ).words
            if node.kind == "inner":
                words = sum((grow((*path, n), c) for n, c in enumerate(node.children, 1)), ())
            else:
                words = leaf_words(host, path, node)
            below = []

            def fits(tree):
                return may_adjoin(self.grammar, node, below, tree)

            while (node.obligatory and not below) or (
                budget and self.chance(0.3) and any(map(fits, self.grammar.trees))
            ):
                adjunct = attach(path, fits)
                below.append(adjunct.anchored.tree)
                words = wrap(adjunct.words, words)
            return words

        words = grow((), host.tree.root)
        return Derivation(host, tuple(attached), words)

    def sentences(self):
        """Yields of derivations that unify, of one that does not, and one changed at random."""
        anchored, good, bad = self.grammar.anchored(), {}, {}
        for _ in range(25):
            try:
                found = self._derive(
                    anchored, lambda t: (t.kind, t.root.label) == ("initial", "S"), [None] * 6
                )
            except Stuck:
                continue
            if len(found.words) <= LONGEST:
                (good if read(found, self.grammar.start_features) else bad)[found.words] = None
        chosen = [*list(good)[:2], *sorted(good, key=len)[-2:], *list(bad)[:1]]
        changed = list(self.pick(chosen or [()]))
        at = self.random.randint(0, len(changed))
        changed[at : at + self.pick([0, 1])] = self.random.sample(self.words, self.pick([0, 1, 1]))
        if self.chance(0.3):
            self.random.shuffle(changed)
        return [list(words) for words in dict.fromkeys([*chosen, tuple(changed)])]

    def rearranged(self):
        """The same grammar with its trees in another order, among four that no word selects."""
        trees = list(self.grammar.trees)
        while len(trees) < len(self.grammar.trees) + 4:
            kind = self.pick(["initial", "modifier", "predicative"])
            tree = self.tree(f"{self.pick('az')}{len(trees)}", kind)
            trees += [tree] if tree.nodes("anchor") else []
        self.random.shuffle(trees)
        return replace(self.grammar, trees=trees)
