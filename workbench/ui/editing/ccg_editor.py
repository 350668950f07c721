"""What the Grammar view holds for a CCG: its sections as tables, and its rules."""

from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from engine.editing.categorial import ABBREVIATIONS, CHANGES, DEFAULTS, LEXICON, SETTINGS
from engine.editing.sheets import Sheet
from workbench.figures.ccg.lexicon import entries_figure
from workbench.figures.targets import CategoryNamed, Lemma, RuleNamed, Target
from workbench.ui.canvas import Canvas
from workbench.ui.editing.rules_panel import RulesPanel
from workbench.ui.editing.sheet_panel import USES, SheetPanel
from workbench.ui.painting import TYPESETTER
from workbench.ui.session import Session
from workbench.ui.widgets import named, side_by_side, splitter, stacked

_TABS = (LEXICON, ABBREVIATIONS, CHANGES, DEFAULTS, SETTINGS)
_MARGINS = 50


class CcgEditor(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.tabs = named(QTabBar(drawBase=False, expanding=False), "Part of the CCG")
        for sheet in _TABS:
            self.tabs.addTab("Rules" if sheet is CHANGES else sheet.title)
        self.tabs.currentChanged.connect(lambda _: self.refresh())
        self.table, self.rules = SheetPanel(session, LEXICON), RulesPanel(session)
        self.table.table.selectionModel().currentChanged.connect(lambda *_: self._draw())
        self.table.table.clicked.connect(lambda _: self._select_word())
        self.canvas = Canvas("Categories in full", largest=1.15, smallest=0.8, margin=10)
        self.canvas.resized.connect(self._draw)
        self._pages = QStackedWidget()
        self._pages.addWidget(splitter("categories", True, (self.table, 78), (self.canvas, 22)))
        self._pages.addWidget(self.rules)
        self._last: Target | None = None
        stacked(self, side_by_side(self.tabs, None), self._pages, stretch=self._pages)

    @property
    def _sheet(self) -> Sheet:
        return _TABS[self.tabs.currentIndex()]

    def show_sheet(self, sheet: Sheet) -> SheetPanel:
        self.tabs.setCurrentIndex(_TABS.index(sheet))
        self.refresh()
        return self.rules.changes if sheet is CHANGES else self.table

    def show_lexicon(self) -> SheetPanel:
        return self.show_sheet(LEXICON)

    def go_to(self, section: str, key: str) -> None:
        if (section, key) == ("", "changes"):
            self.show_sheet(CHANGES)
        elif sheets := [own for own in _TABS if own.section == section and own is not CHANGES]:
            self.show_sheet(sheets[0]).go_to(key)

    def follow(self) -> None:
        """A word, a category or a rule that is newly selected is brought into sight."""
        selection = self._session.selection
        target = selection.target
        subject = target if isinstance(target, Lemma | CategoryNamed | RuleNamed) else None
        subject = subject or (selection.entry if isinstance(selection.entry, Lemma) else None)
        is_new, self._last = subject != self._last, subject
        self.refresh()
        if is_new and isinstance(subject, Lemma):
            self.show_sheet(LEXICON).reveal(subject.name)
        elif is_new and isinstance(subject, CategoryNamed):
            self.show_sheet(LEXICON).search.setText(f"{USES} {subject.name}")
        elif is_new and isinstance(subject, RuleNamed):
            self.show_sheet(CHANGES)

    def refresh(self) -> None:
        self._pages.setCurrentIndex(int(self._sheet is CHANGES))
        if self._sheet is CHANGES:
            self.rules.refresh()
        else:
            self.table.show_sheet(self._sheet)
            self.canvas.setVisible(self._sheet in (LEXICON, DEFAULTS))
            self._draw()

    def _select_word(self) -> None:
        if self._sheet is LEXICON and (key := self.table.current_key()) is not None:
            self._session.select(Lemma(key))

    def _draw(self) -> None:
        grammar, key = self._session.grammar, self.table.current_key()
        section = grammar.lexicon.defaults if self._sheet is DEFAULTS else grammar.lexicon.entries
        texts = [text for entry in section.get(key or "", ()) for text in entry.trees]
        if key and texts and grammar.categorial:
            width = self.canvas.width() - _MARGINS
            self.canvas.show_figure(entries_figure(TYPESETTER, grammar, key, texts, width), key)
        elif self.table.rows.rows:
            self.canvas.show_message(
                "Click a row to see its categories in full, with their indices."
            )
        elif self._sheet is DEFAULTS:
            self.canvas.show_message("A word that the lexicon does not list gets these categories.")
        else:
            self.canvas.show_message(r"Add a word, and give it a category such as NP or S\NP.")
