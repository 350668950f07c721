"""Bringing a large grammar up to date by reading only the keys that have changed."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from engine.deduction.chart import Watch, unwatched
from engine.editing.imported import ImportedFile
from engine.editing.overlay import Overlay
from engine.editing.statements import Key, TomlFile
from engine.errors import Location, Problem
from engine.formats import native
from engine.formats import toml_writing as toml
from engine.formats.native_writer import spell_file
from engine.formats.source import Source
from engine.grammar.checks import unusable_warnings
from engine.grammar.grammar import Grammar
from engine.grammar.lexicon import Lexicon, Summary
from engine.grammar.trees import Kind
from engine.limits import Limits

TREE_SECTIONS = tuple(kind.value for kind in Kind)
NAMED_SECTIONS = (*TREE_SECTIONS, "families")
_SMALL_SECTIONS = ("", "families", "paradigms", "contractions", "defaults")
"""Read whole each time: that is quick, and their keys depend on one another."""

File = TomlFile | ImportedFile


def can_patch(keys: Collection[Key]) -> bool:
    """A change to a template or a paradigm changes every entry that uses it."""
    return not any(section in ("templates", "paradigms") for section, _ in keys)


def keys_naming(grammar: Grammar, names: set[str], watch: Watch = unwatched) -> Iterator[Key]:
    """The entries, and the trees with an SA list, that name any of these trees or families."""
    for number, (lemma, entries) in enumerate(grammar.lexicon.entries.items()):
        if not number % 32:
            watch("search", number)
        if any(not names.isdisjoint(entry.trees) for entry in entries):
            yield "lexicon", lemma
    for tree in grammar.trees.values():
        if any(names.intersection(node.constraint.allowed or ()) for node in tree.selective):
            yield tree.kind.value, tree.name


def patched(base: Grammar, file: File, keys: Collection[Key], name: str, limits: Limits) -> Grammar:
    # What was in error may be sound now, as when an entry names a tree that has since been made.
    keys = {*keys, *((p.key[0], p.key[1]) for p in base.problems if len(p.key) == 2)}
    declared = {own for section in NAMED_SECTIONS for own in file.keys(section)}
    if gone := {own for section, own in keys if section in NAMED_SECTIONS} - declared:
        keys |= set(keys_naming(base, gone))
    trees = {own for section, own in keys if section in (*TREE_SECTIONS, "comments")}
    keys |= {(section, tree) for section in (*TREE_SECTIONS, "comments") for tree in trees}
    keys |= {(section, own) for section in _SMALL_SECTIONS for own in file.keys(section)}
    spelt: dict[str, dict[str, str]] = {"": {}}
    families = [("families", own) for own in file.keys("families")]  # Their order counts.
    for key in dict.fromkeys([*families, *sorted(keys)]):
        if (value := file.get(key)) is not None:
            spelt.setdefault(key[0], {})[key[1]] = toml.value(value)
    rest = replace(base, trees={own: tree for own, tree in base.trees.items() if own not in trees})
    part = native.read_text(Source(name, spell_file(spelt)), limits, rest)
    order = [own for own in dict.fromkeys([*base.trees, *part.trees]) if own in part.trees]
    grammar = replace(
        part,
        name=base.name,
        trees={own: part.trees[own] for own in order},
        lexicon=_lexicon(base.lexicon, part.lexicon, keys),
        files=base.files,
        kin=base.kin,
    )

    def locate(tree: str) -> Location:
        return Location(name, file.line_of((grammar.trees[tree].kind.value, tree)))

    def is_current(problem: Problem) -> bool:
        section = problem.key[0] if len(problem.key) == 2 else "" if problem.key else None
        return (
            problem.tree not in trees and problem.key not in keys and section not in _SMALL_SECTIONS
        )

    problems = [problem for problem in base.problems if is_current(problem)]
    problems += [
        replace(
            p, location=Location(name, file.line_of((("", *p.key)[-2], p.key[-1])) if p.key else 1)
        )
        for p in part.problems
    ]
    return replace(grammar, problems=(*problems, *unusable_warnings(grammar, locate, trees)))


def _lexicon(base: Lexicon, part: Lexicon, keys: Collection[Key]) -> Lexicon:
    lemmas = {lemma for section, lemma in keys if section == "lexicon"}
    words = {word for section, word in keys if section == "morphology"}
    if not lemmas and not words:  # Whoever lists the lemmas can tell that they are the same.
        kept = replace(part, entries=base.entries, morphology=base.morphology, forms=base.forms)
        return replace(kept, summary=base.overview)
    touched = {f.word for lemma in lemmas for e in base.entries.get(lemma, ()) for f in e.forms}
    forms: Mapping[str, tuple[str, ...] | None] = {
        word: (
            *(own for own in base.forms.get(word, ()) if own not in lemmas),
            *part.forms.get(word, ()),
        )
        or None
        for word in {*touched, *part.forms}
    }
    summary = Summary(*(old | new for old, new in zip(base.overview, part.overview, strict=True)))
    return replace(
        part,
        entries=Overlay(base.entries, {lemma: part.entries.get(lemma) for lemma in sorted(lemmas)}),
        morphology=Overlay(base.morphology, {word: part.morphology.get(word) for word in words}),
        forms=Overlay(base.forms, forms),
        summary=summary,
    )
