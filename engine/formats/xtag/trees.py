"""Tree files: a header and a body for each tree, and a file for each family."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from engine.errors import FileError, Location, Problem
from engine.formats.flaws import Flaws
from engine.formats.source import Source
from engine.formats.xtag.lisp import Expression, keywords, read_forms, string
from engine.formats.xtag.names import printable, stem
from engine.formats.xtag.project import Project
from engine.formats.xtag.tree_body import Malformed, read_tree
from engine.grammar.trees import ElementaryTree


class _Written(NamedTuple):
    name: str
    header: dict[str, Expression]
    body: list[Expression]
    source: Source
    offset: int

    def location(self) -> Location:
        return self.source.at(self.offset)


class TreeFiles:
    def __init__(self, project: Project, flaws: Flaws) -> None:
        self._project, self._flaws = project, flaws
        self.trees: dict[str, ElementaryTree] = {}
        self.families: dict[str, tuple[str, ...]] = {}
        self.errors: list[Problem] = []
        self.tree_names: dict[str, str] = {}
        """From a name as the lexicon writes it, prefix and all."""
        self.family_names: dict[str, str] = {}
        """From a name that the lexicon may use for a family."""
        self._written: dict[str, _Written] = {}
        loose = self._read_files(project.paths("trees"))
        families = self._read_files(self._with_renamed(project.paths("families")))
        everything = [tree for trees in (*loose.values(), *families.values()) for tree in trees]
        self._build(
            everything,
            {written.name for trees in families.values() for written in trees},
            set(families),
        )
        for name, members in families.items():
            own = (self.tree_names.get(written.name) for written in members)
            self.families[name] = tuple(dict.fromkeys(filter(None, own)))
        # Copies for case-blind disks renamed some families' files, but not their uses.
        self.family_names = {_family_of(trees): name for name, trees in families.items() if trees}
        self.family_names |= {name: name for name in families}

    def location(self, tree: str) -> Location:
        return self._written[tree].location()

    def _with_renamed(self, paths: dict[str, Path | None]) -> dict[str, Path | None]:
        """For a family whose file is absent, another whose first tree has the family's name."""
        if all(paths.values()):
            return paths
        folders = {path.parent for path in paths.values() if path}
        others = sorted(
            {f for folder in folders for f in folder.glob("T*.trees")} - set(paths.values())
        )
        by_first_tree = {_family_of(self._read_file(path)): path for path in others}
        return {name: path or by_first_tree.get(name) for name, path in paths.items()}

    def _read_files(self, paths: dict[str, Path | None]) -> dict[str, list[_Written]]:
        for name in (name for name, path in paths.items() if path is None):
            self._project.note_missing(name)
        return {name: self._read_file(path) for name, path in paths.items() if path}

    def _read_file(self, path: Path) -> list[_Written]:
        try:
            return list(self._pairs(self._project.read(path)))
        except FileError as error:
            self.errors += error.problems
            return []

    def _pairs(self, source: Source) -> Iterator[_Written]:
        forms = iter(read_forms(source, self._project.limits))
        for offset, header in forms:
            name, (_, body) = string(header[0]) if header else None, next(forms, (0, []))
            if not name or not body:
                raise FileError.at(
                    source.at(offset), 'expected a tree\'s ("name" …) and then its nodes'
                )
            yield _Written(name, keywords(header), body, source, offset)

    def _build(self, everything: list[_Written], in_family: set[str], taken: set[str]) -> None:
        stems = Counter(map(stem, {written.name for written in everything}))
        first: dict[str, _Written] = {}
        for written in everything:
            earlier = first.setdefault(written.name, written)
            if earlier is not written:
                if earlier[1:3] != written[1:3]:
                    self._flaws.note(
                        "trees defined twice, of which the first holds",
                        stem(written.name),
                        written.location,
                    )
                continue
            name = stem(written.name) if stems[stem(written.name)] == 1 else printable(written.name)
            while name in taken:
                name += "'"
            taken.add(name)
            try:
                tree = read_tree(
                    name,
                    written.header,
                    written.body,
                    written.name in in_family,
                    partial(self._note, name, written),
                )
            except Malformed as flaw:
                self._note(name, written, "malformed trees, left aside", str(flaw))
            else:
                self.trees[name], self._written[name] = tree, written
                self.tree_names[written.name] = name

    def _note(self, name: str, written: _Written, kind: str, detail: str) -> None:
        self._flaws.note(kind, f"{name} ({detail})", written.location)


def _family_of(trees: list[_Written]) -> str:
    return f"T{stem(trees[0].name)}" if trees else ""
