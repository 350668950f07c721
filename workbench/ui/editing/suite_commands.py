"""Edits to the suite, which the Suite view, the panels and the menus all offer."""

import re
from pathlib import Path

from PySide6.QtWidgets import QWidget

from engine.editing import suites
from engine.editing.homes import Home
from engine.editing.project import SUITE
from engine.editing.trees import EditError
from engine.errors import Location, TagError
from engine.formats.suite import Case, sides
from engine.tag.reading import Reading
from engine.tag.saved import spell_derivation
from workbench.ui.actions import action
from workbench.ui.changed import Changed
from workbench.ui.session import Session


def expected(case: Case) -> str:
    if not case.grammatical:
        return "fails"
    parts = [f"count {case.total}"] * (case.total is not None) + ["saved parse"] * bool(case.parses)
    return ", ".join(parts) or "succeeds"


class SuiteCommands:
    def __init__(self, owner: QWidget, session: Session) -> None:
        self._session = session
        self.add = action(owner, "&Add the sentence to the suite", "Ctrl+Return", self._add)
        self.add_starred = action(
            owner,
            "Add it as one that &must fail",
            "Ctrl+Shift+Return",
            lambda: self.star(session.sentence),
        )
        self.save_parse = action(
            owner, "Save this &parse as the right one", "Ctrl+Alt+Return", self._save_parse
        )
        for own, short in (
            (self.add, "Add sentence"),
            (self.add_starred, "Add as *"),
            (self.save_parse, "Save this parse"),
        ):
            own.setIconText(short)
        session.changed.connect(self._enable)

    def _enable(self, changed: Changed) -> None:
        session = self._session
        for own in (self.add, self.add_starred):
            own.setEnabled(session.trace is not None and not session.is_stale)
        has_parse = session.reading is not None and not session.is_stale
        self.save_parse.setEnabled(has_parse and session.transfer is None)

    def _edit(self, name: str, old: Case | None, new: Case | None) -> None:
        document = self._session.document
        text = document.project.suite
        try:
            after = (
                suites.replaced(text, old, new) if old else suites.put(text, new) if new else text
            )
        except TagError as error:  # The suite has a line that cannot be read.
            self._session.fail(f"{document.homes[SUITE].path.name}{error}")
            return
        if after != text:
            document.edit(name, document.project.with_text(SUITE, after))

    def _add(self) -> None:
        """With what it gives now: its count of parses, or its translation."""
        session = self._session
        case = Case(session.sentence, True, Location(""))
        if session.transfer and (translation := session.translation):
            line = (
                f"{translation} <= {case.sentence}"
                if session.is_reversed
                else f"{case.sentence} => {translation}"
            )
            case = case._replace(sentence=line)
        elif session.trace and (count := session.trace.run.count) and not session.transfer:
            case = case._replace(total=str(count) if isinstance(count, int) else "infinite")
        self._edit("Add a sentence to the suite", None, case)

    def star(self, sentence: str) -> None:
        self._edit("Add a starred sentence to the suite", None, Case(sentence, False, Location("")))

    def _save_parse(self) -> None:
        session = self._session
        if own := session.reading:
            saved = (spell_derivation(own.uses) if isinstance(own, Reading) else own.bracketed(),)
            self._edit(
                "Save a parse in the suite",
                None,
                Case(session.sentence, True, Location(""), parses=saved),
            )

    def remove(self, case: Case) -> None:
        self._edit("Remove a sentence from the suite", case, None)

    def set_sentence(self, case: Case, text: str) -> None:
        self._edit(
            "Edit a sentence of the suite", case, case._replace(sentence=text) if text else None
        )

    def expect(self, case: Case, text: str) -> None:
        if not re.fullmatch(r"\*|[0-9]*|infinite", text):
            raise EditError(
                "Expect a count, * for a sentence that must fail, or nothing for any success."
            )
        new = (
            Case(case.sentence, False, case.location)
            if text == "*"
            else case._replace(grammatical=True, total=text or None)
        )
        self._edit("Change what the suite expects", case, new)

    def try_out(self, case: Case) -> None:
        session = self._session
        left, _, right = sides(case.sentence) if session.transfer else (case.sentence, "", "")
        session.put_sentence(right or left if session.is_reversed else left)

    def open(self, path: Path) -> None:
        session, document = self._session, self._session.document
        if SUITE in document.unsaved() and not session.may_discard():
            return
        try:
            home = Home.of(path, session.options)
        except TagError as error:
            session.fail(str(error))
            return
        document.use_suite(home)
