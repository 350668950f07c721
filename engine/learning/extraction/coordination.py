"""Coordination, lists and apposition.

The first conjunct is the head. Each later one substitutes into a tree that the conjunction or the
comma before it anchors, so that it needs no tree of its own kind: `(NP NP* Conj+ NP!)`.
"""

from itertools import groupby

from engine.learning.extraction.constituents import PUNCTUATION, Constituent, Role
from engine.learning.extraction.heads import PARENTHESES
from engine.learning.extraction.shape import FLAT

CONJUNCTIONS = ("CC", "CONJP")
_SEPARATORS = (",", ":", "-LRB-", "SYM", "HYPH")
_OF_WORDS = ("NML", "NX", "ADJP", "ADVP", "UCP")
_OF_ANYTHING = ("FRAG", "UCP", *PARENTHESES)


def bracket_conjuncts(phrase: Constituent) -> Constituent | None:
    """Give each conjunct of *red wine and beer* a phrase. Returns the first, if there are any."""

    def separates(child: Constituent) -> bool:
        return child.label in (*CONJUNCTIONS, ",")

    if phrase.label not in _OF_WORDS or not any(map(separates, phrase.children[1:-1])):
        return None
    runs = [(is_between, list(run)) for is_between, run in groupby(phrase.children, separates)]
    conjuncts = [run for is_between, run in runs if not is_between]
    if len(conjuncts) < 2:
        return None
    for run in conjuncts:
        if len(run) > 1 or (run[0].is_word and phrase.label != "UCP"):
            run[:] = [Constituent(phrase.label, run[:], shape=FLAT)]
    phrase.children = [child for _, run in runs for child in run]
    return conjuncts[0][0]


def link_conjuncts(phrase: Constituent) -> None:
    """Right of the head and its arguments, make one adjunct of each separator and its conjunct."""
    children, head = phrase.children, phrase.head
    at = 1 + max(n for n, child in enumerate(children) if child.role is not Role.ADJUNCT)
    linked = children[:at]
    while at < len(children):
        separator, end = children[at], _conjunct(phrase, head, at)
        if end is None:
            linked.append(separator)
        else:
            separator.role, children[end].role = Role.HEAD, Role.COMPLEMENT
            if separator.label in CONJUNCTIONS and linked[-1].label in (",", ":"):
                separator.before = (linked.pop(),) if linked[-1].role is Role.ADJUNCT else ()
            linked.append(Constituent("", children[at : end + 1], is_link=True))
        at = (end or at) + 1
    phrase.children = linked


def _conjunct(phrase: Constituent, head: Constituent, at: int) -> int | None:
    """Where the conjunct stands that the child at this place introduces, if it does."""
    children = phrase.children
    if children[at].label in CONJUNCTIONS:
        others = []
        for later in range(at + 1, len(children)):
            if children[later].label in CONJUNCTIONS:
                break
            if children[later].label == head.label:
                return later
            if children[later].label not in PUNCTUATION:
                others.append(later)
        return next(iter(others), None)
    if children[at].label not in _SEPARATORS or at + 1 == len(children):
        return None
    following = children[at + 1]
    if following.is_word or following.is_adverbial or following.label in (*CONJUNCTIONS, "PRN"):
        return None
    is_alike = following.label in (head.label, phrase.label) or phrase.label in _OF_ANYTHING
    return at + 1 if is_alike or children[at].label == ":" else None
