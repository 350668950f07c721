"""Reading a CCG from the native format, which docs/ccg.md describes."""

import math
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from importlib.resources import files
from pathlib import Path as FilePath
from tomllib import loads
from typing import Any, TypeVar

from engine.ccg.categories import Category
from engine.ccg.coindexation import Coindexation, is_raised
from engine.ccg.grammar import (
    HIGHEST_DEGREE,
    RANKINGS,
    RULES,
    USUAL_RULES,
    Beam,
    Categorial,
    Change,
)
from engine.ccg.notation import read_category, read_rule
from engine.formats.notation import NotationError
from engine.formats.source import Source
from engine.formats.toml_text import Path
from engine.formats.toml_values import Values
from engine.grammar.grammar import Grammar
from engine.grammar.lexicon import Analysis, Entry, Lexicon
from engine.wording import listed, quoted

Read = TypeVar("Read")

_SETTINGS: tuple[str, ...] = (
    "format",
    "formalism",
    "description",
    "start",
    "examples",
    "rules",
    "degree",
)
_SETTINGS += ("normal_form", "changes", "conjunctions", "punctuation", "coindexation")
_SETTINGS += ("model", "ranking", "beam")
_SECTIONS = ("categories", "lexicon", "defaults")
_WIDEST = 1e300


@cache
def usual_coindexation() -> list[str]:
    text = (files("engine.ccg") / "coindexation.toml").read_text(encoding="utf-8")
    return list(loads(text)["coindexation"])


def read_values(source: Source, values: Values) -> Grammar:
    values.only_keys((), values.toml.data, (*_SETTINGS, *_SECTIONS))
    reader = _Reader(values)
    lexicon, starts = reader.lexicon(), list(reader.each("start", "S", read_category))
    if values.toml.data.get("start") == []:
        values.error(("start",), 'start needs a category, as in start = "S"')
    categorial = Categorial(
        categories=reader.categories,
        starts=tuple(starts),
        rules=frozenset(reader.rules()),
        degree=reader.degree(),
        is_normal_form=reader.is_normal_form(),
        changes=tuple(dict.fromkeys(reader.each("changes", [], reader.change))),
        conjunctions=reader.conjunctions,
        punctuation=reader.punctuation,
        coindexation=reader.table,
        beam=reader.beam(),
    )
    start, *other_starts = list(map(str, starts)) or ["S"]
    return Grammar(
        name=FilePath(source.name).stem,
        lexicon=lexicon,
        start=start,
        other_starts=tuple(other_starts),
        categorial=categorial,
        model=values.text(("model",), values.toml.data.get("model", "")) or "",
        model_line=values.toml.key_at(("model",)).line if "model" in values.toml.data else 1,
        ranking=reader.ranking(),
        description=values.text(("description",), values.toml.data.get("description", "")) or "",
        examples=tuple(text for _, text in reader.texts("examples", [])),
        problems=tuple(sorted(dict.fromkeys(values.problems), key=lambda own: own.location)),
        files=(source.name,),
        is_imported=False,
    )


def table_entry(text: str, names: dict[str, Category]) -> Category:
    """A category or, as a functor from its inputs, a rule."""
    if "=>" not in text:
        return read_category(text, names)
    inputs, result = read_rule(text, names)
    for own in reversed(inputs):
        result = Category("/", (result, own))
    return result


def coindexation_with(entries: Iterable[Category]) -> Coindexation:
    """The usual table, after some entries that come before it."""
    return Coindexation([*entries, *(table_entry(text, {}) for text in usual_coindexation())])


def read_change(
    text: str, names: dict[str, Category], coindexation: Coindexation, marks: frozenset[str]
) -> Change:
    """Of two inputs the head is the first, unless that is punctuation or a conjunction."""
    inputs, result = read_rule(text, names)
    head = int(len(inputs) == 2 and inputs[0].name in marks)
    is_raising = len(inputs) == 1 and is_raised(result)
    is_raising = is_raising and result.argument.argument.bare() == inputs[0].bare()
    rule = coindexation.rule(inputs if head else inputs[::-1], result)
    spelt = f"{' '.join(map(str, inputs))} => {result}"
    return Change(spelt, rule, len(inputs), head, is_raising)


class _Reader:
    def __init__(self, values: Values) -> None:
        self._values, self._data = values, values.toml.data
        self._names: dict[str, Category] = {}
        for name, written in values.section("categories").items():
            path = ("categories", name)
            text = values.text(path, written)
            if text is not None and (found := self._read(path, text, read_category)):
                self._names[name] = found
        self.table = tuple(self.each("coindexation", [], table_entry))
        self._coindexation = coindexation_with(self.table)
        self.conjunctions = frozenset(text for _, text in self.texts("conjunctions", ["conj"]))
        self.punctuation = frozenset(text for _, text in self.texts("punctuation", []))
        self.categories: dict[str, Category] = {}

    def texts(self, setting: str, usual: Any) -> Iterator[tuple[Path, str]]:
        return self._values.texts((setting,), self._data.get(setting, usual))

    def each(self, setting: str, usual: Any, read: Callable[..., Read]) -> Iterator[Read]:
        for path, text in self.texts(setting, usual):
            if (found := self._read(path, text, read)) is not None:
                yield found

    def _read(self, path: Path, text: str, read: Callable[..., Read]) -> Read | None:
        try:
            return read(text, self._names)
        except NotationError as error:
            self._values.error(path, error.message, error.offset)
            return None

    def rules(self) -> Iterator[str]:
        for path, name in self.texts("rules", list(USUAL_RULES)):
            if name in RULES:
                yield name
            else:
                known = listed(RULES, most=len(RULES))
                hint = '; type raising goes under "changes"' * name.endswith("T")
                self._values.error(path, f"{quoted(name)} is not one of the rules {known}{hint}")

    def degree(self) -> int:
        degree = self._data.get("degree", 1)
        if type(degree) is int and 1 <= degree <= HIGHEST_DEGREE:
            return degree
        self._values.error(("degree",), f"degree is a number from 1 to {HIGHEST_DEGREE}")
        return 1

    def is_normal_form(self) -> bool:
        is_normal_form = self._data.get("normal_form", True)
        if not isinstance(is_normal_form, bool):
            self._values.error(("normal_form",), "normal_form is true or false")
        return is_normal_form is not False

    def ranking(self) -> str:
        ranking = self._data.get("ranking", RANKINGS[0])
        if ranking in RANKINGS:
            return str(ranking)
        self._values.error(("ranking",), f"ranking is {listed([*map(quoted, RANKINGS)], 'or')}")
        return RANKINGS[0]

    def beam(self) -> Beam:
        width = self._data.get("beam", math.inf)
        if type(width) in (int, float) and width >= 1:
            return Beam(width if width < _WIDEST else math.inf)
        self._values.error(("beam",), "beam is a number from 1 up, such as 10000, or inf")
        return Beam()

    def change(self, text: str, names: dict[str, Category]) -> Change:
        return read_change(text, names, self._coindexation, self.punctuation | self.conjunctions)

    def lexicon(self) -> Lexicon:
        entries, defaults = self._entries("lexicon"), self._entries("defaults")
        defaults = {pos: tuple(e._replace(pos=pos) for e in own) for pos, own in defaults.items()}
        return Lexicon(entries, defaults=defaults, unknown=tuple(Analysis("", p) for p in defaults))

    def _entries(self, section: str) -> dict[str, tuple[Entry, ...]]:
        entries = {}
        for word, written in self._values.section(section).items():
            if word.split() != [word]:
                self._values.key_error((section, word), "a word is not empty, and has no spaces")
                continue
            texts = self._values.texts((section, word), written)
            if own := [Entry((text,)) for path, text in texts if self._is_category(path, text)]:
                entries[word] = tuple(own)
        return entries

    def _is_category(self, path: Path, text: str) -> bool:
        if text not in self.categories and (written := self._read(path, text, read_category)):
            self.categories[text] = self._coindexation.lexical(written)
        return text in self.categories
