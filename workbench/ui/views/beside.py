"""The part of the Dependencies view that parses a CCG's sentence with a TAG as well."""

import os
from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QFileDialog, QWidget

from engine.deduction.chart import Watch
from engine.editing.project import tag_samples
from engine.errors import TagError
from engine.formats.loading import load
from engine.grammar.grammar import Grammar
from engine.tag.diagnosis import explain
from engine.tag.reading import Reading
from engine.tag.run import Run
from workbench.figures.portrayal import AnyReading
from workbench.ui.jobs import free_in_the_background
from workbench.ui.session import Session
from workbench.ui.widgets import ComboBox, check_box, named, side_by_side, stacked

_USUAL, _JOB = "english", "beside"
_MOST_COMPARED = 50


class TagParse(NamedTuple):
    """What to lay beside the parse `of`, and what to say about it or in its place."""

    of: AnyReading
    reading: Reading | None
    name: str = ""
    note: str = ""


class Beside(QWidget):
    def __init__(self, session: Session, changed: Callable[[], None]) -> None:
        super().__init__()
        self._session, self._changed = session, changed
        self._parse: TagParse | None = None
        self._loaded: dict[tuple[str, float], Grammar] = {}
        self._row = 0
        self.wanted = check_box("&Beside the TAG", self.refresh)
        self.grammars = named(ComboBox(minimumContentsLength=8), "TAG to lay beside it")
        self.grammars.activated.connect(self._choose)
        stacked(self, side_by_side(self.wanted, self.grammars))

    @property
    def parse(self) -> TagParse | None:
        own = self._parse
        return own if own and own.of is self._session.reading and self.wanted.isChecked() else None

    def _choose(self, row: int) -> None:
        if self.grammars.itemData(row) is None:
            kinds = "Grammars (*.toml *.tag *.gram *.xml);;All files (*)"
            path, _ = QFileDialog.getOpenFileName(self, "Choose a TAG", "", kinds)
            with QSignalBlocker(self.grammars):
                if path:
                    self.grammars.insertItem(row, os.path.basename(path), path)
                self.grammars.setCurrentIndex(row if path else self._row)
            if not path:
                return
        self._row = row
        self.wanted.setChecked(True)
        self.refresh()

    def refresh(self) -> None:
        from engine.ccg.reading import CcgReading
        from workbench.figures.ccg.dependencies import word_pairs

        if not self.grammars.count():
            for name in tag_samples():
                self.grammars.addItem(name, name)
            self.grammars.addItem("A file…")
            self._row = self.grammars.findData(_USUAL)
            self.grammars.setCurrentIndex(self._row)
        session, own = self._session, self._session.reading
        session.jobs.cancel(_JOB)
        if not isinstance(own, CcgReading) or not self.wanted.isChecked():
            self._show(None)
            return
        source, name = self.grammars.currentData(), self.grammars.currentText()

        def work(watch: Watch) -> TagParse:
            run = Run(self._load(source), " ".join(own.tokens), None, own.run.limits, watch)
            free_in_the_background(run, run.bulk())
            if not run.count:
                return TagParse(
                    own, None, note=f"The TAG {name} has no parse. {explain(run, watch)}"
                )
            pairs, tried = word_pairs(own), int(min(run.count, _MOST_COMPARED))
            readings = (Reading(run, index) for index in range(tried))
            closest = max(readings, key=lambda reading: len(word_pairs(reading) & pairs))
            among = "its" if tried == run.count else "its first"
            note = (
                f"Of {among} {tried} parses, the TAG's number {closest.index + 1} is the closest."
            )
            return TagParse(own, closest, name, note * (tried > 1))

        def refuse(error: TagError) -> None:
            self._show(TagParse(own, None, note=f"Not parsed with {name}: {error}"))

        session.jobs.start(_JOB, work, self._show, refuse)

    def _load(self, source: str) -> Grammar:
        """The last one is kept, until its file changes."""
        key = (source, os.path.getmtime(source) if os.path.exists(source) else 0)
        grammar = self._loaded.get(key) or load(source, limits=self._session.options.limits)
        if grammar.categorial:
            raise TagError("it is a CCG, not a TAG")
        self._loaded = {key: grammar}
        return grammar

    def _show(self, parse: TagParse | None) -> None:
        self._parse = parse
        self._changed()
