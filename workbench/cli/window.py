"""`tagwb open`."""

from pathlib import Path

import click

from engine.formats.options import ReadOptions
from workbench.cli.options import reads_grammar, uses_model

VIEWS = (
    "grammar",
    "chart",
    "forest",
    "parses",
    "dependencies",
    "translation",
    "supertags",
    "suite",
    "derive",
)


@click.command("open")
@click.argument("grammar", default="english")
@click.argument("sentence", required=False)
@click.option("--view", type=click.Choice(VIEWS, case_sensitive=False), help="The view to show.")
@click.option(
    "--screenshot",
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="FILE.png",
    help="Save the finished window and exit. Needs no display.",
)
@uses_model
@reads_grammar
def open_window(
    grammar: str,
    sentence: str | None,
    view: str | None,
    screenshot: Path | None,
    options: ReadOptions,
) -> int:
    """Open the window on a grammar, a transfer file or a lesson."""
    from workbench.ui.launch import launch  # Qt is slow to import, and no other command needs it.

    return launch(grammar, options, sentence, view, screenshot)
