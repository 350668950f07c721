"""The options that every command which reads a grammar shares."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from engine.formats.loading import ALL_RANKINGS, read_grammar, refuse_errors, with_what_was_asked
from engine.formats.options import ReadOptions
from engine.grammar.grammar import SUPERTAGGERS, Grammar
from engine.limits import DEEPEST, DEFAULT_LIMITS, Limits

if TYPE_CHECKING:
    from engine import Transfer

_LIMITS = {
    "words": "Longest sentence.",
    "chart": "Most inferences for one sentence.",
    "depth": "Deepest elementary tree.",
    "megabytes": "Largest file.",
    "ranked": "Most parses to put in order of score.",
}
_OF_MODELS = {
    "model": click.option(
        "--model",
        type=click.Path(path_type=Path),
        metavar="FILE",
        help="A trained model, or a suite with saved parses, in place of the linked one.",
    ),
    "ranking": click.option(
        "--ranking",
        type=click.Choice(ALL_RANKINGS),
        help="The model that orders parses. Those from leftargs on are a CCG's.",
    ),
    "exact": click.option("--exact", is_flag=True, help="The paper's form, without smoothing."),
    "supertagger": click.option(
        "--supertagger", type=click.Choice(SUPERTAGGERS), help="What filters the words' trees."
    ),
}


def uses_model(command: Callable[..., int]) -> Callable[..., int]:
    """Stands above `reads_grammar`, which gathers these options too."""
    for option in reversed(_OF_MODELS.values()):
        command = option(command)
    return command


def reads_grammar(command: Callable[..., int]) -> Callable[..., int]:
    """Give a command these options, gathered into its argument `options`."""

    @wraps(command)
    def gathered(**given: Any) -> int:
        limits = Limits(**{name: given.pop(f"max_{name}") for name in _LIMITS})
        names = ("encoding", "modifier", "predicative", "lemmas", "morph")
        read = {name: given.pop(name) for name in (*names, *_OF_MODELS) if name in given}
        return command(options=ReadOptions(limits, **read), **given)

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
    return with_what_was_asked(refuse_errors(read_grammar(name, options)), options)


def read_transfer(name: str, options: ReadOptions) -> "Transfer":
    from engine.formats import transfer  # Slow to import.

    return transfer.read_transfer(name, options)
