"""A whole treebank: its grammar and derivations, or its trees as a standard to measure against."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from engine.collector import without_cycle_collection
from engine.errors import FileError, Location, Problem
from engine.formats import penn
from engine.formats.options import ReadOptions
from engine.grammar.grammar import Grammar
from engine.grammar.trees import ElementaryTree
from engine.learning.examples import Example
from engine.learning.extraction.analysis import analyse
from engine.learning.extraction.assembly import assemble
from engine.learning.extraction.constituents import constituents
from engine.learning.extraction.decomposition import decompose
from engine.learning.extraction.lemmas import Lemmas
from engine.learning.extraction.shape import treebank_shape
from engine.limits import DEFAULT_LIMITS
from engine.tag.selection import Choice

Progress = Callable[[str, int, int], None]
"""Is told what is being done, how much of it is done, and how much there is."""

NO_WORDS = "it has no words"
TOO_DEEP = "it is nested too deeply"
OTHER_SHAPE = "its derivation gives another tree"

_AS_USUAL = ReadOptions()


@dataclass(frozen=True)
class Extraction:
    grammar: Grammar
    examples: list[Example]
    """The derivations that rebuild their trees exactly. The grammar is made from these alone."""
    read: int
    """How many well-formed trees there were."""
    failures: dict[str, list[Location]]
    """The trees that were not rebuilt, by cause."""
    problems: list[Problem]
    """An error for each malformed tree, and warnings."""


class Gold(NamedTuple):
    tree: penn.Tree
    """Without function tags, indices and empty elements."""
    tokens: tuple[str, ...]
    example: Example | None
    location: Location


def _silent(doing: str, done: int, total: int) -> None:
    """Progress that nobody watches."""


def extract(
    paths: Sequence[Path],
    *,
    conllu: Sequence[Path] = (),
    options: ReadOptions = _AS_USUAL,
    progress: Progress = _silent,
) -> Extraction:
    reading = _Reading(options, progress)
    with without_cycle_collection():
        examples = [own.example for own in reading.sentences(paths, conllu) if own.example]
        if not examples:
            place = Location(str(paths[0]) if paths else "")
            nothing = Problem("error", "there is no tree here to extract a grammar from", place)
            raise FileError([*reading.problems[:10], nothing])
        wrapper = reading.wrappers.most_common(1)[0][0]
        grammar = assemble(examples, [path.name for path in paths], wrapper)
    return Extraction(
        grammar, examples, reading.wrappers.total(), reading.failures, reading.problems
    )


def gold(
    paths: Sequence[Path],
    grammar: Grammar,
    *,
    conllu: Sequence[Path] = (),
    options: ReadOptions = _AS_USUAL,
    progress: Progress = _silent,
    problems: list[Problem] | None = None,
) -> list[Gold]:
    """Every well-formed tree that has words. What is wrong with the others joins `problems`.

    A derivation uses the grammar's own trees where it has them, and its own lemmas.
    """
    reading = _Reading(options, progress)
    with without_cycle_collection():
        sentences = list(reading.sentences(paths, conllu))
    for use in (use for own in sentences if own.example for use in own.example.uses):
        assert use.head is not None
        known = grammar.trees.get(use.tree.name)
        if known is not None and _skeleton(known) == _skeleton(use.tree):
            use.tree = known
        choice = use.choices[use.head]
        for analysis in grammar.lexicon.morphology.get(use.word, ()):
            if analysis.pos == choice.pos and analysis.lemma != choice.lemma:
                use.choices[use.head] = choice._replace(lemma=analysis.lemma)
    if problems is not None:
        problems += reading.problems
    return sentences


def _skeleton(tree: ElementaryTree) -> object:
    """All that a derivation takes for granted about a tree, which its owner may have edited."""
    return tree.kind, tree.parents, tree.head, tree.foot, tree.sites


class _Reading:
    """Derives the trees of some files, and keeps count of what becomes of them."""

    def __init__(self, options: ReadOptions, progress: Progress) -> None:
        self._options, self._progress = options, progress
        self._trees: dict[Hashable, ElementaryTree] = {}
        self._choices: dict[tuple[str, str], Choice] = {}
        self.wrappers: Counter[str] = Counter()
        self.failures: dict[str, list[Location]] = {}
        self.problems: list[Problem] = []

    def sentences(self, paths: Sequence[Path], conllu: Sequence[Path]) -> Iterator[Gold]:
        found = [(path, list(penn.read(path, self._options))) for path in paths]
        total = sum(isinstance(own, penn.Bracketed) for _, items in found for own in items)
        given = Lemmas(conllu, self._options, self.problems) if conllu else None
        for path, items in found:
            lemmas = given or Lemmas.beside(path, self._options, self.problems)
            items.reverse()
            while items:
                item = items.pop()
                if isinstance(item, Problem):
                    self.problems.append(item)
                    continue
                self.wrappers[item.wrapper] += 1
                if sentence := self._sentence(item, lemmas):
                    yield sentence
                self._progress("extracting trees", self.wrappers.total(), total)
            if lemmas is not given:
                lemmas.report()
        if given:
            given.report()

    def _sentence(self, item: penn.Bracketed, lemmas: Lemmas) -> Gold | None:
        tree = penn.normalised(item.tree)
        if tree is None:
            self.failures.setdefault(NO_WORDS, []).append(item.location)
            return None
        words = tree.leaves()
        tokens = tuple([leaf.word for leaf in words])
        try:
            example = self._derivation(item.tree, words, tokens, lemmas.of(words, item.location))
            cause = self._failure(example, tree)
        except RecursionError:
            cause = TOO_DEEP
        if cause:
            self.failures.setdefault(cause, []).append(item.location)
        return Gold(tree, tokens, None if cause else example, item.location)

    def _derivation(
        self, tree: penn.Tree, words: list[penn.Tree], tokens: tuple[str, ...], lemmas: list[str]
    ) -> Example:
        top = constituents(tree, lemmas)
        analyse(top)
        uses = decompose(top, self._trees)
        for use in uses:
            assert use.head is not None and use.position is not None
            reading = lemmas[use.position], words[use.position].label
            if reading not in self._choices:
                self._choices[reading] = Choice(*reading, "", ())
            use.choices[use.head] = self._choices[reading]
            use.set_words({use.head: use.position}, tokens)
        return Example(tokens, uses)

    def _failure(self, example: Example, tree: penn.Tree) -> str:
        if any(_is_too_deep(use.tree) for use in example.uses):
            return TOO_DEEP
        return "" if treebank_shape(example.uses, example.tokens) == tree else OTHER_SHAPE


def _is_too_deep(tree: ElementaryTree) -> bool:
    """Whether a grammar file that held it would be refused."""
    most = DEFAULT_LIMITS.depth
    return len(tree.nodes) > most and any(own.count(".") + 2 > most for own in tree.addresses)
