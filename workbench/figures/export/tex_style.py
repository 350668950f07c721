"""Colours, sizes and phrases in LaTeX, and a record of what the preamble must provide for them."""

from workbench.figures.export.arrangement import leading
from workbench.figures.export.sheet import number
from workbench.figures.export.tex_text import Speller
from workbench.figures.palette import LIGHT
from workbench.figures.shapes import Colour, Dash, Font, Ink, Text

POINTS = 0.75
"""Points to a pixel. A node's label then comes out near the 10 pt of a paper's text."""
_SIZES = ((10, "scriptsize"), (12, "footnotesize"), (14, "small"), (16, ""), (18, "large"))
_LEAST_SHIFT = 2.5


def length(pixels: float) -> str:
    return f"{number(pixels * POINTS, 1)}pt"


def size(font: Font) -> str:
    """The command that sets it, or "" for the normal size."""
    name = next((name for most, name in _SIZES if font.size <= most), "Large")
    return name and f"\\{name}"


def options(*settings: str) -> str:
    return ", ".join(setting for setting in settings if setting)


class Style(Speller):
    def __init__(self) -> None:
        super().__init__()
        self.colours: dict[str, str] = {}
        self.packages: set[str] = set()

    def colour(self, colour: Colour, tint: float = 1) -> str:
        if colour in (Ink.TEXT, Ink.PAPER):
            name = "black" if colour is Ink.TEXT else "white"
        else:
            name = f"tag{colour.name.title()}" if isinstance(colour, Ink) else _tree(colour)
            self.colours[name] = LIGHT.code(colour)[1:].upper()
        return name if tint == 1 else f"{name}!{round(tint * 100)}"

    def setting(self, key: str, colour: Colour) -> str:
        """Such as text=tagMuted. Black goes without saying."""
        return "" if colour is Ink.TEXT else f"{key}={self.colour(colour)}"

    def stroke(self, colour: Colour, width: float, dash: Dash) -> str:
        weight = "" if width < 1.4 else "thick" if width < 2 else f"line width={length(width)}"
        pattern = "" if dash is Dash.SOLID else f"densely {dash.value}"
        return options("" if colour is Ink.TEXT else self.colour(colour), weight, pattern)

    def phrase(self, texts: list[Text], colour: Colour | None = Ink.TEXT, within: str = "") -> str:
        """`colour` and the size `within` are in force already. `None` leaves out all colours."""
        main, spelt = leading(texts), ""
        for text in texts:
            own, shift = self.spell(text.text), text.y - main.y
            own = f"\\textbf{{{own}}}" if text.font.bold else own
            own = f"\\textit{{{own}}}" if text.font.italic else own
            if abs(shift) > _LEAST_SHIFT:
                own = f"\\text{'sub' if shift > 0 else 'super'}script{{{own}}}"
            elif size(text.font) != size(main.font):
                own = f"{{{size(text.font)} {own}}}"
            if colour is not None and text.colour != colour:
                own = f"\\textcolor{{{self.colour(text.colour)}}}{{{own}}}"
            spelt += own
        wanted = size(main.font) or "\\normalsize"
        return spelt if size(main.font) == within else f"{{{wanted} {spelt}}}"


def _tree(rank: int) -> str:
    return f"tagTree{rank % len(LIGHT.series) + 1}"
