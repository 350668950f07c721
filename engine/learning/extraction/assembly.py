"""From derivations to the grammar that licenses them."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import count

from engine.grammar.grammar import Grammar
from engine.grammar.trees import NA, ElementaryTree, Kind, Node
from engine.learning.examples import Example
from engine.learning.extraction.lexicon import Anchoring, build_lexicon
from engine.tag.derivation import Use
from engine.tag.selection import Choice

_ENOUGH_USES = 200
"""After so many uses of a tree, a node at which nothing has adjoined is closed."""
_EXAMPLES = 8


def assemble(examples: Sequence[Example], names: Sequence[str], wrapper: str) -> Grammar:
    """The examples are changed to use the grammar's trees, and its one lemma for a tagged form."""
    uses = [use for example in examples for use in example.uses]
    trees = _closed_trees(uses)
    choices = _usual_choices(uses)
    anchorings: Counter[Anchoring] = Counter()
    for use in uses:
        ((anchor, choice),) = use.choices.items()
        use.tree = trees[use.tree.name]
        use.choices[anchor] = choice = choices[use.word, choice.pos]
        anchorings[Anchoring(use.word, choice.lemma, choice.pos, use.tree.name)] += 1
    lexicon, families = build_lexicon(anchorings)
    tops = Counter(example.uses[0].tree.root.label for example in examples)
    start, *others = [label for label, _ in tops.most_common()]
    return Grammar(
        "grammar",
        trees,
        families,
        lexicon,
        start,
        tuple(others),
        treebank=wrapper,
        description=f"A lexicalised TAG extracted from {len(examples):,} trees of "
        f"{_listed(names)}. Each tree's name spells its structure.",
        examples=_plain_sentences(examples, start),
        is_imported=False,
    )


def _listed(names: Sequence[str]) -> str:
    return ", ".join(names) if len(names) <= 3 else f"{names[0]} and {len(names) - 1} more files"


def _closed_trees(uses: Sequence[Use]) -> dict[str, ElementaryTree]:
    """The trees, most frequent first, with NA where nothing adjoins: open nodes cost time."""
    frequency = Counter(use.tree for use in uses)
    hosts: dict[ElementaryTree, set[int]] = defaultdict(set)
    example: dict[ElementaryTree, Counter[str]] = defaultdict(Counter)
    for use in uses:
        hosts[use.tree].update(use.attached)
        example[use.tree][use.word] += 1
    labels = {tree.root.label for tree in frequency if tree.kind is not Kind.INITIAL}
    trees = {}
    for tree in sorted(frequency, key=lambda tree: (-frequency[tree], tree.name)):
        is_well_known = frequency[tree] >= _ENOUGH_USES
        closed = {
            number
            for number, node in enumerate(tree.nodes)
            if node.takes_adjunction
            and (node.label not in labels or (is_well_known and number not in hosts[tree]))
        }
        words = "  ".join([word for word, _ in example[tree].most_common(3)])
        comment = f"Seen {frequency[tree]:,}×, as with: {words}"
        root = _closing(tree.root, closed, count())
        trees[tree.name] = ElementaryTree(tree.name, tree.kind, root, comment)
    return trees


def _closing(node: Node, closed: set[int], numbers: "count[int]") -> Node:
    constraint = NA if next(numbers) in closed else node.constraint
    children = tuple([_closing(child, closed, numbers) for child in node.children])
    return replace(node, children=children, constraint=constraint)


def _usual_choices(uses: Sequence[Use]) -> dict[tuple[str, str], Choice]:
    """A second lemma for a form and its tag would only double the parses."""
    seen = Counter((use.word, choice) for use in uses for choice in use.choices.values())
    return {(word, choice.pos): choice for (word, choice), _ in reversed(seen.most_common())}


def _plain_sentences(examples: Sequence[Example], start: str) -> tuple[str, ...]:
    """A few short sentences of ordinary words, from all over the treebank."""
    short = [own for own in examples if len(own.tokens) <= 10]
    plain = [
        own
        for own in short
        if own.uses[0].tree.root.label == start
        and len(own.tokens) >= 5
        and all(token.isalpha() for token in own.tokens[:-1])
    ]
    sentences = list(dict.fromkeys(" ".join(own.tokens) for own in plain or short))
    return tuple(sentences[:: max(1, len(sentences) // _EXAMPLES)][:_EXAMPLES])
