"""What can go wrong, and where."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple


class Location(NamedTuple):
    """A place in a file. Lines and columns count from 1."""

    file: str
    line: int = 1
    column: int = 1

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}"


@dataclass(frozen=True)
class Problem:
    """An error is what cannot be read as meant; a warning is what can never be used."""

    severity: Literal["error", "warning"]
    message: str
    location: Location
    tree: str | None = None
    key: tuple[str, ...] = ()
    """The section and the key that hold it in the native format, as in ("lexicon", "cat")."""

    def __str__(self) -> str:
        prefix = "warning: " if self.severity == "warning" else ""
        return f"{self.location}: {prefix}{self.message}"


class TagError(Exception):
    """The root of every exception that the engine raises on purpose."""


class FileError(TagError):
    """A file cannot be read as meant. `problems` lists every error found in it."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    @classmethod
    def at(cls, location: Location, message: str) -> "FileError":
        return cls([Problem("error", message, location)])

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class LimitError(TagError):
    """The input is past one of the `Limits`."""
