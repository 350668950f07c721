"""The options that every command which reads a grammar shares."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from engine.formats.loading import read_grammar, refuse_errors
from engine.formats.options import ReadOptions
from engine.grammar.grammar import Grammar
from engine.limits import DEEPEST, DEFAULT_LIMITS, Limits

if TYPE_CHECKING:
    from engine import Transfer

_LIMITS = {
    "words": "Longest sentence.",
    "chart": "Most inferences for one sentence.",
    "depth": "Deepest elementary tree.",
    "megabytes": "Largest file.",
}


def reads_grammar(command: Callable[..., int]) -> Callable[..., int]:
    """Give a command these options, gathered into its argument `options`."""

    @wraps(command)
    def gathered(**given: Any) -> int:
        limits = Limits(**{name: given.pop(f"max_{name}") for name in _LIMITS})
        names = ("encoding", "modifier", "predicative", "lemmas", "morph")
        return command(options=ReadOptions(limits, **{n: given.pop(n) for n in names}), **given)

    options = [
        click.option(
            f"--{kind}",
            multiple=True,
            metavar="NAME",
            help=f"Treat this auxiliary tree, family or pattern as {kind}. Repeatable.",
        )
        for kind in ("modifier", "predicative")
    ]
    options += [
        click.option(f"--{name}", type=click.Path(path_type=Path), metavar="FILE", help=meaning)
        for name, meaning in (("lemmas", "An XMG grammar's lemmas."), ("morph", "Its word forms."))
    ]
    options.append(click.option("--encoding", help="Encoding of files that are not Unicode."))
    options += [
        click.option(
            f"--max-{name}",
            type=click.IntRange(1, DEEPEST if name == "depth" else None),
            default=getattr(DEFAULT_LIMITS, name),
            show_default=True,
            metavar="N",
            help=meaning,
        )
        for name, meaning in _LIMITS.items()
    ]
    decorated: Callable[..., int] = gathered
    for option in reversed(options):
        decorated = option(decorated)
    return decorated


def load(name: str, options: ReadOptions) -> Grammar:
    return refuse_errors(read_grammar(name, options))


def read_transfer(name: str, options: ReadOptions) -> "Transfer":
    from engine.formats import transfer  # Slow to import.

    return transfer.read_transfer(name, options)
