"""Test suites: a sentence a line, with `*` before one that must not parse."""

import re
from typing import NamedTuple

from engine.errors import FileError, Location
from engine.formats.source import Source

FORMAT = 1
_VERSION = re.compile(r"#\s*format\s*=\s*(\d{1,9})")


class Case(NamedTuple):
    sentence: str
    grammatical: bool
    location: Location


def read_suite(source: Source) -> list[Case]:
    cases = []
    for number, line in enumerate(source.text.split("\n"), 1):
        text, location = line.strip(), Location(source.name, number)
        if (version := _VERSION.fullmatch(text)) and int(version[1]) > FORMAT:
            raise FileError.at(location, f"this suite has format {version[1]}; upgrade to read it")
        if text and not text.startswith("#"):
            cases.append(Case(text.removeprefix("*").strip(), not text.startswith("*"), location))
    if not cases:
        raise FileError.at(Location(source.name), "the suite has no sentences")
    return cases
