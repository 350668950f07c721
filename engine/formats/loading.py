"""Finding a grammar by name, and recognising its format."""

import os
import re
from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import sample_grammars
from engine.ccg.models import RANKINGS as CCG_RANKINGS
from engine.collector import without_cycle_collection
from engine.errors import FileError, Location
from engine.formats.encodings import sniffed
from engine.formats.kinds import override_kinds
from engine.formats.options import ReadOptions
from engine.formats.source import as_on_disk, read_bytes
from engine.grammar.grammar import RANKINGS, SUPERTAGGERS, Grammar
from engine.limits import DEFAULT_LIMITS, Limits
from engine.wording import listed, suggestion

if TYPE_CHECKING:
    from engine.transfer.lexicon import Transfer

Read = TypeVar("Read", Grammar, "Transfer")

ALL_RANKINGS = (*RANKINGS[:-1], *CCG_RANKINGS)
_SAMPLES = Path(sample_grammars.__file__).parent
_FORMATS = {".toml": "native", ".tag": "tulipac", ".gram": "xtag", ".xml": "xmg", ".mg": "xmg"}
_SIGNS = {
    "xmg": r"\A\s*<[?!a-z]",
    "xtag": r"^[ \t]*\((?i:defgrammar)\s",
    "tulipac": r"^[ \t]*(#include\s*['\"]|(tree|family|word|lemma)\s+[^\s=:]+\s*:)",
}
_PART_OF_A_GRAMMAR = r"^<<INDEX>>|^\*ENTRY|:UNIFICATION-EQUATIONS"


def samples() -> list[str]:
    """The names of the grammars that come with the workbench."""
    return [
        name for name in sample_names() if not is_transfer(_SAMPLES / f"{name}.toml", ReadOptions())
    ]


def sample_names() -> list[str]:
    """Those of the transfer files too."""
    return sorted(path.stem for path in _SAMPLES.glob("*.toml"))


def load(
    grammar: str | os.PathLike[str],
    *,
    lemmas: str | os.PathLike[str] | None = None,
    morph: str | os.PathLike[str] | None = None,
    modifier: Iterable[str] = (),
    predicative: Iterable[str] = (),
    encoding: str | None = None,
    model: str | os.PathLike[str] | None = None,
    ranking: str | None = None,
    exact: bool = False,
    supertagger: str | None = None,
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
        None if model is None else Path(model),
        ranking,
        supertagger,
        exact,
    )
    if ranking not in (None, *ALL_RANKINGS) or supertagger not in (None, *SUPERTAGGERS):
        raise ValueError(f"ranking is one of {ALL_RANKINGS}, and supertagger one of {SUPERTAGGERS}")
    return with_what_was_asked(refuse_errors(read_grammar(grammar, options)), options)


def rankings_of(grammar: Grammar) -> tuple[str, ...]:
    return CCG_RANKINGS if grammar.categorial else RANKINGS


def with_what_was_asked(grammar: Grammar, options: ReadOptions) -> Grammar:
    """Refuses what is the other formalism's, what needs a missing model, and an exact combined."""
    if options.ranking not in (None, *rankings_of(grammar)):
        own, other = ("CCG", "TAG") if grammar.categorial else ("TAG", "CCG")
        message = f"the {options.ranking} ranking is for a {other}; "
        message += f"a {own} has {listed(rankings_of(grammar))}"
        raise FileError.at(Location(grammar.files[0]), message)
    if grammar.categorial and (options.exact or options.supertagger not in (None, "none")):
        what = "exact form of its models" if options.exact else "supertagger"
        raise FileError.at(Location(grammar.files[0]), f"a CCG has no {what}; that is for a TAG")
    is_asked = options.exact or {options.ranking, options.supertagger} - {None, "none"}
    if not (grammar.categorial or grammar).learnt and (is_asked or options.model):
        message = "there is no model to rank or filter with; link or name a trained one, "
        message += "or a suite with saved parses"
        raise FileError.at(Location(str(options.model or grammar.files[0])), message)
    if grammar.learnt and grammar.learnt.ranking == "combined" and options.exact:
        message = "the combined model has no exact form; choose another ranking"
        raise FileError.at(Location(grammar.files[0]), message)
    return grammar


def refuse_errors(read: Read) -> Read:
    if errors := [problem for problem in read.problems if problem.severity == "error"]:
        raise FileError(errors)
    return read


def is_transfer(path: Path, options: ReadOptions) -> bool:
    """Whether a file names a source or a target before any section, or has transfer entries."""
    if not path.is_file() or _FORMATS.get(path.suffix.lower(), "native") != "native":
        return False
    text = _text_of(path, options)
    settings = re.split(r"(?m)^[ \t]*\[[\w \t]+\]", text, maxsplit=1)[0]
    names_grammars = re.search(r"(?m)^[ \t]*(source|target)[ \t]*=", settings)
    return bool(names_grammars or re.search(r"(?m)^[ \t]*\[transfer\]", text))


def _text_of(path: Path, options: ReadOptions) -> str:
    return sniffed(str(path), read_bytes(path, options.limits), options.encoding)


def read_grammar(name: str | os.PathLike[str], options: ReadOptions) -> Grammar:
    """All that can be read of a grammar. Its `problems` say what could not."""
    grammar = read_unlinked(name, options)
    if not grammar.model and not options.model:
        return grammar
    from engine.formats.linking import linked

    return linked(grammar, options)


def read_unlinked(name: str | os.PathLike[str], options: ReadOptions) -> Grammar:
    path = find(name)
    if is_transfer(path, options):
        message = "this is a transfer file, where a grammar is needed"
        raise FileError.at(Location(str(path)), message)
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
    text = _text_of(path, options)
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
    path, text = as_on_disk(Path(name)), os.fspath(name)
    inside = _grammars_in(path) if os.path.isdir(path) else None
    if inside is None and os.path.exists(path):
        return path
    if not inside and text in sample_names():
        return _SAMPLES / f"{text}.toml"
    if inside is None:
        names = sample_names()
        hint = suggestion(text, names) or f"; the samples are {listed(names, most=20)}"
        raise FileError.at(Location(text), f"there is no such file, folder or sample{hint}")
    if len(inside) != 1:
        found = f"several: {listed([file.name for file in inside])}" if inside else "none"
        raise FileError.at(Location(text), f"name one grammar file; this folder has {found}")
    return inside[0]


def _grammars_in(folder: Path) -> list[Path]:
    from engine.formats.xmg import grammars_in

    files = [f for f in sorted(folder.glob("*")) if f.suffix.lower() in (".toml", ".tag", ".gram")]
    files = [file for file in files if file.name != "pyproject.toml"] + grammars_in(folder)
    if len(files) > 1:
        from engine.formats.lesson import is_lesson

        files = [file for file in files if not is_lesson(file, DEFAULT_LIMITS)]
    return [file for file in files if file.name == "grammar.toml"] or files
