"""From a derivation back to the treebank's tree.

Each adjunction adds a level, and Penn phrases are flat. Subscripts in the elementary trees say
which levels the treebank does not have:

    VP_flat*        the adjunct's other children join the node that it adjoins to
    VP_flat, NP_flat!   the node's children take its place
    NML_base        a base phrase: it is labelled as its parent, or is its parent if it is alone
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from engine.formats import penn
from engine.formats.penn import Tree
from engine.grammar.grammar import Grammar
from engine.grammar.trees import ANCHORS, Mark
from engine.tag.derivation import Use
from engine.tag.derived import DerivedNode, derive

FLAT, BASE = "flat", "base"


@dataclass(slots=True)
class _Phrase:
    """A phrase that adjuncts may still join. A word's has the word for its one child."""

    label: str
    children: list[Tree] = field(default_factory=list)
    is_flat: bool = False
    is_word: bool = False

    def finished(self) -> list[Tree]:
        """What it gives its parent. A base phrase has had no label until now."""
        children = self.children
        if len(children) == 1 and not children[0].label:
            children = list(children[0].children)
        children = [own if own.label else own._replace(label=self.label) for own in children]
        if self.is_flat or self.is_word or not children:
            return children
        return [Tree(self.label, tuple(children))]


def treebank_shape(uses: Sequence[Use], tokens: Sequence[str]) -> Tree:
    """The derived tree as a treebank has it: flat, with tags for anchors, and nothing empty."""
    derived = derive(uses[0], tokens)
    phrases: dict[int, _Phrase] = {}
    for number in reversed(range(len(derived))):
        node = derived[number]
        below = [phrases.pop(child) for child in node.children]
        written = node.use.tree.nodes[node.node]
        if node.is_leaf:
            phrases[number] = _word(node)
        elif written.mark in ANCHORS:
            phrases[number] = below[0]
        else:
            phrases[number] = _phrase(node, below)
    top = phrases[0]
    top.is_flat = False
    trees = top.finished()
    return trees[0] if len(trees) == 1 else Tree(top.label, tuple(trees))


def _word(leaf: DerivedNode) -> _Phrase:
    choice = leaf.use.choices.get(leaf.node)
    tag = (choice.pos if choice else "") or leaf.use.tree.nodes[leaf.node].label
    word = [] if leaf.position is None else [Tree(tag, (), penn.unescaped(leaf.label))]
    return _Phrase(tag, word, is_word=True)


def _phrase(node: DerivedNode, below: list[_Phrase]) -> _Phrase:
    tree = node.use.tree
    phrase = _Phrase(node.label, is_flat=tree.nodes[node.node].subscript == FLAT)
    for number, child in zip(tree.children[node.node], below, strict=True):
        place = tree.nodes[number]
        if place.subscript == FLAT and place.mark is Mark.FOOT:
            phrase.is_flat |= child.is_flat
            phrase.children += child.children
        elif place.subscript == BASE and not child.is_word:
            child.is_flat = True
            words = tuple(child.finished())
            phrase.children += [Tree("", words)] * bool(words)
        else:
            child.is_flat |= place.subscript == FLAT and place.mark is Mark.SITE
            phrase.children += child.finished()
    return phrase


def spell_shape(grammar: Grammar, uses: Sequence[Use], tokens: Sequence[str]) -> str:
    """On one line, inside what the grammar's treebank puts round a tree."""
    return penn.spell(treebank_shape(uses, tokens), grammar.treebank or "*")
