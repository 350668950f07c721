"""Reading a text file as people save them, and saying where in it something stands."""

import os
import unicodedata
from bisect import bisect_right
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from engine.accents import composed
from engine.errors import FileError, LimitError, Location, Problem
from engine.formats.encodings import (
    MARK,
    WESTERN,
    Doubt,
    codec_for,
    doubt_about_western,
    guessed_western,
    named_codec,
    not_decodable,
)
from engine.limits import Limits

_BLOCK = 1 << 20
_DOS_END = "\x1a"


class _Form(NamedTuple):
    """All that reading takes away from a file, so that saving can put it back."""

    codec: str = "utf-8"
    start: str = ""
    end: str = ""
    line_end: str = "\n"
    decomposed: bool = False
    encoding: str | None = None
    """What the caller named, and will name again to read the file back."""

    def encode(self, text: str) -> bytes:
        text = unicodedata.normalize("NFD", text) if self.decomposed else text
        return (self.start + text.replace("\n", self.line_end) + self.end).encode(self.codec)


class Source:
    """The text of one file, with `\\n` for every line end and with composed accents."""

    def __init__(self, name: str, text: str, form: _Form | None = None) -> None:
        self.name = name
        self.text = composed(text.replace("\r\n", "\n").replace("\r", "\n"))
        self.problems: tuple[Problem, ...] = ()
        """The warning that the encoding was guessed, if it was."""
        self._form = form or _Form()

    def encoded(self, text: str) -> bytes:
        """Another text as this file would hold it, or in UTF-8 if that would not be read back."""
        with suppress(UnicodeError, FileError):
            data = self._form.encode(text)
            if decode(self.name, data, self._form.encoding).text == Source("", text).text:
                return data
        return self._form._replace(codec="utf-8").encode(text)

    @cached_property
    def _line_starts(self) -> list[int]:
        starts = [0]
        for line in self.text.split("\n")[:-1]:
            starts.append(starts[-1] + len(line) + 1)
        return starts

    def at(self, offset: int) -> Location:
        line = bisect_right(self._line_starts, offset)
        return Location(self.name, line, offset - self._line_starts[line - 1] + 1)


def read_bytes(path: Path, limits: Limits) -> bytes:
    most = limits.megabytes * 1_000_000
    data = bytearray()
    try:
        with path.open("rb") as file:
            too_long = path.stat().st_size > most
            while not too_long and (block := file.read(_BLOCK)):
                data += block
                too_long = len(data) > most
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        raise FileError.at(Location(str(path)), f"cannot read it: {reason.lower()}") from None
    if too_long:
        raise LimitError(
            f"{path}:1:1: the file is past the limit of {limits.megabytes} MB; "
            "raise it with --max-megabytes"
        )
    return bytes(data)


def read_source(path: Path, limits: Limits, encoding: str | None = None) -> Source:
    return decode(str(path), read_bytes(path, limits), encoding)


def decode(name: str, data: bytes, encoding: str | None = None) -> Source:
    codec = codec_for(name, data, encoding)
    try:
        return _source(name, data.decode(codec), codec, encoding)
    except UnicodeError as error:
        at = error.start if isinstance(error, UnicodeDecodeError) else 0
    if codec != "utf-8" or data.startswith(MARK.encode()):
        raise _refusal(name, data, codec, Doubt(at, not_decodable(codec)))
    if encoding is not None:  # Only the last character was cut short, or is not UTF-8.
        codec = named_codec(name, encoding)
        with suppress(UnicodeError):
            return _source(name, data.decode(codec), codec, encoding)
        raise _refusal(name, data, codec, Doubt(at, not_decodable(codec)))
    if doubt := doubt_about_western(data):
        raise _refusal(name, data, codec, doubt)
    source = _source(name, data.decode(WESTERN), WESTERN, encoding)
    at, message = guessed_western(data)
    source.problems = (Problem("warning", message, _place(name, data[:at], WESTERN)),)
    return source


def _source(name: str, whole: str, codec: str, encoding: str | None) -> Source:
    # Files that were joined have a byte-order mark where each began.
    text = whole.lstrip(MARK).removesuffix(_DOS_END).replace(f"\n{MARK}", "\n")
    pairs = text.count("\r\n")
    ends = {"\n": text.count("\n") - pairs, "\r\n": pairs, "\r": text.count("\r") - pairs}
    form = _Form(
        codec,
        MARK * whole.startswith(MARK),
        _DOS_END * whole.endswith(_DOS_END),
        max(ends, key=ends.__getitem__),
        not text.isascii() and unicodedata.is_normalized("NFD", text) and composed(text) != text,
        encoding,
    )
    return Source(name, text, form)


def _refusal(name: str, data: bytes, codec: str, doubt: Doubt) -> FileError:
    return FileError.at(_place(name, data[: doubt.offset], codec), doubt.message)


def _place(name: str, before: bytes, codec: str) -> Location:
    with suppress(UnicodeError):  # A few codecs, such as IDNA, cannot replace.
        source = Source(name, before.decode(codec, errors="replace").lstrip(MARK))
        return source.at(len(source.text))
    return Location(name)


def as_on_disk(path: Path) -> Path:
    """The path with its accents composed or not, as the disk has them; unchanged if it has none.

    Reading composes the file names in a text, and macOS decomposes those in its folders.
    """
    if str(path).isascii() or os.path.exists(path):
        return path
    found = Path()
    for part in path.parts:
        if not os.path.exists(found / part):
            try:
                part = min(own for own in os.listdir(found) if composed(own) == composed(part))
            except (OSError, ValueError):
                return path
        found /= part
    return found
