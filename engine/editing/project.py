"""All the files that are open together: a grammar, or a transfer file with its two; and a suite."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path

from engine.editing.draft import Draft
from engine.editing.homes import Home
from engine.editing.imported import ImportedFile
from engine.editing.patching import File
from engine.editing.statements import Change, TomlFile
from engine.formats.loading import find, is_transfer, read_grammar, samples
from engine.formats.native import FORMAT
from engine.formats.options import ReadOptions
from engine.formats.source import Source
from engine.formats.toml_text import TomlText
from engine.formats.transfer import read_transfer, transfer_between
from engine.grammar.grammar import Grammar
from engine.transfer.lexicon import Transfer

TRANSFER, SUITE = "transfer", "suite"
GRAMMARS = ("grammar", "second grammar")
"""The roles of the files. A transfer file's source is the first grammar."""

Homes = dict[str, Home]
Subject = Grammar | Transfer
NEW_GRAMMAR = f'format = {FORMAT}\nstart = "S"\n'
NEW_CCG = f'format = {FORMAT}\nformalism = "ccg"\nstart = "S"\n'


@dataclass(frozen=True, eq=False)
class Project:
    drafts: tuple[Draft, ...]
    """One only, if a transfer file has the same grammar on both sides."""
    transfer: TomlFile | None = None
    suite: str = ""
    _read: list[Transfer] = field(default_factory=list)
    """The transfer file once it has been read. An edit to the suite alone keeps it."""

    def contents(self) -> dict[str, File | str]:
        """What each role's file should hold, the main one first."""
        main: dict[str, File | str] = {TRANSFER: self.transfer} if self.transfer else {}
        grammars = {role: draft.file for role, draft in zip(GRAMMARS, self.drafts, strict=False)}
        return main | grammars | {SUITE: self.suite}

    def changed(self, role: str, changes: Iterable[Change]) -> "Project":
        if role == TRANSFER:
            return replace(
                self, transfer=self.transfer and self.transfer.changed(changes), _read=[]
            )
        return self.with_draft(role, self.drafts[GRAMMARS.index(role)].changed(changes))

    def with_draft(self, role: str, draft: Draft) -> "Project":
        drafts = tuple(
            [draft if own == role else old for own, old in zip(GRAMMARS, self.drafts, strict=False)]
        )
        return replace(self, drafts=drafts, _read=[])

    def with_text(self, role: str, text: str) -> "Project":
        if role == SUITE:
            return replace(self, suite=text)
        file = toml_file(Source("", text))
        return (
            replace(self, transfer=file, _read=[])
            if role == TRANSFER
            else self.with_draft(role, Draft(file))
        )

    def taking(self, other: "Project", roles: Iterable[str]) -> "Project":
        """With these files as another project has them."""
        project = self
        for role in roles:
            if role in GRAMMARS:
                project = project.with_draft(role, other.drafts[GRAMMARS.index(role)])
            else:
                project = (
                    replace(project, suite=other.suite)
                    if role == SUITE
                    else replace(project, transfer=other.transfer, _read=[])
                )
        return project

    def subject(self, homes: Homes, options: ReadOptions) -> Subject:
        """What the files now say. Working it out may take a moment, and is remembered."""
        suite = None if self.transfer else Source(str(homes[SUITE].path), self.suite)
        grammars = [
            draft.linked(str(homes[role].path), options, suite)
            for role, draft in zip(GRAMMARS, self.drafts, strict=False)
        ]
        if self.transfer is None:
            return grammars[0]
        pair = grammars[0], grammars[-1]
        if not any((own.source, own.target) == pair for own in self._read):
            source = Source(str(homes[TRANSFER].path), self.transfer.text)
            self._read[:] = [transfer_between(source, *pair, options.limits)]
        return self._read[0]


def toml_file(source: Source, is_sound: bool = False) -> TomlFile:
    file = TomlFile.of(source.text, None if is_sound else TomlText(source).readable)
    file.keys("")  # Indexing a large file takes a moment, better spent here than at the first edit.
    return file


def tag_samples() -> list[str]:
    """Told from the others without reading their grammars."""
    files = {name: TomlFile.of(find(name).read_text(encoding="utf-8")) for name in samples()}
    return [name for name, file in files.items() if file.get(("", "formalism")) != "ccg"]


def new_project(text: str = NEW_GRAMMAR) -> tuple[Project, Homes]:
    project = Project((Draft(TomlFile.of(text)),))
    paths = (Path("untitled.toml"), Path("untitled.suite"))
    pairs = zip(project.contents().items(), paths, strict=True)
    return project, {role: Home(path, content, is_own=False) for (role, content), path in pairs}


def open_project(
    name: str, options: ReadOptions, suite: Path | None = None
) -> tuple[Project, Homes]:
    """Unless another is named, the suite is the file beside the main one that ends in `.suite`."""
    path = find(name)
    homes: Homes = {}
    subject = (read_transfer if is_transfer(path, options) else read_grammar)(path, options)
    is_sound = not any(problem.severity == "error" for problem in subject.problems)
    grammars, transfer = (
        [subject] if isinstance(subject, Grammar) else [subject.source, subject.target],
        None,
    )
    if isinstance(subject, Transfer):
        home = Home.of(path, options)
        transfer = toml_file(home.source, is_sound)
        homes[TRANSFER] = home.holding(transfer)
    drafts = []
    by_file = {os.path.realpath(grammar.files[0]): grammar for grammar in grammars}
    for role, grammar in zip(GRAMMARS, by_file.values(), strict=False):
        own = Path(grammar.files[0])
        file: File
        if not grammar.is_imported and own.is_file():
            home = Home.of(own, options)
            file = toml_file(home.source, is_sound)
        else:
            file = ImportedFile.of(grammar)
            home = Home(own, file, is_own=False, others=grammar.files).overruled()
        drafts.append(Draft(file, grammar))
        homes[role] = home.holding(file)
    homes[SUITE] = Home.of(suite or path.with_suffix(".suite"), options, may_be_absent=True)
    read = [subject] if isinstance(subject, Transfer) and len(by_file) == 2 else []
    project = Project(tuple(drafts), transfer, homes[SUITE].source.text, read)
    project.subject(homes, options)  # Learning from the suite takes a moment too.
    return project, homes
