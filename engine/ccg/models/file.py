"""A CCG's model file: JSON, and only data. docs/ccg-models.md describes it."""

from pathlib import Path
from typing import Any

from engine.ccg.categories import BACKWARD, FORWARD, Reach
from engine.ccg.models.counts import COLUMNS, Counts
from engine.ccg.models.events import KINDS
from engine.ccg.models.model import Model
from engine.formats.model import CCG_KIND, demand, read_json, read_tables, write_tables
from engine.formats.source import Source

FORMAT = 1


def write(model: Model, path: Path) -> None:
    tables, sentences, rare = model.counts
    head = {"kind": CCG_KIND, "format": FORMAT, "sentences": sentences, "rare": rare}
    write_tables(path, head, tables, {})


def read(source: Source) -> Model:
    return read_json(source, _model)


def _model(data: Any) -> Model:
    tables = read_tables(data, CCG_KIND, FORMAT, COLUMNS)
    demand(type(data.get("rare")) is int and data["rare"] >= 0, "rare")
    demand(bool(tables["words"]) and all(word for word, _, _ in tables["words"]), "words")
    demand(all(row[2] in KINDS for row in tables["expansions"]), "expansions")
    marks = {(slash, reach.name.lower()) for slash in (FORWARD, BACKWARD) for reach in Reach}
    demand(all(row[-2:] in marks for row in tables["dependencies"]), "dependencies")
    return Model(Counts(tables, data["sentences"], data["rare"]))
