"""Training a model from files: suites, derivations, Penn-style trees or Universal Dependencies."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from engine.collector import without_cycle_collection
from engine.errors import FileError, Location, Problem
from engine.formats import conllu, native_writer
from engine.formats import model as model_file
from engine.formats.options import ReadOptions
from engine.formats.source import as_on_disk, read_source
from engine.formats.suite import read_suite
from engine.grammar.grammar import Grammar
from engine.learning import universal
from engine.learning.examples import Example, tagged
from engine.learning.extraction import Extraction, gold
from engine.learning.model import Model
from engine.learning.saved_parses import saved_examples
from engine.learning.supertagging import Supertaggers
from engine.learning.supertagging.tagging import Progress
from engine.tag.filtering import strongest

GRAMMAR, MODEL, DERIVATIONS = "grammar.toml", "model.json", "derivations.conllu"
"""The files of an extracted grammar's folder."""

WORDS_FOR_A_NETWORK = 5_000
"""With fewer, the taggers that only count do as well."""


@dataclass
class Corpus:
    examples: list[Example] = field(default_factory=list)
    arcs: list[universal.Readings] = field(default_factory=list)
    """Of the sentences that come without elementary trees."""
    problems: list[Problem] = field(default_factory=list)
    """What was left out, and why."""


def read_corpus(
    paths: Sequence[Path], grammar: Grammar, options: ReadOptions, progress: Progress
) -> Corpus:
    """Each file is recognised by what it holds. A folder stands for its extracted derivations."""
    corpus = Corpus()
    with without_cycle_collection():
        for path in map(as_on_disk, paths):
            path = path / DERIVATIONS if path.is_dir() else path
            before = len(corpus.examples) + len(corpus.arcs)
            _read(path, grammar, options, progress, corpus)
            if len(corpus.examples) + len(corpus.arcs) == before:
                message = "there is nothing here to learn from: no saved parse, derivation or tree"
                raise FileError(
                    [*corpus.problems[:10], Problem("error", message, Location(str(path)))]
                )
    return corpus


def _read(
    path: Path, grammar: Grammar, options: ReadOptions, progress: Progress, corpus: Corpus
) -> None:
    source = read_source(path, options.limits, options.encoding)
    if re.search(r"(?m)^\d+(\t[^\t\n]*){7}", source.text) or path.suffix.lower() == ".conllu":
        for sentence in conllu.read_sentences(path, options, corpus.problems):
            try:
                if conllu.is_derivation(sentence):
                    corpus.examples.append(conllu.example_of(sentence, grammar))
                else:
                    corpus.arcs.append(universal.readings(sentence))
            except FileError as error:
                corpus.problems += error.problems
    elif re.search(r"(?m)^\s*#:", source.text) or not re.search(r"(?m)^\s*\(", source.text):
        examples, problems = saved_examples(grammar, read_suite(source, True), options.limits)
        corpus.examples += examples
        corpus.problems += [*source.problems, *problems]
    else:
        trees = gold([path], grammar, options=options, progress=progress, problems=corpus.problems)
        corpus.examples += [tree.example for tree in trees if tree.example]


def train(corpus: Corpus, grammar: Grammar, network: bool | None, progress: Progress) -> Model:
    """Unless told, it trains the network where there is enough to train it on."""
    with without_cycle_collection():
        counts = Model.of(corpus.examples, grammar).counts
        for readings in corpus.arcs:
            counts.sentences += 1
            counts.add_arcs("semantic", *readings.semantic)
            counts.add_arcs("reversed", *readings.reversed)
        sentences = [tagged(example) for example in corpus.examples if example.tokens]
        if not sentences:
            return Model(counts, None)
        if network is None:
            network = sum(map(len, sentences)) >= WORDS_FOR_A_NETWORK
        return Model(counts, Supertaggers.train(sentences, network=network, progress=progress))


def write_extraction(
    extraction: Extraction, folder: Path, network: bool | None, progress: Progress
) -> None:
    """The grammar comes last, so that it never links a model that is not there."""
    folder.mkdir(parents=True, exist_ok=True)
    model = train(Corpus(extraction.examples), extraction.grammar, network, progress)
    with without_cycle_collection():
        conllu.write(extraction.examples, folder / DERIVATIONS)
        model_file.write(model, folder / MODEL)
    tagger = strongest(model.taggers) if model.taggers else "none"
    grammar = replace(extraction.grammar, model=MODEL, ranking="combined", supertagger=tagger)
    native_writer.write(replace(grammar, files=()), folder / GRAMMAR)
