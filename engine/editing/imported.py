"""A grammar from another format, edited as the native file that it would be saved as.

Spelling all of XTAG takes seconds, so a key is spelt when it is asked for, and edits lie on top.
"""

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any

from engine.editing.overlay import Overlay
from engine.editing.statements import Change, Key, decoded
from engine.formats import toml_writing as toml
from engine.formats.native_writer import Sections, sections, spell_file
from engine.grammar.grammar import Grammar


class ImportedFile:
    def __init__(self, spelt: Sections, changes: tuple[Change, ...] = ()) -> None:
        self._spelt = spelt
        self.changes = changes
        """All that has been done to it."""

    @classmethod
    def of(cls, grammar: Grammar) -> "ImportedFile":
        return cls(sections(grammar))

    @cached_property
    def text(self) -> str:
        return spell_file(self._spelt)

    def keys(self, section: str) -> list[str]:
        return list(self._spelt.get(section, ()))

    def get(self, key: Key) -> Any:
        written = self._spelt.get(key[0], {}).get(key[1])
        return None if written is None else decoded(f"k = {written}")["k"]

    def line_of(self, key: Key) -> int:
        return 1

    def changed(self, changes: Iterable[Change]) -> "ImportedFile":
        changes = tuple(changes)
        edits: dict[str, dict[str, str | None]] = {}
        for (section, name), value, was, _ in changes:
            if was is not None:
                edits.setdefault(was[0], {})[was[1]] = None
            edits.setdefault(section, {})[name] = None if value is None else toml.value(value)
        spelt: dict[str, Mapping[str, str]] = dict(self._spelt)
        spelt |= {section: Overlay(spelt.get(section, {}), own) for section, own in edits.items()}
        return ImportedFile(spelt, self.changes + changes)
