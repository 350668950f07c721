"""A derivation tree and its derived tree. An elementary tree has one colour and number in both."""

from collections.abc import Collection, Hashable, Mapping

from engine.grammar.trees import Kind
from engine.tag.derivation import Use
from engine.tag.reading import Reading
from workbench.figures.matrices import Matrices
from workbench.figures.shapes import Dash, Figure, Font, Ink, Line, boxed, column, frame, row
from workbench.figures.structures import named_tree
from workbench.figures.targets import Attachment, OtherParse, Target, Used, Word
from workbench.figures.tidy import TreeNode
from workbench.figures.typesetting import LABEL, SMALL, TINY, WORD, Typesetter


def identity(use: Use) -> Hashable:
    """What must agree for two parses to have the same tree in the same place."""
    host = use.host
    place = host and (host.position, use.address, host.attached[use.node].index(use))
    return use.position, use.tree.name, tuple(sorted(use.choices.items())), place


def in_word_order(reading: Reading) -> list[Use]:
    """The order that gives trees their colours and numbers, so that two parses mostly agree."""
    return sorted(reading.uses, key=lambda use: (use.position is None, use.position or 0))


def ranks_of(reading: Reading) -> dict[Use, int]:
    return {use: rank for rank, use in enumerate(in_word_order(reading))}


class ParseFigures:
    """`other` is a parse to mark differences from. Only the chosen parse can be selected in."""

    def __init__(
        self,
        typesetter: Typesetter,
        reading: Reading,
        other: Reading | None = None,
        is_chosen: bool = True,
        ranks: dict[Use, int] | None = None,
    ) -> None:
        self._set, self._reading, self._is_chosen = typesetter, reading, is_chosen
        shared = {identity(use) for use in (other or reading).uses}
        self._different: Collection[Use] = {u for u in reading.uses if identity(u) not in shared}
        self._rank = ranks or ranks_of(reading)

    def _target(self, target: Target) -> Target:
        return target if self._is_chosen else OtherParse(self._reading.index)

    def both(self, features: bool, baseline: bool) -> Figure:
        derivation = column(
            [self._set.heading("Derivation tree"), self.derivation(), self.key()], 14
        )
        derived = column([self._set.heading("Derived tree"), self.derived(features, baseline)], 14)
        return row([derivation, derived], 44, "top")

    def for_comparison(self, features: bool, baseline: bool) -> Figure:
        ink = Ink.ACCENT if self._is_chosen else Ink.TEXT
        title = self._set.text(f"Parse {self._reading.index + 1:,}", Font(15, bold=True), ink)
        margin = column([title, self.key()] if self._is_chosen else [title], 4, centred=False)
        margin.width = max(margin.width, self.key().width)
        return row([margin, self.derivation(), self.derived(features, baseline)], 30, "top")

    def key(self) -> Figure:
        lines = [
            row([sample(dash), self._set.text(name, TINY, Ink.MUTED)], 5, "middle")
            for name, dash in (("substitution", Dash.DASHED), ("adjunction", Dash.SOLID))
        ]
        if self._different:
            lines.append(self._set.text("≠ differs", TINY, Ink.CLASH))
        return column([Figure(0, 6), *lines], 2, centred=False)

    def derivation(self) -> Figure:
        nodes = []
        for use in self._reading.uses:
            colour = self._rank[use]
            word = "ε" if use.position is None else use.word
            title = [self._set.text(word, Font(14, bold=True), colour), self._number(use)]
            if use in self._different:
                title.append(self._set.text(" ≠", Font(14, bold=True), Ink.CLASH))
            name = column([row(title), self._set.text(str(use.tree), SMALL, colour)])
            outline = frame(Ink.CLASH if use in self._different else None, colour, 0.1, 5, 1.5)
            label = boxed(name, outline, 6, 3)
            label.standing_for(self._target(Used(use.number)), f"{use.tree.kind.value} tree", 0)
            if use.host:
                address = self._set.text(use.address, SMALL, Ink.MUTED)
                tip = f"{use.operation} at {use.host.tree.nodes[use.node]}"
                address.standing_for(self._target(Attachment(use.number)), tip, 3)
                label = column([address, label], 1)
            dash = Dash.DASHED if use.tree.kind is Kind.INITIAL else Dash.SOLID
            nodes.append(TreeNode(label, use.host.number if use.host else -1, Ink.TEXT, dash))
        return named_tree("Derivation tree", nodes, gap=10, drop=30)

    def _number(self, use: Use) -> Figure:
        return self._set.script(str(self._rank[use] + 1), self._rank[use], raised=True)

    def derived(self, features: bool, baseline: bool, marks: Mapping[int, Figure] = {}) -> Figure:
        """`marks` go under the nodes with those numbers."""
        derived = self._reading.derived
        values = self._reading.resolution.of_derived(derived) if features else [()] * len(derived)
        matrices = Matrices(self._set)
        nodes = []
        for number, (node, value) in enumerate(zip(derived, values, strict=True)):
            colour = self._rank[node.use]
            label = self._set.text(node.label, WORD if node.is_leaf else LABEL, colour)
            if not node.is_leaf:
                label = row([label, self._number(node.use)])
            target = (
                Used(node.use.number, node.node) if node.position is None else Word(node.position)
            )
            label.standing_for(self._target(target), f"from {node.use.tree}")
            if value:
                label = column([label, matrices.draw(value), Figure()], 2)
            if number in marks:
                label = column([label, marks[number], Figure()], 2)
            branch = self._rank[derived[node.parent].use]
            nodes.append(
                TreeNode(label, node.parent, branch, on_baseline=baseline and node.is_leaf)
            )
        return named_tree("Derived tree", nodes, gap=12, drop=26 if features else 18)


def sample(dash: Dash, colour: Ink = Ink.TEXT, width: float = 1.2) -> Figure:
    """A short stretch of line, for a key."""
    return Figure(24, 8).add(Line([(0, 4), (24, 4)], colour, width, dash))
