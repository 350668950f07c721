"""Test suites: a sentence a line, with `*` before one that must fail.

    John saw the man with the telescope
    #: count 2
    #: parse (transitive 2 1=(name 1) …)

A transfer file's suite may also pair a sentence with its first translation: `this => that`,
`this <= that`, or `this <=> that` for both.
"""

import re
from typing import NamedTuple

from engine.errors import FileError, Location
from engine.formats.source import Source

FORMAT = 1
EXPECTATION = "#:"
_VERSION = re.compile(r"#\s*format\s*=\s*(\d{1,9})")
_ARROW = re.compile(r"(?:^|\s)(<=>|=>|<=)(?:\s|$)")


class Case(NamedTuple):
    sentence: str
    grammatical: bool
    location: Location
    total: str | None = None
    """The count that it should have, as written."""
    parses: tuple[str, ...] = ()
    """Derivations that should be among its parses. An empty one has lost what was saved."""
    translation: str | None = None
    reverse: bool = False


def read_suite(source: Source, may_be_empty: bool = False) -> list[Case]:
    cases: list[Case] = []
    for number, line in enumerate(source.text.split("\n"), 1):
        text, location = line.strip(), Location(source.name, number)
        if (version := _VERSION.fullmatch(text)) and int(version[1]) > FORMAT:
            raise FileError.at(location, f"this suite has format {version[1]}; upgrade to read it")
        if text.startswith(EXPECTATION):
            if not cases:
                raise FileError.at(location, "an expectation follows its sentence")
            cases[-1] = _expecting(cases[-1], text.removeprefix(EXPECTATION).split(), location)
        elif text and not text.startswith("#"):
            sentence = text.removeprefix("*").strip().removeprefix("\\")
            cases.append(Case(sentence, not text.startswith("*"), location))
    if not cases and not may_be_empty:
        raise FileError.at(Location(source.name), "the suite has no sentences")
    return cases


def _expecting(case: Case, words: list[str], location: Location) -> Case:
    match words:
        case ["count", *rest]:
            total = "".join(rest).replace(",", "")
            if not re.fullmatch(r"[0-9]*|infinite", total):
                raise FileError.at(location, 'a count is a number, or "infinite"')
            return case._replace(total=total.lstrip("0") or total[:1])
        case ["parse", *rest]:
            return case._replace(parses=(*case.parses, " ".join(rest)))
    raise FileError.at(location, f'expected "count" or "parse" after {EXPECTATION}')


def sides(line: str) -> tuple[str, str, str]:
    """What stands before a line's first arrow, the arrow, and what stands after it."""
    left, arrow, right = (*_ARROW.split(line, maxsplit=1), "", "")[:3]
    return left.strip(), arrow, right.strip()


def read_pairs(source: Source, may_be_empty: bool = False) -> list[Case]:
    """A line with `<=>` makes two cases. A starred pair is a translation that must not be given."""
    cases = []
    for case in read_suite(source, may_be_empty):
        left, arrow, right = sides(case.sentence)
        if not arrow:
            cases.append(case)
        elif not left or not right or sides(right)[1]:
            raise FileError.at(case.location, "a pair is a sentence, one arrow and a sentence")
        if arrow.endswith(">"):
            cases.append(case._replace(sentence=left, translation=right))
        if arrow.startswith("<"):
            cases.append(case._replace(sentence=right, translation=left, reverse=True))
    return cases
