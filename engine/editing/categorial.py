"""The sections of a CCG as sheets, and the edits to its choice of rules."""

import re
from dataclasses import dataclass, replace
from typing import Any

from engine.ccg.grammar import RULES, USUAL_RULES
from engine.ccg.notation import read_category, read_rule
from engine.editing import cells, sheets
from engine.editing.patching import File
from engine.editing.sheets import Column, Row, Sheet
from engine.editing.statements import Change
from engine.editing.trees import EditError
from engine.formats.notation import NotationError
from engine.wording import quoted

# Features and indices are matched too, so that a name inside them is passed over.
_PART = re.compile(r"\[[^\]]*\]|_[^\W_]+(?::[BU])?|=>|(?:(?!=>)[^\s()\[\]/\\_])+")
_SECTIONS_WITH_CATEGORIES = ("categories", "lexicon", "defaults")
_SETTINGS_WITH_CATEGORIES = ("changes", "coindexation")


@dataclass(frozen=True)
class _Categories(Sheet):
    def fault(self, file: File, row: Row, of_key: str) -> str:
        """Where only some of a key's rows cannot be read, the others are not to blame."""
        faults = {own: self._misspelling(file, own) for own in self.rows(file, row.key)}
        return faults.get(row, "") if any(faults.values()) else of_key

    def _misspelling(self, file: File, row: Row) -> str:
        try:
            (read_category if self.section else read_rule)(self.cells(file, row)[1])
        except NotationError as error:
            return error.message
        return ""


@dataclass(frozen=True)
class _Abbreviations(Sheet):
    def edited(self, file: File, row: Row, column: int, text: str) -> tuple[list[Change], Row]:
        """Its uses follow a new name. Left behind, they would quietly become atoms."""
        changes, after = super().edited(file, row, column, text)
        if after.key == row.key:
            return changes, after
        if not re.fullmatch(r"[^\s()\[\]/\\_]+", after.key):
            raise EditError(f"{quoted(after.key)} has a space, a bracket, a slash or _ in it")
        keys = [(own, key) for own in _SECTIONS_WITH_CATEGORIES for key in file.keys(own)]
        for key in (*keys, *(("", setting) for setting in _SETTINGS_WITH_CATEGORIES)):
            value = file.get(key)
            renamed = _renamed(value, row.key, after.key)
            if renamed != value and key != (self.section, row.key):
                changes.append(Change(key, renamed))
        return changes, after


def _renamed(value: Any, old: str, new: str) -> Any:
    if isinstance(value, list):
        return [_renamed(own, old, new) for own in value]
    if not isinstance(value, str):
        return value
    return _PART.sub(lambda part: new if part[0] == old else part[0], value)


_CATEGORY = Column(
    "Category", "to", r"(S[dcl]\NP_i)/(S[to]\NP_i:B), or an abbreviation", names=("categories",)
)
LEXICON = _Categories("Lexicon", "lexicon", "entry", "Word", (_CATEGORY,), True)
ABBREVIATIONS = _Abbreviations(
    "Abbreviations",
    "categories",
    "abbreviation",
    "Name",
    (Column("Stands for", "to", r"(S[dcl]\NP)/NP; it may use the names above it"),),
)
CHANGES = _Categories(
    "Type changes",
    "",
    "type change",
    "",
    (Column("Type raising and other changes", "to", r"NP => S/(S\NP)   or   N => NP"),),
    True,
)
DEFAULTS = _Categories("Defaults", "defaults", "default", "Part of speech", (_CATEGORY,), True)
SETTINGS = replace(
    sheets.SETTINGS,
    usual=("start", "conjunctions", "punctuation", "coindexation", "description", "examples"),
)


def rules_in(file: File) -> list[Any]:
    written = file.get(("", "rules"))
    return list(USUAL_RULES) if written is None else cells.listed(written)


def switched(file: File, rule: str, is_on: bool) -> Change:
    """A rule that is switched on goes before those that the textbooks list after it."""
    rules = [own for own in rules_in(file) if own != rule]
    later = RULES[RULES.index(rule) :]
    at = next((n for n, own in enumerate(rules) if own in later), len(rules))
    return Change(("", "rules"), [*rules[:at], *[rule] * is_on, *rules[at:]])
