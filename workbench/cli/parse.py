"""`tagwb parse`."""

import json
import sys
from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack

import click

from engine import parse_all
from engine.batch import Record
from engine.formats.options import ReadOptions
from workbench.cli.options import load, reads_grammar
from workbench.cli.progress import Progress
from workbench.cli.report import report
from workbench.cli.sentence_input import SentenceInput


@click.command()
@click.argument("grammar")
@click.argument("sentence", required=False)
@click.option("--sentences", metavar="FILE", help="Parse each line of a file; - is standard input.")
@click.option(
    "--limit",
    type=click.IntRange(0),
    default=10,
    show_default=True,
    metavar="N",
    help="How many parses to print; 0 only counts.",
)
@click.option("--tokenized", is_flag=True, help="Split at spaces and change nothing.")
@click.option("--start", metavar="LABEL", help="Parse as this label, not the grammar's own.")
@click.option(
    "--jobs", type=click.IntRange(1, 256), default=1, metavar="N", help="Processes to use."
)
@click.option("--json", "as_json", is_flag=True, help="Print one line of JSON for each sentence.")
@click.option(
    "--format",
    "style",
    type=click.Choice(["text", "penn"]),
    default="text",
    help="penn prints one line for each sentence: its first tree, or ().",
)
@reads_grammar
def parse(
    grammar: str,
    sentence: str | None,
    sentences: str | None,
    limit: int,
    tokenized: bool,
    start: str | None,
    jobs: int,
    as_json: bool,
    style: str,
    options: ReadOptions,
) -> int:
    """Parse a sentence, or a file of them."""
    if sentence is not None and sentences is not None:
        raise click.UsageError("give a sentence or --sentences, not both")
    if sentence is None and sentences is None and sys.stdin.isatty():
        raise click.UsageError("give a sentence in quotes, or --sentences FILE")
    if as_json and style == "penn":
        raise click.UsageError("choose --json or --format penn, not both")
    loaded = load(grammar, options)
    given = SentenceInput(sentence, "-" if sentences is None else sentences, options)
    places: deque[str] = deque()

    def texts() -> Iterator[str | list[str]]:
        for place, text in given:
            places.append(place)
            yield text.split() if tokenized else text

    status = 0
    with ExitStack() as stack:
        executor = None
        if jobs > 1 and sentence is None:
            from workbench.cli.workers import process_pool  # Slow to import.

            executor = stack.enter_context(process_pool(jobs))
        progress = stack.enter_context(Progress(given.total, shown=sentence is None))
        records = parse_all(
            loaded,
            texts(),
            limit=1 if style == "penn" else limit,
            start=start,
            limits=options.limits,
            executor=executor,
            ahead=32 * jobs,
        )
        for record in records:
            place = places.popleft()
            with progress.step():
                if record["count"] is None:
                    print(f"{place}: {record['explanation']}", file=sys.stderr)
                print(_written(record, "json" if as_json else style), flush=True)
            status = max(status, 2 if record["count"] is None else int(record["count"] == 0))
    return max(status, given.status)


def _written(record: Record, style: str) -> str:
    if style == "json":
        return json.dumps(record, ensure_ascii=False)
    if style == "penn":
        return str(record["parses"][0]["derived"]) if record["parses"] else "()"
    return report(record)
