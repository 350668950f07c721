"""A grammar's file as it now stands in the editor, and the grammar that it stands for."""

from collections.abc import Hashable, Iterable
from contextlib import suppress
from dataclasses import replace

from engine.collector import without_cycle_collection
from engine.editing.imported import ImportedFile
from engine.editing.patching import TREE_SECTIONS, File, can_patch, patched
from engine.editing.statements import Change, Key, TomlFile
from engine.errors import FileError
from engine.formats import native
from engine.formats.kinds import override_kinds
from engine.formats.linking import linked
from engine.formats.options import ReadOptions
from engine.formats.source import Source
from engine.formats.suite import read_suite
from engine.grammar.grammar import Grammar
from engine.grammar.trees import Kind

# A file of this many characters is read again whole in about a tenth of a second.
_SMALL = 200_000
_LINKS_KEPT = 3


class Draft:
    """Editing is instant. The grammar is worked out when it is asked for, on any thread."""

    def __init__(
        self,
        file: File,
        grammar: Grammar | None = None,
        since: tuple[Grammar, frozenset[Key]] | None = None,
    ) -> None:
        self.file = file
        self._grammar = grammar
        self._since = since
        """The last grammar that was worked out, and the keys that have changed since."""
        self._links: dict[Hashable, Grammar] = {}

    def changed(self, changes: Iterable[Change]) -> "Draft":
        changes = list(changes)
        keys = {key for change in changes for key in (change.key, change.was) if key}
        since = (self._grammar, frozenset[Key]()) if self._grammar else self._since
        return Draft(self.file.changed(changes), None, since and (since[0], since[1] | keys))

    def grammar(self, name: str, options: ReadOptions) -> Grammar:
        """`name` is the file's, for the places of its problems."""
        if self._grammar is None:
            with without_cycle_collection():
                self._grammar = self._read(name, options)
        return self._grammar

    def linked(self, name: str, options: ReadOptions, suite: Source | None) -> Grammar:
        """With its model. An edit to the suite that leaves its saved parses alone keeps it."""
        key = (options, suite and _saved_parses(suite))
        grammar = self._links.get(key)
        if grammar is None:
            grammar = linked(self.grammar(name, options), options, suite)
            self._links = dict([*self._links.items(), (key, grammar)][-_LINKS_KEPT:])
        return grammar

    def _read(self, name: str, options: ReadOptions) -> Grammar:
        file, since = self.file, self._since
        if (
            since
            and since[0].categorial is None
            and can_patch(since[1])
            and (isinstance(file, ImportedFile) or len(file.text) > _SMALL)
        ):
            return patched(since[0], file, since[1], name, options.limits)
        grammar = native.read_text(Source(name, file.text), options.limits)
        if isinstance(file, TomlFile):
            with suppress(FileError):  # A tree that the options name may have been renamed.
                return override_kinds(grammar, options)
        return replace(grammar, name=since[0].name) if since else grammar

    def tree(self, name: str) -> tuple[Kind, str] | None:
        """A tree's kind and its notation, whether or not that can be read."""
        for kind in Kind:
            if (written := self.file.get((kind.value, name))) is not None:
                return kind, str(written)
        return None

    def tree_names(self) -> list[str]:
        return list(dict.fromkeys(name for own in TREE_SECTIONS for name in self.file.keys(own)))

    def fresh_name(self, wanted: str, *sections: str) -> str:
        taken = {name for section in sections for name in self.file.keys(section)}
        names = (f"{wanted}_{n}" if n > 1 else wanted for n in range(1, len(taken) + 2))
        return next(name for name in names if name not in taken)


def _saved_parses(suite: Source) -> Hashable:
    try:
        cases = read_suite(suite, may_be_empty=True)
    except FileError as error:
        return str(error)
    return tuple(
        [(case.sentence, case.parses) for case in cases if case.parses and case.grammatical]
    )
