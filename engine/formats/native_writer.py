"""Writing any grammar in the native format."""

import json
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from engine.errors import FileError, Location
from engine.formats.native import FORMAT
from engine.formats.output import write_text
from engine.formats.spelling import spell_features, spell_name, spell_node_features, spell_tree
from engine.grammar.grammar import Grammar
from engine.grammar.lexicon import Analysis, Description, Entry, Filler
from engine.grammar.trees import Kind

_WIDTH = 96
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]")


def write(grammar: Grammar, path: Path) -> list[str]:
    """Returns notes on what was lost. The native format holds everything, so there are none."""
    if path.exists() and any(os.path.exists(f) and path.samefile(f) for f in grammar.files):
        raise FileError.at(Location(str(path)), "this is the grammar being read; name another file")
    write_text(path, "\n".join(_lines(grammar)) + "\n")
    return []


def _lines(grammar: Grammar) -> Iterator[str]:
    lexicon, trees = grammar.lexicon, grammar.trees.values()
    yield f"format = {FORMAT}"
    if grammar.description:
        yield f"description = {_text(grammar.description)}"
    yield f"start = {_text(grammar.start)}"
    if grammar.start_features:
        yield f"start_features = {_text(spell_features(grammar.start_features))}"
    yield f"adjunction = {_text(grammar.adjunction)}"
    if grammar.examples:
        yield f"examples = {_list(map(_text, grammar.examples))}"
    if lexicon.defaults:
        yield f"unknown = {_list(_analysis(guess, with_lemma=False) for guess in lexicon.unknown)}"
    for kind in Kind:
        own = {tree.name: spell_tree(tree.root, _WIDTH) for tree in trees if tree.kind is kind}
        yield from _section(kind.value, {name: _text(text) for name, text in own.items()})
    yield from _section(
        "comments", {tree.name: _text(tree.comment) for tree in trees if tree.comment}
    )
    families = {name: _list(map(_text, members)) for name, members in grammar.families.items()}
    yield from _section("families", families)
    contractions = {
        word: _text(" ".join(["/".join(filter(None, part)) for part in parts]))
        for word, parts in grammar.contractions.items()
    }
    yield from _section("contractions", contractions)
    templates = {
        name: " ".join(map(spell_node_features, t.nodes)) for name, t in lexicon.templates.items()
    }
    yield from _section("templates", {name: _text(text) for name, text in templates.items()})
    defaults = {
        pos: _list(_entry(e._replace(pos="")) for e in own) for pos, own in lexicon.defaults.items()
    }
    yield from _section("defaults", defaults)
    yield from _section(
        "lexicon", {w: _list(map(_entry, own)) for w, own in lexicon.entries.items()}
    )
    yield from _section(
        "morphology", {w: _list(map(_analysis, own)) for w, own in lexicon.morphology.items()}
    )


def _section(name: str, values: Mapping[str, str]) -> Iterator[str]:
    if values:
        yield f"\n[{name}]"
        yield from (f"{_key(key)} = {value}" for key, value in values.items())


def _entry(entry: Entry) -> str:
    if len(entry.trees) == 1 and not (entry.pos or entry.anchors or entry.forms):
        name = spell_name(entry.trees[0])
        return _text(f"{name} {_features(entry.features)}" if entry.features else entry.trees[0])
    forms: dict[str, list[str]] = {}
    for word, features in entry.forms:
        forms.setdefault(word, []).append(_text(_features(features)))
    fields = {
        "trees": _one_or_more(map(_text, entry.trees)),
        "pos": entry.pos and _text(entry.pos),
        "features": _text(_features(entry.features)) if entry.features else "",
        "anchors": _table({filler.node: _filler(filler) for filler in entry.anchors}),
        "forms": _table({word: _one_or_more(readings) for word, readings in forms.items()}),
    }
    return _table(fields)


def _filler(filler: Filler) -> str:
    words = _one_or_more(_text(word or "ε") for word in filler.words)
    rest = {"pos": filler.pos and _text(filler.pos), "literal": "true" * filler.literal}
    return _table({"words": words, **rest}) if any(rest.values()) else words


def _analysis(analysis: Analysis, with_lemma: bool = True) -> str:
    names = [spell_name(analysis.lemma)] * with_lemma + [spell_name(analysis.pos)]
    return _text(" ".join([*names, _features(analysis.features)]).rstrip())


def _features(features: Iterable[Description]) -> str:
    return " ".join([description.text for description in features])


# TOML


def _text(text: str) -> str:
    if (
        not _CONTROL.search(text)
        and "'" not in text
        and ("\n" in text or '"' in text or "\\" in text)
    ):
        return f"'''\n{text}'''" if "\n" in text else f"'{text}'"
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def _key(key: str) -> str:
    is_bare = re.fullmatch(r"[A-Za-z0-9_-]+", key)
    return key if is_bare else json.dumps(key, ensure_ascii=False).replace("\x7f", "\\u007f")


def _table(fields: Mapping[str, str]) -> str:
    pairs = [f"{_key(key)} = {value}" for key, value in fields.items() if value]
    return f"{{ {', '.join(pairs)} }}" if pairs else ""


def _list(values: Iterable[str]) -> str:
    elements = list(values)
    line = f"[{', '.join(elements)}]"
    if len(line) <= _WIDTH or len(elements) == 1:
        return line
    return "[\n" + "".join([f"  {element},\n" for element in elements]) + "]"


def _one_or_more(values: Iterable[str]) -> str:
    elements = list(values)
    return elements[0] if len(elements) == 1 else f"[{', '.join(elements)}]"
