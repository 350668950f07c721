"""The headless engine of TAG Workbench. These names are its whole API: see docs/python-api.md."""

from engine.batch import parse_all
from engine.errors import FileError, LimitError, Problem, TagError
from engine.formats.loading import load, samples
from engine.grammar.grammar import Grammar
from engine.limits import Limits
from engine.results import Arc, Parse, Result, parse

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
    "load",
    "parse",
    "parse_all",
    "samples",
]
