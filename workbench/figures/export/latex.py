"""A figure as a LaTeX document of its own, or as a piece to paste into one."""

from typing import NamedTuple

from engine.errors import LimitError
from workbench.figures.export.tex_fonts import font_lines
from workbench.figures.export.tex_pictures import Pictures
from workbench.figures.export.tex_style import Style
from workbench.figures.shapes import Figure
from workbench.figures.typesetting import Ruler

LONGEST_SIDE = 20_000
"""In pixels. No length in TeX can pass 16,383 points."""


class Latex(NamedTuple):
    engine: str
    preamble: list[str]
    picture: str

    def document(self) -> str:
        why = ": some labels need Unicode fonts" * (self.engine != "pdflatex")
        lines = [f"% Compile with {self.engine}{why}.", f"% !TeX program = {self.engine}"]
        lines += ["\\documentclass[border=6pt]{standalone}", *self.preamble, "\\begin{document}"]
        return "\n".join([*lines, self.picture, "\\end{document}\n"])

    def piece(self) -> str:
        needs = [f"% Compile with {self.engine}, with these lines in the preamble:"]
        return "\n".join([*needs, *(f"% {line}" for line in self.preamble), self.picture, ""])


def latex(figure: Figure, ruler: Ruler) -> Latex:
    """`ruler` is the one that the figure was laid out with."""
    if (side := max(figure.width, figure.height)) > LONGEST_SIDE:
        raise LimitError(
            f"this figure is {side:,.0f} pixels long, and LaTeX takes {LONGEST_SIDE:,} at most; "
            "SVG takes any size"
        )
    style = Style()
    body = Pictures(style, ruler).whole(figure)
    packages = ["amssymb", *["pifont"] * ("\\ding{" in body), *sorted(style.packages or {"xcolor"})]
    preamble = [f"\\usepackage{{{package}}}" for package in packages]
    # The colours go with the picture, so that it needs nothing but packages where it is pasted.
    colours = [
        f"\\definecolor{{{n}}}{{HTML}}{{{code}}}%\n" for n, code in sorted(style.colours.items())
    ]
    picture = f"{''.join(colours)}{body}%"
    if style.scripts:
        return Latex("xelatex", preamble + font_lines(style.scripts), picture)
    return Latex(
        "pdflatex", ["\\usepackage[T1]{fontenc}", "\\usepackage{lmodern}", *preamble], picture
    )
