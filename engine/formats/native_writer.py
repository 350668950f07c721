"""Writing any grammar in the native format."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Generic, TypeVar

from engine.errors import FileError, Location
from engine.formats import toml_writing as toml
from engine.formats.native import FORMAT
from engine.formats.options import ReadOptions
from engine.formats.output import relative, write_text
from engine.formats.spelling import spell_features, spell_name, spell_node_features, spell_tree
from engine.grammar.grammar import Grammar
from engine.grammar.lexicon import Analysis, Description, Entry, Filler
from engine.grammar.trees import Kind

Sections = Mapping[str, Mapping[str, str]]
"""Each key's value as TOML, by section. The settings come first, under the empty name."""

Value = TypeVar("Value")


class _Spelt(Mapping[str, str], Generic[Value]):
    """Spells a value when it is first asked for."""

    def __init__(self, values: Mapping[str, Value], spell: Callable[[Value], str]) -> None:
        self._values, self._spell = values, spell
        self._spelt: dict[str, str] = {}

    def __getitem__(self, key: str) -> str:
        if key not in self._spelt:
            self._spelt[key] = self._spell(self._values[key])
        return self._spelt[key]

    def __contains__(self, key: object) -> bool:
        return key in self._values

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)


def write(grammar: Grammar, path: Path) -> list[str]:
    """Returns notes on what was lost. The native format holds everything, so there are none."""
    if path.exists() and any(os.path.exists(f) and path.samefile(f) for f in grammar.files):
        raise FileError.at(Location(str(path)), "this is the grammar being read; name another file")
    if grammar.model and grammar.files:  # The link must hold from the new place.
        from engine.formats.linking import model_path

        linked = model_path(grammar, ReadOptions())
        grammar = replace(grammar, model=relative(linked, path.parent) if linked else "")
    write_text(path, spell_file(sections(grammar)))
    return []


def spell_file(spelt: Sections) -> str:
    lines = []
    for section, values in spelt.items():
        lines += [f"\n[{toml.key(section)}]"] * bool(section and values)
        lines += [f"{toml.key(key)} = {value}" for key, value in values.items()]
    return "\n".join(lines) + "\n"


def sections(grammar: Grammar) -> Sections:
    lexicon, trees = grammar.lexicon, grammar.trees.values()
    spelt: dict[str, Mapping[str, str]] = {"": _settings(grammar)}
    for kind in Kind:
        roots = {tree.name: tree.root for tree in trees if tree.kind is kind}
        spelt[kind.value] = _Spelt(roots, lambda root: toml.text(spell_tree(root, toml.WIDTH)))
    return spelt | {
        "comments": _Spelt({tree.name: tree.comment for tree in trees if tree.comment}, toml.text),
        "families": _Spelt(grammar.families, lambda members: toml.array(map(toml.text, members))),
        "contractions": _Spelt(
            grammar.contractions,
            lambda parts: toml.text(" ".join(["/".join(filter(None, part)) for part in parts])),
        ),
        "templates": _Spelt(
            lexicon.templates, lambda own: toml.text(" ".join(map(spell_node_features, own.nodes)))
        ),
        "defaults": _Spelt(
            lexicon.defaults, lambda own: toml.array(_entry(e._replace(pos="")) for e in own)
        ),
        "lexicon": _Spelt(lexicon.entries, lambda own: toml.array(map(_entry, own))),
        "morphology": _Spelt(lexicon.morphology, lambda own: toml.array(map(_analysis, own))),
    }


def _settings(grammar: Grammar) -> dict[str, str]:
    guesses = [_analysis(guess, with_lemma=False) for guess in grammar.lexicon.unknown]
    settings = {
        "format": str(FORMAT),
        "description": grammar.description and toml.text(grammar.description),
        "start": toml.one_or_more(map(toml.text, grammar.starts)),
        "start_features": toml.text(spell_features(grammar.start_features))
        * bool(grammar.start_features),
        "adjunction": toml.text(grammar.adjunction),
        "treebank": grammar.treebank and toml.text(grammar.treebank),
        "model": grammar.model and toml.text(grammar.model),
        "ranking": toml.text(grammar.ranking) * (grammar.ranking != "semantic"),
        "supertagger": toml.text(grammar.supertagger) * (grammar.supertagger != "none"),
        "examples": toml.array(map(toml.text, grammar.examples)) * bool(grammar.examples),
        "unknown": toml.array(guesses) * bool(grammar.lexicon.defaults),
    }
    return {key: value for key, value in settings.items() if value}


def _entry(entry: Entry) -> str:
    if len(entry.trees) == 1 and not (entry.pos or entry.anchors or entry.forms):
        name = spell_name(entry.trees[0])
        return toml.text(
            f"{name} {_features(entry.features)}" if entry.features else entry.trees[0]
        )
    forms: dict[str, list[str]] = {}
    for word, features in entry.forms:
        forms.setdefault(word, []).append(toml.text(_features(features)))
    fields = {
        "trees": toml.one_or_more(map(toml.text, entry.trees)),
        "pos": entry.pos and toml.text(entry.pos),
        "features": toml.text(_features(entry.features)) if entry.features else "",
        "anchors": toml.table({filler.node: _filler(filler) for filler in entry.anchors}),
        "forms": toml.table({word: toml.one_or_more(readings) for word, readings in forms.items()}),
    }
    return toml.table(fields)


def _filler(filler: Filler) -> str:
    words = toml.one_or_more(toml.text(word or "ε") for word in filler.words)
    rest = {"pos": filler.pos and toml.text(filler.pos), "literal": "true" * filler.literal}
    return toml.table({"words": words, **rest}) if any(rest.values()) else words


def _analysis(analysis: Analysis, with_lemma: bool = True) -> str:
    names = [spell_name(analysis.lemma)] * with_lemma + [spell_name(analysis.pos)]
    return toml.text(" ".join([*names, _features(analysis.features)]).rstrip())


def _features(features: Iterable[Description]) -> str:
    return " ".join([description.text for description in features])
