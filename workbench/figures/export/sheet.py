"""The white sheet that a figure is exported on."""

from workbench.figures.shapes import Figure, Point

MARGIN = 8


def sheet_size(figure: Figure) -> Point:
    return figure.width + 2 * MARGIN, figure.height + 2 * MARGIN


def number(value: float, decimals: int = 2) -> str:
    """Short, for files that people edit."""
    return f"{value:z.{decimals}f}".rstrip("0").rstrip(".")
