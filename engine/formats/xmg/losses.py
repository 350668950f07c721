"""Notes on what a written grammar means here and not in other XMG tools, or has lost."""

from collections.abc import Sequence

from engine.formats.xmg.flattening import FlatLexicon, Group
from engine.formats.xmg.markup import FORBIDDEN
from engine.grammar.features import Value, Variable
from engine.grammar.grammar import Grammar
from engine.grammar.trees import Kind
from engine.wording import listed


def losses(grammar: Grammar, lexicon: FlatLexicon, texts: Sequence[str]) -> list[str]:
    trees, variants = grammar.trees.values(), lexicon.variants
    constraints = {node.constraint for tree in trees for node in tree.nodes}
    coanchors = {c for own in lexicon.lemmas.values() for anchor in own for c in anchor.coanchors}
    groups = {group for own in variants.values() for group in own}
    clashing = list(dict.fromkeys(v.tree.name for v in variants if v.sides() is None))
    lemmas = {coanchor.lemma for coanchor in coanchors}
    references = [own for form in lexicon.forms.references.values() for own in form]
    notes = {
        "other XMG tools allow one adjunction at a node, where this grammar allows several": (
            grammar.adjunction == "multiple" and any(t.kind is Kind.MODIFIER for t in trees)
        ),
        "other XMG tools will not enforce obligatory adjunction (@OA)": (
            any(constraint.obligatory for constraint in constraints)
        ),
        "other XMG tools will not enforce selective adjunction (@SA)": (
            any(constraint.allowed for constraint in constraints)
        ),
        "other XMG tools will not enforce the start features": grammar.start_features,
        "TuLiPA will not use the trees with no anchor, since other trees have one": (
            len({variant.head is None for variant in variants}) > 1
        ),
        "TuLiPA takes only the first form of a further anchor, and none of its features": (
            any(len(coanchor.forms) > 1 for coanchor in coanchors)
            or any(own.features and own.lemma in lemmas for own in references)
        ),
        "TuLiPA will not share a variable between two equations of a lemma": (
            any(map(_shares_variables, groups))
        ),
        "guessing at unknown words is lost; only the listed forms are written": (
            grammar.lexicon.defaults
        ),
        f"start labels other than {grammar.start} are lost": grammar.other_starts,
        "the link to a model is lost; name it with --model": grammar.model,
        "contractions are lost; type their words apart": grammar.contractions,
        f"trees whose features clash are left out: {listed(clashing)}": clashing,
        "characters that XML forbids are replaced, control characters by their pictures (␂)": (
            any(map(FORBIDDEN.search, texts))
        ),
    }
    return [note for note, applies in notes.items() if applies]


def _shares_variables(group: Group) -> bool:
    each = [_variables(side) for _, top, bottom in group.equations for side in (top, bottom)]
    return sum(map(len, each)) > len(set().union(*each))


def _variables(value: Value | None) -> set[str]:
    if isinstance(value, Variable):
        return {value.name} | _variables(value.value)
    arcs = value if isinstance(value, tuple) else ()
    return {name for _, inner in arcs for name in _variables(inner)}
