"""The model file: JSON, and only data. docs/ranking.md describes it."""

import json
from collections import Counter
from pathlib import Path
from typing import Any

from engine.collector import without_cycle_collection
from engine.errors import FileError, Location
from engine.formats.output import write_text
from engine.formats.source import Source
from engine.learning.counts import COLUMNS, Counts, Row
from engine.learning.model import Model

FORMAT = 1
_KIND = "TAG Workbench model"
_LARGEST_COUNT = 2**53


def write(model: Model, path: Path) -> None:
    """A table is one flat list: each row's names by number, then its count."""
    tables = model.counts.tables
    names = sorted({name for table in tables.values() for row in table for name in row})
    number = {name: at for at, name in enumerate(names)}
    data = {
        "kind": _KIND,
        "format": FORMAT,
        "sentences": model.counts.sentences,
        "names": names,
        "counts": {
            title: [n for row in sorted(table) for n in (*map(number.get, row), table[row])]
            for title, table in tables.items()
        },
        "supertaggers": model.taggers.as_json() if model.taggers else None,
    }
    lines = [f'"{key}": {json.dumps(own, separators=(",", ":"))}' for key, own in data.items()]
    write_text(path, "{\n" + ",\n".join(lines) + "\n}\n")


def read(source: Source) -> Model:
    try:
        with without_cycle_collection():
            return _model(json.loads(source.text))
    except json.JSONDecodeError as error:
        place = Location(source.name, error.lineno, error.colno)
        raise FileError.at(place, f"this is not a whole model: {error.msg.lower()}") from None
    except RecursionError:
        raise FileError.at(Location(source.name), "this is not a model") from None
    except ValueError as error:
        raise FileError.at(Location(source.name), str(error)) from None


def _model(data: Any) -> Model:
    if not isinstance(data, dict) or data.get("kind") != _KIND:
        raise ValueError("this is not a model; tagwb train makes one")
    version, names, sentences = data.get("format"), data.get("names"), data.get("sentences")
    if type(version) is int and version > FORMAT:
        raise ValueError(f"this model has format {version}; upgrade to read it")
    _demand(version == FORMAT, "format")
    _demand(type(sentences) is int and sentences >= 0, "sentences")
    _demand(isinstance(names, list) and set(map(type, names)) <= {str}, "names")
    _demand(isinstance(data.get("counts"), dict), "counts")
    counts = Counts({t: _table(data["counts"].get(t), t, data["names"]) for t in COLUMNS})
    counts.sentences = data["sentences"]
    if data.get("supertaggers") is None:
        return Model(counts, None)
    from engine.learning.supertagging import Supertaggers  # Slow to import.

    return Model(counts, Supertaggers.from_json(data["supertaggers"]))


def _table(flat: Any, title: str, names: list[str]) -> Counter[Row]:
    width = len(COLUMNS[title]) + 1
    _demand(isinstance(flat, list) and set(map(type, flat)) <= {int}, title)
    *columns, counts = (flat[at::width] for at in range(width))
    if flat:
        _demand(not len(flat) % width and min(flat) >= 0, title)
        _demand(max(map(max, columns)) < len(names), title)
        _demand(min(counts) > 0 and max(counts) < _LARGEST_COUNT, title)
    rows = zip(*(map(names.__getitem__, column) for column in columns), strict=True)
    return Counter(dict(zip(rows, counts, strict=True)))


def _demand(holds: bool, field: str) -> None:
    if not holds:
        raise ValueError(f'this model is damaged, in "{field}"')
