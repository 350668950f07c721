"""`tagwb evaluate`."""

import json
import random
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import click

from engine.errors import FileError, Location, Problem
from engine.formats.options import ReadOptions
from engine.wording import counted, duration
from workbench.cli.learning import FILE, report_problems, treebank_files
from workbench.cli.options import load, reads_grammar, uses_model
from workbench.cli.progress import Stages

_PARTS = ("supertags", "parsing")
_COUNT = click.IntRange(1)


@click.command()
@click.argument("grammar")
@click.argument("treebanks", nargs=-1, required=True, type=FILE)
@click.option(
    "--longest",
    type=_COUNT,
    default=25,
    show_default=True,
    metavar="N",
    help="Parse the sentences of up to N words. All are supertagged.",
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
    longest: int,
    sample: int | None,
    only: str | None,
    unfiltered: int | None,
    curve: Sequence[Path],
    plot: Path | None,
    jobs: int,
    as_json: bool,
    options: ReadOptions,
) -> int:
    """Measure an extracted grammar's supertaggers and parses on held-out Penn-style trees."""
    from engine.learning import curve as curves  # No other command needs these.
    from engine.learning import evaluation, extraction, training
    from workbench.cli.workers import process_pool

    if plot and not (curve and plot.suffix.lower() in (".png", ".svg", ".pdf")):
        raise click.UsageError("--plot goes with --curve, and ends in .png, .svg or .pdf")
    loaded, problems = load(grammar, options), list[Problem]()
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
