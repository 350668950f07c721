"""TOML with places: `tomllib` reads the values, and this finds where each one was written.

Neither `tomllib` nor `tomlkit` keeps positions. They are wanted only for messages, so the text
is scanned for them when the first message needs one.
"""

import re
import tomllib
from collections.abc import Iterator
from typing import Any

from engine.errors import Location, Problem
from engine.formats.source import Source
from engine.wording import quoted

Path = tuple[str | int, ...]

_TOKEN = re.compile(
    r'''(?P<skip>[ \t]+|\#[^\n]*)
      | (?P<text>"""(?:[^"\\]|\\.|"(?!""))*+"{3,5}|\'\'\'.*?\'{3,5}|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*')
      | (?P<sign>[\[\]{}=,.\n])
      | (?P<bare>[^\s\[\]{}=,.\#"']+)''',
    re.VERBOSE | re.DOTALL,
)
_PLACE = re.compile(r" \(at (?:line (\d+), column (\d+)|end of document)\)$")
_ESCAPE = re.compile(r"\\(?:u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|(?P<nothing>\s+)|.)", re.DOTALL)
_MOST_SYNTAX_ERRORS = 20


class TomlText:
    """A TOML file read as far as it can be: a line that is not TOML is reported and passed over."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.problems = list(source.problems)
        self.data: dict[str, Any] = {}
        self._text = source.text
        self._places: dict[Path, tuple[int, int]] = {}
        """For each key or array element, the offsets of its key and of its value."""
        self._scanning = self._scan()
        lines = source.text.split("\n")
        last_bad = -1
        for _ in range(_MOST_SYNTAX_ERRORS if len(source.text) < 1_000_000 else 1):
            try:
                self.data = tomllib.loads(self._text)
                return
            except RecursionError:
                self._report(1, 1, "arrays or tables are nested too deeply")
                return
            except ValueError as error:
                line, column, message = self._place(str(error), lines)
            # Passing over a line can spoil the next ones, as in a string that spans lines.
            if line != last_bad + 1 and (line > last_bad or last_bad < 0):
                self._report(line, column, message)
            last_bad = line
            lines[line - 1] = " " * len(lines[line - 1])
            self._text = "\n".join(lines)

    @property
    def readable(self) -> str:
        """The text with spaces for the lines that were passed over."""
        return self._text

    def _report(self, line: int, column: int, message: str) -> None:
        self.problems.append(Problem("error", message, Location(self.source.name, line, column)))

    def _place(self, message: str, lines: list[str]) -> tuple[int, int, str]:
        place = _PLACE.search(message)
        if place and place[1]:
            line, column = int(place[1]), int(place[2])
        else:
            line = max((n for n, text in enumerate(lines, 1) if text.strip()), default=1)
            column = len(lines[line - 1]) + 1
        message = _PLACE.sub("", message)
        text = lines[line - 1]
        if message.startswith("Cannot overwrite"):
            # The parser notices at the value's end, which may be lines below its key.
            line = next(
                (n for n in range(line, 0, -1) if re.match(r"[^=\[(]+=", lines[n - 1])), line
            )
            key = lines[line - 1].partition("=")[0].strip().strip("\"'")
            return line, _first_column(lines[line - 1]), f"{quoted(key)} is defined twice"
        if message.startswith("Cannot declare"):
            return line, _first_column(text), f"the section {text.strip()} is defined twice"
        if message.startswith(('Expected "\'"', "Unterminated string")) and "\n" not in message:
            return self._open_quote(lines, line, column)
        hint = ""
        key, equals, _ = text.partition("=")
        if (sign := text[column - 1 : column]).strip("\t") and not sign.isprintable():
            hint = f"; there is an invisible character here, U+{ord(sign):04X}"
        elif equals and column <= len(key) and not re.fullmatch(r"[\sA-Za-z0-9_.-]*", key):
            hint = "; a key with signs or letters outside A to Z needs double quotes"
        elif message.startswith("Invalid value"):
            hint = "; text needs straight quotes round it"
        return line, column, f"not valid TOML: {message[0].lower()}{message[1:]}{hint}"

    def _open_quote(self, lines: list[str], line: int, column: int) -> tuple[int, int, str]:
        """The parser looks for a closing quote to the end of the file; find the one left open."""
        text, at = "\n".join(lines), 0
        while token := _TOKEN.match(text, at):
            at = token.end()
        if at < len(text):
            _, line, column = Source("", text).at(at)
        return line, column, "this quote is never closed"

    def key_at(self, path: Path) -> Location:
        while path and not self._is_written(path):
            path = path[:-1]
        return self.source.at(self._places[path][0] if path else 0)

    def value_at(self, path: Path, offset: int | None = None) -> Location:
        """Where a value starts or, for a string, where its character at `offset` stands."""
        if not self._is_written(path):
            return self.key_at(path)
        text, at = self._text, self._places[path][1]
        quote = text[at]
        if offset is None or quote not in "\"'":
            return self.source.at(at)
        if text.startswith(quote * 3, at):
            at += 3 + text.startswith("\n", at + 3)
        else:
            at += 1
        while at < len(text):
            escape = _ESCAPE.match(text, at) if quote == '"' else None
            offset -= not (escape and escape["nothing"])
            if offset < 0:
                break
            at = escape.end() if escape else at + 1
        return self.source.at(at)

    def _is_written(self, path: Path) -> bool:
        """Scan on only as far as it takes to find a path."""
        return path in self._places or any(path in self._places for _ in self._scanning)

    def _scan(self) -> Iterator[None]:
        places = self._places
        tables: dict[Path, int] = {}
        table: Path = ()
        nest: list[tuple[Path, int | None]] = []  # Open arrays, with their index, and tables.
        key: list[str] = []
        key_start, state, brackets = 0, "key", 0
        for token in _TOKEN.finditer(self._text):
            text, start = token[0], token.start()
            if token["skip"] or (text == "\n" and nest):
                continue
            if text in ("]", "}") and nest:
                nest.pop()
                state = "after"
            elif text == "\n" or (text == "," and nest):
                key, brackets = [], 0
                index = nest[-1][1] if nest else None
                state = "key" if index is None else "value"
                if index is not None:
                    nest[-1] = (nest[-1][0], index + 1)
            elif state == "key" and text == "[":
                brackets += 1
            elif state == "key" and text == "]":
                table = ()
                for depth, part in enumerate(key, 1):
                    table += (part,)
                    if brackets == 2 and depth == len(key):
                        tables[table] = tables.get(table, -1) + 1
                    places.setdefault(table, (key_start, key_start))
                    table += (tables[table],) if table in tables else ()
                places.setdefault(table, (key_start, key_start))
                state = "after"
            elif state == "key" and text == "=":
                state = "value"
            elif state == "key" and text != ".":
                key_start = key_start if key else start
                key.append(_key_text(text))
            elif state == "value":
                outer, index = nest[-1] if nest else (table, None)
                path: Path = (*outer, *key) if index is None else (*outer, index)
                places[path] = (key_start if index is None else start, start)
                key, state = [], {"[": "value", "{": "key"}.get(text, "after")
                if text in ("[", "{"):
                    nest.append((path, 0 if text == "[" else None))
                yield
        yield


def _first_column(line: str) -> int:
    return len(line) - len(line.lstrip()) + 1


def _key_text(token: str) -> str:
    if token[0] not in "\"'":
        return token
    if token[0] == "'" or "\\" not in token:
        return token[1:-1]
    try:
        return next(iter(tomllib.loads(f"{token} = 0")))
    except ValueError:
        return token
