"""`tagwb evaluate`."""

import json
import random
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

import click

from engine.errors import FileError, Location, Problem
from engine.formats.loading import with_what_was_asked
from engine.formats.options import ReadOptions
from engine.grammar.grammar import Grammar
from engine.wording import counted, duration, listed
from workbench.cli.learning import (
    FILE,
    coindexation_option,
    only_for,
    rare_option,
    rebuilding_report,
    report_problems,
    treebank_files,
)
from workbench.cli.options import load, reads_grammar, uses_model
from workbench.cli.progress import Stages

_PARTS = ("supertags", "parsing")
_COUNT = click.IntRange(1)


@click.command()
@click.argument("grammar")
@click.argument("treebanks", nargs=-1, type=FILE)
@click.option(
    "--folds",
    type=click.IntRange(2),
    metavar="K",
    help="CCG: cross-validate. There is then no GRAMMAR, and every argument is a corpus.",
)
@click.option("--tagged", is_flag=True, help="CCG: give the parser the corpus's parts of speech.")
@rare_option
@coindexation_option
@click.option(
    "--longest",
    type=_COUNT,
    metavar="N",
    help="Parse the sentences of up to N words. All are supertagged.  [default: 25; CCG: 40]",
)
@click.option("--sample", type=_COUNT, metavar="N", help="Only N sentences, the same each time.")
@click.option("--only", type=click.Choice(_PARTS), help="Leave out the other part.")
@click.option(
    "--unfiltered",
    type=_COUNT,
    metavar="N",
    help="Also parse the sentences of up to N words without the filter, which is slow.",
)
@click.option(
    "--curve",
    multiple=True,
    type=FILE,
    metavar="DATA",
    help="Also compare the dependency models, trained on ever more of this.",
)
@click.option("--plot", type=FILE, metavar="FILE", help="Draw that curve as .png, .svg or .pdf.")
@click.option("--jobs", type=click.IntRange(1, 256), default=1, metavar="N", help="Processes.")
@click.option("--json", "as_json", is_flag=True, help="Print the figures as JSON.")
@uses_model
@reads_grammar
def evaluate(
    grammar: str,
    treebanks: Sequence[Path],
    folds: int | None,
    tagged: bool,
    rare: int | None,
    coindexation: Path | None,
    longest: int | None,
    sample: int | None,
    only: str | None,
    unfiltered: int | None,
    curve: Sequence[Path],
    plot: Path | None,
    jobs: int,
    as_json: bool,
    options: ReadOptions,
) -> int:
    """Measure a TAG on held-out Penn-style trees, or a CCG's models on derivations."""
    if not folds:
        only_for("--folds", rare=rare, coindexation=coindexation)
        if not treebanks:
            raise click.UsageError("name the held-out TREEBANKS, or cross-validate with --folds")
    loaded = None if folds else load(grammar, options)
    if loaded is None or loaded.categorial:
        only_for("a TAG", only=only, unfiltered=unfiltered, curve=curve, plot=plot)
        paths = [*treebanks] if loaded else [Path(grammar), *treebanks]
        trial = _Trial(folds or 1, tagged, rare, coindexation, longest or 40, sample, jobs)
        return _evaluate_ccg(loaded, paths, trial, as_json, options)
    only_for("a CCG", tagged=tagged or None)
    longest = longest or 25
    from engine.learning import curve as curves  # No other command needs these.
    from engine.learning import evaluation, extraction, training
    from workbench.cli.workers import process_pool

    if plot and not (curve and plot.suffix.lower() in (".png", ".svg", ".pdf")):
        raise click.UsageError("--plot goes with --curve, and ends in .png, .svg or .pdf")
    problems = list[Problem]()
    if not loaded.treebank:
        message = "only a grammar that tagwb extract made can be measured against a treebank"
        raise FileError.at(Location(loaded.files[0]), message)
    figures: dict[str, Any] = {}
    with ExitStack() as stack:
        progress = stack.enter_context(Stages())
        files = treebank_files(treebanks)
        trees = extraction.gold(
            files, loaded, options=options, progress=progress, problems=problems
        )
        report_problems(problems)
        held = list(map(evaluation.Held.of, trees))

        def up_to(words: int | None) -> list[evaluation.Held]:
            fitting = [own for own in held if words is None or len(own.tokens) <= words]
            if not fitting:
                length = f" of up to {counted(words, 'word')}" if words else ""
                raise FileError.at(Location(str(files[0])), f"there is no tree{length} here")
            return random.Random(0).sample(fitting, min(sample or len(fitting), len(fitting)))

        executor = stack.enter_context(process_pool(jobs)) if jobs > 1 else None
        bench = evaluation.Bench(options.limits, executor, progress)
        if only != "parsing":
            figures["supertags"] = evaluation.supertag_accuracies(loaded, up_to(None), bench)
        if only != "supertags":
            figures["parsing"] = evaluation.parsing_scores(loaded, up_to(longest), bench)
        if unfiltered:
            figures |= evaluation.filter_scores(loaded, up_to(unfiltered), bench)
        if curve:
            corpus = training.read_corpus(curve, loaded, options, progress)
            report_problems(corpus.problems)
            points = curves.learning_curve(loaded, corpus.examples, up_to(longest), bench)
            figures["curve"] = [point._asdict() for point in points]
    print(json.dumps(figures) if as_json else _report(figures, longest, unfiltered))
    if plot:
        curves.plot(points, plot)
    return 0


class _Trial(NamedTuple):
    folds: int
    is_tagged: bool
    rare: int | None
    coindexation: Path | None
    longest: int
    sample: int | None
    jobs: int


def _evaluate_ccg(
    grammar: Grammar | None, paths: list[Path], trial: _Trial, as_json: bool, options: ReadOptions
) -> int:
    from engine.ccg.models import evaluation
    from engine.ccg.models.corpus import read_corpus
    from engine.ccg.models.extraction import Table, read_table
    from engine.learning.evaluation import Bench
    from workbench.cli.workers import process_pool

    if options.ranking not in (None, *evaluation.MODELS):
        raise click.UsageError(f"the models to measure are {listed(evaluation.MODELS)}")
    table = read_table(trial.coindexation, options) if trial.coindexation else Table()
    if grammar and grammar.categorial:
        table = Table(entries=grammar.categorial.coindexation)
        with_what_was_asked(grammar, replace(options, ranking=evaluation.MODELS[0]))
    else:
        only_for("a GRAMMAR", model=options.model)
        only_for("a TAG", exact=options.exact or None, supertagger=options.supertagger)
    with Stages() as progress:
        corpus = read_corpus(paths, table.entries, options, progress, grammar)
    report_problems(corpus.problems)
    fitting = [own for own in corpus.examples if len(own.tokens) <= trial.longest]
    if not fitting or len(corpus.examples) < trial.folds:
        few = f"too few derivations for {trial.folds} folds"
        lack = few if fitting else f"no derivations of up to {counted(trial.longest, 'word')}"
        raise FileError.at(Location(str(paths[0])), f"there are {lack}")
    size = min(trial.sample or len(fitting), len(fitting))
    chosen = set(map(id, random.Random(0).sample(fitting, size)))
    models = [options.ranking] if options.ranking else evaluation.MODELS
    totals, done = {name: evaluation.Tally() for name in models}, count(1)
    with ExitStack() as stack:
        executor = stack.enter_context(process_pool(trial.jobs)) if trial.jobs > 1 else None
        bench = Bench(options.limits, executor, stack.enter_context(Stages()))
        parts = evaluation.folds(corpus.rebuilt, trial.folds, table, trial.rare, options.limits)
        for own, held in [(grammar, corpus.examples)] if grammar else parts:
            held = [example for example in held if id(example) in chosen]
            for tallies in evaluation.tallies(own, held, models, trial.is_tagged, bench):
                for name, tally in tallies.items():
                    totals[name].update(tally)
                bench.progress("parsing", next(done), size)
    figures = {name: evaluation.summary(tally) for name, tally in totals.items()}
    if as_json:
        print(json.dumps({"read": corpus.read, "rebuilt": len(corpus.rebuilt), "models": figures}))
        return 0
    if corpus.read:
        print(rebuilding_report(corpus))
    how = f", in {trial.folds} folds" * (grammar is None) + ", tagged" * trial.is_tagged
    print(f"{counted(size, 'sentence')} of up to {trial.longest} words{how}; shares in per cent\n")
    print(evaluation.report(figures))
    return 0


def _report(figures: dict[str, Any], longest: int, shorter: int | None) -> str:
    lines = []
    if accuracies := dict(figures.get("supertags", {})):
        ceiling = accuracies.pop("lexicon")
        lines += [f"Supertag accuracy (the lexicon offers the right tree for {ceiling:.1%})"]
        lines += [f"  {kind:12}{accuracy:6.1%}" for kind, accuracy in accuracies.items()]
    if "parsing" in figures:
        lines += _parsing(f"of up to {longest} words", figures["parsing"])
    if "filtered" in figures:
        lines += _parsing(f"of up to {shorter} words, with the filter", figures["filtered"])
        lines += _parsing(f"of up to {shorter} words, without it", figures["unfiltered"])
        ratio = figures["unfiltered"]["seconds"] / figures["filtered"]["seconds"]
        lines.append(f"The filter is {ratio:,.1f} times as fast in all")
    if "curve" in figures:
        lines.append("Attachment accuracy, its 95% interval, and that of its gain over syntactic")
        for size, ranking, accuracy, (low, high), (least, most) in map(
            dict.values, figures["curve"]
        ):
            gain = f"  {least:+.1%} to {most:+.1%}" * (ranking != "syntactic")
            lines.append(f"  {size:7,} {ranking:10}{accuracy:6.1%}  {low:.1%} to {high:.1%}{gain}")
    return "\n".join(lines)


def _parsing(which: str, scores: dict[str, Any]) -> list[str]:
    refused = f" ({scores['refused']:,} refused at a limit)" * bool(scores["refused"])
    middle, whole = duration(scores["median_seconds"]), duration(scores["seconds"])
    brackets = "F1 {f1:.1%}, precision {precision:.1%}, recall {recall:.1%}".format(**scores)
    return [
        f"{counted(scores['sentences'], 'sentence')} {which}",
        f"  parsed      {scores['parsed']:.1%}{refused}",
        f"  brackets    {brackets}",
        f"  attachment  {scores['attachment']:.1%}",
        f"  time        median {middle}, {whole} in all",
    ]
