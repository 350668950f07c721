"""Any figure as plain TikZ, shape by shape."""

from collections.abc import Iterator
from math import cos, radians, sin

from workbench.figures.export.arrangement import Column, Row, arrangement, leading, phrase, visible
from workbench.figures.export.sheet import number
from workbench.figures.export.tex_style import POINTS, Style, length, options, size
from workbench.figures.shapes import Box, Figure, Line, Polygon, Text
from workbench.figures.typesetting import Ruler


def _at(x: float, y: float) -> str:
    return f"({number(x, 1)},{number(y, 1)})"


def _command(name: str, settings: str, rest: str) -> str:
    return f"  \\{name}{f'[{settings}]' * bool(settings)} {rest};"


class Tikz:
    """TeX's letters are narrower, so each text is pinned by the middle or the end that matters."""

    def __init__(self, style: Style, ruler: Ruler) -> None:
        self._style, self._ruler = style, ruler

    def picture(self, figure: Figure) -> str:
        self._style.packages.add("tikz")
        middle = length(-figure.height / 2 - 3.5)
        settings = f"x={POINTS}pt, y=-{POINTS}pt, inner sep=0pt, anchor=base, baseline={middle}"
        return "\n".join(
            [
                f"\\begin{{tikzpicture}}[{settings}]",
                f"  \\path (0,0) rectangle {_at(figure.width, figure.height)};",
                *self._figure(0, 0, figure, is_flush=False),
                "\\end{tikzpicture}",
            ]
        )

    def _figure(self, x: float, y: float, figure: Figure, is_flush: bool) -> Iterator[str]:
        if texts := phrase(figure):
            middle = sum(self._ruler(text.text, text.font) for text in texts) / 2
            at = _at(x if is_flush else x + middle, y + leading(texts).y)
            yield self._node(texts, at, "anchor=base west" * is_flush)
            return
        own = arrangement(figure)
        if isinstance(own, Column) and own.gaps:
            is_flush = not own.is_centred
        elif isinstance(own, Row):  # Such as a key, where a text follows a sample.
            is_flush = not all(map(phrase, own.figures))
        elif not isinstance(own, Column):
            is_flush = False
        for dx, dy, part in visible(figure):
            if isinstance(part, Figure):
                yield from self._figure(x + dx, y + dy, part, is_flush)
            elif isinstance(part, Text):
                yield self._loose_text(x + dx + part.x, y + dy + part.y, part)
            elif isinstance(part, Line):
                yield self._line(x + dx, y + dy, part)
            elif isinstance(part, Polygon):
                corners = " -- ".join(_at(x + dx + px, y + dy + py) for px, py in part.points)
                yield _command(
                    "fill", self._style.colour(part.fill, part.tint), f"{corners} -- cycle"
                )
            elif isinstance(part, Box):
                yield self._box(x + dx + part.x, y + dy + part.y, part)

    def _node(self, texts: list[Text], at: str, placing: str) -> str:
        main, style = leading(texts), self._style
        font = size(main.font)
        settings = options(placing, style.setting("text", main.colour), font and f"font={font}")
        return _command("node", settings, f"at {at} {{{style.phrase(texts, main.colour, font)}}}")

    def _loose_text(self, x: float, y: float, text: Text) -> str:
        """A slanted word hangs from its end."""
        width, angle = self._ruler(text.text, text.font), radians(text.angle)
        if not angle:
            return self._node([text], _at(x + width / 2, y), "")
        end = _at(x + width * cos(angle), y + width * sin(angle))
        return self._node([text], end, f"anchor=base east, rotate={number(-text.angle)}")

    def _line(self, x: float, y: float, line: Line) -> str:
        path, *rest = [_at(x + px, y + py) for px, py in line.points]
        if line.curved:
            for first, second, end in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
                is_straight = path.endswith(first) and second == end
                path += (
                    f" -- {end}" if is_straight else f" .. controls {first} and {second} .. {end}"
                )
        else:
            path = " -- ".join([path, *rest])
        return _command("draw", self._style.stroke(line.colour, line.width, line.dash), path)

    def _box(self, x: float, y: float, box: Box) -> str:
        style, radius = self._style, min(box.radius, box.width / 2, box.height / 2)
        settings = options(
            "" if box.outline is None else style.stroke(box.outline, box.line, box.dash),
            "" if box.fill is None else f"fill={style.colour(box.fill, box.tint)}",
            f"rounded corners={length(radius)}" * bool(radius),
        )
        corners = f"{_at(x, y)} rectangle {_at(x + box.width, y + box.height)}"
        return _command("path" if box.outline is None else "draw", settings, corners)
