"""Telling from its bytes how a text was encoded. docs/files.md gives the rules."""

import codecs
import re
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from engine.errors import FileError, Location
from engine.wording import quoted

WESTERN = "cp1252"
MARK = "\ufeff"

_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
# Python would write a byte-order mark under these names.
_UNMARKED = {"utf-8-sig": "utf-8", "utf-16": "utf-16-le", "utf-32": "utf-32-le"}
_SAMPLE = 4096
_ADVICE = "save the file as UTF-8, or name its encoding with --encoding"

_ACCENTED = "À-ÖØ-öø-ÿŠšŒœŽžŸ"
_LETTER = f"A-Za-z{_ACCENTED}"
_SIGN = "¢£¤¥¦§¨©ª¬®¯°±²³µ¶¸¹º¼½¾÷ƒ†‡ˆ‰˜"
# The alphabets of other code pages, as they look when they are read as Windows-1252.
_FOREIGN = rf"""
    (?<![{_LETTER}]) (?!(?i:çà|þ[áóú]|öö|ää|åå+)\b) [{_ACCENTED}]{{2,}}+ (?![{_LETTER}])
  | (?<=[{_LETTER}]) (?: [{_SIGN}] (?<![Nn][º°]) (?=[{_LETTER}]) | [¡¿‚„¢¤¹¾ƒ‡ˆ‰˜] )
  | (?<=[{_LETTER}]{{2}}) ³ | [³¹¼¾£¥¯ƒ] (?=[{_LETTER}]) | (?<=[a-z]) [ŠŒŽŸ]
  | [{_ACCENTED}‚¡¿] [{_SIGN}] | (?P<sign>[{_SIGN}]) (?!(?P=sign)) [{_ACCENTED}{_SIGN}¡¿]
"""
# Western text is UTF-8 by chance where an accent ends a quotation, as in `é »` or `ß“`.
_BY_CHANCE = rb"[\xc6-\xcd\xd2-\xe1\xe3-\xf4][\x85\x91-\x94\x96\x97\xa0\xab\xbb]+"


class Doubt(NamedTuple):
    """Why bytes cannot be read, and the offset of the first that shows it."""

    offset: int
    message: str


def codec_for(name: str, start: bytes, encoding: str | None) -> str:
    """The codec to try first on a text that starts with these bytes.

    Unicode goes before `encoding`, because one option serves all the files of a command.
    """
    named = None if encoding is None else named_codec(name, encoding)
    for codec in (*_WIDE, "utf-8"):
        if start.startswith(MARK.encode(codec)):
            return codec
    if wide := _wide_codec(start[:_SAMPLE]):
        return wide
    # ISO 2022, with its escapes, and UTF-16 can pass for UTF-8.
    if named and (b"\x1b" in start or b"\0" in start or not _begins("utf-8", start)):
        return named
    return "utf-8"


def sniffed(name: str, start: bytes, encoding: str | None = None) -> str:
    """Enough of a text to tell its format by. Bytes that do not fit are left for its reader."""
    with suppress(UnicodeError):
        text = start.decode(codec_for(name, start, encoding), errors="replace")
        return text.replace(MARK, "").replace("\r", "\n")
    return ""


def named_codec(name: str, encoding: str) -> str:
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        raise FileError.at(Location(name), f"there is no text encoding called {encoding}") from None
    codec = codecs.lookup(encoding).name
    return _UNMARKED.get(codec, codec)


def _begins(codec: str, start: bytes) -> str:
    """The text of bytes that may end inside a character; nothing if they do not fit the codec."""
    with suppress(UnicodeError):
        return codecs.getincrementaldecoder(codec)().decode(start)
    return ""


def _wide_codec(start: bytes) -> str | None:
    """Without a mark, UTF-16 and UTF-32 show by the zero bytes in their ASCII characters."""
    if b"\0" not in start:
        return None
    texts = {codec: _begins(codec, start) for codec in _WIDE}
    for codec, text in texts.items():
        if 2 * len(re.findall(r"[\t\n\r -~]", text)) > len(text):
            return codec
    # Other scripts have few but spaces and line ends, and must not be plain text with a stray zero.
    gaps = {codec: text.count(" ") + text.count("\n") for codec, text in texts.items()}
    codec = max(_WIDE, key=gaps.__getitem__)
    narrow = "".join(_begins("utf-8", start).replace("\0", " ").split())
    if narrow and narrow.isprintable():
        return None
    return codec if 3 * gaps[codec] >= (start.count(b" ") + start.count(b"\n") or 1) else None


def doubt_about_western(data: bytes) -> Doubt | None:
    """Why bytes that are not UTF-8 should not be taken for Windows-1252, if there is a reason."""
    if (at := data.find(b"\0")) >= 0:
        return Doubt(at, f"this is not text: it has a zero byte; {_ADVICE}")
    if mixed := _mixture(data):
        return mixed
    try:
        text = data.decode(WESTERN)
    except UnicodeDecodeError as error:
        return _neither(error.start, f"which has no byte 0x{data[error.start]:02X}")
    if found := _foreign().search(text):
        word = quoted(_word_at(text, found.start()))
        return _neither(found.start(), f"in which it would read {word}")
    return None


@cache
def _foreign() -> re.Pattern[str]:
    return re.compile(rf"(?=[^\0-\x7f])(?:{_FOREIGN})", re.VERBOSE)


def _neither(offset: int, reason: str) -> Doubt:
    return Doubt(offset, f"this is neither UTF-8 nor Windows-1252, {reason}; {_ADVICE}")


def _mixture(data: bytes) -> Doubt | None:
    """Other scripts hold UTF-8 by chance too, but only as a part of a longer run of high bytes."""
    stray = sound = None
    for run in re.finditer(rb"[\x80-\xff]+", data):
        try:
            text = run[0].decode()
        except UnicodeDecodeError as error:
            stray = run.start() + error.start if stray is None else stray
        else:
            sound = sound if re.fullmatch(_BY_CHANCE, run[0]) else text
        if sound and stray is not None:
            return Doubt(
                stray,
                f"encodings are mixed: {quoted(sound)} is in UTF-8, and the byte "
                f"0x{data[stray]:02X} here is not; retype this character, or {_ADVICE}",
            )
    return None


def _word_at(text: str, at: int) -> str:
    word = r"[A-Za-z\x80-\U0010ffff]*"
    before = re.findall(word, text[max(at - 20, 0) : at][::-1])[0][::-1]
    return f"{before}{re.findall(word, text[at : at + 20])[0]}"


def guessed_western(data: bytes) -> Doubt:
    """The warning for bytes that are read as Windows-1252, with a word to judge that by."""
    at = len(data) - len(data.lstrip(bytes(range(128))))
    word = quoted(_word_at(data.decode(WESTERN), at))
    return Doubt(
        at, f"this is not UTF-8, so it is read as Windows-1252; if {word} is wrong, {_ADVICE}"
    )


def not_decodable(codec: str) -> str:
    return f"this is not {codec.upper()} text; {_ADVICE}"
