"""The headless engine of TAG Workbench. These names are its whole API: see docs/python-api.md."""

from engine.batch import parse_all, translate_all
from engine.errors import FileError, LimitError, Problem, TagError
from engine.formats.loading import load, samples
from engine.formats.transfer import load_transfer
from engine.grammar.grammar import Grammar
from engine.limits import Limits
from engine.results import Arc, Parse, Result, parse
from engine.transfer.lexicon import Transfer
from engine.translations import Translation, Translations, translate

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
