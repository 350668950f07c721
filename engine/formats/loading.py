"""Finding a grammar by name, and recognising its format."""

import os
import re
from collections.abc import Iterable
from pathlib import Path

import sample_grammars
from engine.errors import FileError, Location
from engine.formats import native, tulipac
from engine.formats.kinds import override_kinds
from engine.formats.options import ReadOptions
from engine.formats.source import Source, read_source
from engine.grammar.grammar import Grammar
from engine.limits import DEFAULT_LIMITS, Limits
from engine.wording import listed, suggestion

_SAMPLES = Path(sample_grammars.__file__).parent
_SUFFIXES = (".toml", ".tag")
_TULIPAC = re.compile(
    r"^\s*(#include\s*['\"]|(tree|family|word|lemma)\s+[^\s=:]+\s*:)", re.MULTILINE
)


def samples() -> list[str]:
    """The names of the grammars that come with the workbench."""
    return sorted(path.stem for path in _SAMPLES.glob("*.toml"))


def load(
    grammar: str | os.PathLike[str],
    *,
    modifier: Iterable[str] = (),
    predicative: Iterable[str] = (),
    encoding: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Grammar:
    """Read a file, a folder or a sample, in whatever format it has."""
    kinds = [
        (names,) if isinstance(names, str) else tuple(names) for names in (modifier, predicative)
    ]
    return refuse_errors(read_grammar(grammar, ReadOptions(limits, encoding, kinds[0], kinds[1])))


def refuse_errors(grammar: Grammar) -> Grammar:
    if errors := [problem for problem in grammar.problems if problem.severity == "error"]:
        raise FileError(errors)
    return grammar


def read_grammar(name: str | os.PathLike[str], options: ReadOptions) -> Grammar:
    """All that can be read of a grammar. Its `problems` say what could not."""
    source = read_source(find(name), options.limits, options.encoding)
    return override_kinds(_read_text(source, options), options)


def _read_text(source: Source, options: ReadOptions) -> Grammar:
    suffix = Path(source.name).suffix.lower()
    if suffix == ".tag" or (suffix != ".toml" and _TULIPAC.search(source.text)):
        return tulipac.read(source, options)
    return native.read(source, options)


def find(name: str | os.PathLike[str]) -> Path:
    """A file of that name, else the one grammar in a folder of that name, else a sample."""
    path, text = Path(name), os.fspath(name)
    inside = _grammars_in(path) if os.path.isdir(path) else None
    if inside is None and os.path.exists(path):
        return path
    if not inside and text in samples():
        return _SAMPLES / f"{text}.toml"
    if inside is None:
        hint = suggestion(text, samples()) or f"; the samples are {listed(samples(), most=20)}"
        raise FileError.at(Location(text), f"there is no such file, folder or sample{hint}")
    if len(inside) != 1:
        found = f"several: {listed([file.name for file in inside])}" if inside else "none"
        raise FileError.at(Location(text), f"name one grammar file; this folder has {found}")
    return inside[0]


def _grammars_in(folder: Path) -> list[Path]:
    files = [file for file in sorted(folder.glob("*")) if file.suffix.lower() in _SUFFIXES]
    files = [file for file in files if file.name != "pyproject.toml"]
    return [file for file in files if file.name == "grammar.toml"] or files
