"""The rows of a CoNLL-U file, whatever they describe, each with its place in the file."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from engine.errors import FileError, Location, Problem
from engine.formats.options import ReadOptions
from engine.formats.source import read_source
from engine.wording import counted, quoted

BLANK = "_"


class Row(NamedTuple):
    id: str
    form: str
    lemma: str = BLANK
    upos: str = BLANK
    xpos: str = BLANK
    feats: str = BLANK
    head: str = BLANK
    deprel: str = BLANK
    deps: str = BLANK
    misc: str = BLANK
    line: int = 0

    def __str__(self) -> str:
        return "\t".join(map(str, self[:_COLUMNS]))


_COLUMNS = len(Row._fields) - 1


class Sentence(NamedTuple):
    """The rows of multiword tokens are left out, as their words have rows too."""

    words: list[Row]
    empty_nodes: list[Row]
    file: str

    def place(self, row: Row | None = None, column: str = "id") -> Location:
        """Of one field, or of the sentence."""
        row = row or (self.words or self.empty_nodes)[0]
        before = row[: Row._fields.index(column)]
        return Location(self.file, row.line, 1 + sum(len(str(own)) + 1 for own in before))


def pairs(field: str) -> dict[str, str]:
    """`Number=Sing|Person=3`, as FEATS and MISC have them."""
    parts = [part.partition("=") for part in field.split("|")]
    return {} if field == BLANK else {name: value for name, _, value in parts}


def read_sentences(
    path: Path, options: ReadOptions, problems: list[Problem] | None = None
) -> Iterator[Sentence]:
    """A malformed sentence is an error or, if `problems` is given, is noted there and left out."""
    source = read_source(path, options.limits, options.encoding)
    if problems is not None:
        problems += source.problems
    for lines in _blocks(source.text):
        try:
            sentence = _sentence(source.name, lines)
        except FileError as error:
            if problems is None:
                raise
            problems += error.problems
        else:
            yield sentence


def _blocks(text: str) -> Iterator[list[tuple[int, str]]]:
    """The numbered lines of each sentence, without comments."""
    block: list[tuple[int, str]] = []
    for number, line in enumerate([*text.split("\n"), ""], 1):
        line = line.strip()
        if line and not line.startswith("#"):
            block.append((number, line))
        elif block and not line:
            yield block
            block = []


def _sentence(file: str, lines: list[tuple[int, str]]) -> Sentence:
    sentence = Sentence([], [], file)
    for number, line in lines:
        # An editor may have turned the tabs into spaces.
        fields = line.split("\t") if "\t" in line else line.split()
        if len(fields) != _COLUMNS:
            message = f"this row has {counted(len(fields), 'column')}; CoNLL-U has 10, between tabs"
            raise FileError.at(Location(file, number), message)
        row = Row._make([*[field.strip() or BLANK for field in fields], number])
        expected = str(len(sentence.words) + 1)
        if row.id == expected:
            sentence.words.append(row)
        elif (joint := _joint(row.id)) == ".":
            sentence.empty_nodes.append(row)
        elif joint != "-":
            hint = "; is a blank line missing before it?" * (row.id == "1")
            message = f"expected word {expected}, not {quoted(row.id)}{hint}"
            raise FileError.at(Location(file, number), message)
    if not sentence.words and not sentence.empty_nodes:
        raise FileError.at(Location(file, lines[0][0]), "this sentence has no words")
    heads = {BLANK, "0", *(row.id for row in sentence.words)}
    for row in sentence.words:
        if row.head not in heads:
            message = f"the head {quoted(row.head)} is no word of this sentence"
            raise FileError.at(sentence.place(row, "head"), message)
    return sentence


def _joint(identifier: str) -> str:
    """`-` in a multiword token's ID, `.` in an empty node's, and nothing in any other."""
    from conllu.exceptions import ParseException
    from conllu.parser import parse_id_value

    try:
        value = parse_id_value(identifier)
    except (ParseException, ValueError):
        return ""
    return value[1] if isinstance(value, tuple) else ""
