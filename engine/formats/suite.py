"""Test suites: a sentence a line, with `*` before one that must fail.

A transfer file's suite may also pair a sentence with its first translation: `this => that`,
`this <= that`, or `this <=> that` for both.
"""

import re
from typing import NamedTuple

from engine.errors import FileError, Location
from engine.formats.source import Source

FORMAT = 1
_VERSION = re.compile(r"#\s*format\s*=\s*(\d{1,9})")
_ARROW = re.compile(r"(?:^|\s)(<=>|=>|<=)(?:\s|$)")


class Case(NamedTuple):
    sentence: str
    grammatical: bool
    location: Location
    translation: str | None = None
    reverse: bool = False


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


def read_pairs(source: Source) -> list[Case]:
    """A line with `<=>` makes two cases. A starred pair is a translation that must not be given."""
    cases = []
    for case in read_suite(source):
        parts = [part.strip() for part in _ARROW.split(case.sentence)]
        if len(parts) == 1:
            cases.append(case)
            continue
        if len(parts) > 3 or not all(parts):
            raise FileError.at(case.location, "a pair is a sentence, one arrow and a sentence")
        left, arrow, right = parts
        if arrow.endswith(">"):
            cases.append(case._replace(sentence=left, translation=right))
        if arrow.startswith("<"):
            cases.append(case._replace(sentence=right, translation=left, reverse=True))
    return cases
