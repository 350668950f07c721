"""`tagwb generate`."""

import sys

import click

from engine.formats.options import ReadOptions
from engine.grammar.grammar import only_tag
from engine.grammar.trees import Kind
from engine.wording import no_such
from workbench.cli.options import load, reads_grammar

_MODERATE = 12
_COUNT = click.IntRange(0)


@click.command()
@click.argument("grammar")
@click.option("--random", "is_random", is_flag=True, help="At random, and not shortest first.")
@click.option("--seed", type=int, metavar="N", help="The same each time. Implies --random.")
@click.option(
    "--limit",
    type=click.IntRange(1),
    default=20,
    show_default=True,
    metavar="N",
    help="How many sentences.",
)
@click.option("--min-words", "least", type=_COUNT, default=0, metavar="N", help="Fewest words.")
@click.option("--start", metavar="LABEL", help="Generate phrases with this label.")
@reads_grammar
def generate(
    grammar: str,
    is_random: bool,
    seed: int | None,
    limit: int,
    least: int,
    start: str | None,
    options: ReadOptions,
) -> int:
    """Print sentences of a grammar, to see what it overgenerates."""
    import random

    from engine.generation import at_random, shortest  # No other command needs them.

    most = options.limits.words
    if least > most:
        raise click.UsageError(f"--min-words is more than --max-words, which is {most:,}")
    loaded = only_tag(load(grammar, options), "has its sentences generated")
    labels = {tree.root.label for tree in loaded.trees.values() if tree.kind is Kind.INITIAL}
    if start is not None and start not in labels:
        raise click.UsageError(no_such("initial tree with a root", start, labels))
    if is_random or seed is not None:
        most = min(most, max(_MODERATE, least + _MODERATE // 2))
        seed = random.getrandbits(32) if seed is None else seed
        sentences = at_random(loaded, seed=seed, start=start, least=least, most=most)
    else:
        sentences = shortest(loaded, start=start, least=least, most=most)
    printed = 0
    for printed, sentence in enumerate(sentences, 1):
        print(sentence, flush=True)
        if printed == limit:
            break
    if not printed:
        what = "sentence" if start is None else start
        print(f"{loaded.name} has no {what} of {least:,} to {most:,} words", file=sys.stderr)
    return int(not printed)
