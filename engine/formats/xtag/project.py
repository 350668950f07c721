"""The `.gram` file: a grammar's name, its start condition, and its other files.

The paths in it are those of the machine that it was written on, so files are looked for only in
the grammar's own folder and the folders directly inside it.
"""

import os
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from engine.errors import FileError, Location, Problem
from engine.formats.flaws import Flaws
from engine.formats.options import ReadOptions
from engine.formats.source import Source, as_on_disk, read_source
from engine.formats.xtag.lisp import Expression, keywords, last_string, read_forms, string
from engine.wording import quoted


class _Part(NamedTuple):
    clause: str
    folder: str
    suffix: str
    stand_in: str = ""
    """The file to take if the clause is absent, or names none that exists."""


_PARTS = {
    "trees": _Part(":tree-files", "grammar", ".trees"),
    "families": _Part(":family-files", "grammar", ".trees"),
    "lexicon": _Part(":lexicon-files", "syntax", ".flat"),
    "morphology": _Part(":morphology-files", "morphology", ".flat", "trunc_morph"),
    "templates": _Part(":templates-files", "syntax", ".lex"),
    "defaults": _Part(":syntax-default", "syntax", ".dat", "syndefaults"),
    "examples": _Part(":example-files", "examples", ".ex", "examples"),
    "mapping": _Part("", "syntax", ".mapping", "syntax_morph"),
}


class Project:
    def __init__(self, path: Path, options: ReadOptions, flaws: Flaws) -> None:
        self.limits = options.limits
        self.files: dict[str, None] = {}
        self.guesses: list[Problem] = []
        self._folder, self._options, self._flaws = path.parent, options, flaws
        self._source = source = self.read(path)
        forms = [form for _, form in read_forms(source, options.limits)]
        form = next((f for f in forms if f[1:] and str(f[0]).lower() == "defgrammar"), None)
        if form is None:
            raise FileError.at(Location(source.name), "expected (defgrammar NAME …)")
        self._clauses = [clause for clause in form[2:] if isinstance(clause, list) and clause]
        settings = keywords([part for clause in self._clauses for part in clause])
        self.name = form[1].strip('"') if isinstance(form[1], str) else path.stem
        self.pretty_name = string(settings.get(":pretty-name")) or ""
        self.start_feature = string(settings.get(":start-feature")) or ""
        self.start_location = self._place_of(":start-feature")

    def read(self, path: Path) -> Source:
        self.files[str(path)] = None
        source = read_source(path, self.limits, self._options.encoding)
        self.guesses += source.problems
        if not source.text or source.text.isspace():
            self._flaws.note("files that are empty", path.name, Location(source.name))
        return source

    def sources(self, part: str) -> list[Source]:
        found = self.paths(part)
        paths = [path for path in found.values() if path]
        stand_in = None if paths else self._find(_PARTS[part].stand_in, _PARTS[part], "")
        for name in (name for name, path in found.items() if path is None):
            self.note_missing(name, stand_in)
        return [self.read(path) for path in ([stand_in] if stand_in else paths)]

    def paths(self, part: str) -> dict[str, Path | None]:
        """The files that the project names for a part, by their names without the suffix."""
        found: dict[str, Path | None] = {}
        own = _PARTS[part]
        for clause in (c for c in self._clauses if str(c[0]).lower() == own.clause):
            nested: list[Expression] = [
                p for inner in clause if isinstance(inner, list) for p in inner
            ]
            folder = last_string(keywords(nested).get(":default-pathname"))
            for name in filter(None, map(string, clause)):
                found[name.removesuffix(own.suffix)] = self._find(name, own, folder)
        return found

    def note_missing(self, name: str, stand_in: Path | None = None) -> None:
        text = f"{quoted(name)}, for which {stand_in.name} stands in" if stand_in else quoted(name)
        self._flaws.note("files that are named but absent", text, self._place_of(f'"{name}'))

    def _find(self, name: str, part: _Part, folder: str) -> Path | None:
        name, folder = PurePosixPath(name).name, PurePosixPath(folder).name
        folders = [self._folder / inner for inner in (folder, part.folder, "") if inner != ".."]
        places = (as_on_disk(own / file) for own in folders for file in (name + part.suffix, name))
        return next((place for place in places if name and os.path.isfile(place)), None)

    def _place_of(self, text: str) -> Location:
        return self._source.at(max(self._source.text.find(text), 0))
