"""`tagwb extract`, `tagwb train` and `tagwb supertag`. What they need is imported when they run."""

import os
import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import click

from engine.batch import Record, records, supertagged
from engine.errors import FileError, Location, Problem
from engine.formats.loading import read_unlinked, refuse_errors
from engine.formats.options import ReadOptions
from engine.grammar.grammar import Grammar
from engine.wording import counted, listed
from workbench.cli.options import load, reads_grammar, uses_model
from workbench.cli.progress import Stages
from workbench.cli.sentences import Sentences, takes_sentences

if TYPE_CHECKING:
    from engine.ccg.models.corpus import Corpus

FILE = click.Path(path_type=Path)
_MOST_PROBLEMS = 50
_network = click.option(
    "--network/--no-network",
    default=None,
    help="Train the neural supertagger, which takes minutes.  [default: from 5,000 words]",
)
rare_option = click.option(
    "--rare",
    type=click.IntRange(0),
    metavar="N",
    help="CCG: a word seen at most N times is its part of speech.  [default: 1 to 20, by size]",
)
coindexation_option = click.option(
    "--coindexation",
    type=FILE,
    metavar="FILE",
    help="CCG: a TOML file whose coindexation list extends the usual one.",
)


def only_for(what: str, **given: object) -> None:
    """Refuses any of these options that was given."""
    for name, value in given.items():
        if value is not None and value != ():
            raise click.UsageError(f"--{name} is only for {what}")


def report_problems(problems: Sequence[Problem]) -> None:
    for problem in problems[:_MOST_PROBLEMS]:
        print(problem, file=sys.stderr)
    if len(problems) > _MOST_PROBLEMS:
        print(f"and {len(problems) - _MOST_PROBLEMS:,} more", file=sys.stderr)


def rebuilding_report(corpus: "Corpus") -> str:
    malformed = sum(problem.severity == "error" for problem in corpus.problems)
    read = f"{counted(corpus.read, 'derivation')} read"
    lines = [read + f", {malformed:,} malformed" * bool(malformed)]
    share = len(corpus.rebuilt) / corpus.read
    lines.append(f"{len(corpus.rebuilt):,} rebuilt by the rules ({share:.2%})")
    for cause, places in corpus.failures.items():
        lines.append(f"  {len(places):,} not, as {cause}: {listed(places, most=3)}")
    return "\n".join(lines)


def treebank_files(paths: Sequence[Path]) -> list[Path]:
    """A folder stands for the treebank files anywhere in it."""
    files = []
    for path in paths:
        inside = sorted(path.rglob("*")) if path.is_dir() else []
        found = [own for own in inside if own.suffix.lower() in (".ptb", ".mrg", ".tree")]
        if path.is_dir() and not found:
            raise FileError.at(Location(str(path)), "this folder has no .ptb, .mrg or .tree file")
        files += found or [path]
    return files


@click.command()
@click.argument("treebanks", nargs=-1, required=True, type=FILE)
@click.option(
    "--out",
    required=True,
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="The folder for grammar.toml, model.json and, of a TAG, derivations.conllu.",
)
@click.option("--conllu", multiple=True, type=FILE, help="The same sentences, for their lemmas.")
@_network
@rare_option
@coindexation_option
@reads_grammar
def extract(
    treebanks: Sequence[Path],
    out: Path,
    conllu: Sequence[Path],
    network: bool | None,
    rare: int | None,
    coindexation: Path | None,
    options: ReadOptions,
) -> int:
    """Extract a TAG from Penn-style trees or a CCG from derivations, and train its models."""
    from engine.ccg.models.corpus import is_corpus

    if is_corpus(treebanks[0], options):
        only_for("Penn-style trees", conllu=conllu, network=network)
        return _extract_ccg(treebanks, out, rare, coindexation, options)
    only_for(f"CCG derivations, and {treebanks[0]} has none", rare=rare, coindexation=coindexation)
    from engine.learning import extraction, training

    with Stages() as progress:
        files = treebank_files(treebanks)
        found = extraction.extract(files, conllu=conllu, options=options, progress=progress)
    report_problems(found.problems)
    malformed = sum(problem.severity == "error" for problem in found.problems)
    print(f"{counted(found.read, 'tree')} read" + f", {malformed:,} malformed" * bool(malformed))
    share = len(found.examples) / found.read
    print(f"{len(found.examples):,} rebuilt exactly from their derivations ({share:.2%})")
    for cause, places in found.failures.items():
        print(f"  {len(places):,} not, as {cause}: {listed(list(map(str, places)), most=3)}")
    sys.stdout.flush()
    with Stages() as progress:
        training.write_extraction(found, out, network, progress)
    trees, lemmas = len(found.grammar.trees), len(found.grammar.lexicon.entries)
    print(f"{out / training.GRAMMAR}: {counted(trees, 'tree')}, {counted(lemmas, 'lemma')}")
    return 0


def _extract_ccg(
    paths: Sequence[Path], out: Path, rare: int | None, indices: Path | None, options: ReadOptions
) -> int:
    from engine.ccg.models import extraction
    from engine.ccg.models.corpus import read_corpus

    table = extraction.read_table(indices, options) if indices else extraction.Table()
    with Stages() as progress:
        corpus = read_corpus(paths, table.entries, options, progress)
    report_problems(corpus.problems)
    print(rebuilding_report(corpus), flush=True)
    found = extraction.extract(corpus.rebuilt, table, rare)
    grammar = found.grammar(options.limits)
    found.write(out)
    categories = counted(len(found.model.categories), "category")
    words = counted(len(grammar.lexicon.entries), "word")
    print(f"{out / extraction.GRAMMAR}: {categories}, {words}")
    return 0


@click.command()
@click.argument("grammar")
@click.argument("data", nargs=-1, required=True, type=FILE)
@click.option(
    "--out",
    required=True,
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="MODEL.json",
    help="The model to write.",
)
@_network
@rare_option
@reads_grammar
def train(
    grammar: str,
    data: Sequence[Path],
    out: Path,
    network: bool | None,
    rare: int | None,
    options: ReadOptions,
) -> int:
    """Train a model from suites with saved parses, derivations, trees or CoNLL-U."""
    from engine.formats.linking import model_path
    from engine.formats.output import relative

    if out.suffix.lower() != ".json":
        raise click.UsageError("the model's name must end in .json")
    if not out.parent.is_dir():
        raise FileError.at(Location(str(out)), "cannot write it: there is no such folder")
    loaded = refuse_errors(read_unlinked(grammar, options))
    if loaded.categorial:
        only_for("a TAG", network=network)
        print(f"{out}: learnt from {_train_ccg(loaded, data, out, rare, options)}")
    else:
        only_for("a CCG", rare=rare)
        print(f"{out}: learnt from {_train_tag(loaded, data, out, network, options)}")
    if os.path.realpath(model_path(loaded, options) or "") != os.path.realpath(out):
        link = relative(out, Path(loaded.files[0]).parent)
        print(f'Use it with --model, or with this setting in the grammar: model = "{link}"')
    return 0


def _train_tag(
    grammar: Grammar, data: Sequence[Path], out: Path, network: bool | None, options: ReadOptions
) -> str:
    from engine.formats import model as model_file
    from engine.learning import training

    with Stages() as progress:
        corpus = training.read_corpus(data, grammar, options, progress)
    report_problems(corpus.problems)
    with Stages() as progress:
        model = training.train(corpus, grammar, network, progress)
    model_file.write(model, out)
    taggers = f"; supertaggers: {', '.join(model.taggers.kinds)}" if model.taggers else ""
    return counted(model.counts.sentences, "sentence") + taggers


def _train_ccg(
    grammar: Grammar, data: Sequence[Path], out: Path, rare: int | None, options: ReadOptions
) -> str:
    from engine.ccg.models import file
    from engine.ccg.models.corpus import read_corpus
    from engine.ccg.models.counts import Counts
    from engine.ccg.models.model import Model

    assert grammar.categorial is not None
    with Stages() as progress:
        corpus = read_corpus(data, grammar.categorial.coindexation, options, progress, grammar)
    report_problems(corpus.problems)
    if corpus.read:
        print(rebuilding_report(corpus))
    file.write(Model(Counts.of(corpus.examples, rare)), out)
    return counted(len(corpus.examples), "sentence")


@click.command()
@click.argument("grammar")
@takes_sentences
@uses_model
@reads_grammar
def supertag(grammar: str, given: Sentences, options: ReadOptions) -> int:
    """Give each word its likeliest elementary trees, without parsing."""
    loaded = load(grammar, options)
    if loaded.categorial:
        raise FileError.at(Location(loaded.files[0]), "a CCG has no supertagger; that is for a TAG")
    learnt = loaded.learnt
    if learnt is None or learnt.model.taggers is None:
        message = "there is no supertagger; link or name a model that was trained on derivations"
        raise FileError.at(Location(loaded.files[0]), message)
    kind = learnt.model.taggers.kinds[-1] if learnt.supertagger == "none" else learnt.supertagger
    return given.print_all(partial(records, supertagged, loaded, kind=kind), _tagged, options)


def _tagged(record: Record) -> str:
    """A word a line, with its best tree first and then any other of 1% or more."""
    width, lines = max(map(len, record["tokens"]), default=0), []
    columns = (record["tokens"], record["supertags"], record["candidates"])
    for token, best, candidates in zip(*columns, strict=False):
        shares = {best: ""} | {t: f" {p:.0%}" for t, p in candidates if p >= 0.01 or t == best}
        trees = [f"{tree or '–'}{share}" for tree, share in shares.items()]
        lines.append(f"{token:{width}}  {'  '.join(trees)}")
    return "\n".join([*lines, *filter(None, [record["explanation"]]), ""])
