"""What the commands that take sentences share: options, and sentences in with records out."""

import json
import sys
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, fields, replace
from functools import wraps
from typing import Any

import click

from engine.batch import Record
from engine.formats.options import ReadOptions
from workbench.cli.progress import Progress
from workbench.cli.sentence_input import SentenceInput

_OPTIONS = [
    click.argument("sentence", required=False),
    click.option(
        "--sentences", metavar="FILE", help="Take each line of a file; - is standard input."
    ),
    click.option(
        "--limit",
        type=click.IntRange(0),
        default=10,
        show_default=True,
        metavar="N",
        help="How many results to print; 0 only counts.",
    ),
    click.option("--tokenized", is_flag=True, help="Split at spaces and change nothing."),
    click.option("--start", metavar="LABEL", help="Parse as this label, not the grammar's own."),
    click.option(
        "--jobs", type=click.IntRange(1, 256), default=1, metavar="N", help="Processes to use."
    ),
    click.option(
        "--json", "as_json", is_flag=True, help="Print one line of JSON for each sentence."
    ),
]


@dataclass
class Sentences:
    sentence: str | None
    sentences: str | None
    limit: int
    tokenized: bool
    start: str | None
    jobs: int
    as_json: bool

    def __post_init__(self) -> None:
        if self.sentence is not None and self.sentences is not None:
            raise click.UsageError("give a sentence or --sentences, not both")
        if self.sentence is None and self.sentences is None and sys.stdin.isatty():
            raise click.UsageError("give a sentence in quotes, or --sentences FILE")

    def print_all(
        self,
        work: Callable[..., Iterator[Record]],
        written: Callable[[Record], str],
        options: ReadOptions,
    ) -> int:
        """`work` is `parse_all` or its like, given all but these options. Returns the status."""
        given = SentenceInput(
            self.sentence, "-" if self.sentences is None else self.sentences, options
        )
        places: deque[str] = deque()

        def texts() -> Iterator[str | list[str]]:
            for place, text in given:
                places.append(place)
                yield text.split() if self.tokenized else text

        status = 0
        with ExitStack() as stack:
            executor = None
            if self.jobs > 1 and self.sentence is None:
                from workbench.cli.workers import process_pool  # Slow to import.

                executor = stack.enter_context(process_pool(self.jobs))
            progress = stack.enter_context(Progress(given.total, shown=self.sentence is None))
            records = work(
                texts(),
                limit=self.limit,
                start=self.start,
                limits=replace(options.limits, ranked=max(options.limits.ranked, self.limit)),
                executor=executor,
                ahead=32 * self.jobs,
            )
            for record in records:
                place, count = places.popleft(), record.get("count", 1)
                with progress.step():
                    if count is None:
                        print(f"{place}: {record['explanation']}", file=sys.stderr)
                    text = (
                        json.dumps(record, ensure_ascii=False) if self.as_json else written(record)
                    )
                    print(text, flush=True)
                status = max(status, 2 if count is None else int(count == 0))
        return max(status, given.status)


def takes_sentences(command: Callable[..., int]) -> Callable[..., int]:
    """Give a command these options, gathered into its argument `given`."""

    @wraps(command)
    def gathered(**all_given: Any) -> int:
        own = {field.name: all_given.pop(field.name) for field in fields(Sentences)}
        return command(given=Sentences(**own), **all_given)

    decorated: Callable[..., int] = gathered
    for option in reversed(_OPTIONS):
        decorated = option(decorated)
    return decorated
