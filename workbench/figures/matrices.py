"""Feature structures as matrices, with boxed indices for shared values."""

from engine.grammar.features import Structure, Value, Variable
from workbench.figures.shapes import Figure, Ink, Line, boxed, frame, row
from workbench.figures.typesetting import SMALL, TINY, Typesetter

_SERIF = 3


class Matrices:
    """Draws the values of one figure, so that a variable has the same index throughout."""

    def __init__(self, typesetter: Typesetter) -> None:
        self._set = typesetter
        self._indices: dict[str, int] = {}

    def draw(self, value: Value) -> Figure:
        if isinstance(value, str):
            return self._set.text(value, SMALL)
        if isinstance(value, frozenset):
            return self._set.text("/".join(sorted(value)), SMALL)
        if isinstance(value, Variable):
            index = self._indices.setdefault(value.name, len(self._indices) + 1)
            tag = boxed(self._set.text(str(index), TINY), frame(Ink.MUTED, line=0.8), 2.5, 0)
            return tag if value.value is None else row([tag, self.draw(value.value)], 3, "middle")
        return self._matrix(value)

    def _matrix(self, structure: Structure) -> Figure:
        names = [self._set.text(feature, SMALL, Ink.MUTED) for feature, _ in structure]
        indent = max((name.width for name in names), default=0)
        figure, y = Figure(6, 8), 1.5
        for name, (_, value) in zip(names, structure, strict=True):
            name.width = indent
            line = row([name, self.draw(value)], 5, "middle")
            figure.place(line, 4, y)
            y += line.height + 1
        right = figure.width = figure.width + 4
        bottom = figure.height = figure.height + 1.5
        for x, serif in ((0, _SERIF), (right, right - _SERIF)):
            figure.add(Line([(serif, 0), (x, 0), (x, bottom), (serif, bottom)], Ink.MUTED, 0.9))
        return figure
