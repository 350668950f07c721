"""Elementary trees as rewriting rules.

A rule's right side is its tree's leaves, with brackets round what each adjunction would wrap:

    (S NP! (VP V+))  with sleeps, snores     S[  NP[ ]  VP[ V[ {sleeps, snores} ] ]  ]

A site is a pair of brackets with nothing between them.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import Enum
from itertools import product
from math import inf
from typing import NamedTuple, TypeAlias

from engine.generation.effort import Effort
from engine.grammar.frozen import Frozen, branch, freeze
from engine.grammar.grammar import Grammar
from engine.grammar.lexicon import SILENT, Description, Filler
from engine.grammar.openings import Opening, Openings
from engine.grammar.tree_features import TreeFeatures
from engine.grammar.trees import ElementaryTree, Mark
from engine.grammar.unification import Store, Term
from engine.grammar.usability import of_use
from engine.grammar.word_classes import WordClasses


class Sign(Enum):
    CLOSE = "]"
    FOOT = "*"


@dataclass(eq=False, frozen=True, slots=True)
class Words:
    """Words of which any one may stand here, and the label that it hangs under."""

    choices: tuple[str, ...]
    label: str


Symbol: TypeAlias = Words | Opening | Sign
_Anchors: TypeAlias = tuple[int, tuple[tuple[int, Filler], ...]]


class Rule(NamedTuple):
    symbols: tuple[Symbol, ...]
    features: Frozen
    """The root's top and the foot's bottom, then the top and the bottom of each opening."""
    width: int
    """How many words it has."""


class Lexeme(NamedTuple):
    """What stands at one anchor. It is silent if it has no words."""

    anchor: int
    words: tuple[str, ...]
    features: tuple[Description, ...]


class Rules:
    """The rules of one grammar, each made when it is first tried."""

    def __init__(self, grammar: Grammar, classes: WordClasses, effort: Effort) -> None:
        self._classes, self._effort = classes, effort
        selected: dict[ElementaryTree, int] = {}
        for tree in grammar.trees.values():
            effort.report()
            if (fewest := self._fewest_words(tree)) < inf:
                selected[tree] = int(fewest)
        # Useless trees could be tried in ever longer drafts, and hide that a language has ended.
        useful = of_use(grammar, self._classes, selected, effort.report)
        self.fewest = {tree: fewest for tree, fewest in selected.items() if tree in useful}
        """The trees, and how few words of its own each can have."""
        self.openings = Openings(grammar, self.fewest)
        self._anchorings: dict[ElementaryTree, list[tuple[Lexeme, ...]]] = {}
        self._bare: dict[ElementaryTree, tuple[Store, TreeFeatures]] = {}
        self._rules: dict[tuple[ElementaryTree, int], Rule | None] = {}
        self._words: dict[tuple[tuple[str, ...], str], Words] = {}

    def _fewest_words(self, tree: ElementaryTree) -> float:
        fewest = inf if tree.anchors else 0
        for own in self._classes.of_tree.get(tree, ()):
            if own.members:
                silent = sum(SILENT in filler.words for filler in own.entry.anchors)
                fewest = min(fewest, max(len(tree.anchors) - silent - (SILENT in own.words[:1]), 0))
        return len(tree.words) + fewest

    def anchorings(self, tree: ElementaryTree) -> list[tuple[Lexeme, ...]]:
        """Every way to put a class of words at each anchor."""
        if tree not in self._anchorings:
            found: list[tuple[Lexeme, ...]] = [] if tree.anchors else [()]
            alike: dict[_Anchors, dict[tuple[Description, ...], tuple[str, ...]]] = {}
            for own in self._classes.of_tree.get(tree, ()):
                self._effort.report()
                words = alike.setdefault(own.entry.anchoring(tree) or (0, ()), {})
                words[own.features] = words.get(own.features, ()) + own.words
            for (head, fillers), words in alike.items():
                choices = [list(_lexemes(head, words))]
                choices += [list(_lexemes(n, self._fillings(filler))) for n, filler in fillers]
                for anchoring in product(*choices):
                    self._effort.step()
                    found.append(anchoring)
            self._anchorings[tree] = found
        return self._anchorings[tree]

    def _fillings(self, filler: Filler) -> dict[tuple[Description, ...], tuple[str, ...]]:
        """The words of a further anchor, by their features."""
        lexicon = self._classes.lexicon
        found: dict[tuple[Description, ...], dict[str, None]] = {}
        for lemma in filler.words:
            if lemma == SILENT:
                found.setdefault((), {})[SILENT] = None
                continue
            for word in filter(None, [lemma] if filler.literal else self._classes.spellings(lemma)):
                for analysis in lexicon.fillings(word, filler):
                    found.setdefault(analysis.features, {})[word] = None
        return {features: tuple(words) for features, words in found.items()}

    def bare(self, tree: ElementaryTree) -> tuple[Store, TreeFeatures]:
        """A tree's features without any word's. The store is not to be changed."""
        if tree not in self._bare:
            self._effort.step(4)
            store = Store()
            self._bare[tree] = store, self.openings.instantiate(store, tree)
        return self._bare[tree]

    def rule(self, tree: ElementaryTree, number: int) -> Rule | None:
        """The rule for one of a tree's anchorings, unless its features clash."""
        if (tree, number) not in self._rules:
            self._effort.step(2)
            self._rules[tree, number] = self._rule(tree, self.anchorings(tree)[number])
        return self._rules[tree, number]

    def _rule(self, tree: ElementaryTree, lexemes: tuple[Lexeme, ...]) -> Rule | None:
        bare, features = self.bare(tree)
        store = branch(bare)
        for anchor, _, descriptions in lexemes:
            features.describe(store, anchor, descriptions)
        if bare.clash or store.clash:
            return None
        words = {lexeme.anchor: lexeme.words for lexeme in lexemes}
        terms = ports(features)
        symbols: list[Symbol] = []
        ends: list[int] = []
        for number, node in enumerate(tree.nodes):
            if opening := self.openings.at(node):
                symbols.append(opening)
                terms += [features.tops[number], features.bottoms[number]]
                ends.append(tree.ends[number])
            if node.mark is Mark.FOOT:
                symbols.append(Sign.FOOT)
            elif node.mark is Mark.WORD:
                symbols.append(self._either((node.label,), tree.nodes[tree.parents[number]].label))
            elif words.get(number):
                symbols.append(self._either(words[number], node.label))
            while ends and ends[-1] == number + 1:
                symbols.append(Sign.CLOSE)
                ends.pop()
        width = sum(isinstance(symbol, Words) for symbol in symbols)
        return Rule(tuple(symbols), freeze(store, terms), width)

    def _either(self, choices: tuple[str, ...], label: str) -> Words:
        return self._words.setdefault((choices, label), Words(choices, label))


def ports(features: TreeFeatures) -> list[Term]:
    """What a host sees of a tree. An initial tree shows its root's top twice, as a site does."""
    foot = features.tree.foot
    return [features.tops[0], features.tops[0] if foot is None else features.bottoms[foot]]


def _lexemes(
    anchor: int, classes: Mapping[tuple[Description, ...], tuple[str, ...]]
) -> Iterator[Lexeme]:
    for features, words in classes.items():
        if SILENT in words:
            yield Lexeme(anchor, (), features)
        if spoken := tuple(dict.fromkeys(filter(None, words))):
            yield Lexeme(anchor, spoken, features)
