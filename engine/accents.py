"""One spelling for an accented letter, which Unicode can write whole or in parts."""

import re
import unicodedata

# Python takes quadratic time over a heap of accents on one letter, so such a heap is cut up.
_HEAP = re.compile(r"([^\w\0-\x7f]{100})")


def composed(text: str) -> str:
    """The text in Unicode's normal form C."""
    if text.isascii():
        return text
    return "".join([unicodedata.normalize("NFC", part) for part in _HEAP.split(text)])
