"""`tagwb parse` and `tagwb translate`."""

from functools import partial

import click

from engine import parse_all, translate_all
from engine.batch import Record
from engine.formats.loading import refuse_errors
from engine.formats.options import ReadOptions
from workbench.cli.options import load, read_transfer, reads_grammar
from workbench.cli.report import report, translation_report
from workbench.cli.sentences import Sentences, takes_sentences


@click.command()
@click.argument("grammar")
@takes_sentences
@click.option(
    "--format",
    "style",
    type=click.Choice(["text", "penn"]),
    default="text",
    help="penn prints one line for each sentence: its first tree, or ().",
)
@reads_grammar
def parse(grammar: str, given: Sentences, style: str, options: ReadOptions) -> int:
    """Parse a sentence, or a file of them."""
    if style == "penn":
        if given.as_json:
            raise click.UsageError("choose --json or --format penn, not both")
        given.limit = 1
    work = partial(parse_all, load(grammar, options))
    return given.print_all(work, _first_tree if style == "penn" else report, options)


def _first_tree(record: Record) -> str:
    return str(record["parses"][0]["derived"]) if record["parses"] else "()"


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
    help="Translate the N-th parse, not the first.",
)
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
    work = partial(
        translate_all,
        loaded.reverse if reverse else loaded,
        parse=number - 1,
        isomorphic=isomorphic,
    )
    return given.print_all(work, translation_report, options)
