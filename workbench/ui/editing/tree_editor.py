"""One tree, edited on the canvas, in the node's fields, or as notation. All three stay in step."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QWidget

from engine.editing import trees
from engine.editing.statements import Change
from engine.editing.trees import Edited, EditError
from engine.formats.spelling import spell_node, spell_tree
from engine.grammar.trees import ElementaryTree, Kind, Mark, Node, number_arguments
from workbench.figures.elementary import elementary_tree
from workbench.figures.shapes import Figure, Ink
from workbench.figures.targets import TreeNamed
from workbench.ui.actions import action
from workbench.ui.editing import commands
from workbench.ui.editing.node_form import Edit, NodeForm
from workbench.ui.editing.notation_box import NotationBox
from workbench.ui.editing.tree_canvas import TreeCanvas
from workbench.ui.painting import TYPESETTER
from workbench.ui.session import Session
from workbench.ui.views.base import DetailSwitch
from workbench.ui.widgets import (
    ComboBox,
    Field,
    Label,
    button,
    named,
    side_by_side,
    splitter,
    stacked,
)

_NEW_NODE = Node("X")
_ROLE_KEYS = {
    Mark.SITE: "!",
    Mark.FOOT: "*",
    Mark.ANCHOR: "+",
    Mark.COANCHOR: "&",
    Mark.WORD: '"',
    Mark.EMPTY: "0",
    Mark.INNER: "-",
}


class TreeEditor(QWidget):
    uses_wanted = Signal(str)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._name, self._kind = "", Kind.INITIAL
        self._root: Node | None = None
        """`None` while the notation cannot be read at all."""
        self.name = named(Field(), "Tree name")
        self.name.editingFinished.connect(self._rename)
        self.kind = named(ComboBox(), "Kind")
        self.kind.addItems([f"{kind.letter} {kind.value}" for kind in Kind])
        self.kind.activated.connect(
            lambda row: commands.set_kind(session, self._name, list(Kind)[row])
        )
        self.features = DetailSwitch(self.refresh)
        self.duplicate = action(
            self, "D&uplicate the tree", "Ctrl+D", lambda: commands.duplicate(session, self._name)
        )
        self.remove = action(
            self,
            "&Delete the tree",
            "Ctrl+Shift+X",
            lambda: commands.rename(session, self._name, None),
        )
        self.uses = action(
            self, "&Find its uses", "Ctrl+Shift+U", lambda: self.uses_wanted.emit(self._name)
        )
        for own, short in (
            (self.duplicate, "Duplicate"),
            (self.remove, "Delete"),
            (self.uses, "Uses"),
        ):
            own.setIconText(short)
        self.canvas = TreeCanvas()
        self.canvas.walked.connect(lambda node: session.select(TreeNamed(self._name, node)))
        self.canvas.double_clicked.connect(lambda _: self._start_typing())
        self.canvas.typed.connect(self._retype)
        self.canvas.dropped.connect(
            lambda node, *place: self._apply(
                "Move a node", lambda root, _: trees.move(root, node, *place)
            )
        )
        self.form = NodeForm()
        self.form.edited.connect(self._edit_node)
        self.notation = NotationBox(session.document.history)
        self.notation.typed.connect(self._type_notation)
        self.message = Label()
        self.message.setWordWrap(True)
        self.node_actions = self._node_actions()
        tools = side_by_side(*map(button, list(self.node_actions.values())[:5]), None)
        left = stacked(QWidget(), tools, self.canvas, stretch=self.canvas)
        right = stacked(QWidget(), self.form, self.notation, self.message, stretch=self.notation)
        body = splitter("tree editor", False, (left, 62), (right, 38))
        header = side_by_side(
            self.name,
            self.kind,
            *map(button, (self.duplicate, self.remove, self.uses)),
            self.features,
            stretch=self.name,
        )
        stacked(self, header, body, stretch=body)

    def _node_actions(self) -> dict[str, QAction]:
        """They are the canvas's own shortcuts, and its context menu."""
        add, edit = self._add, self._apply
        listed: list[tuple[str, str, str, Callable[[], object]]] = [
            (
                "+ Child",
                "Add a child",
                "C Ins",
                partial(add, "Add a child", lambda r, n: trees.add_child(r, n, _NEW_NODE)),
            ),
            (
                "+ Left",
                "Add a sibling on the left",
                "L",
                partial(
                    add, "Add a sibling", lambda r, n: trees.add_sibling(r, n, _NEW_NODE, False)
                ),
            ),
            (
                "+ Right",
                "Add a sibling on the right",
                "R",
                partial(
                    add, "Add a sibling", lambda r, n: trees.add_sibling(r, n, _NEW_NODE, True)
                ),
            ),
            ("+ Parent", "Add a parent", "P", partial(add, "Add a parent", trees.add_parent)),
            (
                "− Node",
                "Delete the node",
                "Del Backspace",
                partial(edit, "Delete a node", trees.delete),
            ),
            ("", "Rename", "F2 Return", self._start_typing),
            (
                "",
                "Move left",
                "Ctrl+Left",
                partial(edit, "Move a node", partial(trees.shift, by=-1)),
            ),
            (
                "",
                "Move right",
                "Ctrl+Right",
                partial(edit, "Move a node", partial(trees.shift, by=1)),
            ),
            (
                "",
                "Move up, beside its parent",
                "Ctrl+Up",
                partial(edit, "Move a node", trees.raise_up),
            ),
            (
                "",
                "Move down, under its sibling",
                "Ctrl+Down",
                partial(edit, "Move a node", trees.lower),
            ),
            ("", "Cut", "Ctrl+X", lambda: self._copy() and edit("Cut a subtree", trees.delete)),
            ("", "Copy", "Ctrl+C", self._copy),
            ("", "Paste as a child", "Ctrl+V", partial(self._paste, trees.add_child)),
            ("", "Paste in its place", "Ctrl+Shift+V", partial(self._paste, trees.put_subtree)),
        ]
        listed += [
            (
                "",
                f"Make it: {mark.value}",
                key,
                partial(self._edit_node, "Set the role", partial(trees.with_role, mark=mark)),
            )
            for mark, key in _ROLE_KEYS.items()
        ]
        actions = {}
        for short, text, keys, run in listed:
            made = actions[text] = action(self.canvas, text, keys, run)
            made.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            made.setShortcutVisibleInContextMenu(True)
            made.setIconText(short or text)
        self.canvas.addActions(list(actions.values()))
        self.canvas.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        return actions

    # Showing

    def choose(self, name: str) -> None:
        if name != self._name:
            self.canvas.show_message("")
            self.name.setModified(False)
        self._name = name

    def refresh(self) -> None:
        session, name = self._session, self._name
        if (written := session.draft.tree(name)) is None:
            return
        self._kind, text = written
        self._root, mistake = trees.examine(text, self._kind, session.options.limits)
        if not self.name.isModified() and self.name.text() != name:
            self.name.setText(name)
        self.kind.setCurrentIndex(list(Kind).index(self._kind))
        self.notation.show_text(text, mistake.offset if mistake else None)
        listed = [problem.message for problem in session.problems if problem.tree == name]
        comment = " ".join(str(session.draft.file.get(("comments", name)) or "").split())
        self._say(
            mistake.message if mistake else listed[0] if listed else comment[:240],
            bool(mistake or listed),
        )
        root = None if self._root is None else number_arguments(self._root, self._kind)
        tree = None if root is None else ElementaryTree(name, self._kind, root)
        chosen = session.selection.tree
        node = chosen.node if chosen and chosen.name == name else None
        self.canvas.tree, self.canvas.node = (
            tree,
            node if tree and (node or 0) < len(tree.nodes) else None,
        )
        self.form.show_node(self._node())
        if tree is not None:

            def draw(features: bool) -> Figure:
                is_bare = [own.mark is Mark.INNER and not own.children for own in tree.nodes]
                return elementary_tree(
                    TYPESETTER,
                    tree,
                    features=features,
                    colour=lambda n: Ink.CLASH if is_bare[n] else Ink.TEXT,
                )

            self.canvas.show_figure(self.features.figure(self.canvas, draw, 0.5), name)
        elif not self.canvas.spots:
            self.canvas.show_message("The notation cannot be read. Its mistake is marked.")

    def _say(self, text: str, is_fault: bool) -> None:
        self.message.setObjectName("fault" if is_fault else "muted")
        self.message.style().polish(self.message)
        self.message.setText(text[:1].upper() + text[1:])
        self.message.setVisible(bool(text))

    def _node(self) -> Node | None:
        at = self.canvas.node
        return None if self._root is None or at is None else trees.shape(self._root).nodes[at]

    # Editing

    def _apply(self, name: str, edit: Callable[[Node, int], Edited]) -> bool:
        """With no node selected, an edit applies to the root."""
        try:
            if self._root is None:
                raise EditError("mend the notation first")
            root, node = edit(self._root, self.canvas.node or 0)
            text = trees.notation(root)
            trees.sketch(text, self._session.options.limits)
        except EditError as error:
            self.form.role.setCurrentIndex(list(Mark).index((self._node() or _NEW_NODE).mark))
            self._say(str(error), True)
            return False
        if root != self._root:
            change = Change((self._kind.value, self._name), text)
            self._session.edit(f"{name} in {self._name}", [change], TreeNamed(self._name, node))
        return True

    def _add(self, name: str, edit: Callable[[Node, int], Edited]) -> None:
        if self._apply(name, edit):
            self._start_typing()

    def _edit_node(self, name: str, edit: Edit) -> None:
        self._apply(
            name, lambda root, at: trees.put_subtree(root, at, edit(trees.shape(root).nodes[at]))
        )

    def _start_typing(self) -> None:
        if node := self._node():
            text = spell_node(node)
            self.canvas.start_typing(
                text, len(node.label) if text.startswith(node.label) else len(text)
            )

    def _retype(self, text: str) -> None:
        limits = self._session.options.limits
        self._apply(
            "Rename a node", lambda root, at: trees.put(root, at, trees.sketch(text, limits))
        )

    def _copy(self) -> bool:
        if node := self._node():
            QApplication.clipboard().setText(spell_tree(node))
        return node is not None

    def _paste(self, put: Callable[[Node, int, Node], Edited]) -> None:
        text, limits = QApplication.clipboard().text(), self._session.options.limits
        self._apply("Paste a subtree", lambda root, at: put(root, at, trees.sketch(text, limits)))

    def _type_notation(self, text: str) -> None:
        change, name = Change((self._kind.value, self._name), text), self._name
        self._session.edit(f"Type in {name}", [change], TreeNamed(name), run=name)

    def _rename(self) -> None:
        if self.name.isModified():
            self.name.setModified(False)
            commands.rename(self._session, self._name, self.name.text().strip())
