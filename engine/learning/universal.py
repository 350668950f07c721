"""Schuler's arcs from a Universal Dependencies tree, as an extracted grammar would give them.

UD hangs function words from content words. Here they are predicates: a preposition takes the
modified word (0) and its object (1), and an auxiliary takes the verb, and then stands for it.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

from engine.errors import FileError
from engine.formats.conllu_rows import BLANK, Sentence, pairs
from engine.learning.examples import Triple
from engine.learning.extraction.arguments import COPULAS, RAISING
from engine.learning.extraction.frames import CIRCUMSTANCE, RELATIVE_WORD
from engine.learning.extraction.lemmas import lemmatize

_SUBJECTS = ("nsubj", "csubj")
_COMPLEMENTS = ("obj", "iobj", "ccomp", "xcomp")
_ARGUMENTS = (*_SUBJECTS, *_COMPLEMENTS, "expl")
_OF_NOUNS = ("det", "amod", "nummod", "nmod", "compound", "flat", "acl", "appos")
_RELATIVE_WORDS = ("who", "whom", "which", "that")


class Arcs(NamedTuple):
    """One reading of a sentence. As in a derivation, there is an arc for each word but one."""

    main: str
    triples: list[Triple]


class Readings(NamedTuple):
    semantic: Arcs
    reversed: Arcs


@dataclass(eq=False)
class _Word:
    position: int
    lemma: str
    upos: str
    relation: str
    subtype: str
    is_past_participle: bool
    dependents: list["_Word"] = field(default_factory=list)

    def having(self, *relations: str) -> list["_Word"]:
        return [own for own in self.dependents if own.relation in relations]

    @property
    def is_passive(self) -> bool:
        is_bare = self.is_past_participle and not self.having("aux", "obj", *_SUBJECTS)
        return is_bare or any(own.subtype == "pass" for own in self.dependents)

    def take(self, words: list["_Word"]) -> "_Word | None":
        """Remove the last of these dependents, which is to play another part."""
        if words:
            self.dependents.remove(words[-1])
        return words[-1] if words else None


@dataclass
class _Phrase:
    """A word with all that hangs from it."""

    anchor: _Word
    """The word whose tree the others attach to."""
    operators: list[_Word] = field(default_factory=list)
    """The predicative trees over it, innermost first."""
    subject: int = 0
    foot: int = 0
    """The number of its subject, and of the word that it modifies."""

    @property
    def variable(self) -> _Word:
        return self.operators[-1] if self.operators else self.anchor


def readings(sentence: Sentence) -> Readings:
    """Raises a `FileError` if the sentence's heads make no tree."""
    words = _top_down(sentence)
    conversion = _Conversion()
    for word in reversed(words):
        conversion.phrases[word] = conversion.phrase(word)
    top = conversion.phrases[words[0]]
    return Readings(
        Arcs(top.variable.lemma, conversion.semantic), Arcs(top.anchor.lemma, conversion.reversed)
    )


def _top_down(sentence: Sentence) -> list[_Word]:
    words = {}
    for position, row in enumerate(sentence.words):
        if BLANK in (row.head, row.deprel):
            raise FileError.at(sentence.place(row, "head"), "this word needs a HEAD and a DEPREL")
        lemma = lemmatize(row.form, row.xpos) if row.lemma == BLANK else row.lemma
        relation, _, subtype = row.deprel.partition(":")
        features = pairs(row.feats)
        is_participle = (features.get("VerbForm"), features.get("Tense")) == ("Part", "Past")
        is_participle |= row.xpos == "VBN"
        words[row.id] = _Word(position, lemma, row.upos, relation, subtype, is_participle)
    order: list[_Word] = []
    for row in sentence.words:
        (order if row.head == "0" else words[row.head].dependents).append(words[row.id])
    if len(order) != 1:
        raise FileError.at(sentence.place(), f"this sentence has {len(order)} roots, not one")
    for word in order:
        order += word.dependents
    if len(order) < len(words):
        raise FileError.at(sentence.place(), "the heads in this sentence make a cycle")
    return order


class _Conversion:
    def __init__(self) -> None:
        self.phrases: dict[_Word, _Phrase] = {}
        self.semantic: list[Triple] = []
        self.reversed: list[Triple] = []

    def _arc(self, predicate: _Word, number: int, variable: _Word, host: _Word) -> None:
        """The argument is a variable in the semantic reading, and a tree in the reversed one."""
        self.semantic.append(Triple(predicate.lemma, str(number), variable.lemma))
        self.reversed.append(Triple(predicate.lemma, str(number), host.lemma))

    def _substitute(self, predicate: _Word, number: int, argument: _Phrase) -> None:
        self._arc(predicate, number, argument.variable, argument.anchor)

    def _govern(self, function_word: _Word, argument: _Phrase) -> _Phrase:
        self._substitute(function_word, 1, argument)
        return _Phrase(function_word)

    def phrase(self, word: _Word) -> _Phrase:
        """Of a word whose dependents have theirs already. It uses those dependents up."""
        marker, separator = word.take(_markers(word)), word.take(_separators(word))
        for comma in word.having("punct"):
            if separator and comma.position < separator.position:
                word.take([comma])
                self._arc(self.phrases[comma].anchor, 0, separator, separator)
        is_relative = word.subtype == "relcl"
        phrase = self._predicate(word)
        operators = word.having("aux", "cop") + [m for m in word.having("mark") if m.lemma == "to"]
        for operator in sorted(operators, key=lambda own: -own.position):
            word.take([operator])
            self._apply(operator, phrase)
        if word.relation == "advcl" or (is_relative and word.having(*_SUBJECTS)):
            phrase.foot = CIRCUMSTANCE
        else:
            phrase.foot = phrase.subject
        self._arguments(word, phrase, is_relative)
        for dependent in word.dependents:
            if dependent.relation not in _ARGUMENTS:
                self._modify(word, phrase, dependent)
        for link in filter(None, [marker, separator]):
            phrase = self._govern(link, phrase)
        return phrase

    def _apply(self, operator: _Word, phrase: _Phrase) -> None:
        self._arc(operator, 0, phrase.variable, phrase.variable)
        phrase.operators.append(operator)

    def _predicate(self, word: _Word) -> _Phrase:
        """The word itself, unless a copula or a raising verb makes another the predicate."""
        if raised := word.take(_raised(word)):
            phrase = self.phrases[raised]
            self._apply(word, phrase)
            return phrase
        if not word.having("cop") or word.upos in ("ADJ", "VERB"):
            has_object = bool(word.having(*_COMPLEMENTS))
            return _Phrase(word, subject=(1 + has_object) * word.is_passive)
        for dependent in word.having(*_OF_NOUNS):
            word.take([dependent])
            self._modify(word, _Phrase(word), dependent)
        governor = word.take(word.having("case")) or word.take(word.having("cop"))
        assert governor is not None
        return self._govern(governor, _Phrase(word))

    def _arguments(self, word: _Word, phrase: _Phrase, is_relative: bool) -> None:
        has_clause = bool(word.having("ccomp", "xcomp"))
        for own in word.having(*_ARGUMENTS):
            if own.relation == "iobj" or (own.relation == "obj" and has_clause):
                number = 2
            elif own.relation in _COMPLEMENTS or (own.relation != "expl" and word.having("expl")):
                number = 1
            else:
                number = phrase.subject
            if is_relative and own.lemma in _RELATIVE_WORDS:
                phrase.foot, number = number, RELATIVE_WORD
            is_own = own.relation in _COMPLEMENTS and word in phrase.operators
            self._substitute(word if is_own else phrase.anchor, number, self.phrases[own])
        lacks_object = word.upos == "VERB" and not (word.is_passive or word.having(*_COMPLEMENTS))
        if is_relative and phrase.foot == CIRCUMSTANCE and lacks_object:
            phrase.foot = 1

    def _modify(self, word: _Word, phrase: _Phrase, dependent: _Word) -> None:
        """An adjunct stands over the operators after it, or over all if it is the clause's."""
        subjects = word.having(*_SUBJECTS, "expl")
        is_of_clause = (
            (bool(subjects) and dependent.position < subjects[0].position)
            or (dependent.relation == "punct" and dependent.position > word.position)
            or (dependent.relation in ("conj", "parataxis") and bool(dependent.having(*_SUBJECTS)))
        )
        later = [own for own in phrase.operators if own.position > dependent.position]
        over = phrase.variable if is_of_clause else [phrase.anchor, *later][-1]
        adjunct = self.phrases[dependent]
        self._arc(adjunct.anchor, adjunct.foot, over, phrase.anchor if is_of_clause else over)


def _markers(word: _Word) -> list[_Word]:
    """The prepositions and subordinators that govern a word's phrase."""
    marks = [own for own in word.having("mark") if own.lemma != "to"]
    cases = [] if word.having("cop") else word.having("case")
    return cases or (marks if word.relation in ("advcl", "acl") else [])


def _separators(word: _Word) -> list[_Word]:
    """The conjunction or, failing that, the punctuation that introduces a later conjunct."""
    if word.relation not in ("conj", "appos", "parataxis"):
        return []
    before = [own for own in word.having("punct") if own.position < word.position]
    return word.having("cc") or before[:1]


def _raised(word: _Word) -> list[_Word]:
    """The complement whose subject this word's subject is."""
    if word.having("obj", "iobj"):
        return []
    return [
        own
        for own in word.having("xcomp")
        if (own.upos == "ADJ" and word.lemma in COPULAS)
        or (own.upos == "VERB" and (word.lemma in RAISING or word.is_passive))
    ]
