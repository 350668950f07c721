"""Sentences from the command line, a file or standard input, read as they are needed."""

import codecs
import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import nullcontext
from pathlib import Path
from typing import NamedTuple, cast

from engine.accents import composed
from engine.errors import FileError, Location, Problem
from engine.formats.encodings import MARK, codec_for, not_decodable
from engine.formats.options import ReadOptions
from engine.formats.source import as_on_disk, decode

_UNDECODED = re.compile("[\udc80-\udcff]")
# Python's own "surrogateescape" gives up on a bad byte below 128, which UTF-16 can have.
_FLAG = "tagwb.flag"
codecs.register_error(_FLAG, lambda error: ("\udcff", cast(UnicodeDecodeError, error).end))


class _Line(NamedTuple):
    place: Location
    text: str
    codec: str


class SentenceInput:
    """Yields each sentence with its place. A line that cannot be decoded is reported and kept."""

    def __init__(self, sentence: str | None, file: str, options: ReadOptions) -> None:
        self._sentence, self._options = sentence, options
        self._file = None if file == "-" else file
        self._has_warned = False
        self.status = 0

    def __iter__(self) -> Iterator[tuple[str, str]]:
        if self._sentence is not None:
            # Python leaves undecoded what does not fit the locale, which may be plain ASCII.
            line = _Line(Location("<sentence>"), self._sentence, "utf-8")
            yield str(line.place), _replaced(self._decoded(line))
            return
        for line in self._lines():
            if text := _trimmed(self._decoded(line)):
                yield str(line.place), _replaced(text)

    def total(self) -> int | None:
        """How many sentences there are, if the input can be read twice."""
        if self._file is None or not os.path.isfile(self._file):
            return None
        return sum(1 for line in self._lines() if _trimmed(line.text))

    def _decoded(self, line: _Line) -> str:
        """A stream cannot be judged as a whole, so each line is decoded as a file would be."""
        if not _UNDECODED.search(line.text):
            return line.text
        if line.codec != "utf-8":
            column = len(_UNDECODED.split(line.text, 1)[0].lstrip(MARK)) + 1
            problem = Problem("error", not_decodable(line.codec), Location("", 1, column))
            self._report(problem, line)
            return line.text
        try:
            source = decode("", line.text.encode(errors="surrogateescape"), self._options.encoding)
        except FileError as error:
            self._report(error.problems[0], line)
            return line.text
        if source.problems and not self._has_warned:
            self._report(source.problems[0], line)
            self._has_warned = True
        return source.text

    def _report(self, problem: Problem, line: _Line) -> None:
        place = line.place._replace(column=problem.location.column)
        print(Problem(problem.severity, problem.message, place), file=sys.stderr)
        if problem.severity == "error":
            self.status = 2

    def _lines(self) -> Iterator[_Line]:
        longest = min(self._options.limits.megabytes * 1_000_000, sys.maxsize - 1)
        name, number = "<stdin>" if self._file is None else self._file, 0
        try:
            with (
                nullcontext(sys.stdin.buffer)
                if self._file is None
                else as_on_disk(Path(name)).open("rb") as file
            ):
                buffered = (
                    file if hasattr(file, "peek") else io.BufferedReader(cast(io.RawIOBase, file))
                )
                codec = codec_for(name, buffered.peek(4), self._options.encoding)
                errors = "surrogateescape" if codec == "utf-8" else _FLAG
                text = io.TextIOWrapper(buffered, codec, errors)
                while line := text.readline(longest + 1):
                    number += 1
                    if len(line) > longest:
                        raise FileError.at(
                            Location(name, number), "this line is past --max-megabytes"
                        )
                    yield _Line(Location(name, number), line, codec)
        except OSError as error:
            reason = (error.strerror or str(error)).lower()
            raise FileError.at(Location(name), f"cannot read it: {reason}") from None
        except UnicodeError:
            raise FileError.at(Location(name, number + 1), not_decodable(codec)) from None


def _trimmed(line: str) -> str:
    return line.strip().strip(f"{MARK}\x1a").strip()


def _replaced(text: str) -> str:
    return composed(_UNDECODED.sub("\ufffd", text))
