"""The browser: each kind of thing that a grammar names, as a searchable, virtual list."""

from typing import Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, Signal
from PySide6.QtWidgets import QLineEdit, QPushButton, QVBoxLayout, QWidget

from workbench.figures.targets import (
    CategoryNamed,
    Family,
    Lemma,
    OfGrammar,
    Pair,
    RuleNamed,
    TreeNamed,
)
from workbench.figures.transfer_facts import pair_name
from workbench.figures.typesetting import isolated
from workbench.ui import theme
from workbench.ui.changed import Changed
from workbench.ui.session import Session
from workbench.ui.widgets import (
    BACKGROUND,
    DISPLAY,
    ROOT,
    TOOLTIP,
    Index,
    named,
    stacked,
    table,
    tooltip,
)

_Kind = type[OfGrammar]


class _Names(QAbstractListModel):
    def __init__(self, session: Session, kind: _Kind) -> None:
        super().__init__()
        self._session, self._kind = session, kind
        self._names: list[str] = []
        self._folded: list[str] = []
        self.found: list[str] = []
        self.labels: dict[str, str] = {}
        """What to show for a name, where that is not the name itself."""

    def load(self, names: list[str]) -> None:
        self._names, self._folded = names, [name.casefold() for name in names]

    def search(self, text: str, first: list[str]) -> None:
        """After `first`: the name that is the text, names that begin with it, then the rest."""
        self.beginResetModel()
        self.found = self._names
        if wanted := text.casefold():
            hits = [
                pair for pair in zip(self._folded, self._names, strict=True) if wanted in pair[0]
            ]
            exact = [name for folded, name in hits if folded == wanted]
            begun = [name for folded, name in hits if folded.startswith(wanted)]
            self.found = list(dict.fromkeys([*first, *exact, *begun, *(name for _, name in hits)]))
        self.endResetModel()

    def target(self, row: int) -> OfGrammar:
        return self._kind(self.found[row])

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.found)

    def data(self, index: Index, role: int = 0) -> Any:
        if role not in (DISPLAY, TOOLTIP, BACKGROUND):
            return None
        name = self.found[index.row()]
        if role == BACKGROUND:
            return theme.wash() if self._kind(name) in self._session.selection.lit else None
        tree = self._session.grammar.trees.get(name) if self._kind is TreeNamed else None
        if role == DISPLAY:
            return "⚠ " * (self._kind is TreeNamed and not tree) + isolated(
                str(tree or self.labels.get(name) or name or "ε")
            )
        return tooltip(
            f"{tree} ({tree.kind.value})\n{tree.comment[:300]}".strip()
            if tree
            else self.labels.get(name, name)
        )


class Section(QWidget):
    """A heading that folds its list away."""

    picked = Signal(object)

    def __init__(self, session: Session, title: str, kind: _Kind) -> None:
        super().__init__()
        self._title = title
        self.kind = kind
        self.names = _Names(session, kind)
        self.heading = QPushButton(flat=True)
        self.heading.setObjectName("section")
        self.heading.setCheckable(True)
        self.heading.setChecked(True)
        self.heading.toggled.connect(lambda _: self.fit())
        self.list = table(title)
        self.list.horizontalHeader().hide()
        self.list.setModel(self.names)
        self.list.setMinimumHeight(24)
        self.list.clicked.connect(self._pick)
        self.list.selectionModel().selectionChanged.connect(self._pick_selected)
        stacked(self, self.heading, self.list)

    def fit(self) -> None:
        """A short list takes only the room that it needs."""
        rows, is_open = len(self.names.found), self.heading.isChecked()
        self.heading.setText(f"{'▾' if is_open else '▸'} {self._title} ({rows:,})")
        self.list.setVisible(is_open and rows > 0)
        needed = min(rows, 200) * self.list.verticalHeader().defaultSectionSize() + 6
        self.setMaximumHeight(self.heading.sizeHint().height() + needed * (is_open and rows > 0))

    def _pick(self, index: QModelIndex) -> None:
        self.picked.emit(self.names.target(index.row()))

    def _pick_selected(self) -> None:
        for index in self.list.selectionModel().selectedIndexes():
            self._pick(index)

    def show_selected(self, target: OfGrammar | None) -> None:
        found = self.names.found
        row = (
            found.index(target.name)
            if isinstance(target, self.kind) and target.name in found
            else None
        )
        if row != self.list.currentIndex().row():
            self.list.clearSelection()
        if row is not None:
            self.list.scrollTo(self.names.index(row))
        self.list.viewport().update()


class Browser(QWidget):
    picked = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.search = named(QLineEdit(placeholderText="Search", clearButtonEnabled=True), "Search")
        self.trees = Section(session, "Trees", TreeNamed)
        self.families = Section(session, "Families", Family)
        self.lexicon = Section(session, "Lexicon", Lemma)
        self.pairs = Section(session, "Transfer", Pair)
        self.categories = Section(session, "Categories", CategoryNamed)
        self.rules = Section(session, "Rules", RuleNamed)
        for section in (self.pairs, self.categories, self.rules):
            section.hide()
        self._lemmas: object = None
        self._sections: tuple[Section, ...] = (self.trees, self.families, self.lexicon, self.pairs)
        self._sections += (self.categories, self.rules)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(self.search)
        for section, share in zip(self._sections, (5, 2, 3, 5, 3, 3), strict=True):
            layout.addWidget(section, share)
            section.picked.connect(self._pick)
        layout.addStretch(0)
        self.search.textChanged.connect(lambda _: self._search())
        self.search.returnPressed.connect(self._pick_first)
        session.changed.connect(self._update)
        self._search()

    def focus_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _update(self, changed: Changed) -> None:
        grammar, selection = self._session.grammar, self._session.selection
        if Changed.GRAMMAR in changed:
            unfinished = [
                name for name in self._session.draft.tree_names() if name not in grammar.trees
            ]
            self.trees.names.load([*grammar.trees, *unfinished])
            self.families.names.load(list(grammar.families))
            if grammar.lexicon.entries is not self._lemmas:
                self._lemmas = grammar.lexicon.entries
                self.lexicon.names.load(sorted(self._lemmas, key=str.casefold))
            transfer = self._session.transfer
            entries = [e for e in transfer.entries if e.only != "reverse"] if transfer else []
            self.pairs.names.load(list(dict.fromkeys(map(pair_name, entries))))
            self.pairs.setVisible(transfer is not None)
            self._list_categorial()
            self._search()
        if changed & (Changed.SELECTION | Changed.GRAMMAR):
            target = selection.target
            if not isinstance(target, OfGrammar):
                target = selection.tree or selection.entry
            for section in self._sections:
                section.show_selected(target)

    def _list_categorial(self) -> None:
        categorial = self._session.grammar.categorial
        for section in (self.trees, self.families):
            section.setVisible(categorial is None)
        for section in (self.categories, self.rules):
            section.setVisible(categorial is not None)
            section.names.load([])
        if categorial is not None:
            from workbench.figures.ccg.categories import rule_labels

            self.categories.names.load(sorted(categorial.categories, key=str.casefold))
            self.rules.names.labels = rule_labels(categorial)
            self.rules.names.load(list(self.rules.names.labels))

    def _search(self) -> None:
        """A word form also finds its lemmas."""
        text, lexicon = self.search.text().strip(), self._session.grammar.lexicon
        lemmas = [a.lemma for a, _ in lexicon.listed(text) if a.lemma in lexicon.entries]
        for section in self._sections:
            section.names.search(text, lemmas if section is self.lexicon else [])
            section.fit()

    def _pick(self, target: OfGrammar) -> None:
        self._session.select(target)
        if not isinstance(target, Pair):  # The inspector says all there is to say of one.
            self.picked.emit()

    def _pick_first(self) -> None:
        wanted = self.search.text().strip()
        sections = [section for section in self._sections if section.names.found]
        if sections:
            best = next((own for own in sections if own.names.found[0] == wanted), sections[0])
            best.list.selectRow(0)
