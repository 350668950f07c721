"""Reading and writing a lesson, which docs/lecturing.md describes."""

import os
import re
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from engine.errors import FileError
from engine.formats import toml_writing
from engine.formats.encodings import sniffed
from engine.formats.loading import ALL_RANKINGS, sample_names
from engine.formats.output import relative
from engine.formats.source import Source, as_on_disk, read_bytes, read_source
from engine.formats.toml_text import Path as Place
from engine.formats.toml_values import Values
from engine.grammar.grammar import SUPERTAGGERS
from engine.limits import Limits
from engine.wording import listed, quoted, suggestion

FORMAT = 1
MOST_STOPS = 1_000

Setting = bool | int | str
_Shape = type[bool] | type[str] | range | tuple[str, ...]
"""What a value may be: true or false, any text, a number in a range, or one of some names."""

_ORDINAL = range(1, 10**400)
SWITCHES: dict[str, dict[str, _Shape]] = {
    "grammar": {"features": bool},
    "chart": {},
    "forest": {"target": bool, "items": bool, "clashes": bool, "dead_ends": bool},
    "parses": {"features": bool, "baseline": bool, "indices": bool, "compare": _ORDINAL},
    "dependencies": {"reversed": bool, "graphs": bool, "second": str},
    "translation": {"steps": bool, "dead_ends": bool, "isomorphic": bool},
    "supertags": {"supertagger": SUPERTAGGERS[1:], "trees": bool},
    "suite": {},
    "derive": {},
}
_SELECTIONS: dict[str, _Shape] = {"tree": str, "family": str, "lemma": str, "word": _ORDINAL}
_FIELDS: dict[str, _Shape] = {
    "grammar": str,
    "reverse": bool,
    "ranking": ALL_RANKINGS,
    "filter": SUPERTAGGERS,
    "sentence": str,
    "parse": _ORDINAL,
    "translation": _ORDINAL,
    "view": tuple(SWITCHES),
    "step": range(_ORDINAL.stop),
    "caption": str,
    "note": str,
}
_STRING_OR_COMMENT = re.compile(
    r'''"""(?:[^\\]|\\.)*?"{3,5}|\'\'\'.*?\'{3,5}|"(?:[^"\\]|\\.)*+"|'[^']*'|(#[^\n]*)''', re.DOTALL
)


@dataclass(frozen=True)
class Stop:
    grammar: str
    """A sample's name, or the absolute path of a grammar or a transfer file."""
    sentence: str = ""
    view: str = "parses"
    step: int | None = None
    """`None` is the last."""
    caption: str = ""
    """Words of the step's caption. They find it again when a change has renumbered the steps."""
    note: str = ""
    parse: int = 1
    translation: int = 1
    reverse: bool = False
    ranking: str | None = None
    filter: str | None = None
    select: Mapping[str, Setting] = field(default_factory=dict)
    switches: Mapping[str, Setting] = field(default_factory=dict)
    comments: tuple[str, ...] = ()


@dataclass(frozen=True)
class Lesson:
    title: str = ""
    stops: tuple[Stop, ...] = ()
    comments: tuple[str, ...] = ()


def is_lesson(path: Path, limits: Limits) -> bool:
    """A grammar may have the word "stop", but only inside a section."""
    if not os.path.isfile(path) or path.suffix.lower() not in (".toml", ""):
        return False
    text = sniffed(str(path), read_bytes(path, limits), None)
    settings = re.split(r"(?m)^[ \t]*\[", text, maxsplit=1)[0]
    return bool(
        re.search(r"(?m)^[ \t]*\[\[[ \t]*stop[ \t]*\]\]", text)
        or re.search(r"(?m)^[ \t]*stop[ \t]*=", settings)
    )


# Reading


def read_lesson(path: Path, limits: Limits) -> Lesson:
    values = Values(read_source(path, limits), limits)
    values.check_version(FORMAT)
    data = values.toml.data
    values.only_keys((), data, ("format", "title", "stop"))
    title = values.text(("title",), data.get("title", "")) or ""
    tables = list(values.each(("stop",), data.get("stop", [])))
    if len(tables) > MOST_STOPS:
        message = f"a lesson has at most {MOST_STOPS:,} stops"
        raise FileError.at(values.toml.key_at(("stop", MOST_STOPS)), message)
    if not tables and not values.problems:
        values.error((), "a lesson needs a stop; each begins with [[stop]]")
    stops = [_stop(values, place, table, path.parent) for place, table in tables]
    if errors := [problem for problem in values.problems if problem.severity == "error"]:
        raise FileError(sorted(errors, key=lambda problem: problem.location))
    starts = [values.toml.key_at(place).line for place, _ in tables]
    opening, *comments = _comments(values.toml.source, starts)
    own = (replace(stop, comments=said) for stop, said in zip(stops, comments, strict=True))
    return Lesson(title, tuple(own), opening)


def _stop(values: Values, place: Place, value: object, folder: Path) -> Stop:
    table = values.table(place, value)
    values.only_keys(place, table, (*_FIELDS, "select", "switches"))
    if "grammar" not in table and table is value:
        values.error(place, 'a stop names its grammar: grammar = "english"')
    fields = _checked(values, place, table, _FIELDS)
    if "grammar" in fields:
        fields["grammar"] = _grammar(values, (*place, "grammar"), fields["grammar"], folder)
    view = fields.get("view", Stop.view)
    for key, shapes in (("select", _SELECTIONS), ("switches", SWITCHES[view])):
        inner = values.table((*place, key), table.get(key, {}))
        if inner and not shapes:
            values.key_error((*place, key), f"the {view} view has no switches")
        elif key == "select" and len(inner) > 1:
            values.error((*place, key), "only one thing can be selected")
        elif view == table.get("view", view):  # Or one mistake would make several errors.
            values.only_keys((*place, key), inner, tuple(shapes))
            fields[key] = _checked(values, (*place, key), inner, shapes)
    return Stop(**{"grammar": "", **fields})


def _checked(
    values: Values, place: Place, table: dict[str, Any], shapes: dict[str, _Shape]
) -> dict[str, Any]:
    good = {}
    for key in filter(shapes.__contains__, table):
        if wanted := _lack(table[key], shapes[key]):
            values.error((*place, key), f"{quoted(key)} must be {wanted}")
        else:
            good[key] = table[key]
    return good


def _lack(value: object, shape: _Shape) -> str:
    """What a value should have been, if it is not."""
    if isinstance(shape, range):
        is_good = type(value) is int and value in shape
        return "" if is_good else f"a whole number from {shape.start}"
    if isinstance(shape, tuple):
        return "" if value in shape else listed([quoted(name) for name in shape], "or", most=20)
    return "" if type(value) is shape else "true or false" if shape is bool else "text in quotes"


def _grammar(values: Values, place: Place, name: str, folder: Path) -> str:
    if name in (samples := sample_names()):
        return name
    path = as_on_disk(folder / name)
    if not name or not os.path.exists(path):
        hint = suggestion(name, samples)
        values.error(place, f"there is no sample {quoted(name)}, nor a file beside this one{hint}")
        return ""
    return os.path.abspath(path)


def _comments(source: Source, starts: Sequence[int]) -> list[tuple[str, ...]]:
    """The opening's, then each stop's. Those just above a stop are its own."""
    lines, borders = source.text.split("\n"), []
    for start in starts:
        while start > 1 and lines[start - 2].lstrip().startswith("#"):
            start -= 1
        borders.append(start)
    found: list[list[str]] = [[] for _ in range(len(starts) + 1)]
    for token in _STRING_OR_COMMENT.finditer(source.text):
        if token[1]:
            found[bisect_right(borders, source.at(token.start()).line)].append(token[1])
    return [tuple(own) for own in found]


# Writing


def lesson_text(lesson: Lesson, folder: Path) -> str:
    """As a file in this folder would hold it."""
    lines = [*lesson.comments, f"format = {FORMAT}", f"title = {toml_writing.text(lesson.title)}"]
    usual = Stop("")
    for stop in lesson.stops:
        stop = replace(stop, grammar=_name_from(folder, stop.grammar))
        lines += ["", *stop.comments, "[[stop]]"]
        for key in (*list(_FIELDS)[:-1], "select", "switches", "note"):
            if (value := getattr(stop, key)) != getattr(usual, key) or key == "view":
                lines.append(f"{key} = {toml_writing.value(value)}")
    return "\n".join(lines) + "\n"


def _name_from(folder: Path, grammar: str) -> str:
    if not os.path.isabs(grammar):
        return grammar
    name = relative(Path(grammar), folder)
    return f"./{name}" if name in sample_names() else name
