"""`tagwb extract`, `tagwb train` and `tagwb supertag`. What they need is imported when they run."""

import os
import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path

import click

from engine.batch import Record, records, supertagged
from engine.errors import FileError, Location, Problem
from engine.formats.loading import read_unlinked, refuse_errors
from engine.formats.options import ReadOptions
from engine.wording import counted, listed
from workbench.cli.options import load, reads_grammar, uses_model
from workbench.cli.progress import Stages
from workbench.cli.sentences import Sentences, takes_sentences

FILE = click.Path(path_type=Path)
_MOST_PROBLEMS = 50
_network = click.option(
    "--network/--no-network",
    default=None,
    help="Train the neural supertagger, which takes minutes.  [default: from 5,000 words]",
)


def report_problems(problems: Sequence[Problem]) -> None:
    for problem in problems[:_MOST_PROBLEMS]:
        print(problem, file=sys.stderr)
    if len(problems) > _MOST_PROBLEMS:
        print(f"and {len(problems) - _MOST_PROBLEMS:,} more", file=sys.stderr)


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
    help="The folder for grammar.toml, model.json and derivations.conllu.",
)
@click.option("--conllu", multiple=True, type=FILE, help="The same sentences, for their lemmas.")
@_network
@reads_grammar
def extract(
    treebanks: Sequence[Path],
    out: Path,
    conllu: Sequence[Path],
    network: bool | None,
    options: ReadOptions,
) -> int:
    """Extract a grammar from Penn-style trees, and train its models."""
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
@reads_grammar
def train(
    grammar: str, data: Sequence[Path], out: Path, network: bool | None, options: ReadOptions
) -> int:
    """Train a model from suites with saved parses, derivations, trees or CoNLL-U."""
    from engine.formats import model as model_file
    from engine.formats.linking import model_path
    from engine.formats.output import relative
    from engine.learning import training

    if out.suffix.lower() != ".json":
        raise click.UsageError("the model's name must end in .json")
    if not out.parent.is_dir():
        raise FileError.at(Location(str(out)), "cannot write it: there is no such folder")
    loaded = refuse_errors(read_unlinked(grammar, options))
    with Stages() as progress:
        corpus = training.read_corpus(data, loaded, options, progress)
    report_problems(corpus.problems)
    with Stages() as progress:
        model = training.train(corpus, loaded, network, progress)
    model_file.write(model, out)
    taggers = f"; supertaggers: {', '.join(model.taggers.kinds)}" if model.taggers else ""
    print(f"{out}: learnt from {counted(model.counts.sentences, 'sentence')}{taggers}")
    if os.path.realpath(model_path(loaded, options) or "") != os.path.realpath(out):
        link = relative(out, Path(loaded.files[0]).parent)
        print(f'Use it with --model, or with this setting in the grammar: model = "{link}"')
    return 0


@click.command()
@click.argument("grammar")
@takes_sentences
@uses_model
@reads_grammar
def supertag(grammar: str, given: Sentences, options: ReadOptions) -> int:
    """Give each word its likeliest elementary trees, without parsing."""
    loaded = load(grammar, options)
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
