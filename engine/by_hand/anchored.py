"""Anchored trees: elementary trees with their words, which stand in no sentence yet."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import product

from engine.grammar.grammar import Grammar
from engine.grammar.lexicon import SILENT, Filler
from engine.grammar.trees import ElementaryTree, Mark
from engine.limits import DEFAULT_LIMITS
from engine.tag.run import compiled_once
from engine.tag.selection import Choice, Selection
from engine.tokens import Sentence, read_sentence
from engine.wording import quoted

_Filling = tuple[str, tuple[Choice, ...]]
"""A word for an anchor, and its lexical entries."""


@dataclass(frozen=True)
class AnchoredTree:
    tree: ElementaryTree
    head: int | None
    lemma: str
    words: tuple[tuple[int, str], ...]
    """The word under each anchor that has one, and each fixed word, left to right."""
    entries: Mapping[int, tuple[Choice, ...]] = field(compare=False)
    """The lexical entries of each anchor. All stay open until features decide between them."""

    @property
    def word(self) -> str:
        """The head's word, if it has one."""
        return next((word for node, word in self.words if node == self.head), SILENT)

    @property
    def name(self) -> str:
        """What a sentence calls it by: its word, or else its tree."""
        return quoted(self.word) if self.word else str(self.tree)

    def __str__(self) -> str:
        return f"{self.tree} for {self.name}" if self.word else str(self.tree)


def anchored_by(
    grammar: Grammar, sentence: Sentence, position: int, *, within: bool
) -> Iterator[AnchoredTree]:
    """The trees of one word, the smallest first. `within` keeps to the sentence's other words."""
    selector = compiled_once(grammar).selector
    selections = selector.selections(sentence.spellings[position], sentence.tags[position])
    for selection in sorted(selections, key=lambda own: len(own.tree.nodes)):
        if not within or all(word in sentence.positions for word in selection.tree.words):
            word = sentence.tokens[position]
            yield from _anchorings(grammar, selection, word, sentence if within else None)


def wordless(grammar: Grammar, within: Sentence | None = None) -> Iterator[AnchoredTree]:
    """The trees that no word has to select."""
    for selection in compiled_once(grammar).selector.wordless:
        yield from _anchorings(grammar, selection, SILENT, within)


def with_tree(grammar: Grammar, word: str, name: str) -> Iterator[AnchoredTree]:
    """The ways in which one word, or none, anchors the tree with this name."""
    spellings = tuple(dict.fromkeys((word, word.lower())))
    for selection in compiled_once(grammar).selector.selections(spellings):
        if selection.tree.name == name:
            yield from _anchorings(grammar, selection, word, None)


def _anchorings(
    grammar: Grammar, selection: Selection, word: str, within: Sentence | None
) -> Iterator[AnchoredTree]:
    tree, head = selection.tree, selection.head
    options = {node: _fillings(grammar, filler, within) for node, filler in selection.fillers}
    if head is not None and tree.anchors:
        options[head] = [(word, selection.choices)]
    fixed = {node: tree.nodes[node].label for node in tree.marked(Mark.WORD)}
    for fillings in product(*options.values()):
        filled = dict(zip(options, fillings, strict=True))
        words = fixed | {node: own for node, (own, _) in filled.items() if own != SILENT}
        entries = {node: choices for node, (_, choices) in filled.items()}
        yield AnchoredTree(tree, head, selection.lemma, tuple(sorted(words.items())), entries)


def _fillings(grammar: Grammar, filler: Filler, sentence: Sentence | None) -> list[_Filling]:
    """What may stand at a further anchor: a word of the sentence or, with none, of the lexicon."""
    if sentence is None:
        lexicon = grammar.lexicon
        forms = [form for word in filler.words if word for form in lexicon.spellings(word)]
        sentence = read_sentence(grammar, forms, max(len(forms), DEFAULT_LIMITS.words))[0]
    places = compiled_once(grammar).selector.fill(filler, sentence)
    words = {SILENT if at is None else sentence.tokens[at]: own for at, own in places.items()}
    return list(words.items())
