"""The Grammar view: trees to look at and to edit, and the other sections as tables."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import (
    QMenu,
    QPushButton,
    QStackedWidget,
    QTabBar,
    QToolButton,
    QWidget,
)

from engine.editing.sheets import FAMILIES, GRAMMAR_SHEETS, LEXICON, TRANSFER_SHEETS, Sheet
from engine.grammar.trees import Kind
from workbench.figures.gallery import SMALLEST, gallery, parse_gallery
from workbench.figures.targets import Family, Lemma, Target, TreeNamed, Used
from workbench.ui.actions import action
from workbench.ui.banner import is_faulty_entry
from workbench.ui.canvas import Canvas
from workbench.ui.changed import Changed
from workbench.ui.editing import commands
from workbench.ui.editing.sheet_panel import USES, SheetPanel
from workbench.ui.editing.tree_editor import TreeEditor
from workbench.ui.painting import TYPESETTER
from workbench.ui.session import Session
from workbench.ui.views.base import DetailSwitch, View
from workbench.ui.widgets import ComboBox, OneLine, named, side_by_side, splitter, stacked

if TYPE_CHECKING:
    from workbench.ui.editing.ccg_editor import CcgEditor

_TABS = (None, FAMILIES, LEXICON, TRANSFER_SHEETS[0])


class GrammarView(View):
    depends_on = (
        Changed.DRAFT | Changed.GRAMMAR | Changed.PROBLEMS | Changed.READING | Changed.SELECTION
    )

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.gallery = self.canvas = self.add_canvas(Canvas("Elementary trees", smallest=SMALLEST))
        self.gallery.double_clicked.connect(lambda _: session.select(session.selection.tree))
        self.title = OneLine()
        self.features = DetailSwitch(self.refresh)
        self.entries = SheetPanel(session, LEXICON, is_searchable=False)
        body = splitter("grammar", True, (self.gallery, 68), (self.entries, 32))
        looking = stacked(
            QWidget(),
            side_by_side(self.title, self.features, stretch=self.title),
            body,
            stretch=body,
        )
        self.editor = TreeEditor(session)
        self.add_canvas(self.editor.canvas)
        self.editor.uses_wanted.connect(self._show_uses)
        self.table = SheetPanel(session, LEXICON)
        self._pages = QStackedWidget()
        for page in (looking, self.editor, self.table):
            self._pages.addWidget(page)

        self.tabs = named(QTabBar(drawBase=False, expanding=False), "Part of the grammar")
        for sheet in _TABS:
            self.tabs.addTab(sheet.title if sheet else "Trees")
        self.tabs.addTab("More")
        self.tabs.currentChanged.connect(lambda _: self.refresh())
        self.more = named(
            ComboBox(sizeAdjustPolicy=ComboBox.SizeAdjustPolicy.AdjustToContents), "Section"
        )
        self.more.activated.connect(lambda _: self.refresh())
        self._more: list[Sheet] = []
        self.overview = QPushButton("All tree&s")
        self.overview.clicked.connect(lambda: session.select(None))
        self.new_trees = [
            action(self, f"New &{kind.value} tree", keys, partial(self._new_tree, kind))
            for kind, keys in zip(
                Kind, ("Ctrl+Shift+N", "Ctrl+Alt+Shift+M", "Ctrl+Alt+Shift+P"), strict=True
            )
        ]
        self.new_tree = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        self.new_tree.setText("New tree  ")
        self.new_tree.setMenu(QMenu(self))
        self.new_tree.menu().addActions(self.new_trees)
        header = side_by_side(self.tabs, self.more, None, self.overview, self.new_tree)
        self._of_tag = stacked(QWidget(), header, self._pages, stretch=self._pages)
        self._of_ccg: CcgEditor | None = None
        stacked(self, self._of_tag)
        self._last: Target | None = None
        session.changed.connect(self._enable)

    @property
    def ccg(self) -> "CcgEditor":
        """Made when it is first needed, so that a TAG opens no later."""
        if self._of_ccg is None:
            from workbench.ui.editing.ccg_editor import CcgEditor

            self._of_ccg = CcgEditor(self.session)
            self.add_canvas(self._of_ccg.canvas)
            if layout := self.layout():
                layout.addWidget(self._of_ccg)
        return self._of_ccg

    def start_afresh(self) -> None:
        self.tabs.setCurrentIndex(0)

    def add_word(self, word: str) -> None:
        self.wanted.emit()
        is_ccg = self.session.grammar.categorial
        panel = self.ccg.show_lexicon() if is_ccg else self.show_sheet(LEXICON)
        if is_faulty_entry(self.session, word):
            panel.go_to(word)
        else:
            panel.add_row(word)

    def _enable(self, changed: Changed) -> None:
        """The menus have the editor's actions too, which need a tree even if it is hidden."""
        if Changed.GRAMMAR in changed:
            for own in self.new_trees:
                own.setEnabled(not self.session.grammar.categorial)
        if changed & (Changed.SELECTION | Changed.DRAFT):
            subject = self._subject()
            for own in (self.editor.duplicate, self.editor.remove, self.editor.uses):
                own.setEnabled(isinstance(subject, TreeNamed))
            if isinstance(subject, TreeNamed):
                self.editor.choose(subject.name)

    def _new_tree(self, kind: Kind) -> None:
        commands.new_tree(self.session, kind)
        self.wanted.emit()
        self.editor.name.setFocus()
        self.editor.name.selectAll()

    def show_sheet(self, sheet: Sheet) -> SheetPanel:
        self.wanted.emit()
        self._list_sheets()
        if sheet in self._more:
            self.more.setCurrentIndex(self._more.index(sheet))
        self.tabs.setCurrentIndex(_TABS.index(sheet) if sheet in _TABS else len(_TABS))
        self.refresh()
        return self.table

    def _show_uses(self, name: str) -> None:
        self.show_sheet(LEXICON).search.setText(f"{USES} {name}")

    def _subject(self) -> Target | None:
        """What is selected or, unless the chosen parse has it, the tree that that belongs to."""
        selection, draft = self.session.selection, self.session.draft
        if isinstance(selection.target, Family | Lemma):
            return selection.target
        is_in_parse = any(isinstance(target, Used) for target in selection.lit)
        if selection.tree and (isinstance(selection.target, TreeNamed) or not is_in_parse):
            return TreeNamed(selection.tree.name) if draft.tree(selection.tree.name) else None
        return None

    def follow(self, changed: Changed) -> None:
        is_ccg = bool(self.session.grammar.categorial)
        self._of_tag.setVisible(not is_ccg)
        if is_ccg or self._of_ccg:
            self.ccg.setVisible(is_ccg)
        if is_ccg:
            self.canvas = self.ccg.canvas
            self.ccg.follow()
            return
        subject = self._subject()
        is_family_edit = isinstance(subject, Family) and self.tabs.currentIndex() == _TABS.index(
            FAMILIES
        )
        if subject is not None and subject != self._last and not is_family_edit:
            self.tabs.setCurrentIndex(0)
        self._last = subject
        self.refresh()

    def _list_sheets(self) -> None:
        has_transfer = self.session.transfer is not None
        self.tabs.setTabVisible(len(_TABS) - 1, has_transfer)
        self.tabs.updateGeometry()
        more = [
            sheet
            for sheet in (*GRAMMAR_SHEETS, *TRANSFER_SHEETS * has_transfer)
            if sheet not in _TABS
        ]
        if more != self._more:
            self._more = more
            self.more.clear()
            self.more.addItems([sheet.title for sheet in more])

    def refresh(self) -> None:
        self._list_sheets()
        tab, subject = self.tabs.currentIndex(), self._subject()
        self.more.setVisible(tab == len(_TABS))
        self.overview.setVisible(not tab and subject is not None)
        sheet = (*_TABS, self._more[self.more.currentIndex()])[tab]
        is_editing = isinstance(subject, TreeNamed) and not self.is_presenting
        self._pages.setCurrentIndex(2 if sheet else int(is_editing))
        self.canvas = self.editor.canvas if is_editing else self.gallery
        if sheet:
            self.table.show_sheet(sheet)
        elif is_editing and isinstance(subject, TreeNamed):
            self.editor.choose(subject.name)
            self.editor.refresh()
        else:
            self._show_gallery(subject)

    def _show_gallery(self, subject: Target | None) -> None:
        grammar, reading = self.session.grammar, self.session.tag_reading
        has_entries = subject is not None and not self.is_presenting
        self.entries.setVisible(has_entries)
        room = (self.width() - 56, self.height() * (0.5 if has_entries else 0.82))
        if subject is None and reading is not None:
            self.title.setText("The elementary trees of this parse. Double-click one to edit it.")
            draw = partial(parse_gallery, TYPESETTER, reading, room=room)
            self.gallery.show_figure(
                self.features.figure(self.gallery, draw), reading.uses[0].steps[0]
            )
            return
        trees = list(grammar.trees.values())
        self.title.setText(f"The trees of {grammar.name}. Click one to edit it.")
        if isinstance(subject, TreeNamed):
            trees = [tree for tree in trees if tree.name == subject.name]
        elif isinstance(subject, Family):
            self.title.setText(f"The family {subject.name}")
            self.entries.show_sheet(FAMILIES, [subject.name])
            trees = grammar.expand([subject.name])
        elif isinstance(subject, Lemma):
            self.title.setText(f"The lemma {subject.name}")
            self.entries.show_sheet(LEXICON, [subject.name])
            trees = grammar.expand(
                name
                for entry in grammar.lexicon.entries.get(subject.name, ())
                for name in entry.trees
            )
        if trees:
            draw = partial(gallery, TYPESETTER, trees, room=room)
            self.gallery.show_figure(
                self.features.figure(self.gallery, draw), (grammar.name, subject)
            )
        else:
            self.gallery.show_message("There are no trees here yet. Make one with New tree, above.")

    def click(self, target: Target | None) -> None:
        if target is not None:  # A stray click must not close the tree.
            super().click(target)
