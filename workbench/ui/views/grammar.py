"""The Grammar view: a tree with its notation, a family, a lemma's entries, or a parse's trees."""

from functools import partial

from PySide6.QtGui import QFontDatabase, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QComboBox, QPlainTextEdit, QPushButton

from engine.formats.spelling import spell_tree
from engine.grammar.lexicon import Entry
from engine.grammar.trees import ElementaryTree, Kind
from workbench.figures.elementary import elementary_tree, titled
from workbench.figures.gallery import SMALLEST, gallery, parse_gallery
from workbench.figures.shapes import Figure
from workbench.figures.targets import Family, Lemma, Target, TreeNamed, Used
from workbench.figures.typesetting import isolated
from workbench.ui.canvas import Canvas
from workbench.ui.painting import TYPESETTER
from workbench.ui.session import Changed, Session
from workbench.ui.views.base import DetailSwitch, View
from workbench.ui.widgets import OneLine, named, side_by_side, splitter, stacked, table, tooltip

_AUXILIARY_KINDS = (Kind.MODIFIER, Kind.PREDICATIVE)
_ENTRY_COLUMNS = ("Part of speech", "Trees and families", "Further anchors", "Features", "Forms")


class GrammarView(View):
    depends_on = Changed.GRAMMAR | Changed.READING | Changed.SELECTION

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.canvas = self.add_canvas(Canvas("Elementary trees", smallest=SMALLEST))
        self.canvas.double_clicked.connect(self._open_tree)
        self.title = OneLine()
        self.features = DetailSwitch(self.refresh)
        self.kind = named(QComboBox(), "Kind")
        self.kind.setToolTip("Treat the tree as this kind until the grammar is closed")
        self.kind.addItems([kind.value for kind in _AUXILIARY_KINDS])
        self.kind.activated.connect(self._change_kind)
        self.overview = QPushButton("&All trees of the parse")
        self.overview.clicked.connect(lambda: session.select(None))
        self.notation = named(QPlainTextEdit(readOnly=True), "Notation")
        self.notation.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.entries = table("Lexical entries")
        self._entries = QStandardItemModel(self)
        self.entries.setModel(self._entries)
        controls = side_by_side(
            self.title, self.kind, self.features, self.overview, stretch=self.title
        )
        body = splitter("grammar", True, (self.canvas, 78), (self.notation, 22), (self.entries, 20))
        stacked(self, controls, body, stretch=body)

    def _subject(self) -> Target | None:
        """What is selected or, unless the chosen parse has it, the tree that that belongs to."""
        selection = self.session.selection
        if isinstance(selection.target, Family | Lemma):
            return selection.target
        is_in_parse = any(isinstance(target, Used) for target in selection.lit)
        if selection.tree and (isinstance(selection.target, TreeNamed) or not is_in_parse):
            return TreeNamed(selection.tree.name)
        return None

    def follow(self, changed: Changed) -> None:
        self.refresh()

    def refresh(self) -> None:
        grammar, reading, subject = self.session.grammar, self.session.reading, self._subject()
        tree = grammar.trees[subject.name] if isinstance(subject, TreeNamed) else None
        self.notation.setVisible(tree is not None)
        self.kind.setVisible(tree is not None and tree.kind is not Kind.INITIAL)
        self.entries.setVisible(isinstance(subject, Lemma))
        self.overview.setVisible(subject is not None and reading is not None)
        if tree is not None:
            self._show_tree(tree)
            return
        room = (self.width() - 56, self.height() * (0.6 if isinstance(subject, Lemma) else 0.88))
        if subject is None and reading is not None:
            self.title.setText("The elementary trees of this parse. Double-click one to open it.")
            draw = partial(parse_gallery, TYPESETTER, reading, room=room)
            self.canvas.show_figure(
                self.features.figure(self.canvas, draw), reading.uses[0].steps[0]
            )
            return
        trees = list(grammar.trees.values())
        self.title.setText(f"The trees of {grammar.name}")
        if isinstance(subject, Family):
            self.title.setText(f"The family {subject.name}")
            trees = grammar.expand([subject.name])
        elif isinstance(subject, Lemma):
            self.title.setText(f"The lemma {subject.name}")
            entries = grammar.lexicon.entries[subject.name]
            self._list_entries(entries)
            trees = grammar.expand(name for entry in entries for name in entry.trees)
        if trees:
            draw = partial(gallery, TYPESETTER, trees, room=room)
            self.canvas.show_figure(self.features.figure(self.canvas, draw), (grammar, subject))
        else:
            self.canvas.show_message(
                "There are no trees here. Pick one in the browser, or open a grammar."
            )

    def _show_tree(self, tree: ElementaryTree) -> None:
        def draw(features: bool) -> Figure:
            figure = elementary_tree(TYPESETTER, tree, features=features)
            return titled(TYPESETTER, tree, figure, TreeNamed(tree.name))

        self.title.setText(" ".join(tree.comment.split()))
        self.kind.setCurrentText(tree.kind.value)
        self.notation.setPlainText(spell_tree(tree.root, width=96))
        self.canvas.show_figure(self.features.figure(self.canvas, draw, 0.5), tree)

    def _list_entries(self, entries: tuple[Entry, ...]) -> None:
        self._entries.clear()
        self._entries.setHorizontalHeaderLabels(_ENTRY_COLUMNS)
        for entry in entries:
            texts = [
                entry.pos,
                ", ".join(entry.trees),
                ", ".join(
                    f"{f.node} = {'/'.join(w or 'ε' for w in f.words)}" for f in entry.anchors
                ),
                " ".join(own.text for own in entry.features),
                "; ".join(
                    " ".join([f.word, *(own.text for own in f.features)]) for f in entry.forms
                ),
            ]
            cells = [QStandardItem(isolated(text)) for text in texts]
            for cell, text in zip(cells, texts, strict=True):
                cell.setEditable(False)
                cell.setToolTip(tooltip(text))
            self._entries.appendRow(cells)
        for column in range(len(_ENTRY_COLUMNS)):
            cells = [self._entries.item(row, column) for row in range(len(entries))]
            self.entries.setColumnHidden(column, not any(cell.text() for cell in cells))
            self.entries.resizeColumnToContents(column)
            self.entries.setColumnWidth(column, min(self.entries.columnWidth(column) + 12, 280))

    def _open_tree(self, target: Target) -> None:
        self.session.select(self.session.selection.tree)

    def click(self, target: Target | None) -> None:
        if target is not None:  # A stray click must not close the tree.
            super().click(target)

    def _change_kind(self, row: int) -> None:
        if tree := self.session.selection.tree:
            self.session.set_kind(tree.name, _AUXILIARY_KINDS[row])
