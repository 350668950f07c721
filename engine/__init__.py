"""The headless engine of TAG Workbench. These names are its whole API: see docs/python-api.md."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from engine.batch import parse_all, translate_all
from engine.errors import FileError, LimitError, Problem, TagError
from engine.formats.loading import load, samples
from engine.grammar.grammar import Grammar
from engine.limits import Limits
from engine.results import Arc, Parse, Result, parse

# Translation is imported when it is first used, which keeps `tagwb parse` quick to start.
_LATE = {
    "load_transfer": "engine.formats.transfer",
    "Transfer": "engine.transfer.lexicon",
    "Translation": "engine.translations",
    "Translations": "engine.translations",
    "translate": "engine.translations",
}

if TYPE_CHECKING:
    from engine.formats.transfer import load_transfer
    from engine.transfer.lexicon import Transfer
    from engine.translations import Translation, Translations, translate
else:

    def __getattr__(name: str) -> Any:
        if name not in _LATE:
            raise AttributeError(f"module 'engine' has no attribute {name!r}")
        return getattr(import_module(_LATE[name]), name)


__all__ = [
    "Arc",
    "FileError",
    "Grammar",
    "LimitError",
    "Limits",
    "Parse",
    "Problem",
    "Result",
    "TagError",
    "Transfer",
    "Translation",
    "Translations",
    "load",
    "load_transfer",
    "parse",
    "parse_all",
    "samples",
    "translate",
    "translate_all",
]
