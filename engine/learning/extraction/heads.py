"""Which child heads a phrase: a percolation table in the manner of Magerman and Collins.

It differs from theirs where the head is to be the predicate: a relative clause is headed by its
verb, and a coordination by its first conjunct.
"""

from engine.learning.extraction.constituents import (
    ADJECTIVES,
    ADVERBS,
    CLAUSES,
    NOUNS,
    PUNCTUATION,
    VERBS,
    Constituent,
)

FIRST, LAST = 1, -1
_Search = tuple[int, tuple[str, ...]]
"""From which end to look, and for which labels."""

_NOMINAL: list[_Search] = [
    (LAST, (*NOUNS, "NML", "NX", "PRP", "EX")),
    (LAST, ("$", "FW")),
    (LAST, ("CD", "QP")),
    (LAST, (*ADJECTIVES, "ADJP", "VBG", "VBN")),
]
_CLAUSAL: list[_Search] = [
    (FIRST, ("VP",)),
    (FIRST, (*VERBS, "MD", "TO")),
    (FIRST, (*CLAUSES, "SBARQ")),
    (FIRST, ("FRAG", "UCP")),
    (LAST, ("ADJP", "NP", "PP", "SBAR")),
]
_PREPOSITIONAL: list[_Search] = [
    (LAST, ("IN", "TO")),
    (FIRST, (*VERBS, "SYM", "RP", "FW")),
    (FIRST, ("PP", "WHPP")),
    (FIRST, (*ADJECTIVES, *ADVERBS, "HYPH", "CC")),
]
_TABLE: dict[str, list[_Search]] = {
    "S": _CLAUSAL,
    "SINV": _CLAUSAL,
    "SQ": _CLAUSAL,
    "SBARQ": [(FIRST, ("SQ", "S", "SINV", "SBARQ", "FRAG"))],
    "SBAR": [
        (LAST, ("IN",)),
        (FIRST, ("WHADVP", "WHPP")),
        (FIRST, ("SBAR",)),
        (FIRST, (*CLAUSES, "FRAG")),
    ],
    "VP": [(FIRST, (*VERBS, "MD", "TO")), (FIRST, ("VP",)), (FIRST, ("SYM", "ADJP", "JJ", "NN"))],
    "NP": [(FIRST, ("NP",)), *_NOMINAL],
    "NML": _NOMINAL,
    "NX": _NOMINAL,
    "NAC": _NOMINAL,
    "WHNP": [(FIRST, ("WHNP",)), (LAST, NOUNS), (FIRST, ("WDT", "WP", "NP"))],
    "PP": _PREPOSITIONAL,
    "WHPP": _PREPOSITIONAL,
    "ADJP": [(LAST, (*ADJECTIVES, "VBN", "VBG")), (FIRST, ("ADJP",)), (LAST, (*NOUNS, "FW"))],
    "ADVP": [(LAST, (*ADVERBS, "FW")), (FIRST, ("ADVP",)), (LAST, ("IN", *ADJECTIVES))],
    "WHADVP": [(FIRST, ("WRB",))],
    "QP": [(FIRST, ("$",)), (LAST, ("CD",))],
    "CONJP": [(FIRST, ("CC",)), (LAST, ("IN", "RB"))],
    "LST": [(FIRST, ("LS",))],
    "RRC": [(FIRST, ("VP", "ADJP", "PP", "NP"))],
}
PARENTHESES = ("PRN", "CIT")


def head_of(phrase: Constituent) -> Constituent:
    children = phrase.children
    if len(children) == 1 or (phrase.label in PARENTHESES and children[0].label in PUNCTUATION):
        return children[0]
    if phrase.label in CLAUSES and not any(child.label in ("VP", *VERBS) for child in children):
        predicates = [child for child in children if "PRD" in child.functions]
        children = predicates or children
    central = [child for child in children if not child.is_adverbial] or children
    for direction, labels in _TABLE.get(phrase.label, ()):
        for child in central[::direction]:
            if child.label in labels:
                return child
    content = [own for own in central if own.label not in (*PUNCTUATION, "CC", "LST", "PRN")]
    is_head_final = phrase.label in ("NP", "NML", "ADJP", "ADVP", "QP")
    return (content or central)[-1 if is_head_final else 0]
