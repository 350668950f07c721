"""`tagwb parse` and `tagwb translate`."""

from functools import partial
from itertools import count

import click

from engine import parse_all, translate_all
from engine.batch import Record, records, spelt
from engine.formats.loading import refuse_errors, with_what_was_asked
from engine.formats.options import ReadOptions
from engine.grammar.grammar import only_tag
from workbench.cli.options import load, read_transfer, reads_grammar, uses_model
from workbench.cli.report import report, translation_report
from workbench.cli.sentences import Sentences, takes_sentences


@click.command()
@click.argument("grammar")
@takes_sentences
@click.option(
    "--format",
    "style",
    type=click.Choice(["text", "penn", "conllu"]),
    default="text",
    help="penn prints a line for each sentence: its best tree, or (). conllu prints its arcs.",
)
@uses_model
@reads_grammar
def parse(grammar: str, given: Sentences, style: str, options: ReadOptions) -> int:
    """Parse a sentence, or a file of them, best parse first."""
    if style != "text" and given.as_json:
        raise click.UsageError(f"choose --json or --format {style}, not both")
    loaded = load(grammar, options)
    if style == "text":
        return given.print_all(partial(parse_all, loaded), report, options)
    if style == "conllu":
        only_tag(loaded, "is written as CoNLL-U")
    numbers = count(1)

    def written(record: Record) -> str:
        return f"# sent_id = {next(numbers)}\n" * (style == "conllu") + str(record["text"])

    return given.print_all(partial(records, spelt, loaded, style=style), written, options)


@click.command()
@click.argument("transfer")
@takes_sentences
@click.option("--reverse", is_flag=True, help="Translate from the file's target to its source.")
@click.option("--isomorphic", is_flag=True, help="Demand the shape of the source's derivation.")
@click.option(
    "--parse",
    "number",
    type=click.IntRange(1),
    default=1,
    metavar="N",
    help="Translate the N-th parse, not the best.",
)
@uses_model
@reads_grammar
def translate(
    transfer: str,
    given: Sentences,
    reverse: bool,
    isomorphic: bool,
    number: int,
    options: ReadOptions,
) -> int:
    """Translate a sentence, or a file of them, by its semantic dependencies."""
    loaded = refuse_errors(read_transfer(transfer, options))
    loaded = loaded.reverse if reverse else loaded
    with_what_was_asked(loaded.source, options)
    work = partial(translate_all, loaded, parse=number - 1, isomorphic=isomorphic)
    return given.print_all(work, translation_report, options)
