"""The sections of a grammar or a transfer file as tables of text.

A row is a key with one of its values. Editing a cell rewrites that one field, and keeps the short
form of an entry wherever it will still do.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from engine.editing import cells
from engine.editing.patching import NAMED_SECTIONS, File
from engine.editing.renaming import split_short_entry
from engine.editing.statements import Change
from engine.editing.trees import EditError
from engine.formats import toml_writing as toml
from engine.formats.spelling import spell_name
from engine.wording import quoted

Fields = dict[str, Any]
_WITH_FEATURES = re.compile(r"([^\[`]*?[^\s,\[`])(?:\s+|(?=\[.*=))([\[@].*)")


class Column(NamedTuple):
    title: str
    field: str
    hint: str = ""
    show: Callable[[Any], str] = str
    read: Callable[[str], Any] = str
    names: tuple[str, ...] = ()
    """The sections whose keys complete what is typed."""


class Row(NamedTuple):
    key: str
    rank: int = 0


def _entry_fields(value: Any) -> Fields:
    tree, features = split_short_entry(str(value))
    return {"trees": tree, "features": features}


def _short_entry(fields: Fields) -> Any:
    trees = cells.listed(fields.get("trees", []))
    if len(trees) == 1 and fields.keys() <= {"trees", "features"}:
        return f"{spell_name(trees[0])} {fields.get('features', '')}".rstrip()
    return {"trees": [], **fields}


@dataclass(frozen=True)
class Sheet:
    title: str
    section: str
    noun: str
    key_title: str
    """Empty if the sheet lists the values of one key, which is then not shown."""
    columns: tuple[Column, ...]
    has_alternatives: bool = False
    """Whether a key has a list of values, each a row."""
    fields: Callable[[Any], Fields] = lambda value: {"to": value}
    short: Callable[[Fields], Any] = lambda fields: (
        fields.get("to", "") if fields.keys() <= {"to"} else fields
    )
    """From a value that is not a table to its fields, and back."""
    usual: tuple[str, ...] = ()
    """Keys that have a row even if the file lacks them."""

    def _values(self, file: File, key: str) -> list[Any]:
        value = file.get((self.section, key))
        return [] if value is None else cells.listed(value) if self.has_alternatives else [value]

    def rows(self, file: File, key: str) -> list[Row]:
        return [Row(key, rank) for rank in range(max(len(self._values(file, key)), 1))]

    def _fields(self, file: File, row: Row) -> Fields:
        value: Any = next(iter(self._values(file, row.key)[row.rank :]), {})
        return (
            dict(value) if isinstance(value, dict) and self.has_alternatives else self.fields(value)
        )

    def cells(self, file: File, row: Row) -> list[str]:
        fields = self._fields(file, row)
        return [
            row.key,
            *(c.show(fields[c.field]) if c.field in fields else "" for c in self.columns),
        ]

    def fault(self, file: File, row: Row, of_key: str) -> str:
        """What is wrong with a row whose key has a problem."""
        return of_key

    def _with(self, file: File, key: str, values: list[Any]) -> Change:
        was_list = isinstance(file.get((self.section, key)), list) and self.has_alternatives
        value = None if not values else values if was_list else cells.one_or_list(values)
        return Change((self.section, key), value)

    def edited(self, file: File, row: Row, column: int, text: str) -> tuple[list[Change], Row]:
        """The changes that typing in a cell makes, and the row that it then is."""
        values, text = self._values(file, row.key), text.strip()
        if not column:
            return self._rekeyed(file, row, text)
        own, fields = self.columns[column - 1], self._fields(file, row)
        if own.field == "trees" and (short := _WITH_FEATURES.fullmatch(text)):
            text, fields["features"] = short.groups()  # Typed as the file has it.
        fields[own.field] = own.read(text) if text else ""
        values[row.rank : row.rank + 1] = [self.short({k: v for k, v in fields.items() if v != ""})]
        return [self._with(file, row.key, values)], row

    def _rekeyed(self, file: File, row: Row, key: str) -> tuple[list[Change], Row]:
        values, others = self._values(file, row.key), self._values(file, key)
        if key == row.key:
            return [], row
        if not key or (others and not self.has_alternatives):
            raise EditError(
                f"{quoted(key)} is there already" if key else f"a {self.noun} needs a name"
            )
        if len(values) <= 1 and not others:
            old = (self.section, row.key)
            return [Change((self.section, key), file.get(old), old)], Row(key)
        moved = [*others, *values[row.rank : row.rank + 1]]
        change = self._with(file, key, moved)._replace(after=row.key)
        return [change, *self.removed(file, row)], Row(key, len(others))

    def added(self, file: File, key: str, fields: Fields) -> tuple[list[Change], Row]:
        values = self._values(file, key)
        if values and not self.has_alternatives:
            raise EditError(f"{quoted(key)} is there already")
        return [self._with(file, key, [*values, self.short(fields)])], Row(key, len(values))

    def removed(self, file: File, row: Row) -> list[Change]:
        values = self._values(file, row.key)
        return [self._with(file, row.key, values[: row.rank] + values[row.rank + 1 :])]


_ENTRY = (
    Column(
        "Trees",
        "trees",
        "Trees and families: noun, Transitive",
        cells.show_list,
        cells.read_names,
        NAMED_SECTIONS,
    ),
    Column("Features", "features", "[agr=sg] @template NP_1[case=acc]"),
    Column(
        "Forms",
        "forms",
        "cat [num=sg]; cats [num=pl]   or   paradigm: cat cats",
        cells.show_forms,
        cells.read_forms,
    ),
    Column(
        "Anchors",
        "anchors",
        "The words of further anchors: Prt=up; C=that/ε",
        cells.show_pairs,
        cells.read_pairs,
    ),
    Column("Part of speech", "pos"),
)
_ONLY = Column("Only", "only", "forward or reverse; empty for both")
_SIDES = (
    Column("If source", "source", "Trees, Node=word, features"),
    Column("If target", "target", "Trees, Node=word, features"),
)
_CROSSING = (
    Column("To", "to"),
    Column("Values", "values", "pres=pres; past=pret/imperf", cells.show_pairs, cells.read_pairs),
)
_LABELS = tuple(
    Column(f"At {side} labels", side, "N, Pro", cells.show_list, cells.read_names)
    for side in ("source", "target")
)

FAMILIES = Sheet(
    "Families",
    "families",
    "family",
    "Family",
    (
        Column(
            "Trees",
            "to",
            "Trees, and families above this one",
            cells.show_list,
            cells.read_list,
            NAMED_SECTIONS,
        ),
    ),
    short=lambda fields: fields.get("to", []),
)
LEXICON = Sheet("Lexicon", "lexicon", "entry", "Lemma", _ENTRY, True, _entry_fields, _short_entry)
SETTINGS = Sheet(
    "Settings",
    "",
    "setting",
    "Setting",
    (Column("Value", "to", "TOML", lambda v: toml.value(v, False), cells.read_toml),),
    usual=("start", "start_features", "adjunction", "description", "examples"),
)
GRAMMAR_SHEETS = (
    FAMILIES,
    LEXICON,
    Sheet(
        "Templates",
        "templates",
        "template",
        "Template",
        (Column("Features", "to", "[agr=sg] @other"),),
    ),
    Sheet(
        "Paradigms",
        "paradigms",
        "paradigm",
        "Paradigm",
        (
            Column(
                "Cells",
                "to",
                '["[num=sg]", "[num=pl]"]',
                lambda v: toml.value(v, False),
                cells.read_toml,
            ),
        ),
        short=lambda fields: fields.get("to", []),
    ),
    Sheet(
        "Morphology",
        "morphology",
        "form",
        "Form",
        (
            Column(
                "Readings",
                "to",
                "see V @past; saw N",
                lambda v: cells.show_list(v, "; "),
                cells.read_readings,
            ),
        ),
        short=lambda fields: fields.get("to", []),
    ),
    Sheet(
        "Defaults",
        "defaults",
        "default",
        "Part of speech",
        _ENTRY[:-1],
        True,
        _entry_fields,
        _short_entry,
    ),
    Sheet(
        "Contractions",
        "contractions",
        "contraction",
        "Word",
        (Column("Stands for", "to", "de o/Det"),),
    ),
    SETTINGS,
)
TRANSFER_SHEETS = (
    Sheet(
        "Transfer",
        "transfer",
        "transfer entry",
        "Source lemma",
        (
            Column("Target lemma", "to"),
            Column("Links", "links", "0=1; 1=0", cells.show_pairs, cells.read_links),
            *_SIDES,
            _ONLY,
        ),
        True,
    ),
    Sheet(
        "Groups",
        "groups",
        "group",
        "Source",
        (Column("Target", "to", "atravessar(1=?x) + nado"), _ONLY),
        True,
    ),
    Sheet(
        "Crossing features",
        "features",
        "crossing feature",
        "Feature",
        (*_CROSSING, *_LABELS, _ONLY),
        True,
    ),
    Sheet(
        "Sentence features", "sentence", "sentence feature", "Feature", (*_CROSSING, _ONLY), True
    ),
    Sheet(
        "Function words",
        "function_words",
        "side",
        "Side",
        (
            Column(
                "Lemmas", "to", "do; to", lambda v: cells.show_list(v, "; "), cells.read_readings
            ),
        ),
        short=lambda fields: fields.get("to", []),
    ),
)
