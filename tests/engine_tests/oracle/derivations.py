"""Every derivation of a sentence, listed by size and without regard to features."""

from typing import NamedTuple

from oracle.model import SILENT, Anchored

FOOT = "*"


class TooMany(Exception):
    pass


class Derivation(NamedTuple):
    anchored: Anchored
    attached: tuple  # of (path, Derivation); the adjuncts at one path go innermost first
    words: tuple


def wrap(outer, inner):
    foot = outer.index(FOOT)
    return outer[:foot] + inner + outer[foot + 1 :]


def leaf_words(anchored, path, node):
    if node.kind == "foot":
        return (FOOT,)
    word = anchored.words[path] if node.kind == "anchor" else node.label
    return () if word in ("", SILENT) else (word,)


def may_adjoin(grammar, node, below, tree):
    """Whether a tree may adjoin at a node, outside the trees that are there already."""
    if node.kind not in ("inner", "anchor") or node.forbidden:
        return False
    if tree.kind == "initial" or tree.root.label != node.label:
        return False
    if node.allowed and not any(tree in grammar.named(name) for name in node.allowed):
        return False
    if grammar.adjunction == "single":
        return not below
    return all(other.kind == "modifier" for other in below)


class Enumerator:
    """Its only cleverness is to drop a part whose words are not in the sentence."""

    def __init__(self, grammar, sentence, effort):
        self.grammar = grammar
        self.sentence = tuple(sentence)
        self.text = "".join(f"<{word}>" for word in sentence)
        self.effort = effort
        self.anchored = grammar.anchored()
        self.known = {}

    def of_size(self, size):
        whole = self._initial(self.grammar.start, size)
        return [derivation for derivation in whole if derivation.words == self.sentence]

    def _fits(self, words):
        self.effort -= 1
        if self.effort < 0:
            raise TooMany
        left, _, right = "".join(w if w == FOOT else f"<{w}>" for w in words).partition(FOOT)
        return left in self.text and right in self.text[self.text.index(left) + len(left) :]

    def _once(self, method, *arguments):
        key = (method.__name__, *arguments)
        if key not in self.known:
            self.known[key] = list(method(*arguments))
        return self.known[key]

    def _initial(self, label, size):
        for derivation in self._once(self._trees, size):
            tree = derivation.anchored.tree
            if tree.kind == "initial" and tree.root.label == label:
                yield derivation

    def _trees(self, size):
        for anchored in self.anchored if size else ():
            for attached, words in self._once(
                self._node, anchored, (), anchored.tree.root, size - 1
            ):
                yield Derivation(anchored, attached, words)

    def _node(self, anchored, path, node, size):
        """Each way to attach exactly `size` trees at and below a node."""
        for attached, words, adjuncts in self._once(self._stacked, anchored, path, node, size):
            if adjuncts or not node.obligatory:
                yield attached, words

    def _stacked(self, anchored, path, node, size):
        for attached, words in self._bare(anchored, path, node, size):
            if self._fits(words):
                yield attached, words, ()
        for inner in range(size):
            for attached, words, below in self._once(self._stacked, anchored, path, node, inner):
                for adjunct in self._once(self._trees, size - inner):
                    tree = adjunct.anchored.tree
                    if may_adjoin(self.grammar, node, below, tree):
                        wrapped = wrap(adjunct.words, words)
                        if self._fits(wrapped):
                            yield (*attached, (path, adjunct)), wrapped, (*below, tree)

    def _bare(self, anchored, path, node, size):
        if node.kind == "inner":
            yield from self._once(self._children, anchored, path, node, len(node.children), size)
        elif node.kind == "site":
            for derivation in self._initial(node.label, size):
                yield ((path, derivation),), derivation.words
        elif size == 0:
            yield (), leaf_words(anchored, path, node)

    def _children(self, anchored, path, node, n, size):
        """The same for the first `n` children of a node."""
        if n == 0:
            yield from [((), ())] if size == 0 else []
            return
        for share in range(size + 1):
            lasts = self._once(self._node, anchored, (*path, n), node.children[n - 1], share)
            firsts = self._once(self._children, anchored, path, node, n - 1, size - share)
            for attached, words in firsts:
                for more, rest in lasts:
                    if self._fits(words + rest):
                        yield attached + more, words + rest
