"""Which of a head's sisters are its arguments, and which verbs are operators on another."""

from engine.learning.extraction.constituents import CLAUSES, VERBS, Constituent, Role
from engine.learning.extraction.heads import PARENTHESES

AUXILIARIES = ("be", "have", "do")
COPULAS = ("be", "become", "remain", "seem", "appear")
COMPLEMENTISERS = ("that", "whether", "if", "for")
RAISING = ("seem", "appear", "tend", "happen", "prove", "continue", "begin", "go", "have")
_WH_WORDS = (["WDT"], ["WP"], ["WP$"])
_SELECTED = frozenset(["PRD", "CLR", "PUT", "DTV"])
_SENTENTIAL = (*CLAUSES, "SBAR", "SBARQ")
OBJECTS = ("NP", *_SENTENTIAL)
_VERBAL_COMPLEMENTS = (*OBJECTS, "VP", "ADJP", "UCP")


def mark_arguments(phrase: Constituent, head: Constituent) -> None:
    at = phrase.children.index(head)
    left, right = phrase.children[:at], phrase.children[at + 1 :]
    if head.label == phrase.label:
        return
    if phrase.label in CLAUSES and head.label not in CLAUSES:
        if subject := _subject(phrase, left, right):
            subject.role = Role.SUBJECT
    elif phrase.label in ("SBAR", "SBARQ") and head.label in CLAUSES:
        for filler in [own for own in left if _is_wh_phrase(own)][-1:]:
            filler.role = Role.FILLER
    # A textbook's tree may have a word for a whole phrase, as in `(NP Mary)`.
    phrases = [own for own in right if own.children or own.label == "NP"]
    for complement in _complements(phrase, head, phrases):
        if complement.role is Role.ADJUNCT:
            complement.role = Role.COMPLEMENT


def _is_wh_phrase(phrase: Constituent) -> bool:
    """Some treebanks label it by its function, as in `(NP-SBJ (WDT which))`."""
    words = [own.label for own in phrase.children[:1]]
    return phrase.label.startswith("WH") or (phrase.label == "NP" and words in _WH_WORDS)


def _subject(
    clause: Constituent, left: list[Constituent], right: list[Constituent]
) -> Constituent | None:
    sisters = [*reversed(left), *right]
    tagged = [own for own in sisters if "SBJ" in own.functions]
    if tagged or any("SBJ" in gap.functions for gap in clause.gaps):
        return next(iter(tagged), None)
    # A treebank may have no function tags.
    candidates = reversed(left) if clause.label == "S" else sisters
    return next((own for own in candidates if own.label == "NP" and not own.is_adverbial), None)


def _complements(
    phrase: Constituent, head: Constituent, following: list[Constituent]
) -> list[Constituent]:
    if phrase.label == "VP" or (phrase.label in CLAUSES and head.label in VERBS):
        return [
            own
            for own in following
            if not own.functions.isdisjoint(_SELECTED)
            or (own.label in _VERBAL_COMPLEMENTS and not own.is_adverbial)
        ]
    if phrase.label in ("PP", "WHPP") or (phrase.label in PARENTHESES and head.is_word):
        phrases = [own for own in following if own.label not in PARENTHESES]
        return [own for own in phrases if own.label != "ADVP"][:1] or phrases[:1]
    if phrase.label == "SBAR" and head.label not in CLAUSES:
        return [own for own in following if own.label in (*CLAUSES, "FRAG")][:1]
    if phrase.label in ("ADJP", "NML") and head.is_word:
        return [own for own in following if own.label in _SENTENTIAL and not own.is_adverbial][:1]
    return []


def is_raising(verb: Constituent, phrase: Constituent, complement: Constituent) -> bool:
    """Whether a verb's subject is its complement's: *seems to sleep*, *is known to sleep*."""
    if complement.label != "S" or [own.label for own in complement.children] != ["VP"]:
        return False
    if [own.label for own in complement.children[0].children[:1]] != ["TO"]:
        return False
    has_object = any(gap.label == "NP" for gap in phrase.gaps)
    return verb.lemma in RAISING or (verb.is_passive and not has_object)


def is_predicate(phrase: Constituent) -> bool:
    """Whether a copula's complement, or a small clause's head, has a subject of its own."""
    return phrase.label == "ADJP" or (phrase.label == "PP" and "PRD" in phrase.functions)
