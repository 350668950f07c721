"""Telling the files of a folder apart, and finding the lexicon that goes with a grammar."""

import os
import re
from enum import Enum
from itertools import takewhile
from operator import eq
from pathlib import Path

from engine.errors import FileError, Location
from engine.formats.encodings import sniffed
from engine.wording import listed

_SNIFFED = 1 << 16
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)


class Part(Enum):
    """A part of the lexicon: its flag, its XML element, and the suffix of its text form."""

    LEMMAS = ("lemmas", "lemmas", ".lex")
    MORPH = ("morph", "morphs", ".mph")

    def __init__(self, flag: str, tag: str, suffix: str) -> None:
        self.flag, self.tag, self.suffix = flag, tag, suffix

    def beside(self, grammar: Path) -> Path:
        """Where the writer puts it."""
        return grammar.with_name(f"{grammar.stem}-{self.flag}.xml")


def grammars_in(folder: Path) -> list[Path]:
    """The XML files that hold trees. A frame file has entries too, but no nodes."""
    return [file for file in _files(folder) if {"entry", "tree", "node"} <= _first_tags(file)]


def find_part(grammar: Path, part: Part) -> Path | None:
    """The one file beside a grammar that can be this part of its lexicon, if there is any."""
    if os.path.isfile(part.beside(grammar)):
        return part.beside(grammar)
    files = _files(grammar.parent)
    spoken_for = {part.beside(other) for other in files}
    files = [file for file in files if file not in spoken_for]
    compiled = [file for file in files if _holds(file, part)]
    stems = {file.stem for file in compiled}
    sources = [f for f in files if f.suffix.lower() == part.suffix and f.stem not in stems]
    likeness = {file: _likeness(grammar, file) for file in sorted(compiled + sources)}
    best = [file for file in likeness if likeness[file] == max(likeness.values())]
    if len(best) > 1:
        names = listed([file.name for file in best], "or")
        raise FileError.at(
            Location(str(grammar)), f"{names} could go with this; name one with --{part.flag}"
        )
    return best[0] if best else None


def _likeness(first: Path, second: Path) -> int:
    """How many words two names begin with: 2 for `lvc-stehen-syn` and `lvc-stehen-lex`."""
    words = [re.split(r"[\W_]+", path.stem.casefold()) for path in (first, second)]
    return sum(takewhile(bool, map(eq, *words)))


def _holds(file: Path, part: Part) -> bool:
    tags = _first_tags(file)
    return part.tag in tags and "lexicon" not in tags  # That is the root of Jeni's schema.


def _files(folder: Path) -> list[Path]:
    return [f for f in sorted(folder.glob("*")) if os.path.isfile(f) and f.name[0] != "."]


def _first_tags(file: Path) -> set[str]:
    """The elements near the start of an XML file; none for any other file."""
    if file.suffix.lower() != ".xml":
        return set()
    try:
        with file.open("rb") as opened:
            start = opened.read(_SNIFFED)
    except OSError:
        return set()
    return set(re.findall(r"<(\w+)", _COMMENT.sub("", sniffed(str(file), start))))
