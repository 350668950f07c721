"""The model file: JSON, and only data. docs/ranking.md describes it.

A CCG's model has other tables in the same frame.
"""

import json
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from engine.collector import without_cycle_collection
from engine.errors import FileError, Location
from engine.formats.output import write_text
from engine.formats.source import Source
from engine.learning.counts import COLUMNS, Counts, Row
from engine.learning.model import Model

Read = TypeVar("Read")

FORMAT = 1
TAG_KIND, CCG_KIND = "TAG Workbench model", "TAG Workbench CCG model"
_LARGEST_COUNT = 2**53


def write(model: Model, path: Path) -> None:
    head = {"kind": TAG_KIND, "format": FORMAT, "sentences": model.counts.sentences}
    tail = {"supertaggers": model.taggers.as_json() if model.taggers else None}
    write_tables(path, head, model.counts.tables, tail)


def write_tables(
    path: Path, head: Mapping[str, Any], tables: Mapping[str, Counter[Row]], tail: Mapping[str, Any]
) -> None:
    """A table is one flat list: each row's names by number, then its count."""
    names = sorted({name for table in tables.values() for row in table for name in row})
    number = {name: at for at, name in enumerate(names)}
    counts = {
        title: [n for row in sorted(table) for n in (*map(number.get, row), table[row])]
        for title, table in tables.items()
    }
    data = {**head, "names": names, "counts": counts, **tail}
    lines = [f'"{key}": {json.dumps(own, separators=(",", ":"))}' for key, own in data.items()]
    write_text(path, "{\n" + ",\n".join(lines) + "\n}\n")


def read(source: Source) -> Model:
    return read_json(source, _model)


def read_json(source: Source, build: Callable[[Any], Read]) -> Read:
    try:
        with without_cycle_collection():
            return build(json.loads(source.text))
    except json.JSONDecodeError as error:
        place = Location(source.name, error.lineno, error.colno)
        raise FileError.at(place, f"this is not a whole model: {error.msg.lower()}") from None
    except RecursionError:
        raise FileError.at(Location(source.name), "this is not a model") from None
    except ValueError as error:
        raise FileError.at(Location(source.name), str(error)) from None


def _model(data: Any) -> Model:
    counts = Counts(read_tables(data, TAG_KIND, FORMAT, COLUMNS), data["sentences"])
    if data.get("supertaggers") is None:
        return Model(counts, None)
    from engine.learning.supertagging import Supertaggers  # Slow to import.

    return Model(counts, Supertaggers.from_json(data["supertaggers"]))


def read_tables(
    data: Any, kind: str, latest: int, columns: Mapping[str, Sequence[str]]
) -> dict[str, Counter[Row]]:
    """It checks all that the two kinds of file have in common."""
    if not isinstance(data, dict) or data.get("kind") not in (TAG_KIND, CCG_KIND):
        raise ValueError("this is not a model; tagwb train makes one")
    if data["kind"] != kind:
        own, wanted = ("TAG", "CCG") if kind == CCG_KIND else ("CCG", "TAG")
        raise ValueError(f"this is the model of a {own}, and the grammar is a {wanted}")
    version, names, sentences = data.get("format"), data.get("names"), data.get("sentences")
    if type(version) is int and version > latest:
        raise ValueError(f"this model has format {version}; upgrade to read it")
    demand(version == latest, "format")
    demand(type(sentences) is int and sentences >= 0, "sentences")
    demand(isinstance(names, list) and set(map(type, names)) <= {str}, "names")
    demand(isinstance(data.get("counts"), dict), "counts")
    return {
        title: _table(data["counts"].get(title), title, len(own) + 1, data["names"])
        for title, own in columns.items()
    }


def _table(flat: Any, title: str, width: int, names: list[str]) -> Counter[Row]:
    demand(isinstance(flat, list) and set(map(type, flat)) <= {int}, title)
    *columns, counts = (flat[at::width] for at in range(width))
    if flat:
        demand(not len(flat) % width and min(flat) >= 0, title)
        demand(max(map(max, columns)) < len(names), title)
        demand(min(counts) > 0 and max(counts) < _LARGEST_COUNT, title)
    rows = zip(*(map(names.__getitem__, column) for column in columns), strict=True)
    return Counter(dict(zip(rows, counts, strict=True)))


def demand(holds: bool, field: str) -> None:
    if not holds:
        raise ValueError(f'this model is damaged, in "{field}"')
