"""Figures as SVG, with text as text."""

from collections.abc import Iterable
from html import escape

from workbench.figures.export.sheet import MARGIN, number, sheet_size
from workbench.figures.palette import LIGHT
from workbench.figures.shapes import DASHES, Box, Colour, Dash, Figure, Line, Point, Polygon, Text
from workbench.figures.typesetting import printable

_MEASURED = "DejaVu Sans"
_ALIKE = "Verdana, sans-serif"


def svg(figure: Figure, family: str = "") -> str:
    """`family` is the font that the figure was measured in, if that is not DejaVu Sans."""
    width, height = map(number, sheet_size(figure))
    fonts = escape(f"'{family or _MEASURED}', {_ALIKE}")
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="{fonts}">',
        f'<rect width="{width}" height="{height}" fill="#ffffff"/>',
    ]
    for left, top, shape in figure.shapes():
        x, y = left + MARGIN, top + MARGIN
        if isinstance(shape, Text) and shape.text:
            lines.append(_text(x + shape.x, y + shape.y, shape))
        elif isinstance(shape, Line):
            first, *rest = _points(x, y, shape.points)
            path = f"M{first} {'C' if shape.curved else 'L'}{' '.join(rest)}"
            stroke = _stroke(shape.colour, shape.width, shape.dash)
            lines.append(f'<path d="{path}" fill="none"{stroke}/>')
        elif isinstance(shape, Polygon):
            corners, fill = " ".join(_points(x, y, shape.points)), shape.fill
            lines.append(f'<polygon points="{corners}" fill="{LIGHT.code(fill, shape.tint)}"/>')
        elif isinstance(shape, Box):
            lines.append(_box(x + shape.x, y + shape.y, shape))
    return "\n".join([*lines, "</svg>\n"])


def _points(x: float, y: float, points: Iterable[Point]) -> list[str]:
    return [f"{number(x + px)},{number(y + py)}" for px, py in points]


def _stroke(colour: Colour, width: float, dash: Dash) -> str:
    pattern = " ".join(number(length * width) for length in DASHES.get(dash, ()))
    dashes = f' stroke-dasharray="{pattern}"' * bool(pattern)
    return f' stroke="{LIGHT.code(colour)}" stroke-width="{number(width)}"{dashes}'


def _text(x: float, y: float, text: Text) -> str:
    font, shown = text.font, printable(text.text)
    look = ' font-weight="bold"' * font.bold + ' font-style="italic"' * font.italic
    if text.angle:
        look += f' transform="rotate({number(text.angle)} {number(x)} {number(y)})"'
    if shown != " ".join(shown.split()):
        look += ' xml:space="preserve" style="white-space:pre"'
    return (
        f'<text x="{number(x)}" y="{number(y)}" font-size="{font.size}" '
        f'fill="{LIGHT.code(text.colour)}"{look}>{escape(shown, quote=False)}</text>'
    )


def _box(x: float, y: float, box: Box) -> str:
    fill = "none" if box.fill is None else LIGHT.code(box.fill, box.tint)
    stroke = "" if box.outline is None else _stroke(box.outline, box.line, box.dash)
    return (
        f'<rect x="{number(x)}" y="{number(y)}" width="{number(box.width)}" '
        f'height="{number(box.height)}" rx="{number(box.radius)}" fill="{fill}"{stroke}/>'
    )
