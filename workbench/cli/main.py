"""The `tagwb` command, and how its failures reach the user."""

import gc
import io
import os
import sys
from typing import Any

import click

from engine import TagError
from workbench.cli.draw import draw
from workbench.cli.evaluate import evaluate
from workbench.cli.generate import generate
from workbench.cli.grammars import check, convert, test
from workbench.cli.learning import extract, supertag, train
from workbench.cli.parse import parse, translate
from workbench.cli.window import open_window

_INTERRUPTED, _BROKEN_PIPE = 130, 141


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        """Click answers a closed pipe with status 1, which here would mean "no parse"."""
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            return _drop_output()


def _drop_output() -> int:
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return _BROKEN_PIPE


@click.group(
    cls=_Commands,
    commands=[
        open_window,
        parse,
        translate,
        draw,
        check,
        test,
        generate,
        convert,
        extract,
        train,
        supertag,
        evaluate,
    ],
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="tag-workbench")
@click.pass_context
def tagwb(context: click.Context) -> None:
    """A workbench for Tree Adjoining Grammar. With no command, opens the window on a sample.

    GRAMMAR is a file, a folder, or the name of a sample such as english. TRANSFER is a
    transfer file, or a sample such as english-portuguese.
    """
    if context.invoked_subcommand is None:
        with open_window.make_context("open", [], parent=context) as opening:
            open_window.invoke(opening)


def main(arguments: list[str] | None = None) -> None:
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:  # Closed by the caller, or under pythonw.
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A file or a pipe gets UTF-8 whatever the locale; a terminal gets what it can show.
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    sys.set_int_max_str_digits(0)  # Counts are exact, however long.
    try:
        status = tagwb.main(arguments, prog_name="tagwb", standalone_mode=False)
        sys.stdout.flush()
    except click.ClickException as error:
        error.show()
        status = 2
    except TagError as error:
        print(error, file=sys.stderr)
        status = 2
    except click.Abort:
        status = _INTERRUPTED
    except BrokenPipeError:
        status = _drop_output()
    except OSError as error:
        print(f"{error.filename or 'tagwb'}: {error.strerror}", file=sys.stderr)
        status = 2
    if arguments is None:
        gc.freeze()  # Or the interpreter would scan a whole grammar once more on its way out.
    sys.exit(status or 0)
