"""Finding a grammar by name, and recognising its format."""

import os
import re
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path

import sample_grammars
from engine.collector import without_cycle_collection
from engine.errors import FileError, Location
from engine.formats.kinds import override_kinds
from engine.formats.options import ReadOptions
from engine.formats.source import codec_for, read_bytes
from engine.grammar.grammar import Grammar
from engine.limits import DEFAULT_LIMITS, Limits
from engine.wording import listed, suggestion

_SAMPLES = Path(sample_grammars.__file__).parent
_FORMATS = {".toml": "native", ".tag": "tulipac", ".gram": "xtag", ".xml": "xmg", ".mg": "xmg"}
_SIGNS = {
    "xmg": r"\A\ufeff?\s*<[?!a-z]",
    "xtag": r"^[ \t]*\((?i:defgrammar)\s",
    "tulipac": r"^[ \t]*(#include\s*['\"]|(tree|family|word|lemma)\s+[^\s=:]+\s*:)",
}
_PART_OF_A_GRAMMAR = r"^<<INDEX>>|^\*ENTRY|:UNIFICATION-EQUATIONS"


def samples() -> list[str]:
    """The names of the grammars that come with the workbench."""
    return sorted(path.stem for path in _SAMPLES.glob("*.toml"))


def load(
    grammar: str | os.PathLike[str],
    *,
    lemmas: str | os.PathLike[str] | None = None,
    morph: str | os.PathLike[str] | None = None,
    modifier: Iterable[str] = (),
    predicative: Iterable[str] = (),
    encoding: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Grammar:
    """Read a file, a folder or a sample, in whatever format it has."""
    options = ReadOptions(
        limits,
        encoding,
        (modifier,) if isinstance(modifier, str) else tuple(modifier),
        (predicative,) if isinstance(predicative, str) else tuple(predicative),
        None if lemmas is None else Path(lemmas),
        None if morph is None else Path(morph),
    )
    return refuse_errors(read_grammar(grammar, options))


def refuse_errors(grammar: Grammar) -> Grammar:
    if errors := [problem for problem in grammar.problems if problem.severity == "error"]:
        raise FileError(errors)
    return grammar


def read_grammar(name: str | os.PathLike[str], options: ReadOptions) -> Grammar:
    """All that can be read of a grammar. Its `problems` say what could not."""
    path = find(name)
    form = _FORMATS.get(path.suffix.lower()) or _recognise(path, options)
    if form != "xmg" and (options.lemmas or options.morph):
        raise FileError.at(Location(str(path)), "--lemmas and --morph go with XMG grammars only")
    # A reader is imported when it is needed, which keeps the command line quick to start.
    reader = import_module(f"engine.formats.{form}")
    with without_cycle_collection():
        return override_kinds(reader.read(path, options), options)


def _recognise(path: Path, options: ReadOptions) -> str:
    if not path.is_file():
        return "native"  # A pipe can be read only once.
    data = read_bytes(path, options.limits)
    text = data.decode(codec_for(str(path), data, options.encoding), errors="replace")
    for form, sign in _SIGNS.items():
        if re.search(sign, text, re.MULTILINE):
            return form
    if re.search(_PART_OF_A_GRAMMAR, text, re.MULTILINE):
        raise FileError.at(
            Location(str(path)),
            "this is only a part of a grammar; open its .gram file, its grammar XML or its folder",
        )
    return "native"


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
    from engine.formats.xmg import grammars_in

    files = [f for f in sorted(folder.glob("*")) if f.suffix.lower() in (".toml", ".tag", ".gram")]
    files = [file for file in files if file.name != "pyproject.toml"] + grammars_in(folder)
    return [file for file in files if file.name == "grammar.toml"] or files
