"""`tagwb draw`."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click

from engine.batch import Record, records
from engine.formats.options import ReadOptions
from engine.formats.output import write_bytes
from engine.grammar.grammar import only_tag
from engine.wording import counted
from workbench.cli.options import load, reads_grammar, uses_model
from workbench.cli.sentences import Sentences, takes_sentences

_SUBJECTS = ("derived", "derivation", "dependencies", "forest", "chart", "elementary", "tree")
_MOST_PARSES = 100


@click.command(context_settings={"default_map": {"limit": 1}})
@click.argument("grammar")
@takes_sentences
@click.option(
    "--what",
    type=click.Choice(_SUBJECTS),
    default="derived",
    show_default=True,
    help="elementary is the trees of the parse. For tree, SENTENCE names trees or families.",
)
@click.option(
    "--out",
    required=True,
    type=click.Path(dir_okay=False, readable=False, path_type=Path),
    metavar="FILE",
    help="Ends in .svg, .pdf, .png or .tex; for a forest or dependencies, also .dot or .graphml.",
)
@click.option(
    "--parse",
    "number",
    type=click.IntRange(1),
    default=1,
    metavar="N",
    help="Draw the N-th parse, not the best.",
)
@click.option("--features", is_flag=True, help="Show the feature structures in trees.")
@uses_model
@reads_grammar
def draw(
    grammar: str,
    given: Sentences,
    what: str,
    out: Path,
    number: int,
    features: bool,
    options: ReadOptions,
) -> int:
    """Draw a parse, a forest, a chart or an elementary tree. Needs no display.

    With --limit N, that many parses share the file. With --sentences, each sentence has its own:
    for FILE.svg, these are FILE-1.svg, FILE-2.svg and so on.
    """
    from workbench.cli.drawing import Order, drawn  # No other command needs the figures.
    from workbench.figures.export.formats import suffix_of

    suffix = suffix_of(out, is_graph=what in ("forest", "dependencies"))
    if given.limit > _MOST_PARSES:
        raise click.UsageError(f"one file holds {_MOST_PARSES} parses at most; lower --limit")
    loaded = load(grammar, options)
    if what in ("elementary", "tree"):
        only_tag(loaded, "has elementary trees")
    order, statuses = Order(what, suffix, number - 1, features), {0}

    def saved(*arguments: Any, **keywords: Any) -> Iterator[Record]:
        for n, record in enumerate(records(drawn, loaded, *arguments, order=order, **keywords), 1):
            path = out if given.sentence is not None else out.with_stem(f"{out.stem}-{n}")
            if (data := record.pop("data")) is not None:
                write_bytes(path, data)
            statuses.add(int(record["explanation"] is not None))
            yield record | {"file": None if data is None else str(path)}

    return max(given.print_all(saved, _report, options), *statuses)


def _report(record: Record) -> str:
    done, count = (
        f"Wrote {record['file']}" if record["file"] else "Nothing drawn",
        record.get("count"),
    )
    if count is None:  # It is a tree, or a refusal that standard error has explained.
        return f"{done}."
    parses = counted(math.inf if count == "infinite" else count, "parse")
    why = record["explanation"] or f"The sentence has {parses}."
    return f"{done}. {why}"
