"""Sentences from the command line, a file or standard input, read as they are needed."""

import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import nullcontext
from typing import cast

from engine.errors import FileError, Location
from engine.formats.options import ReadOptions
from engine.formats.source import codec_for, not_decodable

_UNDECODED = re.compile("[\udc80-\udcff]")


class SentenceInput:
    """Yields each sentence with its place. A line that cannot be decoded is reported and kept."""

    def __init__(self, sentence: str | None, file: str, options: ReadOptions) -> None:
        self._sentence, self._file, self._options = sentence, file, options
        self.status = 0

    def __iter__(self) -> Iterator[tuple[str, str]]:
        if self._sentence is not None:
            yield "<sentence>:1:1", _UNDECODED.sub("\ufffd", self._sentence)
            return
        name = "<stdin>" if self._file == "-" else self._file
        for number, line, codec in self._lines(name):
            if bad := _UNDECODED.search(line):
                print(f"{name}:{number}:{bad.start() + 1}: {not_decodable(codec)}", file=sys.stderr)
                self.status = 2
            yield f"{name}:{number}:1", _UNDECODED.sub("\ufffd", line)

    def total(self) -> int | None:
        """How many sentences there are, if the input can be read twice."""
        if self._file == "-" or not os.path.isfile(self._file):
            return None
        return sum(1 for _ in self._lines(self._file))

    def _lines(self, name: str) -> Iterator[tuple[int, str, str]]:
        longest = min(self._options.limits.megabytes * 1_000_000, sys.maxsize - 1)
        number = 0
        try:
            with nullcontext(sys.stdin.buffer) if self._file == "-" else open(name, "rb") as file:
                buffered = (
                    file if hasattr(file, "peek") else io.BufferedReader(cast(io.RawIOBase, file))
                )
                codec = codec_for(name, buffered.peek(4), self._options.encoding)
                text = io.TextIOWrapper(buffered, codec, errors="surrogateescape")
                while line := text.readline(longest + 1):
                    number += 1
                    if len(line) > longest:
                        raise FileError.at(
                            Location(name, number), "this line is past --max-megabytes"
                        )
                    if line := line.strip("\ufeff\x1a").strip():
                        yield number, line, codec
        except OSError as error:
            reason = (error.strerror or str(error)).lower()
            raise FileError.at(Location(name), f"cannot read it: {reason}") from None
        except UnicodeError:
            raise FileError.at(Location(name, number + 1), not_decodable(codec)) from None
