"""Reading a transfer file, which docs/transfer-format.md describes."""

import os
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path as FilePath
from typing import Any, TypeVar

from engine.errors import FileError, Location, Problem
from engine.formats.loading import find, is_transfer, read_grammar, refuse_errors, sample_names
from engine.formats.notation import NotationError, too_deep
from engine.formats.options import ReadOptions
from engine.formats.source import Source, as_on_disk, read_source
from engine.formats.toml_text import Path
from engine.formats.toml_values import Values
from engine.formats.transfer_notation import TransferNotation
from engine.grammar.grammar import Grammar
from engine.limits import DEEPEST, DEFAULT_LIMITS, Limits
from engine.transfer.checks import flaw_of, lacking_argument, lacking_feature
from engine.transfer.lexicon import Condition, Crossing, Direction, Entry, Place, Term, Transfer
from engine.wording import quoted

FORMAT = 1

_SETTINGS = ("format", "source", "target", "description", "examples", "reverse_examples")
_SECTIONS = ("transfer", "groups", "features", "sentence", "function_words")
_SIDES = ("source", "target")

Read = TypeVar("Read")


def load_transfer(
    transfer: str | os.PathLike[str],
    *,
    encoding: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Transfer:
    """Read a transfer file or a sample, and its two grammars."""
    return refuse_errors(read_transfer(transfer, ReadOptions(limits, encoding)))


def read_transfer(name: str | os.PathLike[str], options: ReadOptions) -> Transfer:
    """All that can be read of it. Its `problems` say what could not, its grammars' too."""
    path = find(name)
    source = read_source(path, options.limits, options.encoding)
    if path.suffix.lower() not in (".toml", "") and not is_transfer(path, options):
        raise FileError.at(Location(source.name), "this is not a transfer file")
    values = Values(source, options.limits)
    values.check_version(FORMAT)
    grammars = [_grammar(values, side, path.parent, options) for side in _SIDES]
    return _transfer(values, grammars, options.limits)


def transfer_between(text: Source, source: Grammar, target: Grammar, limits: Limits) -> Transfer:
    """A transfer file's text, over grammars that have been read already."""
    return _transfer(Values(text, limits), [source, target], limits)


def _transfer(values: Values, grammars: list[Grammar], limits: Limits) -> Transfer:
    data, source = values.toml.data, values.toml.source
    values.only_keys((), data, (*_SETTINGS, *_SECTIONS))
    reader = _Reader(values, grammars, limits)
    examples = [
        tuple(text for _, text in values.texts((key,), data.get(key, [])))
        for key in ("examples", "reverse_examples")
    ]
    transfer = Transfer(
        FilePath(source.name).stem,
        grammars[0],
        grammars[1],
        (*reader.entries(), *reader.groups()),
        tuple(reader.crossings("features")),
        tuple(reader.crossings("sentence")),
        reader.function_words(),
        values.text(("description",), data.get("description", "")) or "",
        examples[0],
        examples[1],
        files=tuple(dict.fromkeys([source.name, *grammars[0].files, *grammars[1].files])),
    )
    own = sorted(dict.fromkeys(values.problems), key=lambda problem: problem.location)
    problems = dict.fromkeys([*own, *grammars[0].problems, *grammars[1].problems])
    return replace(transfer, problems=tuple(problems))


def _grammar(values: Values, side: str, folder: FilePath, options: ReadOptions) -> Grammar:
    """Nothing else can be read without the two grammars, so a fault here ends the reading."""
    data = values.toml.data
    if side not in data:
        hint = "this looks like a grammar; " * ("lexicon" in data or "initial" in data)
        values.error((), f'{hint}a transfer file names its {side} grammar: {side} = "name.toml"')
    elif (name := values.text((side,), data[side])) is not None:
        path = as_on_disk(folder / name.strip())
        if not (name and os.path.exists(path)) and name not in sample_names():
            values.error((side,), f"there is no grammar {quoted(name)} beside this file")
        elif is_transfer(path, options):
            values.error((side,), f"{quoted(name)} is a transfer file, not a grammar")
        else:
            grammar = read_grammar(path if os.path.exists(path) else name, options)
            if grammar.categorial is None:
                return grammar
            values.error((side,), f"{quoted(name)} is a CCG, and only a TAG is translated")
    raise FileError(values.problems)


class _Reader:
    def __init__(self, values: Values, grammars: list[Grammar], limits: Limits) -> None:
        self._values, self._grammars, self._limits = values, grammars, limits

    def _notation(
        self, path: Path, text: object, side: int, read: Callable[[TransferNotation], Read]
    ) -> Read | None:
        grammar, limits = self._grammars[side], self._limits
        return self._values.notation(
            path, text, lambda n: read(TransferNotation(n, grammar, limits))
        )

    def _alternatives(
        self, section: str, keys: tuple[str, ...]
    ) -> Iterator[tuple[str, Path, Path, dict[str, Any], int]]:
        """Each value as a table with text under `to`: its key, its path and that of `to`."""
        values = self._values
        for key, listed in values.section(section).items():
            if listed == []:
                values.error((section, key), f"the list for {quoted(key)} is empty")
            for rank, (path, value) in enumerate(values.each((section, key), listed)):
                table = value if isinstance(value, dict) else {"to": value}
                to = (*path, "to") if table is value else path
                values.only_keys(path, table, keys)
                if "to" not in table:
                    values.error(path, 'an entry needs to = "…"')
                elif values.text(to, table["to"]) is not None:
                    yield key, path, to, table | {"to": table["to"].strip()}, rank

    def _only(self, path: Path, table: dict[str, Any]) -> Direction:
        if table.get("only", "forward") not in ("forward", "reverse"):
            self._values.error((*path, "only"), 'only is "forward" or "reverse"')
        directions: dict[str, Direction] = {"forward": "forward", "reverse": "reverse"}
        return directions.get(str(table.get("only")), "both")

    def entries(self) -> Iterator[Entry]:
        toml = self._values.toml
        keys = ("to", "links", "source", "target", "only")
        for lemma, path, to, table, rank in self._alternatives("transfer", keys):
            errors = len(self._values.problems)
            terms, written = [], []
            for side, (name, key) in enumerate(
                zip((lemma.strip(), table["to"]), _SIDES, strict=True)
            ):
                text = table.get(key, "")
                condition = self._notation((*path, key), text, side, TransferNotation.condition)
                terms.append(Term(name, condition=condition or Condition()))
                written.append(f"{name}{{{text}}}" if text else name)
                if flaw := flaw_of(terms[-1], self._grammars[side]):
                    at = toml.value_at(to) if side else toml.key_at(("transfer", lemma))
                    self._values.problems.append(Problem("error", flaw, at))
            links = self._links((*path, "links"), table.get("links", {}))
            only = self._only(path, table)
            if errors == len(self._values.problems):
                for link in links:
                    for term, number, grammar in zip(terms, link, self._grammars, strict=True):
                        self._warn((*path, "links"), lacking_argument(term.name, number, grammar))
                yield Entry(terms[0], terms[1], (written[0], written[1]), links, rank, only)

    def _warn(self, path: Path, flaw: str) -> None:
        """But what a grammar seems to lack may be in a part of it that could not be read."""
        if flaw and not any(p.severity == "error" for g in self._grammars for p in g.problems):
            self._values.warning(path, flaw)

    def _links(self, path: Path, table: object) -> tuple[tuple[int, int], ...]:
        links: dict[int, int] = {}
        for key, number in self._values.table(path, table).items():
            if not (key.isascii() and key.isdigit() and len(key) < 7) or int(key) in links:
                self._values.key_error((*path, key), "a link starts at an argument's number")
            elif type(number) is not int or number < 0:
                self._values.error((*path, key), "a link ends at an argument's number, unquoted")
            elif number in links.values():
                self._values.error((*path, key), f"two links end at argument {number}")
            else:
                links[int(key)] = number
        return tuple(links.items())

    def groups(self) -> Iterator[Entry]:
        values = self._values
        for key, path, to, table, rank in self._alternatives("groups", ("to", "only")):
            errors = len(values.problems)
            source = self._notation(
                ("groups", key), key, 0, self._checked(0, TransferNotation.group)
            )
            if source is None:  # The place is that of the value, as keys have no offsets.
                at = values.toml.key_at(("groups", key))
                values.problems[-1] = replace(values.problems[-1], location=at)
            target = self._notation(to, table["to"], 1, self._checked(1, TransferNotation.group))
            if source and target:
                left, right = (
                    {t.name for t in s.walk() if t.is_variable} for s in (source, target)
                )
                if left != right:
                    values.error(to, f"?{min(left ^ right)} must stand on both sides of the group")
                only = self._only(path, table)
                if errors == len(values.problems):
                    yield Entry(source, target, (key, table["to"]), (), rank, only)

    def _checked(
        self, side: int, read: Callable[[TransferNotation], Term]
    ) -> Callable[[TransferNotation], Term]:
        def checked(notation: TransferNotation) -> Term:
            whole = read(notation)
            for term, offset in notation.lemmas:
                if flaw := flaw_of(term, self._grammars[side]):
                    raise NotationError(offset, flaw)
            return whole

        return checked

    def crossings(self, section: str) -> Iterator[Crossing]:
        values = self._values
        keys = ("to", "values", "only", *(_SIDES if section == "features" else ()))
        for feature, path, to, table, _ in self._alternatives(section, keys):
            lacking = "a feature's name is missing here; a path is written as agr.num"
            if not all(feature.split(".")):
                values.key_error((section, feature), lacking)
                continue
            if not all(table["to"].split(".")):
                values.error(to, lacking)
                continue
            if max(feature.count("."), table["to"].count(".")) >= min(self._limits.depth, DEEPEST):
                values.error(to, too_deep(min(self._limits.depth, DEEPEST)))
                continue
            source, target = (
                Place(
                    tuple(name.split(".")),
                    tuple(label for _, label in values.texts((*path, key), table.get(key, []))),
                )
                for name, key in zip((feature, table["to"]), _SIDES, strict=True)
            )
            for place, grammar in zip((source, target), self._grammars, strict=True):
                for name in place.path:
                    self._warn(to, lacking_feature(name, grammar))
            listed = values.table((*path, "values"), table.get("values", {}))
            pairs = [
                (a, b)
                for a, own in listed.items()
                for _, b in values.texts((*path, "values", a), own)
            ]
            counterparts = tuple(pairs) if "values" in table else None
            yield Crossing(source, target, counterparts, self._only(path, table))

    def function_words(self) -> tuple[tuple[Term, ...], tuple[Term, ...]]:
        values, table = self._values, self._values.section("function_words")
        values.only_keys(("function_words",), table, _SIDES)
        sides = []
        for side, key in enumerate(_SIDES):
            read = self._checked(side, TransferNotation.function_word)
            listed = values.each(("function_words", key), table.get(key, []))
            terms = [self._notation(path, text, side, read) for path, text in listed]
            sides.append(tuple(dict.fromkeys(term for term in terms if term)))
        return sides[0], sides[1]
