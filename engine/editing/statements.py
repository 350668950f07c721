"""A TOML file as its statements, so that an edit leaves every other line as the user wrote it.

`tomlkit` keeps comments too, but takes half a second over the `english` sample and minutes over
XTAG. Here it is given only the one array that changes.
"""

import re
import tomllib
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from engine.formats import toml_writing as toml

Key = tuple[str, str]
"""A section and a key in it. Settings are in the section with the empty name."""

_PART = r"""(?:[A-Za-z0-9_-]+|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*')"""
_DOTTED = rf"{_PART}(?:[ \t]*\.[ \t]*{_PART})*"
_HEADER = re.compile(rf"[ \t]*\[\[?[ \t]*({_DOTTED})[^\n]*\n?")
_ASSIGNMENT = re.compile(rf"[ \t]*({_DOTTED})[ \t]*=[ \t]*")
_STRING = r'''"""(?:[^"\\]|\\.|"(?!""))*+"{3,5}|\'\'\'.*?\'{3,5}|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*\''''
_UP_TO_A_SIGN = re.compile(rf"""(?:{_STRING}|[^"'\#\[\]{{}}\n]+)*+""", re.DOTALL)


class Change(NamedTuple):
    """Give a key a value or, with `None`, remove it."""

    key: Key
    value: Any
    was: Key | None = None
    """The key that it had before it was renamed, or moved to another section."""
    after: str | None = None
    """The key of its section that a new one should follow, if not the last."""


class _Statement(NamedTuple):
    """A header, an assignment or, with no path, a line that is neither."""

    text: str
    path: tuple[str, ...] = ()
    table: tuple[str, ...] = ()
    name: slice | None = None
    value: slice | None = None
    """Where an assignment's key and value stand in its text."""


class TomlFile:
    def __init__(self, statements: Sequence[_Statement]) -> None:
        self._statements = statements

    @classmethod
    def of(cls, text: str, readable: str | None = None) -> "TomlFile":
        """`readable` is the text with any lines that are not TOML blanked. Those are kept."""
        return cls(list(_split(text, text if readable is None else readable)))

    @cached_property
    def text(self) -> str:
        return "".join([statement.text for statement in self._statements])

    @cached_property
    def _index(self) -> dict[str, dict[str, list[int]]]:
        """The statements of each key, by section."""
        index: dict[str, dict[str, list[int]]] = {}
        for number, (_, path, _, _, value) in enumerate(self._statements):
            if len(path) > 1 or value:
                section, key = ("", *path)[-2:] if len(path) == 1 else path[:2]
                index.setdefault(section, {}).setdefault(key, []).append(number)
        return index

    def _inline(self, section: str) -> dict[str, Any] | None:
        """A whole section that is written as one setting, in braces."""
        value = self.get(("", section)) if section else None
        return value if isinstance(value, dict) else None

    def keys(self, section: str) -> list[str]:
        return [*(self._inline(section) or ()), *self._index.get(section, ())]

    def get(self, key: Key) -> Any:
        section, name = key
        numbers = self._index.get(section, {}).get(name)
        if not numbers:
            return (self._inline(section) or {}).get(name)
        own = [self._statements[number] for number in numbers]
        lines = [s.text for s in own if not s.table]
        lines += [f"[{toml.key(section)}]"] * any(len(s.table) == 1 for s in own)
        lines += [s.text for s in sorted(own, key=lambda s: len(s.table) > 1) if s.table]
        try:
            data = decoded("\n".join(lines))
        except (ValueError, RecursionError):
            return None
        return (data[section] if section else data)[name]

    def line_of(self, key: Key) -> int:
        first = self._index.get(key[0], {}).get(key[1], [0])[0]
        return 1 + sum([statement.text.count("\n") for statement in self._statements[:first]])

    def changed(self, changes: Iterable[Change]) -> "TomlFile":
        """Changes to keys that stay in their places are made together, as there may be many."""
        file, statements = self, list(self._statements)
        for change in changes:
            if (
                plain := file._plain(change.key)
                if change.value is not None and not change.was
                else None
            ):
                statements[plain[0]] = _rewritten(
                    plain[1], change.key, file.get(change.key), change.value
                )
            else:
                file = TomlFile(statements)._rearranged(change)
                statements = list(file._statements)
        return TomlFile(statements)

    def _plain(self, key: Key) -> tuple[int, _Statement] | None:
        """A key's statement, if it has just one, of the form `key = value`."""
        numbers = self._index.get(key[0], {}).get(key[1], [])
        own = self._statements[numbers[0]] if len(numbers) == 1 else None
        is_plain = own and own.value and own.table == key[:1] * bool(key[0]) == own.path[:-1]
        return (numbers[0], own) if own and is_plain else None

    def _rearranged(self, change: Change) -> "TomlFile":
        key, value, was, after = change
        old = was or key
        for section in dict.fromkeys((old[0], key[0])):
            if (inline := self._inline(section)) is not None:  # Give it a header of its own first.
                spread = [Change((section, name), inner) for name, inner in inline.items()]
                return self.changed([Change(("", section), None), *spread, change])
        plain, gone = self._plain(old), self._index.get(old[0], {}).get(old[1], [])
        statements = [s for number, s in enumerate(self._statements) if number not in gone]
        if value is None:
            return TomlFile(statements)
        made = _rewritten(
            plain[1] if plain else _BLANK, key, self.get(old) if plain else None, value
        )
        if plain and old[0] == key[0]:
            statements.insert(plain[0], made)
        else:
            _insert(statements, made, after)
        return TomlFile(statements)


_BLANK = _Statement("key = 0\n", (), (), slice(0, 3), slice(6, 7))
decoded = lru_cache(maxsize=4096)(tomllib.loads)


def _split(text: str, readable: str) -> Iterator[_Statement]:
    table: tuple[str, ...] = ()
    at = 0
    while at < len(text):
        start = at
        if header := _HEADER.match(readable, at):
            table, at = _path(header[1]), header.end()
            yield _Statement(text[start:at], table, table)
        elif assignment := _ASSIGNMENT.match(readable, at):
            end = _value_end(readable, assignment.end())
            at = _line_end(readable, end)
            name = slice(assignment.start(1) - start, assignment.end(1) - start)
            value = slice(assignment.end() - start, end - start)
            yield _Statement(text[start:at], table + _path(assignment[1]), table, name, value)
        else:
            at = _line_end(readable, at)
            yield _Statement(text[start:at])


def _line_end(text: str, at: int) -> int:
    return text.find("\n", at) + 1 or len(text)


def _value_end(text: str, at: int) -> int:
    depth = 0
    while (run := _UP_TO_A_SIGN.match(text, at)) is not None:
        at, sign = run.end(), text[run.end() : run.end() + 1]
        if not sign or (depth <= 0 and sign in "#\n"):
            return run.start() + len(run[0].rstrip(" \t"))
        depth += (sign in "[{") - (sign in "]}")
        at = _line_end(text, at) if sign == "#" else at + 1
    return at


def _path(dotted: str) -> tuple[str, ...]:
    parts = re.findall(_PART, dotted)
    return tuple([decoded(f"k = {part}")["k"] if part[0] in "\"'" else part for part in parts])


def _rewritten(old: _Statement, key: Key, before: Any, value: Any) -> _Statement:
    """The statement with a new key or value. Its indent and the comment after it stay."""
    assert old.name and old.value
    written = old.text[old.value]
    if value != before:
        is_tree = key[0] in ("initial", "modifier", "predicative") and isinstance(value, str)
        kept = _array(written, before, value) if "\n" in written else None
        written = kept or (toml.text(value, is_notation=True) if is_tree else toml.value(value))
    name = old.text[old.name] if old.path[-1:] == key[1:] else toml.key(key[1])
    head = old.text[: old.name.start] + name + old.text[old.name.stop : old.value.start]
    text = head + written + old.text[old.value.stop :]
    table = key[:1] * bool(key[0])
    places = (
        slice(old.name.start, old.name.start + len(name)),
        slice(len(head), len(head + written)),
    )
    return _Statement(text, (*table, key[1]), table, *places)


def _array(written: str, before: Any, after: Any) -> str | None:
    """An array of several lines, with only the elements that differ written anew."""
    import tomlkit  # Slow to import.

    if not (isinstance(before, list) and isinstance(after, list)):
        return None
    array: Any = tomlkit.value(written)
    old, new = ([toml.value(element, False) for element in own] for own in (before, after))
    for kind, i, j, k, l in reversed(SequenceMatcher(None, old, new, False).get_opcodes()):
        if kind != "equal":
            shared = min(j - i, l - k)
            for n in range(shared):
                array[i + n] = tomlkit.value(new[k + n])
            for n in reversed(range(i + shared, j)):
                del array[n]
            for n in range(shared, l - k):
                array.insert(i + n, tomlkit.value(new[k + n]))
    text = str(array.as_string())
    try:
        return text if tomllib.loads(f"k = {text}")["k"] == after else None
    except ValueError:
        return None


def _insert(statements: list[_Statement], made: _Statement, after: str | None) -> None:
    table = made.table
    own = [n for n, s in enumerate(statements) if s.path and s.table == table]
    dotted = [n for n, s in enumerate(statements) if table and not s.table and s.path[:1] == table]
    new = [made._replace(text=made.text.rstrip("\n") + "\n")]
    if dotted:  # TOML allows no header for a table that dotted keys have made.
        at, text = dotted[-1] + 1, f"{toml.key(table[0])}.{new[0].text.lstrip()}"
        new = list(_split(text, text))
    elif own:
        at = next((n for n in own if statements[n].path == (*table, after)), own[-1]) + 1
    elif table:
        at, gap = len(statements), bool(statements) and bool(statements[-1].text.strip())
        new = [
            *[_Statement("\n")] * gap,
            _Statement(f"[{toml.key(table[0])}]\n", table, table),
            *new,
        ]
    else:
        at = 0
    if at and not statements[at - 1].text.endswith("\n"):
        statements[at - 1] = statements[at - 1]._replace(text=statements[at - 1].text + "\n")
    statements[at:at] = new
