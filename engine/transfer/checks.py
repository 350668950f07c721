"""Whether what a transfer file names means anything in its grammar."""

from engine.grammar.grammar import Grammar
from engine.grammar.rarities import features_of_trees, features_of_words
from engine.grammar.trees import ElementaryTree
from engine.transfer.lexicon import Term
from engine.wording import no_such, quoted


def flaw_of(term: Term, grammar: Grammar) -> str:
    """A name in a term that its grammar lacks, in words; or nothing."""
    lexicon, lemma = grammar.lexicon, term.name
    trees = _trees_of(lemma, grammar)
    if not trees:
        if lexicon.defaults or any(p.severity == "error" for p in grammar.problems):
            return ""  # The defaults serve any lemma; or its trees may be those in error.
        analyses = [a.lemma for a, _ in lexicon.listed(lemma) if a.lemma != lemma]
        if analyses:
            return f"{quoted(lemma)} is only a form; write its lemma, {quoted(analyses[0])}"
        return no_such(f"lemma in {grammar.name}", lemma, lexicon.entries)
    return _misfit(term, trees)


def lacking_argument(lemma: str, number: int, grammar: Grammar) -> str:
    """Why a link to or from this argument can never be followed; or nothing."""
    trees = _trees_of(lemma, grammar)
    if not trees or any(node.argument == number for tree in trees for node in tree.nodes):
        return ""
    return f"no tree of {quoted(lemma)} has an argument {number}"


def lacking_feature(name: str, grammar: Grammar) -> str:
    """Why a feature can never cross; or nothing."""
    if name in features_of_trees(grammar) or name in features_of_words(grammar):
        return ""
    known = features_of_trees(grammar) | features_of_words(grammar)
    return no_such(f"feature in {grammar.name}", name, known)


def _trees_of(lemma: str, grammar: Grammar) -> list[ElementaryTree]:
    entries = grammar.lexicon.entries.get(lemma, ())
    trees = [tree for entry in entries for tree in grammar.expand(entry.trees)]
    return trees or [tree for tree in grammar.trees.values() if tree.lemma == lemma]


def _misfit(term: Term, trees: list[ElementaryTree]) -> str:
    allowed, anchors, features = term.condition
    trees = [tree for tree in trees if allowed is None or tree.name in allowed]
    if not trees:
        return f"{quoted(term.name)} has none of the trees that its condition names"
    nodes = [
        own.node for part in features if not part.is_template for own in part.nodes if own.node
    ]
    for name in (*nodes, *(name for name, _ in anchors)):
        if not any(name in tree.named for tree in trees):
            return no_such(f"node in the trees of {quoted(term.name)}", name, trees[0].named)
    return ""
