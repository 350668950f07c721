"""A figure as LaTeX to edit: `forest` for trees, `tikz-dependency` for arcs, TikZ for the rest."""

from workbench.figures.export.arrangement import (
    Column,
    Framed,
    Matrix,
    Row,
    arrangement,
    leading,
    phrase,
    visible,
)
from workbench.figures.export.tex_style import Style, length, options
from workbench.figures.export.tikz import Tikz
from workbench.figures.shapes import Colour, Figure, Ink, Text
from workbench.figures.structures import Arcs, Tree, named_parts, structure_of
from workbench.figures.tidy import TreeNode
from workbench.figures.typesetting import Ruler

_TREES = "for tree={align=center, parent anchor=south, child anchor=north, inner sep=1.5pt, l=0pt}"
_IN_MATRIX = "\\footnotesize"
_LEVEL = 20


def _tabular(columns: str, body: str, place: str = "") -> str:
    return f"\\begin{{tabular}}{place}{{@{{}}{columns}@{{}}}}{body}\\end{{tabular}}"


def _lines(figure: Figure) -> list[Figure]:
    """The lines of a label, through any columns and mere tints round them."""
    own = None if phrase(figure) else arrangement(figure)
    if isinstance(own, Column) and own.is_centred:
        return [line for part in own.figures for line in _lines(part)]
    if isinstance(own, Framed) and own.box.outline is None and own.box.tint < 1:
        return _lines(own.figure)
    return [figure] if visible(figure) else []


def _colour_of(figure: Figure) -> Colour:
    texts = [shape for _, _, shape in figure.shapes() if isinstance(shape, Text)]
    return leading(texts).colour if texts else Ink.TEXT


class Pictures:
    def __init__(self, style: Style, ruler: Ruler) -> None:
        self._style, self._tikz = style, Tikz(style, ruler)

    def whole(self, figure: Figure, place: str = "") -> str:
        """Tables hold the trees and arcs apart, since their packages decide how large they are."""
        structure = structure_of(figure)
        if isinstance(structure, Tree):
            return self._forest(structure)
        if isinstance(structure, Arcs) and (arcs := self._dependency(structure)):
            return arcs
        if texts := phrase(figure):
            return self._style.phrase(texts)
        own = arrangement(figure) if named_parts(figure) and not figure.structure else None
        if isinstance(own, Framed):
            return f"\\fbox{{{self.whole(own.figure, place)}}}"
        if isinstance(own, Column):
            parts = [self.whole(part) for part in own.figures]
            ends = [*(f"\\\\ \\noalign{{\\vspace{{{length(gap)}}}}}\n" for gap in own.gaps), "\n"]
            body = "".join(part + end for part, end in zip(parts, ends, strict=True))
            return (
                _tabular("c" if own.is_centred else "l", f"\n{body}", place)
                if own.gaps
                else parts[0]
            )
        if isinstance(own, Row):
            parts = [self.whole(part, "[t]" * own.is_top_aligned) for part in own.figures]
            gaps = [*(f"%\n\\hspace{{{length(gap)}}}%\n" for gap in own.gaps), ""]
            return "".join(part + gap for part, gap in zip(parts, gaps, strict=True))
        return self._tikz.picture(figure)

    # Trees

    def _forest(self, tree: Tree) -> str:
        self._style.packages.add("forest")
        text, above = f"\\begin{{forest}} {_TREES}", [-1]
        for number, node in enumerate(tree.nodes):
            while above[-1] != node.parent:
                above.pop()
                text += "]"
            text += f"\n{'  ' * len(above)}[{self._node(node)}"
            above.append(number)
        return f"{text}{']' * (len(above) - 1)}\n\\end{{forest}}"

    def _node(self, node: TreeNode) -> str:
        style, colour = self._style, _colour_of(node.label)
        label = "\\\\".join(self._inline(line, colour) for line in _lines(node.label))
        edge = style.stroke(node.colour, 1, node.dash) if node.parent >= 0 else ""
        return options(
            f"{{{label}}}",
            style.setting("text", colour),
            edge and f"edge={{{edge}}}",
            "tier=word" * node.on_baseline,
            "baseline" * (node.parent < 0),
        )

    def _inline(self, figure: Figure, colour: Colour | None, within: str = "") -> str:
        if texts := phrase(figure):
            return self._style.phrase(texts, colour, within)
        own = arrangement(figure)
        if isinstance(own, Matrix):
            cells = [[self._inline(part, None, _IN_MATRIX) for part in pair] for pair in own.pairs]
            table = _tabular("l@{\\ }l", "\\\\ ".join(map(" & ".join, cells)))
            matrix = f"$\\left[{table}\\right]$"
            return matrix if within else f"{{{_IN_MATRIX}\\color{{black}}{matrix}}}"
        if isinstance(own, Framed):
            inner, box = self._inline(own.figure, colour, within), own.box
            if box.outline is not None:
                return f"{{\\fboxsep=1pt\\fbox{{{inner}}}}}"
            fill = "white" if box.fill is None else self._style.colour(box.fill, box.tint)
            return f"{{\\fboxsep=1pt\\colorbox{{{fill}}}{{{inner}}}}}"
        if isinstance(own, Row):
            return "\\,".join(self._inline(part, colour, within) for part in own.figures)
        if isinstance(own, Column):
            parts = [self._inline(part, colour, within) for part in own.figures]
            return (
                _tabular("c" if own.is_centred else "l", "\\\\".join(parts))
                if own.gaps
                else parts[0]
            )
        return self._tikz.picture(figure) if visible(figure) else ""

    # Arcs

    def _dependency(self, arcs: Arcs) -> str | None:
        """`None` if there is more under a word than lines of text."""
        style, words = self._style, [_lines(word) for word in arcs.words]
        if not all(phrase(line) for word in words for line in word):
            return None
        style.packages.add("tikz-dependency")
        # In this package \& parts the words, so a word's own & goes by its number.
        cells = [
            [self._inline(line, Ink.TEXT).replace("\\&", "\\symbol{38}") for line in word]
            for word in words
        ]
        rows = [
            [word[level] if level < len(word) else "" for word in cells]
            for level in range(max(1, *map(len, cells)))
        ]
        ends = [
            (at - w.width / 2, at + w.width / 2)
            for at, w in zip(arcs.centres, arcs.words, strict=True)
        ]
        first = rows[0][0] + "".join(
            f" \\&[{length(ends[n][0] - ends[n - 1][1])}] {rows[0][n]}" for n in range(1, len(ends))
        )
        lines = [
            "\\begin{dependency}[baseline=(words), label style={draw=none, scale=1.15}]",
            "  \\begin{deptext}",
            *(f"    {row} \\\\" for row in (first, *map(" \\& ".join, rows[1:]))),
            "  \\end{deptext}",
            "  \\coordinate (words) at (\\wordref{1}{1}.south);",
        ]
        for own, level in arcs.arrows:
            arrow = own.as_drawn()
            edge = style.stroke(arrow.colour, arrow.width, arrow.dash)
            text = style.setting("text", arrow.colour)
            settings = options(
                "edge below" * (level < 0),
                f"edge height={length(abs(level) * _LEVEL)}",
                edge and f"edge style={{{edge}}}",
                text and f"label style={{{text}}}",
            )
            places = f"{{{arrow.tail + 1}}}{{{arrow.tip + 1}}}"
            lines.append(f"  \\depedge[{settings}]{places}{{{style.spell(arrow.label)}}}")
        return "\n".join([*lines, "\\end{dependency}"])
