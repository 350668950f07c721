"""Giving every constituent its role, and adding the nodes that a flat treebank leaves out."""

from engine.learning.extraction.arguments import (
    AUXILIARIES,
    COMPLEMENTISERS,
    COPULAS,
    is_predicate,
    is_raising,
    mark_arguments,
)
from engine.learning.extraction.constituents import (
    ARGUMENT_ROLES,
    CLAUSES,
    VERBS,
    Constituent,
    Role,
)
from engine.learning.extraction.coordination import bracket_conjuncts, link_conjuncts
from engine.learning.extraction.heads import head_of
from engine.learning.extraction.shape import BASE, FLAT


def analyse(top: Constituent) -> None:
    """From the top down, as what a phrase is depends on the role that it plays."""
    pending = [(top, False)]
    while pending:
        phrase, is_perfect = pending.pop()
        if phrase.children:
            if not any(child.role is Role.HEAD for child in phrase.children):
                _assign_roles(phrase, is_perfect)
            _place_inner_adjuncts(phrase)
        verbs = [child for child in phrase.children if child.label in VERBS]
        is_perfect = verbs[0].lemma == "have" if verbs else is_perfect
        pending += [
            (own, is_perfect and (own.label == "VP" or own.is_link)) for own in phrase.children
        ]
        pending += [(own, False) for own in (*phrase.before, *phrase.after)]


def _assign_roles(phrase: Constituent, is_perfect: bool) -> None:
    if phrase.label == "NP":
        _add_base(phrase)
    elif phrase.label == "SBAR" and phrase.role in ARGUMENT_ROLES:
        _lower_complementiser(phrase)
    head = bracket_conjuncts(phrase) or _head(phrase)
    head.role = Role.HEAD
    if head.is_word:
        _classify(head, phrase, is_perfect)
    if head.label == "POS" and phrase.children[1:] == [head]:
        phrase.children[0].role = Role.COMPLEMENT
    mark_arguments(phrase, head)
    if phrase.label == "VP" and head.is_word:
        _find_operator(phrase, head)
    elif phrase.label == "S" and is_predicate(head):
        at = phrase.children.index(head)
        _add_predicate_phrase(phrase, at, at + 1)
    link_conjuncts(phrase)


def _head(phrase: Constituent) -> Constituent:
    first, last = phrase.children[0], phrase.children[-1]
    if phrase.label == "NP" and last.label == "POS":
        return last
    return first if phrase.shape == FLAT and phrase.label == "VP" else head_of(phrase)


def _classify(word: Constituent, phrase: Constituent, is_perfect: bool) -> None:
    """A head's class is its phrase's: *including* in a PP anchors a preposition's trees."""
    if phrase.label in ("PP", "WHPP"):
        word.word_class = "P"
    elif phrase.label == "SBAR":
        word.word_class = "C"
    elif phrase.label == "WHNP" and len(phrase.children) == 1:
        word.word_class = "Pro"
    elif word.label == "VBN" and word.lemma != "be":
        has_trace = any((gap.label, gap.trace) == ("NP", "*") for gap in phrase.gaps)
        word.is_passive = has_trace or not is_perfect


def _add_base(phrase: Constituent) -> None:
    """A noun's own modifiers adjoin inside the base phrase, and those of the NP outside it."""
    children = phrase.children
    if children[-1].label == "POS":
        if len(children) > 2 or (len(children) == 2 and children[0].label != "NP"):
            phrase.children = [Constituent("NP", children[:-1], shape=FLAT), children[-1]]
    elif not any(map(_may_head_noun_phrase, children)):
        phrase.children = [Constituent("NML", children, shape=BASE)]


def _may_head_noun_phrase(child: Constituent) -> bool:
    is_possessive = bool(child.children) and child.children[-1].label == "POS"
    return child.label == "NP" and not (is_possessive or child.is_adverbial)


def _lower_complementiser(phrase: Constituent) -> None:
    """*That* adjoins to its clause, so that the clause's verb is the governor's argument."""
    first, clause = phrase.children[0], phrase.children[-1]
    if first.is_word and first.lemma in COMPLEMENTISERS and clause.label in CLAUSES:
        first.word_class = "C"
        clause.before, phrase.children = tuple(phrase.children[:-1]), [clause]


def _find_operator(phrase: Constituent, verb: Constituent) -> None:
    """An auxiliary, a copula or a raising verb hands the headship to its complement."""
    complements = [own for own in phrase.children if own.role is Role.COMPLEMENT]
    if not complements:
        return
    complement = complements[0]
    if verb.lemma in COPULAS and is_predicate(complement):
        at = phrase.children.index(complement)
        complement = _add_predicate_phrase(phrase, at, len(phrase.children))
    elif len(complements) > 1:
        return
    elif is_raising(verb, phrase, complement):
        complement.children[0].role = Role.HEAD
    elif complement.label != "VP":
        return
    verb.role, complement.role = Role.OPERATOR, Role.HEAD
    if verb.lemma in AUXILIARIES and complement.label == "VP":
        verb.word_class = "Aux"


def _add_predicate_phrase(phrase: Constituent, start: int, end: int) -> Constituent:
    """A predicative adjective or preposition heads a VP, where its copula adjoins."""
    children = phrase.children[start:end]
    for child in children:
        child.role = Role.ADJUNCT
    added = Constituent("VP", children, shape=FLAT, role=Role.HEAD)
    phrase.children[start:end] = [added]
    return added


def _place_inner_adjuncts(phrase: Constituent) -> None:
    """Adjunction cannot put a word between two children of a node, so it goes to a lower one.

    Next to the head it adjoins to the head. Between two arguments it needs a node of its own.
    """
    children = phrase.children
    core = [n for n, child in enumerate(children) if child.role is not Role.ADJUNCT]
    if core[-1] - core[0] == len(core) - 1:
        return
    head = phrase.head
    at = children.index(head)
    start = max([n + 1 for n in core if n < at], default=at)
    end = min([n for n in core if n > at], default=at + 1)
    if head.label == "S" and start and children[start - 1].role is Role.OPERATOR:
        children[start - 1].after = tuple(children[start:at])
    else:
        head.before = (*children[start:at], *head.before)
    head.after += tuple(children[at + 1 : end])
    children[start:end] = [head]
    core = [n for n, child in enumerate(children) if child.role is not Role.ADJUNCT]
    if core[-1] - core[0] >= len(core):
        start, end = (core[0] + 1, core[-1] + 1)
        if children[core[-1]] is not head:
            start, end = core[0], core[-1]
        inner = Constituent(phrase.label, children[start:end], shape=FLAT, role=Role.HEAD)
        children[start:end] = [inner]
