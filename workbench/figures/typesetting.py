"""Text as figures. The surface that will draw it supplies the ruler."""

import re
from collections.abc import Callable

from workbench.figures.shapes import Colour, Figure, Font, Ink, Text, column

Ruler = Callable[[str, Font], float]

LABEL = Font(15)
WORD = Font(15, italic=True)
BODY = Font(13)
SMALL = Font(11)
TINY = Font(10)
HEADING = Font(12, bold=True)

_RIGHT_TO_LEFT = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff"
_RIGHT_TO_LEFT_WORD = re.compile(f"[{_RIGHT_TO_LEFT}][{_RIGHT_TO_LEFT}\u200c\u200d]*")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
_LONGEST_LABEL = 200


def printable(text: str) -> str:
    r"""Spell out control characters, as in \x02. No font draws them, and XML cannot hold them."""
    return _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text)


def isolated(text: str) -> str:
    """Fence in right-to-left words, or the indices and words beside them change places."""
    return text if text.isascii() else _RIGHT_TO_LEFT_WORD.sub("\u2068\\g<0>\u2069", text)


def big_number(number: int | float | None) -> str:
    """A count in little room: exact up to twelve digits, then as a power of ten."""
    if not isinstance(number, int):
        return "∞"
    digits = str(number)
    if len(digits) <= 12:
        return f"{number:,}"
    power = str(len(digits) - 1).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))
    return f"{digits[0]}.{digits[1:3]}×10{power}"


class Typesetter:
    def __init__(self, ruler: Ruler) -> None:
        self.width = ruler

    def text(self, text: str, font: Font = LABEL, colour: Colour = Ink.TEXT) -> Figure:
        text = printable(text)
        shown = isolated(text if len(text) <= _LONGEST_LABEL else f"{text[:_LONGEST_LABEL]}…")
        figure = Figure(self.width(shown, font), font.size * 1.25, font.size * 0.96)
        return figure.add(Text(0, figure.baseline, shown, font, colour))

    def script(self, text: str, colour: Colour, raised: bool = False) -> Figure:
        """A subscript or a superscript, to follow text in a row."""
        figure = self.text(text, TINY, colour)
        figure.baseline += 4.8 if raised else -3.5
        return figure

    def heading(self, text: str) -> Figure:
        return self.text(text, HEADING, Ink.MUTED)

    def paragraph(
        self, text: str, width: float, font: Font = BODY, colour: Colour = Ink.TEXT
    ) -> Figure:
        lines = [line for part in text.split("\n") for line in self._wrap(part, width, font)]
        return column([self.text(line, font, colour) for line in lines], 1.5, centred=False)

    def _wrap(self, text: str, width: float, font: Font) -> list[str]:
        lines = [""]
        for word in text.split():
            joined = f"{lines[-1]} {word}".lstrip()
            if self.width(joined, font) <= width:
                lines[-1] = joined
                continue
            lines += [""] * bool(lines[-1])
            for letter in word:
                if lines[-1] and self.width(lines[-1] + letter, font) > width:
                    lines.append("")
                lines[-1] += letter
        return lines
