"""A section of a file as a searchable table, edited in place."""

from typing import Any

from PySide6.QtWidgets import (
    QAbstractItemView,
    QLineEdit,
    QPushButton,
    QWidget,
)

from engine.editing.patching import File
from engine.editing.project import TRANSFER
from engine.editing.renaming import lemmas_using
from engine.editing.sheets import FAMILIES, LEXICON, TRANSFER_SHEETS, Fields, Row, Sheet
from engine.editing.trees import EditError
from workbench.ui.editing import commands
from workbench.ui.editing.sheet_model import PAGE, Cells, Rows
from workbench.ui.session import Session
from workbench.ui.widgets import (
    OneLine,
    named,
    side_by_side,
    stacked,
    table,
)

USES = "uses:"
_SEARCHED_THROUGH = 3_000
"""In a section with more keys, only the keys are searched: reading every value takes seconds."""


class SheetPanel(QWidget):
    def __init__(self, session: Session, sheet: Sheet, is_searchable: bool = True) -> None:
        super().__init__()
        self._session, self.sheet = session, sheet
        self._only: list[str] | None = None
        """The keys to show, where they are not found by searching."""
        self._touched: list[str] = []
        """Keys added or renamed since the last search, which stay in sight whatever they are."""
        self.search = named(
            QLineEdit(placeholderText="Search", clearButtonEnabled=True), "Search the table"
        )
        self.search.textChanged.connect(lambda _: self._search())
        self.search.setVisible(is_searchable)
        self.add, self.remove = QPushButton("&Add"), QPushButton("Re&move")
        self.add.clicked.connect(lambda: self.add_row())
        self.remove.clicked.connect(self._remove)
        self.message = OneLine()
        self.rows = Rows()
        self.rows.typed.connect(self._type)
        self.table = table(sheet.title)
        self.table.setModel(self.rows)
        self.table.setItemDelegate(Cells(self.rows, session))
        self.table.setShowGrid(True)
        self.table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectItems)
        self.table.selectionModel().currentChanged.connect(lambda *_: self._describe())
        controls = side_by_side(
            self.search, self.add, self.remove, self.message, stretch=self.message
        )
        stacked(self, controls, self.table, stretch=self.table)

    @property
    def _role(self) -> str:
        return TRANSFER if self.sheet in TRANSFER_SHEETS else self._session.role

    @property
    def _file(self) -> File:
        project = self._session.document.project
        return (
            project.transfer
            if self._role == TRANSFER and project.transfer
            else self._session.draft.file
        )

    # Showing

    def show_sheet(self, sheet: Sheet, only: list[str] | None = None) -> None:
        if sheet is not self.sheet or (only is not None and only != self._only):
            self.sheet, self._only, self._touched = sheet, only, []
            self.search.clear()
        self.refresh()

    def _search(self) -> None:
        text, session = self.search.text().strip(), self._session
        self._only, self._touched = None, []
        if text.startswith(USES) and self.sheet.section == LEXICON.section:
            grammar, name = session.grammar, text.removeprefix(USES).strip()
            session.jobs.start(
                "uses", lambda watch: lemmas_using(grammar, name, watch), self._found
            )
        else:
            session.jobs.cancel("uses")
            self.refresh()

    def _found(self, keys: list[str]) -> None:
        self._only = keys
        self.refresh()

    def _keys(self) -> list[str]:
        file, sheet, text = self._file, self.sheet, self.search.text().strip()
        keys = file.keys(sheet.section)
        if sheet.usual:
            keys = list(dict.fromkeys([*keys, *sheet.usual]))
        wanted, is_small = text.casefold(), len(keys) <= _SEARCHED_THROUGH
        kept = {*self._touched, *(self._only or ())}
        if self._only is not None:
            return [key for key in keys if key in kept]
        if sheet is LEXICON:  # A form finds its lemma.
            kept |= {analysis.lemma for analysis, _ in self._session.grammar.lexicon.listed(text)}
        found = [
            key
            for key in keys
            if wanted in key.casefold()
            or key in kept
            or (is_small and wanted in str(file.get((sheet.section, key))).casefold())
        ]
        return sorted(found, key=lambda key: key.casefold() != wanted) if wanted else found

    def refresh(self, current: tuple[Row, int] | None = None) -> None:
        index, rows, session = self.table.currentIndex(), self.rows, self._session
        if current is None and index.isValid() and rows.sheet is self.sheet:
            current = rows.rows[index.row()], index.column()
        path = (
            str(session.document.homes[self._role].path)
            if self._role in session.document.homes
            else ""
        )
        own = [
            p
            for p in session.problems
            if p.key and ("", *p.key)[-2] == self.sheet.section and p.location.file == path
        ]
        rows.faults = {problem.key[-1]: problem.message for problem in reversed(own)}
        keys, is_new = self._keys(), rows.sheet is not self.sheet or not rows.rows
        rows.show(
            self.sheet,
            self._file,
            keys,
            keys.index(current[0].key) + 1 if current and current[0].key in keys else 0,
        )
        self.table.setColumnHidden(0, not self.sheet.key_title)
        if is_new:
            self._fit_columns()
        if current and current[0] in rows.rows:
            self.table.setCurrentIndex(rows.index(rows.rows.index(current[0]), current[1]))
        self.table.viewport().update()
        self._describe()

    def _fit_columns(self) -> None:
        """The room is shared by need, but no column takes it all."""
        table, columns = self.table, range(self.rows.columnCount())
        table.resizeColumnsToContents()
        needs = [min(max(table.columnWidth(column) + 12, 90), 260) for column in columns]
        for column, need in zip(columns, needs, strict=True):
            table.setColumnWidth(column, need * max(self.width() - 24, 500) // sum(needs))

    def _describe(self, refusal: str = "") -> None:
        index = self.table.currentIndex()
        self.remove.setEnabled(index.isValid())
        fault = refusal or (self.rows.fault(self.rows.rows[index.row()]) if index.isValid() else "")
        hint = self.sheet.columns[index.column() - 1].hint if index.column() > 0 else ""
        self.message.setObjectName("fault" if fault else "muted")
        self.message.style().polish(self.message)
        self.message.setText(fault or hint or "Double-click a cell to edit it.")

    def go_to(self, key: str) -> None:
        self.search.setText(key)
        self.refresh((Row(key), 0))

    def current_key(self) -> str | None:
        index = self.table.currentIndex()
        return self.rows.rows[index.row()].key if index.isValid() else None

    def reveal(self, key: str) -> None:
        """Among its neighbours, unless it is far down a long table."""
        if key != self.current_key():
            if key not in self._keys()[:PAGE]:
                self.search.setText(
                    "" if key in self._file.keys(self.sheet.section)[:PAGE] else key
                )
            self.refresh((Row(key), 0))

    # Editing

    def _named(self, verb: str, key: str) -> str:
        """A sheet with no title for its keys has only one, which says nothing of a row."""
        noun = self.sheet.noun
        return f"{verb} the {noun} {key}" if self.sheet.key_title else f"{verb} a {noun}"

    def _edit(self, name: str, changes: list[Any], row: Row, column: int) -> None:
        self._touched.append(row.key)
        self._session.edit(name, changes, role=self._role)
        self.refresh((row, column))

    def add_row(self, key: str = "", fields: Fields | None = None) -> None:
        """With no key, it gets one that the user types over."""
        file, sheet = self._file, self.sheet
        is_one_key = self.search.isHidden() and self._only and sheet.has_alternatives
        typed = "" if self.search.text().startswith(USES) else self.search.text().strip()
        wanted = key or (self._only[0] if is_one_key and self._only else "") or typed
        taken = set(file.keys(sheet.section))
        if not wanted or (wanted in taken and not sheet.has_alternatives):
            wanted = next(
                own
                for n in range(len(taken) + 1)
                if (own := f"new{n + 1 if n else ''}") not in taken
            )
        elif not key and not is_one_key:
            key = wanted
        if not self.search.isHidden() and len(taken) > PAGE and self._only is None:
            self.search.setText(wanted)  # Or it would be at the end of thousands.
        column = int(bool(key or is_one_key))
        self._edit(self._named("Add", wanted), *sheet.added(file, wanted, fields or {}), column)
        self.table.setFocus()
        self.table.edit(self.table.currentIndex())

    def _type(self, number: int, column: int, text: str) -> None:
        row = self.rows.rows[number]
        if self.sheet is FAMILIES and not column:
            self._touched.append(text.strip())
            commands.rename(self._session, row.key, text.strip())
            return
        try:
            changes, after = self.sheet.edited(self._file, row, column, text)
        except EditError as error:
            self._describe(str(error))
        else:
            self._edit(self._named("Edit", after.key), changes, after, column)

    def _remove(self) -> None:
        row = self.rows.rows[self.table.currentIndex().row()]
        if self.sheet is FAMILIES:
            commands.rename(self._session, row.key, None)
        else:
            self._session.edit(
                self._named("Remove", row.key),
                self.sheet.removed(self._file, row),
                role=self._role,
            )
