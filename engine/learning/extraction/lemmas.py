"""Lemmas for a treebank: from CoNLL-U of the same sentences, or else from a lemmatizer."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from engine.errors import FileError, Location, Problem
from engine.formats.conllu_rows import BLANK, read_sentences
from engine.formats.options import ReadOptions
from engine.formats.penn import ALL_BRACKETS, Tree, unescaped
from engine.wording import counted, listed

_INFLECTED = ("NNS", "VBD", "VBG", "VBN", "VBP", "VBZ", "JJR", "JJS", "RBR", "RBS")
_MOST_FLAWS = 10
_CLITICS = {"'s": "be", "'re": "be", "'m": "be", "'ve": "have", "'d": "have"}


@lru_cache(maxsize=1 << 16)
def lemmatize(form: str, tag: str) -> str:
    """The lemmatizer knows no tags, so it is asked only where the tag says it is inflected."""
    is_capitalised = form[1:] == form[1:].lower() and form.replace("-", "").isalpha()
    word = form.lower() if is_capitalised and not tag.startswith("NNP") and form != "I" else form
    if tag not in _INFLECTED:
        return word
    if tag.startswith("V") and (verb := _CLITICS.get(word.replace("’", "'"))):
        return verb
    import simplemma  # Its dictionary takes a while to load.

    if word.islower() and simplemma.is_known(word, lang="en"):
        return simplemma.lemmatize(word, lang="en").lower()
    return word.removesuffix("s") or word if tag in ("NNS", "VBZ") else word


class Lemmas:
    """Finds a tree's sentence by its words, so that one lost tree does not shift the rest."""

    def __init__(
        self, paths: Sequence[Path], options: ReadOptions, problems: list[Problem]
    ) -> None:
        self._names, self._problems = [path.name for path in paths], problems
        self._unmatched: list[Location] = []
        self._known: dict[tuple[str, ...], list[str]] = {}
        flaws: list[Problem] = []
        for path in paths:
            for sentence in read_sentences(path, options, flaws):
                forms = tuple([_spelling(row.form) for row in sentence.words])
                self._known.setdefault(forms, [row.lemma for row in sentence.words])
        problems += [replace(flaw, severity="warning") for flaw in flaws[:_MOST_FLAWS]]

    @classmethod
    def beside(cls, treebank: Path, options: ReadOptions, problems: list[Problem]) -> "Lemmas":
        """From the `.conllu` file with the treebank's name, if there is one and it can be read."""
        path = treebank.with_suffix(".conllu")
        try:
            return cls([path] * (path != treebank and path.is_file()), options, problems)
        except FileError as error:
            problems += [replace(problem, severity="warning") for problem in error.problems]
            return cls([], options, problems)

    def of(self, words: Sequence[Tree], location: Location) -> list[str]:
        known = self._known.get(tuple([_spelling(own.word) for own in words]))
        if known is None:
            self._unmatched.append(location)
        return [
            lemmatize(own.word, own.label) if lemma == BLANK else lemma
            for own, lemma in zip(words, known or [BLANK] * len(words), strict=True)
        ]

    def report(self) -> None:
        """Warn, once, of the trees whose sentences were not found."""
        if self._names and self._unmatched:
            more = len(self._unmatched) - 1
            others = f", or those of {counted(more, 'later tree')}" if more else ""
            message = (
                f"no sentence of {listed(self._names, 'or')} has this tree's words{others}; "
                "the lemmatizer gave their lemmas"
            )
            self._problems.append(Problem("warning", message, self._unmatched[0]))


def _spelling(word: str) -> str:
    return unescaped(word, ALL_BRACKETS).replace(" ", "_")
