"""Reading corpora of CCG derivations, and suites, to learn from or to measure against."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

from engine.ccg.categories import Category
from engine.ccg.models.events import Example
from engine.ccg.models.rebuilding import Rebuilder, Rebuilt, Unbuildable
from engine.ccg.models.suites import saved_examples
from engine.ccg.models.trees import Written, normalised
from engine.collector import without_cycle_collection
from engine.errors import FileError, Location, Problem
from engine.formats import ccgbank, pmb
from engine.formats.encodings import sniffed
from engine.formats.options import ReadOptions
from engine.formats.source import as_on_disk, read_source
from engine.formats.suite import read_suite
from engine.grammar.grammar import Grammar

Progress: TypeAlias = Callable[[str, int, int], None]

_SIGNS = (
    (re.compile(r"(?m)^[ \t]*\(<[TL]\s"), ccgbank.read),
    (re.compile(r"(?m)^[ \t]*ccg\s*\("), pmb.read),
)
_SUFFIXES = (".auto", ".tags")
_ENOUGH_TO_TELL = 1 << 16


@dataclass
class Corpus:
    rebuilt: list[Rebuilt] = field(default_factory=list)
    saved: list[Example] = field(default_factory=list)
    """The parses of suites."""
    read: int = 0
    """How many derivations were well formed."""
    failures: dict[str, list[str]] = field(default_factory=dict)
    """By cause, the places and local trees of those that our rules cannot rebuild."""
    problems: list[Problem] = field(default_factory=list)

    @property
    def examples(self) -> list[Example]:
        return [own.example for own in self.rebuilt] + self.saved


def _files(path: Path) -> list[Path]:
    """A folder stands for the corpus files anywhere in it."""
    if not path.is_dir():
        return [path]
    return [own for own in sorted(path.rglob("*")) if own.suffix.lower() in _SUFFIXES]


def is_corpus(path: Path, options: ReadOptions) -> bool:
    """Whether it opens as CCGbank's files do, or the PMB's."""
    for own in _files(as_on_disk(path))[:1]:
        if own.is_file():
            with own.open("rb") as file:
                start = sniffed(str(own), file.read(_ENOUGH_TO_TELL), options.encoding)
            return any(sign.search(start) for sign, _ in _SIGNS)
    return False


def read_corpus(
    paths: Sequence[Path],
    table: Sequence[Category],
    options: ReadOptions,
    progress: Progress,
    grammar: Grammar | None = None,
) -> Corpus:
    """`table` extends the usual coindexation. Suites can be read only with their `grammar`."""
    corpus, written = Corpus(), list[Written]()
    with without_cycle_collection():
        for path in map(as_on_disk, paths):
            before, files = len(written) + len(corpus.saved), _files(path)
            for done, file in enumerate(files, 1):
                written += _read(file, options, grammar, corpus)
                progress("reading", done, len(files))
            if len(written) + len(corpus.saved) == before:
                message = "there is no CCG derivation here, in CCGbank's format or the PMB's"
                message += ", and no saved parse" * (grammar is not None)
                nothing = Problem("error", message, Location(str(path)))
                raise FileError([*corpus.problems[:10], nothing])
        rebuilder = Rebuilder((own.tree for own in written), table)
        for corpus.read, (tree, location) in enumerate(written, 1):
            try:
                corpus.rebuilt.append(rebuilder.rebuilt(tree))
            except Unbuildable as failure:
                cause, local_tree = failure.args
                corpus.failures.setdefault(cause, []).append(f"{location} ({local_tree})")
            progress("rebuilding", corpus.read, len(written))
    if not corpus.rebuilt and not corpus.saved:
        cause, places = next(iter(corpus.failures.items()))
        message = f"no derivation can be rebuilt; for one, {cause}: {places[0]}"
        raise FileError.at(Location(str(paths[0])), message)
    return corpus


def _read(
    path: Path, options: ReadOptions, grammar: Grammar | None, corpus: Corpus
) -> list[Written]:
    source = read_source(path, options.limits, options.encoding)
    corpus.problems += source.problems
    for sign, read in _SIGNS:
        if sign.search(source.text):
            return [Written(normalised(own), at) for own, at in read(source, corpus.problems)]
    if grammar is not None:
        examples, problems = saved_examples(grammar, read_suite(source, True), options.limits)
        corpus.saved += examples
        corpus.problems += problems
    return []
