"""Reading a text file as people save them, and saying where in it something stands."""

import codecs
from bisect import bisect_right
from functools import cached_property
from pathlib import Path

from engine.errors import FileError, LimitError, Location
from engine.limits import Limits

_BLOCK = 1 << 20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class Source:
    """The text of one file, with `\\n` for every line end."""

    def __init__(self, name: str, text: str) -> None:
        self.name = name
        self.text = text.replace("\r\n", "\n").replace("\r", "\n")

    def encoded(self, text: str) -> bytes:
        """Another text, as this file would hold it: in its encoding, and with its line ends."""
        return text.encode()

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


def codec_for(name: str, start: bytes, encoding: str | None) -> str:
    """A byte-order mark decides, then `encoding`, then UTF-8. A code page is never guessed."""
    for mark, codec in _MARKS:
        if start.startswith(mark):
            return codec
    if b"\0" in start[:2] and encoding is None:
        return "utf-16-be" if start[0] == 0 else "utf-16-le"
    try:
        "a".encode(encoding or "utf-8")
    except (LookupError, UnicodeError):
        raise FileError.at(Location(name), f"there is no text encoding called {encoding}") from None
    return encoding or "utf-8"


def not_decodable(codec: str) -> str:
    return (
        f"this is not {codec.upper().removesuffix('-SIG')} text; save the file as UTF-8, or "
        "name its encoding, as in --encoding cp1252"
    )


def decode(name: str, data: bytes, encoding: str | None = None) -> Source:
    codec = codec_for(name, data, encoding)
    try:
        return Source(name, data.decode(codec).lstrip("\ufeff").removesuffix("\x1a"))
    except UnicodeError as error:
        # The error counts from the start of its own bytes, which may leave out a byte-order mark.
        sound = error.object[: error.start] if isinstance(error, UnicodeDecodeError) else b""
        before = Source(name, sound.decode(codec, errors="replace"))
        raise FileError.at(before.at(len(before.text)), not_decodable(codec)) from None
