"""The selected node's label, role, argument number, constraint and features, as fields."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QRegularExpression, Signal
from PySide6.QtGui import QRegularExpressionValidator
from PySide6.QtWidgets import QGridLayout, QLineEdit, QWidget

from engine.editing import trees
from engine.formats.spelling import spell_features
from engine.grammar.trees import ANCHORS, ARGUMENTS, Mark, Node
from workbench.ui.widgets import ComboBox, Field, Label, named

Edit = Callable[[Node], Node]


class NodeForm(QWidget):
    edited = Signal(str, object)
    """The edit's name, and what it makes of the node."""

    def __init__(self) -> None:
        super().__init__()
        self.role = named(ComboBox(), "Role")
        self.role.addItems([mark.value for mark in Mark])
        self.role.activated.connect(self._set_role)
        self.label = self._field("label", "NP", trees.with_label)
        self.subscript = self._field("subscript", "subscript", lambda n, t: replace(n, subscript=t))
        self.argument = self._field(
            "argument number", "automatic", lambda n, t: replace(n, argument=int(t) if t else None)
        )
        self.argument.setValidator(QRegularExpressionValidator(QRegularExpression("[0-9]{0,6}")))
        self.constraint = self._field(
            "constraint", "free; or NA, OA, SA(a, b)", trees.with_constraint
        )
        self.top = self._field(
            "top features", "such as agr=?a, case=nom", partial(trees.with_features, is_top=True)
        )
        self.bottom = self._field(
            "bottom features", "such as mode=ind/imp", partial(trees.with_features, is_top=False)
        )
        grid = QGridLayout(self)
        grid.setContentsMargins(4, 2, 4, 2)
        grid.setSpacing(3)
        rows: list[tuple[str, list[QWidget]]] = [
            ("Label", [self.label, self.subscript]),
            ("Role", [self.role]),
            ("Argument", [self.argument]),
            ("Adjunction", [self.constraint]),
            ("Top", [self.top]),
            ("Bottom", [self.bottom]),
        ]
        for row, (title, fields) in enumerate(rows):
            grid.addWidget(Label(title, "muted"), row, 0)
            for column, field in enumerate(fields, 1):
                grid.addWidget(field, row, column, 1, 3 - len(fields))

    def _field(self, name: str, hint: str, edit: Callable[[Node, str], Node]) -> QLineEdit:
        field = named(Field(), name.capitalize())
        field.setProperty("hint", hint)

        def commit() -> None:
            if field.isModified():
                text = field.text().strip()
                field.setModified(False)
                self.edited.emit(f"Set the {name}", lambda node: edit(node, text))

        field.editingFinished.connect(commit)
        return field

    def _set_role(self, row: int) -> None:
        self.edited.emit("Set the role", partial(trees.with_role, mark=list(Mark)[row]))

    def show_node(self, node: Node | None) -> None:
        self.setEnabled(node is not None)
        self.role.setCurrentIndex(list(Mark).index(node.mark) if node else -1)
        node = node or Node("", Mark.EMPTY)
        is_labelled = node.mark not in (Mark.WORD, Mark.EMPTY)
        for field, text, applies in (
            (self.label, node.label, node.mark is not Mark.EMPTY),
            (self.subscript, node.subscript, is_labelled),
            (
                self.argument,
                "" if node.argument is None else str(node.argument),
                node.mark in ARGUMENTS,
            ),
            (
                self.constraint,
                str(node.constraint),
                node.mark is Mark.INNER or node.mark in ANCHORS,
            ),
            (self.top, spell_features(node.top)[1:-1], is_labelled),
            (
                self.bottom,
                spell_features(node.bottom)[1:-1],
                is_labelled and node.mark is not Mark.SITE,
            ),
        ):
            field.setEnabled(applies or (bool(text) and field is not self.label))
            field.setPlaceholderText(field.property("hint") if applies else "")
            if field.text() != text and not field.isModified():
                field.setText(text)
                field.setCursorPosition(0)
