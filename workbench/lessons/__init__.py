"""The lessons that come with the workbench."""

import os
from pathlib import Path

from engine.formats.lesson import is_lesson
from engine.formats.source import as_on_disk
from engine.limits import Limits

FOLDER = Path(__file__).parent
TITLES = {
    "adjunction": "Adjunction",
    "chart-parsing": "Chart parsing",
    "shared-forests": "Shared forests",
    "dependencies": "Syntactic and semantic dependencies",
    "translation": "Translation",
    "supertagging": "Supertagging",
}
"""By name, in the order in which to take them."""


def shipped(name: str) -> Path:
    return FOLDER / f"{name}.toml"


def find_lesson(name: str, limits: Limits) -> Path | None:
    """The lesson that a name means, if it means one. A file goes before a shipped lesson."""
    path = as_on_disk(Path(name))
    if name in TITLES and not os.path.isfile(path):
        return shipped(name)
    return path if is_lesson(path, limits) else None
