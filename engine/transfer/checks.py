"""Whether one side of a transfer entry means anything in its grammar."""

from engine.grammar.grammar import Grammar
from engine.grammar.trees import ElementaryTree
from engine.transfer.lexicon import Term
from engine.wording import no_such, quoted


def flaw_of(term: Term, grammar: Grammar) -> str:
    """A name in a term that its grammar lacks, in words; or nothing."""
    lexicon, lemma = grammar.lexicon, term.name
    trees = [t for entry in lexicon.entries.get(lemma, ()) for t in grammar.expand(entry.trees)]
    trees = trees or [t for t in grammar.trees.values() if t.lemma == lemma]
    if not trees:
        if lexicon.defaults or any(p.severity == "error" for p in grammar.problems):
            return ""  # The defaults serve any lemma; or its trees may be those in error.
        analyses = [a.lemma for a, _ in lexicon.listed(lemma) if a.lemma != lemma]
        if analyses:
            return f"{quoted(lemma)} is only a form; write its lemma, {quoted(analyses[0])}"
        return no_such(f"lemma in {grammar.name}", lemma, lexicon.entries)
    return _misfit(term, trees)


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
