"""One palette, in light and dark.

The series follows the hues of Okabe and Ito, which colour-blind readers can tell apart, made dark
or light enough to be read as text.
"""

from dataclasses import dataclass

from workbench.figures.shapes import Colour, Ink


@dataclass(frozen=True, eq=False)
class Theme:
    inks: dict[Ink, str]
    series: tuple[str, ...]
    window: str
    lit: str
    """Behind whatever the selection lights up."""

    def code(self, colour: Colour, tint: float = 1) -> str:
        """As #rrggbb. A tint below 1 is mixed with the paper."""
        own = (
            self.inks[colour] if isinstance(colour, Ink) else self.series[colour % len(self.series)]
        )
        ink, paper = bytes.fromhex(own[1:]), bytes.fromhex(self.inks[Ink.PAPER][1:])
        mixed = (round(a * tint + b * (1 - tint)) for a, b in zip(ink, paper, strict=True))
        return f"#{bytes(mixed).hex()}"


LIGHT = Theme(
    {
        Ink.TEXT: "#1c2128",
        Ink.MUTED: "#626b78",
        Ink.FAINT: "#cdd3db",
        Ink.PAPER: "#ffffff",
        Ink.ACCENT: "#0068a8",
        Ink.CURRENT: "#c24f00",
        Ink.CLASH: "#b3264e",
        Ink.GOOD: "#007a59",
    },
    ("#0068a8", "#c24f00", "#007a59", "#a8477f", "#8a6a00", "#5b4fb5", "#3d4652"),
    window="#f2f4f7",
    lit="#f5c400",
)
DARK = Theme(
    {
        Ink.TEXT: "#e8ebf0",
        Ink.MUTED: "#9ba5b3",
        Ink.FAINT: "#444c58",
        Ink.PAPER: "#1b1f26",
        Ink.ACCENT: "#62b8ee",
        Ink.CURRENT: "#ffa24d",
        Ink.CLASH: "#ff859f",
        Ink.GOOD: "#45cfa5",
    },
    ("#62b8ee", "#ffa24d", "#45cfa5", "#e79ac6", "#e6d64f", "#b0a8ff", "#c5ccd6"),
    window="#262b34",
    lit="#d9b300",
)
