"""The text forms of a lexicon, read as the XML that they compile to.

    *ENTRY: wake                          .lex: a record of fields for each lemma and family
    *CAT: v
    *FAM: n0Vpl
    *COANCHORS: Particle -> up/pl

    woke  wake  [pos = v; tense = past]   .mph: a line for each reading of a form

In both, `%` opens a comment and `include FILE` stands for another file.
"""

import os
import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from engine.errors import FileError, Problem
from engine.formats.flaws import Flaws
from engine.formats.options import ReadOptions
from engine.formats.source import Source, as_on_disk
from engine.formats.xmg.elements import Element, read_text
from engine.formats.xmg.folder import Part
from engine.formats.xmg.text_notation import Cursor
from engine.formats.xmg.values import note_semantics
from engine.limits import DEEPEST

_KEYS = ("ENTRY", "CAT", "SEM", "LAM", "ACC", "FAM", "FILTERS", "EX", "EQUATIONS", "COANCHORS")
# Real files sometimes forget the star.
_FIELD = re.compile(rf"(?:\*|^(?=(?:{'|'.join(_KEYS)})\b))([A-Z]+)[ \t]*:", re.MULTILINE)
_COMMENT = re.compile(r"%.*")
_INCLUDE = re.compile(r"^[ \t]*include[ \t]+([^\s\[]+)[ \t]*$", re.MULTILINE)
_LINE = re.compile(r"(\S[^\[\n]*)(.*)")
_JENI_FEATURES = re.compile(r"\[\s*[\w-]+\s*:")
_MACROS = ".mac"

Span = tuple[int, int]


class TextReader:
    """After a mistake, reading goes on at the next record or line."""

    def __init__(self, options: ReadOptions, flaws: Flaws, errors: list[Problem]) -> None:
        self.files: list[str] = []
        self._options, self._flaws, self._errors = options, flaws, errors
        self._deepest = min(options.limits.depth, DEEPEST)

    def section(self, main: Source, part: Part) -> Element:
        """The `lemmas` or `morphs` element for a file and all that it includes."""
        section = Element(part.tag, main.at(0))
        for source in self._sources(main):
            for read in self._lemmas(source) if part is Part.LEMMAS else self._morphs(source):
                try:
                    section.children.append(read())
                except FileError as error:
                    self._errors += error.problems
        return section

    def _sources(self, main: Source) -> Iterator[Source]:
        """Each file once, with blanks for its comments and `include` lines."""
        pending, seen = [main], {os.path.realpath(main.name)}
        for source in pending:
            text = _COMMENT.sub(_blank, source.text)
            for line in _INCLUDE.finditer(text):
                name, where = line[1].strip("'\""), source.at(line.start(1))
                path = as_on_disk(Path(source.name).parent / name)
                if path.suffix == _MACROS:
                    note_semantics(self._flaws, "macros", where)
                elif not os.path.isfile(path):
                    self._flaws.note("included files that are missing", name, where)
                elif os.path.realpath(path) in seen:
                    self._flaws.note("files included twice, read once", name, where)
                else:
                    seen.add(os.path.realpath(path))
                    self.files.append(str(path))
                    pending.append(read_text(path, self._options, self._errors))
            yield Source(source.name, _INCLUDE.sub(_blank, text))

    def _lemmas(self, source: Source) -> Iterator[Callable[[], Element]]:
        keys = list(_FIELD.finditer(source.text))
        starts = [*(key.start() for key in keys), len(source.text)]
        if stray := re.search(r"\S", source.text[: starts[0]]):
            message = "expected a lemma's record, which begins with *ENTRY:"
            self._errors.append(Problem("error", message, source.at(stray.start())))
        records: list[dict[str, Span]] = []
        for key, end in zip(keys, starts[1:], strict=True):
            if not records or key[1] == "ENTRY" or key[1] in records[-1]:
                records.append({})
            records[-1][key[1]] = (key.end(), end)
            if key[1] not in _KEYS:
                self._flaws.note("unknown fields, left aside", f"*{key[1]}", source.at(key.start()))
        return (partial(self._lemma, source, record) for record in records)

    def _lemma(self, source: Source, record: dict[str, Span]) -> Element:
        def line(key: str) -> str:
            start, end = record.get(key, (0, 0))
            first, _, rest = source.text[start:end].strip().partition("\n")
            if rest:
                at = source.text.index(rest.lstrip(), source.text.index(first, start) + len(first))
                raise FileError.at(source.at(at), "expected a field, such as *FAM:")
            return first

        def cursor(key: str) -> Cursor:
            return Cursor(source, *record.get(key, (0, 0)), self._deepest)

        where = source.at(min(record.values())[0])._replace(column=1)
        lemma = Element("lemma", where, {"name": line("ENTRY"), "cat": line("CAT")})
        if not lemma.get("name"):
            lemma.fail("this record needs a lemma, after *ENTRY:")
        if any(source.text[slice(*record[key])].strip() for key in ("SEM", "LAM") if key in record):
            note_semantics(self._flaws, "the lemmas' meanings", where)
        parts = [Element("filter", where, children=cursor("FILTERS").structures())]
        parts += cursor("EQUATIONS").equations() + cursor("COANCHORS").coanchors()
        for family in line("FAM").replace(",", " ").split():
            lemma.children.append(Element("anchor", where, {"tree_id": family}, parts))
        return lemma

    def _morphs(self, source: Source) -> Iterator[Callable[[], Element]]:
        # Jeni writes `feature:value`, and puts the lemma before the form.
        lemma_first = _JENI_FEATURES.search(source.text) is not None
        lines = _LINE.finditer(source.text)
        return (partial(self._morph, source, line, lemma_first) for line in lines)

    def _morph(self, source: Source, line: re.Match[str], lemma_first: bool) -> Element:
        morph = Element("morph", source.at(line.start()))
        columns = line[1].split()
        if len(columns) > 2:  # Only tabs can show which spaces are inside a column.
            columns = [column.strip() for column in line[1].split("\t") if column.strip()]
        if len(columns) != 2:
            morph.fail("expected a form, its lemma and [features]")
        morph.attributes["lex"], lemma = columns[::-1] if lemma_first else columns
        structures = Cursor(source, *line.span(2), self._deepest).structures()
        features = [feature for structure in structures for feature in structure.children]
        structure = Element("fs", morph.location, children=features)
        for category in _take_categories(structure.children):
            attributes = {"name": lemma, "cat": category}
            morph.children.append(Element("lemmaref", morph.location, attributes, [structure]))
        return morph


def _take_categories(features: list[Element]) -> list[str]:
    """A form's category stands among its features, and is taken out of them."""
    for name in ("pos", "cat"):
        for feature in features:
            if feature.get("name") == name:
                features.remove(feature)
                return [symbol.get("value") for symbol in feature.children[0].each("sym")] or [""]
    return [""]


def _blank(found: re.Match[str]) -> str:
    """Spaces in its place, so that what follows keeps its line and column."""
    return " " * len(found[0])
