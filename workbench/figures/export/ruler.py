"""Measuring text without Qt, by the DejaVu Sans that comes with matplotlib."""

import unicodedata
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from fontTools.ttLib import TTFont

from workbench.figures.shapes import Font
from workbench.figures.typesetting import Typesetter


def font_file(bold: bool = False) -> Path:
    package = find_spec("matplotlib")  # Importing it would cost half a second.
    assert package and package.origin
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    return Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / name


@cache
def _advances(bold: bool) -> dict[str, float]:
    """In ems. The slanted faces have the same."""
    with TTFont(font_file(bold), lazy=True) as font:
        metrics, em = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def _guess(letter: str) -> float:
    if unicodedata.category(letter) in ("Cf", "Mn"):
        return 0
    return 1 if unicodedata.east_asian_width(letter) in "WF" else 0.7


def _width(text: str, font: Font) -> float:
    advances = _advances(font.bold)
    return font.size * sum(advances[own] if own in advances else _guess(own) for own in text)


TYPESETTER = Typesetter(_width)
