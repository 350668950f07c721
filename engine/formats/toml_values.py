"""Taking values of the expected shape out of a TOML file, with a located error for any other."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeVar

from engine.errors import FileError, Problem
from engine.formats.notation import Notation, NotationError
from engine.formats.source import Source
from engine.formats.toml_text import Path, TomlText
from engine.limits import Limits
from engine.wording import listed, no_such, quoted, suggestion

Read = TypeVar("Read")
_MOST_SUGGESTED = 50


class Values:
    def __init__(self, source: Source, limits: Limits) -> None:
        self.toml = TomlText(source)
        self.problems = self.toml.problems
        self._limits = limits

    def error(
        self, path: Path, message: str, offset: int | None = None, tree: str | None = None
    ) -> None:
        self.problems.append(
            Problem("error", message, self.toml.value_at(path, offset), tree, _key(path))
        )

    def key_error(self, path: Path, message: str) -> None:
        self.problems.append(Problem("error", message, self.toml.key_at(path), key=_key(path)))

    def warning(self, path: Path, message: str) -> None:
        self.problems.append(Problem("warning", message, self.toml.value_at(path), key=_key(path)))

    def no_such(self, what: str, name: str, known: Iterable[str]) -> str:
        """Looking for near spellings is slow, and a file with this many errors has one cause."""
        return no_such(what, name, known if len(self.problems) < _MOST_SUGGESTED else ())

    def check_version(self, latest: int) -> None:
        version = self.toml.data.get("format", latest)
        if type(version) is not int or version < 1:
            self.error(("format",), f"format is a version number: write format = {latest}")
        elif version > latest:
            raise FileError.at(
                self.toml.value_at(("format",)),
                f"this file has format {version}; "
                f"upgrade TAG Workbench, which reads up to {latest}",
            )

    def section(self, name: str) -> dict[str, Any]:
        return self.table((name,), self.toml.data.get(name, {}))

    def table(self, path: Path, value: object) -> dict[str, Any]:
        if isinstance(value, dict):
            return value
        self.error(path, f"{_name(path)} must be a table, not {_shape(value)}")
        return {}

    def text(self, path: Path, value: object) -> str | None:
        if isinstance(value, str):
            return value
        self.error(path, f"{_name(path)} must be text in quotes, not {_shape(value)}")
        return None

    def each(self, path: Path, value: object) -> Iterator[tuple[Path, Any]]:
        """The elements of a list. One element may stand without brackets."""
        if isinstance(value, list):
            return (((*path, index), element) for index, element in enumerate(value))
        return iter([(path, value)])

    def texts(self, path: Path, value: object) -> Iterator[tuple[Path, str]]:
        for inner, element in self.each(path, value):
            if self.text(inner, element) is not None:
                yield inner, element.strip()

    def only_keys(self, path: Path, table: dict[str, Any], known: Sequence[str]) -> None:
        for key in table:
            if key not in known:
                hint = suggestion(key, known) or f"; expected {listed(known, 'or', most=30)}"
                self.key_error((*path, key), f"{quoted(key)} means nothing here{hint}")

    def notation(
        self, path: Path, value: object, read: Callable[[Notation], Read], tree: str | None = None
    ) -> Read | None:
        text = self.text(path, value)
        if text is None:
            return None
        try:
            return read(Notation(text, self._limits))
        except NotationError as error:
            prefix = f"in the tree {quoted(tree)}: " if tree else ""
            self.error(path, prefix + error.message, error.offset, tree)
            return None


def _key(path: Path) -> tuple[str, ...]:
    return tuple([part for part in path[:2] if isinstance(part, str)])


def _name(path: Path) -> str:
    return quoted(next(part for part in reversed(path) if isinstance(part, str)))


def _shape(value: object) -> str:
    shapes = {dict: "a table", list: "a list", str: "text", bool: "true or false"}
    return shapes.get(type(value), "a number or a date")
